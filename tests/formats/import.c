/* Importing with a user at hand: what is asked, what is noted, what the answers do, and what is remembered. */
#include "io/import/memory.h"
#include "io/import/sources.h"
#include "io/open.h"
#include "model/evaluation.h"
#include "model/measures.h"
#include "support/fixtures.h"

#define TOWNS                                                                                                          \
    "Burgh,Up,Across,Skids,Souls\n"                                                                                    \
    "Recife,-8.05,-34.88,4,1600\nOlinda,-8.01,-34.86,3,390\nCaruaru,-8.28,-35.97,5,360\nNatal,-5.79,-35.21,6,890\n"    \
    "Patos,-7.02,-37.28,2,108\nMaceió,-9.67,-35.74,7,1020\n"

static void add(DsImport *import, const char *path) {
    g_autoptr(GError) error = NULL;
    ds_import_add_file(import, path, DS_USE_NOTHING, &(DsReadOptions){0}, &error);
    g_assert_no_error(error);
    ds_import_read(import);
}

static DsImport *import_file(const char *path, double capacity) {
    DsImport *import = ds_import_new(&(DsReadOptions){.vehicle_capacity = capacity});
    add(import, path);
    return import;
}

static DsImport *import_text(const char *text) {
    return import_file(scratch_path("table.csv", text), 12);
}

static const DsPrompt *find_prompt(const DsImport *import, const char *words) {
    for (guint i = 0; i < import->result.prompts->len; i++)
        if (strstr(ds_import_prompt(import, i)->text, words))
            return ds_import_prompt(import, i);
    return NULL;
}

static void remedy(DsImport *import, const char *words, int which) {
    const DsPrompt *prompt = find_prompt(import, words);
    if (!prompt)
        g_error("nothing asks “%s”", words);
    ds_import_apply(import, prompt, prompt->remedies[which]);
    ds_import_read(import);
    g_assert_null(find_prompt(import, words));
}

static void choose(DsImport *import, int column, DsColumn role) {
    ds_part_set_role(ds_import_customers(import), column, role);
    ds_import_read(import);
}

static const char *note_on(const DsImport *import, int row) {
    const DsNote *note = ds_part_note(ds_import_part(import, 0), row);
    return note ? note->text : "";
}

/* Whatever the command line reads from a table, the import reads too. No prompt names a flag or a line. */
static void test_the_import_agrees_with_the_command_line(void) {
    g_autoptr(GDir) folder = g_dir_open(source_path("inputs"), 0, NULL);
    const DsReadOptions options = {.vehicle_capacity = 600};
    int compared = 0;
    for (const char *name = NULL; (name = g_dir_read_name(folder));) {
        g_autofree char *path = g_build_filename(source_path("inputs"), name, NULL);
        g_auto(DsOpened) opened = {0};
        ds_open(path, &options, &opened, NULL);
        if (g_str_has_suffix(name, ".tsv") || !opened.bytes || !ds_holds_table(path, opened.bytes, &options))
            continue;
        g_autoptr(DsImport) import = import_file(path, options.vehicle_capacity);
        g_assert_true(!find_prompt(import, "--") && !find_prompt(import, "line "));
        g_assert_true(opened.instance || ds_import_asks(import, DS_PROMPT_DOUBT));
        import->sites.count = 0;
        ds_import_read(import);
        if (!opened.instance)
            continue;
        g_clear_pointer(&import->result.instance->note, g_free); /* which only an import writes */
        assert_same_instance(opened.instance, import->result.instance);
        compared++;
    }
    g_assert_cmpint(compared, >, 25);
}

static void test_only_a_clean_table_asks_nothing(void) {
    static const char *const clean[] = {"inputs/clean.csv", "inputs/spreadsheet.csv", "inputs/lat-lon.csv",
                                        "inputs/two-sheets.xlsx", "inputs/same-address.csv"};
    for (size_t i = 0; i < G_N_ELEMENTS(clean); i++) {
        g_autoptr(DsImport) import = import_file(source_path(clean[i]), 600);
        g_assert_false(ds_import_asks(import, DS_PROMPT_ADVICE));
    }
    static const char *const unsure[][2] = {{"inputs/unused-columns.csv", "“tw_start”"},
                                            {"inputs/first-row-depot.csv", "taken for depots"},
                                            {"inputs/two-files-depots.csv", "Where are the customers?"},
                                            {"inputs/two-sheets.xlsx", "How much does a vehicle hold?"}};
    for (size_t i = 0; i < G_N_ELEMENTS(unsure); i++) {
        g_autoptr(DsImport) import = import_file(source_path(unsure[i][0]), 0);
        g_assert_nonnull(find_prompt(import, unsure[i][1]));
    }
}

static void test_unusual_headings_are_guessed_and_chosen(void) {
    g_autoptr(DsImport) import = import_text(TOWNS);
    g_assert_true(find_prompt(import, "guessed for “Up”, “Across”") && ds_import_asks(import, DS_PROMPT_NEED));
    g_assert_cmpint(import->result.instance->n_customers, ==, 6);
    choose(import, 3, DS_COLUMN_DEMAND);
    g_assert_true(!ds_import_asks(import, DS_PROMPT_NEED) && find_prompt(import, "“Souls” are not used"));
    const DsInstance *instance = import->result.instance;
    const DsNode *first = &instance->nodes[instance->n_depots];
    g_assert_true(g_str_equal(first->name, "Recife") && first->y == -8.05 && first->demand == 4);
    /* The other half of the position follows. */
    choose(import, 1, DS_COLUMN_X);
    instance = import->result.instance;
    g_assert_true(instance->rule == DS_RULE_EXACT && instance->nodes[instance->n_depots].y == -34.88);
    choose(import, 2, DS_N_COLUMNS);
    g_assert_true(find_prompt(import, "Which column is y?") && !import->result.instance);
}

static void test_a_row_taken_for_a_depot_is_pointed_out(void) {
    g_autoptr(DsImport) blank = import_text("name,x,y,demand\nYard,0,0,\na,1,2,3\nb,2,1,5\n");
    assert_contains(note_on(blank, 1), "taken for a depot");
    g_assert_null(blank->result.instance->note);
    g_autoptr(DsImport) unknown = import_text("name,x,y,demand\nYork,0,0,n/a\na,1,2,3\nb,2,1,5\n");
    assert_contains(unknown->result.instance->note, "but kept: row 2 (York).");
    ds_part_correct(ds_import_part(unknown, 0), 1, 3, "4");
    ds_import_read(unknown);
    g_assert_true(unknown->result.lacks_depots && unknown->result.instance->n_customers == 3);
    /* The sites' figures are there next time, when the same correction brings the sites back. */
    const char *memory = scratch_path("sites.ini", NULL);
    unknown->sites.opening_cost = 400;
    ds_import_remember(unknown, memory, NULL);
    ds_import_recall(blank, 0, memory);
    g_assert_cmpfloat(blank->sites.opening_cost, ==, 400);
}

static void test_a_duplicate_left_out_names_the_row_that_stays(void) {
    g_autoptr(DsImport) import =
        import_text("type,name,x,y,demand\ndepot,D,0,0,\ncustomer,a,1,2,3\ncustomer,a,1,2,3\n");
    ds_part_leave_out(ds_import_part(import, 0), 3, true);
    ds_import_read(import);
    g_assert_cmpstr(import->result.instance->note, ==,
                    "Left out of the tables: row 4 (a, a name that row 3 also has).");
}

static void test_faulty_rows_are_corrected_or_left_out(void) {
    g_autoptr(DsImport) import =
        import_text("type,name,x,y,demand\nBase,D,0,0,\ncustomer,a,1,2,three\ncustomer,b,,2,4\ncustomer,c,2,1,5\n");
    DsPart *part = ds_import_part(import, 0);
    g_assert_cmpstr(note_on(import, 1), ==, "What are the rows of type “Base”?");
    g_assert_cmpstr(note_on(import, 2), ==, "The value in column “demand” should be a number, but is “three”.");
    g_autoptr(DsImport) untouched = ds_import_copy(import);
    ds_part_name_type(part, "Base", DS_ROW_DEPOT);
    ds_part_correct(part, 2, 4, "3");
    ds_import_read(import);
    remedy(import, "1 row cannot be read", 0);
    const DsInstance *instance = import->result.instance;
    g_assert_true(instance->n_depots == 1 && instance->n_customers == 2 && ds_instance_total_demand(instance) == 8);
    assert_contains(import->result.remarks->str, "Rows that you left out: 1.");
    g_assert_cmpstr(instance->note, ==, "Corrected on import: row 3 (a). Left out of the tables: row 4 (b).");
    ds_import_read(untouched);
    assert_contains(note_on(untouched, 2), "three");
}

static void test_the_note_keeps_what_could_change_the_answer(void) {
    g_autoptr(DsImport) mixed =
        import_text("type,x,y,weekly demand,annual fixed cost,time window\ndepot,0,0,,9,\ncustomer,1,2,3,,8-12\n");
    assert_contains(mixed->result.instance->note,
                    "the routes ignore it. Columns “weekly demand”, “annual fixed cost” are for different periods");
    g_autoptr(DsImport) plain = import_text("type,x,y,weekly demand,fixed cost\ndepot,0,0,,9\ncustomer,1,2,3,\n");
    g_assert_null(plain->result.instance->note);
    g_autoptr(DsImport) daily = import_text("type,x,y,daily demand,capacity\ndepot,0,0,,9\ncustomer,1,2,3,\n");
    g_assert_null(strstr(daily->result.remarks->str, "period"));
}

static void test_remedies_mend_whole_tables(void) {
    g_autoptr(DsImport) swapped = import_file(source_path("inputs/lat-lon-swapped.csv"), 0);
    remedy(swapped, "look swapped", 0);
    g_assert_false(ds_import_asks(swapped, DS_PROMPT_NEED));
    g_autoptr(DsImport) marks = import_text("x;y;demand\n1;2;1,250\n3;4;2\n");
    remedy(marks, "decimal mark", 0);
    g_assert_cmpfloat(ds_instance_total_demand(marks->result.instance), ==, 3.25);
    g_autoptr(DsImport) counted = import_text("name,x,y\na,-34.8812,-8.0541\nb,-34.8551,-8.0092\n");
    remedy(counted, "each customer need", 0);
    remedy(counted, "look like longitude", 0);
    g_assert_true(ds_is_geographic(counted->result.instance) &&
                  ds_instance_total_demand(counted->result.instance) == 2);
    g_autoptr(DsImport) large = import_file(source_path("inputs/large-order.csv"), 0);
    g_assert_cmpuint(g_hash_table_size(ds_import_part(large, 0)->notes), ==, 1);
    remedy(large, "cannot be served", 0);
    g_assert_cmpuint(g_hash_table_size(ds_import_part(large, 0)->notes), ==, 0);
    g_autoptr(DsImport) hinted =
        import_text("Northing deg,Easting deg,demand,Annual rent\n38.78,-9.1,,900\n41,-8,3,\n");
    g_assert_true(ds_is_geographic(hinted->result.instance) && hinted->result.instance->nodes[0].opening_cost == 900);
}

static void test_slips_are_noted_beside_their_rows(void) {
    g_autoptr(DsImport) import =
        import_text(TOWNS "Lost,0,0,1,5\nNatal,-5.79,-35.21,2,9\nTurned,-35.5,-7.5,1,5\nLisboa,38.72,-9.14,1,5\n"
                          "Caicó,-6.46,-37.1,1,5\nIguatu,-6.36,-39.3,1,5\n");
    choose(import, 3, DS_COLUMN_DEMAND);
    assert_contains(note_on(import, 7), "at 0, 0");
    assert_contains(note_on(import, 8), "repeats row 5");
    assert_contains(note_on(import, 9), "swapped");
    assert_contains(note_on(import, 10), "far from");
    g_assert_false(ds_import_is_amended(import));
    ds_part_swap_position(ds_import_part(import, 0), 9);
    ds_import_read(import);
    remedy(import, "3 rows look wrong", 0);
    g_assert_true(import->result.instance->n_customers == 9 && ds_import_is_amended(import));
}

static void test_half_a_corrected_position_is_still_noted(void) {
    g_autoptr(DsImport) import =
        import_text("name,lat,lon,demand\nHull,53.74,-0.33,5\nRipon,0,0,5\nSelby,53.78,-1.07,5\n");
    ds_part_correct(ds_import_part(import, 0), 2, 1, "54.14");
    ds_import_read(import);
    assert_contains(note_on(import, 2), "longitude is still 0");
    ds_part_correct(ds_import_part(import, 0), 2, 2, "-1.52");
    ds_import_read(import);
    g_assert_null(ds_part_note(ds_import_part(import, 0), 2));
}

static void test_a_town_may_be_a_customer_and_a_site(void) {
    g_autoptr(DsImport) import = import_text("name,x,y,demand,opening cost\na,0,0,3,50\nb,4,0,2,\nc,4,4,1,70\n");
    const DsInstance *instance = import->result.instance;
    g_assert_true(instance->n_depots == 2 && instance->n_customers == 3 && instance->nodes[1].opening_cost == 70);
    g_assert_nonnull(find_prompt(import, "both a customer and a candidate depot"));
}

static void test_sites_lie_at_the_centres_of_demand(void) {
    g_autoptr(DsImport) import = import_text("name,x,y,demand\na,0,0,3\nb,4,0,1\nc,100,50,2\nd,100,54,2\ne,100,54,0\n");
    import->sites = (DsSites){2, 40, 9};
    import->vehicle[DS_COLUMN_ROUTE_COST] = 7;
    remedy(import, "taken for depots", 0);
    const DsNode *sites = import->result.instance->nodes;
    const DsNode *west = sites[0].x < sites[1].x ? &sites[0] : &sites[1];
    const DsNode *east = west == sites ? &sites[1] : &sites[0];
    g_assert_true(west->x == 1 && west->y == 0 && east->x == 100 && east->y == 52);
    g_assert_true(g_str_equal(west->name, "Near a") && west->opening_cost == 40 && west->capacity == 9 &&
                  west->route_cost == 7);
    import->sites.count = 9;
    ds_import_read(import);
    g_assert_cmpint(import->result.instance->n_depots, ==, 4);
    g_autoptr(DsImport) fiji = import_text("lat,lon,demand\n-17,179,1\n-17,-179,1\n");
    fiji->sites.count = 1;
    ds_import_read(fiji);
    g_assert_cmpfloat_with_epsilon(fabs(fiji->result.instance->nodes[0].x), 180, 1e-3);
}

static void test_several_files_come_in_any_order(void) {
    static const char *const matrices[] = {"inputs/labelled-matrix.csv", "inputs/from-to.csv",
                                           "inputs/bare-matrix.csv"};
    for (size_t i = 0; i < G_N_ELEMENTS(matrices); i++) {
        const char *paths[] = {source_path("inputs/two-files-customers.csv"),
                               source_path("inputs/two-files-depots.csv"), source_path(matrices[i])};
        DsReadOptions options = {.vehicle_capacity = 12, .depot_file = paths[1], .matrix_file = paths[2]};
        g_autoptr(DsInstance) expected = ds_instance_load(paths[0], &options, NULL);
        g_autoptr(DsImport) import = import_file(paths[i], 12);
        add(import, paths[(i + 1) % 3]);
        add(import, paths[(i + 2) % 3]);
        g_assert_false(ds_import_asks(import, DS_PROMPT_NEED));
        assert_same_instance(expected, import->result.instance);
    }
}

static void test_mappings_are_remembered_by_their_headings(void) {
    const char *memory = scratch_path("mappings.ini", NULL);
    g_autoptr(DsImport) first = import_text(TOWNS);
    choose(first, 3, DS_COLUMN_DEMAND);
    first->sites = (DsSites){3, 40, INFINITY};
    ds_import_read(first);
    g_assert_true(ds_import_remember(first, memory, NULL));
    g_autoptr(DsImport) again = import_file(scratch_path("march.csv", TOWNS), 0);
    ds_import_recall(again, 0, memory);
    g_assert_true(!find_prompt(again, "Souls") && !find_prompt(again, "guessed") && find_prompt(again, "last time"));
    assert_same_instance(first->result.instance, again->result.instance);
    g_autoptr(DsImport) other = import_text("Burgh,Up,Across,Souls,Skids\nRecife,-8.05,-34.88,1600,4\n");
    ds_import_recall(other, 0, memory);
    g_assert_nonnull(find_prompt(other, "each customer need"));
}

#define PAIR "type,name,lat,lon,demand,service time (h)\ndepot,D,50,0,,\ncustomer,a,51,0,3,1\n"

static void test_remembered_figures_give_way_to_tables_and_units(void) {
    const char *memory = scratch_path("figures.ini", NULL);
    g_autoptr(DsImport) first = import_text(PAIR);
    first->vehicle[DS_COLUMN_COST_PER_DISTANCE] = 2;
    first->vehicle[DS_COLUMN_ROUTE_COST] = 7;
    ds_import_read(first);
    g_assert_true(ds_import_remember(first, memory, NULL));
    g_autoptr(DsImport) again = import_file(scratch_path("again.csv", PAIR), 0);
    ds_import_recall(again, 0, memory);
    g_assert_true(again->result.instance->cost_per_distance == 2 && !find_prompt(again, "other units"));
    add(again, scratch_path("miles.csv", "From,To,Distance (miles)\nD,a,70\na,D,70\n"));
    g_assert_true(again->result.instance->cost_per_distance == 1 && find_prompt(again, "other units"));
    g_assert_cmpfloat(again->result.instance->route_cost, ==, 7);
    add(again, scratch_path("box.csv", "Name,Capacity,Speed (mph)\nBox,20,50\n"));
    g_assert_true(again->result.instance->vehicle_capacity == 20 && again->result.instance->route_cost == 7);
    /* A typed figure does not change its unit either. */
    add(first, scratch_path("miles.csv", NULL));
    g_assert_true(first->result.instance->cost_per_distance == 1 && first->result.instance->route_cost == 7);
    g_assert_nonnull(find_prompt(first, "“Cost per distance” was given in other units"));
}

static void test_travel_times_have_no_speed(void) {
    g_autoptr(DsImport) import = import_text(PAIR);
    add(import, scratch_path("times.csv", "From,To,Travel time (min)\nD,a,90\na,D,90\n"));
    g_autofree char *saved = ds_instance_serialise(import->result.instance, DS_FORMAT_NATIVE);
    g_autoptr(DsInstance) instance = parse_instance(saved);
    g_autoptr(DsSolution) routes = parse_routes(instance, "1: 2");
    g_assert_false(ds_has_speed(instance));
    g_assert_cmpstr(ds_length_unit(instance), ==, "min");
    g_assert_cmpstr(instance->units.time, ==, "h");
    assert_close(ds_route_duration(instance, routes, 0), 4);
    g_assert_null(find_prompt(import, "unconverted"));
    add(import, scratch_path("van.csv", "Name,Capacity,Cost per mile\nVan,20,2\n"));
    g_assert_nonnull(find_prompt(import, "The cost per mi is charged per min"));
}

static void test_the_first_version_opens_and_a_later_is_kept(void) {
    g_autoptr(DsImport) import = import_file(source_path("inputs/own-headings.csv"), 0);
    ds_import_recall(import, 0, source_path("samples/mappings-1.ini"));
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
        {"/import/the-import-agrees-with-the-command-line", test_the_import_agrees_with_the_command_line},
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
        {"/import/the-note-keeps-what-could-change-the-answer", test_the_note_keeps_what_could_change_the_answer},
        {"/import/remembered-figures-give-way-to-tables-and-units",
         test_remembered_figures_give_way_to_tables_and_units},
        {"/import/travel-times-have-no-speed", test_travel_times_have_no_speed},
        {0},
    };
    return run_tests(argc, argv, tests);
}
