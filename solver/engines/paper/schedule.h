/* The cooling schedule and the stop rule, as functions of the settings. */
#pragma once

#include "engines/paper/paper.h"

double ds_schedule_cool(const DsSettings *settings, double temperature);
bool ds_schedule_is_over(const DsSettings *settings, double temperature, int stale_levels);
/* If no new best comes. INFINITY if the run would never stop. */
double ds_schedule_levels_left(const DsSettings *settings, double temperature, int stale_levels);
int ds_schedule_plan(const DsSettings *settings, double *temperatures, int count);
