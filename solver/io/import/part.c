#include "io/import/part.h"

#include "io/import/guess.h"
#include "io/import/mapping.h"
#include "io/import/matrix/list.h"
#include "io/import/offer.h"
#include "io/sheets/barreto.h"

typedef struct {
    int row, column;
} Cell;

static void free_note(gpointer note) {
    g_free(((DsNote *)note)->text);
    g_free(note);
}

/* Takes over the mapping. */
static DsPart *begin(const DsSheet *sheet, const char *title, const char *stem, DsTable *mapping) {
    DsPart *part = g_new0(DsPart, 1);
    part->title = g_strdup(title);
    part->stem = g_strdup(stem);
    part->sheet = ds_sheet_ref(sheet);
    part->mapping = mapping;
    part->review.fates = g_new0(guint8, ds_sheet_height(mapping->sheet) + 1);
    part->review.types = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    part->corrected = g_array_new(FALSE, FALSE, sizeof(Cell));
    part->notes = g_hash_table_new_full(g_int_hash, g_int_equal, NULL, free_note);
    return part;
}

DsPart *ds_part_new(const DsSheet *sheet, const char *title, const char *stem) {
    return begin(sheet, title, stem, ds_table_new(sheet, DS_TABLE_MIXED, ds_find_header(sheet, &(DsReadOptions){0})));
}

static void copy_type(gpointer word, gpointer type, gpointer part) {
    ds_part_name_type(part, word, *(DsRowType *)type);
}

DsPart *ds_part_copy(const DsPart *part) {
    DsPart *copy = begin(part->sheet, part->title, part->stem, ds_table_copy(part->mapping));
    memcpy(copy->review.fates, part->review.fates, ds_sheet_height(part->mapping->sheet));
    g_hash_table_foreach(part->review.types, copy_type, copy);
    copy->is_used = part->is_used;
    g_array_append_vals(copy->corrected, part->corrected->data, part->corrected->len);
    copy->is_placed = part->is_placed;
    copy->is_confirmed = part->is_confirmed;
    copy->counts_customers = part->counts_customers;
    return copy;
}

void ds_part_free(DsPart *part) {
    g_free(part->title);
    g_free(part->stem);
    ds_sheet_unref(part->sheet);
    ds_table_unref(part->mapping);
    g_free(part->review.fates);
    g_hash_table_unref(part->review.types);
    g_array_unref(part->corrected);
    g_hash_table_unref(part->notes);
    g_free(part);
}

/* Takes over the mapping. */
static void replace_mapping(DsPart *part, DsTable *mapping) {
    g_autoptr(DsTable) old = part->mapping;
    part->mapping = mapping;
    if (old->sheet != mapping->sheet) {
        g_free(part->review.fates);
        part->review.fates = g_new0(guint8, ds_sheet_height(mapping->sheet) + 1);
    }
    for (DsColumn role = 0; role < DS_N_COLUMNS && old->sheet == mapping->sheet; role++)
        if (old->strength[role] == DS_CLAIM_CHOSEN && ds_table_has(old, role) && ds_part_offers_role(part, role))
            ds_part_set_role(part, old->at[role], role);
    ds_guess_roles(mapping);
}

void ds_part_use_as(DsPart *part, DsTableKind kind, const DsReadOptions *options) {
    const DsTable *old = part->mapping;
    g_autoptr(DsSheet) turned = kind == DS_TABLE_VEHICLE ? ds_sheet_turn_settings(part->sheet) : NULL;
    const DsSheet *sheet = turned ? turned : part->sheet;
    DsHeader header = old->sheet == sheet && !options->columns ? old->header : ds_find_header(sheet, options);
    DsTable *mapping = ds_table_map_under(sheet, kind, header, options);
    ds_barreto_map(mapping, options);
    part->is_used = true;
    replace_mapping(part, mapping);
}

void ds_part_set_header(DsPart *part, int row) {
    const DsTable *old = part->mapping;
    replace_mapping(part,
                    ds_table_map_under(old->sheet, old->kind, ds_header_at(old->sheet, row), &(DsReadOptions){0}));
}

bool ds_part_has_roles(const DsPart *part) {
    return part->is_used &&
           (part->mapping->kind != DS_TABLE_LEGS || ds_looks_like_list(part->mapping->sheet, &(DsReadOptions){0}));
}

bool ds_part_offers_role(const DsPart *part, DsColumn role) {
    const DsTable *table = part->mapping;
    if (table->kind == DS_TABLE_LEGS || role >= DS_COLUMN_FROM)
        return table->kind == DS_TABLE_LEGS && role >= DS_COLUMN_FROM;
    if (table->kind == DS_TABLE_CUSTOMERS && role == DS_COLUMN_FORCE)
        return false;
    return role != DS_COLUMN_POSITION && ds_table_has_use_for(table, role);
}

/* Longitude for latitude, x for y, and so on; DS_N_COLUMNS for what is no half of a position. */
static DsColumn other_half(DsColumn role) {
    switch (role) {
    case DS_COLUMN_X: return DS_COLUMN_Y;
    case DS_COLUMN_Y: return DS_COLUMN_X;
    case DS_COLUMN_LON: return DS_COLUMN_LAT;
    case DS_COLUMN_LAT: return DS_COLUMN_LON;
    default: return DS_N_COLUMNS;
    }
}

/* A table has one kind of position, so choosing one column of it settles the others. */
static void follow_position(DsTable *table, int column, DsColumn role) {
    DsColumn before = ds_table_role_of(table, column);
    DsColumn half = other_half(role);
    int partner = half == DS_N_COLUMNS ? -1 : table->at[other_half(before) == DS_N_COLUMNS ? half : other_half(before)];
    DsStrength strength = partner < 0 ? DS_CLAIM_NONE : table->strength[ds_table_role_of(table, partner)];
    for (DsColumn other = DS_COLUMN_X; other <= DS_COLUMN_LON_LAT; other++)
        ds_table_assign(table, other, -1, DS_CLAIM_NONE);
    if (partner >= 0)
        ds_table_assign(table, half, partner, other_half(before) == DS_N_COLUMNS ? strength : DS_CLAIM_CHOSEN);
}

void ds_part_set_role(DsPart *part, int column, DsColumn role) {
    DsTable *table = part->mapping;
    if (ds_column_is_position(role))
        follow_position(table, column, role);
    for (DsColumn other = 0; other < DS_N_COLUMNS; other++)
        if (table->at[other] == column)
            ds_table_assign(table, other, -1, DS_CLAIM_CHOSEN);
    if (role != DS_N_COLUMNS)
        ds_table_assign(table, role, column, DS_CLAIM_CHOSEN);
    ds_table_follow_roles(table);
}

bool ds_part_is_guess(const DsPart *part, int column) {
    DsColumn role = ds_table_role_of(part->mapping, column);
    return role >= DS_COLUMN_X && role < DS_N_COLUMNS && part->mapping->strength[role] <= DS_CLAIM_LOOSE;
}

/* A copy of the sheet to change, since copies of the part share it. */
static DsSheet *sheet_to_correct(DsPart *part) {
    g_autoptr(DsSheet) old = part->mapping->sheet;
    part->mapping->sheet = ds_sheet_copy(old);
    if (part->sheet == old) {
        ds_sheet_unref(part->sheet);
        part->sheet = ds_sheet_ref(part->mapping->sheet);
    }
    return part->mapping->sheet;
}

bool ds_part_is_corrected(const DsPart *part, int row, int column) {
    for (guint i = 0; i < part->corrected->len; i++) {
        Cell cell = g_array_index(part->corrected, Cell, i);
        if (cell.row == row && (column < 0 || cell.column == column))
            return true;
    }
    return false;
}

static void mark_corrected(DsPart *part, Cell cell) {
    if (!ds_part_is_corrected(part, cell.row, cell.column))
        g_array_append_val(part->corrected, cell);
}

void ds_part_correct(DsPart *part, int row, int column, const char *text) {
    g_autofree char *clean = g_strstrip(ds_text_clean(g_strdup(text)));
    if (g_str_equal(clean, ds_sheet_cell(part->mapping->sheet, row, column)))
        return;
    ds_sheet_set(sheet_to_correct(part), row, column, clean, false);
    mark_corrected(part, (Cell){row, column});
}

void ds_part_swap_position(DsPart *part, int row) {
    g_autoptr(DsSheet) old = ds_sheet_ref(part->mapping->sheet);
    DsSheet *sheet = sheet_to_correct(part);
    const int columns[] = {part->mapping->at[DS_COLUMN_LAT], part->mapping->at[DS_COLUMN_LON]};
    for (int i = 0; i < 2; i++) {
        ds_sheet_set(sheet, row, columns[i], ds_sheet_cell(old, row, columns[!i]),
                     ds_sheet_is_exact(old, row, columns[!i]));
        mark_corrected(part, (Cell){row, columns[i]});
    }
}

void ds_part_leave_out(DsPart *part, int row, bool left_out) {
    part->review.fates[row] = left_out ? DS_FATE_LEFT_OUT : DS_FATE_PASSED_OVER;
}

void ds_part_name_type(DsPart *part, const char *word, DsRowType type) {
    g_hash_table_insert(part->review.types, g_strdup(word), g_memdup2(&type, sizeof type));
}

void ds_part_add_note(DsPart *part, DsNote note) {
    DsNote *own = g_memdup2(&note, sizeof note);
    if (ds_part_note(part, note.row))
        free_note(own);
    else
        g_hash_table_insert(part->notes, &own->row, own);
}

const DsNote *ds_part_note(const DsPart *part, int row) {
    return g_hash_table_lookup(part->notes, &row);
}

bool ds_part_note_marks(const DsPart *part, const DsNote *note, int column) {
    if (!note || note->column < 0)
        return false;
    return note->column == column || (ds_column_is_position(ds_table_role_of(part->mapping, note->column)) &&
                                      ds_column_is_position(ds_table_role_of(part->mapping, column)));
}

int ds_part_count(const DsPart *part, DsFate fate) {
    int count = 0;
    for (int row = part->mapping->header.first_row; row < ds_sheet_height(part->mapping->sheet); row++)
        count += ds_part_fate(part, row) == fate;
    return count;
}
