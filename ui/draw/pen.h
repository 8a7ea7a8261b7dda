/* What all drawing is made from: colours, shapes and text through Cairo, and fast lines without it. */
#pragma once

#include <cairo.h>
#include <math.h>
#include <pango/pangocairo.h>
#include <stdbool.h>

#include "model/solution.h"

/* The theme: colours and sizes. */

typedef struct {
    double red, green, blue;
} DsColour;

typedef struct {
    DsColour paper, ink, muted, rule, accent, danger, warm;
    bool dark;
    double scale; /* of text and lines */
} DsTheme;

DsTheme ds_theme(bool dark, double scale);
DsColour ds_mix(DsColour from, DsColour to, double share);
/* The colour, darkened or lightened until it has enough contrast with the background for text. */
DsColour ds_legible(const DsTheme *theme, DsColour colour);
/* Pango markup for bold text in a colour. `length` is in bytes, or -1 for all of the text. */
char *ds_bold_markup(DsColour colour, const char *text, int length);
double ds_contrast(DsColour a, DsColour b);

enum { DS_N_HUES = 8, DS_N_SHADES = 3 };

DsColour ds_hue(const DsTheme *theme, int index);
/* How easily two hues are mistaken for each other, by anyone or by a colour-blind reader: 1 if they are the same. */
double ds_hue_likeness(int a, int b);
DsColour ds_shade(const DsTheme *theme, int hue, int shade);
/* The colour of route r1, r2 and so on. Customers j1 and j2 have the colours of the routes that they leave. */
DsColour ds_role_colour(const DsTheme *theme, int number);

/* The pen. The sizes that it is given are multiplied by the theme's scale. */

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
/* Draws bold text on a rounded box, centred on `at`. */
void ds_pen_badge(const DsPen *pen, DsPoint at, double size, DsColour plate, const char *text);

/* Moves the origin to this box and clips to it, until cairo_restore. */
void ds_enter_box(cairo_t *cr, double x, double y, double width, double height);

/* 1, 2 or 5 times a power of ten, at or below `rough`. */
double ds_round_step(double rough);
/* A short form of a number, such as 950, 12k or 3.4M. */
DsDigits ds_compact(double value);

/* Maps 0..1 to 0..1, with a slow start and a slow end. */
static inline double ds_eased(double time) {
    time = CLAMP(time, 0, 1);
    return time * time * (3 - 2 * time);
}

static inline double ds_pixels_between(DsPoint a, DsPoint b) {
    return sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

/* The point of a box that is nearest to `point`. */
static inline DsPoint ds_nearest_in_box(DsPoint point, DsPoint centre, DsPoint size) {
    return (DsPoint){CLAMP(point.x, centre.x - size.x / 2, centre.x + size.x / 2),
                     CLAMP(point.y, centre.y - size.y / 2, centre.y + size.y / 2)};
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
/* `at` is the block's top left corner. */
void ds_draw_text_block(cairo_t *cr, const DsTextBlock *block, DsPoint at, DsColour colour);

/* Lines and dots written straight into an image. Cairo needs a third of a second for 10,000 tangled edges. */

typedef struct {
    cairo_surface_t *surface;
    uint32_t *pixels;
    int width, height, stride;
    double density; /* pixels for each unit of the drawing */
} DsRaster;

/* For an opaque image surface that is drawn on without a transform. */
DsRaster ds_raster_begin(cairo_surface_t *surface);
void ds_raster_end(const DsRaster *raster);
void ds_raster_line(const DsRaster *raster, DsPoint from, DsPoint to, double width, DsColour colour);
void ds_raster_dot(const DsRaster *raster, DsPoint at, double radius, DsColour colour);

/* Cuts a segment down to a picture and a margin around it. False if nothing is left. */
bool ds_clip_segment(DsPoint *from, DsPoint *to, double width, double height, double margin);
