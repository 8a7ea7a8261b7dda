#include "window/what-if/panel.h"

#include "draw/map/map.h"
#include "draw/map/marks.h"
#include "session/document/what-if.h"
#include "widgets/assumptions.h"
#include "window/what-if/analysis.h"
#include "window/what-if/chart-view.h"

enum { WIDTH = 410, SHORTEST_NAME = 6 /* letters */ };

struct _DsWhatIfPanel {
    DsPanel parent;
    DsWhatIfModel *model;
    GtkStack *pages;
    GtkColumnView *table;
    GtkSingleSelection *selection;
    DsWhatIfChartView *count_chart, *demand_chart;
    GtkCheckButton *fix_depots;
    bool is_updating; /* the table's selection is being set, not chosen */
};

G_DEFINE_FINAL_TYPE(DsWhatIfPanel, ds_what_if_panel, DS_TYPE_PANEL)

static const char *const page_names[DS_N_SERIES] = {"depots", "count", "demand", "demand"};

DsWhatIfModel *ds_what_if_panel_model(DsWhatIfPanel *panel) {
    return panel->model;
}

static DsSeries series_in_view(DsWhatIfPanel *panel) {
    DsSeries series = gtk_check_button_get_active(panel->fix_depots) ? DS_BY_DEMAND_FIXED_DEPOTS : DS_BY_DEMAND;
    while (series > 0 && g_strcmp0(page_names[series], gtk_stack_get_visible_child_name(panel->pages)) != 0)
        series--;
    return series;
}

/* GTK 4.8 has no call for this, but the table's list view has an action. */
static void scroll_to_row(DsWhatIfPanel *panel, guint row) {
    for (GtkWidget *child = gtk_widget_get_first_child(GTK_WIDGET(panel->table)); child;
         child = gtk_widget_get_next_sibling(child))
        if (GTK_IS_LIST_VIEW(child))
            gtk_widget_activate_action(child, "list.scroll-to-item", "u", row);
}

static void update(DsPanel *base, unsigned changes) {
    DsWhatIfPanel *panel = DS_WHAT_IF_PANEL(base);
    int place = ds_what_if_model_place(panel->model, DS_BY_DEPOT);
    guint row = place < 0 ? GTK_INVALID_LIST_POSITION : (guint)place;
    if (row == gtk_single_selection_get_selected(panel->selection))
        return;
    panel->is_updating = true;
    gtk_single_selection_set_selected(panel->selection, row);
    panel->is_updating = false;
    if (place >= 0)
        scroll_to_row(panel, row);
}

GtkWidget *ds_what_if_panel_new(DsSession *session) {
    DsWhatIfPanel *panel = g_object_new(ds_what_if_panel_get_type(), NULL);
    /* The model comes first, so that it is up to date whenever the panel hears of a change. */
    g_object_set(panel->model, "session", session, NULL);
    g_object_set(panel, "session", session, NULL);
    ds_what_if_chart_view_follow(panel->count_chart, session, panel->model, DS_BY_COUNT);
    ds_what_if_chart_view_follow(panel->demand_chart, session, panel->model, DS_BY_DEMAND);
    return GTK_WIDGET(panel);
}

static void on_selected(DsWhatIfPanel *panel) {
    guint row = gtk_single_selection_get_selected(panel->selection);
    if (!panel->is_updating)
        ds_what_if_model_choose_place(panel->model, DS_BY_DEPOT, row == GTK_INVALID_LIST_POSITION ? -1 : (int)row);
}

static void on_back(DsWhatIfPanel *panel) {
    ds_what_if_model_choose(panel->model, (DsCase){DS_CASE_BEST});
}

static void on_page(DsWhatIfPanel *panel) {
    if (gtk_widget_get_mapped(GTK_WIDGET(panel)))
        on_back(panel);
}

/* The chosen level of demand stays chosen, so that its two plans can be compared. */
static void on_fix_depots(DsWhatIfPanel *panel) {
    bool fixes = gtk_check_button_get_active(panel->fix_depots);
    DsCase chosen = ds_what_if_model_chosen(panel->model);
    ds_what_if_chart_view_set_series(panel->demand_chart, fixes ? DS_BY_DEMAND_FIXED_DEPOTS : DS_BY_DEMAND);
    if (ds_case_is_demand_level(chosen))
        ds_what_if_model_choose(panel->model, (DsCase){fixes ? DS_CASE_FIXED_DEPOTS : DS_CASE_DEMAND, chosen.number});
}

static void show_series(DsWhatIfPanel *panel, DsSeries series) {
    gtk_stack_set_visible_child_name(panel->pages, page_names[series]);
    if (series >= DS_BY_DEMAND)
        gtk_check_button_set_active(panel->fix_depots, series == DS_BY_DEMAND_FIXED_DEPOTS);
}

static void on_search(DsWhatIfPanel *panel) {
    DsSession *session = ds_panel_session(panel);
    if (isnan(ds_session_what_if_progress(session)))
        ds_session_search_what_if(session);
    else
        ds_session_stop_what_if(session);
}

static void on_use(DsWhatIfPanel *panel) {
    ds_what_if_model_use(panel->model);
}

static void on_use_best(DsWhatIfPanel *panel) {
    on_back(panel);
    on_use(panel);
}

static void on_keep(DsWhatIfPanel *panel) {
    ds_what_if_model_keep(panel->model);
}

void ds_what_if_panel_show_depot(DsWhatIfPanel *panel, int depot) {
    const DsWhatIf *study = ds_session_what_if(ds_panel_session(panel));
    show_series(panel, DS_BY_DEPOT);
    if (study)
        ds_what_if_model_choose(panel->model, ds_what_if_flip(study, depot));
}

static void on_map_click(gpointer data, const DsScene *scene, DsPoint pixel) {
    DsWhatIfPanel *panel = data;
    DsCase chosen = ds_what_if_model_chosen(panel->model);
    int depot = ds_hit_depot(scene, pixel);
    if (depot < 0)
        depot = ds_marks_depot_at(scene->marks, pixel);
    if (depot < 0 || (ds_case_is_flip(chosen) && chosen.number == depot))
        on_back(panel);
    else
        ds_what_if_panel_show_depot(panel, depot);
}

static char *describe(gpointer panel, DsPick hovered) {
    return ds_what_if_model_describe(DS_WHAT_IF_PANEL(panel)->model, hovered);
}

static bool on_key(gpointer data, guint key, GdkModifierType modifiers) {
    DsWhatIfPanel *panel = data;
    bool is_arrow = key >= GDK_KEY_Left && key <= GDK_KEY_Down;
    if (modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK) || (is_arrow && modifiers & GDK_SHIFT_MASK))
        return false;
    if (is_arrow)
        ds_what_if_model_step(panel->model, series_in_view(panel), key == GDK_KEY_Left || key == GDK_KEY_Up ? -1 : 1);
    else if (key >= GDK_KEY_1 && key < GDK_KEY_1 + DS_N_SERIES)
        show_series(panel, key - GDK_KEY_1);
    else if (key == GDK_KEY_Escape && ds_what_if_model_chosen(panel->model).kind != DS_CASE_BEST)
        on_back(panel);
    else if (key == GDK_KEY_Escape)
        gtk_widget_activate_action(GTK_WIDGET(panel), "win.end-analysis", NULL);
    else
        return false;
    return true;
}

static void end(gpointer panel) {
    ds_what_if_model_end(DS_WHAT_IF_PANEL(panel)->model);
}

const DsActivity ds_what_if_activity = {
    .width = WIDTH,
    .overlay = {.amend = ds_analysis_amend, .click = on_map_click, .tooltip = describe},
    .key = on_key,
    .allows = ds_analysis_allows,
    .end = end,
};

typedef struct {
    const char *property, *title;
    float alignment;
    bool is_name;
} Column;

static void set_up_cell(GtkSignalListItemFactory *factory, GtkListItem *item, const Column *column) {
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "xalign", column->alignment, NULL);
    GtkExpression *row = gtk_property_expression_new(GTK_TYPE_LIST_ITEM, NULL, "item");
    gtk_expression_bind(gtk_property_expression_new(DS_TYPE_FLIP_ROW, row, column->property), label, "label", item);
    if (column->is_name)
        g_object_set(label, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "width-chars", SHORTEST_NAME,
                     "max-width-chars", SHORTEST_NAME, NULL);
    gtk_list_item_set_child(item, label);
}

static void add_columns(DsWhatIfPanel *panel) {
    static const Column columns[] = {{"name", N_("Depot"), 0, true},
                                     {"state", N_("State"), 0},
                                     {"cost", N_("If changed"), 1},
                                     {"price", N_("Price"), 0}};
    for (size_t i = 0; i < G_N_ELEMENTS(columns); i++) {
        GtkListItemFactory *factory = gtk_signal_list_item_factory_new();
        g_signal_connect(factory, "setup", G_CALLBACK(set_up_cell), (gpointer)&columns[i]);
        g_autoptr(GtkColumnViewColumn) column = gtk_column_view_column_new(_(columns[i].title), factory);
        gtk_column_view_column_set_expand(column, columns[i].is_name);
        gtk_column_view_append_column(panel->table, column);
    }
}

static void ds_what_if_panel_class_init(DsWhatIfPanelClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    DS_PANEL_CLASS(class)->changes = DS_CHANGED_ANALYSIS | DS_CHANGED_INSTANCE;
    DS_PANEL_CLASS(class)->update = update;
    g_type_ensure(DS_TYPE_WHAT_IF_MODEL);
    g_type_ensure(ds_what_if_chart_view_get_type());
    g_type_ensure(ds_assumptions_get_type());
    gtk_widget_class_set_template_from_resource(widget_class, DS_TEMPLATE("what-if-panel"));
    gtk_widget_class_bind_template_child(widget_class, DsWhatIfPanel, model);
    gtk_widget_class_bind_template_child(widget_class, DsWhatIfPanel, pages);
    gtk_widget_class_bind_template_child(widget_class, DsWhatIfPanel, table);
    gtk_widget_class_bind_template_child(widget_class, DsWhatIfPanel, selection);
    gtk_widget_class_bind_template_child(widget_class, DsWhatIfPanel, count_chart);
    gtk_widget_class_bind_template_child(widget_class, DsWhatIfPanel, demand_chart);
    gtk_widget_class_bind_template_child(widget_class, DsWhatIfPanel, fix_depots);
    gtk_widget_class_bind_template_callback(widget_class, on_selected);
    gtk_widget_class_bind_template_callback(widget_class, on_back);
    gtk_widget_class_bind_template_callback(widget_class, on_page);
    gtk_widget_class_bind_template_callback(widget_class, on_fix_depots);
    gtk_widget_class_bind_template_callback(widget_class, on_search);
    gtk_widget_class_bind_template_callback(widget_class, on_use);
    gtk_widget_class_bind_template_callback(widget_class, on_use_best);
    gtk_widget_class_bind_template_callback(widget_class, on_keep);
}

static void ds_what_if_panel_init(DsWhatIfPanel *panel) {
    gtk_widget_init_template(GTK_WIDGET(panel));
    add_columns(panel);
    gtk_single_selection_set_model(panel->selection, ds_what_if_model_rows(panel->model));
}
