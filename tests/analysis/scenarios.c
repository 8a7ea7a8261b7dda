/* Scenarios in files, and the comparison of two plans. */
#include "analysis/plans/comparison.h"
#include "io/native/document.h"
#include "io/save.h"
#include "model/edit.h"
#include "support/fixtures.h"

static void test_instance_format_3_opens_whole(void) {
    g_auto(DsOpened) opened = {0};
    g_assert_true(ds_open(source_path("samples/instance-3.json"), NULL, &opened, NULL) && opened.is_native);
    g_assert_cmpuint(opened.instance->diagnostics->len, ==, 0);
    g_assert_cmpint(ds_scenarios_count(opened.scenarios), ==, 1);
    const DsScenario *scenario = ds_scenario_at(opened.scenarios, 0);
    g_assert_cmpstr(scenario->name, ==, "Cheap rent in the east");
    assert_close(ds_solution_cost(scenario->instance, scenario->solution), 20 + 7 + 7);
    g_autofree char *omissions = ds_document_omissions(opened.instance, opened.scenarios, DS_FORMAT_CSV);
    assert_contains(omissions, "the scenarios are left out");
    g_assert_null(ds_document_omissions(opened.instance, opened.scenarios, DS_FORMAT_NATIVE));
}

static void test_only_a_file_with_scenarios_has_the_new_version(void) {
    g_autoptr(DsInstance) instance = random_instance(ASYMMETRIC, 4, 2, 1);
    g_autoptr(DsInstance) smaller = without_node(instance, 3);
    g_autoptr(DsSolution) routes = parse_routes(smaller, "1: 3 5; 2: 4");
    g_autoptr(DsSolution) none = ds_solution_new();
    char name[] = "<b>\"東京\"</b>\n=1";
    g_autoptr(GPtrArray) one = ds_scenarios_with(NULL, 0, &(DsScenario){name, smaller, routes});
    g_autoptr(GPtrArray) two = ds_scenarios_with(one, 1, &(DsScenario){name + 1, instance, none});
    g_autoptr(GPtrArray) emptied = ds_scenarios_with(one, 0, NULL);
    const char *path = scratch_path("kept.json", NULL);

    g_assert_true(ds_document_save(instance, NULL, false, emptied, path, NULL));
    g_autofree char *plain = read_file(path);
    g_autofree char *bare = ds_instance_serialise(instance, DS_FORMAT_NATIVE);
    g_assert_cmpstr(plain, ==, bare);
    assert_contains(plain, "\"version\": 1");

    g_assert_true(ds_document_save(instance, NULL, false, two, path, NULL));
    g_autofree char *text = read_file(path);
    assert_contains(text, "\"version\": 3");
    g_auto(DsOpened) opened = {0};
    g_assert_true(ds_open(path, NULL, &opened, NULL));
    g_assert_cmpint(ds_scenarios_count(opened.scenarios), ==, 2);
    for (int i = 0; i < 2; i++) {
        g_assert_cmpstr(ds_scenario_at(opened.scenarios, i)->name, ==, ds_scenario_at(two, i)->name);
        assert_same_instance(ds_scenario_at(opened.scenarios, i)->instance, ds_scenario_at(two, i)->instance);
        g_assert_true(
            ds_solution_equal(ds_scenario_at(opened.scenarios, i)->solution, ds_scenario_at(two, i)->solution));
    }
    g_assert_true(ds_scenario_at(opened.scenarios, 1)->instance->matrix == opened.instance->matrix);
}

static void test_a_damaged_scenario_is_named_by_its_line(void) {
    static const char *const damages[][3] = {{"\"opening_cost\": 20", "\"opening_cost\": -20", "line 35"},
                                             {"ROUTE : 3", "ROUTE : 9", "line 42"},
                                             {"\"name\": \"Cheap", "\"title\": \"Cheap", "line 22"},
                                             {"\"same\"", "\"other\"", "line 40"}};
    g_autofree char *sample = read_file(source_path("samples/instance-3.json"));
    for (size_t i = 0; i < G_N_ELEMENTS(damages); i++) {
        g_autoptr(GString) text = g_string_new(sample);
        g_string_replace(text, damages[i][0], damages[i][1], 1);
        const char *path = scratch_path("damaged.json", text->str);
        g_auto(DsOpened) opened = {0};
        g_autoptr(GError) error = NULL;
        g_assert_false(ds_open(path, NULL, &opened, &error));
        assert_contains(error->message, damages[i][2]);
        g_autoptr(DsInstance) alone = ds_instance_load(path, NULL, NULL);
        g_assert_nonnull(alone);
    }
}

static DsPlan *plan_of(const DsInstance *instance, const char *routes) {
    g_autoptr(DsSolution) solution = parse_routes(instance, routes);
    return ds_plan_new(instance, solution);
}

static void test_places_are_paired_through_deleting_moving_and_adding(void) {
    g_autoptr(DsInstance) before = parse_instance("type,name,x,y,demand,capacity,fixed_cost\n"
                                                  "vehicle,,,,,10,0\n"
                                                  "depot,Gone,0,0,,20,10\n"
                                                  "depot,Stays,9,0,,20,10\n"
                                                  "customer,Moved,1,1,2,,\n"
                                                  "customer,,2,2,2,,\n"
                                                  "customer,Loyal,8,1,2,,\n");
    g_autoptr(DsInstance) fewer = without_node(before, 0);
    g_autoptr(DsInstance) after = ds_edit_add_node(fewer, false, (DsPoint){5, 5}, NULL);
    after->nodes[1].x = 3;
    after->nodes[0].capacity = INFINITY;
    g_autoptr(DsPlan) a = plan_of(before, "1: 3 4; 2: 5");
    g_autoptr(DsPlan) b = plan_of(after, "1: 2 3 4 5");
    g_autoptr(DsPlanChange) change = ds_plan_change_new(a, b);
    g_autofree char *depots = ds_tell_depot_changes(change, -1);
    g_autofree char *handovers = ds_tell_handovers(change);
    g_autofree char *edits = ds_tell_edits(change);
    g_assert_cmpstr(depots, ==, "Closes: Gone. 2 customers move to another depot.");
    g_assert_cmpstr(handovers, ==, "From Gone to Stays: Moved, 3");
    g_assert_cmpstr(edits, ==,
                    "Added: 5.\nRemoved: Gone.\nStays · Capacity: 20 → no limit\n"
                    "Moved · Position: (1.0000, 1.0000) → (3.0000, 1.0000)");
}

/* Of nine customers who ordered 2 each, the first `count` now order `others`, but for the last of them. */
static char *edits_of_demand(int count, double others, double last) {
    g_autoptr(GString) table = g_string_new("type,x,y,demand,capacity\nvehicle,,,,50\ndepot,0,0,,\n");
    for (int c = 1; c <= 9; c++)
        g_string_append_printf(table, "customer,%d,0,2,\n", c);
    g_autoptr(DsInstance) before = parse_instance(table->str);
    g_autoptr(DsInstance) after = ds_edit_copy(before);
    for (int c = 1; c <= count; c++)
        after->nodes[c].demand = c == count ? last : others;
    g_autoptr(DsPlan) a = plan_of(before, "1: 2 3 4 5 6 7 8 9 10");
    g_autoptr(DsPlan) b = plan_of(after, "1: 2 3 4 5 6 7 8 9 10");
    g_autoptr(DsPlanChange) change = ds_plan_change_new(a, b);
    return ds_tell_edits(change);
}

static void test_an_edit_at_many_places_gives_its_values(void) {
    g_autofree char *alike = edits_of_demand(5, 3, 3), *several = edits_of_demand(8, 3, 1);
    g_autofree char *many = edits_of_demand(9, 3, 7);
    g_assert_cmpstr(alike, ==, "Demand: 2 → 3 at 5 places");
    assert_contains(several, "8 · Demand: 2 → 3\ncustomer 9 · Demand: 2 → 1");
    g_assert_cmpstr(many, ==, "Demand: differs at 9 places, most at customer 10 (2 → 7)");
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/scenarios/instance-format-3-opens-whole", test_instance_format_3_opens_whole},
        {"/scenarios/only-a-file-with-scenarios-has-the-new-version",
         test_only_a_file_with_scenarios_has_the_new_version},
        {"/scenarios/a-damaged-scenario-is-named-by-its-line", test_a_damaged_scenario_is_named_by_its_line},
        {"/scenarios/places-are-paired-through-deleting-moving-and-adding",
         test_places_are_paired_through_deleting_moving_and_adding},
        {"/scenarios/an-edit-at-many-places-gives-its-values", test_an_edit_at_many_places_gives_its_values},
        {0},
    };
    return run_tests(argc, argv, tests);
}
