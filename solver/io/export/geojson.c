#include "io/export/routes.h"
#include "io/text/json.h"
#include "model/diagnostics.h"
#include "model/evaluation.h"
#include "model/roads.h"

#define ANTIMERIDIAN 180.0
/* Without this a GIS takes any GeoJSON for degrees, and puts a plane's points somewhere on Earth. */
#define PLANE_CRS "LOCAL_CS[\"Plain x and y\",UNIT[\"unit\",1]]"

static DsPoint within_bounds(const DsInstance *instance, DsPoint point) {
    return (DsPoint){ds_is_geographic(instance) ? remainder(point.x, 2 * ANTIMERIDIAN) : point.x, point.y};
}

static void put_position(DsJsonWriter *writer, const char *key, DsPoint point) {
    ds_json_open(writer, key, '[');
    ds_json_put_number(writer, NULL, point.x);
    ds_json_put_number(writer, NULL, point.y);
    ds_json_close(writer, ']');
}

/* The route's DsPoints, along the roads if there are any. */
static GArray *trace_route(const DsInstance *instance, const DsSolution *solution, int route) {
    GArray *line = g_array_new(FALSE, FALSE, sizeof(DsPoint));
    g_autoptr(GArray) path = g_array_new(FALSE, FALSE, sizeof(DsPoint));
    for (int leg = 0; leg <= solution->routes[route].count; leg++) {
        DsEdge edge = ds_route_leg(solution, route, leg);
        ds_leg_path(instance, edge.from, edge.to, path);
        for (guint i = leg > 0; i < path->len; i++) {
            DsPoint point = within_bounds(instance, g_array_index(path, DsPoint, i));
            g_array_append_val(line, point);
        }
    }
    return line;
}

static bool crosses_antimeridian(const GArray *line, guint end) {
    return end > 0 &&
           fabs(g_array_index(line, DsPoint, end).x - g_array_index(line, DsPoint, end - 1).x) > ANTIMERIDIAN;
}

/* Ends one part of a line at longitude 180, and begins the next on its other side. */
static void cut_line(DsJsonWriter *writer, DsPoint from, DsPoint to) {
    double edge = copysign(ANTIMERIDIAN, from.x);
    double span = to.x + 2 * edge - from.x;
    double latitude = span == 0 ? from.y : from.y + (to.y - from.y) * (edge - from.x) / span;
    put_position(writer, NULL, (DsPoint){edge, latitude});
    ds_json_close(writer, ']');
    ds_json_open(writer, NULL, '[');
    put_position(writer, NULL, (DsPoint){-edge, latitude});
}

static void put_line(DsJsonWriter *writer, const GArray *line, bool geographic) {
    bool in_parts = false;
    for (guint i = 0; geographic && i < line->len; i++)
        in_parts |= crosses_antimeridian(line, i);
    ds_json_put_text(writer, "type", in_parts ? "MultiLineString" : "LineString");
    ds_json_open(writer, "coordinates", '[');
    if (in_parts)
        ds_json_open(writer, NULL, '[');
    for (guint i = 0; i < line->len; i++) {
        if (in_parts && crosses_antimeridian(line, i))
            cut_line(writer, g_array_index(line, DsPoint, i - 1), g_array_index(line, DsPoint, i));
        put_position(writer, NULL, g_array_index(line, DsPoint, i));
    }
    if (in_parts)
        ds_json_close(writer, ']');
    ds_json_close(writer, ']');
}

static void begin_geometry(DsJsonWriter *writer) {
    ds_json_open(writer, NULL, '{');
    ds_json_put_text(writer, "type", "Feature");
    ds_json_open(writer, "geometry", '{');
}

static void begin_properties(DsJsonWriter *writer, const char *kind) {
    ds_json_close(writer, '}');
    ds_json_open(writer, "properties", '{');
    ds_json_put_text(writer, "kind", kind);
}

static void end_feature(DsJsonWriter *writer) {
    ds_json_close(writer, '}');
    ds_json_close(writer, '}');
}

static void put_label(DsJsonWriter *writer, const char *key, const DsInstance *instance, int node) {
    g_autofree char *label = ds_instance_label(instance, node);
    ds_json_put_text(writer, key, label);
}

static void put_route(DsJsonWriter *writer, const DsInstance *instance, const DsSolution *solution, int route,
                      bool is_feasible, bool has_times) {
    g_autoptr(GArray) line = trace_route(instance, solution, route);
    DsRouteTotals totals = ds_route_totals(instance, solution, route);
    begin_geometry(writer);
    put_line(writer, line, ds_is_geographic(instance));
    begin_properties(writer, "route");
    ds_json_put_number(writer, "route", route + 1);
    put_label(writer, "depot", instance, solution->routes[route].depot);
    ds_json_put_number(writer, "customers", solution->routes[route].count);
    ds_json_put_number(writer, "load", ds_tidy(totals.load));
    ds_json_put_number(writer, "distance", ds_tidy(totals.distance));
    ds_json_put_number(writer, "cost", ds_tidy(totals.cost));
    if (has_times)
        ds_json_put_number(writer, "duration", ds_tidy(totals.duration));
    ds_json_put_boolean(writer, "plan_feasible", is_feasible);
    end_feature(writer);
}

/* The number is not called "id", which a GIS would take for the feature's own. */
static void begin_place(DsJsonWriter *writer, const DsInstance *instance, int node) {
    const DsNode *place = &instance->nodes[node];
    begin_geometry(writer);
    ds_json_put_text(writer, "type", "Point");
    put_position(writer, "coordinates", within_bounds(instance, (DsPoint){place->x, place->y}));
    begin_properties(writer, ds_is_depot(instance, node) ? "depot" : "customer");
    ds_json_put_number(writer, "number", place->id);
    put_label(writer, "name", instance, node);
    if (place->code)
        ds_json_put_text(writer, "own_id", place->code);
}

static void put_depots(DsJsonWriter *writer, const DsInstance *instance, const DsEvaluation *evaluation) {
    for (int d = 0; d < instance->n_depots; d++) {
        begin_place(writer, instance, d);
        ds_json_put_boolean(writer, "open", evaluation->depots[d].open);
        ds_json_put_number(writer, "customers", evaluation->depots[d].customers);
        ds_json_put_number(writer, "load", ds_tidy(evaluation->depots[d].load));
        ds_json_put_number(writer, "capacity", instance->nodes[d].capacity);
        end_feature(writer);
    }
}

static void put_deliveries(DsJsonWriter *writer, const DsInstance *instance, const DsSolution *solution, int route) {
    for (int i = 0; i < solution->routes[route].count; i++) {
        int customer = ds_route_stops(solution, route)[i];
        begin_place(writer, instance, customer);
        ds_json_put_number(writer, "route", route + 1);
        ds_json_put_number(writer, "stop", i + 1);
        put_label(writer, "depot", instance, solution->routes[route].depot);
        ds_json_put_number(writer, "demand", instance->nodes[customer].demand);
        end_feature(writer);
    }
}

static void put_plane_crs(DsJsonWriter *writer) {
    ds_json_open(writer, "crs", '{');
    ds_json_put_text(writer, "type", "name");
    ds_json_open(writer, "properties", '{');
    ds_json_put_text(writer, "name", PLANE_CRS);
    ds_json_close(writer, '}');
    ds_json_close(writer, '}');
}

/* A GIS ignores members that it does not know, but shows this one with the layer. */
static void put_description(DsJsonWriter *writer, const DsInstance *instance) {
    g_auto(GStrv) assumptions = ds_instance_remarks(instance, false);
    g_autofree char *description = g_strjoinv(" ", assumptions);
    if (*description)
        ds_json_put_text(writer, "description", description);
}

char *ds_route_geojson(const DsInstance *instance, const DsSolution *solution) {
    g_autoptr(DsEvaluation) evaluation = ds_evaluate(instance, solution);
    DsJsonWriter writer = ds_json_begin(2);
    ds_json_put_text(&writer, "type", "FeatureCollection");
    if (!ds_is_geographic(instance))
        put_plane_crs(&writer);
    put_description(&writer, instance);
    ds_put_units_and_assumptions(&writer, instance);
    ds_json_open(&writer, "features", '[');
    bool has_times = ds_has_times(instance);
    for (int r = 0; r < solution->n_routes; r++)
        if (solution->routes[r].count > 0)
            put_route(&writer, instance, solution, r, evaluation->feasible, has_times);
    put_depots(&writer, instance, evaluation);
    for (int r = 0; r < solution->n_routes; r++)
        put_deliveries(&writer, instance, solution, r);
    ds_json_close(&writer, ']');
    return ds_json_finish(&writer);
}
