/* Gives a table's columns their roles: the proposed mapping, and the user's changes to it. */
#pragma once

#include "io/import/table.h"

/* Gives the table a use, and proposes roles: by the options' choices, then by the headings, and then by the look of the
 * cells. Roles that the user chose stay. It never fails: reading asks about whatever is still missing. */
void ds_table_map(DsTable *table, DsUse use, const DsReadOptions *options);
/* The same under another header row, which is -1 for none. */
void ds_table_set_header(DsTable *table, int row, const DsReadOptions *options);
/* DS_N_ROLES for none. A column that had the role loses it, and the other half of a position changes with it. */
void ds_table_set_role(DsTable *table, int column, DsRole role);
/* After ds_table_assign: finds the columns of units and hemispheres, and whether the type is a yes or a no. */
void ds_table_follow_roles(DsTable *table);

/* Whether its columns have roles, as those of a square of distances do not. */
bool ds_table_has_roles(const DsTable *table);
/* Whether any row of the table could have a use for the role. */
bool ds_table_can_use(const DsTable *table, DsRole role);
/* Whether the column's role, if it bears on the answer, was only guessed. */
bool ds_table_is_guess(const DsTable *table, int column);
