/* Going back, branching, saving and replaying. */
#include "run/checkpoints.h"
#include "run/record.h"
#include "run/settings-file.h"
#include "support/fixtures.h"

static const char *const engines[][2] = {
    {"paper-quick", "moves-per-level=400 alpha=0.9 nn=40 perturb-threshold=6 diversify-period=3"},
    {"modern", "iterations=60000"}};

static DsRun *begin(const DsInstance *instance, size_t engine, size_t history) {
    DsSettings settings = settings_of(engines[engine][0], engines[engine][1]);
    g_auto(DsRecord) record = ds_record_begin(instance, &settings, NULL);
    return ds_run_new(&record, 2, history);
}

static void advance(DsRun *run, int64_t step) {
    while (!ds_run_advance(run, step, 0))
        continue;
}

static void seek(DsRun *run, int64_t step) {
    while (!ds_run_seek(run, step))
        continue;
}

static void meddle(DsRun *run, int turn) {
    g_autoptr(DsSnapshot) now = ds_run_snapshot(run);
    if (turn % 3 == 0)
        ds_run_intervene(run, DS_COMMAND_SET, 2, turn % 2);
    if (turn % 5 == 1)
        ds_run_intervene(run, turn % 2 ? DS_COMMAND_PERTURB : DS_COMMAND_DIVERSIFY, 0, -1);
    if (turn == 4)
        ds_run_intervene(run, DS_COMMAND_SET, ds_settings_find(&now->settings, "t0"), 3);
    if (turn == 7 && ds_settings_find(&now->settings, "penalty") >= 0)
        ds_run_intervene(run, DS_COMMAND_SET, ds_settings_find(&now->settings, "penalty"), 20);
}

static void test_back_and_forward_gives_the_same_state_bit_for_bit(void) {
    enum { STOPS = 14 };
    g_autoptr(DsInstance) instance = random_instance(NEARLY_FULL, 25, 4, 1);
    for (size_t engine = 0; engine < G_N_ELEMENTS(engines); engine++) {
        g_autoptr(DsRun) run = begin(instance, engine, DS_HISTORY_BYTES);
        g_autoptr(GPtrArray) states = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);
        DsRandom random = ds_random_seeded(engine);
        int64_t steps[STOPS];
        for (int i = 0; i < STOPS; i++) {
            advance(run, ds_run_status(run).now.step + 1 + ds_random_below(&random, engine ? 8000 : 2000));
            meddle(run, i);
            steps[i] = ds_run_status(run).now.step;
            g_ptr_array_add(states, ds_run_state(run));
        }
        for (int turn = 0; turn < 2 * STOPS; turn++) {
            int i = ds_random_below(&random, STOPS);
            seek(run, steps[i] - 1);
            seek(run, steps[i]);
            g_autoptr(GBytes) state = ds_run_state(run);
            g_autoptr(DsSnapshot) snapshot = ds_run_snapshot(run);
            g_assert_true(g_bytes_equal(state, states->pdata[i]));
            g_assert_cmpint(snapshot->story->step, ==, steps[i]);
        }
    }
}

static void test_stopping_at_events_changes_nothing(void) {
    g_autoptr(DsInstance) instance = random_instance(DEPOT_VEHICLES, 15, 3, 2);
    for (size_t engine = 0; engine < G_N_ELEMENTS(engines); engine++) {
        g_autoptr(DsRun) straight = begin(instance, engine, 0);
        g_autoptr(DsRun) stepped = begin(instance, engine, 0);
        advance(straight, DS_FOREVER);
        for (int turn = 0; !ds_run_status(stepped).finished; turn++)
            ds_run_advance(stepped, ds_run_status(stepped).now.step + 300, 1U << turn % 10);
        g_autoptr(GBytes) a = ds_run_state(straight);
        g_autoptr(GBytes) b = ds_run_state(stepped);
        g_assert_true(g_bytes_equal(a, b));
    }
}

static void test_a_change_in_the_past_replaces_the_future(void) {
    g_autoptr(DsInstance) instance = load_instance("dozen");
    g_autoptr(DsRun) run = begin(instance, 0, DS_HISTORY_BYTES);
    advance(run, 3000);
    ds_run_intervene(run, DS_COMMAND_TEMPERATURE, 0, 1);
    advance(run, 6000);
    g_autoptr(DsSnapshot) old = ds_run_snapshot(run);
    DsMark last = old->record.curve.marks[old->record.curve.count - 1];
    seek(run, 1000);
    ds_run_intervene(run, DS_COMMAND_TEMPERATURE, 0, 500);
    advance(run, 5000);
    g_autoptr(DsSnapshot) branch = ds_run_snapshot(run);
    g_assert_cmpint(branch->branches, ==, 1);
    g_assert_cmpint(branch->record.steps, ==, 5000);
    g_assert_cmpuint(branch->record.interventions->len, ==, 1);
    g_assert_cmpfloat(branch->status.now.temperature, >, 100);
    g_assert_cmpfloat(old->record.curve.marks[old->record.curve.count - 1].temperature, ==, last.temperature);
}

static void assert_replays(const DsSnapshot *original) {
    g_autofree char *text = ds_record_serialise(&original->record);
    g_auto(DsRecord) record = {0};
    g_assert_true(ds_record_parse(text, &record, NULL));
    g_autofree char *again = ds_record_serialise(&record);
    g_assert_cmpstr(again, ==, text);
    g_autoptr(DsSnapshot) replayed = ds_solve(&record, &(DsLimits){.threads = 1, .until = record.steps});
    g_assert_cmpint(replayed->status.now.moves, ==, original->status.now.moves);
    g_assert_true(ds_solution_equal(replayed->view.current, original->view.current));
    g_assert_true(ds_solution_equal(replayed->view.best, original->view.best));
}

static void test_a_run_with_interventions_replays(void) {
    for (Kind kind = 0; kind < N_KINDS; kind++) {
        g_autoptr(DsInstance) instance = random_instance(kind, 20, 4, 3);
        g_autoptr(DsRun) run = begin(instance, kind % 2, 0);
        for (int turn = 0; turn < 12; turn++) {
            advance(run, ds_run_status(run).now.step + 777);
            meddle(run, turn);
        }
        advance(run, 15000);
        g_autoptr(DsSnapshot) end = ds_run_snapshot(run);
        assert_replays(end);
    }
}

static void test_a_run_by_the_clock_replays(void) {
    g_autoptr(DsInstance) instance = load_instance("town");
    DsSettings settings = settings_of("modern", "");
    g_auto(DsRecord) record = ds_record_begin(instance, &settings, NULL);
    g_autoptr(DsSnapshot) end = ds_solve(&record, &(DsLimits){2, DS_FOREVER, g_get_monotonic_time() + 200000});
    g_assert_cmpuint(end->record.interventions->len, >, 0);
    assert_replays(end);
}

static void test_run_format_1_opens_whole(void) {
    g_auto(DsRecord) record = {0};
    g_assert_true(ds_record_load(source_path("samples/run-1.run.json"), &record, NULL));
    g_assert_cmpuint(record.settings.seed, ==, 7);
    g_assert_cmpuint(record.interventions->len, ==, 2);
    g_assert_cmpint(record.curve.count, >, 3);
    g_assert_nonnull(record.start);
    g_autoptr(DsSnapshot) shown = ds_record_can_replay(&record) ? ds_solve(&record, &(DsLimits){1, record.steps})
                                                                : ds_snapshot_of_record(&record);
    /* If this fails, the engine has changed what a seed gives: raise its version. */
    g_assert_true(ds_solution_equal(shown->view.best, record.best));
}

static bool parse_altered(const char *from, const char *to, DsRecord *record, GError **error) {
    g_autofree char *sample = read_file(source_path("samples/run-1.run.json"));
    g_autoptr(GString) text = g_string_new(sample);
    g_assert_cmpuint(g_string_replace(text, from, to, 1), ==, 1);
    return ds_record_parse(text->str, record, error);
}

static void test_other_versions_and_damage(void) {
    g_auto(DsRecord) other = {0};
    g_assert_true(parse_altered("\"engine_version\": 1", "\"engine_version\": 999", &other, NULL));
    g_assert_false(ds_record_can_replay(&other));
    g_assert_true(other.best && other.curve.count > 0);
    static const char *const damages[][3] = {{"\"version\": 1", "\"version\": 2", "format version 2"},
                                             {"\"best\": [", "\"best\": [[0, 99],", "“best” is damaged"},
                                             {"\"curve\": [", "\"curve\": [3,", "“curve” is damaged"}};
    for (size_t i = 0; i < G_N_ELEMENTS(damages); i++) {
        g_auto(DsRecord) record = {0};
        g_autoptr(GError) error = NULL;
        g_assert_false(parse_altered(damages[i][0], damages[i][1], &record, &error));
        assert_contains(error->message, damages[i][2]);
    }
}

static void test_settings_files(void) {
    DsSettings loaded, expected = settings_of("paper-quick", "t0=12.5 cooling=linear swap=off"),
                       modern = settings_of("modern", "blink=0.123456789 probe=off");
    g_assert_true(ds_settings_load(source_path("samples/settings-1.json"), NULL, &loaded, NULL));
    g_assert_true(ds_settings_equal(&loaded, &expected));
    const char *path = scratch_path("modern.json", NULL);
    g_assert_true(ds_settings_save(&modern, path, NULL) && ds_settings_load(path, NULL, &loaded, NULL));
    g_assert_true(ds_settings_equal(&loaded, &modern));
    g_autoptr(GError) error = NULL;
    g_assert_false(ds_settings_parse_file(
        "{\"format\": \"depotscope-settings\", \"version\": 1, \"preset\": \"paper\",\n\"settings\": {\"alpha\": 7}}",
        NULL, &loaded, &error));
    assert_contains(error->message, "line 2: alpha must be");
}

static void test_history_stays_within_its_memory(void) {
    static const char state[1000] = {0};
    DsCheckpoints checkpoints = ds_checkpoints_begin(50 * sizeof state);
    DsCurve curve = {0};
    int bests = 0;
    for (int64_t step = 0; step < 1000000; step++) {
        if (step == 0 || ds_checkpoints_due(&checkpoints, step, 5000))
            ds_checkpoints_add(&checkpoints, (DsCheckpoint){step, 0, g_bytes_new_static(state, sizeof state)});
        ds_curve_append(&curve, &(DsMark){.step = step, .events = step % 1000 == 0 ? DS_EVENT_BEST : DS_EVENT_LEVEL});
    }
    for (int i = 0; i < curve.count; i++)
        bests += curve.marks[i].events == DS_EVENT_BEST;
    g_assert_cmpuint(checkpoints.bytes, <=, 50 * sizeof state);
    g_assert_cmpint(500000 - ds_checkpoints_before(&checkpoints, 500000)->step, <, 50000);
    g_assert_cmpint(curve.room * sizeof(DsMark), <, 8 << 20);
    g_assert_cmpint(bests, ==, 1000);
    ds_checkpoints_clear(&checkpoints);
    ds_curve_clear(&curve);
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/history/back-and-forward-gives-the-same-state-bit-for-bit",
         test_back_and_forward_gives_the_same_state_bit_for_bit},
        {"/history/stopping-at-events-changes-nothing", test_stopping_at_events_changes_nothing},
        {"/history/a-change-in-the-past-replaces-the-future", test_a_change_in_the_past_replaces_the_future},
        {"/history/a-run-with-interventions-replays", test_a_run_with_interventions_replays},
        {"/history/a-run-by-the-clock-replays", test_a_run_by_the_clock_replays},
        {"/history/run-format-1-opens-whole", test_run_format_1_opens_whole},
        {"/history/other-versions-and-damage", test_other_versions_and_damage},
        {"/history/settings-files", test_settings_files},
        {"/history/history-stays-within-its-memory", test_history_stays_within_its_memory},
        {0},
    };
    return run_tests(argc, argv, tests);
}
