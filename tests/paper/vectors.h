/* Vectors in the paper's own notation, for the paper engine's tests: depots from 1, then customers, and 0 for a break.
 */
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

static inline void assert_vector(Vector vector, const char *expected) {
    g_autoptr(GString) text = g_string_new(NULL);
    for (int p = 0; p < vector.length; p++)
        g_string_append_printf(text, p ? " %d" : "%d", vector.at[p] + 1);
    g_assert_cmpstr(text->str, ==, expected);
}

static inline Vector shuffled_vector(const DsInstance *instance, int breaks, DsRandom *random) {
    Vector vector = {.length = instance->n_nodes + breaks};
    for (int p = 0; p < vector.length; p++)
        vector.at[p] = p < instance->n_nodes ? p : DS_BREAK;
    ds_random_shuffle(random, vector.at + 1, vector.length - 1);
    return vector;
}
