/* Numbers with units, as headings and cells write them. */
#pragma once

#include "model/units.h"

/* The last unit of that quantity among the words and signs of a text, or NULL. */
const DsUnit *ds_unit_in(const char *text, DsQuantity quantity);
/* Both units of a figure like "£ per year" or "mph", with a value of 1. */
DsFigure ds_units_in(const char *text, DsQuantity quantity, DsQuantity per);
/* What a cost's heading implies for its values: 0.01 for cents, or for "per 100 km". */
double ds_heading_factor(const char *heading);
/* For one word, in lower case without accents. */
bool ds_is_unit_word(const char *word);
/* Whether it has nothing but units, like "kg" or "€/km". */
bool ds_is_all_units(const char *text);

/* Longer texts are no numbers. */
enum { DS_LONGEST_MEASURE = 96 };

typedef struct {
    char number[DS_LONGEST_MEASURE]; /* still to be read */
    char units[DS_LONGEST_MEASURE];  /* what stood before and after it */
    double factor;                   /* of a suffix like the k in 2k */
} DsMeasure;

/* Takes "EUR 40", "1,5 t" or "8:30" and "1h 15min" (which become hours) apart. False if it has no digits or words that
 * are no units.
 */
bool ds_measure_split(const char *text, DsMeasure *measure);
/* Whether it is a number, with or without units. */
bool ds_looks_measured(const char *text);
