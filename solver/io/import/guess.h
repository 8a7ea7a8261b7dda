/* Proposes roles where headings leave them open. The command line never does: these are for a user to confirm. */
#pragma once

#include "io/import/table.h"

/* Settles rival claims, and fills a missing name, position, demand or opening cost from hints, all as guesses. */
void ds_guess_roles(DsTable *table);
