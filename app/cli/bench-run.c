#include "cli/bench-run.h"

#include "cli/bench-keep.h"
#include "io/file.h"
#include "model/best-known.h"
#include "model/evaluation.h"
#include "model/summary.h"
#include "run/presets.h"

/* With the flags that make another problem of the same file, so that a summary keeps their rows apart. */
static char *describe(const DsSweep *sweep, const DsSettings *settings, const DsInstance *instance) {
    const DsInputFlags *input = sweep->input;
    g_autofree char *changes = ds_preset_describe(settings, instance);
    g_autoptr(GString) text = g_string_new(changes);
    const char *const flags[][2] = {{"time-limit", sweep->flags->time_limit},
                                    {"threads", g_strcmp0(sweep->flags->threads, "1") ? sweep->flags->threads : NULL},
                                    {"vehicle-capacity", input->capacity},
                                    {"decimal-mark", input->decimal_mark},
                                    {"depot-file", input->depot_file},
                                    {"matrix-file", input->matrix_file}};
    for (size_t i = 0; i < G_N_ELEMENTS(flags); i++)
        if (flags[i][1])
            g_string_append_printf(text, " %s=%s", flags[i][0], flags[i][1]);
    for (char **column = input->columns; column && *column; column++)
        g_string_append_printf(text, " column=%s", *column);
    for (char **sheet = input->sheets; sheet && *sheet; sheet++)
        g_string_append_printf(text, " sheet=%s", *sheet);
    if (input->split_demands)
        g_string_append(text, " split-demands");
    return g_utf8_make_valid(text->str, -1);
}

DsBenchRun *ds_bench_run_new(const DsSweep *sweep, const char *path, const DsInstance *instance,
                             const char *fingerprint, uint64_t seed, GError **error) {
    DsSettings settings;
    DsBestKnown known;
    g_autofree char *folder = g_path_get_dirname(path);
    bool recognised = ds_best_known_find(instance, &known);
    if (!ds_solver_flags_settings(sweep->flags, instance, &settings, error) ||
        (sweep->references && !ds_bench_read_reference(sweep->references, path, instance, &known.cost, error)))
        return NULL;
    settings.seed = seed;
    DsBenchRow row = {.set = recognised ? g_strdup(known.set) : g_filename_display_basename(folder),
                      .instance = ds_file_stem(path),
                      .file = g_filename_display_name(path),
                      .settings = describe(sweep, &settings, instance),
                      .seed = (double)seed,
                      .cost = NAN,
                      .reference = known.cost,
                      .engine_version = settings.engine->version,
                      .fingerprint = g_strdup(fingerprint)};
    DsBenchRun run = {g_strdup(path), ds_instance_ref(instance), settings, g_memdup2(&row, sizeof row)};
    return g_memdup2(&run, sizeof run);
}

void ds_bench_run_free(gpointer data) {
    DsBenchRun *run = data;
    g_free(run->path);
    ds_instance_unref(run->instance);
    g_clear_pointer(&run->row, ds_bench_row_free);
    g_clear_error(&run->error);
    g_free(run);
}

static bool not_interrupted(const DsStatus *status, gpointer flag) {
    return !g_atomic_int_get((int *)flag);
}

/* Costs the solution from scratch, and holds the engine's own figure to that. */
static void record_solution(DsBenchRun *run, const DsSweep *sweep, const DsSnapshot *end) {
    DsBenchRow *row = run->row;
    g_autoptr(DsEvaluation) evaluation = ds_evaluate(run->instance, end->view.best);
    if (!evaluation->feasible || fabs(evaluation->cost - end->status.now.best) > 1e-6 * evaluation->cost) {
        ds_fail(&run->error, 0, "%s, seed %.0f: the engine's solution does not pass the check", row->file, row->seed);
        return;
    }
    row->cost = evaluation->cost;
    row->vehicles = evaluation->routes;
    row->depots = evaluation->open_depots;
    if (sweep->keep)
        ds_bench_keep(sweep->keep, run, end->view.best, &run->error);
}

void ds_bench_run(DsBenchRun *run, const DsSweep *sweep) {
    int64_t began = g_get_monotonic_time();
    DsLimits limits;
    g_autofree char *obstacle = ds_find_obstacle(run->instance, NULL);
    run->finished = obstacle;
    if (obstacle || g_atomic_int_get(sweep->interrupted) ||
        !ds_solver_flags_limits(sweep->flags, began, 1, &limits, &run->error))
        return;
    limits.keep_going = not_interrupted;
    limits.data = sweep->interrupted;
    g_auto(DsRecord) record = ds_record_begin(run->instance, &run->settings, NULL);
    g_autoptr(DsSnapshot) end = ds_solve(&record, &limits);
    run->row->seconds = (double)(g_get_monotonic_time() - began) / G_USEC_PER_SEC;
    run->row->moves = (double)end->status.now.moves;
    run->finished = !g_atomic_int_get(sweep->interrupted);
    if (run->finished && end->view.best)
        record_solution(run, sweep, end);
}
