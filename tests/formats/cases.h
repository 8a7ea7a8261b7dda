/* Reading small files with options, for the tests of tables, matrices and workbooks. */
#pragma once

#include "model/distance.h"
#include "support/fixtures.h"

/* Opens a scratch file with this text. */
static inline bool open_text(const char *text, DsReadOptions options, DsOpened *opened, GError **error) {
    return ds_open(scratch_path("places.csv", text), &options, opened, error);
}

static inline void assert_remarks(const DsInstance *instance, const char *words) {
    g_auto(GStrv) remarks = ds_instance_remarks(instance, true);
    g_autofree char *text = g_strjoinv("\n", remarks);
    assert_contains(text, words);
}

static inline void assert_opens(const char *text, DsReadOptions options, DsOpened *opened) {
    g_autoptr(GError) error = NULL;
    if (!open_text(text, options, opened, &error))
        g_error("%s, in:\n%s", error->message, text);
}

static inline void assert_refused(const char *text, DsReadOptions options, DsErrorCode code, const char *words) {
    g_auto(DsOpened) opened = {0};
    g_autoptr(GError) error = NULL;
    if (open_text(text, options, &opened, &error))
        g_error("this should be refused with “%s”:\n%s", words, text);
    assert_contains(error->message, words);
    g_assert_error(error, DS_ERROR, (int)code);
}

/* The same figures, to rounding, whatever the names. */
static inline void assert_same_problem(const DsInstance *a, const DsInstance *b) {
    g_assert_cmpint(a->n_depots, ==, b->n_depots);
    g_assert_cmpint(a->n_customers, ==, b->n_customers);
    assert_close(a->vehicle_capacity, b->vehicle_capacity);
    assert_close(a->speed, b->speed);
    for (int i = 0; i < a->n_nodes; i++) {
        const DsNode *x = &a->nodes[i];
        const DsNode *y = &b->nodes[i];
        const double pairs[][2] = {{x->demand, y->demand},
                                   {x->service_time, y->service_time},
                                   {x->capacity, y->capacity},
                                   {x->opening_cost, y->opening_cost},
                                   {x->route_cost, y->route_cost},
                                   {x->max_duration, y->max_duration},
                                   {x->max_vehicles, y->max_vehicles}};
        for (size_t k = 0; k < G_N_ELEMENTS(pairs); k++)
            if (pairs[k][0] != pairs[k][1])
                assert_close(pairs[k][0], pairs[k][1]);
        for (int j = 0; j < a->n_nodes; j++)
            if (ds_distance(a, i, j) != ds_distance(b, i, j))
                assert_close(ds_distance(a, i, j), ds_distance(b, i, j));
    }
}

static inline void assert_reads_as(const char *text, DsReadOptions options, const char *plain, const char *remark) {
    g_test_message("%s", text);
    g_auto(DsOpened) opened = {0};
    g_autoptr(DsInstance) expected = parse_instance(plain);
    assert_opens(text, options, &opened);
    assert_same_problem(opened.instance, expected);
    assert_remarks(opened.instance, remark);
}
