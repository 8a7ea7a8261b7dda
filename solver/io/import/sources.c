#include "io/import/sources.h"

#include "io/file.h"
#include "io/identify.h"
#include "io/import/choose.h"
#include "io/import/mapping.h"
#include "io/sheets/geojson.h"
#include "io/sheets/json-matrix.h"
#include "io/sheets/load.h"
#include "io/sheets/tidy.h"
#include "io/sheets/workbook/workbook.h"

static DsTextKind kind_of_json(const char *text) {
    /* Our own files, which may be large, are spared being parsed twice. */
    if (g_regex_match_simple("\"format\"\\s*:\\s*\"depotscope", text, 0, 0))
        return DS_TEXT_JSON;
    g_autoptr(DsJson) root = ds_json_parse(text, NULL);
    if (!root || ds_json_find(root, "depots") || ds_json_find(root, "customers"))
        return DS_TEXT_JSON;
    return ds_geojson_recognise(root) ? DS_TEXT_TABLE : ds_json_find_matrix(root) ? DS_TEXT_MATRIX : DS_TEXT_JSON;
}

static DsTextKind kind_of(const char *text, const DsReadOptions *options) {
    DsTextKind kind = ds_identify(text, options).kind;
    return kind == DS_TEXT_JSON ? kind_of_json(text) : kind;
}

bool ds_holds_table(const char *path, GBytes *bytes, const DsReadOptions *options) {
    if (ds_workbook_recognise(bytes))
        return true;
    DsReadOptions quiet = *options;
    quiet.remarks = NULL;
    g_autofree char *text = ds_text_decode(bytes, &quiet, NULL);
    DsTextKind kind = text ? kind_of(text, &quiet) : DS_TEXT_EMPTY;
    return kind == DS_TEXT_TABLE || kind == DS_TEXT_UNCLEAR_TABLE || kind == DS_TEXT_DEPOTS || kind == DS_TEXT_MATRIX ||
           (kind == DS_TEXT_UNKNOWN && (ds_file_has_extension(path, ".csv") || ds_file_has_extension(path, ".tsv")));
}

static bool looks_like_vehicle(const DsTable *table) {
    enum { MOST_ROWS = 2 };
    return ds_sheet_height(table->sheet) - table->header.first_row <= MOST_ROWS && !ds_table_has_positions(table) &&
           (table->strength[DS_COLUMN_SPEED] >= DS_CLAIM_KNOWN ||
            table->strength[DS_COLUMN_COST_PER_DISTANCE] >= DS_CLAIM_KNOWN);
}

/* A file's name may say what its only table holds, as a sheet's does. */
static DsUse use_of_lone_sheet(DsSheet *sheet, const char *stem, const DsReadOptions *options) {
    g_autoptr(DsTable) table = ds_table_map(sheet, DS_TABLE_MIXED, options);
    if (table->strength[DS_COLUMN_DEMAND] >= DS_CLAIM_KNOWN && !sheet->name)
        return DS_USE_CUSTOMERS;
    DsUse use = ds_sheet_offer(sheet, false, options).use;
    if (use <= DS_USE_CUSTOMERS && looks_like_vehicle(table))
        return DS_USE_VEHICLE;
    if (use <= DS_USE_CUSTOMERS && table->strength[DS_COLUMN_DEMAND] < DS_CLAIM_KNOWN &&
        ds_row_type_named(stem) == DS_ROW_DEPOT && !ds_table_has(table, DS_COLUMN_TYPE))
        return DS_USE_DEPOTS;
    return use == DS_USE_NOTHING || (use == DS_USE_DISTANCES && !sheet->name) ? DS_USE_CUSTOMERS : use;
}

static void choose_sheets(const GPtrArray *sheets, const char *stem, DsUse wanted, const DsReadOptions *options,
                          DsSheet **chosen) {
    if (sheets->len == 1) {
        chosen[wanted ? wanted : use_of_lone_sheet(sheets->pdata[0], stem, options)] = sheets->pdata[0];
        return;
    }
    ds_likeliest_sheets(sheets, options, chosen);
    for (DsUse use = DS_USE_CUSTOMERS; wanted && use < DS_N_USES; use++) {
        if (!chosen[wanted])
            chosen[wanted] = chosen[use];
        if (use != wanted)
            chosen[use] = NULL;
    }
}

/* Of two tables of places with other columns, the shorter one without demands is likely the depots'. */
static bool looks_like_depots(const DsImport *import, const DsPart *part) {
    const DsTable *own = part->mapping;
    for (guint i = 0; i < import->parts->len && own->strength[DS_COLUMN_DEMAND] < DS_CLAIM_KNOWN; i++) {
        const DsPart *other = ds_import_part(import, i);
        if (ds_part_has_customers(other) && ds_sheet_height(other->sheet) > ds_sheet_height(part->sheet) &&
            !g_str_equal(ds_table_heading(other->mapping, other->sheet->width - 1),
                         ds_table_heading(own, own->sheet->width - 1)))
            return true;
    }
    return false;
}

static void tell_depots_apart(DsImport *import, const DsReadOptions *options) {
    for (guint i = 0; i < import->parts->len && !ds_import_find(import, DS_TABLE_DEPOTS); i++) {
        DsPart *part = ds_import_part(import, i);
        if (ds_part_has_customers(part) && !part->is_placed && looks_like_depots(import, part))
            ds_part_use_as(part, DS_TABLE_DEPOTS, options);
    }
    for (guint i = 0; i < import->parts->len && ds_import_find(import, DS_TABLE_DEPOTS); i++) {
        DsPart *part = ds_import_part(import, i);
        if (ds_part_is(part, DS_TABLE_MIXED) && (!part->is_placed || !ds_table_has(part->mapping, DS_COLUMN_TYPE)))
            ds_part_use_as(part, DS_TABLE_CUSTOMERS, options);
    }
}

static void stop_using(DsImport *import, DsTableKind kind) {
    for (DsPart *part = NULL; (part = ds_import_find(import, kind));)
        part->is_used = false;
}

static void add_sheets(DsImport *import, const char *path, const GPtrArray *sheets, DsUse wanted,
                       const DsReadOptions *options) {
    static const DsTableKind kinds[DS_N_USES] = {[DS_USE_CUSTOMERS] = DS_TABLE_MIXED,
                                                 [DS_USE_DEPOTS] = DS_TABLE_DEPOTS,
                                                 [DS_USE_VEHICLE] = DS_TABLE_VEHICLE,
                                                 [DS_USE_DISTANCES] = DS_TABLE_LEGS};
    g_autofree char *file = g_filename_display_basename(path);
    g_autofree char *stem = ds_file_stem(path);
    DsSheet *chosen[DS_N_USES] = {0};
    choose_sheets(sheets, stem, wanted, options, chosen);
    if (wanted)
        stop_using(import, kinds[wanted]);
    if (chosen[DS_USE_DISTANCES])
        stop_using(import, DS_TABLE_LEGS);
    bool is_first = import->parts->len == 0;
    for (guint i = 0; i < sheets->len; i++) {
        DsSheet *sheet = sheets->pdata[i];
        if (ds_sheet_height(sheet) == 0)
            continue;
        sheet->file = is_first ? NULL : g_strdup(file);
        const char *label = ds_sheet_label(sheet);
        DsPart *part = ds_part_new(sheet, sheets->len > 1 && *label ? label : file, stem);
        for (DsUse use = DS_USE_CUSTOMERS; use < DS_N_USES; use++)
            if (chosen[use] == sheet)
                ds_part_use_as(part, kinds[use], options);
        part->is_placed = wanted;
        g_ptr_array_add(import->parts, part);
    }
    tell_depots_apart(import, options);
}

static GPtrArray *read_text(GBytes *bytes, DsUse *wanted, const DsReadOptions *options, GError **error) {
    g_autofree char *text = ds_text_decode(bytes, options, error);
    if (!text)
        return NULL;
    DsTextKind kind = *wanted ? DS_TEXT_TABLE : kind_of(text, options);
    if (kind == DS_TEXT_MATRIX || kind == DS_TEXT_DEPOTS)
        *wanted = kind == DS_TEXT_MATRIX ? DS_USE_DISTANCES : DS_USE_DEPOTS;
    return ds_sheets_of(ds_sheet_parse(text, options, error));
}

static bool has_rows(const GPtrArray *sheets) {
    for (guint i = 0; i < sheets->len; i++)
        if (ds_sheet_height(sheets->pdata[i]) > 0)
            return true;
    return false;
}

bool ds_import_add(DsImport *import, const char *path, GBytes *bytes, DsUse wanted, const DsReadOptions *options,
                   GError **error) {
    DsReadOptions own = *options;
    own.remarks = import->remarks;
    g_autoptr(GPtrArray) sheets =
        ds_workbook_recognise(bytes) ? ds_workbook_read(bytes, error) : read_text(bytes, &wanted, &own, error);
    if (!sheets || !(has_rows(sheets) || ds_fail(error, 1, _("the file is empty"))))
        return ds_file_blame(error, path);
    if (wanted != DS_USE_DISTANCES)
        sheets = ds_sheets_tidy(sheets, &own);
    add_sheets(import, path, sheets, wanted, &own);
    return true;
}

bool ds_import_add_file(DsImport *import, const char *path, DsUse wanted, const DsReadOptions *options,
                        GError **error) {
    g_autoptr(GBytes) bytes = ds_file_read(path, error);
    return bytes && ds_import_add(import, path, bytes, wanted, options, error);
}

bool ds_import_add_pasted(DsImport *import, const char *text, GError **error) {
    g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
    g_autofree char *trimmed = g_strstrip(g_strdup(text));
    if (!strchr(trimmed, '\t') && !(strchr(trimmed, '\n') && strpbrk(trimmed, "0123456789")))
        return ds_fail(error, 0, _("There are no rows to paste. Copy them in a spreadsheet, with their headings."));
    return ds_import_add(import, _("Pasted rows"), bytes, DS_USE_NOTHING, &(DsReadOptions){0}, error);
}

void ds_import_check_options(DsImport *import, const DsReadOptions *options) {
    const DsReadOptions unmet = {.remarks = import->unmet};
    for (const char *const *choice = options->columns; choice && *choice; choice++) {
        DsColumn role = ds_choice_role(*choice);
        bool found = false;
        for (guint i = 0; i < import->parts->len && role != DS_N_COLUMNS; i++)
            found |= ds_import_part(import, i)->mapping->strength[role] == DS_CLAIM_CHOSEN;
        if (!found)
            ds_remark(&unmet, _("No column fits “%.60s”, which was asked for."), *choice);
    }
    for (const char *const *name = options->sheets; name && *name; name++) {
        bool found = false;
        for (guint i = 0; i < import->parts->len; i++) {
            const DsSheet *sheet = ds_import_part(import, i)->sheet;
            found |= ds_heading_is(ds_sheet_label(sheet), *name) || (sheet->name && ds_heading_is(sheet->name, *name));
        }
        if (!found)
            ds_remark(&unmet, _("No sheet is called “%.60s”, which was asked for."), *name);
    }
}
