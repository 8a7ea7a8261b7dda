/* Tells what each row of a table is: by its type, by the kind of table, or by what it has. */
#pragma once

#include "io/headings/roles.h"
#include "io/import/cells.h"

typedef struct {
    GHashTable *types;      /* the type column's texts so far, to their DsRowTypes */
    bool has_depot_figures; /* some row has a capacity or a fixed cost */
    int rows_without_demand;
    int places; /* rows so far that were depots or customers */
    DsCellTally inferred_depots, idle_customers, totals, passed_over;
} DsSorting;

void ds_sorting_init(DsSorting *sorting, DsCells *cells);
void ds_sorting_clear(DsSorting *sorting);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DsSorting, ds_sorting_clear)

/* Whether a customer's row describes a depot too. */
bool ds_row_is_both(const DsCells *cells);
/* `type` becomes DS_ROW_UNKNOWN for a row to pass over: a comment, a note, a total or the header again. */
bool ds_sort_row(DsSorting *sorting, DsCells *cells, DsRowType *type, GError **error);
