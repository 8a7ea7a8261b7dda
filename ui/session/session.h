/* All that a window shows, without any widget: the instance, its run, and what the user is looking at.
 * Widgets read these fields, change them only through functions, and are told when they change. Main thread only. */
#pragma once

#include "draw/chart.h"
#include "draw/map.h"
#include "run/worker.h"

typedef enum {
    DS_CHANGED_DOCUMENT = 1 << 0, /* another instance was opened */
    DS_CHANGED_INSTANCE = 1 << 1, /* that, or an edit, or a save */
    DS_CHANGED_SETTINGS = 1 << 2,
    DS_CHANGED_PICTURE = 1 << 3, /* up to every frame */
    DS_CHANGED_FIGURES = 1 << 4, /* the same changes, but only a few times a second while the run is busy */
    DS_CHANGED_PICKS = 1 << 5,
    DS_CHANGED_OPTIONS = 1 << 6,
    DS_CHANGED_PINS = 1 << 7,
    DS_CHANGED_NOTICE = 1 << 8,
    DS_CHANGED_CLOCK = 1 << 9, /* ds_session_tick wants calling */
    DS_CHANGED_ALL = (1 << 10) - 1,
} DsChange;

typedef enum { DS_SHOW_CURRENT, DS_SHOW_BEST, DS_SHOW_LOADED } DsShow;

typedef enum { DS_TOOL_SELECT, DS_TOOL_MOVE, DS_TOOL_CUSTOMER, DS_TOOL_DEPOT, DS_TOOL_REROUTE, DS_TOOL_PERTURB } DsTool;

/* Switches that are remembered between starts. The first five are the DsLayers, in order. */
typedef enum {
    DS_OPTION_LABELS,
    DS_OPTION_CENTROIDS,
    DS_OPTION_DIRECTION,
    DS_OPTION_TERRITORY,
    DS_OPTION_LEGEND,
    DS_OPTION_DARK,
    DS_OPTION_ANIMATE,
    DS_OPTION_EASE_IN,
    DS_OPTION_PAUSE_AT_PERTURBATION,
    DS_N_KEPT_OPTIONS,
    DS_OPTION_PRESENT = DS_N_KEPT_OPTIONS,
    DS_OPTION_COMPARE,
    DS_N_OPTIONS
} DsOption;

typedef struct {
    char *text; /* NULL for none */
    bool is_error;
    const char *button, *action; /* an offer: its label and its window action, or NULL */
} DsNotice;

typedef struct {
    DsInstance *instance;
    char *path;     /* where Save writes, or NULL */
    char *obstacle; /* why it cannot be served, or NULL */
    DsPick culprit;
    double best_known; /* or NAN */
    DsSolution *start; /* routes that the run begins from, or NULL for the engine's own */
    unsigned revision, saved_revision,
        revisions; /* of the edits: the present one, the one on disk, and how many there were */
    GPtrArray *undo, *redo;

    DsSettings settings;
    double speed;
    DsWorker *worker;     /* NULL if there is an obstacle, or the run is from another engine version */
    DsSnapshot *snapshot; /* or NULL */
    unsigned orders_sent;
    bool playing;
    GSource *wake;
    int64_t figures_due;
    bool figures_stale;
    GPtrArray *pins; /* DsSnapshots */

    DsShow show;
    DsSolution *loaded; /* from a .sol file, or NULL */
    DsReport *loaded_report;
    DsSolution *shown;   /* never NULL */
    DsReport *report;    /* of `shown` */
    int stage;           /* of the snapshot's story */
    int64_t stage_began; /* 0 once its animation is over */
    double stage_time;
    bool stages_roll; /* on to the next by themselves */
    DsPick selected, hovered;
    DsTool tool;
    bool options[DS_N_OPTIONS];
    DsNotice notice;
    char *remark; /* on the last thing done by hand, or NULL */

    GArray *watchers;
} DsSession;

typedef void (*DsWatcher)(gpointer data, unsigned changes);

DsSession *ds_session_new(void);
/* Stops the worker and drops the watchers. The fields stay readable until ds_session_free. */
void ds_session_close(DsSession *session);
void ds_session_free(DsSession *session);
/* Calls `watcher` now, with every change, and later for each that is among `changes`. */
void ds_session_watch(DsSession *session, unsigned changes, DsWatcher watcher, gpointer data);
void ds_session_changed(DsSession *session, unsigned changes);

/* Takes over `text`, which may be NULL. */
void ds_session_notify(DsSession *session, char *text, const char *button, const char *action);
void ds_session_fail(DsSession *session, const GError *error);
void ds_session_remark(DsSession *session, char *text);
