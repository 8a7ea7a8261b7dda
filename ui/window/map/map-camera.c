#include "window/map/map-camera.h"

#include "draw/pen.h"

#define LEAST_ZOOM 0.05
#define MOST_ZOOM 1e4
#define GLIDE_TIME 420000.0 /* µs */

static bool same_view(const DsViewport *a, const DsViewport *b) {
    return a->zoom == b->zoom && a->centre.x == b->centre.x && a->centre.y == b->centre.y && a->width == b->width &&
           a->height == b->height;
}

void ds_camera_aim(DsCamera *camera, const DsViewport *goal, bool glides) {
    if (glides && same_view(goal, camera->glide_began ? &camera->goal : &camera->view))
        return;
    camera->from = camera->view;
    camera->goal = *goal;
    camera->glide_began = glides ? g_get_monotonic_time() : 0;
    if (!glides)
        camera->view = *goal;
}

bool ds_camera_advance(DsCamera *camera) {
    if (!camera->glide_began)
        return false;
    double time = (double)(g_get_monotonic_time() - camera->glide_began) / GLIDE_TIME;
    camera->view = time < 1 ? ds_viewport_between(&camera->from, &camera->goal, ds_eased(time)) : camera->goal;
    camera->glide_began = time < 1 ? camera->glide_began : 0;
    return time < 1;
}

void ds_camera_zoom(DsCamera *camera, DsPoint pixel, double factor, double whole) {
    double zoom = camera->view.zoom;
    if (zoom > 0)
        ds_viewport_zoom(&camera->view, pixel,
                         CLAMP(zoom * factor, MIN(zoom, LEAST_ZOOM * whole), MAX(zoom, MOST_ZOOM * whole)) / zoom);
    ds_camera_pan(camera, 0, 0);
}

void ds_camera_pan(DsCamera *camera, double dx, double dy) {
    if (camera->view.zoom <= 0)
        return; /* not drawn yet */
    ds_viewport_pan(&camera->view, dx, dy);
    camera->follows = false;
    camera->glide_began = 0;
}
