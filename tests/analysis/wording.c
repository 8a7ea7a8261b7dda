/* Figures as people read them, and the assumption that what-if adds. */
#include <locale.h>

#include "analysis/what-if/what-if.h"
#include "io/native/sol.h"
#include "model/diagnostics.h"
#include "model/summary.h"
#include "model/wording.h"
#include "support/fixtures.h"

#define assert_reads(digits, expected) g_assert_cmpstr((digits).text, ==, expected)

/* The round trip to Glasgow takes 561 minutes. */
static DsInstance *firm_new(void) {
    return parse_instance(
        "{\"format\": \"depotscope-instance\", \"version\": 2, \"vehicle_capacity\": 3000, \"distance\": \"exact\","
        "\"units\": {\"load\": \"kg\", \"money\": \"£\", \"time\": \"min\", \"length\": \"km\", \"period\": \"week\"},"
        "\"assumptions\": [{\"text\": \"Demand is taken as 1000.\", \"field\": \"demand\", \"value\": 1000}],"
        "\"depots\": [{\"x\": 0, \"y\": 0, \"opening_cost\": 12000.5}],"
        "\"customers\": [{\"name\": \"Glasgow\", \"x\": 0, \"y\": 280.5, \"demand\": 1000}]}");
}

static void test_figures_have_their_units(void) {
    g_autoptr(DsInstance) firm = firm_new();
    assert_reads(ds_total_text(firm, 1234567.891), "£1,234,567.89 per week");
    assert_reads(ds_cost_text(firm, -999.999), "-£1,000.00");
    assert_reads(ds_rate_text(firm, 0.855), "£0.855");
    assert_reads(ds_rate_text(firm, 1.1), "£1.10");
    assert_reads(ds_total_unit(firm), "£ per week");
    assert_reads(ds_load_text(firm, 3000), "3,000 kg");
    assert_reads(ds_quantity_text(1, "pallets"), "1 pallet");
    assert_reads(ds_load_text(firm, INFINITY), "∞");
    assert_reads(ds_driving_text(firm, 1204.5), "1,204.5 km");
    firm->units.of[DS_MONEY] = ds_unit_with_symbol("zł");
    assert_reads(ds_cost_text(firm, 1500), "1,500.00 zł");
}

static void test_figures_without_units_stay_bare(void) {
    g_autoptr(DsInstance) plain = random_instance(PLAIN, 3, 1, 1);
    assert_reads(ds_cost_text(plain, 54793.5), "54793.5");
    assert_reads(ds_total_text(plain, 54793.5), "54793.50");
    assert_reads(ds_time_text(plain, 319), "319");
    assert_reads(ds_load_text(plain, 12000), "12000");
    assert_reads(ds_total_unit(plain), "");
}

static void test_durations_are_in_hours_and_minutes(void) {
    g_autoptr(DsInstance) firm = firm_new();
    assert_reads(ds_time_text(firm, 319.2), "5 h 19 min");
    assert_reads(ds_time_text(firm, 119.7), "2 h");
    assert_reads(ds_time_text(firm, 2.5), "2 min 30 s");
    assert_reads(ds_time_text(firm, 0), "0 min");
    assert_reads(ds_overrun_text(firm, 540.25, 540), "9 h 15 s");
    firm->nodes[0].max_duration = 540;
    g_autofree char *obstacle = ds_find_obstacle(firm, NULL);
    g_assert_cmpstr(obstacle, ==, "a round trip to Glasgow takes 9 h 21 min, but a shift is 9 h");
}

static void test_the_locale_changes_words_and_no_file(void) {
    const char *compile[] = {"localedef", "-i", "pt_BR", "-f", "UTF-8", scratch_path("pt_BR.UTF-8", NULL), NULL};
    g_assert_true(g_spawn_sync(NULL, (char **)compile, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, NULL, NULL, NULL, NULL));
    g_autoptr(DsInstance) firm = firm_new();
    g_autoptr(DsSolution) solution = parse_routes(firm, "1: 2");
    g_setenv("LOCPATH", scratch_path(".", NULL), TRUE);
    g_assert_nonnull(setlocale(LC_NUMERIC, "pt_BR.UTF-8"));
    assert_reads(ds_brief(30.69), "30,69");
    assert_reads(ds_brief(100), "100");
    assert_reads(ds_with_local_mark(ds_exact(0.995)), "0,995");
    assert_reads(ds_cost_text(firm, 12345.6), "£\u00a012.345,60");
    assert_reads(ds_cost_text(NULL, 54793.5), "54.793,5");
    g_autofree char *file = ds_sol_serialise(firm, solution);
    assert_contains(file, "COST : 12561.5000\n");
    g_assert_nonnull(setlocale(LC_NUMERIC, "C"));
}

static void test_each_change_of_demand_is_an_assumption(void) {
    const DsCase more = {DS_CASE_DEMAND, 10};
    g_autoptr(DsInstance) firm = firm_new();
    g_autoptr(DsWhatIf) study = ds_what_if_new(firm);
    g_autoptr(DsInstance) once = ds_what_if_instance(study, more);
    g_autoptr(DsWhatIf) next_study = ds_what_if_new(once);
    g_autoptr(DsInstance) twice = ds_what_if_instance(next_study, more);
    g_auto(GStrv) of_firm = ds_instance_remarks(firm, false);
    g_auto(GStrv) of_twice = ds_instance_remarks(twice, false);
    g_assert_cmpstrv(of_firm, LIST("Demand is taken as 1000."));
    g_assert_cmpstrv(of_twice, LIST("Demand is taken as 1000.", "Every demand was raised by 10% in what-if.",
                                    "Every demand was raised by 10% in what-if."));
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/wording/figures-have-their-units", test_figures_have_their_units},
        {"/wording/figures-without-units-stay-bare", test_figures_without_units_stay_bare},
        {"/wording/durations-are-in-hours-and-minutes", test_durations_are_in_hours_and_minutes},
        {"/wording/the-locale-changes-words-and-no-file", test_the_locale_changes_words_and_no_file},
        {"/wording/each-change-of-demand-is-an-assumption", test_each_change_of_demand_is_an_assumption},
        {0},
    };
    return run_tests(argc, argv, tests);
}
