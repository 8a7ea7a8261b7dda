/* Tests the paper's closing remark, that the first depot in the vector hardly ever changes. */
#include <stdio.h>

#include "engines/paper/state.h"
#include "io/save.h"
#include "model/evaluation.h"
#include "run/presets.h"

enum { SEEDS = 3 };

typedef struct {
    double runs, accepted, changes, never_changed, same_at_end, first_open_at_end, same_depots;
} Counts;

static void watch_run(const DsInstance *instance, uint64_t seed, Counts *counts) {
    DsSettings settings;
    ds_preset("paper-quick", instance, &settings, NULL);
    settings.seed = seed;
    DsPaper *paper = (DsPaper *)ds_paper_engine.create(instance, &settings, NULL);
    g_autoptr(GArray) marks = g_array_new(FALSE, FALSE, sizeof(DsMark));
    g_autoptr(DsSolution) start = ds_paper_decode(paper, paper->best);
    int first = paper->best[0], changes = 0;
    for (int now = first; paper->state.phase != DS_PHASE_DONE; now = paper->current->vector[0]) {
        ds_paper_engine.advance((DsEngine *)paper, &(DsRequest){.until = paper->state.steps + 1, .marks = marks});
        changes += paper->statistics->line <= DS_LINE_KEEP_BEST && paper->current->vector[0] != now;
    }
    g_autoptr(DsSolution) end = ds_paper_decode(paper, paper->best);
    g_autoptr(DsEvaluation) before = ds_evaluate(instance, start);
    g_autoptr(DsEvaluation) after = ds_evaluate(instance, end);
    bool same_depots = true;
    for (int d = 0; d < instance->n_depots; d++)
        same_depots &= before->depots[d].open == after->depots[d].open;
    for (int i = 0; i < paper->n_enabled; i++)
        counts->accepted += (double)paper->statistics->tallies[paper->enabled[i].setting].accepted;
    counts->runs++;
    counts->changes += changes;
    counts->never_changed += changes == 0;
    counts->same_at_end += paper->best[0] == first;
    counts->first_open_at_end += after->depots[paper->best[0]].open;
    counts->same_depots += same_depots;
    ds_paper_engine.destroy((DsEngine *)paper);
}

int main(int argc, char **argv) {
    Counts counts = {0};
    for (int i = 1; i < argc; i++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(DsInstance) instance = ds_instance_load(argv[i], NULL, &error);
        if (!instance)
            g_error("%s", error->message);
        for (uint64_t seed = 1; seed <= SEEDS; seed++)
            watch_run(instance, seed, &counts);
    }
    printf("%.1f%% of accepted moves change the first depot\nof %.0f runs, it never changes in %.0f, ends as it began "
           "in %.0f, and ends open in %.0f\n"
           "%.0f runs end with the open depots that they began with\n",
           100 * counts.changes / counts.accepted, counts.runs, counts.never_changed, counts.same_at_end,
           counts.first_open_at_end, counts.same_depots);
    return 0;
}
