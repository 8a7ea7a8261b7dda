/* Our own JSON with the routes that were being edited and the scenarios in it, so that one save keeps all of a user's
 * work. */
#pragma once

#include "formats/json.h"
#include "formats/scenarios.h"

/* `routes` and `scenarios` may be NULL. The routes are solved if a search has run to its end on them. */
bool ds_document_save(const DsInstance *instance, const DsSolution *routes, bool is_solved, const GPtrArray *scenarios,
                      const char *path, GError **error);
/* Each leaves its result alone if the file has none. `scenarios` is the caller's to release, also on failure. */
bool ds_document_read_routes(const DsJson *root, const DsInstance *instance, DsSolution **routes, GError **error);
bool ds_document_read_scenarios(const DsJson *root, const DsInstance *instance, GPtrArray **scenarios, GError **error);
