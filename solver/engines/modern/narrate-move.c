#include "engines/modern/best.h"
#include "engines/modern/narrate.h"
#include "engines/modern/view.h"
#include "engines/story.h"
#include "model/evaluation.h"

enum { MOST_NAMED = 6 };
/* A share of the temperature. */
#define NOTICEABLE 0.02

typedef struct {
    const DsProblem *problem;
    const DsTranscript *transcript;
    DsStory *story;
    GArray *parts; /* the transcript's, with the routes of the other regions added */
    double chain_temperature;
    int n_back; /* of the removed customers, as far as the story has got */
} Telling;

static const DsPart *part_at(const Telling *telling, int index) {
    return &g_array_index(telling->parts, DsPart, index);
}

static DsStage *add_change(const Telling *telling, DsStageKind kind, int from, int to, int line, const char *title) {
    const DsPart *before = part_at(telling, from);
    DsStage *stage = ds_story_add(telling->story, kind, before->solution, before->penalty, line, title);
    ds_stage_show_change(stage, part_at(telling, to)->solution, part_at(telling, to)->penalty);
    return stage;
}

static DsStage *add_part(const Telling *telling, int part, int line, DsModernSetting operator) {
    return add_change(telling, DS_STAGE_CHANGE, part - 1, part, line, _(ds_modern_settings[operator].label));
}

static void tag_removed(const Telling *telling, int from, DsStage *stage) {
    const DsNodeLists *orders = &telling->problem->orders;
    for (int i = from; i < telling->transcript->n_removed; i++) {
        int customer = telling->transcript->removed[i];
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

static void tell_reconnection(const Telling *telling, int part) {
    bool tails = part_at(telling, part)->kind == DS_PART_TAILS;
    DsStage *stage = add_part(telling, part, DS_MLINE_RECONNECT, tails ? DS_MODERN_TAILS : DS_MODERN_REVERSE);
    int one = telling->transcript->joined[0];
    int other = telling->transcript->joined[1];
    tag_new_legs(stage);
    ds_stage_say(stage,
                 tails ? _("Two routes are cut, and each part is joined to a part of the other, so that %s comes next "
                           "to %s.")
                       : _("A stretch of a route is driven the other way, so that %s comes next to %s."),
                 ds_named_node(stage, one).text, ds_named_node(stage, other).text);
}

static void tell_flip(const Telling *telling, int part) {
    DsStage *stage = add_part(telling, part, DS_MLINE_RECONNECT, DS_MODERN_FLIP);
    tag_new_legs(stage);
    ds_stage_say(stage, "%s", _("Whole routes change their depot."));
    ds_stage_say_depots(stage);
}

static void tell_ruin(const Telling *telling, int part) {
    const DsTranscript *transcript = telling->transcript;
    bool split = part_at(telling, part)->kind == DS_PART_SPLIT_STRINGS;
    DsStage *stage = add_part(telling, part, DS_MLINE_REMOVE, split ? DS_MODERN_SPLIT_STRINGS : DS_MODERN_STRINGS);
    g_autoptr(GString) names = g_string_new(NULL);
    tag_removed(telling, 0, stage);
    for (int i = 0; i < MIN(transcript->n_removed, MOST_NAMED); i++)
        g_string_append_printf(
            names, "%s%s", i ? ", " : "",
            ds_named_node(stage, ds_problem_first_order(telling->problem, transcript->removed[i])).text);
    ds_stage_say(stage, _("Strings of customers are taken out of nearby routes, to be put back one by one: %s%s"),
                 names->str, transcript->n_removed > MOST_NAMED ? "…" : ".");
    if (telling->problem->n < telling->problem->instance->n_customers)
        ds_stage_say(stage, "%s", _("Orders at one address move together."));
}

static DsEdge leg_at(const DsSolution *solution, int customer, bool leaving) {
    int route = ds_solution_route_of(solution, customer);
    int at = 0;
    while (ds_route_stops(solution, route)[at] != customer)
        at++;
    return ds_route_leg(solution, route, at + leaving);
}

static void tell_insertion(Telling *telling, int part) {
    DsStage *stage = add_change(telling, DS_STAGE_CHANGE, part - 1, part, DS_MLINE_INSERT, _("A customer goes back"));
    int first = ds_problem_first_order(telling->problem, telling->transcript->removed[telling->n_back]);
    int last = ds_problem_last_order(telling->problem, telling->transcript->removed[telling->n_back]);
    DsEdge gap = {leg_at(stage->after, first, false).from, leg_at(stage->after, last, true).to};
    tag_removed(telling, telling->n_back++, stage);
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

static void tell_rehanging(const Telling *telling, int part) {
    DsStage *stage = add_part(telling, part, DS_MLINE_REHANG, DS_MODERN_REHANG);
    tag_new_legs(stage);
    ds_stage_say(stage, "%s", _("Each changed route gets its cheapest depot and starting point."));
}

static void tell_trade(const Telling *telling, int part) {
    DsStage *stage = add_part(telling, part, DS_MLINE_RECONNECT, DS_MODERN_REHANG);
    tag_new_legs(stage);
    ds_stage_say(stage, "%s", _("Two routes trade depots, since one of those has no room for a further route."));
}

static void tell_verdict(const Telling *telling, double best_after) {
    const DsTranscript *transcript = telling->transcript;
    DsStory *story = telling->story;
    DsStage *stage =
        add_change(telling, DS_STAGE_VERDICT, 0, (int)transcript->parts->len - 1, DS_MLINE_ACCEPT, _("The verdict"));
    double before = ds_stage_cost(stage);
    double after = ds_stage_cost_after(stage);
    double steering = transcript->delta - (after - before);
    tag_removed(telling, 0, stage);
    tag_new_legs(stage);
    ds_stage_say(stage, _("The cost goes from %s to %s."), ds_brief(before).text, ds_brief(after).text);
    if (fabs(steering) > 1e-11 * before)
        ds_stage_say(stage, _("The prices that steer the search add %s."), ds_brief(steering).text);
    ds_stage_say_depots(stage);
    if (transcript->delta > 0 && fabs(transcript->temperature / telling->chain_temperature - 1) > NOTICEABLE)
        ds_stage_say(stage, "%s",
                     transcript->temperature > telling->chain_temperature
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

static void tell_giving_up(const Telling *telling, int part) {
    DsStage *stage = add_change(telling, DS_STAGE_CHANGE, part, 0, DS_MLINE_ACCEPT, _("The move is given up"));
    tag_removed(telling, 0, stage);
    ds_stage_say(stage, "%s", _("By now it is unlikely to be accepted, so it is undone to save time."));
}

static void add_other_regions(const DsModern *modern, GArray *parts) {
    double penalty = 0;
    g_autoptr(DsSolution) elsewhere = ds_modern_shown(modern, modern->state.shown, &penalty);
    for (guint i = 0; i < parts->len; i++) {
        DsPart *part = &g_array_index(parts, DsPart, i);
        for (int r = 0; r < elsewhere->n_routes; r++) {
            ds_solution_add_route(part->solution, elsewhere->routes[r].depot);
            for (int k = 0; k < elsewhere->routes[r].count; k++)
                ds_solution_add_stop(part->solution, ds_route_stops(elsewhere, r)[k]);
        }
        part->penalty += penalty;
        /* A region may be over its share of a depot that has room in the others. */
        g_autoptr(DsEvaluation) evaluation = part->penalty > 0 ? ds_evaluate(modern->instance, part->solution) : NULL;
        part->penalty = evaluation && evaluation->feasible ? 0 : part->penalty;
    }
}

DsStory *ds_narrate_move(const DsModern *modern, const DsTranscript *transcript, unsigned events, double best_before) {
    DsStory *story = ds_story_new(modern->instance, events, transcript->temperature, best_before);
    const DsChainState *chain = &modern->chains[modern->state.shown]->state;
    Telling telling = {modern->problem, transcript, story, transcript->parts, chain->temperature / chain->cooling, 0};
    int end = transcript->given_up_after > 0 ? transcript->given_up_after : (int)transcript->parts->len;
    story->close_up_from = 0;
    if (modern->state.in_regions)
        add_other_regions(modern, transcript->parts);
    for (int part = 1; part < end; part++) {
        switch (part_at(&telling, part)->kind) {
        case DS_PART_DEPOTS: tell_flip(&telling, part); break;
        case DS_PART_TAILS:
        case DS_PART_REVERSAL: tell_reconnection(&telling, part); break;
        case DS_PART_TRADE: tell_trade(&telling, part); break;
        case DS_PART_INSERTION: tell_insertion(&telling, part); break;
        case DS_PART_REHANG: tell_rehanging(&telling, part); break;
        default: tell_ruin(&telling, part); break;
        }
    }
    if (transcript->given_up_after > 0)
        tell_giving_up(&telling, end - 1);
    else
        tell_verdict(&telling, ds_modern_best_cost(modern));
    return story;
}
