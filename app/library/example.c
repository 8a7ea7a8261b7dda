/* An example of libdepotscope: solves an instance, prints its routes, and saves them.
 *
 *     cc example.c $(pkg-config --cflags --libs depotscope) -o example
 *     ./example town town.sol */
#include <depotscope.h>
#include <stdio.h>

static void print_routes(const DepotscopeResult *result) {
    DepotscopeTable *routes = depotscope_result_table(result, "routes");
    int depot = depotscope_table_find(routes, "depot");
    int customers = depotscope_table_find(routes, "customers");
    for (int row = 1; row < depotscope_table_rows(routes); row++)
        printf("Depot %.0f: %s\n", depotscope_table_number(routes, row, depot),
               depotscope_table_text(routes, row, customers));
    printf("Cost: %.4f\n", depotscope_result_cost(result));
    depotscope_table_free(routes);
}

int main(int argc, char **argv) {
    if (argc != 3) {
        (void)fputs("Usage: example INSTANCE OUTPUT\n", stderr);
        return 2;
    }
    DepotscopeOptions *options = depotscope_options_new();
    depotscope_options_add(options, "preset", "modern");
    depotscope_options_add(options, "iterations", "20000");

    DepotscopeError *error = NULL;
    DepotscopeInstance *instance = depotscope_instance_read(argv[1], NULL, &error);
    DepotscopeResult *result = instance ? depotscope_solve(instance, options, NULL, NULL, NULL, &error) : NULL;
    int status = 0;
    if (result && depotscope_result_save(result, argv[2], NULL, NULL, &error)) {
        print_routes(result);
    } else {
        (void)fprintf(stderr, "%s\n", depotscope_error_message(error));
        status = (int)depotscope_error_kind(error);
    }

    depotscope_error_free(error);
    depotscope_result_free(result);
    depotscope_instance_free(instance);
    depotscope_options_free(options);
    return status;
}
