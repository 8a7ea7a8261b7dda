#include "io/import/suspects.h"

#include "model/distance.h"
#include "model/ranking.h"
#include "model/space.h"

enum {
    FEWEST_JUDGED = 5, /* fewer places have no "rest" to be far from */
    ONE_STRAY_IN = 10, /* more are a region of their own */
    TIMES_FURTHER = 4  /* from the middle than the place before */
};

static guint hash_place(gconstpointer data) {
    const DsNode *node = data;
    if (node->code)
        return g_str_hash(node->code);
    double mixed = node->x + G_PI * node->y;
    guint64 bits = 0;
    memcpy(&bits, &mixed, sizeof bits);
    return (guint)(bits ^ bits >> 32) ^ (node->name ? g_str_hash(node->name) : g_double_hash(&node->demand));
}

static gboolean is_same_place(gconstpointer left, gconstpointer right) {
    const DsNode *a = left;
    const DsNode *b = right;
    if (a->code || b->code)
        return g_strcmp0(a->code, b->code) == 0;
    return a->x == b->x && a->y == b->y && g_strcmp0(a->name, b->name) == 0 && (a->name || a->demand == b->demand);
}

static void find_repeats(const DsInstance *instance, int first, int end, DsSuspect *suspects) {
    g_autoptr(GHashTable) seen = g_hash_table_new(hash_place, is_same_place);
    for (int i = first; i < end; i++) {
        DsNode *node = &instance->nodes[i];
        const DsNode *earlier = g_hash_table_lookup(seen, node);
        if (earlier)
            suspects[i] = (DsSuspect){node->code ? DS_SLIP_SAME_ID : DS_SLIP_REPEAT, (int)(earlier - instance->nodes)};
        else
            g_hash_table_add(seen, node);
    }
}

static double to_nearest_depot(const DsInstance *instance, double lon, double lat) {
    double nearest = INFINITY;
    for (int d = 0; d < instance->n_depots; d++)
        nearest = MIN(nearest, ds_great_circle_km(lon, lat, instance->nodes[d].x, instance->nodes[d].y));
    return nearest;
}

/* Far from every depot, but near one with its coordinates the other way round. */
static bool looks_swapped(const DsInstance *instance, const DsNode *node) {
    enum { FAR_KM = 500, TIMES_NEARER = 5 };
    if (instance->n_depots == 0 || fabs(node->x) > 90 ||
        ds_great_circle_km(node->x, node->y, instance->nodes[0].x, instance->nodes[0].y) < FAR_KM)
        return false;
    double as_written = to_nearest_depot(instance, node->x, node->y);
    return as_written > FAR_KM && TIMES_NEARER * to_nearest_depot(instance, node->y, node->x) < as_written;
}

static bool is_at_zero(const DsNode *node) {
    return node->x == 0 && node->y == 0;
}

static void find_on_globe(const DsInstance *instance, DsSuspect *suspects) {
    /* A sample keeps the search for swapped customers quick when there are many depots. */
    int stride = 1 + (int)((double)instance->n_customers * instance->n_depots / 1e6);
    for (int i = 0; i < instance->n_nodes; i++)
        if (is_at_zero(&instance->nodes[i]))
            suspects[i].slip = DS_SLIP_AT_ZERO;
        else if (i >= instance->n_depots && i % stride == 0 && looks_swapped(instance, &instance->nodes[i]))
            suspects[i].slip = DS_SLIP_SWAPPED;
}

/* The median along each axis, which strays do not move. Reorders the places. */
static DsSpacePoint middle_of(const DsInstance *instance, DsRanked *places, int count) {
    DsSpacePoint middle;
    for (int axis = 0; axis < DS_AXES; axis++) {
        for (int i = 0; i < count; i++)
            places[i].key = ds_space_node(instance, places[i].item).along[axis];
        ds_rank(places, count);
        middle.along[axis] = places[count / 2].key;
    }
    return middle;
}

/* Strays lie beyond a wide gap in the distances from the middle. A thinning countryside has no such gap. */
static void find_strays(const DsInstance *instance, DsSuspect *suspects) {
    g_autofree DsRanked *places = g_new(DsRanked, instance->n_nodes + 1);
    int count = 0;
    for (int i = 0; i < instance->n_nodes; i++)
        if (suspects[i].slip == DS_SLIP_NONE && instance->nodes[i].line > 0)
            places[count++].item = i;
    if (count < FEWEST_JUDGED)
        return;
    DsSpacePoint middle = middle_of(instance, places, count);
    for (int i = 0; i < count; i++)
        places[i].key = sqrt(ds_space_squared_distance(middle, ds_space_node(instance, places[i].item)));
    ds_rank(places, count);
    int first = count - 1 - count / ONE_STRAY_IN;
    while (first < count && (places[first - 1].key == 0 || places[first].key <= TIMES_FURTHER * places[first - 1].key))
        first++;
    for (int i = first; i < count; i++) {
        const DsNode *node = &instance->nodes[places[i].item];
        DsSpacePoint turned = ds_space_point(instance, (DsPoint){node->y, node->x});
        bool swapped =
            ds_is_geographic(instance) && sqrt(ds_space_squared_distance(middle, turned)) <= 2 * places[first - 1].key;
        suspects[places[i].item].slip = is_at_zero(node) ? DS_SLIP_AT_ZERO : swapped ? DS_SLIP_SWAPPED : DS_SLIP_FAR;
    }
}

DsSuspect *ds_find_suspects(const DsInstance *instance) {
    DsSuspect *suspects = g_new0(DsSuspect, instance->n_nodes + 1);
    find_repeats(instance, 0, instance->n_depots, suspects);
    find_repeats(instance, instance->n_depots, instance->n_nodes, suspects);
    if (ds_is_geographic(instance) && !instance->laid_out)
        find_on_globe(instance, suspects);
    if (!instance->laid_out)
        find_strays(instance, suspects);
    return suspects;
}

bool ds_looks_like_degrees(const DsInstance *instance) {
    enum { WIDEST_PATCH = 20, TENTHS = 10, ONE_SLIP_IN = 5 };
    if (instance->n_nodes == 0 || ds_is_geographic(instance) || instance->matrix)
        return false;
    const DsNode *first = &instance->nodes[0];
    int fine = 0;
    int outside = 0;
    for (int i = 0; i < instance->n_nodes; i++) {
        const DsNode *node = &instance->nodes[i];
        double apart = hypot(node->x - first->x, node->y - first->y);
        if (fabs(node->x) > 180 || fabs(node->y) > 180)
            return false;
        outside += apart > WIDEST_PATCH || 2 * apart > hypot(first->x, first->y);
        fine += fabs(remainder(node->x * TENTHS, 1)) > 1e-6 || fabs(remainder(node->y * TENTHS, 1)) > 1e-6;
    }
    return 2 * fine > instance->n_nodes && ONE_SLIP_IN * outside < instance->n_nodes;
}
