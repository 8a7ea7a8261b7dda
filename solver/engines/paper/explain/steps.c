#include "engines/paper/explain/explain.h"

#define ROUNDING 1e-9

static void say_void(DsStage *stage) {
    ds_stage_say(stage, "%s",
                 _("The vector must start with a depot, and then it would not, so this change is dropped."));
}

static void apply_operator(DsStage *stage, DsOperator op, const DsMove *move) {
    if (op == DS_OP_SWAP_ZEROS)
        ds_stage_swap_zeros(stage);
    else
        ds_stage_apply_move(stage, move);
    ds_say_move(stage, op, move);
}

static void say_costs(DsStage *stage) {
    ds_stage_say(stage, _("The cost goes from %s to %s."), ds_brief(ds_stage_cost(stage)).text,
                 ds_brief(ds_stage_cost_after(stage)).text);
}

void ds_explain_trial(const DsPaper *paper, const DsTrial *trial, DsStory *story) {
    DsStage *stage = ds_explain_vector(paper, story, DS_STAGE_VERDICT, paper->current->vector, DS_LINE_OPERATOR,
                                       _(ds_paper_settings[trial->op].label));
    apply_operator(stage, trial->op, &trial->move);
    if (isinf(trial->cost.total)) {
        say_void(stage);
        return;
    }
    stage->line = story->events & DS_EVENT_BEST ? DS_LINE_KEEP_BEST : DS_LINE_ACCEPT;
    ds_stage_decode_change(paper, stage);
    ds_stage_say_depots(stage);
    ds_stage_say_verdict(stage, trial->delta, paper->k * paper->state.temperature, trial->drawn, trial->accepted);
    if (story->events & DS_EVENT_BEST && !trial->accepted)
        ds_stage_say(stage, "%s", _("It is feasible, so it is kept aside."));
    ds_say_if_best(paper, story, stage, paper->candidate);
}

const char *ds_explain_outcome(const DsPaper *paper) {
    bool perturbed = paper->state.last_escape == DS_PAPER_PERTURB;
    if (paper->state.last_escape == 0)
        return "";
    if (paper->state.outcome == DS_OUTCOME_OPEN)
        return perturbed ? _("The last perturbation has not led to a new best yet.")
                         : _("The last diversification has not led to a new best yet.");
    if (paper->state.outcome == DS_OUTCOME_NEW_BEST)
        return perturbed ? _("The last perturbation led to a new best.")
                         : _("The last diversification led to a new best.");
    return perturbed ? _("The last perturbation led to no new best.")
                     : _("The last diversification led to no new best.");
}

void ds_explain_cooling(const DsPaper *paper, double temperature_before, DsStory *story) {
    const DsPaperState *state = &paper->state;
    DsStage *stage =
        ds_explain_vector(paper, story, DS_STAGE_PROGRESS, paper->current->vector, DS_LINE_COOL, _("End of the level"));
    ds_stage_say(stage,
                 _("Level %d accepted %s of %s worse moves. T goes from %s to %s. Levels since the last new best, nn: "
                   "%d."),
                 state->level, ds_brief((double)state->worse_accepted).text, ds_brief((double)state->worse_tried).text,
                 ds_brief(temperature_before).text, ds_brief(state->temperature).text, state->stale_levels);
    ds_stage_say(stage, "%s", ds_explain_outcome(paper));
    if (ds_stage_cost(stage) > stage->best * (1 + ROUNDING))
        ds_stage_say(stage, "%s", _("The map shows where the search stands now, not its best."));
}

/* Tells one half of local search, and applies it to `vector`. */
static DsStage *explain_search_half(const DsPaper *paper, DsStory *story, DsOperator op, int *vector) {
    const DsMoveSearch *search = &paper->searches[op == DS_OP_INSERT];
    DsStage *stage =
        ds_explain_vector(paper, story, DS_STAGE_SEARCH, vector, DS_LINE_LOCAL_SEARCH,
                          op == DS_OP_SWAP ? _("Local search: the best swap") : _("Local search: the best insertion"));
    if (search->cheapest.count == 0) {
        ds_stage_say(stage, _("None of the %s candidates is cheaper than %s."), ds_brief((double)search->tried).text,
                     ds_brief(ds_stage_cost(stage)).text);
        return stage;
    }
    ds_stage_say(stage, _("The cheapest of %s candidates is taken."), ds_brief((double)search->tried).text);
    apply_operator(stage, op, &search->cheapest);
    ds_stage_decode_change(paper, stage);
    say_costs(stage);
    ds_paper_copy(paper, vector, (const int *)(void *)stage->vector_after->data);
    return stage;
}

void ds_explain_local_search(const DsPaper *paper, DsStory *story) {
    g_autofree int *vector = g_memdup2(paper->best, sizeof(int) * paper->length);
    DsStage *stage = ds_explain_vector(paper, story, DS_STAGE_CHANGE, paper->current->vector, DS_LINE_LOCAL_SEARCH,
                                       _("Back to the best"));
    stage->vector_after = ds_vector_copy(paper, vector);
    ds_stage_decode_change(paper, stage);
    if (ds_solution_equal(stage->solution, stage->after))
        ds_stage_say(stage, _("After each level the search returns to its best solution. It is there already, at %s."),
                     ds_brief(ds_stage_cost(stage)).text);
    else
        ds_stage_say(stage, _("After each level the search returns to its best solution: from a cost of %s to %s."),
                     ds_brief(ds_stage_cost(stage)).text, ds_brief(ds_stage_cost_after(stage)).text);
    if (paper->settings.values[DS_PAPER_LOCAL_SEARCH] == 0)
        return;
    explain_search_half(paper, story, DS_OP_SWAP, vector);
    ds_say_if_best(paper, story, explain_search_half(paper, story, DS_OP_INSERT, vector), vector);
}

static void explain_diversification_half(const DsPaper *paper, DsStage *stage, DsOperator op, const DsMove *move,
                                         bool done) {
    apply_operator(stage, op, move);
    if (!done) {
        say_void(stage);
        return;
    }
    ds_stage_decode_change(paper, stage);
    ds_stage_say_depots(stage);
    say_costs(stage);
}

void ds_explain_diversification(const DsPaper *paper, const DsDiversification *done, DsStory *story) {
    int line = paper->state.line;
    DsStage *stage = ds_explain_vector(paper, story, DS_STAGE_CHANGE, paper->current->vector, line,
                                       _("Diversification: the reversed swap"));
    ds_stage_say(stage, "%s", _("A diversification scrambles the vector in two steps, to move the search far away."));
    if (paper->state.asked != DS_PHASE_MOVES)
        ds_stage_say(stage, "%s", _("You asked for this one; it was not due."));
    explain_diversification_half(paper, stage, DS_OP_SWAP_TWO_SEQUENCES, &done->exchange, done->exchanged);
    stage = ds_explain_vector(paper, story, DS_STAGE_CHANGE, paper->halfway, line, _("Diversification: the zero swap"));
    explain_diversification_half(paper, stage, DS_OP_SWAP_ZEROS, &(DsMove){0}, done->zeros_swapped);
    ds_say_escape_result(paper, story,
                         ds_explain_vector(paper, story, DS_STAGE_RESULT, paper->candidate, line, _("The result")));
}

void ds_explain_end_test(const DsPaper *paper, DsEnd end, DsStory *story) {
    const double *values = paper->settings.values;
    DsStage *stage = ds_explain_vector(paper, story, DS_STAGE_PROGRESS, paper->current->vector, DS_LINE_UNTIL,
                                       end == DS_END_NOT_YET ? _("The run goes on") : _("The run ends"));
    if (end == DS_END_OUT_OF_MOVES)
        ds_stage_say(stage, "%s", _("The move limit is reached."));
    else
        ds_stage_say(stage,
                     _("A run ends once T has cooled to Tf = %s and NN = %d levels have passed without a new best. T "
                       "is now %s, and the count of such levels is %d."),
                     ds_brief(values[DS_PAPER_TF]).text, (int)values[DS_PAPER_NN],
                     ds_brief(paper->state.temperature).text, paper->state.stale_levels);
}
