#include "engines/modern/banned.h"

/* A length stands for "no road" only if it is this many times the longest ordinary one. */
#define BIG_M_GAP 16

static int octave_of(double length) {
    float single = (float)length;
    guint32 bits = 0;
    memcpy(&bits, &single, sizeof bits);
    return (int)(bits >> 23) % DS_OCTAVES;
}

void ds_histogram_add_row(DsLegHistogram *histogram, const DsInstance *instance, int from) {
    const double *row = instance->matrix + (size_t)from * instance->n_nodes;
    for (int to = ds_is_depot(instance, from) ? instance->n_depots : 0; to < instance->n_nodes; to++) {
        if (to == from || !isfinite(row[to]) || row[to] <= 0)
            continue;
        int octave = octave_of(row[to]);
        if (histogram->longest[octave] == 0 || row[to] < histogram->shortest[octave])
            histogram->shortest[octave] = row[to];
        histogram->longest[octave] = MAX(histogram->longest[octave], row[to]);
    }
}

/* Whether legs up to `longest` lead from the depots to every customer, or (`homewards`) from every customer back. */
static bool connects_all(const DsInstance *instance, double longest, bool homewards) {
    size_t size = instance->n_nodes;
    g_autofree int *nodes = g_new(int, size); /* those reached come first */
    size_t reached = instance->n_depots;
    for (size_t i = 0; i < size; i++)
        nodes[i] = (int)i;
    for (size_t next = 0; next < reached; next++) {
        size_t known = nodes[next];
        if (ds_is_depot(instance, (int)known) && instance->nodes[known].force == DS_FORCE_SHUT)
            continue;
        for (size_t i = reached; i < size; i++) {
            size_t other = nodes[i];
            if (instance->matrix[homewards ? other * size + known : known * size + other] > longest)
                continue;
            nodes[i] = nodes[reached];
            nodes[reached++] = (int)other;
        }
    }
    return reached == size;
}

static double dearest_fixed_cost(const DsInstance *instance) {
    double dearest = 0;
    for (int d = 0; d < instance->n_depots; d++)
        dearest = fmax(dearest, instance->nodes[d].opening_cost + instance->nodes[d].route_cost);
    return dearest;
}

/* Stand-ins are a few repeated values, far above the rest, dearer than any depot, and not needed to reach anyone. */
double ds_histogram_longest_ordinary(const DsLegHistogram *histogram, const DsInstance *instance) {
    double ordinary = 0;
    double big_m = 0; /* the shortest length above the present octave */
    for (int octave = DS_OCTAVES - 1; octave >= 0; octave--) {
        double longest = histogram->longest[octave];
        if (longest == 0)
            continue;
        if (big_m == 0 ||
            (big_m >= BIG_M_GAP * longest && big_m * instance->cost_per_distance > dearest_fixed_cost(instance) &&
             connects_all(instance, longest, false) && connects_all(instance, longest, true)))
            ordinary = longest;
        if (histogram->shortest[octave] < longest)
            break;
        big_m = longest;
    }
    return ordinary > 0 ? ordinary : 1; /* a way round needs some length, even if every leg is free */
}
