/* Reading and writing whole files. Errors start with the file's name. */
#pragma once

#include "model/base.h"

/* Our own JSON has a higher limit than other files, since it must hold what several of them brought. */
enum { DS_MAX_OWN_FILE_MIB = 4 * DS_MAX_FILE_MIB };
/* The limit for a file that begins with this text. */
int ds_file_limit_mib(const char *beginning);

/* Refuses a file past the size limit before reading more than its beginning. */
GBytes *ds_file_read(const char *path, GError **error);
/* Atomic: after a failure or cancelling (see progress.h) the old file is whole. It keeps its permissions and the links
 * to it, and a stream such as /dev/stdout is added to. `length` may be -1 for text. */
bool ds_file_write(const char *path, const char *data, gssize length, GError **error);
/* A text that changes whenever the file does. NULL if there is no such file. */
char *ds_file_stamp(const char *path);
/* Puts the file's name before the message. Returns false. */
bool ds_file_blame(GError **error, const char *path);
/* The name without folder or extension, as UTF-8. */
char *ds_file_stem(const char *path);
bool ds_file_has_extension(const char *path, const char *extension);

/* Writing to a path without harm to what is there: its links, its permissions, or the earlier lines of a stream. */

/* Whether the path leads to a pipe, a device or an open descriptor. Writing then adds to it, and replaces nothing. */
bool ds_destination_is_stream(const char *path);
/* Returns 0 or an errno. */
int ds_destination_write(const char *path, const char *data, size_t size);
/* Removes the temporary files that interrupted saves left in a folder. Each save does this for its own folder. */
void ds_remove_abandoned_saves(const char *folder);
