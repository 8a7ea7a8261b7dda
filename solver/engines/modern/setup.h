/* Turns an instance into the engine's problems, a few milliseconds at a time, so that a run can be stopped meanwhile.
 */
#pragma once

#include "engines/modern/banned.h"
#include "engines/modern/problem.h"
#include "model/neighbours.h"

typedef struct {
    const DsInstance *instance;
    DsSearchProblem *orders; /* with each of the user's customers on its own */
    DsSearchProblem *merged; /* with the orders at an address as one customer; NULL if few share one */

    int phase, row;
    DsLegHistogram histogram;
    double longest_ordinary, address_width;
    DsNodeTree *tree;
} DsSetup;

DsSetup *ds_setup_new(const DsInstance *instance);
void ds_setup_free(DsSetup *setup);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DsSetup, ds_setup_free)

/* Whether all of it takes no longer than a few calls would. */
bool ds_setup_is_quick(const DsInstance *instance);
/* Returns true once the problems are ready. */
bool ds_setup_advance(DsSetup *setup);
