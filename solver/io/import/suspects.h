/* Finds the places that look like common slips. */
#pragma once

#include "model/instance.h"

typedef enum {
    DS_SLIP_NONE,
    DS_SLIP_AT_ZERO, /* as when an address was not found */
    DS_SLIP_SWAPPED, /* its latitude and longitude */
    DS_SLIP_FAR,
    DS_SLIP_SAME_ID,
    DS_SLIP_REPEAT /* of a name at the same position, or of all that is said of a place without a name */
} DsSlip;

typedef struct {
    DsSlip slip;
    int earlier; /* the node that it repeats */
} DsSuspect;

/* By node. Sites that no line of a table gave do not keep a stray company. */
DsSuspect *ds_find_suspects(const DsInstance *instance);
/* Whether plane coordinates have two decimals or more, within the range of degrees, mostly in a small patch away from
 * the origin. */
bool ds_looks_like_degrees(const DsInstance *instance);
