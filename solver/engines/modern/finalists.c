#include "engines/modern/finalists.h"

#include "engines/modern/penalties.h"

enum { LEADERS_ADDED = DS_MOST_FINALISTS - MOST_SOLUTIONS };
#define LEADER_MARGIN 0.007
/* In short edges. */
#define CLEAR_GAIN 0.02

static void keep_finalist(DsModern *modern, int64_t index, const DsLinks *links, double cost, double penalty) {
    bool set[DS_MAX_DEPOTS];
    ds_links_depots(modern->problem, links, set);
    modern->state.finalists[index] = (DsFinalist){cost, penalty, ds_hash_depots(modern->problem, set)};
    memcpy(ds_finalist_links(modern, (int)index), links, sizeof(DsLinks) * modern->problem->size);
}

/* A graft that merely copies another finalist would cost the finalists their variety. */
static bool is_new(const DsModernState *state, double cost) {
    bool differs = true;
    for (int i = 0; i < state->n_finalists; i++)
        differs &= fabs(state->finalists[i].cost - cost) > 1e-11 * cost;
    return differs;
}

bool ds_finalists_offer(DsModern *modern, int index) {
    DsModernState *state = &modern->state;
    const DsChain *chain = modern->chains[index];
    double cost = chain->state.best_cost;
    bool is_exchange = state->kind == DS_ROUND_EXCHANGE;
    if (isinf(cost) || (is_exchange && (cost >= state->finalists[state->parents[index]].cost || !is_new(state, cost))))
        return false;
    double penalty = is_exchange ? state->finalists[state->parents[index]].penalty : ds_usual_penalty(&chain->working);
    double lowest = INFINITY;
    for (int i = 0; i < state->n_finalists; i++)
        lowest = fmin(lowest, state->finalists[i].cost);
    if (!is_exchange || cost < lowest - CLEAR_GAIN * modern->problem->short_edge)
        state->improved_at = state->progress;
    keep_finalist(modern, is_exchange ? state->parents[index] : state->n_finalists++, chain->best, cost, penalty);
    return true;
}

void ds_finalists_add_leaders(DsModern *modern) {
    DsModernState *state = &modern->state;
    const DsStanding *places = modern->standings.state.places;
    for (int place = 0; place < MIN(modern->standings.state.count, LEADERS_ADDED) && state->n_finalists > 0; place++)
        if (places[place].cost <= places[0].cost * (1 + LEADER_MARGIN) && is_new(state, places[place].cost))
            keep_finalist(modern, state->n_finalists++, ds_standings_links(&modern->standings, place),
                          places[place].cost, state->finalists[0].penalty);
}
