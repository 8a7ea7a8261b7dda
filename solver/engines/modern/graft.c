#include "engines/modern/graft.h"

#include "model/ranking.h"

static void mark_route(const DsSearchProblem *problem, const DsLinks *links, int first, bool *marks) {
    for (int c = first; c >= problem->m; c = links[c].next)
        marks[c] = true;
}

/* Marks the customers of each route of `links` that lies mostly within `region`. */
static void mark_routes_within(const DsSearchProblem *problem, const DsLinks *links, const bool *region, bool *marks) {
    memset(marks, 0, problem->size);
    for (int first = problem->m; first < problem->size; first++) {
        int balance = 0;
        for (int c = first; links[first].previous < problem->m && c >= problem->m; c = links[c].next)
            balance += region[c] ? 1 : -1;
        if (balance > 0)
            mark_route(problem, links, first, marks);
    }
}

static void mark_nearest(const DsSearchProblem *problem, int centre, int size, bool *marks) {
    g_autofree DsRanked *nearest = g_new0(DsRanked, size);
    int count = 0;
    for (int c = problem->m; c < problem->size; c++)
        count = ds_keep_lowest(nearest, count, size,
                               (DsRanked){c == centre ? 0 : ds_metric_length(&problem->metric, centre, c), c});
    for (int i = 0; i < count; i++)
        marks[nearest[i].item] = true;
}

/* Copies the route that starts at `first`, with only the customers whose mark is `wanted`. */
static void copy_route(const DsSearchProblem *problem, const DsLinks *links, int first, const bool *marks, bool wanted,
                       DsLinks *child) {
    int depot = links[first].previous, last = depot;
    for (int c = first; c >= problem->m; c = links[c].next) {
        if (marks[c] != wanted)
            continue;
        child[c] = (DsLinks){last, depot};
        if (last != depot)
            child[last].next = c;
        last = c;
    }
}

DsLinks *ds_exchange_routes(const DsSearchProblem *problem, DsRandom *random, const DsLinks *links,
                            const DsLinks *donor, int size, bool *focus) {
    g_autofree bool *dropped = g_new0(bool, problem->size), *taken = g_new0(bool, problem->size),
                    *near = g_new0(bool, problem->size);
    mark_nearest(problem, problem->m + ds_random_below(random, problem->n), size, near);
    DsLinks *child = g_new(DsLinks, problem->size);
    memset(child, 0xff, sizeof(DsLinks) * problem->size);
    /* Snapping back and forth finds routes of the two that cover nearly the same customers. */
    for (int pass = 0; donor && pass < 2; pass++) {
        mark_routes_within(problem, donor, pass == 0 ? near : dropped, taken);
        mark_routes_within(problem, links, taken, dropped);
    }
    for (int c = problem->m; c < problem->size; c++) {
        if (links[c].previous < problem->m && !dropped[c])
            copy_route(problem, links, c, taken, false, child);
        if (donor && donor[c].previous < problem->m && taken[c])
            copy_route(problem, donor, c, taken, true, child);
        focus[c] = taken[c] || dropped[c] || near[c];
    }
    return child;
}
