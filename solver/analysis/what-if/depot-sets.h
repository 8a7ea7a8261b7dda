/* Picks the sets of a given number of depots that are worth solving for, by an estimate of their cost. */
#pragma once

#include "analysis/plans/plan.h"

typedef struct DsSetPicker DsSetPicker;

/* `plan` is feasible, and must outlive the picker. */
DsSetPicker *ds_set_picker_new(const DsPlan *plan);
void ds_set_picker_free(DsSetPicker *picker);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DsSetPicker, ds_set_picker_free)

/* Up to `most` different sets, each a bool for each depot, that keep to the instance's forcing. The first is the
 * plan's own set with depots added or dropped. If there are no more than `most` sets, all are there. */
GPtrArray *ds_set_picker_pick(DsSetPicker *picker, int count, int most);
