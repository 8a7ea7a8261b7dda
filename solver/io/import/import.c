#include "io/import/builder.h"
#include "io/import/guesses.h"
#include "io/import/matrix/matrix.h"
#include "model/edit.h"
#include "model/mds-layout.h"

static void free_table(gpointer table) {
    ds_table_free(table);
}

DsImport *ds_import_new(const DsReadOptions *options) {
    DsImport *import = g_new0(DsImport, 1);
    import->tables = g_ptr_array_new_with_free_func(free_table);
    import->options = ds_read_options_copy(options);
    for (DsField field = 0; field < DS_N_FIELDS; field++)
        import->figures[field].value = import->remembered[field].value = NAN;
    if (options->vehicle_capacity > 0)
        import->figures[DS_FIELD_VEHICLE_CAPACITY].value = options->vehicle_capacity;
    import->file_diagnostics = ds_diagnostics_new();
    import->result.diagnostics = ds_diagnostics_new();
    return import;
}

DsImport *ds_import_copy(const DsImport *import) {
    DsImport *copy = ds_import_new(&import->options);
    for (guint i = 0; i < import->tables->len; i++)
        g_ptr_array_add(copy->tables, ds_table_copy(ds_import_table(import, i)));
    memcpy(copy->figures, import->figures, sizeof copy->figures);
    ds_diagnostics_extend(copy->file_diagnostics, import->file_diagnostics);
    return copy;
}

void ds_import_free(DsImport *import) {
    g_ptr_array_unref(import->tables);
    ds_read_options_clear(&import->options);
    g_ptr_array_unref(import->file_diagnostics);
    g_clear_pointer(&import->result.instance, ds_instance_unref);
    g_ptr_array_unref(import->result.diagnostics);
    g_free(import->result.suspects);
    g_free(import);
}

DsTable *ds_import_find(const DsImport *import, DsUse use) {
    for (guint i = 0; i < import->tables->len; i++)
        if (ds_import_table(import, i)->use == use)
            return ds_import_table(import, i);
    return NULL;
}

DsTable *ds_import_customers(const DsImport *import) {
    DsTable *table = ds_import_find(import, DS_USE_CUSTOMERS);
    return table ? table : ds_import_find(import, DS_USE_PLACES);
}

bool ds_import_is_amended(const DsImport *import) {
    for (guint i = 0; i < import->tables->len; i++) {
        const DsTable *table = ds_import_table(import, i);
        if (table->use != DS_USE_NOTHING &&
            (table->corrected->len > 0 || ds_table_count(table, DS_STATUS_LEFT_OUT) > 0))
            return true;
    }
    return false;
}

void ds_import_set_use(DsImport *import, DsTable *table, DsUse use) {
    for (guint i = 0; i < import->tables->len; i++) {
        DsTable *other = ds_import_table(import, i);
        if (use == DS_USE_DISTANCES && other->use == DS_USE_DISTANCES)
            other->use = DS_USE_NOTHING;
        if (use == DS_USE_DEPOTS && other != table && other->use == DS_USE_PLACES && !other->use_is_chosen)
            ds_table_map(other, DS_USE_CUSTOMERS, &import->options);
        /* Whatever the user says of either of two rival sheets settles the matter. */
        if (other == table || g_strcmp0(other->rival_sheet, ds_sheet_label(table->sheet)) == 0)
            g_clear_pointer(&other->rival_sheet, g_free);
    }
    if (use == DS_USE_NOTHING)
        table->use = use;
    else
        ds_table_map(table, use, &import->options);
    table->use_is_chosen = true;
}

void ds_import_give(DsImport *import, DsField field, double value) {
    import->figures[field] = ds_field_figure(import->result.instance, field, value);
}

void ds_tell(const DsImport *import, const DsTable *table, DsDiagnostic about, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autofree char *source = about.source = table ? ds_sheet_title(table->sheet) : NULL;
    guint index = 0;
    about.table = g_ptr_array_find(import->tables, table, &index) ? (int)index + 1 : 0;
    ds_diagnose(import->result.diagnostics, about, "%s", text);
}

void ds_ask_about(const DsImport *import, const DsTable *table, DsRemedy remedy, const GError *failure) {
    const char *cause = NULL;
    DsDiagnostic about = {DS_QUESTION, failure->code == DS_ERROR_AMBIGUOUS_NUMBER ? DS_REMEDY_DECIMAL_MARK : remedy,
                          .line = ds_error_line(failure, &cause), .code = (DsErrorCode)failure->code};
    ds_tell(import, table, about, "%s", cause);
}

char *ds_as_sentence(const char *cause) {
    char first[8] = "";
    g_unichar_to_utf8(g_unichar_toupper(g_utf8_get_char(cause)), first);
    return g_strconcat(first, *cause ? g_utf8_next_char(cause) : "", ".", NULL);
}

static DsBuilder begin_reading(DsImport *import) {
    DsImportResult *result = &import->result;
    g_clear_pointer(&result->instance, ds_instance_unref);
    g_clear_pointer(&result->suspects, g_free);
    g_ptr_array_set_size(result->diagnostics, 0);
    ds_diagnostics_extend(result->diagnostics, import->file_diagnostics);
    import->options.diagnostics = result->diagnostics;
    for (guint i = 0; i < import->tables->len; i++) {
        DsTable *table = ds_import_table(import, i);
        g_hash_table_remove_all(table->marks);
        for (int row = 0; row < ds_sheet_height(table->sheet); row++)
            ds_table_leave_out(table, row, ds_table_status(table, row) == DS_STATUS_LEFT_OUT);
    }
    return (DsBuilder){import, g_ptr_array_new(), ds_import_find(import, DS_USE_DISTANCES), ds_draft_begin(),
                       .orders = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL)};
}

static void end_reading(DsBuilder *builder) {
    g_ptr_array_unref(builder->tables);
    ds_draft_clear(&builder->draft);
    g_hash_table_unref(builder->orders);
}

static void find_readable_tables(DsBuilder *builder) {
    const DsImport *import = builder->import;
    const DsTable *first_placed = NULL;
    for (DsUse use = DS_USE_PLACES; use < DS_USE_DISTANCES; use++)
        for (guint i = 0; i < import->tables->len; i++) {
            DsTable *table = ds_import_table(import, i);
            if (table->use == use && builder->distances) {
                ds_drop_doubtful_position(table);
                ds_guess_ids(table, builder->distances->sheet);
            }
            if (table->use != use || !ds_ask_about_columns(import, table, first_placed))
                continue;
            g_ptr_array_add(builder->tables, table);
            if (!first_placed && ds_table_has_positions(table))
                first_placed = table;
        }
    if (first_placed && ds_table_is_geographic(first_placed))
        builder->draft.instance->rule = DS_RULE_GREAT_CIRCLE;
}

static DsInstance *with_sites(const DsBuilder *builder, const DsInstance *instance) {
    const DsImportResult *result = &builder->import->result;
    int count = (int)builder->import->options.sites;
    double opening_cost = result->figures[DS_FIELD_OPENING_COST];
    double capacity = result->figures[DS_FIELD_CAPACITY];
    DsSites sites = {count == DS_SUITABLE_SITES ? ds_sites_suggested(instance->n_customers) : count,
                     isnan(opening_cost) ? 0 : opening_cost, isnan(capacity) ? INFINITY : capacity};
    if (!result->lacks_depots || sites.count == 0)
        return ds_instance_ref(instance);
    ds_tell(builder->import, NULL, (DsDiagnostic){DS_ASSUMPTION, DS_REMEDY_ADD_TABLE}, "%s",
            sites.opening_cost > 0 ? _("There are no depots, so candidate sites are put at the centres of demand.")
                                   : _("There are no depots, so candidate sites are put at the centres of demand. They "
                                       "have no opening cost, so opening them all is free."));
    return ds_with_sites(instance, sites);
}

/* Marks the row at fault, if the error names one. */
static void ask_about_distances(const DsImport *import, DsTable *table, const GError *failure) {
    const char *cause = NULL;
    int line = ds_error_line(failure, &cause);
    for (int row = table->header.first_row; row < ds_sheet_height(table->sheet); row++)
        if (ds_table_line(table, row) == line)
            ds_table_add_mark(table, (DsRowMark){row, -1, DS_MARK_FAULT, ds_as_sentence(cause)});
    ds_ask_about(import, table, DS_REMEDY_CORRECT_DISTANCES, failure);
}

static void read_distances(DsBuilder *builder, DsInstance *instance) {
    const DsImport *import = builder->import;
    DsTable *table = builder->distances;
    g_autoptr(GError) failure = NULL;
    if (ds_table_has_roles(table) && !ds_ask_about_columns(import, table, NULL))
        return;
    if (ds_table_has_roles(table))
        ds_remark_on_columns(import, table);
    if (!ds_matrix_attach(instance, !builder->lacks_positions, table, &import->options, &failure))
        ask_about_distances(import, table, failure);
    else if (instance->laid_out)
        ds_lay_out(instance);
    else if (builder->lacks_positions)
        ds_lay_out_with_remark(instance, &import->options);
}

static void split_orders(DsImport *import) {
    DsImportResult *result = &import->result;
    g_autoptr(GError) failure = NULL;
    DsInstance *split = ds_split_with_remark(result->instance, &import->options, &failure);
    if (!split) {
        ds_ask_about(import, NULL, DS_REMEDY_CHECK_FIGURES, failure);
        return;
    }
    int before = result->instance->n_nodes;
    result->suspects = g_renew(DsSuspect, result->suspects, split->n_nodes + 1);
    memset(result->suspects + before, 0, sizeof(DsSuspect) * (split->n_nodes - before));
    ds_instance_unref(result->instance);
    result->instance = split;
}

void ds_import_read(DsImport *import) {
    DsImportResult *result = &import->result;
    const DsTable *customers = ds_import_customers(import);
    DsBuilder builder = begin_reading(import);

    ds_ask_about_rival_sheets(import);
    if (!customers)
        ds_ask_for_customers(import);
    ds_remark_on_sheets(import);
    find_readable_tables(&builder);

    ds_take_given_figures(&builder);
    for (guint i = 0; i < builder.tables->len; i++) {
        ds_remark_on_columns(import, builder.tables->pdata[i]);
        ds_read_rows(&builder, builder.tables->pdata[i]);
    }
    ds_apply_figures(&builder);
    result->lacks_depots = builder.draft.depots->len == 0 && builder.draft.customers->len > 0 && !builder.distances &&
                           !ds_import_find(import, DS_USE_DEPOTS);
    g_autoptr(DsInstance) places = ds_draft_finish(&builder.draft, false, NULL); /* each row has been checked */
    result->instance = with_sites(&builder, places);
    result->instance->name = g_strdup(customers ? customers->stem : NULL);

    /* Distances cannot fit the places while rows are missing. */
    if (builder.distances && g_ptr_array_find(builder.tables, customers, NULL) && builder.faults == 0)
        read_distances(&builder, result->instance);
    g_autoptr(GError) failure = NULL;
    if (!ds_apply_distance_rule(result->instance, &import->options, &failure))
        ds_ask_about(import, NULL, DS_REMEDY_CHECK_FIGURES, failure);
    ds_apply_rates(&builder, result->instance);

    result->suspects = ds_find_suspects(result->instance);
    ds_remark_on_figures(&builder);
    ds_remark_on_places(&builder);
    ds_remark_on_defaults(&builder, result->instance);
    if (import->options.split_demands && result->instance->vehicle_capacity > 0)
        split_orders(import);
    ds_instance_add_diagnostics(result->instance, result->diagnostics);
    end_reading(&builder);
}

bool ds_import_attach_distances(DsImport *import, DsInstance *instance, GError **error) {
    DsBuilder builder = begin_reading(import);
    builder.lacks_positions = instance->laid_out;
    builder.units = instance->units;
    for (DsField field = DS_FIRST_FIELD; field < DS_N_FIELDS; field++)
        builder.figures[field] = ds_field_is_rate(field)
                                     ? ds_field_figure(instance, field, ds_field_read(instance, -1, field))
                                     : (DsFigure){NAN};
    /* A speed of 1 without times is only the default, and says nothing of how far a vehicle gets in an hour. */
    if (!ds_has_times(instance) || !ds_has_distances(instance))
        builder.figures[DS_FIELD_SPEED].value = NAN;
    ds_ask_about_rival_sheets(import);
    read_distances(&builder, instance);
    ds_apply_rates(&builder, instance);
    ds_instance_add_diagnostics(instance, import->result.diagnostics);
    end_reading(&builder);
    return ds_check_no_questions(import->result.diagnostics, error);
}
