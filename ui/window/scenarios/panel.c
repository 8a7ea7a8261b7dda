#include "window/scenarios/panel.h"

#include "session/document/plans.h"
#include "window/scenarios/row.h"
#include "window/what-if/analysis.h"

enum { WIDTH = 410 };
enum { NAME_COLUMN, A_COLUMN, B_COLUMN, DIFFERENCE_COLUMN, N_COLUMNS };

struct _DsScenariosPanel {
    DsPanel parent;
    DsScenarioModel *model;
    GtkEditable *name;
    GtkListBox *list;
    GtkGrid *figures;
    GtkToggleButton *show_a, *show_b;
    char *awaited; /* the name to keep the plan under once it is solved, or NULL */
};

G_DEFINE_FINAL_TYPE(DsScenariosPanel, ds_scenarios_panel, DS_TYPE_PANEL)

/* The first row is the present data. */
static void update_rows(DsScenariosPanel *panel) {
    int count = ds_scenarios_count(ds_session_scenarios(ds_panel_session(panel))) + 1;
    while (gtk_list_box_get_row_at_index(panel->list, count))
        gtk_list_box_remove(panel->list, GTK_WIDGET(gtk_list_box_get_row_at_index(panel->list, count)));
    for (int i = 0; i < count; i++) {
        if (!gtk_list_box_get_row_at_index(panel->list, i))
            gtk_list_box_append(panel->list, ds_scenario_row_new(panel->model, DS_PRESENT_ENTRY + i));
        ds_scenario_row_update(DS_SCENARIO_ROW(gtk_list_box_get_row_at_index(panel->list, i)));
    }
}

static void set_row(DsScenariosPanel *panel, int row, const char *const *texts) {
    for (int column = 0; column < N_COLUMNS; column++)
        gtk_label_set_text(GTK_LABEL(gtk_grid_get_child_at(panel->figures, column, row)), texts[column]);
}

static void keep_awaited(DsScenariosPanel *panel, unsigned changes) {
    const DsSnapshot *snapshot = ds_session_snapshot(ds_panel_session(panel));
    if (changes & DS_CHANGED_INSTANCE)
        g_clear_pointer(&panel->awaited, g_free);
    g_autofree char *name = snapshot && snapshot->status.finished ? g_steal_pointer(&panel->awaited) : NULL;
    if (name)
        gtk_widget_activate_action(GTK_WIDGET(panel), "win.keep-scenario", "s", name);
}

static void update(DsPanel *base, unsigned changes) {
    DsScenariosPanel *panel = DS_SCENARIOS_PANEL(base);
    DsComparedFigure figures[DS_N_COMPARED_FIGURES];
    ds_scenario_model_compare(panel->model, figures);
    set_row(panel, 0, (const char *[]){"", "A", "B", _("B against A")});
    for (int i = 0; i < DS_N_COMPARED_FIGURES; i++)
        set_row(panel, i + 1,
                (const char *[]){figures[i].name, figures[i].before.text, figures[i].after.text,
                                 figures[i].difference.text});
    update_rows(panel);
    gtk_toggle_button_set_active(panel->show_a, ds_scenario_model_shown(panel->model) == DS_SIDE_A);
    gtk_toggle_button_set_active(panel->show_b, ds_scenario_model_shown(panel->model) == DS_SIDE_B);
    keep_awaited(panel, changes);
}

GtkWidget *ds_scenarios_panel_new(DsSession *session) {
    DsScenariosPanel *panel = g_object_new(ds_scenarios_panel_get_type(), NULL);
    /* The model comes first, so that it is up to date whenever the panel hears of a change. */
    g_object_set(panel->model, "session", session, NULL);
    g_object_set(panel, "session", session, NULL);
    return GTK_WIDGET(panel);
}

void ds_scenarios_panel_focus_name(DsScenariosPanel *panel) {
    gtk_widget_grab_focus(GTK_WIDGET(panel->name));
}

void ds_scenarios_panel_keep_when_solved(DsScenariosPanel *panel, const char *name) {
    g_free(panel->awaited);
    panel->awaited = g_strdup(name);
    keep_awaited(panel, 0);
}

void ds_scenarios_panel_keep(DsScenariosPanel *panel, const char *name) {
    g_clear_pointer(&panel->awaited, g_free);
    ds_scenario_model_keep(panel->model, name);
    gtk_editable_set_text(panel->name, "");
    gtk_widget_activate_action(GTK_WIDGET(panel), "win.focus-map", NULL);
}

static void on_keep(DsScenariosPanel *panel) {
    g_autofree char *name = g_strstrip(g_strdup(gtk_editable_get_text(panel->name)));
    gtk_widget_activate_action(GTK_WIDGET(panel), "win.keep-scenario", "s", name);
}

static void on_show(DsScenariosPanel *panel, GtkToggleButton *button) {
    ds_scenario_model_show(panel->model, button == panel->show_a ? DS_SIDE_A : DS_SIDE_B);
    /* A second click would otherwise switch it off. */
    gtk_toggle_button_set_active(button, TRUE);
}

/* The map may show places that the session does not have, so a click selects nothing. */
static void ignore_click(gpointer panel, const DsScene *scene, DsPoint pixel) {}

static char *describe(gpointer panel, DsPick hovered) {
    return ds_scenario_model_describe(DS_SCENARIOS_PANEL(panel)->model, hovered);
}

static bool on_key(gpointer data, guint key, GdkModifierType modifiers) {
    DsScenariosPanel *panel = data;
    if (modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK | GDK_SHIFT_MASK))
        return false;
    if (key == GDK_KEY_a || key == GDK_KEY_b)
        ds_scenario_model_show(panel->model, key == GDK_KEY_a ? DS_SIDE_A : DS_SIDE_B);
    else if (key == GDK_KEY_Escape)
        gtk_widget_activate_action(GTK_WIDGET(panel), "win.end-analysis", NULL);
    else
        return false;
    return true;
}

static bool allows(gpointer panel, const char *action) {
    return g_str_equal(action, "polish") || ds_analysis_allows(panel, action);
}

static void end(gpointer panel) {
    g_clear_pointer(&DS_SCENARIOS_PANEL(panel)->awaited, g_free);
    ds_scenario_model_end(DS_SCENARIOS_PANEL(panel)->model);
}

const DsActivity ds_scenarios_activity = {
    .width = WIDTH,
    .overlay = {.amend = ds_analysis_amend, .click = ignore_click, .tooltip = describe},
    .key = on_key,
    .allows = allows,
    .end = end,
};

static void ds_scenarios_panel_class_init(DsScenariosPanelClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    DS_PANEL_CLASS(class)->changes = DS_CHANGED_ANALYSIS | DS_CHANGED_INSTANCE | DS_CHANGED_FIGURES;
    DS_PANEL_CLASS(class)->update = update;
    g_type_ensure(DS_TYPE_SCENARIO_MODEL);
    gtk_widget_class_set_template_from_resource(widget_class, DS_TEMPLATE("scenarios-panel"));
    gtk_widget_class_bind_template_child(widget_class, DsScenariosPanel, model);
    gtk_widget_class_bind_template_child(widget_class, DsScenariosPanel, name);
    gtk_widget_class_bind_template_child(widget_class, DsScenariosPanel, list);
    gtk_widget_class_bind_template_child(widget_class, DsScenariosPanel, figures);
    gtk_widget_class_bind_template_child(widget_class, DsScenariosPanel, show_a);
    gtk_widget_class_bind_template_child(widget_class, DsScenariosPanel, show_b);
    gtk_widget_class_bind_template_callback(widget_class, on_keep);
    gtk_widget_class_bind_template_callback(widget_class, on_show);
}

static void add_cell(DsScenariosPanel *panel, int row, int column) {
    bool is_name = column == NAME_COLUMN;
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "xalign", is_name ? 0.0F : 1.0F, "hexpand", is_name, "ellipsize",
                                    is_name ? PANGO_ELLIPSIZE_END : PANGO_ELLIPSIZE_NONE, NULL);
    ds_widget_set_class(label, "dim-label", row == 0);
    ds_widget_set_class(label, "total", row == 1);
    gtk_grid_attach(panel->figures, label, column, row, 1, 1);
}

static void ds_scenarios_panel_init(DsScenariosPanel *panel) {
    gtk_widget_init_template(GTK_WIDGET(panel));
    for (int row = 0; row <= DS_N_COMPARED_FIGURES; row++)
        for (int column = 0; column < N_COLUMNS; column++)
            add_cell(panel, row, column);
}
