#include "draw/report/pages.h"

#include <cairo-pdf.h>

#include "io/file.h"

enum { PAPER_WIDTH = 595, PAPER_HEIGHT = 842, BOTTOM = PAPER_HEIGHT - 56, FOOT = PAPER_HEIGHT - 38 };
enum { HEADING_SIZE = 13, GAP = 6, SECTION_GAP = 16, CELL_PADDING = 4, PAGE_NUMBER_WIDTH = 80 };
/* Text is cut short at this many times its size, so that no row or paragraph outgrows a page. */
enum { TALLEST_TEXT = 16 };
#define ROW_PADDING 2.2
#define POINTS_PER_PIXEL 0.7

static cairo_status_t collect(void *bytes, const unsigned char *data, unsigned length) {
    g_byte_array_append(bytes, data, length);
    return CAIRO_STATUS_SUCCESS;
}

static PangoLayout *layout_new(cairo_t *cr) {
    PangoLayout *layout = pango_cairo_create_layout(cr);
    pango_context_set_round_glyph_positions(pango_layout_get_context(layout), FALSE);
    /* A name in Arabic or Hebrew stays in its column's place, and does not turn its sentence round. */
    pango_layout_set_auto_dir(layout, FALSE);
    pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
    pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_END);
    PangoAttrList *attributes = pango_attr_list_new();
    /* So that what is searched for or copied is what was written. */
    pango_attr_list_insert(attributes, pango_attr_insert_hyphens_new(FALSE));
    pango_attr_list_insert(attributes, pango_attr_font_features_new("liga off"));
    pango_layout_set_attributes(layout, attributes);
    pango_attr_list_unref(attributes);
    return layout;
}

static double lay_out(PangoLayout *layout, double width, DsType type, const char *text) {
    PangoFontDescription *font = pango_font_description_from_string(type.style & DS_TEXT_BOLD ? "Sans Bold" : "Sans");
    g_autofree char *line = g_strdelimit(ds_text_drawable(text), "\r\n\t", ' ');
    int height = 0;
    pango_font_description_set_absolute_size(font, type.size * PANGO_SCALE);
    pango_layout_set_font_description(layout, font);
    pango_font_description_free(font);
    pango_layout_set_width(layout, pango_units_from_double(width));
    pango_layout_set_height(layout, pango_units_from_double(TALLEST_TEXT * type.size));
    pango_layout_set_alignment(layout, type.style & DS_TEXT_RIGHT ? PANGO_ALIGN_RIGHT : PANGO_ALIGN_LEFT);
    pango_layout_set_text(layout, line, -1);
    pango_layout_get_size(layout, NULL, &height);
    return pango_units_to_double(height);
}

static void show(const DsPages *pages, PangoLayout *layout, DsPoint at, DsColour colour) {
    cairo_move_to(pages->pen.cr, at.x, at.y);
    ds_pen_colour(&pages->pen, colour, 1);
    pango_cairo_show_layout(pages->pen.cr, layout);
    cairo_new_path(pages->pen.cr);
}

double ds_pages_text(DsPages *pages, DsPoint at, double width, DsType type, const char *text) {
    double height = lay_out(pages->pen.layout, width, type, text);
    if (!(type.style & DS_TEXT_MEASURE))
        show(pages, pages->pen.layout, (DsPoint){DS_PAGE_MARGIN + at.x, at.y}, type.colour);
    return height;
}

static void draw_rule(const DsPages *pages, double y, DsColour colour) {
    ds_pen_line(&pages->pen, (DsPoint){DS_PAGE_MARGIN, y}, (DsPoint){DS_PAGE_MARGIN + DS_PAGE_WIDTH, y}, colour, 0.5,
                false);
}

static void end_page(DsPages *pages) {
    DsType type = {DS_SMALL_SIZE, pages->theme.muted, DS_TEXT_RIGHT};
    double title_width = DS_PAGE_WIDTH - PAGE_NUMBER_WIDTH;
    g_autofree char *number = g_strdup_printf(_("Page %d"), ++pages->number);
    ds_pages_text(pages, (DsPoint){title_width, FOOT}, PAGE_NUMBER_WIDTH, type, number);
    lay_out(pages->pen.layout, title_width, (DsType){DS_SMALL_SIZE}, pages->title);
    pango_layout_set_height(pages->pen.layout, -1);
    show(pages, pages->pen.layout, (DsPoint){DS_PAGE_MARGIN, FOOT}, type.colour);
    cairo_show_page(pages->pen.cr);
    pages->y = DS_PAGE_MARGIN;
}

void ds_pages_begin(DsPages *pages, const char *title) {
    g_autofree char *valid_title = ds_text_drawable(title);
    *pages = (DsPages){.bytes = g_byte_array_new(), .theme = ds_theme(false, 1), .title = title, .y = DS_PAGE_MARGIN};
    pages->surface = cairo_pdf_surface_create_for_stream(collect, pages->bytes, PAPER_WIDTH, PAPER_HEIGHT);
    cairo_pdf_surface_set_metadata(pages->surface, CAIRO_PDF_METADATA_TITLE, valid_title);
    cairo_pdf_surface_set_metadata(pages->surface, CAIRO_PDF_METADATA_CREATOR, "Depotscope " DS_VERSION);
    cairo_t *cr = cairo_create(pages->surface);
    pages->pen = (DsPen){cr, &pages->theme, layout_new(cr)};
    for (int i = 0; i < DS_MOST_PAGE_COLUMNS; i++)
        pages->cells[i] = layout_new(cr);
}

bool ds_pages_save(DsPages *pages, const char *path, GError **error) {
    end_page(pages);
    cairo_status_t status = cairo_status(pages->pen.cr);
    for (int i = 0; i < DS_MOST_PAGE_COLUMNS; i++)
        g_object_unref(pages->cells[i]);
    ds_pen_clear(&pages->pen);
    cairo_destroy(pages->pen.cr);
    cairo_surface_finish(pages->surface);
    status = status == CAIRO_STATUS_SUCCESS ? cairo_surface_status(pages->surface) : status;
    cairo_surface_destroy(pages->surface);
    g_autoptr(GByteArray) bytes = pages->bytes;
    if (status == CAIRO_STATUS_SUCCESS)
        return ds_file_write(path, (const char *)bytes->data, bytes->len, error);
    ds_fail(error, 0, _("cannot be saved: %s"), cairo_status_to_string(status));
    return ds_file_blame(error, path);
}

static void draw_headings(DsPages *pages) {
    double tallest = 0;
    for (int i = 0; i < pages->n_columns; i++) {
        const DsPageColumn *column = &pages->columns[i];
        DsType type = {DS_SMALL_SIZE - 0.5, pages->theme.muted, column->is_number ? DS_TEXT_RIGHT : 0};
        DsPoint at = {ds_pages_column_x(pages, i) - DS_PAGE_MARGIN + CELL_PADDING, pages->y};
        if (column->title)
            tallest = fmax(tallest, ds_pages_text(pages, at, column->width - 2 * CELL_PADDING, type, column->title));
    }
    pages->y += tallest + ROW_PADDING;
    draw_rule(pages, pages->y, pages->theme.muted);
}

double ds_pages_room(const DsPages *pages) {
    return BOTTOM - pages->y;
}

bool ds_pages_need(DsPages *pages, double height) {
    if (pages->y + height <= BOTTOM)
        return false;
    end_page(pages);
    if (pages->n_columns > 0)
        draw_headings(pages);
    return true;
}

void ds_pages_paragraph(DsPages *pages, DsType type, const char *text) {
    if (!*text)
        return;
    ds_pages_need(pages, lay_out(pages->pen.layout, DS_PAGE_WIDTH, type, text));
    pages->y += ds_pages_text(pages, (DsPoint){0, pages->y}, DS_PAGE_WIDTH, type, text) + GAP;
}

void ds_pages_prose(DsPages *pages, DsType type, double indent, const char *text) {
    /* It has a layout of its own, since turning the page uses the pen's. */
    g_autoptr(PangoLayout) layout = layout_new(pages->pen.cr);
    g_autofree char *drawable = ds_text_drawable(text);
    double line_height = lay_out(layout, DS_PAGE_WIDTH - indent, type, "");
    pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_NONE);
    pango_layout_set_text(layout, drawable, -1);
    for (const GSList *line = pango_layout_get_lines_readonly(layout); line; line = line->next) {
        ds_pages_need(pages, line_height);
        cairo_move_to(pages->pen.cr, DS_PAGE_MARGIN + indent, pages->y + type.size);
        ds_pen_colour(&pages->pen, type.colour, 1);
        pango_cairo_show_layout_line(pages->pen.cr, line->data);
        cairo_new_path(pages->pen.cr);
        pages->y += line_height;
    }
    pages->y += GAP / 2.0;
}

void ds_pages_heading(DsPages *pages, const char *text, double room) {
    pages->y += SECTION_GAP;
    ds_pages_need(pages, HEADING_SIZE + 2 * GAP + room);
    g_autofree char *place = g_strdup_printf("page=%d pos=[0 %d]", pages->number + 1, (int)pages->y);
    g_autofree char *bookmark = ds_text_drawable(text);
    cairo_pdf_surface_add_outline(pages->surface, CAIRO_PDF_OUTLINE_ROOT, bookmark, place, 0);
    ds_pages_paragraph(pages, (DsType){HEADING_SIZE, pages->theme.accent, DS_TEXT_BOLD}, text);
}

DsPoint ds_pages_enter_picture(DsPages *pages, double height) {
    cairo_t *cr = pages->pen.cr;
    ds_pages_need(pages, height);
    cairo_save(cr);
    cairo_translate(cr, DS_PAGE_MARGIN, pages->y);
    cairo_rectangle(cr, 0, 0, DS_PAGE_WIDTH, height);
    cairo_clip(cr);
    cairo_scale(cr, POINTS_PER_PIXEL, POINTS_PER_PIXEL);
    pages->y += height + GAP;
    return (DsPoint){DS_PAGE_WIDTH / POINTS_PER_PIXEL, height / POINTS_PER_PIXEL};
}

void ds_pages_begin_table(DsPages *pages, const DsPageColumn *columns, int count) {
    enum { FIRST_ROWS = 50 };
    double spare = DS_PAGE_WIDTH;
    int sharing = 0;
    for (int i = 0; i < count; i++) {
        spare -= columns[i].title ? columns[i].width : 0;
        sharing += columns[i].title && columns[i].width == 0;
    }
    ds_pages_need(pages, FIRST_ROWS);
    for (int i = 0; i < count; i++) {
        pages->columns[i] = columns[i];
        pages->columns[i].width = !columns[i].title ? 0 : columns[i].width > 0 ? columns[i].width : spare / sharing;
    }
    pages->n_columns = count;
    draw_headings(pages);
}

double ds_pages_column_x(const DsPages *pages, int column) {
    double x = DS_PAGE_MARGIN;
    for (int i = 0; i < column; i++)
        x += pages->columns[i].width;
    return x;
}

/* A long number gets smaller type rather than a second line. Returns the row's height. */
static double lay_out_row(DsPages *pages, unsigned style, const char *const *cells) {
    enum { SMALLEST = 4 };
    double tallest = 0;
    for (int i = 0; i < pages->n_columns; i++) {
        const DsPageColumn *column = &pages->columns[i];
        DsType type = {DS_SMALL_SIZE, .style = style | (column->is_number ? DS_TEXT_RIGHT : 0)};
        if (!column->title)
            continue;
        double height = lay_out(pages->cells[i], column->width - 2 * CELL_PADDING, type, cells[i]);
        while (column->is_number && pango_layout_is_wrapped(pages->cells[i]) && --type.size >= SMALLEST)
            height = lay_out(pages->cells[i], column->width - 2 * CELL_PADDING, type, cells[i]);
        tallest = fmax(tallest, height);
    }
    return tallest + 2 * ROW_PADDING;
}

bool ds_pages_need_row(DsPages *pages, const char *const *cells, double more) {
    bool surely_fits = pages->y + (TALLEST_TEXT + 1) * DS_SMALL_SIZE + more <= BOTTOM;
    return !surely_fits && ds_pages_need(pages, lay_out_row(pages, 0, cells) + more);
}

double ds_pages_row(DsPages *pages, DsColour colour, unsigned style, const char *const *cells) {
    double height = lay_out_row(pages, style, cells);
    ds_pages_need(pages, height);
    double top = pages->y + ROW_PADDING;
    for (int i = 0; i < pages->n_columns; i++)
        if (pages->columns[i].title)
            show(pages, pages->cells[i], (DsPoint){ds_pages_column_x(pages, i) + CELL_PADDING, top}, colour);
    pages->y += height;
    draw_rule(pages, pages->y, pages->theme.rule);
    return top + 0.6 * DS_SMALL_SIZE;
}

void ds_pages_end_table(DsPages *pages) {
    pages->n_columns = 0;
    pages->y += 2 * GAP;
}
