/* Opens an instance in any format, recognised by content, and saves one in the format that a name implies. */
#pragma once

#include "formats/text.h"
#include "model/instance.h"

typedef enum {
    DS_FORMAT_NATIVE,
    DS_FORMAT_CSV,
    DS_FORMAT_TSV,
    DS_FORMAT_PRODHON,
    DS_FORMAT_SMIO,
    DS_N_FORMATS
} DsFormat;

typedef enum { DS_CONTENT_INSTANCE, DS_CONTENT_SOLUTION, DS_CONTENT_RUN, DS_CONTENT_SETTINGS } DsContent;

/* Which reader decoded text is meant for. Anything unknown counts as an instance. */
DsContent ds_sniff(const char *text);
DsInstance *ds_instance_parse(const char *text, const DsReadOptions *options, GError **error);
/* Like ds_instance_parse, but the instance and any error take the file's name. */
DsInstance *ds_instance_parse_file(const char *text, const char *path, const DsReadOptions *options, GError **error);
/* `path` may also name a built-in example. `options` may be NULL. */
DsInstance *ds_instance_load(const char *path, const DsReadOptions *options, GError **error);

bool ds_format_for_path(const char *path, DsFormat *format, GError **error);
char *ds_instance_serialise(const DsInstance *instance, DsFormat format);
/* Fails with DS_ERROR_LOSSY if the format would change a cost or drop a limit, unless `accept_loss`. */
bool ds_instance_save(const DsInstance *instance, const char *path, bool accept_loss, GError **error);
