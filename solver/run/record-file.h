/* Saved runs: the .run.json format. */
#pragma once

#include "run/record.h"

char *ds_record_serialise(const DsRecord *record);
bool ds_record_save(const DsRecord *record, const char *path, GError **error);
/* `record` starts zeroed, and needs clearing even after a failure. */
bool ds_record_parse(const char *text, DsRecord *record, GError **error);
bool ds_record_load(const char *path, DsRecord *record, GError **error);
