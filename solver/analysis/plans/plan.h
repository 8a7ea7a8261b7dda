/* A solution together with its instance and its costing. Reference-counted and read-only. */
#pragma once

#include "model/evaluation.h"

typedef struct {
    DsInstance *instance;
    DsSolution *solution;
    DsEvaluation *evaluation;
} DsPlan;

DsPlan *ds_plan_new(const DsInstance *instance, const DsSolution *solution);
DsPlan *ds_plan_ref(const DsPlan *plan);
void ds_plan_unref(DsPlan *plan);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DsPlan, ds_plan_unref)

/* By node: the depot that serves it, or -1. */
int *ds_plan_depots_by_node(const DsPlan *plan);
/* The length of all its routes, before the cost per distance. */
double ds_plan_distance(const DsPlan *plan);
