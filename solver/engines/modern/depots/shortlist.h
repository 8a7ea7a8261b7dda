/* Lists the sets of depots with the best estimates. It finds them by simulated annealing over sets. With many depots
 * that gets nowhere, so the list then has just one set, from a Lagrangian relaxation. */
#pragma once

#include "engines/modern/depots/estimate.h"
#include "model/random.h"

typedef struct DsRelaxation DsRelaxation;

typedef struct {
    struct {
        DsRandom random;
        double current;
        int64_t tried;
        int count, taken; /* sets on the list, and how many of them have been screened */
        double estimates[SHORTLIST_SIZE];
        uint64_t keys[SHORTLIST_SIZE];
    } state;
    int m;
    DsRelaxation *relaxation; /* or NULL */
    bool *sets;               /* a row for each set on the list, best first, and then the set that the search is at */
} DsShortlist;

void ds_shortlist_init(DsShortlist *list, const DsEstimator *estimator);
void ds_shortlist_begin(DsShortlist *list, DsEstimator *estimator, const bool *first, uint64_t seed);
void ds_shortlist_clear(DsShortlist *list);
void ds_shortlist_archive(DsShortlist *list, bool searching, DsArchive *archive);
/* Tries sets until the estimator has done `work` more. `along` goes from 0 to 1 over the search. */
void ds_shortlist_search(DsShortlist *list, DsEstimator *estimator, double along, int64_t work);
bool ds_shortlist_is_done(const DsShortlist *list);

static inline bool *ds_shortlist_set(const DsShortlist *list, int index) {
    return list->sets + (size_t)index * list->m;
}

/* Closes a random open depot if `open`, or else opens a closed one, unless forced. Returns it, or -1 if there is
 * none. */
int ds_toggle_random_depot(const DsSearchProblem *problem, DsRandom *random, bool *set, bool open);
