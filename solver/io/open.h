/* Reads a path once, and says what it holds. The path may also name a built-in example. */
#pragma once

#include "io/import/import.h"
#include "model/solution.h"

typedef enum { DS_CONTENT_INSTANCE, DS_CONTENT_SOLUTION, DS_CONTENT_RUN, DS_CONTENT_SETTINGS } DsContent;

typedef struct {
    char *path;
    GBytes *bytes; /* NULL for an example, or a file that could not be read */
    DsContent content;
    DsInstance *instance; /* with the assumptions and notes from reading it */
    DsSolution *routes;   /* that were saved with the instance, or NULL */
    GPtrArray *scenarios; /* DsScenarios that were saved with it, or NULL */
    bool is_native;       /* our own JSON, read as it is, so that saving over it loses nothing */
    bool is_solved;       /* a search had run to its end on those routes */
    bool is_example;
    char *text;       /* of a solution, run or settings, for its own parser */
    DsImport *import; /* of the tables that were read, or NULL */
} DsOpened;

/* Fills `opened` as far as it gets, also on failure. Errors name the file, and their DsErrorCode tells the remedy. Any
 * question about a table is an error. `options` may be NULL. */
bool ds_open(const char *path, const DsReadOptions *options, DsOpened *opened, GError **error);
/* Only reads the bytes, for ds_reopen to interpret. */
bool ds_open_bytes(const char *path, DsOpened *opened, GError **error);
/* The same again with other options, from the bytes that were read. */
bool ds_reopen(DsOpened *opened, const DsReadOptions *options, GError **error);
/* Like ds_open for those who need an instance: a run gives its own, and a solution or settings are an error. */
bool ds_open_instance(const char *path, const DsReadOptions *options, DsOpened *opened, GError **error);
void ds_opened_clear(DsOpened *opened);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DsOpened, ds_opened_clear)

/* Just the instance: of a path, of decoded text in any format, or of a workbook. */
DsInstance *ds_instance_load(const char *path, const DsReadOptions *options, GError **error);
DsInstance *ds_instance_parse(const char *text, const DsReadOptions *options, GError **error);
DsInstance *ds_instance_parse_workbook(GBytes *bytes, const DsReadOptions *options, GError **error);

/* Which reader decoded text is meant for. Anything unknown counts as an instance. */
DsContent ds_sniff(const char *text);
