/* The main window as its features see it: its fields, its layout, and activities. */
#pragma once

#include "session/document/reading.h"
#include "session/document/recovery.h"
#include "session/document/saving.h"
#include "widgets/split.h"
#include "window/map/map-view.h"
#include "window/preferences.h"

#define DS_APPLICATION_ID "org.depotscope.Depotscope"

G_DECLARE_FINAL_TYPE(DsWindow, ds_window, DS, WINDOW, AdwApplicationWindow)

/* It has no instance yet. Call ds_style_start first. `application` may be NULL. */
DsWindow *ds_window_new(GtkApplication *application);

/* An activity is something that the user is in the middle of, such as a lesson. It has a panel beside the map, and
 * there is one at a time. */

typedef enum {
    DS_HIDES_SIDE = 1, /* until the user asks for it */
    DS_HIDES_LOWER = 2,
    DS_HIDES_TRANSPORT = 4,
    DS_HIDES_PRESETS = 8,
    DS_HIDES_TOOLS = 16,
    DS_HIDES_CAPTION = 32,
    DS_HIDES_FIGURES = 64, /* those on the map */
    DS_HIDES_VECTOR = 128, /* and the race */
    DS_HIDES_MAP_CONTROLS = DS_HIDES_TOOLS | DS_HIDES_CAPTION | DS_HIDES_FIGURES,
    DS_HIDES_RUN = DS_HIDES_SIDE | DS_HIDES_LOWER | DS_HIDES_TRANSPORT | DS_HIDES_MAP_CONTROLS
} DsHidden;

/* Each function is given the panel, and may be NULL. */
typedef struct {
    int width;
    DsMapOverlay overlay;
    /* Sees a key before the window does, unless it is being typed into a field. True if it used the key. */
    bool (*key)(gpointer panel, guint key, GdkModifierType modifiers);
    /* False disables the window action of that name. Asked again after each change of the session's options. */
    bool (*allows)(gpointer panel, const char *action);
    /* Called just before the panel is removed for any reason, including another activity and the window's closing. */
    void (*end)(gpointer panel);
} DsActivity;

/* Ends the one before. `activity` must outlive it. */
void ds_window_begin_activity(DsWindow *window, const DsActivity *activity, GtkWidget *panel, unsigned hidden);
void ds_window_end_activity(DsWindow *window);
/* The panel, if that is the present activity; otherwise NULL. */
gpointer ds_window_activity_panel(DsWindow *window, const DsActivity *activity);
void ds_window_hide_for_activity(DsWindow *window, unsigned hidden);

/* The window's fields. */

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
    char *save_folder;          /* the folder of the last save since that file was opened, or NULL */
    GtkWindow *dialog;          /* the question being asked, or NULL */
    GtkNativeDialog *chooser;   /* the open file chooser, or NULL */
    GtkWindow *import_dialog;   /* or NULL */
    AdwToast *toast;            /* the last, while it shows */
    guint toast_timer;          /* the source that will dismiss it, or 0 */
    const DsActivity *activity; /* or NULL */
    unsigned hidden;            /* the DsHidden flags of the activity */
    DsPreferences preferences;
    bool had_wide_tables; /* before the activity */
    bool is_presenting, side_in_presentation, tables_are_wide;
    bool tables_had_keyboard; /* whether the focus was last in the tables, not counting menus */
    guint tick;
    bool closing; /* unsaved work has been asked about */
};

/* What to do next, such as after a question. `argument` may be NULL. */
typedef void (*DsWindowFunc)(DsWindow *window, const char *argument);

/* Runs a window action by its detailed name, such as "step-to::best". */
static inline void ds_window_activate(DsWindow *window, const char *action) {
    g_autofree char *name = NULL;
    g_autoptr(GVariant) target = NULL;
    if (g_action_parse_detailed_name(action, &name, &target, NULL))
        g_action_group_activate_action(G_ACTION_GROUP(window), name, target);
}

/* Layout: which panes are shown and how large they are. */

/* Call after the session's options or engine have changed, or a pane has been folded or unfolded. */
void ds_layout_update(DsWindow *window);
/* Call before the window is laid out at this size. */
void ds_layout_suggest_sizes(DsWindow *window, int width, int height);
/* The height that the bar with Play would take; 0 while it is on show. */
int ds_layout_missing_transport(DsWindow *window);
void ds_layout_show_side(DsWindow *window, bool shown);
/* Wide tables span the window, in place of the side and lower panes. */
void ds_layout_widen_tables(DsWindow *window, bool wide);
/* The preferences as they should be saved. During a presentation they are those from before it. */
DsPreferences ds_layout_preferences(DsWindow *window);

/* For the quiz and "Beat the solver", which show routes of their own in place of the session's run. */

/* Takes all that belongs to the session's run out of a scene. */
void ds_scene_show_only(DsScene *scene, const DsSolution *solution, const DsEvaluation *evaluation);
/* True for Escape, unless it has a field or a presentation to leave first. */
bool ds_key_leaves_activity(DsWindow *window, guint key);
/* True for Enter or Space, unless a control has the focus. */
bool ds_key_presses_map(DsWindow *window, guint key);
