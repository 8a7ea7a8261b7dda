/* One sheet of an import, with what it is taken for and what the user has said about it. */
#pragma once

#include "io/headings/roles.h"
#include "io/import/table.h"

typedef enum {
    DS_NOTE_FAULT,
    DS_NOTE_UNKNOWN_TYPE, /* a fault that ds_part_name_type mends */
    /* Rows with the others are read. */
    DS_NOTE_OVERSIZED,    /* more than a vehicle holds */
    DS_NOTE_BLANK_DEMAND, /* which alone makes it a depot */
    DS_NOTE_ODD,
    DS_NOTE_SWAPPED /* an odd one that ds_part_swap_position mends */
} DsNoteKind;

typedef struct {
    int row;
    int column; /* or -1 */
    DsNoteKind kind;
    char *text; /* a sentence */
} DsNote;

typedef struct {
    char *title;
    char *stem;     /* of its file */
    DsSheet *sheet; /* as it came; the mapping's own may be turned or corrected */
    DsTable *mapping;
    DsReview review;
    bool is_used;
    bool is_placed;        /* by the user, now or before, among customers, depots and the rest */
    bool is_confirmed;     /* its columns are as the user accepted them before */
    bool counts_customers; /* the user has agreed to do without demands */
    GArray *corrected;     /* which cells */
    GHashTable *notes;     /* DsNotes by row, from the last reading */
} DsPart;

/* Not used, until it is given a kind. */
DsPart *ds_part_new(const DsSheet *sheet, const char *title, const char *stem);
DsPart *ds_part_copy(const DsPart *part);
void ds_part_free(DsPart *part);

/* Both map the columns anew, and keep the roles that the user chose. `row` may be -1, for no headings. */
void ds_part_use_as(DsPart *part, DsTableKind kind, const DsReadOptions *options);
void ds_part_set_header(DsPart *part, int row);
/* Whether its columns have roles, as those of a square of distances do not. */
bool ds_part_has_roles(const DsPart *part);
bool ds_part_offers_role(const DsPart *part, DsColumn role);
/* DS_N_COLUMNS for none. A column that had the role loses it, and the other half of a position follows suit. */
void ds_part_set_role(DsPart *part, int column, DsColumn role);
/* Whether the column's role, if it bears on the answer, was only guessed. */
bool ds_part_is_guess(const DsPart *part, int column);
void ds_part_correct(DsPart *part, int row, int column, const char *text);
/* A `column` of -1 asks about the whole row. */
bool ds_part_is_corrected(const DsPart *part, int row, int column);
/* The row's latitude and longitude. */
void ds_part_swap_position(DsPart *part, int row);
void ds_part_leave_out(DsPart *part, int row, bool left_out);
/* Says what a word in the type column means. */
void ds_part_name_type(DsPart *part, const char *word, DsRowType type);

/* Takes over `text`. A row keeps its first note. */
void ds_part_add_note(DsPart *part, DsNote note);
/* Or NULL. */
const DsNote *ds_part_note(const DsPart *part, int row);
/* Whether the note is about that cell. One about half a position is about both halves. */
bool ds_part_note_marks(const DsPart *part, const DsNote *note, int column);
int ds_part_count(const DsPart *part, DsFate fate);

/* These take NULL too. */
static inline bool ds_note_is_fault(const DsNote *note) {
    return note && note->kind < DS_NOTE_OVERSIZED;
}

static inline bool ds_note_is_odd(const DsNote *note) {
    return note && note->kind >= DS_NOTE_ODD;
}

static inline DsFate ds_part_fate(const DsPart *part, int row) {
    return (DsFate)part->review.fates[row];
}

static inline bool ds_part_is(const DsPart *part, DsTableKind kind) {
    return part->is_used && part->mapping->kind == kind;
}

static inline bool ds_part_has_customers(const DsPart *part) {
    return ds_part_is(part, DS_TABLE_MIXED) || ds_part_is(part, DS_TABLE_CUSTOMERS);
}
