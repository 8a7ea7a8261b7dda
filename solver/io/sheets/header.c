#include "io/sheets/header.h"

#include "io/text/measures.h"
#include "io/text/positions.h"

bool ds_heading_is(const char *heading, const char *wanted) {
    g_autofree char *a = ds_text_fold(heading);
    g_autofree char *b = ds_text_fold(wanted);
    return *a && g_str_equal(a, b);
}

bool ds_sheet_is_called(const DsSheet *sheet, const char *wanted) {
    return ds_heading_is(ds_sheet_label(sheet), wanted) || (sheet->name && ds_heading_is(sheet->name, wanted));
}

static bool is_chosen(const char *heading, const DsReadOptions *options) {
    for (const char *const *choice = options->columns; choice && *choice; choice++) {
        const char *wanted = strchr(*choice, '=');
        if (wanted && !ds_looks_measured(heading) && ds_heading_is(heading, wanted + 1))
            return true;
    }
    return false;
}

static bool has_only_units(const DsSheet *sheet, int row) {
    bool any = false;
    for (int column = 0; row < ds_sheet_height(sheet) && column < ds_sheet_row(sheet, row)->count; column++) {
        g_autofree char *text = g_strstrip(g_strdelimit(g_strdup(ds_sheet_cell(sheet, row, column)), "()[]-", ' '));
        if (*text && !ds_is_all_units(text) && !ds_text_key_in(text, "° deg degrees text %"))
            return false;
        any |= strlen(text) > 1;
    }
    return any;
}

static DsHeader read_as_header(const DsSheet *sheet, int row, const DsReadOptions *options) {
    DsHeader header = {.row = row, .units_row = has_only_units(sheet, row + 1) ? row + 1 : -1};
    header.first_row = MAX(row, header.units_row) + 1;
    bool has[DS_N_ROLES] = {0};
    bool chosen = false;
    for (int column = 0; column < MIN(ds_sheet_row(sheet, row)->count, DS_MOST_HEADINGS); column++) {
        const char *heading = ds_sheet_cell(sheet, row, column);
        /* "12 kg" is a value, however much it sounds like a demand. */
        DsClaim claim = ds_looks_measured(heading) ? (DsClaim){0} : ds_heading_claim(heading);
        if (is_chosen(heading, options)) {
            header.known++;
            chosen = true;
        } else if (claim.strength != DS_CLAIM_NONE) {
            header.known += !has[claim.role];
        }
        has[claim.role] |= claim.strength != DS_CLAIM_NONE;
    }
    bool position = (has[DS_ROLE_X] && has[DS_ROLE_Y]) || (has[DS_ROLE_LAT] && has[DS_ROLE_LON]);
    for (DsRole role = DS_ROLE_POSITION; role <= DS_ROLE_LON_LAT; role++)
        position |= has[role];
    header.names_legs = has[DS_ROLE_FROM] && has[DS_ROLE_TO] && !has[DS_ROLE_DEMAND] && !position;
    header.names_places = header.known >= 2 && !header.names_legs && (position || has[DS_ROLE_DEMAND] || chosen);
    return header;
}

DsHeader ds_header_at(const DsSheet *sheet, int row) {
    return row < 0 ? (DsHeader){.row = -1, .units_row = -1} : read_as_header(sheet, row, &(DsReadOptions){0});
}

static int count_figures(const DsSheet *sheet, int row) {
    int figures = 0;
    for (int column = 0; column < ds_sheet_row(sheet, row)->count; column++) {
        const char *cell = ds_sheet_cell(sheet, row, column);
        figures += ds_looks_measured(cell) || ds_pair_parse(cell, &(DsPair){0});
    }
    return figures;
}

static DsHeader guess_header(const DsSheet *sheet, int last_row, const DsReadOptions *options) {
    int widest = 0;
    for (int row = 0; row <= last_row; row++)
        widest = MAX(widest, ds_sheet_row(sheet, row)->count);
    int first = 0;
    while (first <= last_row && (count_figures(sheet, first) == 0 || 2 * ds_sheet_row(sheet, first)->count <= widest))
        first++;
    if (first > 0 && first <= last_row && 2 * ds_sheet_row(sheet, first - 1)->count > widest)
        return read_as_header(sheet, first - 1, options);
    return (DsHeader){.row = -1, .units_row = -1, .first_row = first <= last_row ? first : 0};
}

DsHeader ds_find_header(const DsSheet *sheet, const DsReadOptions *options) {
    int last_row = MIN(ds_sheet_height(sheet), sheet->has_geometry ? 1 : DS_MOST_TITLE_ROWS) - 1;
    DsHeader best = {0};
    for (int row = 0; row <= last_row; row++) {
        bool data = 2 * count_figures(sheet, row) > ds_sheet_row(sheet, row)->count;
        if (data && best.names_places && best.known > 2)
            break;
        if (data)
            continue;
        DsHeader candidate = read_as_header(sheet, row, options);
        if (candidate.known > best.known)
            best = candidate;
    }
    return best.known >= 2 ? best : guess_header(sheet, last_row, options);
}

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
    bool named[DS_N_ROLES] = {0};
    int count = 0;
    for (int column = 0; column < MIN(sheet->width, DS_MOST_HEADINGS); column++) {
        g_autofree char *heading =
            join_headings(ds_sheet_cell(sheet, upper, column), ds_sheet_cell(sheet, lower, column));
        DsClaim claim = ds_heading_claim(heading);
        bool counts = claim.role >= DS_FIRST_POSITION_ROLE && claim.role < DS_ROLE_FROM &&
                      claim.role != DS_ROLE_POSITION && claim.strength > DS_CLAIM_GUESS;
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
    ds_sheet_remark(sheet, options, DS_NOTE,
                    _("The header is one cell short, so the first column is taken to number the rows."));
}
