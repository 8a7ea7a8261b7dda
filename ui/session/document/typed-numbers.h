/* Numbers as a user types them into a field or a cell. */
#pragma once

#include "model/fields.h"

/* A new value, or a factor on the old one. */
typedef struct {
    double value;
    bool is_factor;
} DsFieldChange;

/* With either decimal mark, and with thousands as the user's locale groups them. NAN with an error. */
double ds_typed_number(const char *text, GError **error);
/* Tells the user what was wanted in the place of `typed`. */
char *ds_number_refusal(const char *typed, double low, double high, bool whole);
char ds_typed_decimal_mark(void);

/* The least that may be typed for the field. */
double ds_field_least(DsField field);
/* A number with either decimal mark, nothing for no limit, or a change like "+10%". The error is a sentence. */
bool ds_field_parse(const DsInstance *instance, DsField field, const char *text, DsFieldChange *change, GError **error);
double ds_field_changed(DsField field, double value, DsFieldChange change);
