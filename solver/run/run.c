#include "run/run.h"

#include "run/checkpoints.h"
#include "run/replay-check.h"

/* Between events the chart gets a sample whenever the run has grown by this share. */
enum { SAMPLES_PER_DOUBLING = 400 };
/* One call could make a whole short run, and leave it without samples. */
enum { EARLY_STEPS = 50000, EARLY_CALLS_PER_DOUBLING = 100 };

struct DsRun {
    DsRecord record;
    const DsEngineClass *class;
    DsEngine *engine;
    int threads, branches;
    guint applied; /* interventions */
    DsCheckpoints checkpoints;
    GArray *fresh_marks;
    DsStory *story;
    DsReplayCheck *replay_check; /* NULL without a plug-in */
};

DsStatus ds_run_status(const DsRun *run) {
    return run->class->status(run->engine);
}

unsigned ds_run_events(const DsRun *run) {
    return run->story ? run->story->events : 0;
}

const DsStory *ds_run_story(const DsRun *run) {
    return run->story;
}

static int64_t step_of(const DsRun *run) {
    return ds_run_status(run).now.step;
}

GBytes *ds_run_state(const DsRun *run) {
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    run->class->save(run->engine, bytes);
    return g_bytes_new(bytes->data, bytes->len); /* a copy, without the array's spare room */
}

static void take_checkpoint(DsRun *run) {
    ds_checkpoints_add(&run->checkpoints, (DsCheckpoint){step_of(run), run->applied, ds_run_state(run)});
}

static const DsIntervention *next_intervention(const DsRun *run) {
    return run->applied < run->record.interventions->len
               ? &g_array_index(run->record.interventions, DsIntervention, run->applied)
               : NULL;
}

static void apply_due(DsRun *run) {
    for (const DsIntervention *next = next_intervention(run); next && next->step <= step_of(run);
         next = next_intervention(run)) {
        run->applied++;
        if (next->command == DS_COMMAND_SET) {
            DsSettings settings = ds_record_settings_after(&run->record, run->applied);
            run->class->configure(run->engine, &settings);
        } else {
            run->class->command(run->engine, next->command, next->value);
        }
    }
}

DsRun *ds_run_new(const DsRecord *record, int threads, size_t history_bytes) {
    DsRun *run = g_new(DsRun, 1);
    *run = (DsRun){.record = ds_record_share(record),
                   .class = record->settings.engine,
                   .threads = threads,
                   .checkpoints = ds_checkpoints_begin(history_bytes),
                   .fresh_marks = g_array_new(FALSE, FALSE, sizeof(DsMark))};
    if (run->class->plugin)
        run->replay_check = ds_replay_check_new();
    run->engine = run->class->create(record->instance, &record->settings, record->start);
    if (history_bytes > 0)
        take_checkpoint(run);
    DsMark first = ds_run_status(run).now;
    if (run->record.curve.count == 0)
        ds_curve_append(&run->record.curve, &first);
    apply_due(run);
    return run;
}

void ds_run_free(DsRun *run) {
    run->class->destroy(run->engine);
    ds_record_clear(&run->record);
    ds_checkpoints_clear(&run->checkpoints);
    g_array_unref(run->fresh_marks);
    g_clear_pointer(&run->story, ds_story_unref);
    g_clear_pointer(&run->replay_check, ds_replay_check_free);
    g_free(run);
}

/* Steps that are made again after going back add no marks, since the curve has theirs already. */
static void extend_record(DsRun *run, const DsMark *now) {
    DsCurve *curve = &run->record.curve;
    for (guint i = 0; i < run->fresh_marks->len; i++) {
        const DsMark *mark = &g_array_index(run->fresh_marks, DsMark, i);
        if (mark->step > run->record.steps)
            ds_curve_append(curve, mark);
    }
    g_array_set_size(run->fresh_marks, 0);
    if (now->step <= run->record.steps)
        return;
    run->record.steps = now->step;
    if (now->step > curve->marks[curve->count - 1].step + now->step / SAMPLES_PER_DOUBLING)
        ds_curve_append(curve, now);
}

/* Early calls are kept short, so that the chart gets samples. That is only for runs that keep a history, and not for an
 * engine that races depot sets, since short calls would hold up its threads. */
static int64_t end_of_call(const DsRun *run, int64_t step, int64_t until) {
    bool is_early = step < EARLY_STEPS && step == run->record.steps && run->checkpoints.most_bytes > 0 &&
                    !(run->class->events & DS_EVENT_ROUND);
    return is_early ? MIN(until, step + 1 + step / EARLY_CALLS_PER_DOUBLING) : until;
}

bool ds_run_advance(DsRun *run, int64_t until, unsigned stop_at) {
    DsStatus status = ds_run_status(run);
    if (status.finished || status.now.step >= until)
        return true;
    const DsIntervention *next = next_intervention(run);
    DsRequest request = {end_of_call(run, status.now.step, next ? MIN(until, next->step) : until), stop_at,
                         run->threads, run->fresh_marks, NULL};
    int64_t began = g_get_monotonic_time();
    run->class->advance(run->engine, &request);
    DsStatus reached = ds_run_status(run);
    DsMark now = reached.now;
    if (run->replay_check && !reached.failure && now.step > status.now.step)
        ds_replay_check_observe(run->replay_check, &reached, &run->record.curve, run->record.steps);
    g_clear_pointer(&run->story, ds_story_unref);
    run->story = request.story;
    if (run->story)
        run->story->step = now.step;
    extend_record(run, &now);
    if (run->checkpoints.most_bytes > 0 && !reached.failure &&
        ds_checkpoints_due(&run->checkpoints, now.step, g_get_monotonic_time() - began))
        take_checkpoint(run);
    apply_due(run);
    return run->story || now.step >= until || ds_run_status(run).finished;
}

/* The record keeps the best solution at the furthest step reached. It must be taken before the run goes back. */
static void keep_best(DsRun *run, const DsView *view) {
    if (step_of(run) == run->record.steps)
        ds_solution_set(&run->record.best, view->best);
}

static void refresh_best(DsRun *run) {
    DsView view = {0};
    run->class->view(run->engine, &view);
    keep_best(run, &view);
    ds_view_clear(&view);
}

bool ds_run_seek(DsRun *run, int64_t step) {
    int64_t now = step_of(run);
    if (now == step && (step == 0 || run->story))
        return true;
    const DsCheckpoint *checkpoint = ds_checkpoints_before(&run->checkpoints, step - 1);
    if (now >= step || checkpoint->step > now) {
        refresh_best(run);
        run->class->restore(run->engine, g_bytes_get_data(checkpoint->state, NULL));
        run->applied = checkpoint->interventions;
        g_clear_pointer(&run->story, ds_story_unref);
        apply_due(run);
        return step <= 0;
    }
    if (now == step - 1)
        return ds_run_advance(run, step, DS_EVENT_STEP);
    ds_run_advance(run, step - 1, 0);
    return ds_run_status(run).finished;
}

void ds_run_intervene(DsRun *run, DsCommand command, int setting, double value) {
    DsIntervention intervention = {step_of(run), command, setting, value};
    if (intervention.step < run->record.steps) {
        run->branches++;
        run->record.steps = intervention.step;
        ds_curve_truncate(&run->record.curve, intervention.step);
        ds_checkpoints_truncate(&run->checkpoints, intervention.step);
        if (run->replay_check)
            ds_replay_check_truncate(run->replay_check, intervention.step);
    }
    /* Snapshots share the old list. */
    GArray *list = g_array_copy(run->record.interventions);
    g_array_append_val(g_array_set_size(list, run->applied), intervention);
    g_array_unref(run->record.interventions);
    run->record.interventions = list;
    apply_due(run);
}

DsSnapshot *ds_run_snapshot(DsRun *run) {
    DsSnapshot *snapshot = ds_snapshot_new();
    run->class->view(run->engine, &snapshot->view);
    keep_best(run, &snapshot->view);
    snapshot->record = ds_record_share(&run->record);
    snapshot->settings = ds_record_settings_after(&run->record, run->applied);
    snapshot->status = ds_run_status(run);
    snapshot->status.failure = NULL;
    char *difference = run->replay_check ? ds_replay_check_warning(run->replay_check) : NULL;
    snapshot->replay_differs = difference;
    if (difference) {
        g_free(snapshot->view.warning);
        snapshot->view.warning = difference;
    }
    snapshot->story = run->story ? ds_story_ref(run->story) : NULL;
    snapshot->branches = run->branches;
    return snapshot;
}
