/* The widgets of "Beat the solver". */
#pragma once

#include "widgets/panel.h"
#include "window/challenge/game.h"
#include "window/shell.h"

/* The pages of the panel, and their rows. Their buttons use the panel's actions. */

G_DECLARE_FINAL_TYPE(DsChallengeStart, ds_challenge_start, DS, CHALLENGE_START, AdwBin)
G_DECLARE_FINAL_TYPE(DsChallengeDrawing, ds_challenge_drawing, DS, CHALLENGE_DRAWING, AdwBin)
G_DECLARE_FINAL_TYPE(DsChallengeRoute, ds_challenge_route, DS, CHALLENGE_ROUTE, AdwBin)
G_DECLARE_FINAL_TYPE(DsChallengeResult, ds_challenge_result, DS, CHALLENGE_RESULT, AdwBin)
G_DECLARE_FINAL_TYPE(DsChallengeEntrant, ds_challenge_entrant, DS, CHALLENGE_ENTRANT, GtkButton)

void ds_challenge_start_show(DsChallengeStart *page, const DsChallenge *challenge, const DsSession *session);
void ds_challenge_drawing_show(DsChallengeDrawing *page, const DsChallenge *challenge);
void ds_challenge_result_show(DsChallengeResult *page, const DsChallenge *challenge);

/* The panel. */

G_DECLARE_FINAL_TYPE(DsChallengePanel, ds_challenge_panel, DS, CHALLENGE_PANEL, DsPanel)

struct _DsChallengePanel {
    DsPanel parent;
    /* From the template. */
    GtkButton *code;
    GtkStack *pages;
    GtkWidget *start, *drawing, *result, *watching;
    GtkLabel *progress, *progress_detail;

    DsWindow *window;
    DsChallenge *challenge;
    DsSketch *board;            /* what the map shows; NULL while it is the session's run */
    int cursor;                 /* the node that the keyboard is on, or -1 */
    int pointed;                /* the node under the pointer, or -1 */
    GtkEventController *motion; /* on the map */
};

/* Follows the pointer over the map, until the activity ends. */
void ds_challenge_track_pointer(DsChallengePanel *panel);

extern const DsActivity ds_challenge_activity;
/* It lasts as long as the window, so that a game can be left and taken up again. */
DsChallenge *ds_window_challenge(DsWindow *window);
