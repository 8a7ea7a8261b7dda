#include "window/animation/gif-job.h"

#include "draw/animation/animation.h"
#include "session/view/viewing.h"

enum { WHOLE = 1000 };

struct DsGifJob {
    GThread *thread;
    char *path;
    DsStory *story;  /* or NULL for the run */
    DsRecord record; /* or empty */
    DsBackdrop *backdrop;
    DsGifOptions options;
    GError *error;                /* the thread's, until it is over */
    int progress, stopping, over; /* atomic */
};

bool ds_session_can_animate(const DsSession *session, DsGifKind kind) {
    const DsSnapshot *snapshot = ds_session_snapshot(session);
    return kind == DS_GIF_OF_STORY ? ds_session_story(session) != NULL : snapshot && snapshot->record.steps > 0;
}

static bool keep_going(double share, gpointer data) {
    DsGifJob *job = data;
    g_atomic_int_set(&job->progress, (int)(share * WHOLE));
    return !g_atomic_int_get(&job->stopping);
}

static gpointer work(gpointer data) {
    DsGifJob *job = data;
    if (job->story)
        ds_animate_story(job->story, &job->options, job->path, &job->error);
    else
        ds_animate_run(&job->record, &job->options, job->path, &job->error);
    g_atomic_int_set(&job->over, 1);
    return NULL;
}

DsGifJob *ds_gif_job_start(const DsSession *session, DsGifKind kind, double reading_speed, const char *path) {
    DsScene scene = ds_session_scene(session);
    DsGifJob *job = g_new0(DsGifJob, 1);
    job->path = g_strdup(path);
    job->backdrop = scene.backdrop ? ds_backdrop_ref(scene.backdrop) : NULL;
    job->options = (DsGifOptions){
        DS_GIF_WIDTH, DS_GIF_HEIGHT, ds_map_style_of(&scene), {keep_going, job, 0, 1}, 1 - 1 / reading_speed};
    if (kind == DS_GIF_OF_STORY)
        job->story = ds_story_ref(ds_session_story(session));
    else
        job->record = ds_record_share(&ds_session_snapshot(session)->record);
    job->thread = g_thread_new("gif", work, job);
    return job;
}

void ds_gif_job_free(DsGifJob *job) {
    g_atomic_int_set(&job->stopping, 1);
    g_thread_join(job->thread);
    g_clear_pointer(&job->story, ds_story_unref);
    g_clear_pointer(&job->backdrop, ds_backdrop_unref);
    ds_record_clear(&job->record);
    g_clear_error(&job->error);
    g_free(job->path);
    g_free(job);
}

double ds_gif_job_progress(DsGifJob *job) {
    return (double)g_atomic_int_get(&job->progress) / WHOLE;
}

bool ds_gif_job_is_over(DsGifJob *job) {
    return g_atomic_int_get(&job->over);
}

void ds_gif_job_report(const DsGifJob *job, DsSession *session) {
    g_autofree char *name = g_filename_display_basename(job->path);
    if (job->error)
        ds_session_fail(session, job->error);
    else
        ds_session_toast(session, g_strdup_printf(_("Saved %s."), name));
}
