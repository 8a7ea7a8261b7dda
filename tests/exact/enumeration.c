#include "exact/enumeration.h"

#include "model/edit.h"
#include "model/evaluation.h"

/* Each solution comes up once: the next customer goes into any leg, or starts a route at any depot. */
static double cheapest_completion(const DsInstance *instance, const DsSolution *begun, int customer) {
    if (customer == instance->n_nodes) {
        g_autoptr(DsEvaluation) evaluation = ds_evaluate(instance, begun);
        return evaluation->feasible ? evaluation->cost : INFINITY;
    }
    double cheapest = INFINITY;
    for (int route = -1; route < begun->n_routes; route++) {
        int places = route < 0 ? instance->n_depots : begun->routes[route].count + 1;
        for (int place = 0; place < places; place++) {
            g_autoptr(DsSolution) longer = ds_edit_move_customer(begun, customer, route, place);
            cheapest = fmin(cheapest, cheapest_completion(instance, longer, customer + 1));
        }
    }
    return cheapest;
}

double cheapest_of_all_solutions(const DsInstance *instance) {
    g_autoptr(DsSolution) empty = ds_solution_new();
    return cheapest_completion(instance, empty, instance->n_depots);
}
