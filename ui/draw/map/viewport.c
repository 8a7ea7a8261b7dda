#include "draw/map/viewport.h"

#include "model/distance.h"
#include "model/roads.h"

#define RADIANS (G_PI / 180)
#define LEAST_CLOSE_UP 1.15  /* a smaller gain is not worth moving the picture for */
#define MOST_CLOSE_UP 0.6    /* times the root of the number of nodes: a few of them stay in view */
#define CLOSE_UP_MARGIN 0.03 /* of the picture, for the labels */

static DsPoint project(const DsViewport *view, DsPoint place) {
    if (!view->geographic)
        return place;
    double lat0 = view->origin.y * RADIANS, lat = place.y * RADIANS, lon = (place.x - view->origin.x) * RADIANS;
    double east = cos(lat) * sin(lon), north = cos(lat0) * sin(lat) - sin(lat0) * cos(lat) * cos(lon),
           sine = hypot(east, north);
    double distance = DS_EARTH_RADIUS_KM * atan2(sine, sin(lat0) * sin(lat) + cos(lat0) * cos(lat) * cos(lon));
    return sine > 0 ? (DsPoint){distance * east / sine, distance * north / sine} : (DsPoint){0, distance};
}

static DsPoint unproject(const DsViewport *view, DsPoint point) {
    if (!view->geographic)
        return point;
    double lat0 = view->origin.y * RADIANS, angle = fmin(hypot(point.x, point.y) / DS_EARTH_RADIUS_KM, G_PI),
           bearing = atan2(point.x, point.y);
    double sine = sin(lat0) * cos(angle) + cos(lat0) * sin(angle) * cos(bearing);
    double lon = atan2(sin(bearing) * sin(angle), cos(lat0) * cos(angle) - sin(lat0) * sin(angle) * cos(bearing));
    return (DsPoint){remainder(view->origin.x + lon / RADIANS, 360), asin(CLAMP(sine, -1, 1)) / RADIANS};
}

static DsPoint middle_of_globe(const DsInstance *instance) {
    g_autoptr(DsSolution) everything = ds_solution_new();
    ds_solution_add_route(everything, 0);
    for (int i = 0; i < instance->n_nodes; i++)
        ds_solution_add_stop(everything, i);
    return ds_route_centroid(instance, everything, 0);
}

typedef struct {
    DsPoint low, high;
} Bounds;

static void include(Bounds *bounds, DsPoint point) {
    bounds->low = (DsPoint){fmin(bounds->low.x, point.x), fmin(bounds->low.y, point.y)};
    bounds->high = (DsPoint){fmax(bounds->high.x, point.x), fmax(bounds->high.y, point.y)};
}

static Bounds bounds_of(const DsViewport *view, const DsInstance *instance, const bool *wanted) {
    Bounds bounds = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
    for (int i = 0; i < instance->n_nodes; i++)
        if (!wanted || wanted[i])
            include(&bounds, project(view, (DsPoint){instance->nodes[i].x, instance->nodes[i].y}));
    for (guint i = 0; !wanted && instance->roads && i < instance->roads->junctions->len; i++)
        include(&bounds, project(view, g_array_index(instance->roads->junctions, DsPoint, i)));
    return isinf(bounds.low.x) ? (Bounds){{0, 0}, {100, 60}} : bounds;
}

static DsViewport fit_within(const DsInstance *instance, const bool *wanted, double width, double height,
                             DsInsets insets, double most_zoom) {
    DsViewport view = {.geographic = ds_is_geographic(instance), .width = width, .height = height};
    if (view.geographic)
        view.origin = middle_of_globe(instance);
    Bounds bounds = bounds_of(&view, instance, wanted);
    DsPoint size = {bounds.high.x - bounds.low.x, bounds.high.y - bounds.low.y};
    double least = fmax(size.x, size.y) > 1e-12 ? fmax(size.x, size.y) / 1000 : wanted ? 1e-12 : 10;
    view.zoom = fmin(fmin(fmax(width - insets.left - insets.right, 10) / fmax(size.x, least),
                          fmax(height - insets.top - insets.bottom, 10) / fmax(size.y, least)),
                     most_zoom);
    view.centre = (DsPoint){(bounds.low.x + bounds.high.x) / 2, (bounds.low.y + bounds.high.y) / 2};
    ds_viewport_pan(&view, (insets.left - insets.right) / 2, (insets.top - insets.bottom) / 2);
    return view;
}

DsViewport ds_viewport_fit(const DsInstance *instance, const bool *wanted, double width, double height,
                           DsInsets insets) {
    return fit_within(instance, wanted, width, height, insets, INFINITY);
}

DsViewport ds_viewport_close_up(const DsInstance *instance, const bool *wanted, double width, double height,
                                DsInsets insets) {
    DsViewport whole = ds_viewport_fit(instance, NULL, width, height, insets);
    bool any = false;
    for (int i = 0; wanted && i < instance->n_nodes; i++)
        any |= wanted[i];
    if (!any)
        return whole;
    double room = CLOSE_UP_MARGIN * fmin(width, height);
    DsInsets wider = {insets.top + room, insets.right + room, insets.bottom + room, insets.left + room};
    DsViewport close =
        fit_within(instance, wanted, width, height, wider, MOST_CLOSE_UP * sqrt(instance->n_nodes) * whole.zoom);
    return close.zoom > LEAST_CLOSE_UP * whole.zoom ? close : whole;
}

/* The width in view changes evenly with the centre, so that the motion does not swing. */
DsViewport ds_viewport_between(const DsViewport *from, const DsViewport *to, double share) {
    DsViewport view = *to;
    view.zoom = 1 / (1 / from->zoom + share * (1 / to->zoom - 1 / from->zoom));
    view.centre.x = from->centre.x + share * (to->centre.x - from->centre.x);
    view.centre.y = from->centre.y + share * (to->centre.y - from->centre.y);
    return view;
}

DsPoint ds_viewport_to_screen(const DsViewport *view, DsPoint place) {
    DsPoint point = project(view, place);
    return (DsPoint){view->width / 2 + (point.x - view->centre.x) * view->zoom,
                     view->height / 2 - (point.y - view->centre.y) * view->zoom};
}

DsPoint ds_viewport_node(const DsViewport *view, const DsInstance *instance, int node) {
    return ds_viewport_to_screen(view, (DsPoint){instance->nodes[node].x, instance->nodes[node].y});
}

DsPoint ds_viewport_to_place(const DsViewport *view, DsPoint pixel) {
    return unproject(view, (DsPoint){view->centre.x + (pixel.x - view->width / 2) / view->zoom,
                                     view->centre.y - (pixel.y - view->height / 2) / view->zoom});
}

void ds_viewport_pan(DsViewport *view, double dx, double dy) {
    view->centre.x -= dx / view->zoom;
    view->centre.y += dy / view->zoom;
}

void ds_viewport_zoom(DsViewport *view, DsPoint pixel, double factor) {
    double dx = pixel.x - view->width / 2, dy = pixel.y - view->height / 2;
    ds_viewport_pan(view, -dx, -dy);
    view->zoom *= factor;
    ds_viewport_pan(view, dx, dy);
}

DsPoint *ds_viewport_nodes(const DsViewport *view, const DsInstance *instance) {
    DsPoint *points = g_new0(DsPoint, instance->n_nodes + 1);
    for (int i = 0; i < instance->n_nodes; i++)
        points[i] = ds_viewport_node(view, instance, i);
    return points;
}

bool ds_viewport_equal(const DsViewport *a, const DsViewport *b) {
    return a->zoom == b->zoom && a->centre.x == b->centre.x && a->centre.y == b->centre.y && a->width == b->width &&
           a->height == b->height;
}
