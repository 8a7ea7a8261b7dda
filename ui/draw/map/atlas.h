/* What the map works out once for an instance: a hue for each depot, and which customers share an address. */
#pragma once

#include "model/evaluation.h"

typedef struct {
    int n_depots;
    int *hues;    /* by depot */
    bool *open;   /* by depot, as last seen */
    bool settled; /* whether it has seen a solution */
    int *sharing; /* by node: how many customers are at the address for the first of them, 0 for the others */
    double total_demand, largest_demand;
} DsAtlas;

/* If `earlier` is of the same depots, perhaps since edited, they keep their hues. It may be NULL. */
DsAtlas *ds_atlas_new(const DsInstance *instance, const DsAtlas *earlier);
void ds_atlas_free(DsAtlas *atlas);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DsAtlas, ds_atlas_free)

/* Hues stay as they are through a run, except that a depot gets another when an open neighbour has the same. */
void ds_atlas_follow(DsAtlas *atlas, const DsInstance *instance, const DsEvaluation *evaluation);
