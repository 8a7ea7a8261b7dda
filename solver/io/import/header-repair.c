#include "io/import/header-repair.h"

#include "io/import/account.h"

static void drop_markdown_rule(DsSheet *sheet) {
    for (int row = 0; sheet->separator == '|' && row < MIN(ds_sheet_height(sheet), DS_MOST_TITLE_ROWS); row++) {
        const char *last = ds_sheet_cell(sheet, row, ds_sheet_row(sheet, row)->count - 1);
        if (strstr(last, "--") && !last[strspn(last, "-: ")]) {
            g_array_remove_index(sheet->rows, row);
            return;
        }
    }
}

static bool has_only_words(const DsSheet *sheet, int row) {
    if (row < 0 || row >= ds_sheet_height(sheet) || ds_sheet_row(sheet, row)->count < 2)
        return false;
    for (int column = 0; column < ds_sheet_row(sheet, row)->count; column++)
        if (ds_looks_measured(ds_sheet_cell(sheet, row, column)))
            return false;
    return true;
}

/* Both texts, unless only one of them means something. */
static char *join_headings(const char *upper, const char *lower) {
    if (!*upper || !*lower || g_str_equal(upper, lower))
        return g_strdup(*upper ? upper : lower);
    g_autofree char *both = g_strjoin(" ", upper, lower, NULL);
    if (ds_heading_claim(both).strength != DS_CLAIM_NONE)
        return g_steal_pointer(&both);
    return g_strdup(ds_heading_claim(lower).strength != DS_CLAIM_NONE ? lower : upper);
}

/* How many roles of positions and figures the two rows name together. They may be the same row. */
static int count_roles(const DsSheet *sheet, int upper, int lower) {
    bool named[DS_N_COLUMNS] = {0};
    int count = 0;
    for (int column = 0; column < MIN(sheet->width, DS_MOST_HEADINGS); column++) {
        g_autofree char *heading =
            join_headings(ds_sheet_cell(sheet, upper, column), ds_sheet_cell(sheet, lower, column));
        DsClaim claim = ds_heading_claim(heading);
        bool counts = claim.role >= DS_COLUMN_X && claim.role < DS_COLUMN_FROM && claim.role != DS_COLUMN_POSITION &&
                      claim.strength > DS_CLAIM_GUESS;
        count += counts && !named[claim.role];
        named[claim.role] |= counts;
    }
    return count;
}

static void join_two_rows(DsSheet *sheet, int header) {
    for (int upper = header - 1; upper <= header; upper++) {
        if (!has_only_words(sheet, upper) || !has_only_words(sheet, upper + 1) ||
            count_roles(sheet, upper, upper + 1) <= count_roles(sheet, header, header))
            continue;
        for (int column = 0; column < MIN(sheet->width, DS_MOST_HEADINGS); column++) {
            g_autofree char *heading =
                join_headings(ds_sheet_cell(sheet, upper, column), ds_sheet_cell(sheet, upper + 1, column));
            ds_sheet_set(sheet, upper, column, heading, false);
        }
        g_array_remove_index(sheet->rows, upper + 1);
        return;
    }
}

static bool has_row_names(const DsSheet *sheet, DsHeader header) {
    int width = ds_sheet_row(sheet, header.row)->count;
    for (int row = header.first_row; row < ds_sheet_height(sheet); row++)
        if (ds_sheet_row(sheet, row)->written != width + 1 ||
            g_ascii_strtod(ds_sheet_cell(sheet, row, 0), NULL) != row - header.first_row + 1)
            return false;
    return sheet->separator && width < DS_MOST_HEADINGS && ds_sheet_row(sheet, header.row)->written == width &&
           sheet->width == width + 1 && ds_sheet_height(sheet) > header.first_row + 1;
}

void ds_repair_header(DsSheet *sheet, const DsReadOptions *options) {
    drop_markdown_rule(sheet);
    DsHeader header = ds_find_header(sheet, options);
    if (header.row < 0 || header.known < 2 || sheet->has_geometry)
        return;
    if (!header.names_places || !has_row_names(sheet, header)) {
        join_two_rows(sheet, header.row);
        return;
    }
    for (int column = sheet->width - 1; column >= 0; column--) {
        g_autofree char *heading = g_strdup(column > 0 ? ds_sheet_cell(sheet, header.row, column - 1) : "id");
        ds_sheet_set(sheet, header.row, column, heading, false);
    }
    ds_sheet_remark(sheet, options,
                    _("The header is one cell short, so the first column is taken to number the rows."));
}
