/* The scenarios panel keeps the present data under a name, and compares two scenarios in figures and on the map. */
#include "widgets/panel.h"
#include "session/document/plans.h"
#include "widgets/assumptions.h"
#include "window/dialog.h"
#include "window/feature.h"
#include "window/scenarios/model.h"
#include "window/shell.h"
#include "window/what-if/analysis.h"

/* A row of the list: a scenario, or the present data. */

G_DECLARE_FINAL_TYPE(DsScenarioRow, ds_scenario_row, DS, SCENARIO_ROW, GtkListBoxRow)

struct _DsScenarioRow {
    GtkListBoxRow parent;
    DsScenarioModel *model;
    int entry;
    GtkToggleButton *as_a, *as_b;
    GtkLabel *name, *summary;
    GtkWidget *buttons, *open, *rename, *remove;
};

G_DEFINE_FINAL_TYPE(DsScenarioRow, ds_scenario_row, GTK_TYPE_LIST_BOX_ROW)

static void aim_button(GtkWidget *button, const char *action, const char *name) {
    gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "s", name);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(button), action);
}

static void ds_scenario_row_update(DsScenarioRow *row) {
    const char *name = ds_scenario_model_name(row->model, row->entry);
    gtk_toggle_button_set_active(row->as_a, ds_scenario_model_entry(row->model, DS_SIDE_A) == row->entry);
    gtk_toggle_button_set_active(row->as_b, ds_scenario_model_entry(row->model, DS_SIDE_B) == row->entry);
    g_autofree char *summary = ds_scenario_model_summary(row->model, row->entry);
    ds_label_show(row->name, name);
    ds_label_show(row->summary, summary);
    gtk_widget_set_tooltip_text(GTK_WIDGET(row->name), name);
    aim_button(row->open, "win.open-scenario", name);
    aim_button(row->rename, "win.rename-scenario", name);
    aim_button(row->remove, "win.delete-scenario", name);
}

/* It must not outlive the model. */
static GtkWidget *ds_scenario_row_new(DsScenarioModel *model, int entry) {
    DsScenarioRow *row = g_object_new(ds_scenario_row_get_type(), "activatable", FALSE, "focusable", FALSE, NULL);
    row->model = model;
    row->entry = entry;
    gtk_widget_set_visible(row->buttons, entry != DS_PRESENT_ENTRY);
    return GTK_WIDGET(row);
}

static void on_side(DsScenarioRow *row, GtkToggleButton *button) {
    ds_scenario_model_put(row->model, button == row->as_a ? DS_SIDE_A : DS_SIDE_B, row->entry);
    /* A second click would otherwise switch it off. */
    ds_scenario_row_update(row);
}

static void ds_scenario_row_class_init(DsScenarioRowClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class, DS_TEMPLATE("scenario-row"));
    gtk_widget_class_bind_template_child(widget_class, DsScenarioRow, as_a);
    gtk_widget_class_bind_template_child(widget_class, DsScenarioRow, as_b);
    gtk_widget_class_bind_template_child(widget_class, DsScenarioRow, name);
    gtk_widget_class_bind_template_child(widget_class, DsScenarioRow, summary);
    gtk_widget_class_bind_template_child(widget_class, DsScenarioRow, buttons);
    gtk_widget_class_bind_template_child(widget_class, DsScenarioRow, open);
    gtk_widget_class_bind_template_child(widget_class, DsScenarioRow, rename);
    gtk_widget_class_bind_template_child(widget_class, DsScenarioRow, remove);
    gtk_widget_class_bind_template_callback(widget_class, on_side);
}

static void ds_scenario_row_init(DsScenarioRow *row) {
    gtk_widget_init_template(GTK_WIDGET(row));
}

/* The panel. */

G_DECLARE_FINAL_TYPE(DsScenariosPanel, ds_scenarios_panel, DS, SCENARIOS_PANEL, DsPanel)

extern const DsActivity ds_scenarios_activity;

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
                (const char *[]){figures[i].name.text, figures[i].before.text, figures[i].after.text,
                                 figures[i].difference.text});
    update_rows(panel);
    gtk_toggle_button_set_active(panel->show_a, ds_scenario_model_shown(panel->model) == DS_SIDE_A);
    gtk_toggle_button_set_active(panel->show_b, ds_scenario_model_shown(panel->model) == DS_SIDE_B);
    keep_awaited(panel, changes);
}

static GtkWidget *ds_scenarios_panel_new(DsSession *session) {
    DsScenariosPanel *panel = g_object_new(ds_scenarios_panel_get_type(), NULL);
    /* The model comes first, so that it is up to date whenever the panel hears of a change. */
    g_object_set(panel->model, "session", session, NULL);
    g_object_set(panel, "session", session, NULL);
    return GTK_WIDGET(panel);
}

static void ds_scenarios_panel_focus_name(DsScenariosPanel *panel) {
    gtk_widget_grab_focus(GTK_WIDGET(panel->name));
}

static void ds_scenarios_panel_keep_when_solved(DsScenariosPanel *panel, const char *name) {
    g_free(panel->awaited);
    panel->awaited = g_strdup(name);
    keep_awaited(panel, 0);
}

/* Replaces a scenario of that name without asking. */
static void ds_scenarios_panel_keep(DsScenariosPanel *panel, const char *name) {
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
    g_type_ensure(ds_assumptions_get_type());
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

/* The window's actions and menu entry. */

enum { LONGEST_NAME = 80 };

static DsScenariosPanel *panel_of(DsWindow *window) {
    return ds_window_activity_panel(window, &ds_scenarios_activity);
}

static bool is_open(DsWindow *window) {
    return panel_of(window) != NULL;
}

static void scenarios(DsWindow *window, const char *unused) {
    if (!is_open(window))
        ds_analysis_begin(window, &ds_scenarios_activity, ds_scenarios_panel_new);
    ds_scenarios_panel_focus_name(panel_of(window));
}

static void replace(DsWindow *window, const DsQuestion *question, int answer, const char *unused) {
    if (is_open(window))
        ds_scenarios_panel_keep(panel_of(window), question->argument);
}

static void keep_as_it_is(DsWindow *window, const char *name) {
    const GPtrArray *kept = ds_session_scenarios(window->session);
    g_autofree char *numbered = g_strdup_printf(_("Scenario %d"), ds_scenarios_count(kept) + 1);
    g_autofree char *standard = ds_session_free_scenario_name(window->session, numbered);
    g_autofree char *title = g_strdup_printf(_("Replace “%s”?"), name);
    if (!*name || ds_scenarios_find(kept, name) < 0)
        ds_scenarios_panel_keep(panel_of(window), *name ? name : standard);
    else
        ds_ask(window, &(DsQuestion){title, _("There is a scenario of that name. Undo will not bring it back."),
                                     .answers = {_("Cancel"), _("Replace")}, .answered = replace, .argument = name});
}

static void on_unsolved(DsWindow *window, const DsQuestion *question, int answer, const char *unused) {
    if (!is_open(window))
        return;
    if (answer == 1) {
        keep_as_it_is(window, question->argument);
        return;
    }
    ds_window_activate(window, "polish");
    ds_scenarios_panel_keep_when_solved(panel_of(window), question->argument);
}

static void keep(DsWindow *window, const char *name) {
    if (ds_session_is_solved(window->session) || !g_action_group_get_action_enabled(G_ACTION_GROUP(window), "polish"))
        keep_as_it_is(window, name);
    else
        ds_ask(window,
               &(DsQuestion){_("Solve first?"),
                             _("A scenario keeps its plan as it is, and this one has not been solved to the end."),
                             .answers = {_("Cancel"), _("Keep it anyway"), _("Solve")}, .answered = on_unsolved,
                             .argument = name});
}

static void open_scenario(DsWindow *window, const char *name) {
    ds_session_open_scenario(window->session, name);
    ds_window_end_activity(window);
}

static void on_renamed(DsWindow *window, const DsQuestion *question, int answer, const char *unused) {
    g_autofree char *name = g_strstrip(g_strdup(gtk_editable_get_text(GTK_EDITABLE(question->extra))));
    ds_session_rename_scenario(window->session, question->argument, name);
}

static void rename_scenario(DsWindow *window, const char *name) {
    GtkWidget *entry =
        g_object_new(GTK_TYPE_ENTRY, "text", name, "max-length", LONGEST_NAME, "activates-default", TRUE, NULL);
    ds_ask(window, &(DsQuestion){_("Rename the scenario"), .extra = ds_widget_describe(entry, _("Name"), NULL),
                                 .answers = {_("Cancel"), _("Rename")}, .answered = on_renamed, .argument = name});
    gtk_widget_grab_focus(entry);
}

static void on_deleted(DsWindow *window, const DsQuestion *question, int answer, const char *unused) {
    ds_session_delete_scenario(window->session, question->argument);
}

static void delete_scenario(DsWindow *window, const char *name) {
    g_autofree char *title = g_strdup_printf(_("Delete “%s”?"), name);
    ds_ask(window, &(DsQuestion){title, _("Undo will not bring it back."), .answers = {_("Cancel"), _("Delete")},
                                 .answered = on_deleted, .argument = name});
}

static const DsHandler handlers[] = {
    {"scenarios", scenarios},
    {"keep-scenario", keep, .flags = DS_HAS_TARGET, .applies = is_open},
    {"open-scenario", open_scenario, .flags = DS_HAS_TARGET, .applies = is_open},
    {"rename-scenario", rename_scenario, .flags = DS_HAS_TARGET, .applies = is_open},
    {"delete-scenario", delete_scenario, .flags = DS_HAS_TARGET, .applies = is_open},
    {0},
};

static const DsMenuEntry entries[] = {
    {DS_GROUP_ANALYSE, "scenarios", N_("Scenarios: keep and compare"), "<Shift>n"},
    {0},
};

const DsFeature ds_scenarios_feature = {handlers, entries};
