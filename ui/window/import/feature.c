#include "window/feature.h"
#include "session/playback/running.h"
#include "window/import/dialog.h"
#include "window/import/transfer.h"
#include "window/opening.h"

/* The offer to solve goes once it is taken up, by its button or otherwise. */
static void withdraw_offer(gpointer data, unsigned changes) {
    DsSession *session = DS_WINDOW(data)->session;
    if (ds_session_is_playing(session) && g_strcmp0(ds_session_notice(session)->action, "win.play") == 0)
        ds_session_notify(session, NULL, NULL, NULL);
}

/* Files and rows join the import dialog if it is open, and are opened if not. */
static void receive_files(DsWindow *window, const char *const *paths) {
    if (window->import_dialog)
        ds_import_dialog_add_files(DS_IMPORT_DIALOG(window->import_dialog), paths);
    else
        ds_window_open_files(window, paths);
}

static void receive_text(DsWindow *window, const char *text) {
    if (window->import_dialog)
        ds_import_dialog_add_pasted(DS_IMPORT_DIALOG(window->import_dialog), text);
    else
        ds_window_open_pasted(window, text);
}

static void paste(DsWindow *window, const char *unused) {
    ds_read_clipboard(window, receive_text);
}

static void attach(DsWindow *window) {
    ds_accept_drops(GTK_WIDGET(window), window, receive_files);
    ds_session_watch(window->session, DS_CHANGED_FIGURES, withdraw_offer, window);
}

static const DsHandler handlers[] = {
    {"paste", paste, DS_NEEDS_NOTHING, DS_KEEPS_WELCOME},
    {"import", ds_window_review_import, DS_NEEDS_NOTHING, DS_KEEPS_WELCOME},
    {0},
};

static const DsMenuEntry entries[] = {
    {DS_GROUP_OPEN, "paste", N_("Paste rows from a spreadsheet"), "<Control>v"},
    {DS_GROUP_OPEN, "import", N_("Change how the table is read…"), "<Control>i"},
    {0},
};

const DsFeature ds_import_feature = {handlers, entries, attach};
