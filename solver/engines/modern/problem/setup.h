/* Finds the value from which a matrix's legs are banned: those that cannot be driven, and those whose huge length can
 * only stand for "no road". */
#pragma once

#include "engines/modern/problem/problem.h"
#include "model/instance.h"
#include "model/neighbours.h"

enum { DS_OCTAVES = 256 };

/* A zeroed one is empty. */
typedef struct {
    /* By the exponent of a length in single precision. An empty octave has 0 for both. */
    double shortest[DS_OCTAVES], longest[DS_OCTAVES];
} DsLegHistogram;

void ds_histogram_add_row(DsLegHistogram *histogram, const DsInstance *instance, int from);
/* The length of the longest leg that is not banned, once all rows are in. */
double ds_histogram_longest_ordinary(const DsLegHistogram *histogram, const DsInstance *instance);

/* Fills in a problem's metric, neighbours and trips. The slow parts go row by row, in the order given here. */

void ds_measure_positions(DsSearchProblem *problem);

/* A row is a node. Legs above `longest_ordinary` are banned. */
void ds_measure_begin_matrix(DsSearchProblem *problem);
void ds_measure_legs_out(DsSearchProblem *problem, int from, double longest_ordinary);
void ds_measure_ways_round(DsSearchProblem *problem, int from);
void ds_measure_legs_in(DsSearchProblem *problem, int to);
void ds_measure_end_matrix(DsSearchProblem *problem);

/* A row is a customer. Neighbours by position come from a tree instead. */
void ds_measure_begin_lists(DsSearchProblem *problem);
void ds_measure_matrix_neighbours(DsSearchProblem *problem, int customer);
void ds_measure_trips(DsSearchProblem *problem, int customer);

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
