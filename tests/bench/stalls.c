/* For how long each action holds the window's main thread at the stated limits, and the memory that removals take.
 * The arguments choose among "matrix", "matrix-table", "customers" and "names". It fails if a target is missed. */
#include <glib/gstdio.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

#include "io/file.h"
#include "model/distance.h"
#include "model/edit.h"
#include "model/generate.h"
#include "window/driver.h"

#define LONGEST_STALL 0.2 /* seconds */
#define MEGABYTE 1e6
enum { REMOVALS = 26, MATRIX_DEPOTS = 50 };

typedef struct {
    DsWindow *window;
    char *folder;
    GPtrArray *paths;
    double began, beat, beat_processor;
    double longest, longest_processor; /* between two turns of the main loop */
    bool has_missed;
} Meter;

static double seconds_on(clockid_t clock) {
    struct timespec now;
    clock_gettime(clock, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static gboolean on_beat(gpointer data) {
    Meter *meter = data;
    double now = seconds_on(CLOCK_MONOTONIC);
    double processor = seconds_on(CLOCK_THREAD_CPUTIME_ID);
    meter->longest = MAX(meter->longest, now - meter->beat);
    meter->longest_processor = MAX(meter->longest_processor, processor - meter->beat_processor);
    meter->beat = now;
    meter->beat_processor = processor;
    return G_SOURCE_CONTINUE;
}

static void begin(Meter *meter) {
    on_beat(meter);
    meter->began = meter->beat;
    meter->longest = meter->longest_processor = 0;
}

/* An action lasts until its run has started and its copy for recovery is written. The next one begins here. */
static void end(Meter *meter, const char *action) {
    settle(meter->window);
    wait_until(ds_recovery_is_current(meter->window->recovery));
    on_beat(meter);
    const DsNotice *notice = ds_session_notice(meter->window->session);
    if (notice->is_error)
        g_error("%s: %s", action, notice->text);
    meter->has_missed |= meter->longest > LONGEST_STALL;
    printf("  %-34s %7.2f %8.3f %10.3f%s\n", action, meter->beat - meter->began, meter->longest,
           meter->longest_processor, meter->longest > LONGEST_STALL ? "  too long" : "");
    (void)fflush(stdout);
    begin(meter);
}

static const char *path_of(const Meter *meter, const char *name) {
    char *path = g_build_filename(meter->folder, name, NULL);
    g_ptr_array_add(meter->paths, path);
    return path;
}

static double resident_megabytes(void) {
    g_autofree char *text = read_file("/proc/self/statm");
    return g_ascii_strtod(strchr(text, ' '), NULL) * (double)sysconf(_SC_PAGESIZE) / MEGABYTE;
}

static void remove_customer(DsSession *session) {
    g_autofree bool *removed = g_new0(bool, session->instance->n_nodes);
    removed[session->instance->n_depots] = true;
    ds_session_remove_nodes(session, removed);
}

static void open_file(Meter *meter, const char *path, const char *action) {
    ds_window_open(meter->window, path);
    if (meter->window->dialog)
        answer(meter->window, 1);
    end(meter, action);
}

static void save(Meter *meter, DsSaveKind kind, const char *name) {
    g_autofree char *action = g_strconcat("save ", name, NULL);
    ds_window_save_to(meter->window, kind, path_of(meter, name));
    end(meter, action);
}

static void show_pages(Meter *meter) {
    static const char *const pages[] = {"page::tables", "page::inspect", "page::tune"};
    ds_session_select(meter->window->session, (DsPick){DS_PICK_NODE, meter->window->session->instance->n_depots});
    end(meter, "select a customer");
    for (size_t i = 0; i < G_N_ELEMENTS(pages); i++) {
        ds_window_activate(meter->window, pages[i]);
        end(meter, pages[i]);
    }
}

static void edit_and_undo(Meter *meter) {
    DsSession *session = meter->window->session;
    g_autoptr(DsInstance) edited = ds_edit_copy(session->instance);
    edited->nodes[0].opening_cost++;
    ds_session_edit(session, edited);
    end(meter, "edit a figure");
    remove_customer(session);
    end(meter, "remove a customer");
    ds_session_step_history(session, -1);
    end(meter, "undo");
    ds_session_step_history(session, 1);
    end(meter, "redo");
}

/* A second of the modern engine gives a plan to export. */
static void solve_briefly(Meter *meter) {
    DsSession *session = meter->window->session;
    ds_session_use_preset(session, "modern");
    ds_session_play(session, true);
    int64_t until = g_get_monotonic_time() + G_USEC_PER_SEC;
    wait_until(g_get_monotonic_time() > until && ds_session_best(session));
    ds_session_play(session, false);
    end(meter, "solve briefly");
}

static void measure_removals(Meter *meter) {
    DsSession *session = meter->window->session;
    double copy = sizeof(double) * pow(session->instance->n_nodes, 2) / MEGABYTE;
    double before = resident_megabytes();
    double most = before;
    for (int i = 0; i < REMOVALS; i++) {
        remove_customer(session);
        settle(meter->window);
        most = MAX(most, resident_megabytes());
    }
    end(meter, "26 removals");
    double added = resident_megabytes() - before;
    printf("  They added %.0f MB, and at most %.0f MB in between. One copy of the matrix is %.0f MB.\n", added,
           most - before, copy);
    /* The allowance is for 26 lists of nodes, and for what the allocator keeps. */
    meter->has_missed |= added > 1.25 * copy;
}

/* Its distances have all 17 digits, which is the worst case for saving. */
static void write_matrix_instance(const char *path) {
    int size = DS_MAX_MATRIX_NODES;
    g_autoptr(DsInstance) instance = ds_generate(size - MATRIX_DEPOTS, MATRIX_DEPOTS, DS_SCATTER_UNIFORM, 1);
    double *matrix = g_atomic_rc_box_alloc(sizeof(double) * size * size);
    for (int cell = 0; cell < size * size; cell++)
        matrix[cell] = ds_leg_length(instance, cell / size, cell % size) * G_PI;
    instance->matrix = matrix;
    instance->rule = DS_RULE_MATRIX;
    g_assert_true(ds_instance_save(instance, path, false, NULL));
}

static void write_matrix_table(const char *path, int size) {
    g_autoptr(GString) table = g_string_new(NULL);
    for (int i = 0; i < size; i++)
        for (int j = 0; j < size; j++)
            g_string_append_printf(table, "%d%c", abs(i - j), j + 1 < size ? ',' : '\n');
    g_assert_true(ds_file_write(path, table->str, (gssize)table->len, NULL));
}

static void write_places(const char *path, int count, int name_length) {
    g_autoptr(GString) table = g_string_new("type,name,x,y,demand,capacity\nvehicle,,,,,100\n");
    for (int i = 0; i < count; i++) {
        g_string_append(table, i < 2 ? "depot," : "customer,");
        for (gsize until = table->len + name_length; table->len < until;)
            g_string_append_printf(table, "Place %d ", i);
        g_string_append_printf(table, ",%d,%d,%s,\n", i % 71, i / 71, i < 2 ? "" : "3");
    }
    g_assert_true(ds_file_write(path, table->str, (gssize)table->len, NULL));
}

static void accept_import(Meter *meter) {
    gtk_widget_activate_action(GTK_WIDGET(meter->window->import_dialog), "import.accept", NULL);
    if (meter->window->dialog)
        answer(meter->window, 1);
    ds_session_play(meter->window->session, false);
    end(meter, "accept the import");
}

static void measure_matrix(Meter *meter) {
    const char *json = path_of(meter, "matrix.json");
    write_matrix_instance(json);
    printf("%d nodes with a matrix\n", DS_MAX_MATRIX_NODES);
    begin(meter);
    open_file(meter, json, "open our JSON");
    measure_removals(meter);
    show_pages(meter);
    edit_and_undo(meter);
    save(meter, DS_SAVE_INSTANCE, "edited.json");
    save(meter, DS_SAVE_RUN, "matrix.run.json");
    open_file(meter, path_of(meter, "matrix.run.json"), "open the run");
}

static void measure_matrix_table(Meter *meter) {
    const char *places = path_of(meter, "places.csv");
    const char *distances = path_of(meter, "distances.csv");
    write_matrix_table(distances, DS_MAX_MATRIX_NODES);
    write_places(places, DS_MAX_MATRIX_NODES, 1);
    printf("%d nodes with a table of distances\n", DS_MAX_MATRIX_NODES);
    begin(meter);
    open_file(meter, places, "open a table of places");
    open_file(meter, distances, "add a table of distances");
    accept_import(meter);
    solve_briefly(meter);
    save(meter, DS_SAVE_INSTANCE, "whole-numbers.json");
    open_file(meter, path_of(meter, "whole-numbers.json"), "open that again");
}

static void measure_exports(Meter *meter) {
    solve_briefly(meter);
    save(meter, DS_SAVE_INSTANCE, "saved.json");
    save(meter, DS_SAVE_REPORT, "report.pdf");
    save(meter, DS_SAVE_WORKBOOK, "routes.xlsx");
    save(meter, DS_SAVE_GEOJSON, "routes.geojson");
    save(meter, DS_SAVE_MAP, "map.svg");
    save(meter, DS_SAVE_SOLUTION, "plan.sol");
    open_file(meter, path_of(meter, "plan.sol"), "open the solution");
}

static void measure_customers(Meter *meter) {
    const char *path = path_of(meter, "customers.csv");
    g_autoptr(DsInstance) instance = ds_generate(DS_MAX_CUSTOMERS, DS_MAX_DEPOTS, DS_SCATTER_UNIFORM, 1);
    g_assert_true(ds_instance_save(instance, path, true, NULL));
    printf("%d customers and %d depots\n", DS_MAX_CUSTOMERS, DS_MAX_DEPOTS);
    begin(meter);
    open_file(meter, path, "open a table");
    ds_window_review_import(meter->window, NULL);
    end(meter, "review the import");
    accept_import(meter);
    show_pages(meter);
    edit_and_undo(meter);
    measure_exports(meter);
}

static void measure_names(Meter *meter) {
    enum { PLACES = 40, LETTERS = 30000 /* nearly all that a spreadsheet's cell holds */ };
    const char *path = path_of(meter, "names.csv");
    write_places(path, PLACES, LETTERS);
    printf("%d places with names of %d letters\n", PLACES, LETTERS);
    begin(meter);
    open_file(meter, path, "open a table");
    ds_window_review_import(meter->window, NULL);
    end(meter, "review the import");
    accept_import(meter);
    show_pages(meter);
    edit_and_undo(meter);
    measure_exports(meter);
}

static bool is_wanted(char **argv, const char *part) {
    return !argv[1] || g_strv_contains((const char *const *)argv + 1, part);
}

int main(int argc, char **argv) {
    ds_style_start();
    Meter meter = {open_window("town"), g_dir_make_tmp("depotscope-stalls-XXXXXX", NULL),
                   g_ptr_array_new_with_free_func(g_free)};
    guint beat = g_timeout_add_full(G_PRIORITY_HIGH, 2, on_beat, &meter, NULL);
    printf("Seconds for each action: in all, the longest stall of the main thread, and its most processor time.\n");
    if (is_wanted(argv, "matrix"))
        measure_matrix(&meter);
    if (is_wanted(argv, "matrix-table"))
        measure_matrix_table(&meter);
    if (is_wanted(argv, "customers"))
        measure_customers(&meter);
    if (is_wanted(argv, "names"))
        measure_names(&meter);
    g_source_remove(beat);
    close_window(meter.window);
    for (guint i = 0; i < meter.paths->len; i++)
        g_unlink(meter.paths->pdata[i]);
    g_rmdir(meter.folder);
    g_ptr_array_unref(meter.paths);
    g_free(meter.folder);
    return meter.has_missed;
}
