#include "engines/paper/explain/observer.h"

#include "engines/paper/explain/explain.h"
#include "engines/paper/schedule.h"

/* Updating the costing's table takes about as long as a move for this many elements of the vector. */
enum { ELEMENTS_PER_MOVE = 8 };

/* Starts the story if the request stops at one of these events. */
static DsStory *story_for(DsPaper *paper, unsigned events) {
    DsRequest *request = paper->call.request;
    if (!(request->stop_at & (events | DS_EVENT_STEP)))
        return NULL;
    request->story = ds_story_new(paper->instance, events, paper->state.temperature, paper->state.feasible_cost);
    return request->story;
}

static DsMark mark_of(const DsPaper *paper, unsigned events) {
    DsMark mark = ds_paper_status((const DsEngine *)paper).now;
    mark.events = events;
    return mark;
}

void ds_observe_outcome(DsPaper *paper) {
    if (!paper->call.unmarked)
        return;
    DsMark mark = mark_of(paper, paper->call.unmarked);
    g_array_append_val(paper->call.request->marks, mark);
    paper->call.unmarked = 0;
}

static unsigned best_event(const DsPaper *paper, DsCost cost) {
    return ds_paper_is_record(paper, cost) ? DS_EVENT_BEST : 0;
}

static void keep_if_feasible_best(DsPaper *paper, DsNeighbour neighbour) {
    if (!ds_paper_is_feasible_best(paper, neighbour.cost))
        return;
    ds_paper_copy(paper, paper->feasible, neighbour.vector);
    paper->state.feasible_cost = neighbour.cost.total;
}

void ds_observe_arrival(DsPaper *paper, DsNeighbour neighbour) {
    DsPaperState *state = &paper->state;
    DsTally *tally = &state->tallies[neighbour.maker];
    tally->accepted++;
    tally->improving += ds_is_cheaper(neighbour.cost.total, paper->current->cost.total);
    keep_if_feasible_best(paper, neighbour);
    if (!ds_is_cheaper(neighbour.cost.total, state->best_cost))
        return;
    tally->bests++;
    if (state->outcome == DS_OUTCOME_OPEN)
        state->outcome = DS_OUTCOME_NEW_BEST;
    if (neighbour.maker < DS_N_OPERATORS)
        state->line = DS_LINE_KEEP_BEST;
}

/* The rare case: the trial was accepted, is the cheapest feasible solution so far, or must be told. */
void ds_observe_notable_trial(DsPaper *paper, DsTrial *trial) {
    DsCall *call = &paper->call;
    DsNeighbour neighbour = ds_trial_neighbour(paper, trial);
    bool worse = trial->accepted && trial->delta > 0;
    call->unmarked = best_event(paper, trial->cost);
    DsStory *story =
        story_for(paper, call->unmarked | (trial->accepted ? DS_EVENT_ACCEPTED : 0) | (worse ? DS_EVENT_WORSE : 0));
    if (story)
        ds_explain_trial(paper, trial, story);
    paper->state.worse_accepted += worse;
    if (!trial->accepted)
        keep_if_feasible_best(paper, neighbour);
    call->work += paper->length / ELEMENTS_PER_MOVE;
    if (story || call->unmarked || call->work >= DS_WORK_PER_CALL)
        call->pause_at_move = 0;
}

void ds_observe_cooling(DsPaper *paper, double temperature_before) {
    DsPaperState *state = &paper->state;
    state->steps++;
    DsMark mark = mark_of(paper, DS_EVENT_LEVEL);
    mark.temperature = temperature_before;
    if (state->worse_tried > 0)
        mark.worse_accepted = (float)((double)state->worse_accepted / (double)state->worse_tried);
    g_array_append_val(paper->call.request->marks, mark);
    state->level += state->level < G_MAXINT - 1;
    if (state->outcome == DS_OUTCOME_OPEN)
        state->outcome = DS_OUTCOME_NOTHING;
    DsStory *story = story_for(paper, DS_EVENT_LEVEL);
    if (story)
        ds_explain_cooling(paper, temperature_before, story);
    state->worse_tried = state->worse_accepted = 0;
    state->line = DS_LINE_COOL;
}

void ds_observe_local_search(DsPaper *paper, DsNeighbour result) {
    DsPaperState *state = &paper->state;
    paper->call.unmarked = best_event(paper, result.cost);
    DsStory *story = story_for(paper, DS_EVENT_LOCAL_SEARCH | paper->call.unmarked);
    if (story)
        ds_explain_local_search(paper, story);
    state->steps++;
    state->tallies[DS_PAPER_LOCAL_SEARCH].tried += ds_paper_is_on(paper, DS_PAPER_LOCAL_SEARCH);
    state->line = DS_LINE_LOCAL_SEARCH;
}

static void count_escape(DsPaper *paper, DsNeighbour result) {
    DsPaperState *state = &paper->state;
    state->steps++;
    state->tallies[result.maker].tried++;
    state->last_escape = result.maker;
    state->last_escape_asked = state->asked != DS_PHASE_MOVES;
    state->outcome = DS_OUTCOME_OPEN;
    state->asked = DS_PHASE_MOVES;
    state->asked_customer = -1;
    paper->search_half = DS_SEARCH_IDLE;
}

void ds_observe_diversification(DsPaper *paper, DsNeighbour result) {
    bool alternating = paper->state.stale_levels > paper->settings.values[DS_PAPER_PERTURB_THRESHOLD];
    paper->state.line = alternating ? DS_LINE_ALTERNATE : DS_LINE_DIVERSIFY;
    paper->call.unmarked = DS_EVENT_DIVERSIFY | best_event(paper, result.cost);
    DsStory *story = story_for(paper, paper->call.unmarked);
    if (story)
        ds_explain_diversification(paper, &paper->diversification, story);
    count_escape(paper, result);
}

void ds_observe_perturbation(DsPaper *paper, DsNeighbour result) {
    paper->state.line = DS_LINE_PERTURB;
    paper->call.unmarked = DS_EVENT_PERTURB | best_event(paper, result.cost);
    DsStory *story = story_for(paper, paper->call.unmarked);
    if (story)
        ds_explain_perturbation(paper, story);
    count_escape(paper, result);
    ds_perturbation_clear(&paper->perturbation);
}

void ds_observe_end_test(DsPaper *paper, DsEnd end) {
    paper->state.steps++;
    paper->state.line = DS_LINE_UNTIL;
    paper->call.unmarked = end == DS_END_NOT_YET ? 0 : DS_EVENT_FINISH;
    DsStory *story = story_for(paper, paper->call.unmarked);
    if (story)
        ds_explain_end_test(paper, end, story);
}

/* The paper engine's state, as others see it. */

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
        view->outcome = g_strdup(ds_explain_outcome(paper));
}
