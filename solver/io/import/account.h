/* Says what was understood of a table, and what was left out. */
#pragma once

#include "io/import/sorting.h"

/* A remark that starts with the sheet's title, if it has one. */
G_GNUC_PRINTF(3, 4) void ds_sheet_remark(const DsSheet *sheet, const DsReadOptions *options, const char *format, ...);
bool ds_column_has_unused_numbers(const DsTable *table, int column);
/* Columns whose role was guessed, and columns of numbers that have none. */
void ds_remark_on_columns(const DsTable *table, const DsReadOptions *options);
/* After the last row. `misplaced` has, by role, the values in rows that have no use for them. */
void ds_remark_on_rows(const DsCells *cells, const DsSorting *sorting, const DsCellTally *misplaced);
/* The whole mapping, as a title and a line for each column. */
char *ds_table_describe(const DsTable *table);
