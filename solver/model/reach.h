/* Whether roads and duration limits leave any way to serve a customer. */
#pragma once

#include "model/instance.h"

/* Why some customer can be on no route, whatever the others do, or NULL. `culprit` gets that customer. */
char *ds_find_unreachable_customer(const DsInstance *instance, int *culprit);
/* Whether there is such a customer, and routes have a time limit. */
bool ds_is_short_of_time(const DsInstance *instance);
