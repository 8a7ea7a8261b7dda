/* Explains each kind of step but the perturbation, and has the parts that all explanations share. */
#include "engines/paper/explain/explain.h"

#include "model/evaluation.h"

#define ROUNDING 1e-9

GArray *ds_vector_copy(const DsPaper *paper, const int *vector) {
    return g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(int)), vector, paper->length);
}

double ds_paper_penalty(const DsPaper *paper, DsCost cost, const DsSolution *decoded) {
    return cost.violations > 0 ? cost.total - ds_solution_cost(paper->instance, decoded) : 0;
}

double ds_vector_penalty(const DsPaper *paper, const int *vector, const DsSolution *decoded) {
    return ds_paper_penalty(paper, ds_vector_cost(&paper->pricing, vector, paper->length), decoded);
}

DsStage *ds_explain_vector(const DsPaper *paper, DsStory *story, DsStageKind kind, const int *vector, int line,
                           const char *title) {
    g_autoptr(DsSolution) solution = ds_paper_decode(paper, vector);
    DsStage *stage = ds_story_add(story, kind, solution, ds_vector_penalty(paper, vector, solution), line, title);
    stage->vector = ds_vector_copy(paper, vector);
    return stage;
}

void ds_stage_decode_change(const DsPaper *paper, DsStage *stage) {
    const int *vector = (const int *)(void *)stage->vector_after->data;
    g_autoptr(DsSolution) after = ds_paper_decode(paper, vector);
    ds_stage_show_change(stage, after, ds_vector_penalty(paper, vector, after));
}

/* If the step found a new best, which is `vector`, says so. */
static void say_if_best(const DsPaper *paper, DsStory *story, DsStage *stage, const int *vector) {
    if (!(story->events & DS_EVENT_BEST))
        return;
    DsCost cost = ds_vector_cost(&paper->pricing, vector, paper->length);
    if (cost.violations == 0)
        ds_stage_say_best(story, stage, cost.total);
    else
        ds_stage_say(stage, "%s", _("Even with its penalty it is the cheapest so far, but it is not feasible."));
}

void ds_say_escape_result(const DsPaper *paper, DsStory *story, DsStage *stage) {
    ds_stage_say(stage, _("The cost goes from %s to %s, and the search takes it, better or worse."),
                 ds_brief(paper->current->cost.total).text, ds_brief(ds_stage_cost(stage)).text);
    if (story->events & DS_EVENT_BEST)
        say_if_best(paper, story, stage, paper->candidate);
    else
        ds_stage_say(stage, "%s", _("The aim is a fresh place to go on from, which may lead to a new best."));
}

static void say_void(DsStage *stage) {
    ds_stage_say(stage, "%s",
                 _("The vector must start with a depot, and then it would not, so this change is dropped."));
}

static void say_costs(DsStage *stage) {
    ds_stage_say(stage, _("The cost goes from %s to %s."), ds_brief(ds_stage_cost(stage)).text,
                 ds_brief(ds_stage_cost_after(stage)).text);
}

/* A new vector alone does not show what the operator meant to do, so its help comes first. */
static void describe_rearrangement(const DsPaper *paper, DsStage *stage, int setting, const int *after) {
    ds_stage_say(stage, "%s", _(paper->settings.engine->settings[setting].help));
    ds_stage_describe_rearrangement(stage, after);
}

static void say_threshold_verdict(DsStage *stage, DsDecision decision) {
    ds_stage_say(stage,
                 decision.accepted
                     ? _("Threshold accepting takes any move whose Δ is below K·T, and draws no number. Δ = +%s is "
                         "below %s: accepted.")
                     : _("Threshold accepting takes any move whose Δ is below K·T, and draws no number. Δ = +%s is "
                         "not below %s: rejected."),
                 ds_brief(decision.delta).text, ds_brief(decision.figure).text);
}

static void say_late_verdict(const DsPaper *paper, DsStage *stage, DsDecision decision) {
    ds_stage_say(stage,
                 _("Late acceptance takes a worse move if it costs no more than the solution of %d moves ago, "
                   "or than the first one if there have been fewer moves."),
                 paper->late_length);
    ds_stage_say(
        stage,
        decision.accepted ? _("Δ = +%s gives a cost of %s, which is no more than that solution's %s: accepted.")
                          : _("Δ = +%s gives a cost of %s, which is more than that solution's %s: rejected."),
        ds_brief(decision.delta).text, ds_brief(ds_stage_cost_after(stage)).text, ds_brief(decision.figure).text);
}

static void say_verdict(const DsPaper *paper, DsStage *stage, DsDecision decision) {
    const DsSetting *registry = paper->settings.engine->settings;
    if (paper->rule == DS_ACCEPT_METROPOLIS) {
        ds_stage_say_verdict(stage, decision.delta, paper->k * paper->state.temperature, decision.figure,
                             decision.accepted);
        return;
    }
    stage->verdict = (DsAcceptance){decision.delta, NAN, NAN};
    stage->rejected = !decision.accepted;
    if (paper->rule == DS_ACCEPT_BY_PLUGIN) {
        ds_stage_say(stage,
                     decision.accepted ? _("Δ = %s%s, and by the rule “%s” it is accepted.")
                                       : _("Δ = %s%s, and by the rule “%s” it is rejected."),
                     decision.delta > 0 ? "+" : "", ds_brief(decision.delta).text,
                     registry[paper->plugin_acceptance].label);
        ds_stage_say(stage, "%s", registry[paper->plugin_acceptance].help);
    } else if (decision.delta <= 0) {
        ds_stage_say(stage, _("Δ = %s is no worse, and the rule “%s” takes every such move: accepted."),
                     ds_brief(decision.delta).text, _(registry[DS_PAPER_ACCEPTANCE].choices[paper->rule].label));
    } else if (paper->rule == DS_ACCEPT_THRESHOLD) {
        say_threshold_verdict(stage, decision);
    } else if (paper->rule == DS_ACCEPT_LATE) {
        say_late_verdict(paper, stage, decision);
    } else {
        ds_stage_say(stage, _("Plain descent never takes a worse move, whatever the temperature. Δ = +%s: rejected."),
                     ds_brief(decision.delta).text);
    }
}

void ds_explain_move(const DsPaper *paper, const DsNeighbour *y, DsDecision decision, DsStory *story) {
    DsStage *stage = ds_explain_vector(paper, story, DS_STAGE_VERDICT, paper->current->vector, DS_LINE_OPERATOR,
                                       _(paper->settings.engine->settings[y->setting].label));
    if (y->vector)
        describe_rearrangement(paper, stage, y->setting, y->vector);
    else
        ds_stage_describe_move(stage, &y->move);
    if (isinf(y->cost.total)) {
        say_void(stage);
        return;
    }
    stage->line = story->events & DS_EVENT_BEST ? DS_LINE_KEEP_BEST : DS_LINE_ACCEPT;
    ds_stage_decode_change(paper, stage);
    ds_stage_say_depots(stage);
    say_verdict(paper, stage, decision);
    if (story->events & DS_EVENT_BEST && !decision.accepted)
        ds_stage_say(stage, "%s", _("It is feasible, so it is kept aside."));
    say_if_best(paper, story, stage, (const int *)(void *)stage->vector_after->data);
}

const char *ds_explain_outcome(const DsPaper *paper) {
    bool perturbed = paper->statistics->last_escape != DS_PAPER_DIVERSIFY;
    if (paper->statistics->last_escape == 0)
        return "";
    if (paper->statistics->outcome == DS_OUTCOME_OPEN)
        return perturbed ? _("The last perturbation has not led to a new best yet.")
                         : _("The last diversification has not led to a new best yet.");
    if (paper->statistics->outcome == DS_OUTCOME_NEW_BEST)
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
                 paper->statistics->level, ds_brief((double)paper->statistics->worse_accepted).text,
                 ds_brief((double)paper->statistics->worse_tried).text, ds_brief(temperature_before).text,
                 ds_brief(state->temperature).text, state->stale_levels);
    if (paper->plugin_cooling) {
        const DsSetting *schedule = &paper->settings.engine->settings[paper->plugin_cooling];
        ds_stage_say(stage, _("The new T comes from the schedule “%s”."), schedule->label);
        ds_stage_say(stage, "%s", schedule->help);
    }
    ds_stage_say(stage, "%s", ds_explain_outcome(paper));
    if (ds_stage_cost(stage) > stage->best * (1 + ROUNDING))
        ds_stage_say(stage, "%s", _("The map shows where the search stands now, not its best."));
}

/* Explains one half of local search, and applies its move to `vector`. */
static DsStage *explain_search_half(const DsPaper *paper, DsStory *story, const DsMoveSearch *search, int *vector,
                                    const char *title) {
    DsStage *stage = ds_explain_vector(paper, story, DS_STAGE_SEARCH, vector, DS_LINE_LOCAL_SEARCH, title);
    if (search->cheapest.count == 0) {
        ds_stage_say(stage, _("None of the %s candidates is cheaper than %s."), ds_brief((double)search->tried).text,
                     ds_brief(ds_stage_cost(stage)).text);
        return stage;
    }
    ds_stage_say(stage, _("The cheapest of %s candidates is taken."), ds_brief((double)search->tried).text);
    ds_stage_describe_move(stage, &search->cheapest);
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
    explain_search_half(paper, story, &paper->local_search.swaps, vector, _("Local search: the best swap"));
    stage = explain_search_half(paper, story, &paper->local_search.insertions, vector,
                                _("Local search: the best insertion"));
    say_if_best(paper, story, stage, vector);
}

static void say_effect_of_half(const DsPaper *paper, DsStage *stage, bool done) {
    if (!done) {
        say_void(stage);
        return;
    }
    ds_stage_decode_change(paper, stage);
    ds_stage_say_depots(stage);
    say_costs(stage);
}

void ds_explain_diversification(const DsPaper *paper, DsStory *story) {
    const DsDiversification *done = &paper->diversification;
    int line = paper->statistics->line;
    DsStage *stage = ds_explain_vector(paper, story, DS_STAGE_CHANGE, paper->current->vector, line,
                                       _("Diversification: the reversed swap"));
    ds_stage_say(stage, "%s", _("A diversification scrambles the vector in two steps, to move the search far away."));
    if (paper->state.asked != DS_PHASE_NONE)
        ds_stage_say(stage, "%s", _("You asked for this one; it was not due."));
    ds_stage_describe_move(stage, &done->exchange);
    say_effect_of_half(paper, stage, done->exchanged);
    stage = ds_explain_vector(paper, story, DS_STAGE_CHANGE, paper->halfway, line, _("Diversification: the zero swap"));
    /* A void zero swap is not in the result, but it is shown. */
    g_autofree int *swapped = g_memdup2(paper->halfway, sizeof(int) * paper->length);
    ds_operator_swap_zeros(NULL, swapped, paper->length);
    describe_rearrangement(paper, stage, ds_settings_find(&paper->settings, "swap-zeros"), swapped);
    say_effect_of_half(paper, stage, done->zeros_swapped);
    ds_say_escape_result(paper, story,
                         ds_explain_vector(paper, story, DS_STAGE_RESULT, paper->candidate, line, _("The result")));
}

void ds_explain_plugin_perturbation(const DsPaper *paper, DsStory *story) {
    DsStage *stage = ds_explain_vector(paper, story, DS_STAGE_CHANGE, paper->current->vector, DS_LINE_PERTURB,
                                       paper->settings.engine->settings[paper->plugin_perturbation].label);
    describe_rearrangement(paper, stage, paper->plugin_perturbation, paper->halfway);
    say_effect_of_half(paper, stage, ds_is_depot(paper->instance, paper->halfway[0]));
    ds_say_escape_result(
        paper, story,
        ds_explain_vector(paper, story, DS_STAGE_RESULT, paper->candidate, DS_LINE_PERTURB, _("The result")));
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
