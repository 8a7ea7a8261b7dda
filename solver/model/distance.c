#include "model/distance.h"

enum { MOST_CACHED_NODES = 1600 };

static const struct {
    const char *key, *description;
} rules[DS_N_RULES] = {
    [DS_RULE_EXACT] = {"exact", N_("straight line, exact")},
    [DS_RULE_HUNDREDTHS_UP] = {"hundredths-up", N_("straight line × 100, rounded up")},
    [DS_RULE_ROUNDED_UP] = {"rounded-up", N_("straight line, rounded up")},
    [DS_RULE_ROUNDED] = {"rounded", N_("straight line, rounded")},
    [DS_RULE_TENTHS] = {"tenths", N_("straight line, rounded to one decimal")},
    [DS_RULE_TENTHS_DOWN] = {"tenths-down", N_("straight line, cut down to one decimal")},
    [DS_RULE_GREAT_CIRCLE] = {"great-circle", N_("great-circle kilometres")},
    [DS_RULE_MATRIX] = {"matrix", N_("a given matrix, from row to column")},
};

const char *ds_rule_key(DsRule rule) {
    return rules[rule].key;
}

DsRule ds_rule_named(const char *key) {
    DsRule rule = 0;
    while (rule < DS_N_RULES && g_ascii_strcasecmp(key, rules[rule].key) != 0)
        rule++;
    return rule;
}

const char *ds_rule_description(DsRule rule) {
    return _(rules[rule].description);
}

double ds_great_circle_km(double lon1, double lat1, double lon2, double lat2) {
    const double radians = G_PI / 180;
    double north = sin((lat2 - lat1) * radians / 2), east = sin((lon2 - lon1) * radians / 2);
    double haversine = north * north + cos(lat1 * radians) * cos(lat2 * radians) * east * east;
    return 2 * DS_EARTH_RADIUS_KM * asin(sqrt(MIN(haversine, 1)));
}

double ds_straight_distance(const DsInstance *instance, double x1, double y1, double x2, double y2) {
    if (ds_is_geographic(instance))
        return ds_great_circle_km(x1, y1, x2, y2);
    return sqrt((x1 - x2) * (x1 - x2) + (y1 - y2) * (y1 - y2));
}

static double round_to_tenths(double length) {
    double scaled = length * 10, whole = rint(scaled);
    if (G_UNLIKELY(fabs(scaled - whole) == 0.5)) {
        /* The product may only look like a tie; its rounding error tells the true side. */
        double residue = fma(length, 10, -scaled);
        if (residue != 0)
            whole = residue > 0 ? ceil(scaled) : floor(scaled);
    }
    return whole / 10;
}

static inline double leg_length(const DsInstance *instance, int from, int to) {
    if (instance->rule == DS_RULE_MATRIX)
        return instance->matrix[(size_t)from * instance->n_nodes + to];
    const DsNode *a = &instance->nodes[from], *b = &instance->nodes[to];
    double length = ds_straight_distance(instance, a->x, a->y, b->x, b->y);
    switch (instance->rule) {
    case DS_RULE_HUNDREDTHS_UP: length = fabs(ceil(100 * length - 1e-9)); break;
    case DS_RULE_ROUNDED_UP: length = ceil(length); break;
    case DS_RULE_ROUNDED: length = floor(length + 0.5); break;
    case DS_RULE_TENTHS_DOWN: length = floor(10 * length + 1e-9) / 10; break;
    case DS_RULE_TENTHS: length = round_to_tenths(length); break;
    default: break;
    }
    return length;
}

double ds_leg_length(const DsInstance *instance, int from, int to) {
    return leg_length(instance, from, to);
}

double ds_distance(const DsInstance *instance, int from, int to) {
    double length = leg_length(instance, from, to);
    return isinf(length) ? length : instance->cost_per_distance * length;
}

bool ds_has_blocked_legs(const DsInstance *instance) {
    for (int i = 0; instance->matrix && i < instance->n_nodes; i++)
        for (int j = ds_is_depot(instance, i) ? instance->n_depots : 0; j < instance->n_nodes; j++)
            if (i != j && !ds_can_drive(instance, i, j))
                return true;
    return false;
}

bool ds_is_symmetric(const DsInstance *instance) {
    size_t size = instance->rule == DS_RULE_MATRIX ? instance->n_nodes : 0;
    for (size_t i = 0; i < size; i++)
        for (size_t j = 0; j < i; j++)
            if (instance->matrix[i * size + j] != instance->matrix[j * size + i])
                return false;
    return true;
}

/* Twice the cost of opening every depot and giving each customer the dearest vehicle and its longest legs. */
static double dearer_than_any_solution(const DsInstance *instance) {
    double total = 0;
    double dearest_vehicle = 0;
    for (int d = 0; d < instance->n_depots; d++) {
        total += instance->nodes[d].opening_cost;
        dearest_vehicle = MAX(dearest_vehicle, instance->nodes[d].route_cost);
    }
    for (int c = instance->n_depots; c < instance->n_nodes; c++) {
        double onward = 0;
        double from_depot = 0;
        for (int other = 0; other < instance->n_nodes; other++) {
            if (other != c && ds_can_drive(instance, c, other))
                onward = MAX(onward, ds_distance(instance, c, other));
            if (ds_is_depot(instance, other) && ds_can_drive(instance, other, c))
                from_depot = MAX(from_depot, ds_distance(instance, other, c));
        }
        total += dearest_vehicle + from_depot + onward;
    }
    return total > 0 ? 2 * total : 1;
}

static bool is_all_finite(const DsInstance *instance) {
    size_t cells = instance->matrix ? (size_t)instance->n_nodes * instance->n_nodes : 0;
    for (size_t i = 0; i < cells; i++)
        if (isinf(instance->matrix[i]))
            return false;
    return true;
}

/* Legs that no route has, such as those between depots, count for nothing if they are missing. */
static void price_blocked_legs(DsDistances *distances) {
    const DsInstance *instance = distances->instance;
    size_t size = distances->stride;
    distances->blocked_cost = ds_has_blocked_legs(instance) ? dearer_than_any_solution(instance) : 0;
    distances->matrix = g_atomic_rc_box_alloc(size * size * sizeof(double));
    for (int i = 0; i < instance->n_nodes; i++)
        for (int j = 0; j < instance->n_nodes; j++) {
            bool usable = i != j && MAX(i, j) >= instance->n_depots;
            double instead = usable ? distances->blocked_cost : 0;
            distances->matrix[i * size + j] = ds_can_drive(instance, i, j) ? ds_distance(instance, i, j) : instead;
        }
}

void ds_distances_init(DsDistances *distances, const DsInstance *instance) {
    size_t size = instance->n_nodes;
    *distances = (DsDistances){.instance = instance, .stride = size};
    if (!is_all_finite(instance)) {
        price_blocked_legs(distances);
    } else if (instance->rule == DS_RULE_MATRIX && instance->cost_per_distance == 1) {
        distances->matrix = g_atomic_rc_box_acquire(instance->matrix);
    } else if (size > 0 && size <= MOST_CACHED_NODES) {
        distances->matrix = g_atomic_rc_box_alloc(size * size * sizeof(double));
        for (int i = 0; i < instance->n_nodes; i++)
            for (int j = 0; j < instance->n_nodes; j++)
                distances->matrix[i * size + j] =
                    j < i && !instance->matrix ? distances->matrix[j * size + i] : ds_distance(instance, i, j);
    }
}

void ds_distances_clear(DsDistances *distances) {
    g_clear_pointer(&distances->matrix, g_atomic_rc_box_release);
}
