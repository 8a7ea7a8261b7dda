/* The base of the widgets that are drawn with Cairo. It redraws after each change in its class's mask. */
#pragma once

#include "widgets/panel.h"

G_DECLARE_DERIVABLE_TYPE(DsCanvas, ds_canvas, DS, CANVAS, DsPanel)
#define DS_TYPE_CANVAS (ds_canvas_get_type())

/* A turn of the wheel, in `clicks`, or a slide on a touchpad, in `pixels`. The other member is 0. */
typedef struct {
    DsPoint clicks, pixels;
    bool control;
} DsScroll;

struct _DsCanvasClass {
    DsPanelClass parent;
    /* Draws on an image, and must cover all of it. */
    void (*draw)(DsCanvas *canvas, cairo_t *cr, double width, double height);
    /* These may be NULL. A press is followed by drags and a release. */
    void (*change)(DsCanvas *canvas, unsigned changes);
    void (*point)(DsCanvas *canvas); /* the pointer has moved or left */
    void (*press)(DsCanvas *canvas, DsPoint at);
    void (*drag)(DsCanvas *canvas, DsPoint from, DsPoint to);
    void (*release)(DsCanvas *canvas);
    void (*scroll)(DsCanvas *canvas, const DsScroll *scroll);
};

/* NULL while the pointer is elsewhere. */
const DsPoint *ds_canvas_pointer(gpointer canvas);
DsPoint ds_canvas_size(gpointer canvas);
/* The factor by which a scroll zooms in. A mostly sideways slide does not zoom. */
double ds_scroll_zoom(const DsScroll *scroll);
/* How many pixels a scroll moves a view's content to the left. */
double ds_scroll_slide(const DsScroll *scroll);
