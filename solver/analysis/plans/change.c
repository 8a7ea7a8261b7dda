#include "analysis/plans/comparison.h"

/* Numbers shift when a place is deleted, and any one trait may have been edited. So places are paired by what they
 * still have in common, the surest signs first. */
typedef enum { BY_ALL, BY_NAME_AND_POSITION, BY_CODE, BY_POSITION, BY_NAME, BY_NUMBER, N_SIGNS } Sign;

/* NULL if the place lacks that sign. */
static char *key_of(const DsInstance *instance, int index, Sign sign) {
    const DsNode *node = &instance->nodes[index];
    const char *name = node->name ? node->name : "";
    const char *code = node->code ? node->code : "";
    int kind = ds_is_depot(instance, index);
    switch (sign) {
    case BY_ALL: return g_strdup_printf("%d %a %a %a %s\n%s", kind, node->x, node->y, node->demand, code, name);
    case BY_NAME_AND_POSITION: return g_strdup_printf("%d %a %a %s", kind, node->x, node->y, name);
    case BY_CODE: return *code ? g_strdup_printf("%d %s", kind, code) : NULL;
    case BY_POSITION: return g_strdup_printf("%d %a %a", kind, node->x, node->y);
    case BY_NAME: return *name ? g_strdup_printf("%d %s", kind, name) : NULL;
    default: return *name || *code ? NULL : g_strdup_printf("%d %d", kind, node->id);
    }
}

static void pair_by(DsPlanChange *change, Sign sign) {
    const DsInstance *before = change->before->instance;
    const DsInstance *after = change->after->instance;
    g_autoptr(GHashTable) waiting =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_queue_free);
    for (int i = 0; i < before->n_nodes; i++) {
        g_autofree char *key = change->later[i] < 0 ? key_of(before, i, sign) : NULL;
        if (key && !g_hash_table_contains(waiting, key))
            g_hash_table_insert(waiting, g_strdup(key), g_queue_new());
        if (key)
            g_queue_push_tail(g_hash_table_lookup(waiting, key), &before->nodes[i]);
    }
    for (int i = 0; i < after->n_nodes; i++) {
        g_autofree char *key = change->earlier[i] < 0 ? key_of(after, i, sign) : NULL;
        GQueue *alike = key ? g_hash_table_lookup(waiting, key) : NULL;
        const DsNode *twin = alike ? g_queue_pop_head(alike) : NULL;
        if (!twin)
            continue;
        change->earlier[i] = (int)(twin - before->nodes);
        change->later[change->earlier[i]] = i;
    }
}

/* Whether each place before stands at the same index after, as it does unless places were moved, added or deleted. */
static bool are_aligned(const DsInstance *before, const DsInstance *after) {
    bool aligned = before->n_depots == after->n_depots && before->n_nodes == after->n_nodes;
    for (int i = 0; aligned && i < before->n_nodes; i++)
        aligned = before->nodes[i].x == after->nodes[i].x && before->nodes[i].y == after->nodes[i].y;
    return aligned;
}

static int *pairing_new(int count, bool aligned) {
    int *pairing = g_new(int, count + 1);
    for (int i = 0; i < count; i++)
        pairing[i] = aligned ? i : -1;
    return pairing;
}

/* The depots that are open in `plan` and not in `other`. */
static GArray *open_only_in(const DsPlan *plan, const DsPlan *other, const int *in_other) {
    GArray *depots = g_array_new(FALSE, FALSE, sizeof(int));
    for (int d = 0; d < plan->instance->n_depots; d++)
        if (plan->evaluation->depots[d].open && (in_other[d] < 0 || !other->evaluation->depots[in_other[d]].open))
            g_array_append_val(depots, d);
    return depots;
}

static void hand_over(DsPlanChange *change, int customer, int from, int to) {
    guint index = 0;
    while (index < change->handovers->len && (g_array_index(change->handovers, DsHandover, index).from != from ||
                                              g_array_index(change->handovers, DsHandover, index).to != to))
        index++;
    if (index == change->handovers->len)
        g_array_append_vals(change->handovers, &(DsHandover){from, to, g_array_new(FALSE, FALSE, sizeof(int))}, 1);
    g_array_append_val(g_array_index(change->handovers, DsHandover, index).customers, customer);
    change->n_handed_over++;
}

static int largest_first(gconstpointer left, gconstpointer right) {
    return (int)((const DsHandover *)right)->customers->len - (int)((const DsHandover *)left)->customers->len;
}

static void find_handovers(DsPlanChange *change) {
    const DsInstance *after = change->after->instance;
    g_autofree int *depots_before = ds_plan_depots_by_node(change->before);
    g_autofree int *depots_after = ds_plan_depots_by_node(change->after);
    for (int c = after->n_depots; c < after->n_nodes; c++) {
        int from = change->earlier[c] < 0 ? -1 : depots_before[change->earlier[c]];
        if (from >= 0 && depots_after[c] >= 0 && change->later[from] != depots_after[c])
            hand_over(change, c, from, depots_after[c]);
    }
    g_array_sort(change->handovers, largest_first);
}

DsPlanChange *ds_plan_change_new(const DsPlan *before, const DsPlan *after) {
    bool aligned = are_aligned(before->instance, after->instance);
    DsPlanChange *change = g_new(DsPlanChange, 1);
    *change = (DsPlanChange){.before = ds_plan_ref(before),
                             .after = ds_plan_ref(after),
                             .earlier = pairing_new(after->instance->n_nodes, aligned),
                             .later = pairing_new(before->instance->n_nodes, aligned),
                             .handovers = g_array_new(FALSE, FALSE, sizeof(DsHandover))};
    for (Sign sign = 0; !aligned && sign < N_SIGNS; sign++)
        pair_by(change, sign);
    change->opened = open_only_in(after, before, change->earlier);
    change->closed = open_only_in(before, after, change->later);
    find_handovers(change);
    return change;
}

void ds_plan_change_free(DsPlanChange *change) {
    for (guint i = 0; i < change->handovers->len; i++)
        g_array_unref(g_array_index(change->handovers, DsHandover, i).customers);
    g_array_unref(change->handovers);
    g_array_unref(change->opened);
    g_array_unref(change->closed);
    g_free(change->earlier);
    g_free(change->later);
    ds_plan_unref(change->before);
    ds_plan_unref(change->after);
    g_free(change);
}
