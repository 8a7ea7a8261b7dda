#include "model/edit.h"

#include "model/distance.h"
#include "model/evaluation.h"

/* Past this many legs to try, customers that are left out get a route each, so that an edit stays instant. */
#define MOST_LEGS_TRIED 2e6

DsInstance *ds_edit_copy(const DsInstance *instance) {
    DsInstance *copy = ds_instance_copy(instance);
    copy->edited = true;
    return copy;
}

/* Most formats number by position, so ids that follow positions must go on doing so. */
static void keep_numbering(const DsInstance *before, DsInstance *after) {
    for (int i = 0; i < before->n_nodes; i++)
        if (before->nodes[i].id != i + 1)
            return;
    for (int i = 0; i < after->n_nodes; i++)
        after->nodes[i].id = i + 1;
}

/* It has the figures of the last place of its kind, except where it inherits them or they count something. */
static DsNode typical_node(const DsInstance *instance, bool depot) {
    enum { FIRST_OPENING_COST = 50, FIRST_ORDERS_PER_VEHICLE = 5 };
    DsNode node = ds_node_blank();
    int last = (depot ? instance->n_depots : instance->n_nodes) - 1;
    if (depot)
        node.opening_cost = FIRST_OPENING_COST;
    else
        node.demand = instance->vehicle_capacity / FIRST_ORDERS_PER_VEHICLE;
    for (DsField field = DS_FIRST_FIELD; field < DS_N_FIELDS && (depot ? last >= 0 : instance->n_customers > 0);
         field++)
        if (ds_field_is_of(field, ds_owner_of(instance, last)) && !ds_field_info(field)->is_int)
            ds_node_set(&node, field, ds_field_get(instance, last, field));
    if (depot)
        ds_node_inherit(&node, instance, false);
    for (int i = 0; i < instance->n_nodes; i++)
        node.id = MAX(node.id, instance->nodes[i].id);
    node.id++;
    return node;
}

DsInstance *ds_edit_add_node(const DsInstance *instance, bool depot, DsPoint at, GError **error) {
    if (instance->matrix) {
        ds_fail(error, 0, _("The distances come from a matrix, so a new place would have none."));
        return NULL;
    }
    if (depot ? instance->n_depots >= DS_MAX_DEPOTS : instance->n_customers >= DS_MAX_CUSTOMERS) {
        ds_fail(error, 0, _("The limit is %d customers and %d depots."), DS_MAX_CUSTOMERS, DS_MAX_DEPOTS);
        return NULL;
    }
    DsInstance *copy = ds_edit_copy(instance);
    int index = depot ? copy->n_depots : copy->n_nodes;
    copy->nodes = g_renew(DsNode, copy->nodes, copy->n_nodes + 1);
    memmove(copy->nodes + index + 1, copy->nodes + index, sizeof(DsNode) * (copy->n_nodes - index));
    copy->nodes[index] = typical_node(instance, depot);
    copy->nodes[index].x = at.x;
    copy->nodes[index].y = at.y;
    copy->n_nodes++;
    *(depot ? &copy->n_depots : &copy->n_customers) += 1;
    keep_numbering(instance, copy);
    return copy;
}

static double *reindexed(const double *matrix, size_t old_size, const int *origins, size_t size) {
    double *copy = g_atomic_rc_box_alloc((size * size + 1) * sizeof(double));
    for (size_t i = 0; i < size; i++)
        for (size_t j = 0; j < size; j++)
            copy[i * size + j] = i != j && origins[i] == origins[j] ? 0 : matrix[origins[i] * old_size + origins[j]];
    return copy;
}

/* For a copy of `original` whose node i was node origins[i]. */
static void reindex_matrices(DsInstance *copy, const DsInstance *original, const int *origins) {
    g_clear_pointer(&copy->matrix, g_atomic_rc_box_release);
    g_clear_pointer(&copy->travel_times, g_atomic_rc_box_release);
    if (original->matrix)
        copy->matrix = reindexed(original->matrix, original->n_nodes, origins, copy->n_nodes);
    if (original->priced_time)
        ds_instance_price_by_time(copy, original->priced_time);
    else if (original->travel_times)
        copy->travel_times = reindexed(original->travel_times, original->n_nodes, origins, copy->n_nodes);
}

DsInstance *ds_edit_without_matrices(const DsInstance *instance) {
    DsInstance *copy = ds_instance_copy(instance);
    g_clear_pointer(&copy->matrix, g_atomic_rc_box_release);
    g_clear_pointer(&copy->travel_times, g_atomic_rc_box_release);
    return copy;
}

DsInstance *ds_edit_with_matrices_of(const DsInstance *instance, const DsInstance *source, const int *origins) {
    DsInstance *copy = ds_instance_copy(instance);
    reindex_matrices(copy, source, origins);
    return copy;
}

DsInstance *ds_edit_remove_nodes(const DsInstance *instance, const bool *removed) {
    DsInstance *copy = ds_edit_copy(instance);
    g_autofree int *origins = g_new(int, instance->n_nodes + 1);
    int size = 0;
    for (int i = 0; i < instance->n_nodes; i++) {
        if (removed[i]) {
            ds_node_clear(&copy->nodes[i]);
            *(ds_is_depot(instance, i) ? &copy->n_depots : &copy->n_customers) -= 1;
        } else {
            copy->nodes[size] = copy->nodes[i];
            origins[size++] = i;
        }
    }
    copy->n_nodes = size;
    reindex_matrices(copy, instance, origins);
    keep_numbering(instance, copy);
    return copy;
}

/* Starts a route in the place of the last one if that stayed empty. A depot of -1 only tidies up. */
static void next_route(DsSolution *solution, int depot) {
    if (solution->n_routes > 0 && solution->routes[solution->n_routes - 1].count == 0)
        solution->n_routes--;
    if (depot >= 0)
        ds_solution_add_route(solution, depot);
}

DsSolution *ds_edit_renumber(const DsSolution *solution, int node, int shift) {
    DsSolution *result = ds_solution_new();
    for (int r = 0; r < solution->n_routes; r++) {
        int depot = solution->routes[r].depot;
        if (shift < 0 && depot == node)
            continue;
        next_route(result, depot >= node ? depot + shift : depot);
        for (int i = 0; i < solution->routes[r].count; i++) {
            int stop = ds_route_stops(solution, r)[i];
            if (shift > 0 || stop != node)
                ds_solution_add_stop(result, stop >= node ? stop + shift : stop);
        }
    }
    next_route(result, -1);
    return result;
}

DsSolution *ds_edit_routes_without(const DsInstance *instance, const DsSolution *solution, const bool *removed) {
    g_autofree int *index = g_new(int, instance->n_nodes + 1);
    for (int i = 0, kept = 0; i < instance->n_nodes; i++)
        index[i] = removed[i] ? -1 : kept++;
    DsSolution *result = ds_solution_new();
    for (int r = 0; r < solution->n_routes; r++) {
        if (removed[solution->routes[r].depot])
            continue;
        next_route(result, index[solution->routes[r].depot]);
        for (int i = 0; i < solution->routes[r].count; i++)
            if (!removed[ds_route_stops(solution, r)[i]])
                ds_solution_add_stop(result, index[ds_route_stops(solution, r)[i]]);
    }
    next_route(result, -1);
    return result;
}

DsSolution *ds_edit_move_customer(const DsSolution *solution, int customer, int route, int leg_or_depot) {
    DsSolution *result = ds_solution_new();
    for (int r = 0; r < solution->n_routes; r++) {
        next_route(result, solution->routes[r].depot);
        for (int i = 0; i <= solution->routes[r].count; i++) {
            if (r == route && i == leg_or_depot)
                ds_solution_add_stop(result, customer);
            if (i < solution->routes[r].count && ds_route_stops(solution, r)[i] != customer)
                ds_solution_add_stop(result, ds_route_stops(solution, r)[i]);
        }
    }
    next_route(result, route < 0 ? leg_or_depot : -1);
    if (route < 0)
        ds_solution_add_stop(result, customer);
    return result;
}

DsSolution *ds_edit_move_route(const DsSolution *solution, int route, int depot) {
    DsSolution *result = ds_solution_new();
    for (int r = 0; r < solution->n_routes; r++) {
        ds_solution_add_route(result, r == route ? depot : solution->routes[r].depot);
        for (int i = 0; i < solution->routes[r].count; i++)
            ds_solution_add_stop(result, ds_route_stops(solution, r)[i]);
    }
    return result;
}

static double added_time(const DsInstance *instance, DsEdge edge, int customer) {
    double before = edge.from == edge.to ? 0 : ds_travel_time(instance, edge.from, edge.to);
    return ds_travel_time(instance, edge.from, customer) + instance->nodes[customer].service_time +
           ds_travel_time(instance, customer, edge.to) - (isinf(before) ? 0 : before);
}

/* The cheapest depot for a route to this customer alone. If none allows one, some depot, at a cost of INFINITY. */
static int choose_depot(const DsInstance *instance, int customer, double *cheapest) {
    int chosen = -1;
    *cheapest = INFINITY;
    for (int d = 0; d < instance->n_depots; d++) {
        const DsNode *depot = &instance->nodes[d];
        double cost = ds_distance(instance, d, customer) + ds_distance(instance, customer, d) + depot->route_cost +
                      depot->opening_cost;
        if (isfinite(depot->max_duration) &&
            added_time(instance, (DsEdge){d, d}, customer) > ds_duration_limit(depot->max_duration))
            cost = INFINITY;
        if (depot->force != DS_FORCE_SHUT && (chosen < 0 || cost < *cheapest)) {
            *cheapest = cost;
            chosen = d;
        }
    }
    return chosen;
}

static void place_customer(const DsInstance *instance, DsSolution **solution, int customer, bool alone) {
    double cheapest = INFINITY;
    int route = -1;
    int where = choose_depot(instance, customer, &cheapest);
    for (int r = 0; !alone && r < (*solution)->n_routes; r++) {
        if (ds_route_load(instance, *solution, r) + instance->nodes[customer].demand >
            ds_load_limit(instance->vehicle_capacity))
            continue;
        double spare_time = ds_duration_limit(instance->nodes[(*solution)->routes[r].depot].max_duration);
        if (isfinite(spare_time))
            spare_time -= ds_route_duration(instance, *solution, r);
        for (int leg = 0; leg <= (*solution)->routes[r].count; leg++) {
            DsEdge edge = ds_route_leg(*solution, r, leg);
            double detour = ds_distance(instance, edge.from, customer) + ds_distance(instance, customer, edge.to);
            if (isinf(detour) || (isfinite(spare_time) && added_time(instance, edge, customer) > spare_time))
                continue;
            double cost = detour - ds_distance(instance, edge.from, edge.to);
            if (cost < cheapest) {
                cheapest = cost;
                route = r;
                where = leg;
            }
        }
    }
    if (route >= 0) {
        g_autoptr(DsSolution) moved = ds_edit_move_customer(*solution, customer, route, where);
        ds_solution_set(solution, moved);
    } else if (where >= 0) {
        ds_solution_add_route(*solution, where);
        ds_solution_add_stop(*solution, customer);
    }
}

DsSolution *ds_edit_complete(const DsInstance *instance, const DsSolution *solution) {
    DsSolution *result = ds_solution_new();
    g_autofree bool *served = g_new0(bool, instance->n_nodes + 1);
    for (int r = 0; r < solution->n_routes; r++) {
        if (instance->nodes[solution->routes[r].depot].force == DS_FORCE_SHUT)
            continue;
        next_route(result, solution->routes[r].depot);
        for (int i = 0; i < solution->routes[r].count; i++) {
            int stop = ds_route_stops(solution, r)[i];
            if (!served[stop])
                ds_solution_add_stop(result, stop);
            served[stop] = true;
        }
    }
    next_route(result, -1);
    bool alone = (double)(instance->n_customers - result->n_stops) * instance->n_customers > MOST_LEGS_TRIED;
    for (int c = instance->n_depots; c < instance->n_nodes; c++)
        if (!served[c])
            place_customer(instance, &result, c, alone);
    return result;
}

static double count_loads(const DsInstance *instance, int customer) {
    return MAX(1, ceil(instance->nodes[customer].demand / ds_load_limit(instance->vehicle_capacity)));
}

bool ds_has_oversized_demand(const DsInstance *instance) {
    for (int c = instance->n_depots; c < instance->n_nodes; c++)
        if (count_loads(instance, c) > 1)
            return true;
    return false;
}

static void name_load(DsNode *load, const char *customer, int number, int loads) {
    g_autofree char *name = g_strdup_printf("%s (%d/%d)", customer, number, loads);
    ds_node_set_name(load, name);
}

DsInstance *ds_split_demands(const DsInstance *instance, GError **error) {
    double n_customers = 0;
    int last_id = 0;
    for (int i = 0; i < instance->n_nodes; i++) {
        n_customers += ds_is_depot(instance, i) ? 0 : count_loads(instance, i);
        last_id = MAX(last_id, instance->nodes[i].id);
    }
    if (n_customers == instance->n_customers)
        return ds_instance_copy(instance);
    int most = instance->matrix ? DS_MAX_MATRIX_NODES - instance->n_depots : DS_MAX_CUSTOMERS;
    if (n_customers > most || last_id + n_customers > G_MAXINT) {
        ds_fail(error, 0,
                _("splitting the demands would make %s loads, and the limit is %d: are the demands and the vehicle's "
                  "capacity in the same unit?"),
                ds_brief(n_customers).text, most);
        return NULL;
    }
    DsInstance *split = ds_edit_copy(instance);
    split->n_customers = (int)n_customers;
    split->nodes = g_renew(DsNode, split->nodes, split->n_depots + split->n_customers);
    g_autofree int *origin = g_new(int, split->n_depots + split->n_customers);
    for (int i = 0; i < instance->n_nodes; i++) {
        origin[i] = i;
        int loads = ds_is_depot(instance, i) ? 1 : (int)count_loads(instance, i);
        if (loads == 1)
            continue;
        g_autofree char *label = ds_instance_label(instance, i);
        for (int number = 1; number < loads; number++) {
            origin[split->n_nodes] = i;
            DsNode *full = &split->nodes[split->n_nodes++];
            *full = instance->nodes[i];
            full->name = full->code = NULL;
            ds_node_set_code(full, instance->nodes[i].code);
            full->id = ++last_id;
            full->demand = instance->vehicle_capacity;
            name_load(full, label, number, loads);
        }
        DsNode *rest = &split->nodes[i];
        rest->demand = MIN(rest->demand - (loads - 1) * instance->vehicle_capacity, instance->vehicle_capacity);
        name_load(rest, label, loads, loads);
    }
    reindex_matrices(split, instance, origin);
    return split;
}
