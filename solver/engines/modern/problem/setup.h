/* Finds the value from which a matrix's legs are banned: those that cannot be driven, and those whose huge length can
 * only stand for "no road". */
#pragma once

#include "engines/modern/problem/problem.h"
#include "model/neighbours.h"

enum { DS_EXPONENTS = 256 };

/* A zeroed one is empty. */
typedef struct {
    /* By the exponent of a length in single precision. An empty octave has 0 for both. */
    double shortest[DS_EXPONENTS], longest[DS_EXPONENTS];
} DsLegHistogram;

/* Fills in a problem's metric, neighbours and trips. The slow parts go row by row, in the order given here. */

/* Turns an instance into the engine's problems, a few milliseconds at a time, so that a run can be stopped meanwhile.
 */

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
