/* The names of nodes and routes, which are the same on the map and in sentences, cards and tables. */
#pragma once

#include "model/instance.h"

enum { DS_LONGEST_NAME = 24, DS_LONGEST_SHOWN_NAME = 200 /* where there is room for a whole one */ }; /* letters */

/* Returned by value, so that it can be used inside a printf call. */
typedef struct {
    char text[4 * DS_LONGEST_NAME + 24]; /* with room for an ellipsis, and for the markers that ds_named_node adds */
} DsName;

/* A node's own name on one line, cut short if need be; or else "D3" for a depot and "17" for a customer. */
DsName ds_node_name(const DsInstance *instance, int node);
/* "r1", "r2" and so on. */
DsName ds_route_name(int number);
/* A copy of any text, with an ellipsis in place of what follows so many letters. Laying out text takes time for every
 * letter, even for those that there is no room to show. */
char *ds_shorten(const char *text, int most_letters);
