/* What the coordinates of a named reference system are. PROJ knows them all, but needs a database of several megabytes,
 * so only the common kinds are told apart here, and the rest are refused by name. */
#pragma once

#include <stdbool.h>

typedef enum {
    DS_COORDINATES_DEGREES,
    DS_COORDINATES_WEB_MERCATOR,
    DS_COORDINATES_METRES, /* of a national or UTM grid, in which distances are true to about a thousandth */
    DS_COORDINATES_UNKNOWN /* degrees if all values fit them: a datum moves places, but hardly changes their distances
                            */
} DsCoordinates;

/* `name` is like "EPSG:3857" or "urn:ogc:def:crs:EPSG::3857". */
DsCoordinates ds_coordinates_of(const char *name);
/* Such coordinates look like degrees, but a right angle is 100 of them. */
bool ds_is_in_grads(const char *name);
/* From metres to longitude and latitude. */
void ds_from_web_mercator(double *x, double *y);
