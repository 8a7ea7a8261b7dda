/* The widgets of the quiz, "Predict, then reveal". */
#pragma once

#include <adwaita.h>

#include "session/playback/quiz.h"
#include "teach/quiz/quiz.h"
#include "window/shell.h"

/* A question's choices, as buttons. The signals "chosen" and "lit" carry a choice; "lit" has -1 for none. */

G_DECLARE_FINAL_TYPE(DsQuizChoices, ds_quiz_choices, DS, QUIZ_CHOICES, GtkGrid)

/* `question` may be NULL, and `chosen` is negative until it is answered. */
void ds_quiz_choices_show(DsQuizChoices *choices, const DsQuizQuestion *question, int chosen);
/* Gives the keyboard to the next button or the one before. */
void ds_quiz_choices_step(DsQuizChoices *choices, bool forward);

/* The score of each topic, with a tick for whether it is asked about, and the quiz's seed. */

G_DECLARE_FINAL_TYPE(DsQuizScoreboard, ds_quiz_scoreboard, DS, QUIZ_SCOREBOARD, AdwBin)

/* `state` must outlive the board. */
void ds_quiz_scoreboard_show(DsQuizScoreboard *board, DsQuizState *state, const DsEngineClass *engine);

/* The panel. */

G_DECLARE_FINAL_TYPE(DsQuizPanel, ds_quiz_panel, DS, QUIZ_PANEL, DsPanel)

struct _DsQuizPanel {
    DsPanel parent;
    /* From the template. */
    GtkLabel *position, *title, *facts, *hint, *verdict, *explanation, *background;
    GtkActionable *lesson;
    DsQuizChoices *choices;
    DsQuizScoreboard *scoreboard;
    GtkWidget *outcome, *next, *spinner, *help;

    DsWindow *window;
    DsQuizState *state;
    DsEvaluation *evaluation; /* of the solution on the map; NULL without a question */
    int lit;                  /* the choice that is pointed at, or -1 */
    int64_t revealed_at;
    double reveal_time; /* from 0 to 1 */
    guint tick;
};

extern const DsActivity ds_quiz_activity;
/* It lasts as long as the window, so that the quiz can be left and taken up again. */
DsQuizState *ds_window_quiz_state(DsWindow *window);
