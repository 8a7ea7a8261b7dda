/* Lessons in the real window. */
#include "window/lessons/lessons.h"
#include "session/document/opening.h"
#include "window/driver.h"

/* Nodes of the village. */
enum { A = 3, B, C };

static const char actions_lesson[] = "depotscope-lesson 1\ntitle: Actions\n"
                                     "step: One\ninstance: village\nset: moves-per-level=50 alpha=0.5 nn=0\n"
                                     "ask: x\ndo: set t0=7\nthen: x\n"
                                     "step: Two\nask: x\ndo: step-to level\nthen: At {moves} moves.\n"
                                     "step: Three\nask: x\ndo: play\nthen: x\n"
                                     "step: Four\npanes: chart\nsay: x\n";

static const DsAttempt *attempt_of(DsWindow *window) {
    return ds_window_guide(window) ? ds_guide_attempt(ds_window_guide(window)) : NULL;
}

static void await_page(DsWindow *window) {
    wait_until(attempt_of(window));
    settle(window);
}

static void assert_at(DsWindow *window, int step, DsAttemptState state) {
    wait_until(attempt_of(window)->state == state);
    g_assert_cmpint(ds_guide_step(ds_window_guide(window)) + 1, ==, step);
}

static void click_node(DsWindow *window, int node) {
    click(window, GTK_WIDGET(window->map), node_pixel(window, node));
}

static void skip_to(DsWindow *window, int step) {
    DsGuide *guide = ds_window_guide(window);
    while (ds_guide_step(guide) + 1 < step) {
        ds_attempt_give_up(ds_guide_attempt(guide));
        ds_guide_follow_attempt(guide);
        ds_guide_go(guide, ds_guide_step(guide) + 1);
    }
    settle(window);
}

static void answer_the_first_steps(DsWindow *window) {
    click_node(window, B);
    g_assert_true(shows_text(window, "B wants 3 boxes"));
    press(window, "Right");
    assert_at(window, 1, DS_ATTEMPT_WRONG);
    press(window, "Up Return");
    assert_at(window, 1, DS_ATTEMPT_RIGHT);
    click_middle(window, find_widget(window, "lesson-next"));
    press(window, "1 1 0 Return");
    g_assert_true(shows_text(window, "That is all three"));
    press(window, "7 0 Return");
    assert_at(window, 2, DS_ATTEMPT_RIGHT);
    press(window, "Return h");
    assert_at(window, 3, DS_ATTEMPT_SHOWN);
    skip_to(window, 4);
    click_middle(window, find_widget(window, "choice"));
    g_assert_true(shows_text(window, "it already carries 19"));
    press(window, "3");
    assert_at(window, 4, DS_ATTEMPT_RIGHT);
    g_assert_false(ds_session_evaluation(window->session)->feasible);
    press(window, "Left");
    assert_at(window, 3, DS_ATTEMPT_SHOWN);
}

static void test_a_newcomer_takes_leaves_and_resumes_a_lesson(void) {
    DsWindow *window = open_window("dozen");
    DsSettings own = *ds_session_settings(window->session);
    ds_session_begin_welcome(window->session);
    wait_until(shows_text(window, "Learn the problem") && gtk_widget_get_width(find_widget(window, "win.course")) > 0);
    point_at(window, find_widget(window, "win.course"), (DsPoint){40, 20});
    xdo(window, "click 1");
    await_page(window);
    answer_the_first_steps(window);
    skip_to(window, 7);
    press(window, "Escape");
    g_assert_null(ds_window_guide(window));
    g_assert_true(ds_session_settings(window->session)->preset == own.preset && gtk_widget_get_mapped(window->side));
    close_window(window);

    window = open_window("dozen");
    press(window, "shift+t");
    await_page(window);
    assert_at(window, 7, DS_ATTEMPT_OPEN);
    click_node(window, C);
    click_node(window, 0);
    assert_at(window, 7, DS_ATTEMPT_WRONG);
    press(window, "ctrl+z");
    assert_at(window, 7, DS_ATTEMPT_OPEN);
    click_node(window, B);
    click(window, GTK_WIDGET(window->map), ds_between(node_pixel(window, A), node_pixel(window, C), 0.5));
    assert_at(window, 7, DS_ATTEMPT_RIGHT);
    g_assert_true(shows_text(window, "Your routes cost 308"));
    g_assert_false(ds_session_is_modified(window->session));
    close_window(window);
}

static void test_a_step_waits_for_its_action_and_undoes_others(void) {
    DsWindow *window = open_window("dozen");
    ds_window_take_lesson(window, scratch_path("actions.lesson", actions_lesson));
    await_page(window);
    GtkWidget *field = find_widget(window, "t0");
    g_assert_true(gtk_widget_has_css_class(field, "pointed-at"));
    type_into(window, field, "8");
    assert_at(window, 1, DS_ATTEMPT_WRONG);
    g_assert_cmpfloat(ds_settings_get(ds_session_settings(window->session), "t0"), ==, 40);
    type_into(window, field, "7");
    assert_at(window, 1, DS_ATTEMPT_RIGHT);
    press(window, "Return space m");
    assert_at(window, 2, DS_ATTEMPT_WRONG);
    settle(window);
    g_assert_cmpint(step_of(window), ==, 0);
    press(window, "l");
    assert_at(window, 2, DS_ATTEMPT_RIGHT);
    g_assert_true(shows_text(window, "At 50 moves."));
    press(window, "Return");
    click_middle(window, find_widget(window, "win.play"));
    assert_at(window, 3, DS_ATTEMPT_RIGHT);
    int64_t end = step_of(window);
    press(window, "Return");
    ds_session_seek(window->session, 1);
    wait_until(shows_text(window, "no longer as this step describes"));
    ds_guide_put_back(ds_window_guide(window));
    settle(window);
    g_assert_cmpint(step_of(window), ==, end);
    press(window, "Return");
    g_assert_null(ds_window_guide(window));
    close_window(window);
}

static void test_unsaved_work_outlasts_a_lesson(void) {
    DsWindow *window = open_window("dozen");
    DsSession *session = window->session;
    ds_session_add_node(session, false, (DsPoint){1, 1});
    ds_window_take_lesson(window, scratch_path("bad.lesson", "depotscope-lesson 1\ntitle: T\nstpe: S\n"));
    g_assert_null(window->dialog);
    assert_contains(ds_session_notice(session)->text, "bad.lesson: line 3");
    ds_window_take_lesson(window, scratch_path("false.lesson", "depotscope-lesson 1\ntitle: T\nstep: S\n"
                                                               "instance: village\nclaim: cost < 1\nsay: x\n"));
    answer(window, 1);
    wait_until(!ds_window_guide(window));
    assert_contains(ds_session_notice(session)->text, "false.lesson: line 5");
    ds_window_activate(window, "lesson::vector");
    answer(window, 0);
    g_assert_true(!ds_window_guide(window) && ds_session_instance(session)->n_customers == 13);

    ds_window_activate(window, "lesson::vector");
    answer(window, 1);
    await_page(window);
    ds_session_add_node(session, false, (DsPoint){1, 1});
    wait_until(!ds_window_guide(window));
    g_assert_true(ds_session_is_modified(session) && ds_session_instance(session)->n_customers == 10);
    close_window(window);
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/window/a-newcomer-takes-leaves-and-resumes-a-lesson", test_a_newcomer_takes_leaves_and_resumes_a_lesson},
        {"/window/a-step-waits-for-its-action-and-undoes-others", test_a_step_waits_for_its_action_and_undoes_others},
        {"/window/unsaved-work-outlasts-a-lesson", test_unsaved_work_outlasts_a_lesson},
        {0},
    };
    return run_window_tests(argc, argv, tests);
}
