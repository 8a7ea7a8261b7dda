/* Keeps the standings, and finds the run's best solution, or the one closest to being feasible. */
#include "engines/modern/rounds/state.h"

DsChain *ds_modern_chain(DsModern *modern, int index) {
    if (!modern->chains[index])
        modern->chains[index] = ds_chain_new(modern->problem);
    return modern->chains[index];
}

void ds_modern_collect_tallies(DsModern *modern) {
    for (int i = 0; i < modern->state.n_chains; i++) {
        DsTally *tallies = modern->chains[i]->state.tallies;
        for (int op = 0; op < DS_MODERN_N_OPERATORS; op++)
            ds_tally_add(&modern->state.tallies[op], &tallies[op]);
        memset(tallies, 0, sizeof(DsTally) * DS_MODERN_N_OPERATORS);
    }
}

void ds_modern_use_problem(DsModern *modern, const DsSearchProblem *problem) {
    for (int i = 0; i < DS_MOST_CHAINS && problem != modern->problem; i++)
        g_clear_pointer(&modern->chains[i], ds_chain_free);
    modern->problem = problem;
}

void ds_standings_offer(DsModern *modern, const DsLinks *links, double cost) {
    DsStandings *standings = &modern->state.standings;
    DsStanding *places = standings->places;
    bool set[DS_MAX_DEPOTS];
    ds_links_depots(modern->problem, links, set);
    uint64_t key = ds_hash_depots(modern->problem, set);
    int at = 0;
    while (at < standings->count && places[at].key != key)
        at++;
    if (at == STANDINGS_SIZE)
        at--;
    else if (at == standings->count)
        places[standings->count++] = (DsStanding){key, INFINITY, at};
    if (cost >= places[at].cost)
        return;
    DsStanding place = {key, cost, places[at].slot};
    for (; at > 0 && places[at - 1].cost > cost; at--)
        places[at] = places[at - 1];
    places[at] = place;
    memcpy(ds_standings_links(modern, at), links, sizeof(DsLinks) * modern->problem->size);
}

double ds_regions_best_cost(const DsModern *modern) {
    double cost = 0;
    for (int i = 0; i < modern->state.n_chains; i++)
        cost += modern->chains[i]->state.best_cost;
    return cost;
}

void ds_regions_store_best(const DsModern *modern, DsLinks *links) {
    for (int i = 0; i < modern->state.n_chains; i++) {
        const DsChain *chain = modern->chains[i];
        for (int k = 0; k < chain->state.n_members; k++)
            links[chain->members[k]] = chain->best[chain->members[k]];
    }
}

/* The best may be in the standings or in a chain. `links` gets it, or NULL if it is spread over the regions. */
static double find_best(const DsModern *modern, const DsLinks **links) {
    double cost = ds_standings_best(modern);
    *links = isfinite(cost) ? ds_standings_links(modern, 0) : NULL;
    if (modern->state.in_regions) {
        *links = ds_regions_best_cost(modern) < cost ? NULL : *links;
        return fmin(cost, ds_regions_best_cost(modern));
    }
    for (int i = 0; i < modern->state.n_chains; i++) {
        if (modern->chains[i]->state.best_cost >= cost)
            continue;
        cost = modern->chains[i]->state.best_cost;
        *links = modern->chains[i]->best;
    }
    return cost;
}

double ds_modern_best_cost(const DsModern *modern) {
    const DsLinks *links = NULL;
    if (modern->state.kind == DS_ROUND_SETUP)
        return modern->start_is_feasible ? modern->start_cost : INFINITY;
    return find_best(modern, &links);
}

DsSolution *ds_modern_best_solution(const DsModern *modern) {
    const DsLinks *links = NULL;
    if (modern->state.kind == DS_ROUND_SETUP)
        return modern->start_is_feasible ? ds_solution_ref(modern->start) : NULL;
    if (isinf(find_best(modern, &links)))
        return NULL;
    g_autofree DsLinks *joined = links ? NULL : g_new(DsLinks, modern->problem->size);
    if (joined)
        ds_regions_store_best(modern, joined);
    g_autoptr(DsSolution) best = ds_links_to_solution(modern->problem, links ? links : joined);
    return ds_solution_by_depot(best);
}

static double excess_of(const DsWorking *working) {
    const DsSearchProblem *problem = working->problem;
    double excess = 0;
    for (int slot = 0; slot < working->totals.n_slots; slot++) {
        const DsRouteState *route = &working->routes[slot].now;
        excess += ds_route_excess(problem, route) + problem->mean_demand * route->banned;
    }
    for (int d = 0; d < problem->m; d++)
        excess += ds_depot_excess(problem, &working->depots[d], working->depots[d].load, working->depots[d].routes);
    return excess;
}

/* Offers the one solution that these chains make together. */
static void offer_closest(DsModern *modern, DsChain *const *chains, int count) {
    double excess = 0;
    for (int i = 0; i < count; i++)
        excess += excess_of(&chains[i]->working);
    if (excess >= modern->state.closest_excess)
        return;
    modern->state.closest_excess = excess;
    for (int i = 0; i < count; i++)
        ds_working_store(&chains[i]->working, modern->closest);
}

void ds_modern_note_closest(DsModern *modern) {
    if (modern->state.standings.count > 0)
        return;
    if (modern->state.in_regions)
        offer_closest(modern, modern->chains, modern->state.n_chains);
    for (int i = 0; !modern->state.in_regions && i < modern->state.n_chains; i++)
        offer_closest(modern, &modern->chains[i], 1);
}
