/* The two halves of local search. Each tries up to `budget` more moves, and returns true when it has tried all. */
#pragma once

#include "engines/paper/scan.h"

bool ds_scan_swaps(DsScan *scan, const DsCosting *costing, int budget);
bool ds_scan_insertions(DsScan *scan, const DsCosting *costing, int budget);
