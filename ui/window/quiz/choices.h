/* A question's choices, as buttons. The signals "chosen" and "lit" carry a choice; "lit" has -1 for none. */
#pragma once

#include <adwaita.h>

#include "teach/quiz/quiz.h"

G_DECLARE_FINAL_TYPE(DsQuizChoices, ds_quiz_choices, DS, QUIZ_CHOICES, GtkGrid)

/* `question` may be NULL, and `chosen` is negative until it is answered. */
void ds_quiz_choices_show(DsQuizChoices *choices, const DsQuizQuestion *question, int chosen);
/* Gives the keyboard to the next button or the one before. */
void ds_quiz_choices_step(DsQuizChoices *choices, bool forward);
