/* Tables on their way to being an instance, with a user at hand to say what is unclear.
 *
 * Add files, change the parts or the figures, and call ds_import_read after each change: it gives as much of the
 * instance as it can, notes on rows, and prompts for what is missing or unsure. */
#pragma once

#include "io/import/cells.h"
#include "io/import/offer.h"
#include "io/import/part.h"
#include "io/import/suspects.h"
#include "model/sites.h"

typedef enum {
    DS_PROMPT_NEED,  /* there is no instance until it is met */
    DS_PROMPT_DOUBT, /* the user should look */
    DS_PROMPT_ADVICE
} DsUrgency;

typedef enum {
    DS_REMEDY_NONE,
    DS_REMEDY_ADD_TABLE, /* the one that ds_import_apply leaves to its caller */
    DS_REMEDY_LEAVE_OUT_FAULTY,
    DS_REMEDY_LEAVE_OUT_ODD,
    DS_REMEDY_DECIMAL_COMMA,
    DS_REMEDY_DECIMAL_POINT,
    DS_REMEDY_SWAP,
    DS_REMEDY_DEGREES,
    DS_REMEDY_COUNT_CUSTOMERS,
    DS_REMEDY_ONLY_CUSTOMERS,
    DS_REMEDY_SPLIT
} DsRemedy;

enum { DS_MOST_REMEDIES = 2 };

typedef struct {
    DsUrgency urgency;
    char *text;
    DsPart *part; /* or NULL */
    DsRemedy remedies[DS_MOST_REMEDIES];
} DsPrompt;

/* What the last reading gave. */
typedef struct {
    DsInstance *instance;         /* of the rows that could be read; NULL if none could */
    DsSuspect *suspects;          /* by its nodes */
    double vehicle[DS_N_COLUMNS]; /* by role, as the user or else the tables state them; NAN if neither does */
    bool is_stated[DS_N_COLUMNS]; /* by the tables */
    DsUnits units;
    bool lacks_depots; /* in the tables, and sites can stand in for them */
    GArray *prompts;   /* DsPrompts, the most urgent first */
    GString *remarks;
} DsImported;

/* Of a figure of the vehicle that the user gave. It holds only while the tables keep its unit. */
typedef struct {
    DsDigits unit;    /* that it was given in, or empty if that is not known yet */
    bool is_recalled; /* from an earlier import, so it also gives way to the tables' own */
    bool is_lost;     /* the unit changed, and it has not been given again */
} DsGiving;

typedef struct {
    GPtrArray *parts;
    double vehicle[DS_N_COLUMNS]; /* by role, as the user gives them; NAN to go by the tables */
    DsGiving givings[DS_N_COLUMNS];
    bool recalls_vehicle; /* some are recalled, and the user has touched none */
    DsSites sites;        /* a count of -1 for as many as suit the customers */
    char decimal_mark;
    bool split_demands;
    GString *remarks; /* from loading the files */
    GString *unmet;   /* a line for each of the options' columns and sheets that no file has */
    DsImported result;
} DsImport;

/* `options` give the first figures. */
DsImport *ds_import_new(const DsReadOptions *options);
/* Not yet read. */
DsImport *ds_import_copy(const DsImport *import);
void ds_import_free(DsImport *import);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DsImport, ds_import_free)

void ds_import_read(DsImport *import);
void ds_import_apply(DsImport *import, const DsPrompt *prompt, DsRemedy remedy);
const char *ds_remedy_label(DsRemedy remedy);
/* As the user's choice, which the other parts make way for. */
void ds_import_place(DsImport *import, DsPart *part, DsTableKind kind);
/* The first part that is used as that kind, or for customers; or NULL. */
DsPart *ds_import_find(const DsImport *import, DsTableKind kind);
DsPart *ds_import_customers(const DsImport *import);
/* Whether cells were corrected or rows left out, which no file has. */
bool ds_import_is_amended(const DsImport *import);
/* Whether a prompt is at least that urgent. */
bool ds_import_asks(const DsImport *import, DsUrgency urgency);

static inline DsPart *ds_import_part(const DsImport *import, guint index) {
    return import->parts->pdata[index];
}

static inline const DsPrompt *ds_import_prompt(const DsImport *import, guint index) {
    return &g_array_index(import->result.prompts, DsPrompt, index);
}
