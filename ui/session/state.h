/* The session's fields. Only the files under ui/session include this. */
#pragma once

#include "run/worker.h"
#include "session/session.h"

typedef struct {
    DsWorker *worker;     /* NULL if there is an obstacle, or the run is from another engine version */
    DsSnapshot *snapshot; /* or NULL */
    unsigned orders_sent;
} DsLiveRun;

/* Removing nodes copies a matrix. This says how to make that copy again, so that undo need not keep it. */
typedef struct {
    DsInstance *source; /* from before the first removal; NULL if the instance's matrices are not such a copy */
    int *nodes;         /* by node: its index in `source`. A reference-counted box. */
} DsMatrixOrigin;

void ds_matrix_origin_clear(DsMatrixOrigin *origin);

/* What undo goes back to: an instance, its routes, and the run that was under way. */
typedef struct {
    DsInstance *instance; /* may lack its matrices if they have an origin; so may that of the run's record */
    DsMatrixOrigin origin;
    DsSolution *routes; /* or NULL */
    unsigned number;
    DsLiveRun run;   /* paused; empty if it had not moved */
    bool was_pinned; /* whether the user had pinned the run before this revision was left */
} DsRevision;

void ds_live_run_clear(DsLiveRun *run);
void ds_revision_free(DsRevision *revision);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DsRevision, ds_revision_free)

GPtrArray *ds_revisions_new(void);

struct _DsSession {
    GObject parent;

    DsInstance *instance;
    DsMatrixOrigin origin;
    DsSymbology *symbology;
    char *path;                                     /* where Save writes, or NULL */
    char *stamp;                                    /* of that file when it was last read or written here, or NULL */
    char *noticed_stamp;                            /* of the last change to it that the user was told of, or NULL */
    char *obstacle, *report_title, *report_summary; /* or NULL */
    DsPick culprit;
    double best_known;
    DsSolution *start;        /* routes that the run begins from, or NULL for the engine's own */
    unsigned revision;        /* numbers the present state of the edits */
    unsigned saved_revision;  /* the one on disk */
    unsigned solved_revision; /* a revision whose starting routes count as solved */
    unsigned revisions;       /* how many revisions there have been */
    GPtrArray *undo, *redo;   /* DsRevisions */

    bool is_waiting;       /* for a task */
    unsigned held_changes; /* that watchers will hear of when it is over */

    DsSettings settings;
    double speed;
    DsLiveRun run;
    bool playing;
    GSource *wake;
    int64_t figures_due;
    bool figures_stale;
    GPtrArray *pins; /* DsSnapshots */

    GPtrArray *scenarios; /* DsScenarios, never changed in place; or NULL */
    GObject *what_if;     /* the study and its thread, or NULL */
    /* Shown and exported in place of the session's own plan, or NULL. */
    const struct DsPlanPreview *preview;

    DsShow show;
    DsSolution *loaded; /* from a .sol file or a pinned run, or NULL */
    DsEvaluation *loaded_evaluation;
    DsSolution *shown;        /* never NULL */
    DsEvaluation *evaluation; /* of `shown` */
    DsPick selected, hovered;
    bool *selection;                /* by node, while several are selected; otherwise NULL */
    DsDepotSet *highlighted_depots; /* or NULL */
    DsTool tool;

    DsStory *lesson_story; /* shown instead of the run's story, or NULL */
    int stage;             /* of the story */
    int alternative;       /* of that stage, or -1 */
    int64_t stage_began;   /* 0 once its animation is over */
    double stage_time;
    bool stages_roll;     /* whether each stage leads on to the next by itself */
    GArray *flashes;      /* DsFlashes, each holding its story */
    int64_t flashes_aged; /* when the flashes' ages were last updated */

    bool options[DS_N_OPTIONS];
    DsBackdrop *backdrop; /* the user's own, or NULL */
    double presenting_scale;
    DsNotice notice;
    char *remark; /* a caption about the last thing done by hand, or NULL */
};
