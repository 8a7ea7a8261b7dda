/* Vectors for the tests, in the paper's notation: depots from 1, then customers, and 0 for the end of a route. */
#pragma once

#include "engines/paper/state.h"
#include "support/fixtures.h"

enum { LONGEST = 128 };

typedef struct {
    int length, at[LONGEST];
} Vector;

static inline Vector vector_of(const char *text) {
    Vector vector = {0};
    for (char *end = NULL; *text; text = end)
        vector.at[vector.length++] = (int)g_ascii_strtoll(text, &end, 10) - 1;
    return vector;
}

static inline Vector moved(const Vector *vector, const DsMove *move) {
    Vector result = {.length = vector->length};
    ds_move_apply(move, vector->at, result.at);
    return result;
}

static inline char *text_of(const Vector *vector) {
    GString *text = g_string_new(NULL);
    for (int p = 0; p < vector->length; p++)
        g_string_append_printf(text, p ? " %d" : "%d", vector->at[p] + 1);
    return g_string_free(text, FALSE);
}

static inline void assert_vector(Vector vector, const char *expected) {
    g_autofree char *text = text_of(&vector);
    g_assert_cmpstr(text, ==, expected);
}

static inline Vector shuffled_vector(const DsInstance *instance, int breaks, DsRandom *random) {
    Vector vector = {.length = instance->n_nodes + breaks};
    for (int p = 0; p < vector.length; p++)
        vector.at[p] = p < instance->n_nodes ? p : DS_BREAK;
    ds_random_shuffle(random, vector.at + 1, vector.length - 1);
    return vector;
}

/* An operator whose moves have any shape: it cuts the vector at random, shuffles the slices and reverses some. */
static inline void draw_any_slices(DsRandom *random, int length, DsMove *move) {
    int count = 1 + ds_random_below(random, DS_MAX_SPANS);
    DsSpan slices[DS_MAX_SPANS];
    int order[DS_MAX_SPANS];
    for (int i = 0, from = 0; i < count; from = slices[i++].to) {
        int to = i == count - 1 ? length : from + ds_random_below(random, 2 * (length - from) / (count - i) + 1);
        slices[i] = (DsSpan){from, to, ds_random_below(random, 4) == 0};
        order[i] = i;
    }
    /* The first slice mostly stays first, or nearly every move would be void. */
    int fixed = ds_random_below(random, 4) > 0;
    ds_random_shuffle(random, order + fixed, count - fixed);
    for (int i = 0; i < count; i++)
        ds_move_take(move, slices[order[i]].from, slices[order[i]].to, slices[order[i]].reversed);
}
