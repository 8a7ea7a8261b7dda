/* Tells each kind of step. All are called before the step changes X, with its result in `paper->candidate`. */
#pragma once

#include "engines/paper/state.h"
#include "engines/story.h"

void ds_explain_trial(const DsPaper *paper, const DsTrial *trial, DsStory *story);
void ds_explain_cooling(const DsPaper *paper, double temperature_before, DsStory *story);
void ds_explain_local_search(const DsPaper *paper, DsStory *story);
void ds_explain_diversification(const DsPaper *paper, const DsDiversification *done, DsStory *story);
void ds_explain_perturbation(const DsPaper *paper, DsStory *story);
void ds_explain_end_test(const DsPaper *paper, DsEnd end, DsStory *story);

/* Whether the last diversification or perturbation led to a new best; "" if there was none. */
const char *ds_explain_outcome(const DsPaper *paper);
/* What a vector's cost has on top of that of its routes. */
double ds_paper_penalty(const DsPaper *paper, DsCost cost, const DsSolution *decoded);

/* What the narrators share: stages that show a vector and its change, and closing words. */

DsStage *ds_explain_vector(const DsPaper *paper, DsStory *story, DsStageKind kind, const int *vector, int line,
                           const char *title);
GArray *ds_vector_copy(const DsPaper *paper, const int *vector);
/* The penalty of a vector, given its routes. */
double ds_vector_penalty(const DsPaper *paper, const int *vector, const DsSolution *decoded);

/* Each gives the stage's vector its Y row and ribbons. */
void ds_stage_apply_move(DsStage *stage, const DsMove *move);
void ds_stage_swap_zeros(DsStage *stage);
/* Shows the change to the routes of the Y row. */
void ds_stage_decode_change(const DsPaper *paper, DsStage *stage);

/* If the step found a new best, which is `vector`, says so. */
void ds_say_if_best(const DsPaper *paper, DsStory *story, DsStage *stage, const int *vector);
/* The closing words of a diversification or perturbation. */
void ds_say_escape_result(const DsPaper *paper, DsStory *story, DsStage *stage);

/* Says what a move does to the stage's vector. */

void ds_say_move(DsStage *stage, DsOperator op, const DsMove *move);

/* Follows a perturbation's routes as they change, and tells how decoding cuts them anew. */

/* Routes part of the way through a perturbation. No vector need decode to them. */
typedef struct {
    const DsPaper *paper;
    DsSolution *routes;
    double penalty;
    GArray *numbers;  /* an int for each route: 1 for r1, or 0 if the story has not named it */
    int last_number;  /* the highest given so far */
    DsSolution *goal; /* what the perturbation's vector decodes to */
} InterimRoutes;

InterimRoutes interim_begin(const DsPaper *paper);
void interim_clear(InterimRoutes *interim);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(InterimRoutes, interim_clear)

/* The index that a named route has now, or -1 if it is gone. */
int interim_route(const InterimRoutes *interim, int number);
/* A stage on the present routes, with the named ones tagged. */
DsStage *interim_stage(const InterimRoutes *interim, DsStory *story, DsStageKind kind, const int *vector,
                       const char *title);
/* Shows the stage moving a customer into a leg of a named route, and goes on from there. */
void interim_move_customer(InterimRoutes *interim, DsStage *stage, int customer, int number, int leg);
/* Stages that take the routes to the goal. They have its customers in its order already, so only the cuts differ. */
void ds_explain_decoding(InterimRoutes *interim, DsStory *story);
