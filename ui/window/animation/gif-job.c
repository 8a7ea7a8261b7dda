#include "window/animation/gif-job.h"

#include "draw/animation/animation.h"
#include "run/background-job.h"
#include "session/view/viewing.h"

struct DsGifJob {
    DsBackgroundJob *background;
    char *path;
    DsStory *story;  /* or NULL for the run */
    DsRecord record; /* or empty */
    DsBackdrop *backdrop;
    DsGifOptions options;
    GError *error; /* belongs to the job's thread until the job is over */
};

bool ds_session_can_animate(const DsSession *session, DsGifKind kind) {
    const DsSnapshot *snapshot = ds_session_snapshot(session);
    return kind == DS_GIF_OF_STORY ? ds_session_story(session) != NULL : snapshot && snapshot->record.steps > 0;
}

static void work(DsBackgroundJob *background, gpointer data) {
    DsGifJob *job = data;
    job->options.progress = (DsProgress){ds_background_job_report, background, 0, 1};
    if (job->story)
        ds_animate_story(job->story, &job->options, job->path, &job->error);
    else
        ds_animate_run(&job->record, &job->options, job->path, &job->error);
}

DsGifJob *ds_gif_job_start(const DsSession *session, DsGifKind kind, double reading_speed, const char *path) {
    DsScene scene = ds_session_scene(session);
    DsGifJob *job = g_new0(DsGifJob, 1);
    job->path = g_strdup(path);
    job->backdrop = scene.backdrop ? ds_backdrop_ref(scene.backdrop) : NULL;
    job->options = (DsGifOptions){DS_GIF_WIDTH, DS_GIF_HEIGHT, ds_map_style_of(&scene), {0}, 1 - 1 / reading_speed};
    if (kind == DS_GIF_OF_STORY)
        job->story = ds_story_ref(ds_session_story(session));
    else
        job->record = ds_record_share(&ds_session_snapshot(session)->record);
    job->background = ds_background_job_start(work, NULL, job);
    return job;
}

void ds_gif_job_free(DsGifJob *job) {
    ds_background_job_free(job->background);
    g_clear_pointer(&job->story, ds_story_unref);
    g_clear_pointer(&job->backdrop, ds_backdrop_unref);
    ds_record_clear(&job->record);
    g_clear_error(&job->error);
    g_free(job->path);
    g_free(job);
}

double ds_gif_job_progress(DsGifJob *job) {
    return ds_background_job_progress(job->background);
}

bool ds_gif_job_is_over(DsGifJob *job) {
    return ds_background_job_has_ended(job->background);
}

void ds_gif_job_report(const DsGifJob *job, DsSession *session) {
    g_autofree char *name = g_filename_display_basename(job->path);
    if (job->error)
        ds_session_fail(session, job->error);
    else
        ds_session_toast(session, g_strdup_printf(_("Saved %s."), name));
}
