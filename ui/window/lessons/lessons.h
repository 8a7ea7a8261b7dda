/* Lessons in the window: how one is started, and the parts of its panel. */
#pragma once

#include <adwaita.h>

#include "teach/lessons/attempt.h"
#include "teach/lessons/picture.h"
#include "window/lessons/guide.h"
#include "window/shell.h"

/* Starts a lesson, given a built-in name or a path, after asking about unsaved work. An error in it appears as a
 * notice. */
void ds_window_take_lesson(DsWindow *window, const char *name_or_path);

G_DECLARE_FINAL_TYPE(DsLessonPanel, ds_lesson_panel, DS, LESSON_PANEL, AdwBin)

/* NULL if no lesson is being taken. */
DsGuide *ds_window_guide(DsWindow *window);

/* The overlay on the map: figures in the labels, the cost above, the vector below, and the learner's clicks. */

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

/* The text of a step, with its choices or its field, and the verdict on the learner's answer. */

/* Emits "answered" with a choice's index or a number. */
G_DECLARE_FINAL_TYPE(DsPageView, ds_page_view, DS, PAGE_VIEW, AdwBin)

void ds_page_view_show(DsPageView *view, const DsAttempt *attempt);
/* Puts the keyboard in the field, if there is one to fill in. */
void ds_page_view_offer_field(DsPageView *view);
/* A digit that is typed outside the field starts an answer in it. False for any other key. */
bool ds_page_view_begin_number(DsPageView *view, guint key);
/* Moves the keyboard to the next or the previous choice. */
void ds_page_view_focus_choice(DsPageView *view, int direction);

/* Lays the window out for a lesson's picture, and outlines the controls that it points at. */

typedef struct {
    DsWindow *window;
    DsPreferences preferences; /* the user's */
    GtkWidget *side_page;      /* the user's page of the side panel */
    GPtrArray *outlined;       /* widgets */
    guint tick;
} DsLessonLayout;

DsLessonLayout ds_lesson_layout_begin(DsWindow *window);
void ds_lesson_layout_show(DsLessonLayout *layout, const DsPicture *picture);
/* Gives the user their own panes back. */
void ds_lesson_layout_end(DsLessonLayout *layout);

/* The first widget within this one that has the name, or the detailed action; or NULL. */
GtkWidget *ds_find_named(GtkWidget *widget, const char *name);
