/* The last step of a proposed mapping, which looks at the cells where the headings leave roles open. */
#pragma once

#include "io/import/table.h"

/* Leaves the table one kind of position, and suggests columns for a missing position, name or demand. */
void ds_guess_roles(DsTable *table);
/* For a table without ids: takes a column that has no role, if its values differ and all label the matrix. */
void ds_guess_ids(DsTable *table, const DsSheet *matrix);
/* With a matrix, places need no positions: drops one that is only suggested, or only half there. */
void ds_drop_doubtful_position(DsTable *table);
