/* What reading a file could not be sure of. Each doubt is a record of one of three kinds. */
#pragma once

#include "model/fields.h"

typedef enum {
    /* The answer would change, and the file cannot settle it. The window asks; the command line stops and names a flag.
     */
    DS_QUESTION,
    /* The answer would change, but one reading is by far the likeliest; or data that could change it is left out. It is
     * saved with the instance, and goes wherever a result goes. */
    DS_ASSUMPTION,
    /* The answer does not change. */
    DS_NOTE
} DsDiagnosticKind;

/* What the user can do about it. io/import/prompts.c has the words and buttons for each. */
typedef enum {
    DS_REMEDY_NONE,
    DS_REMEDY_CHECK_MAPPING, /* of sheets and columns; a mapping that the user accepted before needs no second look */
    DS_REMEDY_CHECK_FIGURES,
    DS_REMEDY_ADD_CUSTOMERS,
    DS_REMEDY_ADD_TABLE,
    DS_REMEDY_CHOOSE_POSITION,
    DS_REMEDY_CHOOSE_DEMAND,
    DS_REMEDY_GIVE_CAPACITY,
    DS_REMEDY_DECIMAL_MARK,
    DS_REMEDY_NAME_TYPES,
    DS_REMEDY_CORRECT_ROWS,
    DS_REMEDY_CORRECT_DISTANCES,
    DS_REMEDY_CHECK_ROWS,
    DS_REMEDY_SWAP_DEGREES,
    DS_REMEDY_READ_DEGREES,
    DS_REMEDY_ONLY_CUSTOMERS,
    DS_REMEDY_SPLIT_ORDERS,
    DS_REMEDY_SUM_ORDERS,
    DS_REMEDY_SUM_DAYS,
    DS_REMEDY_GIVE_DAYS,
    DS_REMEDY_NAME_ENCODING, /* which only a flag can do */
    DS_REMEDY_USE_REMEMBERED,
    DS_N_REMEDIES
} DsRemedy;

typedef struct {
    DsDiagnosticKind kind;
    DsRemedy remedy;
    char *text;         /* a sentence, except that a question has the cause as an error words it */
    const char *advice; /* for the command line: the headings to choose from, say, or the flag to give; or NULL */
    /* The place. */
    char *source; /* the sheet, and its file unless that is the one that was opened; or NULL */
    int line;     /* or 0 */
    int table;    /* in the import, from 1; or 0 */
    /* Of a question. */
    DsErrorCode code;    /* tells the command line which flag answers it */
    bool has_suggestion; /* the instance was read with a suggested answer, which the user has only to accept */
    /* Of an assumption that an edit can end: it holds while the vehicle or some place has this value in this field. */
    DsField field;
    double value;
} DsDiagnostic;

/* An array that owns its DsDiagnostics. */
GPtrArray *ds_diagnostics_new(void);
/* Adds a copy of `about` with this text. Does nothing if the array is NULL. */
G_GNUC_PRINTF(3, 4) void ds_diagnose(GPtrArray *diagnostics, DsDiagnostic about, const char *format, ...);
/* Adds copies of those in `more`, which may be NULL. */
void ds_diagnostics_extend(GPtrArray *diagnostics, const GPtrArray *more);

/* With its place, for people. */
char *ds_diagnostic_text(const DsDiagnostic *diagnostic);
/* Sets the error to the first question, if there is one, and then returns false. */
bool ds_check_no_questions(const GPtrArray *diagnostics, GError **error);

/* Whether it is still true of the instance, which may have been edited since. */
bool ds_diagnostic_holds(const DsDiagnostic *diagnostic, const DsInstance *instance);
/* The texts of the instance's assumptions that still hold, with its notes among them if `with_notes`. */
GStrv ds_instance_remarks(const DsInstance *instance, bool with_notes);
/* For an instance that is not shared yet. It keeps its earlier ones, and leaves out questions and repeats. */
void ds_instance_add_diagnostics(DsInstance *instance, const GPtrArray *diagnostics);
