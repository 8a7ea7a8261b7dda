#include <glib/gstdio.h>
#include <locale.h>
#include <xlsxwriter.h>

#include "io/export/routes.h"
#include "io/file.h"
#include "io/text/text.h"
#include "model/fields.h"
#include "model/wording.h"

enum {
    MOST_COLUMNS = 16,
    LONGEST_TEXT = 32767, /* Excel's limit for a cell */
    ESCAPE_LENGTH = 7,    /* of _xFFFF_ */
    FILTER_BUTTON = 4,    /* this and the next two are in characters */
    WIDEST_COLUMN = 50,
    WIDEST_ONLY_COLUMN = 200
};

typedef struct {
    lxw_worksheet *sheet;
    lxw_format *heading, *text;
    lxw_row_t row;
    lxw_col_t column, n_columns;
    long widths[MOST_COLUMNS];
    lxw_error failure;
    const DsInstance *instance;
} Sheet;

static bool looks_escaped(const char *text) {
    bool alike = g_str_has_prefix(text, "_x");
    for (int i = 2; alike && i < ESCAPE_LENGTH - 1; i++)
        alike = g_ascii_isxdigit(text[i]);
    return alike && text[ESCAPE_LENGTH - 1] == '_';
}

/* A spreadsheet reads _x0041_ as "A", and XML cannot hold U+FFFE or U+FFFF. libxlsxwriter sees to neither. */
static char *escape(const char *text) {
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    GString *out = g_string_new(NULL);
    for (const char *at = valid; *at && out->len + ESCAPE_LENGTH <= LONGEST_TEXT; at = g_utf8_next_char(at)) {
        gunichar letter = g_utf8_get_char(at);
        if (looks_escaped(at) || letter == 0xfffe || letter == 0xffff)
            g_string_append_printf(out, "_x%04X_", letter);
        else
            g_string_append_unichar(out, letter);
    }
    return g_string_free(out, FALSE);
}

static void end_cell(Sheet *sheet, lxw_error result, long width) {
    sheet->failure = sheet->failure ? sheet->failure : result;
    sheet->widths[sheet->column] = MAX(sheet->widths[sheet->column], width);
    sheet->column++;
}

static const char *unit_of(const DsInstance *instance, const char *key) {
    if (strstr(key, "cost"))
        return ds_unit_symbol(instance, DS_MONEY);
    if (strstr(key, "distance"))
        return ds_leg_symbol(instance);
    if (ds_text_key_in(key, "time_so_far duration"))
        return ds_unit_symbol(instance, DS_TIME);
    return ds_text_key_in(key, "delivered on_board load capacity") ? ds_unit_symbol(instance, DS_LOAD) : NULL;
}

/* "leg_distance" becomes "Leg distance (km)". */
static char *heading_for(const Sheet *sheet, const char *key) {
    const DsInstance *instance = sheet->instance;
    bool is_total = ds_text_key_in(key, "opening_cost vehicle_cost distance_cost total_cost");
    DsDigits total_unit = ds_total_unit(instance);
    g_autoptr(GString) words = g_string_new(key);
    if (!ds_has_distances(instance))
        g_string_replace(words, "distance", is_total ? "driving" : "driving time", 0);
    char *heading =
        g_strdelimit(ds_label_with_unit(words->str, is_total ? total_unit.text : unit_of(instance, key)), "_", ' ');
    heading[0] = g_ascii_toupper(heading[0]);
    return heading;
}

static void put_text(gpointer target, const char *text) {
    Sheet *sheet = target;
    g_autofree char *escaped = sheet->row == 0 ? heading_for(sheet, text) : escape(text ? text : "");
    lxw_format *format = sheet->row == 0 ? sheet->heading : sheet->text;
    end_cell(sheet, worksheet_write_string(sheet->sheet, sheet->row, sheet->column, escaped, format),
             g_utf8_strlen(escaped, -1));
}

static void put_number(gpointer target, double value) {
    Sheet *sheet = target;
    if (isfinite(value))
        end_cell(sheet, worksheet_write_number(sheet->sheet, sheet->row, sheet->column, value, NULL),
                 (long)strlen(ds_brief(value).text));
    else
        end_cell(sheet, LXW_NO_ERROR, 0);
}

static void end_row(gpointer target) {
    Sheet *sheet = target;
    sheet->n_columns = sheet->column;
    sheet->column = 0;
    sheet->row++;
}

static void dress(const Sheet *sheet) {
    long widest = sheet->n_columns == 1 ? WIDEST_ONLY_COLUMN : WIDEST_COLUMN;
    for (lxw_col_t column = 0; column < sheet->n_columns; column++)
        worksheet_set_column(sheet->sheet, column, column, (double)MIN(sheet->widths[column] + FILTER_BUTTON, widest),
                             NULL);
    worksheet_freeze_panes(sheet->sheet, 1, 0);
    worksheet_autofilter(sheet->sheet, 0, 0, sheet->row - 1, sheet->n_columns - 1);
}

static lxw_error write_workbook(const DsInstance *instance, const DsSolution *solution, const char *path) {
    static const struct {
        const char *name;
        DsPlanTable tabulate;
    } tables[] = {{"Stops", ds_tabulate_stops},
                  {"Routes", ds_tabulate_routes},
                  {"Depots", ds_tabulate_depots},
                  {"Costs", ds_tabulate_costs},
                  {"Assumptions", ds_tabulate_assumptions}};
    size_t n_tables = G_N_ELEMENTS(tables) - (ds_count_assumptions(instance) == 0);
    g_autofree char *folder = g_path_get_dirname(path);
    lxw_workbook *workbook = workbook_new_opt(path, &(lxw_workbook_options){.tmpdir = folder});
    if (!workbook)
        return LXW_ERROR_MEMORY_MALLOC_FAILED;
    Sheet blank = {
        .heading = workbook_add_format(workbook), .text = workbook_add_format(workbook), .instance = instance};
    format_set_bold(blank.heading);
    format_set_bottom(blank.heading, LXW_BORDER_THIN);
    /* So that a name like =A1 or 007 stays text after the user has edited its cell. */
    format_set_num_format(blank.text, "@");
    lxw_error failure = LXW_NO_ERROR;
    for (size_t i = 0; i < n_tables && !failure; i++) {
        Sheet sheet = blank;
        sheet.sheet = workbook_add_worksheet(workbook, tables[i].name);
        tables[i].tabulate(instance, solution, &(DsCellWriter){put_text, put_number, end_row, &sheet});
        dress(&sheet);
        failure = sheet.failure;
    }
    lxw_error closing = workbook_close(workbook);
    return failure ? failure : closing;
}

/* libxlsxwriter prints numbers with the locale's decimal mark, and a comma would spoil the file. */
static lxw_error write_in_plain_locale(const DsInstance *instance, const DsSolution *solution, const char *path) {
    locale_t copy = duplocale(uselocale((locale_t)0));
    locale_t plain = copy ? newlocale(LC_NUMERIC_MASK, "C", copy) : NULL;
    if (!plain)
        return LXW_ERROR_MEMORY_MALLOC_FAILED;
    locale_t users = uselocale(plain);
    lxw_error result = write_workbook(instance, solution, path);
    uselocale(users);
    freelocale(plain);
    return result;
}

/* libxlsxwriter writes only to a named file, so the workbook is made in a scratch one and then saved atomically. */
static GBytes *make_workbook(const DsInstance *instance, const DsSolution *solution, GError **error) {
    g_autofree char *scratch = NULL;
    int descriptor = g_file_open_tmp("depotscope-XXXXXX.xlsx", &scratch, error);
    if (descriptor < 0)
        return NULL;
    g_close(descriptor, NULL);
    lxw_error failure = write_in_plain_locale(instance, solution, scratch);
    GBytes *bytes = failure ? NULL : ds_file_read(scratch, error);
    if (failure)
        ds_fail(error, 0, _("cannot be saved: %s"), lxw_strerror(failure));
    g_unlink(scratch);
    return bytes;
}

bool ds_route_workbook_save(const DsInstance *instance, const DsSolution *solution, const char *path, GError **error) {
    g_autoptr(GBytes) bytes = make_workbook(instance, solution, error);
    if (!bytes)
        return ds_file_blame(error, path);
    return ds_file_write(path, g_bytes_get_data(bytes, NULL), (gssize)g_bytes_get_size(bytes), error);
}
