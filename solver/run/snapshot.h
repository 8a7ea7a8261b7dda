/* One moment of a run. Immutable and reference-counted, so any thread may hold it. */
#pragma once

#include "run/record.h"

typedef struct {
    DsRecord record;     /* the whole run, which may go on past this moment */
    DsSettings settings; /* in force at this moment */
    DsStatus status;     /* without its failure, which is in the view */
    DsView view;
    DsStory *story;      /* of the step just made, or NULL */
    int branches;        /* how often a change in the past has replaced the future */
    bool replay_differs; /* steps that were made again went otherwise; the view's warning says so */
    /* Filled in by the worker. */
    bool busy, is_easing_in;
    GPtrArray *passed_stories; /* the DsStories of events passed without a stop since the last snapshot, or NULL */
    double moves_per_second;
    unsigned orders_done;
} DsSnapshot;

DsSnapshot *ds_snapshot_new(void);
/* For a run that cannot be replayed: its curve and its best solution. */
DsSnapshot *ds_snapshot_of_record(const DsRecord *record);
DsSnapshot *ds_snapshot_ref(const DsSnapshot *snapshot);
void ds_snapshot_unref(DsSnapshot *snapshot);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DsSnapshot, ds_snapshot_unref)
