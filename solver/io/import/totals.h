/* Rows that sum up the others. */
#pragma once

#include "io/import/cells.h"

/* By its label if it has no position. A filling station may be called Total too, so with one the figures must agree. */
bool ds_is_totals_row(const DsCells *cells);
