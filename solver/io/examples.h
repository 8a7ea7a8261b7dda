/* The instances that a user can open without a file of their own: built-in examples, and a folder of public ones. */
#pragma once

#include <glib.h>

#include "model/instance.h"

/* The built-in instances, each good for one lesson. */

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

/* Finds the instance files in a folder of benchmarks. */

/* $DEPOTSCOPE_BENCHMARKS, or else a folder "benchmarks" here; NULL if there is neither. */
const char *ds_collection_folder(void);
/* Adds the paths under a folder, in order, leaving out hidden files and those whose names show them not to be
 * instances. */
void ds_collect_files(const char *folder, GPtrArray *paths);
/* The same, and without those whose content shows it: other problems, halves of a pair, notes. */
void ds_collect_instances(const char *folder, GPtrArray *paths);
