/* A lesson's hand in the map: figures in the labels, the bill above, the vector below, and the learner's clicks. */
#pragma once

#include "window/lessons/guide.h"

typedef struct {
    DsSession *session;
    DsGuide *guide;
    const DsPicture *picture; /* that `labelled` was made for */
    DsInstance *labelled;     /* its instance, with figures in the names; or NULL */
    DsStage stage;            /* the scene's, on that instance */
} DsLessonOverlay;

void ds_lesson_overlay_clear(DsLessonOverlay *overlay);
void ds_lesson_overlay_amend(DsLessonOverlay *overlay, DsScene *scene);
void ds_lesson_overlay_draw(const DsLessonOverlay *overlay, cairo_t *cr, const DsScene *scene);
void ds_lesson_overlay_click(const DsLessonOverlay *overlay, const DsScene *scene, DsPoint pixel);
char *ds_lesson_overlay_tooltip(const DsLessonOverlay *overlay, DsPick hovered);
