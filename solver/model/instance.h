/* A location-routing problem. It is reference-counted and read-only once shared: edit a copy. */
#pragma once

#include "model/units.h"

#define DS_NO_VEHICLE_LIMIT G_MAXINT

typedef enum {
    DS_RULE_EXACT,
    DS_RULE_HUNDREDTHS_UP,
    DS_RULE_ROUNDED_UP,
    DS_RULE_ROUNDED,
    DS_RULE_TENTHS,
    DS_RULE_GREAT_CIRCLE,
    DS_RULE_MATRIX,
    DS_RULE_TENTHS_DOWN, /* last, since fingerprints hold these numbers */
    DS_N_RULES
} DsRule;

typedef enum { DS_FORCE_NONE, DS_FORCE_OPEN, DS_FORCE_SHUT } DsForce;

typedef struct DsRoads DsRoads;

typedef struct {
    char *name;   /* a GRefString, or NULL */
    char *code;   /* the id that the user's table gives it: a GRefString, or NULL */
    int id;       /* the number that users and .sol files see */
    int line;     /* where its file gave it, or 0 */
    int junction; /* where it is on the instance's roads, if there are any */
    /* Its figures: x, y, demand, capacity and so on. x and y are longitude and latitude if the instance is geographic.
     */
#define DS_PLACE_FIELD(name, type, member, ...) type member;
#define DS_VEHICLE_FIELD(...)
#include "model/field-table.h"
} DsNode;

typedef struct {
    char *name, *note, *vehicle_name;
    int n_depots, n_customers, n_nodes;
    DsNode *nodes; /* depots first */
    /* The vehicle's figures: vehicle_capacity, speed and so on. The speed is in lengths per unit of time. */
#define DS_PLACE_FIELD(...)
#define DS_VEHICLE_FIELD(name, type, member, ...) type member;
#include "model/field-table.h"
    DsRule rule;
    /* Both matrices are reference-counted boxes, from row to column, with INFINITY for a leg that cannot be driven. */
    double *matrix;            /* what driving is priced by under DS_RULE_MATRIX: distances, or else the travel times */
    double *travel_times;      /* in the unit of time; NULL if they follow from the distances and the speed */
    const DsUnit *priced_time; /* the unit of `matrix` if only travel times were given, and otherwise NULL */
    DsRoads *roads;            /* what the matrix was measured on, or NULL */
    bool laid_out;             /* the positions were made up from the matrix, by multidimensional scaling */
    bool on_globe;             /* x and y are longitude and latitude, although the distances come from a matrix */
    int vrplib_depot;   /* how many customers came before the depot in a VRPLIB file, whose solutions count it too */
    double temperature; /* a T0 that suits the instance, or 0 */
    DsUnits units;
    GPtrArray *diagnostics; /* the assumptions and notes from reading it, which copies share; or NULL */
    bool edited;
} DsInstance;

DsInstance *ds_instance_new(void);
DsInstance *ds_instance_copy(const DsInstance *instance);
DsInstance *ds_instance_ref(const DsInstance *instance);
void ds_instance_unref(DsInstance *instance);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DsInstance, ds_instance_unref)

/* Makes room for the nodes of a new instance, numbered from 1, with no limits on the depots. */
void ds_instance_allocate(DsInstance *instance, int n_depots, int n_customers);
void ds_node_set_name(DsNode *node, const char *name);
void ds_node_set_code(DsNode *node, const char *code);
void ds_node_clear(DsNode *node);

/* Its name, or "depot 3" or "customer 17". */
char *ds_instance_label(const DsInstance *instance, int node);
bool ds_instance_has_codes(const DsInstance *instance);
double ds_instance_total_demand(const DsInstance *instance);

/* NULL if it is not known. */
const DsUnit *ds_instance_unit(const DsInstance *instance, DsQuantity quantity);
const char *ds_unit_symbol(const DsInstance *instance, DsQuantity quantity);
/* What driving is priced per: the unit of length, or that of the travel times if there are no distances. */
const DsUnit *ds_leg_unit(const DsInstance *instance);
const char *ds_leg_symbol(const DsInstance *instance);
/* Whether its files named any, besides the kilometres that degrees imply. */
bool ds_has_units(const DsInstance *instance);

/* For an instance whose matrix holds travel times in that unit: prices driving by them, and derives `travel_times`. */
void ds_instance_price_by_time(DsInstance *instance, const DsUnit *unit);
/* How much of what driving is priced by goes into one unit of time: the speed, or the minutes in an hour, say. */
static inline double ds_driving_rate(const DsInstance *instance) {
    return instance->priced_time ? ds_convert(1, instance->units.of[DS_TIME], instance->priced_time) : instance->speed;
}

/* False if only travel times were given. Driving is then priced by time, and the speed is not used. */
static inline bool ds_has_distances(const DsInstance *instance) {
    return !instance->priced_time;
}

static inline bool ds_is_depot(const DsInstance *instance, int node) {
    return node >= 0 && node < instance->n_depots;
}

static inline bool ds_is_geographic(const DsInstance *instance) {
    return instance->rule == DS_RULE_GREAT_CIRCLE || instance->on_globe;
}

/* The most that fits in a capacity, so that 0.1 + 0.1 + 0.1 fits in 0.3. */
static inline double ds_load_limit(double capacity) {
    return capacity * (1 + 1e-9);
}

/* Engines sum loads in another order than the checker, so they keep half of that allowance in hand. */
static inline double ds_safe_load_limit(double capacity) {
    return capacity * (1 + 5e-10);
}
