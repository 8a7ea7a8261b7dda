#include "analysis/plans/plan.h"

#include "io/export/routes.h"

DsPlan *ds_plan_new(const DsInstance *instance, const DsSolution *solution) {
    DsPlan *plan = g_atomic_rc_box_new(DsPlan);
    *plan = (DsPlan){ds_instance_ref(instance), ds_solution_ref(solution), ds_evaluate(instance, solution)};
    return plan;
}

DsPlan *ds_plan_ref(const DsPlan *plan) {
    return g_atomic_rc_box_acquire((gpointer)plan);
}

static void clear_plan(gpointer data) {
    DsPlan *plan = data;
    ds_instance_unref(plan->instance);
    ds_solution_unref(plan->solution);
    ds_evaluation_free(plan->evaluation);
}

void ds_plan_unref(DsPlan *plan) {
    g_atomic_rc_box_release_full(plan, clear_plan);
}

int *ds_plan_depots_by_node(const DsPlan *plan) {
    const DsSolution *solution = plan->solution;
    int *depots = g_new(int, plan->instance->n_nodes + 1);
    memset(depots, -1, sizeof(int) * (plan->instance->n_nodes + 1));
    for (int r = 0; r < solution->n_routes; r++)
        for (int i = 0; i < solution->routes[r].count; i++)
            depots[ds_route_stops(solution, r)[i]] = solution->routes[r].depot;
    return depots;
}

double ds_plan_distance(const DsPlan *plan) {
    double distance = 0;
    for (int r = 0; r < plan->solution->n_routes; r++)
        distance += ds_route_totals(plan->instance, plan->solution, r).distance;
    return distance;
}
