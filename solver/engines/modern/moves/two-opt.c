/* Cuts two legs and joins their ends the other way: 2-opt within a route, and 2-opt* between two. Ruin and recreate
 * cannot make such a change to long routes, but it can repair the loads afterwards. */
#include "engines/modern/moves/operators.h"

/* A cut in a route, after its first `head` customers. */
typedef struct {
    int slot, head;
} Cut;

typedef struct {
    Cut a, b;
    bool crossed; /* the heads are joined, and so are the tails; otherwise each head gets the other's tail */
    int neighbour;
    double score;
} Choice;

static inline double head_load(const DsWorking *working, Cut cut) {
    return cut.head > 0 ? working->visits[working->routes[cut.slot].stops.nodes[cut.head]].load_so_far : 0;
}

static inline double overload_after(const DsWorking *working, Cut a, Cut b, bool crossed) {
    double load_a = working->routes[a.slot].now.load;
    double load_b = working->routes[b.slot].now.load;
    double first = head_load(working, a) + (crossed ? head_load(working, b) : load_b - head_load(working, b));
    return MAX(first, load_a + load_b - first) - working->problem->vehicle_limit;
}

static inline double priced(const DsSearchProblem *problem, float leg, double penalty) {
    return problem->metric.weight * fabsf(leg) + (leg < 0 ? ds_ban_price(&problem->metric, (float)penalty) : 0);
}

static inline void consider(const DsWorking *working, Choice choice, Choice *best) {
    const DsSearchProblem *problem = working->problem;
    const DsWorkingRoute *a = &working->routes[choice.a.slot];
    const DsWorkingRoute *b = &working->routes[choice.b.slot];
    if (a != b && overload_after(working, choice.a, choice.b, choice.crossed) > TWO_OPT_OVERLOAD * problem->mean_demand)
        return;
    const int *at_a = a->stops.nodes + choice.a.head;
    const int *at_b = b->stops.nodes + choice.b.head;
    float one = ds_metric_leg(&problem->metric, at_a[0], choice.crossed ? at_b[0] : at_b[1]);
    float other =
        ds_metric_leg(&problem->metric, choice.crossed ? at_a[1] : at_b[0], choice.crossed ? at_b[1] : at_a[1]);
    double penalty = a->now.penalty;
    choice.score += priced(problem, one, penalty) + priced(problem, other, penalty) -
                    priced(problem, ds_stops_column(&a->stops, DS_COLUMN_LEG)[choice.a.head], penalty) -
                    priced(problem, ds_stops_column(&b->stops, DS_COLUMN_LEG)[choice.b.head], penalty);
    if (choice.score < best->score)
        *best = choice;
}

/* Appends the customers at positions `from` to `to`, in either direction. */
static int *append(int *list, const DsWorkingRoute *route, int from, int to, bool backwards) {
    for (int i = from; i <= to; i++)
        *list++ = route->stops.nodes[backwards ? from + to - i : i];
    return list;
}

static void reverse_between(DsWorking *working, int slot, int one_head, int other_head) {
    const DsWorkingRoute *route = &working->routes[slot];
    int *end = append(working->scratch, route, 1, MIN(one_head, other_head), false);
    end = append(end, route, MIN(one_head, other_head) + 1, MAX(one_head, other_head), true);
    append(end, route, MAX(one_head, other_head) + 1, route->now.size, false);
    ds_change_rewrite(working, slot, route->now.depot, working->scratch, route->now.size);
}

static void exchange_tails(DsWorking *working, Choice choice) {
    const DsWorkingRoute *a = &working->routes[choice.a.slot];
    const DsWorkingRoute *b = &working->routes[choice.b.slot];
    int *second = append(working->scratch, a, 1, choice.a.head, false);
    int *end = NULL;
    if (choice.crossed) {
        second = append(second, b, 1, choice.b.head, true);
        end = append(second, a, choice.a.head + 1, a->now.size, true);
        end = append(end, b, choice.b.head + 1, b->now.size, false);
    } else {
        second = append(second, b, choice.b.head + 1, b->now.size, false);
        end = append(second, b, 1, choice.b.head, false);
        end = append(end, a, choice.a.head + 1, a->now.size, false);
    }
    ds_change_rewrite(working, choice.a.slot, a->now.depot, working->scratch, (int)(second - working->scratch));
    ds_change_rewrite(working, choice.b.slot, b->now.depot, second, (int)(end - second));
}

DsTwoOpt ds_two_opt(DsWorking *working, DsRandom *random, int centre, double bound, bool tails, bool reversals) {
    const DsSearchProblem *problem = working->problem;
    const int *neighbours = ds_problem_neighbours(problem, centre);
    int slot = working->route_of[centre];
    int at = working->visits[centre].position;
    Choice best = {.neighbour = DS_NONE, .score = bound};
    for (int k = 0; k < MIN(TWO_OPT_NEIGHBOURS, problem->n_neighbours); k++) {
        int other = working->route_of[neighbours[k]];
        int other_at = working->visits[neighbours[k]].position;
        bool same = other == slot;
        if (other == DS_NONE || (same ? !reversals || abs(at - other_at) < 3 : !tails) ||
            working->routes[other].now.depot != working->routes[slot].now.depot)
            continue;
        double noise = TWO_OPT_NOISE * problem->short_edge * ds_random_unit(random);
        for (int before = 0; before <= 1; before++) {
            if (problem->symmetric)
                consider(working, (Choice){{slot, at - before}, {other, other_at - before}, true, neighbours[k], noise},
                         &best);
            if (!same)
                consider(working,
                         (Choice){{slot, at - before}, {other, other_at - 1 + before}, false, neighbours[k], noise},
                         &best);
        }
    }
    bool two_routes = best.a.slot != best.b.slot;
    if (two_routes)
        exchange_tails(working, best);
    else if (best.neighbour != DS_NONE)
        reverse_between(working, slot, best.a.head, best.b.head);
    return (DsTwoOpt){best.neighbour, two_routes};
}
