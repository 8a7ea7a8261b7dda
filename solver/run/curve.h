/* A run's marks in order. A DsCurve is a view of a shared buffer that only grows at its end, so one thread can append
 * while others read the copies that they were given. */
#pragma once

#include "engines/engine.h"

typedef struct {
    DsMark *marks;   /* a reference-counted box */
    int count, room; /* room is 0 in a copy, which therefore never writes to the shared buffer */
} DsCurve;

DsCurve ds_curve_share(const DsCurve *curve);
void ds_curve_clear(DsCurve *curve);
/* Past a limit on memory, thins the curve first. */
void ds_curve_append(DsCurve *curve, const DsMark *mark);
/* Drops the marks after a step. */
void ds_curve_truncate(DsCurve *curve, int64_t step);
/* How many marks come at or before a step. */
int ds_curve_count_until(const DsCurve *curve, int64_t step);
/* As CSV, with a row for each event. */
bool ds_curve_save_trace(const DsCurve *curve, const char *path, GError **error);
