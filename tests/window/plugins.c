/* Writing an operator in the window: the template, reloading, faults, trying it, its experiment, and saved runs. */
#include "window/driver.h"
#include "window/experiments/panel.h"
#include "window/plugins/feature.h"

static const DsPlugin *plugin_of(DsWindow *window) {
    return window->session->settings.engine->plugin;
}

static void save(const char *path, const char *body) {
    g_autofree char *text =
        g_strconcat("import depotscope as ds\n@ds.operator\ndef mine(vector, search):\n    ", body, "\n", NULL);
    g_assert_true(g_file_set_contents(path, text, -1, NULL));
}

static void try_once(DsWindow *window, const char *key) {
    settle(window);
    click_middle(window, find_widget(window, key));
    settle(window);
}

static void test_from_the_template_to_a_saved_run(void) {
    DsWindow *window = open_window("town");
    DsSession *session = window->session;
    const char *path = scratch_path("my_operator.py", NULL);
    /* The file's default editor does nothing. */
    g_autoptr(GAppInfo) editor = g_app_info_create_from_commandline("true", "Editor", G_APP_INFO_CREATE_NONE, NULL);
    g_assert_true(g_app_info_set_as_default_for_type(editor, "text/plain", NULL));
    ds_window_write_operator(window, path);
    wait_until(plugin_of(window));
    try_once(window, "rotate-three");
    g_assert_true(shows_text(window, "Rotates three entries of the vector."));
    g_assert_cmpint(session->run.snapshot->view.tallies[DS_PAPER_N_SETTINGS].tried, ==, 1);

    save(path, "return (");
    wait_until(session->notice.is_error);
    assert_contains(session->notice.text, "my_operator.py: line 4: SyntaxError");
    g_assert_cmpint(step_of(window), ==, 1);
    g_assert_false(ds_lab_ask_about_plugin(ds_window_lab(window), NULL));

    save(path, "print('before the fault'); return vector[999]");
    wait_until(g_str_equal(plugin_of(window)->functions[0].name, "mine"));
    g_assert_cmpuint(session->pins->len, ==, 1);
    g_assert_false(session->notice.is_error);
    try_once(window, "mine");
    assert_contains(session->notice.text, "line 4: IndexError");
    g_assert_cmpstr(text_of(window, "printed"), ==, "before the fault");

    const DsPlugin *faulty = plugin_of(window);
    save(path, "return search.reinsert(vector, [search.random.choice(search.customers)])");
    wait_until(plugin_of(window) != faulty);
    try_once(window, "mine");
    double cost = session->run.snapshot->status.now.current;
    const char *run_path = scratch_path("mine.run.json", NULL);
    g_assert_true(ds_record_save(&session->run.snapshot->record, run_path, NULL));
    click_middle(window, find_widget(window, "win.remove-plugin"));
    g_assert_null(plugin_of(window));

    ds_window_open(window, run_path);
    wait_until(plugin_of(window));
    g_assert_false(ds_session_can_run(session));
    assert_contains(session->notice.text, "made with the plug-in my_operator.py");
    ds_window_offer_plugin(window, path);
    wait_until(ds_session_can_run(session));
    settle(window);
    ds_window_activate(window, "to-end");
    settle(window);
    g_assert_cmpfloat(session->run.snapshot->status.now.current, ==, cost);

    ds_session_set(session, DS_PAPER_ITERATIONS, 100);
    click_middle(window, find_widget(window, "win.test-plugin"));
    const DsExperiment *experiment = ds_lab_findings(ds_window_lab(window))->experiment;
    wait_until(ds_experiment_result(experiment, (DsRunId){0})->done &&
               ds_experiment_result(experiment, (DsRunId){1})->done);
    ds_lab_cancel(ds_window_lab(window));
    for (int variant = 0; variant < 2; variant++) {
        g_assert_cmpint(ds_experiment_result(experiment, (DsRunId){variant})->moves, ==, 100);
        g_assert_cmpfloat(experiment->variants[variant].settings->values[DS_PAPER_N_SETTINGS], ==, variant);
    }
    close_window(window);
}

static void test_without_python_the_command_says_what_to_install(void) {
    g_setenv("DEPOTSCOPE_PYTHON", scratch_path("no-python", NULL), TRUE);
    DsWindow *window = open_window("town");
    ds_window_activate(window, "write-operator");
    assert_contains(window->session->notice.text, "Install the package python3");
    g_assert_null(window->chooser);
    close_window(window);
    g_unsetenv("DEPOTSCOPE_PYTHON");
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/plugins/from-the-template-to-a-saved-run", test_from_the_template_to_a_saved_run},
        {"/plugins/without-python-the-command-says-what-to-install",
         test_without_python_the_command_says_what_to_install},
        {0},
    };
    return run_window_tests(argc, argv, tests);
}
