/* After a final, the finalists trade regions, round after round. */
#include "engines/modern/entrants.h"
#include "engines/modern/finalists.h"
#include "model/ranking.h"

/* A regrowth anneals a region from hot instead of taking it from a mate. */
#define REGROWTH_CHANCE 0.05
/* As shares of T0. */
#define REGROWTH_HEAT 0.7
#define GRAFT_HEAT 0.15
/* In moves for each customer of the region. */
#define REGROWTH_MOVES 200
#define GRAFT_MOVES 25
/* A region has at most this many customers, and this share of all; the smallest has this share of that. */
#define LARGEST_REGION 100
#define LARGEST_SHARE 0.6
#define SMALLEST_SIZE 0.3
/* The finalists that are worked on dwindle over this last share of the run. */
#define DWINDLING_SHARE 0.25
/* Times n, and times n to the power 1.5. */
#define STALLED_MOVES 1000
#define LEAST_MOVES_FOR_ANOTHER_FINAL 200

enum { MATES_TRIED = 6, FEWEST_GRAFTS = 4, MOST_GRAFT_ROUNDS = 20000 };

/* Another finalist, with the same depots if one is soon found. */
static int choose_mate(DsModernState *state, int parent) {
    int mate = parent;
    for (int tries = 1; tries <= MATES_TRIED; tries++) {
        if (mate != parent && (tries == MATES_TRIED || state->finalists[mate].key == state->finalists[parent].key))
            break;
        mate = ds_random_below(&state->random, (int)state->n_finalists);
    }
    return mate;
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
double ds_plan_graft_round(DsEntrants *entrants) {
    DsModern *modern = entrants->modern;
    DsModernState *state = &modern->state;
    DsRanked order[DS_MOST_FINALISTS];
    int count = (int)state->n_finalists;
    int n = modern->problem->n;
    if (count == 0 || modern->settings.values[DS_MODERN_GRAFT] == 0)
        return 0;
    for (int i = 0; i < count; i++)
        order[i] = (DsRanked){state->finalists[i].cost, i};
    ds_rank(order, count);
    double left = state->horizon - state->progress;
    double pace = ds_modern_pace(state);
    if (has_stalled(modern))
        return 0;
    int active = (int)ceil(MIN(count, DS_MOST_RACERS) * fmin(1, left / DWINDLING_SHARE));
    int chains = MAX(FEWEST_GRAFTS, active + active % 2);
    double size = SMALLEST_SIZE + (1 - SMALLEST_SIZE) * ds_random_unit(&state->random);
    int region = 1 + (int)(fmin(LARGEST_REGION, LARGEST_SHARE * n) * size);
    bool regrow = ds_random_unit(&state->random) < REGROWTH_CHANCE;
    for (int i = 0; i < chains; i++) {
        int parent = state->parents[i] = order[i % active].item;
        int mate = choose_mate(state, parent);
        DsStart *start = ds_enter(entrants, ds_finalist_links(modern, parent), NULL);
        start->mate = regrow || mate == parent ? NULL : ds_finalist_links(modern, mate);
        start->region = region;
        start->settled = !regrow;
        start->lenient = regrow && i % 2;
        start->cost = state->finalists[parent].cost;
        start->penalty = state->finalists[parent].penalty;
        start->prepaid = false;
    }
    state->round_heat = regrow ? REGROWTH_HEAT : GRAFT_HEAT;
    double fewest = fmax(n / 4.0, pace / MOST_GRAFT_ROUNDS); /* so that starting a chain is a small part of its work */
    double each = fmax(region * (regrow ? REGROWTH_MOVES : GRAFT_MOVES), fewest);
    double length = chains * each / pace;
    return length > left / 1.5 ? left : length;
}
