/* After a final, the finalists trade regions, round after round. */
#include "engines/modern/entrants.h"
#include "engines/modern/finalists.h"
#include "model/ranking.h"

/* A regrowth anneals a region from hot instead of taking it from a mate. */
#define REHEAT_CHANCE 0.05
/* As shares of T0. */
#define REHEAT_HEAT 0.7
#define EXCHANGE_HEAT 0.15
/* In moves for each customer of the region. */
#define REHEAT_MOVES 200
#define EXCHANGE_MOVES 25
/* A region has at most this many customers, and this share of all; the smallest has this share of that. */
#define LARGEST_EXCHANGE 100
#define LARGEST_EXCHANGE_SHARE 0.6
#define SMALLEST_EXCHANGE 0.3
/* The finalists that are worked on dwindle over this last share of the run. */
#define NARROWING_SHARE 0.25
/* Times n, and times n to the power 1.5. */
#define STALLED_MOVES 1000
#define LEAST_MOVES_FOR_ANOTHER_FINAL 200

enum { DONORS_TRIED = 6, FEWEST_EXCHANGES = 4, MOST_EXCHANGE_ROUNDS = 20000 };

/* Another finalist, with the same depots if one is soon found. */
static int choose_donor(DsModernState *state, int parent) {
    int donor = parent;
    for (int tries = 1; tries <= DONORS_TRIED; tries++) {
        if (donor != parent && (tries == DONORS_TRIED || state->finalists[donor].key == state->finalists[parent].key))
            break;
        donor = ds_random_below(&state->random, (int)state->n_finalists);
    }
    return donor;
}

/* Finalists grow alike. If there is time for new ones, they do better than more grafts. */
static bool has_stalled(const DsModern *modern) {
    const DsModernState *state = &modern->state;
    double n = modern->problem->n;
    double pace = ds_modern_pace(state);
    return (state->progress - state->improved_at) * pace > STALLED_MOVES * n &&
           (state->horizon - state->progress) * pace > LEAST_MOVES_FOR_ANOTHER_FINAL * n * sqrt(n);
}

/* Ever fewer of the best finalists are worked on, but all stay as mates. */
double ds_plan_exchanges(DsRoundPlan *plan) {
    DsModern *modern = plan->modern;
    DsModernState *state = &modern->state;
    DsRanked order[DS_MOST_FINALISTS];
    int count = (int)state->n_finalists;
    int n = modern->problem->n;
    if (count == 0 || modern->settings.values[DS_MODERN_ROUTE_EXCHANGE] == 0)
        return 0;
    for (int i = 0; i < count; i++)
        order[i] = (DsRanked){state->finalists[i].cost, i};
    ds_rank(order, count);
    double left = state->horizon - state->progress;
    double pace = ds_modern_pace(state);
    if (has_stalled(modern))
        return 0;
    int active = (int)ceil(MIN(count, MOST_SOLUTIONS) * fmin(1, left / NARROWING_SHARE));
    int chains = MAX(FEWEST_EXCHANGES, active + active % 2);
    double size = SMALLEST_EXCHANGE + (1 - SMALLEST_EXCHANGE) * ds_random_unit(&state->random);
    int region = 1 + (int)(fmin(LARGEST_EXCHANGE, LARGEST_EXCHANGE_SHARE * n) * size);
    bool reheat = ds_random_unit(&state->random) < REHEAT_CHANCE;
    for (int i = 0; i < chains; i++) {
        int parent = state->parents[i] = order[i % active].item;
        int donor = choose_donor(state, parent);
        DsStart *start = ds_plan_add_chain(plan, ds_finalist_links(modern, parent), NULL);
        start->donor = reheat || donor == parent ? NULL : ds_finalist_links(modern, donor);
        start->region = region;
        start->keeps_fixed_costs = !reheat;
        start->lenient = reheat && i % 2;
        start->cost = state->finalists[parent].cost;
        start->penalty = state->finalists[parent].penalty;
        start->prepaid = false;
    }
    state->t0_factor = reheat ? REHEAT_HEAT : EXCHANGE_HEAT;
    double fewest =
        fmax(n / 4.0, pace / MOST_EXCHANGE_ROUNDS); /* so that starting a chain is a small part of its work */
    double each = fmax(region * (reheat ? REHEAT_MOVES : EXCHANGE_MOVES), fewest);
    double length = chains * each / pace;
    return length > left / 1.5 ? left : length;
}
