/* Saves an animation as a GIF that loops. */
#pragma once

#include "draw/pen.h"

enum { DS_GIF_WIDTH = 960, DS_GIF_HEIGHT = 640, DS_LARGEST_GIF_SIDE = 4000 };

/* A shot is a motion followed by a pause on its last frame. Both are in seconds, and may be 0. */
typedef struct {
    double motion, hold;
} DsShot;

typedef struct {
    int width, height;
    const DsShot *shots;
    int n_shots;
    double frame_rate; /* lowered if the file would pass 5 MB for each 960 × 640 pixels */
    /* `time` goes from 0 to 1 through the shot's motion. */
    void (*draw)(cairo_t *cr, int shot, double time, gpointer data);
    gpointer data;
} DsAnimation;

/* Reports progress. `keep_going` is given the share that is done, and cancels the work by returning false. */
typedef struct {
    bool (*keep_going)(double share, gpointer data);
    gpointer data;
    double from, to; /* the range of the whole job that this part covers */
} DsProgress;

/* Fails with G_IO_ERROR_CANCELLED if the work is given up. */
bool ds_progress_report(const DsProgress *progress, double share, GError **error);
/* The file is replaced atomically. */
bool ds_gif_save(const DsAnimation *animation, const DsProgress *progress, const char *path, GError **error);
