#include "io/text/csv.h"

enum { MOST_CELLS = 1 << 16 };

DsCsv ds_csv_begin(const char *text, char separator) {
    return (DsCsv){.rest = text, .separator = separator, .cells = g_ptr_array_new_with_free_func(g_free)};
}

void ds_csv_clear(DsCsv *csv) {
    g_clear_pointer(&csv->cells, g_ptr_array_unref);
}

static bool read_quoted(DsCsv *csv, GString *cell, GError **error) {
    int opened = csv->lines_read + 1;
    for (csv->rest++; csv->rest[0] != '"' || csv->rest[1] == '"'; csv->rest++) {
        if (!*csv->rest)
            return ds_fail(error, opened, _("a quotation mark is never closed"));
        csv->lines_read += *csv->rest == '\n';
        csv->rest += *csv->rest == '"';
        g_string_append_c(cell, *csv->rest);
    }
    csv->rest++;
    return true;
}

bool ds_csv_next_line(DsCsv *csv, GError **error) {
    const char ends[] = {csv->separator, '\n', csv->separator == ' ' ? '\t' : '\0', '\0'};
    g_autoptr(GString) cell = g_string_new(NULL);
    g_ptr_array_set_size(csv->cells, 0);
    csv->line = csv->lines_read + 1;
    for (char end = csv->separator; end && end != '\n';) {
        csv->rest += strspn(csv->rest, csv->separator == ' ' ? " \t" : " ");
        csv->rest += csv->rest[0] == '=' && csv->rest[1] == '"'; /* a spreadsheet's way to keep text as text */
        g_string_truncate(cell, 0);
        if (*csv->rest == '"' && !read_quoted(csv, cell, error))
            return false;
        size_t length = strcspn(csv->rest, ends);
        g_string_append_len(cell, csv->rest, (gssize)length);
        g_ptr_array_add(csv->cells, g_strdup(g_strstrip(cell->str)));
        if (csv->cells->len > MOST_CELLS)
            return ds_fail(error, csv->line, _("the row has more cells than the limit of %d"), MOST_CELLS);
        end = csv->rest[length];
        csv->rest += length + (end != '\0');
    }
    csv->lines_read++;
    csv->written = (int)csv->cells->len;
    return true;
}

bool ds_csv_next_row(DsCsv *csv, GError **error) {
    while (*csv->rest) {
        if (!ds_csv_next_line(csv, error))
            return false;
        while (csv->cells->len > 0 && !*ds_csv_cell(csv, (int)csv->cells->len - 1))
            g_ptr_array_set_size(csv->cells, (int)csv->cells->len - 1);
        if (csv->cells->len > 0)
            return true;
    }
    return false;
}

const char *ds_csv_cell(const DsCsv *csv, int column) {
    return column >= 0 && (guint)column < csv->cells->len ? csv->cells->pdata[column] : "";
}

static bool needs_guard(const char *text) {
    char first = text[strspn(text, "' \t\n")];
    return first && strchr("=+-@", first);
}

const char *ds_csv_text(const DsCsv *csv, int column) {
    const char *cell = ds_csv_cell(csv, column);
    return cell + (*cell == '\'' && needs_guard(cell));
}

void ds_csv_put_text(GString *out, const char *text, char end) {
    text = text ? text : "";
    const char *quote = strpbrk(text, ",;\t|\"\n\r") ? "\"" : "";
    g_string_append_printf(out, "%s%s", quote, needs_guard(text) ? "'" : "");
    for (const char *at = text; *at; at++) {
        if (*at == '"')
            g_string_append_c(out, '"');
        g_string_append_c(out, *at);
    }
    g_string_append_printf(out, "%s%c", quote, end);
}

void ds_csv_put_number(GString *out, double value, char end) {
    if (isfinite(value))
        g_string_append(out, ds_exact(value).text);
    g_string_append_c(out, end);
}

void ds_csv_mark_encoding(GString *table) {
    if (!g_str_is_ascii(table->str))
        g_string_prepend(table, "\xef\xbb\xbf");
}
