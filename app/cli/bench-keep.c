#include "cli/bench-keep.h"

#include "io/native/sol.h"

/* In the file system's own bytes, unlike ds_file_stem. */
static char *stem_in(const char *folder, const char *path) {
    g_autofree char *name = g_path_get_basename(path);
    char *dot = strrchr(name, '.');
    if (dot && dot != name)
        *dot = '\0';
    return g_build_filename(folder, name, NULL);
}

static DsEvaluation *check_file(const char *path, const DsInstance *instance, GError **error) {
    g_autoptr(DsSolFile) file = ds_sol_load(path, instance, error);
    return file ? ds_sol_evaluate(file, instance) : NULL;
}

bool ds_bench_read_reference(const char *folder, const char *path, const DsInstance *instance, double *cost,
                             GError **error) {
    g_autofree char *stem = stem_in(folder, path);
    g_autofree char *reference = g_strconcat(stem, ".sol", NULL);
    if (!g_file_test(reference, G_FILE_TEST_EXISTS))
        return true;
    g_autoptr(DsEvaluation) evaluation = check_file(reference, instance, error);
    if (!evaluation)
        return false;
    *cost = evaluation->cost;
    return evaluation->feasible ||
           ds_fail(error, 0, "%s: %s", reference, g_array_index(evaluation->violations, DsViolation, 0).message);
}

/* An earlier sweep may have left another instance's solution there. */
static bool is_taken(const char *path, const DsInstance *instance) {
    if (!g_file_test(path, G_FILE_TEST_IS_REGULAR))
        return false;
    g_autoptr(DsEvaluation) evaluation = check_file(path, instance, NULL);
    return !evaluation || !evaluation->feasible;
}

bool ds_bench_keep(const char *folder, const DsBenchRun *run, const DsSolution *solution, GError **error) {
    g_autofree char *stem = stem_in(folder, run->path);
    g_autofree char *plain = g_strdup_printf("%s.%.0f.sol", stem, run->row->seed);
    g_autofree char *apart = g_strdup_printf("%s.%s.%.0f.sol", stem, run->row->fingerprint, run->row->seed);
    bool taken = !run->keeps_apart && is_taken(plain, run->instance);
    if (taken)
        ds_cli_say("%s is of another instance, so this solution is kept as %s", plain, apart);
    return ds_sol_save(run->instance, solution, run->keeps_apart || taken ? apart : plain, error);
}
