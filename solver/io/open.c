#include "io/open.h"

#include "io/codecs.h"
#include "io/draft.h"
#include "io/examples.h"
#include "io/file.h"
#include "io/identify.h"
#include "io/import/read.h"
#include "io/import/table.h"
#include "io/native/document.h"
#include "io/native/sol.h"
#include "io/sheets/geojson.h"
#include "io/sheets/json-matrix.h"
#include "io/sheets/load.h"
#include "io/sheets/separated.h"
#include "io/sheets/workbook/workbook.h"
#include "model/edit.h"

static void forget_reading(DsOpened *opened) {
    g_clear_pointer(&opened->instance, ds_instance_unref);
    g_clear_pointer(&opened->routes, ds_solution_unref);
    g_clear_pointer(&opened->scenarios, g_ptr_array_unref);
    g_clear_pointer(&opened->text, g_free);
    g_clear_pointer(&opened->tables, g_ptr_array_unref);
    if (opened->remarks)
        g_string_free(g_steal_pointer(&opened->remarks), TRUE);
    opened->content = DS_CONTENT_INSTANCE;
    opened->is_native = opened->is_solved = false;
}

void ds_opened_clear(DsOpened *opened) {
    forget_reading(opened);
    g_clear_pointer(&opened->path, g_free);
    g_clear_pointer(&opened->bytes, g_bytes_unref);
}

static bool changes_the_problem(const DsReadOptions *options) {
    return options->vehicle_capacity > 0 || options->matrix_file || options->split_demands;
}

static bool read_text(DsOpened *opened, const DsReadOptions *options, bool instance_only, GError **error) {
    g_autofree char *text = ds_text_decode(opened->bytes, options, error);
    if (!text)
        return false;
    opened->content = instance_only ? DS_CONTENT_INSTANCE : ds_sniff(text);
    if (opened->content != DS_CONTENT_INSTANCE) {
        opened->text = g_steal_pointer(&text);
        return true;
    }
    DsSaved saved = {0};
    /* Damaged routes do not stand in the way of those who want only the instance. */
    opened->instance = ds_instance_parse_saved(text, options, instance_only ? NULL : &saved, error);
    opened->routes = saved.routes;
    opened->scenarios = saved.scenarios;
    opened->is_native = opened->instance && saved.is_native && !changes_the_problem(options);
    opened->is_solved = opened->is_native && saved.is_solved;
    return opened->instance;
}

static bool interpret(DsOpened *opened, const DsReadOptions *given, bool instance_only, GError **error) {
    forget_reading(opened);
    DsReadOptions options = given ? *given : (DsReadOptions){0};
    options.remarks = opened->remarks = g_string_new(NULL);
    options.tables = opened->tables = ds_tables_new();
    if (!opened->is_example && !opened->bytes && !(opened->bytes = ds_file_read(opened->path, error)))
        return false;
    bool ok = false;
    if (opened->is_example)
        ok = (opened->instance = ds_apply_options(ds_example_load(opened->path), &options, error));
    else if (ds_workbook_recognise(opened->bytes))
        ok = (opened->instance = ds_instance_parse_workbook(opened->bytes, &options, error));
    else
        ok = read_text(opened, &options, instance_only, error);
    if (opened->instance && !opened->instance->name)
        opened->instance->name = ds_file_stem(opened->path);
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

static DsInstance *apply_vehicle_options(DsInstance *read, const DsReadOptions *options, GError **error) {
    g_autoptr(DsInstance) instance = read;
    if (instance && options->vehicle_capacity > 0)
        instance->vehicle_capacity = options->vehicle_capacity;
    if (!instance || !options->split_demands || !ds_has_oversized_demand(instance))
        return g_steal_pointer(&instance);
    DsInstance *split = ds_split_demands(instance, error);
    if (split)
        ds_remark(
            options,
            _("Demands above the vehicle's capacity were split, which adds %d full loads after the last customer."),
            split->n_customers - instance->n_customers);
    return split;
}

DsInstance *ds_apply_options(DsInstance *read, const DsReadOptions *options, GError **error) {
    g_autoptr(DsInstance) instance = read;
    if (!instance)
        return NULL;
    if (options->depot_file) {
        ds_fail(error, 0, _("a file of depots goes only with a table of customers, which this is not"));
        return NULL;
    }
    if (options->matrix_file && !ds_attach_matrix_file(instance, options, error))
        return NULL;
    if (!options->matrix_file && ((options->columns && *options->columns) || (options->sheets && *options->sheets)))
        ds_remark(options, _("This is no table, so the choice of columns or sheets is not used."));
    return apply_vehicle_options(g_steal_pointer(&instance), options, error);
}

static DsInstance *read_sheets(GPtrArray *read, const DsReadOptions *options, GError **error) {
    g_autoptr(GPtrArray) sheets = read;
    return sheets ? apply_vehicle_options(ds_tables_read(sheets, options, error), options, error) : NULL;
}

DsInstance *ds_instance_parse_workbook(GBytes *bytes, const DsReadOptions *options, GError **error) {
    return read_sheets(ds_workbook_read(bytes, error), options, error);
}

static DsInstance *parse_native(const DsJson *root, const DsReadOptions *options, DsSaved *saved, GError **error) {
    const DsJson *inside_run = ds_json_find(root, "instance");
    g_autoptr(DsInstance) instance = ds_native_from_json(inside_run ? inside_run : root, error);
    if (!instance || (saved && !(ds_document_read_routes(root, instance, &saved->routes, error) &&
                                 ds_document_read_scenarios(root, instance, &saved->scenarios, error))))
        return NULL;
    if (!saved && ds_json_find(root, "scenarios"))
        ds_remark(options, _("The file also holds scenarios, which only the window opens."));
    if (saved) {
        saved->is_native = !inside_run;
        saved->is_solved = saved->routes && ds_json_is_true(root, "solved");
    }
    if (!inside_run)
        ds_native_remark_on_unused(root, options);
    return g_steal_pointer(&instance);
}

static void refuse(DsIdentity identity, GError **error) {
    switch (identity.kind) {
    case DS_TEXT_EMPTY: ds_fail(error, 1, _("the file is empty")); break;
    case DS_TEXT_SOLUTION: ds_fail(error, 1, _("this is a solution, not an instance")); break;
    case DS_TEXT_OTHER_PROBLEM: ds_fail_other_problem(error, 0, identity.feature); break;
    case DS_TEXT_MATRIX:
        ds_fail_as(error, DS_ERROR_MATRIX_ALONE, 0, _("this is a matrix of distances, without the places"));
        break;
    case DS_TEXT_DEPOTS:
        ds_fail_as(error, DS_ERROR_DEPOTS_ALONE, 0,
                   _("this looks like the depots of one of Barreto's pairs, without the customers"));
        break;
    default:
        ds_fail_as(error, DS_ERROR_UNKNOWN_FORMAT, 1,
                   _("the format is unknown; it is no table of places, and no file of Prodhon, Akca, Barreto, Cordeau, "
                     "Duhamel, SMIO or VRPLIB"));
    }
}

static DsInstance *parse_json(const char *text, const DsReadOptions *options, DsSaved *saved, GError **error) {
    g_autoptr(DsJson) root = ds_json_parse(text, error);
    if (!root)
        return NULL;
    const char *format = ds_json_text(root, "format");
    if (format && g_str_has_prefix(format, "depotscope"))
        return ds_apply_options(parse_native(root, options, saved, error), options, error);
    if (ds_geojson_recognise(root))
        return read_sheets(ds_sheets_of(ds_geojson_read(root, options, error)), options, error);
    if (ds_json_find(root, "depots") || ds_json_find(root, "customers"))
        return ds_apply_options(ds_schneider_from_json(root, options, error), options, error);
    if (ds_json_find_matrix(root))
        refuse((DsIdentity){DS_TEXT_MATRIX}, error);
    else
        ds_fail_as(
            error, DS_ERROR_UNKNOWN_FORMAT, root->line,
            _("the format is unknown; JSON must be Depotscope's own, Schneider and Löffler's, or GeoJSON points"));
    return NULL;
}

DsInstance *ds_instance_parse_saved(const char *text, const DsReadOptions *options, DsSaved *saved, GError **error) {
    DsIdentity identity = ds_identify(text, options);
    DsInstance *instance = NULL;
    switch (identity.kind) {
    case DS_TEXT_JSON: return parse_json(text, options, saved, error);
    case DS_TEXT_TABLE:
    case DS_TEXT_UNCLEAR_TABLE:
        return read_sheets(ds_sheets_of(ds_separated_read(text, options, error)), options, error);
    case DS_TEXT_PRODHON: instance = ds_prodhon_read(text, options, error); break;
    case DS_TEXT_AKCA: instance = ds_akca_read(text, options, error); break;
    case DS_TEXT_SMIO: instance = ds_smio_read(text, options, error); break;
    case DS_TEXT_VRPLIB: instance = ds_vrplib_read(text, options, error); break;
    case DS_TEXT_CORDEAU: instance = ds_cordeau_read(text, options, error); break;
    case DS_TEXT_DUHAMEL: instance = ds_duhamel_read(text, options, error); break;
    default: refuse(identity, error);
    }
    return ds_apply_options(instance, options, error);
}

DsInstance *ds_instance_parse(const char *text, const DsReadOptions *options, GError **error) {
    return ds_instance_parse_saved(text, options, NULL, error);
}
