/* Saves an instance in the format that a name implies, and says what that format cannot hold. */
#pragma once

#include "io/open.h"

/* Saves an instance in the format that a name implies. open.h is the way back. */

typedef enum {
    DS_FORMAT_NATIVE,
    DS_FORMAT_CSV,
    DS_FORMAT_TSV,
    DS_FORMAT_PRODHON,
    DS_FORMAT_SMIO,
    DS_FORMAT_VRPLIB,
    DS_N_FORMATS
} DsFormat;

bool ds_format_for_path(const char *path, DsFormat *format, GError **error);
char *ds_instance_serialise(const DsInstance *instance, DsFormat format);
/* Fails with DS_ERROR_LOSSY if the format would change a cost or drop a limit, unless `accept_loss`. */
bool ds_instance_save(const DsInstance *instance, const char *path, bool accept_loss, GError **error);
/* Refuses a text that would be too large to open again. */
bool ds_write_if_readable(const char *path, const char *text, GError **error);

/* What a format cannot hold of an instance. Each item is on a new line, after a dash; NULL means nothing. */

/* Costs that would change and limits that would go. */
char *ds_format_losses(const DsInstance *instance, DsFormat format);
/* Names, ids and the like, which do not change the problem. */
char *ds_format_omissions(const DsInstance *instance, DsFormat format);
/* The same for an instance that has scenarios with it; they may be NULL. */
char *ds_document_omissions(const DsInstance *instance, const GPtrArray *scenarios, DsFormat format);
