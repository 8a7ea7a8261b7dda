/* A perturbation in stages: the centroids, the three routes, the two journeys, the result. */
#include "model/edit.h"
#include "paper/narrate.h"

static const char *const route_names[] = {"r1", "r2", "r3"};

/* A stage on X with the first `count` routes in focus, and the distances between their centroids. */
static void add_route_stage(const DsPaper *paper, DsStory *story, int count, const char *title, char *sentence) {
    const DsPerturbation *perturbation = &paper->perturbation;
    DsStage *stage = ds_narrate_stage(paper, story, paper->current->vector, NULL, DS_LINE_PERTURB, title, sentence);
    stage->centroids = true;
    for (int i = 0; i < count; i++) {
        ds_stage_focus_route(stage, perturbation->routes[i], route_names[i]);
        if (i == 0)
            continue;
        DsPoint from = ds_route_centroid(paper->instance, perturbation->before, perturbation->routes[i - 1]);
        DsPoint to = ds_route_centroid(paper->instance, perturbation->before, perturbation->routes[i]);
        stage->links[stage->n_links++] =
            (DsLink){from, to, ds_straight_distance(paper->instance, from.x, from.y, to.x, to.y)};
    }
}

static void tell_routes(const DsPaper *paper, DsStory *story) {
    const DsPerturbation *perturbation = &paper->perturbation;
    int size = perturbation->before->routes[perturbation->routes[0]].count;
    add_route_stage(paper, story, 1, _("r1 is picked"),
                    g_strdup_printf(paper->state.asked_customer >= 0
                                        ? _("r1 is the route that you chose. Its customers: %d.")
                                        : _("r1 is picked at random. Its customers: %d."),
                                    size));
    add_route_stage(paper, story, 2, _("r2 is nearest to r1"),
                    g_strdup(_("r2 is the route whose centroid is nearest to that of r1.")));
    add_route_stage(paper, story, 3, _("r3 is nearest to r2"),
                    g_strdup(_("r3 is the route, other than r1, whose centroid is nearest to that of r2.")));
}

/* Route numbers shift as customers move, so each route is known by a customer that stays on it (-1 if none does). */
static void focus_by_customer(DsStage *stage, const int *stayers) {
    for (int i = 0; i < 3; i++) {
        int route = ds_solution_route_of(stage->solution, stayers[i]);
        bool taken = false;
        for (int k = 0; k < stage->n_focus; k++)
            taken |= stage->focus[k].index == route;
        if (!taken)
            ds_stage_focus_route(stage, route, route_names[i]);
    }
}

/* Returns the routes after customer j1 (`which` 0) or j2 (`which` 1) has gone into a leg of the next route. */
static DsSolution *tell_journey(const DsPaper *paper, DsStory *story, const DsSolution *before, const int *stayers,
                                int which, int customer, int leg) {
    const DsNode *nodes = paper->instance->nodes;
    int route = ds_solution_route_of(before, stayers[which + 1]);
    DsEdge edge = ds_route_leg(before, route, leg);
    DsSolution *after = ds_edit_move_customer(before, customer, route, leg);
    DsStage *stage =
        ds_story_add(story, before, DS_LINE_PERTURB, which == 0 ? _("j1 goes into r2") : _("j2 goes into r3"),
                     _("Customer %d leaves %s and goes into %s, between %d and %d."), nodes[customer].id,
                     route_names[which], route_names[which + 1], nodes[edge.from].id, nodes[edge.to].id);
    ds_stage_show_change(stage, paper->instance, after);
    ds_stage_show_vector(stage, paper->current->vector, paper->length);
    ds_stage_tag_node(stage, customer, which == 0 ? "j1" : "j2");
    focus_by_customer(stage, stayers);
    stage->traveller = customer;
    stage->destination = edge;
    return after;
}

static void tell_move(const DsPaper *paper, DsStory *story) {
    const DsPerturbation *perturbation = &paper->perturbation;
    const DsSolution *before = perturbation->before;
    DsPerturbationChoice choice = ds_perturbation_choice(perturbation, perturbation->scan.cheapest_candidate);
    const int *r1 = ds_route_stops(before, perturbation->routes[0]),
              *r2 = ds_route_stops(before, perturbation->routes[1]);
    const int stayers[] = {before->routes[perturbation->routes[0]].count > 1 ? r1[choice.j1 == 0] : -1,
                           r2[choice.j2 == 0], ds_route_stops(before, perturbation->routes[2])[0]};
    g_autoptr(DsSolution) halfway = tell_journey(paper, story, before, stayers, 0, r1[choice.j1], choice.leg2);
    g_autoptr(DsSolution) moved = tell_journey(paper, story, halfway, stayers, 1, r2[choice.j2], choice.leg3);
    g_autoptr(DsSolution) decoded = ds_paper_decode(paper, paper->candidate);
    g_autofree char *preface = g_strdup_printf(
        ds_solution_equal(moved, decoded)
            ? _("This was the cheapest of %s candidates. ")
            : _("This was the cheapest of %s candidates; routes also end elsewhere, as each vehicle fills up. "),
        ds_brief((double)perturbation->scan.weighed).text);
    DsStage *stage = ds_narrate_escape_result(paper, story, preface);
    ds_stage_tag_node(stage, r1[choice.j1], "j1");
    ds_stage_tag_node(stage, r2[choice.j2], "j2");
    if (ds_solution_equal(moved, decoded))
        focus_by_customer(stage, stayers);
}

void ds_narrate_perturbation(const DsPaper *paper, DsStory *story) {
    const DsPerturbation *perturbation = &paper->perturbation;
    int n_routes = perturbation->before->n_routes;
    if (!perturbation->has_routes) {
        add_route_stage(
            paper, story, 0, _("No perturbation"),
            g_strdup_printf(_("A perturbation needs three routes and X has %d, so nothing happens."), n_routes));
        return;
    }
    add_route_stage(
        paper, story, 0, _("The centroids"),
        g_strdup_printf(_("Each of the %d routes has a centroid: the mean position of its customers."), n_routes));
    tell_routes(paper, story);
    if (perturbation->scan.cheapest.count > 0)
        tell_move(paper, story);
    else
        add_route_stage(paper, story, 3, _("No perturbation"),
                        g_strdup(_("r2 has a single customer, so each of its edges touches j2 and nothing happens.")));
}
