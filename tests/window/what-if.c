/* Levels of demand with the user's depots fixed, in the what-if panel. */
#include "session/document/what-if.h"

#include "window/driver.h"

static void await_search(DsWindow *window) {
    wait_until(isnan(ds_session_what_if_progress(window->session)));
    settle(window);
}

/* Near alone costs 100. Far alone costs 103, and can ship only 10% more than the demand. */
static void test_the_fixed_depots_are_those_of_the_users_plan(void) {
    DsWindow *window = open_window(
        scratch_path("shop.json", "{\"format\": \"depotscope-instance\", \"version\": 1,"
                                  "\"vehicle_capacity\": 20, \"distance\": \"exact\", \"depots\": ["
                                  "{\"name\": \"Near\", \"x\": 0, \"y\": 0, \"opening_cost\": 80},"
                                  "{\"name\": \"Far\", \"x\": 0, \"y\": 25, \"opening_cost\": 73, \"capacity\": 11}],"
                                  "\"customers\": [{\"name\": \"Shop\", \"x\": 0, \"y\": 10, \"demand\": 10}]}"));
    ds_window_open(window, scratch_path("far.sol", "COST : 103\nDEPOT 2\nROUTE : 3\n"));
    press(window, "shift+w");
    await_search(window);
    press(window, "4 Left");
    assert_contains(text_of(window, "fixed-depots"), "no others: Far. The lowest demand that they cannot serve: +20%.");
    g_assert_cmpstr(text_of(window, "case-title"), ==, "With demand up by 30%, depots fixed");
    assert_contains(text_of(window, "case-figures"), "No plan is possible");
    press(window, "Left Left");
    assert_contains(text_of(window, "case-changes"), "That is +3.0% against the best depots");
    click_middle(window, find_widget(window, "fix-depots"));
    g_assert_cmpstr(text_of(window, "case-title"), ==, "With demand up by 10%");

    click_middle(window, find_widget(window, "use-best"));
    await_search(window);
    press(window, "4 Left");
    g_assert_cmpstr(text_of(window, "fixed-depots"), ==, "The depots of your plan stay open, and no others: Near.");
    assert_contains(text_of(window, "case-changes"), "No cheaper depots were found");
    close_window(window);
}

static void test_a_result_shows_its_units_and_assumptions(void) {
    DsWindow *window = open_window(
        scratch_path("firm.json", "{\"format\": \"depotscope-instance\", \"version\": 1, \"vehicle_capacity\": 20,"
                                  "\"distance\": \"exact\", \"units\": {\"money\": \"£\", \"period\": \"week\"},"
                                  "\"assumptions\": [{\"text\": \"<b>Handling</b> is left out.\"}],"
                                  "\"depots\": [{\"x\": 0, \"y\": 0, \"opening_cost\": 1480}],"
                                  "\"customers\": [{\"x\": 0, \"y\": 10, \"demand\": 10}]}"));
    ds_window_open(window, scratch_path("firm.sol", "COST : 1500\nDEPOT 1\nROUTE : 2\n"));
    settle(window);
    g_assert_cmpstr(text_of(window, "shown-cost"), ==, "£1,500.00");
    g_assert_cmpstr(text_of(window, "period"), ==, "£ per week");
    g_assert_cmpstr(text_of(window, "assumptions"), ==, "1 assumption: <b>Handling</b> is left out.");
    g_assert_true(shows_text(window, "Making 1 trip"));
    press(window, "shift+w");
    await_search(window);
    g_assert_true(shows_text(window, "Best plan found: £1,500.00 per week"));
    press(window, "3 Left");
    assert_contains(text_of(window, "assumptions"),
                    "2 assumptions: <b>Handling</b> is left out. Every demand was raised");
    close_window(window);
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/window/the-fixed-depots-are-those-of-the-users-plan", test_the_fixed_depots_are_those_of_the_users_plan},
        {"/window/a-result-shows-its-units-and-assumptions", test_a_result_shows_its_units_and_assumptions},
        {0},
    };
    return run_window_tests(argc, argv, tests);
}
