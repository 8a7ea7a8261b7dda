/* Remarks on the places of a table that look like common slips. */
#pragma once

#include "io/text/text.h"
#include "model/instance.h"

/* Repeated customers, ids that differ from ours, strays, swapped coordinates, and degrees read as a plane. */
void ds_remark_on_oddities(const DsInstance *instance, const DsReadOptions *options);
