/* The order of an instance's names and ids, and what they are searched by. Each is worked out when first asked for. */
#pragma once

#include "model/instance.h"

typedef struct DsNameIndex DsNameIndex;

/* A reference to `earlier`, which may be NULL, if it has the same names; otherwise a new one. */
DsNameIndex *ds_name_index_for(const DsInstance *instance, DsNameIndex *earlier);
void ds_name_index_unref(DsNameIndex *index);
/* Its place in the alphabet, with "Shop 9" before "Shop 10". A customer without such a label has NAN. */
double ds_name_index_rank(DsNameIndex *index, int node, bool by_id);
/* Its name and id as a search key. */
const char *ds_name_index_key(DsNameIndex *index, int node);
/* Without case or accents. */
char *ds_search_key(const char *text);

/* Or NULL. */
static inline const char *ds_node_label(const DsInstance *instance, int node, bool id) {
    return id ? instance->nodes[node].code : instance->nodes[node].name;
}
