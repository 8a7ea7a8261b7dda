/* Tells the modern engine's steps. */
#include "modern/state.h"

static void tag_removed(const DsModern *modern, const DsFilm *film, int from, DsStage *stage) {
    for (int i = from; i < film->n_removed; i++)
        ds_stage_tag_node(stage, film->removed[i], ds_exact(modern->instance->nodes[film->removed[i]].id).text);
}

static void tell_insertion(const DsModern *modern, const DsFilm *film, int index, DsStory *story) {
    const DsSolution *before = film->frames->pdata[index + 1], *after = film->frames->pdata[index + 2];
    const DsNode *nodes = modern->instance->nodes;
    int customer = film->removed[index], route = ds_solution_route_of(after, customer), at = 0;
    while (ds_route_stops(after, route)[at] != customer)
        at++;
    DsEdge edge = {ds_route_leg(after, route, at).from, ds_route_leg(after, route, at + 1).to};
    DsStage *stage = edge.from == edge.to
                         ? ds_story_add(story, before, DS_MLINE_INSERT, _("A customer goes back"),
                                        _("The cheapest place for customer %d is a new route from depot %d."),
                                        nodes[customer].id, nodes[edge.from].id)
                         : ds_story_add(story, before, DS_MLINE_INSERT, _("A customer goes back"),
                                        _("The cheapest place for customer %d is between %d and %d."),
                                        nodes[customer].id, nodes[edge.from].id, nodes[edge.to].id);
    ds_stage_show_change(stage, modern->instance, after);
    tag_removed(modern, film, index, stage);
    stage->traveller = customer;
    stage->destination = edge;
}

void ds_narrate_film(const DsModern *modern, const DsFilm *film, DsStory *story) {
    DsSolution **frames = (DsSolution **)film->frames->pdata;
    int last = (int)film->frames->len - 1;
    const char *title = _(ds_modern_settings[film->split ? DS_MODERN_SPLIT_STRINGS : DS_MODERN_STRINGS].label);
    DsStage *stage =
        ds_story_add(story, frames[0], DS_MLINE_REMOVE, title,
                     _("Strings are taken out of nearby routes. Customers to put back: %d."), film->n_removed);
    ds_stage_show_change(stage, modern->instance, frames[1]);
    tag_removed(modern, film, 0, stage);
    for (int i = 0; i < film->n_removed; i++)
        tell_insertion(modern, film, i, story);
    if (last > film->n_removed + 1) {
        stage = ds_story_add(story, frames[last - 1], DS_MLINE_REHANG, _(ds_modern_settings[DS_MODERN_REHANG].label),
                             "%s", _("Each changed route gets its cheapest depot and starting point."));
        ds_stage_show_change(stage, modern->instance, frames[last]);
    }
    g_autofree char *verdict =
        ds_verdict(film->delta, film->temperature, film->temperature, film->drawn, story->events & DS_EVENT_ACCEPTED);
    stage = ds_story_add(story, frames[0], DS_MLINE_ACCEPT, _("The verdict"), "%s %s", verdict,
                         story->events & DS_EVENT_BEST ? _("It is a new best.") : "");
    ds_stage_show_change(stage, modern->instance, frames[last]);
}

void ds_narrate_race(const DsModern *modern, DsStory *story) {
    static const char *const rounds[] = {
        [DS_ROUND_SCOUT] = N_("Scouts build routes for the depot sets with the best estimates."),
        [DS_ROUND_PROBE] = N_("Probes each open, close or exchange one depot of a leading set."),
        [DS_ROUND_SEMIFINAL] = N_("The leading sets are annealed again, to tell them apart."),
        [DS_ROUND_FINAL] = N_("The leading sets are annealed at length; the others have dropped out."),
        [DS_ROUND_GRAFT] = N_("Each lane takes one region's routes from another finalist, and anneals there."),
    };
    const DsModernState *state = &modern->state;
    const DsChain *shown = modern->lanes[state->shown];
    g_autoptr(DsSolution) solution = ds_layout_solution(&shown->layout);
    if (state->kind == DS_ROUND_DONE)
        ds_story_add(story, solution, state->line, _("The run ends"), "%s", _("The move limit is reached."));
    else if (state->kind == DS_ROUND_ESTIMATE)
        ds_story_add(story, solution, state->line, _("Estimating"),
                     _("Depot sets are ranked by a quick estimate, without routes. Tried so far: %s."),
                     ds_brief((double)modern->shortlist.state.tried).text);
    else if (story->events & DS_EVENT_ROUND)
        ds_story_add(story, solution, state->line, _("A new round"), _("Round %d has %d lanes. %s"), state->round,
                     state->n_lanes, _(rounds[state->kind]));
    else
        ds_story_add(story, solution, state->line, _("End of the level"),
                     _("Each lane has made its share of moves, and T is down to %s. Lane %d leads."),
                     ds_brief(shown->state.temperature).text, state->shown + 1);
}
