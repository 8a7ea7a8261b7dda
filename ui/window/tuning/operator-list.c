/* A switch for each of the engine's operators, beside how it is doing. */
#include "widgets/setting-control.h"
#include "widgets/widgets.h"

typedef struct {
    GtkLabel *accepted, *bests;
    GtkProgressBar *bar;
} Row;

struct _DsOperatorList {
    DsPanel parent;
    const DsEngineClass *engine; /* that the rows were made for */
    GtkGrid *grid;
    Row rows[DS_MAX_SETTINGS];
};

G_DEFINE_FINAL_TYPE(DsOperatorList, ds_operator_list, DS_TYPE_PANEL)

enum { SWITCH_COLUMN, NAME_COLUMN, ACCEPTED_COLUMN, BESTS_COLUMN };

static GtkWidget *figure_new(const char *text, const char *help) {
    GtkWidget *label =
        g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 1.0F, "width-chars", 5, "tooltip-text", help, NULL);
    gtk_widget_add_css_class(label, "caption");
    return label;
}

static void add_row(DsOperatorList *list, int setting) {
    const DsSetting *about = &list->engine->settings[setting];
    GtkWidget *name = g_object_new(GTK_TYPE_LABEL, "label", _(about->label), "xalign", 0.0F, "hexpand", TRUE, "wrap",
                                   TRUE, "tooltip-text", _(about->help), NULL);
    GtkWidget *success =
        g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "valign", GTK_ALIGN_CENTER, NULL);
    Row row = {GTK_LABEL(figure_new("", NULL)), GTK_LABEL(figure_new("", NULL)),
               GTK_PROGRESS_BAR(gtk_progress_bar_new())};
    ds_widget_describe(GTK_WIDGET(row.bar), _(about->label), NULL);
    gtk_box_append(GTK_BOX(success), GTK_WIDGET(row.accepted));
    gtk_box_append(GTK_BOX(success), GTK_WIDGET(row.bar));
    gtk_grid_attach(list->grid, ds_setting_control_new(ds_panel_session(list), setting), SWITCH_COLUMN, setting + 1, 1,
                    1);
    gtk_grid_attach(list->grid, name, NAME_COLUMN, setting + 1, 1, 1);
    gtk_grid_attach(list->grid, success, ACCEPTED_COLUMN, setting + 1, 1, 1);
    gtk_grid_attach(list->grid, GTK_WIDGET(row.bests), BESTS_COLUMN, setting + 1, 1, 1);
    list->rows[setting] = row;
}

static void rebuild(DsOperatorList *list) {
    GtkWidget *heading = g_object_new(GTK_TYPE_LABEL, "label", _("Operators"), "xalign", 0.0F, NULL);
    gtk_widget_add_css_class(heading, "heading");
    memset(list->rows, 0, sizeof list->rows);
    ds_container_empty(list->grid);
    gtk_grid_attach(list->grid, heading, SWITCH_COLUMN, 0, 2, 1);
    gtk_grid_attach(list->grid, figure_new(_("taken"), _("The share of its tries that changed the solution.")),
                    ACCEPTED_COLUMN, 0, 1, 1);
    gtk_grid_attach(list->grid, figure_new(_("bests"), _("How many new bests it has found.")), BESTS_COLUMN, 0, 1, 1);
    for (int i = 0; i < list->engine->n_settings; i++)
        if (list->engine->settings[i].kind == DS_SETTING_OPERATOR)
            add_row(list, i);
}

static void show_tally(const Row *row, DsTally tally) {
    double share = tally.tried > 0 ? (double)tally.accepted / (double)tally.tried : 0;
    g_autofree char *percent = tally.tried == 0 ? g_strdup("–")
                               : share > 0 && share < 0.001
                                   ? g_strdup("<0.1%")
                                   : g_strconcat(ds_fixed(100 * share, share < 0.1).text, "%", NULL);
    g_autofree char *counts =
        g_strdup_printf(_("Tried %s, taken %s, of which better %s"), ds_compact((double)tally.tried).text,
                        ds_compact((double)tally.accepted).text, ds_compact((double)tally.improving).text);
    ds_label_show(row->accepted, percent);
    ds_label_show(row->bests, tally.tried > 0 ? ds_compact((double)tally.bests).text : "–");
    gtk_widget_set_tooltip_text(GTK_WIDGET(row->accepted), counts);
    /* Most shares are a few percent, which the root spreads out. Steps of a pixel spare needless layouts. */
    double fraction = round(40 * sqrt(share)) / 40;
    if (fraction != gtk_progress_bar_get_fraction(row->bar))
        gtk_progress_bar_set_fraction(row->bar, fraction);
}

static void update(DsPanel *panel, unsigned changes) {
    DsOperatorList *list = DS_OPERATOR_LIST(panel);
    const DsEngineClass *engine = ds_session_settings(ds_panel_session(list))->engine;
    const DsSnapshot *snapshot = ds_session_snapshot(ds_panel_session(list));
    if (list->engine != engine) {
        list->engine = engine;
        rebuild(list);
    }
    for (int i = 0; i < engine->n_settings; i++)
        if (list->rows[i].bar)
            show_tally(&list->rows[i], snapshot ? snapshot->view.tallies[i] : (DsTally){0});
}

static void ds_operator_list_class_init(DsOperatorListClass *class) {
    DS_PANEL_CLASS(class)->changes = DS_CHANGED_SETTINGS | DS_CHANGED_FIGURES;
    DS_PANEL_CLASS(class)->update = update;
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "operators");
}

static void ds_operator_list_init(DsOperatorList *list) {
    list->grid = g_object_new(GTK_TYPE_GRID, "column-spacing", 6, "row-spacing", 3, NULL);
    adw_bin_set_child(ADW_BIN(list), GTK_WIDGET(list->grid));
}
