/* Makes a GIF on a thread of its own. */
#pragma once

#include "session/session.h"

typedef enum { DS_GIF_OF_STORY, DS_GIF_OF_RUN } DsGifKind;

typedef struct DsGifJob DsGifJob;

bool ds_session_can_animate(const DsSession *session, DsGifKind kind);
/* Call it only if ds_session_can_animate allows. The GIF shows the session as it is now, whatever happens later. */
DsGifJob *ds_gif_job_start(const DsSession *session, DsGifKind kind, double reading_speed, const char *path);
/* A job that is not over is cancelled, and writes no file. */
void ds_gif_job_free(DsGifJob *job);

/* From 0 to 1. */
double ds_gif_job_progress(DsGifJob *job);
bool ds_gif_job_is_over(DsGifJob *job);
/* Once it is over: tells the user how it went. */
void ds_gif_job_report(const DsGifJob *job, DsSession *session);
