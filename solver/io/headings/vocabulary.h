/* What the words of a heading, a sheet's name or a row's type mean, in English, Portuguese, Spanish, French and German.
 */
#pragma once

#include "model/base.h"

typedef enum {
    DS_WORD_UNKNOWN,
    DS_WORD_FILLER, /* changes nothing: "total", "of", a currency */
    DS_WORD_OTHER,  /* shows the column to be something else: "date", "variable", "used" */
    DS_WORD_WINDOW, /* of time */
    DS_WORD_PICKUP,
    DS_WORD_UNIT,  /* "currency" */
    DS_WORD_SCALE, /* "thousands" */
    DS_WORD_PERIOD,
    DS_WORD_WEEKDAY,
    DS_WORD_PER,
    DS_WORD_MAX,
    DS_WORD_COUNT,
    DS_WORD_NUMBER,
    DS_WORD_IS,
    DS_WORD_DEPOT,
    DS_WORD_CUSTOMER,
    DS_WORD_VEHICLE,
    DS_WORD_FLEET,
    DS_WORD_ROUTE,
    DS_WORD_PLACE,
    DS_WORD_TYPE,
    DS_WORD_CLASS,
    DS_WORD_NAME,
    DS_WORD_ID,
    DS_WORD_FORCE,
    DS_WORD_X,
    DS_WORD_Y,
    DS_WORD_LAT,
    DS_WORD_LON,
    DS_WORD_POSITION,
    DS_WORD_DEMAND,
    DS_WORD_QUANTITY,
    DS_WORD_LOAD,
    DS_WORD_CAPACITY,
    DS_WORD_COST,
    DS_WORD_FIXED,
    DS_WORD_OPENING,
    DS_WORD_DISTANCE,
    DS_WORD_SERVICE,
    DS_WORD_TIME,
    DS_WORD_SHIFT,
    DS_WORD_SPEED,
    DS_WORD_FROM,
    DS_WORD_TO,
    DS_WORD_MATRIX,
    DS_N_WORDS
} DsWord;

/* A set of DsWords. */
typedef guint64 DsMeaning;
#define DS_MEANS(word) ((DsMeaning)1 << DS_WORD_##word)

/* Words that are run together, as in "Fahrzeugkapazität" or "fixedcost", are taken apart. */
DsMeaning ds_meaning_of(const char *text);
