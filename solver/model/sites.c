#include "model/sites.h"

#include "model/fields.h"
#include "model/random.h"
#include "model/space.h"

enum {
    FEWEST_SUGGESTED = 2,
    MOST_SUGGESTED = 20,
    SEEDING_TRIALS = 6,
    MOST_ROUNDS = 30,
    MOST_DISTANCES = 30000000 /* for all rounds, so that the sites follow a spin button on any table */
};

typedef struct {
    int n_points, n_centres;
    DsSpacePoint *points;
    double *weights;
    DsSpacePoint centres[DS_MOST_SITES];
} Clustering;

int ds_sites_suggested(int n_customers) {
    return CLAMP((int)lround(sqrt(n_customers)), FEWEST_SUGGESTED, MOST_SUGGESTED);
}

static int nearest(const DsSpacePoint *points, int count, DsSpacePoint to) {
    int best = 0;
    double least = INFINITY;
    for (int i = 0; i < count; i++) {
        double distance = ds_space_squared_distance(points[i], to);
        best = distance < least ? i : best;
        least = MIN(least, distance);
    }
    return best;
}

/* With chances in proportion to `shares`; -1 if all are 0. */
static int draw_point(const double *shares, int count, DsRandom *random) {
    double total = 0;
    for (int i = 0; i < count; i++)
        total += shares[i];
    double rest = ds_random_unit(random) * total;
    int drawn = -1;
    for (int i = 0; i < count && rest >= 0; i++) {
        drawn = shares[i] > 0 ? i : drawn;
        rest -= shares[i];
    }
    return drawn;
}

static double error_with(const Clustering *all, const double *errors, int point, int centre) {
    double error = all->weights[point] * ds_space_squared_distance(all->points[point], all->points[centre]);
    return all->n_centres == 0 ? error : MIN(error, errors[point]);
}

/* Greedy k-means++ (Arthur and Vassilvitskii): the best of a few points drawn by their error. */
static void seed_centres(Clustering *all, int wanted) {
    DsRandom random = ds_random_seeded(1);
    g_autofree double *errors = g_memdup2(all->weights, sizeof(double) * all->n_points);
    while (all->n_centres < wanted) {
        int best = -1;
        double least = INFINITY;
        for (int trial = 0; trial < SEEDING_TRIALS; trial++) {
            int drawn = draw_point(errors, all->n_points, &random);
            if (drawn < 0)
                return;
            double total = 0;
            for (int i = 0; i < all->n_points; i++)
                total += error_with(all, errors, i, drawn);
            best = total < least ? drawn : best;
            least = MIN(least, total);
        }
        for (int i = 0; i < all->n_points; i++)
            errors[i] = error_with(all, errors, i, best);
        all->centres[all->n_centres++] = all->points[best];
    }
}

/* One round of Lloyd's algorithm. False if no centre moved. */
static bool move_centres(Clustering *all) {
    DsSpacePoint sums[DS_MOST_SITES] = {0};
    double weights[DS_MOST_SITES] = {0};
    for (int i = 0; i < all->n_points; i++) {
        int centre = nearest(all->centres, all->n_centres, all->points[i]);
        weights[centre] += all->weights[i];
        for (int axis = 0; axis < DS_AXES; axis++)
            sums[centre].along[axis] += all->weights[i] * all->points[i].along[axis];
    }
    bool moved = false;
    for (int k = 0; k < all->n_centres; k++)
        for (int axis = 0; axis < DS_AXES && weights[k] > 0; axis++) {
            double mean = sums[k].along[axis] / weights[k];
            moved |= mean != all->centres[k].along[axis];
            all->centres[k].along[axis] = mean;
        }
    return moved;
}

static double shortened(double value) {
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    return g_ascii_strtod(g_ascii_formatd(text, sizeof text, "%.7g", value), NULL);
}

static DsNode site_at(const DsInstance *instance, const Clustering *all, int centre, DsSites sites) {
    DsPoint place = ds_space_place(instance, all->centres[centre]);
    const char *neighbour = instance->nodes[nearest(all->points, all->n_points, all->centres[centre])].name;
    g_autofree char *name =
        neighbour ? g_strdup_printf(_("Near %s"), neighbour) : g_strdup_printf(_("Site %d"), centre + 1);
    DsNode site = ds_node_blank();
    ds_node_set_name(&site, name);
    site.x = shortened(place.x);
    site.y = shortened(place.y);
    site.opening_cost = sites.opening_cost;
    site.capacity = sites.capacity;
    ds_node_inherit(&site, instance, false);
    return site;
}

DsInstance *ds_with_sites(const DsInstance *instance, DsSites sites) {
    int n = instance->n_customers;
    g_autofree DsSpacePoint *points = g_new(DsSpacePoint, n);
    g_autofree double *weights = g_new(double, n);
    bool has_demand = ds_instance_total_demand(instance) > 0;
    for (int c = 0; c < n; c++) {
        points[c] = ds_space_node(instance, c);
        weights[c] = has_demand ? instance->nodes[c].demand : 1;
    }
    Clustering all = {.n_points = n, .points = points, .weights = weights};
    seed_centres(&all, MIN(sites.count, DS_MOST_SITES));
    int rounds = MIN(MOST_ROUNDS, MOST_DISTANCES / MAX(1, n * all.n_centres));
    while (rounds > 0 && move_centres(&all))
        rounds--;
    DsInstance *copy = ds_instance_copy(instance);
    copy->n_depots = all.n_centres;
    copy->n_nodes += all.n_centres;
    copy->nodes = g_renew(DsNode, copy->nodes, copy->n_nodes);
    memmove(copy->nodes + copy->n_depots, copy->nodes, sizeof(DsNode) * n);
    for (int d = 0; d < copy->n_depots; d++)
        copy->nodes[d] = site_at(instance, &all, d, sites);
    for (int i = 0; i < copy->n_nodes; i++)
        copy->nodes[i].id = i + 1;
    return copy;
}
