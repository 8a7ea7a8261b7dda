/* Finds orders that share an address or are next door to each other, so that moves can treat them as one customer. */
#include "engines/modern/problem/problem.h"
#include "model/ranking.h"

enum { SAMPLES = 101 };

static int root_of(int *parents, int node) {
    while (parents[node] != node)
        node = parents[node] = parents[parents[node]];
    return node;
}

/* Joins neighbours within `width` in a union-find forest, rooted at the lowest nodes. Returns the number of groups. */
static int link_neighbours(const DsSearchProblem *problem, double width, int *parents) {
    int groups = problem->n;
    for (int node = 0; node < problem->size; node++)
        parents[node] = node;
    for (int c = problem->m; c < problem->size; c++) {
        const int *neighbours = ds_problem_neighbours(problem, c);
        for (int k = 0; k < MIN(problem->n_neighbours, ADDRESS_NEIGHBOURS); k++) {
            if (ds_metric_round_trip(&problem->metric, c, neighbours[k]) > 2 * width + 4 * FLT_MIN)
                break;
            int a = root_of(parents, c);
            int b = root_of(parents, neighbours[k]);
            parents[MAX(a, b)] = MIN(a, b);
            groups -= a != b;
        }
    }
    return groups;
}

static double widest_address(const DsSearchProblem *problem) {
    DsRanked across[SAMPLES];
    DsRanked trips[SAMPLES];
    for (int i = 0; i < SAMPLES; i++) {
        int customer = problem->m + i * problem->n / SAMPLES;
        int other = problem->m + (i * 37 + SAMPLES / 2) % SAMPLES * problem->n / SAMPLES;
        across[i] = (DsRanked){ds_metric_length(&problem->metric, customer, other), i};
        trips[i] = (DsRanked){ds_problem_trips(problem, customer)[0].length, i};
    }
    ds_rank(across, SAMPLES);
    ds_rank(trips, SAMPLES);
    return fmin(ADDRESS_SHARE_OF_MAP * across[SAMPLES / 2].key, ADDRESS_SHARE_OF_TRIP * trips[SAMPLES / 2].key);
}

double ds_address_width(const DsSearchProblem *problem) {
    g_autofree int *parents = g_new(int, problem->size);
    double widest = widest_address(problem);
    int places = link_neighbours(problem, 0, parents);
    for (int i = 0; i < ADDRESS_WIDTHS_TRIED; i++) {
        double width = ldexp(widest, -i);
        int groups = link_neighbours(problem, width, parents);
        if (groups > ADDRESS_SHARE_LEFT * places)
            break;
        if (groups * MOST_ORDERS_PER_ADDRESS >= places &&
            link_neighbours(problem, ADDRESS_WIDENING * width, parents) >= ADDRESS_SHARE_LEFT * groups)
            return width;
    }
    return 0;
}

typedef struct {
    double load, duration;
} Room;

static Room room_in_a_route(const DsSearchProblem *problem) {
    Room room = {0, INFINITY};
    for (int d = 0; d < problem->m; d++) {
        if (!ds_problem_usable(problem, d))
            continue;
        room.load = fmax(room.load, fmin(problem->capacity[d], problem->vehicle_limit));
        room.duration = fmin(room.duration, problem->duration_limit[d]);
    }
    return room;
}

static double share_of_route(const DsSearchProblem *problem, int customer, Room room) {
    return fmax(room.load > 0 ? problem->demand[customer] / room.load : 0,
                room.duration > 0 ? problem->service[customer] / room.duration : 0);
}

DsNodeLists ds_addresses_list(const DsSearchProblem *problem, double width) {
    g_autofree int *parents = g_new(int, problem->size);
    g_autofree DsRanked *by_address = g_new(DsRanked, problem->n);
    g_autofree double *shares = g_new0(double, problem->size);
    Room room = room_in_a_route(problem);
    link_neighbours(problem, width, parents);
    for (int c = problem->m; c < problem->size; c++) {
        by_address[c - problem->m] = (DsRanked){root_of(parents, c), c};
        shares[root_of(parents, c)] += share_of_route(problem, c, room);
    }
    ds_rank(by_address, problem->n);
    DsNodeLists lists = {0, g_new(int, problem->n + 1), g_new(int, problem->n)};
    double part = 0;
    for (int i = 0; i < problem->n; i++) {
        int customer = by_address[i].item;
        int address = root_of(parents, customer);
        double share = share_of_route(problem, customer, room);
        bool full = shares[address] > LARGEST_WHOLE_ADDRESS && part + share > LARGEST_ADDRESS_PART;
        if (customer == address || full || ds_metric_leg(&problem->metric, by_address[i - 1].item, customer) < 0) {
            lists.starts[lists.count++] = i;
            part = 0;
        }
        part += share;
        lists.items[i] = ds_problem_first_order(problem, customer);
    }
    lists.starts[lists.count] = problem->n;
    return lists;
}
