/* What the pointer does on the map, with each tool. */
#include "draw/hit.h"
#include "model/edit.h"
#include "session/editing.h"
#include "session/facts.h"
#include "session/running.h"
#include "session/viewing.h"
#include "widgets/map-view.h"

enum { DRAG_THRESHOLD = 4, DROP_REACH = 40 };

static DsPick pick_at(const DsMapView *map, DsPoint pixel) {
    DsScene scene = ds_map_view_scene(map);
    return ds_hit(&scene, pixel);
}

/* Rounded to what a pixel can tell apart, so that places made by hand have short coordinates. */
static DsPoint place_at(const DsMapView *map, DsPoint pixel) {
    DsPoint place = ds_viewport_to_place(&map->view, pixel);
    double digits = ceil(log10(map->view.zoom * (map->view.geographic ? 111 : 1))), unit = pow(10, fabs(digits));
    if (digits < 0)
        return (DsPoint){round(place.x / unit) * unit, round(place.y / unit) * unit};
    return (DsPoint){round(place.x * unit) / unit, round(place.y * unit) / unit};
}

void ds_map_view_cancel_drag(DsMapView *map) {
    map->drag = DS_DRAG_NONE;
    g_clear_pointer(&map->preview_instance, ds_instance_unref);
    g_clear_pointer(&map->preview_routes, ds_solution_unref);
    gtk_widget_queue_draw(map->area);
}

static void on_press(GtkGestureDrag *gesture, double x, double y, gpointer data) {
    DsMapView *map = data;
    DsSession *session = map->session;
    map->press = map->pointer = (DsPoint){x, y};
    DsPick pick = pick_at(map, map->press);
    gtk_widget_grab_focus(map->area);
    map->has_moved = false;
    map->dragged = pick.node;
    map->drag = DS_DRAG_PAN;
    if (session->tool == DS_TOOL_MOVE && pick.kind == DS_PICK_NODE)
        map->drag = DS_DRAG_NODE;
    if (session->tool == DS_TOOL_REROUTE && pick.kind != DS_PICK_NONE && !ds_is_depot(session->instance, pick.node))
        map->drag = ds_pick_is_route(pick) ? DS_DRAG_ROUTE : DS_DRAG_CUSTOMER;
    if (map->drag != DS_DRAG_PAN && session->playing)
        ds_session_play(session, false);
}

/* The routes if the customer or route were dropped here; NULL if it cannot go here. */
static DsSolution *dropped_routes(const DsMapView *map, DsPoint pixel) {
    DsScene scene = ds_map_view_scene(map);
    int depot = ds_hit_depot(&scene, pixel), leg = 0, own = ds_solution_route_of(scene.solution, map->dragged);
    if (depot >= 0 && scene.instance->nodes[depot].force == DS_FORCE_SHUT)
        return NULL;
    if (map->drag == DS_DRAG_ROUTE)
        return depot >= 0 && own >= 0 && depot != scene.solution->routes[own].depot
                   ? ds_edit_move_route(scene.solution, own, depot)
                   : NULL;
    if (depot >= 0)
        return ds_edit_move_customer(scene.solution, map->dragged, -1, depot);
    int route = ds_hit_leg(&scene, pixel, DROP_REACH, map->dragged, &leg);
    return route >= 0 ? ds_edit_move_customer(scene.solution, map->dragged, route, leg) : NULL;
}

static void preview(DsMapView *map, DsPoint pixel) {
    DsSession *session = map->session;
    if (map->drag == DS_DRAG_NODE) {
        if (!map->preview_instance)
            map->preview_instance = ds_edit_copy(session->instance);
        DsPoint place = place_at(map, pixel);
        map->preview_instance->nodes[map->dragged].x = place.x;
        map->preview_instance->nodes[map->dragged].y = place.y;
        if (session->shown->n_routes > 0)
            ds_session_remark(session,
                              ds_describe_change(map->preview_instance, session->report->cost, session->shown));
    } else {
        g_clear_pointer(&map->preview_routes, ds_solution_unref);
        map->preview_routes = dropped_routes(map, pixel);
        if (map->preview_routes)
            ds_session_remark(session,
                              ds_describe_change(session->instance, session->report->cost, map->preview_routes));
        else
            ds_session_set_tool(session, session->tool);
    }
    gtk_widget_queue_draw(map->area);
}

static void on_drag(GtkGestureDrag *gesture, double dx, double dy, gpointer data) {
    DsMapView *map = data;
    DsPoint pixel = {map->press.x + dx, map->press.y + dy};
    map->has_moved |= hypot(dx, dy) > DRAG_THRESHOLD;
    if (!map->has_moved || map->drag == DS_DRAG_NONE)
        return;
    if (map->drag == DS_DRAG_PAN)
        ds_map_view_pan(map, pixel.x - map->pointer.x, pixel.y - map->pointer.y);
    else
        preview(map, pixel);
    map->pointer = pixel;
}

static void click(DsMapView *map) {
    DsSession *session = map->session;
    DsPick pick = pick_at(map, map->press);
    if ((session->tool == DS_TOOL_CUSTOMER || session->tool == DS_TOOL_DEPOT) && pick.kind != DS_PICK_NODE) {
        ds_session_add_node(session, session->tool == DS_TOOL_DEPOT, place_at(map, map->press));
    } else if (session->tool != DS_TOOL_PERTURB) {
        ds_session_select(session, pick);
    } else if (pick.kind != DS_PICK_NONE && !ds_is_depot(session->instance, pick.node)) {
        ds_session_set_tool(session, DS_TOOL_SELECT);
        ds_session_hover(session, (DsPick){0});
        ds_session_escape(session, DS_COMMAND_PERTURB, pick.node, false);
    }
}

static void on_release(GtkGestureDrag *gesture, double dx, double dy, gpointer data) {
    DsMapView *map = data;
    g_autoptr(DsInstance) instance = g_steal_pointer(&map->preview_instance);
    g_autoptr(DsSolution) routes = g_steal_pointer(&map->preview_routes);
    bool clicked = map->drag != DS_DRAG_NONE && !map->has_moved;
    ds_map_view_cancel_drag(map);
    if (clicked)
        click(map);
    else if (instance)
        ds_session_edit(map->session, instance);
    else if (routes)
        ds_session_edit_routes(map->session, routes);
}

static void on_motion(GtkEventControllerMotion *controller, double x, double y, gpointer data) {
    DsMapView *map = data;
    if (map->drag != DS_DRAG_NONE || (x == map->pointer.x && y == map->pointer.y))
        return;
    map->pointer = (DsPoint){x, y};
    ds_session_hover(map->session, pick_at(map, map->pointer));
}

static void on_leave(GtkEventControllerMotion *controller, gpointer data) {
    ds_session_hover(((DsMapView *)data)->session, (DsPick){0});
}

static gboolean on_scroll(GtkEventControllerScroll *controller, double dx, double dy, gpointer data) {
    DsMapView *map = data;
    ds_map_view_zoom(map, map->pointer, pow(1.2, -CLAMP(dy, -3, 3)));
    return TRUE;
}

static gboolean on_tooltip(GtkWidget *area, int x, int y, gboolean by_keyboard, GtkTooltip *tooltip, gpointer data) {
    const DsMapView *map = data;
    g_autofree char *facts = map->drag == DS_DRAG_NONE ? ds_facts_of(map->session, map->session->hovered) : NULL;
    gtk_tooltip_set_text(tooltip, facts);
    return facts != NULL;
}

void ds_map_view_add_gestures(DsMapView *map) {
    GtkGesture *drag = ds_listen(map->area, gtk_gesture_drag_new(), "drag-begin", G_CALLBACK(on_press), map);
    g_signal_connect(drag, "drag-update", G_CALLBACK(on_drag), map);
    g_signal_connect(drag, "drag-end", G_CALLBACK(on_release), map);
    g_signal_connect(ds_listen(map->area, gtk_event_controller_motion_new(), "motion", G_CALLBACK(on_motion), map),
                     "leave", G_CALLBACK(on_leave), map);
    ds_listen(map->area, gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL), "scroll",
              G_CALLBACK(on_scroll), map);
    gtk_widget_set_has_tooltip(map->area, TRUE);
    g_signal_connect(map->area, "query-tooltip", G_CALLBACK(on_tooltip), map);
}
