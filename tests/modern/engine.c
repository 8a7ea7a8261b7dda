#include "model/edit.h"
#include "model/generate.h"
#include "modern/chain.h"
#include "support/fixtures.h"

static void assert_totals_are_true(const DsInstance *instance, const DsLayout *layout) {
    g_autoptr(DsSolution) solution = ds_layout_solution(layout);
    g_autoptr(DsReport) report = ds_check(instance, solution);
    double excess = 0;
    for (int r = 0; r < solution->n_routes; r++)
        excess += fmax(0, ds_route_load(instance, solution, r) - layout->ground->vehicle_limit);
    g_assert_true(ds_solution_is_complete(instance, solution));
    assert_close(layout->totals.cost, report->cost);
    g_assert_cmpfloat_with_epsilon(layout->totals.tour_excess, excess, 1e-9);
    g_assert_cmpint(ds_layout_feasible(layout), ==, report->feasible);
}

static void test_incremental_cost_equals_full_cost(void) {
    DsSettings settings = settings_of("modern", "");
    for (int seed = 0; seed < 2 * N_KINDS; seed++) {
        g_autoptr(DsInstance) instance = random_instance((Kind)(seed % N_KINDS), 110, 5, (uint64_t)seed);
        instance->vehicle_capacity *= seed < N_KINDS ? 1 : 20; /* long routes are searched another way */
        DsGround ground;
        ds_ground_init(&ground, instance);
        bool set[5];
        for (int d = 0; d < 5; d++)
            set[d] = ds_ground_usable(&ground, d);
        DsChain *chain = ds_chain_new(&ground);
        ds_chain_enter(chain, &(DsEntry){.set = set, .prepaid = seed % 2, .seed = (uint64_t)seed});
        chain->state.temperature = ground.short_edge;
        chain->state.cooling = 0.998;
        for (int move = 0; move < 1500; move++) {
            ds_chain_move(chain, &settings, INFINITY, 0, NULL);
            if (move % 7 == 0)
                assert_totals_are_true(instance, &chain->layout);
        }
        if (isfinite(chain->state.best_cost)) {
            g_autoptr(DsSolution) best = ds_plan_to_solution(&ground, chain->best);
            assert_close(ds_solution_cost(instance, best), chain->state.best_cost);
        }
        ds_chain_free(chain);
        ds_ground_clear(&ground);
    }
}

static void test_a_seed_gives_one_result_on_any_number_of_threads(void) {
    g_autoptr(DsInstance) instance = load_instance("tight");
    DsSettings settings = settings_of("modern", "iterations=130000");
    g_autoptr(DsSnapshot) alone = solve_with(instance, &settings, NULL, 1);
    g_assert_cmpint(alone->view.tallies[DS_MODERN_GRAFT].tried, >, 0);
    g_assert_cmpint(alone->view.tallies[DS_MODERN_PROBE].tried, >, 0);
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
        g_autoptr(DsReport) report = ds_check(instance, end->view.best);
        g_assert_true(report->feasible);
    }
}

static void test_without_a_distance_matrix_or_any_operator(void) {
    g_autoptr(DsInstance) instance = ds_generate(2000, 50, DS_SCATTER_CLUSTERED, 1);
    static const char *const choices[] = {
        "iterations=15000", "iterations=4000 strings=off split-strings=off rehang=off scout=off probe=off graft=off",
        "iterations=2000 removed=30 string-length=30 blink=0.5"};
    for (size_t i = 0; i < G_N_ELEMENTS(choices); i++) {
        DsSettings settings = settings_of("modern", choices[i]);
        g_autoptr(DsSnapshot) end = solve_with(instance, &settings, NULL, 2);
        g_autoptr(DsReport) report = ds_check(instance, end->view.best);
        g_assert_true(report->feasible);
        assert_close(report->cost, end->status.now.best);
    }
}

static void test_a_move_is_told_customer_by_customer(void) {
    g_autoptr(DsInstance) instance = load_instance("town");
    DsSettings settings = settings_of("modern", "iterations=20000");
    g_auto(DsRecord) record = ds_record_begin(instance, &settings, NULL);
    g_autoptr(DsRun) run = ds_run_new(&record, 1, 0);
    while (!ds_run_advance(run, DS_FOREVER, DS_EVENT_WORSE))
        continue;
    g_autoptr(DsSnapshot) snapshot = ds_run_snapshot(run);
    int removed = (int)ds_story_stage(snapshot->story, 0)->nodes->len;
    g_assert_cmpint(removed, >, 0);
    for (int i = 0; i < removed; i++)
        g_assert_cmpint(ds_story_stage(snapshot->story, 1 + i)->solution->n_stops, ==,
                        instance->n_customers - removed + i);
    assert_contains(ds_story_stage(snapshot->story, (int)snapshot->story->stages->len - 1)->sentence, "accepted");
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/modern/incremental-cost-equals-full-cost", test_incremental_cost_equals_full_cost},
        {"/modern/a-seed-gives-one-result-on-any-number-of-threads",
         test_a_seed_gives_one_result_on_any_number_of_threads},
        {"/modern/a-start-is-never-made-worse", test_a_start_is_never_made_worse},
        {"/modern/depots-with-no-room-to-spare", test_depots_with_no_room_to_spare},
        {"/modern/without-a-distance-matrix-or-any-operator", test_without_a_distance_matrix_or_any_operator},
        {"/modern/a-move-is-told-customer-by-customer", test_a_move_is_told_customer_by_customer},
        {0},
    };
    return run_tests(argc, argv, tests);
}
