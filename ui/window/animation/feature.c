/* A bar and a Cancel button for the GIF that is being made. It is hidden while there is none. */
#include "window/animation/feature.h"

#include "io/file.h"
#include "session/playback/running.h"
#include "widgets/panel.h"
#include "window/animation/gif-job.h"
#include "window/dialog.h"
#include "window/feature.h"

G_DECLARE_FINAL_TYPE(DsGifProgress, ds_gif_progress, DS, GIF_PROGRESS, DsPanel)

enum { POLL_INTERVAL = 100 /* ms */ };

struct _DsGifProgress {
    DsPanel parent;
    GtkProgressBar *bar;
    DsGifJob *job; /* or NULL */
    guint poll;
};

G_DEFINE_FINAL_TYPE(DsGifProgress, ds_gif_progress, DS_TYPE_PANEL)

static bool ds_gif_progress_is_busy(const DsGifProgress *progress) {
    return progress->job;
}

static void stop(DsGifProgress *progress) {
    g_clear_handle_id(&progress->poll, g_source_remove);
    g_clear_pointer(&progress->job, ds_gif_job_free);
}

static gboolean on_poll(gpointer data) {
    DsGifProgress *progress = data;
    gtk_progress_bar_set_fraction(progress->bar, ds_gif_job_progress(progress->job));
    if (ds_gif_job_is_over(progress->job)) {
        ds_gif_job_report(progress->job, ds_panel_session(progress));
        stop(progress);
        gtk_widget_set_visible(data, FALSE);
    }
    return G_SOURCE_CONTINUE;
}

static void on_cancel(DsGifProgress *progress) {
    on_poll(progress);
    if (progress->job)
        ds_session_toast(ds_panel_session(progress), g_strdup(_("The animation was cancelled, and not saved.")));
    stop(progress);
    gtk_widget_set_visible(GTK_WIDGET(progress), FALSE);
}

/* Takes over the job. It must have none. */
static void ds_gif_progress_follow(DsGifProgress *progress, DsGifJob *job) {
    progress->job = job;
    progress->poll = g_timeout_add(POLL_INTERVAL, on_poll, progress);
    gtk_progress_bar_set_fraction(progress->bar, 0);
    gtk_widget_set_visible(GTK_WIDGET(progress), TRUE);
}

static void dispose(GObject *progress) {
    stop(DS_GIF_PROGRESS(progress));
    G_OBJECT_CLASS(ds_gif_progress_parent_class)->dispose(progress);
}

static void ds_gif_progress_class_init(DsGifProgressClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    gtk_widget_class_set_template_from_resource(widget_class, DS_TEMPLATE("gif-progress"));
    gtk_widget_class_bind_template_child(widget_class, DsGifProgress, bar);
    gtk_widget_class_bind_template_callback(widget_class, on_cancel);
}

static void ds_gif_progress_init(DsGifProgress *progress) {
    gtk_widget_init_template(GTK_WIDGET(progress));
}

/* The actions. */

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

/* If a GIF cannot be started, a toast says why. */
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
    /* The story must not change while the file name is being chosen. */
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
