/* Barreto's pairs of files: tables without headings, between blanks, whose rows are numbered from 1. */
#pragma once

#include "io/import/table.h"

/* DS_TABLE_CUSTOMERS for "id x y demand", DS_TABLE_DEPOTS for "id x y capacity fixed variable", else DS_TABLE_MIXED. */
DsTableKind ds_barreto_kind(const DsSheet *sheet);
/* Gives the columns their roles if the table is such a file of the right kind, and the user chose none. */
void ds_barreto_map(DsTable *table, const DsReadOptions *options);
