#include <glib/gstdio.h>
#include <signal.h>
#include <sys/resource.h>
#include <unistd.h>

#include "io/export/routes.h"
#include "io/file.h"
#include "io/native/sol.h"
#include "io/save.h"
#include "model/distance.h"
#include "model/edit.h"
#include "model/evaluation.h"
#include "support/fixtures.h"

static bool same_problem(const DsInstance *a, const DsInstance *b) {
    bool same =
        a->n_depots == b->n_depots && a->n_customers == b->n_customers && a->vehicle_capacity == b->vehicle_capacity;
    double total = ds_instance_total_demand(a);
    for (int i = 0; same && i < a->n_nodes; i++) {
        const DsNode *x = &a->nodes[i], *y = &b->nodes[i];
        same = x->x == y->x && x->y == y->y && x->demand == y->demand && x->opening_cost == y->opening_cost &&
               x->route_cost == y->route_cost && x->force == y->force && x->max_duration == y->max_duration &&
               MIN(x->capacity, total) == MIN(y->capacity, total) &&
               MIN(x->max_vehicles, a->n_customers) == MIN(y->max_vehicles, a->n_customers);
        for (int j = 0; same && j < a->n_nodes; j++)
            same = (i == j && b->matrix && a->matrix) ||
                   (ds_distance(a, i, j) == ds_distance(b, i, j) &&
                    (!ds_has_duration_limit(a) ||
                     (ds_travel_time(a, i, j) == ds_travel_time(b, i, j) && x->service_time == y->service_time)));
    }
    return same;
}

static void test_each_writer_keeps_the_problem_or_says_that_it_does_not(void) {
    for (int seed = 0; seed < 24 * N_KINDS; seed++) {
        Kind kind = (Kind)(seed % N_KINDS);
        g_autoptr(DsInstance) instance = random_instance(kind, 9, 3, (uint64_t)seed);
        if (instance->rule == DS_RULE_EXACT)
            instance->rule = (DsRule)(seed / N_KINDS % (DS_RULE_TENTHS + 1));
        if (seed % 2)
            instance->nodes[2].capacity = INFINITY;
        if (seed >= 12 * N_KINDS)
            add_restrictions(instance, seed % 3 != 0, seed % 3 != 1, (uint64_t)seed);
        for (DsFormat format = 0; format < DS_N_FORMATS; format++) {
            g_autofree char *text = ds_instance_serialise(instance, format),
                            *losses = ds_format_losses(instance, format);
            g_autoptr(DsInstance) back = parse_instance(text);
            g_assert_cmpint(same_problem(instance, back), ==, losses == NULL);
            if (format == DS_FORMAT_NATIVE)
                assert_same_instance(instance, back);
        }
    }
}

static void test_vrplib_holds_a_plain_routing_problem(void) {
    static const char *const files[] = {"inputs/vrplib.vrp", "fuzz/seeds/vrplib-explicit"};
    for (size_t i = 0; i < G_N_ELEMENTS(files); i++) {
        g_autoptr(DsInstance) instance = load_instance(source_path(files[i]));
        g_autofree char *text = ds_instance_serialise(instance, DS_FORMAT_VRPLIB);
        g_autoptr(DsInstance) back = parse_instance(text);
        g_assert_null(ds_format_losses(instance, DS_FORMAT_VRPLIB));
        g_assert_true(same_problem(instance, back));
    }
}

static void test_smio_says_that_it_needs_whole_positive_demands(void) {
    static const char *const files[] = {"inputs/decimal-demands.csv", "inputs/same-place.csv", "inputs/clean.csv"};
    for (size_t i = 0; i < G_N_ELEMENTS(files); i++) {
        g_autoptr(DsInstance) instance = load_instance(source_path(files[i]));
        g_autofree char *omissions = ds_format_omissions(instance, DS_FORMAT_SMIO);
        g_assert_cmpint(strstr(omissions, "whole positive demands") != NULL, ==, i < 2);
    }
}

static void test_names_survive_and_stay_text(void) {
    static const char *const names[] = {"=1+2",       "'=quoted", "<b>R&D</b>", "Silva, \"Zé\" %s",
                                        "two\nlines", "-3",       "a\\b;c\td",  "@home 🚚"};
    g_autoptr(DsInstance) instance = random_instance(PLAIN, G_N_ELEMENTS(names), 1, 1);
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
        ds_node_set_name(&instance->nodes[1 + i], names[i]);
    for (DsFormat format = DS_FORMAT_NATIVE; format <= DS_FORMAT_TSV; format++) {
        g_autofree char *text = ds_instance_serialise(instance, format);
        g_autoptr(DsInstance) back = parse_instance(text);
        assert_same_instance(instance, back);
        if (format != DS_FORMAT_NATIVE)
            assert_contains(text, "'=1+2");
    }
}

static void test_solutions_round_trip(void) {
    for (Kind kind = 0; kind < N_KINDS; kind++) {
        g_autoptr(DsInstance) instance = random_instance(kind, 12, 3, 2);
        g_autoptr(DsSolution) none = ds_solution_new();
        g_autoptr(DsSolution) solution = ds_edit_complete(instance, none);
        /* Its first line, which has the name, must not pass for a table's header. */
        g_free(instance->name);
        instance->name = g_strdup(kind % 2 ? "coord20-5-1" : "name,x,y,demand");
        g_autofree char *text = ds_sol_serialise(instance, solution);
        g_assert_cmpint(ds_sniff(text), ==, DS_CONTENT_SOLUTION);
        g_autoptr(DsSolFile) file = ds_sol_parse(text, instance, NULL);
        g_autoptr(GArray) missing = ds_solution_edges_not_in(instance, solution, file->solution);
        g_assert_cmpuint(missing->len, ==, 0);
        g_assert_cmpfloat_with_epsilon(file->stated_cost, ds_solution_cost(instance, solution), 1e-4);
    }
}

static void test_route_sheet(void) {
    g_autoptr(DsInstance) instance = load_instance(source_path("inputs/markup-names.csv"));
    g_autoptr(DsSolution) solution = parse_routes(instance, "1: 2 3");
    const char *path = scratch_path("routes.csv", NULL);
    g_assert_true(ds_route_sheet_save(instance, solution, path, NULL));
    g_autofree char *text = read_file(path);
    assert_contains(text, "1,<b>R&D</b>,1,deliver,2,'=1+2,3,4,2,2,5,5,5\n");
    assert_contains(text, "3,return,1,<b>R&D</b>,0,0,0,0,6,16,6\n");
}

static void test_a_failed_save_leaves_the_old_file_whole(void) {
    const char *path = scratch_path("kept.txt", "old");
    struct rlimit usual;
    getrlimit(RLIMIT_FSIZE, &usual);
    (void)signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){4, usual.rlim_max});
    g_autoptr(GError) error = NULL;
    bool saved = ds_file_write(path, "longer than the disk has room for", -1, &error);
    setrlimit(RLIMIT_FSIZE, &usual);
    g_assert_false(saved);
    assert_contains(error->message, "kept.txt: cannot be saved");
    g_autofree char *text = read_file(path);
    g_assert_cmpstr(text, ==, "old");
    g_autoptr(GDir) folder = g_dir_open(scratch_path(".", NULL), 0, NULL);
    g_assert_cmpstr(g_dir_read_name(folder), ==, "kept.txt");
    g_assert_null(g_dir_read_name(folder));
}

static void test_a_read_only_folder_is_reported(void) {
    enum { NOBODY = 65534 };
    const char *path = scratch_path("new.txt", NULL);
    bool root = geteuid() == 0; /* who may write anywhere */
    g_assert_cmpint(g_chmod(scratch_path(".", NULL), 0555), ==, 0);
    if (root && seteuid(NOBODY) != 0) {
        g_test_skip("cannot stop being root");
        return;
    }
    g_autoptr(GError) error = NULL;
    g_assert_false(ds_file_write(path, "text", -1, &error));
    if (root)
        g_assert_cmpint(seteuid(0), ==, 0);
    g_assert_cmpint(g_chmod(scratch_path(".", NULL), 0700), ==, 0);
    assert_contains(error->message, "new.txt: cannot be saved: Permission denied");
}

static void test_saving_through_a_link_keeps_the_link(void) {
    const char *target = scratch_path("target.txt", "old"), *link = scratch_path("link.txt", NULL);
    g_assert_cmpint(symlink(target, link), ==, 0);
    g_assert_true(ds_file_write(link, "new", -1, NULL));
    g_autofree char *text = read_file(target);
    g_assert_cmpstr(text, ==, "new");
}

static void test_instance_format_1_opens_whole(void) {
    g_auto(DsOpened) opened = {0};
    g_assert_true(ds_open(source_path("samples/instance-1.json"), NULL, &opened, NULL) && opened.is_native);
    const DsInstance *instance = opened.instance;
    const DsSolution *routes = opened.routes;
    g_assert_cmpstr(instance->nodes[2].name, ==, "Café");
    g_assert_cmpint(instance->nodes[0].max_vehicles, ==, 1);
    g_assert_cmpint(instance->nodes[1].force, ==, DS_FORCE_OPEN);
    g_assert_true(isinf(instance->nodes[1].capacity));
    assert_close(ds_solution_cost(instance, routes), 20 + 26 + 3 + 2 * (2 + 2 + 4));
}

static void test_instance_format_2_opens_whole(void) {
    g_autofree char *text = read_file(source_path("samples/instance-2.json"));
    g_autoptr(DsInstance) instance = parse_instance(text);
    g_autoptr(DsSolution) routes = parse_routes(instance, "1: 3");
    assert_close(ds_route_duration(instance, routes, 0), 6.5);
    g_assert_true(instance->nodes[0].max_duration == 8 && isinf(instance->nodes[1].max_duration));
    g_assert_true(instance->laid_out && !ds_can_drive(instance, 1, 2));
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/writing/each-writer-keeps-the-problem-or-says-that-it-does-not",
         test_each_writer_keeps_the_problem_or_says_that_it_does_not},
        {"/writing/names-survive-and-stay-text", test_names_survive_and_stay_text},
        {"/writing/solutions-round-trip", test_solutions_round_trip},
        {"/writing/route-sheet", test_route_sheet},
        {"/writing/a-failed-save-leaves-the-old-file-whole", test_a_failed_save_leaves_the_old_file_whole},
        {"/writing/a-read-only-folder-is-reported", test_a_read_only_folder_is_reported},
        {"/writing/saving-through-a-link-keeps-the-link", test_saving_through_a_link_keeps_the_link},
        {"/writing/instance-format-1-opens-whole", test_instance_format_1_opens_whole},
        {"/writing/instance-format-2-opens-whole", test_instance_format_2_opens_whole},
        {"/writing/vrplib-holds-a-plain-routing-problem", test_vrplib_holds_a_plain_routing_problem},
        {"/writing/smio-says-that-it-needs-whole-positive-demands",
         test_smio_says_that_it_needs_whole_positive_demands},
        {0},
    };
    return run_tests(argc, argv, tests);
}
