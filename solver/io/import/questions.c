/* Asks about a mapping that is not whole, or not beyond doubt. */
#include "io/import/builder.h"

enum { MOST_HEADINGS_LISTED = 40, MOST_DAYS_LISTED = 7 };

static char *list_headings(const DsTable *table) {
    if (table->header.row < 0)
        return g_strdup_printf(_("the table has no headings, so its columns go by their numbers, 1 to %d"),
                               table->sheet->width);
    g_autoptr(GString) list = g_string_new(NULL);
    int count = ds_sheet_row(table->sheet, table->header.row)->count;
    for (int column = 0; column < MIN(count, MOST_HEADINGS_LISTED); column++) {
        g_autofree char *name = ds_table_column_name(table, column);
        g_string_append_printf(list, column > 0 ? ", %s" : "%s", name);
    }
    return g_strdup_printf(_("the headings are %s%s"), list->str, count > MOST_HEADINGS_LISTED ? "…" : "");
}

/* Whether a heading has letters that depend on an encoding which was only assumed. */
static bool may_be_garbled(const DsImport *import, const DsTable *table) {
    bool is_assumed = false;
    for (guint i = 0; i < import->file_diagnostics->len; i++)
        is_assumed |= ((const DsDiagnostic *)import->file_diagnostics->pdata[i])->remedy == DS_REMEDY_NAME_ENCODING;
    for (int column = 0; is_assumed && column < ds_table_width(table); column++)
        if (!g_str_is_ascii(ds_table_heading(table, column)))
            return true;
    return false;
}

void ds_ask_with_headings(const DsImport *import, const DsTable *table, DsDiagnostic about, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *cause = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autofree char *listed = list_headings(table);
    g_autofree char *headings = g_strconcat(
        listed, may_be_garbled(import, table) ? "; if they look wrong, name the file's encoding with --encoding" : "",
        NULL);
    int row = table->header.row >= 0 ? table->header.row : table->header.first_row;
    about.kind = DS_QUESTION;
    about.code = about.code == DS_ERROR_INVALID ? DS_ERROR_COLUMNS : about.code;
    about.line = row < ds_sheet_height(table->sheet) ? ds_table_line(table, row) : 1;
    about.advice = headings;
    ds_tell(import, table, about, "%s", cause);
}

/* About the sheets of the file that this one is in. Only those of the first file can be chosen by a flag. */
static void ask_with_sheets(const DsImport *import, const DsSheet *one, DsDiagnostic about, const char *cause) {
    g_autoptr(GString) names = g_string_new(NULL);
    for (guint i = 0; i < import->tables->len; i++) {
        const DsSheet *sheet = ds_import_table(import, i)->original;
        if (g_strcmp0(sheet->file, one->file) != 0)
            continue;
        g_string_append(names, names->len > 0 ? ", " : "");
        g_string_append_printf(names, _("“%.60s”"), ds_sheet_label(sheet));
    }
    g_autofree char *sheets = g_strdup_printf(_("the sheets are %s"), names->str);
    about.kind = DS_QUESTION;
    about.code = one->file ? DS_ERROR_INVALID : DS_ERROR_SHEETS;
    about.source = one->file;
    about.advice = sheets;
    ds_diagnose(import->result.diagnostics, about, "%s", cause);
}

void ds_ask_for_customers(const DsImport *import) {
    const DsTable *depots = ds_import_find(import, DS_USE_DEPOTS);
    const DsTable *first = ds_import_table(import, 0);
    DsDiagnostic about = {DS_QUESTION, DS_REMEDY_ADD_CUSTOMERS,
                          .code = depots ? DS_ERROR_DEPOTS_ALONE : DS_ERROR_MATRIX_ALONE};
    if (depots && depots->is_barreto)
        ds_tell(import, NULL, about, _("this looks like the depots of one of Barreto's pairs, without the customers"));
    else if (depots)
        ds_ask_with_headings(import, depots, about, _("the column “%s” is missing"), "demand");
    else if (ds_import_find(import, DS_USE_DISTANCES))
        ds_tell(import, NULL, about, _("this is a matrix of distances, without the places"));
    else if (import->tables->len == 1 && !first->original->name)
        ds_ask_with_headings(import, first, (DsDiagnostic){.remedy = about.remedy}, _("the table has no customers"));
    else
        ask_with_sheets(import, first->original, about, _("no sheet has a table of customers"));
}

void ds_ask_about_rival_sheets(const DsImport *import) {
    for (guint i = 0; i < import->tables->len; i++) {
        const DsTable *table = ds_import_table(import, i);
        if (table->use == DS_USE_NOTHING || !table->rival_sheet)
            continue;
        g_autofree char *cause = g_strdup_printf(_("either “%.60s” or “%.60s” could be meant"),
                                                 ds_sheet_label(table->original), table->rival_sheet);
        ask_with_sheets(import, table->original,
                        (DsDiagnostic){.remedy = DS_REMEDY_CHECK_MAPPING, .table = (int)i + 1, .has_suggestion = true},
                        cause);
    }
}

static bool has_suggested_position(const DsTable *table, int column) {
    DsRole role = ds_table_role_of(table, column);
    return ds_role_is_position(role) && table->strength[role] == DS_CLAIM_SUGGESTED;
}

/* The table can be read as it is mapped, but the user has to confirm these. */
static void ask_about_suggestions(const DsImport *import, const DsTable *table) {
    const DsDiagnostic about = {.remedy = DS_REMEDY_CHECK_MAPPING, .has_suggestion = true};
    g_autofree char *position = ds_table_name_columns(table, has_suggested_position, 2);
    if (table->has_two_kinds)
        ds_ask_with_headings(import, table, about, _("the table has both x and y and lat and lon, which is ambiguous"));
    if (position)
        ds_ask_with_headings(import, table, about,
                             _("no heading says x and y, or lat and lon, and the position in %s is only a guess"),
                             position);
    for (DsRole role = 0; role < DS_N_ROLES; role++) {
        g_autofree char *one = ds_table_has(table, role) ? ds_table_column_name(table, table->at[role]) : NULL;
        g_autofree char *other = table->rival[role] >= 0 ? ds_table_column_name(table, table->rival[role]) : NULL;
        if (one && other)
            ds_ask_with_headings(import, table, about, _("two columns could be the %s, %s and %s, which is ambiguous"),
                                 ds_role_heading(role), one, other);
        else if (table->strength[role] == DS_CLAIM_SUGGESTED && !ds_role_is_position(role))
            ds_ask_with_headings(import, table, about, _("the column “%s” is missing, and %s is only a guess for it"),
                                 ds_role_heading(role), one);
    }
}

static bool require(const DsImport *import, const DsTable *table, DsRole role, DsRemedy remedy) {
    if (!ds_table_has(table, role))
        ds_ask_with_headings(import, table, (DsDiagnostic){.remedy = remedy}, _("the column “%s” is missing"),
                             ds_role_heading(role));
    return ds_table_has(table, role);
}

bool ds_ask_about_columns(const DsImport *import, DsTable *table, const DsTable *first_placed) {
    bool is_placed = ds_table_has_positions(table);
    bool is_readable = true;
    ask_about_suggestions(import, table);
    if (table->use == DS_USE_DISTANCES) {
        for (DsRole role = DS_ROLE_FROM; role <= DS_ROLE_DISTANCE && is_readable; role++)
            is_readable = require(import, table, role, DS_REMEDY_CHECK_MAPPING);
    } else if (!is_placed && table->use != DS_USE_VEHICLE && !ds_import_find(import, DS_USE_DISTANCES)) {
        ds_ask_with_headings(import, table, (DsDiagnostic){.remedy = DS_REMEDY_CHOOSE_POSITION},
                             _("the table needs the columns x and y, or lat and lon, or a file of distances"));
        is_readable = false;
    } else if (is_placed && first_placed && ds_table_is_geographic(first_placed) != ds_table_is_geographic(table)) {
        ds_ask_with_headings(import, table, (DsDiagnostic){.remedy = DS_REMEDY_READ_DEGREES},
                             _("one table has x and y and the other has lat and lon, which do not go together"));
        is_readable = false;
    }
    if (table->n_days > 0 && !import->options.sum_orders) {
        g_autofree char *days = ds_table_name_columns(table, ds_table_is_day, MOST_DAYS_LISTED);
        ds_tell(import, table,
                (DsDiagnostic){DS_QUESTION, DS_REMEDY_SUM_DAYS,
                               .advice = "add them up with --sum-orders, or choose one with --column demand=HEADING"},
                _("the demand has a column for each of several days (%s), but a plan is for one period"), days);
    }
    if (ds_table_has_customers(table) && !table->counts_customers)
        require(import, table, DS_ROLE_DEMAND, DS_REMEDY_CHOOSE_DEMAND);
    return is_readable;
}

/* Each of these questions has the same suggested answer: to do without what was asked for. */
static void ask_about_choice(const DsImport *import, const char *choice) {
    const DsDiagnostic about = {DS_QUESTION, DS_REMEDY_CHECK_FIGURES, .code = DS_ERROR_COLUMNS, .has_suggestion = true};
    DsRole role = ds_choice_role(choice);
    if (role == DS_N_ROLES) {
        g_autoptr(GString) roles = g_string_new(NULL);
        for (DsRole other = 0; other < DS_N_ROLES; other++)
            if (ds_role_heading(other))
                g_string_append_printf(roles, other > 0 ? ", %s" : "%s", ds_role_heading(other));
        ds_tell(import, NULL, about, _("“%.60s” does not start with a role and “=”; the roles are %s"), choice,
                roles->str);
        return;
    }
    const char *wanted = strchr(choice, '=') + 1;
    const DsTable *likeliest =
        ds_role_is_of_legs(role) ? ds_import_find(import, DS_USE_DISTANCES) : ds_import_customers(import);
    bool is_found = !*wanted || !likeliest;
    for (guint i = 0; i < import->tables->len; i++) {
        const DsTable *table = ds_import_table(import, i);
        bool has_column = table->use != DS_USE_NOTHING && ds_table_find_column(table, wanted) >= 0;
        is_found |= has_column && (table->strength[role] == DS_CLAIM_CHOSEN || !ds_table_can_use(table, role));
    }
    if (!is_found)
        ds_ask_with_headings(import, likeliest, about, _("there is no column “%.60s” to be the %s"), wanted,
                             ds_role_heading(role));
}

void ds_ask_about_options(DsImport *import) {
    for (const char *const *name = import->options.sheets; name && *name && import->tables->len > 0; name++) {
        const DsSheet *first = ds_import_table(import, 0)->original;
        bool is_found = first->file || (!first->name && !first->caption);
        for (guint i = 0; i < import->tables->len; i++)
            is_found |= ds_sheet_is_called(ds_import_table(import, i)->original, *name);
        g_autofree char *cause = g_strdup_printf(_("there is no sheet “%.60s”"), *name);
        if (!is_found)
            ask_with_sheets(import, first, (DsDiagnostic){.remedy = DS_REMEDY_CHECK_FIGURES, .has_suggestion = true},
                            cause);
    }
    for (const char *const *choice = import->options.columns; choice && *choice; choice++)
        ask_about_choice(import, *choice);
    g_ptr_array_extend_and_steal(import->file_diagnostics, import->result.diagnostics);
    import->result.diagnostics = ds_diagnostics_new();
}
