#include "draw/pen.h"

DsPen ds_pen_begin(cairo_t *cr, const DsTheme *theme) {
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    return (DsPen){cr, theme, pango_cairo_create_layout(cr)};
}

void ds_pen_clear(DsPen *pen) {
    g_object_unref(pen->layout);
}

void ds_pen_colour(const DsPen *pen, DsColour colour, double alpha) {
    cairo_set_source_rgba(pen->cr, colour.red, colour.green, colour.blue, alpha);
}

void ds_pen_background(const DsPen *pen) {
    ds_pen_colour(pen, pen->theme->paper, 1);
    cairo_paint(pen->cr);
}

void ds_pen_stroke(const DsPen *pen, DsColour colour, double width, bool dashed) {
    const double dashes[] = {5 * pen->theme->scale, 4 * pen->theme->scale};
    ds_pen_colour(pen, colour, 1);
    cairo_set_line_width(pen->cr, width * pen->theme->scale);
    cairo_set_dash(pen->cr, dashes, dashed ? 2 : 0, 0);
    cairo_stroke(pen->cr);
    cairo_set_dash(pen->cr, NULL, 0, 0);
}

void ds_pen_line(const DsPen *pen, DsPoint from, DsPoint to, DsColour colour, double width, bool dashed) {
    cairo_move_to(pen->cr, from.x, from.y);
    cairo_line_to(pen->cr, to.x, to.y);
    ds_pen_stroke(pen, colour, width, dashed);
}

void ds_pen_fill(const DsPen *pen, DsColour colour) {
    ds_pen_colour(pen, colour, 1);
    cairo_fill(pen->cr);
}

void ds_pen_box(const DsPen *pen, double x, double y, double width, double height, DsColour colour) {
    cairo_rectangle(pen->cr, x, y, width, height);
    ds_pen_fill(pen, colour);
}

static void circle(const DsPen *pen, DsPoint at, double radius) {
    cairo_new_path(pen->cr);
    cairo_arc(pen->cr, at.x, at.y, radius * pen->theme->scale, 0, 2 * G_PI);
}

void ds_pen_disc(const DsPen *pen, DsPoint at, double radius, DsColour colour) {
    circle(pen, at, radius);
    ds_pen_fill(pen, colour);
}

void ds_pen_ring(const DsPen *pen, DsPoint at, double radius, DsColour colour, double width) {
    circle(pen, at, radius);
    ds_pen_stroke(pen, colour, width, false);
}

void ds_pen_cross(const DsPen *pen, DsPoint at, double radius, DsColour colour, double width) {
    double r = radius * pen->theme->scale;
    for (int side = -1; side <= 1; side += 2) {
        cairo_move_to(pen->cr, at.x - r, at.y - side * r);
        cairo_line_to(pen->cr, at.x + r, at.y + side * r);
    }
    ds_pen_stroke(pen, colour, width, false);
}

void ds_pen_polygon(const DsPen *pen, DsPoint at, double radius, int corners, double angle, DsColour colour) {
    double r = radius * pen->theme->scale;
    cairo_new_path(pen->cr);
    for (int i = 0; i < corners; i++)
        cairo_line_to(pen->cr, at.x + r * cos(angle + 2 * G_PI * i / corners),
                      at.y + r * sin(angle + 2 * G_PI * i / corners));
    ds_pen_fill(pen, colour);
}

static void lay_out(const DsPen *pen, double size, bool bold, double width, const char *text) {
    PangoFontDescription *font = pango_font_description_new();
    pango_font_description_set_family_static(font, "Sans");
    pango_font_description_set_absolute_size(font, size * pen->theme->scale * PANGO_SCALE);
    pango_font_description_set_weight(font, bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
    pango_layout_set_font_description(pen->layout, font);
    pango_font_description_free(font);
    pango_layout_set_width(pen->layout, width > 0 ? (int)(width * PANGO_SCALE) : -1);
    pango_layout_set_text(pen->layout, text, -1);
}

static void show(const DsPen *pen, double x, double y, DsColour colour) {
    cairo_move_to(pen->cr, x, y);
    ds_pen_colour(pen, colour, 1);
    pango_cairo_show_layout(pen->cr, pen->layout);
    cairo_new_path(pen->cr);
}

double ds_pen_text(const DsPen *pen, DsPoint at, double size, DsColour colour, unsigned style, const char *text) {
    int width = 0, height = 0;
    lay_out(pen, size, style & DS_TEXT_BOLD, 0, text);
    pango_layout_get_pixel_size(pen->layout, &width, &height);
    if (style & DS_TEXT_MEASURE)
        return width;
    double x = round(at.x - (style & DS_TEXT_CENTRE  ? width / 2.0
                             : style & DS_TEXT_RIGHT ? width
                                                     : 0)),
           y = round(at.y - height / 2.0);
    if (style & DS_TEXT_HALO) {
        ds_pen_colour(pen, pen->theme->paper, 0.7);
        cairo_rectangle(pen->cr, x, y + 2, width, height - 4);
        cairo_fill(pen->cr);
    }
    show(pen, x, y, colour);
    return width;
}

void ds_pen_paragraph(const DsPen *pen, DsPoint at, double width, double size, DsColour colour, const char *text) {
    lay_out(pen, size, false, width, text);
    show(pen, at.x, at.y, colour);
}

void ds_pen_text_within(const DsPen *pen, DsPoint at, double width, double size, DsColour colour, unsigned style,
                        const char *text) {
    int height = 0;
    lay_out(pen, size, style & DS_TEXT_BOLD, MAX(width, 1), text);
    pango_layout_set_ellipsize(pen->layout, PANGO_ELLIPSIZE_END);
    pango_layout_set_single_paragraph_mode(pen->layout, TRUE);
    pango_layout_get_pixel_size(pen->layout, NULL, &height);
    show(pen, round(at.x), round(at.y - height / 2.0), colour);
    pango_layout_set_single_paragraph_mode(pen->layout, FALSE);
    pango_layout_set_ellipsize(pen->layout, PANGO_ELLIPSIZE_NONE);
}

void ds_pen_rounded(const DsPen *pen, double x, double y, double width, double height, double radius) {
    cairo_new_sub_path(pen->cr);
    cairo_arc(pen->cr, x + width - radius, y + radius, radius, -G_PI_2, 0);
    cairo_arc(pen->cr, x + width - radius, y + height - radius, radius, 0, G_PI_2);
    cairo_arc(pen->cr, x + radius, y + height - radius, radius, G_PI_2, G_PI);
    cairo_arc(pen->cr, x + radius, y + radius, radius, G_PI, 3 * G_PI_2);
    cairo_close_path(pen->cr);
}

void ds_pen_arrow(const DsPen *pen, DsPoint from, DsPoint to, DsColour colour, double width) {
    double length = hypot(to.x - from.x, to.y - from.y);
    double head = 3.5 + 1.8 * width;
    if (length < 1)
        return;
    DsPoint neck = ds_between(to, from, MIN(1, head * pen->theme->scale / length));
    ds_pen_line(pen, from, neck, colour, width, false);
    ds_pen_polygon(pen, neck, head, 3, atan2(to.y - from.y, to.x - from.x), colour);
}

DsPoint ds_pen_badge_size(const DsPen *pen, double size, const char *text) {
    double height = 1.5 * size * pen->theme->scale;
    double width = ds_pen_text(pen, (DsPoint){0}, size, pen->theme->ink, DS_TEXT_BOLD | DS_TEXT_MEASURE, text);
    return (DsPoint){MAX(height, width + 0.55 * height), height};
}

void ds_pen_badge(const DsPen *pen, DsPoint at, double size, DsColour plate, const char *text) {
    DsPoint extent = ds_pen_badge_size(pen, size, text);
    cairo_new_path(pen->cr);
    ds_pen_rounded(pen, at.x - extent.x / 2, at.y - extent.y / 2, extent.x, extent.y, extent.y / 2);
    ds_pen_fill(pen, ds_legible(pen->theme, plate));
    ds_pen_text(pen, at, size, pen->theme->paper, DS_TEXT_BOLD | DS_TEXT_CENTRE, text);
}

double ds_round_step(double rough) {
    double power = pow(10, floor(log10(rough)));
    return power * (rough >= 5 * power ? 5 : rough >= 2 * power ? 2 : 1);
}

DsDigits ds_compact(double value) {
    static const char *const suffixes[] = {"", "k", "M", "G", "T"};
    size_t suffix = 0;
    for (; fabs(value) >= (suffix ? 1000 : 10000) && suffix + 1 < G_N_ELEMENTS(suffixes); suffix++)
        value /= 1000;
    DsDigits digits = ds_brief(fabs(value) >= 100 ? round(value) : suffix ? round(value * 10) / 10 : value);
    g_strlcat(digits.text, suffixes[suffix], sizeof digits.text);
    return digits;
}

/* It ignores the target's font options, so that it wraps the same when measured and when drawn. */
static PangoLayout *layout_of(const DsTextBlock *block) {
    PangoContext *context = pango_font_map_create_context(pango_cairo_font_map_get_default());
    PangoLayout *layout = pango_layout_new(context);
    g_object_unref(context);
    PangoFontDescription *font = pango_font_description_from_string("Sans");
    pango_font_description_set_absolute_size(font, block->size * PANGO_SCALE);
    pango_layout_set_font_description(layout, font);
    pango_font_description_free(font);
    pango_layout_set_width(layout, (int)(block->width * PANGO_SCALE));
    pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
    pango_layout_set_markup(layout, block->markup, -1);
    return layout;
}

double ds_text_block_height(const DsTextBlock *block) {
    g_autoptr(PangoLayout) layout = layout_of(block);
    int height = 0;
    pango_layout_get_pixel_size(layout, NULL, &height);
    return height;
}

void ds_draw_text_block(cairo_t *cr, const DsTextBlock *block, DsPoint at, DsColour colour) {
    g_autoptr(PangoLayout) layout = layout_of(block);
    cairo_set_source_rgb(cr, colour.red, colour.green, colour.blue);
    cairo_move_to(cr, round(at.x), round(at.y));
    pango_cairo_show_layout(cr, layout);
    cairo_new_path(cr);
}
