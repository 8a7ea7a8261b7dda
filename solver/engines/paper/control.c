/* Runs the algorithm a few milliseconds at a time, takes the user's changes, and saves and restores checkpoints. */
#include "engines/paper/control.h"

#include "engines/paper/algorithm.h"
#include "engines/paper/alternatives.h"
#include "engines/paper/explain/observer.h"

/* A step other than a move counts as this much work, plus the length of the vector. */
enum { WORK_PER_STEP = DS_WORK_PER_CALL / 20 };

DsEngine *ds_paper_create(const DsInstance *instance, const DsSettings *settings, const DsSolution *start) {
    DsPaper *paper = ds_paper_new(instance, settings);
    ds_algorithm_begin(paper, start);
    ds_alternatives_apply_settings(paper);
    return (DsEngine *)paper;
}

void ds_paper_destroy(DsEngine *engine) {
    ds_alternatives_clear((DsPaper *)engine);
    ds_paper_free((DsPaper *)engine);
}

void ds_paper_advance(DsEngine *engine, DsRequest *request) {
    DsPaper *paper = (DsPaper *)engine;
    DsPaperState *state = &paper->state;
    DsPaperCall call = {.request = request, .explains_each_step = request->stop_at & DS_EVENT_STEP};
    paper->call = &call;
    while (call.work < DS_WORK_PER_CALL && state->steps < request->until && !request->story && !paper->failure) {
        int64_t moves_before = state->moves;
        int64_t affordable = 1 + (DS_WORK_PER_CALL - call.work) / paper->work_per_move;
        call.pause_at_move = state->moves + MIN(affordable, request->until - state->steps);
        if (!ds_algorithm_continue(paper))
            break;
        int64_t moves = state->moves - moves_before;
        state->steps += moves > 0 ? moves : 1;
        call.work += moves > 0 ? moves * paper->work_per_move : WORK_PER_STEP + paper->length;
        ds_observe_end_of_step(paper);
    }
    paper->call = NULL;
    if (paper->failure)
        g_clear_pointer(&request->story, ds_story_unref);
}

static void rebuild_costings(DsPaper *paper) {
    ds_costing_rebuild(paper->current);
    ds_costing_rebuild(paper->local_search.costing);
}

void ds_paper_configure(DsEngine *engine, const DsSettings *settings) {
    DsPaper *paper = (DsPaper *)engine;
    DsPricing before = paper->pricing;
    paper->state.temperature *= settings->values[DS_PAPER_T0] / paper->settings.values[DS_PAPER_T0];
    paper->settings = *settings;
    ds_paper_apply_settings(paper);
    ds_alternatives_apply_settings(paper);
    if (before.penalty == paper->pricing.penalty && before.penalty_grows == paper->pricing.penalty_grows)
        return;
    rebuild_costings(paper);
    paper->state.best_cost = ds_vector_cost(&paper->pricing, paper->best, paper->length).total;
}

void ds_paper_command(DsEngine *engine, DsCommand command, double value) {
    DsPaper *paper = (DsPaper *)engine;
    if (command == DS_COMMAND_TEMPERATURE)
        paper->state.temperature = value;
    if (command == DS_COMMAND_TRY && ds_is_plugin_switch(paper->settings.engine, (int)value, DS_PLUGIN_OPERATOR)) {
        paper->state.asked = DS_PHASE_TRY;
        paper->state.asked_operator = (int)value;
        ds_paper_drop_unfinished_work(paper);
    }
    if (command != DS_COMMAND_PERTURB && command != DS_COMMAND_DIVERSIFY)
        return;
    paper->state.asked = command == DS_COMMAND_PERTURB ? DS_PHASE_PERTURB : DS_PHASE_DIVERSIFY;
    paper->state.asked_customer =
        command == DS_COMMAND_PERTURB && value >= 0 && value < paper->instance->n_nodes ? (int)value : -1;
    ds_paper_drop_unfinished_work(paper);
}

/* Each element takes 16 bits, which nearly halves a checkpoint. */
static void archive_vector(DsArchive *archive, int *vector, int length) {
    G_STATIC_ASSERT(DS_MAX_CUSTOMERS + DS_MAX_DEPOTS < G_MAXUINT16);
    g_autofree guint16 *packed = g_new0(guint16, length);
    for (int p = 0; p < length; p++)
        packed[p] = (guint16)(vector[p] + 1);
    ds_archive(archive, packed, sizeof(guint16) * length);
    for (int p = 0; archive->in && p < length; p++)
        vector[p] = packed[p] - 1;
}

static void archive_state(DsPaper *paper, DsArchive *archive) {
    const DsEngineClass *class = paper->settings.engine;
    ds_archive(archive, &paper->state, sizeof paper->state);
    ds_archive(archive, paper->settings.values, sizeof(double) * class->n_settings);
    ds_archive(archive, paper->statistics, offsetof(DsPaperStatistics, tallies));
    for (int i = 0; i < class->n_settings; i++)
        if (class->settings[i].kind == DS_SETTING_OPERATOR)
            ds_archive(archive, &paper->statistics->tallies[i], sizeof(DsTally));
    int *vectors[] = {paper->current->vector, paper->best, paper->feasible};
    for (size_t i = 0; i < G_N_ELEMENTS(vectors); i++)
        archive_vector(archive, vectors[i], paper->length);
}

void ds_paper_save(const DsEngine *engine, GByteArray *bytes) {
    DsPaper *paper = (DsPaper *)engine;
    DsArchive archive = {.out = bytes};
    archive_state(paper, &archive);
    ds_archive(&archive, paper->late_costs, sizeof(double) * paper->late_length);
}

void ds_paper_restore(DsEngine *engine, const guint8 *bytes) {
    DsPaper *paper = (DsPaper *)engine;
    DsArchive archive = {.in = bytes};
    archive_state(paper, &archive);
    ds_paper_apply_settings(paper);
    /* The settings say how many costs follow. */
    ds_alternatives_apply_settings(paper);
    ds_archive(&archive, paper->late_costs, sizeof(double) * paper->late_length);
    g_clear_error(&paper->failure);
    rebuild_costings(paper);
}
