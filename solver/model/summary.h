/* What can be told about an instance without solving it. */
#pragma once

#include "model/instance.h"

typedef struct {
    double demand;
    double capacity;                    /* what the depots that may open can ship; may be INFINITY */
    int fewest_vehicles, fewest_depots; /* lower bounds */
} DsSummary;

DsSummary ds_summarise(const DsInstance *instance);
/* The most that a depot can ship, given its vehicles too: 0 if it is forced shut. */
double ds_depot_reach(const DsInstance *instance, int depot);
/* Why no solution can exist, or NULL. `culprit` (optional) gets the customer at fault, or -1 for the depots. */
char *ds_find_obstacle(const DsInstance *instance, int *culprit);
/* The same as an error, whose code tells the remedy: DS_ERROR_NO_DEPOTS, DS_ERROR_OVERSIZED_DEMAND or none. */
bool ds_check_servable(const DsInstance *instance, GError **error);
/* The summary as lines of "label: value". The first has bare figures, which a script can read. */
char *ds_describe(const DsInstance *instance);
char *ds_describe_for_people(const DsInstance *instance);

/* Whether roads and duration limits leave any way to serve a customer. */

/* Why some customer can be on no route, whatever the others do, or NULL. `culprit` gets that customer. */
char *ds_find_unreachable_customer(const DsInstance *instance, int *culprit);
/* Whether there is such a customer, and routes have a time limit. */
bool ds_is_short_of_time(const DsInstance *instance);
