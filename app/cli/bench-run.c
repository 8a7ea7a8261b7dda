#include "cli/bench-run.h"

#include "formats/file.h"
#include "formats/sol.h"
#include "model/best-known.h"
#include "model/summary.h"
#include "run/presets.h"

static bool read_reference(const char *folder, const char *stem, const DsInstance *instance, double *cost,
                           GError **error) {
    g_autofree char *path = g_strdup_printf("%s/%s.sol", folder, stem);
    if (!g_file_test(path, G_FILE_TEST_EXISTS))
        return true;
    g_autoptr(DsSolFile) file = ds_sol_load(path, instance, error);
    g_autoptr(DsReport) report = file ? ds_sol_check(file, instance) : NULL;
    if (!report)
        return false;
    *cost = report->cost;
    return report->feasible ||
           ds_fail(error, 0, "%s: %s", path, g_array_index(report->violations, DsViolation, 0).message);
}

DsBenchRun *ds_bench_run_new(const DsSweep *sweep, const char *path, const DsInstance *instance, uint64_t seed,
                             GError **error) {
    DsSettings settings;
    DsBestKnown known;
    g_autofree char *stem = ds_file_stem(path), *folder = g_path_get_dirname(path);
    bool recognised = ds_best_known_find(instance, &known);
    if (!ds_solver_flags_settings(sweep->flags, instance, &settings, error) ||
        (sweep->references && !read_reference(sweep->references, stem, instance, &known.cost, error)))
        return NULL;
    settings.seed = seed;
    GString *described = g_string_new(NULL);
    g_autofree char *changes = ds_preset_describe(&settings, instance);
    g_string_append(described, changes);
    if (sweep->flags->time_limit)
        g_string_append_printf(described, " time-limit=%s", sweep->flags->time_limit);
    if (sweep->flags->threads && !g_str_equal(sweep->flags->threads, "1"))
        g_string_append_printf(described, " threads=%s", sweep->flags->threads);
    DsBenchRow row = {recognised ? g_strdup(known.set) : g_filename_display_basename(folder),
                      g_steal_pointer(&stem),
                      g_filename_display_name(path),
                      g_string_free(described, FALSE),
                      .seed = (double)seed,
                      .cost = NAN,
                      .reference = known.cost};
    DsBenchRun run = {ds_instance_ref(instance), settings, g_memdup2(&row, sizeof row), false, NULL};
    return g_memdup2(&run, sizeof run);
}

void ds_bench_run_free(gpointer data) {
    DsBenchRun *run = data;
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
    g_autoptr(DsReport) report = ds_check(run->instance, end->view.best);
    if (!report->feasible || fabs(report->cost - end->status.now.best) > 1e-6 * report->cost) {
        ds_fail(&run->error, 0, "%s, seed %.0f: the engine's solution does not pass the check", row->file, row->seed);
        return;
    }
    row->cost = report->cost;
    row->vehicles = report->routes;
    row->depots = report->open_depots;
    g_autofree char *path =
        sweep->keep ? g_strdup_printf("%s/%s.%.0f.sol", sweep->keep, row->instance, row->seed) : NULL;
    if (path)
        ds_sol_save(run->instance, end->view.best, path, &run->error);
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
