/* The figures that depend on size or on the clock: first solutions, the cost of a move, threads, memory, rewinding,
 * pausing. */
#include <stdio.h>
#include <sys/resource.h>

#include "model/generate.h"
#include "model/random.h"
#include "run/presets.h"
#include "run/solve.h"

static double seconds_since(int64_t began) {
    return (double)(g_get_monotonic_time() - began) / G_USEC_PER_SEC;
}

static DsRun *begin(const DsInstance *instance, const char *preset, const char *key, const char *value, int threads,
                    size_t history) {
    DsSettings settings;
    ds_preset(preset, instance, &settings, NULL);
    ds_settings_parse(&settings, key, value, NULL);
    g_auto(DsRecord) record = ds_record_begin(instance, &settings, NULL);
    return ds_run_new(&record, threads, history);
}

/* Runs for at most `seconds`, and returns the longest that one call took. */
static double advance_for(DsRun *run, double seconds) {
    double longest = 0;
    int64_t began = g_get_monotonic_time();
    for (bool done = false; !done && seconds_since(began) < seconds;) {
        int64_t call = g_get_monotonic_time();
        done = ds_run_advance(run, DS_FOREVER, 0);
        longest = fmax(longest, seconds_since(call));
    }
    return longest;
}

static double time_modern(int customers, int depots, int threads) {
    g_autoptr(DsInstance) instance = ds_generate(customers, depots, DS_SCATTER_UNIFORM, 1);
    int64_t began = g_get_monotonic_time();
    g_autoptr(DsRun) run = begin(instance, "modern", "iterations", "1500000", threads, 0);
    while (isinf(ds_run_status(run).now.best) && !ds_run_advance(run, DS_FOREVER, 0))
        continue;
    double first = seconds_since(began);
    advance_for(run, INFINITY);
    double seconds = seconds_since(began);
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    printf("modern, %d customers, %d threads: feasible after %.2f s, %.2f µs a move, cost %.1f, peak memory %ld MiB\n",
           customers, threads, first, (seconds - first) * 1e6 / (double)ds_run_status(run).now.moves,
           ds_run_status(run).now.best, usage.ru_maxrss / 1024);
    return seconds;
}

static void time_rewinding(const char *preset) {
    g_autoptr(DsInstance) instance = ds_generate(200, 10, DS_SCATTER_UNIFORM, 1);
    g_autoptr(DsRun) run = begin(instance, preset, "iterations", "0", 2, DS_HISTORY_BYTES);
    advance_for(run, 8);
    int64_t end = ds_run_status(run).now.step;
    DsRandom random = ds_random_seeded(1);
    double longest = 0;
    for (int i = 0; i < 50; i++) {
        int64_t began = g_get_monotonic_time(), step = (int64_t)(ds_random_unit(&random) * (double)end);
        while (!ds_run_seek(run, step))
            continue;
        longest = fmax(longest, seconds_since(began));
    }
    printf("%s, 200 customers: the slowest of 50 rewinds took %.0f ms\n", preset, 1000 * longest);
}

static void time_pausing(const char *preset, const char *key, const char *value) {
    g_autoptr(DsInstance) instance = ds_generate(DS_MAX_CUSTOMERS, DS_MAX_DEPOTS, DS_SCATTER_UNIFORM, 1);
    g_autoptr(DsRun) run = begin(instance, preset, key, value, 2, 0);
    printf("%s, %d customers: the longest stretch that cannot be paused took %.0f ms\n", preset, DS_MAX_CUSTOMERS,
           1000 * advance_for(run, 5));
}

int main(void) {
    for (int customers = 100; customers <= 10000; customers *= 10) {
        int depots = customers == 100 ? 10 : customers == 1000 ? 30 : 100;
        double one = time_modern(customers, depots, 1);
        printf("  two threads take %.0f%% of the time for the same result\n",
               100 * time_modern(customers, depots, 2) / one);
    }
    time_rewinding("paper");
    time_rewinding("modern");
    time_pausing("paper-quick", "moves-per-level", "2000");
    time_pausing("modern", "iterations", "800000");
    return 0;
}
