/* Ordering items by a number. Ties go to the lower item, so no result depends on the C library's sort. */
#pragma once

#include <stdlib.h>

typedef struct {
    double key;
    int item;
} DsRanked;

static inline int ds_ranked_compare(const void *left, const void *right) {
    const DsRanked *a = left, *b = right;
    if (a->key != b->key)
        return a->key < b->key ? -1 : 1;
    return a->item - b->item;
}

static inline void ds_rank(DsRanked *items, int count) {
    if (count > 1)
        qsort(items, (size_t)count, sizeof *items, ds_ranked_compare);
}

/* Offers one entry to a sorted list of the `room` lowest. Returns the list's new length. */
static inline int ds_keep_lowest(DsRanked *list, int count, int room, DsRanked entry) {
    if (count == room && entry.key >= list[count - 1].key)
        return count;
    int at = count < room ? count++ : count - 1;
    for (; at > 0 && list[at - 1].key > entry.key; at--)
        list[at] = list[at - 1];
    list[at] = entry;
    return count;
}
