/* The paper engine's state, as others see it. */
#include "engines/paper/narrate.h"
#include "engines/paper/schedule.h"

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

/* Each line of the escapes says how its test stands now, unless the user has just overruled it. */
static void show_escapes(const DsPaper *paper, char **values) {
    const DsPaperState *state = &paper->state;
    int nn = state->stale_levels;
    int period = (int)paper->settings.values[DS_PAPER_DIVERSIFY_PERIOD];
    int threshold = (int)paper->settings.values[DS_PAPER_PERTURB_THRESHOLD];
    values[DS_LINE_DIVERSIFY] = g_strdup_printf("%d mod %d = %d", nn, period, nn % period);
    values[DS_LINE_PERTURB] = g_strdup_printf(nn > threshold ? "%d > %d" : "%d ≤ %d", nn, threshold);
    if (state->last_escape_asked && state->line >= DS_LINE_DIVERSIFY && state->line <= DS_LINE_ALTERNATE) {
        g_free(values[state->line]);
        values[state->line] = g_strdup(_("asked for"));
    }
}

static void show_variables(const DsPaper *paper, char **values) {
    const DsPaperState *state = &paper->state;
    const double *settings = paper->settings.values;
    values[DS_LINE_START] = g_strdup_printf("L %d, P %s", paper->length, ds_brief(paper->pricing.penalty).text);
    values[DS_LINE_REPEAT] = g_strdup_printf(_("level %d"), state->level + (state->phase == DS_PHASE_MOVES));
    values[DS_LINE_FOR_MOVES] =
        g_strdup_printf("%" G_GINT64_FORMAT " / %" G_GINT64_FORMAT, state->level_moves, paper->level_length);
    if (state->line == DS_LINE_ACCEPT || state->line == DS_LINE_KEEP_BEST) {
        values[DS_LINE_OPERATOR] = g_strdup(_(ds_paper_settings[state->last_operator].label));
        values[DS_LINE_ACCEPT] =
            isinf(state->last_delta) ? g_strdup(_("void")) : g_strdup_printf("Δ %s", ds_brief(state->last_delta).text);
    }
    if (ds_is_cheaper(state->best_cost, state->feasible_cost))
        values[DS_LINE_KEEP_BEST] = g_strdup(_("not feasible"));
    values[DS_LINE_COOL] = g_strdup_printf("nn %d", state->stale_levels);
    show_escapes(paper, values);
    values[DS_LINE_UNTIL] =
        g_strdup_printf("Tf %s, NN %d", ds_brief(settings[DS_PAPER_TF]).text, (int)settings[DS_PAPER_NN]);
}

void ds_paper_view(const DsEngine *engine, DsView *view) {
    const DsPaper *paper = (const DsPaper *)engine;
    const DsPaperState *state = &paper->state;
    view->current = ds_paper_decode(paper, paper->current->vector);
    view->best = isinf(state->feasible_cost) ? NULL : ds_paper_decode(paper, paper->feasible);
    view->penalty = ds_paper_penalty(paper, paper->current->cost, view->current);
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
