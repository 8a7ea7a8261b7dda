/* The built-in acceptance rules decide as they are defined, say so, and survive going back. */
#include "engines/paper/paper.h"
#include "run/settings-file.h"
#include "support/fixtures.h"

enum { LATE_LENGTH = 7, MOVES = 600 };

static DsRun *run_with(const char *assignments) {
    g_autoptr(DsInstance) instance = random_instance(PLAIN, 14, 3, 5);
    DsSettings settings = settings_of("paper-quick", assignments);
    g_auto(DsRecord) record = ds_record_begin(instance, &settings, NULL);
    return ds_run_new(&record, 1, DS_HISTORY_BYTES);
}

/* `ceiling` gives the cost up to which a worse move must be accepted, from the cost of X before each move so far. */
static void check_rule(const char *assignments, const char *words, double (*ceiling)(const double *costs, int move),
                       bool accepts_worse) {
    g_autoptr(DsRun) run = run_with(assignments);
    double costs[MOVES];
    int worse[2] = {0};
    for (int move = 0; move < MOVES; move++) {
        costs[move] = ds_run_status(run).now.current;
        ds_run_advance(run, DS_FOREVER, DS_EVENT_STEP);
        const DsStage *stage = ds_story_stage(ds_run_story(run), 0);
        if (!stage->after)
            continue;
        double cost = ds_stage_cost_after(stage);
        bool accepted = cost <= MAX(costs[move], ceiling(costs, move)) * (1 + 1e-11);
        g_assert_cmpint(stage->rejected, ==, !accepted);
        assert_close(ds_run_status(run).now.current, accepted ? cost : costs[move]);
        assert_contains(stage->sentence, words);
        assert_contains(stage->sentence, accepted ? ": accepted." : ": rejected.");
        worse[accepted] += stage->verdict.delta > 0;
    }
    g_assert_cmpint(worse[false], >, 0);
    g_assert_cmpint(worse[true] > 0, ==, accepts_worse);
}

static double below_threshold(const double *costs, int move) {
    return costs[move] + 0.5 * 40;
}

static double earlier_cost(const double *costs, int move) {
    return costs[MAX(move - LATE_LENGTH, 0)];
}

static double present_cost(const double *costs, int move) {
    return costs[move];
}

static void test_rules(void) {
    check_rule("acceptance=threshold k=0.5 t0=40", "Threshold accepting", below_threshold, true);
    check_rule("acceptance=late late-length=7", "Late acceptance", earlier_cost, true);
    check_rule("acceptance=descent", "Plain descent", present_cost, false);
}

static GBytes *state_at(DsRun *run, int64_t step) {
    while (!ds_run_seek(run, step))
        continue;
    return ds_run_state(run);
}

static void test_going_back_restores_the_earlier_costs(void) {
    g_autoptr(DsRun) run = run_with("acceptance=late late-length=50 moves-per-level=100");
    g_autoptr(GBytes) early = state_at(run, 300);
    ds_run_intervene(run, DS_COMMAND_SET, DS_PAPER_LATE_LENGTH, 20);
    g_autoptr(GBytes) late = state_at(run, 900);
    g_autoptr(GBytes) start = state_at(run, 0);
    g_autoptr(GBytes) again = state_at(run, 900);
    g_assert_true(g_bytes_equal(late, again));
    g_assert_false(g_bytes_equal(late, early));
}

static void test_the_rule_is_saved_only_if_it_is_used(void) {
    const char *path = scratch_path("settings.json", NULL);
    DsSettings plain = settings_of("paper", "t0=5");
    g_assert_true(ds_settings_save(&plain, path, NULL));
    g_autofree char *text = read_file(path);
    g_assert_null(strstr(text, "acceptance"));
    g_assert_null(strstr(text, "late-length"));
    DsSettings late = settings_of("paper", "acceptance=late late-length=9");
    DsSettings loaded;
    g_assert_true(ds_settings_save(&late, path, NULL));
    g_assert_true(ds_settings_load(path, NULL, &loaded, NULL));
    g_assert_true(ds_settings_equal(&late, &loaded));
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/paper/acceptance-rules-decide-as-defined", test_rules},
        {"/paper/going-back-restores-late-acceptance", test_going_back_restores_the_earlier_costs},
        {"/paper/the-rule-is-saved-only-if-it-is-used", test_the_rule_is_saved_only_if_it_is_used},
        {0},
    };
    return run_tests(argc, argv, tests);
}
