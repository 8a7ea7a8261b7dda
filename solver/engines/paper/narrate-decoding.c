#include "engines/paper/narrate-decoding.h"

#include "model/edit.h"
#include "model/evaluation.h"

/* One cut can shift all that follow it. Past this many they are told together. */
enum { MOST_CUTS_TOLD = 3, PERTURBED_ROUTES = 3 };

static int *number_of(const DsRecut *recut, int route) {
    return &g_array_index(recut->numbers, int, route);
}

DsRecut ds_recut_begin(const DsPaper *paper) {
    const DsPerturbation *perturbation = &paper->perturbation;
    DsRecut recut = {.paper = paper,
                     .routes = ds_solution_ref(perturbation->before),
                     .penalty = ds_paper_penalty(paper, paper->current->cost, perturbation->before),
                     .numbers = g_array_set_size(g_array_new(FALSE, TRUE, sizeof(int)), perturbation->before->n_routes),
                     .last_number = PERTURBED_ROUTES,
                     .goal = ds_paper_decode(paper, paper->candidate)};
    for (int i = 0; i < PERTURBED_ROUTES; i++)
        *number_of(&recut, perturbation->routes[i]) = i + 1;
    return recut;
}

void ds_recut_clear(DsRecut *recut) {
    ds_solution_unref(recut->routes);
    ds_solution_unref(recut->goal);
    g_array_unref(recut->numbers);
}

int ds_recut_route(const DsRecut *recut, int number) {
    for (guint r = 0; r < recut->numbers->len; r++)
        if (*number_of(recut, (int)r) == number)
            return (int)r;
    return -1;
}

DsStage *ds_recut_stage(const DsRecut *recut, DsStory *story, DsStageKind kind, const int *vector, const char *title) {
    DsStage *stage = ds_story_add(story, kind, recut->routes, recut->penalty, DS_LINE_PERTURB, title);
    stage->vector = ds_vector_copy(recut->paper, vector);
    for (int number = 1; number <= recut->last_number; number++)
        ds_stage_tag_route(stage, number, ds_recut_route(recut, number), -1);
    return stage;
}

/* Half-way routes have no vector to cost, so they pay for their overloaded depots alone. */
static double penalty_of(const DsRecut *recut, const DsSolution *routes) {
    const DsPaper *paper = recut->paper;
    if (ds_solution_equal(routes, recut->goal))
        return ds_vector_penalty(paper, paper->candidate, routes);
    g_autoptr(DsEvaluation) evaluation = ds_evaluate(paper->instance, routes);
    DsPricing lenient = paper->pricing;
    lenient.penalty = 0;
    DsCost with = {0};
    DsCost without = {0};
    for (int d = 0; d < paper->instance->n_depots; d++) {
        ds_price_depot(&paper->pricing, d, evaluation->depots[d].load, evaluation->depots[d].routes, &with);
        ds_price_depot(&lenient, d, evaluation->depots[d].load, evaluation->depots[d].routes, &without);
    }
    return with.total - without.total;
}

/* Call once `numbers` is that of `next`. */
static void move_on(DsRecut *recut, DsStage *stage, const DsSolution *next) {
    recut->penalty = penalty_of(recut, next);
    ds_solution_set(&recut->routes, next);
    ds_stage_show_change(stage, next, recut->penalty);
    for (guint i = 0; i < stage->routes->len; i++) {
        DsRouteTag *tag = &g_array_index(stage->routes, DsRouteTag, i);
        tag->partner = ds_recut_route(recut, tag->number);
    }
}

void ds_recut_move_customer(DsRecut *recut, DsStage *stage, int customer, int number, int leg) {
    int home = ds_solution_route_of(recut->routes, customer);
    int route = ds_recut_route(recut, number);
    g_autoptr(DsSolution) next = ds_edit_move_customer(recut->routes, customer, route, leg);
    ds_stage_send(stage, customer, ds_route_leg(recut->routes, route, leg));
    if (recut->routes->routes[home].count == 1)
        g_array_remove_index(recut->numbers, home);
    move_on(recut, stage, next);
}

static int end_of(const DsSolution *solution, int route) {
    return solution->routes[route].first + solution->routes[route].count;
}

/* The first route that does not yet end where the goal's does, or -1. */
static int first_difference(const DsRecut *recut) {
    for (int r = 0; r < recut->routes->n_routes; r++)
        if (end_of(recut->routes, r) != end_of(recut->goal, r))
            return r;
    return -1;
}

static void add_route(DsSolution *solution, int depot, const int *stops, int from, int to) {
    ds_solution_add_route(solution, depot);
    for (int i = from; i < to; i++)
        ds_solution_add_stop(solution, stops[i]);
}

static bool goal_cuts_at(const DsRecut *recut, int stop) {
    bool cuts = false;
    for (int r = 0; r < recut->goal->n_routes; r++)
        cuts |= end_of(recut->goal, r) == stop;
    return cuts;
}

/* Ends one route where the goal does. What it sheds joins the next route, unless the goal has a cut between them. */
static DsSolution *cut_as_goal(DsRecut *recut, int route) {
    const DsSolution *old = recut->routes;
    int cut = end_of(recut->goal, route);
    DsSolution *next = ds_solution_new();
    for (int r = 0; r < old->n_routes; r++) {
        int from = r <= route ? old->routes[r].first : end_of(next, next->n_routes - 1);
        int to = r == route ? cut : end_of(old, r);
        if (from < to)
            add_route(next, old->routes[r].depot, old->stops, from, to);
        else
            g_array_remove_index(recut->numbers, next->n_routes);
        if (r == route && cut < end_of(old, r) && goal_cuts_at(recut, end_of(old, r))) {
            add_route(next, old->routes[r].depot, old->stops, cut, end_of(old, r));
            g_array_insert_vals(recut->numbers, route + 1, &(int){0}, 1);
        }
    }
    return next;
}

/* Gives a route a number if it has none. `index_before` is where the stage's own solution has it, or -1. */
static DsName name_route(DsRecut *recut, DsStage *stage, int route, int index_before) {
    int *number = number_of(recut, route);
    if (*number == 0) {
        *number = ++recut->last_number;
        ds_stage_tag_route(stage, *number, index_before, route);
    }
    return ds_route_name(*number);
}

static void say_why_it_ends(const DsRecut *recut, DsStage *stage, int route, DsName name) {
    const DsInstance *instance = stage->instance;
    const DsSolution *routes = stage->solution;
    int cut = end_of(recut->goal, route);
    g_autoptr(DsSolution) one_more = ds_solution_new();
    add_route(one_more, routes->routes[route].depot, routes->stops, routes->routes[route].first, cut + 1);
    DsName first_shed = ds_named_node(stage, routes->stops[cut]);
    if (ds_route_load(instance, one_more, 0) > recut->paper->pricing.vehicle_limit) {
        double load = ds_route_load(instance, routes, route);
        ds_stage_say(stage,
                     _("%s would carry %s, which is %s more than a vehicle holds, so it is cut before customer %s."),
                     name.text, ds_brief(load).text, ds_brief(load - instance->vehicle_capacity).text, first_shed.text);
    } else {
        ds_stage_say(stage, _("With customer %s, %s would not be back within its limit of %s, so it is cut there."),
                     first_shed.text, name.text,
                     ds_brief(instance->nodes[routes->routes[route].depot].max_duration).text);
    }
}

static void tell_shedding(DsRecut *recut, DsStage *stage, int route) {
    say_why_it_ends(recut, stage, route, name_route(recut, stage, route, route));
    g_autoptr(DsSolution) next = cut_as_goal(recut, route);
    if (next->n_routes > recut->routes->n_routes)
        ds_stage_say(stage, _("What is cut off needs one more vehicle: %s."),
                     name_route(recut, stage, route + 1, -1).text);
    else
        ds_stage_say(stage, _("What is cut off joins %s, which comes next in the vector."),
                     name_route(recut, stage, route + 1, route + 1).text);
    move_on(recut, stage, next);
}

static void tell_taking_on(DsRecut *recut, DsStage *stage, int route) {
    const int *stops = recut->routes->stops;
    int first = end_of(recut->routes, route);
    int last = end_of(recut->goal, route) - 1;
    DsName taker = name_route(recut, stage, route, route);
    DsName giver = name_route(recut, stage, route + 1, route + 1);
    if (first == last)
        ds_stage_say(stage, _("%s now has room, and no zero ends it, so it goes on and takes customer %s from %s."),
                     taker.text, ds_named_node(stage, stops[first]).text, giver.text);
    else
        ds_stage_say(
            stage, _("%s now has room, and no zero ends it, so it goes on into %s and takes customers %s to %s."),
            taker.text, giver.text, ds_named_node(stage, stops[first]).text, ds_named_node(stage, stops[last]).text);
    g_autoptr(DsSolution) next = cut_as_goal(recut, route);
    if (next->n_routes < recut->routes->n_routes)
        ds_stage_say(stage, "%s", _("That saves a vehicle."));
    move_on(recut, stage, next);
}

static void tell_the_rest(DsRecut *recut, DsStage *stage) {
    for (int route = first_difference(recut); route >= 0; route = first_difference(recut)) {
        g_autoptr(DsSolution) next = cut_as_goal(recut, route);
        ds_solution_set(&recut->routes, next);
    }
    move_on(recut, stage, recut->goal);
    for (guint i = 0; i < stage->added->len; i++) {
        DsEdge edge = g_array_index(stage->added, DsEdge, i);
        ds_stage_tag_node(stage, ds_is_depot(stage->instance, edge.from) ? edge.to : edge.from);
    }
    ds_stage_say(stage, "%s", _("Further along the vector, other routes end at new places in the same way."));
}

void ds_narrate_decoding(DsRecut *recut, DsStory *story) {
    int told = 0;
    do {
        int route = first_difference(recut);
        DsStage *stage = ds_recut_stage(recut, story, DS_STAGE_DECODING, recut->paper->candidate,
                                        told == 0 ? _("Decoding") : _("Decoding goes on"));
        if (told == 0)
            ds_stage_say(
                stage, "%s",
                _("The routes are read anew from the vector, which lists the solution: each goes on until a zero, a "
                  "depot or a full vehicle."));
        if (route < 0)
            ds_stage_say(stage, _("A vehicle holds %s and none is over, so no route is cut."),
                         ds_brief(stage->instance->vehicle_capacity).text);
        else if (told == MOST_CUTS_TOLD)
            tell_the_rest(recut, stage);
        else if (end_of(recut->goal, route) < end_of(recut->routes, route))
            tell_shedding(recut, stage, route);
        else
            tell_taking_on(recut, stage, route);
        told++;
    } while (first_difference(recut) >= 0);
}
