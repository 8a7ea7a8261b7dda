/* The cost of a stage's routes as a sum, on one line across the map. */
#pragma once

#include "draw/map/map.h"

enum { DS_BILL_HEIGHT = 30 /* before the theme's scale */ };

/* The scene has a stage. */
void ds_draw_bill(const DsPen *pen, const DsScene *scene, double top);
