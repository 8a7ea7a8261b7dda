/* The public instances and their published solutions. */
#include "io/examples.h"
#include "io/file.h"
#include "io/native/sol.h"
#include "model/best-known.h"
#include "model/edit.h"
#include "support/fixtures.h"

static GPtrArray *public_files(void) {
    GPtrArray *paths = g_ptr_array_new_with_free_func(g_free);
    const char *folder = public_folder("DEPOTSCOPE_BENCHMARKS");
    if (folder)
        ds_collect_instances(folder, paths);
    g_assert_true(!folder || paths->len > 0);
    return paths;
}

/* NULL, with the test skipped, without the public files. */
static DsInstance *load_public(const char *name) {
    g_autoptr(GPtrArray) paths = public_files();
    for (guint i = 0; i < paths->len; i++)
        if (g_str_has_suffix(paths->pdata[i], name))
            return load_instance(paths->pdata[i]);
    g_test_skip_printf("%s is not among the public files", name);
    return NULL;
}

static void test_every_file_loads_and_is_recognised(void) {
    g_autoptr(GPtrArray) paths = public_files();
    for (guint i = 0; i < paths->len; i++) {
        const char *path = paths->pdata[i];
        if (!g_regex_match_simple("/(instances[^/]*|smio)/[^/]*$", path, 0, 0))
            continue;
        bool has_best_known = g_regex_match_simple(
            "/(akca|barreto|prins|schneider|tuzun)/instances(-prodhon-format)?/[^/]*$", path, 0, 0);
        g_autoptr(GError) error = NULL;
        g_autoptr(DsInstance) instance = ds_instance_load(path, NULL, &error);
        /* The collection is other people's, and some of its other sets have files that lack a value. */
        if (!instance && !has_best_known && !strstr(path, "/smio/")) {
            g_test_message("Passing over %s", error->message);
            continue;
        }
        g_assert_no_error(error);
        if (!has_best_known)
            continue;
        g_autofree char *stem = ds_file_stem(path);
        DsBestKnown known;
        g_assert_true(ds_best_known_find(instance, &known));
        g_assert_cmpstr(known.name, ==, stem);
    }
}

static void test_every_published_cost_is_reproduced(void) {
    g_autoptr(GPtrArray) paths = public_files();
    const char *solutions = paths->len > 0 ? public_folder("DEPOTSCOPE_SOLUTIONS") : NULL;
    if (!solutions)
        return;
    int unchecked = 0;
    g_autoptr(GDir) folder = g_dir_open(solutions, 0, NULL);
    while (g_dir_read_name(folder))
        unchecked++;
    for (guint i = 0; i < paths->len; i++) {
        g_autofree char *stem = ds_file_stem(paths->pdata[i]), *path = g_strdup_printf("%s/%s.sol", solutions, stem);
        if (!g_file_test(path, G_FILE_TEST_EXISTS))
            continue;
        g_autoptr(DsInstance) instance = load_instance(paths->pdata[i]);
        g_auto(DsOpened) opened = {0};
        g_assert_true(ds_open(path, NULL, &opened, NULL));
        g_assert_cmpint(opened.content, ==, DS_CONTENT_SOLUTION);
        g_autoptr(DsSolFile) file = ds_sol_parse(opened.text, instance, NULL);
        g_autoptr(DsEvaluation) evaluation = ds_sol_evaluate(file, instance);
        g_assert_true(evaluation->feasible);
        unchecked--;
    }
    g_assert_cmpint(unchecked, ==, 0);
}

static void test_recognition_is_by_content(void) {
    g_autoptr(DsInstance) instance = load_public("coordGaspelle.dat");
    if (!instance)
        return;
    g_autofree char *table = ds_instance_serialise(instance, DS_FORMAT_CSV);
    g_autoptr(DsInstance) nameless = parse_instance(table);
    g_autoptr(DsInstance) edited = ds_edit_copy(instance);
    DsBestKnown known;
    g_assert_true(ds_best_known_find(nameless, &known));
    assert_close(known.cost, 424.90);
    g_assert_false(ds_best_known_find(edited, &known));
    nameless->nodes[7].x += 1;
    g_assert_false(ds_best_known_find(nameless, &known));
}

static void test_both_engines_reach_a_known_optimum(void) {
    g_autoptr(DsInstance) instance = load_public("coord20-5-1.dat");
    const DsSettings engines[] = {settings_of("paper-quick", "fit-temperature=on"),
                                  settings_of("modern", "iterations=60000")};
    for (size_t i = 0; instance && i < G_N_ELEMENTS(engines); i++) {
        g_autoptr(DsSnapshot) end = solve_with(instance, &engines[i], NULL, 2);
        assert_close(ds_solution_cost(instance, end->view.best), 54793);
    }
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/public/every-file-loads-and-is-recognised", test_every_file_loads_and_is_recognised},
        {"/public/every-published-cost-is-reproduced", test_every_published_cost_is_reproduced},
        {"/public/recognition-is-by-content", test_recognition_is_by_content},
        {"/public/both-engines-reach-a-known-optimum", test_both_engines_reach_a_known_optimum},
        {0},
    };
    return run_tests(argc, argv, tests);
}
