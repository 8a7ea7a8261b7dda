/* Gives a sheet's columns their roles. */
#pragma once

#include "io/import/table.h"

/* By the options' choices, then by the headings and a look at the cells. It never fails: see settle.h. */
DsTable *ds_table_map(const DsSheet *sheet, DsTableKind kind, const DsReadOptions *options);
/* The same, under a header that is known. */
DsTable *ds_table_map_under(const DsSheet *sheet, DsTableKind kind, DsHeader header, const DsReadOptions *options);
/* After a change of roles: finds the columns of units and hemispheres, and whether the type is a yes or a no. */
void ds_table_follow_roles(DsTable *table);
/* Whether any row of such a table could have a use for the role. */
bool ds_table_has_use_for(const DsTable *table, DsColumn role);
