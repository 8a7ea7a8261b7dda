/* The perturbation of the paper's section 2.5. */
#include "engines/paper/operators/operators.h"

#include "model/ranking.h"

static int nearest_route(const DsInstance *instance, const DsSolution *solution, int route, int excluded) {
    DsPoint centre = ds_route_centroid(instance, solution, route);
    DsRanked nearest = {INFINITY, -1};
    for (int r = 0; r < solution->n_routes; r++) {
        if (r == route || r == excluded)
            continue;
        DsPoint other = ds_route_centroid(instance, solution, r);
        double distance = ds_straight_distance(instance, centre.x, centre.y, other.x, other.y);
        if (distance < nearest.key)
            nearest = (DsRanked){distance, r};
    }
    return nearest.item;
}

DsPerturbation ds_perturbation_begin(const DsCosting *costing, DsRandom random, int customer) {
    const DsInstance *instance = costing->pricing->instance;
    g_autofree int *starts = g_new(int, costing->length);
    DsPerturbation perturbation = {.before =
                                       ds_vector_decode(costing->pricing, costing->vector, costing->length, starts),
                                   .random = random,
                                   .search = ds_move_search_begin(INFINITY)};
    const DsSolution *before = perturbation.before;
    perturbation.has_routes = before->n_routes >= 3;
    if (!perturbation.has_routes)
        return perturbation;
    int *routes = perturbation.routes;
    routes[0] = ds_solution_route_of(before, customer);
    if (routes[0] < 0)
        routes[0] = ds_random_below(&perturbation.random, before->n_routes);
    routes[1] = nearest_route(instance, before, routes[0], -1);
    routes[2] = nearest_route(instance, before, routes[1], routes[0]);
    for (int i = 0; i < 3; i++)
        perturbation.starts[i] = starts[routes[i]];
    return perturbation;
}

static int64_t size_of(const DsPerturbation *perturbation, int which) {
    return perturbation->before->routes[perturbation->routes[which]].count;
}

DsPerturbationChoice ds_perturbation_choice(const DsPerturbation *perturbation, int64_t candidate) {
    int64_t legs3 = size_of(perturbation, 2) + 1, stops2 = size_of(perturbation, 1), legs2 = stops2 + 1;
    return (DsPerturbationChoice){(int)(candidate / legs3 / legs2 / stops2), (int)(candidate / legs3 / legs2 % stops2),
                                  (int)(candidate / legs3 % legs2), (int)(candidate % legs3)};
}

void ds_perturbation_move(const DsPerturbation *perturbation, DsPerturbationChoice choice, int length, DsMove *move) {
    const int *starts = perturbation->starts;
    int j1 = starts[0] + choice.j1, j2 = starts[1] + choice.j2;
    /* The vector is cut where each customer arrives and where it leaves. The fractions order cuts at the same position:
     * an arrival in the earlier route, then one in the later route, then a departure. */
    double r2_order = starts[1] < starts[2] ? 0 : 0.25;
    const DsRanked unsorted[] = {{starts[1] + choice.leg2 + r2_order, j1},
                                 {starts[2] + choice.leg3 + 0.25 - r2_order, j2},
                                 {j1 + 0.5, -1},
                                 {j2 + 0.5, -1}};
    DsRanked cuts[G_N_ELEMENTS(unsorted)];
    for (int i = 0; i < (int)G_N_ELEMENTS(cuts); i++)
        ds_keep_lowest(cuts, i, G_N_ELEMENTS(cuts), unsorted[i]);
    int from = 0;
    move->count = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(cuts); i++) {
        ds_move_take(move, from, (int)cuts[i].key, false);
        if (cuts[i].item >= 0)
            ds_move_take(move, cuts[i].item, cuts[i].item + 1, false);
        from = (int)cuts[i].key + (cuts[i].item < 0);
    }
    ds_move_take(move, from, length, false);
}

/* Keeps the cheapest pairs of customers in order of cost, each pair once. */
static void shortlist(DsPerturbation *perturbation, DsPerturbationCandidate candidate) {
    DsPerturbationCandidate *list = perturbation->shortlist;
    int at = 0;
    while (at < perturbation->n_shortlisted &&
           (list[at].choice.j1 != candidate.choice.j1 || list[at].choice.j2 != candidate.choice.j2))
        at++;
    at = MIN(at, DS_SHORTLISTED_PAIRS - 1);
    if (at == perturbation->n_shortlisted)
        perturbation->n_shortlisted++;
    else if (!ds_is_cheaper(candidate.cost, list[at].cost))
        return;
    for (; at > 0 && ds_is_cheaper(candidate.cost, list[at - 1].cost); at--)
        list[at] = list[at - 1];
    list[at] = candidate;
}

bool ds_perturbation_search(DsPerturbation *perturbation, const DsCosting *costing, int budget) {
    if (!perturbation->has_routes)
        return true;
    DsMoveSearch *search = &perturbation->search;
    int64_t total = size_of(perturbation, 0) * size_of(perturbation, 1) * (size_of(perturbation, 1) + 1) *
                    (size_of(perturbation, 2) + 1);
    for (; search->next < total && budget > 0; search->next++, budget--) {
        DsPerturbationChoice choice = ds_perturbation_choice(perturbation, search->next);
        if (choice.leg2 == choice.j2 || choice.leg2 == choice.j2 + 1)
            continue;
        DsMove move;
        ds_perturbation_move(perturbation, choice, costing->length, &move);
        shortlist(perturbation, (DsPerturbationCandidate){choice, ds_move_search_try(search, costing, &move)});
    }
    perturbation->under_way = search->next < total;
    return !perturbation->under_way;
}

void ds_perturbation_clear(DsPerturbation *perturbation) {
    g_clear_pointer(&perturbation->before, ds_solution_unref);
    perturbation->under_way = false;
}
