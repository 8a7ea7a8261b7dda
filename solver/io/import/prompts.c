/* The dialog's side of the diagnostics: which of them it shows, in which words, and what their buttons do. */
#include "io/import/builder.h"
#include "model/summary.h"

enum { MOST_BUTTONS = 2 };

/* A prompt, where there is one, takes the place of the diagnostic's own text. */
static const struct {
    const char *prompt;
    const char *buttons[MOST_BUTTONS + 1];
} remedies[DS_N_REMEDIES] = {
    [DS_REMEDY_ADD_CUSTOMERS] = {N_("Where are the customers? Say which table holds them, or add one."),
                                 {N_("Add a table…")}},
    [DS_REMEDY_ADD_TABLE] = {NULL, {N_("Add a table…")}},
    [DS_REMEDY_CHOOSE_POSITION] = {N_("Where are the places? Choose Latitude and Longitude, or x and y, above their "
                                      "columns. Addresses alone need a table of distances.")},
    [DS_REMEDY_CHOOSE_DEMAND] = {N_("How much does each customer need? Choose Demand above that column."),
                                 {N_("Count each customer as 1")}},
    [DS_REMEDY_GIVE_CAPACITY] = {N_("How much does a vehicle hold? Give its capacity, in the unit of the demands.")},
    [DS_REMEDY_DECIMAL_MARK] = {N_("Which is the decimal mark?"), {N_("The comma"), N_("The point")}},
    [DS_REMEDY_NAME_TYPES] = {N_("Some types are unknown. Say which are customers and which are depots."),
                              {N_("Leave out")}},
    [DS_REMEDY_CORRECT_ROWS] = {NULL, {N_("Leave out")}},
    [DS_REMEDY_CHECK_ROWS] = {NULL, {N_("Leave out")}},
    [DS_REMEDY_SWAP_DEGREES] = {N_("The latitude and longitude columns look swapped."), {N_("Swap them")}},
    [DS_REMEDY_READ_DEGREES] = {NULL, {N_("Read as degrees")}},
    [DS_REMEDY_ONLY_CUSTOMERS] = {NULL, {N_("All are only customers")}},
    [DS_REMEDY_SPLIT_ORDERS] = {NULL, {N_("Split large orders")}},
    [DS_REMEDY_SUM_ORDERS] = {NULL, {N_("Add them up"), N_("Leave out")}},
    [DS_REMEDY_SUM_DAYS] = {NULL, {N_("Add them up")}},
    [DS_REMEDY_GIVE_DAYS] = {N_(
        "How many working days has a year? They are needed to compare figures per day with those for longer periods.")},
    [DS_REMEDY_USE_REMEMBERED] = {NULL, {N_("Use these figures")}},
};

const char *ds_remedy_button(DsRemedy remedy, int button) {
    const char *label = remedies[remedy].buttons[MIN(button, MOST_BUTTONS)];
    return label ? _(label) : NULL;
}

static DsTable *table_of(const DsImport *import, const DsDiagnostic *diagnostic) {
    return diagnostic->table > 0 ? ds_import_table(import, diagnostic->table - 1) : NULL;
}

bool ds_import_is_ready(const DsImport *import) {
    for (guint i = 0; i < import->result.diagnostics->len; i++)
        if (ds_diagnostic_blocks(import->result.diagnostics->pdata[i]))
            return false;
    return true;
}

static int count_odd_rows(const DsTable *table) {
    int count = 0;
    for (int row = 0; row < ds_sheet_height(table->sheet); row++)
        count += ds_mark_is_odd(ds_table_mark(table, row));
    return count;
}

static char *prompt_text(const DsDiagnostic *diagnostic, const DsTable *table) {
    if (remedies[diagnostic->remedy].prompt)
        return g_strdup(_(remedies[diagnostic->remedy].prompt));
    if (diagnostic->remedy == DS_REMEDY_CORRECT_ROWS) {
        int count = ds_table_count(table, DS_STATUS_FAULTY);
        return g_strdup_printf(dngettext(GETTEXT_PACKAGE, "%d row cannot be read. Correct it, or leave it out.",
                                         "%d rows cannot be read. Correct them, or leave them out.", count),
                               count);
    }
    if (diagnostic->remedy == DS_REMEDY_CHECK_ROWS && count_odd_rows(table) > 1)
        return g_strdup_printf(_("%d rows look wrong, but are read as they stand."), count_odd_rows(table));
    if (diagnostic->remedy == DS_REMEDY_CORRECT_DISTANCES && g_hash_table_size(table->marks) > 0)
        return g_strdup(_("The distances cannot be read: see the marked row."));
    return diagnostic->kind == DS_QUESTION ? ds_as_sentence(diagnostic->text) : g_strdup(diagnostic->text);
}

/* What the user has accepted for the same headings before needs no second look, though it stays an assumption. */
static bool needs_a_look(const DsImport *import, const DsDiagnostic *diagnostic) {
    const DsTable *table = diagnostic->table > 0 ? table_of(import, diagnostic) : ds_import_customers(import);
    bool is_about_mapping = diagnostic->remedy == DS_REMEDY_CHECK_MAPPING ||
                            diagnostic->remedy == DS_REMEDY_ONLY_CUSTOMERS ||
                            diagnostic->remedy == DS_REMEDY_READ_DEGREES;
    return ds_diagnostic_blocks(diagnostic) || (diagnostic->kind != DS_NOTE && diagnostic->remedy != DS_REMEDY_NONE &&
                                                !(is_about_mapping && table && table->is_confirmed));
}

static void add_prompt(GPtrArray *prompts, const DsImport *import, const DsDiagnostic *diagnostic) {
    const DsTable *table = table_of(import, diagnostic);
    const DsDiagnostic *last = prompts->len > 0 ? prompts->pdata[prompts->len - 1] : NULL;
    if (last && last->remedy == DS_REMEDY_CHECK_ROWS && last->remedy == diagnostic->remedy &&
        last->table == diagnostic->table)
        return;
    g_autofree char *text = prompt_text(diagnostic, table);
    bool names_table = table && import->tables->len > 1 && table->use != DS_USE_NOTHING;
    ds_diagnose(prompts, *diagnostic, "%s%s%s", names_table ? table->title : "", names_table ? ": " : "", text);
}

/* Only those are offered that nothing gives now, and whose units fit. */
static bool is_offered(const DsImport *import, DsField field) {
    DsFigure figure = import->remembered[field];
    DsFigure wanted = ds_field_figure(import->result.instance, field, 1);
    return !isnan(figure.value) && isnan(import->result.figures[field]) &&
           (!ds_field_is_of_sites(field) || import->result.lacks_depots) && ds_units_agree(figure.unit, wanted.unit) &&
           ds_units_agree(figure.per, wanted.per);
}

static void offer_remembered(GPtrArray *prompts, const DsImport *import) {
    g_autoptr(GString) list = g_string_new(NULL);
    for (DsField field = DS_FIRST_FIELD; field < DS_N_FIELDS; field++) {
        DsFigure figure = import->remembered[field];
        if (!is_offered(import, field))
            continue;
        g_string_append_printf(list, "%s%s %s", list->len > 0 ? "; " : "", _(ds_field_info(field)->label),
                               ds_with_unit(ds_brief(figure.value), figure.unit ? figure.unit->symbol : NULL).text);
        if (figure.per)
            g_string_append_printf(list, "/%s", _(figure.per->symbol));
    }
    if (import->result.lacks_depots && import->remembered_sites > 0 && import->options.sites == DS_SUITABLE_SITES)
        g_string_append_printf(list, "%s%s %d", list->len > 0 ? "; " : "", _("Candidate sites"),
                               import->remembered_sites);
    if (list->len > 0)
        ds_diagnose(prompts, (DsDiagnostic){DS_QUESTION, DS_REMEDY_USE_REMEMBERED, .has_suggestion = true},
                    _("Last time, for a table with these headings, you gave: %s."), list->str);
}

static void advise_on_instance(GPtrArray *prompts, const DsImport *import) {
    const DsInstance *instance = import->result.instance;
    g_autoptr(GError) obstacle = NULL;
    if (!ds_import_is_ready(import) || ds_check_servable(instance, &obstacle))
        return;
    DsRemedy remedy = instance->n_customers == 0 || instance->n_depots == 0 ? DS_REMEDY_ADD_TABLE
                      : obstacle->code == DS_ERROR_OVERSIZED_DEMAND         ? DS_REMEDY_SPLIT_ORDERS
                                                                            : DS_REMEDY_NONE;
    /* Without customers or depots there is nothing to open yet, so that is more than advice. */
    ds_diagnose(prompts, (DsDiagnostic){remedy == DS_REMEDY_ADD_TABLE ? DS_ASSUMPTION : DS_NOTE, remedy},
                _("This instance cannot be served: %s."), obstacle->message);
}

static int urgency(gconstpointer element) {
    const DsDiagnostic *prompt = *(const DsDiagnostic *const *)element;
    return prompt->remedy == DS_REMEDY_USE_REMEMBERED ? -2 : ds_diagnostic_blocks(prompt) ? -1 : (int)prompt->kind;
}

static int by_urgency(gconstpointer a, gconstpointer b) {
    return urgency(a) - urgency(b);
}

GPtrArray *ds_import_prompts(const DsImport *import) {
    GPtrArray *prompts = ds_diagnostics_new();
    for (guint i = 0; i < import->result.diagnostics->len; i++)
        if (needs_a_look(import, import->result.diagnostics->pdata[i]))
            add_prompt(prompts, import, import->result.diagnostics->pdata[i]);
    offer_remembered(prompts, import);
    advise_on_instance(prompts, import);
    g_ptr_array_sort(prompts, by_urgency);
    return prompts;
}

/* The rows that the remedy is about. */
static void leave_out(DsTable *table, DsRemedy remedy) {
    for (int row = 0; row < ds_sheet_height(table->sheet); row++) {
        const DsRowMark *mark = ds_table_mark(table, row);
        if (remedy == DS_REMEDY_CHECK_ROWS   ? ds_mark_is_odd(mark)
            : remedy == DS_REMEDY_SUM_ORDERS ? mark && mark->kind == DS_MARK_REPEAT
                                             : ds_table_status(table, row) == DS_STATUS_FAULTY)
            ds_table_leave_out(table, row, true);
    }
}

static void read_as_degrees(DsImport *import) {
    for (guint i = 0; i < import->tables->len; i++) {
        DsTable *table = ds_import_table(import, i);
        if (ds_table_has(table, DS_ROLE_X))
            ds_table_set_role(table, table->at[DS_ROLE_X], DS_ROLE_LON);
        else if (ds_table_has(table, DS_ROLE_X_Y))
            ds_table_set_role(table, table->at[DS_ROLE_X_Y], DS_ROLE_LON_LAT);
    }
}

static void use_remembered(DsImport *import) {
    for (DsField field = DS_FIRST_FIELD; field < DS_N_FIELDS; field++)
        if (is_offered(import, field))
            import->figures[field] = import->remembered[field];
    if (import->remembered_sites > 0 && import->options.sites == DS_SUITABLE_SITES)
        import->options.sites = import->remembered_sites;
}

bool ds_import_press(DsImport *import, const DsDiagnostic *prompt, int button) {
    DsTable *table = table_of(import, prompt);
    switch (prompt->remedy) {
    case DS_REMEDY_CHOOSE_DEMAND: table->counts_customers = true; break;
    case DS_REMEDY_DECIMAL_MARK: import->options.decimal_mark = button == 0 ? ',' : '.'; break;
    case DS_REMEDY_NAME_TYPES:
    case DS_REMEDY_CORRECT_ROWS:
    case DS_REMEDY_CHECK_ROWS: leave_out(table, prompt->remedy); break;
    case DS_REMEDY_SUM_DAYS:
    case DS_REMEDY_SUM_ORDERS:
        if (button == 0)
            import->options.sum_orders = true;
        else
            leave_out(table, prompt->remedy);
        break;
    case DS_REMEDY_SWAP_DEGREES: ds_table_set_role(table, table->at[DS_ROLE_LAT], DS_ROLE_LON); break;
    case DS_REMEDY_READ_DEGREES: read_as_degrees(import); break;
    case DS_REMEDY_ONLY_CUSTOMERS: ds_import_set_use(import, table, DS_USE_CUSTOMERS); break;
    case DS_REMEDY_SPLIT_ORDERS: import->options.split_demands = true; break;
    case DS_REMEDY_USE_REMEMBERED: use_remembered(import); break;
    default: return false;
    }
    return true;
}
