/* The modern engine on generated instances of every size: `threads`, `early` or `stopping`, and a factor for
 * their lengths. */
#include <stdio.h>

#include "engines/modern/modern.h"
#include "engines/modern/rounds/state.h"
#include "model/generate.h"
#include "model/ranking.h"
#include "support/fixtures.h"

enum { THREAD_MOVES = 3000000, TURNS = 5, STOPPING_MOVES = 1500000 };
enum { EARLY_CUSTOMERS = 10000, EARLY_SECONDS = 5, WHOLE_SECONDS = 60 };

static double seconds_since(int64_t began) {
    return (double)(g_get_monotonic_time() - began) / G_USEC_PER_SEC;
}

typedef struct {
    double seconds, cost;
    double tasks; /* the number of chains that could run at once, averaged over the moves */
} Timing;

static Timing time_run(const DsInstance *instance, double budget, int threads) {
    DsSettings settings = settings_of("modern", "");
    settings.values[DS_MODERN_ITERATIONS] = budget;
    g_autoptr(GArray) marks = g_array_new(FALSE, FALSE, sizeof(DsMark));
    int64_t began = g_get_monotonic_time();
    DsEngine *engine = ds_modern_engine.create(instance, &settings, NULL);
    const DsModernState *state = &((DsModern *)engine)->state;
    double tasks = 0;
    while (state->kind != DS_ROUND_DONE) {
        int chains = state->n_chains;
        int64_t moves = state->moves;
        ds_modern_engine.advance(engine, &(DsRequest){DS_FOREVER, 0, threads, marks});
        tasks += (double)chains * (double)(state->moves - moves) / budget;
    }
    Timing timing = {seconds_since(began), ds_modern_engine.status(engine).now.best, tasks};
    ds_modern_engine.destroy(engine);
    return timing;
}

/* The speed of a virtual machine drifts, so only runs that follow each other are compared. */
static void measure_threads(double scale) {
    double budget = ceil(scale * THREAD_MOVES);
    static const int sizes[][2] = {{200, 10}, {600, 30}, {1000, 30}, {2000, 40}, {4000, 50}, {16000, 100}};
    for (size_t i = 0; i < G_N_ELEMENTS(sizes); i++) {
        g_autoptr(DsInstance) instance = ds_generate(sizes[i][0], sizes[i][1], DS_SCATTER_UNIFORM, 1);
        DsRanked ratios[TURNS];
        double tasks = 0;
        bool agree = true;
        for (int turn = 0; turn < TURNS; turn++) {
            Timing one = time_run(instance, budget, 1);
            Timing two = time_run(instance, budget, 2);
            ratios[turn] = (DsRanked){one.seconds / two.seconds, turn};
            agree &= one.cost == two.cost;
            tasks = one.tasks;
        }
        ds_rank(ratios, TURNS);
        printf("%5d customers: two threads are %.2f times as fast (%.2f to %.2f), with %s result; %.1f tasks\n",
               sizes[i][0], ratios[TURNS / 2].key, ratios[0].key, ratios[TURNS - 1].key, agree ? "the same" : "ANOTHER",
               tasks);
    }
}

typedef struct {
    int64_t began;
    double early_seconds;
    double early_best, best;
    double improved_at, longest_wait;
} Progress;

static bool note_progress(const DsStatus *status, gpointer data) {
    Progress *progress = data;
    double now = seconds_since(progress->began);
    if (now <= progress->early_seconds)
        progress->early_best = status->now.best;
    progress->longest_wait = fmax(progress->longest_wait, now - progress->improved_at);
    progress->improved_at = status->now.best < progress->best ? now : progress->improved_at;
    progress->best = status->now.best;
    return true;
}

static void measure_early_results(double scale) {
    static const int depots[] = {20, 100, 500};
    for (size_t i = 0; i < G_N_ELEMENTS(depots); i++) {
        g_autoptr(DsInstance) instance = ds_generate(EARLY_CUSTOMERS, depots[i], (DsScatter)(i % 2), 1);
        DsSettings settings = settings_of("modern", "");
        g_auto(DsRecord) record = ds_record_begin(instance, &settings, NULL);
        Progress progress = {g_get_monotonic_time(), scale * EARLY_SECONDS, INFINITY, INFINITY};
        DsLimits limits = {1, DS_FOREVER, progress.began + (int64_t)(scale * WHOLE_SECONDS * G_USEC_PER_SEC),
                           note_progress, &progress};
        g_autoptr(DsSnapshot) end = ds_solve(&record, &limits);
        printf("%d customers, %d depots: %.2f%% above the end of %g s after %g s; no new best for %.1f s at most\n",
               EARLY_CUSTOMERS, depots[i], 100 * (progress.early_best / end->status.now.best - 1),
               scale * WHOLE_SECONDS, progress.early_seconds, progress.longest_wait);
    }
}

static void measure_stopping(double scale) {
    g_autoptr(DsInstance) instance = ds_generate(DS_MAX_CUSTOMERS, DS_MAX_DEPOTS, DS_SCATTER_UNIFORM, 1);
    DsSettings settings = settings_of("modern", "");
    settings.values[DS_MODERN_ITERATIONS] = ceil(scale * STOPPING_MOVES);
    g_auto(DsRecord) record = ds_record_begin(instance, &settings, NULL);
    int64_t began = g_get_monotonic_time();
    g_autoptr(DsRun) run = ds_run_new(&record, 1, 0);
    double longest = seconds_since(began);
    double first = 0;
    for (bool done = false; !done;) {
        int64_t call = g_get_monotonic_time();
        done = ds_run_advance(run, DS_FOREVER, 0);
        longest = fmax(longest, seconds_since(call));
        first = first == 0 && isfinite(ds_run_status(run).now.best) ? seconds_since(began) : first;
    }
    printf("%d customers, %d depots: feasible after %.2f s; the longest stretch that cannot be stopped took %.0f ms\n",
           DS_MAX_CUSTOMERS, DS_MAX_DEPOTS, first, 1000 * longest);
}

int main(int argc, char **argv) {
    static const struct {
        const char *name;
        void (*run)(double scale);
    } parts[] = {{"threads", measure_threads}, {"early", measure_early_results}, {"stopping", measure_stopping}};
    for (size_t i = 0; argc == 3 && i < G_N_ELEMENTS(parts); i++)
        if (g_str_equal(argv[1], parts[i].name)) {
            parts[i].run(g_ascii_strtod(argv[2], NULL));
            return 0;
        }
    return 2;
}
