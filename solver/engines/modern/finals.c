/* The rounds that anneal the leading sets of depots from hot, and the one that ends a run with merged orders. */
#include "engines/modern/entrants.h"

/* The semifinal's share is of the race, the final's of what is left; margins are above the leader's cost. */
#define SEMIFINAL_SHARE 0.35
#define SEMIFINAL_MARGIN 0.015
#define FINAL_SHARE 0.4
#define FINAL_MARGIN_PER_CHAIN 0.0007
/* Two short anneals of one set differ by about this share over the square root of n. */
#define LUCK 0.1
/* In moves for each customer. */
#define SEMIFINAL_MOVES 150
#define LEAST_MOVES_FOR_GRAFTS 1000
/* A finalist wants this many moves times n to the power 1.5. */
#define FINALIST_MOVES 12
/* It gets no fewer moves than the first, and no more than the second times what it wants. */
#define SHORTEST_FINAL 2500
#define LONGEST_FINAL 1.7
/* The regions go on from where the descent left them unless the leader is cheaper by this share. */
#define DESCENT_MARGIN 0.002
/* As a share of T0. */
#define REFINE_HEAT 0.1

enum { SEMIFINAL_CHAINS = 8, CHAINS_WHILE_INFEASIBLE = 4, TEMPERATURES_PER_ADDRESS = 10 };
/* So few finalists do worse than one solution in two regions, if it has this many customers and routes. */
enum { FEW_FINALISTS = 8, LEAST_CUSTOMERS_HALVED = 400, LEAST_ROUTES_HALVED = 16 };

static int count_contenders(const DsModern *modern, int most, double margin) {
    const DsStanding *places = modern->standings.state.places;
    int contenders = 1;
    while (contenders < MIN(modern->standings.state.count, most) &&
           places[contenders].cost <= places[0].cost * (1 + margin))
        contenders++;
    return contenders;
}

double ds_plan_semifinal_round(DsEntrants *entrants) {
    DsModern *modern = entrants->modern;
    double length = SEMIFINAL_SHARE * modern->settings.values[DS_MODERN_RACE_SHARE];
    int most =
        ds_chains_for(length * ds_modern_pace(&modern->state), SEMIFINAL_MOVES * modern->problem->n, SEMIFINAL_CHAINS);
    int contenders = count_contenders(modern, most, SEMIFINAL_MARGIN);
    for (int i = 0; contenders > 1 && i < contenders + contenders % 2; i++)
        ds_enter(entrants, ds_placed_links(modern, i % contenders), NULL)->fresh = true;
    return length * entrants->count / SEMIFINAL_CHAINS;
}

static void enter_in_regions(DsEntrants *entrants) {
    DsModern *modern = entrants->modern;
    DsStart *start = ds_enter(entrants, ds_placed_links(modern, 0), NULL);
    start->prepaid = false;
    start->as_given = true;
    entrants->in_regions = true;
    entrants->goes_on = modern->standings.state.count > 0 &&
                        modern->state.gathered_cost < ds_standings_best(&modern->standings) * (1 + DESCENT_MARGIN);
}

/* Annealing seldom changes how many routes serve a cluster, so finalists get there in different ways, and grafts take
 * the best of each. Doing without a vehicle takes a tight packing that is seldom met by chance, so some are pushed. */
static void enter_finalist(DsEntrants *entrants, int place, int turn) {
    static const struct {
        bool rebuilt, lenient, leaner, unsettled;
    } ways[] = {{0},
                {.rebuilt = true},
                {.lenient = true, .leaner = true},
                {.rebuilt = true, .lenient = true},
                {.leaner = true},
                {.rebuilt = true},
                {.lenient = true, .unsettled = true},
                {.rebuilt = true, .lenient = true}};
    size_t way = (size_t)turn % G_N_ELEMENTS(ways);
    DsStart *start = ds_enter(entrants, ds_placed_links(entrants->modern, place), NULL);
    start->prepaid = false;
    start->fresh = true;
    start->rebuilt = ways[way].rebuilt;
    start->lenient = ways[way].lenient;
    start->leaner = ways[way].leaner;
    start->settled = !ways[way].unsettled;
}

/* Where many depots could open, grafts gain by taking each part's depots from the finalist that chose best there. */
static bool prefers_regions(const DsModern *modern, int finalists) {
    if (ds_has_many_depots(modern) && finalists >= 2)
        return false;
    bool too_few = finalists <= FEW_FINALISTS && modern->state.kind < DS_ROUND_FINAL;
    return ds_suits_regions(modern) ||
           (too_few && modern->problem->n >= LEAST_CUSTOMERS_HALVED && ds_needs_routes(modern, LEAST_ROUTES_HALVED));
}

/* A long anneal beats several short ones, up to a point. Past it, more finalists pay, since grafts combine them. */
double ds_plan_final_round(DsEntrants *entrants) {
    DsModern *modern = entrants->modern;
    double left = modern->state.horizon - modern->state.progress;
    double moves = left * ds_modern_pace(&modern->state);
    double n = modern->problem->n;
    bool grafts_follow = modern->settings.values[DS_MODERN_GRAFT] != 0 && moves > LEAST_MOVES_FOR_GRAFTS * n;
    double share = grafts_follow ? FINAL_SHARE : 1;
    /* While nothing is feasible, penalties need time to rise. */
    double each = fmax(FINALIST_MOVES * n * sqrt(n),
                       modern->standings.state.count > 0 ? SHORTEST_FINAL : moves * share / CHAINS_WHILE_INFEASIBLE);
    int count = ds_chains_for(moves * share, each, DS_MOST_RACERS);
    if (prefers_regions(modern, count)) {
        enter_in_regions(entrants);
        return left;
    }
    count = MAX(count, 2);
    int contenders = count_contenders(modern, count / 2, fmin(FINAL_MARGIN_PER_CHAIN * count, LUCK / sqrt(n)));
    for (int i = 0; i < count; i++)
        enter_finalist(entrants, i % contenders, i < contenders ? 0 : 1 + i - contenders);
    return grafts_follow ? left * fmin(share, count * LONGEST_FINAL * each / moves) : left;
}

/* Orders that stand next door to each other differ by far less than a short edge, so it ends colder. */
double ds_plan_refine_round(DsEntrants *entrants) {
    DsModern *modern = entrants->modern;
    double width = modern->setup->address_width * modern->problem->rate / modern->problem->short_edge;
    if (ds_suits_regions(modern))
        enter_in_regions(entrants);
    for (int i = 0; i < 2 && !entrants->in_regions; i++)
        ds_enter(entrants, ds_placed_links(modern, 0), NULL)->prepaid = false;
    modern->state.round_heat = modern->standings.state.count > 0 ? REFINE_HEAT : 1;
    modern->state.round_chill = width > 0 ? fmin(width / TEMPERATURES_PER_ADDRESS, 1) : 1;
    return 1 - modern->state.progress;
}
