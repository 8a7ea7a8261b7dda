/* Carries out the lines of a lesson that set up and drive its run. */
#pragma once

#include <gio/gio.h>

#include "run/run.h"
#include "teach/lessons/moment.h"

/* So that a run which cannot end is a mistake with a line, and no lesson keeps a class waiting. */
#define DS_MOST_LESSON_STEPS 20000000

typedef struct {
    const DsLesson *lesson;
    GCancellable *cancellable; /* or NULL */
    GString *remarks;          /* on the instances' files; the caller's */
    DsMoment now;
    DsRun *run;
    GPtrArray *pins; /* DsSnapshots; never changed in place */
    bool shows_best;
} DsDriver;

DsDriver ds_driver_begin(const DsLesson *lesson, GCancellable *cancellable, GString *remarks);
void ds_driver_clear(DsDriver *driver);
/* For "repeat", and the keys from "instance" on. */
bool ds_driver_execute(DsDriver *driver, const DsLessonLine *line, GError **error);
