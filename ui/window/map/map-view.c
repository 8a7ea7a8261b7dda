/* The camera is where the map looks. Until the user moves it, it glides to whatever view is asked of it. */
#include "window/map/map-view.h"

#include "draw/map/map.h"
#include "draw/map/viewport.h"
#include "draw/pen.h"
#include "session/playback/running.h"
#include "session/view/facts.h"
#include "session/view/viewing.h"
#include "window/map/map-tools.h"

typedef struct {
    DsViewport view;
    bool follows;
    DsViewport from, goal;
    int64_t glide_began; /* 0 while it is still */
} DsCamera;

#define LEAST_ZOOM 0.05
#define MOST_ZOOM 1e4
#define GLIDE_TIME 420000.0 /* µs */

/* Jumps there unless it `glides`. */
static void ds_camera_aim(DsCamera *camera, const DsViewport *goal, bool glides) {
    if (glides && ds_viewport_equal(goal, camera->glide_began ? &camera->goal : &camera->view))
        return;
    camera->from = camera->view;
    camera->goal = *goal;
    camera->glide_began = glides ? g_get_monotonic_time() : 0;
    if (!glides)
        camera->view = *goal;
}

/* Moves a glide on. True while there is more of it. */
static bool ds_camera_advance(DsCamera *camera) {
    if (!camera->glide_began)
        return false;
    double time = (double)(g_get_monotonic_time() - camera->glide_began) / GLIDE_TIME;
    camera->view = time < 1 ? ds_viewport_between(&camera->from, &camera->goal, ds_eased(time)) : camera->goal;
    camera->glide_began = time < 1 ? camera->glide_began : 0;
    return time < 1;
}

static void ds_camera_pan(DsCamera *camera, double dx, double dy) {
    if (camera->view.zoom <= 0)
        return; /* not drawn yet */
    ds_viewport_pan(&camera->view, dx, dy);
    camera->follows = false;
    camera->glide_began = 0;
}

/* Zooming or panning stops the camera from following. `whole` is the zoom at which everything is in view. */
static void ds_camera_zoom(DsCamera *camera, DsPoint pixel, double factor, double whole) {
    double zoom = camera->view.zoom;
    if (zoom > 0)
        ds_viewport_zoom(&camera->view, pixel,
                         CLAMP(zoom * factor, MIN(zoom, LEAST_ZOOM * whole), MAX(zoom, MOST_ZOOM * whole)) / zoom);
    ds_camera_pan(camera, 0, 0);
}

/* The widget. */

typedef struct {
    GtkWidget *widget;
    GtkPositionType side;
} Cover;

struct _DsMapView {
    DsCanvas parent;
    GArray *covers;
    DsInsets covered;
    DsCamera camera;
    bool must_aim; /* what the camera should look at may have changed */
    bool must_jump;
    guint tick;
    DsDrag drag;
    DsMapOverlay overlay;
    gpointer overlay_owner;
    double pinch; /* the scale that a pinch has reached */
};

G_DEFINE_FINAL_TYPE(DsMapView, ds_map_view, DS_TYPE_CANVAS)

void ds_map_view_add_cover(DsMapView *map, GtkWidget *widget, GtkPositionType side) {
    g_array_append_vals(map->covers, &(Cover){widget, side}, 1);
}

void ds_map_view_set_overlay(DsMapView *map, const DsMapOverlay *overlay, gpointer owner) {
    map->overlay = overlay ? *overlay : (DsMapOverlay){0};
    map->overlay_owner = owner;
    ds_map_view_cancel_drag(map);
}

const DsViewport *ds_map_view_viewport(const DsMapView *map) {
    return &map->camera.view;
}

static DsScene scene_of(DsMapView *map) {
    DsScene scene = ds_session_scene(ds_panel_session(map));
    scene.view = map->camera.view;
    scene.covered = map->covered;
    if (map->overlay.amend)
        map->overlay.amend(map->overlay_owner, &scene);
    return scene;
}

static DsInsets measure_covers(DsMapView *map) {
    DsPoint size = ds_canvas_size(map);
    DsInsets covered = {0};
    for (guint i = 0; i < map->covers->len; i++) {
        Cover cover = g_array_index(map->covers, Cover, i);
        graphene_rect_t box;
        if (!gtk_widget_get_mapped(cover.widget) || !gtk_widget_compute_bounds(cover.widget, GTK_WIDGET(map), &box))
            continue;
        switch (cover.side) {
        case GTK_POS_TOP: covered.top = MAX(covered.top, box.origin.y + box.size.height); break;
        case GTK_POS_LEFT: covered.left = MAX(covered.left, box.origin.x + box.size.width); break;
        case GTK_POS_RIGHT: covered.right = MAX(covered.right, size.x - box.origin.x); break;
        default: covered.bottom = MAX(covered.bottom, size.y - box.origin.y);
        }
    }
    return covered;
}

static void point(DsCanvas *canvas) {
    DsMapView *map = DS_MAP_VIEW(canvas);
    const DsPoint *pointer = ds_canvas_pointer(map);
    if (map->drag.kind != DS_DRAG_NONE || map->camera.view.zoom <= 0)
        return;
    DsScene scene = scene_of(map);
    const DsInstance *own = ds_session_instance(ds_panel_session(map));
    /* An overlay may show an instance with other nodes. */
    bool same_nodes = scene.instance->n_nodes == own->n_nodes && scene.instance->n_depots == own->n_depots;
    ds_session_hover(ds_panel_session(map), pointer && same_nodes ? ds_hit(&scene, *pointer) : (DsPick){0});
}

/* The view and the routes can change under a resting pointer. What it was on then stops being hovered, and nothing
 * takes its place, or tooltips would pop up over a story by themselves. */
static void point_again(DsMapView *map) {
    DsSession *session = ds_panel_session(map);
    const DsPoint *pointer = ds_canvas_pointer(map);
    if (!pointer || ds_session_hovered(session).kind == DS_PICK_NONE)
        return;
    DsScene scene = scene_of(map);
    if (!ds_pick_equal(ds_hit(&scene, *pointer), ds_session_hovered(session)))
        ds_session_hover(session, (DsPick){0});
    gtk_widget_trigger_tooltip_query(GTK_WIDGET(map));
}

static gboolean on_tick(GtkWidget *widget, GdkFrameClock *clock, gpointer unused) {
    DsMapView *map = DS_MAP_VIEW(widget);
    gtk_widget_queue_draw(widget);
    if (ds_camera_advance(&map->camera))
        return G_SOURCE_CONTINUE;
    map->tick = 0;
    point_again(map);
    return G_SOURCE_REMOVE;
}

static bool is_being_edited(DsMapView *map) {
    DsTool tool = ds_session_tool(ds_panel_session(map));
    return tool >= DS_TOOL_MOVE && tool <= DS_TOOL_REROUTE;
}

static bool *nodes_to_close_in_on(DsMapView *map) {
    DsSession *session = ds_panel_session(map);
    if (map->overlay.close_up)
        return map->overlay.close_up(map->overlay_owner);
    const DsStory *story = ds_session_is_playing(session) ? NULL : ds_session_story(session);
    return story ? ds_story_close_up(story, ds_session_stage_index(session)) : NULL;
}

/* Keeps the places clear of the covers, and closes in on a story. The map never shifts under an editing tool. */
static void aim_camera(DsMapView *map, DsPoint size) {
    DsSession *session = ds_panel_session(map);
    bool resized = size.x != map->camera.view.width || size.y != map->camera.view.height;
    DsInsets covered = measure_covers(map);
    /* Captions differ in height, and the map should not be resized for each one. */
    if (ds_session_story(session) && !resized && !map->must_jump)
        covered.bottom = MAX(covered.bottom, map->covered.bottom);
    bool aims = map->must_aim || resized || covered.top != map->covered.top || covered.bottom != map->covered.bottom ||
                covered.left != map->covered.left;
    map->covered = covered;
    map->camera.view.width = size.x;
    map->camera.view.height = size.y;
    if (!map->must_jump && (!aims || !map->camera.follows || (is_being_edited(map) && !resized)))
        return;
    DsScene scene = scene_of(map);
    g_autofree bool *wanted = nodes_to_close_in_on(map);
    DsViewport goal = ds_viewport_close_up(scene.instance, wanted, size.x, size.y, ds_scene_margins(&scene));
    double zoom = map->camera.view.zoom;
    ds_camera_aim(&map->camera, &goal, !resized && !map->must_jump && ds_session_option(session, DS_OPTION_ANIMATE));
    map->must_aim = map->must_jump = false;
    /* The tick is also needed after a jump, because the session must not be changed here, in the middle of drawing. */
    if (!map->tick && (map->camera.glide_began || zoom != goal.zoom))
        map->tick = gtk_widget_add_tick_callback(GTK_WIDGET(map), on_tick, NULL, NULL);
}

static void draw(DsCanvas *canvas, cairo_t *cr, double width, double height) {
    DsMapView *map = DS_MAP_VIEW(canvas);
    aim_camera(map, (DsPoint){width, height});
    DsScene scene = scene_of(map);
    g_autoptr(DsEvaluation) preview = map->drag.routes ? ds_evaluate(scene.instance, map->drag.routes) : NULL;
    if (map->drag.instance)
        scene.instance = map->drag.instance;
    if (preview) {
        scene.solution = map->drag.routes;
        scene.evaluation = preview;
        scene.stage = NULL;
        scene.show_violations = true;
    }
    scene.rasterise = true;
    ds_draw_map(cr, &scene);
    ds_drag_draw(&map->drag, cr, &scene);
    if (map->overlay.draw)
        map->overlay.draw(map->overlay_owner, cr, &scene);
}

void ds_map_view_fit(DsMapView *map) {
    map->camera.follows = map->must_aim = true;
    map->must_jump |= is_being_edited(map);
    gtk_widget_queue_draw(GTK_WIDGET(map));
}

void ds_map_view_zoom(DsMapView *map, const DsPoint *pixel, double factor) {
    DsPoint size = ds_canvas_size(map);
    double whole =
        ds_viewport_fit(ds_session_instance(ds_panel_session(map)), NULL, size.x, size.y, (DsInsets){0}).zoom;
    ds_camera_zoom(&map->camera, pixel ? *pixel : (DsPoint){size.x / 2, size.y / 2}, factor, whole);
    ds_map_view_pan(map, 0, 0);
}

void ds_map_view_pan(DsMapView *map, double dx, double dy) {
    ds_camera_pan(&map->camera, dx, dy);
    point_again(map);
    gtk_widget_queue_draw(GTK_WIDGET(map));
}

bool ds_map_view_cancel_drag(DsMapView *map) {
    bool was_dragging = map->drag.kind != DS_DRAG_NONE;
    ds_drag_clear(&map->drag);
    gtk_widget_queue_draw(GTK_WIDGET(map));
    return was_dragging;
}

static void change(DsCanvas *canvas, unsigned changes) {
    static const char *const cursors[] = {"default", "move", "crosshair", "crosshair", "grab", "pointer"};
    DsMapView *map = DS_MAP_VIEW(canvas);
    if (changes & DS_CHANGED_INSTANCE)
        ds_map_view_cancel_drag(map);
    if (changes & DS_CHANGED_DOCUMENT)
        map->camera.follows = map->must_jump = true;
    if (changes & DS_CHANGED_OPTIONS)
        gtk_widget_set_cursor_from_name(GTK_WIDGET(map), cursors[ds_session_tool(ds_panel_session(map))]);
    map->must_aim |= changes & (DS_CHANGED_FIGURES | DS_CHANGED_OPTIONS | DS_CHANGED_INSTANCE);
    if (changes & DS_CHANGED_FIGURES && !map->must_jump)
        point_again(map);
}

/* The tools are off while an overlay takes the clicks, or shows an instance that is not the session's. */
static bool tools_work(DsMapView *map, const DsScene *scene) {
    return !map->overlay.click && scene->instance == ds_session_instance(ds_panel_session(map));
}

static void press(DsCanvas *canvas, DsPoint at) {
    DsMapView *map = DS_MAP_VIEW(canvas);
    DsScene scene = scene_of(map);
    if (!tools_work(map, &scene))
        map->drag = (DsDrag){DS_DRAG_PAN, .pressed = at, .last = at};
    else
        ds_drag_begin(&map->drag, ds_panel_session(map), &scene, at);
}

static void drag(DsCanvas *canvas, DsPoint from, DsPoint to) {
    DsMapView *map = DS_MAP_VIEW(canvas);
    DsScene scene = scene_of(map);
    DsPoint pan = ds_drag_update(&map->drag, ds_panel_session(map), &scene, to);
    if (pan.x != 0 || pan.y != 0)
        ds_map_view_pan(map, pan.x, pan.y);
    gtk_widget_queue_draw(GTK_WIDGET(map));
}

static void release(DsCanvas *canvas) {
    DsMapView *map = DS_MAP_VIEW(canvas);
    DsScene scene = scene_of(map);
    if (tools_work(map, &scene))
        ds_drag_end(&map->drag, ds_panel_session(map), &scene);
    else if (ds_map_view_cancel_drag(map) && !map->drag.has_moved && map->overlay.click)
        map->overlay.click(map->overlay_owner, &scene, map->drag.pressed);
    gtk_widget_queue_draw(GTK_WIDGET(map));
}

/* A wheel zooms. Two fingers pan, as they do on other maps, unless Ctrl is down. */
static void scroll(DsCanvas *canvas, const DsScroll *scroll) {
    DsMapView *map = DS_MAP_VIEW(canvas);
    if (scroll->clicks.y != 0 || scroll->control)
        ds_map_view_zoom(map, ds_canvas_pointer(map), ds_scroll_zoom(scroll));
    else
        ds_map_view_pan(map, -ds_scroll_slide(scroll), -scroll->pixels.y);
}

static void on_pinch_begin(DsMapView *map) {
    map->pinch = 1;
    ds_map_view_cancel_drag(map);
}

static void on_pinch(DsMapView *map, double scale, GtkGesture *gesture) {
    DsPoint centre;
    if (gtk_gesture_get_bounding_box_center(gesture, &centre.x, &centre.y))
        ds_map_view_zoom(map, &centre, scale / map->pinch);
    map->pinch = scale;
}

static gboolean query_tooltip(GtkWidget *widget, int x, int y, gboolean by_keyboard, GtkTooltip *tooltip) {
    DsSession *session = ds_panel_session(widget);
    DsMapView *map = DS_MAP_VIEW(widget);
    DsPick hovered = ds_session_hovered(session);
    if (map->drag.kind != DS_DRAG_NONE)
        return FALSE;
    g_autofree char *facts =
        map->overlay.tooltip ? map->overlay.tooltip(map->overlay_owner, hovered) : ds_facts_of(session, hovered);
    gtk_tooltip_set_text(tooltip, facts);
    return facts != NULL;
}

static void finalize(GObject *object) {
    g_array_unref(DS_MAP_VIEW(object)->covers);
    ds_drag_clear(&DS_MAP_VIEW(object)->drag);
    G_OBJECT_CLASS(ds_map_view_parent_class)->finalize(object);
}

static void ds_map_view_class_init(DsMapViewClass *class) {
    DsCanvasClass *canvas_class = DS_CANVAS_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    GTK_WIDGET_CLASS(class)->query_tooltip = query_tooltip;
    DS_PANEL_CLASS(class)->changes = DS_CHANGED_ALL & ~(DS_CHANGED_CLOCK | DS_CHANGED_PINS | DS_CHANGED_SETTINGS);
    canvas_class->draw = draw;
    canvas_class->change = change;
    canvas_class->point = point;
    canvas_class->press = press;
    canvas_class->drag = drag;
    canvas_class->release = release;
    canvas_class->scroll = scroll;
}

static void ds_map_view_init(DsMapView *map) {
    GtkEventController *pinch = GTK_EVENT_CONTROLLER(gtk_gesture_zoom_new());
    g_signal_connect_swapped(pinch, "begin", G_CALLBACK(on_pinch_begin), map);
    g_signal_connect_swapped(pinch, "scale-changed", G_CALLBACK(on_pinch), map);
    gtk_widget_add_controller(GTK_WIDGET(map), pinch);
    map->covers = g_array_new(FALSE, FALSE, sizeof(Cover));
    g_object_set(map, "focusable", TRUE, "has-tooltip", TRUE, NULL);
    ds_widget_describe(GTK_WIDGET(map), _("Map"), NULL);
}
