#include "draw/pen.h"

#include <glib.h>
#include <math.h>

#include "engines/names.h"

enum { LONGEST_LINE = 400, LONGEST_PARAGRAPH = 4000 }; /* letters: more than any picture has room for */
#define TEXT_CONTRAST 4.5                              /* WCAG's least for ordinary text */

static DsColour hex(unsigned value) {
    return (DsColour){(value >> 16) / 255.0, (value >> 8 & 0xff) / 255.0, (value & 0xff) / 255.0};
}

DsTheme ds_theme(bool dark, double scale) {
    if (dark)
        return (DsTheme){hex(0x1e1e20), hex(0xf0f0f2), hex(0xa4a6ad), hex(0x3a3a3f), hex(0x78aeed),
                         hex(0xff7b72), hex(0xffb454), true,          scale};
    return (DsTheme){hex(0xffffff), hex(0x20242c), hex(0x666b75), hex(0xe2e2e4), hex(0x1c64c4),
                     hex(0xd01c2c), hex(0xb45800), false,         scale};
}

DsColour ds_mix(DsColour from, DsColour to, double share) {
    return (DsColour){from.red + share * (to.red - from.red), from.green + share * (to.green - from.green),
                      from.blue + share * (to.blue - from.blue)};
}

static double linear(double channel) {
    return channel <= 0.04045 ? channel / 12.92 : pow((channel + 0.055) / 1.055, 2.4);
}

/* As WCAG 2 defines it. */
double ds_contrast(DsColour a, DsColour b) {
    double first = 0.2126 * linear(a.red) + 0.7152 * linear(a.green) + 0.0722 * linear(a.blue) + 0.05;
    double second = 0.2126 * linear(b.red) + 0.7152 * linear(b.green) + 0.0722 * linear(b.blue) + 0.05;
    return MAX(first, second) / MIN(first, second);
}

DsColour ds_legible(const DsTheme *theme, DsColour colour) {
    while (ds_contrast(colour, theme->paper) < TEXT_CONTRAST)
        colour = ds_mix(colour, hex(theme->dark ? 0xffffff : 0), 0.05);
    return colour;
}

char *ds_bold_markup(DsColour colour, const char *text, int length) {
    g_autofree char *escaped = g_markup_escape_text(text, length);
    return g_strdup_printf("<span weight='bold' alpha='100%%' color='#%02x%02x%02x'>%s</span>", (int)(255 * colour.red),
                           (int)(255 * colour.green), (int)(255 * colour.blue), escaped);
}

enum { BLUE, ORANGE, GREEN, MAGENTA, CYAN, VIOLET, OLIVE, CRIMSON };

DsColour ds_hue(const DsTheme *theme, int index) {
    static const unsigned on_light[DS_N_HUES] = {0x1a66c2, 0xe8740c, 0x0b9663, 0xc63a9e,
                                                 0x14aecb, 0x6c3cc4, 0x9c9c00, 0xa3203a};
    static const unsigned on_dark[DS_N_HUES] = {0x559cf5, 0xf9963c, 0x35c98d, 0xec7cc8,
                                                0x55d8ec, 0xa98af5, 0xd2d24a, 0xee6070};
    return hex((theme->dark ? on_dark : on_light)[index % DS_N_HUES]);
}

double ds_hue_likeness(int a, int b) {
    static const int alike[][2] = {{BLUE, CYAN},       {BLUE, VIOLET},    {ORANGE, OLIVE},
                                   {ORANGE, CRIMSON},  {GREEN, OLIVE},    {GREEN, CYAN},
                                   {MAGENTA, CRIMSON}, {MAGENTA, VIOLET}, {GREEN, CRIMSON}};
    for (size_t i = 0; i < G_N_ELEMENTS(alike); i++)
        if (MIN(a, b) == alike[i][0] && MAX(a, b) == alike[i][1])
            return 0.2;
    return a == b;
}

DsColour ds_shade(const DsTheme *theme, int hue, int shade) {
    static const double toward_white[DS_N_SHADES] = {0, -0.38, 0.42};
    double share = toward_white[shade] * (theme->dark ? (toward_white[shade] < 0 ? 0.8 : 1.35) : 1);
    return ds_mix(ds_hue(theme, hue), hex(share > 0 ? 0xffffff : 0), fabs(share));
}

DsColour ds_role_colour(const DsTheme *theme, int number) {
    return ds_hue(theme, number - 1);
}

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

static void lay_out(const DsPen *pen, double size, bool bold, double width, bool wraps, const char *text) {
    PangoFontDescription *font = pango_font_description_new();
    pango_font_description_set_family_static(font, "Sans");
    pango_font_description_set_absolute_size(font, size * pen->theme->scale * PANGO_SCALE);
    pango_font_description_set_weight(font, bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
    pango_layout_set_font_description(pen->layout, font);
    pango_font_description_free(font);
    pango_layout_set_width(pen->layout, width > 0 ? (int)(width * PANGO_SCALE) : -1);
    g_autofree char *shown = ds_shorten(text, wraps ? LONGEST_PARAGRAPH : LONGEST_LINE);
    g_autofree char *drawable = ds_text_drawable(shown);
    pango_layout_set_text(pen->layout, drawable, -1);
}

static void show(const DsPen *pen, double x, double y, DsColour colour) {
    cairo_move_to(pen->cr, x, y);
    ds_pen_colour(pen, colour, 1);
    pango_cairo_show_layout(pen->cr, pen->layout);
    cairo_new_path(pen->cr);
}

double ds_pen_text(const DsPen *pen, DsPoint at, double size, DsColour colour, unsigned style, const char *text) {
    int width = 0, height = 0;
    lay_out(pen, size, style & DS_TEXT_BOLD, 0, false, text);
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
    lay_out(pen, size, false, width, true, text);
    show(pen, at.x, at.y, colour);
}

void ds_pen_text_within(const DsPen *pen, DsPoint at, double width, double size, DsColour colour, unsigned style,
                        const char *text) {
    int height = 0;
    lay_out(pen, size, style & DS_TEXT_BOLD, MAX(width, 1), false, text);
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
    g_autofree char *drawable = ds_text_drawable(block->markup);
    pango_layout_set_markup(layout, drawable, -1);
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

void ds_enter_box(cairo_t *cr, double x, double y, double width, double height) {
    cairo_save(cr);
    cairo_translate(cr, x, y);
    cairo_rectangle(cr, 0, 0, width, height);
    cairo_clip(cr);
}
