/* Units of measure, currencies and periods. An instance has one unit for each quantity, and readers convert every
 * value to it once, so that nothing after them has to convert. */
#pragma once

#include "model/base.h"

typedef enum { DS_UNITLESS, DS_LOAD, DS_MONEY, DS_TIME, DS_LENGTH, DS_PERIOD, DS_N_QUANTITIES } DsQuantity;

typedef struct {
    const char *symbol; /* to be translated for people; our files have it as it is */
    DsQuantity quantity;
    const char *family; /* units of one family convert into each other */
    double size;        /* in kilograms, litres, hours, kilometres or years */
    const char *words;  /* that name it, between spaces, in lower case without accents */
} DsUnit;

/* By quantity. NULL where the unit is not known. */
typedef struct {
    const DsUnit *of[DS_N_QUANTITIES];
} DsUnits;

/* A value with its units, as in "50 km per h" or "2,600 £ per year". Either unit may be unknown, and then NULL. */
typedef struct {
    double value;
    const DsUnit *unit, *per;
} DsFigure;

/* All units in turn, and then NULL. */
const DsUnit *ds_unit_at(size_t index);
/* By one of its words. NULL if the word is no unit. */
const DsUnit *ds_unit_named(const char *word);
/* NULL for no symbol, or one that is no unit. */
const DsUnit *ds_unit_with_symbol(const char *symbol);

/* Whether they convert into each other. A bare $ agrees with any dollar, and an unknown unit with anything. */
bool ds_units_agree(const DsUnit *a, const DsUnit *b);
/* The value stays as it is if either unit is unknown, or if they do not agree. */
double ds_convert(double value, const DsUnit *from, const DsUnit *to);
/* For a value that is per `from`, such as a rent per year. A day converts to longer periods only if `days_per_year` is
 * above 0. */
double ds_convert_per(double value, const DsUnit *from, const DsUnit *to, double days_per_year);
/* The figure's value in other units. */
double ds_figure_in(DsFigure figure, const DsUnit *unit, const DsUnit *per);

/* "3000 kg", or the bare figure if `unit` is NULL or empty. */
DsDigits ds_with_unit(DsDigits figure, const char *unit);
/* "Demand (kg)", or the bare label. */
char *ds_label_with_unit(const char *label, const char *unit);
