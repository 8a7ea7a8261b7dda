#include "io/sheets/workbook/xlsx-cells.h"

#include "io/sheets/workbook/filling.h"
#include "io/sheets/workbook/xlsx-styles.h"

enum { MOST_COLUMNS = 16384, SECONDS_A_DAY = 24 * 3600 };
/* Excel counts days from 30 December 1899, which is this day in GDate's count, and goes up to the year 9999. */
enum { DAY_ZERO = 693594, LAST_DAY = 2958465, DAYS_TO_1904 = 1462 };

typedef enum { NUMBER, SHARED, BOOLEAN, ISO_DATE, WORDS } CellKind;

typedef struct {
    DsXlsxShared *shared;
    DsSheet *sheet; /* NULL while reading the shared strings */
    GString *text;
    bool collecting, phonetic;
    int line, column;
    bool hidden_row;
    CellKind kind;
    DsCellStyle style;
    GArray *merges;
    bool has_formula, has_value;
} Reader;

/* Of a reference like "AB12", from 0. */
static int column_of(const char *reference) {
    int column = 0;
    for (; g_ascii_isalpha(*reference) && column <= MOST_COLUMNS; reference++)
        column = 26 * column + g_ascii_toupper(*reference) - 'A' + 1;
    return column - 1;
}

static bool begin_cell(Reader *reader, DsXmlElement *element, GError **error) {
    const char *reference = ds_xml_attribute(element, "r");
    reader->column = reference ? column_of(reference) : reader->column + 1;
    int style = ds_xml_count(element, "s", 0);
    const GArray *styles = reader->shared->styles;
    reader->style =
        style >= 0 && (guint)style < styles->len ? g_array_index(styles, DsCellStyle, style) : (DsCellStyle){0};
    const char *type = ds_xml_attribute(element, "t");
    if (!type || g_str_equal(type, "n"))
        reader->kind = NUMBER;
    else
        reader->kind = g_str_equal(type, "s")   ? SHARED
                       : g_str_equal(type, "b") ? BOOLEAN
                       : g_str_equal(type, "d") ? ISO_DATE
                                                : WORDS;
    reader->has_formula = reader->has_value = false;
    g_string_truncate(reader->text, 0);
    return (reader->column >= 0 && reader->column < MOST_COLUMNS) ||
           ds_fail(error, reader->line, _("the workbook is damaged (%s)"), _("a cell is outside the sheet"));
}

static int line_of(const char *reference) {
    return (int)MIN(g_ascii_strtoull(reference + strcspn(reference, "0123456789"), NULL, 10), G_MAXINT);
}

/* Of a range like "D2:D3". */
static void note_merge(Reader *reader, const char *range) {
    const char *end = range ? strchr(range, ':') : NULL;
    if (end && line_of(end) > line_of(range))
        g_array_append_vals(reader->merges, &(DsMerge){column_of(range), line_of(range), line_of(end)}, 1);
}

static bool on_start(void *data, const char *name, DsXmlElement *element, GError **error) {
    Reader *reader = data;
    if (g_str_equal(name, "c"))
        return begin_cell(reader, element, error);
    if (g_str_equal(name, "v") || g_str_equal(name, "t")) {
        reader->collecting = !reader->phonetic;
        reader->has_value = true;
    } else if (g_str_equal(name, "f")) {
        reader->has_formula = true;
    } else if (g_str_equal(name, "mergeCell")) {
        note_merge(reader, ds_xml_attribute(element, "ref"));
    } else if (g_str_equal(name, "rPh")) {
        reader->phonetic = true;
    } else if (g_str_equal(name, "si")) {
        g_string_truncate(reader->text, 0);
    } else if (g_str_equal(name, "row")) {
        int line = ds_xml_count(element, "r", -1);
        const char *hidden = ds_xml_attribute(element, "hidden");
        reader->line = line > 0 ? line : reader->line + (reader->line < G_MAXINT);
        reader->hidden_row = hidden && (*hidden == '1' || *hidden == 't');
        reader->column = -1;
    }
    return true;
}

/* The code unit of an escape like _x00E3_, or 0. */
static gunichar2 escape_at(const char *text) {
    bool is_escape = g_str_has_prefix(text, "_x") && strspn(text + 2, "0123456789abcdefABCDEF") == 4 && text[6] == '_';
    return is_escape ? (gunichar2)g_ascii_strtoull(text + 2, NULL, 16) : 0;
}

/* Any character may be written as such an escape, or as two for one past U+FFFF. None takes more bytes in UTF-8. */
static void unescape(GString *text) {
    const size_t length = strlen("_x0000_");
    char *out = text->str;
    for (const char *in = text->str; *in;) {
        const gunichar2 units[] = {escape_at(in), escape_at(in) ? escape_at(in + length) : 0};
        glong count = g_unichar_type(units[0]) == G_UNICODE_SURROGATE ? 2 : 1;
        g_autofree char *character = units[0] ? g_utf16_to_utf8(units, count, NULL, NULL, NULL) : NULL;
        if (character && *character) {
            out += g_unichar_to_utf8(g_utf8_get_char(character), out);
            in += count * length;
        } else {
            *out++ = *in++;
        }
    }
    g_string_truncate(text, (gsize)(out - text->str));
}

/* "2026-03-04T00:00:00" or "00:15:00.000". A time may come with the date that its workbook counts from. */
static void rewrite_iso_date(GString *text, DsShownAs shown_as) {
    const char *clock = strchr(text->str, 'T') ? strchr(text->str, 'T') + 1 : text->str;
    if (clock != text->str && clock != text->str + 1 && shown_as != DS_SHOWN_AS_TIME) {
        g_string_truncate(text, (gsize)(clock - 1 - text->str));
        return;
    }
    g_auto(GStrv) parts = g_strsplit(clock, ":", 3);
    if (g_strv_length(parts) == 3)
        ds_workbook_write_time(text, 3600 * g_ascii_strtod(parts[0], NULL) + 60 * g_ascii_strtod(parts[1], NULL) +
                                         g_ascii_strtod(parts[2], NULL));
}

static void write_date(GString *text, double day) {
    GDate date = {0};
    g_date_set_julian(&date, DAY_ZERO + (guint32)(day >= 0 && day <= LAST_DAY ? day : 0));
    g_string_printf(text, "%04d-%02d-%02d", g_date_get_year(&date), g_date_get_month(&date), g_date_get_day(&date));
}

static bool end_cell(Reader *reader, GError **error) {
    GString *text = reader->text;
    guint64 index = 0;
    if (reader->has_formula && reader->shared->awaits_calculation && g_str_equal(text->str, "0")) {
        /* Programs that write formulas without working them out put 0 for each result. */
        g_string_assign(text, DS_UNSAVED_FORMULA);
    } else if (text->len == 0) {
        /* A formula's result may be an empty text, but not an empty number. */
        if (reader->has_formula && (!reader->has_value || reader->kind == NUMBER))
            g_string_assign(text, DS_UNSAVED_FORMULA);
    } else if (reader->kind == SHARED) {
        if (!g_ascii_string_to_unsigned(g_strstrip(text->str), 10, 0, G_MAXINT, &index, NULL) ||
            index >= reader->shared->strings->len)
            return ds_fail(error, reader->line, _("the workbook is damaged (%s)"), _("a cell's text is missing"));
        g_string_assign(text, reader->shared->strings->pdata[index]);
    } else if (reader->kind == BOOLEAN) {
        g_string_assign(text, *text->str == '0' ? "false" : "true");
    } else if (reader->kind == ISO_DATE) {
        rewrite_iso_date(text, reader->style.shown_as);
    } else if (reader->kind == WORDS) {
        unescape(text);
    } else if (reader->style.shown_as == DS_SHOWN_AS_TIME) {
        ds_workbook_write_time(text, g_ascii_strtod(text->str, NULL) * SECONDS_A_DAY);
    } else if (reader->style.shown_as == DS_SHOWN_AS_DATE) {
        write_date(text, g_ascii_strtod(text->str, NULL) + (reader->shared->counts_from_1904 ? DAYS_TO_1904 : 0));
    } else if (g_str_is_ascii(text->str)) {
        return ds_workbook_put_number(reader->sheet, reader->column, 1, text, reader->style.units, error);
    }
    return ds_workbook_put_text(reader->sheet, reader->column, 1, text, error);
}

static bool on_end(void *data, const char *name, GError **error) {
    Reader *reader = data;
    reader->collecting = false;
    if (reader->sheet && g_str_equal(name, "c") && reader->column >= 0)
        return end_cell(reader, error);
    if (reader->sheet && g_str_equal(name, "row")) {
        reader->sheet->hidden_rows += reader->hidden_row && reader->sheet->cells->len > reader->sheet->row_start;
        return ds_sheet_end_row(reader->sheet, reader->line, 1, G_MAXINT, error);
    }
    if (!reader->sheet && g_str_equal(name, "si")) {
        unescape(reader->text);
        g_ptr_array_add(reader->shared->strings, g_string_chunk_insert(reader->shared->texts, reader->text->str));
    }
    reader->phonetic &= !g_str_equal(name, "rPh");
    return true;
}

static void on_text(void *data, const char *text, int length) {
    Reader *reader = data;
    if (reader->collecting)
        g_string_append_len(reader->text, text, length);
}

bool ds_xlsx_read_sheet(DsPackage *package, const char *part, DsXlsxShared *shared, DsSheet *sheet, GError **error) {
    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(GArray) merges = g_array_new(FALSE, FALSE, sizeof(DsMerge));
    Reader reader = {.shared = shared, .sheet = sheet, .text = text, .column = -1, .merges = merges};
    bool ok = ds_package_read(package, part, &(DsXmlHandlers){on_start, on_end, on_text}, &reader, error);
    if (ok && sheet)
        ds_workbook_fill_merges(sheet, merges);
    return ok;
}

bool ds_xlsx_read_strings(DsPackage *package, const char *part, DsXlsxShared *shared, GError **error) {
    return ds_xlsx_read_sheet(package, part, shared, NULL, error);
}
