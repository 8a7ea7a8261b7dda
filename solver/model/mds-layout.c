/* Landmark multidimensional scaling (de Silva and Tenenbaum): classical scaling of a few nodes that lie far apart, from
 * whose distances the others are then placed. It is exact for distances that come from a plane. */
#include "model/mds-layout.h"

#include "model/random.h"

enum { MOST_LANDMARKS = 24, AXES = 2, MOST_ITERATIONS = 2000 };
/* An axis that turns less than this in an iteration is found. */
#define SETTLED 1e-12

typedef struct {
    int count, n_nodes;
    int nodes[MOST_LANDMARKS];
    double *squared; /* [landmark][node] */
    double mean[MOST_LANDMARKS];
    double products[MOST_LANDMARKS][MOST_LANDMARKS]; /* of the landmarks' positions about their centre */
} Landmarks;

/* Shortest paths, so that a missing leg or a huge stand-in for one does not tear the map apart. */
static void measure_from(const DsInstance *instance, int start, double *length) {
    int size = instance->n_nodes;
    g_autofree bool *settled = g_new0(bool, size);
    for (int i = 0; i < size; i++)
        length[i] = i == start ? 0 : INFINITY;
    double farthest = 0;
    for (int via = start; via >= 0;) {
        const double *row = instance->matrix + (size_t)via * size;
        settled[via] = true;
        farthest = length[via];
        double nearest = INFINITY;
        via = -1;
        for (int i = 0; i < size; i++) {
            length[i] = MIN(length[i], farthest + row[i]);
            if (!settled[i] && length[i] < nearest) {
                nearest = length[i];
                via = i;
            }
        }
    }
    for (int i = 0; i < size; i++)
        length[i] = MIN(length[i], farthest);
}

static void choose_landmarks(const DsInstance *instance, Landmarks *landmarks) {
    int size = instance->n_nodes;
    g_autofree double *nearest = g_new(double, size);
    for (int k = 0, next = 0; k < landmarks->count; k++) {
        double *row = landmarks->squared + (size_t)k * size;
        landmarks->nodes[k] = next;
        measure_from(instance, next, row);
        for (int i = 0; i < size; i++) {
            row[i] *= row[i];
            nearest[i] = k == 0 ? row[i] : MIN(nearest[i], row[i]);
        }
        for (int i = 0; i < size; i++)
            next = nearest[i] > nearest[next] ? i : next;
    }
}

static double between(const Landmarks *landmarks, int a, int b) {
    size_t size = landmarks->n_nodes;
    return (landmarks->squared[a * size + landmarks->nodes[b]] + landmarks->squared[b * size + landmarks->nodes[a]]) /
           2;
}

static void centre(Landmarks *landmarks) {
    int count = landmarks->count;
    double overall = 0;
    for (int a = 0; a < count; a++) {
        for (int b = 0; b < count; b++)
            landmarks->mean[a] += between(landmarks, a, b) / count;
        overall += landmarks->mean[a] / count;
    }
    for (int a = 0; a < count; a++)
        for (int b = 0; b < count; b++)
            landmarks->products[a][b] =
                (landmarks->mean[a] + landmarks->mean[b] - overall - between(landmarks, a, b)) / 2;
}

/* Finds the largest eigenvalue by power iteration, and takes it out. The shift keeps a negative one from winning. */
static double take_axis(Landmarks *landmarks, double *axis, DsRandom *random) {
    int count = landmarks->count;
    double shift = 0;
    for (int a = 0; a < count; a++) {
        axis[a] = ds_random_unit(random) - 0.5;
        for (int b = 0; b < count; b++)
            shift = hypot(shift, landmarks->products[a][b]);
    }
    double norm = shift;
    double turn = 1;
    for (int iteration = 0; norm > 0 && turn > SETTLED && iteration < MOST_ITERATIONS; iteration++) {
        double next[MOST_LANDMARKS];
        norm = 0;
        for (int a = 0; a < count; a++) {
            next[a] = shift * axis[a];
            for (int b = 0; b < count; b++)
                next[a] += landmarks->products[a][b] * axis[b];
            norm += next[a] * next[a];
        }
        norm = sqrt(norm);
        turn = 0;
        for (int a = 0; norm > 0 && a < count; a++) {
            turn += fabs(next[a] / norm - axis[a]);
            axis[a] = next[a] / norm;
        }
    }
    for (int a = 0; a < count; a++)
        for (int b = 0; b < count; b++)
            landmarks->products[a][b] -= (norm - shift) * axis[a] * axis[b];
    return norm - shift;
}

void ds_lay_out(DsInstance *instance) {
    size_t size = instance->n_nodes;
    Landmarks landmarks = {.count = MIN(instance->n_nodes, MOST_LANDMARKS), .n_nodes = instance->n_nodes};
    g_autofree double *squared = landmarks.squared = g_new(double, landmarks.count *size);
    choose_landmarks(instance, &landmarks);
    centre(&landmarks);
    DsRandom random = ds_random_seeded(1);
    double widest = 0;
    for (int dimension = 0; dimension < AXES; dimension++) {
        double axis[MOST_LANDMARKS];
        double spread = take_axis(&landmarks, axis, &random);
        widest = MAX(widest, spread);
        bool flat = !(spread > 1e-9 * widest); /* what is left is rounding error */
        for (size_t i = 0; i < size; i++) {
            double along = 0;
            for (int k = 0; !flat && k < landmarks.count; k++)
                along += axis[k] * (landmarks.mean[k] - squared[k * size + i]) / (2 * sqrt(spread));
            *(dimension == 0 ? &instance->nodes[i].x : &instance->nodes[i].y) =
                CLAMP(along, -DS_MAX_VALUE, DS_MAX_VALUE);
        }
    }
    instance->laid_out = true;
    instance->on_globe = false;
}
