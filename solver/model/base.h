/* What every part of the solver shares: translation, the error domain and the stated limits. */
#pragma once

#include <glib.h>
#include <glib/gi18n-lib.h>
#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

enum {
    DS_MAX_CUSTOMERS = 50000,
    DS_MAX_DEPOTS = 1000,
    DS_MAX_MATRIX_NODES = 5000,
    DS_MAX_FILE_MIB = 256,
    DS_MAX_JSON_DEPTH = 64
};

/* Sums of values up to this size stay finite, and whole numbers stay exact. */
#define DS_MAX_VALUE 1e15

/* The values that a number may have. DS_WHOLE is 0, 1, 2 and so on. */
typedef enum { DS_NOT_NEGATIVE, DS_POSITIVE, DS_SIGNED, DS_WHOLE } DsRange;

#define DS_ERROR (ds_error_quark())
typedef enum {
    DS_ERROR_INVALID,
    DS_ERROR_NO_VEHICLE,       /* a table that would load if the user gave a vehicle capacity */
    DS_ERROR_AMBIGUOUS_NUMBER, /* a file that would load if the user named the decimal mark */
    DS_ERROR_LOSSY,
    DS_ERROR_COLUMNS,       /* a table that would load if the user said which column is which */
    DS_ERROR_SHEETS,        /* a workbook that would load if the user chose among its sheets */
    DS_ERROR_MATRIX_ALONE,  /* distances, which go with a file of places */
    DS_ERROR_DEPOTS_ALONE,  /* depots, which go with a file of customers */
    DS_ERROR_OTHER_PROBLEM, /* time windows, two echelons and the like */
    DS_ERROR_UNKNOWN_FORMAT,
    DS_ERROR_NO_DEPOTS,        /* an instance that a file of depots would complete */
    DS_ERROR_OVERSIZED_DEMAND, /* an instance that splitting its demands would help */
} DsErrorCode;

GQuark ds_error_quark(void);

/* Sets a DS_ERROR_INVALID that names the line, if it is positive. Returns false. */
bool ds_fail(GError **error, int line, const char *format, ...) G_GNUC_PRINTF(3, 4);
/* The same, with another code. */
bool ds_fail_as(GError **error, DsErrorCode code, int line, const char *format, ...) G_GNUC_PRINTF(4, 5);

/* The line that a message of ds_fail names, or 0. `cause` gets the rest of the message. */
int ds_error_line(const GError *error, const char **cause);

/* Whether a key is among the space-separated words. */
bool ds_text_key_in(const char *key, const char *words);

/* A number as text, returned by value so that it can be used inside a printf call. */
typedef struct {
    char text[G_ASCII_DTOSTR_BUF_SIZE + 24];
} DsDigits;

/* For files. No locale affects these two. The first is the shortest text that reads back as the same double. */
DsDigits ds_exact(double value);
DsDigits ds_fixed_for_file(double value, int decimals);

/* For people, with the locale's decimal mark. model/wording.h adds units and thousands separators. */
DsDigits ds_fixed(double value, int decimals);
/* Two decimals, or more for small values, without trailing zeros. */
DsDigits ds_brief(double value);

/* A copy with U+FFFD in place of invalid UTF-8 and of Unicode's noncharacters, for which Cairo refuses a whole PDF. */
char *ds_text_drawable(const char *text);

/* The files under data/ that are compiled into the programs. */

/* The data is followed by a NUL. */
GBytes *ds_bundled(const char *path);
