/* Every row of the table of fields reaches every place that should follow from it. A new row is covered as it stands.
 */
#include "model/fields.h"
#include "io/headings/roles.h"
#include "model/generate.h"
#include "support/fixtures.h"

static int first_owner(const DsInstance *instance, DsField field) {
    return ds_field_is_of(field, DS_OF_VEHICLE) ? -1 : ds_field_is_of(field, DS_OF_DEPOT) ? 0 : instance->n_depots;
}

/* An instance in which that field alone has been changed. */
static DsInstance *with_changed(DsField field) {
    DsInstance *instance = ds_generate(5, 2, DS_SCATTER_UNIFORM, 1);
    ds_field_write(instance, first_owner(instance, field), field, ds_field_info(field)->choices ? 1 : 7);
    return instance;
}

static void test_each_is_saved_and_read_back(void) {
    for (DsField field = DS_FIRST_FIELD; field < DS_N_FIELDS; field++) {
        g_autoptr(DsInstance) instance = with_changed(field);
        g_autofree char *fingerprint = ds_instance_fingerprint(instance);
        g_assert_true(ds_field_is_used(instance, field));
        for (DsFormat format = DS_FORMAT_NATIVE; format <= DS_FORMAT_TSV; format++) {
            g_autofree char *text = ds_instance_serialise(instance, format);
            g_autoptr(DsInstance) back = parse_instance(text);
            back->temperature = instance->temperature;
            g_autofree char *again = ds_instance_fingerprint(back);
            g_assert_cmpfloat(ds_field_get(back, first_owner(back, field), field), ==,
                              ds_field_get(instance, first_owner(instance, field), field));
            g_assert_cmpstr(again, ==, fingerprint);
        }
    }
}

static void test_each_changes_the_fingerprint(void) {
    g_autoptr(DsInstance) plain = ds_generate(5, 2, DS_SCATTER_UNIFORM, 1);
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_hash_table_add(seen, ds_instance_fingerprint(plain));
    for (DsField field = DS_FIRST_FIELD; field < DS_N_FIELDS; field++) {
        g_autoptr(DsInstance) instance = with_changed(field);
        g_assert_true(g_hash_table_add(seen, ds_instance_fingerprint(instance)));
    }
}

static void test_each_is_recognised_by_its_headings(void) {
    for (DsField field = DS_FIRST_FIELD; field < DS_N_FIELDS; field++) {
        const DsFieldInfo *info = ds_field_info(field);
        g_autofree char *all = g_strjoin("|", info->heading ? info->heading : "", info->synonyms, NULL);
        g_auto(GStrv) headings = g_strsplit(all, "|", -1);
        for (char **heading = headings; *heading; heading++)
            g_assert_cmpint(ds_heading_claim(*heading).role, ==, ds_field_role(field));
    }
}

static void test_a_speed_is_shown_per_hour(void) {
    g_autoptr(DsInstance) instance = parse_instance(
        "type,lat,lon,demand,capacity,Max duration (min),Speed (mph)\nvehicle,,,,9,480,50\ndepot,50,0,,,,\n");
    assert_close(instance->speed, 50 * 1.609344 / 60);
    g_assert_cmpstr(ds_field_text(instance, -1, DS_FIELD_SPEED).text, ==, "80.47 km/h");
    ds_field_write(instance, -1, DS_FIELD_SPEED, 90);
    assert_close(instance->speed, 1.5);
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/fields/each-is-saved-and-read-back", test_each_is_saved_and_read_back},
        {"/fields/each-changes-the-fingerprint", test_each_changes_the_fingerprint},
        {"/fields/each-is-recognised-by-its-headings", test_each_is_recognised_by_its_headings},
        {"/fields/a-speed-is-shown-per-hour", test_a_speed_is_shown_per_hour},
        {0},
    };
    return run_tests(argc, argv, tests);
}
