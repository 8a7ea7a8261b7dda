/* The quiz and "Beat the solver", played in the real window. */
#include "window/challenge/panel.h"
#include "window/driver.h"
#include "window/quiz/panel.h"

static const DsQuizQuestion *await_question(DsWindow *window) {
    wait_until(!ds_quiz_state_is_busy(ds_window_quiz_state(window)));
    settle(window);
    return ds_quiz_state_question(ds_window_quiz_state(window));
}

static void test_the_quiz(void) {
    DsWindow *window = open_window("dozen");
    DsQuizState *state = ds_window_quiz_state(window);
    use(window, "paper-quick", "iterations=100000");
    press(window, "q");
    const DsQuizQuestion *question = await_question(window);
    g_assert_cmpstr(text_of(window, "question"), ==, "Will this move be accepted?");
    g_assert_false(shows_text(window, question->revealed->sentence) || gtk_widget_get_mapped(window->side));
    press(window, question->answer == 0 ? "b" : "a");
    assert_contains(text_of(window, "verdict"), "Not this time");
    assert_contains(text_of(window, "explanation"), question->revealed->sentence);

    press(window, "Return");
    question = await_question(window);
    g_assert_cmpint(question->topic, ==, DS_TOPIC_NEAREST_ROUTE);
    const DsSolution *routes = question->asked->solution;
    int r2 = ds_solution_route_of(routes, ds_quiz_choice(question, question->answer)->node);
    click(window, GTK_WIDGET(window->map), node_pixel(window, ds_route_stops(routes, r2)[0]));
    assert_contains(text_of(window, "verdict"), "Right");

    ds_quiz_state_next(state);
    question = await_question(window);
    g_autofree char *right_button = g_strdup_printf("choice-%d", question->answer);
    click_middle(window, find_widget(window, right_button));
    g_assert_cmpstr(text_of(window, "total"), ==, "2 of 3");

    /* The user's run has not moved, and the quiz is taken up where it was left. */
    press(window, "Escape");
    g_assert_true(!window->activity && step_of(window) == 0);
    ds_window_activate(window, "quiz");
    g_assert_true(await_question(window) == question);
    g_assert_true(g_action_group_get_action_enabled(G_ACTION_GROUP(window), "export-quiz-score"));
    ds_window_activate(window, "restart-quiz");
    answer(window, 2);
    g_assert_cmpint(await_question(window)->number, ==, 1);
    g_assert_cmpstr(text_of(window, "total"), ==, "2 of 3");
    gtk_window_close(GTK_WINDOW(window));
    answer(window, 0);
    ds_window_open(window, "tight");
    g_assert_true(await_question(window)->asked->instance == window->session->instance);
    ds_quiz_state_next(state);
    close_window(window);
}

static void act(DsWindow *window, const char *action) {
    g_assert_true(gtk_widget_activate_action(ds_window_activity_panel(window, &ds_challenge_activity), action, NULL));
    settle(window);
}

static void draw_routes(DsChallenge *challenge, const DsSolution *routes) {
    for (int r = 0; r < routes->n_routes; r++) {
        ds_challenge_click(challenge, routes->routes[r].depot);
        for (int i = 0; i < routes->routes[r].count; i++)
            ds_challenge_click(challenge, ds_route_stops(routes, r)[i]);
    }
}

static void test_beating_the_solver(void) {
    DsWindow *window = open_window("dozen");
    DsChallenge *challenge = ds_window_challenge(window);
    press(window, "g");
    type_into(window, find_widget(window, "code-entry"), "s18tv");
    const DsInstance *map = window->session->instance;
    int customer = map->n_depots;
    g_assert_cmpstr(map->name, ==, "challenge-S18TV");
    click(window, GTK_WIDGET(window->map), node_pixel(window, 1));
    g_assert_cmpstr(text_of(window, "cost"), ==, ds_brief(map->nodes[1].opening_cost).text);
    click(window, GTK_WIDGET(window->map), node_pixel(window, customer));
    xdo(window, "key Page_Down Page_Up Return");
    g_assert_cmpint(ds_challenge_sketch(challenge)->routes->n_stops, ==, 2);
    xdo(window, "key ctrl+z BackSpace ctrl+z");
    g_assert_cmpstr(text_of(window, "cost"), ==, "0");

    act(window, "game.finish");
    press(window, "c");
    wait_until(ds_challenge_rivals(challenge));
    settle(window);
    const DsSolution *optimum = ds_challenge_rivals(challenge)->best;
    assert_contains(text_of(window, "headline"), "above the optimum");
    assert_contains(text_of(window, "difference"), "where only you do");
    gtk_widget_activate_action(find_widget(window, "headline"), "game.watch", NULL);
    g_assert_true(ds_solution_equal(window->session->start, ds_challenge_sketch(challenge)->routes));
    wait_until(shows_text(window, "which saves"));

    act(window, "game.resume");
    act(window, "game.clear");
    draw_routes(challenge, optimum);
    act(window, "game.compare");
    g_assert_cmpstr(text_of(window, "headline"), ==, "You found the optimum!");

    /* The routes are kept for their map's code, and the window asks before closing would lose them. */
    g_autoptr(DsSolution) drawn = ds_solution_ref(ds_challenge_sketch(challenge)->routes);
    DsChallengeId id;
    g_assert_true(ds_challenge_parse_code("S18TV", &id, NULL));
    ds_challenge_play(challenge, (DsChallengeId){0});
    ds_challenge_play(challenge, id);
    g_assert_true(ds_solution_equal(ds_challenge_sketch(challenge)->routes, drawn));
    gtk_window_close(GTK_WINDOW(window));
    answer(window, 0);
    close_window(window);
}

static void test_a_game_loses_no_work(void) {
    DsWindow *window = open_window("dozen");
    DsChallenge *challenge = ds_window_challenge(window);
    ds_session_add_node(window->session, false, (DsPoint){5, 5});
    const DsInstance *edited = window->session->instance;
    ds_window_activate(window, "challenge");
    gtk_widget_activate_action(ds_window_activity_panel(window, &ds_challenge_activity), "game.new", "i", 0);
    answer(window, 0);
    act(window, "game.open-map");
    act(window, "game.finish");
    g_assert_true(window->session->instance == edited && ds_session_is_modified(window->session));

    /* The player's routes outlast another instance. */
    ds_window_open(window, "town");
    answer(window, 1);
    g_assert_cmpint(ds_challenge_phase(challenge), ==, DS_GAME_CHOOSING);
    act(window, "game.resume");
    g_assert_cmpstr(text_of(window, "served"), ==, "Customers served: 13 of 13");
    close_window(window);
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/window/the-quiz", test_the_quiz},
        {"/window/beating-the-solver", test_beating_the_solver},
        {"/window/a-game-loses-no-work", test_a_game_loses_no_work},
        {0},
    };
    return run_window_tests(argc, argv, tests);
}
