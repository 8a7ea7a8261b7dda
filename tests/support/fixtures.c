#include "support/fixtures.h"

#include <ftw.h>
#include <stdio.h>
#include <unistd.h>

#include "model/distance.h"
#include "model/edit.h"

static void shape_depots(DsInstance *instance, Kind kind, DsRandom *random) {
    double share = ds_instance_total_demand(instance) / instance->n_depots;
    for (int d = 0; d < instance->n_depots; d++) {
        DsNode *depot = &instance->nodes[d];
        depot->opening_cost = 20 + ds_random_below(random, 80);
        depot->route_cost = kind == DEPOT_VEHICLES ? ds_random_below(random, 40) : instance->route_cost;
        depot->capacity = kind == NEARLY_FULL ? ceil(share) + 1 : share * (1.5 + ds_random_unit(random));
        if (kind == DEPOT_VEHICLES)
            depot->max_vehicles = 1 + (int)(1.4 * share / instance->vehicle_capacity);
        if (kind == FORCED && d < 2)
            depot->force = d == 0 ? DS_FORCE_SHUT : DS_FORCE_OPEN;
        if (kind == FORCED)
            depot->capacity *= 1.5;
        if (kind == PLAIN && d == 0)
            depot->capacity = INFINITY;
    }
}

DsInstance *random_instance(Kind kind, int n_customers, int n_depots, uint64_t seed) {
    DsRandom random = ds_random_seeded(seed * N_KINDS + kind);
    DsInstance *instance = ds_instance_new();
    ds_instance_allocate(instance, n_depots, n_customers);
    instance->name = g_strdup("random");
    instance->vehicle_capacity = kind == FRACTIONAL ? 1.5 : 15;
    instance->route_cost = 7;
    instance->rule = kind == ASYMMETRIC ? DS_RULE_MATRIX : kind == GEOGRAPHIC ? DS_RULE_GREAT_CIRCLE : DS_RULE_EXACT;
    for (int i = 0; i < instance->n_nodes; i++) {
        double x = ds_random_below(&random, 100), y = ds_random_below(&random, 100);
        instance->nodes[i].x = kind == GEOGRAPHIC ? remainder(179.5 + x / 100, 360) : x;
        instance->nodes[i].y = kind == GEOGRAPHIC ? y / 100 - 17 : y;
        instance->nodes[i].demand =
            i < n_depots ? 0 : (1 + ds_random_below(&random, 8)) * (kind == FRACTIONAL ? 0.1 : 1);
    }
    shape_depots(instance, kind, &random);
    if (kind == ASYMMETRIC) {
        int cells = instance->n_nodes * instance->n_nodes;
        instance->matrix = g_atomic_rc_box_alloc(sizeof(double) * cells);
        for (int i = 0; i < cells; i++)
            instance->matrix[i] = i % (instance->n_nodes + 1) == 0 ? 9999 : 1 + ds_random_below(&random, 90);
    }
    double unit = instance->cost_per_distance = kind == TINY_UNITS ? 1e-7 : kind == HUGE_UNITS ? 1e8 : 1;
    for (int d = 0; d < n_depots; d++) {
        instance->nodes[d].opening_cost *= unit;
        instance->nodes[d].route_cost *= unit;
    }
    return instance;
}

static void block_legs(DsInstance *instance, DsRandom *random) {
    int size = instance->n_nodes;
    double *matrix = g_atomic_rc_box_alloc(sizeof(double) * size * size);
    for (int i = 0; i < size; i++)
        for (int j = 0; j < size; j++)
            matrix[i * size + j] = i != j && ds_random_below(random, 3) == 0 ? INFINITY : ds_leg_length(instance, i, j);
    g_clear_pointer(&instance->matrix, g_atomic_rc_box_release);
    instance->matrix = matrix;
    instance->rule = DS_RULE_MATRIX;
}

void add_restrictions(DsInstance *instance, bool durations, bool blocked_legs, uint64_t seed) {
    DsRandom random = ds_random_seeded(seed);
    if (blocked_legs)
        block_legs(instance, &random);
    if (!durations)
        return;
    instance->speed = 2;
    for (int i = 0; i < instance->n_nodes; i++)
        if (ds_is_depot(instance, i))
            instance->nodes[i].max_duration = 80.5 + ds_random_below(&random, 50);
        else
            instance->nodes[i].service_time = ds_random_below(&random, 12);
}

DsInstance *without_node(const DsInstance *instance, int node) {
    g_autofree bool *removed = g_new0(bool, instance->n_nodes);
    removed[node] = true;
    return ds_edit_remove_nodes(instance, removed);
}

DsInstance *parse_instance(const char *text) {
    g_autoptr(GError) error = NULL;
    DsInstance *instance = ds_instance_parse(text, &(DsReadOptions){0}, &error);
    g_assert_no_error(error);
    return instance;
}

DsInstance *load_instance(const char *path) {
    g_autoptr(GError) error = NULL;
    DsInstance *instance = ds_instance_load(path, NULL, &error);
    g_assert_no_error(error);
    return instance;
}

char *read_file(const char *path) {
    char *text = NULL;
    g_autoptr(GError) error = NULL;
    g_file_get_contents(path, &text, NULL, &error);
    g_assert_no_error(error);
    return text;
}

DsSettings settings_of(const char *preset, const char *assignments) {
    DsSettings settings;
    g_assert_true(ds_preset(preset, NULL, &settings, NULL));
    g_auto(GStrv) words = g_strsplit_set(assignments, " =", -1);
    for (char **word = words; word[0] && word[1]; word += 2)
        g_assert_true(ds_settings_parse(&settings, word[0], word[1], NULL));
    return settings;
}

DsSnapshot *solve_with(const DsInstance *instance, const DsSettings *settings, const DsSolution *start, int threads) {
    g_auto(DsRecord) record = ds_record_begin(instance, settings, start);
    return ds_solve(&record, &(DsLimits){.threads = threads, .until = DS_FOREVER});
}

DsSolution *parse_routes(const DsInstance *instance, const char *text) {
    DsSolution *solution = ds_solution_new();
    for (char *end = NULL; *text; text = end + strspn(end, ":; ")) {
        int id = (int)g_ascii_strtoll(text, &end, 10), node = 0;
        while (instance->nodes[node].id != id)
            node++;
        (*end == ':' ? ds_solution_add_route : ds_solution_add_stop)(solution, node);
    }
    return solution;
}

void assert_same_instance(const DsInstance *a, const DsInstance *b) {
    g_autoptr(DsInstance) renamed = ds_instance_copy(b);
    g_free(renamed->name);
    renamed->name = g_strdup(a->name);
    g_clear_pointer(&renamed->diagnostics, g_ptr_array_unref);
    renamed->diagnostics = a->diagnostics ? g_ptr_array_ref(a->diagnostics) : NULL;
    g_autofree char *expected = ds_instance_serialise(a, DS_FORMAT_NATIVE),
                    *actual = ds_instance_serialise(renamed, DS_FORMAT_NATIVE);
    g_assert_cmpstr(actual, ==, expected);
}

const char *source_path(const char *relative) {
    return g_test_get_filename(G_TEST_DIST, relative, NULL);
}

static char *scratch_root(void) {
    return g_strdup_printf("%s/depotscope-test-%d", g_get_tmp_dir(), getpid());
}

const char *scratch_path(const char *name, const char *content) {
    g_autofree char *root = scratch_root(), *folder = g_build_filename(root, g_test_get_path(), NULL);
    char *path = g_build_filename(folder, name, NULL);
    g_test_queue_free(path);
    g_assert_cmpint(g_mkdir_with_parents(folder, 0700), ==, 0);
    if (content)
        g_assert_true(g_file_set_contents(path, content, -1, NULL));
    return path;
}

const char *public_folder(const char *variable) {
    const char *folder = g_getenv(variable);
    if (folder && *folder)
        return folder;
    g_test_skip_printf("%s is not set", variable);
    return NULL;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk) {
    return remove(path);
}

int run_tests(int argc, char **argv, const Test *tests) {

    g_test_init(&argc, &argv, NULL);
    for (const Test *test = tests; test->name; test++)
        g_test_add_func(test->name, test->run);
    int status = g_test_run();
    g_autofree char *root = scratch_root();
    nftw(root, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
    return status;
}
