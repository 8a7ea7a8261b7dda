/* The reader and writer of each instance format. Callers outside this folder use formats.h. */
#pragma once

#include "formats/json.h"
#include "formats/text.h"
#include "model/instance.h"

DsInstance *ds_prodhon_read(const char *text, const DsReadOptions *options, GError **error);
DsInstance *ds_akca_read(const char *text, const DsReadOptions *options, GError **error);
DsInstance *ds_smio_read(const char *text, const DsReadOptions *options, GError **error);
DsInstance *ds_table_read(const char *text, const DsReadOptions *options, GError **error);
DsInstance *ds_schneider_from_json(const DsJson *root, GError **error);
DsInstance *ds_native_from_json(const DsJson *root, GError **error);

bool ds_smio_recognise(const char *text);
bool ds_table_recognise(const char *text);

void ds_prodhon_write(const DsInstance *instance, GString *out);
void ds_smio_write(const DsInstance *instance, GString *out);
void ds_table_write(const DsInstance *instance, char separator, GString *out);
/* Writes the instance's members into the object that is open. */
void ds_native_write(const DsInstance *instance, DsJsonWriter *writer);

/* For formats that cannot say "no limit": a capacity that never binds. */
static inline double ds_finite_capacity(const DsInstance *instance, int depot) {
    return isinf(instance->nodes[depot].capacity) ? ceil(ds_instance_total_demand(instance))
                                                  : instance->nodes[depot].capacity;
}
