/* The plan of a round says which chains it has and how each starts. Each kind of round has a planner that fills it
 * in. */
#pragma once

#include "engines/modern/rounds/state.h"

typedef struct {
    DsModern *modern;
    int count;
    bool in_regions; /* its one solution is annealed in regions */
    bool continues;  /* it goes on from the regions as they were last gathered */
    DsStart starts[MOST_SOLUTIONS];
    double multipliers[MOST_SOLUTIONS][DS_MAX_DEPOTS];
    bool sets[MOST_SOLUTIONS][DS_MAX_DEPOTS];
} DsRoundPlan;

/* Adds a chain, and returns its start to be adjusted. If `set` is NULL, it uses the depots of `links`. */
DsStart *ds_plan_add_chain(DsRoundPlan *plan, const DsLinks *links, const bool *set);
/* Whether the demand or the duration limits call for about this many routes or more. */
bool ds_needs_routes(const DsModern *modern, int routes);
/* Whether the problem is better annealed as one solution in regions than as several that trade routes. */
bool ds_suits_regions(const DsModern *modern);

/* Each adds chains and returns the round's length as a share of the run, or adds none if no such round is due. */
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

/* How many chains, up to `most`, can each get `each` of these moves. The number is even, to keep two threads busy. */
static inline int ds_chains_for(double moves, double each, int most) {
    return 2 * (int)fmin(moves / each / 2, most / 2.0);
}

/* Takes a chain's result from a final or a round of exchanges, and returns whether it became a finalist. */
bool ds_finalists_offer(DsModern *modern, int index);
/* Adds the leaders of the standings to the finalists, if they are close to the best and not among them already. */
void ds_finalists_add_leaders(DsModern *modern);
