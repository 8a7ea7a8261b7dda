/* Routes and vectors as a lesson writes them. Errors have no line. */
#pragma once

#include <gio/gio.h>

#include "teach/lessons/moment.h"

/* Like "D1 A B, D2 C"; or "none", "best" or "optimum". Customers may be left out. */
DsSolution *ds_plan_read(const DsMoment *moment, const char *text, GCancellable *cancellable, GError **error);
/* Like "D1 A B 0 C D2", with each place once. */
GArray *ds_plan_read_vector(const DsMoment *moment, const char *text, GError **error);
DsSolution *ds_plan_decode(const DsInstance *instance, const GArray *vector);
