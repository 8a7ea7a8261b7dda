/* What differs between two plans, in their data, routes and figures, and how to say it. */
#pragma once

#include "analysis/plans/plan.h"
#include "model/wording.h"

/* The customers that move from one depot to another. */
typedef struct {
    int from;          /* in the plan before */
    int to;            /* this and the customers are in the plan after */
    GArray *customers; /* of int */
} DsHandover;

/* The two instances may have different places. */
typedef struct {
    DsPlan *before, *after;
    int *earlier;      /* by node after: the same place before, or -1 */
    int *later;        /* by node before: the same place after, or -1 */
    GArray *opened;    /* ints: depots after */
    GArray *closed;    /* ints: depots before */
    GArray *handovers; /* DsHandovers, the largest first */
    int n_handed_over;
} DsPlanChange;

DsPlanChange *ds_plan_change_new(const DsPlan *before, const DsPlan *after);
void ds_plan_change_free(DsPlanChange *change);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DsPlanChange, ds_plan_change_free)

/* A line for each difference between the instances, or for each kind if there are many; empty if they are alike. */
char *ds_tell_edits(const DsPlanChange *change);

/* Two plans' figures side by side. */

enum { DS_N_COMPARED_FIGURES = 9 };

typedef struct {
    DsDigits name, before, after, difference;
} DsComparedFigure;

/* The first is the total cost. */
void ds_compare_figures(const DsPlan *before, const DsPlan *after, DsComparedFigure figures[DS_N_COMPARED_FIGURES]);

/* Plans, and the changes between them, in figures and sentences. */

/* "+£12.50", "−3.00" or "0". `instance` gives the currency, and may be NULL. */
DsDigits ds_signed_amount(const DsInstance *instance, double from, double to);
/* "+3.2%", "−0.04%" or "0%"; the signed amount if `from` is 0. */
DsDigits ds_relative_change(double from, double to);

/* These two put a space between the text and the new sentence. */
void ds_add_sentence(GString *text, const char *sentence);
/* `format` has a %s for the names of the nodes (ints), the first few if there are many. Nothing for none. */
void ds_add_list_sentence(GString *text, const char *format, const DsInstance *instance, const GArray *nodes);

/* "Open 2 of 5 depots: Natal, Recife." */
char *ds_tell_decision(const DsPlan *plan);
/* "Forced open: Natal. Forced shut: Recife." Empty if none is forced. */
char *ds_tell_forcing(const DsInstance *instance);
/* Which depots open, close or stand idle, and how many customers move to another depot. `known` is a depot to leave out
 * because the reader knows of its change already, or -1. */
char *ds_tell_depot_changes(const DsPlanChange *change, int known);
/* A line for each pair of depots, with the customers that pass between them. */
char *ds_tell_handovers(const DsPlanChange *change);
char *ds_tell_demand_change(int percent);
