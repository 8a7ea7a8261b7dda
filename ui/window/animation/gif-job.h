/* Makes a GIF on a thread of its own. */
#pragma once

#include "session/session.h"

typedef enum { DS_GIF_OF_STORY, DS_GIF_OF_RUN } DsGifKind;

typedef struct DsGifJob DsGifJob;

bool ds_session_can_animate(const DsSession *session, DsGifKind kind);
/* Of the session as it is now, which must be able to. Nothing that the session does later affects it. */
DsGifJob *ds_gif_job_start(const DsSession *session, DsGifKind kind, double reading_speed, const char *path);
/* Gives it up if it is not over, and then writes nothing. */
void ds_gif_job_free(DsGifJob *job);

/* From 0 to 1. */
double ds_gif_job_progress(DsGifJob *job);
bool ds_gif_job_is_over(DsGifJob *job);
/* Once it is over: tells the user how it went. */
void ds_gif_job_report(const DsGifJob *job, DsSession *session);
