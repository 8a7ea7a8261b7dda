/* Depotscope's own JSON, which holds everything that the model does. */
#pragma once

#include "io/text/json.h"
#include "model/instance.h"

/* An instance as one part of a file with scenarios. `whole` is the file's own instance if this is a scenario's, and
 * otherwise NULL. */
DsInstance *ds_native_part_from_json(const DsJson *root, const DsInstance *whole, GError **error);
void ds_native_write_part(const DsInstance *instance, const DsInstance *whole, bool has_scenarios,
                          DsJsonWriter *writer);

/* For an instance that has its nodes and its matrix. */
bool ds_roads_from_json(const DsJson *member, DsInstance *instance, GError **error);
void ds_roads_write(const DsInstance *instance, DsJsonWriter *writer);
