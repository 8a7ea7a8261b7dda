/* The window loses no work, and stays usable while it waits for a task. */
#include <sys/stat.h>

#include "io/file.h"
#include "session/document/task.h"
#include "window/driver.h"

enum { CANCEL, REPLACE, SAVE_AS };

static int customers_in(const char *path) {
    g_autoptr(DsInstance) instance = load_instance(path);
    return instance->n_customers;
}

static void test_two_windows_on_one_file_ask_before_overwriting(void) {
    const char *path = scratch_path("shared.json", NULL);
    DsWindow *first = open_window("dozen");
    ds_window_save_to(first, DS_SAVE_INSTANCE, path);
    DsWindow *second = open_window(path);
    ds_session_add_node(second->session, false, (DsPoint){1, 1});
    ds_window_save(second, NULL);
    g_assert_null(second->dialog);
    close_window(second);
    wait_until(shows_text(first, "has changed “shared.json”"));

    ds_window_save(first, NULL);
    answer(first, CANCEL);
    ds_window_save(first, NULL);
    answer(first, SAVE_AS);
    g_assert_nonnull(first->chooser);
    g_assert_cmpint(customers_in(path), ==, 13);
    ds_window_save(first, NULL);
    answer(first, REPLACE);
    g_assert_cmpint(customers_in(path), ==, 12);
    g_assert_false(shows_text(first, "has changed"));
    ds_window_save(first, NULL);
    g_assert_null(first->dialog);
    close_window(first);
}

static void test_a_changed_file_can_be_opened_again(void) {
    const char *path = scratch_path("changing.json", NULL);
    DsWindow *window = open_window("dozen");
    ds_window_save_to(window, DS_SAVE_INSTANCE, path);
    g_autoptr(DsInstance) other = random_instance(PLAIN, 5, 2, 1);
    g_assert_true(ds_instance_save(other, path, false, NULL));
    ds_session_check_file(window->session);
    settle(window);
    click_middle(window, find_widget(window, "offer"));
    g_assert_cmpint(window->session->instance->n_customers, ==, 5);
    ds_window_save(window, NULL);
    g_assert_null(window->dialog);
    close_window(window);
}

static gboolean click_cancel(gpointer window) {
    wait_until(shows_text(window, "Reading “slow.csv”"));
    xdo(window, "key 3");
    GtkWidget *button = find_widget(window, "cancel-task");
    point_at(window, button, (DsPoint){10, 10});
    xdo(window, "click 1");
    return G_SOURCE_REMOVE;
}

/* Reading a pipe takes for as long as nothing is written to it. */
static void test_opening_is_cancelled_without_waiting_for_the_reader(void) {
    const char *path = scratch_path("slow.csv", NULL);
    g_assert_cmpint(mkfifo(path, 0600), ==, 0);
    DsWindow *window = open_window("dozen");
    g_idle_add(click_cancel, window);
    ds_window_open(window, path);
    settle(window);
    g_assert_cmpint(window->session->instance->n_customers, ==, 12);
    g_assert_true(window->session->tool == DS_TOOL_SELECT && !shows_text(window, "Reading"));
    g_assert_true(ds_file_write(path, "", 0, NULL));
    close_window(window);
}

static bool work_until_told(gpointer is_told, GError **error) {
    while (!g_atomic_int_get((int *)is_told)) {
        if (!ds_note_progress(0.25, error))
            return false;
        g_usleep(1000);
    }
    return true;
}

static gboolean press_escape(gpointer window) {
    wait_until(shows_text(window, "Working"));
    g_assert_cmpfloat(gtk_progress_bar_get_fraction(GTK_PROGRESS_BAR(find_widget(window, "task-progress"))), ==, 0.25);
    xdo(window, "key Escape");
    return G_SOURCE_REMOVE;
}

typedef struct {
    DsWindow *window;
    int is_told;
} Typist;

static gboolean type_and_finish(gpointer data) {
    Typist *typist = data;
    xdo(typist->window, "key 3");
    g_assert_true(typist->window->session->tool == DS_TOOL_SELECT);
    g_atomic_int_set(&typist->is_told, true);
    return G_SOURCE_REMOVE;
}

static void test_escape_cancels_a_task_and_other_keys_wait(void) {
    Typist typist = {open_window("dozen")};
    DsSession *session = typist.window->session;
    g_autoptr(GError) error = NULL;
    g_idle_add(press_escape, typist.window);
    g_assert_false(ds_session_run_task(session, "Working", work_until_told, &typist.is_told, &error));
    g_assert_true(ds_is_cancellation(error));
    g_idle_add(type_and_finish, &typist);
    g_assert_true(ds_session_run_task(session, "Working", work_until_told, &typist.is_told, NULL));
    wait_until(session->tool == DS_TOOL_CUSTOMER);
    close_window(typist.window);
}

static void test_a_large_table_is_read_again_as_a_task(void) {
    g_autoptr(GString) table = g_string_new("type,name,x,y,demand\ndepot,Yard,0,0,\n");
    for (int i = 0; i < 300; i++)
        g_string_append_printf(table, "customer,Shop %01000d,%d,%d,1\n", i, i % 20 + 1, i / 20);
    DsWindow *window = open_window("dozen");
    ds_window_open(window, scratch_path("large.csv", table->str));
    wait_until(gtk_window_is_active(window->import_dialog));
    xdo(window, "type 4");
    xdo(window, "sleep 0.35 type 0");
    xdo(window, "key Return");
    wait_until(!window->import_dialog);
    g_assert_true(window->session->instance->n_customers == 300 && window->session->instance->vehicle_capacity == 40);
    close_window(window);
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/window/two-windows-on-one-file-ask-before-overwriting", test_two_windows_on_one_file_ask_before_overwriting},
        {"/window/a-changed-file-can-be-opened-again", test_a_changed_file_can_be_opened_again},
        {"/window/opening-is-cancelled-without-waiting-for-the-reader",
         test_opening_is_cancelled_without_waiting_for_the_reader},
        {"/window/escape-cancels-a-task-and-other-keys-wait", test_escape_cancels_a_task_and_other_keys_wait},
        {"/window/a-large-table-is-read-again-as-a-task", test_a_large_table_is_read_again_as_a_task},
        {0},
    };
    return run_window_tests(argc, argv, tests);
}
