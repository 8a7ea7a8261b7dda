/* Finds a table's separator and header row, and tells which column is which. */
#pragma once

#include "formats/csv.h"

typedef enum {
    DS_COLUMN_TYPE,
    DS_COLUMN_NAME,
    DS_COLUMN_FORCE,
    DS_COLUMN_X,
    DS_COLUMN_Y,
    DS_COLUMN_LON,
    DS_COLUMN_LAT,
    DS_COLUMN_DEMAND,
    DS_COLUMN_CAPACITY,
    DS_COLUMN_FIXED_COST,
    DS_COLUMN_ROUTE_COST,
    DS_COLUMN_MAX_VEHICLES,
    DS_COLUMN_COST_PER_DISTANCE,
    DS_N_COLUMNS
} DsColumn;

typedef struct {
    char separator;
    int line, width;
    int at[DS_N_COLUMNS]; /* -1 if absent */
    int known;            /* how many columns were recognised */
    int repeated;         /* a DsColumn that two headings claim equally, or -1 */
} DsTableHeader;

/* False if no row near the top looks like a header. */
bool ds_table_find_header(const char *text, DsTableHeader *header);
const char *ds_column_heading(DsColumn column);
