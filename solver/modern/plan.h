/* A solution at rest: each customer's two neighbours, indexed by node. A route's ends link to its depot. */
#pragma once

#include "model/solution.h"
#include "modern/ground.h"

typedef struct {
    int previous, next;
} DsLinks;

/* Solutions are in the user's numbering, and plans in the ground's. */
DsSolution *ds_plan_to_solution(const DsGround *ground, const DsLinks *plan);
void ds_plan_from_solution(const DsGround *ground, const DsSolution *solution, DsLinks *plan);
/* Sets a flag for each depot that has a route or is forced open. */
void ds_plan_depots(const DsGround *ground, const DsLinks *plan, bool *set);
/* A set of depots as one number, to tell sets apart. */
uint64_t ds_set_key(const DsGround *ground, const bool *set);
