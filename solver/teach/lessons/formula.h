/* Arithmetic, comparisons and "and", "or", "not" over named figures. True is 1 and false is 0. */
#pragma once

#include "model/base.h"

enum { DS_MOST_ARGUMENTS = 2 };

typedef struct {
    const char *name;
    int count; /* of its arguments */
    double arguments[DS_MOST_ARGUMENTS];
} DsTerm;

/* Gives the value of a name or a call. Its error has no line number, which ds_formula_value adds. */
typedef bool (*DsLookUp)(gconstpointer scope, const DsTerm *term, double *value, GError **error);

/* `working`, if not NULL, gets each comparison that came out false, with its figures. */
bool ds_formula_value(const char *text, int line, DsLookUp look_up, gconstpointer scope, double *value,
                      GString *working, GError **error);
/* How many bytes at the start of `text` are a name. */
size_t ds_formula_name_length(const char *text);
