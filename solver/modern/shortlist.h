/* Anneals over sets of depots on their estimated cost, and keeps the best that it meets. */
#pragma once

#include "model/random.h"
#include "modern/estimate.h"

enum { DS_SHORTLIST_SIZE = 48 };

typedef struct {
    struct {
        DsRandom random;
        double current;
        int64_t tried;
        int count, taken; /* sets on the list, and how many have been raced */
        double estimates[DS_SHORTLIST_SIZE];
        uint64_t keys[DS_SHORTLIST_SIZE];
    } state;
    int m;
    bool *sets; /* a row for each set on the list, best first, and then the set that the search is at */
} DsShortlist;

void ds_shortlist_init(DsShortlist *list, DsEstimator *estimator, const bool *first, uint64_t seed);
void ds_shortlist_clear(DsShortlist *list);
void ds_shortlist_archive(DsShortlist *list, DsArchive *archive);
/* Tries sets until the estimator has done `work` more. `heat` falls from 1 to 0 in each sweep of the search. */
void ds_shortlist_search(DsShortlist *list, DsEstimator *estimator, double heat, int64_t work);

static inline bool *ds_shortlist_set(const DsShortlist *list, int index) {
    return list->sets + (size_t)index * list->m;
}

/* Flips a random depot that is open (`open`) or closed, if it may be flipped, and returns it; otherwise -1. */
int ds_flip_random_depot(const DsGround *ground, DsRandom *random, bool *set, bool open);
