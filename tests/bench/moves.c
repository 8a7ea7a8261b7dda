/* The paper engine's moves a second, beside a plain annealer that copies and re-costs the vector for every move. */
#include <stdio.h>

#include "engines/paper/state.h"
#include "io/save.h"
#include "model/generate.h"
#include "run/presets.h"
#include "run/solve.h"

enum { CUSTOMERS = 200, DEPOTS = 10, MOVES = 2000000, ROUNDS = 3 };

static double seconds_since(int64_t began) {
    return (double)(g_get_monotonic_time() - began) / G_USEC_PER_SEC;
}

/* The same operators, start, penalty and acceptance rule, at T0. */
static double time_plain(const DsInstance *instance, const DsSettings *settings) {
    DsPaper *paper = (DsPaper *)ds_paper_engine.create(instance, settings, NULL);
    int length = paper->length, *current = paper->best, *candidate = paper->candidate;
    double cost = paper->current->cost.total, scale = paper->k * paper->state.temperature;
    DsRandom random = paper->state.random;
    int64_t began = g_get_monotonic_time();
    for (int i = 0; i < MOVES; i++) {
        const DsOperator *code = &paper->enabled[ds_random_below(&random, paper->n_enabled)].code;
        if (code->draw) {
            DsMove move;
            move.count = 0;
            code->draw(&random, length, &move);
            ds_move_apply(&move, current, candidate);
        } else {
            ds_paper_copy(paper, candidate, current);
            code->rearrange(&(DsOperatorContext){&paper->pricing, &random, code->data}, candidate, length);
        }
        if (!ds_is_depot(instance, candidate[0]))
            continue;
        double tried = ds_vector_cost(&paper->pricing, candidate, length).total;
        if (tried > cost && ds_random_unit(&random) >= exp((cost - tried) / scale))
            continue;
        ds_paper_copy(paper, current, candidate);
        cost = tried;
    }
    double seconds = seconds_since(began);
    ds_paper_engine.destroy((DsEngine *)paper);
    return seconds;
}

static double time_engine(const DsInstance *instance, const DsSettings *settings) {
    g_auto(DsRecord) record = ds_record_begin(instance, settings, NULL);
    int64_t began = g_get_monotonic_time();
    ds_snapshot_unref(ds_solve(&record, &(DsLimits){.threads = 1, .until = DS_FOREVER}));
    return seconds_since(began);
}

/* The most that local search and perturbation can add to a level: both in full, with nothing remembered. */
static double time_searches(const DsInstance *instance, const DsSettings *settings, double *level_moves) {
    DsPaper *paper = (DsPaper *)ds_paper_engine.create(instance, settings, NULL);
    DsMoveSearch swaps = ds_move_search_begin(INFINITY), insertions = swaps;
    int64_t began = g_get_monotonic_time();
    DsPerturbation perturbation = ds_perturbation_begin(paper->current, paper->state.random, -1);
    ds_perturbation_search(&perturbation, paper->current, G_MAXINT);
    ds_search_swaps(&swaps, paper->current, G_MAXINT);
    ds_search_insertions(&insertions, paper->current, G_MAXINT);
    double seconds = seconds_since(began);
    *level_moves = (double)paper->level_length;
    ds_perturbation_clear(&perturbation);
    ds_paper_engine.destroy((DsEngine *)paper);
    return seconds;
}

static void compare(const DsInstance *instance) {
    DsSettings settings;
    ds_preset("paper", instance, &settings, NULL);
    settings.values[DS_PAPER_ITERATIONS] = MOVES;
    double plain = INFINITY, engine = INFINITY;
    for (int round = 0; round < ROUNDS; round++) {
        plain = fmin(plain, time_plain(instance, &settings));
        engine = fmin(engine, time_engine(instance, &settings));
    }
    double level_moves = 0, searches = time_searches(instance, &settings, &level_moves);
    ds_preset("paper-quick", instance, &settings, NULL);
    printf("%-18s plain %.2f, engine %.2f million moves/s: %.1f times. paper-quick takes %.2f s. Searches: at most "
           "%.1f%% of paper\n",
           instance->name, MOVES / plain / 1e6, MOVES / engine / 1e6, plain / engine, time_engine(instance, &settings),
           100 * searches / (searches + level_moves * engine / MOVES));
}

int main(int argc, char **argv) {
    g_autoptr(DsInstance) generated = ds_generate(CUSTOMERS, DEPOTS, DS_SCATTER_UNIFORM, 1);
    compare(generated);
    for (int i = 1; i < argc; i++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(DsInstance) instance = ds_instance_load(argv[i], NULL, &error);
        if (!instance)
            g_error("%s", error->message);
        compare(instance);
    }
    return 0;
}
