/* Plain text about things on the map. It holds users' names, so it must never be taken as markup. */
#pragma once

#include "session/session.h"

/* A heading, then a line for each fact. NULL if nothing is picked. */
char *ds_facts_of(const DsSession *session, DsPick pick);
/* The same for what is selected, which may be several places. */
char *ds_facts_of_selection(const DsSession *session);
/* What is wrong with the solution on the map, and how it differs from the loaded one. NULL if there is nothing to say.
 */
char *ds_facts_of_solution(const DsSession *session);
