/* The library's instances: reading, building, listing and saving them. */
#include "io/file.h"
#include "io/native/document.h"
#include "io/save.h"
#include "io/sheets/load.h"
#include "library/private.h"

static DepotscopeInstance *instance_new(const DsInstance *model, const char *source) {
    DepotscopeInstance *instance = g_atomic_rc_box_new(DepotscopeInstance);
    *instance = (DepotscopeInstance){ds_instance_ref(model), g_strdup(source)};
    return instance;
}

static void clear_instance(gpointer data) {
    DepotscopeInstance *instance = data;
    ds_instance_unref(instance->model);
    g_free(instance->source);
    g_bytes_unref(instance->document);
}

void depotscope_instance_free(DepotscopeInstance *instance) {
    if (instance)
        g_atomic_rc_box_release_full(instance, clear_instance);
}

const char *depotscope_instance_name(const DepotscopeInstance *instance) {
    return instance->model->name;
}

static bool may_have_scenarios(const DsOpened *opened) {
    gsize size = 0;
    const char *text = opened->bytes && !opened->import ? g_bytes_get_data(opened->bytes, &size) : NULL;
    return text && g_strstr_len(text, (gssize)size, "\"scenarios\"");
}

DepotscopeInstance *depotscope_instance_read(const char *path, const DepotscopeOptions *options,
                                             DepotscopeError **error) {
    g_autoptr(GError) cause = NULL;
    g_auto(DsReadOptions) reading = {0};
    g_auto(DsOpened) opened = {0};
    if (!ds_options_for_reading(options, &reading, &cause) || !ds_open_instance(path, &reading, &opened, &cause)) {
        ds_library_report(cause, error);
        return NULL;
    }
    DepotscopeInstance *instance = instance_new(opened.instance, path);
    if (may_have_scenarios(&opened))
        instance->document = g_bytes_ref(opened.bytes);
    return instance;
}

static bool add_table(DsImport *import, const DepotscopeTable *table, const char *name, DsUse use, GError **error) {
    if (!table)
        return true;
    if (depotscope_table_columns(table) == 0)
        return ds_fail(error, 0, "the table of %s is empty", name);
    GPtrArray *sheets = ds_sheets_of(ds_cells_to_sheet(table, name, error));
    return (sheets && ds_import_add_sheets(import, name, sheets, use, error)) || ds_file_blame(error, name);
}

static bool read_import(DsImport *import, const char *name, GError **error) {
    if (!ds_import_add_options(import, error))
        return false;
    ds_import_read(import);
    g_free(import->result.instance->name);
    import->result.instance->name = g_utf8_make_valid(name, -1);
    return ds_check_no_questions(import->result.diagnostics, error);
}

DepotscopeInstance *depotscope_instance_build(const char *name, const DepotscopeTable *customers,
                                              const DepotscopeTable *depots, const DepotscopeTable *vehicles,
                                              const DepotscopeTable *distances, const DepotscopeOptions *options,
                                              DepotscopeError **error) {
    g_autoptr(GError) cause = NULL;
    g_auto(DsReadOptions) reading = {0};
    g_autoptr(DsImport) import = ds_options_for_reading(options, &reading, &cause) ? ds_import_new(&reading) : NULL;
    if (import && add_table(import, customers, "customers", depots ? DS_USE_CUSTOMERS : DS_USE_PLACES, &cause) &&
        add_table(import, depots, "depots", DS_USE_DEPOTS, &cause) &&
        add_table(import, vehicles, "vehicles", DS_USE_VEHICLE, &cause) &&
        add_table(import, distances, "distances", DS_USE_DISTANCES, &cause) && read_import(import, name, &cause))
        return instance_new(import->result.instance, name);
    ds_library_report(cause, error);
    return NULL;
}

static const char *heading_of(const DsInstance *instance, DsField field) {
    if (ds_field_is_position(field) && ds_is_geographic(instance))
        return field == DS_FIELD_X ? "lon" : "lat";
    return ds_field_info(field)->key;
}

static void add_field(DepotscopeTable *table, const DsInstance *instance, int node, DsField field) {
    const DsFieldChoice *choices = ds_field_info(field)->choices;
    double value = ds_field_read(instance, node, field);
    if (choices)
        depotscope_table_add_text(table, *choices[(int)value].key ? choices[(int)value].key : NULL);
    else
        ds_cells_add_number(table, value);
}

/* A column that only repeated the vehicle's value would override a change in it, if the tables were built again. */
static bool has_column(const DsInstance *instance, DsOwner owner, DsField field) {
    const DsFieldInfo *info = ds_field_info(field);
    if (!ds_field_is_of(field, owner) || !ds_field_is_used(instance, field))
        return false;
    for (int node = 0; info->inherits && node < instance->n_nodes; node++)
        if (ds_owner_of(instance, node) == owner &&
            ds_field_get(instance, node, field) != ds_field_get(instance, -1, info->in_vehicle_row))
            return true;
    return !info->inherits;
}

/* The nodes from `first` up to `end`, with a column for each field in use. The vehicle is node -1. */
static DepotscopeTable *tabulate(const DsInstance *instance, DsOwner owner, int first, int end) {
    DsField fields[DS_N_FIELDS];
    int count = 0;
    for (DsField field = DS_FIRST_FIELD; field < DS_N_FIELDS; field++)
        if (has_column(instance, owner, field))
            fields[count++] = field;
    bool has_codes = owner != DS_OF_VEHICLE && ds_instance_has_codes(instance);

    DepotscopeTable *table = depotscope_table_new();
    ds_cells_add_headings(table, owner == DS_OF_VEHICLE ? "name" : "id name");
    for (int i = 0; i < count; i++)
        depotscope_table_add_text(table, heading_of(instance, fields[i]));
    if (has_codes)
        depotscope_table_add_text(table, "own_id");
    depotscope_table_end_row(table);
    for (int node = first; node < end; node++) {
        if (node >= 0)
            ds_cells_add_number(table, instance->nodes[node].id);
        depotscope_table_add_text(table, node >= 0 ? instance->nodes[node].name : instance->vehicle_name);
        for (int i = 0; i < count; i++)
            add_field(table, instance, node, fields[i]);
        if (has_codes)
            depotscope_table_add_text(table, instance->nodes[node].code);
        depotscope_table_end_row(table);
    }
    return table;
}

static DepotscopeTable *tabulate_units(const DsInstance *instance) {
    DepotscopeTable *table = depotscope_table_new();
    ds_cells_add_headings(table, "field unit");
    depotscope_table_end_row(table);
    for (DsField field = DS_FIRST_FIELD; field < DS_N_FIELDS; field++) {
        DsDigits unit = ds_field_unit(instance, field);
        if (!*unit.text || ds_field_is_position(field) || !ds_field_is_used(instance, field))
            continue;
        depotscope_table_add_text(table, ds_field_info(field)->key);
        depotscope_table_add_text(table, unit.text);
        depotscope_table_end_row(table);
    }
    return table;
}

static DepotscopeTable *tabulate_remarks(const DsInstance *instance, bool notes) {
    g_auto(GStrv) assumptions = ds_instance_remarks(instance, false);
    g_auto(GStrv) all = ds_instance_remarks(instance, true);
    g_autoptr(GPtrArray) chosen = g_ptr_array_new();
    for (char **remark = all; *remark; remark++)
        if (g_strv_contains((const char *const *)assumptions, *remark) != notes)
            g_ptr_array_add(chosen, *remark);
    return ds_cells_of_messages((const char *const *)chosen->pdata, chosen->len);
}

DepotscopeTable *depotscope_instance_table(const DepotscopeInstance *instance, const char *name) {
    const DsInstance *model = instance->model;
    if (g_str_equal(name, "customers"))
        return tabulate(model, DS_OF_CUSTOMER, model->n_depots, model->n_nodes);
    if (g_str_equal(name, "depots"))
        return tabulate(model, DS_OF_DEPOT, 0, model->n_depots);
    if (g_str_equal(name, "vehicles"))
        return tabulate(model, DS_OF_VEHICLE, -1, 0);
    if (g_str_equal(name, "units"))
        return tabulate_units(model);
    if (g_str_equal(name, "assumptions") || g_str_equal(name, "notes"))
        return tabulate_remarks(model, g_str_equal(name, "notes"));
    return NULL;
}

bool ds_library_read_scenarios(const DepotscopeInstance *instance, GPtrArray **scenarios, GError **error) {
    if (!instance->document)
        return true;
    g_auto(DsOpened) whole = {.path = g_strdup(instance->source), .bytes = g_bytes_ref(instance->document)};
    bool ok = ds_reopen(&whole, NULL, error);
    *scenarios = g_steal_pointer(&whole.scenarios);
    return ok;
}

/* `remark` gets what the format left out, if anything. */
static bool save(const DepotscopeInstance *instance, const char *path, bool force, char **remark, GError **error) {
    const DsInstance *model = instance->model;
    DsFormat format = DS_FORMAT_NATIVE;
    g_autoptr(GPtrArray) scenarios = NULL;
    if (!ds_format_for_path(path, &format, error) || !ds_library_read_scenarios(instance, &scenarios, error))
        return false;
    if (!(format == DS_FORMAT_NATIVE ? ds_document_save(model, NULL, false, scenarios, path, error)
                                     : ds_instance_save(model, path, force, error)))
        return false;
    g_autofree char *losses = ds_format_losses(model, format);
    g_autofree char *omissions = ds_document_omissions(model, scenarios, format);
    if (losses || omissions)
        *remark = g_strdup_printf("%s was written, but:%s%s", path, losses ? losses : "", omissions ? omissions : "");
    return true;
}

bool depotscope_instance_save(const DepotscopeInstance *instance, const char *path, const DepotscopeOptions *options,
                              DepotscopeTable **remarks, DepotscopeError **error) {
    gboolean force = FALSE;
    const GOptionEntry entries[] = {{"force", 0, 0, G_OPTION_ARG_NONE, &force}, {0}};
    g_autoptr(GError) cause = NULL;
    g_autofree char *remark = NULL;
    if (ds_options_parse_entries(options, entries, &cause) && save(instance, path, force, &remark, &cause) && remarks)
        *remarks = ds_cells_of_messages((const char *const *)&remark, remark != NULL);
    return ds_library_report(cause, error);
}
