#include "modern/graft.h"

#include "model/ranking.h"

static void mark_route(const DsGround *ground, const DsLinks *plan, int first, bool *marks) {
    for (int c = first; c >= ground->m; c = plan[c].next)
        marks[c] = true;
}

/* Marks the customers of each route of `plan` that lies mostly within `region`. */
static void snap_to_routes(const DsGround *ground, const DsLinks *plan, const bool *region, bool *marks) {
    memset(marks, 0, ground->size);
    for (int first = ground->m; first < ground->size; first++) {
        int balance = 0;
        for (int c = first; plan[first].previous < ground->m && c >= ground->m; c = plan[c].next)
            balance += region[c] ? 1 : -1;
        if (balance > 0)
            mark_route(ground, plan, first, marks);
    }
}

static void mark_nearest(const DsGround *ground, int centre, int size, bool *marks) {
    g_autofree DsRanked *nearest = g_new0(DsRanked, size);
    int count = 0;
    for (int c = ground->m; c < ground->size; c++)
        count = ds_keep_lowest(nearest, count, size,
                               (DsRanked){c == centre ? 0 : ds_ground_distance(ground, centre, c), c});
    for (int i = 0; i < count; i++)
        marks[nearest[i].item] = true;
}

/* Copies the route that starts at `first`, with only the customers whose mark is `wanted`. */
static void copy_route(const DsGround *ground, const DsLinks *plan, int first, const bool *marks, bool wanted,
                       DsLinks *child) {
    int depot = plan[first].previous, last = depot;
    for (int c = first; c >= ground->m; c = plan[c].next) {
        if (marks[c] != wanted)
            continue;
        child[c] = (DsLinks){last, depot};
        if (last != depot)
            child[last].next = c;
        last = c;
    }
}

void ds_graft(DsChain *chain, const DsLinks *plan, const DsLinks *mate, int size) {
    const DsGround *ground = chain->layout.ground;
    g_autofree bool *dropped = g_new0(bool, ground->size), *taken = g_new0(bool, ground->size),
                    *near = g_new0(bool, ground->size);
    mark_nearest(ground, ground->m + ds_random_below(&chain->state.random, ground->n), size, near);
    g_autofree DsLinks *child = g_new(DsLinks, ground->size);
    memset(child, 0xff, sizeof(DsLinks) * ground->size);
    /* Snapping back and forth finds routes of the two that cover nearly the same customers. */
    for (int pass = 0; mate && pass < 2; pass++) {
        snap_to_routes(ground, mate, pass == 0 ? near : dropped, taken);
        snap_to_routes(ground, plan, taken, dropped);
    }
    for (int c = ground->m; c < ground->size; c++) {
        if (plan[c].previous < ground->m && !dropped[c])
            copy_route(ground, plan, c, taken, false, child);
        if (mate && mate[c].previous < ground->m && taken[c])
            copy_route(ground, mate, c, taken, true, child);
        if (taken[c] || dropped[c] || near[c])
            chain->focus[chain->state.n_focus++] = c;
    }
    ds_layout_load(&chain->layout, child);
}
