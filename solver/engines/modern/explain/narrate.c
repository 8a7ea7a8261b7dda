/* Turns a move's transcript, or another step of the engine, into a story of stages and sentences. */
#include "engines/modern/explain/explain.h"
#include "engines/story.h"
#include "model/evaluation.h"

enum { MOST_NAMED = 6 };
/* A move's temperature is remarked on if it differs from the chain's by this share. */
#define NOTICEABLE 0.02

typedef struct {
    const DsSearchProblem *problem;
    const DsTranscript *transcript;
    DsStory *story;
    GArray *parts; /* the transcript's, with the routes of the other regions added */
    double chain_temperature;
    int n_back; /* how many of the removed customers the story has put back so far */
} Narration;

static const DsMovePart *part_at(const Narration *narration, int index) {
    return &g_array_index(narration->parts, DsMovePart, index);
}

static DsStage *add_change(const Narration *narration, DsStageKind kind, int from, int to, int line,
                           const char *title) {
    const DsMovePart *before = part_at(narration, from);
    DsStage *stage = ds_story_add(narration->story, kind, before->solution, before->penalty, line, title);
    ds_stage_show_change(stage, part_at(narration, to)->solution, part_at(narration, to)->penalty);
    return stage;
}

static DsStage *add_part(const Narration *narration, int part, int line, DsModernSetting operator) {
    return add_change(narration, DS_STAGE_CHANGE, part - 1, part, line, _(ds_modern_settings[operator].label));
}

static void tag_removed(const Narration *narration, int from, DsStage *stage) {
    const DsNodeLists *orders = &narration->problem->orders;
    for (int i = from; i < narration->transcript->n_removed; i++) {
        int customer = narration->transcript->removed[i];
        for (int k = orders->starts[customer]; k < orders->starts[customer + 1]; k++)
            ds_stage_tag_node(stage, orders->items[k]);
    }
}

static void tag_new_legs(DsStage *stage) {
    for (guint i = 0; i < stage->added->len; i++) {
        ds_stage_tag_node(stage, g_array_index(stage->added, DsEdge, i).from);
        ds_stage_tag_node(stage, g_array_index(stage->added, DsEdge, i).to);
    }
}

static void tell_two_opt(const Narration *narration, int part) {
    bool tails = part_at(narration, part)->kind == DS_PART_TWO_OPT_STAR;
    DsStage *stage =
        add_part(narration, part, DS_MLINE_WHOLE_ROUTES, tails ? DS_MODERN_TWO_OPT_STAR : DS_MODERN_TWO_OPT);
    int one = narration->transcript->joined[0];
    int other = narration->transcript->joined[1];
    tag_new_legs(stage);
    ds_stage_say(
        stage,
        tails ? _("Two routes are cut, and each part is joined to a part of the other, so that %s comes next to %s.")
              : _("A stretch of a route is driven the other way, so that %s comes next to %s."),
        ds_named_node(stage, one).text, ds_named_node(stage, other).text);
}

static void tell_ruin(const Narration *narration, int part) {
    const DsTranscript *transcript = narration->transcript;
    bool split = part_at(narration, part)->kind == DS_PART_SPLIT_STRINGS;
    DsStage *stage = add_part(narration, part, DS_MLINE_REMOVE, split ? DS_MODERN_SPLIT_STRINGS : DS_MODERN_STRINGS);
    g_autoptr(GString) names = g_string_new(NULL);
    tag_removed(narration, 0, stage);
    for (int i = 0; i < MIN(transcript->n_removed, MOST_NAMED); i++)
        g_string_append_printf(
            names, "%s%s", i ? ", " : "",
            ds_named_node(stage, ds_problem_first_order(narration->problem, transcript->removed[i])).text);
    ds_stage_say(stage, _("Strings of customers are taken out of nearby routes, to be put back one by one: %s%s"),
                 names->str, transcript->n_removed > MOST_NAMED ? "…" : ".");
    if (narration->problem->n < narration->problem->instance->n_customers)
        ds_stage_say(stage, "%s", _("Orders at one address move together."));
}

static DsEdge leg_at(const DsSolution *solution, int customer, bool leaving) {
    int route = ds_solution_route_of(solution, customer);
    int at = 0;
    while (ds_route_stops(solution, route)[at] != customer)
        at++;
    return ds_route_leg(solution, route, at + leaving);
}

static void tell_insertion(Narration *narration, int part) {
    DsStage *stage = add_change(narration, DS_STAGE_CHANGE, part - 1, part, DS_MLINE_INSERT, _("A customer goes back"));
    int first = ds_problem_first_order(narration->problem, narration->transcript->removed[narration->n_back]);
    int last = ds_problem_last_order(narration->problem, narration->transcript->removed[narration->n_back]);
    DsEdge gap = {leg_at(stage->after, first, false).from, leg_at(stage->after, last, true).to};
    tag_removed(narration, narration->n_back++, stage);
    ds_stage_send(stage, first, (DsEdge){gap.from, leg_at(stage->after, first, true).to});
    if (gap.from == gap.to)
        ds_stage_say(stage, _("The cheapest place found for customer %s is a new route from %s."),
                     ds_named_node(stage, first).text, ds_named_node(stage, gap.from).text);
    else
        ds_stage_say(stage, _("The cheapest place found for customer %s is between %s and %s."),
                     ds_named_node(stage, first).text, ds_named_node(stage, gap.from).text,
                     ds_named_node(stage, gap.to).text);
    if (first != last)
        ds_stage_say(stage, "%s", _("The other orders at its address go with it."));
}

static void tell_reassignment(const Narration *narration, int part) {
    DsMovePartKind kind = part_at(narration, part)->kind;
    DsStage *stage = add_part(narration, part, kind == DS_PART_REASSIGNMENT ? DS_MLINE_REASSIGN : DS_MLINE_WHOLE_ROUTES,
                              kind == DS_PART_DEPOT_MOVE ? DS_MODERN_DEPOT_MOVE : DS_MODERN_REASSIGNMENT);
    tag_new_legs(stage);
    if (kind == DS_PART_REASSIGNMENT) {
        ds_stage_say(stage, "%s", _("Each changed route gets its cheapest depot and starting point."));
    } else if (kind == DS_PART_DEPOT_SWAP) {
        ds_stage_say(stage, "%s", _("Two routes swap depots, since one of the depots has no room for both routes."));
    } else {
        ds_stage_say(stage, "%s", _("Whole routes change their depot."));
        ds_stage_say_depots(stage);
    }
}

static void tell_verdict(const Narration *narration, double best_after) {
    const DsTranscript *transcript = narration->transcript;
    DsStory *story = narration->story;
    DsStage *stage =
        add_change(narration, DS_STAGE_VERDICT, 0, (int)transcript->parts->len - 1, DS_MLINE_ACCEPT, _("The verdict"));
    double before = ds_stage_cost(stage);
    double after = ds_stage_cost_after(stage);
    double steering = transcript->delta - (after - before);
    tag_removed(narration, 0, stage);
    tag_new_legs(stage);
    ds_stage_say(stage, _("The cost goes from %s to %s."), ds_brief(before).text, ds_brief(after).text);
    if (fabs(steering) > 1e-11 * before)
        ds_stage_say(stage, _("The prices that steer the search add %s."), ds_brief(steering).text);
    ds_stage_say_depots(stage);
    if (transcript->delta > 0 && fabs(transcript->temperature / narration->chain_temperature - 1) > NOTICEABLE)
        ds_stage_say(stage, "%s",
                     transcript->temperature > narration->chain_temperature
                         ? _("Customers are far apart here, so T is above the chart's.")
                         : _("Customers are close together here, so T is below the chart's."));
    ds_stage_say_verdict(stage, transcript->delta, transcript->temperature, transcript->drawn,
                         story->events & DS_EVENT_ACCEPTED);
    if (best_after >= story->best)
        return;
    if (fabs(best_after - after) <= 1e-10 * after) {
        ds_stage_say_best(story, stage, after);
        return;
    }
    stage->best = story->best = best_after;
    ds_stage_say(stage, "%s", _("With the best routes of the other regions, it makes a new best."));
}

static void tell_giving_up(const Narration *narration, int part) {
    DsStage *stage = add_change(narration, DS_STAGE_CHANGE, part, 0, DS_MLINE_ACCEPT, _("The move is given up"));
    tag_removed(narration, 0, stage);
    ds_stage_say(stage, "%s", _("By now it is unlikely to be accepted, so it is undone to save time."));
}

static void add_other_regions(const DsModern *modern, GArray *parts) {
    double penalty = 0;
    g_autoptr(DsSolution) elsewhere = ds_modern_shown(modern, modern->state.shown, &penalty);
    for (guint i = 0; i < parts->len; i++) {
        DsMovePart *part = &g_array_index(parts, DsMovePart, i);
        for (int r = 0; r < elsewhere->n_routes; r++) {
            ds_solution_add_route(part->solution, elsewhere->routes[r].depot);
            for (int k = 0; k < elsewhere->routes[r].count; k++)
                ds_solution_add_stop(part->solution, ds_route_stops(elsewhere, r)[k]);
        }
        part->penalty += penalty;
        /* A region may exceed its share of a depot while the depot as a whole has room. No penalty is shown then. */
        g_autoptr(DsEvaluation) evaluation = part->penalty > 0 ? ds_evaluate(modern->instance, part->solution) : NULL;
        part->penalty = evaluation && evaluation->feasible ? 0 : part->penalty;
    }
}

DsStory *ds_narrate_move(const DsModern *modern, const DsTranscript *transcript, unsigned events, double best_before) {
    DsStory *story = ds_story_new(modern->instance, events, transcript->temperature, best_before);
    const DsChainState *chain = &modern->chains[modern->state.shown]->state;
    Narration narration = {
        modern->problem, transcript, story, transcript->parts, chain->temperature / chain->cooling, 0};
    int end = transcript->given_up_after > 0 ? transcript->given_up_after : (int)transcript->parts->len;
    story->close_up_from = 0;
    if (modern->state.in_regions)
        add_other_regions(modern, transcript->parts);
    for (int part = 1; part < end; part++) {
        switch (part_at(&narration, part)->kind) {
        case DS_PART_TWO_OPT_STAR:
        case DS_PART_TWO_OPT: tell_two_opt(&narration, part); break;
        case DS_PART_INSERTION: tell_insertion(&narration, part); break;
        case DS_PART_DEPOT_MOVE:
        case DS_PART_DEPOT_SWAP:
        case DS_PART_REASSIGNMENT: tell_reassignment(&narration, part); break;
        default: tell_ruin(&narration, part); break;
        }
    }
    if (transcript->given_up_after > 0)
        tell_giving_up(&narration, end - 1);
    else
        tell_verdict(&narration, ds_modern_best_cost(modern));
    return story;
}

static void tell_new_round(const DsModernState *state, DsStage *stage) {
    static const char *const rounds[] = {
        [DS_ROUND_QUICK_ANNEAL] = N_("Routes are built for the depots with the best estimate, and annealed quickly."),
        [DS_ROUND_SCREENING] = N_("Routes are built for the sets of depots with the best estimates."),
        [DS_ROUND_DEPOT_SEARCH] = N_("Each opens, closes or exchanges one depot of a leading set."),
        [DS_ROUND_SEMIFINAL] = N_("The leading sets of depots are annealed again, to tell them apart."),
        [DS_ROUND_FINAL] = N_("The best so far are annealed at length; the other sets of depots have dropped out."),
        [DS_ROUND_EXCHANGE] = N_("Each takes the routes of one area from another good solution, and anneals there."),
        [DS_ROUND_REFINE] = N_("Orders at one address, which have moved together so far, may now be moved separately."),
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

DsStory *ds_narrate_progress(const DsModern *modern, unsigned events) {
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
