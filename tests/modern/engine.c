/* Whole runs of the modern engine: threads, starts, hard shapes, set-up, regions and rewinding. */
#include "engines/modern/modern.h"
#include "model/generate.h"
#include "modern/shapes.h"

static void test_a_seed_gives_one_result_on_any_number_of_threads(void) {
    g_autoptr(DsInstance) instance = load_instance("tight");
    DsSettings settings = settings_of("modern", "iterations=130000");
    g_autoptr(DsSnapshot) alone = solve_with(instance, &settings, NULL, 1);
    g_assert_cmpint(alone->view.tallies[DS_MODERN_ROUTE_EXCHANGE].tried, >, 0);
    g_assert_cmpint(alone->view.tallies[DS_MODERN_DEPOT_SEARCH].tried, >, 0);
    for (int threads = 2; threads <= 5; threads += 3) {
        g_autoptr(DsSnapshot) shared = solve_with(instance, &settings, NULL, threads);
        g_assert_true(ds_solution_equal(shared->view.best, alone->view.best));
        g_assert_cmpmem(shared->view.tallies, sizeof shared->view.tallies, alone->view.tallies,
                        sizeof alone->view.tallies);
    }
}

static void test_a_start_is_never_made_worse(void) {
    g_autoptr(DsInstance) instance = load_instance("town");
    DsSettings thorough = settings_of("modern", "iterations=30000"), hasty = settings_of("modern", "iterations=50");
    g_autoptr(DsSnapshot) first = solve_with(instance, &thorough, NULL, 1);
    g_autoptr(DsSnapshot) second = solve_with(instance, &hasty, first->view.best, 1);
    g_autoptr(DsSnapshot) unaided = solve_with(instance, &hasty, NULL, 1);
    g_assert_cmpfloat(second->status.now.best, <=, first->status.now.best * (1 + 1e-9));
    g_assert_cmpfloat(unaided->status.now.best, >, first->status.now.best);
}

static void test_depots_with_no_room_to_spare(void) {
    for (uint64_t seed = 0; seed < 4; seed++) {
        g_autoptr(DsInstance) instance = ds_generate(120, 6, (DsScatter)(seed % 2), seed);
        for (int d = 0; d < 6; d++)
            instance->nodes[d].capacity = 0;
        for (int c = 6; c < instance->n_nodes; c++)
            instance->nodes[c % 6].capacity += instance->nodes[c].demand;
        DsSettings settings = settings_of("modern", "iterations=60000");
        g_autoptr(DsSnapshot) end = solve_with(instance, &settings, NULL, 2);
        g_assert_nonnull(end->view.best);
        g_autoptr(DsEvaluation) evaluation = ds_evaluate(instance, end->view.best);
        g_assert_true(evaluation->feasible);
    }
}

static void test_without_a_distance_matrix_or_any_operator(void) {
    g_autoptr(DsInstance) instance = ds_generate(2000, 50, DS_SCATTER_CLUSTERED, 1);
    static const char *const choices[] = {"iterations=15000",
                                          "iterations=4000 strings=off split-strings=off rehang=off scout=off "
                                          "probe=off graft=off tails=off reverse=off flip=off",
                                          "iterations=2000 removed=30 string-length=30 blink=0.5"};
    for (size_t i = 0; i < G_N_ELEMENTS(choices); i++) {
        DsSettings settings = settings_of("modern", choices[i]);
        g_autoptr(DsSnapshot) end = solve_with(instance, &settings, NULL, 2);
        g_autoptr(DsEvaluation) evaluation = ds_evaluate(instance, end->view.best);
        g_assert_true(evaluation->feasible);
        assert_close(evaluation->cost, end->status.now.best);
    }
}

/* Penalties overflow single precision here, so that no insertion has a finite cost. */
static void test_absurd_scales_still_give_whole_solutions(void) {
    g_autoptr(DsInstance) instance = random_instance(PLAIN, 14, 3, 1);
    instance->vehicle_capacity *= 1e-300;
    for (int i = 0; i < instance->n_nodes; i++) {
        instance->nodes[i].demand *= 1e-300;
        instance->nodes[i].capacity *= 1e-300;
    }
    DsSettings settings = settings_of("modern", "iterations=8000");
    g_autoptr(DsSnapshot) end = solve_with(instance, &settings, NULL, 1);
    g_assert_true(ds_solution_is_complete(instance, end->view.current));
}

static void test_finding_nothing_feasible_says_what_was_closest(void) {
    g_autoptr(DsInstance) instance = load_instance(source_path("inputs/cannot-pack.csv"));
    DsSettings settings = settings_of("modern", "iterations=5000");
    g_autoptr(DsSnapshot) end = solve_with(instance, &settings, NULL, 1);
    g_assert_null(end->view.best);
    assert_contains(end->view.warning, "The closest solution has one fault");
    assert_contains(end->view.warning, "but its capacity is");
    assert_contains(end->view.warning, "a longer run");
}

/* The first call must come back before any of the long work, and a start is not lost meanwhile. */
static void test_a_long_set_up_can_be_stopped(void) {
    g_autoptr(DsInstance) instance = ds_generate(6000, 20, DS_SCATTER_UNIFORM, 1);
    DsSettings settings = settings_of("modern", "iterations=100");
    g_autoptr(DsSnapshot) first = solve_with(instance, &settings, NULL, 1);
    g_auto(DsRecord) record = ds_record_begin(instance, &settings, first->view.best);
    g_autoptr(DsRun) run = ds_run_new(&record, 1, DS_HISTORY_BYTES);
    g_autoptr(DsSnapshot) early = ds_run_snapshot(run);
    g_assert_true(ds_solution_equal(early->view.best, first->view.best));
    int calls = 0;
    for (; ds_run_status(run).now.step == 0; calls++)
        ds_run_advance(run, 1, 0);
    g_assert_cmpint(calls, >=, 10);
    g_autoptr(GBytes) state = ds_run_state(run);
    while (!ds_run_seek(run, 0))
        continue;
    while (!ds_run_seek(run, 1))
        continue;
    g_autoptr(GBytes) again = ds_run_state(run);
    g_assert_true(g_bytes_equal(state, again));
}

/* Stops every `gap` steps and checks the figures against a fresh costing. Then rewinds to those steps on more threads.
 */
static void assert_watchable(const DsInstance *instance, const char *assignments, int gap, const char *round) {
    DsSettings settings = settings_of("modern", assignments);
    g_auto(DsRecord) record = ds_record_begin(instance, &settings, NULL);
    g_autoptr(DsRun) run = ds_run_new(&record, 1, 0);
    g_autoptr(DsRun) other = ds_run_new(&record, 3, DS_HISTORY_BYTES);
    g_autoptr(GPtrArray) states = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);
    double best = INFINITY;
    bool met_round = false;
    while (!ds_run_status(run).finished) {
        while (!ds_run_advance(run, (int64_t)(states->len + 1) * gap, 0))
            continue;
        g_ptr_array_add(states, ds_run_state(run));
        g_autoptr(DsSnapshot) now = ds_run_snapshot(run);
        g_assert_true(ds_solution_is_complete(instance, now->view.current));
        assert_close(now->status.now.current, ds_solution_cost(instance, now->view.current) + now->view.penalty);
        g_assert_cmpfloat(now->status.now.best, <=, best * (1 + 1e-12));
        best = now->status.now.best;
        g_autoptr(DsEvaluation) evaluation = ds_evaluate(instance, now->view.best);
        g_assert_true(evaluation->feasible);
        assert_close(evaluation->cost, best);
        for (int line = 0; line < DS_MAX_LINES; line++)
            met_round |= now->view.line_values[line] && strstr(now->view.line_values[line], round);
    }
    g_assert_true(met_round);
    while (!ds_run_advance(other, DS_FOREVER, 0))
        continue;
    for (int i = (int)states->len; i > 0; i -= 3) {
        while (!ds_run_seek(other, MIN((int64_t)i * gap, ds_run_status(run).now.step)))
            continue;
        g_autoptr(GBytes) state = ds_run_state(other);
        g_assert_true(g_bytes_equal(state, states->pdata[i - 1]));
    }
}

static void test_regions_make_one_solution(void) {
    for (int many_depots = 0; many_depots <= 1; many_depots++) {
        g_autoptr(DsInstance) instance = large_instance(many_depots, 1);
        assert_watchable(instance, "iterations=40000", 3301, "in 2 regions");
    }
}

/* Only the cheapest 30 depots will do, and they have room for less than one more customer each. */
static void test_many_dear_depots_are_filled_to_the_brim(void) {
    enum { NEEDED = 30, DEAR = 1000000 };
    g_autoptr(DsInstance) instance = large_instance(true, 2);
    for (int d = 0; d < instance->n_depots; d++) {
        instance->nodes[d].capacity = ceil(ds_instance_total_demand(instance) / NEEDED) + 3;
        instance->nodes[d].opening_cost = DEAR * (d % 2 == 0 && d < 2 * NEEDED ? 1 : 1.5);
    }
    DsSettings settings = settings_of("modern", "iterations=200000");
    g_autoptr(DsSnapshot) end = solve_with(instance, &settings, NULL, 2);
    g_autoptr(DsEvaluation) evaluation = ds_evaluate(instance, end->view.best);
    g_assert_true(evaluation->feasible);
    g_assert_cmpfloat(evaluation->opening, ==, NEEDED * DEAR);
}

static void test_merged_orders_are_separated_in_the_end(void) {
    g_autoptr(DsInstance) town = load_instance("town");
    g_autoptr(DsInstance) instance = split_into_orders(town, 2, 9, 0.03, 1);
    assert_watchable(instance, "iterations=30000", 2503, "refining");
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/modern/a-seed-gives-one-result-on-any-number-of-threads",
         test_a_seed_gives_one_result_on_any_number_of_threads},
        {"/modern/a-start-is-never-made-worse", test_a_start_is_never_made_worse},
        {"/modern/depots-with-no-room-to-spare", test_depots_with_no_room_to_spare},
        {"/modern/without-a-distance-matrix-or-any-operator", test_without_a_distance_matrix_or_any_operator},
        {"/modern/absurd-scales-still-give-whole-solutions", test_absurd_scales_still_give_whole_solutions},
        {"/modern/finding-nothing-feasible-says-what-was-closest", test_finding_nothing_feasible_says_what_was_closest},
        {"/modern/a-long-set-up-can-be-stopped", test_a_long_set_up_can_be_stopped},
        {"/modern/regions-make-one-solution", test_regions_make_one_solution},
        {"/modern/many-dear-depots-are-filled-to-the-brim", test_many_dear_depots_are_filled_to_the_brim},
        {"/modern/merged-orders-are-separated-in-the-end", test_merged_orders_are_separated_in_the_end},
        {0},
    };
    return run_tests(argc, argv, tests);
}
