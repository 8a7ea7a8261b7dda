/* The routes as a table for a dispatcher: a row for each departure, delivery and return. */
#pragma once

#include "model/solution.h"

bool ds_route_sheet_save(const DsInstance *instance, const DsSolution *solution, const char *path, GError **error);
