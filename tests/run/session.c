/* A session's threads, without a window: its run, the what-if search, a GIF and the quiz. ThreadSanitizer runs these.
 */
#include "analysis/what-if/results.h"
#include "session/document/editing.h"
#include "session/document/opening.h"
#include "session/document/what-if.h"
#include "session/playback/quiz.h"
#include "session/playback/running.h"
#include "support/fixtures.h"
#include "window/animation/gif-job.h"

/* Does what the window's main loop and frame clock would. */
static void turn_main_loop(DsSession *session) {
    g_main_context_iteration(NULL, FALSE);
    ds_session_tick(session);
    g_usleep(500);
}

static DsSession *session_of(int n_customers, int n_depots) {
    g_autoptr(DsInstance) instance = random_instance(PLAIN, n_customers, n_depots, 1);
    DsSession *session = g_object_new(DS_TYPE_SESSION, NULL);
    ds_session_open_instance(session, instance, NULL);
    while (!ds_session_snapshot(session))
        turn_main_loop(session);
    return session;
}

static void play_some_steps(DsSession *session) {
    ds_session_play(session, true);
    while (ds_session_snapshot(session)->status.now.step < 100)
        turn_main_loop(session);
}

static void await_search(DsSession *session) {
    while (!isnan(ds_session_what_if_progress(session)))
        turn_main_loop(session);
}

static void test_a_search_ends_by_itself(void) {
    g_autoptr(DsSession) session = session_of(6, 3);
    ds_session_prepare_what_if(session);
    await_search(session);
    g_assert_cmpint(ds_session_what_if(session)->searches, ==, 1);
    g_assert_nonnull(ds_what_if_best(ds_session_what_if(session))->solution);
}

static void test_another_plan_brings_its_own_fixed_depots(void) {
    g_autoptr(DsSession) session = session_of(6, 3);
    ds_session_prepare_what_if(session);
    await_search(session);
    const DsWhatIf *study = ds_session_what_if(session);
    int depot = 0;
    while (!study->open[depot])
        depot++;
    g_autoptr(DsPlan) other = ds_what_if_plan(study, ds_what_if_flip(study, depot));
    ds_session_edit_all(session, ds_session_instance(session), other->solution);
    g_assert_false(ds_session_what_if_is_current(session));
    ds_session_prepare_what_if(session);
    await_search(session);
    study = ds_session_what_if(session);
    g_assert_true(ds_session_what_if_is_current(session) && !study->fixed[depot] && ds_what_if_is_complete(study));
    g_assert_cmpint(study->searches, ==, 1);
}

static void test_a_search_shows_its_results_and_can_be_stopped(void) {
    g_autoptr(DsSession) session = session_of(14, 6);
    play_some_steps(session);
    ds_session_prepare_what_if(session);
    while (!ds_what_if_best(ds_session_what_if(session))->searched)
        turn_main_loop(session);
    double cost = ds_what_if_best(ds_session_what_if(session))->cost;
    ds_session_stop_what_if(session);
    g_assert_true(isnan(ds_session_what_if_progress(session)));
    g_assert_cmpfloat(ds_what_if_best(ds_session_what_if(session))->cost, <=, cost);

    /* Another instance takes the place of one that is being searched, and then the session ends during a search. */
    g_autoptr(DsInstance) other = random_instance(PLAIN, 30, 4, 2);
    ds_session_search_what_if(session);
    ds_session_open_instance(session, other, NULL);
    g_assert_true(!ds_session_what_if(session) && isnan(ds_session_what_if_progress(session)));
    ds_session_prepare_what_if(session);
}

static void test_a_gif_is_made_while_the_run_goes_on(void) {
    g_autoptr(DsSession) session = session_of(8, 2);
    const char *path = scratch_path("run.gif", NULL);
    play_some_steps(session);
    DsGifJob *job = ds_gif_job_start(session, DS_GIF_OF_RUN, 1, path);
    while (ds_gif_job_progress(job) == 0)
        turn_main_loop(session);
    g_assert_false(ds_gif_job_is_over(job));
    ds_gif_job_free(job);
    g_assert_false(g_file_test(path, G_FILE_TEST_EXISTS));

    /* One that cannot be saved ends by itself, and hands its error to the main thread. */
    ds_session_step_to(session, DS_EVENT_STEP);
    while (!ds_session_is_settled(session) || !ds_session_can_animate(session, DS_GIF_OF_STORY))
        turn_main_loop(session);
    job = ds_gif_job_start(session, DS_GIF_OF_STORY, 1, scratch_path("missing/step.gif", NULL));
    while (!ds_gif_job_is_over(job))
        turn_main_loop(session);
    ds_gif_job_report(job, session);
    ds_gif_job_free(job);
    assert_contains(ds_session_notice(session)->text, "step.gif");
}

static void test_quiz_questions_are_found_in_the_background(void) {
    g_autoptr(DsSession) session = session_of(14, 3);
    g_autoptr(DsQuizState) quiz = ds_quiz_state_new(session);
    ds_quiz_state_follow(quiz);
    for (int question = 0; question < 3; question++) {
        ds_quiz_state_next(quiz);
        while (ds_quiz_state_is_busy(quiz))
            turn_main_loop(session);
        g_assert_nonnull(ds_quiz_state_question(quiz));
        ds_quiz_state_answer(quiz, 0);
    }
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/session/a-search-ends-by-itself", test_a_search_ends_by_itself},
        {"/session/another-plan-brings-its-own-fixed-depots", test_another_plan_brings_its_own_fixed_depots},
        {"/session/a-search-shows-its-results-and-can-be-stopped", test_a_search_shows_its_results_and_can_be_stopped},
        {"/session/a-gif-is-made-while-the-run-goes-on", test_a_gif_is_made_while_the_run_goes_on},
        {"/session/quiz-questions-are-found-in-the-background", test_quiz_questions_are_found_in_the_background},
        {0},
    };
    return run_tests(argc, argv, tests);
}
