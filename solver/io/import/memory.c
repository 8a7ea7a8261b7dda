/* What the user said of tables with the same headings before, in mappings.ini. */
#include "io/file.h"
#include "io/import/import.h"
#include "io/text/measures.h"
#include "io/text/number.h"
#include "io/text/text.h"

#define OWN_GROUP "depotscope-mappings"
#define NO_ROLE "-"
enum { VERSION = 1, MOST_GROUPS = 200 };

static const char *const uses[] = {"places", "customers", "depots", "vehicle", "distances", "nothing"};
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
static char *group_of(const DsTable *table, bool titled) {
    int row = ds_find_header(table->original, &(DsReadOptions){0}).row;
    if (row < 0)
        return NULL;
    g_autoptr(GString) text = g_string_new(titled ? table->title : "");
    for (int column = 0; column < ds_sheet_row(table->original, row)->count; column++) {
        g_autofree char *heading = ds_text_fold(ds_sheet_cell(table->original, row, column));
        g_string_append_printf(text, "\t%s", heading);
    }
    return g_compute_checksum_for_string(G_CHECKSUM_SHA256, text->str, -1);
}

static char *find_group(GKeyFile *file, const DsTable *table, bool titled) {
    g_autofree char *group = group_of(table, titled);
    return group && g_key_file_has_group(file, group) ? g_steal_pointer(&group) : NULL;
}

static void recall_roles(GKeyFile *file, const char *group, DsTable *table) {
    g_auto(GStrv) roles = g_key_file_get_string_list(file, group, "roles", NULL, NULL);
    if (!roles)
        return;
    for (DsRole role = 0; role < DS_N_ROLES; role++)
        ds_table_assign(table, role, -1, DS_CLAIM_NONE);
    for (int column = 0; roles[column] && column < table->sheet->width; column++)
        for (DsRole role = 0; role < DS_N_ROLES; role++)
            if (g_strcmp0(roles[column], ds_role_heading(role)) == 0)
                ds_table_assign(table, role, column, DS_CLAIM_CHOSEN);
    ds_table_follow_roles(table);
    for (DsRowType type = DS_ROW_CUSTOMER; type <= DS_ROW_VEHICLE; type++) {
        g_auto(GStrv) words = g_key_file_get_string_list(file, group, type_keys[type], NULL, NULL);
        for (char **word = words; word && *word; word++)
            ds_table_name_type(table, *word, type);
    }
    table->counts_customers = g_key_file_get_boolean(file, group, "counts-customers", NULL);
    table->has_two_kinds = false;
    table->is_confirmed = true;
}

/* Under another title, the same headings lend only their roles to a sheet that is in use for much the same. */
static void recall_table(GKeyFile *file, DsImport *import, DsTable *table) {
    g_autofree char *titled = find_group(file, table, true);
    g_autofree char *group = titled                         ? g_strdup(titled)
                             : table->use != DS_USE_NOTHING ? find_group(file, table, false)
                                                            : NULL;
    g_autofree char *name = group ? g_key_file_get_string(file, group, "use", NULL) : NULL;
    if (!name)
        return;
    DsUse use = 0;
    while (use < DS_USE_NOTHING && !g_str_equal(uses[use], name))
        use++;
    if (use == DS_USE_NOTHING) {
        /* Alone in its file, it is what the user means to open. */
        if (!table->use_is_chosen && table->original->name)
            ds_import_set_use(import, table, use);
        return;
    }
    if (use <= DS_USE_CUSTOMERS && ds_table_has_customers(table) && ds_import_find(import, DS_USE_DEPOTS))
        use = table->use;
    bool keeps_use = table->use_is_chosen || (!titled && table->use >= DS_USE_DEPOTS);
    if (keeps_use && table->use != use)
        return;
    ds_import_set_use(import, table, use);
    recall_roles(file, group, table);
}

static const char *key_of(DsField field) {
    return field == DS_FIELD_OPENING_COST ? "site-cost"
           : field == DS_FIELD_CAPACITY   ? "site-capacity"
                                          : ds_field_info(field)->key;
}

/* The units are two symbols with a slash between them, in either order and either of them empty. */
static DsFigure recall_figure(GKeyFile *file, const char *group, DsField field) {
    const DsFieldInfo *info = ds_field_info(field);
    g_autofree char *units_key = g_strconcat(key_of(field), "-unit", NULL);
    g_autofree char *units = g_key_file_get_string(file, group, units_key, NULL);
    g_autofree char *text = g_key_file_get_string(file, group, key_of(field), NULL);
    DsFigure figure = {text ? g_ascii_strtod(text, NULL) : NAN};
    if (!ds_number_check(figure.value, info->range, "", 0, NULL))
        return (DsFigure){NAN};
    g_auto(GStrv) symbols = g_strsplit(units ? units : "", "/", -1);
    for (char **symbol = symbols; *symbol; symbol++) {
        const DsUnit *unit = ds_unit_with_symbol(*symbol);
        if (unit)
            *(unit->quantity == info->quantity ? &figure.unit : &figure.per) = unit;
        else if (field == DS_FIELD_SPEED && **symbol) /* such as mph */
            figure = (DsFigure){figure.value, ds_units_in(*symbol, DS_LENGTH, DS_TIME).unit, ds_unit_named("h")};
    }
    return figure;
}

void ds_import_recall(DsImport *import, guint first, const char *path) {
    g_autoptr(GKeyFile) file = load(path);
    for (guint i = first; file && i < import->tables->len; i++)
        recall_table(file, import, ds_import_table(import, i));
    const DsTable *customers = file && first == 0 ? ds_import_customers(import) : NULL;
    g_autofree char *group = customers ? find_group(file, customers, true) : NULL;
    if (!customers || (!group && !(group = find_group(file, customers, false))))
        return;
    for (DsField field = DS_FIRST_FIELD; field < DS_N_FIELDS; field++)
        if (ds_field_can_be_given(field))
            import->remembered[field] = recall_figure(file, group, field);
    import->remembered_sites = CLAMP(g_key_file_get_integer(file, group, "sites", NULL), 0, DS_MOST_SITES);
}

static void put_list(GKeyFile *file, const char *group, const char *key, const GPtrArray *list) {
    if (list->len > 0)
        g_key_file_set_string_list(file, group, key, (const char *const *)list->pdata, list->len);
}

static void put_figure(GKeyFile *file, const char *group, const DsImport *import, DsField field) {
    DsFigure figure = import->figures[field];
    if (!isfinite(figure.value) || (ds_field_is_of_sites(field) && !import->result.lacks_depots))
        return;
    /* One that was given without units is in those that the tables had in the end. */
    if (!figure.unit && !figure.per)
        figure = ds_field_figure(import->result.instance, field, import->result.figures[field]);
    g_autofree char *units_key = g_strconcat(key_of(field), "-unit", NULL);
    g_autofree char *units =
        g_strconcat(figure.unit ? figure.unit->symbol : "", "/", figure.per ? figure.per->symbol : "", NULL);
    g_key_file_set_string(file, group, key_of(field), ds_exact(figure.value).text);
    g_key_file_set_string(file, group, units_key, units);
}

static void put_roles(GKeyFile *file, const char *group, const DsTable *table) {
    g_autoptr(GPtrArray) roles = g_ptr_array_new();
    for (int column = 0; column < ds_table_width(table); column++) {
        DsRole role = ds_table_role_of(table, column);
        g_ptr_array_add(roles, (gpointer)(role == DS_N_ROLES ? NO_ROLE : ds_role_heading(role)));
    }
    put_list(file, group, "roles", roles);
    for (DsRowType type = DS_ROW_CUSTOMER; type <= DS_ROW_VEHICLE; type++) {
        g_autoptr(GPtrArray) words = g_ptr_array_new();
        GHashTableIter entries;
        g_hash_table_iter_init(&entries, table->types);
        for (gpointer word = NULL, meaning = NULL; g_hash_table_iter_next(&entries, &word, &meaning);)
            if (*(DsRowType *)meaning == type)
                g_ptr_array_add(words, word);
        put_list(file, group, type_keys[type], words);
    }
    if (table->counts_customers)
        g_key_file_set_boolean(file, group, "counts-customers", TRUE);
}

static void put_table(GKeyFile *file, const DsImport *import, const DsTable *table, bool titled) {
    g_autofree char *group = group_of(table, titled);
    if (!group)
        return;
    g_key_file_remove_group(file, group, NULL);
    /* Headings that the user had to point out would not be found again. */
    if (table->sheet == table->original &&
        table->header.row != ds_find_header(table->original, &(DsReadOptions){0}).row)
        return;
    g_key_file_set_string(file, group, "title", table->title);
    g_key_file_set_string(file, group, "use", uses[table->use]);
    /* A vehicle's settings are turned, so the headings do not tell what its columns are. */
    if (ds_table_has_roles(table) && table->sheet == table->original)
        put_roles(file, group, table);
    if (!ds_table_has_customers(table))
        return;
    for (DsField field = DS_FIRST_FIELD; field < DS_N_FIELDS; field++)
        put_figure(file, group, import, field);
    if (import->result.lacks_depots)
        g_key_file_set_integer(file, group, "sites", import->result.instance->n_depots);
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
    for (guint i = 0; i < import->tables->len; i++) {
        const DsTable *table = ds_import_table(import, i);
        put_table(file, import, table, true);
        if (table->use != DS_USE_NOTHING)
            put_table(file, import, table, false);
    }
    forget_oldest(file);
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *text = g_key_file_to_data(file, NULL, NULL);
    g_mkdir_with_parents(folder, 0700);
    return ds_file_write(path, text, -1, error);
}
