/* Words an instance's figures for people: with their units, the locale's separators, and durations in hours and
 * minutes. Files and JSON never use these.
 *
 * A figure whose unit is not known reads as ds_brief gives it, and so does any figure if `instance` is NULL. Its
 * thousands are separated only from five digits on and only if the locale has a separator, so the command line, which
 * runs in the C locale, prints it bare. */
#pragma once

#include "model/instance.h"

/* With two decimals, so that a column lines up; with more for a very small value. It has no thousands separators. */
DsDigits ds_amount(double value);
/* A text of ds_exact, with the locale's decimal mark. */
DsDigits ds_with_local_mark(DsDigits digits);
/* "12,500 kg". `symbol` may be NULL or empty. */
DsDigits ds_quantity_text(double value, const char *symbol);

/* "12,500 kg", or "∞". */
DsDigits ds_load_text(const DsInstance *instance, double load);
/* "5 h 19 min", "2 min 30 s", or "∞". */
DsDigits ds_time_text(const DsInstance *instance, double duration);
/* The same, with seconds if it would otherwise read the same as the limit that it exceeds. */
DsDigits ds_overrun_text(const DsInstance *instance, double duration, double limit);
/* What driving is priced by: "1,204.5 km", or a duration if the instance has only travel times. */
DsDigits ds_driving_text(const DsInstance *instance, double length);

/* "£12,500.00". Without a currency the first drops trailing zeros, and the second keeps them for a column. */
DsDigits ds_cost_text(const DsInstance *instance, double cost);
DsDigits ds_amount_text(const DsInstance *instance, double cost);
/* "£0.855", with enough digits to check costs by. */
DsDigits ds_rate_text(const DsInstance *instance, double rate);
/* Adds " per week" or the like, if the instance has a period. */
DsDigits ds_per_period(const DsInstance *instance, DsDigits figure);
/* A plan's cost: "£12,500.00 per week". */
DsDigits ds_total_text(const DsInstance *instance, double cost);
/* What totals are in, for a heading: "£ per week", "£", "per week", or empty. */
DsDigits ds_total_unit(const DsInstance *instance);
