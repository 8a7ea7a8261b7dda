#include "engines/modern/rounds/state.h"

#include "model/evaluation.h"
#include "model/summary.h"

void ds_standings_init(DsStandings *standings, const DsSearchProblem *problem) {
    *standings = (DsStandings){.problem = problem, .links = g_new0(DsLinks, (size_t)STANDINGS_SIZE * problem->size)};
}

void ds_standings_clear(DsStandings *standings) {
    g_free(standings->links);
}

void ds_standings_empty(DsStandings *standings) {
    memset(&standings->state, 0, sizeof standings->state);
}

void ds_standings_archive(DsStandings *standings, DsArchive *archive) {
    ds_archive(archive, &standings->state, sizeof standings->state);
    for (int place = 0; place < standings->state.count; place++)
        ds_archive_links(archive, standings->problem, ds_standings_links(standings, place));
}

void ds_standings_offer(DsStandings *standings, const DsLinks *links, double cost) {
    DsStanding *places = standings->state.places;
    bool set[DS_MAX_DEPOTS];
    ds_links_depots(standings->problem, links, set);
    uint64_t key = ds_hash_depots(standings->problem, set);
    int at = 0;
    while (at < standings->state.count && places[at].key != key)
        at++;
    if (at == STANDINGS_SIZE)
        at--;
    else if (at == standings->state.count)
        places[standings->state.count++] = (DsStanding){key, INFINITY, at};

    if (cost >= places[at].cost)
        return;
    DsStanding place = {key, cost, places[at].slot};
    for (; at > 0 && places[at - 1].cost > cost; at--)
        places[at] = places[at - 1];
    places[at] = place;
    memcpy(ds_standings_links(standings, at), links, sizeof(DsLinks) * standings->problem->size);
}

/* Depots or vehicles that are this full leave few ways to pack them. */
#define NEARLY_FULL 0.97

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

/* `links` gets where it is kept, or NULL if it is spread over the regions. */
static double find_best(const DsModern *modern, const DsLinks **links) {
    double cost = ds_standings_best(&modern->standings);
    *links = isfinite(cost) ? ds_standings_links(&modern->standings, 0) : NULL;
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

/* The solution that `count` chains have between them. */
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
    if (modern->standings.state.count > 0)
        return;
    if (modern->state.in_regions)
        offer_closest(modern, modern->chains, modern->state.n_chains);
    for (int i = 0; !modern->state.in_regions && i < modern->state.n_chains; i++)
        offer_closest(modern, &modern->chains[i], 1);
}

static const char *advise(const DsInstance *instance, const DsSolution *closest, const DsEvaluation *evaluation) {
    DsSummary summary = ds_summarise(instance);
    const DsViolation *first = &g_array_index(evaluation->violations, DsViolation, 0);
    if (evaluation->blocked_legs > 0)
        return _("Try a longer run, or give more of the missing legs a distance.");
    if (first->route >= 0 &&
        ds_route_load(instance, closest, first->route) <= ds_load_limit(instance->vehicle_capacity))
        return _("Try a longer run, a longer limit on a route's duration, or more vehicles.");
    if (summary.demand > NEARLY_FULL * summary.capacity)
        return _("The depots and their vehicles have hardly any room to spare: try a longer run, or a little more "
                 "capacity.");
    return _("Try a longer run, more or larger vehicles, or larger depots.");
}

char *ds_modern_describe_closest(const DsModern *modern) {
    g_autoptr(DsSolution) closest = ds_links_to_solution(modern->problem, modern->closest);
    g_autoptr(DsEvaluation) evaluation = ds_evaluate(modern->instance, closest);
    if (evaluation->feasible)
        return NULL;
    const char *fault = g_array_index(evaluation->violations, DsViolation, 0).message;
    const char *advice = advise(modern->instance, closest, evaluation);
    if (evaluation->violations->len == 1)
        return g_strdup_printf(_("Nothing feasible so far. The closest solution has one fault: %s. %s"), fault, advice);
    return g_strdup_printf(_("Nothing feasible so far. The closest solution has %u faults, the first being: %s. %s"),
                           evaluation->violations->len, fault, advice);
}
