#include "io/import/prompts.h"

#include "io/import/account.h"
#include "io/import/doubts.h"
#include "io/import/notes.h"
#include "io/import/rates.h"
#include "model/summary.h"

enum { MOST_COLUMNS_NAMED = 4 };

G_GNUC_PRINTF(3, 4) static void prompt(DsImport *import, DsPrompt about, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    about.text = about.part && import->parts->len > 1 ? g_strdup_printf("%s: %s", about.part->title, text)
                                                      : g_steal_pointer(&text);
    g_array_append_val(import->result.prompts, about);
}

static void prompt_each_line(DsImport *import, DsUrgency urgency, const char *text) {
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    for (char **line = lines; *line && **line; line++)
        prompt(import, (DsPrompt){urgency}, "%s", *line);
}

static bool is_in_degrees(const DsTable *table) {
    return ds_table_has(table, DS_COLUMN_LAT) || ds_table_has(table, DS_COLUMN_LAT_LON) ||
           ds_table_has(table, DS_COLUMN_LON_LAT);
}

static const char *position_question(const DsTable *table) {
    if (ds_table_has(table, DS_COLUMN_LAT))
        return _("Which column is the longitude?");
    if (ds_table_has(table, DS_COLUMN_LON))
        return _("Which column is the latitude?");
    if (ds_table_has(table, DS_COLUMN_X))
        return _("Which column is y?");
    if (ds_table_has(table, DS_COLUMN_Y))
        return _("Which column is x?");
    return _("Where are the places? Choose Latitude and Longitude, or x and y, above their columns. Addresses alone "
             "need a table of distances.");
}

bool ds_prompt_for_columns(DsImport *import, DsPart *part, const DsPart *first_placed) {
    const DsTable *table = part->mapping;
    bool placed = ds_table_has_positions(table);
    bool readable = placed || table->kind == DS_TABLE_VEHICLE || ds_import_find(import, DS_TABLE_LEGS);
    if (!readable)
        prompt(import, (DsPrompt){DS_PROMPT_NEED, .part = part}, "%s", position_question(table));
    if (placed && first_placed && is_in_degrees(first_placed->mapping) != is_in_degrees(table)) {
        prompt(import, (DsPrompt){DS_PROMPT_NEED, .part = part, .remedies = {DS_REMEDY_DEGREES}},
               _("Its positions are of another kind than those of “%s”. Both need degrees, or both x and y."),
               first_placed->title);
        readable = false;
    }
    if (ds_part_has_customers(part) && !ds_table_has(table, DS_COLUMN_DEMAND) && !part->counts_customers)
        prompt(import, (DsPrompt){DS_PROMPT_NEED, .part = part, .remedies = {DS_REMEDY_COUNT_CUSTOMERS}},
               _("How much does each customer need? Choose Demand above that column."));
    return readable;
}

static void ask_for_decimal_mark(DsImport *import, DsPart *part) {
    prompt(import,
           (DsPrompt){DS_PROMPT_NEED, .part = part, .remedies = {DS_REMEDY_DECIMAL_COMMA, DS_REMEDY_DECIMAL_POINT}},
           _("Which is the decimal mark?"));
}

static bool has_swapped_degrees(const DsTable *table, int row) {
    return ds_table_has(table, DS_COLUMN_LAT) &&
           fabs(g_ascii_strtod(ds_table_cell(table, row, DS_COLUMN_LAT), NULL)) > 90 &&
           fabs(g_ascii_strtod(ds_table_cell(table, row, DS_COLUMN_LON), NULL)) <= 90;
}

void ds_prompt_for_faults(DsImport *import, DsPart *part, const GArray *problems) {
    int count = (int)problems->len;
    int ambiguous = 0;
    int swapped = 0;
    int untyped = 0;
    for (int i = 0; i < count; i++) {
        const DsProblem *problem = &g_array_index(problems, DsProblem, i);
        ambiguous += problem->code == DS_ERROR_AMBIGUOUS_NUMBER;
        swapped += has_swapped_degrees(part->mapping, problem->row);
        const DsNote *note = ds_part_note(part, problem->row);
        untyped += note && note->kind == DS_NOTE_UNKNOWN_TYPE;
    }
    if (ambiguous > 0)
        ask_for_decimal_mark(import, part);
    else if (swapped > 1)
        prompt(import, (DsPrompt){DS_PROMPT_NEED, .part = part, .remedies = {DS_REMEDY_SWAP}},
               _("The latitude and longitude columns look swapped."));
    else if (untyped > 0)
        prompt(import, (DsPrompt){DS_PROMPT_NEED, .part = part, .remedies = {DS_REMEDY_LEAVE_OUT_FAULTY}},
               _("Some types are unknown. Say which are customers and which are depots."));
    else if (count > 0)
        prompt(import, (DsPrompt){DS_PROMPT_NEED, .part = part, .remedies = {DS_REMEDY_LEAVE_OUT_FAULTY}},
               dngettext(GETTEXT_PACKAGE, "%d row cannot be read. Correct it, or leave it out.",
                         "%d rows cannot be read. Correct them, or leave them out.", count),
               count);
}

void ds_prompt_for_failure(DsImport *import, DsPart *distances, const GError *failure) {
    g_autofree char *sentence = ds_failure_sentence(distances ? distances->mapping->sheet : NULL, failure->message);
    bool is_noted = distances && ds_note_failure(distances, failure);
    if (failure->code == DS_ERROR_AMBIGUOUS_NUMBER)
        ask_for_decimal_mark(import, distances);
    else
        prompt(import, (DsPrompt){DS_PROMPT_NEED, .part = distances}, "%s",
               is_noted ? _("The distances cannot be read: see the marked row.") : sentence);
}

static bool is_unused(const DsPart *part, int column) {
    return ds_column_has_unused_numbers(part->mapping, column);
}

/* `format` takes a list of the columns that pass the test. */
static void doubt_columns(DsImport *import, DsPart *part, bool (*test)(const DsPart *, int), const char *format) {
    g_autoptr(GString) names = g_string_new(NULL);
    for (int column = 0, count = 0; column < part->mapping->sheet->width && count <= MOST_COLUMNS_NAMED; column++) {
        if (!test(part, column))
            continue;
        g_autofree char *name =
            ++count > MOST_COLUMNS_NAMED ? g_strdup("…") : ds_table_column_name(part->mapping, column);
        g_string_append_printf(names, count > 1 ? ", %s" : "%s", name);
    }
    if (names->len > 0)
        prompt(import, (DsPrompt){DS_PROMPT_DOUBT, .part = part}, format, names->str);
}

static void doubt_mapping(DsImport *import, DsPart *part) {
    if (!part->is_used && !part->is_placed && !part->sheet->hidden && ds_sheet_has_numbers(part->sheet))
        prompt(import, (DsPrompt){DS_PROMPT_DOUBT, .part = part}, _("This sheet has numbers, but is not used."));
    if (!ds_part_has_roles(part))
        return;
    doubt_columns(import, part, is_unused, _("The numbers in %s are not used. Choose a role if they matter."));
    doubt_columns(import, part, ds_part_is_guess, _("Check the roles that were guessed for %s."));
    if (!ds_part_is(part, DS_TABLE_MIXED) || ds_table_has(part->mapping, DS_COLUMN_TYPE))
        return;
    DsPrompt about = {DS_PROMPT_DOUBT, .part = part, .remedies = {DS_REMEDY_ONLY_CUSTOMERS}};
    if (ds_part_count(part, DS_FATE_BOTH) > 0)
        prompt(import, about, _("A row with a demand and a depot's figures is both a customer and a candidate depot."));
    else if (ds_part_count(part, DS_FATE_DEPOT) > 0)
        prompt(import, about, _("Rows without demand are taken for depots."));
}

static void doubt_rows(DsImport *import, DsPart *part) {
    const DsTable *table = part->mapping;
    DsPrompt about = {DS_PROMPT_DOUBT, .part = part, .remedies = {DS_REMEDY_LEAVE_OUT_ODD}};
    const DsNote *last = NULL;
    int count = 0;
    for (int row = 0; g_hash_table_size(part->notes) > 0 && row < ds_sheet_height(table->sheet); row++)
        if (ds_note_is_odd(ds_part_note(part, row))) {
            last = ds_part_note(part, row);
            count++;
        }
    if (count == 1)
        prompt(import, about, _("Row %d looks wrong, but is read as it stands. %s"),
               ds_sheet_row(table->sheet, last->row)->line, last->text);
    else if (count > 1)
        prompt(import, about, _("%d rows look wrong, but are read as they stand."), count);
}

static void doubt_figures(DsImport *import) {
    g_autoptr(GPtrArray) tables = g_ptr_array_new();
    int customer_tables = 0;
    for (guint i = 0; i < import->parts->len; i++) {
        const DsPart *part = ds_import_part(import, i);
        customer_tables += ds_part_has_customers(part);
        if (part->is_used && !part->is_confirmed && !ds_part_is(part, DS_TABLE_LEGS))
            g_ptr_array_add(tables, part->mapping);
    }
    if (customer_tables > 1)
        prompt(import, (DsPrompt){DS_PROMPT_DOUBT}, _("The customers of %d tables are served together."),
               customer_tables);
    g_autoptr(GString) doubts = g_string_new(NULL);
    ds_doubt_columns(tables, &import->result.units,
                     &(DsReadOptions){.decimal_mark = import->decimal_mark, .remarks = doubts});
    prompt_each_line(import, DS_PROMPT_DOUBT, doubts->str);
}

static void doubt_units_of_vehicle(DsImport *import) {
    static const char *const labels[DS_N_COLUMNS] = {
        [DS_COLUMN_SERVICE_TIME] = N_("Service time"),           [DS_COLUMN_ROUTE_COST] = N_("Cost of a vehicle"),
        [DS_COLUMN_MAX_DURATION] = N_("Time limit of a route"),  [DS_COLUMN_VEHICLE_CAPACITY] = N_("Vehicle capacity"),
        [DS_COLUMN_COST_PER_DISTANCE] = N_("Cost per distance"), [DS_COLUMN_SPEED] = N_("Speed")};
    for (DsColumn role = 0; role < DS_N_COLUMNS; role++)
        if (labels[role] && import->givings[role].is_lost && isnan(import->result.vehicle[role]))
            prompt(import, (DsPrompt){DS_PROMPT_DOUBT},
                   _("“%s” was given in other units than these tables have. Give it again."), _(labels[role]));
    g_autofree char *mispricing = ds_tell_mispricing(&import->result.units);
    if (mispricing && isnan(import->vehicle[DS_COLUMN_COST_PER_DISTANCE]))
        prompt(import, (DsPrompt){DS_PROMPT_DOUBT}, "%s", mispricing);
}

static void prompt_for_instance(DsImport *import) {
    const DsInstance *instance = import->result.instance;
    g_autoptr(GError) obstacle = NULL;
    if (instance->n_customers == 0 && !ds_import_asks(import, DS_PROMPT_NEED))
        prompt(import, (DsPrompt){DS_PROMPT_DOUBT, .remedies = {DS_REMEDY_ADD_TABLE}}, _("No row is a customer."));
    else if (instance->n_depots == 0 && instance->n_customers > 0)
        prompt(import, (DsPrompt){DS_PROMPT_DOUBT, .remedies = {DS_REMEDY_ADD_TABLE}},
               _("There are no depots, so nothing can be solved yet."));
    else if (import->result.lacks_depots)
        prompt(import, (DsPrompt){DS_PROMPT_DOUBT, .remedies = {DS_REMEDY_ADD_TABLE}}, "%s",
               import->sites.opening_cost > 0
                   ? _("There are no depots, so candidate sites are put at the centres of demand.")
                   : _("There are no depots, so candidate sites are put at the centres of demand. Give them an "
                       "opening cost, or opening them all is free."));
    if (ds_looks_like_degrees(instance) && !ds_import_customers(import)->is_confirmed)
        prompt(import, (DsPrompt){DS_PROMPT_DOUBT, .remedies = {DS_REMEDY_DEGREES}},
               _("x and y look like longitude and latitude."));
    if (instance->n_depots == 0 || ds_import_asks(import, DS_PROMPT_NEED) || ds_check_servable(instance, &obstacle))
        return;
    bool is_oversized = obstacle->code == DS_ERROR_OVERSIZED_DEMAND;
    prompt(import, (DsPrompt){DS_PROMPT_ADVICE, .remedies = {is_oversized ? DS_REMEDY_SPLIT : DS_REMEDY_NONE}},
           _("This instance cannot be served: %s."), obstacle->message);
}

static int by_urgency(gconstpointer a, gconstpointer b) {
    return (int)((const DsPrompt *)a)->urgency - (int)((const DsPrompt *)b)->urgency;
}

void ds_prompt_for_the_rest(DsImport *import) {
    if (!ds_import_customers(import))
        prompt(import, (DsPrompt){DS_PROMPT_NEED, .remedies = {DS_REMEDY_ADD_TABLE}},
               _("Where are the customers? Say which table holds them, or add one."));
    else if (isnan(import->result.vehicle[DS_COLUMN_VEHICLE_CAPACITY]))
        prompt(import, (DsPrompt){DS_PROMPT_NEED},
               _("How much does a vehicle hold? Give its capacity, in the unit of the demands."));
    for (guint i = 0; i < import->parts->len; i++)
        if (!ds_import_part(import, i)->is_confirmed)
            doubt_mapping(import, ds_import_part(import, i));
    for (guint i = 0; i < import->parts->len; i++)
        doubt_rows(import, ds_import_part(import, i));
    if (import->result.instance && ds_import_customers(import))
        prompt_for_instance(import);
    if (import->vehicle[DS_COLUMN_COST_PER_DISTANCE] == 0)
        prompt(import, (DsPrompt){DS_PROMPT_DOUBT}, _("Driving costs nothing, so the routes may take any shape."));
    if (import->recalls_vehicle)
        prompt(import, (DsPrompt){DS_PROMPT_DOUBT}, _("The vehicle's figures are those that you gave last time."));
    doubt_units_of_vehicle(import);
    doubt_figures(import);
    prompt_each_line(import, DS_PROMPT_DOUBT, import->unmet->str);
    g_array_sort(import->result.prompts, by_urgency);
}
