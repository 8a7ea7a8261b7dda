/* The clock here is made up, so nothing depends on the machine. */
#include "run/solve.h"
#include "support/fixtures.h"

enum { LIMIT = 10 * G_USEC_PER_SEC, LAP_MOVES = 1000 };

typedef struct {
    DsPacer pacer;
    int64_t now, moves, budget;
} Trial;

static Trial trial_begin(void) {
    Trial trial = {ds_pacer_begin(0, LIMIT)};
    trial.budget = (int64_t)ds_pacer_moves_left(&trial.pacer);
    return trial;
}

static void work(Trial *trial, int64_t moves, int64_t time) {
    trial->moves += moves;
    trial->now += time;
    if (ds_pacer_observe(&trial->pacer, trial->moves, trial->now))
        trial->budget = trial->moves + (int64_t)ds_pacer_moves_left(&trial->pacer);
}

static void test_the_budget_runs_out_with_the_time(void) {
    static const int64_t lap_times[] = {200, 2000, 50000};
    for (size_t i = 0; i < G_N_ELEMENTS(lap_times); i++) {
        Trial trial = trial_begin();
        while (trial.now < LIMIT / 4)
            work(&trial, LAP_MOVES, lap_times[i]);
        double fitting = (double)LIMIT * LAP_MOVES / (double)lap_times[i];
        g_assert_cmpfloat_with_epsilon((double)trial.budget / fitting, 1, 0.02);
        while (trial.moves < trial.budget && trial.now < LIMIT)
            work(&trial, LAP_MOVES, lap_times[i]);
        g_assert_cmpfloat((double)trial.now, >, 0.99 * LIMIT);
    }
}

static void test_time_without_moves_does_not_end_the_run(void) {
    for (int laps_before = 0; laps_before <= 1000; laps_before += 500) {
        Trial trial = trial_begin();
        work(&trial, 0, LIMIT / 20);
        for (int lap = 0; lap < laps_before; lap++)
            work(&trial, LAP_MOVES, 2000);
        work(&trial, 1, LIMIT / 20);
        int64_t fitting = (LIMIT - trial.now) / 2;
        g_assert_cmpint(trial.budget - trial.moves, >, fitting / 3);
    }
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/pacer/the-budget-runs-out-with-the-time", test_the_budget_runs_out_with_the_time},
        {"/pacer/time-without-moves-does-not-end-the-run", test_time_without_moves_does_not_end_the_run},
        {0},
    };
    return run_tests(argc, argv, tests);
}
