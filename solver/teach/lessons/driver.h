/* Carries out the lines of a lesson that set up and drive its run. */
#pragma once

#include <gio/gio.h>

#include "run/run.h"
#include "teach/lessons/moment.h"

/* A longer run is reported as a mistake in its line, so that no lesson keeps a class waiting. */
#define DS_MOST_LESSON_STEPS 20000000

typedef struct {
    const DsLesson *lesson;
    GCancellable *cancellable; /* or NULL */
    GString *remarks;          /* gets what was assumed in reading the instances; the caller owns it */
    DsMoment now;
    DsRun *run;
    GPtrArray *pins; /* DsSnapshots; never changed in place */
    bool shows_best;
} DsDriver;

DsDriver ds_driver_begin(const DsLesson *lesson, GCancellable *cancellable, GString *remarks);
void ds_driver_clear(DsDriver *driver);
/* Executes a line whose key is "repeat", or is "instance" or later in DsLessonKey. */
bool ds_driver_execute(DsDriver *driver, const DsLessonLine *line, GError **error);
