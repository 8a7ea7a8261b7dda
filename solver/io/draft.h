/* An instance being read: nodes arrive in any order, and the checks that all formats share are made here. */
#pragma once

#include "io/text/text.h"
#include "model/instance.h"

typedef struct {
    DsInstance *instance;
    GArray *depots, *customers; /* of DsNode */
} DsDraft;

DsDraft ds_draft_begin(void);
void ds_draft_clear(DsDraft *draft);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DsDraft, ds_draft_clear)

/* Refuses counts past the limits, before anything of that size is allocated. */
bool ds_check_limits(double n_customers, double n_depots, bool has_matrix, int line, GError **error);
/* Refuses a file by what its problem has that ours lacks. */
bool ds_fail_other_problem(GError **error, int line, const char *feature);
/* For an instance that has a matrix, and places without positions. */
void ds_lay_out_with_remark(DsInstance *instance, const DsReadOptions *options);
/* Applies the options' rule for distances, if they have one. Also warns if the rule in force rounds most legs away. */
bool ds_apply_distance_rule(DsInstance *instance, const DsReadOptions *options, GError **error);
/* With orders above the vehicle's capacity as full loads and a remainder. NULL past the size limits. */
DsInstance *ds_split_with_remark(const DsInstance *instance, const DsReadOptions *options, GError **error);

/* The new node, good until the next call; NULL past a limit. */
DsNode *ds_draft_add(DsDraft *draft, bool depot, int line, GError **error);
bool ds_check_on_globe(const DsNode *node, GError **error);
/* Depots get the vehicle's value of each field that inherits, unless the reader gave them their own. */
DsInstance *ds_draft_finish(DsDraft *draft, bool keep_ids, GError **error);
