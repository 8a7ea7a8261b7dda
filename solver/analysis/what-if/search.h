/* Works out the cases of a what-if study, with runs of the modern engine that start from the plans found so far. For an
 * instance of about ten customers each case is solved exactly instead, unless the number of moves is given. */
#pragma once

#include "analysis/what-if/what-if.h"
#include "engines/settings.h"

typedef struct {
    /* The modern engine's. "iterations" is the length of a depot's first run, or 0 to suit the size or the deadline. */
    DsSettings settings;
    int threads;
    int64_t deadline; /* in g_get_monotonic_time(), or 0; without one, the results do not depend on time or threads */
    bool is_solved;   /* the best plan, if there is one, has had a run of its own already */
    /* Called on the searching thread many times a second, if not NULL. Returning false stops the search. */
    bool (*keep_going)(const DsWhatIf *study, double progress, gpointer data);
    gpointer data;
    bool only_unanswered; /* cases that have been worked out are not searched again */
} DsWhatIfSearch;

/* Works out every case, unless the deadline passes or `keep_going` stops it. Then it returns false, and the study keeps
 * what was found until then. Another search goes on from there. Each
 * search that runs to its end doubles the moves of the next. */
bool ds_what_if_search(DsWhatIf *study, const DsWhatIfSearch *search);

/* The length of the best plan's run, unless the settings give it. */
double ds_what_if_moves_for_best(const DsInstance *instance);
/* The fewest moves that it makes, even if they take more than its share of a time limit. */
int64_t ds_what_if_least_moves_for_best(const DsInstance *instance);
