/* The views in the pane under the map. */
#include "draw/charts/chart.h"
#include "draw/charts/race.h"
#include "draw/charts/strip.h"
#include "session/playback/running.h"
#include "session/view/viewing.h"
#include "window/playback/playback.h"

/* The chart of cost and temperature, which is also the timeline. */

struct _DsChartView {
    DsCanvas parent;
    DsChartRange range;
};

G_DEFINE_FINAL_TYPE(DsChartView, ds_chart_view, DS_TYPE_CANVAS)

static DsChart chart_of(DsCanvas *canvas) {
    DsPoint size = ds_canvas_size(canvas);
    DsChart chart = ds_session_chart(ds_panel_session(canvas), size.x, size.y);
    chart.range = DS_CHART_VIEW(canvas)->range;
    chart.pointer = ds_canvas_pointer(canvas);
    return chart;
}

static void chart_draw(DsCanvas *canvas, cairo_t *cr, double width, double height) {
    DsChart chart = chart_of(canvas);
    ds_draw_chart(cr, &chart);
}

/* A new run, or one that plays on past the zoomed part, gets the whole chart back. */
static void chart_change(DsCanvas *canvas, unsigned changes) {
    DsChartView *view = DS_CHART_VIEW(canvas);
    const DsSnapshot *snapshot = ds_session_snapshot(ds_panel_session(view));
    if (!snapshot || (!ds_canvas_pointer(view) && ds_session_is_playing(ds_panel_session(view)) &&
                      (double)snapshot->status.now.step > view->range.last))
        view->range = (DsChartRange){0};
}

static void chart_point(DsCanvas *canvas) {
    gtk_widget_queue_draw(GTK_WIDGET(canvas));
}

static void chart_press(DsCanvas *canvas, DsPoint at) {
    DsChart chart = chart_of(canvas);
    if (at.x < ds_chart_axes(&chart).right + 12 * chart.theme.scale)
        ds_session_seek(ds_panel_session(canvas), ds_chart_step_at(&chart, at));
}

static void chart_drag(DsCanvas *canvas, DsPoint from, DsPoint to) {
    chart_press(canvas, to);
}

static void chart_scroll(DsCanvas *canvas, const DsScroll *scroll) {
    DsChart chart = chart_of(canvas);
    if (chart.pointer)
        DS_CHART_VIEW(canvas)->range =
            ds_chart_zoomed(&chart, chart.pointer->x, pow(ds_scroll_zoom(scroll), 2), ds_scroll_slide(scroll));
    gtk_widget_queue_draw(GTK_WIDGET(canvas));
}

static void ds_chart_view_class_init(DsChartViewClass *class) {
    DsCanvasClass *canvas_class = DS_CANVAS_CLASS(class);
    DS_PANEL_CLASS(class)->changes = DS_CHANGED_FIGURES | DS_CHANGED_PINS | DS_CHANGED_OPTIONS;
    canvas_class->draw = chart_draw;
    canvas_class->change = chart_change;
    canvas_class->point = chart_point;
    canvas_class->press = chart_press;
    canvas_class->drag = chart_drag;
    canvas_class->scroll = chart_scroll;
}

static void ds_chart_view_init(DsChartView *view) {
    ds_widget_describe(GTK_WIDGET(view), _("Chart and timeline"),
                       _("Click to go back to that moment. Scroll to zoom."));
    gtk_widget_set_cursor_from_name(GTK_WIDGET(view), "col-resize");
}

/* The solution vector of the paper's engine. */

enum { FEWEST_VISIBLE = 12 };

struct _DsStripView {
    DsCanvas parent;
    double first, visible; /* visible is 0 until the user zooms */
    double first_at_press;
};

G_DEFINE_FINAL_TYPE(DsStripView, ds_strip_view, DS_TYPE_CANVAS)

/* Its vector is NULL if there is none to show. */
static DsStrip strip_of(DsStripView *view, const DsScene *scene) {
    DsPoint size = ds_canvas_size(view);
    DsStrip strip = {scene, ds_session_vector(ds_panel_session(view)), size.x, size.y};
    if (!strip.vector || strip.vector->len == 0)
        return (DsStrip){0};
    ds_strip_frame_stage(&strip);
    if (view->visible > 0) {
        strip.visible = MIN(view->visible, strip.vector->len);
        strip.first = view->first = CLAMP(view->first, 0, strip.vector->len - strip.visible);
    }
    return strip;
}

static void strip_draw(DsCanvas *canvas, cairo_t *cr, double width, double height) {
    DsScene scene = ds_session_scene(ds_panel_session(canvas));
    DsStrip strip = strip_of(DS_STRIP_VIEW(canvas), &scene);
    if (strip.vector)
        ds_draw_strip(cr, &strip);
    else
        ds_pen_background(&(DsPen){cr, &scene.theme, NULL});
}

static DsPick pick_at(DsStripView *view, const DsPoint *pixel) {
    DsScene scene = ds_session_scene(ds_panel_session(view));
    DsStrip strip = strip_of(view, &scene);
    int node = strip.vector && pixel ? ds_strip_node_at(&strip, *pixel) : DS_BREAK;
    return node == DS_BREAK ? (DsPick){0} : (DsPick){DS_PICK_NODE, node};
}

static void strip_point(DsCanvas *canvas) {
    ds_session_hover(ds_panel_session(canvas), pick_at(DS_STRIP_VIEW(canvas), ds_canvas_pointer(canvas)));
}

static void strip_scroll(DsCanvas *canvas, const DsScroll *scroll) {
    DsStripView *view = DS_STRIP_VIEW(canvas);
    DsScene scene = ds_session_scene(ds_panel_session(view));
    DsStrip strip = strip_of(view, &scene);
    if (!strip.vector || !ds_canvas_pointer(view))
        return;
    double position = ds_strip_position_at(&strip, ds_canvas_pointer(view)->x);
    double visible = MAX(FEWEST_VISIBLE, strip.visible / ds_scroll_zoom(scroll));
    view->first =
        position - (position - strip.first) * visible / strip.visible + ds_scroll_slide(scroll) * visible / strip.width;
    /* Zooming fully out lets the story frame the view again. */
    view->visible = visible >= strip.vector->len && !scene.stage ? 0 : visible;
    strip_point(canvas);
    gtk_widget_queue_draw(GTK_WIDGET(view));
}

static void strip_press(DsCanvas *canvas, DsPoint at) {
    DsStripView *view = DS_STRIP_VIEW(canvas);
    view->first_at_press = view->first;
    ds_session_select(ds_panel_session(view), pick_at(view, &at));
}

static void strip_drag(DsCanvas *canvas, DsPoint from, DsPoint to) {
    DsStripView *view = DS_STRIP_VIEW(canvas);
    view->first = view->first_at_press - (to.x - from.x) * view->visible / ds_canvas_size(view).x;
    gtk_widget_queue_draw(GTK_WIDGET(view));
}

/* A zoomed strip follows what is picked elsewhere. */
static void strip_change(DsCanvas *canvas, unsigned changes) {
    DsStripView *view = DS_STRIP_VIEW(canvas);
    DsSession *session = ds_panel_session(view);
    const GArray *vector = ds_session_vector(session);
    DsPick pick =
        ds_session_hovered(session).kind != DS_PICK_NONE ? ds_session_hovered(session) : ds_session_selected(session);
    if (changes & DS_CHANGED_DOCUMENT)
        view->visible = 0;
    if (ds_canvas_pointer(view) || !(changes & DS_CHANGED_PICKS))
        return;
    for (guint p = 0; vector && view->visible > 0 && pick.kind != DS_PICK_NONE && p < vector->len; p++)
        if (g_array_index(vector, int, p) == pick.node && (p < view->first || p + 1 > view->first + view->visible))
            view->first = p - view->visible / 2;
}

static void ds_strip_view_class_init(DsStripViewClass *class) {
    DsCanvasClass *canvas_class = DS_CANVAS_CLASS(class);
    DS_PANEL_CLASS(class)->changes = DS_CHANGED_DOCUMENT | DS_CHANGED_FIGURES | DS_CHANGED_PICKS | DS_CHANGED_OPTIONS;
    canvas_class->draw = strip_draw;
    canvas_class->change = strip_change;
    canvas_class->point = strip_point;
    canvas_class->press = strip_press;
    canvas_class->drag = strip_drag;
    canvas_class->scroll = strip_scroll;
}

static void ds_strip_view_init(DsStripView *view) {
    ds_widget_describe(GTK_WIDGET(view), _("Solution vector"), NULL);
}

/* The modern engine's race between sets of depots. Pointing at a card highlights its depots on the map. */

enum { PIXELS_PER_CLICK = 75 };

struct _DsRaceView {
    DsCanvas parent;
    double scroll;
    bool has_pointer;
    DsPoint arrival; /* where the pointer came in */
};

G_DEFINE_FINAL_TYPE(DsRaceView, ds_race_view, DS_TYPE_CANVAS)

/* Its race is NULL if there is none to show. */
static DsRaceCards cards_of(DsRaceView *view, const DsScene *scene) {
    const DsSnapshot *snapshot = ds_session_snapshot(ds_panel_session(view));
    DsPoint size = ds_canvas_size(view);
    DsRaceCards cards = {scene, snapshot ? snapshot->view.race : NULL, size.x, size.y};
    if (cards.race)
        cards.scroll = view->scroll = CLAMP(view->scroll, 0, ds_race_overflow(&cards));
    return cards;
}

static void race_draw(DsCanvas *canvas, cairo_t *cr, double width, double height) {
    DsScene scene = ds_session_scene(ds_panel_session(canvas));
    DsRaceCards cards = cards_of(DS_RACE_VIEW(canvas), &scene);
    if (cards.race)
        ds_draw_race(cr, &cards);
    else
        ds_pen_background(&(DsPen){cr, &scene.theme, NULL});
}

/* NULL until it moves: the cards often appear under a pointer that rests where a dialog's button was. */
static const DsPoint *moved_pointer(DsRaceView *view) {
    const DsPoint *pointer = ds_canvas_pointer(view);
    if (pointer && !view->has_pointer)
        view->arrival = *pointer;
    view->has_pointer = pointer;
    return pointer && (pointer->x != view->arrival.x || pointer->y != view->arrival.y) ? pointer : NULL;
}

static void race_point(DsCanvas *canvas) {
    DsScene scene = ds_session_scene(ds_panel_session(canvas));
    DsRaceCards cards = cards_of(DS_RACE_VIEW(canvas), &scene);
    const DsPoint *pointer = moved_pointer(DS_RACE_VIEW(canvas));
    const DsRacer *racer = pointer && cards.race ? ds_race_card_at(&cards, pointer->x) : NULL;
    ds_session_highlight_depots(ds_panel_session(canvas), racer ? &racer->depots : NULL);
}

static void race_change(DsCanvas *canvas, unsigned changes) {
    if (changes & DS_CHANGED_FIGURES)
        race_point(canvas);
}

static void race_scroll(DsCanvas *canvas, const DsScroll *scroll) {
    DS_RACE_VIEW(canvas)->scroll += ds_scroll_slide(scroll) + scroll->pixels.y + scroll->clicks.y * PIXELS_PER_CLICK;
    race_point(canvas);
    gtk_widget_queue_draw(GTK_WIDGET(canvas));
}

/* Not over the cards, where it would hide their neighbours. */
static gboolean query_tooltip(GtkWidget *widget, int x, int y, gboolean by_keyboard, GtkTooltip *tooltip) {
    gtk_tooltip_set_text(tooltip, _("Each card is a set of open depots, named by how it differs from the leader's. The "
                                    "outlined one is on the map."));
    return !ds_session_scene(ds_panel_session(widget)).highlighted_depots;
}

static void ds_race_view_class_init(DsRaceViewClass *class) {
    DsCanvasClass *canvas_class = DS_CANVAS_CLASS(class);
    DS_PANEL_CLASS(class)->changes = DS_CHANGED_FIGURES | DS_CHANGED_PICKS | DS_CHANGED_OPTIONS;
    GTK_WIDGET_CLASS(class)->query_tooltip = query_tooltip;
    canvas_class->draw = race_draw;
    canvas_class->change = race_change;
    canvas_class->point = race_point;
    canvas_class->scroll = race_scroll;
}

static void ds_race_view_init(DsRaceView *view) {
    ds_widget_describe(GTK_WIDGET(view), _("The race between sets of depots"), NULL);
    gtk_widget_set_has_tooltip(GTK_WIDGET(view), TRUE);
}
