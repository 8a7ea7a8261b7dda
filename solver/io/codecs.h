/* The reader and writer of each instance format. Callers outside this folder use open.h and save.h. */
#pragma once

#include "io/text/json.h"
#include "io/text/text.h"
#include "model/instance.h"

DsInstance *ds_prodhon_read(const char *text, const DsReadOptions *options, GError **error);
DsInstance *ds_akca_read(const char *text, const DsReadOptions *options, GError **error);
DsInstance *ds_smio_read(const char *text, const DsReadOptions *options, GError **error);
DsInstance *ds_vrplib_read(const char *text, const DsReadOptions *options, GError **error);
DsInstance *ds_cordeau_read(const char *text, const DsReadOptions *options, GError **error);
DsInstance *ds_duhamel_read(const char *text, const DsReadOptions *options, GError **error);
DsInstance *ds_schneider_from_json(const DsJson *root, const DsReadOptions *options, GError **error);
DsInstance *ds_native_from_json(const DsJson *root, GError **error);
/* For a root that ds_native_from_json took. */
void ds_native_remark_on_unused(const DsJson *root, const DsReadOptions *options);

bool ds_smio_recognise(const char *text);
bool ds_vrplib_recognise(const char *text);
bool ds_duhamel_recognise(const char *text);

void ds_prodhon_write(const DsInstance *instance, GString *out);
void ds_smio_write(const DsInstance *instance, GString *out);
void ds_vrplib_write(const DsInstance *instance, GString *out);
void ds_table_write(const DsInstance *instance, char separator, GString *out);
/* Writes the instance's members into the object that is open. */
void ds_native_write(const DsInstance *instance, DsJsonWriter *writer);

/* The member "units", if the instance has any. */
void ds_units_write(const DsInstance *instance, DsJsonWriter *writer);

/* Every leg's cost, a row a line. One that cannot be driven is past DS_MAX_VALUE, which other programs also avoid. */
void ds_write_distances(const DsInstance *instance, GString *out);

static inline bool ds_vrplib_has_rule(const DsInstance *instance) {
    return instance->cost_per_distance == 1 &&
           (instance->rule == DS_RULE_ROUNDED || instance->rule == DS_RULE_ROUNDED_UP);
}

/* For formats that cannot say "no limit": a capacity that never binds. */
static inline double ds_finite_capacity(const DsInstance *instance, int depot) {
    return isinf(instance->nodes[depot].capacity) ? ceil(ds_instance_total_demand(instance))
                                                  : instance->nodes[depot].capacity;
}
