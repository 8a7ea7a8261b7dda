/* Plans the rounds that improve the leading solutions. The results of the final are the finalists: a small population
 * that route exchanges then recombine. */
#include "engines/modern/rounds/plan.h"
#include "model/ranking.h"

static void keep_finalist(DsModern *modern, int64_t index, const DsLinks *links, double cost, double penalty) {
    bool set[DS_MAX_DEPOTS];
    ds_links_depots(modern->problem, links, set);
    modern->state.finalists[index] = (DsFinalist){cost, penalty, ds_hash_depots(modern->problem, set)};
    memcpy(ds_finalist_links(modern, (int)index), links, sizeof(DsLinks) * modern->problem->size);
}

/* Whether no finalist has this cost. Copies would rob the finalists of their variety. */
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
    const DsStanding *places = modern->state.standings.places;
    for (int place = 0; place < MIN(modern->state.standings.count, LEADERS_ADDED) && state->n_finalists > 0; place++)
        if (places[place].cost <= places[0].cost * (1 + LEADER_MARGIN) && is_new(state, places[place].cost))
            keep_finalist(modern, state->n_finalists++, ds_standings_links(modern, place), places[place].cost,
                          state->finalists[0].penalty);
}

static int count_contenders(const DsModern *modern, int most, double margin) {
    const DsStanding *places = modern->state.standings.places;
    int contenders = 1;
    while (contenders < MIN(modern->state.standings.count, most) &&
           places[contenders].cost <= places[0].cost * (1 + margin))
        contenders++;
    return contenders;
}

double ds_plan_semifinal(DsRoundPlan *plan) {
    DsModern *modern = plan->modern;
    double length = SEMIFINAL_SHARE * modern->settings.values[DS_MODERN_RACE_SHARE];
    int most =
        ds_chains_for(length * ds_modern_pace(&modern->state), SEMIFINAL_MOVES * modern->problem->n, SEMIFINAL_CHAINS);
    int contenders = count_contenders(modern, most, SEMIFINAL_MARGIN);
    for (int i = 0; contenders > 1 && i < contenders + contenders % 2; i++)
        ds_plan_add_chain(plan, ds_leader_links(modern, i % contenders), NULL)->must_leave_start = true;
    return length * plan->count / SEMIFINAL_CHAINS;
}

static void add_in_regions(DsRoundPlan *plan) {
    DsModern *modern = plan->modern;
    DsStart *start = ds_plan_add_chain(plan, ds_leader_links(modern, 0), NULL);
    start->prepaid = false;
    start->as_given = true;
    plan->in_regions = true;
    plan->continues = modern->state.standings.count > 0 &&
                      modern->state.gathered_cost < ds_standings_best(modern) * (1 + QUICK_ANNEAL_MARGIN);
}

/* Annealing seldom changes how many routes serve a cluster, so finalists start in different ways, and exchanges combine
 * their best parts. Some are pushed to save a vehicle, since so tight a packing is seldom found by chance. */
static void add_finalist(DsRoundPlan *plan, int place, int turn) {
    static const struct {
        bool rebuilt, lenient, saves_vehicle, pays_fixed_costs;
    } ways[] = {{0},
                {.rebuilt = true},
                {.lenient = true, .saves_vehicle = true},
                {.rebuilt = true, .lenient = true},
                {.saves_vehicle = true},
                {.rebuilt = true},
                {.lenient = true, .pays_fixed_costs = true},
                {.rebuilt = true, .lenient = true}};
    size_t way = (size_t)turn % G_N_ELEMENTS(ways);
    DsStart *start = ds_plan_add_chain(plan, ds_leader_links(plan->modern, place), NULL);
    start->prepaid = false;
    start->must_leave_start = true;
    start->rebuilt = ways[way].rebuilt;
    start->lenient = ways[way].lenient;
    start->saves_vehicle = ways[way].saves_vehicle;
    start->keeps_fixed_costs = !ways[way].pays_fixed_costs;
}

/* With many depots, finalists beat regions, since exchanges can take each area's depots from whichever chose best
 * there. */
static bool prefers_regions(const DsModern *modern, int finalists) {
    if (ds_has_many_depots(modern) && finalists >= 2)
        return false;
    bool too_few = finalists <= FEW_FINALISTS && modern->state.kind < DS_ROUND_FINAL;
    return ds_suits_regions(modern) || (too_few && modern->problem->n >= LEAST_CUSTOMERS_FOR_TWO_REGIONS &&
                                        ds_needs_routes(modern, LEAST_ROUTES_FOR_TWO_REGIONS));
}

/* One long anneal beats several short ones, up to a length. Beyond it, more finalists pay, since exchanges combine
 * them. */
double ds_plan_final(DsRoundPlan *plan) {
    DsModern *modern = plan->modern;
    double left = modern->state.horizon - modern->state.progress;
    double moves = left * ds_modern_pace(&modern->state);
    double n = modern->problem->n;
    bool exchanges_follow =
        modern->settings.values[DS_MODERN_ROUTE_EXCHANGE] != 0 && moves > LEAST_MOVES_FOR_EXCHANGES * n;
    double share = exchanges_follow ? FINAL_SHARE : 1;
    /* While nothing is feasible, penalties need time to rise. */
    double each = fmax(FINALIST_MOVES * n * sqrt(n),
                       modern->state.standings.count > 0 ? SHORTEST_FINAL : moves * share / CHAINS_WHILE_INFEASIBLE);
    int count = ds_chains_for(moves * share, each, MOST_SOLUTIONS);
    if (prefers_regions(modern, count)) {
        add_in_regions(plan);
        return left;
    }
    count = MAX(count, 2);
    int contenders =
        count_contenders(modern, count / 2, fmin(FINAL_MARGIN_PER_CHAIN * count, ANNEALING_NOISE / sqrt(n)));
    for (int i = 0; i < count; i++)
        add_finalist(plan, i % contenders, i < contenders ? 0 : 1 + i - contenders);
    return exchanges_follow ? left * fmin(share, count * LONGEST_FINAL * each / moves) : left;
}

/* Anneals the orders separately. Orders next door are far closer than a short edge, so the round ends colder than
 * usual. */
double ds_plan_refinement(DsRoundPlan *plan) {
    DsModern *modern = plan->modern;
    double width = modern->setup->address_width * modern->problem->rate / modern->problem->short_edge;
    if (ds_suits_regions(modern))
        add_in_regions(plan);
    for (int i = 0; i < 2 && !plan->in_regions; i++)
        ds_plan_add_chain(plan, ds_leader_links(modern, 0), NULL)->prepaid = false;
    modern->state.t0_factor = modern->state.standings.count > 0 ? REFINE_HEAT : 1;
    modern->state.tf_factor = width > 0 ? fmin(width / REFINE_TF_DIVISOR, 1) : 1;
    return 1 - modern->state.progress;
}

/* Another finalist, with the same depots if a few draws find one. */
static int choose_donor(DsModernState *state, int parent) {
    int donor = parent;
    for (int tries = 1; tries <= DONORS_TRIED; tries++) {
        if (donor != parent && (tries == DONORS_TRIED || state->finalists[donor].key == state->finalists[parent].key))
            break;
        donor = ds_random_below(&state->random, (int)state->n_finalists);
    }
    return donor;
}

/* Finalists grow alike. Once exchanges gain nothing, a new final does better, if there is time for one. */
static bool has_stalled(const DsModern *modern) {
    const DsModernState *state = &modern->state;
    double n = modern->problem->n;
    double pace = ds_modern_pace(state);
    return (state->progress - state->improved_at) * pace > STALLED_MOVES * n &&
           (state->horizon - state->progress) * pace > LEAST_MOVES_FOR_ANOTHER_FINAL * n * sqrt(n);
}

/* Towards the end only the best finalists are improved, but all of them remain donors. */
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
    /* Starting a chain must stay a small part of its work. */
    double fewest = fmax(n / 4.0, pace / MOST_EXCHANGE_ROUNDS);
    double each = fmax(region * (reheat ? REHEAT_MOVES : EXCHANGE_MOVES), fewest);
    double length = chains * each / pace;
    return length > left / 1.5 ? left : length;
}
