/* The entrants of a round, and the planners that choose them. */
#pragma once

#include "engines/modern/rounds/state.h"

typedef struct {
    DsModern *modern;
    int count;
    bool in_regions; /* the one entrant is annealed in regions */
    bool continues;  /* from the regions as they were last gathered, instead of from its start */
    DsStart starts[MOST_SOLUTIONS];
    double multipliers[MOST_SOLUTIONS][DS_MAX_DEPOTS];
    bool sets[MOST_SOLUTIONS][DS_MAX_DEPOTS];
} DsRoundPlan;

/* `set` NULL stands for the depots of `links`. */
DsStart *ds_plan_add_chain(DsRoundPlan *plan, const DsLinks *links, const bool *set);
/* Whether the demand, or the time that it takes, calls for about this many routes or more. */
bool ds_needs_routes(const DsModern *modern, int routes);
/* Whether the problem is better annealed as one solution in regions than as several that trade routes. */
bool ds_suits_regions(const DsModern *modern);

/* Each adds entrants and returns the round's length in progress, or adds none if its time is over. */
double ds_plan_quick_anneal(DsRoundPlan *plan);
double ds_plan_screening(DsRoundPlan *plan);
double ds_plan_depot_search(DsRoundPlan *plan);
double ds_plan_semifinal(DsRoundPlan *plan);
double ds_plan_final(DsRoundPlan *plan);
double ds_plan_exchanges(DsRoundPlan *plan);
double ds_plan_refinement(DsRoundPlan *plan);

static inline const DsLinks *ds_leader_links(const DsModern *modern, int place) {
    return modern->state.standings.count > 0 ? ds_standings_links(modern, place) : modern->closest;
}

/* The even number of chains, up to `most`, that can each have `each` of these moves. Even numbers share out well among
 * threads. */
static inline int ds_chains_for(double moves, double each, int most) {
    return 2 * (int)fmin(moves / each / 2, most / 2.0);
}

/* The results of the final, which grafts go on to improve. */

/* Takes a chain's result from a final or graft round, and returns whether it became a finalist. */
bool ds_finalists_offer(DsModern *modern, int index);
/* Makes finalists of the few leaders in the standings that the final has not bettered. */
void ds_finalists_add_leaders(DsModern *modern);
