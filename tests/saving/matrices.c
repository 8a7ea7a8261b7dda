/* A matrix comes back from our JSON bit for bit, and its rows are packed only when lists of numbers would not fit. */
#include "io/native/document.h"
#include "io/native/instance.h"
#include "io/native/matrix.h"
#include "support/fixtures.h"

static void assert_same_matrix(const DsInstance *a, const DsInstance *b) {
    g_assert_cmpint(a->n_nodes, ==, b->n_nodes);
    g_assert_true(memcmp(a->matrix, b->matrix, sizeof(double) * a->n_nodes * a->n_nodes) == 0);
}

/* Each row has numbers of another size and precision, and some legs that cannot be driven. */
static DsInstance *with_varied_rows(void) {
    static const double largest[] = {255, 256, 65535, 1e7, 1e12, 1e15};
    static const double divisors[] = {1, 10, 1000, 1e9, 3};
    DsInstance *instance = random_instance(ASYMMETRIC, 57, 3, 1);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int i = 0; i < instance->n_nodes; i++)
        for (int j = 0; j < instance->n_nodes; j++) {
            double most = largest[i % G_N_ELEMENTS(largest)];
            double whole = j == 0 ? most : floor(g_rand_double(random) * most);
            instance->matrix[i * instance->n_nodes + j] =
                j % 17 == 5 ? INFINITY : whole / divisors[i % G_N_ELEMENTS(divisors)];
        }
    return instance;
}

static void test_both_forms_lose_nothing(void) {
    g_autoptr(DsInstance) instance = with_varied_rows();
    for (int packs = 0; packs <= 1; packs++) {
        const char *path = scratch_path("varied.json", NULL);
        g_assert_true(ds_document_write(&(DsDocument){instance}, packs, path, NULL));
        g_autofree char *text = read_file(path);
        assert_contains(text, packs ? "\"version\": 4" : "\"version\": 1");
        g_assert_cmpint(strstr(text, "base64") != NULL, ==, packs);
        g_autoptr(DsInstance) again = load_instance(path);
        assert_same_matrix(instance, again);
    }
}

static void test_numbers_are_written_in_their_shortest_form(void) {
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    for (int i = 0; i < 20000; i++) {
        double value = floor(g_rand_double(random) * pow(10, i % 17)) / pow(10, i % 7);
        DsJsonWriter writer = ds_json_begin(0);
        ds_json_put_number(&writer, NULL, value);
        g_autofree char *text = ds_json_finish(&writer);
        g_autofree char *expected = g_strdup_printf("{%s}\n", ds_exact(value).text);
        g_assert_cmpstr(text, ==, expected);
    }
}

static void test_rows_are_packed_once_the_file_would_pass_the_limit(void) {
    g_autoptr(DsInstance) instance = with_varied_rows();
    DsJsonWriter lists = ds_json_begin(1);
    ds_native_matrix_write(instance->matrix, instance->n_nodes, false, "matrix", &lists);
    g_autofree char *listed = ds_json_finish(&lists);
    double size = (double)strlen(listed);
    g_assert_cmpfloat_with_epsilon(ds_native_matrix_text_size(instance->matrix, instance->n_nodes), size, 0.15 * size);
    /* As for a scenario that comes late in a large file. What is before it is never looked at. */
    DsJsonWriter writer = ds_json_begin(2);
    gsize before = ((gsize)DS_MAX_FILE_MIB << 20) - (gsize)size / 2;
    g_string_set_size(writer.out, before);
    ds_native_write_part(instance, NULL, false, &writer);
    assert_contains(writer.out->str + before, "\"version\": 4");
    assert_contains(writer.out->str + before, "base64");
    g_string_free(writer.out, TRUE);
}

static void test_the_sample_opens(void) {
    static const double expected[] = {0, 6, 5, 6.25, 0, INFINITY, 1.0 / 3, 5, 0};
    g_autoptr(DsInstance) instance = load_instance(source_path("samples/instance-4.json"));
    g_assert_cmpmem(instance->matrix, sizeof expected, expected, sizeof expected);
}

static void test_a_damaged_row_is_refused_with_its_line(void) {
    static const struct {
        const char *from, *to, *message;
    } cases[] = {{"\"bytes\": 1", "\"bytes\": 7", "line 17: “bytes” is damaged"},
                 {"\"bytes\": 1", "\"bytes\": 2", "line 17: the matrix must have 3 rows of 3 values"},
                 {"\"decimals\": 2", "\"decimals\": 40", "line 18: “decimals” is damaged"},
                 {"VVVVVVVV1T8", "VVVVVVVV1b8", "line 19: “base64” is damaged"}};
    g_autofree char *sample = read_file(source_path("samples/instance-4.json"));
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GString) text = g_string_new(sample);
        g_autoptr(GError) error = NULL;
        g_assert_cmpuint(g_string_replace(text, cases[i].from, cases[i].to, 1), ==, 1);
        g_assert_null(ds_instance_parse(text->str, NULL, &error));
        assert_contains(error->message, cases[i].message);
    }
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/saving/both-forms-of-a-matrix-lose-nothing", test_both_forms_lose_nothing},
        {"/saving/numbers-are-written-in-their-shortest-form", test_numbers_are_written_in_their_shortest_form},
        {"/saving/rows-are-packed-once-the-file-would-pass-the-limit",
         test_rows_are_packed_once_the_file_would_pass_the_limit},
        {"/saving/the-sample-with-packed-rows-opens", test_the_sample_opens},
        {"/saving/a-damaged-row-is-refused-with-its-line", test_a_damaged_row_is_refused_with_its_line},
        {0},
    };
    return run_tests(argc, argv, tests);
}
