#include "window/feature.h"
#include "session/playback/running.h"
#include "window/import/transfer.h"
#include "window/opening.h"

/* The offer to solve goes once it is taken up, by its button or otherwise. */
static void withdraw_offer(gpointer data, unsigned changes) {
    DsSession *session = DS_WINDOW(data)->session;
    if (ds_session_is_playing(session) && g_strcmp0(ds_session_notice(session)->action, "win.play") == 0)
        ds_session_notify(session, NULL, NULL, NULL);
}

static void attach(DsWindow *window) {
    ds_accept_drops(GTK_WIDGET(window), window);
    ds_session_watch(window->session, DS_CHANGED_FIGURES, withdraw_offer, window);
}

static const DsHandler handlers[] = {
    {"paste", ds_window_paste_rows, DS_NEEDS_NOTHING, DS_KEEPS_WELCOME},
    {"import", ds_window_review_import, DS_NEEDS_NOTHING, DS_KEEPS_WELCOME},
    {0},
};

static const DsMenuEntry entries[] = {
    {DS_GROUP_OPEN, "paste", N_("Paste rows from a spreadsheet"), "<Control>v"},
    {DS_GROUP_OPEN, "import", N_("Change how the table is read…"), "<Control>i"},
    {0},
};

const DsFeature ds_import_feature = {handlers, entries, attach};
