#include "session/document/reading.h"

#include "io/file.h"
#include "io/import/import.h"
#include "teach/lessons/lesson.h"

static char *mappings_path(void) {
    return g_build_filename(g_get_user_config_dir(), "depotscope", "mappings.ini", NULL);
}

void ds_recall_mappings(DsImport *import, guint first_table) {
    g_autofree char *path = mappings_path();
    ds_import_recall(import, first_table, path);
    ds_import_read(import);
}

void ds_remember_mappings(const DsImport *import) {
    g_autofree char *path = mappings_path();
    ds_import_remember(import, path, NULL); /* not worth holding up the import for */
}

char *ds_count_places(const DsInstance *instance) {
    g_autofree char *customers = g_strdup_printf(
        dngettext(GETTEXT_PACKAGE, "%d customer", "%d customers", instance->n_customers), instance->n_customers);
    g_autofree char *depots =
        g_strdup_printf(dngettext(GETTEXT_PACKAGE, "%d depot", "%d depots", instance->n_depots), instance->n_depots);
    return g_strjoin(", ", customers, depots, NULL);
}

static DsReading *begin(const DsReadOptions *options) {
    DsReading *reading = g_new0(DsReading, 1);
    reading->after_open = DS_AFTER_OPEN_OFFER;
    if (options)
        reading->options = ds_read_options_copy(options);
    return reading;
}

/* The window suggests candidate sites for tables that have no depots. */
static DsImport *import_new(const DsReadOptions *options) {
    DsImport *import = ds_import_new(options);
    if (options->sites == 0)
        import->options.sites = DS_SUITABLE_SITES;
    return import;
}

/* What the command line says outweighs what is remembered. */
static void finish_tables(DsReading *tables) {
    if (tables->error || !ds_import_add_options(tables->import, &tables->error))
        return;
    if (tables->options.columns || tables->options.sheets)
        ds_import_read(tables->import);
    else
        ds_recall_mappings(tables->import, 0);
}

static bool stands_alone(const DsReading *reading) {
    if (reading->import)
        return reading->error || ds_import_customers(reading->import);
    return reading->opened.content == DS_CONTENT_INSTANCE || reading->opened.content == DS_CONTENT_RUN;
}

static DsReading *link_in_order(const GPtrArray *readings) {
    DsReading *first = NULL;
    DsReading **end = &first;
    for (int alone = 1; alone >= 0; alone--)
        for (guint i = 0; i < readings->len; i++)
            if (stands_alone(readings->pdata[i]) == alone) {
                *end = readings->pdata[i];
                end = &(*end)->next;
            }
    return first;
}

DsReading *ds_reading_new(const char *const *paths, const DsReadOptions *options) {
    g_autoptr(GPtrArray) readings = g_ptr_array_new();
    DsReading *tables = NULL;
    for (const char *const *path = paths; *path; path++) {
        DsReading *reading = begin(path == paths ? options : NULL);
        DsOpened *opened = &reading->opened;
        bool is_read = ds_open_bytes(*path, opened, &reading->error);
        reading->is_lesson = ds_file_has_extension(*path, DS_LESSON_EXTENSION);
        if (!opened->bytes || reading->is_lesson || !ds_holds_table(*path, opened->bytes, &reading->options)) {
            if (is_read && !reading->is_lesson)
                ds_reading_retry(reading);
            g_ptr_array_add(readings, reading);
            continue;
        }
        g_autoptr(GBytes) bytes = g_steal_pointer(&opened->bytes);
        if (tables) {
            ds_reading_free(reading);
        } else {
            tables = reading;
            tables->import = import_new(&tables->options);
            g_ptr_array_add(readings, tables);
        }
        if (!tables->error)
            ds_import_add(tables->import, *path, bytes, DS_USE_NOTHING, &tables->error);
    }
    if (tables)
        finish_tables(tables);
    return link_in_order(readings);
}

DsReading *ds_reading_of_pasted(const char *text) {
    DsReading *reading = begin(NULL);
    reading->import = import_new(&reading->options);
    ds_import_add_pasted(reading->import, text, &reading->error);
    finish_tables(reading);
    return reading;
}

DsReading *ds_reading_again(const DsReading *reading, const char *path, DsUse use) {
    DsReading *again = begin(NULL);
    again->opened.path = g_strdup(reading->opened.path);
    again->continues = true;
    again->import = ds_import_copy(reading->import);
    if (!path || ds_import_add_file(again->import, path, use, &again->error))
        ds_recall_mappings(again->import, reading->import->tables->len);
    return again;
}

bool ds_reading_join(DsReading *reading, const DsReading *source) {
    if (!source || !source->import || ds_import_customers(reading->import))
        return false;
    const DsImportResult *open = &source->import->result;
    bool brings_depots = ds_import_find(reading->import, DS_USE_DEPOTS);
    if (brings_depots && !open->lacks_depots && open->instance->n_depots > 0)
        return false;
    g_autoptr(DsImport) added = reading->import;
    reading->continues = true;
    reading->import = ds_import_copy(source->import);
    for (guint i = 0; i < added->tables->len; i++) {
        DsTable *table = ds_table_copy(ds_import_table(added, i));
        g_ptr_array_add(reading->import->tables, table);
        if (table->use != DS_USE_NOTHING)
            ds_import_set_use(reading->import, table, table->use);
    }
    ds_import_read(reading->import);
    return true;
}

void ds_reading_free(DsReading *reading) {
    g_clear_pointer(&reading->next, ds_reading_free);
    g_clear_pointer(&reading->import, ds_import_free);
    ds_opened_clear(&reading->opened);
    g_clear_error(&reading->error);
    ds_read_options_clear(&reading->options);
    g_free(reading);
}

void ds_reading_retry(DsReading *reading) {
    g_clear_error(&reading->error);
    ds_reopen(&reading->opened, &reading->options, &reading->error);
}

char *ds_reading_folder(const DsReading *reading) {
    return reading && reading->opened.path ? g_path_get_dirname(reading->opened.path) : NULL;
}

bool ds_reading_is_unsaved(const DsReading *reading) {
    return reading->import && (ds_import_is_amended(reading->import) || !reading->opened.path);
}
