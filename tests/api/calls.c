/* The library through its public header alone. Under the sanitizers, this also shows that each call frees what it
 * takes.
 */
#include <depotscope.h>
#include <glib.h>
#include <glib/gstdio.h>
#include <math.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DepotscopeOptions, depotscope_options_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DepotscopeTable, depotscope_table_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DepotscopeInstance, depotscope_instance_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DepotscopeResult, depotscope_result_free)

/* Rows end in semicolons and cells in commas. A cell that is all a number becomes one. */
static DepotscopeTable *table_of(const char *text) {
    DepotscopeTable *table = depotscope_table_new();
    g_auto(GStrv) rows = g_strsplit(text, ";", -1);
    for (char **row = rows; *row; row++) {
        g_auto(GStrv) cells = g_strsplit(*row, ",", -1);
        for (char **cell = cells; *cell; cell++) {
            char *end = NULL;
            double number = g_ascii_strtod(*cell, &end);
            if (end != *cell && !*end)
                depotscope_table_add_numbers(table, &number, 1);
            else
                depotscope_table_add_text(table, *cell);
        }
        depotscope_table_end_row(table);
    }
    return table;
}

static DepotscopeOptions *modern(const char *iterations) {
    DepotscopeOptions *options = depotscope_options_new();
    depotscope_options_add(options, "preset", "modern");
    depotscope_options_add(options, "iterations", iterations);
    return options;
}

/* Its best plan opens depot 1 for 10, and drives 3 + 4 + 5 with one vehicle that costs 2. */
static DepotscopeInstance *build_triangle(const char *vehicle) {
    g_autoptr(DepotscopeTable) customers = table_of("x,y,demand;3,0,4;3,4,5");
    g_autoptr(DepotscopeTable) depots = table_of("x,y,opening_cost;0,0,10;50,50,10");
    g_autoptr(DepotscopeTable) vehicles = table_of(vehicle);
    DepotscopeInstance *instance = depotscope_instance_build("triangle", customers, depots, vehicles, NULL, NULL, NULL);
    g_assert_nonnull(instance);
    return instance;
}

static double figure(const DepotscopeResult *result, const char *heading) {
    g_autoptr(DepotscopeTable) summary = depotscope_result_table(result, "summary");
    return depotscope_table_number(summary, 1, depotscope_table_find(summary, heading));
}

static void test_tables(void) {
    g_autoptr(DepotscopeTable) table = table_of("a,b;1.5,text,extra;2");
    depotscope_table_add_text(table, "in a row that has not ended");
    g_assert_cmpint(depotscope_table_rows(table), ==, 3);
    g_assert_cmpint(depotscope_table_columns(table), ==, 3);
    g_assert_cmpint(depotscope_table_find(table, "b"), ==, 1);
    g_assert_cmpint(depotscope_table_find(table, "text"), ==, -1);
    g_assert_cmpfloat(depotscope_table_number(table, 1, 0), ==, 1.5);
    g_assert_cmpstr(depotscope_table_text(table, 1, 1), ==, "text");
    g_assert_true(isnan(depotscope_table_number(table, 1, 1)));
    const int without_text[][2] = {{1, 0}, {2, 1}, {3, 0}, {-1, 0}, {0, -1}, {0, 2}};
    for (size_t i = 0; i < G_N_ELEMENTS(without_text); i++)
        g_assert_null(depotscope_table_text(table, without_text[i][0], without_text[i][1]));
}

static void test_build_solve_check(void) {
    g_autoptr(DepotscopeInstance) instance = build_triangle("capacity,fixed_cost;9,2");
    g_assert_cmpstr(depotscope_instance_name(instance), ==, "triangle");
    g_autoptr(DepotscopeOptions) options = modern("500");
    g_autoptr(DepotscopeResult) result = depotscope_solve(instance, options, NULL, NULL, NULL, NULL);
    g_assert_true(depotscope_result_is_feasible(result));
    g_assert_cmpfloat(depotscope_result_cost(result), ==, 24);

    g_autoptr(DepotscopeTable) routes = depotscope_result_table(result, "routes");
    g_autoptr(DepotscopeResult) again = depotscope_result_build(instance, routes, NULL);
    g_assert_cmpfloat(depotscope_result_cost(again), ==, 24);

    g_autoptr(DepotscopeTable) partial = table_of("depot,customers;1,3");
    g_autoptr(DepotscopeResult) wrong = depotscope_result_build(instance, partial, NULL);
    g_assert_false(depotscope_result_is_feasible(wrong));
    g_autoptr(DepotscopeTable) violations = depotscope_result_table(wrong, "violations");
    g_assert_cmpstr(depotscope_table_text(violations, 1, 0), ==, "customer 4 is on no route");
    g_autoptr(DepotscopeResult) mended = depotscope_solve(instance, options, wrong, NULL, NULL, NULL);
    g_assert_cmpfloat(depotscope_result_cost(mended), ==, 24);
}

static void test_every_table(void) {
    g_autoptr(DepotscopeInstance) instance = depotscope_instance_read("town", NULL, NULL);
    g_autoptr(DepotscopeOptions) options = modern("500");
    g_autoptr(DepotscopeResult) result = depotscope_solve(instance, options, NULL, NULL, NULL, NULL);
    const char *of_instances[] = {"customers", "depots", "vehicles", "units", "assumptions", "notes"};
    for (size_t i = 0; i < G_N_ELEMENTS(of_instances); i++) {
        g_autoptr(DepotscopeTable) table = depotscope_instance_table(instance, of_instances[i]);
        g_assert_nonnull(depotscope_table_text(table, 0, 0));
    }
    g_assert_null(depotscope_instance_table(instance, "routes"));

    /* A result outlives its instance. */
    g_clear_pointer(&instance, depotscope_instance_free);
    const char *of_results[] = {"summary", "routes", "stops", "depots", "trace", "violations", "remarks"};
    for (size_t i = 0; i < G_N_ELEMENTS(of_results); i++) {
        g_autoptr(DepotscopeTable) table = depotscope_result_table(result, of_results[i]);
        g_assert_nonnull(depotscope_table_text(table, 0, 0));
    }
    g_assert_null(depotscope_result_table(result, "customers"));
}

static bool stop_once_feasible(double fraction, double best_cost, int64_t moves, void *seen) {
    g_assert_true(fraction >= 0 && fraction < 1);
    *(double *)seen = best_cost;
    return isinf(best_cost);
}

static void test_cancelling(void) {
    g_autoptr(DepotscopeInstance) instance = depotscope_instance_read("town", NULL, NULL);
    g_autoptr(DepotscopeOptions) options = modern("1000000000");
    double seen = NAN;
    g_autoptr(DepotscopeResult) result = depotscope_solve(instance, options, NULL, stop_once_feasible, &seen, NULL);
    g_assert_cmpfloat_with_epsilon(depotscope_result_cost(result), seen, 1e-6);
    g_assert_cmpfloat(figure(result, "stopped"), ==, 1);
    g_assert_cmpfloat(figure(result, "moves"), <, 1e9);
}

static void test_files(void) {
    g_autofree char *folder = g_dir_make_tmp("depotscope-XXXXXX", NULL);
    g_autofree char *instance_path = g_build_filename(folder, "a.json", NULL);
    g_autofree char *solution_path = g_build_filename(folder, "a.sol", NULL);
    g_autofree char *layer_path = g_build_filename(folder, "a.geojson", NULL);
    g_autoptr(DepotscopeInstance) built = build_triangle("capacity,fixed_cost;9,2");
    g_autoptr(DepotscopeTable) routes = table_of("depot,customers;1,3 4");
    g_autoptr(DepotscopeResult) result = depotscope_result_build(built, routes, NULL);
    g_autoptr(DepotscopeTable) remarks = NULL;
    g_assert_true(depotscope_instance_save(built, instance_path, NULL, NULL, NULL));
    g_assert_true(depotscope_result_save(result, solution_path, NULL, NULL, NULL));
    g_assert_true(depotscope_result_save(result, layer_path, NULL, &remarks, NULL));
    g_assert_nonnull(g_strrstr(depotscope_table_text(remarks, 1, 0), "not longitude and latitude"));

    g_autoptr(DepotscopeInstance) read = depotscope_instance_read(instance_path, NULL, NULL);
    g_autoptr(DepotscopeResult) checked = depotscope_result_read(read, solution_path, NULL);
    g_assert_true(depotscope_result_is_feasible(checked));
    g_assert_cmpfloat(depotscope_result_cost(checked), ==, 24);
    g_assert_cmpint(g_remove(instance_path) + g_remove(solution_path) + g_remove(layer_path) + g_rmdir(folder), ==, 0);
}

static void assert_error(DepotscopeError **error, DepotscopeErrorKind kind, const char *part) {
    g_assert_cmpint(depotscope_error_kind(*error), ==, kind);
    if (!g_strrstr(depotscope_error_message(*error), part))
        g_error("“%s” lacks “%s”", depotscope_error_message(*error), part);
    g_clear_pointer(error, depotscope_error_free);
}

static void test_errors(void) {
    DepotscopeError *error = NULL;
    g_assert_null(depotscope_instance_read("no-such-file", NULL, NULL));
    g_assert_null(depotscope_instance_read("no-such-file", NULL, &error));
    assert_error(&error, DEPOTSCOPE_ERROR_INPUT, "no-such-file");

    g_autoptr(DepotscopeTable) bad = table_of("x,y,demand;3,0,4;3,4,-5");
    g_assert_null(depotscope_instance_build("bad", bad, NULL, NULL, NULL, NULL, &error));
    assert_error(&error, DEPOTSCOPE_ERROR_INPUT, "line 3");

    g_autoptr(DepotscopeInstance) tight = build_triangle("capacity,fixed_cost;4,2");
    g_assert_null(depotscope_solve(tight, NULL, NULL, NULL, NULL, &error));
    assert_error(&error, DEPOTSCOPE_ERROR_INFEASIBLE, "triangle has no feasible solution");

    g_autoptr(DepotscopeOptions) help = depotscope_options_new();
    depotscope_options_add(help, "help", NULL);
    g_assert_null(depotscope_solve(tight, help, NULL, NULL, NULL, &error));
    assert_error(&error, DEPOTSCOPE_ERROR_INPUT, "--help");
    g_assert_false(depotscope_instance_draw(tight, "map.bmp", NULL, &error));
    assert_error(&error, DEPOTSCOPE_ERROR_INPUT, ".png, .svg or .pdf");

    g_autoptr(DepotscopeTable) unknown = table_of("depot,customers;1,3 9");
    g_assert_null(depotscope_result_build(tight, unknown, &error));
    assert_error(&error, DEPOTSCOPE_ERROR_INPUT, "route 1: the instance has no customer 9");

    g_autoptr(DepotscopeTable) routes = table_of("depot,customers;1,3 4");
    g_autoptr(DepotscopeResult) foreign = depotscope_result_build(tight, routes, NULL);
    g_autoptr(DepotscopeInstance) town = depotscope_instance_read("town", NULL, NULL);
    g_assert_null(depotscope_solve(town, NULL, foreign, NULL, NULL, &error));
    assert_error(&error, DEPOTSCOPE_ERROR_INPUT, "another instance");
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/api/tables", test_tables);
    g_test_add_func("/api/build-solve-check", test_build_solve_check);
    g_test_add_func("/api/every-table", test_every_table);
    g_test_add_func("/api/cancelling", test_cancelling);
    g_test_add_func("/api/files", test_files);
    g_test_add_func("/api/errors", test_errors);
    return g_test_run();
}
