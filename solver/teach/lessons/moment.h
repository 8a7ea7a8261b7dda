/* A point in a lesson: the run as it stands, the solution on view, and the figures kept so far. Formulas read it. */
#pragma once

#include "run/snapshot.h"
#include "teach/lessons/lesson.h"

typedef struct {
    DsSnapshot *snapshot; /* NULL until there is an instance */
    DsStory *view;        /* what is on view, as a story of one stage */
    GHashTable *kept;     /* the values from "let" and "repeat", by name; shared, so never changed in place */
    double answer;        /* the learner's, or NAN */
} DsMoment;

DsMoment ds_moment_begin(void);
DsMoment ds_moment_share(const DsMoment *moment);
void ds_moment_clear(DsMoment *moment);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DsMoment, ds_moment_clear)

void ds_moment_keep(DsMoment *moment, const char *name, double value);
/* Puts routes on view, and returns their stage for the caller to add to. */
DsStage *ds_moment_view(DsMoment *moment, const DsSolution *routes, double penalty);
void ds_moment_view_stage(DsMoment *moment, const DsStage *stage);
/* Copies a stage into a story of its own, without its alternatives and its arrows. Unless `with_change` is set, the
 * copy also leaves out what the solution changes into. */
DsStory *ds_stage_alone(const DsStage *stage, bool with_change);

static inline const DsInstance *ds_moment_instance(const DsMoment *moment) {
    return moment->snapshot->record.instance;
}

static inline const DsStage *ds_moment_stage(const DsMoment *moment) {
    return ds_story_stage(moment->view, 0);
}

/* The routes on view, after the change if the stage shows one. */
static inline const DsSolution *ds_moment_routes(const DsMoment *moment) {
    const DsStage *stage = ds_moment_stage(moment);
    return stage->after ? stage->after : stage->solution;
}
