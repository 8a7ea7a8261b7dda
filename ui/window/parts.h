/* The window's insides, for the files of this folder and for tests. */
#pragma once

#include "session/document/reading.h"
#include "session/document/recovery.h"
#include "widgets/split.h"
#include "window/activity.h"
#include "window/map/map-pane.h"
#include "window/preferences.h"

struct _DsWindow {
    AdwApplicationWindow parent;
    /* From the template. */
    DsSession *session;
    AdwToastOverlay *toasts;
    AdwWindowTitle *title;
    DsSplit *side_split, *lower_split, *tables_split;
    AdwBin *narrow_tables, *wide_tables;
    GtkPaned *activity_split;
    DsMapPane *map_pane;
    GtkStack *pages;
    GtkWidget *header, *presets, *side, *lower, *strip, *race, *transport, *tables;

    DsMapView *map;
    DsRecovery *recovery;
    DsReading *reading;         /* the file being opened, while a question about it is out */
    DsReading *source;          /* the file that the instance came from, or NULL */
    char *save_folder;          /* the last since that was opened, or NULL */
    GtkWindow *dialog;          /* the question being asked, or NULL */
    GtkNativeDialog *chooser;   /* likewise */
    GtkWindow *import_dialog;   /* or NULL */
    AdwToast *toast;            /* the last, while it shows */
    guint toast_timer;          /* the source that will dismiss it, or 0 */
    const DsActivity *activity; /* or NULL */
    unsigned hidden;            /* by it */
    DsLook look;
    bool had_wide_tables; /* before the activity */
    bool is_presenting, side_in_presentation, tables_are_wide;
    bool tables_had_keyboard; /* last, menus aside */
    guint tick;
    bool closing; /* unsaved work has been asked about */
};

/* A step that takes the window, and perhaps a text. */
typedef void (*DsThen)(DsWindow *window, const char *argument);

/* Runs a window action by its detailed name, such as "step-to::best". */
static inline void ds_window_activate(DsWindow *window, const char *action) {
    g_autofree char *name = NULL;
    g_autoptr(GVariant) target = NULL;
    if (g_action_parse_detailed_name(action, &name, &target, NULL))
        g_action_group_activate_action(G_ACTION_GROUP(window), name, target);
}
