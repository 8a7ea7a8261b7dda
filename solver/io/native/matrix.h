/* A square matrix in our own JSON. Each row is a list of numbers, or is packed into base64 without any loss. */
#pragma once

#include "io/text/json.h"

/* Reads the member `key` into a reference-counted box. NULL after an error. */
double *ds_native_matrix_read(const DsJson *root, const char *key, int size, GError **error);
/* About how many bytes it would take as lists of numbers. */
double ds_native_matrix_text_size(const double *matrix, int size);
/* Stops early if the work is cancelled, in which case ds_file_write refuses to write the text. */
void ds_native_matrix_write(const double *matrix, int size, bool packs, const char *key, DsJsonWriter *writer);
