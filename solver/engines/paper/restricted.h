/* Costs moves under duration limits or legs that cannot be driven, where sums of demand do not tell where routes end.
 * It walks each slice until the walk falls in step with that of the old vector, and takes the rest from a table. */
#pragma once

#include "engines/paper/move.h"
#include "engines/paper/walk.h"

typedef struct {
    DsWalk walk;    /* after this position */
    int next_depot; /* the first position after this one that is a depot, or the length */
} DsWaypoint;

/* Redoes the table for a vector that changed from position `first` on. */
void ds_waypoints_rebuild(const DsPricing *pricing, const int *vector, int length, int first, DsWaypoint *waypoints);
/* A void move costs INFINITY. */
DsCost ds_waypoints_evaluate(const DsPricing *pricing, const int *vector, const DsWaypoint *waypoints,
                             const DsMove *move);
