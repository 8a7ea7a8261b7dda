/* The Tune page: the cooling schedule and the operators, with the other settings under "More". */
#include "draw/charts/tuning.h"
#include "session/playback/advice.h"
#include "session/playback/running.h"
#include "session/view/viewing.h"
#include "widgets/number-entry.h"
#include "widgets/setting-control.h"
#include "window/plugins/card.h"
#include "window/tuning/tuning.h"

/* The schedule's curve. A drag shows its value as it goes, and changes the setting when it ends. */

G_DECLARE_FINAL_TYPE(DsCoolingView, ds_cooling_view, DS, COOLING_VIEW, DsCanvas)

struct _DsCoolingView {
    DsCanvas parent;
    DsHandle dragged;
    DsCoolingPlot preview; /* during a drag */
};

G_DEFINE_FINAL_TYPE(DsCoolingView, ds_cooling_view, DS_TYPE_CANVAS)

static DsCoolingPlot plot_of(DsCoolingView *view) {
    if (view->dragged != DS_HANDLE_NONE)
        return view->preview;
    DsSession *session = ds_panel_session(view);
    const DsSettings *settings = ds_session_settings(session);
    const DsSnapshot *snapshot = ds_session_snapshot(session);
    DsPoint size = ds_canvas_size(view);
    /* The modern engine's settings are not in the unit of its T. */
    bool has_now =
        snapshot && snapshot->status.now.step > 0 && settings->engine->commands & 1U << DS_COMMAND_TEMPERATURE;
    DsCoolingPlot plot = {ds_session_theme(session),
                          size.x,
                          size.y,
                          *settings,
                          ds_cooling_axes(settings),
                          has_now ? snapshot->status.now.temperature : NAN};
    plot.lit = ds_canvas_pointer(view) ? ds_cooling_handle_at(&plot, *ds_canvas_pointer(view)) : DS_HANDLE_NONE;
    return plot;
}

static void draw(DsCanvas *canvas, cairo_t *cr, double width, double height) {
    DsCoolingPlot plot = plot_of(DS_COOLING_VIEW(canvas));
    ds_draw_cooling(cr, &plot);
}

static void point(DsCanvas *canvas) {
    static const char *const cursors[] = {"ns-resize", "ns-resize", "ew-resize", NULL};
    gtk_widget_set_cursor_from_name(GTK_WIDGET(canvas), cursors[plot_of(DS_COOLING_VIEW(canvas)).lit]);
    gtk_widget_queue_draw(GTK_WIDGET(canvas));
}

static void press(DsCanvas *canvas, DsPoint at) {
    DsCoolingView *view = DS_COOLING_VIEW(canvas);
    view->preview = plot_of(view);
    view->dragged = view->preview.lit = ds_cooling_handle_at(&view->preview, at);
}

static void drag(DsCanvas *canvas, DsPoint from, DsPoint to) {
    DsCoolingView *view = DS_COOLING_VIEW(canvas);
    if (view->dragged == DS_HANDLE_NONE || (from.x == to.x && from.y == to.y))
        return;
    int setting = ds_handle_setting(&view->preview.settings, view->dragged);
    view->preview.settings.values[setting] = ds_cooling_value_at(&view->preview, view->dragged, to);
    g_signal_emit_by_name(view, "previewed", setting, view->preview.settings.values[setting]);
    gtk_widget_queue_draw(GTK_WIDGET(view));
}

static void release(DsCanvas *canvas) {
    DsCoolingView *view = DS_COOLING_VIEW(canvas);
    DsSession *session = ds_panel_session(view);
    DsHandle handle = view->dragged;
    view->dragged = DS_HANDLE_NONE;
    if (handle != DS_HANDLE_NONE && view->preview.settings.engine == ds_session_settings(session)->engine) {
        int setting = ds_handle_setting(&view->preview.settings, handle);
        ds_session_set(session, setting, view->preview.settings.values[setting]);
    }
    point(canvas);
}

static void ds_cooling_view_class_init(DsCoolingViewClass *class) {
    DsCanvasClass *canvas_class = DS_CANVAS_CLASS(class);
    DS_PANEL_CLASS(class)->changes = DS_CHANGED_SETTINGS | DS_CHANGED_FIGURES | DS_CHANGED_OPTIONS;
    canvas_class->draw = draw;
    canvas_class->point = point;
    canvas_class->press = press;
    canvas_class->drag = drag;
    canvas_class->release = release;
    g_signal_new("previewed", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 2,
                 G_TYPE_INT, G_TYPE_DOUBLE);
}

static void ds_cooling_view_init(DsCoolingView *view) {
    view->dragged = DS_HANDLE_NONE;
    ds_widget_describe(GTK_WIDGET(view), _("Planned cooling"), NULL);
}

/* The plot of accepted worse moves. */

G_DECLARE_FINAL_TYPE(DsAcceptanceView, ds_acceptance_view, DS, ACCEPTANCE_VIEW, DsCanvas)

struct _DsAcceptanceView {
    DsCanvas parent;
};

G_DEFINE_FINAL_TYPE(DsAcceptanceView, ds_acceptance_view, DS_TYPE_CANVAS)

static void draw_acceptance(DsCanvas *canvas, cairo_t *cr, double width, double height) {
    const DsSnapshot *snapshot = ds_session_snapshot(ds_panel_session(canvas));
    DsTheme theme = ds_session_theme(ds_panel_session(canvas));
    ds_draw_acceptance(cr, &theme, width, height, snapshot ? &snapshot->record.curve : &(DsCurve){0});
}

static void ds_acceptance_view_class_init(DsAcceptanceViewClass *class) {
    DS_PANEL_CLASS(class)->changes = DS_CHANGED_FIGURES | DS_CHANGED_OPTIONS;
    DS_CANVAS_CLASS(class)->draw = draw_acceptance;
}

static void ds_acceptance_view_init(DsAcceptanceView *view) {
    ds_widget_describe(GTK_WIDGET(view), _("Worse moves accepted, by temperature"), NULL);
}

/* A switch for each of the engine's operators, beside its tally. */

G_DECLARE_FINAL_TYPE(DsOperatorList, ds_operator_list, DS, OPERATOR_LIST, DsPanel)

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

static void add_row(DsOperatorList *list, int setting, int position) {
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
    gtk_grid_attach(list->grid, ds_setting_control_new(ds_panel_session(list), setting), SWITCH_COLUMN, position, 1, 1);
    gtk_grid_attach(list->grid, name, NAME_COLUMN, position, 1, 1);
    gtk_grid_attach(list->grid, success, ACCEPTED_COLUMN, position, 1, 1);
    gtk_grid_attach(list->grid, GTK_WIDGET(row.bests), BESTS_COLUMN, position, 1, 1);
    list->rows[setting] = row;
}

static void rebuild_operators(DsOperatorList *list) {
    GtkWidget *heading = g_object_new(GTK_TYPE_LABEL, "label", _("Operators"), "xalign", 0.0F, NULL);
    gtk_widget_add_css_class(heading, "heading");
    memset(list->rows, 0, sizeof list->rows);
    ds_container_empty(list->grid);
    gtk_grid_attach(list->grid, heading, SWITCH_COLUMN, 0, 2, 1);
    gtk_grid_attach(list->grid, figure_new(_("taken"), _("The share of its tries that changed the solution.")),
                    ACCEPTED_COLUMN, 0, 1, 1);
    gtk_grid_attach(list->grid, figure_new(_("bests"), _("How many new bests it has found.")), BESTS_COLUMN, 0, 1, 1);
    /* A plug-in's switches are the last settings, but are listed first, where they are seen without scrolling. */
    int count = list->engine->n_settings;
    int first = list->engine->plugin ? DS_PAPER_N_SETTINGS : 0;
    for (int i = 0; i < count; i++)
        if (list->engine->settings[(first + i) % count].kind == DS_SETTING_OPERATOR)
            add_row(list, (first + i) % count, i + 1);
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
    /* Most shares are a few percent, so the bar shows the square root. Rounding to about a pixel avoids needless
     * layouts. */
    double fraction = round(40 * sqrt(share)) / 40;
    if (fraction != gtk_progress_bar_get_fraction(row->bar))
        gtk_progress_bar_set_fraction(row->bar, fraction);
}

static void update_operators(DsPanel *panel, unsigned changes) {
    DsOperatorList *list = DS_OPERATOR_LIST(panel);
    const DsEngineClass *engine = ds_session_settings(ds_panel_session(list))->engine;
    const DsSnapshot *snapshot = ds_session_snapshot(ds_panel_session(list));
    if (list->engine != engine) {
        list->engine = engine;
        rebuild_operators(list);
    }
    for (int i = 0; i < engine->n_settings; i++)
        if (list->rows[i].bar)
            show_tally(&list->rows[i], snapshot ? snapshot->view.tallies[i] : (DsTally){0});
}

static void ds_operator_list_class_init(DsOperatorListClass *class) {
    DS_PANEL_CLASS(class)->changes = DS_CHANGED_SETTINGS | DS_CHANGED_FIGURES;
    DS_PANEL_CLASS(class)->update = update_operators;
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "operators");
}

static void ds_operator_list_init(DsOperatorList *list) {
    list->grid = g_object_new(GTK_TYPE_GRID, "column-spacing", 6, "row-spacing", 3, NULL);
    adw_bin_set_child(ADW_BIN(list), GTK_WIDGET(list->grid));
}

/* The page. */

enum { CURVE_HEIGHT = 112 };

struct _DsTunePage {
    DsPanel parent;
    const DsEngineClass *engine; /* that the controls were made for */
    GtkWidget *cooling, *acceptance;
    GtkBox *schedule, *run_fields, *others;
    GtkLabel *hint, *warning;
    GtkButton *reset;
    DsNumberEntry *seed, *temperature;
    DsSettingControl *handles[DS_N_HANDLES];
};

G_DEFINE_FINAL_TYPE(DsTunePage, ds_tune_page, DS_TYPE_PANEL)

static bool has_handle(const DsSettings *settings, int setting) {
    bool found = false;
    for (DsHandle handle = 0; handle < DS_N_HANDLES; handle++)
        found |= ds_handle_setting(settings, handle) == setting;
    return found;
}

static void add_schedule_field(DsTunePage *page, DsHandle handle, int setting) {
    GtkWidget *box = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, NULL);
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", _(page->engine->settings[setting].label), "xalign", 0.0F,
                                    "ellipsize", PANGO_ELLIPSIZE_START, NULL);
    page->handles[handle] = DS_SETTING_CONTROL(ds_setting_control_new(ds_panel_session(page), setting));
    gtk_widget_add_css_class(label, "caption");
    gtk_box_append(GTK_BOX(box), label);
    gtk_box_append(GTK_BOX(box), GTK_WIDGET(page->handles[handle]));
    gtk_box_append(page->schedule, box);
}

static void rebuild(DsTunePage *page, const DsSettings *settings) {
    static const DsHandle order[] = {DS_HANDLE_T0, DS_HANDLE_ALPHA, DS_HANDLE_TF};
    const DsEngineClass *engine = page->engine = settings->engine;
    bool is_paper = engine->commands & 1U << DS_COMMAND_TEMPERATURE;
    memset(page->handles, 0, sizeof page->handles);
    ds_container_empty(page->schedule);
    ds_container_empty(page->others);
    for (size_t i = 0; i < G_N_ELEMENTS(order); i++)
        if (ds_handle_setting(settings, order[i]) >= 0)
            add_schedule_field(page, order[i], ds_handle_setting(settings, order[i]));
    for (int i = 0; i < engine->n_settings; i++)
        if (engine->settings[i].kind != DS_SETTING_OPERATOR && !has_handle(settings, i))
            gtk_box_append(page->others, ds_form_row_new(_(engine->settings[i].label),
                                                         ds_setting_control_new(ds_panel_session(page), i)));
    gtk_widget_set_visible(gtk_widget_get_parent(GTK_WIDGET(page->temperature)), is_paper);
    gtk_button_set_label(page->reset, is_paper ? _("Back to the paper's values") : _("Back to the standard values"));
}

static void update(DsPanel *panel, unsigned changes) {
    DsTunePage *page = DS_TUNE_PAGE(panel);
    DsSession *session = ds_panel_session(page);
    const DsSettings *settings = ds_session_settings(session);
    const DsSnapshot *snapshot = ds_session_snapshot(session);
    int height = (int)(CURVE_HEIGHT * ds_session_theme(session).scale);
    if (page->engine != settings->engine)
        rebuild(page, settings);
    gtk_widget_set_size_request(page->cooling, -1, height);
    gtk_widget_set_size_request(page->acceptance, -1, height);
    ds_number_entry_set(page->seed, (double)settings->seed);
    if (snapshot && !(gtk_widget_get_state_flags(GTK_WIDGET(page->temperature)) & GTK_STATE_FLAG_FOCUS_WITHIN))
        ds_number_entry_set(page->temperature, g_strtod(ds_brief(snapshot->status.now.temperature).text, NULL));
    /* The advice holds only for the paper's acceptance rule and the built-in cooling curves. */
    bool has_other_rule =
        snapshot && (snapshot->view.replaced_lines[DS_LINE_ACCEPT] || snapshot->view.replaced_lines[DS_LINE_COOL]);
    ds_label_show(page->hint, has_other_rule ? NULL : ds_advise_on_temperature(session));
    ds_label_show(page->warning, snapshot ? snapshot->view.warning : NULL);
}

static void on_previewed(DsTunePage *page, int setting, double value) {
    for (DsHandle handle = 0; handle < DS_N_HANDLES; handle++)
        if (page->handles[handle])
            ds_setting_control_preview(page->handles[handle], setting, value);
}

static void on_seed(DsTunePage *page, double seed) {
    DsSettings settings = *ds_session_settings(ds_panel_session(page));
    settings.seed = (uint64_t)seed;
    ds_session_use_settings(ds_panel_session(page), &settings);
}

static void on_temperature(DsTunePage *page, double temperature) {
    ds_session_set_temperature(ds_panel_session(page), temperature);
}

static void ds_tune_page_class_init(DsTunePageClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    DS_PANEL_CLASS(class)->changes = DS_CHANGED_SETTINGS | DS_CHANGED_FIGURES | DS_CHANGED_OPTIONS;
    DS_PANEL_CLASS(class)->update = update;
    g_type_ensure(ds_cooling_view_get_type());
    g_type_ensure(ds_acceptance_view_get_type());
    g_type_ensure(ds_operator_list_get_type());
    g_type_ensure(ds_plugin_card_get_type());
    gtk_widget_class_set_template_from_resource(widget_class, DS_TEMPLATE("tune-page"));
    gtk_widget_class_bind_template_child(widget_class, DsTunePage, cooling);
    gtk_widget_class_bind_template_child(widget_class, DsTunePage, acceptance);
    gtk_widget_class_bind_template_child(widget_class, DsTunePage, schedule);
    gtk_widget_class_bind_template_child(widget_class, DsTunePage, run_fields);
    gtk_widget_class_bind_template_child(widget_class, DsTunePage, others);
    gtk_widget_class_bind_template_child(widget_class, DsTunePage, hint);
    gtk_widget_class_bind_template_child(widget_class, DsTunePage, warning);
    gtk_widget_class_bind_template_child(widget_class, DsTunePage, reset);
    gtk_widget_class_bind_template_callback(widget_class, on_previewed);
}

static DsNumberEntry *add_run_field(DsTunePage *page, const char *name, const char *label, const char *help,
                                    DsNumberRange range, GCallback on_value) {
    GtkWidget *entry = ds_widget_describe(ds_number_entry_new(label, range), label, help);
    gtk_widget_set_name(entry, name);
    g_signal_connect_swapped(entry, "committed", on_value, page);
    gtk_box_append(page->run_fields, ds_form_row_new(label, entry));
    return DS_NUMBER_ENTRY(entry);
}

static void ds_tune_page_init(DsTunePage *page) {
    gtk_widget_init_template(GTK_WIDGET(page));
    page->seed = add_run_field(page, "seed", _("Seed"), _("One seed gives one run. A new seed starts a new run."),
                               (DsNumberRange){0, DS_MAX_VALUE, true}, G_CALLBACK(on_seed));
    page->temperature = add_run_field(page, "temperature", _("Temperature now"),
                                      _("T: set it by hand. With the curve on Hold it stays where you put it."),
                                      (DsNumberRange){1e-9, DS_MAX_VALUE}, G_CALLBACK(on_temperature));
}
