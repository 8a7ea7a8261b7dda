#include "io/sheets/tidy.h"

#include "io/sheets/header.h"
#include "io/text/measures.h"

/* More tables than this on one sheet are left as they are, and then refused. */
enum { MOST_TABLES = 4, FEWEST_HEADINGS = 3 };

typedef struct {
    int top, bottom, left, right; /* bottom and right are past the end */
} Block;

static DsSheet *begin_part(const DsSheet *sheet, const char *caption) {
    DsSheet *part = ds_sheet_new_like(sheet);
    part->caption = g_strdup(caption);
    return part;
}

/* A lone cell at the top is its caption. */
static DsSheet *cut(const DsSheet *sheet, Block block, guint number) {
    g_autofree char *numbered = g_strdup_printf(_("table %u"), number);
    DsSheet *part = begin_part(sheet, numbered);
    for (int row = block.top; row < block.bottom; row++) {
        const DsSheetRow *cells = ds_sheet_row(sheet, row);
        for (int column = block.left; column < MIN(block.right, cells->count); column++)
            ds_sheet_put(part, column - block.left, 1, ds_sheet_cell(sheet, row, column),
                         ds_sheet_is_exact(sheet, row, column), NULL);
        ds_sheet_end_row(part, cells->line, 1, MAX(cells->written - block.left, 0), NULL);
    }
    if (ds_sheet_height(part) > 0 && ds_sheet_row(part, 0)->count == 1) {
        g_free(part->caption);
        part->caption = g_strdup(ds_sheet_cell(part, 0, 0));
    }
    return part;
}

static bool is_header(const DsSheet *sheet, int row, int left, int right) {
    right = MIN(right, MIN(ds_sheet_row(sheet, row)->count, DS_MOST_HEADINGS));
    /* This is asked of every row, so numbers rule one out before any heading is looked up. */
    for (int column = left; column < right; column++)
        if (g_ascii_isdigit(*ds_sheet_cell(sheet, row, column)) || *ds_sheet_cell(sheet, row, column) == '-')
            return false;
    int headings = 0;
    bool position = false;
    for (int column = left; column < right; column++) {
        DsClaim claim = ds_heading_claim(ds_sheet_cell(sheet, row, column));
        headings += claim.strength != DS_CLAIM_NONE;
        position |= ds_role_is_position(claim.role) && claim.strength >= DS_CLAIM_KNOWN;
    }
    return position && headings >= FEWEST_HEADINGS;
}

static bool are_alike(const DsSheet *sheet, int a, int b) {
    for (int column = 0; column < ds_sheet_row(sheet, b)->count; column++)
        if (g_ascii_strcasecmp(ds_sheet_cell(sheet, a, column), ds_sheet_cell(sheet, b, column)) != 0)
            return false;
    return true;
}

/* The first empty column that has a table on each side, or -1. */
static int find_gutter(const DsSheet *sheet, int header) {
    for (int column = FEWEST_HEADINGS, tried = 0; column < sheet->width && tried < MOST_TABLES; column++) {
        if (*ds_sheet_cell(sheet, header, column) || !*ds_sheet_cell(sheet, header, column + 1))
            continue;
        tried++;
        bool empty = is_header(sheet, header, 0, column) && is_header(sheet, header, column, sheet->width);
        for (int row = header; empty && row < ds_sheet_height(sheet); row++)
            empty = !*ds_sheet_cell(sheet, row, column);
        if (empty)
            return column;
    }
    return -1;
}

static int find_blocks(const DsSheet *sheet, int header, Block *blocks) {
    int height = ds_sheet_height(sheet);
    int gutter = find_gutter(sheet, header);
    blocks[0] = (Block){0, height, 0, gutter < 0 ? sheet->width : gutter};
    blocks[1] = (Block){0, height, gutter + 1, sheet->width};
    int count = gutter < 0 ? 1 : 2;
    for (int row = header + 2, latest = header;
         gutter < 0 && row < MIN(height, 2 * DS_MAX_CUSTOMERS) && count < MOST_TABLES; row++) {
        if (are_alike(sheet, latest, row) || !is_header(sheet, row, 0, sheet->width))
            continue;
        blocks[count - 1].bottom = row - (ds_sheet_row(sheet, row - 1)->count == 1);
        blocks[count] = (Block){blocks[count - 1].bottom, height, 0, sheet->width};
        latest = row;
        count++;
    }
    return count;
}

/* Takes out lines like "Vehicle capacity: 50" from above the header. NULL if there are none. */
static DsSheet *take_settings(DsSheet *sheet, int *header) {
    g_autoptr(DsSheet) settings = begin_part(sheet, "vehicle");
    for (int row = 0; row < *header; row++) {
        const DsSheetRow cells = *ds_sheet_row(sheet, row);
        g_auto(GStrv) halves = g_strsplit_set(ds_sheet_cell(sheet, row, 0), ":=", 2);
        const char *value =
            cells.count == 1 && halves[0] && halves[1] ? g_strstrip(halves[1]) : ds_sheet_cell(sheet, row, 1);
        DsClaim claim = ds_heading_claim(halves[0] ? halves[0] : "");
        if (cells.count > 2 || !ds_looks_measured(value) || claim.strength < DS_CLAIM_KNOWN ||
            !(ds_role_info(claim.role)->owners == DS_OF_VEHICLE || ds_role_info(claim.role)->inherits))
            continue;
        ds_sheet_put(settings, 0, 1, g_strstrip(halves[0]), false, NULL);
        ds_sheet_put(settings, 1, 1, value, ds_sheet_is_exact(sheet, row, 1), NULL);
        ds_sheet_end_row(settings, cells.line, 1, G_MAXINT, NULL);
        g_array_remove_index(sheet->rows, row--);
        (*header)--;
    }
    return ds_sheet_height(settings) > 0 ? g_steal_pointer(&settings) : NULL;
}

static void tidy(DsSheet *sheet, bool with_vehicle, const DsReadOptions *options, GPtrArray *result) {
    ds_repair_header(sheet, options);
    DsHeader header = ds_find_header(sheet, options);
    bool has_places = header.names_places && !sheet->has_geometry;
    DsSheet *settings = has_places && with_vehicle ? take_settings(sheet, &header.row) : NULL;
    Block blocks[MOST_TABLES];
    int count = has_places ? find_blocks(sheet, header.row, blocks) : 1;
    if (count == 1)
        g_ptr_array_add(result, ds_sheet_ref(sheet));
    for (int i = 0; count > 1 && i < count; i++)
        g_ptr_array_add(result, cut(sheet, blocks[i], (guint)i + 1));
    if (settings)
        g_ptr_array_add(result, settings);
}

GPtrArray *ds_sheets_tidy(GPtrArray *sheets, bool with_vehicle, const DsReadOptions *options) {
    g_autoptr(GPtrArray) given = sheets;
    GPtrArray *result = given ? ds_sheets_new() : NULL;
    for (guint i = 0; given && i < given->len; i++)
        tidy(given->pdata[i], with_vehicle, options, result);
    return result;
}

/* A name, a few values, a unit and a comment. */
enum { WIDEST_SETTINGS = 8 };

static char *heading_of_setting(const DsSheet *sheet, int row) {
    const char *name = ds_sheet_cell(sheet, row, 0);
    for (int column = 2; column < sheet->width; column++) {
        const char *unit = ds_sheet_cell(sheet, row, column);
        if (*unit && ds_is_all_units(unit))
            return g_strdup_printf("%s (%s)", name, unit);
    }
    return g_strdup(name);
}

/* Each column of values becomes a row, so that two kinds of vehicle are seen as such. */
DsSheet *ds_sheet_turn_settings(const DsSheet *sheet) {
    if (sheet->width > WIDEST_SETTINGS || ds_sheet_height(sheet) > DS_MOST_TITLE_ROWS)
        return NULL;
    g_autoptr(DsSheet) turned = ds_sheet_new(sheet->name);
    turned->caption = g_strdup(sheet->caption);
    int line = 0;
    for (int side = 0; side < sheet->width; side++) {
        for (int row = 0, column = -1; row < ds_sheet_height(sheet); row++) {
            if (!ds_looks_measured(ds_sheet_cell(sheet, row, 1)))
                continue;
            column++;
            DsClaim claim = ds_heading_claim(ds_sheet_cell(sheet, row, 0));
            if (!line && claim.strength >= DS_CLAIM_KNOWN && ds_role_is_figure(claim.role) &&
                !ds_role_is_of_legs(claim.role) && claim.role != DS_ROLE_DEMAND)
                line = ds_sheet_row(sheet, row)->line;
            g_autofree char *text =
                side == 0 ? heading_of_setting(sheet, row) : g_strdup(ds_sheet_cell(sheet, row, side));
            if (side == 0 || ds_looks_measured(text))
                ds_sheet_put(turned, column, 1, text, side > 0 && ds_sheet_is_exact(sheet, row, side), NULL);
        }
        ds_sheet_end_row(turned, line, 1, G_MAXINT, NULL);
    }
    return line ? g_steal_pointer(&turned) : NULL;
}

bool ds_sheet_has_numbers(const DsSheet *sheet) {
    for (int row = 0; row < MIN(ds_sheet_height(sheet), DS_MOST_TITLE_ROWS); row++)
        for (int column = 0; column < ds_sheet_row(sheet, row)->count; column++)
            if (ds_looks_measured(ds_sheet_cell(sheet, row, column)))
                return true;
    return false;
}
