/* The built-in instances, each good for one lesson. */
#pragma once

#include "model/instance.h"

#define DS_DEFAULT_EXAMPLE "town"

typedef struct {
    const char *name, *title; /* the title is to be translated */
    int customers, depots;    /* 0 for one that is read from data/examples */
    bool clustered;
    int seed;
    double depot_room; /* what the generated depot capacities are multiplied by */
    double temperature;
} DsExample;

/* NULL past the last. */
const DsExample *ds_example_at(int index);
/* NULL if there is none of that name. */
DsInstance *ds_example_load(const char *name);
