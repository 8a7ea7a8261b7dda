#include "session/document/revisions.h"

enum {
    MOST_NODES_KEPT = 1000000, /* in all the copies of the instance */
    FEWEST_EDITS_KEPT = 20,
    MOST_WORKERS_KEPT = 3 /* each holds its checkpoints; an older run is replayed from its record */
};

void ds_live_run_clear(DsLiveRun *run) {
    g_clear_pointer(&run->worker, ds_worker_free);
    g_clear_pointer(&run->snapshot, ds_snapshot_unref);
    run->orders_sent = 0;
}

void ds_revision_free(DsRevision *revision) {
    ds_live_run_clear(&revision->run);
    ds_instance_unref(revision->instance);
    ds_solution_set(&revision->routes, NULL);
    g_free(revision);
}

GPtrArray *ds_revisions_new(void) {
    return g_ptr_array_new_with_free_func((GDestroyNotify)ds_revision_free);
}

void ds_revisions_push(GPtrArray *stack, DsRevision *revision) {
    g_ptr_array_add(stack, revision);
    while (stack->len > FEWEST_EDITS_KEPT && (int64_t)stack->len * revision->instance->n_nodes > MOST_NODES_KEPT)
        g_ptr_array_remove_index(stack, 0);
    for (guint i = stack->len, workers = 0; i-- > 0;) {
        DsLiveRun *run = &((DsRevision *)stack->pdata[i])->run;
        if (run->worker && ++workers > MOST_WORKERS_KEPT)
            g_clear_pointer(&run->worker, ds_worker_free);
    }
}
