/* A learner at one page: what they have tried, what they are told, and the routes that they are making. */
#pragma once

#include "teach/lessons/page.h"

typedef enum {
    DS_ATTEMPT_OPEN,
    DS_ATTEMPT_WRONG,
    DS_ATTEMPT_RIGHT,
    DS_ATTEMPT_SHOWN, /* the answer was asked for, or is known from before */
} DsAttemptState;

typedef struct {
    const DsPage *page;
    DsAttemptState state;
    char *feedback;         /* markup, or NULL */
    unsigned wrong_choices; /* a bit for each */
    int wrong_node;         /* the last, or -1 */
    int cursor;             /* the node that the keyboard is on, or -1 */
    int held;               /* the customer about to be moved, or -1 */
    DsSolution *plan;       /* the learner's routes, or NULL */
    GSList *earlier_plans;  /* the latest first */
} DsAttempt;

DsAttempt ds_attempt_begin(const DsPage *page);
void ds_attempt_clear(DsAttempt *attempt);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DsAttempt, ds_attempt_clear)

bool ds_attempt_is_over(const DsAttempt *attempt);
/* Whether the page is waiting for something of this kind. */
bool ds_attempt_awaits(const DsAttempt *attempt, DsWait waits);
bool ds_attempt_awaits_map(const DsAttempt *attempt);
const DsPicture *ds_attempt_picture(const DsAttempt *attempt);
/* The picture's story, or one of the learner's own routes. */
DsStory *ds_attempt_story(const DsAttempt *attempt);

/* With a choice's index, or a number. */
void ds_attempt_answer(DsAttempt *attempt, double answer);
/* A place as the answer, or a customer for its route. In a plan, it takes up a customer, or puts the held one beside
 * another or on a new route from a depot. */
void ds_attempt_pick(DsAttempt *attempt, int node);
/* A route as the answer, or the leg that the held customer goes into. */
void ds_attempt_pick_leg(DsAttempt *attempt, int route, int leg);
/* Takes back the last move in a plan, if there is one. */
void ds_attempt_undo(DsAttempt *attempt);
/* To the next or the previous node that can be picked. */
void ds_attempt_move_cursor(DsAttempt *attempt, int direction);
/* Whoever watches the learner's actions says how they went. */
void ds_attempt_act(DsAttempt *attempt, bool as_asked);
void ds_attempt_give_up(DsAttempt *attempt);
