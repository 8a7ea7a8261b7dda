/* What a file cannot say for itself. The flags of both programs come from the one table in options.c. */
#pragma once

#include "model/diagnostics.h"

/* All zero means "work it out". The lists end with NULL. */
typedef struct {
    const char *encoding;
    char decimal_mark;
    double vehicle_capacity;
    const char *const *depot_files;
    const char *matrix_file;
    const char *const *columns;    /* each "role=heading", "role=number", or "role=" for none */
    const char *const *sheets;     /* the sheets of a workbook to read */
    const char *const *figures;    /* each "role=value", in place of what the tables say */
    double sites;                  /* how many candidate depots to make up for tables that have none */
    const char *const *join_files; /* tables with more columns for the same places */
    const char *distance;          /* a rule's name, in place of the file's */
    double days_per_year;
    bool split_demands, sum_orders;

    GPtrArray *diagnostics; /* where readers put their DsDiagnostics, or NULL */
    GPtrArray *owned;       /* the texts and lists that ds_read_options_set made, or NULL */
    GPtrArray *given;       /* what it was given, each as "flag=value" or "flag"; or NULL */
} DsReadOptions;

/* By the name of a flag, without its dashes. `value` is NULL for a switch. A flag that takes a list adds to it. */
bool ds_read_options_set(DsReadOptions *options, const char *flag, const char *value, GError **error);
/* A copy that owns its texts. It has no `diagnostics`. */
DsReadOptions ds_read_options_copy(const DsReadOptions *options);
void ds_read_options_clear(DsReadOptions *options);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DsReadOptions, ds_read_options_clear)

/* What ds_read_options_set was given, in a fixed order. */
GStrv ds_read_options_given(const DsReadOptions *options);
/* A parser for a program's own flags, and for those that fill `options` unless that is NULL. */
GOptionContext *ds_flag_parser_new(const char *usage, const GOptionEntry *entries, DsReadOptions *options);
/* What to add to the error's message for a user who can give flags. It may be empty. */
const char *ds_flag_advice(const GError *error);

/* Adds an assumption or a note to the options' diagnostics. */
#define ds_remark(options, of_kind, ...) ds_diagnose((options)->diagnostics, (DsDiagnostic){of_kind}, __VA_ARGS__)

static inline bool ds_list_is_empty(const char *const *list) {
    return !list || !*list;
}
