/* The built-in acceptance rules other than the paper's, and the calls of a plug-in's functions. */
#include "engines/paper/alternatives.h"

/* FNV-1a. */
static uint64_t add_to_digest(uint64_t digest, const void *data, size_t size) {
    for (size_t i = 0; i < size; i++)
        digest = (digest ^ ((const guint8 *)data)[i]) * 0x100000001b3U;
    return digest;
}

/* `call` comes with its vector or its delta. */
static bool call_plugin(DsPaper *paper, int setting, DsPluginCall *call) {
    const DsPlugin *plugin = paper->settings.engine->plugin;
    DsPaperState *state = &paper->state;
    if (paper->failure)
        return false;
    if (!paper->host)
        paper->host = plugin->open(plugin, &paper->pricing);
    call->length = call->vector ? paper->length : 0;
    /* The seed comes from the engine's generator, so a checkpoint restores the plug-in's random numbers too. */
    call->arguments = (DsPluginArguments){.function = setting - DS_PAPER_N_SETTINGS,
                                          .seed = ds_random_bits(&state->random),
                                          .moves = state->moves,
                                          .level = state->levels + 1,
                                          .stale_levels = state->stale_levels,
                                          .temperature = state->temperature,
                                          .start_temperature = paper->settings.values[DS_PAPER_T0],
                                          .k = paper->k,
                                          .current_cost = paper->current->cost.total,
                                          .best_cost = state->best_cost,
                                          .delta = call->arguments.delta};
    /* A call may take any time, so the engine returns to its caller after this step. */
    paper->call->work = DS_WORK_PER_CALL;
    paper->call->pause_at_move = 0;
    if (!plugin->call(paper->host, call, &paper->failure))
        return false;
    state->plugin_digest = call->vector ? add_to_digest(state->plugin_digest, call->vector, sizeof(int) * call->length)
                                        : add_to_digest(state->plugin_digest, &call->result, sizeof call->result);
    return true;
}

static void call_operator(const DsOperatorContext *context, int *vector, int length) {
    const DsPluginOperator *operator_data = context->data;
    call_plugin(operator_data->paper, operator_data->setting, &(DsPluginCall){.vector = vector});
}

DsEnabledOperator ds_alternatives_operator(DsPaper *paper, int setting) {
    DsPluginOperator *data = &paper->plugin_operators[setting - DS_PAPER_N_SETTINGS];
    *data = (DsPluginOperator){paper, setting};
    return (DsEnabledOperator){{.rearrange = call_operator, .data = data}, setting};
}

static int first_switched_on(const DsSettings *settings, DsPluginKind kind) {
    for (int i = DS_PAPER_N_SETTINGS; i < settings->engine->n_settings; i++)
        if (settings->values[i] != 0 && ds_is_plugin_switch(settings->engine, i, kind))
            return i;
    return 0;
}

void ds_alternatives_apply_settings(DsPaper *paper) {
    const DsSettings *settings = &paper->settings;
    for (int i = DS_PAPER_N_SETTINGS; i < settings->engine->n_settings; i++)
        if (settings->values[i] != 0 && ds_is_plugin_switch(settings->engine, i, DS_PLUGIN_OPERATOR))
            paper->enabled[paper->n_enabled++] = ds_alternatives_operator(paper, i);
    paper->plugin_perturbation = first_switched_on(settings, DS_PLUGIN_PERTURBATION);
    paper->plugin_acceptance = first_switched_on(settings, DS_PLUGIN_ACCEPTANCE);
    paper->plugin_cooling = first_switched_on(settings, DS_PLUGIN_COOLING);
    paper->rule =
        paper->plugin_acceptance ? DS_ACCEPT_BY_PLUGIN : (DsAcceptanceRule)settings->values[DS_PAPER_ACCEPTANCE];
    int late_length = paper->rule == DS_ACCEPT_LATE ? (int)settings->values[DS_PAPER_LATE_LENGTH] : 0;
    if (late_length == paper->late_length)
        return;
    paper->late_length = late_length;
    paper->late_costs = g_renew(double, paper->late_costs, late_length);
    for (int i = 0; i < late_length; i++)
        paper->late_costs[i] = NAN;
}

void ds_alternatives_clear(DsPaper *paper) {
    if (paper->host)
        paper->settings.engine->plugin->close(paper->host);
    g_clear_error(&paper->failure);
    g_free(paper->late_costs);
}

/* Late acceptance (Burke and Bykov): Y is accepted if it costs no more than X does, or than X did a fixed number of
 * moves ago. Until that many moves have been made, the cost of X when the rule came into use stands in. */
static DsDecision decide_late(DsPaper *paper, double delta, double cost) {
    double current = paper->current->cost.total;
    double *earlier = &paper->late_costs[paper->state.moves % paper->late_length];
    if (isnan(*earlier))
        for (int i = 0; i < paper->late_length; i++)
            paper->late_costs[i] = current;
    DsDecision decision = {delta, *earlier, delta <= 0 || !ds_is_cheaper(*earlier, cost)};
    *earlier = current;
    return decision;
}

static DsDecision decide_by_plugin(DsPaper *paper, double delta) {
    DsPluginCall call = {.arguments.delta = delta};
    bool accepted = !isinf(delta) && call_plugin(paper, paper->plugin_acceptance, &call) && call.result != 0;
    DsTally *tally = &paper->statistics->tallies[paper->plugin_acceptance];
    tally->tried += !isinf(delta);
    tally->accepted += accepted;
    tally->improving += accepted && delta < 0;
    tally->bests += accepted && ds_is_cheaper(paper->current->cost.total + delta, paper->state.best_cost);
    return (DsDecision){delta, NAN, accepted};
}

DsDecision ds_alternatives_decide(DsPaper *paper, double delta, double cost) {
    double threshold = paper->k * paper->state.temperature;
    switch (paper->rule) {
    case DS_ACCEPT_THRESHOLD: return (DsDecision){delta, threshold, delta <= 0 || delta < threshold};
    case DS_ACCEPT_LATE: return decide_late(paper, delta, cost);
    case DS_ACCEPT_BY_PLUGIN: return decide_by_plugin(paper, delta);
    default: return (DsDecision){delta, 0, delta <= 0};
    }
}

double ds_alternatives_cool(DsPaper *paper) {
    DsPluginCall call = {0};
    if (!call_plugin(paper, paper->plugin_cooling, &call))
        return paper->state.temperature;
    paper->statistics->tallies[paper->plugin_cooling].tried++;
    paper->statistics->tallies[paper->plugin_cooling].accepted++;
    return fmax(call.result, G_MINDOUBLE);
}

/* What the function returned stays in `paper->halfway`, so that a void result can be shown. */
void ds_alternatives_perturb(DsPaper *paper, DsNeighbour *y) {
    ds_paper_copy(paper, paper->halfway, paper->current->vector);
    call_plugin(paper, paper->plugin_perturbation, &(DsPluginCall){.vector = paper->halfway});
    bool is_void = !ds_is_depot(paper->instance, paper->halfway[0]);
    ds_paper_copy(paper, paper->candidate, is_void ? paper->current->vector : paper->halfway);
    *y = (DsNeighbour){paper->plugin_perturbation, ds_vector_cost(&paper->pricing, paper->candidate, paper->length),
                       paper->candidate};
}
