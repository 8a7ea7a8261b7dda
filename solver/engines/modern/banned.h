/* Finds the value from which a matrix's legs are banned: those that cannot be driven, and those whose huge length can
 * only stand for "no road". */
#pragma once

#include "model/instance.h"

enum { DS_OCTAVES = 256 };

/* A zeroed one is empty. */
typedef struct {
    /* By the exponent of a length in single precision. An empty octave has 0 for both. */
    double shortest[DS_OCTAVES], longest[DS_OCTAVES];
} DsLegHistogram;

void ds_histogram_add_row(DsLegHistogram *histogram, const DsInstance *instance, int from);
/* The length of the longest leg that is not banned, once all rows are in. */
double ds_histogram_longest_ordinary(const DsLegHistogram *histogram, const DsInstance *instance);
