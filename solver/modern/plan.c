#include "modern/plan.h"

#include "model/random.h"

DsSolution *ds_plan_to_solution(const DsGround *ground, const DsLinks *plan) {
    DsSolution *solution = ds_solution_new();
    for (int first = ground->m; first < ground->size; first++) {
        if (!ds_is_depot(ground->instance, plan[first].previous))
            continue;
        ds_solution_add_route(solution, plan[first].previous);
        for (int c = first; c >= ground->m; c = plan[c].next)
            ds_solution_add_stop(solution, ground->original[c]);
    }
    return solution;
}

void ds_plan_from_solution(const DsGround *ground, const DsSolution *solution, DsLinks *plan) {
    g_autofree int *own = g_new(int, ground->size);
    for (int i = 0; i < ground->size; i++)
        own[ground->original[i]] = i;
    for (int r = 0; r < solution->n_routes; r++)
        for (int i = 0; i < solution->routes[r].count; i++)
            plan[own[ds_route_stops(solution, r)[i]]] =
                (DsLinks){own[ds_route_leg(solution, r, i).from], own[ds_route_leg(solution, r, i + 1).to]};
}

void ds_plan_depots(const DsGround *ground, const DsLinks *plan, bool *set) {
    for (int d = 0; d < ground->m; d++)
        set[d] = ground->instance->nodes[d].force == DS_FORCE_OPEN && ds_ground_usable(ground, d);
    for (int c = ground->m; c < ground->size; c++)
        if (plan[c].previous < ground->m)
            set[plan[c].previous] = ds_ground_usable(ground, plan[c].previous);
}

uint64_t ds_set_key(const DsGround *ground, const bool *set) {
    uint64_t key = 0;
    for (int d = 0; d < ground->m; d++)
        key ^= set[d] ? ds_random_seeded((uint64_t)d).state : 0;
    return key;
}
