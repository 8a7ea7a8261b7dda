#include "io/sheets/workbook/ods.h"

#include "io/sheets/workbook/filling.h"
#include "io/text/measures.h"
#include "io/text/text.h"

typedef enum { OUTSIDE, WORDS, NUMBER, SETTLED } CellKind;

typedef struct {
    GPtrArray *sheets;
    DsSheet *sheet; /* NULL between tables */
    int skipped;    /* the depth inside a comment or drawing, whose text is not the cell's */
    int paragraph;  /* the depth inside a paragraph */
    int line, row_repeats, column, repeats;
    bool hidden_row, unsaved_formula;
    CellKind cell;
    GString *text;  /* as the cell shows it */
    GString *value; /* of a number */
    GArray *merges;
    /* A sheet is hidden by its style, and the styles come first. */
    GString *style;
    GHashTable *hiding_styles;
} Reader;

bool ds_ods_recognise(const DsPackage *package) {
    return ds_package_has(package, "content.xml");
}

static bool is_cell(const char *name) {
    return g_str_equal(name, "table-cell") || g_str_equal(name, "covered-table-cell");
}

static bool is_aside(const char *name) {
    return g_str_equal(name, "annotation") || g_str_equal(name, "shapes") || g_str_equal(name, "frame") ||
           g_str_equal(name, "custom-shape") || g_str_equal(name, "dde-links") || g_str_equal(name, "tracked-changes");
}

static int add_up_to_most(int a, int b) {
    return (int)MIN((gint64)a + b, G_MAXINT);
}

/* Of a duration like "PT08H30M00S". */
static double seconds_in(const char *duration) {
    double seconds = 0;
    for (const char *at = duration; (at = strpbrk(at, "0123456789"));) {
        char *unit = NULL;
        double count = g_ascii_strtod(at, &unit);
        seconds += count * (*unit == 'D' ? 24 * 3600 : *unit == 'H' ? 3600 : *unit == 'M' ? 60 : 1);
        at = unit;
    }
    return *duration == '-' ? -seconds : seconds;
}

static void begin_cell(Reader *reader, DsXmlElement *element) {
    const char *value = NULL;
    reader->cell = SETTLED;
    reader->unsaved_formula = ds_xml_attribute(element, "formula") && !ds_xml_attribute(element, "value-type");
    if ((value = ds_xml_attribute(element, "time-value"))) {
        ds_workbook_write_time(reader->text, seconds_in(value));
    } else if ((value = ds_xml_attribute(element, "date-value")) ||
               (value = ds_xml_attribute(element, "boolean-value"))) {
        g_string_assign(reader->text, value);
    } else if (g_strcmp0(ds_xml_attribute(element, "value-type"), "string") != 0 &&
               (value = ds_xml_attribute(element, "value"))) {
        g_string_assign(reader->value, value);
        g_string_truncate(reader->text, 0);
        reader->cell = NUMBER;
    } else {
        g_string_truncate(reader->text, 0);
        reader->cell = WORDS;
    }
}

static bool read_repeats(DsXmlElement *element, const char *name, int *repeats, GError **error) {
    *repeats = ds_xml_count(element, name, 1);
    return *repeats > 0 || ds_fail(error, 0, _("the workbook is damaged (%s)"), name);
}

static void start_inside_cell(Reader *reader, const char *name) {
    bool paragraph = g_str_equal(name, "p");
    reader->paragraph += paragraph;
    if (reader->cell != WORDS)
        return;
    if ((paragraph && reader->text->len > 0) || g_str_equal(name, "line-break"))
        g_string_append_c(reader->text, '\n');
    else if (g_str_equal(name, "s") || g_str_equal(name, "tab"))
        g_string_append_c(reader->text, ' ');
}

static bool on_start(void *data, const char *name, DsXmlElement *element, GError **error) {
    Reader *reader = data;
    if (reader->skipped > 0 || is_aside(name) || (reader->sheet && g_str_equal(name, "table"))) {
        reader->skipped++;
    } else if (reader->cell != OUTSIDE) {
        start_inside_cell(reader, name);
    } else if (g_str_equal(name, "table")) {
        reader->line = 1;
        reader->sheet = ds_workbook_add_sheet(reader->sheets, ds_xml_attribute(element, "name"), error);
        const char *style = ds_xml_attribute(element, "style-name");
        if (reader->sheet)
            reader->sheet->hidden = style && g_hash_table_contains(reader->hiding_styles, style);
        return reader->sheet;
    } else if (g_str_equal(name, "style")) {
        const char *style = ds_xml_attribute(element, "name");
        g_string_assign(reader->style, style ? style : "");
    } else if (g_str_equal(name, "table-properties") && g_strcmp0(ds_xml_attribute(element, "display"), "false") == 0) {
        g_hash_table_add(reader->hiding_styles, g_strdup(reader->style->str));
    } else if (reader->sheet && g_str_equal(name, "table-row")) {
        const char *visibility = ds_xml_attribute(element, "visibility");
        reader->hidden_row = visibility && !g_str_equal(visibility, "visible");
        reader->column = 0;
        return read_repeats(element, "number-rows-repeated", &reader->row_repeats, error);
    } else if (reader->sheet && is_cell(name)) {
        begin_cell(reader, element);
        int rows = ds_xml_count(element, "number-rows-spanned", 1);
        if (rows > 1)
            g_array_append_vals(reader->merges,
                                &(DsMerge){reader->column, reader->line, add_up_to_most(reader->line, rows - 1)}, 1);
        return read_repeats(element, "number-columns-repeated", &reader->repeats, error);
    }
    return true;
}

static const char *units_shown(GString *text, DsMeasure *measure) {
    if (!text->str[strspn(text->str, "0123456789.,-")] || !g_utf8_validate(text->str, -1, NULL))
        return "";
    return ds_measure_split(ds_text_clean(text->str), measure) && measure->factor == 1 ? g_strstrip(measure->units)
                                                                                       : "";
}

static bool end_cell(Reader *reader, GError **error) {
    int column = reader->column;
    bool exact = reader->cell == NUMBER;
    reader->column = add_up_to_most(column, reader->repeats);
    reader->cell = OUTSIDE;
    reader->paragraph = 0;
    if (reader->unsaved_formula && !exact && reader->text->len == 0)
        g_string_assign(reader->text, DS_UNSAVED_FORMULA);
    DsMeasure shown;
    if (exact)
        return ds_workbook_put_number(reader->sheet, column, reader->repeats, reader->value,
                                      units_shown(reader->text, &shown), error);
    return ds_workbook_put_text(reader->sheet, column, reader->repeats, reader->text, error);
}

static bool end_row(Reader *reader, GError **error) {
    int line = reader->line;
    int height = ds_sheet_height(reader->sheet);
    reader->line = add_up_to_most(line, reader->row_repeats);
    bool ok = ds_sheet_end_row(reader->sheet, line, reader->row_repeats, G_MAXINT, error);
    if (reader->hidden_row)
        reader->sheet->hidden_rows += ds_sheet_height(reader->sheet) - height;
    return ok;
}

static bool on_end(void *data, const char *name, GError **error) {
    Reader *reader = data;
    if (reader->skipped > 0)
        reader->skipped--;
    else if (reader->cell != OUTSIDE && is_cell(name))
        return end_cell(reader, error);
    else if (reader->cell != OUTSIDE)
        reader->paragraph -= g_str_equal(name, "p");
    else if (reader->sheet && g_str_equal(name, "table-row"))
        return end_row(reader, error);
    else if (reader->sheet && g_str_equal(name, "table"))
        ds_workbook_fill_merges(g_steal_pointer(&reader->sheet), reader->merges);
    return true;
}

static void on_text(void *data, const char *text, int length) {
    Reader *reader = data;
    if ((reader->cell == WORDS || reader->cell == NUMBER) && reader->paragraph > 0 && reader->skipped == 0)
        g_string_append_len(reader->text, text, length);
}

bool ds_ods_read(DsPackage *package, GPtrArray *sheets, GError **error) {
    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(GString) value = g_string_new(NULL);
    g_autoptr(GArray) merges = g_array_new(FALSE, FALSE, sizeof(DsMerge));
    g_autoptr(GString) style = g_string_new(NULL);
    g_autoptr(GHashTable) hiding_styles = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    Reader reader = {.sheets = sheets,
                     .text = text,
                     .value = value,
                     .merges = merges,
                     .style = style,
                     .hiding_styles = hiding_styles};
    return ds_package_read(package, "content.xml", &(DsXmlHandlers){on_start, on_end, on_text}, &reader, error);
}
