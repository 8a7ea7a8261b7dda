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

#define DS_ERROR (ds_error_quark())
typedef enum {
    DS_ERROR_INVALID,
    DS_ERROR_NO_VEHICLE,       /* a table that would load if the user gave a vehicle capacity */
    DS_ERROR_AMBIGUOUS_NUMBER, /* a file that would load if the user named the decimal mark */
    DS_ERROR_LOSSY,
} DsErrorCode;

GQuark ds_error_quark(void);

/* Sets a DS_ERROR_INVALID that names the line, if it is positive. Returns false. */
bool ds_fail(GError **error, int line, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* A number as text, returned by value so that it can be used inside a printf call. No locale affects it. */
typedef struct {
    char text[G_ASCII_DTOSTR_BUF_SIZE + 24];
} DsDigits;

/* The shortest text that reads back as the same double. */
DsDigits ds_exact(double value);
DsDigits ds_fixed(double value, int decimals);
/* Two decimals, or more for small values, without trailing zeros: for people to read. */
DsDigits ds_brief(double value);
