/* Finds what is under a point of the map. */
#pragma once

#include "draw/map.h"

/* A node if one is near; else a centroid, if they are shown; else a route. */
DsPick ds_hit(const DsScene *scene, DsPoint pixel);
/* The nearest depot within reach, or -1. */
int ds_hit_depot(const DsScene *scene, DsPoint pixel);
/* The route of the nearest leg within `reach` pixels that does not touch the node `avoided`, or -1. */
int ds_hit_leg(const DsScene *scene, DsPoint pixel, double reach, int avoided, int *leg);
