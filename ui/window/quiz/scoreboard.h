/* The score of each topic, with a tick for whether it is asked about, and the quiz's seed. */
#pragma once

#include <adwaita.h>

#include "session/playback/quizzing.h"

G_DECLARE_FINAL_TYPE(DsQuizScoreboard, ds_quiz_scoreboard, DS, QUIZ_SCOREBOARD, AdwBin)

/* `quizzing` must outlive the board. */
void ds_quiz_scoreboard_show(DsQuizScoreboard *board, DsQuizzing *quizzing, const DsEngineClass *engine);
