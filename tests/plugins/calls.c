/* Plug-ins run in the paper's loop, with real Python: their results, their stories, their faults, and going back. */
#include "run/worker.h"
#include "stories/audit.h"
#include "support/fixtures.h"

#define SHUFFLE                                                                                                        \
    "@ds.operator\n"                                                                                                   \
    "def turn_round(vector, search):\n"                                                                                \
    "    '''Turns a stretch round'''\n"                                                                                \
    "    a, b = sorted(search.random.sample(range(1, len(vector)), 2))\n"                                              \
    "    return vector[:a] + vector[a:b][::-1] + vector[b:]\n"

/* The code begins on line 2. */
static const char *write_plugin(const char *code) {
    g_autofree char *text = g_strconcat("import depotscope as ds\n", code, NULL);
    return scratch_path("mine.py", text);
}

static DsRecord record_with(const char *code, const char *assignments) {
    g_autoptr(GError) error = NULL;
    g_autoptr(DsInstance) instance = random_instance(PLAIN, 12, 3, 2);
    DsSettings settings = settings_of("paper-quick", assignments);
    ds_plugin_load(&settings, write_plugin(code), &error);
    g_assert_no_error(error);
    return ds_record_begin(instance, &settings, NULL);
}

static DsSnapshot *go_to(DsRun *run, int64_t step) {
    while (!ds_run_seek(run, step))
        continue;
    return ds_run_snapshot(run);
}

static void test_moves_are_told_and_repeat(void) {
    g_auto(DsRecord) record = record_with(SHUFFLE, "moves-per-level=60");
    g_autoptr(DsRun) run = ds_run_new(&record, 1, DS_HISTORY_BYTES);
    int told = 0;
    for (int step = 1; step <= 300; step++) {
        g_autoptr(DsSnapshot) before = ds_run_snapshot(run);
        g_autoptr(DsSnapshot) after = go_to(run, step);
        audit_story(before, after);
        const DsStage *stage = ds_story_stage(after->story, 0);
        if (g_str_equal(stage->title, "Turn round"))
            told += g_str_has_prefix(stage->sentence, "Turns a stretch round. ");
        g_assert_cmpint(after->view.tallies[DS_PAPER_N_SETTINGS].tried, ==, told);
    }
    g_assert_cmpint(told, >, 20);
    g_autoptr(GBytes) first = ds_run_state(run);
    g_autoptr(DsSnapshot) earlier = go_to(run, 100);
    g_autoptr(DsSnapshot) end = go_to(run, 300);
    g_autoptr(GBytes) second = ds_run_state(run);
    g_assert_true(g_bytes_equal(first, second));
    g_assert_false(end->replay_differs);
}

static void test_state_of_its_own_is_noticed(void) {
    g_auto(DsRecord) record = record_with("calls = []\n"
                                          "@ds.operator\n"
                                          "def counting(vector, search):\n"
                                          "    calls.append(1)\n"
                                          "    vector.append(vector.pop(1 + len(calls) % 11))\n"
                                          "    return vector\n",
                                          "");
    g_autoptr(DsRun) run = ds_run_new(&record, 1, DS_HISTORY_BYTES);
    ds_run_intervene(run, DS_COMMAND_TRY, 0, DS_PAPER_N_SETTINGS);
    g_autoptr(DsSnapshot) first = go_to(run, 2);
    g_assert_false(first->replay_differs);
    g_autoptr(DsSnapshot) back = go_to(run, 1);
    g_assert_true(back->replay_differs);
    assert_contains(back->view.warning, "by step 1. The plug-in seems to keep state");
}

static void test_the_other_kinds_replace_the_papers(void) {
    g_auto(DsRecord) record = record_with("@ds.acceptance\n"
                                          "def only_worse(delta, search): return delta > 0\n"
                                          "@ds.cooling\n"
                                          "def by_level(search): return search.temperature + search.level\n"
                                          "@ds.perturbation\n"
                                          "def backwards(vector, search): return vector[:1] + vector[:0:-1]\n",
                                          "moves-per-level=30 t0=10");
    g_autoptr(DsRun) run = ds_run_new(&record, 1, DS_HISTORY_BYTES);
    int rejected = 0;
    for (int step = 1; step <= 30; step++) {
        g_autoptr(DsSnapshot) after = go_to(run, step);
        const DsStage *stage = ds_story_stage(after->story, 0);
        if (stage->after)
            g_assert_cmpint(stage->rejected, ==, stage->verdict.delta <= 0);
        rejected += strstr(stage->sentence, "by the rule “Only worse” it is rejected") != NULL;
    }
    g_assert_cmpint(rejected, >, 0);
    g_autoptr(DsSnapshot) before = go_to(run, 70);
    g_assert_cmpfloat(before->status.now.temperature, ==, 10 + 1 + 2);
    ds_run_intervene(run, DS_COMMAND_PERTURB, 0, -1);
    g_autoptr(DsSnapshot) after = go_to(run, 71);
    audit_story(before, after);
    g_assert_cmpstr(ds_story_stage(after->story, 0)->title, ==, "Backwards");
    for (guint p = 1; p < after->view.vector->len; p++)
        g_assert_cmpint(g_array_index(after->view.vector, int, p), ==,
                        g_array_index(before->view.vector, int, before->view.vector->len - p));
}

static void test_helpers_agree_with_plain_python(void) {
    g_auto(DsRecord) record =
        record_with("import math\n"
                    "@ds.operator\n"
                    "def check(vector, s):\n"
                    "    assert math.isclose(s.cost(vector), s.current_cost) and s.cost([0] + vector) == math.inf\n"
                    "    routes = s.routes(vector)\n"
                    "    assert [c for r in routes for c in r.customers] == [e for e in vector if s.is_customer(e)]\n"
                    "    c = s.random.choice(s.customers)\n"
                    "    far = {p.id: math.dist(p[2:4], s.place(c)[2:4]) for p in s.instance.customers if p.id != c}\n"
                    "    assert all(math.isclose(s.distance(c, other), far[other]) for other in far)\n"
                    "    assert s.nearest(c, 3) == sorted(far, key=far.get)[:3]\n"
                    "    xs = [s.place(e).x for e in routes[0].customers]\n"
                    "    assert math.isclose(s.centroid(routes[0])[0], sum(xs) / len(xs))\n"
                    "    rest = s.remove(vector, [c])\n"
                    "    least = min(s.cost(rest[:p] + [c] + rest[p:]) for p in range(1, len(vector)))\n"
                    "    assert math.isclose(s.cost(s.reinsert(rest, [c])), least)\n"
                    "    if s.moves < 30: print('checked', end='.')\n"
                    "    return s.reinsert(vector, s.nearest(c, 4))\n",
                    "iterations=300");
    g_autoptr(DsSnapshot) end = ds_solve(&record, &(DsLimits){1, DS_FOREVER});
    g_assert_cmpstr(end->view.failure, ==, NULL);
    g_assert_cmpint(end->view.tallies[DS_PAPER_N_SETTINGS].tried, >, 20);
    assert_contains(end->view.printed, "checked.");
}

static void test_faults_in_a_call(void) {
    static const char *const cases[][3] = {
        {"operator", "return vector[999]", "mine.py: line 4: IndexError: list index out of range"},
        {"operator", "vector.reverse()", "line 2: mine returned nothing"},
        {"operator", "return [5 if e == 4 else e for e in vector]", "customer 4 is missing; customer 5 is repeated"},
        {"operator", "return vector + [0]", "the number of zeros has risen by 1"},
        {"operator", "return vector + [99]", "returned the id 99, which is not in the vector"},
        {"operator", "return [vector]", "must return a list of ids, not a list with ["},
        {"operator", "return search.distance(0, 1)", "line 4: ValueError: 0 is not the id of a depot or a customer"},
        {"operator", "__import__('os')._exit(3)", "Python ended without an answer"},
        {"acceptance", "return 0.5", "must return True or False, not 0.5"},
        {"cooling", "return -1", "must return a temperature of 0 or more, not -1"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *code =
            g_strdup_printf("@ds.%s\ndef mine(vector, search=None):\n    %s\n", cases[i][0], cases[i][1]);
        g_auto(DsRecord) record = record_with(code, "moves-per-level=50");
        g_autoptr(DsSnapshot) end = ds_solve(&record, &(DsLimits){1, 1000});
        assert_contains(end->view.failure, cases[i][2]);
        g_assert_true(end->status.finished);
    }
}

static void test_faults_in_loading(void) {
    static const char *const cases[][2] = {
        {"def mine(vector, search)\n", "mine.py: line 2: SyntaxError"},
        {"def mine(vector, search): pass\n", "no function has @ds.operator"},
        {"@ds.operator\ndef mine(vector): pass\n", "line 2: mine must take (vector, search)"},
        {"@ds.operator\ndef swap(vector, search): pass\n", "line 2: there is already a setting “swap”"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        DsSettings settings = settings_of("paper", "");
        g_assert_false(ds_plugin_load(&settings, write_plugin(cases[i][0]), &error));
        assert_contains(error->message, cases[i][1]);
        g_assert_null(settings.engine->plugin);
    }
}

static void ignore_snapshot(gpointer data) {}

static void test_an_endless_call_is_stopped(void) {
    const char *mark = scratch_path("began", NULL);
    g_autofree char *code = g_strdup_printf("@ds.operator\ndef mine(vector, search):\n    open(r'%s', 'w').close()\n"
                                            "    while True: __import__('time').sleep(0.01)\n",
                                            mark);
    g_auto(DsRecord) record = record_with(code, "");
    /* With this limit, the test ends only if freeing the worker ends the call. */
    g_setenv("DEPOTSCOPE_PLUGIN_SECONDS", "100000", TRUE);
    DsWorker *worker = ds_worker_new(&record, 1, ignore_snapshot, NULL);
    ds_worker_send(worker, (DsOrder){DS_ORDER_PLAY});
    while (!g_file_test(mark, G_FILE_TEST_EXISTS))
        g_usleep(1000);
    ds_worker_free(worker);
    g_setenv("DEPOTSCOPE_PLUGIN_SECONDS", "2", TRUE);
    g_autoptr(DsSnapshot) end = ds_solve(&record, &(DsLimits){1, 1000});
    g_unsetenv("DEPOTSCOPE_PLUGIN_SECONDS");
    assert_contains(end->view.failure, "line 5: mine took more than 2 s, and was stopped");
}

static void test_a_saved_run_needs_its_file(void) {
    g_auto(DsRecord) record = record_with(SHUFFLE, "");
    g_autoptr(DsRun) run = ds_run_new(&record, 1, DS_HISTORY_BYTES);
    ds_run_intervene(run, DS_COMMAND_TRY, 0, DS_PAPER_N_SETTINGS);
    g_autoptr(DsSnapshot) end = go_to(run, 200);
    g_autofree char *text = ds_record_serialise(&end->record);
    g_auto(DsRecord) opened = {0};
    g_assert_true(ds_record_parse(text, &opened, NULL));
    g_assert_false(ds_record_can_replay(&opened));
    g_autofree char *saved_again = ds_record_serialise(&opened);
    assert_contains(saved_again, record.settings.engine->plugin->sha256);

    g_autoptr(GError) error = NULL;
    g_assert_false(ds_plugin_load_same(&opened.settings, write_plugin("1 / 0\n"), &error));
    assert_contains(error->message, "this is not the mine.py that the run was made with");
    g_assert_true(ds_plugin_load_same(&opened.settings, write_plugin(SHUFFLE), NULL));
    g_assert_true(ds_record_can_replay(&opened));
    g_autoptr(DsSnapshot) replayed = ds_solve(&opened, &(DsLimits){1, 200});
    g_assert_cmpuint(replayed->status.plugin_digest, ==, end->status.plugin_digest);
    g_assert_false(replayed->replay_differs);
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/plugins/moves-are-told-and-repeat", test_moves_are_told_and_repeat},
        {"/plugins/state-of-its-own-is-noticed", test_state_of_its_own_is_noticed},
        {"/plugins/the-other-kinds-replace-the-papers", test_the_other_kinds_replace_the_papers},
        {"/plugins/helpers-agree-with-plain-python", test_helpers_agree_with_plain_python},
        {"/plugins/faults-in-a-call", test_faults_in_a_call},
        {"/plugins/faults-in-loading", test_faults_in_loading},
        {"/plugins/an-endless-call-is-stopped", test_an_endless_call_is_stopped},
        {"/plugins/a-saved-run-needs-its-file", test_a_saved_run_needs_its_file},
        {0},
    };
    return run_tests(argc, argv, tests);
}
