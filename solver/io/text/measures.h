/* Units of measure and currencies, as headings and cells name them. */
#pragma once

#include "model/instance.h"

typedef enum { DS_UNITLESS, DS_LOAD, DS_MONEY, DS_TIME, DS_LENGTH, DS_SPEED, DS_PERIOD, DS_N_QUANTITIES } DsQuantity;

typedef struct {
    const char *symbol;
    DsQuantity quantity;
    const char *family; /* units of one family convert into each other */
    double size;        /* in kilograms, litres, hours, kilometres, or kilometres an hour */
    const char *words;
    const char *own_length, *own_time; /* of a speed */
} DsUnit;

/* By one word, in lower case without accents. NULL if it is no unit. */
const DsUnit *ds_unit_named(const char *word);
/* NULL for no symbol, or one that is no unit of that quantity. */
const DsUnit *ds_unit_with_symbol(const char *symbol, DsQuantity quantity);
/* Each may be NULL. */
DsUnitNames ds_unit_names(const DsUnit *load, const DsUnit *money, const DsUnit *length, const DsUnit *time);
/* Whether they convert into each other. A bare $ goes with any dollar. */
bool ds_units_agree(const DsUnit *a, const DsUnit *b);
/* What a cost's heading implies for its values: 0.01 for cents, or for "per 100 km". */
double ds_heading_factor(const char *heading);
/* The last unit of that quantity among the words and signs of a text, or NULL. */
const DsUnit *ds_unit_in(const char *text, DsQuantity quantity);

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
