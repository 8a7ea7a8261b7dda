/* What the commands that solve one instance share: their options, the files that they save, and their printed result.
 */
#pragma once

#include "cli/solver-flags.h"
#include "io/text/json.h"
#include "model/evaluation.h"
#include "run/record.h"

typedef struct {
    char *solution_path, *solution_format, *routes_path, *trace_path, *record_path, *start_path;
    gboolean json;
    DsInputFlags input;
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

/* The solution is checked again before it is reported. Returns the exit code. */
int ds_print_result(const DsRecord *record, int64_t moves, double seconds, bool json);
/* How many of each, and which depots are open. `evaluation` may be NULL. */
void ds_put_depots_and_routes(DsJsonWriter *writer, const DsInstance *instance, const DsEvaluation *evaluation);
