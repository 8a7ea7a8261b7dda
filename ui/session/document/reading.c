#include "session/document/reading.h"

#include "io/file.h"
#include "io/import/import.h"
#include "session/document/task.h"
#include "teach/lessons/lesson.h"

static char *mappings_path(void) {
    return g_build_filename(g_get_user_config_dir(), "depotscope", "mappings.ini", NULL);
}

/* Also reads the import. */
static void recall_mappings(DsImport *import, guint first_table) {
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
        recall_mappings(tables->import, 0);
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

static void interpret(DsReading *reading) {
    g_clear_error(&reading->error);
    if (reading->import)
        ds_import_read(reading->import);
    else
        ds_reopen(&reading->opened, &reading->options, &reading->error);
}

DsReading *ds_reading_new(const char *const *paths, const DsReadOptions *options) {
    g_autoptr(GPtrArray) readings = g_ptr_array_new();
    DsReading *tables = NULL;
    for (const char *const *path = paths; *path; path++) {
        DsReading *reading = begin(path == paths ? options : NULL);
        DsOpened *opened = &reading->opened;
        reading->stamp = ds_file_stamp(*path);
        bool is_read = ds_open_bytes(*path, opened, &reading->error);
        reading->is_lesson = ds_file_has_extension(*path, DS_LESSON_EXTENSION);
        if (!opened->bytes || reading->is_lesson || !ds_holds_table(*path, opened->bytes, &reading->options)) {
            if (is_read && !reading->is_lesson)
                interpret(reading);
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
    return true;
}

void ds_reading_free(DsReading *reading) {
    g_clear_pointer(&reading->next, ds_reading_free);
    g_clear_pointer(&reading->import, ds_import_free);
    ds_opened_clear(&reading->opened);
    g_clear_error(&reading->error);
    ds_read_options_clear(&reading->options);
    g_free(reading->stamp);
    g_free(reading);
}

char *ds_reading_folder(const DsReading *reading) {
    return reading && reading->opened.path ? g_path_get_dirname(reading->opened.path) : NULL;
}

bool ds_reading_is_unsaved(const DsReading *reading) {
    return reading->import && (ds_import_is_amended(reading->import) || !reading->opened.path);
}

/* Reading as a task. A cancelled one may go on after its caller has returned, so it owns all that it uses. */

typedef struct {
    DsReading *reading;
    GStrv paths; /* or NULL */
    char *pasted;
    DsUse use;
} Request;

static void free_request(gpointer data) {
    Request *request = data;
    g_clear_pointer(&request->reading, ds_reading_free);
    g_strfreev(request->paths);
    g_free(request->pasted);
    g_free(request);
}

static DsReading *read_as_task(DsSession *session, bool (*work)(gpointer data, GError **error), Request wanted) {
    Request *request = g_memdup2(&wanted, sizeof wanted);
    const char *path = request->paths ? request->paths[0] : request->reading->opened.path;
    g_autofree char *name = path ? g_filename_display_basename(path) : NULL;
    g_autofree char *title = name ? g_strdup_printf(_("Reading “%s”…"), name) : g_strdup(_("Reading the tables…"));
    if (!ds_session_run_detached_task(session, title, work, request, free_request))
        return NULL;
    DsReading *reading = g_steal_pointer(&request->reading);
    free_request(request);
    return reading;
}

/* The request's first reading only carries the options. */
static bool read_files(gpointer data, GError **unused) {
    Request *request = data;
    DsReading *blank = request->reading;
    request->reading = ds_reading_new((const char *const *)request->paths, &blank->options);
    ds_reading_free(blank);
    return true;
}

DsReading *ds_session_read(DsSession *session, const char *const *paths, const DsReadOptions *options) {
    return read_as_task(session, read_files, (Request){begin(options), g_strdupv((GStrv)paths)});
}

static bool read_pasted(gpointer data, GError **unused) {
    const Request *request = data;
    DsReading *reading = request->reading;
    reading->import = import_new(&reading->options);
    ds_import_add_pasted(reading->import, request->pasted, &reading->error);
    finish_tables(reading);
    return true;
}

DsReading *ds_session_read_pasted(DsSession *session, const char *text) {
    return read_as_task(session, read_pasted, (Request){begin(NULL), .pasted = g_strdup(text)});
}

static bool read_anew(gpointer data, GError **unused) {
    interpret(((Request *)data)->reading);
    return true;
}

DsReading *ds_session_retry_reading(DsSession *session, DsReading *reading) {
    return read_as_task(session, read_anew, (Request){reading});
}

static bool read_additions(gpointer data, GError **unused) {
    const Request *request = data;
    DsReading *reading = request->reading;
    guint first = reading->import->tables->len;
    if (request->pasted)
        ds_import_add_pasted(reading->import, request->pasted, &reading->error);
    for (char **path = request->paths; path && *path; path++) {
        g_autoptr(GError) error = NULL;
        if (ds_import_add_file(reading->import, *path, request->use, &error))
            continue;
        if (reading->error)
            g_prefix_error(&error, "%s\n", reading->error->message);
        g_clear_error(&reading->error);
        reading->error = g_steal_pointer(&error);
    }
    if (first < reading->import->tables->len)
        recall_mappings(reading->import, first);
    else
        ds_import_read(reading->import);
    return true;
}

static DsReading *begin_with_copy(const DsImport *import) {
    DsReading *reading = begin(NULL);
    reading->import = ds_import_copy(import);
    return reading;
}

DsReading *ds_session_read_again(DsSession *session, const DsReading *reading, const char *path, DsUse use) {
    DsReading *again = begin_with_copy(reading->import);
    again->opened.path = g_strdup(reading->opened.path);
    again->continues = true;
    GStrv paths = path ? g_strdupv((char *[]){(char *)path, NULL}) : NULL;
    return read_as_task(session, read_additions, (Request){again, paths, .use = use});
}

DsReading *ds_session_read_import(DsSession *session, const DsImport *import, const char *const *paths,
                                  const char *pasted) {
    return read_as_task(session, read_additions,
                        (Request){begin_with_copy(import), g_strdupv((GStrv)paths), g_strdup(pasted), DS_USE_NOTHING});
}
