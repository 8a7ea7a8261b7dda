#include "window/animation/feature.h"

#include "io/file.h"
#include "session/playback/running.h"
#include "window/animation/progress.h"
#include "window/dialog.h"
#include "window/feature.h"

#define SPEAKERS_SPEED 3
#define PROGRESS_KEY "depotscope-gif-progress"

static DsGifProgress *progress_of(DsWindow *window) {
    return g_object_get_data(G_OBJECT(window), PROGRESS_KEY);
}

static void attach(DsWindow *window) {
    GtkWidget *progress = g_object_new(ds_gif_progress_get_type(), "session", window->session, NULL);
    adw_header_bar_pack_end(ADW_HEADER_BAR(window->header), progress);
    g_object_set_data(G_OBJECT(window), PROGRESS_KEY, progress);
}

/* Says why not. */
static bool may_start(DsWindow *window, DsGifKind kind) {
    const char *hindrance = NULL;
    if (ds_gif_progress_is_busy(progress_of(window)))
        hindrance = _("Another GIF is still being made.");
    else if (!ds_session_can_animate(window->session, kind))
        hindrance = kind == DS_GIF_OF_STORY ? _("There are no stages on the map. Step, or watch a perturbation, first.")
                                            : _("The run has not moved yet. Play it first.");
    if (hindrance)
        ds_session_toast(window->session, g_strdup(hindrance));
    return !hindrance;
}

void ds_window_save_gif(DsWindow *window, DsGifKind kind, double reading_speed, const char *path) {
    g_autoptr(GError) error = NULL;
    if (!ds_file_has_extension(path, ".gif")) {
        ds_fail(&error, 0, _("the name must end in .gif"));
        ds_file_blame(&error, path);
        ds_session_fail(window->session, error);
    } else if (may_start(window, kind)) {
        ds_gif_progress_follow(progress_of(window), ds_gif_job_start(window->session, kind, reading_speed, path));
    }
}

static void on_file_chosen(DsWindow *window, const DsQuestion *question, int answer, const char *path) {
    ds_window_save_gif(window, (DsGifKind)question->number, answer > 0 ? SPEAKERS_SPEED : 1, path);
}

static void export(DsWindow *window, const char *what) {
    DsGifKind kind = g_str_equal(what, "run") ? DS_GIF_OF_RUN : DS_GIF_OF_STORY;
    if (!may_start(window, kind))
        return;
    /* The story must not pass while the name is being chosen. */
    if (kind == DS_GIF_OF_STORY && ds_session_is_playing(window->session))
        ds_session_play(window->session, false);
    const char *name = ds_session_instance(window->session)->name;
    g_autofree char *suggested =
        g_strdelimit(g_strconcat(name ? name : _("Untitled"), "-", what, ".gif", NULL), "/\n", '-');
    DsQuestion question = {_("Save as .gif"), kind == DS_GIF_OF_STORY ? _("Pace") : NULL,
                           .answers = {_("Time to read each stage"), _("Brisk, to talk over")},
                           .answered = on_file_chosen, .number = (int)kind};
    ds_ask_for_file(window, &question, NULL, suggested);
}

static const DsHandler handlers[] = {
    {"export-gif", export, DS_NEEDS_NOTHING, DS_HAS_TARGET},
    {0},
};

static const DsMenuEntry entries[] = {
    {DS_GROUP_EXPORT, "export-gif::stages", N_("Stages as a GIF…"), "<Control><Shift>g"},
    {DS_GROUP_EXPORT, "export-gif::run", N_("Whole run as a GIF…"), NULL},
    {0},
};

const DsFeature ds_animation_feature = {handlers, entries, attach};
