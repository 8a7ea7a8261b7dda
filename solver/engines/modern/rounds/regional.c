/* Decides when a solution in regions is gathered and divided anew, and into how many. */
#include "engines/modern/rounds/rounds.h"

static void divide(DsModern *modern, bool short_of_room, int threads) {
    DsModernState *state = &modern->state;
    int n = modern->problem->n;
    int routes = 0;
    for (int c = modern->problem->m; c < modern->problem->size; c++)
        routes += ds_starts_route(modern->problem, modern->regions.links, c);
    state->n_chains = ds_regions_wanted(n, routes);
    if (short_of_room && ds_chain_is_awaited(modern->chains[0]))
        state->n_chains = MIN(state->n_chains, MOST_REGIONS_SHORT_OF_ROOM);
    state->shown = 0;
    for (int i = 0; i < state->n_chains; i++)
        ds_modern_chain(modern, i);
    bool paired = short_of_room && routes >= 2 * state->n_chains && ds_random_unit(&state->random) < PAIRING_CHANCE;
    ds_regions_divide(&modern->regions, modern->chains, state->n_chains, paired, &state->random, modern->workers,
                      threads);
    state->divided_at = state->moves;
}

/* With hundreds of full depots, the regions are seldom all feasible at once. A repaired copy gives a result
 * meanwhile. */
static void offer_repaired(DsModern *modern) {
    bool set[DS_MAX_DEPOTS];
    ds_problem_usable_depots(modern->problem, set);
    DsChain *copy = ds_chain_new(modern->problem);
    ds_chain_start(copy, &(DsStart){.links = modern->regions.links,
                                    .set = set,
                                    .as_given = true,
                                    .repaired = true,
                                    .seed = ds_random_bits(&modern->state.random)});
    if (isfinite(copy->state.best_cost))
        ds_standings_offer(modern, copy->best, copy->state.best_cost);
    ds_chain_free(copy);
}

void ds_regional_gather(DsModern *modern) {
    DsModernState *state = &modern->state;
    double best = ds_regions_best_cost(modern);
    if (best < ds_standings_best(modern)) {
        ds_regions_store_best(modern, modern->regions.links);
        ds_standings_offer(modern, modern->regions.links, best);
    }
    ds_modern_collect_tallies(modern);
    state->gathered_cost = ds_regions_gather(&modern->regions, modern->chains, state->n_chains);
    if (isinf(best) && state->gathered_cost < ds_standings_best(modern) * (1 - WORTH_REPAIRING))
        offer_repaired(modern);
}

/* A region that lacks capacity can shed load only when the borders move, so they move faster when a result is due. */
bool ds_regional_is_due(const DsModern *modern) {
    const DsModernState *state = &modern->state;
    double n = modern->problem->n;
    double round_moves = (state->round_to - state->round_from) * ds_modern_pace(state);
    double interval = CLAMP(round_moves / FEWEST_DIVISIONS, n, MOVES_PER_DIVISION * n);
    if (ds_chain_is_awaited(modern->chains[0]))
        interval = fmin(interval, URGENT_MOVES_PER_DIVISION * n);
    return (double)(state->moves - state->divided_at) >= interval;
}

void ds_regional_divide_anew(DsModern *modern, int threads) {
    bool short_of_room = false;
    for (int i = 0; i < modern->state.n_chains; i++)
        short_of_room |= ds_working_spare_capacity(&modern->chains[i]->working) < 0;
    ds_regional_gather(modern);
    divide(modern, short_of_room, threads);
}

void ds_regional_begin(DsModern *modern, bool continues, int threads) {
    if (!continues)
        modern->state.gathered_cost = ds_regions_gather(&modern->regions, modern->chains, 1);
    divide(modern, false, threads);
}
