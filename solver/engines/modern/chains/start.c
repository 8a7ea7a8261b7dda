/* Starts a chain on a whole solution: sets its depots, its first routes, and the customers where its moves start. One
 * way to start is a route exchange between two solutions, in the manner of Nagata and Kobayashi's SREX. */
#include "engines/modern/chains/chain.h"
#include "engines/modern/chains/construction.h"
#include "engines/modern/moves/operators.h"
#include "model/ranking.h"

/* Marks the customers of each route of `links` that lies mostly within `region`. */
static void mark_routes_within(const DsSearchProblem *problem, const DsLinks *links, const bool *region, bool *marks) {
    memset(marks, 0, problem->size);
    for (int first = problem->m; first < problem->size; first++) {
        int balance = 0;
        for (int c = first; links[first].previous < problem->m && c >= problem->m; c = links[c].next)
            balance += region[c] ? 1 : -1;
        for (int c = first; balance > 0 && c >= problem->m; c = links[c].next)
            marks[c] = true;
    }
}

static void mark_nearest(const DsSearchProblem *problem, int centre, int size, bool *marks) {
    g_autofree DsRanked *nearest = g_new0(DsRanked, size);
    int count = 0;
    for (int c = problem->m; c < problem->size; c++)
        count = ds_keep_lowest(nearest, count, size,
                               (DsRanked){c == centre ? 0 : ds_metric_length(&problem->metric, centre, c), c});
    for (int i = 0; i < count; i++)
        marks[nearest[i].item] = true;
}

/* Copies the route that starts at `first`, with only the customers whose mark is `wanted`. */
static void copy_route(const DsSearchProblem *problem, const DsLinks *links, int first, const bool *marks, bool wanted,
                       DsLinks *child) {
    int depot = links[first].previous, last = depot;
    for (int c = first; c >= problem->m; c = links[c].next) {
        if (marks[c] != wanted)
            continue;
        child[c] = (DsLinks){last, depot};
        if (last != depot)
            child[last].next = c;
        last = c;
    }
}

/* Returns a copy of `links` in which a random area of about `size` customers has the donor's routes, if there is a
 * donor. It flags that area in `focus`. Customers that end up on no route have DS_NONE for their links. */
static DsLinks *exchange_routes(const DsSearchProblem *problem, DsRandom *random, const DsLinks *links,
                                const DsLinks *donor, int size, bool *focus) {
    g_autofree bool *dropped = g_new0(bool, problem->size), *taken = g_new0(bool, problem->size),
                    *near = g_new0(bool, problem->size);
    mark_nearest(problem, problem->m + ds_random_below(random, problem->n), size, near);
    DsLinks *child = g_new(DsLinks, problem->size);
    memset(child, 0xff, sizeof(DsLinks) * problem->size);
    /* Going back and forth between the two solutions finds routes of each that cover nearly the same customers. */
    for (int pass = 0; donor && pass < 2; pass++) {
        mark_routes_within(problem, donor, pass == 0 ? near : dropped, taken);
        mark_routes_within(problem, links, taken, dropped);
    }
    for (int c = problem->m; c < problem->size; c++) {
        if (links[c].previous < problem->m && !dropped[c])
            copy_route(problem, links, c, taken, false, child);
        if (donor && donor[c].previous < problem->m && taken[c])
            copy_route(problem, donor, c, taken, true, child);
        focus[c] = taken[c] || dropped[c] || near[c];
    }
    return child;
}

/* Flags the customers whose depot closes, and those for whom a depot nearer than their second-nearest one opens or
 * closes. */
static void mark_affected(const DsWorking *working, const bool *set, bool *focus) {
    const DsSearchProblem *problem = working->problem;
    for (int c = problem->m; c < problem->size; c++) {
        const DsTrip *trips = ds_problem_trips(problem, c);
        focus[c] = !set[working->routes[working->route_of[c]].now.depot];
        for (int k = 0, kept = 0; k < problem->n_trips && kept < 2 && !focus[c]; k++) {
            bool used = working->depots[trips[k].depot].routes > 0;
            focus[c] = used != set[trips[k].depot];
            kept += used;
        }
    }
}

static void list_members(DsChain *chain, const bool *focus) {
    const DsSearchProblem *problem = chain->working.problem;
    int count = 0;
    for (int c = problem->m, last = problem->n; c < problem->size; c++)
        chain->members[focus[c] ? count++ : --last] = c;
    chain->state.n_members = problem->n;
    chain->state.n_focus = count > 0 ? count : problem->n;
}

static void load_routes(DsWorking *working, const DsLinks *links) {
    for (int c = working->problem->m; links && c < working->problem->size; c++)
        if (ds_starts_route(working->problem, links, c))
            ds_working_add_route(working, links, c);
    ds_working_recount(working);
}

static void reassign_all(DsWorking *working) {
    for (int slot = 0; slot < working->totals.n_slots; slot++) {
        ds_change_begin(working);
        ds_reassign_route(working, slot);
        ds_change_keep(working);
    }
}

static void push_for_fewer_routes(DsWorking *working) {
    int most = working->totals.n_routes - 1;
    if (most * working->problem->vehicle_limit < working->problem->total_demand || most == 0)
        return;
    working->fleet.most = working->fleet.fewest = most;
    working->fleet.surcharge = EXTRA_VEHICLE_SURCHARGE * working->totals.cost / working->totals.n_routes;
}

/* If vehicles are very dear, using fewer than `links` does saves nothing. Penalties then need not outweigh a vehicle,
 * and can stay low enough for the chain to pass through infeasible solutions. */
static void keep_fleet(DsWorking *working, const DsLinks *links) {
    const DsSearchProblem *problem = working->problem;
    int routes = 0;
    for (int c = problem->m; c < problem->size; c++) {
        if (!ds_starts_route(problem, links, c))
            continue;
        if (working->depots[links[c].previous].route_cost < DEAR_VEHICLE * problem->short_edge)
            return;
        routes++;
    }
    working->fleet.fewest = routes;
}

static void reset(DsWorking *working, const DsStart *start, double penalty) {
    const DsSearchProblem *problem = working->problem;
    ds_working_reset(working, penalty);
    for (int d = 0; d < problem->m; d++) {
        DsWorkingDepot *depot = &working->depots[d];
        bool prepaid = start->prepaid || (start->keeps_fixed_costs && depot->fee > DEAR_DEPOT * problem->short_edge);
        depot->allowed = start->set[d];
        depot->multiplier = start->multipliers ? start->multipliers[d] : 0;
        depot->fee *= !(start->set[d] && prepaid);
        depot->may_toggle = !prepaid && ds_problem_usable(problem, d);
    }
    if (start->keeps_fixed_costs && !start->saves_vehicle)
        keep_fleet(working, start->links);
}

/* The same `random` gives the same exchange, so the best of several tries can be made again. */
static void load_exchange(DsChain *chain, const DsStart *start, DsRandom random) {
    DsWorking *working = &chain->working;
    g_autofree bool *focus = g_new0(bool, working->problem->size);
    g_autofree DsLinks *child =
        exchange_routes(working->problem, &random, start->links, start->donor, start->region, focus);
    reset(working, start, start->penalty);
    load_routes(working, child);
    list_members(chain, focus);
    ds_random_shuffle(&random, chain->members, chain->state.n_focus);
    ds_insert_missing(working, &random, chain->members, chain->state.n_focus, false);
}

/* Counts the legs in the exchanged area that the donor has and `links` has not. */
static int count_inherited(const DsChain *chain, const DsLinks *links, const DsLinks *donor) {
    int count = 0;
    for (int i = 0; i < chain->state.n_focus; i++) {
        int c = chain->members[i];
        int next = chain->working.visits[c].links.next;
        count +=
            next != links[c].next && next != links[c].previous && (next == donor[c].next || next == donor[c].previous);
    }
    return count;
}

/* Tries several areas, and takes the one whose rise in cost is least for the number of new legs that it brings. */
static void load_best_exchange(DsChain *chain, const DsStart *start) {
    DsRandom chosen = {ds_random_bits(&chain->state.random)};
    double lowest = INFINITY;
    for (int i = 0; start->donor && i < EXCHANGES_TRIED; i++) {
        DsRandom random = {ds_random_bits(&chain->state.random)};
        load_exchange(chain, start, random);
        DsShownCost figures = ds_shown_cost(&chain->working);
        int inherited = count_inherited(chain, start->links, start->donor);
        double loss = figures.cost + EXCHANGE_PENALTY_SHARE * figures.penalty - start->cost;
        double score = inherited < FEWEST_INHERITED_LEGS ? INFINITY : loss / pow(inherited, INHERITED_LEGS_POWER);
        chosen = score < lowest ? random : chosen;
        lowest = fmin(score, lowest);
    }
    load_exchange(chain, start, chosen);
}

static void load_whole(DsChain *chain, const DsStart *start) {
    DsWorking *working = &chain->working;
    double standard = working->problem->standard_penalty;
    g_autofree bool *focus = g_new0(bool, working->problem->size);
    reset(working, start, FIRST_ROUTE_PENALTY * standard);
    const DsLinks *links = start->rebuilt ? NULL : start->links;
    g_autofree DsLinks *joined = !links && start->by_savings ? ds_savings_routes(working) : NULL;
    links = joined ? joined : links;
    load_routes(working, links);
    if (start->focused)
        mark_affected(working, start->set, focus);
    list_members(chain, focus);
    if (start->saves_vehicle)
        push_for_fewer_routes(working);
    if (start->repaired)
        ds_repair_routes(working, &chain->state.random);
    if (!links)
        ds_build_routes(working, &chain->state.random, start->strict);
    ds_set_penalties(working, FIRST_ROUTE_PENALTY * standard, FIRST_DEPOT_PENALTY * standard);
    if (links && !start->as_given)
        reassign_all(working);
}

void ds_chain_start(DsChain *chain, const DsStart *start) {
    const DsSearchProblem *problem = chain->working.problem;
    chain->state = (DsChainState){
        .random = ds_random_seeded(start->seed), .near_start = start->must_leave_start, .lenient = start->lenient};
    if (start->region > 0)
        load_best_exchange(chain, start);
    else
        load_whole(chain, start);
    for (int d = 0; d < problem->m; d++) {
        bool cheap = ds_problem_opening(problem, d) <= CHEAP_DEPOT * problem->short_edge;
        chain->working.depots[d].allowed |= ds_problem_usable(problem, d) && (start->any_depot || cheap);
    }
    ds_chain_ready(chain);
}
