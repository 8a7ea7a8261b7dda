#pragma once

#include "draw/map/layers.h"

/* The names of the ground's towns, in the room that the instance's own labels have left, and the base map's credit. */
void ds_map_draw_towns(const DsMapPainter *map, DsLabeller *labeller);
