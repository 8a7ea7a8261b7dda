/* Beat the solver: its codes and maps, what clicks draw, and the verdict. */
#include "teach/challenge/challenge.h"
#include "support/fixtures.h"

/* Depots 1 to 3, and customers 4 to 7. */
#define SQUARE                                                                                                         \
    "type,x,y,demand,capacity,fixed_cost,max_vehicles\nvehicle,,,,10,,\n"                                              \
    "depot,0,0,,12,50,\ndepot,9,0,,,70,1\ndepot,9,9,,,5,\n"                                                            \
    "customer,0,3,4,,,\ncustomer,4,3,4,,,\ncustomer,4,0,4,,,\ncustomer,9,4,4,,,\n"

static bool is_code(const char *text) {
    DsChallengeId id;
    return ds_challenge_parse_code(text, &id, NULL);
}

static void test_codes_read_back_and_slips_are_noticed(void) {
    for (int number = 0; number < DS_CHALLENGES_OF_A_SIZE; number += 997) {
        DsChallengeId id = {number % DS_CHALLENGE_SIZES, number};
        DsChallengeId read;
        DsChallengeCode code = ds_challenge_code(id);
        g_autofree char *typed = g_strdup_printf(" %.2s-%s ", code.text, code.text + 2);
        g_autofree char *lower = g_strdelimit(g_ascii_strdown(typed, -1), "0", 'o');
        g_assert_true(ds_challenge_parse_code(lower, &read, NULL) && read.size == id.size && read.number == number);
        for (int i = 0; i < 5; i++) {
            DsChallengeCode mistyped = code;
            DsChallengeCode swapped = code;
            mistyped.text[i] = code.text[i] == 'M' ? 'L' : 'M';
            swapped.text[i] = code.text[(i + 1) % 5];
            swapped.text[(i + 1) % 5] = code.text[i];
            g_assert_false(is_code(mistyped.text));
            g_assert_cmpint(is_code(swapped.text), ==, g_str_equal(swapped.text, code.text));
        }
    }
    g_assert_false(is_code("") || is_code("MMMMMM") || is_code("ééééé"));
}

/* Codes are handed out, so these figures must never change. */
static void test_a_code_keeps_its_map(void) {
    g_autoptr(GString) sums = g_string_new(NULL);
    for (int size = 0; size < DS_CHALLENGE_SIZES; size++) {
        g_autoptr(DsInstance) map = ds_challenge_map((DsChallengeId){size, 1234});
        double sum = map->vehicle_capacity + map->route_cost;
        for (int i = 0; i < map->n_nodes; i++) {
            const DsNode *node = &map->nodes[i];
            sum += (i + 1) * (node->x + 2 * node->y + 3 * (ds_is_depot(map, i) ? node->capacity : node->demand) +
                              5 * node->opening_cost);
        }
        g_string_append_printf(sums, "%s %.0f; ", map->name, sum);
    }
    g_assert_cmpstr(sums->str, ==,
                    "challenge-S18TV 13848; challenge-M18TP 25975; challenge-L18TN 42464; challenge-X18TZ 122475; ");
}

static void test_every_map_can_be_finished(void) {
    for (int number = 0; number < (g_test_thorough() ? DS_CHALLENGES_OF_A_SIZE : 40); number++) {
        g_autoptr(DsInstance) map = ds_challenge_map((DsChallengeId){number % DS_CHALLENGE_SIZES, number});
        g_autoptr(DsSketch) bare = ds_sketch_new(map, NULL);
        g_autoptr(DsSketch) finished = ds_sketch_finish(bare);
        g_assert_true(finished->evaluation->feasible);
    }
}

/* Clicks each id in turn. Only the last may be refused, and then `refusal` is part of the reason. */
static DsSketch *play(const DsInstance *instance, const char *ids, const char *refusal) {
    DsSketch *sketch = ds_sketch_new(instance, NULL);
    g_autoptr(GError) error = NULL;
    for (const char *id = ids; *id; id++) {
        g_assert_no_error(error);
        DsSketch *next = ds_sketch_click(sketch, *id - '1', &error);
        g_autoptr(DsSketch) last = next ? sketch : NULL;
        sketch = next ? next : sketch;
    }
    g_assert_cmpint(error != NULL, ==, refusal != NULL);
    if (refusal)
        assert_contains(error->message, refusal);
    return sketch;
}

static void test_what_clicks_draw(void) {
    static const struct {
        const char *clicks, *routes;
        double cost;
    } cases[] = {
        {"1", "", 50},                 /* an open depot is paid for at once */
        {"11", "", 0},                 /* and closes again */
        {"145", "1: 4 5", 62},         /* the way home counts too */
        {"1455", "1: 4", 56},          /* the last is taken off */
        {"14516", "1: 4 5; 1: 6", 70}, /* the depot sends another vehicle */
        {"1451627", "1: 4 5; 1: 6; 2: 7", 148},
        {"1451615", "1: 4 5; 1: 6", 70}, /* a served customer is only picked up */
        {"145165", "1: 4; 1: 6 5", 68},  /* or comes next on the route in hand */
        {"141615", "1: 4; 1: 6; 1: 5", 74},
        {"1416146", "1: 4 6", 62}, /* a route that is emptied goes */
    };
    g_autoptr(DsInstance) instance = parse_instance(SQUARE);
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(DsSketch) sketch = play(instance, cases[i].clicks, NULL);
        g_autoptr(DsSolution) expected = *cases[i].routes ? parse_routes(instance, cases[i].routes) : ds_solution_new();
        g_assert_true(ds_solution_equal(sketch->routes, expected));
        assert_close(sketch->evaluation->cost, cases[i].cost);
    }
}

static void test_clicks_that_are_refused(void) {
    static const char *const cases[][2] = {{"4", "starts at a depot"},
                                           {"1456", "would carry 12"},
                                           {"145167", "D1 would ship 16"},
                                           {"2425", "no vehicle left"},
                                           {"3", "forced shut"}};
    g_autoptr(DsInstance) instance = parse_instance(SQUARE);
    instance->nodes[2].force = DS_FORCE_SHUT;
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
        ds_sketch_unref(play(instance, cases[i][0], cases[i][1]));
    instance->nodes[0].max_duration = 11;
    g_autoptr(DsSketch) late = play(instance, "145", NULL);
    assert_contains(ds_sketch_fault(late), "lasts 12");
}

static void assert_verdict(const DsRivals *rivals, const DsInstance *instance, const DsSolution *routes,
                           const char *headline, const char *remark) {
    g_autofree char *said_first = ds_rivals_headline(rivals, instance, routes);
    g_autofree char *said_next = ds_rivals_remark(rivals, instance, routes);
    assert_contains(said_first, headline);
    assert_contains(said_next, remark);
}

static void test_the_verdict(void) {
    g_autoptr(DsInstance) instance = parse_instance(SQUARE);
    g_autoptr(DsRivals) rivals = ds_rivals_solve(instance, NULL);
    g_autoptr(DsSolution) dear = parse_routes(instance, "1: 4 5; 1: 6; 2: 7");
    g_autoptr(DsSolution) heavy = parse_routes(instance, "3: 4 5 6 7");
    g_autofree char *difference = ds_rivals_difference(instance, dear, rivals->best);
    g_assert_true(rivals->proven);
    assert_verdict(rivals, instance, rivals->best, "You found the optimum", "drew level");
    assert_verdict(rivals, instance, dear, "% above the optimum", "wins by");
    assert_verdict(rivals, instance, heavy, "break a limit", "carries 16");
    assert_verdict(&(DsRivals){dear, dear, false}, instance, rivals->best, "beat every solver", "You beat the paper's");
    assert_verdict(&(DsRivals){NULL, dear, false}, instance, dear, "matched the best found", "nothing feasible");
    assert_contains(difference, "It opens D3, where you open D1 + D2. It sends 2 vehicles to your 3.");
}

static void test_the_solvers_can_be_cancelled(void) {
    g_autoptr(DsInstance) huge = ds_challenge_map((DsChallengeId){DS_CHALLENGE_SIZES - 1, 0});
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_cancellable_cancel(cancellable);
    g_assert_null(ds_rivals_solve(huge, cancellable));
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/challenge/codes-read-back-and-slips-are-noticed", test_codes_read_back_and_slips_are_noticed},
        {"/challenge/every-map-can-be-finished", test_every_map_can_be_finished},
        {"/challenge/what-clicks-draw", test_what_clicks_draw},
        {"/challenge/clicks-that-are-refused", test_clicks_that_are_refused},
        {"/challenge/the-verdict", test_the_verdict},
        {"/challenge/the-solvers-can-be-cancelled", test_the_solvers_can_be_cancelled},
        {"/challenge/a-code-keeps-its-map", test_a_code_keeps_its_map},
        {0},
    };
    return run_tests(argc, argv, tests);
}
