/* The built-in lessons, taken without a display by a learner who makes every mistake first. */
#include "teach/lessons/course.h"
#include "io/file.h"
#include "support/fixtures.h"
#include "teach/lessons/attempt.h"
#include "teach/lessons/page.h"

enum { FEWEST_LESSONS = 8, FEWEST_STEPS = 12, FEWEST_CLAIMS = 8 };

static void assert_hint_is_given(const DsAttempt *attempt, double answer) {
    g_autoptr(GError) error = NULL;
    g_autofree char *hint = ds_page_hint(attempt->page, answer, NULL, &error);
    g_assert_no_error(error);
    if (!hint || attempt->state != DS_ATTEMPT_WRONG)
        g_error("the step at line %d has no hint for the answer %g", attempt->page->line, answer);
    g_assert_cmpstr(attempt->feedback, ==, hint);
}

static void answer_in_panel(DsAttempt *attempt) {
    const DsPage *page = attempt->page;
    bool chooses = page->waits == DS_WAITS_FOR_CHOICE;
    int tries = chooses ? (int)page->choices->len : 3;
    for (int i = 0; i < tries; i++) {
        double answer = chooses ? i : page->answer + i - 1;
        if (answer == page->answer)
            continue;
        ds_attempt_answer(attempt, answer);
        assert_hint_is_given(attempt, answer);
    }
    ds_attempt_answer(attempt, page->answer);
}

/* The keyboard must reach the answer, and each other place that it reaches must get a hint. */
static void answer_on_map(DsAttempt *attempt) {
    int right = -1;
    for (int i = 0; i < attempt->page->before.story->instance->n_nodes; i++) {
        ds_attempt_move_cursor(attempt, 1);
        if (ds_page_accepts(attempt->page, attempt->cursor, NULL)) {
            right = attempt->cursor;
            continue;
        }
        ds_attempt_pick(attempt, attempt->cursor);
        assert_hint_is_given(attempt, attempt->cursor);
    }
    g_assert_cmpint(right, >=, 0);
    ds_attempt_pick(attempt, right);
}

/* Whether that many moves at most, made as a learner makes them, lead from these routes to the goal. */
static bool can_build(const DsPage *page, const DsSolution *routes, int moves) {
    const DsInstance *instance = page->before.story->instance;
    for (int customer = instance->n_depots; moves > 0 && customer < instance->n_nodes; customer++)
        for (int target = 0; target < instance->n_nodes; target++) {
            g_auto(DsAttempt) attempt = ds_attempt_begin(page);
            ds_solution_set(&attempt.plan, routes);
            ds_attempt_pick(&attempt, customer);
            ds_attempt_pick(&attempt, target);
            if (attempt.state == DS_ATTEMPT_RIGHT ||
                (attempt.state == DS_ATTEMPT_WRONG && can_build(page, attempt.plan, moves - 1)))
                return true;
        }
    return false;
}

static void take_page(const DsPage *page) {
    g_auto(DsAttempt) attempt = ds_attempt_begin(page);
    g_assert_false(ds_attempt_is_over(&attempt));
    if (page->waits == DS_WAITS_FOR_PLAN) {
        if (!can_build(page, attempt.plan, 1) && !can_build(page, attempt.plan, 2))
            g_error("the routes of the step at line %d cannot be built in two moves", page->line);
        return;
    }
    if (page->waits == DS_WAITS_FOR_ACTION)
        ds_attempt_act(&attempt, true);
    else if (ds_attempt_awaits_map(&attempt))
        answer_on_map(&attempt);
    else
        answer_in_panel(&attempt);
    g_assert_true(attempt.state == DS_ATTEMPT_RIGHT && ds_attempt_picture(&attempt) == &page->after);
}

/* Reading a lesson holds its languages to the same formulas, so playing one plays both. */
static void test_every_lesson_works_and_its_claims_hold(void) {
    g_auto(GStrv) names = ds_course_names();
    g_assert_cmpuint(g_strv_length(names), >=, FEWEST_LESSONS);
    for (int i = 0; names[i]; i++) {
        g_autoptr(GError) error = NULL;
        g_test_message("%s", names[i]);
        g_autoptr(DsLesson) lesson = ds_lesson_load(names[i], &error);
        g_assert_no_error(error);
        g_assert_cmpint(ds_lesson_language(lesson, (const char *[]){"pt_BR", "pt", NULL}), ==, 1);
        g_autoptr(DsPlayed) played = ds_lesson_play(lesson, i % 2, NULL, &error);
        g_assert_no_error(error);
        if (played->false_claims->len > 0)
            g_error("%s: %s", names[i], (const char *)played->false_claims->pdata[0]);
        g_assert_cmpuint(played->pages->len, >=, FEWEST_STEPS);
        g_assert_cmpint(played->claims, >=, FEWEST_CLAIMS);
        for (guint step = 0; step < played->pages->len; step++)
            take_page(played->pages->pdata[step]);
    }
}

static void put_progress(const char *text) {
    g_autofree char *folder = g_build_filename(g_get_user_state_dir(), "depotscope", NULL);
    g_autofree char *path = g_build_filename(folder, "lessons.ini", NULL);
    g_mkdir_with_parents(folder, 0700);
    g_assert_true(ds_file_write(path, text, -1, NULL));
}

static void assert_continues_with(const char *name) {
    g_autofree char *next = ds_lesson_to_continue();
    g_assert_cmpstr(next, ==, name);
}

static void test_progress_is_kept(void) {
    g_setenv("XDG_STATE_HOME", scratch_path("state", NULL), TRUE);
    g_autoptr(DsLesson) lesson = ds_lesson_load("vector", NULL);
    g_autofree char *sample = read_file(source_path("samples/lessons-1.ini"));
    int steps = (int)lesson->steps->len;
    assert_continues_with("problem");
    put_progress(sample);
    g_assert_true(ds_lesson_progress(lesson).step == 3 && ds_lesson_progress(lesson).passed == 5);
    assert_continues_with("vector");
    ds_lesson_keep_progress(lesson, (DsLessonProgress){steps - 1, steps});
    assert_continues_with("together");
    put_progress("[lesson vector]\nstep=3\npassed=3\n");
    assert_continues_with("vector");
    put_progress("[lesson vector]\nstep=900\npassed=2\n");
    g_assert_cmpint(ds_lesson_progress(lesson).step, ==, 2);
    put_progress("\x01 not a key file");
    g_assert_cmpint(ds_lesson_progress(lesson).passed, ==, 0);
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/lessons/every-lesson-works-and-its-claims-hold", test_every_lesson_works_and_its_claims_hold},
        {"/lessons/progress-is-kept", test_progress_is_kept},
        {0},
    };
    return run_tests(argc, argv, tests);
}
