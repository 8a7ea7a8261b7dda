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

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/window/the-fixed-depots-are-those-of-the-users-plan", test_the_fixed_depots_are_those_of_the_users_plan},
        {0},
    };
    return run_window_tests(argc, argv, tests);
}
