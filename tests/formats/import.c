/* Importing with a user at hand: what is asked, what is noted, what the answers do, and what is remembered. */
#include "formats/cases.h"
#include "model/fields.h"

#define TOWNS                                                                                                          \
    "Burgh,Up,Across,Skids,Souls\n"                                                                                    \
    "Recife,-8.05,-34.88,4,1600\nOlinda,-8.01,-34.86,3,390\nCaruaru,-8.28,-35.97,5,360\nNatal,-5.79,-35.21,6,890\n"    \
    "Patos,-7.02,-37.28,2,108\nMaceió,-9.67,-35.74,7,1020\n"

static void add(DsImport *import, const char *path) {
    g_autoptr(GError) error = NULL;
    ds_import_add_file(import, path, DS_USE_NOTHING, &error);
    g_assert_no_error(error);
    ds_import_read(import);
}

static DsImport *import_file(const char *path, double capacity) {
    DsImport *import = ds_import_new(&(DsReadOptions){.vehicle_capacity = capacity, .sites = DS_SUITABLE_SITES});
    add(import, path);
    return import;
}

static DsImport *import_text(const char *text) {
    return import_file(scratch_path("table.csv", text), 12);
}

static const DsDiagnostic *find_prompt(const GPtrArray *prompts, const char *words) {
    for (guint i = 0; i < prompts->len; i++)
        if (strstr(((DsDiagnostic *)prompts->pdata[i])->text, words))
            return prompts->pdata[i];
    return NULL;
}

static bool asks(const DsImport *import, const char *words) {
    g_autoptr(GPtrArray) prompts = ds_import_prompts(import);
    return find_prompt(prompts, words);
}

static void remedy(DsImport *import, const char *words, int button) {
    g_autoptr(GPtrArray) prompts = ds_import_prompts(import);
    const DsDiagnostic *prompt = find_prompt(prompts, words);
    if (!prompt)
        g_error("nothing asks “%s”", words);
    g_assert_true(ds_remedy_button(prompt->remedy, button) && ds_import_press(import, prompt, button));
    ds_import_read(import);
    g_assert_false(asks(import, words));
}

static void recall(DsImport *import, guint first, const char *path) {
    ds_import_recall(import, first, path);
    ds_import_read(import);
}

static void give(DsImport *import, DsField field, double value) {
    ds_import_give(import, field, value);
    ds_import_read(import);
}

static bool assumes(const DsInstance *instance, const char *words) {
    g_auto(GStrv) assumptions = ds_instance_remarks(instance, false);
    g_autofree char *text = g_strjoinv("\n", assumptions);
    return strstr(text, words);
}

static void choose(DsImport *import, int column, DsRole role) {
    ds_table_set_role(ds_import_customers(import), column, role);
    ds_import_read(import);
}

static const char *note_on(const DsImport *import, int row) {
    const DsRowMark *note = ds_table_mark(ds_import_table(import, 0), row);
    return note ? note->text : "";
}

static void test_only_a_clean_table_asks_nothing(void) {
    static const char *const clean[] = {"inputs/clean.csv", "inputs/spreadsheet.csv", "inputs/lat-lon.csv",
                                        "inputs/two-sheets.xlsx", "inputs/same-address.csv"};
    for (size_t i = 0; i < G_N_ELEMENTS(clean); i++) {
        g_autoptr(DsImport) import = import_file(source_path(clean[i]), 600);
        g_assert_false(asks(import, ""));
    }
    static const char *const unsure[][2] = {{"inputs/unused-columns.csv", "“tw_start”"},
                                            {"inputs/first-row-depot.csv", "taken for a depot"},
                                            {"inputs/two-files-depots.csv", "Where are the customers?"},
                                            {"inputs/two-sheets.xlsx", "How much does a vehicle hold?"}};
    for (size_t i = 0; i < G_N_ELEMENTS(unsure); i++) {
        g_autoptr(DsImport) import = import_file(source_path(unsure[i][0]), 0);
        g_assert_true(asks(import, unsure[i][1]));
    }
}

static void test_unusual_headings_are_guessed_and_chosen(void) {
    g_autoptr(DsImport) import = import_text(TOWNS);
    g_assert_true(asks(import, "“Up”, “Across” is only a guess") && !ds_import_is_ready(import));
    g_assert_cmpint(import->result.instance->n_customers, ==, 6);
    choose(import, 3, DS_ROLE_DEMAND);
    g_assert_true(ds_import_is_ready(import) && asks(import, "“Souls” has numbers"));
    const DsInstance *instance = import->result.instance;
    const DsNode *first = &instance->nodes[instance->n_depots];
    g_assert_true(g_str_equal(first->name, "Recife") && first->y == -8.05 && first->demand == 4);
    /* The other half of the position follows. */
    choose(import, 1, DS_ROLE_X);
    instance = import->result.instance;
    g_assert_true(instance->rule == DS_RULE_EXACT && instance->nodes[instance->n_depots].y == -34.88);
    choose(import, 2, DS_N_ROLES);
    g_assert_true(asks(import, "Where are the places?") && import->result.instance->n_nodes == 0);
}

static void test_a_row_taken_for_a_depot_is_pointed_out(void) {
    g_autoptr(DsImport) blank = import_text("name,x,y,demand\nYard,0,0,\na,1,2,3\nb,2,1,5\n");
    assert_contains(note_on(blank, 1), "taken for a depot");
    g_assert_false(assumes(blank->result.instance, "looks wrong"));
    g_autoptr(DsImport) unknown = import_text("name,x,y,demand\nYork,0,0,n/a\na,1,2,3\nb,2,1,5\n");
    assert_remarks(unknown->result.instance, "Row 2 (York) looks wrong, but was kept.");
    ds_table_correct(ds_import_table(unknown, 0), 1, 3, "4");
    ds_import_read(unknown);
    g_assert_true(unknown->result.lacks_depots && unknown->result.instance->n_customers == 3);
    /* The sites' figures are there next time, when the same correction brings the sites back. */
    const char *memory = scratch_path("sites.ini", NULL);
    give(unknown, DS_FIELD_OPENING_COST, 400);
    ds_import_remember(unknown, memory, NULL);
    recall(blank, 0, memory);
    ds_table_correct(ds_import_table(blank, 0), 1, 3, "4");
    ds_import_read(blank);
    g_assert_true(asks(blank, "Opening cost 400"));
}

static void test_a_duplicate_left_out_names_the_row_that_stays(void) {
    g_autoptr(DsImport) import =
        import_text("type,name,x,y,demand\ndepot,D,0,0,\ncustomer,a,1,2,3\ncustomer,a,1,2,3\n");
    ds_table_leave_out(ds_import_table(import, 0), 3, true);
    ds_import_read(import);
    g_assert_true(assumes(import->result.instance, "Left out on import: row 4 (a), whose name row 3 also has."));
}

static void test_faulty_rows_are_corrected_or_left_out(void) {
    g_autoptr(DsImport) import =
        import_text("type,name,x,y,demand\nBase,D,0,0,\ncustomer,a,1,2,three\ncustomer,b,,2,4\ncustomer,c,2,1,5\n");
    DsTable *table = ds_import_table(import, 0);
    g_assert_cmpstr(note_on(import, 1), ==, "What are the rows of type “Base”?");
    g_assert_cmpstr(note_on(import, 2), ==, "The value in column “demand” should be a number, but is “three”.");
    g_autoptr(DsImport) untouched = ds_import_copy(import);
    ds_table_name_type(table, "Base", DS_ROW_DEPOT);
    ds_table_correct(table, 2, 4, "3");
    ds_import_read(import);
    remedy(import, "1 row cannot be read", 0);
    const DsInstance *instance = import->result.instance;
    g_assert_true(instance->n_depots == 1 && instance->n_customers == 2 && ds_instance_total_demand(instance) == 8);
    g_assert_true(assumes(instance, "Corrected on import: row 3 (a).\nLeft out on import: row 4 (b)."));
    ds_import_read(untouched);
    assert_contains(note_on(untouched, 2), "three");
}

static void test_assumptions_are_saved_and_end_with_an_edit(void) {
    g_autoptr(DsImport) mixed =
        import_text("type,x,y,weekly demand,annual fixed cost,time window\ndepot,0,0,,9,\ncustomer,1,2,3,,8-12\n");
    g_autofree char *saved = ds_instance_serialise(mixed->result.instance, DS_FORMAT_NATIVE);
    g_autoptr(DsInstance) instance = parse_instance(saved);
    g_assert_true(assumes(instance, "the routes ignore it") && assumes(instance, "No vehicle cost is given"));
    ds_field_write(instance, -1, DS_FIELD_VEHICLE_COST, 5);
    g_assert_true(assumes(instance, "the routes ignore it") && !assumes(instance, "No vehicle cost is given"));
    g_autoptr(DsImport) daily = import_text("type,x,y,daily demand,capacity\ndepot,0,0,,9\ncustomer,1,2,3,\n");
    g_assert_false(assumes(daily->result.instance, "period"));
}

static void test_remedies_mend_whole_tables(void) {
    g_autoptr(DsImport) swapped = import_file(source_path("inputs/lat-lon-swapped.csv"), 0);
    remedy(swapped, "look swapped", 0);
    g_assert_true(ds_import_is_ready(swapped));
    g_autoptr(DsImport) marks = import_text("x;y;demand\n1;2;1,250\n3;4;2\n");
    remedy(marks, "decimal mark", 0);
    g_assert_cmpfloat(ds_instance_total_demand(marks->result.instance), ==, 3.25);
    g_autoptr(DsImport) counted = import_text("name,x,y\na,-34.8812,-8.0541\nb,-34.8551,-8.0092\n");
    remedy(counted, "each customer need", 0);
    remedy(counted, "look like degrees", 0);
    g_assert_true(ds_is_geographic(counted->result.instance) &&
                  ds_instance_total_demand(counted->result.instance) == 2);
    g_autoptr(DsImport) large = import_file(source_path("inputs/large-order.csv"), 0);
    g_assert_cmpuint(g_hash_table_size(ds_import_table(large, 0)->marks), ==, 1);
    remedy(large, "cannot be served", 0);
    g_assert_cmpuint(g_hash_table_size(ds_import_table(large, 0)->marks), ==, 0);
    g_autoptr(DsImport) hinted =
        import_text("Northing deg,Easting deg,demand,Annual rent\n38.78,-9.1,,900\n41,-8,3,\n");
    g_assert_true(ds_is_geographic(hinted->result.instance) && hinted->result.instance->nodes[0].opening_cost == 900);
}

static void test_slips_are_noted_beside_their_rows(void) {
    g_autoptr(DsImport) import =
        import_text(TOWNS "Lost,0,0,1,5\nNatal,-5.79,-35.21,2,9\nTurned,-35.5,-7.5,1,5\nLisboa,38.72,-9.14,1,5\n"
                          "Caicó,-6.46,-37.1,1,5\nIguatu,-6.36,-39.3,1,5\n");
    choose(import, 3, DS_ROLE_DEMAND);
    assert_contains(note_on(import, 7), "at 0, 0");
    assert_contains(note_on(import, 8), "repeats row 5");
    assert_contains(note_on(import, 9), "swapped");
    assert_contains(note_on(import, 10), "far from");
    g_assert_false(ds_import_is_amended(import));
    ds_table_swap_position(ds_import_table(import, 0), 9);
    ds_import_read(import);
    remedy(import, "2 rows look wrong", 0);
    g_assert_true(import->result.instance->n_customers == 10 && ds_import_is_amended(import));
}

static void test_half_a_corrected_position_is_still_noted(void) {
    g_autoptr(DsImport) import =
        import_text("name,lat,lon,demand\nHull,53.74,-0.33,5\nRipon,0,0,5\nSelby,53.78,-1.07,5\n");
    ds_table_correct(ds_import_table(import, 0), 2, 1, "54.14");
    ds_import_read(import);
    assert_contains(note_on(import, 2), "longitude is still 0");
    ds_table_correct(ds_import_table(import, 0), 2, 2, "-1.52");
    ds_import_read(import);
    g_assert_null(ds_table_mark(ds_import_table(import, 0), 2));
}

static void test_a_town_may_be_a_customer_and_a_site(void) {
    g_autoptr(DsImport) import = import_text("name,x,y,demand,opening cost\na,0,0,3,50\nb,4,0,2,\nc,4,4,1,70\n");
    const DsInstance *instance = import->result.instance;
    g_assert_true(instance->n_depots == 2 && instance->n_customers == 3 && instance->nodes[1].opening_cost == 70);
    g_assert_true(asks(import, "both a customer and a candidate depot"));
}

static void test_sites_lie_at_the_centres_of_demand(void) {
    g_autoptr(DsImport) import = import_text("name,x,y,demand\na,0,0,3\nb,4,0,1\nc,100,50,2\nd,100,54,2\ne,100,54,0\n");
    import->options.sites = 2;
    give(import, DS_FIELD_OPENING_COST, 40);
    give(import, DS_FIELD_CAPACITY, 9);
    give(import, DS_FIELD_VEHICLE_COST, 7);
    remedy(import, "taken for a depot", 0);
    const DsNode *sites = import->result.instance->nodes;
    const DsNode *west = sites[0].x < sites[1].x ? &sites[0] : &sites[1];
    const DsNode *east = west == sites ? &sites[1] : &sites[0];
    g_assert_true(west->x == 1 && west->y == 0 && east->x == 100 && east->y == 52);
    g_assert_true(g_str_equal(west->name, "Near a") && west->opening_cost == 40 && west->capacity == 9 &&
                  west->route_cost == 7);
    import->options.sites = 9;
    ds_import_read(import);
    g_assert_cmpint(import->result.instance->n_depots, ==, 4);
    g_autoptr(DsImport) fiji = import_text("lat,lon,demand\n-17,179,1\n-17,-179,1\n");
    fiji->options.sites = 1;
    ds_import_read(fiji);
    g_assert_cmpfloat_with_epsilon(fabs(fiji->result.instance->nodes[0].x), 180, 1e-3);
}

static void test_several_files_come_in_any_order(void) {
    static const char *const matrices[] = {"inputs/labelled-matrix.csv", "inputs/from-to.csv",
                                           "inputs/bare-matrix.csv"};
    for (size_t i = 0; i < G_N_ELEMENTS(matrices); i++) {
        const char *paths[] = {source_path("inputs/two-files-customers.csv"),
                               source_path("inputs/two-files-depots.csv"), source_path(matrices[i])};
        DsReadOptions options = {.vehicle_capacity = 12, .depot_files = LIST(paths[1]), .matrix_file = paths[2]};
        g_autoptr(DsInstance) expected = ds_instance_load(paths[0], &options, NULL);
        g_autoptr(DsImport) import = import_file(paths[i], 12);
        add(import, paths[(i + 1) % 3]);
        add(import, paths[(i + 2) % 3]);
        g_assert_true(ds_import_is_ready(import));
        assert_same_instance(expected, import->result.instance);
    }
}

static void test_mappings_are_remembered_by_their_headings(void) {
    const char *memory = scratch_path("mappings.ini", NULL);
    g_autoptr(DsImport) first = import_text(TOWNS);
    choose(first, 3, DS_ROLE_DEMAND);
    first->options.sites = 3;
    give(first, DS_FIELD_OPENING_COST, 40);
    g_assert_true(ds_import_remember(first, memory, NULL));
    g_autoptr(DsImport) again = import_file(scratch_path("march.csv", TOWNS), 0);
    recall(again, 0, memory);
    g_assert_true(!asks(again, "Souls") && !asks(again, "guess"));
    /* The figures are only offered. */
    g_assert_true(!ds_import_is_ready(again) && again->result.instance->nodes[0].opening_cost == 0);
    remedy(again, "you gave: Opening cost 40; Vehicle capacity 12; Candidate sites 3.", 0);
    assert_same_instance(first->result.instance, again->result.instance);
    g_autoptr(DsImport) other = import_text("Burgh,Up,Across,Souls,Skids\nRecife,-8.05,-34.88,1600,4\n");
    recall(other, 0, memory);
    g_assert_true(asks(other, "each customer need"));
}

#define PAIR "type,name,lat,lon,demand,service time (h)\ndepot,D,50,0,,\ncustomer,a,51,0,3,1\n"

static void test_remembered_figures_give_way_to_tables_and_units(void) {
    const char *memory = scratch_path("figures.ini", NULL);
    g_autoptr(DsImport) first = import_text(PAIR);
    give(first, DS_FIELD_COST_PER_DISTANCE, 2);
    give(first, DS_FIELD_VEHICLE_COST, 7);
    g_assert_true(ds_import_remember(first, memory, NULL));

    g_autoptr(DsImport) again = import_file(scratch_path("again.csv", PAIR), 0);
    recall(again, 0, memory);
    g_assert_true(again->result.instance->cost_per_distance == 1 && asks(again, "Cost per distance 2/km"));
    add(again, scratch_path("box.csv", "Name,Capacity,Speed (mph)\nBox,20,50\n"));
    add(again, scratch_path("miles.csv", "From,To,Distance (miles)\nD,a,70\na,D,70\n"));
    remedy(again, "Last time", 0);
    g_assert_true(again->result.instance->vehicle_capacity == 20 && again->result.instance->route_cost == 7);
    assert_close(again->result.instance->cost_per_distance, 2 * 1.609344);
}

static void test_a_typed_figure_keeps_its_unit(void) {
    g_autoptr(DsImport) import = import_text("type,x,y,Demand (t),Pallets,kg\ndepot,0,0,,,\ncustomer,1,1,2,5,2000\n");
    give(import, DS_FIELD_VEHICLE_CAPACITY, 3);
    choose(import, 5, DS_ROLE_DEMAND);
    g_assert_cmpfloat(import->result.instance->vehicle_capacity, ==, 3000);
    choose(import, 4, DS_ROLE_DEMAND);
    g_assert_true(asks(import, "was given in t, but the tables have pallets") && !ds_import_is_ready(import));
    give(import, DS_FIELD_VEHICLE_CAPACITY, 8);
    g_assert_true(ds_import_is_ready(import) && import->result.instance->vehicle_capacity == 8);
}

static void test_travel_times_have_no_speed(void) {
    g_autoptr(DsImport) import = import_text(PAIR);
    add(import, scratch_path("times.csv", "From,To,Travel time (min)\nD,a,90\na,D,90\n"));
    g_autofree char *saved = ds_instance_serialise(import->result.instance, DS_FORMAT_NATIVE);
    g_autoptr(DsInstance) instance = parse_instance(saved);
    g_autoptr(DsSolution) routes = parse_routes(instance, "1: 2");
    g_assert_true(!ds_has_distances(instance) && !ds_instance_unit(instance, DS_LENGTH));
    g_assert_cmpstr(ds_unit_symbol(instance, DS_TIME), ==, "h");
    g_assert_cmpstr(ds_leg_symbol(instance), ==, "min");
    assert_close(ds_route_duration(instance, routes, 0), 4);
    g_assert_false(asks(import, "unconverted"));
    add(import, scratch_path("van.csv", "Name,Capacity,Cost per mile\nVan,20,2\n"));
    g_assert_true(asks(import, "The cost per mi is charged per min"));
}

static void test_the_first_version_opens_and_a_later_is_kept(void) {
    g_autoptr(DsImport) import = import_file(source_path("inputs/own-headings.csv"), 0);
    recall(import, 0, source_path("samples/mappings-1.ini"));
    remedy(import, "Vehicle capacity 12", 0);
    const DsInstance *instance = import->result.instance;
    g_assert_true(instance->vehicle_capacity == 12 && instance->nodes[1].opening_cost == 55 &&
                  ds_instance_total_demand(instance) == 22);
    const char *later = "[depotscope-mappings]\nversion=2\n";
    const char *path = scratch_path("later.ini", later);
    ds_import_remember(import, path, NULL);
    g_autofree char *kept = read_file(path);
    g_assert_cmpstr(kept, ==, later);
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/import/a-typed-figure-keeps-its-unit", test_a_typed_figure_keeps_its_unit},
        {"/import/only-a-clean-table-asks-nothing", test_only_a_clean_table_asks_nothing},
        {"/import/unusual-headings-are-guessed-and-chosen", test_unusual_headings_are_guessed_and_chosen},
        {"/import/a-row-taken-for-a-depot-is-pointed-out", test_a_row_taken_for_a_depot_is_pointed_out},
        {"/import/faulty-rows-are-corrected-or-left-out", test_faulty_rows_are_corrected_or_left_out},
        {"/import/remedies-mend-whole-tables", test_remedies_mend_whole_tables},
        {"/import/slips-are-noted-beside-their-rows", test_slips_are_noted_beside_their_rows},
        {"/import/half-a-corrected-position-is-still-noted", test_half_a_corrected_position_is_still_noted},
        {"/import/a-town-may-be-a-customer-and-a-site", test_a_town_may_be_a_customer_and_a_site},
        {"/import/sites-lie-at-the-centres-of-demand", test_sites_lie_at_the_centres_of_demand},
        {"/import/several-files-come-in-any-order", test_several_files_come_in_any_order},
        {"/import/mappings-are-remembered-by-their-headings", test_mappings_are_remembered_by_their_headings},
        {"/import/the-first-version-opens-and-a-later-is-kept", test_the_first_version_opens_and_a_later_is_kept},
        {"/import/a-duplicate-left-out-names-the-row-that-stays", test_a_duplicate_left_out_names_the_row_that_stays},
        {"/import/assumptions-are-saved-and-end-with-an-edit", test_assumptions_are_saved_and_end_with_an_edit},
        {"/import/remembered-figures-give-way-to-tables-and-units",
         test_remembered_figures_give_way_to_tables_and_units},
        {"/import/travel-times-have-no-speed", test_travel_times_have_no_speed},
        {0},
    };
    return run_tests(argc, argv, tests);
}
