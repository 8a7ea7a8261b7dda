/* Numbers as people write them: either decimal mark, and thousands separators. No locale is involved. */
#pragma once

#include "model/base.h"

/* What is known of a file's decimal mark, which settles cases like "1,250". */
typedef struct {
    char given; /* by the user */
    bool point_seen, comma_seen;
    bool commas_likely; /* the file's separator suggests a language with decimal commas */
} DsNumerals;

/* Learns from one of the file's values. */
void ds_numerals_observe(DsNumerals *numerals, const char *text);
bool ds_looks_numeric(const char *text);
/* `what` names the value in errors. */
bool ds_number_read(const DsNumerals *numerals, const char *text, DsRange range, const char *what, int line,
                    double *value, GError **error);
/* What a user types, whose own decimal mark settles cases like "1,250". NAN with an error. */
double ds_number_typed(const char *text, char usual_mark, GError **error);
/* Whether it is empty, or a way to say "not available". */
bool ds_is_blank(const char *text);
static inline bool ds_is_filled(const char *text) {
    return !ds_is_blank(text);
}
/* Whether it is a way to say "no limit". */
bool ds_is_unlimited(const char *text);
/* An entry of a matrix: INFINITY for a leg that cannot be driven, which is blank, unlimited or past DS_MAX_VALUE. */
bool ds_distance_read(const DsNumerals *numerals, const char *text, int line, double *value, GError **error);
/* Programs write the largest value of an integer type for a leg that cannot be driven. That becomes INFINITY. */
static inline double ds_leg_or_none(double length) {
    return length > DS_MAX_VALUE || length == G_MAXINT32 || length == G_MAXUINT32 ? INFINITY : length;
}

bool ds_number_check(double value, DsRange range, const char *what, int line, GError **error);
