/* The results of the final, which grafts go on to improve. */
#pragma once

#include "engines/modern/state.h"

/* Takes a chain's result from a final or graft round, and returns whether it became a finalist. */
bool ds_finalists_offer(DsModern *modern, int index);
/* Makes finalists of the few leaders in the standings that the final has not bettered. */
void ds_finalists_add_leaders(DsModern *modern);

static inline DsLinks *ds_finalist_links(const DsModern *modern, int index) {
    return modern->finalist_links + (size_t)index * modern->problem->size;
}
