/* The course of a round that anneals one solution in regions. */
#pragma once

#include "engines/modern/state.h"

/* From the first chain's solution; or, if it `continues`, from the regions as they were last gathered. */
void ds_regional_begin(DsModern *modern, bool continues, int threads);
bool ds_regional_is_due(const DsModern *modern);
void ds_regional_divide_anew(DsModern *modern, int threads);
/* Joins the regions, and offers their best to the standings. */
void ds_regional_gather(DsModern *modern);
