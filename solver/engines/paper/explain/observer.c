/* Keeps the statistics of a run, and shows its state to the rest of the program. */
#include "engines/paper/explain/observer.h"

#include "engines/paper/explain/explain.h"
#include "engines/paper/schedule.h"

/* Updating this many elements of the costing's tables takes about as long as one move. */
enum { ELEMENTS_PER_MOVE = 8 };

/* Starts a story if the caller wants to stop at one of these events. Otherwise it returns NULL. */
static DsStory *story_for(const DsPaper *paper, unsigned events) {
    DsRequest *request = paper->call->request;
    if (!(request->stop_at & (events | DS_EVENT_STEP)))
        return NULL;
    request->story = ds_story_new(paper->instance, events, paper->state.temperature, paper->state.feasible_cost);
    return request->story;
}

static unsigned best_event(const DsPaper *paper, const DsNeighbour *y) {
    return ds_paper_is_new_best(paper, y->cost) ? DS_EVENT_BEST : 0;
}

void ds_observe_notable_move(const DsPaper *paper, const DsNeighbour *y, DsDecision decision) {
    DsPaperCall *call = paper->call;
    bool worse = decision.accepted && decision.delta > 0;
    /* A plug-in's rule may reject even a move that is cheaper than X_best. */
    bool is_kept = decision.accepted || ds_paper_is_cheapest_feasible(paper, y->cost);
    unsigned best = call->mark.events = is_kept ? best_event(paper, y) : 0;
    DsStory *story =
        story_for(paper, best | (decision.accepted ? DS_EVENT_ACCEPTED : 0) | (worse ? DS_EVENT_WORSE : 0));
    if (story)
        ds_explain_move(paper, y, decision, story);
    paper->statistics->worse_accepted += worse;
    call->work += paper->length / ELEMENTS_PER_MOVE;
    if (story || best || call->work >= DS_WORK_PER_CALL)
        call->pause_at_move = 0;
}

void ds_observe_cooling(const DsPaper *paper, double temperature_before) {
    DsPaperStatistics *statistics = paper->statistics;
    double tried = (double)statistics->worse_tried;
    paper->call->mark =
        (DsMark){.events = DS_EVENT_LEVEL,
                 .temperature = temperature_before,
                 .worse_accepted = tried > 0 ? (float)((double)statistics->worse_accepted / tried) : NAN};
    statistics->level += statistics->level < G_MAXINT - 1;
    if (statistics->outcome == DS_OUTCOME_OPEN)
        statistics->outcome = DS_OUTCOME_NOTHING;
    DsStory *story = story_for(paper, DS_EVENT_LEVEL);
    if (story)
        ds_explain_cooling(paper, temperature_before, story);
    statistics->worse_tried = statistics->worse_accepted = 0;
    statistics->line = DS_LINE_COOL;
}

void ds_observe_local_search(const DsPaper *paper, const DsNeighbour *y) {
    paper->call->mark.events = best_event(paper, y);
    DsStory *story = story_for(paper, DS_EVENT_LOCAL_SEARCH | paper->call->mark.events);
    if (story)
        ds_explain_local_search(paper, story);
    paper->statistics->tallies[y->setting].tried += paper->settings.values[y->setting] != 0;
    paper->statistics->line = DS_LINE_LOCAL_SEARCH;
}

void ds_observe_escape(const DsPaper *paper, const DsNeighbour *y) {
    DsPaperStatistics *statistics = paper->statistics;
    bool perturbs = y->setting != DS_PAPER_DIVERSIFY;
    bool alternating = paper->state.stale_levels > paper->settings.values[DS_PAPER_PERTURB_THRESHOLD];
    statistics->line = perturbs ? DS_LINE_PERTURB : alternating ? DS_LINE_ALTERNATE : DS_LINE_DIVERSIFY;
    paper->call->mark.events = (perturbs ? DS_EVENT_PERTURB : DS_EVENT_DIVERSIFY) | best_event(paper, y);
    DsStory *story = story_for(paper, paper->call->mark.events);
    if (story && perturbs && paper->plugin_perturbation)
        ds_explain_plugin_perturbation(paper, story);
    else if (story && perturbs)
        ds_explain_perturbation(paper, story);
    else if (story)
        ds_explain_diversification(paper, story);
    statistics->tallies[y->setting].tried++;
    statistics->last_escape = y->setting;
    statistics->last_escape_asked = paper->state.asked != DS_PHASE_NONE;
    statistics->outcome = DS_OUTCOME_OPEN;
}

void ds_observe_end_test(const DsPaper *paper, DsEnd end) {
    paper->statistics->line = DS_LINE_UNTIL;
    paper->call->mark.events = end == DS_END_NOT_YET ? 0 : DS_EVENT_FINISH;
    DsStory *story = story_for(paper, paper->call->mark.events);
    if (story)
        ds_explain_end_test(paper, end, story);
}

void ds_observe_acceptance(const DsPaper *paper, const DsNeighbour *y) {
    DsPaperStatistics *statistics = paper->statistics;
    DsTally *tally = &statistics->tallies[y->setting];
    tally->accepted++;
    tally->improving += ds_is_cheaper(y->cost.total, paper->current->cost.total);
    if (!ds_is_cheaper(y->cost.total, paper->state.best_cost))
        return;
    tally->bests++;
    if (statistics->outcome == DS_OUTCOME_OPEN)
        statistics->outcome = DS_OUTCOME_NEW_BEST;
    if (statistics->line == DS_LINE_ACCEPT)
        statistics->line = DS_LINE_KEEP_BEST;
}

void ds_observe_end_of_step(const DsPaper *paper) {
    DsMark *due = &paper->call->mark;
    if (!due->events)
        return;
    DsMark mark = ds_paper_status((const DsEngine *)paper).now;
    mark.events = due->events;
    if (due->events & DS_EVENT_LEVEL) {
        mark.temperature = due->temperature;
        mark.worse_accepted = due->worse_accepted;
    }
    g_array_append_val(paper->call->request->marks, mark);
    due->events = 0;
}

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
                      .finished = paper->failure || (state->phase == DS_PHASE_DONE && state->asked == DS_PHASE_NONE),
                      .failure = paper->failure,
                      .plugin_digest = state->plugin_digest};
}

/* The lines for diversification and perturbation show how their conditions stand, or that the user asked for one. */
static void show_escapes(const DsPaper *paper, char **values) {
    const DsPaperStatistics *statistics = paper->statistics;
    int nn = paper->state.stale_levels;
    int period = (int)paper->settings.values[DS_PAPER_DIVERSIFY_PERIOD];
    int threshold = (int)paper->settings.values[DS_PAPER_PERTURB_THRESHOLD];
    values[DS_LINE_DIVERSIFY] = g_strdup_printf("%d mod %d = %d", nn, period, nn % period);
    values[DS_LINE_PERTURB] = g_strdup_printf(nn > threshold ? "%d > %d" : "%d ≤ %d", nn, threshold);
    if (statistics->last_escape_asked && statistics->line >= DS_LINE_DIVERSIFY &&
        statistics->line <= DS_LINE_ALTERNATE) {
        g_free(values[statistics->line]);
        values[statistics->line] = g_strdup(_("asked for"));
    }
}

static void show_variables(const DsPaper *paper, char **values) {
    const DsPaperState *state = &paper->state;
    const DsPaperStatistics *statistics = paper->statistics;
    const double *settings = paper->settings.values;
    values[DS_LINE_START] = g_strdup_printf("L %d, P %s", paper->length, ds_brief(paper->pricing.penalty).text);
    values[DS_LINE_REPEAT] = g_strdup_printf(_("level %d"), statistics->level + (state->phase == DS_PHASE_MOVES));
    values[DS_LINE_FOR_MOVES] =
        g_strdup_printf("%" G_GINT64_FORMAT " / %" G_GINT64_FORMAT, state->level_moves, paper->level_length);
    if (statistics->line == DS_LINE_ACCEPT || statistics->line == DS_LINE_KEEP_BEST) {
        values[DS_LINE_OPERATOR] = g_strdup(_(paper->settings.engine->settings[statistics->last_operator].label));
        values[DS_LINE_ACCEPT] = isinf(statistics->last_delta)
                                     ? g_strdup(_("void"))
                                     : g_strdup_printf("Δ %s", ds_brief(statistics->last_delta).text);
    }
    if (ds_is_cheaper(state->best_cost, state->feasible_cost))
        values[DS_LINE_KEEP_BEST] = g_strdup(_("not feasible"));
    values[DS_LINE_COOL] = g_strdup_printf("nn %d", state->stale_levels);
    show_escapes(paper, values);
    values[DS_LINE_UNTIL] =
        g_strdup_printf("Tf %s, NN %d", ds_brief(settings[DS_PAPER_TF]).text, (int)settings[DS_PAPER_NN]);
}

static void show_alternatives(const DsPaper *paper, DsView *view) {
    static const char *const rules[] = {[DS_ACCEPT_THRESHOLD] = N_("    X = Y, if Δ < K·T"),
                                        [DS_ACCEPT_LATE] = N_("    X = Y, by late acceptance"),
                                        [DS_ACCEPT_DESCENT] = N_("    X = Y, if Δ ≤ 0"),
                                        [DS_ACCEPT_BY_PLUGIN] = N_("    X = Y, by the plug-in's rule")};
    view->replaced_lines[DS_LINE_ACCEPT] = rules[paper->rule];
    if (paper->plugin_cooling)
        view->replaced_lines[DS_LINE_COOL] = N_("  T = the plug-in's; nn = nn + 1");
    if (paper->failure)
        view->failure = g_strdup(paper->failure->message);
    if (paper->host)
        view->printed = g_strdup(paper->settings.engine->plugin->printed(paper->host));
}

void ds_paper_view(const DsEngine *engine, DsView *view) {
    const DsPaper *paper = (const DsPaper *)engine;
    const DsPaperState *state = &paper->state;
    view->current = ds_paper_decode(paper, paper->current->vector);
    view->best = isinf(state->feasible_cost) ? NULL : ds_paper_decode(paper, paper->feasible);
    view->penalty = ds_paper_penalty(paper, paper->current->cost, view->current);
    view->best_vector = ds_vector_copy(paper, paper->feasible);
    view->vector = ds_vector_copy(paper, paper->current->vector);
    view->line = paper->statistics->line;
    view->stale_levels = state->stale_levels;
    memcpy(view->tallies, paper->statistics->tallies, sizeof view->tallies);
    show_variables(paper, view->line_values);
    show_alternatives(paper, view);
    if (paper->n_enabled == 0)
        view->warning = g_strdup(_("All move operators are off, so levels have no moves. Only local search, "
                                   "diversification and perturbation can change X."));
    if (paper->statistics->last_escape)
        view->outcome = g_strdup(ds_explain_outcome(paper));
}
