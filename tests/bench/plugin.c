/* Measures how many moves a second a plug-in makes when it is the only operator. The target is 15,000 at 50 customers.
 *
 *     bench-plugin FILE.py [INSTANCE] */
#include <stdio.h>

#include "io/examples.h"
#include "io/open.h"
#include "run/presets.h"
#include "run/solve.h"

enum { MOVES = 60000, TARGET = 15000 };

int main(int argc, char **argv) {
    g_autoptr(GError) error = NULL;
    DsSettings settings;
    if (argc < 2) {
        g_printerr("usage: bench-plugin FILE.py [INSTANCE]\n");
        return 2;
    }
    g_autoptr(DsInstance) instance =
        argc > 2 ? ds_instance_load(argv[2], &(DsReadOptions){0}, &error) : ds_example_load("town");
    if (!instance || !ds_preset("paper-quick", instance, &settings, &error) ||
        !ds_plugin_load(&settings, argv[1], &error)) {
        g_printerr("%s\n", error->message);
        return 2;
    }
    for (int i = 0; i < DS_PAPER_LOCAL_SEARCH; i++)
        settings.values[i] = 0;
    settings.values[DS_PAPER_ITERATIONS] = MOVES;
    g_auto(DsRecord) record = ds_record_begin(instance, &settings, NULL);
    int64_t began = g_get_monotonic_time();
    g_autoptr(DsSnapshot) end = ds_solve(&record, &(DsLimits){1, DS_FOREVER, .failure = &error});
    double rate = (double)end->status.now.moves * G_USEC_PER_SEC / (double)(g_get_monotonic_time() - began);
    if (error) {
        g_printerr("%s\n", error->message);
        return 2;
    }
    printf("%s, %d customers: %.0f moves a second (target %d)\n", settings.engine->plugin->name, instance->n_customers,
           rate, TARGET);
    return rate < TARGET;
}
