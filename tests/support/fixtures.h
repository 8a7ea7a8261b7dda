/* What the tests share. */
#pragma once

#include "io/save.h"
#include "model/evaluation.h"
#include "model/random.h"
#include "run/presets.h"
#include "run/solve.h"

#define assert_close(a, b) g_assert_cmpfloat_with_epsilon(a, b, 1e-9 * MAX(1e-30, fabs((double)(b))) + 1e-300)
#define assert_contains(text, part)                                                                                    \
    do {                                                                                                               \
        if (!(text) || !strstr(text, part))                                                                            \
            g_error("%s: “%s” is not in “%s”", G_STRLOC, part, (text) ? (text) : "(null)");                            \
    } while (0)

/* Kinds of tiny instance; each has everything that its name says, and random demands. */
typedef enum {
    PLAIN,
    DEPOT_VEHICLES,
    ASYMMETRIC,
    FRACTIONAL,
    FORCED,
    TINY_UNITS,
    HUGE_UNITS,
    NEARLY_FULL,
    GEOGRAPHIC,
    N_KINDS
} Kind;

DsInstance *random_instance(Kind kind, int n_customers, int n_depots, uint64_t seed);
/* Gives it service times and duration limits that bind, or a matrix with a third of its legs missing, or both. */
void add_restrictions(DsInstance *instance, bool durations, bool blocked_legs, uint64_t seed);
DsInstance *without_node(const DsInstance *instance, int node);
/* These abort on failure. */
DsInstance *parse_instance(const char *text);
DsInstance *load_instance(const char *path);
char *read_file(const char *path);
/* `assignments` is like "t0=5 nn=3". */
DsSettings settings_of(const char *preset, const char *assignments);
DsSnapshot *solve_with(const DsInstance *instance, const DsSettings *settings, const DsSolution *start, int threads);
/* Like "1: 3 4; 2: 5", by node id. */
DsSolution *parse_routes(const DsInstance *instance, const char *text);
void assert_same_instance(const DsInstance *a, const DsInstance *b);

/* A file under tests/. The path lives until the test ends. */
const char *source_path(const char *relative);
/* A file in a folder of the test's own, written if `content` is not NULL. */
const char *scratch_path(const char *name, const char *content);
/* The folder that a variable names; NULL, with the test marked as skipped, if it is not set. */
const char *public_folder(const char *variable);

#define LIST(...) ((const char *const[]){__VA_ARGS__, NULL})

typedef struct {
    const char *name;
    GTestFunc run;
} Test;
/* The list ends with an empty entry. */
int run_tests(int argc, char **argv, const Test *tests);
