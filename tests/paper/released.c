/* Version 1 of the paper's engine gives for each seed what release 1.0.0 gave. The figures are that release's. */
#include "support/fixtures.h"

static void test_seeds_give_the_released_results(void) {
    static const struct {
        const char *example;
        int seed, moves;
        double cost;
    } runs[] = {
        {"dozen", 1, 12000, 365.683390},
        {"dozen", 2, 12000, 365.238777},
        {"town", 1, 12600, 810.342226},
        {"town", 2, 12300, 849.401112},
        {"clusters", 1, 14700, 1123.122115},
        {"clusters", 2, 15000, 1091.875750},
        {"tight", 1, 15600, 1045.085947},
        {"tight", 2, 14100, 1033.619336},
        {"south-america", 1, 12300, 43898.160199},
        {"south-america", 2, 12300, 40497.381038},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(runs); i++) {
        g_autoptr(DsInstance) instance = load_instance(runs[i].example);
        DsSettings settings;
        g_assert_true(ds_preset("paper-quick", instance, &settings, NULL));
        const char *const changes[][2] = {
            {"moves-per-level", "300"}, {"alpha", "0.9"}, {"nn", "30"}, {"perturb-threshold", "8"}};
        for (size_t k = 0; k < G_N_ELEMENTS(changes); k++)
            g_assert_true(ds_settings_parse(&settings, changes[k][0], changes[k][1], NULL));
        settings.seed = (uint64_t)runs[i].seed;
        g_autoptr(DsSnapshot) end = solve_with(instance, &settings, NULL, 1);
        g_assert_cmpint(end->status.now.moves, ==, runs[i].moves);
        g_assert_cmpfloat_with_epsilon(ds_solution_cost(instance, end->view.best), runs[i].cost, 1e-6);
    }
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/paper/seeds-give-the-released-results", test_seeds_give_the_released_results},
        {0},
    };
    return run_tests(argc, argv, tests);
}
