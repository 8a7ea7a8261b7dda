/* Turns an instance into the engine's problems, a few milliseconds at a time, so that a run can be stopped
 * meanwhile. */
#pragma once

#include "engines/modern/problem/problem.h"
#include "model/neighbours.h"

enum { DS_EXPONENTS = 256 };

/* The range of a matrix's lengths for each binary exponent, which shows whether huge values stand for "no road". */
typedef struct {
    double shortest[DS_EXPONENTS], longest[DS_EXPONENTS];
} DsLegHistogram;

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

/* Whether the whole set-up is so short that it need not be stoppable. */
bool ds_setup_is_quick(const DsInstance *instance);
/* Returns true once the problems are ready. */
bool ds_setup_advance(DsSetup *setup);
