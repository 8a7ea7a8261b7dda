#include "io/sheets/workbook/xlsx-styles.h"

#include "io/text/measures.h"
#include "io/text/text.h"

/* Number formats that a workbook uses without defining them (ECMA-376, part 1, 18.8.30). */
static const struct {
    int first, last;
    DsShownAs shown_as;
} built_in_formats[] = {{14, 17, DS_SHOWN_AS_DATE},
                        {18, 21, DS_SHOWN_AS_TIME},
                        {22, 22, DS_SHOWN_AS_DATE},
                        {45, 47, DS_SHOWN_AS_TIME},
                        /* Chinese, Japanese and Korean. Those that are a date in one and a time in another count as
                         * dates, so that they are refused and not misread. */
                        {27, 31, DS_SHOWN_AS_DATE},
                        {32, 33, DS_SHOWN_AS_TIME},
                        {34, 36, DS_SHOWN_AS_DATE},
                        {50, 58, DS_SHOWN_AS_DATE},
                        /* Thai. */
                        {71, 74, DS_SHOWN_AS_DATE},
                        {75, 76, DS_SHOWN_AS_TIME},
                        {77, 77, DS_SHOWN_AS_DATE},
                        {78, 80, DS_SHOWN_AS_TIME},
                        {81, 81, DS_SHOWN_AS_DATE}};
enum { MOST_FORMATS = 1 << 12 };

typedef struct {
    DsCellStyle *formats; /* by number */
    GArray *styles;
    bool in_cell_styles;
} Reader;

/* Looks at the letters of a format like `[h]:mm` or `0.0 "days"`, but not at quoted text, colours or currencies. */
static DsShownAs classify(const char *code) {
    bool date = false;
    bool time = false;
    bool month_or_minute = false;
    for (const char *at = code; *at; at++) {
        char letter = g_ascii_tolower(*at);
        bool elapsed = letter == '[' && at[1] && strchr("hms", g_ascii_tolower(at[1])) &&
                       strspn(at + 1, "hHmMsS") == strcspn(at + 1, "]");
        if (letter == '"' || (letter == '[' && !elapsed))
            at = strchr(at + 1, letter == '"' ? '"' : ']');
        else if (strchr("\\_*", letter) && at[1])
            at++;
        if (!at)
            break;
        date |= letter == 'y' || letter == 'd';
        time |= letter == 'h' || letter == 's' || elapsed;
        month_or_minute |= letter == 'm';
    }
    if (date || (month_or_minute && !time))
        return DS_SHOWN_AS_DATE;
    return time ? DS_SHOWN_AS_TIME : DS_SHOWN_AS_NUMBER;
}

/* The text in the first section of a format like `0.0 "kg"` or `#,##0 [$€-407]`, if it is all units. */
static void find_units(const char *code, DsCellStyle *style) {
    g_autoptr(GString) shown = g_string_new(NULL);
    for (const char *at = code; *at && *at != ';'; at++) {
        const char *end = *at == '"' || *at == '[' ? strchr(at + 1, *at == '"' ? '"' : ']') : NULL;
        /* A comma after the digits divides what is shown by 1,000. */
        if (*at == ',' && at[1] != '#' && at[1] != '0')
            return;
        if (end && *at == '"')
            g_string_append_len(shown, at + 1, end - at - 1);
        else if (end && at[1] == '$')
            g_string_append_len(shown, at + 2, (gssize)strcspn(at + 2, "-]"));
        else if ((*at == '_' || *at == '*') && at[1])
            end = g_utf8_next_char(at + 1) - 1;
        else if (*at == '\\' && g_ascii_isalpha(at[1]))
            g_string_append_c(shown, *++at);
        else if (*at == '$' || (guchar)*at >= 0x80)
            g_string_append_c(shown, *at);
        at = end ? end : at;
    }
    if (shown->len < sizeof style->units && g_utf8_validate(shown->str, -1, NULL) &&
        ds_is_all_units(ds_text_clean(shown->str)))
        g_strlcpy(style->units, g_strstrip(shown->str), sizeof style->units);
}

static bool on_start(void *data, const char *name, DsXmlElement *element, GError **error) {
    Reader *reader = data;
    int format = ds_xml_count(element, "numFmtId", 0);
    bool listed = format >= 0 && format < MOST_FORMATS;
    if (g_str_equal(name, "cellXfs")) {
        reader->in_cell_styles = true;
    } else if (g_str_equal(name, "numFmt") && listed && reader->styles->len == 0) {
        const char *code = ds_xml_attribute(element, "formatCode");
        reader->formats[format] = (DsCellStyle){classify(code ? code : "")};
        find_units(code ? code : "", &reader->formats[format]);
    } else if (g_str_equal(name, "xf") && reader->in_cell_styles) {
        g_array_append_vals(reader->styles, &reader->formats[listed ? format : 0], 1);
    }
    return true;
}

static bool on_end(void *data, const char *name, GError **error) {
    Reader *reader = data;
    reader->in_cell_styles &= !g_str_equal(name, "cellXfs");
    return true;
}

bool ds_xlsx_read_styles(DsPackage *package, const char *part, GArray *styles, GError **error) {
    g_autofree DsCellStyle *formats = g_new0(DsCellStyle, MOST_FORMATS);
    for (size_t i = 0; i < G_N_ELEMENTS(built_in_formats); i++)
        for (int format = built_in_formats[i].first; format <= built_in_formats[i].last; format++)
            formats[format].shown_as = built_in_formats[i].shown_as;
    Reader reader = {formats, styles, false};
    return ds_package_read(package, part, &(DsXmlHandlers){on_start, on_end, NULL}, &reader, error);
}
