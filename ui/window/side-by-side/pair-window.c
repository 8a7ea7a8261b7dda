/* Both runs' best costs on one chart. A click on it activates "pair.seek" with that step. */
#include "window/side-by-side/pair-window.h"

#include "draw/charts/chart.h"
#include "run/presets.h"
#include "session/playback/running.h"
#include "session/view/viewing.h"
#include "widgets/canvas.h"
#include "widgets/setting-control.h"
#include "window/feature.h"
#include "window/side-by-side/run-pair.h"

G_DECLARE_FINAL_TYPE(DsPairChart, ds_pair_chart, DS, PAIR_CHART, DsCanvas)

struct _DsPairChart {
    DsCanvas parent;
    const DsRunPair *pair;
};

G_DEFINE_FINAL_TYPE(DsPairChart, ds_pair_chart, DS_TYPE_CANVAS)

/* The pair must last until the next call. */
static void ds_pair_chart_show(DsPairChart *chart, const DsRunPair *pair) {
    chart->pair = pair;
    gtk_widget_queue_draw(GTK_WIDGET(chart));
}

static DsChart chart_of(DsCanvas *canvas) {
    const DsRunPair *pair = DS_PAIR_CHART(canvas)->pair;
    const DsSession *session = ds_panel_session(canvas);
    DsPoint size = ds_canvas_size(canvas);
    DsChart chart = {ds_session_theme(session), size.x, size.y, .best_known = ds_session_best_known(session)};
    chart.steps = pair ? ds_run_pair_extent(pair) : 0;
    for (int side = 0; chart.steps > 0 && side < DS_PAIR_SIZE; side++) {
        const DsSnapshot *snapshot = ds_run_pair_snapshot(pair, side);
        chart.overlays[chart.n_overlays++] = &snapshot->record.curve;
        chart.now.step = MAX(chart.now.step, snapshot->status.now.step);
    }
    return chart;
}

static void draw_chart(DsCanvas *canvas, cairo_t *cr, double width, double height) {
    DsChart chart = chart_of(canvas);
    ds_draw_chart(cr, &chart);
    if (chart.steps > 0)
        return;
    g_auto(DsPen) pen = ds_pen_begin(cr, &chart.theme);
    ds_pen_text(&pen, (DsPoint){width / 2, height / 2}, 12, chart.theme.muted, DS_TEXT_CENTRE,
                _("Both best costs are drawn here as the runs go."));
}

static void press_chart(DsCanvas *canvas, DsPoint at) {
    DsChart chart = chart_of(canvas);
    gtk_widget_activate_action(GTK_WIDGET(canvas), "pair.seek", "x", ds_chart_step_at(&chart, at));
}

static void drag_chart(DsCanvas *canvas, DsPoint from, DsPoint to) {
    press_chart(canvas, to);
}

static void ds_pair_chart_class_init(DsPairChartClass *class) {
    DsCanvasClass *canvas_class = DS_CANVAS_CLASS(class);
    DS_PANEL_CLASS(class)->changes = DS_CHANGED_OPTIONS;
    canvas_class->draw = draw_chart;
    canvas_class->press = press_chart;
    canvas_class->drag = drag_chart;
}

static void ds_pair_chart_init(DsPairChart *chart) {
    ds_widget_describe(GTK_WIDGET(chart), _("Chart and timeline"), _("Click to go back to that moment."));
    gtk_widget_set_cursor_from_name(GTK_WIDGET(chart), "col-resize");
}

/* The window. */

enum { CHART_HEIGHT = 130, NUDGES_PER_DOUBLING = 8 };

struct _DsPairWindow {
    AdwWindow parent;
    DsPairSide *left, *right;
    DsPairChart *chart;
    GtkButton *play;
    GtkToggleButton *show_current, *show_best, *differences;
    GtkLabel *standing;

    DsSession *session;
    DsRunPair *pair; /* NULL before its runs are set, and after it has closed */
    int changed_side;
    guint tick;
};

G_DEFINE_FINAL_TYPE(DsPairWindow, ds_pair_window, ADW_TYPE_WINDOW)

const DsRunPair *ds_pair_window_runs(const DsPairWindow *window) {
    return window->pair;
}

static void show_runs(DsPairWindow *window) {
    bool best = gtk_toggle_button_get_active(window->show_best);
    bool differences = gtk_toggle_button_get_active(window->differences);
    const char *icon =
        ds_run_pair_is_playing(window->pair) ? "media-playback-pause-symbolic" : "media-playback-start-symbolic";
    g_autofree char *standing = ds_run_pair_standing(window->pair);
    ds_pair_side_show_run(window->left, window->pair, best, differences);
    ds_pair_side_show_run(window->right, window->pair, best, differences);
    ds_pair_chart_show(window->chart, window->pair);
    ds_label_show(window->standing, standing);
    if (!g_str_equal(icon, gtk_button_get_icon_name(window->play)))
        gtk_button_set_icon_name(window->play, icon);
}

static gboolean on_tick(GtkWidget *widget, GdkFrameClock *clock, gpointer unused) {
    DsPairWindow *window = DS_PAIR_WINDOW(widget);
    if (ds_run_pair_tick(window->pair))
        show_runs(window);
    if (ds_run_pair_is_busy(window->pair))
        return G_SOURCE_CONTINUE;
    window->tick = 0;
    return G_SOURCE_REMOVE;
}

/* After each order to the pair. */
static void follow(DsPairWindow *window) {
    if (!window->tick)
        window->tick = gtk_widget_add_tick_callback(GTK_WIDGET(window), on_tick, NULL, NULL);
    show_runs(window);
}

/* Runs of the session's instance, in place of those that it had. */
static void ds_pair_window_set_runs(DsPairWindow *window, const DsRecord *first, const DsRecord *second) {
    DsRunPair *pair = ds_run_pair_new(first, second);
    g_clear_pointer(&window->pair, ds_run_pair_free);
    window->pair = pair;
    ds_pair_side_show_settings(window->left, pair);
    ds_pair_side_show_settings(window->right, pair);
    follow(window);
}

static void on_applied(DsPairWindow *window, DsSettingsDialog *dialog) {
    const DsRecord *records[DS_PAIR_SIZE] = {ds_run_pair_record(window->pair, 0), ds_run_pair_record(window->pair, 1)};
    const DsRecord *old = records[window->changed_side];
    g_auto(DsRecord) changed = ds_record_begin(old->instance, ds_settings_dialog_settings(dialog), old->start);
    records[window->changed_side] = &changed;
    ds_pair_window_set_runs(window, records[0], records[1]);
}

static void change(GtkWidget *widget, const char *action, GVariant *side) {
    DsPairWindow *window = DS_PAIR_WINDOW(widget);
    window->changed_side = g_variant_get_int32(side);
    const DsRecord *record = ds_run_pair_record(window->pair, window->changed_side);
    g_autofree char *title = g_strdup_printf(_("Settings of run %c"), 'A' + window->changed_side);
    g_signal_connect_object(ds_settings_dialog_open(widget, title, &record->settings, record->instance, true),
                            "applied", G_CALLBACK(on_applied), window, G_CONNECT_SWAPPED);
}

static void play(GtkWidget *widget, const char *action, GVariant *unused) {
    DsPairWindow *window = DS_PAIR_WINDOW(widget);
    if (ds_run_pair_is_playing(window->pair))
        ds_run_pair_pause(window->pair);
    else
        ds_run_pair_play(window->pair, false);
    follow(window);
}

static void to_end(GtkWidget *widget, const char *action, GVariant *unused) {
    ds_run_pair_play(DS_PAIR_WINDOW(widget)->pair, true);
    follow(DS_PAIR_WINDOW(widget));
}

static void seek(GtkWidget *widget, const char *action, GVariant *step) {
    ds_run_pair_seek(DS_PAIR_WINDOW(widget)->pair, g_variant_get_int64(step));
    follow(DS_PAIR_WINDOW(widget));
}

/* Moves by a share of the steps so far, because a single step late in a run changes nothing visible. */
static void nudge(DsPairWindow *window, int direction) {
    int64_t step = MIN(ds_run_pair_step(window->pair), ds_run_pair_extent(window->pair));
    ds_run_pair_seek(window->pair, step + direction * MAX(1, step / NUDGES_PER_DOUBLING));
    follow(window);
}

/* Runs before the focused widget. The keys do the same as in the main window. */
static gboolean on_key(DsPairWindow *window, guint key, guint code, GdkModifierType modifiers) {
    GtkWidget *widget = GTK_WIDGET(window);
    if (modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK))
        return FALSE;
    switch (key) {
    case GDK_KEY_space: play(widget, NULL, NULL); break;
    case GDK_KEY_Home: gtk_widget_activate_action(widget, "pair.seek", "x", (gint64)0); break;
    case GDK_KEY_End: to_end(widget, NULL, NULL); break;
    case GDK_KEY_Left:
    case GDK_KEY_Page_Up: nudge(window, -1); break;
    case GDK_KEY_Right:
    case GDK_KEY_Page_Down: nudge(window, 1); break;
    case GDK_KEY_c: gtk_toggle_button_set_active(window->show_current, TRUE); break;
    case GDK_KEY_B: gtk_toggle_button_set_active(window->show_best, TRUE); break;
    case GDK_KEY_e: g_signal_emit_by_name(window->differences, "clicked"); break;
    default: return FALSE;
    }
    return TRUE;
}

static void on_session_change(gpointer data, unsigned changes) {
    DsPairWindow *window = data;
    if (window->pair && ds_run_pair_record(window->pair, 0)->instance != ds_session_instance(window->session))
        gtk_window_destroy(data);
}

static DsPairWindow *ds_pair_window_new(GtkWindow *parent, DsSession *session) {
    GtkWidget *main_window = GTK_WIDGET(parent);
    DsPairWindow *window =
        g_object_new(ds_pair_window_get_type(), "transient-for", parent, "default-width",
                     gtk_widget_get_width(main_window), "default-height", gtk_widget_get_height(main_window), NULL);
    window->session = session;
    g_autoptr(GtkSizeGroup) headings = gtk_size_group_new(GTK_SIZE_GROUP_VERTICAL);
    ds_pair_side_set_up(window->left, session, 0, headings);
    ds_pair_side_set_up(window->right, session, 1, headings);
    g_object_set(window->chart, "session", session, "height-request",
                 (int)(CHART_HEIGHT * ds_session_theme(session).scale), NULL);
    ds_widget_set_class(window, "presenting", gtk_widget_has_css_class(main_window, "presenting"));
    ds_widget_set_class(window, "large", gtk_widget_has_css_class(main_window, "large"));
    if (gtk_window_is_fullscreen(parent))
        gtk_window_fullscreen(GTK_WINDOW(window));
    ds_session_watch(session, DS_CHANGED_INSTANCE, on_session_change, window);
    gtk_window_set_focus(GTK_WINDOW(window), GTK_WIDGET(window->play));
    return window;
}

static void unrealize(GtkWidget *widget) {
    DsPairWindow *window = DS_PAIR_WINDOW(widget);
    if (window->tick)
        gtk_widget_remove_tick_callback(widget, window->tick);
    window->tick = 0;
    ds_pair_chart_show(window->chart, NULL);
    g_clear_pointer(&window->pair, ds_run_pair_free);
    GTK_WIDGET_CLASS(ds_pair_window_parent_class)->unrealize(widget);
}

static void ds_pair_window_class_init(DsPairWindowClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    widget_class->unrealize = unrealize;
    g_type_ensure(ds_pair_side_get_type());
    g_type_ensure(ds_pair_chart_get_type());
    gtk_widget_class_install_action(widget_class, "pair.play", NULL, play);
    gtk_widget_class_install_action(widget_class, "pair.to-end", NULL, to_end);
    gtk_widget_class_install_action(widget_class, "pair.seek", "x", seek);
    gtk_widget_class_install_action(widget_class, "pair.change", "i", change);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_w, GDK_CONTROL_MASK, "window.close", NULL);
    gtk_widget_class_set_template_from_resource(widget_class, DS_TEMPLATE("pair-window"));
    gtk_widget_class_bind_template_child(widget_class, DsPairWindow, left);
    gtk_widget_class_bind_template_child(widget_class, DsPairWindow, right);
    gtk_widget_class_bind_template_child(widget_class, DsPairWindow, chart);
    gtk_widget_class_bind_template_child(widget_class, DsPairWindow, play);
    gtk_widget_class_bind_template_child(widget_class, DsPairWindow, show_current);
    gtk_widget_class_bind_template_child(widget_class, DsPairWindow, show_best);
    gtk_widget_class_bind_template_child(widget_class, DsPairWindow, differences);
    gtk_widget_class_bind_template_child(widget_class, DsPairWindow, standing);
    gtk_widget_class_bind_template_callback(widget_class, show_runs);
    gtk_widget_class_bind_template_callback(widget_class, on_key);
}

static void ds_pair_window_init(DsPairWindow *window) {
    gtk_widget_init_template(GTK_WIDGET(window));
}

/* The main window's action and menu entry. */

DsPairWindow *ds_window_pair(DsWindow *window) {
    g_autoptr(GList) windows = gtk_window_list_toplevels();
    for (const GList *link = windows; link; link = link->next)
        if (DS_IS_PAIR_WINDOW(link->data) && gtk_window_get_transient_for(link->data) == GTK_WINDOW(window))
            return link->data;
    return NULL;
}

void ds_window_show_pair(DsWindow *window, const DsRecord *first, const DsRecord *second) {
    DsPairWindow *pair = ds_window_pair(window);
    if (!pair)
        pair = ds_pair_window_new(GTK_WINDOW(window), window->session);
    /* The main window's run would take a core from the pair, without being seen. */
    if (ds_session_is_playing(window->session))
        ds_session_play(window->session, false);
    ds_pair_window_set_runs(pair, first, second);
    gtk_window_present(GTK_WINDOW(pair));
}

/* A pin of the run itself shares its list of interventions. */
static const DsRecord *last_pinned_besides(const DsSession *session, const DsRecord *record) {
    const GPtrArray *pins = ds_session_pins(session);
    for (guint i = pins->len; i-- > 0;) {
        const DsRecord *pinned = &((const DsSnapshot *)pins->pdata[i])->record;
        if (pinned->instance == record->instance && pinned->interventions != record->interventions)
            return pinned;
    }
    return NULL;
}

static DsRecord with_other_engine(const DsRecord *record) {
    DsSettings settings = record->settings;
    for (int i = 0; settings.engine->create == record->settings.engine->create && ds_preset_name(i); i++)
        ds_preset(ds_preset_name(i), record->instance, &settings, NULL);
    settings.seed = record->settings.seed;
    return ds_record_begin(record->instance, &settings, record->start);
}

/* The window's run, beside the last pinned one or else the other engine's. */
static void open_pair(DsWindow *window, const char *unused) {
    const DsSession *session = window->session;
    const DsSnapshot *snapshot = ds_session_snapshot(session);
    g_auto(DsRecord) own = snapshot ? ds_record_share(&snapshot->record)
                                    : ds_record_begin(ds_session_instance(session), ds_session_settings(session), NULL);
    const DsRecord *pinned = last_pinned_besides(session, &own);
    g_auto(DsRecord) other = pinned ? ds_record_share(pinned) : with_other_engine(&own);
    ds_window_show_pair(window, &own, &other);
}

static const DsHandler handlers[] = {
    {"side-by-side", open_pair, DS_NEEDS_SERVABLE},
    {0},
};

static const DsMenuEntry entries[] = {
    {DS_GROUP_ANALYSE, "side-by-side", N_("Two runs side by side"), "<Shift>s"},
    {0},
};

const DsFeature ds_side_by_side_feature = {handlers, entries};
