/* The speed and the cost per distance are per unit of length, which is known only once the distances are. */
#pragma once

#include "io/import/cells.h"

/* `units->of[DS_LENGTH]` is a unit of time if the matrix holds travel times. */
bool ds_convert_rates(const DsUnits *units, DsInstance *instance, const DsReadOptions *options, GError **error);
/* Why a cost per length cannot be converted for a matrix of travel times, or NULL. */
char *ds_tell_mispricing(const DsUnits *units);
