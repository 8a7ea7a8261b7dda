/* Follows a perturbation's routes as they change, and tells how decoding cuts them anew. */
#pragma once

#include "engines/paper/narrate-vector.h"

/* Routes part of the way through a perturbation. No vector need decode to them. */
typedef struct {
    const DsPaper *paper;
    DsSolution *routes;
    double penalty;
    GArray *numbers;  /* an int for each route: 1 for r1, or 0 if the story has not named it */
    int last_number;  /* the highest given so far */
    DsSolution *goal; /* what the perturbation's vector decodes to */
} DsRecut;

DsRecut ds_recut_begin(const DsPaper *paper);
void ds_recut_clear(DsRecut *recut);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DsRecut, ds_recut_clear)

/* The index that a named route has now, or -1 if it is gone. */
int ds_recut_route(const DsRecut *recut, int number);
/* A stage on the present routes, with the named ones tagged. */
DsStage *ds_recut_stage(const DsRecut *recut, DsStory *story, DsStageKind kind, const int *vector, const char *title);
/* Shows the stage moving a customer into a leg of a named route, and goes on from there. */
void ds_recut_move_customer(DsRecut *recut, DsStage *stage, int customer, int number, int leg);
/* Stages that take the routes to the goal. They have its customers in its order already, so only the cuts differ. */
void ds_narrate_decoding(DsRecut *recut, DsStory *story);
