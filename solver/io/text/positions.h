/* Positions as people write them: in degrees, minutes and seconds, or both coordinates in one cell. */
#pragma once

#include "model/base.h"

typedef struct {
    double value;
    char hemisphere; /* N, S, E, W, O (west, or east in German), or 0. S, W and O make the value negative. */
    bool in_degrees; /* it had a degree sign, minutes or a hemisphere */
} DsAngle;

/* "-8,5", "8°30′15″W", "S 23 33.5" or "47:15:00". False if it is none. */
bool ds_angle_parse(const char *text, DsAngle *angle);

typedef struct {
    DsAngle first, second;
    bool well_known_text; /* POINT (x y), which has the longitude first */
} DsPair;

/* "47.25, 8.5", "(47,25; 8,5)", "47°15′N 8°30′E" or "POINT (8.5 47.25)". False unless there is one way to read it. */
bool ds_pair_parse(const char *text, DsPair *pair);

static inline bool ds_is_latitude(DsAngle angle) {
    return angle.hemisphere == 'N' || angle.hemisphere == 'S';
}

static inline bool ds_is_longitude(DsAngle angle) {
    return angle.hemisphere && !ds_is_latitude(angle);
}
