/* What a press, a drag and a click do on the map, with each tool. */
#pragma once

#include "session/session.h"

typedef enum { DS_DRAG_NONE, DS_DRAG_PAN, DS_DRAG_NODE, DS_DRAG_CUSTOMER, DS_DRAG_ROUTE, DS_DRAG_BOX } DsDragKind;

/* A drag under way, and how things would look if it ended here. */
typedef struct {
    DsDragKind kind;
    bool has_moved;
    int node;
    DsPoint pressed, last;
    DsInstance *instance; /* or NULL */
    DsSolution *routes;   /* or NULL */
} DsDrag;

/* The scene is the session's, with the map's view. With Shift or Ctrl down, a click or a box adds to the selection. */
void ds_drag_begin(DsDrag *drag, DsSession *session, const DsScene *scene, DsPoint pixel);
/* Returns how far the map should pan. */
DsPoint ds_drag_update(DsDrag *drag, DsSession *session, const DsScene *scene, DsPoint pixel);
void ds_drag_end(DsDrag *drag, DsSession *session, const DsScene *scene);
/* The box, while one is being drawn. */
void ds_drag_draw(const DsDrag *drag, cairo_t *cr, const DsScene *scene);
void ds_drag_clear(DsDrag *drag);
