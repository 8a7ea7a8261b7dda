/* Reads the values in a table's row: numbers in their units, and positions. */
#pragma once

#include "io/import/table.h"
#include "io/text/number.h"
#include "model/instance.h"

/* Cells of one column that share a remark. */
typedef struct {
    int count, first_row;
} DsCellTally;

typedef struct {
    const DsTable *table;
    DsUnits *units; /* of the instance: the first of each quantity that was met */
    int row;
    int column;           /* of the last value read, for pointing at a problem */
    double days_per_year; /* or 0 */
    DsNumerals numerals;
    bool o_is_east;
    bool minutes_first[DS_N_ROLES]; /* 5:30 is minutes and seconds */
    double factor[DS_N_ROLES];      /* that the heading implies: cents, or degrees south */
    char *what[DS_N_ROLES];         /* names a role's value in errors */
    DsFigure heading_units[DS_N_ROLES];
    const DsUnit *other_unit[DS_N_ROLES];  /* one that is not the instance's */
    const DsUnit *other_per[DS_N_ROLES];   /* likewise, of what the values are per */
    const DsUnit *trip_period[DS_N_ROLES]; /* that a vehicle's cost is for, once converted */
    DsCellTally unavailable[DS_N_ROLES];
} DsCells;

/* Learns the table's decimal mark, and the unit and period of its demands. */
void ds_cells_init(DsCells *cells, const DsTable *table, DsUnits *units, const DsReadOptions *options);
void ds_cells_clear(DsCells *cells);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DsCells, ds_cells_clear)

/* In the instance's unit, unless it is a rate. The value is NAN for a blank cell that may be so, and INFINITY for a
 * limit that says "unlimited". `field` is what the value is for, which may not be the role's own. */
bool ds_cells_figure(DsCells *cells, DsRole role, DsField field, DsFigure *figure, GError **error);
/* The row's demand: the sum of its days if it has a column for each, and 1 if the table has no demands. */
bool ds_cells_demand(DsCells *cells, DsFigure *demand, GError **error);
bool ds_cells_position(DsCells *cells, DsNode *node, GError **error);
/* Whether the row has anything like a position, or a figure other than zero in that role. */
bool ds_cells_have_position(const DsCells *cells);
bool ds_cells_have(const DsCells *cells, DsRole role);

static inline const char *ds_cells_text(const DsCells *cells, DsRole role) {
    return ds_table_cell(cells->table, cells->row, role);
}

static inline int ds_cells_line(const DsCells *cells) {
    return ds_table_line(cells->table, cells->row);
}

static inline void ds_cell_tally(DsCellTally *tally, int row) {
    if (tally->count++ == 0)
        tally->first_row = row;
}
