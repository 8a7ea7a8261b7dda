/* A what-if study as it is shown: lists of cases, and its words. */
#pragma once

#include "analysis/what-if/what-if.h"

typedef enum { DS_BY_DEPOT, DS_BY_COUNT, DS_BY_DEMAND, DS_BY_DEMAND_FIXED_DEPOTS, DS_N_SERIES } DsSeries;

/* DsCases. Counts run from the fewest depots that can ship the demand; of many, only those near the best plan's. */
GArray *ds_what_if_series(const DsWhatIf *study, DsSeries series);
/* The depots' cases: first the open depots, from the dearest to close; then the closed ones, from the cheapest to open.
 */
GArray *ds_what_if_ranking(const DsWhatIf *study);
/* Whether a case has been worked out, with or without success. */
bool ds_what_if_is_answered(const DsWhatIf *study, DsCase subject);
/* The DsCases of every series that have not been worked out. */
GArray *ds_what_if_unanswered(const DsWhatIf *study);
/* Whether every case of every series has been worked out, or the search for the best plan has ended without one. */
bool ds_what_if_is_complete(const DsWhatIf *study);
/* Whether the case is the best plan itself. */
bool ds_what_if_is_best(const DsWhatIf *study, DsCase subject);

typedef enum { DS_OPEN_NEVER, DS_OPEN_SOMETIMES, DS_OPEN_THROUGHOUT } DsSteadiness;

/* By depot, over the levels of demand that have been worked out and have a plan. */
DsSteadiness *ds_what_if_steadiness(const DsWhatIf *study);

/* A study in words, the same in the window, the report and the terminal. */

/* How far the results can be trusted. It is shown with every study. */
const char *ds_what_if_caveat(void);

/* A depot's name, "3 depots" or "+10%". */
char *ds_case_name(const DsWhatIf *study, DsCase subject);
/* "With Recife open", "With 3 depots", "With 10% more demand". */
char *ds_case_title(const DsWhatIf *study, DsCase subject);
/* "+3.2% to open", "cannot close", "+1.4%" and the like; empty while it is not worked out. A depot's is never negative:
 * where the instance's own forcing is what costs, it says so. */
char *ds_case_price(const DsWhatIf *study, DsCase subject);
/* With its currency. Empty if the case has no plan, or has not been worked out. */
DsDigits ds_case_cost(const DsWhatIf *study, DsCase subject);
char *ds_case_why_no_plan(const DsWhatIf *study, DsCase subject);
/* For a level of demand with fixed depots: how its cost compares with choosing the depots anew. Otherwise empty. */
char *ds_case_cost_of_fixing(const DsWhatIf *study, DsCase subject);
/* Which other depots open and close with it, or what fixing them costs, or why it has no plan; empty if there is
 * nothing to say. */
char *ds_case_consequences(const DsWhatIf *study, DsCase subject);
/* The names of the depots that its plan opens; empty if it has none. */
char *ds_case_depots(const DsWhatIf *study, DsCase subject);
/* "open", "closed", "forced open" or "forced shut". */
const char *ds_depot_state(const DsNode *depot, bool open);
/* Which depots stay open at every level of demand, and which do not; empty until all are worked out. */
char *ds_what_if_tell_steadiness(const DsWhatIf *study);
/* Which depots are fixed, and the lowest level of demand that they cannot serve; empty while none is fixed. */
char *ds_what_if_tell_fixed_depots(const DsWhatIf *study);
