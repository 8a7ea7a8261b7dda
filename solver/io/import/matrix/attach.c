/* Matches a table of distances to an instance's places. */
#include "io/draft.h"
#include "io/import/matrix/matrix.h"
#include "model/distance.h"
#include "model/ranking.h"
#include "model/roads.h"

typedef struct {
    DsInstance *instance;
    bool have_positions;
} Places;

typedef enum { BY_ID, BY_NAME, BY_NUMBER, FROM_ZERO, N_SCHEMES } Scheme;

static char *key_of(const Places *places, int node, Scheme scheme) {
    const DsNode *place = &places->instance->nodes[node];
    if (scheme >= BY_NUMBER)
        return g_strdup_printf("%d", scheme == BY_NUMBER ? place->id : node);
    const char *label = scheme == BY_NAME ? place->name : place->code;
    return ds_label_key(label ? label : "");
}

/* Labels that repeat, as when depots and customers are both numbered from 1, are fine in the places' own order. */
static bool is_in_order(const Places *places, const DsMatrix *matrix, Scheme scheme) {
    if (matrix->size != places->instance->n_nodes)
        return false;
    for (int i = 0; i < matrix->size; i++) {
        g_autofree char *wanted = key_of(places, i, scheme);
        g_autofree char *found = ds_label_key(matrix->labels->pdata[i]);
        if (!*wanted || !g_str_equal(wanted, found))
            return false;
    }
    return true;
}

/* Two orders for one town may share its label, but not a depot 1 and a customer 1. */
static bool may_share(const Places *places, int a, int b, const char *key) {
    const DsNode *nodes = places->instance->nodes;
    return places->have_positions ? nodes[a].x == nodes[b].x && nodes[a].y == nodes[b].y : !ds_looks_numeric(key);
}

typedef struct {
    int matched;
    int missing, clash; /* the first node of each kind, or -1 */
} Fit;

static Fit match(const Places *places, const DsMatrix *matrix, GHashTable *labels, Scheme scheme, int *index) {
    Fit fit = {0, -1, -1};
    g_autofree int *owner = g_new0(int, matrix->size + 1); /* a node + 1 */
    for (int i = 0; i < places->instance->n_nodes; i++) {
        g_autofree char *key = key_of(places, i, scheme);
        gpointer *found = *key ? g_hash_table_lookup(labels, key) : NULL;
        if (!found) {
            fit.missing = fit.missing < 0 ? i : fit.missing;
            continue;
        }
        fit.matched++;
        index[i] = (int)(found - matrix->labels->pdata);
        if (owner[index[i]] && !may_share(places, owner[index[i]] - 1, i, key) && fit.clash < 0)
            fit.clash = i;
        owner[index[i]] = i + 1;
    }
    return fit;
}

static bool explain_misfit(const Places *places, const DsMatrix *matrix, Scheme scheme, Fit fit, GError **error) {
    if (matrix->size == 0)
        return ds_fail(error, 0, _("there are no distances"));
    if (fit.matched == 0)
        return ds_fail_as(error, DS_ERROR_COLUMNS, 0,
                          _("the labels, such as “%.40s”, are not the places' ids, names or numbers"),
                          (const char *)matrix->labels->pdata[0]);
    int node = fit.missing >= 0 ? fit.missing : fit.clash;
    const char *code = places->instance->nodes[node].code;
    g_autofree char *label = scheme == BY_ID && code ? g_strdup(code) : ds_instance_label(places->instance, node);
    if (fit.missing < 0)
        return ds_fail(error, 0, _("two places are called “%.40s”, so the matrix cannot tell them apart"), label);
    return ds_fail(error, 0, _("the matrix has no distances for “%.40s”; it has %d of the %d places"), label,
                   fit.matched, places->instance->n_nodes);
}

static bool match_labels(const Places *places, const DsMatrix *matrix, int *index, Scheme *used, GError **error) {
    for (*used = BY_ID; *used <= BY_NAME; (*used)++)
        if (is_in_order(places, matrix, *used))
            return true;
    g_autoptr(GHashTable) labels = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (int i = 0; i < matrix->size; i++)
        if (!g_hash_table_insert(labels, ds_label_key(matrix->labels->pdata[i]), &matrix->labels->pdata[i]))
            return ds_fail(error, 0, _("the matrix has the label “%.40s” twice"),
                           (const char *)matrix->labels->pdata[i]);
    Fit best = {0, -1, -1};
    Scheme nearest = BY_NAME;
    for (*used = BY_ID; *used < N_SCHEMES; (*used)++) {
        /* Counting would paper over a gap in the user's own numbers, unless there is a label for each place. */
        if (matrix->size != places->instance->n_nodes && *used >= BY_NUMBER && best.missing >= 0 &&
            2 * best.matched > places->instance->n_nodes && nearest < BY_NUMBER)
            break;
        Fit fit = match(places, matrix, labels, *used, index);
        if (fit.missing < 0 && fit.clash < 0)
            return true;
        if (fit.matched > best.matched) {
            best = fit;
            nearest = *used;
        }
    }
    return explain_misfit(places, matrix, nearest, best, error);
}

static void adopt(DsInstance *instance, const DsMatrix *matrix, const int *index) {
    size_t size = instance->n_nodes;
    g_clear_pointer(&instance->matrix, g_atomic_rc_box_release);
    g_clear_pointer(&instance->travel_times, g_atomic_rc_box_release);
    g_clear_pointer(&instance->roads, ds_roads_unref);
    instance->on_globe = ds_is_geographic(instance);
    instance->rule = DS_RULE_MATRIX;
    instance->matrix = g_atomic_rc_box_alloc((size * size + 1) * sizeof(double));
    for (int i = 0; i < instance->n_nodes; i++)
        for (int j = 0; j < instance->n_nodes; j++)
            instance->matrix[i * size + j] = index[i] == index[j] ? 0 : *ds_matrix_at(matrix, index[i], index[j]);
    instance->units.of[DS_LENGTH] = matrix->unit;
    instance->priced_time = NULL;
    if (matrix->unit && matrix->unit->quantity == DS_TIME)
        ds_instance_price_by_time(instance, matrix->unit);
}

/* Counts the legs of that length between different places, and names the first. */
static void remark_on_legs(const Places *places, const DsSheet *sheet, const int *index, double length,
                           const char *remark, const DsReadOptions *options) {
    const DsInstance *instance = places->instance;
    const DsNode *nodes = instance->nodes;
    DsEdge first = {0};
    int count = 0;
    for (int i = 0; i < instance->n_nodes; i++)
        for (int j = ds_is_depot(instance, i) ? instance->n_depots : 0; j < instance->n_nodes; j++) {
            if (instance->matrix[(size_t)i * instance->n_nodes + j] != length || index[i] == index[j])
                continue;
            bool together =
                length == 0 && places->have_positions && nodes[i].x == nodes[j].x && nodes[i].y == nodes[j].y;
            if (!together && count++ == 0)
                first = (DsEdge){i, j};
        }
    if (count == 0)
        return;
    g_autofree char *from = ds_instance_label(instance, first.from);
    g_autofree char *to = ds_instance_label(instance, first.to);
    ds_sheet_remark(sheet, options, DS_ASSUMPTION, remark, count, from, to);
}

static void remark_on_spare_labels(const DsSheet *sheet, const DsMatrix *matrix, const int *index, int n_nodes,
                                   const DsReadOptions *options) {
    g_autofree bool *used = g_new0(bool, matrix->size + 1);
    for (int i = 0; i < n_nodes; i++)
        used[index[i]] = true;
    int spare = 0;
    int example = 0;
    for (int i = matrix->size - 1; i >= 0; i--) {
        spare += !used[i];
        example = used[i] ? example : i;
    }
    if (spare > 0)
        ds_sheet_remark(sheet, options, DS_NOTE,
                        _("Labels that are none of the places are not used: %d, such as “%.40s”."), spare,
                        (const char *)matrix->labels->pdata[example]);
}

/* Pearson's correlation between a sample of the matrix's legs and the straight lines. NAN if it cannot be told. */
static double resemblance(const DsInstance *instance, const DsMatrix *matrix, const int *index) {
    enum { MOST_PLACES = 60, FEWEST_LEGS = 12 };
    int stride = 1 + instance->n_nodes / MOST_PLACES;
    double n = 0, x = 0, y = 0, xx = 0, yy = 0, xy = 0;
    for (int i = 0; i < instance->n_nodes; i += stride)
        for (int j = 0; j < instance->n_nodes; j += stride) {
            const DsNode *from = &instance->nodes[i];
            const DsNode *to = &instance->nodes[j];
            double given = *ds_matrix_at(matrix, index[i], index[j]);
            double straight = ds_straight_distance(instance, from->x, from->y, to->x, to->y);
            if (i == j || isinf(given))
                continue;
            n++;
            x += given;
            y += straight;
            xx += given * given;
            yy += straight * straight;
            xy += given * straight;
        }
    return n < FEWEST_LEGS ? NAN : (n * xy - x * y) / sqrt((n * xx - x * x) * (n * yy - y * y));
}

/* `index` as it would be if the matrix had the places in the order of their rows, or else the customers first. */
static int *other_order(const DsInstance *instance, const int *index, bool by_row) {
    g_autofree DsRanked *order = g_new(DsRanked, instance->n_nodes + 1);
    for (int i = 0; i < instance->n_nodes; i++)
        order[i] = (DsRanked){by_row ? instance->nodes[i].line : ds_is_depot(instance, i), i};
    ds_rank(order, instance->n_nodes);
    int *other = g_new(int, instance->n_nodes + 1);
    for (int i = 0; i < instance->n_nodes; i++)
        other[order[i].item] = index[i];
    return other;
}

/* Gives each place the row of a routing service's reply that is located nearest to it. Fails, and changes nothing,
 * if one is far from all rows, or if two places that lie apart would share a row. */
static bool match_locations(const DsInstance *instance, const GArray *locations, int *index) {
    const double farthest_snap = 5; /* km, by which a service moves a place to reach a road */
    int size = instance->n_nodes;
    g_autofree int *nearest = g_new0(int, size + 1);
    g_autofree const DsNode **owners = g_new0(const DsNode *, size + 1);
    for (int i = 0; i < size; i++) {
        const DsNode *place = &instance->nodes[i];
        double least = INFINITY;
        for (int row = 0; row < size; row++) {
            const double *at = &g_array_index(locations, double, (size_t)2 * row);
            double gap = hypot((at[0] - place->x) * cos(place->y * G_PI / 180), at[1] - place->y);
            if (gap < least || (gap == least && owners[nearest[i]])) {
                least = gap;
                nearest[i] = row;
            }
        }
        const DsNode *owner = owners[nearest[i]];
        if (least * G_PI / 180 * DS_EARTH_RADIUS_KM > farthest_snap ||
            (owner && (owner->x != place->x || owner->y != place->y)))
            return false;
        owners[nearest[i]] = place;
    }
    memcpy(index, nearest, sizeof(int) * size);
    return true;
}

/* Numbers do not say which place is which. The depots come first, unless the positions clearly show another order. */
static void settle_order(const Places *places, const DsSheet *sheet, const DsMatrix *matrix, int *index,
                         const DsReadOptions *options) {
    const double close_fit = 0.9, clear_lead = 0.03, poor_fit = 0.5;
    const DsInstance *instance = places->instance;
    if (sheet->locations && sheet->locations->len == 2U * instance->n_nodes && places->have_positions &&
        ds_is_geographic(instance) && match_locations(instance, sheet->locations, index)) {
        ds_sheet_remark(sheet, options, DS_NOTE, _("The places are matched to the matrix by the reply's locations."));
        return;
    }
    double usual = places->have_positions ? resemblance(instance, matrix, index) : NAN;
    for (int by_row = 1; by_row >= 0 && !isnan(usual); by_row--) {
        g_autofree int *other = other_order(instance, index, by_row);
        double fit = resemblance(instance, matrix, other);
        if (!(fit >= close_fit && fit >= usual + clear_lead))
            continue;
        memcpy(index, other, sizeof(int) * instance->n_nodes);
        ds_sheet_remark(
            sheet, options, DS_ASSUMPTION, "%s",
            by_row ? _("The matrix is taken to be in the order of the table's rows, as the positions confirm.")
                   : _("The matrix is taken to have the customers first and then the depots, an order that the "
                       "positions confirm."));
        return;
    }
    ds_sheet_remark(sheet, options, DS_ASSUMPTION, "%s",
                    usual < poor_fit
                        ? _("The matrix is taken to have the depots first, then the customers, in their order. "
                            "It hardly resembles the positions, so check that order.")
                        : _("The matrix is taken to have the depots first, then the customers, in their order."));
}

/* Roads are never twenty times as long as the straight line, so such figures are not kilometres. */
static void remark_on_scale(const DsInstance *instance, const DsSheet *sheet, const DsMatrix *matrix, const int *index,
                            const DsReadOptions *options) {
    double given = 0, straight = 0;
    for (int i = 1; i < instance->n_nodes; i++) {
        const DsNode *from = &instance->nodes[i - 1];
        const DsNode *to = &instance->nodes[i];
        double leg = *ds_matrix_at(matrix, index[i - 1], index[i]);
        given += isinf(leg) ? 0 : leg;
        straight += isinf(leg) ? 0 : ds_straight_distance(instance, from->x, from->y, to->x, to->y);
    }
    if (straight > 0 && given > 20 * straight)
        ds_sheet_remark(sheet, options, DS_ASSUMPTION,
                        _("The matrix names no unit, and its figures are about %s times the straight lines in km. "
                          "They are read as written. If they are metres or seconds, say so in its title or corner."),
                        ds_fixed(given / straight, 0).text);
}

static bool attach(const Places *places, const DsSheet *sheet, const DsMatrix *matrix, const DsReadOptions *options,
                   GError **error) {
    DsInstance *instance = places->instance;
    g_autofree int *index = g_new(int, instance->n_nodes + 1);
    for (int i = 0; i < instance->n_nodes; i++)
        index[i] = i;
    Scheme scheme = N_SCHEMES;
    if (matrix->labels && !match_labels(places, matrix, index, &scheme, error))
        return false;
    if (!matrix->labels && matrix->size != instance->n_nodes)
        return ds_fail(error, 0, _("the matrix has %d rows, but there are %d depots and %d customers"), matrix->size,
                       instance->n_depots, instance->n_customers);
    if (scheme >= BY_NUMBER)
        settle_order(places, sheet, matrix, index, options);
    if (matrix->labels)
        remark_on_spare_labels(sheet, matrix, index, instance->n_nodes, options);
    if (!matrix->unit && places->have_positions && ds_is_geographic(instance))
        remark_on_scale(instance, sheet, matrix, index, options);
    adopt(instance, matrix, index);
    remark_on_legs(places, sheet, index, INFINITY, _("Legs without a distance cannot be driven: %d, such as %s to %s."),
                   options);
    remark_on_legs(places, sheet, index, 0,
                   _("Legs of length 0 cost nothing: %d, such as %s to %s. Leave a cell empty for no road."), options);
    return true;
}

bool ds_matrix_attach(DsInstance *instance, bool has_positions, const DsTable *table, const DsReadOptions *options,
                      GError **error) {
    g_auto(DsMatrix) matrix = {0};
    return ds_check_limits(instance->n_customers, instance->n_depots, true, 0, error) &&
           (ds_is_list_of_legs(table) ? ds_list_read(table, options, &matrix, error)
                                      : ds_square_read(table->sheet, instance->n_nodes, options, &matrix, error)) &&
           attach(&(Places){instance, has_positions}, table->sheet, &matrix, options, error);
}
