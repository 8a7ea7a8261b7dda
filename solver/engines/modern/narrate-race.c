#include "engines/modern/narrate.h"
#include "engines/modern/view.h"
#include "engines/story.h"

static void tell_new_round(const DsModernState *state, DsStage *stage) {
    static const char *const rounds[] = {
        [DS_ROUND_QUICK_ANNEAL] = N_("Routes are built for the depots with the best estimate, and annealed quickly."),
        [DS_ROUND_SCREENING] = N_("Routes are built for the sets of depots with the best estimates."),
        [DS_ROUND_DEPOT_SEARCH] = N_("Each opens, closes or exchanges one depot of a leading set."),
        [DS_ROUND_SEMIFINAL] = N_("The leading sets of depots are annealed again, to tell them apart."),
        [DS_ROUND_FINAL] = N_("The best so far are annealed at length; the other sets of depots have dropped out."),
        [DS_ROUND_EXCHANGE] = N_("Each takes the routes of one region from another good solution, and anneals there."),
        [DS_ROUND_REFINE] = N_("Orders at one address, which have moved together so far, may now go their own ways."),
    };
    if (state->in_regions)
        ds_stage_say(stage, _("Round %d works on one solution, in %d regions."), state->round, state->n_chains);
    else
        ds_stage_say(stage, _("Round %d works on %d solutions."), state->round, state->n_chains);
    ds_stage_say(stage, "%s", _(rounds[state->kind]));
}

static const char *title_of(const DsModernState *state, unsigned events) {
    if (state->kind == DS_ROUND_DONE)
        return _("The run ends");
    if (state->kind == DS_ROUND_ESTIMATE)
        return _("Estimating");
    return events & DS_EVENT_ROUND ? _("A new round") : _("End of the level");
}

DsStory *ds_narrate_race(const DsModern *modern, unsigned events) {
    const DsModernState *state = &modern->state;
    DsMark now = ds_modern_status((const DsEngine *)modern).now;
    double penalty = 0;
    g_autoptr(DsSolution) solution = ds_modern_shown(modern, DS_NONE, &penalty);
    DsStory *story = ds_story_new(modern->instance, events, now.temperature, now.best);
    DsStage *stage = ds_story_add(story, DS_STAGE_PROGRESS, solution, penalty, state->line, title_of(state, events));
    if (state->kind == DS_ROUND_DONE) {
        ds_stage_say(stage, "%s", _("The move limit is reached."));
        return story;
    }
    if (state->kind == DS_ROUND_ESTIMATE) {
        ds_stage_say(stage,
                     _("Sets of depots are ranked by a quick estimate, without routes. Estimates made so far: %s."),
                     ds_brief((double)modern->shortlist.state.tried).text);
        return story;
    }
    if (events & DS_EVENT_ROUND)
        tell_new_round(state, stage);
    else
        ds_stage_say(stage,
                     state->in_regions ? _("Each region has had its share of moves, and T is down to %s.")
                                       : _("Each solution has had its share of moves, and T is down to %s."),
                     ds_brief(now.temperature).text);
    g_autoptr(GArray) race = ds_modern_race(modern);
    ds_stage_say_racer(stage, race);
    return story;
}
