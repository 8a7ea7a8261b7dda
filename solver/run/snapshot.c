#include "run/snapshot.h"

#include "model/evaluation.h"

DsSnapshot *ds_snapshot_new(void) {
    return g_atomic_rc_box_new0(DsSnapshot);
}

DsSnapshot *ds_snapshot_of_record(const DsRecord *record) {
    DsSnapshot *snapshot = ds_snapshot_new();
    snapshot->record = ds_record_share(record);
    snapshot->settings = ds_record_settings_after(record, record->interventions->len);
    if (record->curve.count > 0)
        snapshot->status.now = record->curve.marks[record->curve.count - 1];
    snapshot->status.now.step = record->steps;
    snapshot->status.now.current = snapshot->status.now.best =
        record->best ? ds_solution_cost(record->instance, record->best) : INFINITY;
    snapshot->status.finished = true;
    snapshot->view.current = record->best ? ds_solution_ref(record->best) : ds_solution_new();
    ds_solution_set(&snapshot->view.best, record->best);
    snapshot->view.line = -1;
    return snapshot;
}

DsSnapshot *ds_snapshot_ref(const DsSnapshot *snapshot) {
    return g_atomic_rc_box_acquire((gpointer)snapshot);
}

static void clear_snapshot(gpointer data) {
    DsSnapshot *snapshot = data;
    ds_record_clear(&snapshot->record);
    ds_view_clear(&snapshot->view);
    g_clear_pointer(&snapshot->story, ds_story_unref);
    g_clear_pointer(&snapshot->passed_stories, g_ptr_array_unref);
}

void ds_snapshot_unref(DsSnapshot *snapshot) {
    g_atomic_rc_box_release_full(snapshot, clear_snapshot);
}
