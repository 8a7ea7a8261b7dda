/* What was saved with, or written against, version 1 of the modern engine. */
#include "run/record.h"
#include "run/settings-file.h"
#include "support/fixtures.h"

static void test_setting_keys_and_operator_names_still_work(void) {
    static const char *const operators[] = {"strings", "split-strings", "rehang", "scout", "probe", "graft"};
    static const char *const numbers[][2] = {
        {"t0", "2"},      {"tf", "0.5"},         {"removed", "30"},     {"string-length", "1"},
        {"blink", "0.5"}, {"race-share", "0.9"}, {"iterations", "9000"}};
    g_autoptr(DsInstance) instance = load_instance("town");
    DsSettings settings = settings_of("modern", "iterations=100000");
    g_autoptr(DsSnapshot) usual = solve_with(instance, &settings, NULL, 1);
    for (size_t i = 0; i < G_N_ELEMENTS(operators); i++) {
        DsSettings without = settings;
        int index = ds_settings_find(&settings, operators[i]);
        g_assert_cmpint(settings.engine->settings[index].kind, ==, DS_SETTING_OPERATOR);
        g_assert_true(ds_settings_parse(&without, operators[i], "off", NULL));
        g_autoptr(DsSnapshot) end = solve_with(instance, &without, NULL, 1);
        g_assert_cmpint(usual->view.tallies[index].tried, >, 0);
        g_assert_cmpint(end->view.tallies[index].tried, ==, 0);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(numbers); i++)
        g_assert_true(ds_settings_parse(&settings, numbers[i][0], numbers[i][1], NULL));
    g_autoptr(DsSnapshot) end = solve_with(instance, &settings, NULL, 1);
    g_assert_nonnull(end->view.best);
    g_assert_cmpint(end->status.now.moves, ==, 9000);
}

static void test_a_saved_run_opens_with_its_curve_and_solution(void) {
    g_auto(DsRecord) record = {0};
    g_autoptr(GError) error = NULL;
    ds_record_load(source_path("modern/engine-1.run.json"), &record, &error);
    g_assert_no_error(error);
    g_assert_cmpint(record.engine_version, ==, 1);
    g_assert_cmpint(record.settings.engine->version, >, 1);
    g_assert_cmpfloat(ds_settings_get(&record.settings, "blink"), ==, 0.05);
    g_assert_cmpfloat(ds_settings_get(&record.settings, "probe"), ==, 0);
    g_assert_cmpint(record.curve.count, >, 10);
    g_autoptr(DsEvaluation) evaluation = ds_evaluate(record.instance, record.best);
    g_assert_true(evaluation->feasible);
    g_assert_cmpfloat_with_epsilon(evaluation->cost, record.curve.marks[record.curve.count - 1].best, 1e-3);
}

static void test_saved_settings_open(void) {
    DsSettings settings;
    g_assert_true(ds_settings_load(source_path("modern/engine-1.settings.json"), NULL, &settings, NULL));
    g_assert_cmpfloat(ds_settings_get(&settings, "removed"), ==, 12);
    g_assert_cmpfloat(ds_settings_get(&settings, "graft"), ==, 0);
    g_assert_cmpfloat(ds_settings_get(&settings, "tails"), ==, 1);
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/modern/released/setting-keys-and-operator-names-still-work",
         test_setting_keys_and_operator_names_still_work},
        {"/modern/released/a-saved-run-opens-with-its-curve-and-solution",
         test_a_saved_run_opens_with_its_curve_and_solution},
        {"/modern/released/saved-settings-open", test_saved_settings_open},
        {0},
    };
    return run_tests(argc, argv, tests);
}
