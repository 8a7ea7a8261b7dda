/* Adds files to an import, and proposes a use for each of their sheets. */
#include "io/file.h"
#include "io/headings/vocabulary.h"
#include "io/identify.h"
#include "io/import/builder.h"
#include "io/import/matrix/matrix.h"
#include "io/sheets/geojson.h"
#include "io/sheets/json-matrix.h"
#include "io/sheets/load.h"
#include "io/sheets/tidy.h"
#include "io/sheets/workbook/workbook.h"
#include "io/text/measures.h"

/* Having some of the columns is less than having all, and that less than also having the right name. */
typedef enum { MERIT_NONE, MERIT_PART, MERIT_COLUMNS, MERIT_NAME } Merit;

typedef struct {
    DsUse use;
    Merit merit;
} Proposal;

/* The best table for each use among those of one file. */
typedef struct {
    DsTable *table[DS_USE_NOTHING + 1];
    const DsTable *rival[DS_USE_NOTHING + 1];
    Merit merit[DS_USE_NOTHING + 1];
} Choice;

static DsTextKind kind_of_json(const char *text) {
    /* Our own files, which may be large, are spared being parsed twice. */
    if (g_regex_match_simple("\"format\"\\s*:\\s*\"depotscope", text, 0, 0))
        return DS_TEXT_JSON;
    g_autoptr(DsJson) root = ds_json_parse(text, NULL);
    if (!root || ds_json_find(root, "depots") || ds_json_find(root, "customers"))
        return DS_TEXT_JSON;
    return ds_geojson_recognise(root) ? DS_TEXT_TABLE : ds_json_has_matrix(root) ? DS_TEXT_MATRIX : DS_TEXT_JSON;
}

static DsTextKind kind_of(const char *text, const DsReadOptions *options) {
    DsTextKind kind = ds_identify(text, options).kind;
    return kind == DS_TEXT_JSON ? kind_of_json(text) : kind;
}

bool ds_holds_table(const char *path, GBytes *bytes, const DsReadOptions *options) {
    if (ds_workbook_recognise(bytes))
        return true;
    DsReadOptions quiet = *options;
    quiet.diagnostics = NULL;
    g_autofree char *text = ds_text_decode(bytes, &quiet, NULL);
    DsTextKind kind = text ? kind_of(text, &quiet) : DS_TEXT_EMPTY;
    return kind == DS_TEXT_TABLE || kind == DS_TEXT_UNCLEAR_TABLE || kind == DS_TEXT_DEPOTS || kind == DS_TEXT_MATRIX ||
           (kind == DS_TEXT_UNKNOWN && (ds_file_has_extension(path, ".csv") || ds_file_has_extension(path, ".tsv")));
}

/* By its heading, and not only by a suggestion. */
static bool has_demand(const DsTable *table) {
    return ds_table_has(table, DS_ROLE_DEMAND) && table->strength[DS_ROLE_DEMAND] > DS_CLAIM_SUGGESTED;
}

static Proposal propose_distances(DsMeaning name) {
    if (name & DS_MEANS(DISTANCE))
        return (Proposal){DS_USE_DISTANCES, MERIT_NAME};
    return (Proposal){DS_USE_DISTANCES, name & (DS_MEANS(TIME) | DS_MEANS(COST)) ? MERIT_PART : MERIT_COLUMNS};
}

static bool describes_vehicle(const DsTable *table, DsRowType named) {
    if (ds_table_states_positions(table) || named == DS_ROW_DEPOT || named == DS_ROW_CUSTOMER)
        return false;
    g_autoptr(DsSheet) settings = ds_sheet_turn_settings(table->sheet);
    return settings || named == DS_ROW_VEHICLE || (ds_table_has(table, DS_ROLE_VEHICLE_CAPACITY) && !has_demand(table));
}

static bool is_customer(const char *type) {
    return ds_row_type_named(type) == DS_ROW_CUSTOMER;
}

/* Without positions, a table may be a summary, unless there are distances to go with it. */
static Proposal propose_places(const DsTable *table, DsRowType named, bool has_matrix) {
    bool demand = has_demand(table);
    bool has_customers = ds_table_any(table, table->at[DS_ROLE_TYPE], is_customer);
    bool placed = has_matrix || ds_table_states_positions(table);
    bool figures = ds_table_has(table, DS_ROLE_CAPACITY) || ds_table_has(table, DS_ROLE_OPENING_COST);
    if (named == DS_ROW_DEPOT && !(demand && has_customers))
        return (Proposal){DS_USE_DEPOTS, placed ? MERIT_NAME : MERIT_PART};
    if (demand && placed)
        return (Proposal){DS_USE_PLACES, named == DS_ROW_CUSTOMER ? MERIT_NAME : MERIT_COLUMNS};
    if (figures && placed && !has_customers && named != DS_ROW_CUSTOMER)
        return (Proposal){DS_USE_DEPOTS, MERIT_COLUMNS};
    return (Proposal){DS_USE_PLACES,
                      demand || ds_table_states_positions(table) || named == DS_ROW_CUSTOMER ? MERIT_PART : MERIT_NONE};
}

/* `table` is mapped as a table of places, to see which roles its headings claim. */
static Proposal propose_use(const DsTable *table, bool has_matrix) {
    const DsSheet *sheet = table->sheet;
    const char *name = ds_sheet_label(sheet);
    DsRowType named = ds_row_type_named(name);
    bool named_distances = ds_meaning_of(name) & (DS_MEANS(DISTANCE) | DS_MEANS(MATRIX)) &&
                           ds_sheet_has_numbers(sheet) && ds_may_be_matrix(sheet);
    if (!table->header.names_places && (named_distances || table->header.names_legs || ds_looks_square(sheet)))
        return propose_distances(ds_meaning_of(name));
    bool bare_names = has_matrix && named == DS_ROW_DEPOT;
    if (!ds_sheet_has_numbers(sheet) && !table->header.names_places && !bare_names)
        return (Proposal){DS_USE_NOTHING};
    if (describes_vehicle(table, named))
        return (Proposal){DS_USE_VEHICLE, named == DS_ROW_VEHICLE ? MERIT_NAME : MERIT_COLUMNS};
    return propose_places(table, named, has_matrix);
}

static bool looks_like_vehicle(const DsTable *table) {
    enum { MOST_ROWS = 2 };
    return ds_sheet_height(table->sheet) - table->header.first_row <= MOST_ROWS && !ds_table_has_positions(table) &&
           (table->strength[DS_ROLE_SPEED] >= DS_CLAIM_KNOWN ||
            table->strength[DS_ROLE_COST_PER_DISTANCE] >= DS_CLAIM_KNOWN);
}

/* A file's name may say what its only table holds, as a sheet's does. */
static DsUse use_of_lone_table(const DsImport *import, const DsTable *table) {
    bool is_first = !ds_import_customers(import);
    if (is_first ? has_demand(table) || table->counts_customers
                 : table->strength[DS_ROLE_DEMAND] >= DS_CLAIM_KNOWN && !table->sheet->name)
        return DS_USE_PLACES;
    DsUse use = propose_use(table, false).use;
    bool is_unclear = use == DS_USE_PLACES || use == DS_USE_NOTHING;
    if (is_unclear && looks_like_vehicle(table))
        return DS_USE_VEHICLE;
    if (is_unclear && table->strength[DS_ROLE_DEMAND] < DS_CLAIM_KNOWN && !ds_table_has(table, DS_ROLE_TYPE) &&
        ds_row_type_named(table->stem) == DS_ROW_DEPOT)
        return DS_USE_DEPOTS;
    if (use == DS_USE_NOTHING && table->sheet->name)
        return use;
    return is_unclear || (use == DS_USE_DISTANCES && !table->sheet->name) ? DS_USE_PLACES : use;
}

/* --sheet chooses among the sheets of the first file. */
static bool is_wanted(const DsImport *import, const DsTable *table) {
    const DsSheet *sheet = table->original;
    if (table->is_joined)
        return false;
    if (ds_list_is_empty(import->options.sheets) || sheet->file)
        return !sheet->hidden;
    for (const char *const *name = import->options.sheets; *name; name++)
        if (ds_sheet_is_called(sheet, *name))
            return true;
    return false;
}

static Choice choose_tables(const DsImport *import, const GPtrArray *tables) {
    Choice choice = {0};
    bool has_matrix = import->options.matrix_file;
    for (guint i = 0; i < tables->len && !has_matrix; i++) {
        const DsTable *table = tables->pdata[i];
        has_matrix = is_wanted(import, table) && propose_use(table, false).use == DS_USE_DISTANCES;
    }
    for (guint i = 0; i < tables->len; i++) {
        DsTable *table = tables->pdata[i];
        Proposal proposal = is_wanted(import, table) ? propose_use(table, has_matrix) : (Proposal){DS_USE_NOTHING};
        if (!choice.table[proposal.use] || proposal.merit > choice.merit[proposal.use]) {
            choice.table[proposal.use] = table;
            choice.merit[proposal.use] = proposal.merit;
            choice.rival[proposal.use] = NULL;
        } else if (proposal.merit == choice.merit[proposal.use]) {
            choice.rival[proposal.use] = table;
        }
    }
    return choice;
}

/* In a file that was given for one use, a lone table will do whatever it looks like. */
static bool keep_only(Choice *choice, const GPtrArray *tables, DsUse use, GError **error) {
    Choice kept = {0};
    kept.table[use] = choice->table[use];
    kept.rival[use] = choice->rival[use];
    int with_numbers = 0;
    for (guint i = 0; i < tables->len && !choice->table[use]; i++)
        if (ds_sheet_has_numbers(((DsTable *)tables->pdata[i])->sheet))
            kept.table[use] = with_numbers++ == 0 ? tables->pdata[i] : NULL;
    *choice = kept;
    return kept.table[use] ||
           ds_fail(error, 0, use == DS_USE_DEPOTS ? _("no sheet has a table of depots") : _("no sheet has distances"));
}

static bool choose_uses(const DsImport *import, const GPtrArray *tables, DsUse use, Choice *choice, GError **error) {
    if (tables->len == 1 && ((const DsTable *)tables->pdata[0])->is_joined)
        return true;
    if (tables->len == 1) {
        choice->table[use == DS_USE_NOTHING ? use_of_lone_table(import, tables->pdata[0]) : use] = tables->pdata[0];
        return true;
    }
    *choice = choose_tables(import, tables);
    if (use != DS_USE_NOTHING)
        return keep_only(choice, tables, use, error);
    /* Travel times or costs stand in for distances only if the user picks their sheet. */
    if (choice->merit[DS_USE_DISTANCES] == MERIT_PART && ds_list_is_empty(import->options.sheets))
        choice->table[DS_USE_DISTANCES] = NULL;
    return true;
}

/* Of two tables of places with other columns, the shorter one without demands is likely the depots'. */
static bool looks_like_depots(const DsImport *import, const DsTable *table) {
    for (guint i = 0; i < import->tables->len && table->strength[DS_ROLE_DEMAND] < DS_CLAIM_KNOWN; i++) {
        const DsTable *other = ds_import_table(import, i);
        if (ds_table_has_customers(other) && ds_sheet_height(other->sheet) > ds_sheet_height(table->sheet) &&
            !g_str_equal(ds_table_heading(other, other->sheet->width - 1),
                         ds_table_heading(table, table->sheet->width - 1)))
            return true;
    }
    return false;
}

/* Once the depots have a table of their own, a table of places holds only customers. */
static void tell_depots_apart(DsImport *import) {
    for (guint i = 0; i < import->tables->len && !ds_import_find(import, DS_USE_DEPOTS); i++) {
        DsTable *table = ds_import_table(import, i);
        if (ds_table_has_customers(table) && !table->use_is_chosen && looks_like_depots(import, table))
            ds_table_map(table, DS_USE_DEPOTS, &import->options);
    }
    for (guint i = 0; i < import->tables->len && ds_import_find(import, DS_USE_DEPOTS); i++) {
        DsTable *table = ds_import_table(import, i);
        if (table->use == DS_USE_PLACES && (!table->use_is_chosen || !ds_table_has(table, DS_ROLE_TYPE)))
            ds_table_map(table, DS_USE_CUSTOMERS, &import->options);
    }
}

/* A sheet of places that the user named is read, although another has the better claim. Without demands it has depots.
 */
static DsUse use_of_named_sheet(const DsImport *import, const DsTable *table) {
    DsUse use = propose_use(table, import->options.matrix_file).use;
    return use > DS_USE_DEPOTS ? DS_USE_NOTHING : has_demand(table) ? use : DS_USE_DEPOTS;
}

static void stop_using(DsImport *import, DsUse use) {
    for (DsTable *table = NULL; use != DS_USE_NOTHING && (table = ds_import_find(import, use));)
        table->use = DS_USE_NOTHING;
}

/* `label` names the file in messages, unless it is the file that was opened, and then it is NULL. */
typedef struct {
    const char *path, *label;
    DsUse use;
} Source;

static GPtrArray *tables_of(const DsImport *import, Source source, const GPtrArray *sheets) {
    GPtrArray *tables = g_ptr_array_new_with_free_func((GDestroyNotify)ds_table_free);
    g_autofree char *file = g_filename_display_basename(source.path);
    g_autofree char *stem = ds_file_stem(source.path);
    for (guint i = 0; i < sheets->len; i++) {
        const DsSheet *sheet = sheets->pdata[i];
        const char *name = ds_sheet_label(sheet);
        if (ds_sheet_height(sheet) == 0)
            continue;
        DsTable *table = ds_table_new(sheet, sheets->len > 1 && *name ? name : file, stem, &import->options);
        /* Giving roles to a large square of distances would only take time. */
        if (source.use != DS_USE_DISTANCES || sheets->len > 1)
            ds_table_map(table, DS_USE_PLACES, &import->options);
        g_ptr_array_add(tables, table);
    }
    return tables;
}

static bool add_sheets(DsImport *import, Source source, GPtrArray *given, GError **error) {
    g_autoptr(GPtrArray) sheets = given;
    for (guint i = 0; i < sheets->len; i++)
        ((DsSheet *)sheets->pdata[i])->file = g_strdup(source.label);
    import->options.diagnostics = import->file_diagnostics;
    if (source.use != DS_USE_DISTANCES)
        sheets = ds_sheets_tidy(sheets, source.use == DS_USE_NOTHING, &import->options);
    g_autoptr(GPtrArray) tables = tables_of(import, source, sheets);
    Choice choice = {0};
    if (tables->len == 0)
        return ds_fail(error, 1, _("the file is empty"));
    bool are_named = !source.label && !ds_list_is_empty(import->options.sheets);
    if (source.use == DS_USE_NOTHING)
        ds_join_side_tables(import, tables);
    if (!choose_uses(import, tables, source.use, &choice, error))
        return false;
    if (choice.table[DS_USE_DISTANCES])
        stop_using(import, DS_USE_DISTANCES);
    for (guint i = 0; i < tables->len; i++) {
        DsTable *table = tables->pdata[i];
        DsUse use = DS_USE_PLACES;
        while (use < DS_USE_NOTHING && choice.table[use] != table)
            use++;
        if (use == DS_USE_NOTHING && are_named && is_wanted(import, table))
            use = use_of_named_sheet(import, table);
        if (use == DS_USE_NOTHING)
            table->use = use;
        else if (use != DS_USE_PLACES)
            ds_table_map(table, use, &import->options);
        table->use_is_chosen = source.use != DS_USE_NOTHING;
        table->rival_sheet = use != DS_USE_NOTHING && choice.rival[use] && (!are_named || use >= DS_USE_VEHICLE)
                                 ? g_strdup(ds_sheet_label(choice.rival[use]->original))
                                 : NULL;
    }
    g_ptr_array_extend_and_steal(import->tables, g_steal_pointer(&tables));
    tell_depots_apart(import);
    return true;
}

bool ds_import_add_sheets(DsImport *import, const char *path, GPtrArray *sheets, DsUse use, GError **error) {
    return add_sheets(import, (Source){path, NULL, use}, sheets, error);
}

static GPtrArray *read_sheets(DsImport *import, GBytes *bytes, DsUse *use, GError **error) {
    if (ds_workbook_recognise(bytes))
        return ds_workbook_read(bytes, error);
    import->options.diagnostics = import->file_diagnostics;
    g_autofree char *text = ds_text_decode(bytes, &import->options, error);
    if (!text)
        return NULL;
    if (*use == DS_USE_NOTHING)
        *use = ds_use_of_text(kind_of(text, &import->options));
    return ds_sheets_of(ds_sheet_parse(text, &import->options, error));
}

static bool add_source(DsImport *import, Source source, GBytes *bytes, GError **error) {
    GPtrArray *sheets = read_sheets(import, bytes, &source.use, error);
    return (sheets && add_sheets(import, source, sheets, error)) || ds_file_blame(error, source.path);
}

bool ds_import_add(DsImport *import, const char *path, GBytes *bytes, DsUse use, GError **error) {
    g_autofree char *label = import->tables->len > 0 ? g_filename_display_basename(path) : NULL;
    stop_using(import, use);
    return add_source(import, (Source){path, label, use}, bytes, error);
}

bool ds_import_add_file(DsImport *import, const char *path, DsUse use, GError **error) {
    g_autoptr(GBytes) bytes = ds_file_read(path, error);
    return bytes && ds_import_add(import, path, bytes, use, error);
}

bool ds_import_add_pasted(DsImport *import, const char *text, GError **error) {
    g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
    g_autofree char *trimmed = g_strstrip(g_strdup(text));
    if (!strchr(trimmed, '\t') && !(strchr(trimmed, '\n') && strpbrk(trimmed, "0123456789")))
        return ds_fail(error, 0, _("There are no rows to paste. Copy them in a spreadsheet, with their headings."));
    return ds_import_add(import, _("Pasted rows"), bytes, DS_USE_NOTHING, error);
}

/* Messages name it as the user did. */
static bool add_named_file(DsImport *import, const char *path, DsUse use, GError **error) {
    g_autofree char *label = g_filename_display_name(path);
    g_autoptr(GBytes) bytes = ds_file_read(path, error);
    return bytes && add_source(import, (Source){path, label, use}, bytes, error);
}

bool ds_import_add_options(DsImport *import, GError **error) {
    const DsReadOptions *options = &import->options;
    if (!ds_list_is_empty(options->depot_files))
        stop_using(import, DS_USE_DEPOTS);
    for (const char *const *path = options->depot_files; path && *path; path++)
        if (!add_named_file(import, *path, DS_USE_DEPOTS, error))
            return false;
    for (const char *const *path = options->join_files; path && *path; path++) {
        if (!add_named_file(import, *path, DS_USE_NOTHING, error))
            return false;
        if (!ds_import_table(import, import->tables->len - 1)->is_joined) {
            ds_fail(error, 0,
                    _("this table cannot be joined: it needs a column with the places' ids or names, and a figure that "
                      "they lack"));
            return ds_file_blame(error, *path);
        }
    }
    if (options->matrix_file && !add_named_file(import, options->matrix_file, DS_USE_DISTANCES, error))
        return false;
    for (const char *const *figure = options->figures; figure && *figure; figure++)
        if (!ds_take_figure_flag(import, *figure, error))
            return false;
    ds_ask_about_options(import);
    return true;
}
