/* Finds the node, centroid or route under a point of the map. */
#include "draw/map/map.h"
#include "model/roads.h"

static int nearest_node(const DsScene *scene, DsPoint pixel, int count, double reach) {
    int nearest = -1;
    for (int i = 0; i < count; i++) {
        double distance = ds_pixels_between(pixel, ds_scene_pixel(scene, i));
        distance -= ds_is_depot(scene->instance, i) ? 4 * scene->theme.scale : 0;
        nearest = distance < reach ? i : nearest;
        reach = MIN(reach, distance);
    }
    return nearest;
}

int ds_hit_depot(const DsScene *scene, DsPoint pixel) {
    return nearest_node(scene, pixel, scene->instance->n_depots, 14 * scene->theme.scale);
}

static double distance_to_segment(DsPoint pixel, DsPoint a, DsPoint b) {
    double along = ((pixel.x - a.x) * (b.x - a.x) + (pixel.y - a.y) * (b.y - a.y)) /
                   MAX(1e-9, (b.x - a.x) * (b.x - a.x) + (b.y - a.y) * (b.y - a.y));
    return ds_pixels_between(pixel, ds_between(a, b, CLAMP(along, 0, 1)));
}

static double distance_to_road(const DsScene *scene, DsPoint pixel, DsEdge edge, GArray *path) {
    double distance = INFINITY;
    ds_leg_path(scene->instance, edge.from, edge.to, path);
    for (guint i = 1; i < path->len; i++)
        distance =
            fmin(distance,
                 distance_to_segment(pixel, ds_viewport_to_screen(&scene->view, g_array_index(path, DsPoint, i - 1)),
                                     ds_viewport_to_screen(&scene->view, g_array_index(path, DsPoint, i))));
    return distance;
}

int ds_hit_leg(const DsScene *scene, DsPoint pixel, double reach, int avoided, int *leg) {
    g_autofree DsPoint *points = ds_viewport_nodes(&scene->view, scene->instance);
    g_autoptr(GArray) path = g_array_new(FALSE, FALSE, sizeof(DsPoint));
    int nearest = -1;
    for (int r = 0; r < scene->solution->n_routes; r++)
        for (int i = 0; scene->solution->routes[r].count > 0 && i <= scene->solution->routes[r].count; i++) {
            DsEdge edge = ds_route_leg(scene->solution, r, i);
            double distance = scene->instance->roads ? distance_to_road(scene, pixel, edge, path)
                                                     : distance_to_segment(pixel, points[edge.from], points[edge.to]);
            if (distance >= reach || edge.from == avoided || edge.to == avoided)
                continue;
            reach = distance;
            nearest = r;
            *leg = i;
        }
    return nearest;
}

DsPick ds_hit(const DsScene *scene, DsPoint pixel) {
    const DsSolution *solution = scene->solution;
    int node = nearest_node(scene, pixel, scene->instance->n_nodes, 9 * scene->theme.scale), leg = 0;
    if (node >= 0)
        return (DsPick){DS_PICK_NODE, node};
    for (int r = 0; ds_scene_has_centroids(scene) && r < solution->n_routes; r++)
        if (solution->routes[r].count > 0 &&
            ds_pixels_between(pixel,
                              ds_viewport_to_screen(&scene->view, ds_route_centroid(scene->instance, solution, r))) <
                7 * scene->theme.scale)
            return (DsPick){DS_PICK_CENTROID, ds_route_stops(solution, r)[0]};
    int route = ds_hit_leg(scene, pixel, 6 * scene->theme.scale, -1, &leg);
    return route < 0 ? (DsPick){DS_PICK_NONE, 0} : (DsPick){DS_PICK_ROUTE, ds_route_stops(solution, route)[0]};
}
