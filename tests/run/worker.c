#include "run/worker.h"

#include "model/generate.h"
#include "support/fixtures.h"

static void count_notice(gpointer count) {
    g_atomic_int_inc((int *)count);
}

static DsSnapshot *await(DsWorker *worker, unsigned orders, bool at_rest) {
    for (;; g_usleep(200)) {
        g_autoptr(DsSnapshot) snapshot = ds_worker_take(worker);
        if (snapshot && snapshot->orders_done == orders && !(at_rest && snapshot->busy))
            return g_steal_pointer(&snapshot);
    }
}

static DsSnapshot *order(DsWorker *worker, DsOrder what) {
    return await(worker, ds_worker_send(worker, what), true);
}

static DsWorker *begin(const DsInstance *instance, const DsSettings *settings, int *notices) {
    g_auto(DsRecord) record = ds_record_begin(instance, settings, NULL);
    return ds_worker_new(&record, 2, count_notice, notices);
}

static GArray *events_of(const DsSnapshot *snapshot) {
    GArray *steps = g_array_new(FALSE, FALSE, sizeof(int64_t));
    for (int i = 0; i < snapshot->record.curve.count; i++)
        if (snapshot->record.curve.marks[i].events)
            g_array_append_val(steps, snapshot->record.curve.marks[i].step);
    return steps;
}

static void test_speed_pauses_and_rewinds_change_nothing_and_drop_no_event(void) {
    g_autoptr(DsInstance) instance = load_instance("town");
    const DsSettings engines[] = {settings_of("paper-quick", "moves-per-level=500 alpha=0.9 nn=90"),
                                  settings_of("modern", "iterations=30000")};
    for (size_t i = 0; i < G_N_ELEMENTS(engines); i++) {
        int notices = 0;
        g_autoptr(DsSnapshot) expected = solve_with(instance, &engines[i], NULL, 1);
        g_autoptr(DsWorker) worker = begin(instance, &engines[i], &notices);
        for (int turn = 0; turn < 12; turn++) {
            ds_worker_send(worker, (DsOrder){DS_ORDER_SPEED, .value = pow(10, turn % 6), .eases_in = turn % 2});
            ds_snapshot_unref(await(worker, ds_worker_send(worker, (DsOrder){DS_ORDER_PLAY}), false));
            g_usleep(2000);
            ds_snapshot_unref(order(worker, (DsOrder){turn % 3 ? DS_ORDER_PAUSE : DS_ORDER_BACK}));
        }
        ds_worker_send(worker, (DsOrder){DS_ORDER_SPEED, .value = INFINITY});
        g_autoptr(DsSnapshot) end = order(worker, (DsOrder){DS_ORDER_PLAY});
        g_autoptr(GArray) wanted = events_of(expected);
        g_autoptr(GArray) seen = events_of(end);
        g_assert_true(end->status.finished);
        g_assert_true(ds_solution_equal(end->view.best, expected->view.best));
        g_assert_cmpmem(seen->data, seen->len * sizeof(int64_t), wanted->data, wanted->len * sizeof(int64_t));
        g_assert_cmpint(g_atomic_int_get(&notices), >, 0);
    }
}

static void test_steps_stop_at_their_events(void) {
    g_autoptr(DsInstance) instance = load_instance("dozen");
    DsSettings settings = settings_of("paper-quick", "moves-per-level=200");
    int notices = 0;
    g_autoptr(DsWorker) worker = begin(instance, &settings, &notices);
    for (unsigned event = DS_EVENT_ACCEPTED; event <= DS_EVENT_PERTURB; event *= 2) {
        g_autoptr(DsSnapshot) there = order(worker, (DsOrder){DS_ORDER_STEP, event});
        g_autoptr(DsSnapshot) next = order(worker, (DsOrder){DS_ORDER_STEP, DS_EVENT_STEP});
        g_autoptr(DsSnapshot) back = order(worker, (DsOrder){DS_ORDER_BACK});
        g_assert_true(there->story->events & event);
        g_assert_cmpint(next->status.now.step, ==, there->status.now.step + 1);
        g_assert_cmpstr(ds_story_stage(back->story, 0)->sentence, ==, ds_story_stage(there->story, 0)->sentence);
    }
    g_autoptr(DsSnapshot) paused = order(worker, (DsOrder){DS_ORDER_PLAY, DS_EVENT_PERTURB});
    g_assert_true(paused->story->events & DS_EVENT_PERTURB);
}

static void test_a_long_local_search_can_be_paused_and_abandoned(void) {
    g_autoptr(DsInstance) instance = ds_generate(6000, 10, DS_SCATTER_UNIFORM, 1);
    DsSettings settings = settings_of("paper-quick", "moves-per-level=1");
    int notices = 0;
    g_autoptr(DsWorker) worker = begin(instance, &settings, &notices);
    g_autoptr(DsSnapshot) cooled = order(worker, (DsOrder){DS_ORDER_STEP, DS_EVENT_LEVEL});
    ds_snapshot_unref(await(worker, ds_worker_send(worker, (DsOrder){DS_ORDER_PLAY}), false));
    g_usleep(20000);
    g_autoptr(DsSnapshot) paused = order(worker, (DsOrder){DS_ORDER_PAUSE});
    g_assert_cmpint(paused->status.now.step, ==, cooled->status.now.step);
    ds_worker_send(worker, (DsOrder){DS_ORDER_PLAY});
    g_clear_pointer(&worker, ds_worker_free);
    int told = g_atomic_int_get(&notices);
    g_usleep(20000);
    g_assert_cmpint(g_atomic_int_get(&notices), ==, told);
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/worker/speed-pauses-and-rewinds-change-nothing-and-drop-no-event",
         test_speed_pauses_and_rewinds_change_nothing_and_drop_no_event},
        {"/worker/steps-stop-at-their-events", test_steps_stop_at_their_events},
        {"/worker/a-long-local-search-can-be-paused-and-abandoned",
         test_a_long_local_search_can_be_paused_and_abandoned},
        {0},
    };
    return run_tests(argc, argv, tests);
}
