/* The paper engine's state, as others see it. */
#include "paper/narrate.h"
#include "paper/schedule.h"

DsStatus ds_paper_status(const DsEngine *engine) {
    const DsPaper *paper = (const DsPaper *)engine;
    const DsPaperState *state = &paper->state;
    double limit = paper->settings.values[DS_PAPER_ITERATIONS];
    double left = ds_schedule_levels_left(&paper->settings, state->temperature, state->stale_levels) *
                      (double)paper->level_length -
                  (double)state->level_moves;
    if (limit > 0)
        left = fmin(left, limit - (double)state->moves);
    return (DsStatus){.now = {state->steps, state->moves, paper->current->cost.total, state->feasible_cost,
                              state->temperature, NAN, 0},
                      .moves_left = state->phase == DS_PHASE_DONE ? 0 : fmax(left, 0),
                      .finished = state->phase == DS_PHASE_DONE && state->asked == DS_PHASE_MOVES};
}

static void show_variables(const DsPaper *paper, char **values) {
    const DsPaperState *state = &paper->state;
    const double *settings = paper->settings.values;
    values[DS_LINE_START] = g_strdup_printf("L %d, P %s", paper->length, ds_brief(paper->pricing.penalty).text);
    values[DS_LINE_REPEAT] = g_strdup_printf(_("level %d"), state->level + 1);
    values[DS_LINE_FOR_MOVES] =
        g_strdup_printf("%" G_GINT64_FORMAT " / %" G_GINT64_FORMAT, state->level_moves, paper->level_length);
    values[DS_LINE_OPERATOR] = g_strdup(state->moves > 0 ? _(ds_paper_settings[state->last_operator].label) : "");
    values[DS_LINE_ACCEPT] = isinf(state->last_delta) ? g_strdup(_("void"))
                                                      : g_strdup_printf("Δ %s, X %s", ds_brief(state->last_delta).text,
                                                                        ds_brief(paper->current->cost.total).text);
    values[DS_LINE_KEEP_BEST] = g_strdup_printf(_("best %s"), ds_brief(state->best_cost).text);
    values[DS_LINE_COOL] = g_strdup_printf("T %s, nn %d", ds_brief(state->temperature).text, state->stale_levels);
    values[DS_LINE_DIVERSIFY] = g_strdup_printf("nn mod %d = 0", (int)settings[DS_PAPER_DIVERSIFY_PERIOD]);
    values[DS_LINE_PERTURB] = g_strdup_printf("nn > %d", (int)settings[DS_PAPER_PERTURB_THRESHOLD]);
    values[DS_LINE_UNTIL] =
        g_strdup_printf("Tf %s, NN %d", ds_brief(settings[DS_PAPER_TF]).text, (int)settings[DS_PAPER_NN]);
}

static double penalty_in(const DsPaper *paper, const int *vector) {
    DsPricing lenient = paper->pricing;
    lenient.penalty = 0;
    return ds_vector_cost(&paper->pricing, vector, paper->length).total -
           ds_vector_cost(&lenient, vector, paper->length).total;
}

void ds_paper_view(const DsEngine *engine, DsView *view) {
    const DsPaper *paper = (const DsPaper *)engine;
    const DsPaperState *state = &paper->state;
    view->current = ds_paper_decode(paper, paper->current->vector);
    view->best = isinf(state->feasible_cost) ? NULL : ds_paper_decode(paper, paper->feasible);
    view->penalty = paper->current->cost.overloaded > 0 ? penalty_in(paper, paper->current->vector) : 0;
    view->best_vector = g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(int)), paper->feasible, paper->length);
    view->vector = g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(int)), paper->current->vector, paper->length);
    view->line = state->line;
    view->stale_levels = state->stale_levels;
    memcpy(view->tallies, state->tallies, sizeof state->tallies);
    show_variables(paper, view->line_values);
    if (paper->n_enabled == 0)
        view->warning = g_strdup(_("All seven operators are off, so levels have no moves. Only local search, "
                                   "diversification and perturbation can change X."));
    if (state->last_escape)
        view->outcome = g_strdup(ds_narrate_outcome(paper));
}
