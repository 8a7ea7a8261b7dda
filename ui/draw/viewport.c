#include "draw/viewport.h"

#include "model/distance.h"

#define RADIANS (G_PI / 180)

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

DsViewport ds_viewport_fit(const DsInstance *instance, const bool *wanted, double width, double height, double scale) {
    DsViewport view = {.geographic = instance->rule == DS_RULE_GREAT_CIRCLE, .width = width, .height = height};
    if (view.geographic)
        view.origin = middle_of_globe(instance);
    DsPoint low = {INFINITY, INFINITY}, high = {-INFINITY, -INFINITY};
    for (int i = 0; i < instance->n_nodes; i++) {
        if (wanted && !wanted[i])
            continue;
        DsPoint point = project(&view, (DsPoint){instance->nodes[i].x, instance->nodes[i].y});
        low = (DsPoint){fmin(low.x, point.x), fmin(low.y, point.y)};
        high = (DsPoint){fmax(high.x, point.x), fmax(high.y, point.y)};
    }
    if (isinf(low.x)) {
        low = (DsPoint){0, 0};
        high = (DsPoint){100, 60};
    }
    double margin = 20 * scale, legend = 32 * scale, span = fmax(high.x - low.x, high.y - low.y),
           least = span > 1e-12 ? span / 1000 : 10;
    view.zoom = fmin(fmax(width - 2 * margin, 10) / fmax(high.x - low.x, least),
                     fmax(height - 2 * margin - legend, 10) / fmax(high.y - low.y, least));
    view.centre = (DsPoint){(low.x + high.x) / 2, (low.y + high.y) / 2 - legend / 2 / view.zoom};
    return view;
}

DsPoint ds_viewport_to_screen(const DsViewport *view, DsPoint place) {
    DsPoint point = project(view, place);
    return (DsPoint){view->width / 2 + (point.x - view->centre.x) * view->zoom,
                     view->height / 2 - (point.y - view->centre.y) * view->zoom};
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
        points[i] = ds_viewport_to_screen(view, (DsPoint){instance->nodes[i].x, instance->nodes[i].y});
    return points;
}
