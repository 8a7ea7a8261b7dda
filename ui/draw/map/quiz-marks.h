/* A question's choices on the map: letters on routes and gaps, and after the answer, a wrong one. */
#pragma once

#include "draw/map/map.h"
#include "teach/quiz/quiz.h"

/* `chosen` and `lit` are choices, or negative for none. */
void ds_draw_quiz_marks(cairo_t *cr, const DsScene *scene, const DsQuizQuestion *question, int chosen, int lit);
/* The choice that a click means, or -1. */
int ds_hit_quiz_choice(const DsScene *scene, const DsQuizQuestion *question, DsPoint pixel);
