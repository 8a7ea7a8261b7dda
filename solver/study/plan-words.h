/* Plans, and the changes between them, in figures and sentences. */
#pragma once

#include "study/plan-change.h"

/* With two decimals, so that a column lines up; with more for a very small value. */
DsDigits ds_amount(double value);
/* "+12.50", "−3.00" or "0". */
DsDigits ds_signed_amount(double from, double to);
/* The same without trailing zeros. */
DsDigits ds_signed_count(double from, double to);
/* "+3.2%", "−0.04%" or "0%"; the signed amount if `from` is 0. */
DsDigits ds_relative_change(double from, double to);

/* These part sentences with a space. */
void ds_add_sentence(GString *text, const char *sentence);
/* `format` has a %s for the names of the nodes (ints), the first few if there are many. Nothing for none. */
void ds_add_list_sentence(GString *text, const char *format, const DsInstance *instance, const GArray *nodes);

/* "Open 2 of 5 depots: Natal, Recife." */
char *ds_tell_decision(const DsPlan *plan);
/* "Forced open: Natal. Forced shut: Recife." Empty if none is forced. */
char *ds_tell_forcing(const DsInstance *instance);
/* Which depots open, close or stand idle, and how many customers change hands. `known` is a depot whose opening or
 * closing goes without saying, or -1. */
char *ds_tell_depot_changes(const DsPlanChange *change, int known);
/* A line for each pair of depots, with the customers that pass between them. */
char *ds_tell_handovers(const DsPlanChange *change);
char *ds_tell_demand_change(int percent);
