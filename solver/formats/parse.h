/* Reads an instance that is in memory, in whatever format it is. open.h starts from a path. */
#pragma once

#include "formats/text.h"
#include "model/solution.h"

typedef enum { DS_CONTENT_INSTANCE, DS_CONTENT_SOLUTION, DS_CONTENT_RUN, DS_CONTENT_SETTINGS } DsContent;

/* Which reader decoded text is meant for. Anything unknown counts as an instance. */
DsContent ds_sniff(const char *text);
/* Both apply all the options. */
DsInstance *ds_instance_parse(const char *text, const DsReadOptions *options, GError **error);
DsInstance *ds_instance_parse_workbook(GBytes *bytes, const DsReadOptions *options, GError **error);

/* What only our own JSON has beside the instance. */
typedef struct {
    bool is_native, is_solved;
    DsSolution *routes;   /* or NULL */
    GPtrArray *scenarios; /* likewise */
} DsSaved;

/* Like ds_instance_parse. `saved` starts empty, and what it holds is the caller's to release, also on failure. */
DsInstance *ds_instance_parse_saved(const char *text, const DsReadOptions *options, DsSaved *saved, GError **error);
/* Applies the options to an instance that came from no table, which it takes over. NULL stays NULL. */
DsInstance *ds_apply_options(DsInstance *read, const DsReadOptions *options, GError **error);
