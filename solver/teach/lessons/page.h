/* A step of a lesson once it has been played: its words with their figures, its pictures, and its answer. */
#pragma once

#include "teach/lessons/picture.h"

typedef enum {
    DS_WAITS_FOR_NOTHING,
    DS_WAITS_FOR_CHOICE,
    DS_WAITS_FOR_NUMBER,
    DS_WAITS_FOR_PLACE,
    DS_WAITS_FOR_ROUTE,
    DS_WAITS_FOR_PLAN,
    DS_WAITS_FOR_ACTION,
} DsWait;

/* A hint's text may quote the learner's answer, so it is filled in only when that is known. */
typedef struct {
    const DsLessonLine *condition; /* or NULL */
    int choice;                    /* the wrong choice that it answers, or -1 */
    const DsLessonLine *words;
    DsMoment moment;
} DsHint;

typedef struct {
    int line;
    GString *title, *text, *question, *explanation; /* markup */
    DsPicture before;
    DsPicture after; /* once it is answered; empty if it waits for nothing */

    DsWait waits;
    const DsLessonLine *answer_line;
    DsMoment answer_moment;
    double answer;       /* a choice's index, a number, a node, or a customer on the route */
    double tolerance;    /* of a number */
    GPtrArray *choices;  /* markup */
    DsLessonLine action; /* what the learner is to do; `answer_moment` has the run after it */
    GArray *hints;       /* DsHints; the first that applies is given */
} DsPage;

DsPage *ds_page_new(int line);
void ds_page_free(DsPage *page);

/* Whether an answer is right. For a plan, `routes` is the learner's, and otherwise NULL. */
bool ds_page_accepts(const DsPage *page, double answer, const DsSolution *routes);
/* The lesson's words on a wrong answer, as markup. NULL if it has none for this one, and on an error. */
char *ds_page_hint(const DsPage *page, double answer, const DsSolution *routes, GError **error);
/* The routes that the question is asked on. */
const DsSolution *ds_page_routes(const DsPage *page);
/* Checks that every hint can be written. If the page asks for routes, it also checks that those of its second picture
 * are a right answer, and that those of its first are not. */
bool ds_page_check(const DsPage *page, GError **error);

/* Plays a lesson without a display, as a learner who is always right would, and keeps a page for each step. */

typedef struct {
    GPtrArray *pages;        /* DsPages, which point into the lesson */
    GPtrArray *false_claims; /* a message for each, with its line */
    int claims;
    GString *remarks; /* a line for each thing assumed or passed over in reading its files */
} DsPlayed;

/* NULL if a step does not work, with an error that names the line. `cancellable` may be NULL. */
DsPlayed *ds_lesson_play(const DsLesson *lesson, int language, GCancellable *cancellable, GError **error);
void ds_played_free(DsPlayed *played);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DsPlayed, ds_played_free)
