/* All that a window shows, without any widget: the instance, its run, and what the user is looking at. Main thread
 * only.
 *
 * Its options, and a few other facts, are properties to bind to. The rest is read through these functions and changed
 * through those of the headers beside this one, and ds_session_watch tells of each change. */
#pragma once

#include <glib-object.h>

#include "draw/charts/chart.h"
#include "draw/map/map.h"
#include "run/snapshot.h"

typedef enum {
    DS_CHANGED_DOCUMENT = 1 << 0, /* another instance was opened */
    DS_CHANGED_INSTANCE = 1 << 1, /* an instance was opened, edited or saved */
    DS_CHANGED_SETTINGS = 1 << 2,
    DS_CHANGED_PICTURE = 1 << 3, /* up to every frame */
    DS_CHANGED_FIGURES = 1 << 4, /* the same changes, but only a few times a second while the run is busy */
    DS_CHANGED_PICKS = 1 << 5,
    DS_CHANGED_OPTIONS = 1 << 6,
    DS_CHANGED_PINS = 1 << 7,
    DS_CHANGED_NOTICE = 1 << 8,
    DS_CHANGED_CLOCK = 1 << 9,     /* ds_session_tick must be called */
    DS_CHANGED_ANALYSIS = 1 << 10, /* the what-if study, or the plan that an activity shows */
    DS_CHANGED_ALL = (1 << 11) - 1,
} DsChange;

typedef enum { DS_SHOW_CURRENT, DS_SHOW_BEST, DS_SHOW_LOADED } DsShow;

typedef enum { DS_TOOL_SELECT, DS_TOOL_MOVE, DS_TOOL_CUSTOMER, DS_TOOL_DEPOT, DS_TOOL_REROUTE, DS_TOOL_PERTURB } DsTool;

/* Each is a boolean property, named by ds_option_key. */
typedef enum {
    DS_OPTION_LABELS,
    DS_OPTION_SMALL_MAP_LABELS, /* replaces DS_OPTION_LABELS on maps with few customers */
    DS_OPTION_CENTROIDS,
    DS_OPTION_DIRECTION,
    DS_OPTION_TERRITORY,
    DS_OPTION_LEGEND,
    DS_OPTION_PERTURBATIONS,
    DS_OPTION_ANIMATE,
    DS_OPTION_EASE_IN,
    DS_OPTION_PAUSE_AT_PERTURBATION,
    DS_OPTION_BASE_MAP,
    DS_N_KEPT_OPTIONS, /* those above are remembered between starts */
    DS_OPTION_DARK = DS_N_KEPT_OPTIONS,
    DS_OPTION_PRESENT,
    DS_OPTION_WELCOME,
    DS_OPTION_COMPARE,
    DS_N_OPTIONS
} DsOption;

typedef struct {
    char *text; /* NULL for none */
    bool is_error;
    const char *button, *action; /* a button's label and its window action, or NULL */
    const char *second_button, *second_action;
} DsNotice;

/* The signal "toast" carries a short message as plain text, or NULL to withdraw the last one. For the signal
 * "wait", see document/task.h. */
G_DECLARE_FINAL_TYPE(DsSession, ds_session, DS, SESSION, GObject)
#define DS_TYPE_SESSION (ds_session_get_type())

typedef void (*DsWatcher)(gpointer owner, unsigned changes);

/* Stops the workers, and emits no more changes. Everything can still be read. */
void ds_session_close(DsSession *session);
/* Calls `watcher` at once with DS_CHANGED_ALL, and then after each of `changes` for as long as `owner` lives. */
void ds_session_watch(DsSession *session, unsigned changes, DsWatcher watcher, gpointer owner);
void ds_session_changed(DsSession *session, unsigned changes);

const DsInstance *ds_session_instance(const DsSession *session);
const DsSettings *ds_session_settings(const DsSession *session);
/* NULL until the run has started up, and if there is none. */
const DsSnapshot *ds_session_snapshot(const DsSession *session);
/* Why the instance cannot be served, or NULL. */
const char *ds_session_obstacle(const DsSession *session);
/* NAN if there is none. */
double ds_session_best_known(const DsSession *session);

const char *ds_option_key(DsOption option);
bool ds_session_option(const DsSession *session, DsOption option);
void ds_session_set_option(DsSession *session, DsOption option, bool on);

const DsNotice *ds_session_notice(const DsSession *session);
/* These take ownership of the text, which may be NULL for all but a toast. */
void ds_session_notify(DsSession *session, char *text, const char *button, const char *action);
void ds_session_set_notice(DsSession *session, DsNotice notice);
void ds_session_remark(DsSession *session, char *text);
void ds_session_toast(DsSession *session, char *text);
void ds_session_fail(DsSession *session, const GError *error);
