/* Predict, then reveal: its actions and menu entries. */
#include "window/feature.h"
#include "io/file.h"
#include "session/playback/running.h"
#include "window/dialog.h"
#include "window/games.h"
#include "window/quiz/panel.h"

#define QUIZZING "quizzing"

DsQuizzing *ds_window_quizzing(DsWindow *window) {
    if (!g_object_get_data(G_OBJECT(window), QUIZZING))
        g_object_set_data_full(G_OBJECT(window), QUIZZING, ds_quizzing_new(window->session), g_object_unref);
    return g_object_get_data(G_OBJECT(window), QUIZZING);
}

static void begin(DsWindow *window, const char *unused) {
    if (ds_window_activity_panel(window, &ds_quiz_activity))
        return;
    ds_window_end_activity(window);
    ds_session_play(window->session, false);
    ds_window_begin_activity(window, &ds_quiz_activity, ds_quiz_panel_new(window, ds_window_quizzing(window)),
                             DS_HIDES_RUN);
    ds_window_activate(window, "focus-map");
}

static void save_score(DsWindow *window, const DsQuestion *question, int answer, const char *path) {
    g_autofree char *csv = ds_quiz_score_csv(ds_quizzing_score(ds_window_quizzing(window)));
    g_autofree char *name = g_filename_display_basename(path);
    g_autoptr(GError) error = NULL;
    if (!ds_file_write(path, csv, -1, &error)) {
        ds_session_fail(window->session, error);
        return;
    }
    ds_quizzing_settle_score(ds_window_quizzing(window));
    ds_session_toast(window->session, g_strdup_printf(_("Saved %s."), name));
}

static void export_score(DsWindow *window, const char *unused) {
    ds_ask_for_file(window, &(DsQuestion){_("Quiz score as a table…"), .answered = save_score}, NULL, "quiz-score.csv");
}

static bool has_score(DsWindow *window) {
    return ds_quiz_score_total(ds_quizzing_score(ds_window_quizzing(window)), DS_ALL_TOPICS).asked > 0;
}

enum { CLEAR_SCORE = 1, KEEP_SCORE };

static void on_restart_answer(DsWindow *window, const DsQuestion *question, int answer, const char *unused) {
    DsQuizzing *quizzing = ds_window_quizzing(window);
    if (answer == CLEAR_SCORE)
        ds_quizzing_clear_score(quizzing);
    ds_quizzing_begin(quizzing, ds_quizzing_seed(quizzing));
}

static void restart(DsWindow *window, const char *unused) {
    if (has_score(window))
        ds_ask(window, &(DsQuestion){_("Go back to the first question?"),
                                     .answers = {_("Cancel"), _("Clear the score"), _("Keep the score")},
                                     .answered = on_restart_answer});
    else
        on_restart_answer(window, NULL, KEEP_SCORE, NULL);
}

static bool is_under_way(DsWindow *window) {
    return ds_window_activity_panel(window, &ds_quiz_activity);
}

static void on_closing_answer(DsWindow *window, const DsQuestion *question, int answer, const char *unused) {
    if (answer != CLEAR_SCORE) {
        export_score(window, NULL);
        return;
    }
    ds_quizzing_settle_score(ds_window_quizzing(window));
    gtk_window_close(GTK_WINDOW(window));
}

static gboolean on_close_request(DsWindow *window) {
    if (!ds_quizzing_has_unsaved_score(ds_window_quizzing(window)))
        return FALSE;
    ds_ask(window, &(DsQuestion){_("Export your quiz score?"), _("It will be lost otherwise."),
                                 .answers = {_("Cancel"), _("Discard"), _("Export")}, .answered = on_closing_answer});
    return TRUE;
}

static void attach(DsWindow *window) {
    g_signal_connect(window, "close-request", G_CALLBACK(on_close_request), NULL);
}

static const DsHandler handlers[] = {
    {"quiz", begin, DS_NEEDS_SERVABLE},
    {"restart-quiz", restart, .applies = is_under_way},
    {"export-quiz-score", export_score, .applies = has_score},
    {0},
};

static const DsMenuEntry entries[] = {
    {DS_GROUP_LEARN, "quiz", N_("Predict, then reveal"), "q"},
    {DS_GROUP_EXPORT, "export-quiz-score", N_("Quiz score as a table…"), "<Shift>q"},
    {0},
};

const DsFeature ds_quiz_feature = {handlers, entries, attach};
