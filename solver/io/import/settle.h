/* Decides whether a table's mapping is whole and beyond doubt. Failures are DS_ERROR_COLUMNS, and list the headings. */
#pragma once

#include "io/import/table.h"

/* Also keeps one kind of position, and sets `geographic`. Places need no positions if there is a matrix. */
bool ds_table_settle(DsTable *table, bool has_matrix, GError **error);
/* That each of the options' choices names a role, and a column that one of the DsTables has. */
bool ds_check_choices(const GPtrArray *tables, const DsReadOptions *options, GError **error);
/* For a choice whose column the table lacks. */
bool ds_fail_no_column(const DsTable *table, const char *choice, GError **error);
/* Fails with the cause, and then the table's headings. */
bool ds_fail_columns(const DsTable *table, const char *cause, GError **error);
