#include "window/tables/name-index.h"

struct DsNameIndex {
    DsInstance *instance;
    double *ranks[2]; /* of names and of ids, by node; or NULL */
    char **keys;      /* by node, or NULL */
};

/* Copies of an instance share their texts, so pointers tell. */
static bool has_same_names(const DsInstance *a, const DsInstance *b) {
    bool same = a->n_nodes == b->n_nodes && a->n_depots == b->n_depots;
    for (int i = 0; same && a != b && i < a->n_nodes; i++)
        same = a->nodes[i].name == b->nodes[i].name && a->nodes[i].code == b->nodes[i].code;
    return same;
}

DsNameIndex *ds_name_index_for(const DsInstance *instance, DsNameIndex *earlier) {
    if (earlier && has_same_names(earlier->instance, instance))
        return g_rc_box_acquire(earlier);
    DsNameIndex *index = g_rc_box_new0(DsNameIndex);
    index->instance = ds_instance_ref(instance);
    return index;
}

static void clear_index(gpointer data) {
    DsNameIndex *index = data;
    ds_instance_unref(index->instance);
    g_free(index->ranks[0]);
    g_free(index->ranks[1]);
    g_strfreev(index->keys);
}

void ds_name_index_unref(DsNameIndex *index) {
    g_rc_box_release_full(index, clear_index);
}

char *ds_search_key(const char *text) {
    if (g_str_is_ascii(text))
        return g_ascii_strdown(text, -1);
    g_autofree char *folded = g_utf8_casefold(text, -1);
    g_autofree char *apart = g_utf8_normalize(folded, -1, G_NORMALIZE_ALL);
    GString *key = g_string_new(NULL);
    for (const char *at = apart; *at; at = g_utf8_next_char(at))
        if (g_unichar_type(g_utf8_get_char(at)) != G_UNICODE_NON_SPACING_MARK)
            g_string_append_unichar(key, g_utf8_get_char(at));
    return g_string_free(key, FALSE);
}

static int by_key(gconstpointer a, gconstpointer b, gpointer data) {
    char **keys = data;
    return strcmp(keys[*(const int *)a], keys[*(const int *)b]);
}

static double *rank_labels(const DsInstance *instance, bool by_id) {
    g_auto(GStrv) keys = g_new0(char *, instance->n_nodes + 1);
    g_autoptr(GArray) order = g_array_new(FALSE, FALSE, sizeof(int));
    double *ranks = g_new(double, instance->n_nodes + 1);
    for (int i = 0; i < instance->n_nodes; i++) {
        const char *label = ds_node_label(instance, i, by_id);
        g_autofree char *plain = label ? ds_search_key(label) : NULL;
        keys[i] = plain ? g_utf8_collate_key_for_filename(plain, -1) : g_strdup("");
        ranks[i] = NAN;
        if (label || (!by_id && ds_is_depot(instance, i)))
            g_array_append_val(order, i);
    }
    g_array_sort_with_data(order, by_key, keys);
    for (guint rank = 0; rank < order->len; rank++)
        ranks[g_array_index(order, int, rank)] = rank;
    return ranks;
}

double ds_name_index_rank(DsNameIndex *index, int node, bool by_id) {
    if (!index->ranks[by_id])
        index->ranks[by_id] = rank_labels(index->instance, by_id);
    return index->ranks[by_id][node];
}

const char *ds_name_index_key(DsNameIndex *index, int node) {
    if (!index->keys) {
        const DsInstance *instance = index->instance;
        index->keys = g_new0(char *, instance->n_nodes + 1);
        for (int i = 0; i < instance->n_nodes; i++) {
            const DsNode *place = &instance->nodes[i];
            g_autofree char *all =
                g_strdup_printf("%s\n%s\n%s%d", place->name ? place->name : "", place->code ? place->code : "",
                                ds_is_depot(instance, i) ? "D" : "", place->id);
            index->keys[i] = ds_search_key(all);
        }
    }
    return index->keys[node];
}
