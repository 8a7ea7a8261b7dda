#include "io/import/notes.h"

static char *as_sentence(const char *cause) {
    char first[8] = "";
    g_unichar_to_utf8(g_unichar_toupper(g_utf8_get_char(cause)), first);
    return g_strconcat(first, *cause ? g_utf8_next_char(cause) : "", ".", NULL);
}

static const char *without_title(const DsSheet *sheet, const char *message) {
    g_autofree char *title = sheet ? ds_sheet_title(sheet) : NULL;
    g_autofree char *prefix = title ? g_strconcat(title, ": ", NULL) : NULL;
    return prefix && g_str_has_prefix(message, prefix) ? message + strlen(prefix) : message;
}

/* What follows "line 8: ", or NULL if the message does not begin like that. */
static const char *after_line(const char *message, int line) {
    g_autofree char *prefix = g_strdup_printf(_("line %d: %s"), line, "");
    return g_str_has_prefix(message, prefix) ? message + strlen(prefix) : NULL;
}

char *ds_failure_sentence(const DsSheet *sheet, const char *message) {
    return as_sentence(without_title(sheet, message));
}

void ds_note_problems(DsPart *part, const GArray *problems) {
    const DsTable *table = part->mapping;
    g_autoptr(GHashTable) asked = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = 0; i < problems->len; i++) {
        const DsProblem *problem = &g_array_index(problems, DsProblem, i);
        const char *cause = after_line(problem->message, ds_sheet_row(table->sheet, problem->row)->line);
        const char *type = ds_table_cell(table, problem->row, DS_COLUMN_TYPE);
        DsNote note = {problem->row, problem->column, DS_NOTE_FAULT};
        if (problem->code == DS_ERROR_COLUMNS && table->kind == DS_TABLE_MIXED && problem->column >= 0) {
            if (!g_hash_table_add(asked, (gpointer)type))
                continue;
            note.kind = DS_NOTE_UNKNOWN_TYPE;
            note.text = *type ? g_strdup_printf(_("What are the rows of type “%s”?"), type)
                              : g_strdup(_("What are the rows without a type?"));
        } else {
            note.text = as_sentence(cause ? cause : problem->message);
        }
        ds_part_add_note(part, note);
    }
}

bool ds_note_failure(DsPart *part, const GError *failure) {
    const DsSheet *sheet = part->mapping->sheet;
    const char *message = without_title(sheet, failure->message);
    int line = (int)g_ascii_strtoll(message + strcspn(message, "0123456789"), NULL, 10);
    const char *cause = after_line(message, line);
    for (int row = part->mapping->header.first_row; cause && row < ds_sheet_height(sheet); row++)
        if (ds_sheet_row(sheet, row)->line == line) {
            ds_part_add_note(part, (DsNote){row, -1, DS_NOTE_FAULT, as_sentence(cause)});
            return true;
        }
    return false;
}

static int position_column(const DsTable *table) {
    int column = -1;
    for (DsColumn role = DS_COLUMN_X; role <= DS_COLUMN_LON_LAT; role++)
        column = MAX(column, table->at[role]);
    return column;
}

/* Near Greenwich or the equator, a place that was at 0, 0 looks right as soon as half of it is. */
static void note_half_corrected(DsPart *part, int row, const DsNode *place) {
    const DsTable *table = part->mapping;
    if (!ds_table_has(table, DS_COLUMN_LAT) || !ds_table_has(table, DS_COLUMN_LON))
        return;
    bool has_lat = ds_part_is_corrected(part, row, table->at[DS_COLUMN_LAT]);
    bool has_lon = ds_part_is_corrected(part, row, table->at[DS_COLUMN_LON]);
    if (has_lat != has_lon && (has_lat ? place->x : place->y) == 0)
        ds_part_add_note(part,
                         (DsNote){row, position_column(table), DS_NOTE_ODD,
                                  g_strdup(has_lat ? _("Its longitude is still 0.") : _("Its latitude is still 0."))});
}

static void note_suspect(DsPart *part, int row, const DsImported *result, int node) {
    DsSuspect suspect = result->suspects[node];
    note_half_corrected(part, row, &result->instance->nodes[node]);
    if (suspect.slip == DS_SLIP_NONE)
        return;
    const DsTable *table = part->mapping;
    int earlier = result->instance->nodes[suspect.earlier].line;
    DsNote note = {row, position_column(table), DS_NOTE_ODD};
    switch (suspect.slip) {
    case DS_SLIP_AT_ZERO: note.text = g_strdup(_("It is at 0, 0, as if its address had not been found.")); break;
    case DS_SLIP_SWAPPED:
        note.kind = ds_table_has(table, DS_COLUMN_LAT) ? DS_NOTE_SWAPPED : DS_NOTE_ODD;
        note.text = g_strdup(_("Its latitude and longitude look swapped."));
        break;
    case DS_SLIP_FAR: note.text = g_strdup(_("It is far from the other places.")); break;
    case DS_SLIP_SAME_ID:
        note.column = table->at[DS_COLUMN_ID];
        note.text = g_strdup_printf(_("It has the same id as row %d."), earlier);
        break;
    default: note.column = table->at[DS_COLUMN_NAME]; note.text = g_strdup_printf(_("It repeats row %d."), earlier);
    }
    ds_part_add_note(part, note);
}

static void note_oversized(DsPart *part, int row, const DsInstance *instance, int customer) {
    if (instance->vehicle_capacity > 0 && instance->nodes[customer].demand > ds_load_limit(instance->vehicle_capacity))
        ds_part_add_note(part,
                         (DsNote){row, -1, DS_NOTE_OVERSIZED, g_strdup(_("It needs more than a vehicle holds."))});
}

static bool has_letters(const char *text) {
    for (const char *c = text; *c; c = g_utf8_next_char(c))
        if (g_unichar_isalpha(g_utf8_get_char(c)))
            return true;
    return false;
}

/* A customer whose demand is not known looks just the same, the more so if it says "n/a". */
static void note_bare_depot(DsPart *part, int row) {
    const DsTable *table = part->mapping;
    if (table->kind != DS_TABLE_MIXED || ds_table_has(table, DS_COLUMN_TYPE) ||
        !ds_table_has(table, DS_COLUMN_DEMAND) || ds_table_has(table, DS_COLUMN_CAPACITY) ||
        ds_table_has(table, DS_COLUMN_FIXED_COST))
        return;
    DsNoteKind kind = has_letters(ds_table_cell(table, row, DS_COLUMN_DEMAND)) ? DS_NOTE_ODD : DS_NOTE_BLANK_DEMAND;
    ds_part_add_note(part, (DsNote){row, table->at[DS_COLUMN_DEMAND], kind,
                                    g_strdup(_("It has no demand, so it is taken for a depot."))});
}

/* Depots and customers are each numbered in the order of their rows. */
void ds_note_suspects(const DsImported *result, const GPtrArray *parts) {
    int depot = 0;
    int customer = result->instance->n_depots;
    for (guint i = 0; i < parts->len; i++) {
        DsPart *part = parts->pdata[i];
        for (int row = part->mapping->header.first_row; row < ds_sheet_height(part->mapping->sheet); row++) {
            DsFate fate = ds_part_fate(part, row);
            if (fate == DS_FATE_CUSTOMER || fate == DS_FATE_BOTH) {
                note_suspect(part, row, result, customer);
                note_oversized(part, row, result->instance, customer++);
            }
            if (fate == DS_FATE_DEPOT || fate == DS_FATE_BOTH)
                note_suspect(part, row, result, depot++);
            if (fate == DS_FATE_DEPOT)
                note_bare_depot(part, row);
        }
    }
}
