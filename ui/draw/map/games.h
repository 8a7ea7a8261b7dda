/* What the two games draw over the map. */
#pragma once

#include "draw/map/map.h"
#include "teach/challenge/challenge.h"
#include "teach/quiz/quiz.h"

/* "Beat the solver". Each customer shows its demand, and each depot its cost and load. The effect of a click is
 * previewed. */

typedef struct {
    const DsSketch *sketch; /* whose routes the scene has */
    int pointed;            /* the node to preview a click on, or -1 */
    int cursor;             /* the node that the keyboard is on, or -1 */
} DsBoard;

/* Whether there is room to write demands on the customers. If so, the board draws the labels in place of the map. */
bool ds_board_has_room(const DsScene *scene);
void ds_draw_board(cairo_t *cr, const DsScene *scene, const DsBoard *board);
/* The node that a click is on, or -1. Among customers at one address, an unserved one is preferred. */
int ds_board_hit(const DsScene *scene, DsPoint pixel);
/* The node that an arrow key leads to, or `from` if there is none that way. `way` is one pixel long. */
int ds_board_neighbour(const DsScene *scene, int from, DsPoint way);

/* The quiz. Letters mark the routes and gaps to choose from, and a cross marks a wrong answer. */

/* `chosen` and `lit` are choices, or negative for none. */
void ds_draw_quiz_marks(cairo_t *cr, const DsScene *scene, const DsQuizQuestion *question, int chosen, int lit);
/* The choice that a click means, or -1. */
int ds_hit_quiz_choice(const DsScene *scene, const DsQuizQuestion *question, DsPoint pixel);
