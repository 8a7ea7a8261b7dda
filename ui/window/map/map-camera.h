/* Where the map looks. Until the user moves it, it glides to whatever view is asked of it. */
#pragma once

#include "draw/map/viewport.h"

typedef struct {
    DsViewport view;
    bool follows;
    DsViewport from, goal;
    int64_t glide_began; /* 0 while it is still */
} DsCamera;

/* Jumps there unless it `glides`. */
void ds_camera_aim(DsCamera *camera, const DsViewport *goal, bool glides);
/* Moves a glide on. True while there is more of it. */
bool ds_camera_advance(DsCamera *camera);
/* These end its following. `whole` is the zoom at which everything is in view. */
void ds_camera_zoom(DsCamera *camera, DsPoint pixel, double factor, double whole);
void ds_camera_pan(DsCamera *camera, double dx, double dy);
