/* The entrants of a round, and the planners that choose them. */
#pragma once

#include "modern/state.h"

typedef struct {
    DsModern *modern;
    int count;
    DsEntry entries[DS_MOST_LANES];
    bool sets[DS_MOST_LANES][DS_MAX_DEPOTS];
} DsField;

/* `set` NULL stands for the plan's own depots. */
DsEntry *ds_field_enter(DsField *field, const DsLinks *plan, const bool *set);

/* Each fills the field and returns the round's length in progress, or leaves it empty if its time is over. */
double ds_plan_scout_round(DsField *field);
double ds_plan_probe_round(DsField *field);
double ds_plan_semifinal_round(DsField *field);
double ds_plan_final_round(DsField *field);
double ds_plan_graft_round(DsField *field);

/* Takes a lane's result from a final or graft round, and returns whether it became a finalist. */
bool ds_finalists_offer(DsModern *modern, int lane);
/* Makes the leader of the standings a finalist too, if there is room. */
void ds_finalists_add_leader(DsModern *modern);

static inline const DsLinks *ds_placed_plan(const DsModern *modern, int place) {
    return modern->standings.state.count > 0 ? ds_standings_plan(&modern->standings, place) : modern->fallback;
}

/* The even number of lanes, up to `most`, that can each have `each` of these moves. Even numbers share out well among
 * threads. */
static inline int ds_lanes_for(double moves, double each, int most) {
    return 2 * (int)fmin(moves / each / 2, most / 2.0);
}
