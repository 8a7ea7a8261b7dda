#include "fuzz/readers.h"

#include "formats/zip.h"
#include "io/backdrop/backdrop.h"
#include "io/codecs.h"
#include "io/import/import.h"
#include "io/import/matrix/matrix.h"
#include "io/native/sol.h"
#include "io/save.h"
#include "io/sheets/load.h"
#include "io/sheets/separated.h"
#include "model/edit.h"
#include "model/generate.h"
#include "model/mds-layout.h"
#include "model/roads.h"
#include "model/summary.h"
#include "run/presets.h"
#include "run/record.h"
#include "run/settings-file.h"
#include "run/solve.h"
#include "teach/lessons/lesson.h"

enum { MOST_NODES_SOLVED = 40, STEPS = 12, MOST_NODES_WRITTEN = 300 };

/* Parts a fuzzed input into the sheets of a table, or the XML of a workbook. */
#define FORM_FEED "\f"

static void run_briefly(const DsRecord *record) {
    if (record->instance->n_nodes > MOST_NODES_SOLVED || !ds_record_can_replay(record))
        return;
    g_autoptr(DsSnapshot) end = ds_solve(record, &(DsLimits){.threads = 1, .until = STEPS});
    g_autoptr(DsEvaluation) evaluation = end->view.best ? ds_evaluate(record->instance, end->view.best) : NULL;
    g_assert(!evaluation || evaluation->feasible);
}

/* From its bytes, as a saved file would be read. */
static void write_and_read_back(const DsInstance *instance, DsFormat format) {
    g_autofree char *written = ds_instance_serialise(instance, format);
    g_autoptr(GBytes) bytes = g_bytes_new_static(written, strlen(written));
    g_autofree char *text = ds_text_decode(bytes, &(DsReadOptions){0}, NULL);
    g_autoptr(DsInstance) back = text ? ds_instance_parse(text, &(DsReadOptions){0}, NULL) : NULL;
    g_assert(back && back->n_nodes == instance->n_nodes);
    for (int i = 0; format == DS_FORMAT_NATIVE && i < instance->n_nodes; i++)
        g_assert_cmpstr(back->nodes[i].name, ==, instance->nodes[i].name);
}

/* Whatever was read can be described, written, read again and solved. */
static bool use_instance(DsInstance *read) {
    g_autoptr(DsInstance) instance = read;
    if (!instance)
        return false;
    g_autofree char *obstacle = ds_find_obstacle(instance, NULL), *description = ds_describe(instance);
    g_autoptr(GArray) path = g_array_new(FALSE, FALSE, sizeof(DsPoint));
    if (instance->n_nodes > 0)
        ds_leg_path(instance, 0, instance->n_nodes - 1, path);
    g_assert(g_utf8_validate(description, -1, NULL));
    for (DsFormat format = 0; format <= DS_FORMAT_CSV && instance->n_nodes <= MOST_NODES_WRITTEN; format++)
        write_and_read_back(instance, format);
    for (int preset = 1; !obstacle && ds_preset_name(preset); preset++) {
        DsSettings settings;
        ds_preset(ds_preset_name(preset), instance, &settings, NULL);
        if (preset == 2)
            ds_settings_parse(&settings, "iterations", "8", NULL);
        g_auto(DsRecord) record = ds_record_begin(instance, &settings, NULL);
        run_briefly(&record);
    }
    return true;
}

static bool read_solution(const char *text, int n_depots, GError **error) {
    g_autoptr(DsInstance) instance = ds_generate(12, n_depots, DS_SCATTER_UNIFORM, 1);
    g_autoptr(DsSolFile) file = ds_sol_parse(text, instance, error);
    if (!file)
        return false;
    g_autoptr(DsEvaluation) evaluation = ds_sol_evaluate(file, instance);
    g_autoptr(DsSolution) mended = ds_edit_complete(instance, file->solution);
    g_assert(!(evaluation->feasible && file->unknown_id) &&
             !(evaluation->feasible && ds_sol_is_foreign(file, instance)));
    g_assert(evaluation->cost >= 0 && ds_solution_is_complete(instance, mended));
    return true;
}

static bool read_native(const char *text, const DsReadOptions *options, GError **error) {
    g_auto(DsOpened) opened = {.path = g_strdup("fuzzed.json"), .bytes = g_bytes_new(text, strlen(text))};
    if (!ds_reopen(&opened, options, error) || !opened.instance)
        return opened.text;
    g_assert(!opened.routes || ds_solution_cost(opened.instance, opened.routes) >= 0);
    return use_instance(ds_instance_ref(opened.instance));
}

static bool read_schneider(const char *text, const DsReadOptions *options, GError **error) {
    g_autoptr(DsJson) root = ds_json_parse(text, error);
    return root && use_instance(ds_schneider_from_json(root, options, error));
}

static bool read_matrix(const char *text, const DsReadOptions *options, GError **error) {
    static const char *const ids[] = {"W0", "W1", "K0", "K1", "K2", "K3"};
    g_autoptr(DsInstance) instance = ds_generate(4, 2, DS_SCATTER_UNIFORM, 1);
    g_autoptr(GPtrArray) sheets = ds_sheets_of(ds_sheet_parse(text, options, error));
    g_autoptr(DsImport) import = ds_import_new(options);
    for (int i = 0; i < instance->n_nodes; i++)
        ds_node_set_code(&instance->nodes[i], ids[i]);
    if (!sheets || !ds_import_add_sheets(import, "fuzzed.csv", g_steal_pointer(&sheets), DS_USE_DISTANCES, error) ||
        !ds_import_attach_distances(import, instance, error))
        return false;
    ds_lay_out(instance);
    return use_instance(g_steal_pointer(&instance));
}

static bool read_run(const char *text, GError **error) {
    g_auto(DsRecord) record = {0};
    if (!ds_record_parse(text, &record, error))
        return false;
    run_briefly(&record);
    return true;
}

/* It is not played, since a lesson may open files and run for long. */
static bool read_lesson(const char *text, GError **error) {
    g_autoptr(DsLesson) lesson = ds_lesson_parse(text, "fuzzed.lesson", error);
    g_assert(!lesson || g_utf8_validate(ds_lesson_title(lesson, -1), -1, NULL));
    return lesson;
}

static bool read_backdrop(const char *text, GError **error) {
    g_autoptr(DsBackdrop) flat = ds_backdrop_parse(text, false, NULL);
    g_autoptr(DsBackdrop) geographic = ds_backdrop_parse(text, true, error);
    return geographic;
}

static bool read_text(const char *reader, const char *text, const DsReadOptions *options, GError **error) {
    static const struct {
        const char *name;
        DsInstance *(*read)(const char *text, const DsReadOptions *options, GError **error);
    } plain[] = {{"prodhon", ds_prodhon_read},   {"akca", ds_akca_read},       {"smio", ds_smio_read},
                 {"vrplib", ds_vrplib_read},     {"cordeau", ds_cordeau_read}, {"duhamel", ds_duhamel_read},
                 {"geojson", ds_instance_parse}, {"any", ds_instance_parse}};
    for (size_t i = 0; i < G_N_ELEMENTS(plain); i++)
        if (g_str_equal(reader, plain[i].name))
            return use_instance(plain[i].read(text, options, error));
    if (g_str_equal(reader, "solution") || g_str_equal(reader, "cvrplib"))
        return read_solution(text, g_str_equal(reader, "cvrplib") ? 1 : 3, error);
    if (g_str_equal(reader, "settings"))
        return ds_settings_parse_file(text, NULL, &(DsSettings){0}, error);
    if (g_str_equal(reader, "lesson"))
        return read_lesson(text, error);
    if (g_str_equal(reader, "backdrop"))
        return read_backdrop(text, error);
    if (g_str_equal(reader, "run"))
        return read_run(text, error);
    if (g_str_equal(reader, "matrix"))
        return read_matrix(text, options, error);
    return g_str_equal(reader, "native") ? read_native(text, options, error) : read_schneider(text, options, error);
}

static void read_import(DsImport *import) {
    ds_import_read(import);
    g_autoptr(GPtrArray) prompts = ds_import_prompts(import);
    for (guint i = 0; i < prompts->len; i++)
        g_assert(g_utf8_validate(((DsDiagnostic *)prompts->pdata[i])->text, -1, NULL));
    for (guint i = 0; i < import->tables->len; i++) {
        const DsTable *table = ds_import_table(import, i);
        g_autofree char *mapping = ds_table_has_roles(table) ? ds_table_describe(table) : NULL;
        g_assert(!mapping || g_utf8_validate(mapping, -1, NULL));
    }
}

/* One table, or those of the customers, the depots and the distances. */
static bool read_tables(char **parts, const DsReadOptions *options, GError **error) {
    static const char *const names[] = {"Customers", "Depots", "Distances"};
    g_autoptr(GPtrArray) sheets = ds_sheets_new();
    for (size_t i = 0; i < G_N_ELEMENTS(names) && parts[i]; i++) {
        g_autoptr(GBytes) bytes = g_bytes_new_static(parts[i], strlen(parts[i]));
        g_autofree char *text = ds_text_decode(bytes, options, error);
        DsSheet *sheet = text ? ds_separated_read(text, options, error) : NULL;
        if (!sheet)
            return false;
        sheet->name = parts[1] ? g_strdup(names[i]) : NULL;
        g_ptr_array_add(sheets, sheet);
    }
    g_autoptr(DsImport) import = ds_import_new(options);
    if (!ds_import_add_sheets(import, "fuzzed.csv", g_steal_pointer(&sheets), DS_USE_NOTHING, error))
        return false;
    read_import(import);
    return ds_check_no_questions(import->result.diagnostics, error) &&
           use_instance(ds_instance_ref(import->result.instance));
}

/* Changing a zip file's bytes seldom gets past its checksums, so the input may also be the XML that goes into one. */
static bool read_workbook(const char *reader, GBytes *bytes, char **parts, const DsReadOptions *options,
                          GError **error) {
    static const char *const xlsx[] = {
        "xl/1.xml", "xl/2.xml", "xl/strings.xml", "xl/styles.xml", "xl/workbook.xml", "xl/_rels/workbook.xml.rels",
        NULL};
    static const char *const ods[] = {"content.xml", NULL};
    const char *const *names = g_str_equal(reader, "xlsx") ? xlsx : ods;
    const char *entries[2 * G_N_ELEMENTS(xlsx)] = {0};
    for (size_t i = 0; names[i] && parts[i]; i++) {
        entries[2 * i] = names[i];
        entries[2 * i + 1] = parts[i];
    }
    g_autoptr(GBytes) zipped =
        parts[0] && g_str_has_prefix(parts[0], "PK") ? g_bytes_ref(bytes) : zip_parts(entries, FALSE);
    return use_instance(ds_instance_parse_workbook(zipped, options, error));
}

/* As the window's dialog does, which goes on past mistakes. */
static bool import_table(GBytes *bytes, GError **error) {
    g_autoptr(DsImport) import = ds_import_new(&(DsReadOptions){.sites = DS_SUITABLE_SITES});
    if (!ds_import_add(import, "fuzzed.csv", bytes, DS_USE_NOTHING, error))
        return false;
    read_import(import);
    return true;
}

static bool read_bytes(const char *reader, GBytes *bytes, const DsReadOptions *options, GError **error) {
    g_autofree char *raw =
        g_strndup(g_bytes_get_size(bytes) ? g_bytes_get_data(bytes, NULL) : "", g_bytes_get_size(bytes));
    g_auto(GStrv) parts = g_strsplit(raw, FORM_FEED, -1);
    if (g_str_equal(reader, "xlsx") || g_str_equal(reader, "ods"))
        return read_workbook(reader, bytes, parts, options, error);
    if (g_str_equal(reader, "import"))
        return import_table(bytes, error);
    if (g_str_equal(reader, "table"))
        return read_tables(parts, options, error);
    g_autofree char *text = ds_text_decode(bytes, options, error);
    return text && read_text(reader, text, options, error);
}

int feed_reader(const char *reader, const uint8_t *data, size_t size) {
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) bytes = g_bytes_new_static(data, size);
    bool needs_vehicle = ds_text_key_in(reader, "table xlsx ods geojson");
    DsReadOptions options = {.vehicle_capacity = needs_vehicle ? 12 : 0};
    bool accepted = read_bytes(reader, bytes, &options, &error);
    g_assert(accepted ? !error : error && g_utf8_validate(error->message, -1, NULL));
    return accepted;
}
