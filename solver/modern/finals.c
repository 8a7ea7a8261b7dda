/* The last rounds: the leading sets are annealed from hot, and the results then trade regions. */
#include "model/ranking.h"
#include "modern/field.h"

/* The semifinal's share is of the race, the final's of what is left; margins are above the leader's cost. */
#define SEMIFINAL_SHARE 0.35
#define SEMIFINAL_MARGIN 0.015
#define FINAL_SHARE 0.55
#define FINAL_MARGIN_PER_LANE 0.0007
/* A regrowth anneals a region from hot instead of taking it from a mate. */
#define REGROWTH_CHANCE 0.1
#define REGROWTH_HEAT 0.7
#define GRAFT_HEAT 0.15
enum { SEMIFINAL_LANES = 8, LARGEST_REGION = 100 };
/* In moves for each customer. */
enum { SEMIFINAL_MOVES = 150, REGROWTH_MOVES = 200, GRAFT_MOVES = 40, LEAST_MOVES_FOR_GRAFTS = 1000 };

static int count_contenders(const DsModern *modern, int most, double margin) {
    const DsStanding *places = modern->standings.state.places;
    int contenders = 1;
    while (contenders < MIN(modern->standings.state.count, most) &&
           places[contenders].cost <= places[0].cost * (1 + margin))
        contenders++;
    return contenders;
}

double ds_plan_semifinal_round(DsField *field) {
    DsModern *modern = field->modern;
    double length = SEMIFINAL_SHARE * modern->settings.values[DS_MODERN_RACE_SHARE];
    int contenders = count_contenders(
        modern,
        ds_lanes_for(length * ds_modern_pace(&modern->state), SEMIFINAL_MOVES * modern->ground.n, SEMIFINAL_LANES),
        SEMIFINAL_MARGIN);
    for (int i = 0; contenders > 1 && i < contenders + contenders % 2; i++)
        ds_field_enter(field, ds_placed_plan(modern, i % contenders), NULL)->fresh = true;
    return length * field->count / SEMIFINAL_LANES;
}

/* A long anneal beats several short ones, up to a point. Past it, more finalists pay, since grafts combine them. */
double ds_plan_final_round(DsField *field) {
    DsModern *modern = field->modern;
    double left = 1 - modern->state.progress, moves = left * ds_modern_pace(&modern->state), n = modern->ground.n;
    bool grafts_follow = modern->settings.values[DS_MODERN_GRAFT] != 0 && moves > LEAST_MOVES_FOR_GRAFTS * n &&
                         modern->state.kind < DS_ROUND_FINAL;
    double share = grafts_follow ? FINAL_SHARE : 1;
    int count = MAX(2, ds_lanes_for(moves * share, 15 * n * sqrt(n), DS_MOST_LANES));
    int contenders = count_contenders(modern, count / 2, FINAL_MARGIN_PER_LANE * count);
    for (int i = 0; i < count; i++) {
        DsEntry *entry = ds_field_enter(field, ds_placed_plan(modern, i % contenders), NULL);
        entry->prepaid = false;
        entry->fresh = true;
        /* Doing without a vehicle takes a tight packing that annealing seldom meets by chance, so some lanes are
         * pushed. */
        entry->leaner = count >= 4 && (i == contenders || i == 3 * contenders + 1);
    }
    return left * share;
}

static DsLinks *finalist_plan(const DsModern *modern, int index) {
    return modern->finalist_plans + (size_t)index * modern->ground.size;
}

/* Ever fewer of the best finalists are worked on, but all stay as mates. */
double ds_plan_graft_round(DsField *field) {
    DsModern *modern = field->modern;
    DsModernState *state = &modern->state;
    DsRanked order[DS_MOST_LANES];
    int count = state->n_finalists, n = modern->ground.n;
    if (count == 0 || modern->settings.values[DS_MODERN_GRAFT] == 0)
        return 0;
    for (int i = 0; i < count; i++)
        order[i] = (DsRanked){state->finalists[i].cost, i};
    ds_rank(order, count);
    double left = 1 - state->progress, pace = ds_modern_pace(state);
    int active = (int)ceil(count * fmin(1, left / 0.25)), lanes = MAX(2, active + active % 2);
    int region = 1 + (int)(fmin(LARGEST_REGION, 0.6 * n) * (0.3 + 0.7 * ds_random_unit(&state->random)));
    bool regrow = ds_random_unit(&state->random) < REGROWTH_CHANCE;
    for (int i = 0; i < lanes; i++) {
        int parent = state->parents[i] = order[i % active].item, mate = parent;
        for (int tries = 0;
             tries < 6 && (mate == parent || (tries < 5 && state->finalists[mate].key != state->finalists[parent].key));
             tries++)
            mate = ds_random_below(&state->random, count);
        DsEntry *entry = ds_field_enter(field, finalist_plan(modern, parent), NULL);
        entry->mate = regrow || mate == parent ? NULL : finalist_plan(modern, mate);
        entry->region = region;
        entry->price = state->finalists[parent].price;
        entry->prepaid = false;
    }
    state->round_heat = regrow ? REGROWTH_HEAT : GRAFT_HEAT;
    double length = lanes * fmax(region * (regrow ? REGROWTH_MOVES : GRAFT_MOVES), fmax(n / 4.0, pace / 20000)) / pace;
    return length > left / 1.5 ? left : length;
}

static void keep_finalist(DsModern *modern, int index, const DsLinks *plan, double cost, double price) {
    bool set[DS_MAX_DEPOTS];
    ds_plan_depots(&modern->ground, plan, set);
    modern->state.finalists[index].cost = cost;
    modern->state.finalists[index].price = price;
    modern->state.finalists[index].key = ds_set_key(&modern->ground, set);
    memcpy(finalist_plan(modern, index), plan, sizeof(DsLinks) * modern->ground.size);
}

/* A graft that merely copies another finalist would cost the finalists their variety. */
static bool improves_finalist(const DsModernState *state, int index, double cost) {
    bool is_new = true;
    for (int i = 0; i < state->n_finalists; i++)
        is_new &= fabs(state->finalists[i].cost - cost) > 1e-9 * cost;
    return is_new && cost < state->finalists[index].cost;
}

bool ds_finalists_offer(DsModern *modern, int lane) {
    DsModernState *state = &modern->state;
    const DsChain *chain = modern->lanes[lane];
    double cost = chain->state.best_cost;
    bool is_graft = state->kind == DS_ROUND_GRAFT;
    if (isinf(cost) || (is_graft && !improves_finalist(state, state->parents[lane], cost)))
        return false;
    keep_finalist(modern, is_graft ? state->parents[lane] : state->n_finalists++, chain->best, cost,
                  chain->layout.tour_price);
    return true;
}

void ds_finalists_add_leader(DsModern *modern) {
    DsModernState *state = &modern->state;
    if (state->n_finalists > 0 && state->n_finalists < DS_MOST_LANES)
        keep_finalist(modern, state->n_finalists++, ds_placed_plan(modern, 0), ds_standings_best(&modern->standings),
                      state->finalists[0].price);
}
