/* Distances as a list of legs: From, To, Distance. */
#pragma once

#include "io/import/matrix/matrix.h"
#include "io/text/text.h"

bool ds_looks_like_list(const DsSheet *sheet, const DsReadOptions *options);
bool ds_list_read(const DsSheet *sheet, const DsReadOptions *options, DsMatrix *matrix, GError **error);
