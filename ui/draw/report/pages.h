/* Text and tables that flow down the A4 pages of a PDF. Sizes are in points. */
#pragma once

#include "draw/pen.h"

enum { DS_PAGE_MARGIN = 48, DS_PAGE_WIDTH = 499 /* between the margins */, DS_MOST_PAGE_COLUMNS = 8 };
#define DS_BODY_SIZE 9.0
#define DS_SMALL_SIZE 8.0

typedef struct {
    const char *title;
    double width; /* 0 to share what the others leave */
    bool is_number;
} DsPageColumn;

typedef struct {
    GByteArray *bytes;
    cairo_surface_t *surface;
    DsTheme theme;
    DsPen pen;
    const char *title; /* at the foot of each page */
    int number;
    double y; /* where the next thing goes */
    /* The table in progress, whose headings each new page repeats. */
    DsPageColumn columns[DS_MOST_PAGE_COLUMNS];
    int n_columns;
    PangoLayout *cells[DS_MOST_PAGE_COLUMNS];
} DsPages;

typedef struct {
    double size;
    DsColour colour;
    unsigned style; /* DS_TEXT_BOLD, DS_TEXT_RIGHT and DS_TEXT_MEASURE count */
} DsType;

void ds_pages_begin(DsPages *pages, const char *title);
bool ds_pages_save(DsPages *pages, const char *path, GError **error);

/* How much is left of the page. */
double ds_pages_room(const DsPages *pages);
/* Turns the page unless this much is left of it. Returns whether it did. */
bool ds_pages_need(DsPages *pages, double height);
/* Plain text, wrapped, from its top left corner; `x` is from the margin. Returns its height. */
double ds_pages_text(DsPages *pages, DsPoint at, double width, DsType type, const char *text);
/* These move down the page. A heading is also a bookmark, and has at least `room` under it. */
void ds_pages_paragraph(DsPages *pages, DsType type, const char *text);
/* Text of any length, with its own line breaks. It is never cut short, and may go on over several pages. */
void ds_pages_prose(DsPages *pages, DsType type, double indent, const char *text);
void ds_pages_heading(DsPages *pages, const char *text, double room);

/* Until cairo_restore, drawing in the screen's pixels lands in a box across the page. Returns its size in pixels. */
DsPoint ds_pages_enter_picture(DsPages *pages, double height);

/* Columns with no title are left out, here and in the rows. */
void ds_pages_begin_table(DsPages *pages, const DsPageColumn *columns, int count);
/* Turns the page unless the row fits, with `more` under it. Returns whether it did. */
bool ds_pages_need_row(DsPages *pages, const char *const *cells, double more);
/* Returns the height of the middle of its first line. */
double ds_pages_row(DsPages *pages, DsColour colour, unsigned style, const char *const *cells);
/* Where a column starts, from the paper's edge. */
double ds_pages_column_x(const DsPages *pages, int column);
void ds_pages_end_table(DsPages *pages);
