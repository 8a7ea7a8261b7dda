/* The best solution of a run so far, wherever it is kept, and the closest while none is feasible. */
#pragma once

#include "engines/modern/state.h"

/* INFINITY if there is none. */
double ds_modern_best_cost(const DsModern *modern);
/* NULL if there is none. */
DsSolution *ds_modern_best_solution(const DsModern *modern);

/* The sum of the regions' bests. */
double ds_regions_best_cost(const DsModern *modern);
void ds_regions_store_best(const DsModern *modern, DsLinks *links);

/* While nothing is feasible, keeps the chains' present solution if it is the closest yet. */
void ds_modern_note_closest(DsModern *modern);
/* What the closest solution breaks, and what to try. */
char *ds_modern_describe_closest(const DsModern *modern);
