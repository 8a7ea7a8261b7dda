/* Turns the flags of `experiment` into one that has not begun. */
#pragma once

#include "analysis/experiments/experiment.h"
#include "cli/solver-flags.h"

typedef struct {
    char *seeds, *question, *vary;
    char **compared, **without;
} DsPlanFlags;

void ds_plan_flags_add(DsPlanFlags *flags, GOptionContext *context);
void ds_plan_flags_clear(DsPlanFlags *flags);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DsPlanFlags, ds_plan_flags_clear)

/* `operands` are files and folders, and end with NULL. */
DsExperiment *ds_plan_experiment(const DsPlanFlags *plan, const DsSolverFlags *solver, const DsInputFlags *input,
                                 char **operands, GError **error);
