/* What the planners of all rounds share. */
#include "engines/modern/rounds/plan.h"

DsStart *ds_plan_add_chain(DsRoundPlan *plan, const DsLinks *links, const bool *set) {
    DsModern *modern = plan->modern;
    const DsSearchProblem *problem = modern->problem;
    bool *own = plan->sets[plan->count];
    if (set)
        memcpy(own, set, problem->m);
    else
        ds_links_depots(problem, links, own);
    if (!memchr(own, true, problem->m))
        ds_problem_usable_depots(problem, own);
    guint8 *tried = ds_standings_tried(modern, ds_hash_depots(problem, own));
    *tried += *tried < G_MAXUINT8;
    plan->starts[plan->count] = (DsStart){.links = links,
                                          .set = own,
                                          .prepaid = true,
                                          .by_savings = modern->problem->n >= LEAST_CUSTOMERS_FOR_SAVINGS,
                                          .any_depot = modern->state.standings.count == 0,
                                          .seed = ds_random_bits(&modern->state.random)};
    return &plan->starts[plan->count++];
}

bool ds_needs_routes(const DsModern *modern, int routes) {
    const DsSearchProblem *problem = modern->problem;
    const DsLinks *leader = ds_leader_links(modern, 0);
    double duration = 0;
    for (int c = problem->m; c < problem->size && problem->metric.timed; c++)
        duration += problem->service[c] + ds_metric_length(&problem->metric, leader[c].previous, c);
    double longest = 0;
    for (int d = 0; d < problem->m; d++)
        longest = fmax(longest, problem->duration_limit[d]);
    return problem->total_demand >= routes * problem->vehicle_limit || duration > routes * longest;
}

bool ds_suits_regions(const DsModern *modern) {
    return modern->problem->n >= LEAST_CUSTOMERS_FOR_REGIONS && ds_needs_routes(modern, LEAST_ROUTES_FOR_REGIONS);
}
