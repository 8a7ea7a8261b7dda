/* The flags that say how to solve, which several commands share. */
#pragma once

#include "cli/cli.h"
#include "run/batch.h"

typedef struct {
    char *preset, *settings_file, *seed, *time_limit, *iterations, *threads;
    char **assignments, **disabled;
} DsSolverFlags;

void ds_solver_flags_add(DsSolverFlags *flags, GOptionContext *context);
void ds_solver_flags_clear(DsSolverFlags *flags);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DsSolverFlags, ds_solver_flags_clear)

/* `instance` may be NULL. */
bool ds_solver_flags_settings(const DsSolverFlags *flags, const DsInstance *instance, DsSettings *settings,
                              GError **error);
/* The time limit counts from `began`. */
bool ds_solver_flags_limits(const DsSolverFlags *flags, int64_t began, int usual_threads, DsLimits *limits,
                            GError **error);
/* The limits of a batch of runs, from these flags and the text of --jobs, which may be NULL. */
bool ds_solver_flags_batch_limits(const DsSolverFlags *flags, const char *jobs, DsBatchLimits *limits, GError **error);
/* The index of an operator among the settings, or -1 with an error. */
int ds_cli_find_operator(const DsSettings *settings, const char *key, GError **error);
