#include "engines/modern/chain.h"

#include "engines/modern/move.h"
#include "engines/modern/penalties.h"

/* That a move starts where a limit is broken, if one is. */
#define VIOLATION_CHANCE 0.1
#define URGENT_VIOLATION_CHANCE 0.4

DsChain *ds_chain_new(const DsSearchProblem *problem) {
    DsChain *chain = g_new0(DsChain, 1);
    ds_working_init(&chain->working, problem);
    chain->best = g_new0(DsLinks, problem->size);
    chain->members = g_new0(int, problem->n);
    return chain;
}

void ds_chain_free(DsChain *chain) {
    ds_working_clear(&chain->working);
    g_free(chain->best);
    g_free(chain->members);
    g_free(chain);
}

void ds_chain_archive(DsChain *chain, DsArchive *archive) {
    ds_archive(archive, &chain->state, sizeof chain->state);
    ds_working_archive(&chain->working, archive);
    ds_archive(archive, chain->members, sizeof(int) * chain->state.n_members);
    if (isinf(chain->state.best_cost))
        return;
    int count = chain->state.n_members;
    g_autofree DsLinks *best = g_new(DsLinks, count);
    for (int i = 0; i < count; i++)
        best[i] = chain->best[chain->members[i]];
    ds_archive(archive, best, sizeof(DsLinks) * count);
    for (int i = 0; archive->in && i < count; i++)
        chain->best[chain->members[i]] = best[i];
}

/* INFINITY unless the present solution counts as a result. */
static inline double cost_as_result(const DsChain *chain) {
    const DsWorking *working = &chain->working;
    if (chain->state.near_start || working->totals.depots_abandoned > 0 || working->totals.depots_over > 0)
        return INFINITY;
    if (working->totals.routes_over == 0)
        return working->totals.cost;
    /* A banned leg that is only very long breaks no limit, and may be unavoidable. */
    if (!working->problem->has_big_m_legs || chain->state.was_feasible)
        return INFINITY;
    DsShownCost figures = ds_shown_cost(working);
    return figures.penalty == 0 ? figures.cost : INFINITY;
}

static inline bool is_below(double cost, double other) {
    return cost < other * (1 - 1e-12);
}

/* Only the links that changed since the last best are copied. */
static void keep_if_best(DsChain *chain, double cost) {
    DsWorking *working = &chain->working;
    if (!is_below(cost, chain->state.best_cost))
        return;
    chain->state.best_cost = cost;
    chain->state.was_feasible |= ds_working_feasible(working);
    while (working->n_relinked > 0) {
        int customer = working->relinked[--working->n_relinked];
        chain->best[customer] = working->visits[customer].links;
        working->is_relinked[customer] = false;
    }
}

void ds_chain_ready(DsChain *chain) {
    const DsSearchProblem *problem = chain->working.problem;
    DsFleet *fleet = &chain->working.fleet;
    double demand = 0;
    for (int i = 0; i < chain->state.n_members; i++)
        demand += problem->demand[chain->members[i]];
    /* Where vehicles are dear, a fleet that is too small would otherwise look cheap until penalties had frozen it. */
    fleet->fewest = MAX(fleet->fewest, (int)fmin(ceil(demand / problem->vehicle_limit), chain->state.n_members));
    fleet->refund = INFINITY;
    for (int d = 0; d < problem->m; d++)
        fleet->refund = fmin(fleet->refund, chain->working.depots[d].route_cost);
    fleet->customers = chain->state.n_members;
    chain->state.best_cost = INFINITY;
    chain->state.violator = DS_NONE;
    chain->state.until_adjustment = ds_penalty_period(chain);
    ds_working_recount(&chain->working);
    keep_if_best(chain, cost_as_result(chain));
}

static int choose_centre(const DsChain *chain, DsRandom *random) {
    const float *sparseness = chain->working.problem->sparseness;
    if (chain->state.violator != DS_NONE && !ds_working_feasible(&chain->working) &&
        ds_random_unit(random) < (ds_chain_is_urgent(chain) ? URGENT_VIOLATION_CHANCE : VIOLATION_CHANCE))
        return chain->state.violator;
    /* Customers that stand alone cost the most to serve, so they get more than their share of moves. */
    int one = chain->members[ds_random_below(random, chain->state.n_focus)];
    int other = chain->members[ds_random_below(random, chain->state.n_focus)];
    return (sparseness[other] > sparseness[one]) & ds_random_below(random, 2) ? other : one;
}

static void count_move(DsChainState *state, const DsMoveResult *result, unsigned events) {
    for (unsigned left = result->operators; left; left &= left - 1) {
        DsTally *tally = &state->tallies[__builtin_ctz(left)];
        tally->tried++;
        tally->accepted += result->accepted;
        tally->improving += result->delta < 0;
        tally->bests += (events & DS_EVENT_BEST) != 0;
    }
    state->worse_tried += result->delta > 0;
    state->worse_accepted += (events & DS_EVENT_WORSE) != 0;
    state->last_delta = result->delta;
    state->moves++;
}

unsigned ds_chain_move(DsChain *chain, const DsSettings *settings, unsigned explained, DsTranscript *transcript) {
    DsChainState *state = &chain->state;
    DsWorking *working = &chain->working;
    DsMoveRequest request = {settings->values, choose_centre(chain, &state->random)};
    request.random = (DsRandom){ds_random_bits(&state->random)};
    /* While it is hot, one temperature for all would leave sparse parts frozen as the clusters boil. */
    request.temperature = state->temperature * (1 + (working->problem->sparseness[request.centre] - 1) * state->heat);
    DsMoveResult result = ds_move(working, request, NULL);
    bool changes = result.accepted && !result.is_unchanged;
    double cost = changes ? cost_as_result(chain) : INFINITY;
    unsigned events = DS_EVENT_STEP;
    if (result.accepted)
        events |= DS_EVENT_ACCEPTED | (result.delta > 0 ? DS_EVENT_WORSE : 0) |
                  (is_below(cost, MIN(state->record, state->best_cost)) ? DS_EVENT_BEST : 0);
    if (G_UNLIKELY(events & explained)) {
        /* The transcript may go further than the move did, so the move is made once more after it. */
        ds_change_forget(working);
        ds_move(working, request, transcript);
        ds_change_forget(working);
        ds_move(working, request, NULL);
    }
    if (changes) {
        ds_change_commit(working);
        keep_if_best(chain, cost);
    } else {
        ds_change_undo(working);
    }
    count_move(state, &result, events);
    state->temperature *= state->cooling;
    if (--state->until_adjustment == 0)
        ds_adjust_penalties(chain);
    return events;
}
