#include "engines/modern/links.h"

#include "model/random.h"

void ds_add_orders(DsSolution *solution, const DsSearchProblem *problem, int customer) {
    for (int i = problem->orders.starts[customer]; i < problem->orders.starts[customer + 1]; i++)
        ds_solution_add_stop(solution, problem->orders.items[i]);
}

DsSolution *ds_links_to_solution(const DsSearchProblem *problem, const DsLinks *links) {
    DsSolution *solution = ds_solution_new();
    for (int first = problem->m; first < problem->size; first++) {
        if (!ds_starts_route(problem, links, first))
            continue;
        ds_solution_add_route(solution, links[first].previous);
        for (int c = first; c >= problem->m; c = links[c].next)
            ds_add_orders(solution, problem, c);
    }
    return solution;
}

void ds_links_from_solution(const DsSearchProblem *problem, const DsSolution *solution, DsLinks *links) {
    g_autofree int *own = g_new(int, problem->size);
    for (int node = 0; node < problem->size; node++)
        own[ds_problem_first_order(problem, node)] = node;
    for (int r = 0; r < solution->n_routes; r++)
        for (int i = 0; i < solution->routes[r].count; i++)
            links[own[ds_route_stops(solution, r)[i]]] =
                (DsLinks){own[ds_route_leg(solution, r, i).from], own[ds_route_leg(solution, r, i + 1).to]};
}

void ds_links_depots(const DsSearchProblem *problem, const DsLinks *links, bool *set) {
    for (int d = 0; d < problem->m; d++)
        set[d] = ds_problem_depot(problem, d)->force == DS_FORCE_OPEN && ds_problem_usable(problem, d);
    for (int c = problem->m; c < problem->size; c++)
        if (ds_starts_route(problem, links, c))
            set[links[c].previous] = ds_problem_usable(problem, links[c].previous);
}

uint64_t ds_hash_depots(const DsSearchProblem *problem, const bool *set) {
    uint64_t key = 0;
    for (int d = 0; d < problem->m; d++)
        key ^= set[d] ? ds_random_seeded((uint64_t)d).state : 0;
    return key;
}
