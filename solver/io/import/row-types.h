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
} DsRowTypes;

void ds_row_types_init(DsRowTypes *found, DsCells *cells);
void ds_row_types_clear(DsRowTypes *found);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DsRowTypes, ds_row_types_clear)

/* Whether a customer's row describes a depot too. */
bool ds_row_is_both(const DsCells *cells);
/* `type` becomes DS_ROW_UNKNOWN for a row to pass over: a comment, a note, a total or the header again. */
bool ds_find_row_type(DsRowTypes *found, DsCells *cells, DsRowType *type, GError **error);
