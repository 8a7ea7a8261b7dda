/* Files that have been read, with what the user has said about them, so that they can be understood anew with more. */
#pragma once

#include "io/import/import.h"
#include "io/open.h"
#include "session/session.h"

/* What follows the opening of tables. The import dialog lists the first three. */
typedef enum { DS_AFTER_OPEN_SOLVE, DS_AFTER_OPEN_WATCH, DS_AFTER_OPEN_NOTHING, DS_AFTER_OPEN_OFFER } DsAfterOpen;

typedef struct DsReading DsReading;

struct DsReading {
    DsOpened opened; /* of tables, only the first one's path */
    char *stamp;     /* of that file just before it was read, or NULL */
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
/* Tables without customers join those of `source` if they have distances, or the depots that it lacks. The reading
 * must then be retried. */
bool ds_reading_join(DsReading *reading, const DsReading *source);
/* And those that follow it. */
void ds_reading_free(DsReading *reading);

/* These read as a task of the session, and return NULL if the user cancelled it. */

/* As ds_reading_new. */
DsReading *ds_session_read(DsSession *session, const char *const *paths, const DsReadOptions *options);
DsReading *ds_session_read_pasted(DsSession *session, const char *text);
/* The same tables, to be changed; with a file of depots or distances, unless `path` is NULL. */
DsReading *ds_session_read_again(DsSession *session, const DsReading *reading, const char *path, DsUse use);
/* After a change to its options or tables. Takes over the reading, and returns it. */
DsReading *ds_session_retry_reading(DsSession *session, DsReading *reading);
/* A copy of the import, read anew with these files or pasted rows added. Either may be NULL. The reading's error tells
 * of those that could not be added. */
DsReading *ds_session_read_import(DsSession *session, const DsImport *import, const char *const *paths,
                                  const char *pasted);

/* NULL if it has none, or is NULL. */
char *ds_reading_folder(const DsReading *reading);
/* Whether it has rows that were pasted, corrected or left out. */
bool ds_reading_is_unsaved(const DsReading *reading);

/* In the file of the user's mappings. */
void ds_remember_mappings(const DsImport *import);
/* "40 customers, 3 depots". */
char *ds_count_places(const DsInstance *instance);
