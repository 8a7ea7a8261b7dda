#include "io/export/routes.h"

#include "io/file.h"
#include "io/text/csv.h"
#include "model/diagnostics.h"
#include "model/distance.h"
#include "model/evaluation.h"

static void put_text(gpointer out, const char *text) {
    ds_csv_put_text(out, text, ',');
}

static void put_number(gpointer out, double value) {
    ds_csv_put_number(out, value, ',');
}

static void end_row(gpointer target) {
    GString *out = target;
    out->str[out->len - 1] = '\n';
}

static char *serialise_csv(const DsInstance *instance, const DsSolution *solution) {
    GString *out = g_string_new(NULL);
    ds_tabulate_stops(instance, solution, &(DsCellWriter){put_text, put_number, end_row, out});
    ds_csv_mark_encoding(out);
    return g_string_free(out, FALSE);
}

bool ds_route_sheet_save(const DsInstance *instance, const DsSolution *solution, const char *path, GError **error) {
    if (ds_file_has_extension(path, ".xlsx"))
        return ds_route_workbook_save(instance, solution, path, error);
    g_autofree char *text = ds_file_has_extension(path, ".geojson") ? ds_route_geojson(instance, solution)
                                                                    : serialise_csv(instance, solution);
    return ds_file_write(path, text, -1, error);
}

const char *ds_route_sheet_caveat(const DsInstance *instance, const char *path) {
    bool is_geojson = ds_file_has_extension(path, ".geojson");
    if (!is_geojson && !ds_file_has_extension(path, ".xlsx") && ds_count_assumptions(instance) > 0)
        return _(
            "A CSV file has no place for the assumptions behind these routes. The workbook and the report list them.");
    if (!is_geojson || ds_is_geographic(instance))
        return NULL;
    if (instance->laid_out)
        return _("The positions are estimated from the distances, so a GIS shows a sketch and not real places.");
    return _("The positions are plain x and y, not longitude and latitude. To see them on a map, give the layer their "
             "coordinate system in the GIS.");
}

void ds_put_units_and_assumptions(DsJsonWriter *writer, const DsInstance *instance) {
    g_auto(GStrv) assumptions = ds_instance_remarks(instance, false);
    ds_json_open(writer, "units", '{');
    ds_json_put_text(writer, "load", ds_unit_symbol(instance, DS_LOAD));
    ds_json_put_text(writer, "money", ds_unit_symbol(instance, DS_MONEY));
    ds_json_put_text(writer, "time", ds_unit_symbol(instance, DS_TIME));
    ds_json_put_text(writer, "length", ds_leg_symbol(instance));
    ds_json_put_text(writer, "period", ds_unit_symbol(instance, DS_PERIOD));
    ds_json_close(writer, '}');
    ds_json_open(writer, "assumptions", '[');
    for (char **assumption = assumptions; *assumption; assumption++)
        ds_json_put_text(writer, NULL, *assumption);
    ds_json_close(writer, ']');
}

int ds_count_assumptions(const DsInstance *instance) {
    g_auto(GStrv) assumptions = ds_instance_remarks(instance, false);
    return (int)g_strv_length(assumptions);
}

/* In the map's unit: the rules that round also scale, and that belongs to the cost. */
static double distance_of(const DsInstance *instance, DsEdge leg) {
    const DsNode *from = &instance->nodes[leg.from];
    const DsNode *to = &instance->nodes[leg.to];
    if (instance->matrix)
        return instance->matrix[(size_t)leg.from * instance->n_nodes + leg.to];
    return ds_straight_distance(instance, from->x, from->y, to->x, to->y);
}

GArray *ds_route_list_stops(const DsInstance *instance, const DsSolution *solution, int route) {
    int count = solution->routes[route].count;
    GArray *stops = g_array_new(FALSE, FALSE, sizeof(DsStop));
    DsStop stop = {solution->routes[route].depot, "depart", ds_route_load(instance, solution, route)};
    if (count == 0)
        return stops;
    g_array_append_val(stops, stop);
    for (int i = 0; i <= count; i++) {
        DsEdge leg = ds_route_leg(solution, route, i);
        stop.node = leg.to;
        stop.action = i < count ? "deliver" : "return";
        stop.on_board = i + 1 < count ? stop.on_board - instance->nodes[leg.to].demand : 0;
        stop.leg_distance = distance_of(instance, leg);
        stop.leg_cost = ds_distance(instance, leg.from, leg.to);
        stop.time_so_far += instance->nodes[leg.to].service_time;
        if (isfinite(stop.leg_distance)) {
            stop.distance_so_far += stop.leg_distance;
            stop.time_so_far += ds_travel_time(instance, leg.from, leg.to);
        }
        g_array_append_val(stops, stop);
    }
    return stops;
}

DsRouteTotals ds_route_totals(const DsInstance *instance, const DsSolution *solution, int route) {
    g_autoptr(GArray) stops = ds_route_list_stops(instance, solution, route);
    if (stops->len == 0)
        return (DsRouteTotals){0};
    const DsStop *last = &g_array_index(stops, DsStop, stops->len - 1);
    return (DsRouteTotals){ds_route_load(instance, solution, route), last->distance_so_far, last->time_so_far,
                           instance->nodes[last->node].route_cost + ds_route_distance(instance, solution, route)};
}

static void put_headings(const DsCellWriter *out, const char *spaced) {
    g_auto(GStrv) headings = g_strsplit(spaced, " ", -1);
    for (char **heading = headings; *heading; heading++)
        out->text(out->target, *heading);
}

static const char *position_headings(const DsInstance *instance) {
    return ds_is_geographic(instance) ? "lon lat" : "x y";
}

static void put_numbers(const DsCellWriter *out, const double *values, size_t count) {
    for (size_t i = 0; i < count; i++)
        out->number(out->target, values[i]);
}

static void put_label(const DsCellWriter *out, const DsInstance *instance, int node) {
    g_autofree char *label = ds_instance_label(instance, node);
    out->text(out->target, label);
}

static void put_stop(const DsCellWriter *out, const DsInstance *instance, const DsStop *stop) {
    const DsNode *node = &instance->nodes[stop->node];
    const double figures[] = {node->x,
                              node->y,
                              node->demand,
                              fabs(ds_tidy(stop->on_board)),
                              ds_tidy(stop->leg_distance),
                              ds_tidy(stop->distance_so_far),
                              ds_tidy(stop->leg_cost)};
    out->text(out->target, stop->action);
    out->number(out->target, node->id);
    put_label(out, instance, stop->node);
    put_numbers(out, figures, G_N_ELEMENTS(figures));
}

void ds_tabulate_stops(const DsInstance *instance, const DsSolution *solution, const DsCellWriter *out) {
    bool has_times = ds_has_times(instance);
    bool has_codes = ds_instance_has_codes(instance);
    put_headings(out, "route depot stop action id name");
    put_headings(out, position_headings(instance));
    put_headings(out, "delivered on_board leg_distance distance_so_far leg_cost");
    put_headings(out, has_times ? "time_so_far" : "");
    put_headings(out, has_codes ? "own_id" : "");
    out->end_row(out->target);
    for (int r = 0; r < solution->n_routes; r++) {
        g_autoptr(GArray) stops = ds_route_list_stops(instance, solution, r);
        for (guint i = 0; i < stops->len; i++) {
            const DsStop *stop = &g_array_index(stops, DsStop, i);
            out->number(out->target, r + 1);
            put_label(out, instance, solution->routes[r].depot);
            out->number(out->target, i);
            put_stop(out, instance, stop);
            if (has_times)
                out->number(out->target, ds_tidy(stop->time_so_far));
            if (has_codes)
                out->text(out->target, instance->nodes[stop->node].code);
            out->end_row(out->target);
        }
    }
}

void ds_tabulate_routes(const DsInstance *instance, const DsSolution *solution, const DsCellWriter *out) {
    bool has_times = ds_has_times(instance);
    put_headings(out, "route depot customers load capacity distance cost");
    put_headings(out, has_times ? "duration" : "");
    out->end_row(out->target);
    for (int r = 0; r < solution->n_routes; r++) {
        DsRouteTotals totals = ds_route_totals(instance, solution, r);
        const double figures[] = {solution->routes[r].count, ds_tidy(totals.load), instance->vehicle_capacity,
                                  ds_tidy(totals.distance), ds_tidy(totals.cost)};
        out->number(out->target, r + 1);
        put_label(out, instance, solution->routes[r].depot);
        put_numbers(out, figures, G_N_ELEMENTS(figures));
        if (has_times)
            out->number(out->target, ds_tidy(totals.duration));
        out->end_row(out->target);
    }
}

void ds_tabulate_depots(const DsInstance *instance, const DsSolution *solution, const DsCellWriter *out) {
    g_autoptr(DsEvaluation) evaluation = ds_evaluate(instance, solution);
    bool has_codes = ds_instance_has_codes(instance);
    put_headings(out, "id name state routes customers load capacity opening_cost");
    put_headings(out, position_headings(instance));
    put_headings(out, has_codes ? "own_id" : "");
    out->end_row(out->target);
    for (int d = 0; d < instance->n_depots; d++) {
        const DsNode *depot = &instance->nodes[d];
        const DsDepotUse *use = &evaluation->depots[d];
        const double figures[] = {use->routes, use->customers, ds_tidy(use->load), depot->capacity, depot->opening_cost,
                                  depot->x,    depot->y};
        out->number(out->target, depot->id);
        put_label(out, instance, d);
        out->text(out->target, use->open ? "open" : "closed");
        put_numbers(out, figures, G_N_ELEMENTS(figures));
        if (has_codes)
            out->text(out->target, depot->code);
        out->end_row(out->target);
    }
}

void ds_tabulate_costs(const DsInstance *instance, const DsSolution *solution, const DsCellWriter *out) {
    g_autoptr(DsEvaluation) evaluation = ds_evaluate(instance, solution);
    const double costs[] = {ds_tidy(evaluation->opening), ds_tidy(evaluation->vehicles), ds_tidy(evaluation->distance),
                            ds_tidy(evaluation->cost)};
    int assumptions = ds_count_assumptions(instance);
    put_headings(out, "instance feasible opening_cost vehicle_cost distance_cost total_cost");
    put_headings(out, instance->note ? "note" : "");
    put_headings(out, evaluation->feasible ? "" : "first_fault");
    put_headings(out, assumptions > 0 ? "assumptions" : "");
    out->end_row(out->target);
    out->text(out->target, instance->name);
    out->text(out->target, evaluation->feasible ? "yes" : "no");
    put_numbers(out, costs, G_N_ELEMENTS(costs));
    if (instance->note)
        out->text(out->target, instance->note);
    if (!evaluation->feasible)
        out->text(out->target, g_array_index(evaluation->violations, DsViolation, 0).message);
    if (assumptions > 0) {
        g_autofree char *pointer = g_strdup_printf("%d, listed on the sheet Assumptions", assumptions);
        out->text(out->target, pointer);
    }
    out->end_row(out->target);
}

void ds_tabulate_assumptions(const DsInstance *instance, const DsSolution *solution, const DsCellWriter *out) {
    g_auto(GStrv) assumptions = ds_instance_remarks(instance, false);
    put_headings(out, "assumed_or_left_out");
    out->end_row(out->target);
    for (char **assumption = assumptions; *assumption; assumption++) {
        out->text(out->target, *assumption);
        out->end_row(out->target);
    }
}
