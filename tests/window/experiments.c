/* Experiments, runs side by side and GIFs, in the real window. */
#include "session/playback/running.h"
#include "widgets/setting-control.h"
#include "window/animation/feature.h"
#include "window/dialog.h"
#include "window/driver.h"
#include "window/experiments/panel.h"
#include "window/side-by-side/pair-window.h"

#define SHORT_RUN "moves-per-level=40 alpha=0.7 nn=2"

static void activate(DsWindow *window, const char *name) {
    g_assert_true(gtk_widget_activate(find_widget(window, name)));
    settle(window);
}

static void assert_on_the_map(DsWindow *window, DsRunId run) {
    const DsExperiment *experiment = ds_lab_findings(ds_window_lab(window))->experiment;
    const DsRunResult *result = ds_experiment_result(experiment, run);
    const DsSnapshot *end = ds_session_snapshot(window->session);
    g_assert_true(end->status.finished);
    g_assert_cmpint(end->status.now.moves, ==, result->moves);
    g_assert_cmpuint(end->settings.seed, ==, experiment->first_seed + run.seed);
    g_assert_cmpfloat(ds_session_evaluation(window->session)->cost, ==, result->cost);
    DsDigits cost = ds_brief(result->cost);
    assert_contains(text_of(window, "opened-run"), cost.text);
}

static void test_a_range_its_dots_and_its_exports(void) {
    DsWindow *window = open_window("town");
    DsLab *lab = ds_window_lab(window);
    use(window, "paper-quick", SHORT_RUN);
    press(window, "shift+e");
    click_middle(window, find_widget(window, "own-question"));
    click_middle(window, find_widget(window, "as-range"));
    type_into(window, find_widget(window, "n-seeds"), "3");
    click_middle(window, find_widget(window, "run-experiment"));
    wait_until(!ds_lab_is_running(lab));
    settle(window);
    g_assert_cmpint(ds_lab_findings(lab)->experiment->n_done, ==, 3 * DS_USUAL_RANGE_VALUES);
    assert_contains(text_of(window, "conclusion"), "chance");

    GtkWidget *plot = find_widget(window, "dot-plot");
    g_auto(DsDotLayout) layout = ds_dot_plot_view_layout(DS_DOT_PLOT_VIEW(plot));
    DsDot dot = g_array_index(layout.dots, DsDot, 4);
    click(window, plot, dot.at);
    assert_on_the_map(window, dot.run);
    gtk_widget_grab_focus(plot);
    press(window, "Down Return");
    dot.run.variant++;
    assert_on_the_map(window, dot.run);
    g_assert_cmpuint(ds_session_pins(window->session)->len, ==, 0);

    ds_window_save_experiment(window, false, scratch_path("rows.csv", NULL));
    ds_window_save_experiment(window, true, scratch_path("plot.svg", NULL));
    g_autofree char *rows = read_file(scratch_path("rows.csv", NULL));
    g_autofree char *picture = read_file(scratch_path("plot.svg", NULL));
    DsDigits cost = ds_exact(ds_session_evaluation(window->session)->cost);
    assert_contains(rows, cost.text);
    assert_contains(picture, "<svg");
    g_assert_cmpint(ds_session_snapshot(window->session)->record.curve.count, >, 100);

    ds_window_activate(window, "close-experiments");
    g_assert_cmpstr(ds_session_notice(window->session)->action, ==, "win.restore-own-settings");
    ds_window_activate(window, "restore-own-settings");
    DsSettings own = settings_of("paper-quick", SHORT_RUN);
    g_assert_true(ds_settings_equal(ds_session_settings(window->session), &own));
    close_window(window);
}

static void test_a_question_ends_on_request_or_with_its_instance(void) {
    DsWindow *window = open_window("large");
    DsLab *lab = ds_window_lab(window);
    ds_window_activate(window, "experiments");
    settle(window);
    press(window, "Down Return");
    g_assert_true(ds_lab_is_running(lab) && ds_lab_question(lab) == ds_ready_question_at(1));
    press(window, "Escape");
    assert_contains(text_of(window, "conclusion"), "Stopped after");
    g_assert_true(ds_lab_ask(lab, ds_ready_question_at(0), NULL));
    ds_window_open(window, source_path("inputs/customer-too-big.csv"));
    wait_until(ds_session_obstacle(window->session));
    g_assert_false(ds_lab_is_running(lab));
    settle(window);
    activate(window, "effort");
    assert_contains(text_of(window, "complaint"), "cannot be served");
    close_window(window);
}

static DsSettingsDialog *open_settings_dialog(void) {
    g_autoptr(GList) windows = gtk_window_list_toplevels();
    const GList *link = windows;
    while (!DS_IS_SETTINGS_DIALOG(link->data))
        link = link->next;
    return link->data;
}

static void test_two_runs_keep_step_and_end_as_they_would_alone(void) {
    DsWindow *window = open_window("dozen");
    use(window, "paper-quick", SHORT_RUN " swap=off");
    ds_session_step_to(window->session, DS_EVENT_LEVEL);
    settle(window);
    ds_window_activate(window, "pin");
    ds_window_activate(window, "restart");
    use(window, "paper-quick", SHORT_RUN);
    ds_window_activate(window, "side-by-side");
    DsPairWindow *both = ds_window_pair(window);
    const DsRunPair *pair = ds_pair_window_runs(both);
    wait_until(gtk_window_is_active(GTK_WINDOW(both)) && !ds_run_pair_is_busy(pair));
    gtk_widget_activate_action(GTK_WIDGET(both), "pair.seek", "x", (gint64)100);
    wait_until(!ds_run_pair_is_busy(pair));
    for (int side = 0; side < DS_PAIR_SIZE; side++)
        g_assert_cmpint(ds_run_pair_snapshot(pair, side)->status.now.step, ==, 100);
    xdo(window, "key End");
    wait_until(ds_run_pair_has_ended(pair));
    for (int side = 0; side < DS_PAIR_SIZE; side++) {
        DsSettings settings = settings_of("paper-quick", side ? SHORT_RUN " swap=off" : SHORT_RUN);
        g_autoptr(DsSnapshot) alone = solve_with(ds_session_instance(window->session), &settings, NULL, 1);
        g_assert_cmpfloat(ds_run_pair_snapshot(pair, side)->status.now.best, ==, alone->status.now.best);
        g_assert_cmpint(ds_run_pair_snapshot(pair, side)->status.now.step, ==, alone->status.now.step);
    }
    gtk_widget_activate_action(GTK_WIDGET(both), "pair.change", "i", 1);
    g_signal_emit_by_name(gtk_window_get_default_widget(GTK_WINDOW(open_settings_dialog())), "clicked");
    pair = ds_pair_window_runs(both);
    g_assert_cmpint(ds_run_pair_extent(pair), ==, 0);
    g_assert_cmpfloat(ds_settings_get(&ds_run_pair_record(pair, 1)->settings, "swap"), ==, 0);
    ds_session_add_node(window->session, false, (DsPoint){1, 1});
    g_assert_null(ds_window_pair(window));
    close_window(window);
}

static void test_a_gif_is_saved_whole_or_not_at_all(void) {
    DsWindow *window = open_window("dozen");
    const char *path = scratch_path("slide.gif", "old");
    press(window, "ctrl+shift+g");
    g_assert_null(window->chooser);
    ds_session_step_to(window->session, DS_EVENT_LEVEL);
    settle(window);
    ds_window_save_gif(window, DS_GIF_OF_RUN, 1, path);
    ds_window_open(window, "dozen");
    close_window(window);
    g_autofree char *kept = read_file(path);
    g_assert_cmpstr(kept, ==, "old");

    window = open_window("dozen");
    press(window, "m ctrl+shift+g");
    g_assert_nonnull(window->chooser);
    ds_window_dismiss_questions(window);
    ds_window_save_gif(window, DS_GIF_OF_STORY, 1, path);
    wait_until(shows_text(window, "Saved slide.gif"));
    g_autofree char *saved = read_file(path);
    g_assert_true(g_str_has_prefix(saved, "GIF89a"));
    close_window(window);
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/experiments/a-range-its-dots-and-its-exports", test_a_range_its_dots_and_its_exports},
        {"/experiments/a-question-ends-on-request-or-with-its-instance",
         test_a_question_ends_on_request_or_with_its_instance},
        {"/side-by-side/two-runs-keep-step-and-end-as-they-would-alone",
         test_two_runs_keep_step_and_end_as_they_would_alone},
        {"/gif/is-saved-whole-or-not-at-all", test_a_gif_is_saved_whole_or_not_at_all},
        {0},
    };
    return run_window_tests(argc, argv, tests);
}
