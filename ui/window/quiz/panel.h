/* The quiz's panel, for the files of this folder. */
#pragma once

#include "session/playback/quizzing.h"
#include "window/parts.h"
#include "window/quiz/choices.h"
#include "window/quiz/scoreboard.h"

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
    DsQuizzing *quizzing;
    DsEvaluation *evaluation; /* of the solution on the map; NULL without a question */
    int lit;                  /* the choice that is pointed at, or -1 */
    int64_t revealed_at;
    double reveal_time; /* from 0 to 1 */
    guint tick;
};

GtkWidget *ds_quiz_panel_new(DsWindow *window, DsQuizzing *quizzing);
/* What the map shows, or NULL. */
const DsStage *ds_quiz_panel_stage(const DsQuizPanel *panel);

extern const DsActivity ds_quiz_activity;
/* It lasts as long as the window, so that the quiz can be left and taken up again. */
DsQuizzing *ds_window_quizzing(DsWindow *window);
