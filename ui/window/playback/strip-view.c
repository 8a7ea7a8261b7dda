#include "draw/charts/strip.h"
#include "session/view/viewing.h"
#include "widgets/widgets.h"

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

static void draw(DsCanvas *canvas, cairo_t *cr, double width, double height) {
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

static void point(DsCanvas *canvas) {
    ds_session_hover(ds_panel_session(canvas), pick_at(DS_STRIP_VIEW(canvas), ds_canvas_pointer(canvas)));
}

static void scroll(DsCanvas *canvas, const DsScroll *scroll) {
    DsStripView *view = DS_STRIP_VIEW(canvas);
    DsScene scene = ds_session_scene(ds_panel_session(view));
    DsStrip strip = strip_of(view, &scene);
    if (!strip.vector || !ds_canvas_pointer(view))
        return;
    double position = ds_strip_position_at(&strip, ds_canvas_pointer(view)->x);
    double visible = MAX(FEWEST_VISIBLE, strip.visible / ds_scroll_zoom(scroll));
    view->first =
        position - (position - strip.first) * visible / strip.visible + ds_scroll_slide(scroll) * visible / strip.width;
    /* Zooming right out hands the view back to the story. */
    view->visible = visible >= strip.vector->len && !scene.stage ? 0 : visible;
    point(canvas);
    gtk_widget_queue_draw(GTK_WIDGET(view));
}

static void press(DsCanvas *canvas, DsPoint at) {
    DsStripView *view = DS_STRIP_VIEW(canvas);
    view->first_at_press = view->first;
    ds_session_select(ds_panel_session(view), pick_at(view, &at));
}

static void drag(DsCanvas *canvas, DsPoint from, DsPoint to) {
    DsStripView *view = DS_STRIP_VIEW(canvas);
    view->first = view->first_at_press - (to.x - from.x) * view->visible / ds_canvas_size(view).x;
    gtk_widget_queue_draw(GTK_WIDGET(view));
}

/* A zoomed strip follows what is picked elsewhere. */
static void change(DsCanvas *canvas, unsigned changes) {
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
    canvas_class->draw = draw;
    canvas_class->change = change;
    canvas_class->point = point;
    canvas_class->press = press;
    canvas_class->drag = drag;
    canvas_class->scroll = scroll;
}

static void ds_strip_view_init(DsStripView *view) {
    ds_widget_describe(GTK_WIDGET(view), _("Solution vector"), NULL);
}
