/* The batch runner and the background job, with tasks that the tests control. */
#include "run/batch.h"

#include "run/background-job.h"
#include "support/fixtures.h"

enum { TASKS = 12, TIMEOUT = 1000 /* µs */ };

typedef struct {
    int first_endless; /* this task and those after it end only when they are cancelled */
    int failing;       /* collecting this task gives an error; or -1 */
    int begun;         /* atomic */
    bool first_waits;  /* the first task ends only after all the others have begun */
    int order[TASKS];  /* the tasks as they were collected */
    int collected, complete;
    int64_t deadlines[TASKS];
} Log;

static gpointer square(DsBatchTask *task, int index, gpointer data) {
    Log *log = data;
    log->deadlines[index] = ds_batch_task_limits(task).deadline;
    g_atomic_int_inc(&log->begun);
    while (index == 0 && log->first_waits && g_atomic_int_get(&log->begun) < TASKS)
        g_usleep(TIMEOUT);
    while (index >= log->first_endless && ds_batch_task_report(0.5, task))
        g_usleep(TIMEOUT);
    return g_memdup2(&(int){index * index}, sizeof(int));
}

static void note(gpointer result, int index, bool is_complete, gpointer data, GError **error) {
    Log *log = data;
    g_autofree int *squared = result;
    g_assert_cmpint(*squared, ==, index * index);
    log->order[log->collected++] = index;
    log->complete += is_complete;
    if (index == log->failing)
        ds_fail(error, 0, "task %d failed", index);
}

static DsBatch *start(Log *log, DsBatchLimits limits, bool in_order) {
    return ds_batch_start(&(DsBatchPlan){TASKS, limits, in_order, square, note, log});
}

static void test_results_come_in_order_only_if_that_is_asked_for(void) {
    for (int in_order = 0; in_order < 2; in_order++) {
        Log log = {TASKS, -1, .first_waits = true};
        g_assert_true(ds_batch_wait(start(&log, (DsBatchLimits){2, 1}, in_order), NULL, NULL, NULL));
        g_assert_cmpint(log.complete, ==, TASKS);
        g_assert_cmpint(log.order[0], ==, in_order ? 0 : 1);
        for (int i = 0; in_order && i < TASKS; i++)
            g_assert_cmpint(log.order[i], ==, i);
    }
}

/* Four tasks are done and two are half done. */
static bool until_five_tasks_worth(DsBatchProgress progress, gpointer unused) {
    g_assert_cmpint(progress.count, ==, TASKS);
    return progress.collected < 4 || fabs(progress.fraction * TASKS - 5) > 1e-9;
}

static void test_cancelling_cuts_tasks_short_and_begins_no_more(void) {
    Log log = {4, -1};
    g_assert_true(ds_batch_wait(start(&log, (DsBatchLimits){2, 1}, true), until_five_tasks_worth, NULL, NULL));
    g_assert_cmpint(log.complete, ==, 4);
    g_assert_cmpint(log.collected, ==, 6);
    g_assert_cmpint(log.begun, ==, 6);
}

static void test_an_error_cancels_the_batch(void) {
    Log log = {3, 2};
    g_autoptr(GError) error = NULL;
    g_assert_false(ds_batch_wait(start(&log, (DsBatchLimits){1, 1}, false), NULL, NULL, &error));
    g_assert_cmpstr(error->message, ==, "task 2 failed");
    g_assert_cmpint(log.complete, ==, 3);
    g_assert_cmpint(log.collected, ==, log.begun);
}

/* The tasks take next to none of the twelve hours, so each has the whole time to share with those after it. */
static void test_tasks_share_the_time_that_is_left(void) {
    Log log = {TASKS, -1};
    int64_t began = g_get_monotonic_time();
    DsBatchLimits limits = {1, 1, .deadline = began + TASKS * G_TIME_SPAN_HOUR};
    g_assert_true(ds_batch_wait(start(&log, limits, false), NULL, NULL, NULL));
    for (int i = 0; i < TASKS; i++)
        g_assert_cmpfloat_with_epsilon((double)(log.deadlines[i] - began) / G_TIME_SPAN_HOUR,
                                       (double)TASKS / (TASKS - i), 0.1);
}

typedef struct {
    int begun, may_end, is_freed; /* atomic */
    int collected;
} Stubborn;

/* The first task takes no notice of being cancelled. */
static gpointer ignore_cancelling(DsBatchTask *task, int index, gpointer data) {
    Stubborn *stubborn = data;
    g_atomic_int_inc(&stubborn->begun);
    while (index == 0 && !g_atomic_int_get(&stubborn->may_end))
        g_usleep(TIMEOUT);
    return NULL;
}

static void note_index(gpointer result, int index, bool is_complete, gpointer data, GError **error) {
    ((Stubborn *)data)->collected |= 1 << index;
}

static void note_freed(gpointer stubborn) {
    g_atomic_int_set(&((Stubborn *)stubborn)->is_freed, true);
}

static void test_a_late_task_is_left_to_end_alone(void) {
    Stubborn stubborn = {0};
    DsBatch *batch =
        ds_batch_start(&(DsBatchPlan){3, {2, 1}, true, ignore_cancelling, note_index, &stubborn, note_freed});
    while (g_atomic_int_get(&stubborn.begun) < 3)
        g_usleep(TIMEOUT);
    g_assert_true(ds_batch_end(batch, NULL));
    g_assert_cmpint(stubborn.collected & 3, ==, 2);
    g_assert_false(g_atomic_int_get(&stubborn.is_freed));
    g_atomic_int_set(&stubborn.may_end, true);
    while (!g_atomic_int_get(&stubborn.is_freed))
        g_usleep(TIMEOUT);
    g_assert_cmpint(stubborn.collected & 1, ==, 0);
}

static void test_no_task_begins_after_the_deadline(void) {
    Log log = {TASKS, -1};
    g_assert_true(ds_batch_wait(start(&log, (DsBatchLimits){2, 1, .deadline = 1}, true), NULL, NULL, NULL));
    g_assert_cmpint(log.begun, ==, 0);
}

static void send_until_cancelled(DsBackgroundJob *job, gpointer was_cancelled) {
    ds_background_job_send(job, g_strdup("older"), g_free);
    ds_background_job_send(job, g_strdup("newer"), g_free);
    while (ds_background_job_report(0.25, job))
        g_usleep(TIMEOUT);
    ds_background_job_send(job, g_strdup("never taken"), g_free);
    *(bool *)was_cancelled = true;
}

static void test_a_background_job_reports_until_it_is_cancelled(void) {
    bool was_cancelled = false;
    DsBackgroundJob *job = ds_background_job_start(send_until_cancelled, NULL, &was_cancelled);
    while (ds_background_job_progress(job) != 0.25)
        g_usleep(TIMEOUT);
    g_autofree char *result = ds_background_job_take(job);
    g_assert_cmpstr(result, ==, "newer");
    g_assert_null(ds_background_job_take(job));
    g_assert_false(ds_background_job_has_ended(job));
    ds_background_job_free(job);
    g_assert_true(was_cancelled);
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/batch/results-come-in-order-only-if-that-is-asked-for",
         test_results_come_in_order_only_if_that_is_asked_for},
        {"/batch/cancelling-cuts-tasks-short-and-begins-no-more", test_cancelling_cuts_tasks_short_and_begins_no_more},
        {"/batch/an-error-cancels-the-batch", test_an_error_cancels_the_batch},
        {"/batch/tasks-share-the-time-that-is-left", test_tasks_share_the_time_that_is_left},
        {"/batch/a-late-task-is-left-to-end-alone", test_a_late_task_is_left_to_end_alone},
        {"/batch/no-task-begins-after-the-deadline", test_no_task_begins_after_the_deadline},
        {"/background-job/reports-until-it-is-cancelled", test_a_background_job_reports_until_it_is_cancelled},
        {0},
    };
    return run_tests(argc, argv, tests);
}
