#include "formats/route-tables.h"

#include "formats/route-stops.h"
#include "model/check.h"
#include "model/duration.h"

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
    g_autoptr(DsReport) report = ds_check(instance, solution);
    bool has_codes = ds_instance_has_codes(instance);
    put_headings(out, "id name state routes customers load capacity opening_cost");
    put_headings(out, position_headings(instance));
    put_headings(out, has_codes ? "own_id" : "");
    out->end_row(out->target);
    for (int d = 0; d < instance->n_depots; d++) {
        const DsNode *depot = &instance->nodes[d];
        const DsDepotUse *use = &report->depots[d];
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
    g_autoptr(DsReport) report = ds_check(instance, solution);
    const double costs[] = {ds_tidy(report->opening), ds_tidy(report->vehicles), ds_tidy(report->distance),
                            ds_tidy(report->cost)};
    put_headings(out, "instance feasible opening_cost vehicle_cost distance_cost total_cost");
    put_headings(out, instance->note ? "note" : "");
    put_headings(out, report->feasible ? "" : "first_fault");
    out->end_row(out->target);
    out->text(out->target, instance->name);
    out->text(out->target, report->feasible ? "yes" : "no");
    put_numbers(out, costs, G_N_ELEMENTS(costs));
    if (instance->note)
        out->text(out->target, instance->note);
    if (!report->feasible)
        out->text(out->target, g_array_index(report->violations, DsViolation, 0).message);
    out->end_row(out->target);
}
