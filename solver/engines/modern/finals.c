/* The rounds that anneal the leading sets of depots from hot, and the one that ends a run with merged orders. */
#include "engines/modern/entrants.h"

/* The semifinal's share is of the race, the final's of what is left; margins are above the leader's cost. */
#define SEMIFINAL_SHARE 0.35
#define SEMIFINAL_MARGIN 0.015
#define FINAL_SHARE 0.4
#define FINAL_MARGIN_PER_CHAIN 0.0007
/* Two short anneals of one set differ by about this share over the square root of n. */
#define ANNEALING_NOISE 0.1
/* In moves for each customer. */
#define SEMIFINAL_MOVES 150
#define LEAST_MOVES_FOR_EXCHANGES 1000
/* A finalist wants this many moves times n to the power 1.5. */
#define FINALIST_MOVES 12
/* It gets no fewer moves than the first, and no more than the second times what it wants. */
#define SHORTEST_FINAL 2500
#define LONGEST_FINAL 1.7
/* The regions go on from where the descent left them unless the leader is cheaper by this share. */
#define QUICK_ANNEAL_MARGIN 0.002
/* As a share of T0. */
#define REFINE_HEAT 0.1

enum { SEMIFINAL_CHAINS = 8, CHAINS_WHILE_INFEASIBLE = 4, REFINE_TF_DIVISOR = 10 };
/* So few finalists do worse than one solution in two regions, if it has this many customers and routes. */
enum { FEW_FINALISTS = 8, LEAST_CUSTOMERS_FOR_TWO_REGIONS = 400, LEAST_ROUTES_FOR_TWO_REGIONS = 16 };

static int count_contenders(const DsModern *modern, int most, double margin) {
    const DsStanding *places = modern->standings.state.places;
    int contenders = 1;
    while (contenders < MIN(modern->standings.state.count, most) &&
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
    plan->continues = modern->standings.state.count > 0 &&
                      modern->state.gathered_cost < ds_standings_best(&modern->standings) * (1 + QUICK_ANNEAL_MARGIN);
}

/* Annealing seldom changes how many routes serve a cluster, so finalists get there in different ways, and grafts take
 * the best of each. Doing without a vehicle takes a tight packing that is seldom met by chance, so some are pushed. */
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

/* Where many depots could open, grafts gain by taking each part's depots from the finalist that chose best there. */
static bool prefers_regions(const DsModern *modern, int finalists) {
    if (ds_has_many_depots(modern) && finalists >= 2)
        return false;
    bool too_few = finalists <= FEW_FINALISTS && modern->state.kind < DS_ROUND_FINAL;
    return ds_suits_regions(modern) || (too_few && modern->problem->n >= LEAST_CUSTOMERS_FOR_TWO_REGIONS &&
                                        ds_needs_routes(modern, LEAST_ROUTES_FOR_TWO_REGIONS));
}

/* A long anneal beats several short ones, up to a point. Past it, more finalists pay, since grafts combine them. */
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
                       modern->standings.state.count > 0 ? SHORTEST_FINAL : moves * share / CHAINS_WHILE_INFEASIBLE);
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

/* Orders that stand next door to each other differ by far less than a short edge, so it ends colder. */
double ds_plan_refinement(DsRoundPlan *plan) {
    DsModern *modern = plan->modern;
    double width = modern->setup->address_width * modern->problem->rate / modern->problem->short_edge;
    if (ds_suits_regions(modern))
        add_in_regions(plan);
    for (int i = 0; i < 2 && !plan->in_regions; i++)
        ds_plan_add_chain(plan, ds_leader_links(modern, 0), NULL)->prepaid = false;
    modern->state.t0_factor = modern->standings.state.count > 0 ? REFINE_HEAT : 1;
    modern->state.tf_factor = width > 0 ? fmin(width / REFINE_TF_DIVISOR, 1) : 1;
    return 1 - modern->state.progress;
}
