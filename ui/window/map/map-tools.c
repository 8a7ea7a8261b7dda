#include "window/map/map-tools.h"

#include <gtk/gtk.h>

#include "draw/map/map.h"
#include "model/edit.h"
#include "session/document/editing.h"
#include "session/playback/running.h"
#include "session/view/viewing.h"

enum { DRAG_THRESHOLD = 4, DROP_REACH = 40, KILOMETRES_PER_DEGREE = 111 };

/* Rounded to what a pixel can tell apart, so that places made by hand have short coordinates. */
static DsPoint place_at(const DsViewport *view, DsPoint pixel) {
    DsPoint place = ds_viewport_to_place(view, pixel);
    double digits = ceil(log10(view->zoom * (view->geographic ? KILOMETRES_PER_DEGREE : 1)));
    double unit = pow(10, fabs(digits));
    if (digits < 0)
        return (DsPoint){round(place.x / unit) * unit, round(place.y / unit) * unit};
    return (DsPoint){round(place.x * unit) / unit, round(place.y * unit) / unit};
}

void ds_drag_clear(DsDrag *drag) {
    drag->kind = DS_DRAG_NONE;
    g_clear_pointer(&drag->instance, ds_instance_unref);
    g_clear_pointer(&drag->routes, ds_solution_unref);
}

static bool adds_to_selection(void) {
    GdkSeat *seat = gdk_display_get_default_seat(gdk_display_get_default());
    GdkDevice *keyboard = seat ? gdk_seat_get_keyboard(seat) : NULL;
    return keyboard && gdk_device_get_modifier_state(keyboard) & (GDK_SHIFT_MASK | GDK_CONTROL_MASK);
}

void ds_drag_begin(DsDrag *drag, DsSession *session, const DsScene *scene, DsPoint pixel) {
    DsPick pick = ds_hit(scene, pixel);
    DsTool tool = ds_session_tool(session);
    ds_drag_clear(drag);
    *drag = (DsDrag){DS_DRAG_PAN, .node = pick.node, .pressed = pixel, .last = pixel};
    if (tool == DS_TOOL_MOVE && pick.kind == DS_PICK_NODE)
        drag->kind = DS_DRAG_NODE;
    if (tool == DS_TOOL_REROUTE && pick.kind != DS_PICK_NONE && !ds_is_depot(scene->instance, pick.node))
        drag->kind = ds_pick_is_route(pick) ? DS_DRAG_ROUTE : DS_DRAG_CUSTOMER;
    if (tool <= DS_TOOL_MOVE && adds_to_selection())
        drag->kind = DS_DRAG_BOX;
    else if (drag->kind != DS_DRAG_PAN)
        ds_session_play(session, false);
}

/* The routes if the customer or route were dropped here; NULL if it cannot go here. */
static DsSolution *dropped_routes(const DsDrag *drag, const DsScene *scene, DsPoint pixel) {
    const DsSolution *solution = scene->solution;
    int depot = ds_hit_depot(scene, pixel);
    int own = ds_solution_route_of(solution, drag->node);
    if (depot >= 0 && scene->instance->nodes[depot].force == DS_FORCE_SHUT)
        return NULL;
    if (drag->kind == DS_DRAG_ROUTE)
        return depot >= 0 && own >= 0 && depot != solution->routes[own].depot ? ds_edit_move_route(solution, own, depot)
                                                                              : NULL;
    if (depot >= 0)
        return ds_edit_move_customer(solution, drag->node, -1, depot);
    int leg = 0;
    int route = ds_hit_leg(scene, pixel, DROP_REACH, drag->node, &leg);
    return route >= 0 ? ds_edit_move_customer(solution, drag->node, route, leg) : NULL;
}

static void preview_place(DsDrag *drag, DsSession *session, const DsScene *scene, DsPoint pixel) {
    if (!drag->instance)
        drag->instance = ds_edit_copy(scene->instance);
    /* A selected place takes the others with it. */
    bool moves_selection = ds_session_is_selected(session, drag->node);
    DsPoint from = ds_scene_pixel(scene, drag->node);
    for (int i = 0; i < scene->instance->n_nodes; i++) {
        if (moves_selection ? !ds_session_is_selected(session, i) : i != drag->node)
            continue;
        DsPoint own = ds_scene_pixel(scene, i);
        DsPoint place = place_at(&scene->view, (DsPoint){pixel.x + (own.x - from.x), pixel.y + (own.y - from.y)});
        drag->instance->nodes[i].x = place.x;
        drag->instance->nodes[i].y = place.y;
    }
    if (scene->solution->n_routes > 0)
        ds_session_remark(session, ds_describe_change(drag->instance, scene->evaluation->cost, scene->solution));
}

static void preview_routes(DsDrag *drag, DsSession *session, const DsScene *scene, DsPoint pixel) {
    g_clear_pointer(&drag->routes, ds_solution_unref);
    drag->routes = dropped_routes(drag, scene, pixel);
    if (drag->routes)
        ds_session_remark(session, ds_describe_change(scene->instance, scene->evaluation->cost, drag->routes));
    else
        ds_session_set_tool(session, DS_TOOL_REROUTE);
}

DsPoint ds_drag_update(DsDrag *drag, DsSession *session, const DsScene *scene, DsPoint pixel) {
    DsPoint moved = {pixel.x - drag->last.x, pixel.y - drag->last.y};
    drag->has_moved |= hypot(pixel.x - drag->pressed.x, pixel.y - drag->pressed.y) > DRAG_THRESHOLD;
    if (!drag->has_moved || drag->kind == DS_DRAG_NONE)
        return (DsPoint){0, 0};
    drag->last = pixel;
    if (drag->kind == DS_DRAG_PAN)
        return moved;
    if (drag->kind == DS_DRAG_NODE)
        preview_place(drag, session, scene, pixel);
    else if (drag->kind != DS_DRAG_BOX)
        preview_routes(drag, session, scene, pixel);
    return (DsPoint){0, 0};
}

static void click(DsSession *session, const DsScene *scene, DsPoint pixel) {
    DsPick pick = ds_hit(scene, pixel);
    DsTool tool = ds_session_tool(session);
    if ((tool == DS_TOOL_CUSTOMER || tool == DS_TOOL_DEPOT) && pick.kind != DS_PICK_NODE) {
        ds_session_add_node(session, tool == DS_TOOL_DEPOT, place_at(&scene->view, pixel));
    } else if (tool != DS_TOOL_PERTURB) {
        ds_session_select(session, pick);
    } else if (pick.kind != DS_PICK_NONE && !ds_is_depot(scene->instance, pick.node)) {
        ds_session_set_tool(session, DS_TOOL_SELECT);
        ds_session_escape(session, DS_COMMAND_PERTURB, pick.node, false);
    }
}

static bool is_between(double value, double a, double b) {
    return value >= MIN(a, b) && value <= MAX(a, b);
}

/* A box adds what is in it. A click adds a place or takes it away. */
static void extend_selection(const DsDrag *drag, DsSession *session, const DsScene *scene) {
    g_autofree bool *nodes = ds_session_selection(session);
    DsPick pick = drag->has_moved ? (DsPick){0} : ds_hit(scene, drag->pressed);
    for (int i = 0; drag->has_moved && i < scene->instance->n_nodes; i++) {
        DsPoint at = ds_scene_pixel(scene, i);
        nodes[i] |= is_between(at.x, drag->pressed.x, drag->last.x) && is_between(at.y, drag->pressed.y, drag->last.y);
    }
    if (pick.kind == DS_PICK_NODE)
        nodes[pick.node] = !nodes[pick.node];
    int last = scene->instance->n_nodes - 1;
    while (last >= 0 && !nodes[last])
        last--;
    ds_session_select_nodes(session, nodes, pick.kind == DS_PICK_NODE ? pick.node : last);
}

void ds_drag_draw(const DsDrag *drag, cairo_t *cr, const DsScene *scene) {
    if (drag->kind != DS_DRAG_BOX || !drag->has_moved)
        return;
    g_auto(DsPen) pen = ds_pen_begin(cr, &scene->theme);
    cairo_rectangle(cr, drag->pressed.x, drag->pressed.y, drag->last.x - drag->pressed.x,
                    drag->last.y - drag->pressed.y);
    ds_pen_colour(&pen, scene->theme.accent, 0.12);
    cairo_fill_preserve(cr);
    ds_pen_stroke(&pen, scene->theme.accent, 1.2, true);
}

void ds_drag_end(DsDrag *drag, DsSession *session, const DsScene *scene) {
    g_autoptr(DsInstance) instance = g_steal_pointer(&drag->instance);
    g_autoptr(DsSolution) routes = g_steal_pointer(&drag->routes);
    DsDragKind kind = drag->kind;
    ds_drag_clear(drag);
    if (kind == DS_DRAG_BOX)
        extend_selection(drag, session, scene);
    else if (kind != DS_DRAG_NONE && !drag->has_moved)
        click(session, scene, drag->pressed);
    else if (instance)
        ds_session_edit(session, instance);
    else if (routes)
        ds_session_edit_routes(session, routes);
}
