/* What the commands that run an engine share: their flags, the files that they save, and their printed result. */
#pragma once

#include "cli/cli.h"
#include "io/text/json.h"
#include "model/evaluation.h"
#include "run/batch.h"
#include "run/record.h"

typedef struct {
    char *preset, *settings_file, *seed, *time_limit, *iterations, *threads;
    char **assignments, **disabled, **plugins;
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

/* Solving one instance, as solve and what-if do. */

typedef struct {
    char *solution_path, *solution_format, *routes_path, *trace_path, *record_path, *start_path;
    gboolean json;
    DsReadOptions input;
    DsSolverFlags flags;
    /* From ds_solving_prepare on. */
    const char *path;
    int64_t began;
    DsLimits limits;
    DsRecord record; /* of a run that has not begun */
} DsSolving;

void ds_solving_clear(DsSolving *solving);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DsSolving, ds_solving_clear)

/* Reads the arguments, the instance and the start. `more` are the command's own options, and `preset` is the one to use
 * unless the arguments name another; each may be NULL. */
bool ds_solving_prepare(DsSolving *solving, const GOptionEntry *more, const char *preset, int argc, char **argv,
                        GError **error);
/* `best` is the solution to save, or NULL. Says what fails. */
bool ds_solving_save(const DsSolving *solving, const DsRecord *record, const DsSolution *best);
void ds_solving_warn_of_long_run(const DsSolving *solving);
double ds_solving_seconds(const DsSolving *solving);

/* Says so if the file seems made for another instance, or states another cost. Fails on ids that the instance lacks. */
DsSolution *ds_cli_load_solution(const char *path, const DsInstance *instance, GError **error);

/* A line that says what costs are in, if that is known. */
void ds_print_total_unit(const DsInstance *instance);
/* The solution is checked again before it is reported. Returns the exit code. */
int ds_print_result(const DsRecord *record, int64_t moves, double seconds, bool json);
/* How many of each, and which depots are open. `evaluation` may be NULL. */
void ds_put_depots_and_routes(DsJsonWriter *writer, const DsInstance *instance, const DsEvaluation *evaluation);
/* The routes, by the ids that .sol files use, under the key "solution". `solution` may be NULL. */
void ds_put_solution(DsJsonWriter *writer, const DsInstance *instance, const DsSolution *solution);
/* Says that there is no feasible solution to give, and whether that is because the search was cut short. `settings` are
 * those of the search, or NULL if the modern engine has been tried. */
char *ds_explain_nothing_found(const DsInstance *instance, const DsSettings *settings, bool was_interrupted,
                               bool ran_out_of_time);
