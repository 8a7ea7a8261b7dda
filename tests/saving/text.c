/* Any name that is saved comes back, through the same decoding as a user's file. */
#include "io/text/json.h"
#include "support/fixtures.h"

#define BYTE_ORDER_MARK "\xef\xbb\xbf"
#define RARE_LINE_ENDS "a\xe2\x80\xa8z\xc2\x85z\xe2\x80\xa9z"

static DsInstance *with_name(const char *name) {
    DsInstance *instance = random_instance(PLAIN, 3, 1, 1);
    ds_node_set_name(&instance->nodes[1], name);
    g_free(instance->name);
    instance->name = g_strdup(name);
    return instance;
}

static const char *saved(const DsInstance *instance, const char *file) {
    const char *path = scratch_path(file, NULL);
    g_assert_true(ds_instance_save(instance, path, true, NULL));
    return path;
}

static void test_json_keeps_every_character(void) {
    g_autoptr(GString) name = g_string_new("a");
    for (gunichar c = ' '; c <= 0x10010; c++)
        if (g_unichar_validate(c))
            g_string_append_unichar(name, c);
    DsJsonWriter writer = ds_json_begin(1);
    ds_json_put_text(&writer, "name", name->str);
    g_autofree char *written = ds_json_finish(&writer);
    g_autofree char *decoded = ds_text_load(scratch_path("all.json", written), &(DsReadOptions){0}, NULL);
    g_autoptr(DsJson) root = ds_json_parse(decoded, NULL);
    g_assert_true(g_strcmp0(ds_json_text(root, "name"), name->str) == 0);
}

static void test_rare_line_ends_in_names_break_no_format(void) {
    static const char *const files[] = {"a.json", "a.csv", "a.tsv", "a.txt", "a.vrp"};
    enum { WITH_NAMES = 3 };
    g_autoptr(DsInstance) instance = with_name(RARE_LINE_ENDS);
    for (size_t i = 0; i < G_N_ELEMENTS(files); i++) {
        g_autoptr(DsInstance) again = load_instance(saved(instance, files[i]));
        g_assert_cmpint(again->n_nodes, ==, instance->n_nodes);
        g_assert_cmpstr(i < WITH_NAMES ? again->nodes[1].name : again->name, ==, RARE_LINE_ENDS);
    }
}

static void test_json_with_them_unescaped_opens(void) {
    g_autoptr(DsInstance) instance = with_name("NAME");
    g_autofree char *text = ds_instance_serialise(instance, DS_FORMAT_NATIVE);
    g_autoptr(GString) one_line = g_string_new(g_strdelimit(text, "\n", ' '));
    g_string_replace(one_line, "NAME", RARE_LINE_ENDS, 0);
    g_autoptr(DsInstance) again = load_instance(scratch_path("raw.json", one_line->str));
    g_assert_cmpstr(again->nodes[1].name, ==, RARE_LINE_ENDS);
}

static void test_they_end_lines_where_nothing_else_does(void) {
    g_autoptr(DsInstance) instance =
        load_instance(scratch_path("nel.csv", "type,x,y,demand,capacity\xc2\x85vehicle,,,,9\xc2\x85"
                                              "depot,0,0\xe2\x80\xa8"
                                              "customer,1,1,1"));
    g_assert_cmpint(instance->n_nodes, ==, 2);
}

static void test_a_table_with_accents_is_marked_for_excel(void) {
    g_autoptr(DsInstance) plain = with_name("Recife");
    g_autoptr(DsInstance) accented = with_name("Belém");
    g_autofree char *plain_text = read_file(saved(plain, "plain.csv"));
    g_autofree char *accented_text = read_file(saved(accented, "accented.csv"));
    g_assert_true(g_str_has_prefix(plain_text, "type,"));
    g_assert_true(g_str_has_prefix(accented_text, BYTE_ORDER_MARK "type,"));
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/saving/json-keeps-every-character", test_json_keeps_every_character},
        {"/saving/rare-line-ends-in-names-break-no-format", test_rare_line_ends_in_names_break_no_format},
        {"/saving/json-with-them-unescaped-opens", test_json_with_them_unescaped_opens},
        {"/saving/they-end-lines-where-nothing-else-does", test_they_end_lines_where_nothing_else_does},
        {"/saving/a-table-with-accents-is-marked-for-excel", test_a_table_with_accents_is_marked_for_excel},
        {0},
    };
    return run_tests(argc, argv, tests);
}
