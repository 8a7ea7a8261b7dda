/* Recognises a public instance by its content. For reporting only: engines do not include this. */
#pragma once

#include "model/instance.h"

typedef struct {
    char set[16], name[32];
    double cost;
} DsBestKnown;

/* Without a match, the cost is NAN and the names are empty. */
bool ds_best_known_find(const DsInstance *instance, DsBestKnown *known);

static inline double ds_gap_percent(double cost, double reference) {
    return 100 * (cost - reference) / reference;
}
