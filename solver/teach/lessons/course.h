/* Finds lessons, built in or on disk, and the instances that they name. */
#pragma once

#include "model/instance.h"
#include "teach/lessons/lesson.h"

/* The built-in lessons' names, in the order in which they are taken. */
char **ds_course_names(void);
/* The built-in lesson after this one, or NULL. */
char *ds_course_after(const char *name);
/* By a built-in lesson's name, or else by path. Errors name the file and the line. */
DsLesson *ds_lesson_load(const char *name_or_path, GError **error);
/* A file beside the lesson, or else one of the course's maps, or else an example. `remarks` gets a line for each thing
 * assumed or passed over in reading it. */
DsInstance *ds_lesson_instance(const DsLesson *lesson, const char *name, GString *remarks, GError **error);

/* How far the user has got in each lesson, kept between starts. A missing or damaged file means nowhere. */

typedef struct {
    int step;   /* where it was left, from 0 */
    int passed; /* how many steps from the start have been got through */
} DsLessonProgress;

/* Always within the lesson, which may have been shortened since. */
DsLessonProgress ds_lesson_progress(const DsLesson *lesson);
/* Also makes it the lesson last taken. */
void ds_lesson_keep_progress(const DsLesson *lesson, DsLessonProgress progress);
/* The lesson last taken if it is unfinished, or else the course's first that is under way, its first unfinished one,
 * or its first. */
char *ds_lesson_to_continue(void);

static inline bool ds_lesson_is_finished(const DsLesson *lesson, DsLessonProgress progress) {
    return progress.passed == (int)lesson->steps->len;
}
