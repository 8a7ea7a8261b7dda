#include "io/open.h"

#include "io/codecs.h"
#include "io/draft.h"
#include "io/examples.h"
#include "io/file.h"
#include "io/identify.h"
#include "io/native/document.h"
#include "io/native/sol.h"
#include "io/sheets/geojson.h"
#include "io/sheets/json-matrix.h"
#include "io/sheets/load.h"
#include "io/sheets/workbook/workbook.h"

/* One attempt to understand a file. */
typedef struct {
    DsOpened *opened;
    DsReadOptions options;
    bool instance_only; /* so that damaged routes or scenarios do not stand in the way */
} Reader;

static void forget_reading(DsOpened *opened) {
    g_clear_pointer(&opened->instance, ds_instance_unref);
    g_clear_pointer(&opened->routes, ds_solution_unref);
    g_clear_pointer(&opened->scenarios, g_ptr_array_unref);
    g_clear_pointer(&opened->text, g_free);
    g_clear_pointer(&opened->import, ds_import_free);
    opened->content = DS_CONTENT_INSTANCE;
    opened->is_native = opened->is_solved = false;
}

void ds_opened_clear(DsOpened *opened) {
    forget_reading(opened);
    g_clear_pointer(&opened->path, g_free);
    g_clear_pointer(&opened->bytes, g_bytes_unref);
}

DsContent ds_sniff(const char *text) {
    if (!ds_json_recognise(text))
        return ds_sol_recognise(text) && ds_identify(text, &(DsReadOptions){0}).kind == DS_TEXT_SOLUTION
                   ? DS_CONTENT_SOLUTION
                   : DS_CONTENT_INSTANCE;
    /* A search rather than a parse, so that a damaged run is reported as a damaged run. */
    if (g_regex_match_simple("(?<!\\\\)\"format\"\\s*:\\s*\"depotscope-run\"", text, 0, 0))
        return DS_CONTENT_RUN;
    return g_regex_match_simple("(?<!\\\\)\"format\"\\s*:\\s*\"depotscope-settings\"", text, 0, 0)
               ? DS_CONTENT_SETTINGS
               : DS_CONTENT_INSTANCE;
}

/* Takes over the sheets, which are NULL after an error. */
static DsInstance *read_tables(Reader *reader, GPtrArray *sheets, DsUse use, GError **error) {
    if (!sheets)
        return NULL;
    DsImport *import = reader->opened->import = ds_import_new(&reader->options);
    ds_diagnostics_extend(import->file_diagnostics, reader->options.diagnostics);
    const char *path = reader->opened->path;
    if (!ds_import_add_sheets(import, path ? path : "", sheets, use, error) || !ds_import_add_options(import, error))
        return NULL;
    ds_import_read(import);
    if (!path)
        g_clear_pointer(&import->result.instance->name, g_free);
    return ds_check_no_questions(import->result.diagnostics, error) ? ds_instance_ref(import->result.instance) : NULL;
}

static bool attach_distances(Reader *reader, DsInstance *instance, GError **error) {
    DsImport *import = reader->opened->import = ds_import_new(&reader->options);
    return ds_import_add_options(import, error) && ds_import_attach_distances(import, instance, error);
}

/* For an instance that came from no table. Takes it over; it is NULL after an error. */
static DsInstance *apply_options(Reader *reader, DsInstance *read, GError **error) {
    const DsReadOptions *options = &reader->options;
    g_autoptr(DsInstance) instance = read;
    if (!instance)
        return NULL;
    if (!ds_list_is_empty(options->depot_files) || !ds_list_is_empty(options->figures) ||
        !ds_list_is_empty(options->join_files) || options->sites > 0) {
        ds_fail(
            error, 0, "%s",
            ds_list_is_empty(options->depot_files)
                ? _("figures, sites and tables to join can be given only with a table of customers, which this is not")
                : _("a file of depots goes only with a table of customers, which this is not"));
        return NULL;
    }
    ds_instance_add_diagnostics(instance, options->diagnostics);
    if ((options->matrix_file && !attach_distances(reader, instance, error)) ||
        !ds_apply_distance_rule(instance, options, error))
        return NULL;
    if (!options->matrix_file && !(ds_list_is_empty(options->columns) && ds_list_is_empty(options->sheets)))
        ds_remark(options, DS_NOTE, _("This is no table, so the choice of columns or sheets is not used."));
    if (options->sum_orders)
        ds_remark(options, DS_NOTE, _("This is no table, so no orders are added up."));
    if (options->vehicle_capacity > 0)
        instance->vehicle_capacity = options->vehicle_capacity;
    reader->opened->is_native &=
        !(options->vehicle_capacity > 0 || options->matrix_file || options->split_demands || options->distance);
    reader->opened->is_solved &= reader->opened->is_native;
    DsInstance *result =
        options->split_demands ? ds_split_with_remark(instance, options, error) : ds_instance_ref(instance);
    if (result)
        ds_instance_add_diagnostics(result, options->diagnostics);
    return result;
}

static DsInstance *read_native(Reader *reader, const DsJson *root, GError **error) {
    DsOpened *opened = reader->opened;
    const DsJson *inside_run = ds_json_find(root, "instance");
    g_autoptr(DsInstance) instance = ds_native_from_json(inside_run ? inside_run : root, error);
    if (!instance ||
        (!reader->instance_only && !(ds_document_read_routes(root, instance, &opened->routes, error) &&
                                     ds_document_read_scenarios(root, instance, &opened->scenarios, error))))
        return NULL;
    if (reader->instance_only && ds_json_find(root, "scenarios"))
        ds_remark(&reader->options, DS_NOTE, _("The file also holds scenarios, which only the window opens."));
    opened->is_native = !inside_run && !reader->instance_only;
    opened->is_solved = opened->routes && ds_json_is_true(root, "solved");
    if (!inside_run)
        ds_native_remark_on_unused(root, &reader->options);
    return g_steal_pointer(&instance);
}

static DsInstance *read_json(Reader *reader, const char *text, GError **error) {
    const DsReadOptions *options = &reader->options;
    g_autoptr(DsJson) root = ds_json_parse(text, error);
    if (!root)
        return NULL;
    const char *format = ds_json_text(root, "format");
    if (format && g_str_has_prefix(format, "depotscope"))
        return apply_options(reader, read_native(reader, root, error), error);
    if (ds_geojson_recognise(root))
        return read_tables(reader, ds_sheets_of(ds_geojson_read(root, options, error)), DS_USE_NOTHING, error);
    if (ds_json_find(root, "depots") || ds_json_find(root, "customers"))
        return apply_options(reader, ds_schneider_from_json(root, options, error), error);
    if (ds_json_has_matrix(root))
        return read_tables(reader, ds_sheets_of(ds_sheet_parse(text, options, error)), DS_USE_DISTANCES, error);
    ds_fail_as(error, DS_ERROR_UNKNOWN_FORMAT, root->line,
               _("the format is unknown; JSON must be Depotscope's own, Schneider and Löffler's, or GeoJSON points"));
    return NULL;
}

static DsInstance *read_text(Reader *reader, const char *text, GError **error) {
    const DsReadOptions *options = &reader->options;
    DsIdentity identity = ds_identify(text, options);
    DsInstance *instance = NULL;
    switch (identity.kind) {
    case DS_TEXT_JSON: return read_json(reader, text, error);
    case DS_TEXT_TABLE:
    case DS_TEXT_UNCLEAR_TABLE:
    case DS_TEXT_MATRIX:
    case DS_TEXT_DEPOTS:
        return read_tables(reader, ds_sheets_of(ds_sheet_parse(text, options, error)), ds_use_of_text(identity.kind),
                           error);
    case DS_TEXT_PRODHON: instance = ds_prodhon_read(text, options, error); break;
    case DS_TEXT_AKCA: instance = ds_akca_read(text, options, error); break;
    case DS_TEXT_SMIO: instance = ds_smio_read(text, options, error); break;
    case DS_TEXT_VRPLIB: instance = ds_vrplib_read(text, options, error); break;
    case DS_TEXT_CORDEAU: instance = ds_cordeau_read(text, options, error); break;
    case DS_TEXT_DUHAMEL: instance = ds_duhamel_read(text, options, error); break;
    case DS_TEXT_EMPTY: ds_fail(error, 1, _("the file is empty")); break;
    case DS_TEXT_SOLUTION: ds_fail(error, 1, _("this is a solution, not an instance")); break;
    case DS_TEXT_OTHER_PROBLEM: ds_fail_other_problem(error, 0, identity.feature); break;
    default:
        ds_fail_as(error, DS_ERROR_UNKNOWN_FORMAT, 1,
                   _("the format is unknown; it is no table of places, and no file of Prodhon, Akca, Barreto, Cordeau, "
                     "Duhamel, SMIO or VRPLIB"));
    }
    return apply_options(reader, instance, error);
}

static bool read_bytes(Reader *reader, GError **error) {
    DsOpened *opened = reader->opened;
    if (ds_workbook_recognise(opened->bytes))
        return (opened->instance = read_tables(reader, ds_workbook_read(opened->bytes, error), DS_USE_NOTHING, error));
    g_autofree char *text = ds_text_decode(opened->bytes, &reader->options, error);
    if (!text)
        return false;
    opened->content = reader->instance_only ? DS_CONTENT_INSTANCE : ds_sniff(text);
    if (opened->content == DS_CONTENT_INSTANCE)
        return (opened->instance = read_text(reader, text, error));
    opened->text = g_steal_pointer(&text);
    return true;
}

static Reader begin_reader(DsOpened *opened, const DsReadOptions *options, bool instance_only) {
    Reader reader = {opened, options ? *options : (DsReadOptions){0}, instance_only};
    reader.options.diagnostics = ds_diagnostics_new();
    return reader;
}

static void clear_reader(Reader *reader) {
    g_ptr_array_unref(reader->options.diagnostics);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Reader, clear_reader)

static bool interpret(DsOpened *opened, const DsReadOptions *options, bool instance_only, GError **error) {
    forget_reading(opened);
    g_auto(Reader) reader = begin_reader(opened, options, instance_only);
    if (!opened->is_example && !opened->bytes && !(opened->bytes = ds_file_read(opened->path, error)))
        return false;
    bool ok = opened->is_example
                  ? (opened->instance = apply_options(&reader, ds_example_load(opened->path), error)) != NULL
                  : read_bytes(&reader, error);
    if (opened->instance && !opened->instance->name)
        opened->instance->name = ds_file_stem(opened->path);
    opened->is_native &= ok;
    return ok || ds_file_blame(error, opened->path);
}

static DsOpened begin(const char *path) {
    bool is_example = false;
    for (int i = 0; ds_example_at(i); i++)
        is_example |= g_str_equal(path, ds_example_at(i)->name);
    return (DsOpened){.path = g_strdup(path), .is_example = is_example && !g_file_test(path, G_FILE_TEST_IS_REGULAR)};
}

bool ds_open(const char *path, const DsReadOptions *options, DsOpened *opened, GError **error) {
    *opened = begin(path);
    return interpret(opened, options, false, error);
}

bool ds_open_bytes(const char *path, DsOpened *opened, GError **error) {
    *opened = begin(path);
    return opened->is_example || (opened->bytes = ds_file_read(path, error));
}

bool ds_reopen(DsOpened *opened, const DsReadOptions *options, GError **error) {
    return interpret(opened, options, false, error);
}

bool ds_open_instance(const char *path, const DsReadOptions *options, DsOpened *opened, GError **error) {
    *opened = begin(path);
    return interpret(opened, options, true, error);
}

DsInstance *ds_instance_load(const char *path, const DsReadOptions *options, GError **error) {
    g_auto(DsOpened) opened = {0};
    return ds_open_instance(path, options, &opened, error) ? g_steal_pointer(&opened.instance) : NULL;
}

DsInstance *ds_instance_parse(const char *text, const DsReadOptions *options, GError **error) {
    g_auto(DsOpened) opened = {0};
    g_auto(Reader) reader = begin_reader(&opened, options, true);
    return read_text(&reader, text, error);
}

DsInstance *ds_instance_parse_workbook(GBytes *bytes, const DsReadOptions *options, GError **error) {
    g_auto(DsOpened) opened = {0};
    g_auto(Reader) reader = begin_reader(&opened, options, true);
    return read_tables(&reader, ds_workbook_read(bytes, error), DS_USE_NOTHING, error);
}
