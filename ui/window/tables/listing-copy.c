#include "io/text/csv.h"
#include "window/tables/listing-text.h"

/* Excel reads the style, and LibreOffice the attribute. */
#define TEXT_CELL "<td style='mso-number-format:\"\\@\"' sdnum=\"1033;0;@\">%s</td>"
#define NUMBER_CELL "<td x:num=\"%s\" sdval=\"%s\">%.15g</td>"

/* Row -1 has the headings. NULL for a cell with a number. */
static char *text_at(const DsListing *listing, int row, DsCell cell) {
    if (row < 0)
        return ds_listing_title(listing, cell);
    if (ds_cell_is_text(cell))
        return ds_listing_text(listing, listing->items[row], cell);
    return isfinite(ds_listing_value(listing, listing->items[row], cell)) ? NULL : g_strdup("");
}

char *ds_listing_as_text(const DsListing *listing, bool has_headings) {
    GString *out = g_string_new(NULL);
    for (int row = has_headings ? -1 : 0; row < listing->n_rows; row++)
        for (int column = 0; column < listing->n_columns; column++) {
            DsCell cell = listing->columns[column];
            char end = column + 1 < listing->n_columns ? '\t' : '\n';
            g_autofree char *text = text_at(listing, row, cell);
            if (text)
                ds_csv_put_text(out, text, end);
            else
                g_string_append_printf(out, "%.15g%c", ds_listing_value(listing, listing->items[row], cell), end);
        }
    return g_string_free(out, FALSE);
}

static void put_html_cell(GString *out, const DsListing *listing, int row, DsCell cell) {
    g_autofree char *text = text_at(listing, row, cell);
    if (text) {
        g_autofree char *escaped = g_markup_escape_text(text, -1);
        g_string_append_printf(out, *text ? TEXT_CELL : "<td>%s</td>", escaped);
        return;
    }
    double value = ds_listing_value(listing, listing->items[row], cell);
    DsDigits digits = ds_exact(value);
    g_string_append_printf(out, NUMBER_CELL, digits.text, digits.text, value);
}

char *ds_listing_as_html(const DsListing *listing, bool has_headings) {
    GString *out =
        g_string_new("<html xmlns:x=\"urn:schemas-microsoft-com:office:excel\"><head><meta "
                     "http-equiv=\"content-type\" content=\"text/html; charset=utf-8\"/></head><body><table>\n");
    for (int row = has_headings ? -1 : 0; row < listing->n_rows; row++) {
        g_string_append(out, "<tr>");
        for (int column = 0; column < listing->n_columns; column++)
            put_html_cell(out, listing, row, listing->columns[column]);
        g_string_append(out, "</tr>\n");
    }
    g_string_append(out, "</table></body></html>\n");
    return g_string_free(out, FALSE);
}
