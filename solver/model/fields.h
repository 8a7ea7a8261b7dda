/* Reads and changes any figure of an instance by its row in field-table.h, so that callers need no case for each. */
#pragma once

#include "model/instance.h"

typedef enum {
    DS_NO_FIELD,
#define DS_PLACE_FIELD(name, ...) DS_FIELD_##name,
#define DS_VEHICLE_FIELD(name, ...) DS_FIELD_##name,
#include "model/field-table.h"
    DS_N_FIELDS,
    DS_FIRST_FIELD = DS_NO_FIELD + 1
} DsField;

/* Who has a field. These are bits. */
typedef enum {
    DS_OF_NOTHING = 0,
    DS_OF_VEHICLE = 1,
    DS_OF_DEPOT = 2,
    DS_OF_CUSTOMER = 4,
    DS_OF_PLACES = DS_OF_DEPOT | DS_OF_CUSTOMER
} DsOwner;

/* Decides when a field is shown and saved, so that a plain instance looks plain. */
typedef enum {
    DS_TOPIC_BASIC, /* always */
    DS_TOPIC_OWN,   /* once it differs from its default somewhere */
    DS_TOPIC_TIMES, /* once any field of this topic does */
    DS_N_FIELD_TOPICS
} DsFieldTopic;

/* One value of a field that is a choice and not a number. */
typedef struct {
    const char *key;            /* in our files; empty for the default */
    const char *label;          /* to be translated */
    const char *words;          /* that mean it in a user's table, between spaces */
    const char *if_yes, *if_no; /* headings under which a yes, or a no, means it; like `synonyms` below */
} DsFieldChoice;

typedef struct {
    const char *name;     /* of its DsField, such as "OPENING_COST" */
    const char *key;      /* its member in DsNode or DsInstance, and in our JSON */
    const char *label;    /* to be translated */
    const char *heading;  /* of its column in our tables, and its role for --column; NULL if it has no column */
    const char *synonyms; /* other headings, between bars, in lower case without accents; or NULL */
    unsigned owners;      /* DsOwner bits */
    DsQuantity quantity, per;
    DsRange range;
    const DsFieldChoice *choices; /* by value, ending with a NULL key; NULL for a number */
    double standard;              /* its default; INFINITY makes it a limit that may be left empty */
    bool is_required;             /* in our JSON */
    DsField in_vehicle_row; /* what its column sets in a vehicle's row; this same field for a default of all places */
    bool inherits;          /* a place without a value of its own has that field of the vehicle */
    DsFieldTopic topic;
    int version; /* the first version of our JSON that has it, if that is not 1 */
    size_t offset;
    bool is_int;
} DsFieldInfo;

const DsFieldInfo *ds_field_info(DsField field);

/* As the instance stores them, with INFINITY for no limit. `node` is not used for the vehicle's fields. */
double ds_field_get(const DsInstance *instance, int node, DsField field);
void ds_field_set(DsInstance *instance, int node, DsField field, double value);
double ds_node_get(const DsNode *node, DsField field);
void ds_node_set(DsNode *node, DsField field, double value);

/* A place with every field at its default. */
DsNode ds_node_blank(void);
/* Gives a place the vehicle's value of each field that inherits, or only of those that are still NAN. */
void ds_node_inherit(DsNode *node, const DsInstance *instance, bool only_missing);

/* Whether places inherit this field of the vehicle. */
bool ds_field_is_inherited(DsField field);

/* Whether it is worth showing and saving: see DsFieldTopic. */
bool ds_field_is_used(const DsInstance *instance, DsField field);
/* Whether the vehicle, or any place that has the field, has this value. */
bool ds_field_has_value(const DsInstance *instance, DsField field, double value);

/* As people give them, which differs in one way: a speed is per hour, if the unit of time is known. */
double ds_field_read(const DsInstance *instance, int node, DsField field);
/* Depots that had the vehicle's value of a field follow a change in it. */
void ds_field_write(DsInstance *instance, int node, DsField field, double value);
/* A value in the units that ds_field_read gives. */
DsFigure ds_field_figure(const DsInstance *instance, DsField field, double value);
/* Those units as a text, such as "kg" or "km/h". It is empty if they are not known. */
DsDigits ds_field_unit(const DsInstance *instance, DsField field);
/* "Demand (kg)" or "Cost per km". */
char *ds_field_label(const DsInstance *instance, DsField field);
/* "3,000 kg", "£250.00 per week", "9 h", "no limit" or a choice's label. */
DsDigits ds_field_text(const DsInstance *instance, int node, DsField field);

/* For a value that is none of the field's choices. Returns false. */
bool ds_fail_choice(DsField field, int line, GError **error);

/* A short name for everything that a run depends on, and for none of the instance's names. It starts with a letter, so
 * that no spreadsheet takes it for a number. */
char *ds_instance_fingerprint(const DsInstance *instance);

static inline DsOwner ds_owner_of(const DsInstance *instance, int node) {
    return node < 0 ? DS_OF_VEHICLE : ds_is_depot(instance, node) ? DS_OF_DEPOT : DS_OF_CUSTOMER;
}

static inline bool ds_field_is_of(DsField field, unsigned owners) {
    return ds_field_info(field)->owners & owners;
}

static inline bool ds_field_is_position(DsField field) {
    return field == DS_FIELD_X || field == DS_FIELD_Y;
}

static inline bool ds_field_is_limit(DsField field) {
    return isinf(ds_field_info(field)->standard);
}

/* A speed or a cost per distance. Unlike other fields, these depend on the unit of the distances. */
static inline bool ds_field_is_rate(DsField field) {
    return ds_field_info(field)->per == DS_LENGTH || ds_field_info(field)->per == DS_TIME;
}

/* Whether there is a limit, a service time, a speed or a matrix of times, so that durations are worth showing. This
 * looks at every place, so ask once and not in a loop. */
static inline bool ds_has_times(const DsInstance *instance) {
    return ds_field_is_used(instance, DS_FIELD_SERVICE_TIME);
}
