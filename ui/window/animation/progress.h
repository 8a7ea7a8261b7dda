/* A bar and a Cancel button for the GIF that is being made. It is hidden while there is none. */
#pragma once

#include "widgets/panel.h"
#include "window/animation/gif-job.h"

G_DECLARE_FINAL_TYPE(DsGifProgress, ds_gif_progress, DS, GIF_PROGRESS, DsPanel)

/* Takes over the job. It must have none. */
void ds_gif_progress_follow(DsGifProgress *progress, DsGifJob *job);
bool ds_gif_progress_is_busy(const DsGifProgress *progress);
