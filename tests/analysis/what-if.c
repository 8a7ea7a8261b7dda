/* The what-if study, held against enumeration and against itself. */
#include "analysis/what-if/repair.h"
#include "analysis/what-if/results.h"
#include "analysis/what-if/search.h"
#include "model/generate.h"
#include "modern/enumeration.h"
#include "support/fixtures.h"

enum { CUSTOMERS = 6, DEPOTS = 4 };

static DsWhatIf *searched(const DsInstance *instance, const char *assignments, int threads) {
    DsWhatIf *study = ds_what_if_new(instance);
    g_assert_true(ds_what_if_search(study, &(DsWhatIfSearch){settings_of("modern", assignments), threads}));
    return study;
}

static double enumerate_flip(const DsInstance *instance, DsCase flip) {
    g_autoptr(DsInstance) forced = ds_instance_copy(instance);
    forced->nodes[flip.number].force = flip.kind == DS_CASE_OPEN ? DS_FORCE_OPEN : DS_FORCE_SHUT;
    return enumerate_optimum(forced);
}

static double enumerate_count(const DsInstance *instance, int count) {
    double best = INFINITY;
    for (unsigned set = 0; set < 1U << instance->n_depots; set++) {
        g_autoptr(DsInstance) forced = ds_instance_copy(instance);
        bool allowed = __builtin_popcount(set) == count;
        for (int d = 0; d < instance->n_depots; d++) {
            forced->nodes[d].force = set >> d & 1 ? DS_FORCE_OPEN : DS_FORCE_SHUT;
            allowed &= instance->nodes[d].force == DS_FORCE_NONE || instance->nodes[d].force == forced->nodes[d].force;
        }
        best = allowed ? fmin(best, enumerate_optimum(forced)) : best;
    }
    return best;
}

/* `fixed` is by depot, or NULL to choose the depots anew. */
static double enumerate_demand(const DsInstance *instance, int percent, const bool *fixed) {
    g_autoptr(DsInstance) scaled = ds_instance_copy(instance);
    for (int d = 0; fixed && d < scaled->n_depots; d++)
        scaled->nodes[d].force = fixed[d] ? DS_FORCE_OPEN : DS_FORCE_SHUT;
    for (int c = scaled->n_depots; c < scaled->n_nodes; c++)
        scaled->nodes[c].demand *= 1 + percent / 100.0;
    return enumerate_optimum(scaled);
}

/* Its plan is costed afresh too, so the figures are those of routes that can be shown. */
static void assert_answer(const DsWhatIf *study, DsCase subject, double expected) {
    const DsAnswer *answer = ds_what_if_answer(study, subject);
    g_autoptr(DsPlan) plan = ds_what_if_plan(study, subject);
    g_assert_cmpint(plan != NULL, ==, isfinite(expected) != 0);
    if (!plan)
        return;
    assert_close(answer->cost, expected);
    assert_close(answer->opening + answer->vehicles + answer->distance, expected);
    assert_close(plan->evaluation->cost, expected);
    g_assert_true(plan->evaluation->feasible && plan->evaluation->open_depots == answer->open_depots);
    g_autofree bool *open = ds_what_if_open_depots(study, subject);
    for (int d = 0; d < study->instance->n_depots; d++)
        g_assert_cmpint(open[d], ==, plan->evaluation->depots[d].open);
}

static void assert_fixed_depots_equal_enumeration(const DsWhatIf *study, const bool *fixed) {
    for (int percent = -DS_MOST_DEMAND_CHANGE; percent <= DS_MOST_DEMAND_CHANGE; percent += DS_DEMAND_STEP)
        assert_answer(study, (DsCase){DS_CASE_FIXED_DEPOTS, percent},
                      enumerate_demand(study->instance, percent, fixed));
}

static void assert_prices_equal_enumeration(const DsWhatIf *study) {
    assert_answer(study, (DsCase){DS_CASE_BEST}, enumerate_optimum(study->instance));
    for (int d = 0; ds_what_if_best(study)->solution && d < study->instance->n_depots; d++)
        assert_answer(study, ds_what_if_flip(study, d), enumerate_flip(study->instance, ds_what_if_flip(study, d)));
}

static void assert_equals_enumeration(const DsInstance *instance) {
    g_autoptr(DsWhatIf) study = searched(instance, "", 2);
    assert_prices_equal_enumeration(study);
    if (!ds_what_if_best(study)->solution)
        return;
    for (int count = 1; count <= instance->n_depots; count++)
        assert_answer(study, (DsCase){DS_CASE_COUNT, count}, enumerate_count(instance, count));
    for (int percent = -DS_MOST_DEMAND_CHANGE; percent <= DS_MOST_DEMAND_CHANGE; percent += DS_DEMAND_STEP)
        assert_answer(study, (DsCase){DS_CASE_DEMAND, percent}, enumerate_demand(instance, percent, NULL));
    assert_fixed_depots_equal_enumeration(study, study->open);
}

static void test_every_case_equals_enumeration(void) {
    uint64_t seeds = g_test_thorough() ? 50 : 3;
    for (uint64_t seed = 1; seed <= seeds; seed++)
        for (int shape = 0; shape < N_KINDS + 2; shape++) {
            g_autoptr(DsInstance) instance = random_instance(shape < N_KINDS ? shape : PLAIN, CUSTOMERS, DEPOTS, seed);
            add_restrictions(instance, shape == N_KINDS, shape == N_KINDS + 1, seed);
            g_test_message("shape %d, seed %d", shape, (int)seed);
            assert_equals_enumeration(instance);
        }
}

/* With its moves given, even a tiny instance is left to the engine. */
static void test_the_engines_prices_equal_enumeration(void) {
    static const Kind kinds[] = {PLAIN, DEPOT_VEHICLES, FORCED, GEOGRAPHIC};
    for (size_t i = 0; i < G_N_ELEMENTS(kinds); i++) {
        g_autoptr(DsInstance) instance = random_instance(kinds[i], CUSTOMERS, DEPOTS, 1);
        g_autoptr(DsWhatIf) study = searched(instance, "iterations=5000", 2);
        assert_prices_equal_enumeration(study);
    }
}

/* The runs are far too short to be right, so only the sharing of their results can make them agree. */
static void test_hasty_answers_agree_and_threads_change_none(void) {
    g_autoptr(DsInstance) instance = random_instance(PLAIN, 60, 8, 3);
    g_autoptr(DsWhatIf) study = searched(instance, "iterations=150", 1);
    g_autoptr(DsWhatIf) threaded = searched(instance, "iterations=150", 3);
    double best = ds_what_if_best(study)->cost;
    for (DsSeries series = 0; series < DS_N_SERIES; series++) {
        g_autoptr(GArray) cases = ds_what_if_series(study, series);
        double last = 0;
        for (guint i = 0; i < cases->len; i++) {
            DsCase subject = g_array_index(cases, DsCase, i);
            double cost = ds_what_if_answer(study, subject)->cost;
            g_assert_true(ds_what_if_is_answered(study, subject));
            g_assert_cmpfloat(cost, ==, ds_what_if_answer(threaded, subject)->cost);
            g_assert_cmpfloat(cost, >=, series >= DS_BY_DEMAND ? last * (1 - DS_SAME_COST) : best);
            if (subject.kind == DS_CASE_OPEN)
                g_assert_false(ds_is_cheaper(best + instance->nodes[subject.number].opening_cost, cost));
            last = cost;
        }
    }
}

static bool stop_once_a_depot_is_priced(const DsWhatIf *study, double progress, gpointer unused) {
    g_assert_true(progress >= 0 && progress <= 1);
    return !ds_what_if_is_answered(study, ds_what_if_flip(study, 0));
}

static void test_a_stopped_search_keeps_what_it_found(void) {
    g_autoptr(DsInstance) instance = random_instance(PLAIN, CUSTOMERS, DEPOTS, 1);
    g_autoptr(DsWhatIf) study = ds_what_if_new(instance);
    DsWhatIfSearch search = {settings_of("modern", ""), 1, .keep_going = stop_once_a_depot_is_priced};
    g_assert_false(ds_what_if_search(study, &search));
    assert_answer(study, (DsCase){DS_CASE_BEST}, enumerate_optimum(instance));
    g_autofree char *price = ds_case_price(study, (DsCase){DS_CASE_DEMAND, 10});
    g_assert_cmpstr(price, ==, "");
    g_assert_cmpint(study->searches, ==, 0);
}

static void assert_price(const DsWhatIf *study, int depot, const char *expected) {
    g_autofree char *price = ds_case_price(study, ds_what_if_flip(study, depot));
    g_assert_cmpstr(price, ==, expected);
}

static void test_prices_in_words(void) {
    g_autoptr(DsInstance) instance = parse_instance("type,name,x,y,demand,capacity,fixed_cost\n"
                                                    "vehicle,,,,,10,0\n"
                                                    "depot,Near,0,0,,20,80\n"
                                                    "depot,Far,0,25,,20,73\n"
                                                    "depot,Small,0,11,,2,200\n"
                                                    "customer,Shop,0,10,9,,\n");
    g_autoptr(DsWhatIf) study = searched(instance, "", 1);
    g_autofree char *steadiness = ds_what_if_tell_steadiness(study);
    assert_price(study, 0, "+3.0% to close");
    assert_price(study, 1, "+3.0% to open");
    assert_price(study, 2, "+200.0% to open");
    g_assert_cmpstr(steadiness, ==, "Open throughout: Near. Orders that outgrow a vehicle are split.");
    assert_close(ds_what_if_answer(study, (DsCase){DS_CASE_DEMAND, 20})->cost, 80 + 2 * 20);

    g_autoptr(DsInstance) forced = ds_instance_copy(instance);
    forced->nodes[0].force = DS_FORCE_SHUT;
    g_autoptr(DsWhatIf) under_force = searched(forced, "", 1);
    g_autofree char *reason = ds_case_why_no_plan(under_force, ds_what_if_flip(under_force, 1));
    assert_price(under_force, 0, "+3.0% to keep it closed");
    assert_price(under_force, 1, "cannot close");
    assert_contains(reason, "the largest depot ships 2");
}

static void test_the_users_depots_are_fixed_in_place_of_the_best_plans(void) {
    g_autoptr(DsInstance) instance = parse_instance("type,name,x,y,demand,capacity,fixed_cost\n"
                                                    "vehicle,,,,,20,0\n"
                                                    "depot,Near,0,0,,20,80\n"
                                                    "depot,Far,0,25,,11,73\n"
                                                    "customer,Shop,0,10,5,,\n"
                                                    "customer,Kiosk,0,10,5,,\n");
    g_autoptr(DsWhatIf) study = searched(instance, "", 1);
    g_autoptr(DsSolution) own = parse_routes(instance, "2: 3; 2: 4");
    g_assert_false(ds_what_if_has_fixed(study, own));
    ds_what_if_fix_depots(study, own);
    g_assert_false(ds_what_if_is_complete(study));
    g_assert_true(ds_what_if_search(study, &(DsWhatIfSearch){settings_of("modern", ""), 2, .only_unanswered = true}));
    g_assert_true(ds_what_if_is_complete(study) && study->searches == 1);
    assert_fixed_depots_equal_enumeration(study, (bool[]){false, true});
    g_autofree char *summary = ds_what_if_tell_fixed_depots(study);
    g_autofree char *served = ds_case_consequences(study, (DsCase){DS_CASE_FIXED_DEPOTS, 10});
    g_autofree char *unserved = ds_case_consequences(study, (DsCase){DS_CASE_FIXED_DEPOTS, 20});
    g_assert_cmpstr(
        summary, ==,
        "The depots of your plan stay open, and no others: Far. The lowest demand that they cannot serve: +20%.");
    g_assert_cmpstr(served, ==, "That is +3.0% against the best depots found for this demand.");
    assert_contains(unserved, "the total demand is 12, but the depots can ship only 11");
}

/* Every depot is nearly full, so the customers of one that closes do not simply fit into the routes nearby. */
static void test_full_depots_can_each_be_closed(void) {
    g_autoptr(DsInstance) instance = load_instance(source_path("inputs/many-small-depots.csv"));
    g_autoptr(DsWhatIf) study = searched(instance, "iterations=500", 2);
    for (int d = 0; d < instance->n_depots; d++)
        g_assert_cmpfloat(ds_what_if_answer(study, ds_what_if_flip(study, d))->cost, <,
                          1.1 * ds_what_if_best(study)->cost);
}

static bool go_on(double fraction, gpointer unused) {
    return true;
}

static void test_a_repair_is_feasible_and_leaves_other_routes_alone(void) {
    int repaired = 0;
    for (int shape = 0; shape < N_KINDS + 2; shape++) {
        g_autoptr(DsInstance) instance = random_instance(shape < N_KINDS ? shape : PLAIN, 30, 6, 1);
        add_restrictions(instance, shape == N_KINDS, shape == N_KINDS + 1, 1);
        DsSettings settings = settings_of("modern", "iterations=2000");
        g_autoptr(DsSnapshot) end = solve_with(instance, &settings, NULL, 1);
        const DsSolution *plan = end->record.best;
        for (int d = 0; plan && d < instance->n_depots; d++) {
            g_autoptr(DsInstance) without = ds_instance_copy(instance);
            without->nodes[d].force = DS_FORCE_SHUT;
            g_autoptr(DsSolution) repair = ds_repair_solution(without, plan, go_on, NULL);
            g_autoptr(DsEvaluation) evaluation = repair ? ds_evaluate(without, repair) : NULL;
            g_assert_true(!repair || evaluation->feasible);
            for (int r = 0, kept = 0; repair && r < plan->n_routes; r++) {
                if (plan->routes[r].depot == d)
                    continue;
                g_assert_cmpmem(ds_route_stops(repair, kept), sizeof(int) * repair->routes[kept].count,
                                ds_route_stops(plan, r), sizeof(int) * plan->routes[r].count);
                kept++;
            }
            repaired += repair && !ds_solution_equal(repair, plan);
        }
    }
    g_assert_cmpint(repaired, >=, N_KINDS);
}

/* The runs are so short that late ones still find better plans, with other numbers of depots. */
static void test_a_search_without_a_deadline_leaves_no_case_out(void) {
    for (uint64_t seed = 1; seed <= 3; seed++) {
        g_autoptr(DsInstance) instance = ds_generate(150, 40, DS_SCATTER_UNIFORM, seed);
        g_autoptr(DsWhatIf) study = searched(instance, "iterations=100", 2);
        g_autoptr(GArray) unanswered = ds_what_if_unanswered(study);
        g_assert_cmpuint(unanswered->len, ==, 0);
    }
}

/* It makes the least moves although its deadline has long passed. */
static void test_a_run_outlasts_its_share_of_the_time_to_make_its_least_moves(void) {
    g_autoptr(DsInstance) instance = ds_generate(300, 10, DS_SCATTER_UNIFORM, 1);
    DsSettings settings = settings_of("modern", "");
    g_auto(DsRecord) record = ds_record_begin(instance, &settings, NULL);
    int64_t least = ds_what_if_least_moves_for_best(instance);
    g_autoptr(DsSnapshot) end = ds_solve(&record, &(DsLimits){1, DS_FOREVER, 1, .least_moves = least});
    g_assert_nonnull(end->record.best);
    g_assert_cmpfloat_with_epsilon((double)end->status.now.moves, (double)least, 0.1 * (double)least);
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/what-if/every-case-equals-enumeration", test_every_case_equals_enumeration},
        {"/what-if/the-engines-prices-equal-enumeration", test_the_engines_prices_equal_enumeration},
        {"/what-if/hasty-answers-agree-and-threads-change-none", test_hasty_answers_agree_and_threads_change_none},
        {"/what-if/a-stopped-search-keeps-what-it-found", test_a_stopped_search_keeps_what_it_found},
        {"/what-if/prices-in-words", test_prices_in_words},
        {"/what-if/the-users-depots-are-fixed-in-place-of-the-best-plans",
         test_the_users_depots_are_fixed_in_place_of_the_best_plans},
        {"/what-if/full-depots-can-each-be-closed", test_full_depots_can_each_be_closed},
        {"/what-if/a-repair-is-feasible-and-leaves-other-routes-alone",
         test_a_repair_is_feasible_and_leaves_other_routes_alone},
        {"/what-if/a-search-without-a-deadline-leaves-no-case-out",
         test_a_search_without_a_deadline_leaves_no_case_out},
        {"/what-if/a-run-outlasts-its-share-of-the-time-to-make-its-least-moves",
         test_a_run_outlasts_its_share_of_the_time_to_make_its_least_moves},
        {0},
    };
    return run_tests(argc, argv, tests);
}
