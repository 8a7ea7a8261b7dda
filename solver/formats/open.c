#include "formats/open.h"

#include "formats/examples.h"
#include "formats/file.h"
#include "formats/table/table.h"
#include "formats/workbook/workbook.h"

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
