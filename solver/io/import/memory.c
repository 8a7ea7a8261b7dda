#include "io/import/memory.h"

#include "io/file.h"
#include "io/import/mapping.h"

#define OWN_GROUP "depotscope-mappings"
#define NO_ROLE "-"
#define NO_UNIT "/"
enum { VERSION = 1, MOST_GROUPS = 200 };

static const char *const uses[] = {"places", "customers", "depots", "vehicle", "distances", NULL};
static const char *const type_keys[] = {
    [DS_ROW_CUSTOMER] = "customer-types", [DS_ROW_DEPOT] = "depot-types", [DS_ROW_VEHICLE] = "vehicle-types"};

/* NULL if it is from a later version. */
static GKeyFile *load(const char *path) {
    g_autoptr(GKeyFile) file = g_key_file_new();
    if (!g_key_file_load_from_file(file, path, G_KEY_FILE_NONE, NULL))
        return g_key_file_new();
    return g_key_file_get_integer(file, OWN_GROUP, "version", NULL) > VERSION ? NULL : g_steal_pointer(&file);
}

/* A digest of the headings, and of the title if two sheets alike are to be told apart. NULL without headings. */
static char *group_of(const DsPart *part, bool titled) {
    int row = ds_find_header(part->sheet, &(DsReadOptions){0}).row;
    if (row < 0)
        return NULL;
    g_autoptr(GString) text = g_string_new(titled ? part->title : "");
    for (int column = 0; column < ds_sheet_row(part->sheet, row)->count; column++) {
        g_autofree char *heading = ds_text_fold(ds_sheet_cell(part->sheet, row, column));
        g_string_append_printf(text, "\t%s", heading);
    }
    return g_compute_checksum_for_string(G_CHECKSUM_SHA256, text->str, -1);
}

static char *find_group(GKeyFile *file, const DsPart *part, bool titled) {
    g_autofree char *group = group_of(part, titled);
    return group && g_key_file_has_group(file, group) ? g_steal_pointer(&group) : NULL;
}

static void recall_roles(GKeyFile *file, const char *group, DsPart *part) {
    DsTable *table = part->mapping;
    g_auto(GStrv) roles = g_key_file_get_string_list(file, group, "roles", NULL, NULL);
    if (!roles)
        return;
    for (DsColumn role = 0; role < DS_N_COLUMNS; role++)
        ds_table_assign(table, role, -1, DS_CLAIM_NONE);
    for (int column = 0; roles[column] && column < table->sheet->width; column++)
        for (DsColumn role = 0; role < DS_N_COLUMNS; role++)
            if (g_str_equal(roles[column], ds_column_heading(role)))
                ds_table_assign(table, role, column, DS_CLAIM_CHOSEN);
    ds_table_follow_roles(table);
    for (DsRowType type = DS_ROW_CUSTOMER; type <= DS_ROW_VEHICLE; type++) {
        g_auto(GStrv) words = g_key_file_get_string_list(file, group, type_keys[type], NULL, NULL);
        for (char **word = words; word && *word; word++)
            ds_part_name_type(part, *word, type);
    }
    part->counts_customers = g_key_file_get_boolean(file, group, "counts-customers", NULL);
    part->is_confirmed = true;
}

/* Under another title, the same headings lend only their roles to a sheet that is in use for much the same. */
static void recall_part(GKeyFile *file, DsImport *import, DsPart *part) {
    g_autofree char *titled = find_group(file, part, true);
    g_autofree char *group = titled ? g_strdup(titled) : part->is_used ? find_group(file, part, false) : NULL;
    g_autofree char *use = group ? g_key_file_get_string(file, group, "use", NULL) : NULL;
    if (!use)
        return;
    DsTableKind kind = 0;
    while (uses[kind] && !g_str_equal(uses[kind], use))
        kind++;
    if (!uses[kind]) {
        /* Alone in its file, it is what the user means to open. */
        part->is_placed = !part->is_placed && part->sheet->name;
        part->is_used &= !part->is_placed;
        return;
    }
    if (kind <= DS_TABLE_CUSTOMERS && ds_part_has_customers(part) && ds_import_find(import, DS_TABLE_DEPOTS))
        kind = part->mapping->kind;
    bool keeps_use = part->is_placed || (!titled && part->mapping->kind >= DS_TABLE_DEPOTS);
    if (keeps_use && !ds_part_is(part, kind))
        return;
    ds_import_place(import, part, kind);
    recall_roles(file, group, part);
}

static bool recall_figure(GKeyFile *file, const char *group, const char *key, DsRange range, double *figure) {
    g_autofree char *text = g_key_file_get_string(file, group, key, NULL);
    double value = text ? g_ascii_strtod(text, NULL) : NAN;
    if (!ds_number_check(value, range, key, 0, NULL))
        return false;
    *figure = value;
    return true;
}

/* What a figure of the vehicle is in, as a text to compare. */
static DsDigits unit_of(const DsImported *result, DsColumn role) {
    const DsUnits *units = &result->units;
    const DsUnit *unit = units->of[ds_column_quantity(role)], *per = NULL;
    if (role == DS_COLUMN_COST_PER_DISTANCE && units->priced_length)
        unit = units->priced_length;
    if (role == DS_COLUMN_SPEED && !unit) {
        unit = units->of[DS_LENGTH];
        per = units->of[DS_TIME];
    }
    DsDigits text;
    g_snprintf(text.text, sizeof text.text, "%s/%s", unit ? unit->symbol : "", per ? per->symbol : "");
    return text;
}

/* A figure may be typed before the columns that name its unit are chosen, or while they are being changed. */
static bool changes_unit(DsGiving *giving, DsDigits unit) {
    if (giving->is_recalled)
        return *giving->unit.text && !g_str_equal(giving->unit.text, unit.text);
    if (g_str_equal(unit.text, NO_UNIT))
        return false;
    if (!*giving->unit.text || g_str_equal(giving->unit.text, NO_UNIT))
        giving->unit = unit;
    return !g_str_equal(giving->unit.text, unit.text);
}

bool ds_import_drop_outdated(DsImport *import) {
    bool drops = false, recalls = false;
    for (DsColumn role = 0; role < DS_N_COLUMNS; role++) {
        DsGiving *giving = &import->givings[role];
        if (isnan(import->vehicle[role]))
            continue;
        bool is_lost = changes_unit(giving, unit_of(&import->result, role));
        if (is_lost || (giving->is_recalled && import->result.is_stated[role])) {
            *giving = (DsGiving){.is_lost = is_lost};
            import->vehicle[role] = NAN;
            drops = true;
        }
        recalls |= giving->is_recalled;
    }
    import->recalls_vehicle &= recalls;
    return drops;
}

static char *unit_key(DsColumn role) {
    return g_strconcat(ds_column_heading(role), "-unit", NULL);
}

static bool recall_figures(GKeyFile *file, DsImport *import, const DsPart *customers) {
    g_autofree char *group = find_group(file, customers, true);
    if (!group && !(group = find_group(file, customers, false)))
        return false;
    for (DsColumn role = DS_COLUMN_SERVICE_TIME; role <= DS_COLUMN_SPEED; role++) {
        bool may_be_zero = role < DS_COLUMN_MAX_DURATION || role == DS_COLUMN_COST_PER_DISTANCE;
        if (!isnan(import->result.vehicle[role]) ||
            !recall_figure(file, group, ds_column_heading(role), may_be_zero ? DS_NOT_NEGATIVE : DS_POSITIVE,
                           &import->vehicle[role]))
            continue;
        g_autofree char *key = unit_key(role);
        g_autofree char *unit = g_key_file_get_string(file, group, key, NULL);
        g_strlcpy(import->givings[role].unit.text, unit ? unit : "", sizeof import->givings[role].unit.text);
        import->recalls_vehicle = import->givings[role].is_recalled = true;
    }
    double count = 0;
    /* Also while there seem to be depots, since a correction may turn those into customers. */
    bool has_sites = recall_figure(file, group, "sites", DS_WHOLE, &count);
    if (has_sites) {
        import->sites.count = MIN((int)count, DS_MOST_SITES);
        recall_figure(file, group, "site-cost", DS_NOT_NEGATIVE, &import->sites.opening_cost);
        recall_figure(file, group, "site-capacity", DS_NOT_NEGATIVE, &import->sites.capacity);
    }
    return import->recalls_vehicle || (has_sites && import->result.lacks_depots);
}

void ds_import_recall(DsImport *import, guint first, const char *path) {
    g_autoptr(GKeyFile) file = load(path);
    for (guint i = first; file && i < import->parts->len; i++)
        recall_part(file, import, ds_import_part(import, i));
    ds_import_read(import);
    const DsPart *customers = ds_import_customers(import);
    if (file && first == 0 && customers && recall_figures(file, import, customers))
        ds_import_read(import);
}

static void put_list(GKeyFile *file, const char *group, const char *key, const GPtrArray *list) {
    if (list->len > 0)
        g_key_file_set_string_list(file, group, key, (const char *const *)list->pdata, list->len);
}

static void put_figure(GKeyFile *file, const char *group, const char *key, double value) {
    if (isfinite(value))
        g_key_file_set_string(file, group, key, ds_exact(value).text);
}

static void put_roles(GKeyFile *file, const char *group, const DsPart *part) {
    g_autoptr(GPtrArray) roles = g_ptr_array_new();
    for (int column = 0; column < MIN(part->mapping->sheet->width, DS_MOST_HEADINGS); column++) {
        DsColumn role = ds_table_role_of(part->mapping, column);
        g_ptr_array_add(roles, (gpointer)(role == DS_N_COLUMNS ? NO_ROLE : ds_column_heading(role)));
    }
    put_list(file, group, "roles", roles);
    for (DsRowType type = DS_ROW_CUSTOMER; type <= DS_ROW_VEHICLE; type++) {
        g_autoptr(GPtrArray) words = g_ptr_array_new();
        GHashTableIter entries;
        g_hash_table_iter_init(&entries, part->review.types);
        for (gpointer word = NULL, meaning = NULL; g_hash_table_iter_next(&entries, &word, &meaning);)
            if (*(DsRowType *)meaning == type)
                g_ptr_array_add(words, word);
        put_list(file, group, type_keys[type], words);
    }
    if (part->counts_customers)
        g_key_file_set_boolean(file, group, "counts-customers", TRUE);
}

static void put_part(GKeyFile *file, const DsImport *import, const DsPart *part, bool titled) {
    g_autofree char *group = group_of(part, titled);
    if (!group)
        return;
    g_key_file_remove_group(file, group, NULL);
    /* Headings that the user had to point out would not be found again. */
    if (part->mapping->sheet == part->sheet &&
        part->mapping->header.row != ds_find_header(part->sheet, &(DsReadOptions){0}).row)
        return;
    g_key_file_set_string(file, group, "title", part->title);
    g_key_file_set_string(file, group, "use", part->is_used ? uses[part->mapping->kind] : "nothing");
    /* A vehicle's settings are turned, so the headings do not tell what its columns are. */
    if (ds_part_has_roles(part) && part->mapping->sheet == part->sheet)
        put_roles(file, group, part);
    if (!ds_part_has_customers(part))
        return;
    for (DsColumn role = DS_COLUMN_SERVICE_TIME; role <= DS_COLUMN_SPEED; role++) {
        g_autofree char *key = unit_key(role);
        put_figure(file, group, ds_column_heading(role), import->vehicle[role]);
        if (isfinite(import->vehicle[role]))
            g_key_file_set_string(file, group, key, unit_of(&import->result, role).text);
    }
    if (!import->result.lacks_depots)
        return;
    put_figure(file, group, "sites", import->result.instance->n_depots);
    put_figure(file, group, "site-cost", import->sites.opening_cost);
    put_figure(file, group, "site-capacity", import->sites.capacity);
}

static void forget_oldest(GKeyFile *file) {
    gsize count = 0;
    g_auto(GStrv) groups = g_key_file_get_groups(file, &count);
    for (gsize i = 0; i + MOST_GROUPS < count; i++)
        if (!g_str_equal(groups[i], OWN_GROUP))
            g_key_file_remove_group(file, groups[i], NULL);
}

bool ds_import_remember(const DsImport *import, const char *path, GError **error) {
    g_autoptr(GKeyFile) file = load(path);
    if (!file)
        return true;
    g_key_file_set_integer(file, OWN_GROUP, "version", VERSION);
    for (guint i = 0; i < import->parts->len; i++) {
        const DsPart *part = ds_import_part(import, i);
        put_part(file, import, part, true);
        if (part->is_used)
            put_part(file, import, part, false);
    }
    forget_oldest(file);
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *text = g_key_file_to_data(file, NULL, NULL);
    g_mkdir_with_parents(folder, 0700);
    return ds_file_write(path, text, -1, error);
}
