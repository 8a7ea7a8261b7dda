/* The rows of a sweep's CSV file, and their summary. */
#pragma once

#include "model/base.h"

typedef struct {
    char *set, *instance, *file, *settings;
    double seed, cost, reference, vehicles, depots, moves, seconds; /* cost is NAN if nothing feasible was found */
} DsBenchRow;

#define DS_BENCH_HEADER                                                                                                \
    "set,instance,file,settings,seed,feasible,cost,best_known,gap_percent,vehicles,open_depots,moves,seconds\n"

void ds_bench_row_free(gpointer data);
char *ds_bench_row_text(const DsBenchRow *row);
/* Adds a file's DsBenchRows to `rows`. Repeated headers, and a last line that was cut short, are passed over. */
bool ds_bench_rows_load(const char *path, GPtrArray *rows, GError **error);
/* A line for each set and each choice of settings. */
void ds_bench_print_summary(const GPtrArray *rows);
