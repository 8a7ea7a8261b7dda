/* The library's results: checking given routes, and listing what a result holds. */
#include "io/export/routes.h"
#include "library/private.h"
#include "model/best-known.h"

DepotscopeResult *ds_result_new(const DepotscopeInstance *origin, const DsSolution *solution,
                                DsEvaluation *evaluation) {
    DepotscopeResult *result = g_new(DepotscopeResult, 1);
    *result = (DepotscopeResult){g_atomic_rc_box_acquire((gpointer)origin), origin->model,
                                 solution ? ds_solution_ref(solution) : ds_solution_new(), evaluation,
                                 g_ptr_array_new_with_free_func(g_free)};
    return result;
}

void depotscope_result_free(DepotscopeResult *result) {
    if (!result)
        return;
    depotscope_instance_free(result->origin);
    ds_solution_unref(result->solution);
    g_clear_pointer(&result->evaluation, ds_evaluation_free);
    g_ptr_array_unref(result->remarks);
    g_free(result->unknown_id);
    ds_record_clear(&result->record);
    g_free(result);
}

double depotscope_result_cost(const DepotscopeResult *result) {
    return result->evaluation ? result->evaluation->cost : INFINITY;
}

bool depotscope_result_is_feasible(const DepotscopeResult *result) {
    return result->evaluation && result->evaluation->feasible;
}

DepotscopeResult *depotscope_result_read(const DepotscopeInstance *instance, const char *path,
                                         DepotscopeError **error) {
    const DsInstance *model = instance->model;
    g_autoptr(GError) cause = NULL;
    g_autoptr(DsSolFile) file = ds_sol_load(path, model, &cause);
    if (!ds_library_report(cause, error))
        return NULL;
    DepotscopeResult *result = ds_result_new(instance, file->solution, ds_sol_evaluate(file, model));
    if (file->unknown_id)
        result->unknown_id = g_strdup_printf("%s: %s", path, file->unknown_id);
    if (ds_sol_is_foreign(file, model))
        g_ptr_array_add(result->remarks,
                        g_strdup_printf("%s seems to be a solution of %s, not of %s", path,
                                        file->instance_name ? file->instance_name : "another instance", model->name));
    g_autoptr(GPtrArray) remarks = ds_sol_remarks(file, result->evaluation);
    for (guint i = 0; i < remarks->len; i++)
        g_ptr_array_add(result->remarks, g_strdup_printf("%s: %s", path, (const char *)remarks->pdata[i]));
    return result;
}

/* From the text of an id to its DsNode. Depots and customers each have one, since they may share ids. */
static GHashTable *index_ids(const DsInstance *instance, int first, int end) {
    GHashTable *nodes = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (int node = first; node < end; node++)
        g_hash_table_insert(nodes, g_strdup_printf("%d", instance->nodes[node].id), &instance->nodes[node]);
    return nodes;
}

static char *cell_as_text(const DepotscopeTable *table, int row, int column) {
    const char *text = depotscope_table_text(table, row, column);
    double number = depotscope_table_number(table, row, column);
    return g_strstrip(g_strdup(text ? text : isnan(number) ? "" : ds_exact(number).text));
}

static DsSolution *read_routes(const DsInstance *instance, const DepotscopeTable *table, GError **error) {
    int depot_column = depotscope_table_find(table, "depot");
    int customers_column = depotscope_table_find(table, "customers");
    if (depot_column < 0 || customers_column < 0) {
        ds_fail(error, 0, "a table of routes needs the columns depot and customers");
        return NULL;
    }
    g_autoptr(GHashTable) depots = index_ids(instance, 0, instance->n_depots);
    g_autoptr(GHashTable) customers = index_ids(instance, instance->n_depots, instance->n_nodes);
    g_autoptr(DsSolution) solution = ds_solution_new();
    for (int row = 1; row < depotscope_table_rows(table); row++) {
        g_autofree char *depot_id = cell_as_text(table, row, depot_column);
        const DsNode *depot = g_hash_table_lookup(depots, depot_id);
        if (!depot) {
            ds_fail(error, 0, "route %d: the instance has no depot %.40s", row, depot_id);
            return NULL;
        }
        ds_solution_add_route(solution, (int)(depot - instance->nodes));
        g_autofree char *list = cell_as_text(table, row, customers_column);
        g_auto(GStrv) ids = g_strsplit(list, " ", -1);
        for (char **id = ids; *id; id++) {
            const DsNode *customer = g_hash_table_lookup(customers, *id);
            if (customer) {
                ds_solution_add_stop(solution, (int)(customer - instance->nodes));
            } else if (**id) {
                ds_fail(error, 0, "route %d: the instance has no customer %.40s", row, *id);
                return NULL;
            }
        }
    }
    return g_steal_pointer(&solution);
}

DepotscopeResult *depotscope_result_build(const DepotscopeInstance *instance, const DepotscopeTable *routes,
                                          DepotscopeError **error) {
    g_autoptr(GError) cause = NULL;
    g_autoptr(DsSolution) solution = read_routes(instance->model, routes, &cause);
    if (!ds_library_report(cause, error))
        return NULL;
    return ds_result_new(instance, solution, ds_evaluate(instance->model, solution));
}

static void tabulate_summary(const DepotscopeResult *result, DepotscopeTable *table) {
    const DsEvaluation none = {.opening = NAN, .vehicles = NAN, .distance = NAN};
    const DsEvaluation *evaluation = result->evaluation ? result->evaluation : &none;
    const DsSettings *settings = result->record.instance ? &result->record.settings : NULL;
    DsBestKnown known;
    ds_best_known_find(result->instance, &known);
    const struct {
        const char *heading;
        double value;
    } figures[] = {
        {"seed", settings ? (double)settings->seed : NAN},
        {"feasible", depotscope_result_is_feasible(result)},
        {"cost", depotscope_result_cost(result)},
        {"opening_cost", evaluation->opening},
        {"vehicle_cost", evaluation->vehicles},
        {"distance_cost", evaluation->distance},
        {"open_depots", evaluation->open_depots},
        {"routes", evaluation->routes},
        {"moves", (double)result->moves},
        {"seconds", result->seconds},
        {"stopped", result->was_stopped},
        {"best_known", known.cost},
        {"gap_percent", evaluation->feasible ? ds_gap_percent(evaluation->cost, known.cost) : NAN},
    };
    ds_cells_add_headings(table, "instance preset");
    for (size_t i = 0; i < G_N_ELEMENTS(figures); i++)
        depotscope_table_add_text(table, figures[i].heading);
    depotscope_table_end_row(table);
    depotscope_table_add_text(table, result->instance->name);
    depotscope_table_add_text(table, settings ? settings->preset : NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(figures); i++)
        ds_cells_add_number(table, figures[i].value);
    depotscope_table_end_row(table);
}

static void tabulate_routes(const DepotscopeResult *result, DepotscopeTable *table) {
    const DsSolution *solution = result->solution;
    const DsNode *nodes = result->instance->nodes;
    ds_cells_add_headings(table, "route depot customers load distance duration cost");
    depotscope_table_end_row(table);
    for (int r = 0; r < solution->n_routes; r++) {
        g_autoptr(GString) ids = g_string_new(NULL);
        for (int i = 0; i < solution->routes[r].count; i++)
            g_string_append_printf(ids, i ? " %d" : "%d", nodes[ds_route_stops(solution, r)[i]].id);
        DsRouteTotals totals = ds_route_totals(result->instance, solution, r);
        const double figures[] = {totals.load, totals.distance, totals.duration, totals.cost};
        ds_cells_add_number(table, r + 1);
        ds_cells_add_number(table, nodes[solution->routes[r].depot].id);
        depotscope_table_add_text(table, ids->str);
        depotscope_table_add_numbers(table, figures, G_N_ELEMENTS(figures));
        depotscope_table_end_row(table);
    }
}

static void write_text(gpointer table, const char *text) {
    depotscope_table_add_text(table, text);
}

static void write_number(gpointer table, double number) {
    ds_cells_add_number(table, number);
}

static void write_end(gpointer table) {
    depotscope_table_end_row(table);
}

static void tabulate_stops(const DepotscopeResult *result, DepotscopeTable *table) {
    ds_tabulate_stops(result->instance, result->solution, &(DsCellWriter){write_text, write_number, write_end, table});
}

static void tabulate_depots(const DepotscopeResult *result, DepotscopeTable *table) {
    ds_tabulate_depots(result->instance, result->solution, &(DsCellWriter){write_text, write_number, write_end, table});
}

static void tabulate_trace(const DepotscopeResult *result, DepotscopeTable *table) {
    ds_cells_add_headings(table, "moves current best temperature");
    depotscope_table_end_row(table);
    for (int i = 0; i < result->record.curve.count; i++) {
        const DsMark *mark = &result->record.curve.marks[i];
        const double figures[] = {(double)mark->moves, mark->current, mark->best, mark->temperature};
        depotscope_table_add_numbers(table, figures, G_N_ELEMENTS(figures));
        depotscope_table_end_row(table);
    }
}

static void tabulate_violations(const DepotscopeResult *result, DepotscopeTable *table) {
    ds_cells_add_headings(table, "message");
    depotscope_table_end_row(table);
    for (guint i = 0; result->evaluation && i < result->evaluation->violations->len; i++) {
        depotscope_table_add_text(table, g_array_index(result->evaluation->violations, DsViolation, i).message);
        depotscope_table_end_row(table);
    }
}

DepotscopeTable *depotscope_result_table(const DepotscopeResult *result, const char *name) {
    static const struct {
        const char *name;
        void (*tabulate)(const DepotscopeResult *result, DepotscopeTable *table);
    } tables[] = {
        {"summary", tabulate_summary}, {"routes", tabulate_routes}, {"stops", tabulate_stops},
        {"depots", tabulate_depots},   {"trace", tabulate_trace},   {"violations", tabulate_violations},
    };
    if (g_str_equal(name, "remarks"))
        return ds_cells_of_messages((const char *const *)result->remarks->pdata, result->remarks->len);
    for (size_t i = 0; i < G_N_ELEMENTS(tables); i++) {
        if (!g_str_equal(name, tables[i].name))
            continue;
        DepotscopeTable *table = depotscope_table_new();
        tables[i].tabulate(result, table);
        return table;
    }
    return NULL;
}
