/* Reads the values in a table's row: numbers in their units, and positions. */
#pragma once

#include "io/import/table.h"
#include "io/text/number.h"
#include "model/instance.h"

/* The units of one instance, across its tables. NULL where none was named. */
typedef struct {
    const DsUnit *of[DS_N_QUANTITIES]; /* the first that was met, which the others are converted to */
    const DsUnit *priced_length;       /* what the cost per distance is per */
} DsUnits;

/* Cells of one column that share a remark. */
typedef struct {
    int count, first_row;
} DsCellTally;

typedef struct {
    const DsTable *table;
    const DsReadOptions *options;
    DsUnits *units;
    int row;
    int column; /* of the last value read, for pointing at a problem */
    DsNumerals numerals;
    bool o_is_east;
    bool minutes_first[DS_N_COLUMNS]; /* 5:30 is minutes and seconds */
    double factor[DS_N_COLUMNS];      /* that the heading implies: cents, or degrees south */
    char *what[DS_N_COLUMNS];         /* names a role's value in errors */
    const DsUnit *heading_unit[DS_N_COLUMNS];
    const DsUnit *other_unit[DS_N_COLUMNS]; /* one that is not the instance's */
    DsCellTally unavailable[DS_N_COLUMNS];
} DsCells;

/* Learns the table's decimal mark, and the unit of its demands. */
void ds_cells_init(DsCells *cells, const DsTable *table, DsUnits *units, const DsReadOptions *options);
void ds_cells_clear(DsCells *cells);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DsCells, ds_cells_clear)

bool ds_cells_required(DsCells *cells, DsColumn role, DsRange range, double *value, GError **error);
/* Leaves `value` alone if the cell is blank. */
bool ds_cells_optional(DsCells *cells, DsColumn role, DsRange range, double *value, GError **error);
/* Like ds_cells_optional, and "unlimited" is INFINITY. */
bool ds_cells_limit(DsCells *cells, DsColumn role, DsRange range, double *value, GError **error);
bool ds_cells_position(DsCells *cells, DsNode *node, GError **error);
/* Whether the row has anything like a position, or a figure other than zero in that role. */
bool ds_cells_have_position(const DsCells *cells);
bool ds_cells_have(const DsCells *cells, DsColumn role);

static inline const char *ds_cells_text(const DsCells *cells, DsColumn role) {
    return ds_table_cell(cells->table, cells->row, role);
}

static inline int ds_cells_line(const DsCells *cells) {
    return ds_sheet_row(cells->table->sheet, cells->row)->line;
}

static inline void ds_cell_tally(DsCellTally *tally, int row) {
    if (tally->count++ == 0)
        tally->first_row = row;
}
