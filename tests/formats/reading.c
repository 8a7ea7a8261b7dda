/* Files as people save them, and files that are wrong. */
#include <locale.h>
#include <unistd.h>

#include "io/file.h"
#include "io/native/sol.h"
#include "io/text/number.h"
#include "support/fixtures.h"

#define CLEAN_PLACES "depot,São João,0,-20,,,1230.5\ncustomer,Café,2.5,17,1200,,\n"
#define CLEAN "type,name,x,y,demand,capacity,fixed_cost\nvehicle,Van,,,,1500,5\n" CLEAN_PLACES
#define HEAD "type,name,x,y,demand,capacity\nvehicle,,,,,9\ndepot,D,0,0,,\n"
#define SMIO_HEAD "CUSTOMERS : 1\nDEPOTS : 1\nVEHICLE_CAPACITY : 5\nROUTE_FIXED_COST : 1\n"

static DsInstance *read_bytes(const char *data, gsize size, const DsReadOptions *options, GError **error) {
    g_autoptr(GBytes) bytes = g_bytes_new(data, size);
    g_autofree char *text = ds_text_decode(bytes, options, error);
    return text ? ds_instance_parse(text, options, error) : NULL;
}

static void assert_reads_like(const char *clean, const char *data, gsize size) {
    g_autoptr(GError) error = NULL;
    g_autoptr(DsInstance) expected = parse_instance(clean);
    g_autoptr(DsInstance) actual = read_bytes(data, size, &(DsReadOptions){0}, &error);
    g_assert_no_error(error);
    /* A sign like $ leaves every figure alone, but names its unit. */
    actual->units = expected->units;
    assert_same_instance(expected, actual);
}

static void test_every_format_in_every_encoding_and_line_end(void) {
    static const char *const files[] = {"inputs/clean.csv", "inputs/round-up.dat", "inputs/one-way.txt",
                                        "samples/instance-1.json"};
    static const char *const encodings[][2] = {{"UTF-8", "\xef\xbb\xbf"},    {"UTF-16LE", "\xef\xbb\xbf"},
                                               {"UTF-16BE", "\xef\xbb\xbf"}, {"UTF-16LE", ""},
                                               {"UTF-32LE", "\xef\xbb\xbf"}, {"WINDOWS-1252", ""}};
    static const char *const line_ends[] = {"\n", "\r\n", "\r", " \n\n"};
    for (size_t f = 0; f < G_N_ELEMENTS(files); f++)
        for (size_t i = 0; i < G_N_ELEMENTS(encodings) * G_N_ELEMENTS(line_ends); i++) {
            g_autofree char *clean = read_file(source_path(files[f]));
            g_autoptr(GString) text = g_string_new(clean);
            g_string_replace(text, "\n", line_ends[i / G_N_ELEMENTS(encodings)], 0);
            g_string_prepend(text, encodings[i % G_N_ELEMENTS(encodings)][1]);
            gsize size = 0;
            g_autofree char *data =
                g_convert(text->str, -1, encodings[i % G_N_ELEMENTS(encodings)][0], "UTF-8", NULL, &size, NULL);
            assert_reads_like(clean, data, size);
        }
}

static void test_a_stray_byte_does_not_spoil_the_other_names(void) {
    const char mixed[] = HEAD "customer,São João,1,1,1,\ncustomer,Caf\xe9,2,2,1,\n";
    assert_reads_like(HEAD "customer,São João,1,1,1,\ncustomer,Café,2,2,1,\n", mixed, strlen(mixed));
}

static void test_tables_as_people_write_them(void) {
    static const char *const variants[] = {
        "Entregas, março\n\nTipo;Nome;X;Y;Demanda;Capacidade;Custo fixo\nVeículo;Van;;;;1.500;5\nDepósito;São "
        "João;0;-20;;;1.230,5\n;;;;;;\nCliente;Café;2,5;17;1.200;;\n",
        "Fixed Cost ($)\tY\tx\tnotes\tKIND\tLabel\tQty\tCap\n5\t\t\tnew\tTruck\tVan\t\t1 "
        "500\n$1,230.50\t−20\t0\t\tWarehouse\tSão João\t\t\n\t17\t2.5\t\tClient\t Café \t1,200\n",
        "sep=,\n\"type\", \"name\", \"x\", \"y\", \"demand\", \"capacity\", "
        "\"fixed_cost\"\n\"customer\",\"Café\",\"2,5\",\"17\",\"1200\",\"\",\"\"\ndepot,São "
        "João,0,-2e1,N/A,unlimited,\"1230,5\"\nvehicle,Van,-,-,-,1'500,5\nTotal,,,,1200,,\n",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(variants); i++)
        assert_reads_like(CLEAN, variants[i], strlen(variants[i]));
}

static void test_line_formats_as_people_write_them(void) {
    static const char *const pairs[][2] = {
        {"1\n1\n0 0\n1.5 2\n1200\n1500\n3\n7\n1\n1\n",
         "My instance\n# counts\n1\n1\n0;0\n1,5;2\n1.200\n1.500\n3\n7\n1\n1"},
        {"1\n1\n0 0\n3 4\n9\n9\n3\n7\n1\n1\n", "# coord1\n1 1\n0 0\n3 4\n9\n9\n3\n7\n1\n1\n"},
        {"1\n1\n0 0\n3 4\n9\n9\n3\n7\n1\n1\n", "1,\n1,\n0,0\n3,4\n9\n9\n3\n7\n1\n1"},
        {"1 1 9 0 0\n0 0 2\n1 3.5 4 2\n2 0 0 7 9 1\n", "1\t1\t9\t0\t0\n\n0\t0\t2\n1\t3,5\t4\t2\n2\t0\t0\t7\t9\t1\n"},
        {SMIO_HEAD "DEPOT_SECTION\n1 0 0 2.5 9 1\nCUSTOMER_SECTION\n2 3 4 1\n",
         "customers=1\nDepots: 1\nvehicle capacity : 5\nroute_fixed_cost : 1\ndistance_format: "
         "coords\ncustomer_section:\n2 3 4 1\ndepot_section\n1 0 0 2,5 9 1\neof"},
        {"{\"vehicle_capacity\":5,\"vehicle_costs\":1,\"depots\":[{\"x\":0,\"y\":0,\"capacity\":9,\"costs\":2}],"
         "\"customers\":[]}",
         "// mine\n{\"Vehicle "
         "Capacity\":\"5\",\"vehicleCosts\":1.0,\"depots\":[{\"X\":0,\"Y\":0,\"capacity\":9e0,\"costs\":2,},],"
         "\"customers\":[]}"}};
    for (size_t i = 0; i < G_N_ELEMENTS(pairs); i++)
        assert_reads_like(pairs[i][0], pairs[i][1], strlen(pairs[i][1]));
}

static void test_errors_name_the_line_and_the_cause(void) {
    static const char *const cases[][2] = {
        {"", "empty"},
        {"hello there\n", "format is unknown"},
        {"COST : 5\nDEPOT 1\nROUTE : 2\n", "is a solution"},
        {HEAD "customer,a,1,1,-2,\n", "line 4: the value in column “demand” is -2"},
        {HEAD "customer,a,1,,2,\n", "line 4: the value in column “y” is missing"},
        {HEAD "customer,a,nan,1,2,\n", "should be a number"},
        {HEAD "customer,a,1e999,1,2,\n", "past the limit"},
        {HEAD "custmer,a,1,1,2,\n", "line 4: the type is “custmer”"},
        {HEAD "customer,\"a,1,1,2,\n", "line 4: a quotation mark"},
        {HEAD "customer,a,1,5,1,5,2,\n", "more cells"},
        {HEAD "customer,a,1,5,1,2\n", "shifted"},
        {HEAD "vehicle,,,,,4\n", "second vehicle row"},
        {HEAD "customer,a,\"1,250\",1,2,\n", "ambiguous"},
        {"type,x,y,demand,demand\n", "two columns"},
        {"type,x,y,capacity\n", "“demand” is missing"},
        {"type,x,demand\n", "x and y"},
        {"type,lat,lon,demand,capacity\nvehicle,,,,1\ndepot,95,100,,\n", "line 3: latitude 95"},
        {"50001\n1\n", "line 1: there are more customers than the limit"},
        {"1\n1001\n", "line 2: there are more depots"},
        {"1.5\n1\n", "whole number"},
        {"1\n1\n0 0\n3 4\n9\n9\n3\n7\n1\n2\n", "line 10: the distance flag"},
        {"1\n1\n0 0\n3 4\n9\n9\n3\n7\n1\n1\n5\n", "line 11: “5” comes after"},
        {"CUSTOMERS : 5000\nDEPOTS : 1\nDISTANCE_FORMAT : FULL_MATRIX\n", "line 3: there are more nodes"},
        {SMIO_HEAD "DEPOT_SECTION\n1 0 0 2 9 1\n", "sections have 1 and 0"},
        {SMIO_HEAD "DISTANCE_FORMAT : FULL_MATRIX\nDEPOT_SECTION\n1 0 0 2 9 1\nCUSTOMER_SECTION\n2 3 4 "
                   "1\nDISTANCE_SECTION\n0 1\n1\n",
         "matrix is short"},
        {"{\n\"depots\": [\n{\"x\": 1}]}", "line 3: y is missing"},
        {"{\"a\": 1\n\"b\": 2}", "line 2: a comma"},
        {"{\"depots\": [", "the file ends"},
        {"{\"format\": \"depotscope-instance\", \"version\": 99}", "format version 99"},
        {"[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[", "limit of 64"}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(ds_instance_load(scratch_path("my file", cases[i][0]), NULL, &error));
        assert_contains(error->message, "my file: line ");
        assert_contains(error->message, cases[i][1]);
    }
}

static void test_options_settle_what_a_file_leaves_open(void) {
    const char *table = "type;x;y;demand\ndepot;0;0;\ncustomer;1;1;1.250\n";
    g_autoptr(GError) ambiguous = NULL;
    g_autoptr(GError) no_vehicle = NULL;
    g_assert_null(ds_instance_parse(table, &(DsReadOptions){0}, &ambiguous));
    g_assert_error(ambiguous, DS_ERROR, DS_ERROR_AMBIGUOUS_NUMBER);
    g_assert_null(ds_instance_parse(table, &(DsReadOptions){.decimal_mark = ','}, &no_vehicle));
    g_assert_error(no_vehicle, DS_ERROR, DS_ERROR_NO_VEHICLE);
    g_autoptr(DsInstance) instance =
        ds_instance_parse(table, &(DsReadOptions){.decimal_mark = ',', .vehicle_capacity = 2000}, NULL);
    assert_close(instance->nodes[1].demand, 1250);
    assert_close(instance->vehicle_capacity, 2000);
    const char cyrillic[] = HEAD "customer,\xcc\xe8\xf0,1,1,1,\n";
    g_autoptr(DsInstance) named =
        read_bytes(cyrillic, strlen(cyrillic), &(DsReadOptions){.encoding = "WINDOWS-1251"}, NULL);
    g_assert_cmpstr(named->nodes[1].name, ==, "Мир");
}

static void test_a_file_past_the_size_limit_is_refused(void) {
    const char *path = scratch_path("huge.csv", "");
    g_assert_cmpint(truncate(path, ((off_t)DS_MAX_FILE_MIB << 20) + 1), ==, 0);
    g_autoptr(GError) error = NULL;
    g_assert_null(ds_instance_load(path, NULL, &error));
    assert_contains(error->message, "256 MiB");
}

static void test_a_locale_with_decimal_commas_changes_nothing(void) {
    g_autoptr(DsInstance) before = parse_instance(CLEAN);
    g_autoptr(DsSolution) routes = parse_routes(before, "1: 2");
    g_autofree char *table = ds_instance_serialise(before, DS_FORMAT_CSV), *solution = ds_sol_serialise(before, routes);
    /* Compiled here, so that the test does not depend on which locales the machine has. */
    const char *compile[] = {"localedef", "-i", "pt_BR", "-f", "UTF-8", scratch_path("pt_BR.UTF-8", NULL), NULL};
    g_assert_true(g_spawn_sync(NULL, (char **)compile, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, NULL, NULL, NULL, NULL));
    g_setenv("LOCPATH", scratch_path(".", NULL), TRUE);
    g_assert_nonnull(setlocale(LC_ALL, "pt_BR.UTF-8"));
    g_assert_cmpstr(localeconv()->decimal_point, ==, ",");
    g_autoptr(DsInstance) after = parse_instance(CLEAN);
    g_autofree char *table_after = ds_instance_serialise(after, DS_FORMAT_CSV),
                    *solution_after = ds_sol_serialise(after, routes);
    assert_close(after->nodes[1].x, 2.5);
    g_assert_cmpstr(table_after, ==, table);
    g_assert_cmpstr(solution_after, ==, solution);
    g_assert_nonnull(setlocale(LC_ALL, "C"));
}

static void test_a_typed_number_follows_the_users_decimal_mark(void) {
    static const struct {
        const char *text;
        double under_point, under_comma;
    } cases[] = {{"1,000", 1000, 1},      {"12,5", 12.5, 12.5},        {"1.250", 1.25, NAN},
                 {"0.125", 0.125, 0.125}, {"1.250,5", 1250.5, 1250.5}, {"1,250,000", 1.25e6, 1.25e6},
                 {"1e-9", 1e-9, 1e-9},    {"-38,72", -38.72, -38.72},  {"1,2,3", NAN, NAN}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_assert_cmpstr(ds_exact(ds_number_typed(cases[i].text, '.', NULL)).text, ==,
                        ds_exact(cases[i].under_point).text);
        g_assert_cmpstr(ds_exact(ds_number_typed(cases[i].text, ',', NULL)).text, ==,
                        ds_exact(cases[i].under_comma).text);
    }
}

static void test_faults_of_solution_files(void) {
    static const char *const cases[][2] = {
        {"COST : 1\nDEPOT 1\nROUTE : 2\n", "states a cost of 1.0000"},
        {"DEPOT 1\nROUTE : 2\n", "COST is missing"},
        {"COST : 1\nDEPOT 1\nROUTE : 2 7\n", "line 3: the instance has no customer 7"}};
    g_autoptr(DsInstance) instance = parse_instance(CLEAN);
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(DsSolFile) file = ds_sol_parse(cases[i][0], instance, NULL);
        g_autoptr(DsEvaluation) evaluation = ds_sol_evaluate(file, instance);
        assert_contains(g_array_index(evaluation->violations, DsViolation, 0).message, cases[i][1]);
    }
    g_assert_null(ds_sol_parse("ROUTE : 2\n", instance, NULL));
    g_assert_null(ds_sol_parse("COST : 1\nDEPOT 1\nROUTE : two\n", instance, NULL));
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/reading/every-format-in-every-encoding-and-line-end", test_every_format_in_every_encoding_and_line_end},
        {"/reading/a-stray-byte-does-not-spoil-the-other-names", test_a_stray_byte_does_not_spoil_the_other_names},
        {"/reading/tables-as-people-write-them", test_tables_as_people_write_them},
        {"/reading/line-formats-as-people-write-them", test_line_formats_as_people_write_them},
        {"/reading/errors-name-the-line-and-the-cause", test_errors_name_the_line_and_the_cause},
        {"/reading/options-settle-what-a-file-leaves-open", test_options_settle_what_a_file_leaves_open},
        {"/reading/a-file-past-the-size-limit-is-refused", test_a_file_past_the_size_limit_is_refused},
        {"/reading/a-locale-with-decimal-commas-changes-nothing", test_a_locale_with_decimal_commas_changes_nothing},
        {"/reading/a-typed-number-follows-the-users-decimal-mark", test_a_typed_number_follows_the_users_decimal_mark},
        {"/reading/faults-of-solution-files", test_faults_of_solution_files},
        {0},
    };
    return run_tests(argc, argv, tests);
}
