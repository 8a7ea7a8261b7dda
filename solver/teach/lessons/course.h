/* Finds lessons, built in or on disk, and the instances that they name. */
#pragma once

#include "model/instance.h"
#include "teach/lessons/lesson.h"

/* The built-in lessons' names, in the order in which they are taken. */
char **ds_course_names(void);
/* The built-in lesson after this one, or NULL. */
char *ds_course_after(const char *name);
/* Loads a built-in lesson by its name, or else a file by its path. Errors name the file and the line. */
DsLesson *ds_lesson_load(const char *name_or_path, GError **error);
/* Looks for the instance beside the lesson, then among the course's maps, then among the examples. `remarks` gets a
 * line for each thing assumed or passed over in reading it. */
DsInstance *ds_lesson_instance(const DsLesson *lesson, const char *name, GString *remarks, GError **error);

/* How far the user has got in each lesson, kept between starts. A missing or damaged file means no progress. */

typedef struct {
    int step;   /* where the learner left off, counted from 0 */
    int passed; /* how many steps from the start have been completed */
} DsLessonProgress;

/* The result is within the lesson, even if that has been shortened since. */
DsLessonProgress ds_lesson_progress(const DsLesson *lesson);
/* Also makes it the lesson last taken. */
void ds_lesson_keep_progress(const DsLesson *lesson, DsLessonProgress progress);
/* The lesson last taken, if it is unfinished. Otherwise the first of the course that is under way, failing that the
 * first that is unfinished, and failing that the very first. */
char *ds_lesson_to_continue(void);

static inline bool ds_lesson_is_finished(const DsLesson *lesson, DsLessonProgress progress) {
    return progress.passed == (int)lesson->steps->len;
}
