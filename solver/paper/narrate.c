#include "paper/narrate.h"

static double cost_of(const DsPaper *paper, const int *vector) {
    return ds_vector_cost(&paper->pricing, vector, paper->length).total;
}

DsStage *ds_narrate_stage(const DsPaper *paper, DsStory *story, const int *vector, const DsMove *move, int line,
                          const char *title, char *sentence) {
    g_autoptr(DsSolution) solution = ds_paper_decode(paper, vector);
    DsStage *stage = ds_story_add(story, solution, line, title, "%s", sentence);
    g_free(sentence);
    ds_stage_show_vector(stage, vector, paper->length);
    if (move) {
        memcpy(stage->spans, move->slices, sizeof(DsSpan) * move->count);
        stage->n_spans = move->count;
    }
    return stage;
}

static void show_change(const DsPaper *paper, DsStage *stage, const int *after) {
    g_autoptr(DsSolution) solution = ds_paper_decode(paper, after);
    ds_stage_show_change(stage, paper->instance, solution);
}

void ds_narrate_trial(const DsPaper *paper, const DsTrial *trial, DsStory *story) {
    bool is_void = isinf(trial->cost.total), best = story->events & DS_EVENT_BEST;
    g_autofree char *verdict =
        is_void ? g_strdup(_("This would leave something other than a depot first in the vector, so the move is void."))
                : ds_verdict(trial->delta, paper->state.temperature, paper->k * paper->state.temperature, trial->drawn,
                             trial->accepted);
    DsStage *stage = ds_narrate_stage(paper, story, paper->current->vector, &trial->move,
                                      is_void ? DS_LINE_OPERATOR
                                      : best  ? DS_LINE_KEEP_BEST
                                              : DS_LINE_ACCEPT,
                                      _(ds_paper_settings[trial->op].label),
                                      g_strjoin(" ", verdict, best ? _("It is a new best.") : NULL, NULL));
    if (!is_void)
        show_change(paper, stage, paper->candidate);
}

const char *ds_narrate_outcome(const DsPaper *paper) {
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

void ds_narrate_cooling(const DsPaper *paper, double temperature_before, DsStory *story) {
    const DsPaperState *state = &paper->state;
    ds_narrate_stage(
        paper, story, paper->current->vector, NULL, DS_LINE_COOL, _("End of the level"),
        g_strdup_printf(_("Level %d accepted %s of %s worse moves. T goes from %s to %s, and nn is now %d. %s"),
                        state->level, ds_brief((double)state->worse_accepted).text,
                        ds_brief((double)state->worse_tried).text, ds_brief(temperature_before).text,
                        ds_brief(state->temperature).text, state->stale_levels, ds_narrate_outcome(paper)));
}

/* Tells one half of local search, and applies it to `vector`. */
static void narrate_search_half(const DsPaper *paper, DsStory *story, const DsScan *scan, const char *title,
                                int *vector) {
    DsDigits before = ds_brief(cost_of(paper, vector)), weighed = ds_brief((double)scan->weighed);
    if (scan->cheapest.count == 0) {
        ds_narrate_stage(paper, story, vector, NULL, DS_LINE_LOCAL_SEARCH, title,
                         g_strdup_printf(_("None of the %s candidates makes the best solution cheaper than %s."),
                                         weighed.text, before.text));
        return;
    }
    DsStage *stage =
        ds_narrate_stage(paper, story, vector, &scan->cheapest, DS_LINE_LOCAL_SEARCH, title,
                         g_strdup_printf(_("The cheapest of %s candidates takes the best solution from %s to %s."),
                                         weighed.text, before.text, ds_brief(scan->cost.total).text));
    ds_move_apply(&scan->cheapest, (const int *)(void *)stage->vector->data, vector);
    show_change(paper, stage, vector);
}

void ds_narrate_local_search(const DsPaper *paper, DsStory *story) {
    g_autofree int *vector = g_memdup2(paper->best, sizeof(int) * paper->length);
    if (paper->settings.values[DS_PAPER_LOCAL_SEARCH] != 0) {
        narrate_search_half(paper, story, &paper->scans[0], _("Local search: the best swap"), vector);
        narrate_search_half(paper, story, &paper->scans[1], _("Local search: the best insertion"), vector);
    }
    ds_narrate_stage(paper, story, vector, NULL, DS_LINE_LOCAL_SEARCH, _("Back to the best"),
                     g_strdup_printf(_("X, which cost %s, is replaced by the best solution, at %s."),
                                     ds_brief(paper->current->cost.total).text, ds_brief(cost_of(paper, vector)).text));
}

DsStage *ds_narrate_escape_result(const DsPaper *paper, DsStory *story, const char *preface) {
    return ds_narrate_stage(
        paper, story, paper->candidate, NULL, paper->state.line, _("The result"),
        g_strdup_printf(_("%sThe cost goes from %s to %s, and X takes it, better or worse. %s"), preface,
                        ds_brief(paper->current->cost.total).text, ds_brief(cost_of(paper, paper->candidate)).text,
                        story->events & DS_EVENT_BEST
                            ? _("It is a new best.")
                            : _("Step to the end of the level to see whether it leads to a new best.")));
}

void ds_narrate_diversification(const DsPaper *paper, const DsDiversification *done, DsStory *story) {
    const char *is_void = _("This would leave something other than a depot first in the vector, so the move is void.");
    DsStage *stage = ds_narrate_stage(
        paper, story, paper->current->vector, &done->exchange, paper->state.line,
        _("Diversification: the reversed swap"),
        done->exchanged
            ? g_strdup_printf(_("Two stretches change places, each reversed. The cost goes from %s to %s."),
                              ds_brief(paper->current->cost.total).text, ds_brief(cost_of(paper, paper->halfway)).text)
            : g_strdup(is_void));
    show_change(paper, stage, paper->halfway);
    stage = ds_narrate_stage(
        paper, story, paper->halfway, NULL, paper->state.line, _("Diversification: the zero swap"),
        g_strdup(done->zeros_swapped
                     ? _("The zeros shift by one place, left and right in turn, which moves the ends of routes.")
                     : is_void));
    show_change(paper, stage, paper->candidate);
    ds_narrate_escape_result(paper, story, "");
}

void ds_narrate_end_test(const DsPaper *paper, bool out_of_moves, DsStory *story) {
    const double *values = paper->settings.values;
    bool over = paper->state.phase == DS_PHASE_DONE;
    ds_narrate_stage(
        paper, story, paper->current->vector, NULL, DS_LINE_UNTIL, over ? _("The run ends") : _("The run goes on"),
        out_of_moves ? g_strdup(_("The move limit is reached."))
                     : g_strdup_printf(_("T is %s against Tf = %s, and nn is %d against NN = %d."),
                                       ds_brief(paper->state.temperature).text, ds_brief(values[DS_PAPER_TF]).text,
                                       paper->state.stale_levels, (int)values[DS_PAPER_NN]));
}
