/* The numbers of a node or of the vehicle that can be edited by hand. */
#pragma once

#include "model/instance.h"

typedef enum { DS_OF_NOTHING = 0, DS_OF_VEHICLE = 1, DS_OF_DEPOT = 2, DS_OF_CUSTOMER = 4 } DsSubject;

typedef enum {
    DS_FIELD_DEMAND,
    DS_FIELD_SERVICE_TIME,
    DS_FIELD_CAPACITY,
    DS_FIELD_OPENING_COST,
    DS_FIELD_ROUTE_COST,
    DS_FIELD_MAX_VEHICLES,
    DS_FIELD_MAX_DURATION,
    DS_FIELD_X,
    DS_FIELD_Y,
    DS_FIELD_VEHICLE_CAPACITY,
    DS_FIELD_VEHICLE_COST,
    DS_FIELD_DISTANCE_COST,
    DS_FIELD_SPEED,
    DS_FIELD_VEHICLE_DURATION,
    DS_N_FIELDS
} DsField;

typedef struct {
    const char *name, *label; /* the label is to be translated */
    unsigned subjects;
    double low;
    bool is_limit; /* it may be INFINITY */
} DsFieldInfo;

/* A new value, or a factor on the old one. */
typedef struct {
    double value;
    bool is_factor;
} DsFieldChange;

const DsFieldInfo *ds_field_info(DsField field);
/* NULL if it is not known, and for a rate. */
const char *ds_field_unit(const DsInstance *instance, DsField field);
/* With its unit, if that is known. */
char *ds_field_label(const DsInstance *instance, DsField field);
/* In that unit. `node` is not used for the vehicle's fields. */
double ds_field_read(const DsInstance *instance, int node, DsField field);
void ds_field_write(DsInstance *instance, int node, DsField field, double value);
/* With either decimal mark, and with thousands as the user's locale groups them. NAN with an error. */
double ds_typed_number(const char *text, GError **error);
/* Tells the user what was wanted in the place of `typed`. */
char *ds_number_refusal(const char *typed, double low, double high, bool whole);
char ds_typed_decimal_mark(void);
/* A number with either decimal mark, nothing for no limit, or a change like "+10%". The error is a sentence. */
bool ds_field_parse(const DsInstance *instance, DsField field, const char *text, DsFieldChange *change, GError **error);
double ds_field_changed(DsField field, double value, DsFieldChange change);

/* Whether it makes sense to give several places the same. */
static inline bool ds_field_is_shared(DsField field) {
    return field != DS_FIELD_X && field != DS_FIELD_Y;
}

static inline DsSubject ds_subject_of(const DsInstance *instance, int node) {
    return ds_is_depot(instance, node) ? DS_OF_DEPOT : DS_OF_CUSTOMER;
}
