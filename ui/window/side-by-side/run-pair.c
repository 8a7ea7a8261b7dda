#include "window/side-by-side/run-pair.h"

#include "model/best-known.h"
#include "run/worker.h"

/* In seconds. The steps grow e-fold in each GROWTH_TIME, and the runs meet about once in each LONGEST_STRIDE. */
#define GROWTH_TIME 1.5
#define LONGEST_STRIDE 0.1
#define FIRST_SPEED 40.0 /* steps a second */
#define SAME_COST 1e-9   /* as a share */

typedef struct {
    DsRecord record;
    DsWorker *worker;
    unsigned orders_sent;
    DsSnapshot *shown;
    DsSnapshot *arrived; /* waits for the other side's */
} Side;

struct DsRunPair {
    Side sides[DS_PAIR_SIZE];
    bool playing, full_speed, travelling;
    int64_t goal, sent;  /* steps: where it should be, and where the workers were last sent */
    int64_t set_out;     /* when the workers were last sent on */
    double stride;       /* by how many steps */
    bool was_waited_for; /* if false, that stride took less time than drawing a frame */
};

static void ignore_news(gpointer unused) {}

static void begin_side(Side *side, const DsRecord *record) {
    side->record = ds_record_begin(record->instance, &record->settings, record->start);
    if (ds_record_can_replay(record))
        g_array_append_vals(side->record.interventions, record->interventions->data, record->interventions->len);
    side->worker = ds_worker_new(&side->record, MAX(1, (int)g_get_num_processors() / DS_PAIR_SIZE), ignore_news, NULL);
}

DsRunPair *ds_run_pair_new(const DsRecord *first, const DsRecord *second) {
    DsRunPair *pair = g_new0(DsRunPair, 1);
    begin_side(&pair->sides[0], first);
    begin_side(&pair->sides[1], second);
    pair->travelling = true; /* to their first snapshots */
    return pair;
}

void ds_run_pair_free(DsRunPair *pair) {
    for (Side *side = pair->sides; side < pair->sides + DS_PAIR_SIZE; side++) {
        ds_worker_free(side->worker);
        ds_record_clear(&side->record);
        g_clear_pointer(&side->shown, ds_snapshot_unref);
        g_clear_pointer(&side->arrived, ds_snapshot_unref);
    }
    g_free(pair);
}

bool ds_run_pair_has_ended(const DsRunPair *pair) {
    return pair->sides[0].shown && pair->sides[0].shown->status.finished && pair->sides[1].shown->status.finished;
}

void ds_run_pair_play(DsRunPair *pair, bool full_speed) {
    bool is_at_end = ds_run_pair_has_ended(pair) && !ds_run_pair_is_busy(pair);
    if (is_at_end && full_speed)
        return;
    pair->goal = is_at_end ? 0 : pair->goal;
    pair->playing = true;
    pair->full_speed = full_speed;
    pair->stride = 1;
    pair->set_out = g_get_monotonic_time();
}

void ds_run_pair_pause(DsRunPair *pair) {
    pair->playing = false;
}

void ds_run_pair_seek(DsRunPair *pair, int64_t step) {
    pair->playing = false;
    pair->goal = MAX(0, step);
}

static bool has_arrived(Side *side) {
    g_autoptr(DsSnapshot) snapshot = ds_worker_take(side->worker);
    if (snapshot && !side->arrived && !snapshot->busy && snapshot->orders_done == side->orders_sent)
        side->arrived = g_steal_pointer(&snapshot);
    return side->arrived;
}

/* True if both are there. */
static bool meet(DsRunPair *pair) {
    if (!has_arrived(&pair->sides[0]) || !has_arrived(&pair->sides[1]))
        return false;
    for (Side *side = pair->sides; side < pair->sides + DS_PAIR_SIZE; side++) {
        g_clear_pointer(&side->shown, ds_snapshot_unref);
        side->shown = g_steal_pointer(&side->arrived);
    }
    pair->travelling = false;
    if (ds_run_pair_has_ended(pair) && pair->goal >= pair->sent) {
        pair->playing = false;
        pair->goal = pair->sent = ds_run_pair_extent(pair);
    }
    return true;
}

/* A stride is limited by the speed of the last one, so that the picture keeps moving and a pause takes effect at once.
 */
static void stride_on(DsRunPair *pair) {
    double seconds = (double)MAX(1, g_get_monotonic_time() - pair->set_out) / G_USEC_PER_SEC;
    double possible = pair->stride * (pair->was_waited_for ? MIN(2, LONGEST_STRIDE / seconds) : 2);
    double wanted = (FIRST_SPEED + (double)pair->goal / GROWTH_TIME) * MIN(seconds, LONGEST_STRIDE);
    if (!pair->full_speed && wanted < 1)
        return;
    pair->stride = MAX(1, pair->full_speed ? possible : MIN(wanted, possible));
    pair->goal += (int64_t)pair->stride;
}

bool ds_run_pair_tick(DsRunPair *pair) {
    bool met = pair->travelling && meet(pair);
    pair->was_waited_for |= pair->travelling;
    if (!pair->travelling && pair->playing && pair->goal == pair->sent)
        stride_on(pair);
    if (pair->travelling || pair->goal == pair->sent)
        return met;
    for (Side *side = pair->sides; side < pair->sides + DS_PAIR_SIZE; side++)
        side->orders_sent = ds_worker_send(side->worker, (DsOrder){DS_ORDER_SEEK, .step = pair->goal});
    pair->sent = pair->goal;
    pair->was_waited_for = false;
    pair->set_out = g_get_monotonic_time();
    pair->travelling = true;
    return met;
}

bool ds_run_pair_is_playing(const DsRunPair *pair) {
    return pair->playing;
}

bool ds_run_pair_is_busy(const DsRunPair *pair) {
    return pair->playing || pair->travelling || pair->goal != pair->sent;
}

int64_t ds_run_pair_step(const DsRunPair *pair) {
    return pair->goal;
}

int64_t ds_run_pair_extent(const DsRunPair *pair) {
    return pair->sides[0].shown ? MAX(pair->sides[0].shown->record.steps, pair->sides[1].shown->record.steps) : 0;
}

const DsRecord *ds_run_pair_record(const DsRunPair *pair, int side) {
    return &pair->sides[side].record;
}

const DsSnapshot *ds_run_pair_snapshot(const DsRunPair *pair, int side) {
    return pair->sides[side].shown;
}

char *ds_run_pair_standing(const DsRunPair *pair) {
    if (ds_run_pair_extent(pair) == 0)
        return g_strdup(_("Press Play: both runs make the same number of steps at a time."));
    double first = pair->sides[0].shown->status.now.best;
    double second = pair->sides[1].shown->status.now.best;
    double lower = MIN(first, second);
    double higher = MAX(first, second);
    char leader = first < second ? 'A' : 'B';
    if (isinf(lower))
        return g_strdup(_("Neither run has found anything feasible."));
    if (isinf(higher))
        return g_strdup_printf(_("Only %c has found something feasible."), leader);
    if (higher - lower <= SAME_COST * higher)
        return g_strdup(_("Their best costs are the same."));
    return g_strdup_printf(
        ds_run_pair_has_ended(pair)
            ? _("%c ended cheaper by %s (%s%%). One pair of runs can be luck: an experiment can tell.")
            : _("%c is ahead by %s (%s%%)."),
        leader, ds_brief(higher - lower).text, ds_fixed(-ds_gap_percent(lower, higher), 1).text);
}
