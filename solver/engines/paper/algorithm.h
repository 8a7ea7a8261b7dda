#pragma once

#include "engines/paper/state.h"

/* Does that part of the paper's loop, or as much of it as the call has room for. Returns the part to do next. */
DsPhase ds_algorithm_continue(DsPaper *paper, DsPhase phase);

/* Whether drawn < exp(-Δ / scale). The start of the exponential's series settles most cases without calling exp. */
static inline bool ds_metropolis_accepts(double delta, double scale, double drawn) {
    double x = delta / scale;
    return drawn * (1 + x * (1 + x * (0.5 + x * (1.0 / 6)))) < 1 && (x <= 0 || drawn < exp(-x));
}

/* 0 where only rounding tells them apart. */
static inline double ds_cost_difference(DsCost cost, DsCost from) {
    return fabs(cost.total - from.total) <= 1e-12 * from.total ? 0 : cost.total - from.total;
}
