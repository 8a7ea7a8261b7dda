/* Chooses among hundreds of depots, where annealing over sets would not get far. The estimate is a capacitated facility
 * location problem; its Lagrangian relaxation pays each group's server a price, and lets each depot choose its groups.
 * Subgradient steps move the prices, while the depots that are chosen most often are fixed open one after another. */
#pragma once

#include "engines/modern/depots/estimate.h"
#include "model/random.h"

typedef struct DsRelaxation DsRelaxation;

/* Anneals over sets of depots on their estimated cost, and keeps the best that it meets. Among many depots, it lists
 * only the choice of a relaxation. */

typedef struct {
    struct {
        DsRandom random;
        double current;
        int64_t tried;
        int count, taken; /* sets on the list, and how many have been raced */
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

/* Flips a random depot that is open (`open`) or closed, if it may be flipped, and returns it; otherwise -1. */
int ds_toggle_random_depot(const DsSearchProblem *problem, DsRandom *random, bool *set, bool open);
