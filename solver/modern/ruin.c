#include "modern/ruin.h"

/* Removes `count` customers from a stretch that has `customer` in it, leaving `kept` of them in its middle. */
static void remove_string(DsLayout *layout, DsRandom *random, int customer, int count, int kept, int *removed) {
    const DsStop *stops = layout->stops;
    int m = layout->ground->m, span = count + kept, behind = 0, ahead = 0;
    for (int c = stops[customer].previous; c >= m && behind < span - 1; c = stops[c].previous)
        behind++;
    for (int c = stops[customer].next; c >= m && ahead < span - 1; c = stops[c].next)
        ahead++;
    int least = span - 1 - ahead, c = customer;
    for (int back = least + ds_random_below(random, behind - least + 1); back > 0; back--)
        c = stops[c].previous;
    int gap = kept > 0 ? 1 + ds_random_below(random, count - 1) : count;
    for (int i = 0; i < span; i++) {
        int next = stops[c].next;
        if (i < gap || i >= gap + kept)
            ds_layout_remove(layout, *removed++ = c);
        c = next;
    }
}

int ds_ruin(DsLayout *layout, DsRandom *random, int seed, DsRuinShape shape, int *removed) {
    const DsGround *ground = layout->ground;
    const int *neighbours = ds_ground_neighbours(ground, seed);
    double longest = MIN(shape.longest_string, (double)ground->n / layout->totals.n_tours + 1);
    int strings = 1 + (int)(ds_random_unit(random) * ds_positive_part(4.0 * shape.mean_removed / (1 + longest) - 1)),
        count = 0;
    for (int k = -1; k < ground->n_neighbours && strings > 0; k++) {
        int customer = k < 0 ? seed : neighbours[k], tour = layout->stops[customer].tour;
        if (tour == DS_NOWHERE || layout->touched[tour] == layout->change)
            continue;
        int size = layout->tours[tour].size;
        int length = 1 + (int)(ds_random_unit(random) * MIN(size, longest)), kept = 0;
        if (count + length > DS_MOST_REMOVED)
            break;
        if (shape.split && length > 1 && length < size)
            kept = 1 + ds_random_below(random, MIN(size - length, 2 * shape.longest_string));
        remove_string(layout, random, customer, length, kept, removed + count);
        count += length;
        strings--;
    }
    return count;
}
