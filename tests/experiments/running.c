/* Designs, and the runs that are made of them. */
#include "analysis/experiments/experiment.h"
#include "support/fixtures.h"

enum { TIMEOUT = 10000 /* µs */ };

static DsExperiment *experiment_on(const char *example, const char *assignments) {
    DsExperiment *experiment = ds_experiment_new(7, 3);
    g_autoptr(DsInstance) instance = load_instance(example);
    DsSettings base = settings_of(DS_QUESTION_PRESET, assignments);
    ds_experiment_add_subject(experiment, example, instance, &base);
    return experiment;
}

static bool finish(DsExperiment *experiment, GError **error) {
    ds_batch_wait(ds_experiment_start(experiment, (DsBatchLimits){3, 1}), NULL, NULL, error);
    return experiment->n_done == ds_experiment_size(experiment);
}

static void test_each_result_is_that_of_its_own_run(void) {
    static const char *const presets[] = {"paper-quick", "paper-quick", "modern"};
    static const char *const assignments[] = {"iterations=3000", "iterations=3000 swap=off", "iterations=300"};
    g_autoptr(DsExperiment) experiment = experiment_on("town", assignments[0]);
    g_assert_true(ds_experiment_add_variant(experiment, "A", "", NULL));
    g_assert_true(ds_experiment_add_variant(experiment, "B", "swap=off", NULL));
    g_assert_true(ds_experiment_add_variant(experiment, "C", "modern iterations=300", NULL));
    g_assert_true(finish(experiment, NULL));
    for (int v = 0; v < experiment->n_variants; v++)
        for (int seed = 0; seed < experiment->n_seeds; seed++) {
            DsSettings settings = settings_of(presets[v], assignments[v]);
            settings.seed = 7 + seed;
            g_autoptr(DsSnapshot) end = solve_with(experiment->subjects[0].instance, &settings, NULL, 2);
            assert_close(ds_experiment_result(experiment, (DsRunId){v, 0, seed})->cost, end->status.now.best);
        }
}

static void test_endless_runs_are_refused(void) {
    g_autoptr(DsExperiment) experiment = experiment_on("dozen", "");
    g_autoptr(GError) error = NULL;
    g_assert_true(ds_experiment_add_variant(experiment, "Held", "cooling=hold", NULL));
    g_assert_false(finish(experiment, &error));
    assert_contains(error->message, "“Held” would never end");
}

static void test_runs_given_up_leave_no_result(void) {
    g_autoptr(DsExperiment) experiment = experiment_on("town", "moves-per-level=1e9");
    g_assert_true(ds_experiment_add_variant(experiment, "Days", "", NULL));
    DsBatch *batch = ds_experiment_start(experiment, (DsBatchLimits){2, 1});
    g_assert_true(ds_batch_collect(batch, TIMEOUT));
    g_assert_true(ds_batch_end(batch, NULL));
    g_assert_cmpint(experiment->n_done, ==, 0);
}

static void test_every_question_can_be_asked(void) {
    for (int i = 0; ds_ready_question_at(i); i++) {
        g_autoptr(DsExperiment) experiment = experiment_on("south-america", "");
        g_assert_true(ds_experiment_add_question(experiment, ds_ready_question_at(i), NULL));
        g_assert_cmpint(experiment->n_variants, >=, 2);
    }
}

static void assert_range(const char *key, double from, double to, const char *expected) {
    DsSettings settings = settings_of("paper", "");
    double values[DS_USUAL_RANGE_VALUES];
    int count = ds_range_values(&settings.engine->settings[ds_settings_find(&settings, key)], from, to,
                                DS_USUAL_RANGE_VALUES, values);
    g_autoptr(GString) text = g_string_new(NULL);
    for (int i = 0; i < count; i++)
        g_string_append_printf(text, i ? " %s" : "%s", ds_exact(values[i]).text);
    g_assert_cmpstr(text->str, ==, expected);
}

static void test_ranges_have_round_values(void) {
    assert_range("t0", 1, 100, "1 3.2 10 32 100");
    assert_range("alpha", 0.999, 0.991, "0.999 0.997 0.995 0.993 0.991");
    assert_range("nn", 0, 2, "0 1 2");
    assert_range("k", 2, 2, "2");
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/experiment/each-result-is-that-of-its-own-run", test_each_result_is_that_of_its_own_run},
        {"/experiment/endless-runs-are-refused", test_endless_runs_are_refused},
        {"/experiment/runs-given-up-leave-no-result", test_runs_given_up_leave_no_result},
        {"/experiment/every-question-can-be-asked", test_every_question_can_be_asked},
        {"/experiment/ranges-have-round-values", test_ranges_have_round_values},
        {0},
    };
    return run_tests(argc, argv, tests);
}
