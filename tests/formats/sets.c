/* The public sets in other formats, from $DEPOTSCOPE_SETS. */
#include "formats/cases.h"
#include "io/examples.h"
#include "io/file.h"
#include "io/native/sol.h"
#include "model/best-known.h"
#include "model/summary.h"

/* Empty, with the test skipped, without the sets. */
static GPtrArray *files_of(const char *set) {
    GPtrArray *paths = g_ptr_array_new_with_free_func(g_free);
    const char *root = public_folder("DEPOTSCOPE_SETS");
    g_autofree char *folder = root ? g_build_filename(root, set, NULL) : NULL;
    if (folder)
        ds_collect_files(folder, paths);
    g_assert_true(!folder || paths->len > 0);
    return paths;
}

static double assert_recognised(const DsInstance *instance, const char *path) {
    g_autofree char *stem = ds_file_stem(path);
    DsBestKnown known;
    g_assert_true(ds_best_known_find(instance, &known));
    g_assert_cmpstr(known.name, ==, stem);
    return known.cost;
}

static void test_every_cvrplib_cost_is_reproduced(void) {
    g_autoptr(GPtrArray) paths = files_of("cvrp");
    for (guint i = 0; i < paths->len; i++) {
        g_autoptr(DsInstance) instance = load_instance(paths->pdata[i]);
        g_autoptr(GString) path = g_string_new(paths->pdata[i]);
        g_string_overwrite(path, path->len - strlen("vrp"), "sol");
        g_autoptr(DsSolFile) file = ds_sol_load(path->str, instance, NULL);
        g_autoptr(DsEvaluation) evaluation = ds_sol_evaluate(file, instance);
        g_assert_true(evaluation->feasible);
        assert_close(evaluation->cost, assert_recognised(instance, paths->pdata[i]));
        g_autofree char *written = ds_cvrplib_serialise(instance, file->solution);
        g_autofree char *published = read_file(path->str);
        g_assert_true(ds_sniff(published) == DS_CONTENT_SOLUTION && ds_sniff(written) == DS_CONTENT_SOLUTION);
        g_autoptr(DsSolFile) back = ds_sol_parse(written, instance, NULL);
        g_assert_true(ds_solution_equal(back->solution, file->solution));
    }
}

static void test_cordeau_files_are_recognised(void) {
    g_autoptr(GPtrArray) paths = files_of("cordeau");
    for (guint i = 0; i < paths->len; i++) {
        g_autoptr(DsInstance) instance = load_instance(paths->pdata[i]);
        g_assert_true(ds_check_servable(instance, NULL));
        assert_recognised(instance, paths->pdata[i]);
    }
}

static void test_duhamel_files_have_roads(void) {
    g_autoptr(GPtrArray) paths = files_of("duhamel");
    for (guint i = 0; i < paths->len; i++) {
        g_autoptr(DsInstance) instance = load_instance(paths->pdata[i]);
        g_assert_true(instance->roads && ds_check_servable(instance, NULL));
    }
}

static void test_barreto_pairs_have_the_sizes_in_their_names(void) {
    g_autoptr(GPtrArray) paths = files_of("barreto-pairs/customers-files");
    for (guint i = 0; i < paths->len; i++) {
        g_autoptr(GString) depots = g_string_new(paths->pdata[i]);
        g_string_replace(depots, "customers-files", "depots-files", 0);
        g_string_replace(depots, "Cli", "Dep", 0);
        g_autoptr(DsInstance) instance = ds_instance_load(
            paths->pdata[i], &(DsReadOptions){.vehicle_capacity = 160, .depot_files = LIST(depots->str)}, NULL);
        g_assert_nonnull(instance);
        g_autofree char *size = g_strdup_printf("Cli%dx%d", instance->n_customers, instance->n_depots);
        g_assert_true(g_str_has_suffix(paths->pdata[i], size));
    }
}

static void test_other_problems_are_refused_and_not_collected(void) {
    g_autoptr(GPtrArray) paths = files_of("other-problems");
    for (guint i = 0; i < paths->len; i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(ds_instance_load(paths->pdata[i], NULL, &error));
        g_assert_error(error, DS_ERROR, DS_ERROR_OTHER_PROBLEM);
        g_autofree char *folder = g_path_get_dirname(paths->pdata[i]);
        g_autoptr(GPtrArray) offered = g_ptr_array_new_with_free_func(g_free);
        ds_collect_instances(folder, offered);
        g_assert_cmpuint(offered->len, ==, 0);
    }
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/sets/every-cvrplib-cost-is-reproduced", test_every_cvrplib_cost_is_reproduced},
        {"/sets/cordeau-files-are-recognised", test_cordeau_files_are_recognised},
        {"/sets/duhamel-files-have-roads", test_duhamel_files_have_roads},
        {"/sets/barreto-pairs-have-the-sizes-in-their-names", test_barreto_pairs_have_the_sizes_in_their_names},
        {"/sets/other-problems-are-refused-and-not-collected", test_other_problems_are_refused_and_not_collected},
        {0},
    };
    return run_tests(argc, argv, tests);
}
