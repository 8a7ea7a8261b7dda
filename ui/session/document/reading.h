/* Files that have been read, with what the user has said about them, so that they can be understood anew with more. */
#pragma once

#include "io/import/import.h"
#include "io/open.h"

/* What follows the opening of tables. The import dialog lists the first three. */
typedef enum { DS_AFTER_OPEN_SOLVE, DS_AFTER_OPEN_WATCH, DS_AFTER_OPEN_NOTHING, DS_AFTER_OPEN_OFFER } DsAfterOpen;

typedef struct DsReading DsReading;

struct DsReading {
    DsOpened opened; /* of tables, only the first one's path */
    DsReadOptions options;
    GError *error;    /* why it did not open, or NULL */
    DsImport *import; /* for tables; otherwise NULL */
    DsAfterOpen after_open;
    bool continues;   /* the tables that are open, with their corrections */
    bool is_lesson;   /* which is left to its own reader */
    bool is_reviewed; /* in the import dialog */
    DsReading *next;  /* a file to open after this one, or NULL */
};

/* All the tables among the paths make one reading. Solutions and settings come after what they could be for. The
 * options are for the first path, are copied, and may be NULL. */
DsReading *ds_reading_new(const char *const *paths, const DsReadOptions *options);
DsReading *ds_reading_of_pasted(const char *text);
/* The same tables, to be changed; with a file of depots or distances, unless `path` is NULL. */
DsReading *ds_reading_again(const DsReading *reading, const char *path, DsUse use);
/* Tables without customers join those of `source` if they have distances, or the depots that it lacks. */
bool ds_reading_join(DsReading *reading, const DsReading *source);
/* And those that follow it. */
void ds_reading_free(DsReading *reading);
/* After a change to its options. */
void ds_reading_retry(DsReading *reading);
/* NULL if it has none, or is NULL. */
char *ds_reading_folder(const DsReading *reading);
/* Whether it has rows that were pasted, corrected or left out. */
bool ds_reading_is_unsaved(const DsReading *reading);

/* With the file of the user's mappings. The first also reads the import. */
void ds_recall_mappings(DsImport *import, guint first_table);
void ds_remember_mappings(const DsImport *import);
/* "40 customers, 3 depots". */
char *ds_count_places(const DsInstance *instance);
