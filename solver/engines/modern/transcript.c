#include "engines/modern/transcript.h"

#include "engines/modern/change.h"

static void clear_part(gpointer part) {
    ds_solution_unref(((DsMovePart *)part)->solution);
}

void ds_transcript_clear(DsTranscript *transcript) {
    g_clear_pointer(&transcript->parts, g_array_unref);
}

void ds_transcript_add(DsTranscript *transcript, DsMovePartKind kind, const DsWorking *working) {
    if (!transcript->parts) {
        transcript->parts = g_array_new(FALSE, FALSE, sizeof(DsMovePart));
        g_array_set_clear_func(transcript->parts, clear_part);
    }
    DsMovePart part = {kind, ds_solution_new(), ds_shown_cost(working).penalty};
    ds_working_append_routes(working, part.solution);
    g_array_append_val(transcript->parts, part);
}

void ds_transcript_note_joined(DsTranscript *transcript, const DsWorking *working, int one, int other) {
    bool in_order = ds_change_position(working, one) < ds_change_position(working, other);
    transcript->joined[0] = ds_problem_last_order(working->problem, in_order ? one : other);
    transcript->joined[1] = ds_problem_first_order(working->problem, in_order ? other : one);
}

/* With its banned legs at their given lengths, and counted only if they cannot be driven at all. */
static DsRouteState as_given(const DsWorking *working, const DsWorkingRoute *route) {
    const DsSearchProblem *problem = working->problem;
    const int *nodes = route->stops.nodes;
    DsRouteState given = route->now;
    given.length = 0;
    given.banned = 0;
    for (int i = 0; i <= given.size; i++) {
        double leg = ds_leg_length(problem->instance, ds_problem_last_order(problem, nodes[i]),
                                   ds_problem_first_order(problem, nodes[i + 1]));
        given.length += isinf(leg) ? 0 : leg;
        given.banned += isinf(leg) != 0;
    }
    return given;
}

DsShownCost ds_shown_cost(const DsWorking *working) {
    const DsSearchProblem *problem = working->problem;
    DsShownCost figures = {working->totals.cost, 0};
    for (int slot = 0; slot < working->totals.n_slots; slot++) {
        const DsWorkingRoute *route = &working->routes[slot];
        if (route->now.size == 0)
            continue;
        DsRouteState given = route->now.banned > 0 || route->changed ? as_given(working, route) : route->now;
        figures.cost += problem->rate * (given.length - route->now.length);
        figures.penalty += ds_route_penalty(problem, &given);
    }
    for (int d = 0; d < problem->m; d++) {
        const DsWorkingDepot *depot = &working->depots[d];
        figures.penalty += depot->penalty * ds_depot_excess(problem, depot, depot->load, depot->routes);
    }
    return figures;
}
