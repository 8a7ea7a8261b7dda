/* A learner at one page: what they have tried, what they are told, and the routes that they are making. */
#pragma once

#include "teach/lessons/page.h"

typedef enum {
    DS_ATTEMPT_OPEN,
    DS_ATTEMPT_WRONG,
    DS_ATTEMPT_RIGHT,
    DS_ATTEMPT_SHOWN, /* the learner asked to see the answer, or passed this step before */
} DsAttemptState;

typedef struct {
    const DsPage *page;
    DsAttemptState state;
    char *feedback;         /* markup, or NULL */
    unsigned wrong_choices; /* a bit for each */
    int wrong_node;         /* the last node that was picked wrongly, or -1 */
    int cursor;             /* the node that the keyboard is on, or -1 */
    int held;               /* the customer that is selected to be moved, or -1 */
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

/* `answer` is a choice's index or a number. */
void ds_attempt_answer(DsAttempt *attempt, double answer);
/* The learner picks a node. That answers a question about a place, or about the route that the node is on. While they
 * are building routes, it selects a customer, or moves the selected one beside another or onto a new route. */
void ds_attempt_pick(DsAttempt *attempt, int node);
/* The learner picks a leg. That answers a question about its route, or moves the selected customer into it. */
void ds_attempt_pick_leg(DsAttempt *attempt, int route, int leg);
/* Takes back the last move in a plan, if there is one. */
void ds_attempt_undo(DsAttempt *attempt);
/* Moves the cursor to the next or the previous node that can be picked. */
void ds_attempt_move_cursor(DsAttempt *attempt, int direction);
/* The window calls this when the learner has used a control, and says whether it was the action asked for. */
void ds_attempt_act(DsAttempt *attempt, bool as_asked);
void ds_attempt_give_up(DsAttempt *attempt);
