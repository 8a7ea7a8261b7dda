/* What undo goes back to: an instance, its routes, and the run that was under way. */
#pragma once

#include "run/worker.h"

typedef struct {
    DsWorker *worker;     /* NULL if there is an obstacle, or the run is from another engine version */
    DsSnapshot *snapshot; /* or NULL */
    unsigned orders_sent;
} DsLiveRun;

typedef struct {
    DsInstance *instance;
    DsSolution *routes; /* or NULL */
    unsigned number;
    DsLiveRun run;   /* paused; empty if it had not moved */
    bool was_pinned; /* by the user, before it was left */
} DsRevision;

void ds_live_run_clear(DsLiveRun *run);
void ds_revision_free(DsRevision *revision);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DsRevision, ds_revision_free)

GPtrArray *ds_revisions_new(void);
/* Takes over the revision, and lets go of what the oldest ones hold if there is too much. */
void ds_revisions_push(GPtrArray *stack, DsRevision *revision);
