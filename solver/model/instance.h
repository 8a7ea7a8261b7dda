/* A location-routing problem. It is reference-counted and read-only once shared: edit a copy. */
#pragma once

#include "model/base.h"

#define DS_NO_VEHICLE_LIMIT G_MAXINT

typedef enum {
    DS_RULE_EXACT,
    DS_RULE_HUNDREDTHS_UP,
    DS_RULE_ROUNDED_UP,
    DS_RULE_ROUNDED,
    DS_RULE_TENTHS,
    DS_RULE_GREAT_CIRCLE,
    DS_RULE_MATRIX,
    DS_N_RULES
} DsRule;

typedef enum { DS_FORCE_NONE, DS_FORCE_OPEN, DS_FORCE_SHUT } DsForce;

typedef struct DsRoads DsRoads;

typedef struct {
    char *name;   /* a GRefString, or NULL */
    char *code;   /* the id that the user's table gives it: a GRefString, or NULL */
    int id;       /* the number that users and .sol files see */
    int line;     /* where its file gave it, or 0 */
    double x, y;  /* longitude and latitude if the instance is geographic */
    int junction; /* where it is on the instance's roads, if there are any */
    /* Customers only. */
    double demand, service_time;
    /* Depots only. */
    double capacity; /* INFINITY for no limit */
    double opening_cost, route_cost;
    double max_duration; /* of each of its routes; INFINITY for no limit */
    int max_vehicles;
    DsForce force;
} DsNode;

/* They only label figures. Each is a static symbol, or NULL if it is not known. */
typedef struct {
    const char *load, *money, *length, *time;
    double times_per_hour;
    bool legs_are_times; /* `length` is a unit of time, and the speed only converts it to `time` */
} DsUnitNames;

typedef struct {
    char *name, *note, *vehicle_name;
    int n_depots, n_customers, n_nodes;
    DsNode *nodes; /* depots first */
    double vehicle_capacity;
    double route_cost;   /* the usual one; each depot has its own */
    double max_duration; /* likewise */
    double speed;        /* length per unit of time */
    DsRule rule;
    double cost_per_distance;
    double *matrix;     /* a reference-counted box, from row to column, under DS_RULE_MATRIX; INFINITY: no way */
    DsRoads *roads;     /* what the matrix was measured on, or NULL */
    bool laid_out;      /* the positions were made up from the matrix, by multidimensional scaling */
    bool on_globe;      /* x and y are longitude and latitude, although the distances come from a matrix */
    int vrplib_depot;   /* how many customers came before the depot in a VRPLIB file, whose solutions count it too */
    double temperature; /* a T0 that suits the instance, or 0 */
    DsUnitNames units;
    bool edited;
} DsInstance;

DsInstance *ds_instance_new(void);
DsInstance *ds_instance_copy(const DsInstance *instance);
DsInstance *ds_instance_ref(const DsInstance *instance);
void ds_instance_unref(DsInstance *instance);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DsInstance, ds_instance_unref)

/* Makes room for the nodes of a new instance, numbered from 1, with no limits on the depots. */
void ds_instance_allocate(DsInstance *instance, int n_depots, int n_customers);
DsNode ds_node_blank(void);
void ds_node_set_name(DsNode *node, const char *name);
void ds_node_set_code(DsNode *node, const char *code);
void ds_node_clear(DsNode *node);

/* Its name, or "depot 3" or "customer 17". */
char *ds_instance_label(const DsInstance *instance, int node);
bool ds_instance_has_codes(const DsInstance *instance);
double ds_instance_total_demand(const DsInstance *instance);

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
