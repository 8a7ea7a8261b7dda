/* Explains a perturbation in stages: the centroids, the three routes, the choice, the two customers' moves, decoding,
 * and the result. */
#include "engines/paper/explain/explain.h"
#include "model/edit.h"
#include "model/evaluation.h"

enum {
    MOST_CUTS_TOLD = 3, /* one cut can shift all that follow it, so any further cuts are explained together */
    PERTURBED_ROUTES = 3
};

/* The routes partway through a perturbation. There may be no vector that decodes to them. */
typedef struct {
    const DsPaper *paper;
    DsSolution *routes;
    double penalty;
    GArray *numbers;  /* an int for each route: 1 for r1, or 0 if the story has not named it */
    int last_number;  /* the highest given so far */
    DsSolution *goal; /* what the perturbation's vector decodes to */
} InterimRoutes;

static int *number_of(const InterimRoutes *interim, int route) {
    return &g_array_index(interim->numbers, int, route);
}

static InterimRoutes interim_begin(const DsPaper *paper) {
    const DsPerturbation *perturbation = &paper->perturbation;
    InterimRoutes interim = {
        .paper = paper,
        .routes = ds_solution_ref(perturbation->before),
        .penalty = ds_paper_penalty(paper, paper->current->cost, perturbation->before),
        .numbers = g_array_set_size(g_array_new(FALSE, TRUE, sizeof(int)), perturbation->before->n_routes),
        .last_number = PERTURBED_ROUTES,
        .goal = ds_paper_decode(paper, paper->candidate)};
    for (int i = 0; i < PERTURBED_ROUTES; i++)
        *number_of(&interim, perturbation->routes[i]) = i + 1;
    return interim;
}

static void interim_clear(InterimRoutes *interim) {
    ds_solution_unref(interim->routes);
    ds_solution_unref(interim->goal);
    g_array_unref(interim->numbers);
}

/* The index that a named route has now, or -1 if it is gone. */
static int interim_route(const InterimRoutes *interim, int number) {
    for (guint r = 0; r < interim->numbers->len; r++)
        if (*number_of(interim, (int)r) == number)
            return (int)r;
    return -1;
}

/* Adds a stage that shows the present routes, with the named ones tagged. */
static DsStage *interim_stage(const InterimRoutes *interim, DsStory *story, DsStageKind kind, const int *vector,
                              const char *title) {
    DsStage *stage = ds_story_add(story, kind, interim->routes, interim->penalty, DS_LINE_PERTURB, title);
    stage->vector = ds_vector_copy(interim->paper, vector);
    for (int number = 1; number <= interim->last_number; number++)
        ds_stage_tag_route(stage, number, interim_route(interim, number), -1);
    return stage;
}

/* Interim routes have no vector to cost, so tsuccessor penalty is only that of tsuccessor overloaded depots. */
static double penalty_of(const InterimRoutes *interim, const DsSolution *routes) {
    const DsPaper *paper = interim->paper;
    if (ds_solution_equal(routes, interim->goal))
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

/* Makes the stage show the change to `next`. `interim->numbers` must already describe `next`. */
static void move_on(InterimRoutes *interim, DsStage *stage, const DsSolution *next) {
    interim->penalty = penalty_of(interim, next);
    ds_solution_set(&interim->routes, next);
    ds_stage_show_change(stage, next, interim->penalty);
    for (guint i = 0; i < stage->routes->len; i++) {
        DsRouteTag *tag = &g_array_index(stage->routes, DsRouteTag, i);
        tag->partner = interim_route(interim, tag->number);
    }
}

/* Moves a customer into a leg of a named route, and makes the stage show that. */
static void interim_move_customer(InterimRoutes *interim, DsStage *stage, int customer, int number, int leg) {
    int home = ds_solution_route_of(interim->routes, customer);
    int route = interim_route(interim, number);
    g_autoptr(DsSolution) next = ds_edit_move_customer(interim->routes, customer, route, leg);
    ds_stage_send(stage, customer, ds_route_leg(interim->routes, route, leg));
    if (interim->routes->routes[home].count == 1)
        g_array_remove_index(interim->numbers, home);
    move_on(interim, stage, next);
}

static int end_of(const DsSolution *solution, int route) {
    return solution->routes[route].first + solution->routes[route].count;
}

/* The first route that does not yet end where the goal's does, or -1. */
static int first_difference(const InterimRoutes *interim) {
    for (int r = 0; r < interim->routes->n_routes; r++)
        if (end_of(interim->routes, r) != end_of(interim->goal, r))
            return r;
    return -1;
}

static void add_route(DsSolution *solution, int depot, const int *stops, int from, int to) {
    ds_solution_add_route(solution, depot);
    for (int i = from; i < to; i++)
        ds_solution_add_stop(solution, stops[i]);
}

static bool goal_cuts_at(const InterimRoutes *interim, int stop) {
    bool cuts = false;
    for (int r = 0; r < interim->goal->n_routes; r++)
        cuts |= end_of(interim->goal, r) == stop;
    return cuts;
}

/* Ends one route where the goal does. Customers who are cut off join the next route, unless the goal has a cut
 * between them and it. */
static DsSolution *cut_as_goal(InterimRoutes *interim, int route) {
    const DsSolution *old = interim->routes;
    int cut = end_of(interim->goal, route);
    DsSolution *next = ds_solution_new();
    for (int r = 0; r < old->n_routes; r++) {
        int from = r <= route ? old->routes[r].first : end_of(next, next->n_routes - 1);
        int to = r == route ? cut : end_of(old, r);
        if (from < to)
            add_route(next, old->routes[r].depot, old->stops, from, to);
        else
            g_array_remove_index(interim->numbers, next->n_routes);
        if (r == route && cut < end_of(old, r) && goal_cuts_at(interim, end_of(old, r))) {
            add_route(next, old->routes[r].depot, old->stops, cut, end_of(old, r));
            g_array_insert_vals(interim->numbers, route + 1, &(int){0}, 1);
        }
    }
    return next;
}

/* Gives a route a number if it has none. `index_before` is where the stage's own solution has it, or -1. */
static DsName name_route(InterimRoutes *interim, DsStage *stage, int route, int index_before) {
    int *number = number_of(interim, route);
    if (*number == 0) {
        *number = ++interim->last_number;
        ds_stage_tag_route(stage, *number, index_before, route);
    }
    return ds_route_name(*number);
}

static void say_why_it_ends(const InterimRoutes *interim, DsStage *stage, int route, DsName name) {
    const DsInstance *instance = stage->instance;
    const DsSolution *routes = stage->solution;
    int cut = end_of(interim->goal, route);
    g_autoptr(DsSolution) one_more = ds_solution_new();
    add_route(one_more, routes->routes[route].depot, routes->stops, routes->routes[route].first, cut + 1);
    DsName first_cut_off = ds_named_node(stage, routes->stops[cut]);
    if (ds_route_load(instance, one_more, 0) > interim->paper->pricing.vehicle_limit) {
        double load = ds_route_load(instance, routes, route);
        ds_stage_say(
            stage, _("%s would carry %s, which is %s more than a vehicle holds, so it is cut before customer %s."),
            name.text, ds_brief(load).text, ds_brief(load - instance->vehicle_capacity).text, first_cut_off.text);
    } else {
        ds_stage_say(stage, _("With customer %s, %s would not be back within its limit of %s, so it is cut there."),
                     first_cut_off.text, name.text,
                     ds_brief(instance->nodes[routes->routes[route].depot].max_duration).text);
    }
}

static void explain_cut(InterimRoutes *interim, DsStage *stage, int route) {
    say_why_it_ends(interim, stage, route, name_route(interim, stage, route, route));
    g_autoptr(DsSolution) next = cut_as_goal(interim, route);
    if (next->n_routes > interim->routes->n_routes)
        ds_stage_say(stage, _("What is cut off needs one more vehicle: %s."),
                     name_route(interim, stage, route + 1, -1).text);
    else
        ds_stage_say(stage, _("What is cut off joins %s, which comes next in the vector."),
                     name_route(interim, stage, route + 1, route + 1).text);
    move_on(interim, stage, next);
}

static void explain_extension(InterimRoutes *interim, DsStage *stage, int route) {
    const int *stops = interim->routes->stops;
    int first = end_of(interim->routes, route);
    int last = end_of(interim->goal, route) - 1;
    DsName taker = name_route(interim, stage, route, route);
    DsName giver = name_route(interim, stage, route + 1, route + 1);
    if (first == last)
        ds_stage_say(stage, _("%s now has room, and no zero ends it, so it goes on and takes customer %s from %s."),
                     taker.text, ds_named_node(stage, stops[first]).text, giver.text);
    else
        ds_stage_say(
            stage, _("%s now has room, and no zero ends it, so it goes on into %s and takes customers %s to %s."),
            taker.text, giver.text, ds_named_node(stage, stops[first]).text, ds_named_node(stage, stops[last]).text);
    g_autoptr(DsSolution) next = cut_as_goal(interim, route);
    if (next->n_routes < interim->routes->n_routes)
        ds_stage_say(stage, "%s", _("That saves a vehicle."));
    move_on(interim, stage, next);
}

static void explain_the_rest(InterimRoutes *interim, DsStage *stage) {
    for (int route = first_difference(interim); route >= 0; route = first_difference(interim)) {
        g_autoptr(DsSolution) next = cut_as_goal(interim, route);
        ds_solution_set(&interim->routes, next);
    }
    move_on(interim, stage, interim->goal);
    for (guint i = 0; i < stage->added->len; i++) {
        DsEdge edge = g_array_index(stage->added, DsEdge, i);
        ds_stage_tag_node(stage, ds_is_depot(stage->instance, edge.from) ? edge.to : edge.from);
    }
    ds_stage_say(stage, "%s", _("Further along the vector, other routes end at new places in the same way."));
}

/* Takes the routes to the goal. They already have its customers in its order, so only the cuts differ. */
static void explain_decoding(InterimRoutes *interim, DsStory *story) {
    int told = 0;
    do {
        int route = first_difference(interim);
        DsStage *stage = interim_stage(interim, story, DS_STAGE_DECODING, interim->paper->candidate,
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
            explain_the_rest(interim, stage);
        else if (end_of(interim->goal, route) < end_of(interim->routes, route))
            explain_cut(interim, stage, route);
        else
            explain_extension(interim, stage, route);
        told++;
    } while (first_difference(interim) >= 0);
}

/* The stages before and after decoding */

typedef struct {
    int j1, j2;
    DsEdge into_r2, into_r3;
} Transfer;

static const DsRoute *route_of(const DsPerturbation *perturbation, int which) {
    return &perturbation->before->routes[perturbation->routes[which]];
}

static Transfer transfer_of(const DsPerturbation *perturbation, DsPerturbationChoice choice) {
    const DsSolution *before = perturbation->before;
    const int *routes = perturbation->routes;
    return (Transfer){ds_route_stops(before, routes[0])[choice.j1], ds_route_stops(before, routes[1])[choice.j2],
                      ds_route_leg(before, routes[1], choice.leg2), ds_route_leg(before, routes[2], choice.leg3)};
}

static void tag_transfer(DsStage *stage, Transfer transfer) {
    ds_stage_tag_node(stage, transfer.j1)->role = 1;
    ds_stage_tag_node(stage, transfer.j2)->role = 2;
}

static void tag_routes(DsStage *stage, const DsPerturbation *perturbation, int count) {
    for (int i = 0; i < count; i++)
        ds_stage_tag_route(stage, i + 1, perturbation->routes[i], -1);
}

/* A stage on X with the first `count` routes tagged, and the distances between tsuccessor centroids. */
static DsStage *add_route_stage(const DsPaper *paper, DsStory *story, int count, const char *title) {
    const DsPerturbation *perturbation = &paper->perturbation;
    DsStage *stage = ds_explain_vector(paper, story, DS_STAGE_REMARK, paper->current->vector, DS_LINE_PERTURB, title);
    stage->centroids = true;
    tag_routes(stage, perturbation, count);
    for (int i = 1; i < count; i++) {
        DsPoint from = ds_route_centroid(paper->instance, perturbation->before, perturbation->routes[i - 1]);
        DsPoint to = ds_route_centroid(paper->instance, perturbation->before, perturbation->routes[i]);
        stage->links[stage->n_links++] =
            (DsLink){from, to, ds_straight_distance(paper->instance, from.x, from.y, to.x, to.y)};
    }
    return stage;
}

static void explain_centroids(const DsPaper *paper, DsStory *story) {
    DsStage *stage = add_route_stage(paper, story, 0, _("The centroids"));
    int threshold = (int)paper->settings.values[DS_PAPER_PERTURB_THRESHOLD];
    stage->kind = DS_STAGE_PROGRESS;
    ds_stage_say(stage, "%s",
                 _("When the search stops finding cheaper solutions, a perturbation shakes it by passing customers "
                   "along three nearby routes."));
    if (paper->state.asked == DS_PHASE_NONE)
        ds_stage_say(stage, _("One is due, after %d levels (batches of moves) without a cheaper solution."),
                     paper->state.stale_levels);
    else if (paper->state.stale_levels <= threshold)
        ds_stage_say(stage,
                     _("You asked for this one; none is due until %d levels (batches of moves) bring nothing cheaper."),
                     threshold);
    else
        ds_stage_say(stage, "%s", _("You asked for this one; it was not due."));
    ds_stage_say(stage, _("Each of the %d routes has a centroid ×: the mean position of its customers."),
                 stage->solution->n_routes);
}

static void explain_routes(const DsPaper *paper, DsStory *story) {
    ds_stage_say(add_route_stage(paper, story, 1, _("r1 is picked")), "%s",
                 paper->state.asked_customer >= 0 ? _("r1 is the route that you chose. It will give up a customer.")
                                                  : _("r1 is picked at random. It will give up a customer."));
    ds_stage_say(add_route_stage(paper, story, 2, _("r2 is nearest to r1")), "%s",
                 _("r2 is the route whose centroid is nearest to that of r1. It will take that customer, and give up "
                   "one of its own."));
    ds_stage_say(add_route_stage(paper, story, 3, _("r3 is nearest to r2")), "%s",
                 _("r3 is the route, other than r1, whose centroid is nearest to that of r2. It will take the customer "
                   "that r2 gives up."));
}

/* Decoding may cut the routes anew. Each of r1, r2 and r3 gives its name to the still unnamed route that has most of
 * its customers. */
static void tag_candidate_routes(DsStage *stage, const DsPerturbation *perturbation, Transfer transfer) {
    g_autofree bool *taken = g_new0(bool, stage->after->n_routes);
    for (int which = 0; which < 3; which++) {
        g_autofree int *share = g_new0(int, stage->after->n_routes);
        const int *stops = ds_route_stops(perturbation->before, perturbation->routes[which]);
        for (int i = 0; i < route_of(perturbation, which)->count; i++)
            if (stops[i] != transfer.j1 && stops[i] != transfer.j2)
                share[ds_solution_route_of(stage->after, stops[i])]++;
        if (which > 0)
            share[ds_solution_route_of(stage->after, which == 1 ? transfer.j1 : transfer.j2)]++;
        int successor = -1;
        for (int r = 0; r < stage->after->n_routes; r++)
            if (!taken[r] && share[r] > (successor < 0 ? 0 : share[successor]))
                successor = r;
        if (successor >= 0)
            taken[successor] = true;
        ds_stage_tag_route(stage, which + 1, perturbation->routes[which], successor);
    }
}

static void add_candidate(const DsPaper *paper, DsStage *choice, const DsPerturbationCandidate *candidate) {
    const DsInstance *instance = paper->instance;
    Transfer transfer = transfer_of(&paper->perturbation, candidate->choice);
    g_autofree char *title = g_strdup_printf(_("%s and %s: %s"), ds_node_name(instance, transfer.j1).text,
                                             ds_node_name(instance, transfer.j2).text, ds_brief(candidate->cost).text);
    DsStage *stage = ds_stage_add_alternative(choice, DS_STAGE_CHANGE, choice->solution, choice->penalty, title);
    DsMove move;
    ds_perturbation_move(&paper->perturbation, candidate->choice, paper->length, &move);
    stage->vector = g_array_copy(choice->vector);
    ds_stage_show_move(stage, &move);
    ds_stage_decode_change(paper, stage);
    tag_candidate_routes(stage, &paper->perturbation, transfer);
    tag_transfer(stage, transfer);
    ds_stage_send(stage, transfer.j1, transfer.into_r2);
    ds_stage_send(stage, transfer.j2, transfer.into_r3);
    ds_stage_say(stage, _("Customer %s would go into r2 between %s and %s, and customer %s into r3 between %s and %s."),
                 ds_named_node(stage, transfer.j1).text, ds_named_node(stage, transfer.into_r2.from).text,
                 ds_named_node(stage, transfer.into_r2.to).text, ds_named_node(stage, transfer.j2).text,
                 ds_named_node(stage, transfer.into_r3.from).text, ds_named_node(stage, transfer.into_r3.to).text);
    ds_stage_say(stage, _("With any routes that this cuts anew, it would cost %s."), ds_brief(candidate->cost).text);
}

static void explain_choice(const DsPaper *paper, DsStory *story, Transfer transfer) {
    const DsPerturbation *perturbation = &paper->perturbation;
    DsStage *stage =
        ds_explain_vector(paper, story, DS_STAGE_SEARCH, paper->current->vector, DS_LINE_PERTURB, _("The choice"));
    tag_routes(stage, perturbation, 3);
    for (int which = 0; which < 2; which++)
        for (int i = 0; i < route_of(perturbation, which)->count; i++)
            ds_stage_tag_node(stage, ds_route_stops(perturbation->before, perturbation->routes[which])[i]);
    tag_transfer(stage, transfer);
    ds_stage_say(stage,
                 _("Each customer of r1 is tried as j1, in each gap of r2, with each customer of r2 as j2, in each gap "
                   "of r3. Of these %s candidates, the cheapest has j1 = %s and j2 = %s."),
                 ds_brief((double)perturbation->search.tried).text, ds_named_node(stage, transfer.j1).text,
                 ds_named_node(stage, transfer.j2).text);
    for (int i = 0; i < perturbation->n_shortlisted; i++)
        add_candidate(paper, stage, &perturbation->shortlist[i]);
}

static int position_of(const int *vector, int node) {
    int position = 0;
    while (vector[position] != node)
        position++;
    return position;
}

/* j1 (`role` 1) or j2 goes into a leg of the next route, and to just before `target` in the vector. */
static DsStage *explain_journey(InterimRoutes *interim, DsStory *story, const int *vector, int role, int customer,
                                int leg, int target) {
    DsStage *stage =
        interim_stage(interim, story, DS_STAGE_CHANGE, vector, role == 1 ? _("j1 goes into r2") : _("j2 goes into r3"));
    DsMove move;
    int position = position_of(vector, customer);
    ds_move_relocate(&move, interim->paper->length, position, position + 1, target);
    ds_stage_show_move(stage, &move);
    interim_move_customer(interim, stage, customer, role + 1, leg);
    ds_stage_tag_node(stage, customer)->role = role;
    DsEdge gap = stage->journeys[0].destination;
    ds_stage_say(stage, _("Customer %s leaves %s for the gap between %s and %s in %s."),
                 ds_named_node(stage, customer).text, ds_route_name(role).text, ds_named_node(stage, gap.from).text,
                 ds_named_node(stage, gap.to).text, ds_route_name(role + 1).text);
    if (interim_route(interim, role) < 0)
        ds_stage_say(stage, "%s", _("It was alone there, so that route is gone."));
    if (ds_route_load(stage->instance, interim->routes, interim_route(interim, role + 1)) >
        ds_load_limit(stage->instance->vehicle_capacity))
        ds_stage_say(stage, _("For now, %s has more than a vehicle holds."), ds_route_name(role + 1).text);
    return stage;
}

static void explain_journeys(InterimRoutes *interim, DsStory *story, DsPerturbationChoice choice, Transfer transfer) {
    const DsPaper *paper = interim->paper;
    const DsStage *first = explain_journey(interim, story, paper->current->vector, 1, transfer.j1, choice.leg2,
                                           paper->perturbation.starts[1] + choice.leg2);
    const int *halfway = (const int *)(void *)first->vector_after->data;
    int arrival = position_of(paper->candidate, transfer.j2);
    explain_journey(interim, story, halfway, 2, transfer.j2, choice.leg3,
                    arrival + (arrival > position_of(halfway, transfer.j2)));
}

/* The index in X of the route with this number, or -1 if it is new. The stage that first named it shows which it is. */
static int route_before(const DsStory *story, const DsSolution *before, int number) {
    for (guint s = 0; s < story->stages->len; s++) {
        const DsStage *stage = ds_story_stage(story, (int)s);
        for (guint i = 0; i < stage->routes->len; i++) {
            const DsRouteTag *tag = &g_array_index(stage->routes, DsRouteTag, i);
            if (tag->number == number)
                return tag->route < 0 ? -1
                                      : ds_solution_route_of(before, ds_route_stops(stage->solution, tag->route)[0]);
        }
    }
    return -1;
}

static void explain_result(const InterimRoutes *interim, DsStory *story, Transfer transfer) {
    const DsPaper *paper = interim->paper;
    const DsStage *first = ds_story_stage(story, 0);
    DsStage *result =
        ds_explain_vector(paper, story, DS_STAGE_RESULT, paper->candidate, DS_LINE_PERTURB, _("The result"));
    ds_stage_show_origin(result, first->solution);
    ds_say_escape_result(paper, story, result);
    g_autofree char *before_title = g_strdup_printf(_("Before: %s"), ds_brief(ds_stage_cost(first)).text);
    g_autofree char *after_title = g_strdup_printf(_("After: %s"), ds_brief(ds_stage_cost(result)).text);
    DsStage *before = ds_stage_add_alternative(result, DS_STAGE_REMARK, first->solution, first->penalty, before_title);
    DsStage *after = ds_stage_add_alternative(result, DS_STAGE_REMARK, result->solution, result->penalty, after_title);
    before->best = first->best;
    before->vector = g_array_copy(first->vector);
    after->vector = g_array_copy(result->vector);
    ds_stage_say(before, "%s", _("These are the routes before the perturbation."));
    ds_stage_say(after, "%s", _("These are the routes after the perturbation."));
    for (int number = 1; number <= interim->last_number; number++) {
        int was = route_before(story, first->solution, number);
        ds_stage_tag_route(result, number, interim_route(interim, number), was);
        ds_stage_tag_route(before, number, was, -1);
        ds_stage_tag_route(after, number, interim_route(interim, number), -1);
    }
    tag_transfer(result, transfer);
    tag_transfer(before, transfer);
    tag_transfer(after, transfer);
}

void ds_explain_perturbation(const DsPaper *paper, DsStory *story) {
    const DsPerturbation *perturbation = &paper->perturbation;
    if (!perturbation->has_routes) {
        ds_stage_say(add_route_stage(paper, story, 0, _("No perturbation")),
                     _("A perturbation needs three routes and this solution has %d, so nothing happens."),
                     perturbation->before->n_routes);
        return;
    }
    story->close_up_from = 1;
    explain_centroids(paper, story);
    explain_routes(paper, story);
    if (perturbation->search.cheapest.count == 0) {
        ds_stage_say(add_route_stage(paper, story, 3, _("No perturbation")), "%s",
                     _("r2 has a single customer. Once that has left there is no gap to go into, so nothing happens."));
        return;
    }
    DsPerturbationChoice choice = ds_perturbation_choice(perturbation, perturbation->search.cheapest_candidate);
    Transfer transfer = transfer_of(perturbation, choice);
    InterimRoutes interim = interim_begin(paper);
    explain_choice(paper, story, transfer);
    explain_journeys(&interim, story, choice, transfer);
    explain_decoding(&interim, story);
    explain_result(&interim, story, transfer);
    interim_clear(&interim);
}
