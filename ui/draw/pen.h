/* Small drawing steps that the map, the charts and the strips share. Sizes are multiplied by the theme's scale. */
#pragma once

#include <pango/pangocairo.h>

#include "draw/theme.h"
#include "model/solution.h"

typedef struct {
    cairo_t *cr;
    const DsTheme *theme;
    PangoLayout *layout;
} DsPen;

/* Text is placed by the middle of its left side unless one of these says otherwise. */
typedef enum {
    DS_TEXT_CENTRE = 1,
    DS_TEXT_RIGHT = 2,
    DS_TEXT_BOLD = 4,
    DS_TEXT_HALO = 8,
    DS_TEXT_MEASURE = 16 /* draws nothing */
} DsTextStyle;

DsPen ds_pen_begin(cairo_t *cr, const DsTheme *theme);
void ds_pen_clear(DsPen *pen);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DsPen, ds_pen_clear)

void ds_pen_colour(const DsPen *pen, DsColour colour, double alpha);
void ds_pen_background(const DsPen *pen);
/* Strokes the current path. */
void ds_pen_stroke(const DsPen *pen, DsColour colour, double width, bool dashed);
void ds_pen_fill(const DsPen *pen, DsColour colour);
void ds_pen_line(const DsPen *pen, DsPoint from, DsPoint to, DsColour colour, double width, bool dashed);
void ds_pen_box(const DsPen *pen, double x, double y, double width, double height, DsColour colour);
void ds_pen_disc(const DsPen *pen, DsPoint at, double radius, DsColour colour);
void ds_pen_ring(const DsPen *pen, DsPoint at, double radius, DsColour colour, double width);
void ds_pen_cross(const DsPen *pen, DsPoint at, double radius, DsColour colour, double width);
/* A filled regular polygon with a corner pointing along `angle`. */
void ds_pen_polygon(const DsPen *pen, DsPoint at, double radius, int corners, double angle, DsColour colour);
/* Plain text, never markup. Returns its width. */
double ds_pen_text(const DsPen *pen, DsPoint at, double size, DsColour colour, unsigned style, const char *text);
/* One line, cut short with an ellipsis at `width`. */
void ds_pen_text_within(const DsPen *pen, DsPoint at, double width, double size, DsColour colour, unsigned style,
                        const char *text);
/* Wrapped to a width, from its top left corner. */
void ds_pen_paragraph(const DsPen *pen, DsPoint at, double width, double size, DsColour colour, const char *text);
/* Adds a box with round corners to the path. */
void ds_pen_rounded(const DsPen *pen, double x, double y, double width, double height, double radius);
/* A line with a head at its end. */
void ds_pen_arrow(const DsPen *pen, DsPoint from, DsPoint to, DsColour colour, double width);
/* The width and height of a badge. */
DsPoint ds_pen_badge_size(const DsPen *pen, double size, const char *text);
/* Bold text on a rounded plate, centred. */
void ds_pen_badge(const DsPen *pen, DsPoint at, double size, DsColour plate, const char *text);

/* 1, 2 or 5 times a power of ten, at or below `rough`. */
double ds_round_step(double rough);
/* 950, 12k, 3.4M. */
DsDigits ds_compact(double value);

/* From 0 to 1, slowly at both ends. */
static inline double ds_eased(double time) {
    time = CLAMP(time, 0, 1);
    return time * time * (3 - 2 * time);
}

static inline DsPoint ds_between(DsPoint a, DsPoint b, double share) {
    return (DsPoint){a.x + share * (b.x - a.x), a.y + share * (b.y - a.y)};
}

/* Wrapped text that can be measured before there is a picture to draw it on. */

typedef struct {
    const char *markup;
    double width, size; /* in pixels */
} DsTextBlock;

double ds_text_block_height(const DsTextBlock *block);
/* From its top left corner. */
void ds_draw_text_block(cairo_t *cr, const DsTextBlock *block, DsPoint at, DsColour colour);
