#include "engines/modern/setup.h"

#include "engines/modern/addresses.h"
#include "engines/modern/measure.h"
#include "engines/modern/scales.h"

/* Work is counted in legs looked at. A search of the tree is worth about this many. */
enum { SETUP_WORK_PER_CALL = 1 << 20, QUICK_SETUP_WORK = 4 * SETUP_WORK_PER_CALL, WORK_PER_TREE_SEARCH = 1500 };

/* Orders are merged if that leaves at most this share of the customers. */
#define WORTH_MERGING 0.85

/* The phases from NUMBER on are gone through again for the merged problem. */
typedef enum { HISTOGRAM, NUMBER, LEGS_OUT, WAYS_ROUND, LEGS_IN, LISTS, ADDRESSES, READY } Phase;

DsSetup *ds_setup_new(const DsInstance *instance) {
    DsSetup *setup = g_new0(DsSetup, 1);
    setup->instance = instance;
    return setup;
}

void ds_setup_free(DsSetup *setup) {
    g_clear_pointer(&setup->orders, ds_problem_free);
    g_clear_pointer(&setup->merged, ds_problem_free);
    g_clear_pointer(&setup->tree, ds_node_tree_free);
    g_free(setup);
}

static DsSearchProblem *current_problem(const DsSetup *setup) {
    return setup->merged ? setup->merged : setup->orders;
}

static DsNodeLists in_tree_order(const DsNodeLists *lists, const DsNodeTree *tree) {
    DsNodeLists sorted = {lists->count, g_new0(int, lists->count + 1), g_new(int, lists->starts[lists->count])};
    for (int i = 0; i < lists->count; i++) {
        const int *starts = &lists->starts[ds_node_tree_item(tree, i)];
        memcpy(sorted.items + sorted.starts[i], lists->items + starts[0], sizeof(int) * (starts[1] - starts[0]));
        sorted.starts[i + 1] = sorted.starts[i] + starts[1] - starts[0];
    }
    return sorted;
}

static DsSearchProblem *begin_problem(DsSetup *setup, const DsNodeLists *customers) {
    DsSearchProblem *problem = NULL;
    if (setup->instance->matrix) {
        problem = ds_problem_new(setup->instance, customers);
        ds_measure_begin_matrix(problem);
    } else {
        g_autofree int *firsts = g_new(int, customers->count);
        for (int i = 0; i < customers->count; i++)
            firsts[i] = customers->items[customers->starts[i]];
        setup->tree = ds_node_tree_new(setup->instance, firsts, customers->count);
        DsNodeLists sorted = in_tree_order(customers, setup->tree);
        problem = ds_problem_new(setup->instance, &sorted);
        ds_node_lists_clear(&sorted);
        ds_measure_positions(problem);
    }
    ds_measure_begin_lists(problem);
    return problem;
}

static void begin_orders(DsSetup *setup) {
    const DsInstance *instance = setup->instance;
    int n = instance->n_customers;
    DsNodeLists singles = {n, g_new(int, n + 1), g_new(int, n + 1)};
    for (int i = 0; i <= n; i++) {
        singles.starts[i] = i;
        singles.items[i] = instance->n_depots + i;
    }
    if (instance->matrix)
        setup->longest_ordinary = ds_histogram_longest_ordinary(&setup->histogram, instance);
    setup->orders = begin_problem(setup, &singles);
    ds_node_lists_clear(&singles);
}

static void list_for_customer(DsSetup *setup, int index) {
    DsSearchProblem *problem = current_problem(setup);
    ds_measure_trips(problem, problem->m + index);
    if (!setup->tree) {
        ds_measure_matrix_neighbours(problem, problem->m + index);
        return;
    }
    int *row = problem->neighbours + (size_t)index * problem->n_neighbours;
    ds_node_tree_nearest(setup->tree, index, problem->n_neighbours, row);
    for (int k = 0; k < problem->n_neighbours; k++)
        row[k] += problem->m;
}

/* Returns whether a merged problem is begun. */
static bool finish_problem(DsSetup *setup) {
    g_clear_pointer(&setup->tree, ds_node_tree_free);
    if (setup->instance->matrix)
        ds_measure_end_matrix(current_problem(setup));
    if (setup->merged) {
        ds_scales_measure(setup->merged, setup->address_width);
        ds_scales_inherit(setup->orders, setup->merged);
        return false;
    }
    setup->address_width = ds_address_width(setup->orders);
    DsNodeLists addresses = ds_addresses_list(setup->orders, setup->address_width);
    if (addresses.count <= WORTH_MERGING * setup->orders->n)
        setup->merged = begin_problem(setup, &addresses);
    else
        ds_scales_measure(setup->orders, setup->address_width);
    ds_node_lists_clear(&addresses);
    return setup->merged;
}

static int rows_of_phase(const DsSetup *setup) {
    const DsSearchProblem *problem = current_problem(setup);
    switch (setup->phase) {
    case HISTOGRAM: return setup->instance->matrix ? setup->instance->n_nodes : 0;
    case LEGS_OUT:
    case LEGS_IN: return setup->instance->matrix ? problem->size : 0;
    case WAYS_ROUND: return problem->metric.has_banned ? problem->size : 0;
    case LISTS: return problem->n;
    default: return 0;
    }
}

static void do_row(DsSetup *setup, int row) {
    switch (setup->phase) {
    case HISTOGRAM: ds_histogram_add_row(&setup->histogram, setup->instance, row); break;
    case LEGS_OUT: ds_measure_legs_out(current_problem(setup), row, setup->longest_ordinary); break;
    case WAYS_ROUND: ds_measure_ways_round(current_problem(setup), row); break;
    case LEGS_IN: ds_measure_legs_in(current_problem(setup), row); break;
    default: list_for_customer(setup, row); break;
    }
}

static int work_per_row(const DsInstance *instance) {
    return instance->matrix ? instance->n_nodes : WORK_PER_TREE_SEARCH + instance->n_depots;
}

bool ds_setup_is_quick(const DsInstance *instance) {
    return instance->n_customers * work_per_row(instance) <= QUICK_SETUP_WORK;
}

bool ds_setup_advance(DsSetup *setup) {
    int end = MIN(rows_of_phase(setup), setup->row + 1 + SETUP_WORK_PER_CALL / work_per_row(setup->instance));
    while (setup->row < end)
        do_row(setup, setup->row++);
    if (setup->phase == READY || setup->row < rows_of_phase(setup))
        return setup->phase == READY;
    setup->row = 0;
    if (setup->phase == NUMBER)
        begin_orders(setup);
    setup->phase = setup->phase == ADDRESSES && finish_problem(setup) ? LEGS_OUT : setup->phase + 1;
    return setup->phase == READY;
}
