/* depotscope: the window. */
#include <locale.h>
#include <signal.h>

#include "io/examples.h"
#include "run/presets.h"
#include "session/document/opening.h"
#include "session/playback/running.h"
#include "window/opening.h"
#include "window/plugins/feature.h"
#include "window/preferences.h"
#include "window/saving.h"

enum { EXIT_BAD_USAGE = 2 };

typedef struct {
    char *preset, *plugin, **files;
    gint64 seed;
    gboolean play, version;
    DsSettings settings;
    DsReadOptions reading; /* for the first file */
} Launch;

/* Done before GTK starts, so that bad usage is reported, with its own exit code, even without a display. */
static bool read_options(Launch *launch, int *argc, char ***argv, GError **error) {
    const GOptionEntry entries[] = {
        {"preset", 0, 0, G_OPTION_ARG_STRING, &launch->preset, "paper (the default), paper-quick or modern", "NAME"},
        {"seed", 0, 0, G_OPTION_ARG_INT64, &launch->seed, "The random seed (3229)", "N"},
        {"plugin", 0, 0, G_OPTION_ARG_FILENAME, &launch->plugin,
         "Run this Python file, and use its functions in the paper's loop", "FILE.py"},
        {"play", 0, 0, G_OPTION_ARG_NONE, &launch->play, "Start solving at once", NULL},
        {"version", 0, 0, G_OPTION_ARG_NONE, &launch->version, "Print the version", NULL},
        {G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &launch->files, NULL, "[FILE...]"},
        {0}};
    g_autoptr(GOptionContext) context = ds_flag_parser_new(NULL, entries, &launch->reading);
    if (!g_option_context_parse(context, argc, argv, error) ||
        !ds_preset(launch->preset ? launch->preset : DS_DEFAULT_PRESET, NULL, &launch->settings, error) ||
        (launch->plugin && !ds_plugin_load(&launch->settings, launch->plugin, error)))
        return false;
    /* Otherwise a table would bring the modern engine, which has no plug-ins. */
    if (launch->plugin && !launch->preset)
        launch->preset = g_strdup(DS_DEFAULT_PRESET);
    launch->settings.seed = (uint64_t)launch->seed;
    return (launch->seed >= 0 && (double)launch->seed <= DS_MAX_VALUE) ||
           ds_fail(error, 0, "--seed must be from 0 to %s", ds_exact(DS_MAX_VALUE).text);
}

/* Tables bring the modern engine, unless a preset was asked for. */
static void open_files(DsWindow *window, const Launch *launch) {
    DsReading *first = ds_session_read(window->session, (const char *const *)launch->files, &launch->reading);
    bool is_modern = g_strcmp0(launch->preset, "modern") == 0;
    for (DsReading *reading = first; reading; reading = reading->next)
        if (launch->play)
            reading->after_open = !launch->preset || is_modern ? DS_AFTER_OPEN_SOLVE : DS_AFTER_OPEN_WATCH;
        else if (launch->preset)
            reading->after_open = DS_AFTER_OPEN_NOTHING;
    ds_window_take(window, first);
}

static void activate(GtkApplication *application, gpointer data) {
    const Launch *launch = data;
    DsWindow *window = ds_window_new(application);
    DsSession *session = window->session;
    const DsNotice *notice = ds_session_notice(session);
    ds_session_use_settings(session, &launch->settings);
    gtk_window_present(GTK_WINDOW(window));
    /* The example stays if the user's file does not open. */
    ds_window_open(window, DS_DEFAULT_EXAMPLE);
    if (launch->files)
        open_files(window, launch);
    if (launch->plugin)
        ds_window_offer_plugin(window, launch->plugin);
    if (notice->is_error)
        g_printerr("depotscope: %s\n", notice->text);
    else if (launch->play && !window->dialog && !window->import_dialog)
        ds_session_play(session, true);
    else if (!launch->files && !launch->preset)
        ds_session_begin_welcome(session);
    ds_window_offer_recovery(window);
}

int main(int argc, char **argv) {
    (void)setlocale(LC_ALL, "");
    (void)signal(SIGXFSZ, SIG_IGN); /* a file size limit then fails the write, like a full disk */
    bindtextdomain(GETTEXT_PACKAGE,
                   g_getenv("DEPOTSCOPE_LOCALE_DIR") ? g_getenv("DEPOTSCOPE_LOCALE_DIR") : DS_LOCALE_DIR);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    Launch launch = {.seed = DS_DEFAULT_SEED};
    g_autoptr(GError) error = NULL;
    int code = 0;
    if (!read_options(&launch, &argc, &argv, &error)) {
        g_printerr("depotscope: %s\n", error->message);
        code = EXIT_BAD_USAGE;
    } else if (launch.version) {
        g_print("depotscope %s\n", DS_VERSION);
    } else {
        ds_style_start();
        g_autoptr(GtkApplication) application = gtk_application_new(DS_APPLICATION_ID, G_APPLICATION_NON_UNIQUE);
        g_signal_connect(application, "activate", G_CALLBACK(activate), &launch);
        code = g_application_run(G_APPLICATION(application), 1, argv);
    }
    ds_read_options_clear(&launch.reading);
    g_free(launch.preset);
    g_free(launch.plugin);
    g_strfreev(launch.files);
    return code;
}
