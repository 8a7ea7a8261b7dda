/* The cooling schedule, as a function of the settings. */
#pragma once

#include "engines/paper/paper.h"

/* The temperature of the next level. */
double ds_schedule_cool(const DsSettings *settings, double temperature);
/* How many more levels the run takes if it finds no new best. INFINITY if it would never stop. */
double ds_schedule_levels_left(const DsSettings *settings, double temperature, int stale_levels);
/* For DsEngineClass. */
int ds_schedule_plan(const DsSettings *settings, double *temperatures, int count);
