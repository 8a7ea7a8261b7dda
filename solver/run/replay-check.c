/* An engine returns after each call of a plug-in, so a replay stops at the same steps. Recent steps are compared by the
 * digest of the plug-in's results. Older ones, and those of a saved run, are compared with the costs on the curve. */
#include "run/replay-check.h"

enum { REMEMBERED_STEPS = 1 << 16 };

struct DsReplayCheck {
    struct {
        int64_t step; /* or 0 */
        uint64_t digest;
    } recent[REMEMBERED_STEPS];
    int64_t differs_at; /* the earliest step that was found to differ, or 0 */
};

DsReplayCheck *ds_replay_check_new(void) {
    return g_new0(DsReplayCheck, 1);
}

void ds_replay_check_free(DsReplayCheck *check) {
    g_free(check);
}

static bool leaves_curve(const DsMark *now, const DsCurve *curve) {
    int count = ds_curve_count_until(curve, now->step);
    const DsMark *mark = count > 1 ? &curve->marks[count - 1] : NULL;
    return mark && mark->step == now->step && fabs(mark->current - now->current) > 1e-9 * fabs(now->current);
}

void ds_replay_check_observe(DsReplayCheck *check, const DsStatus *status, const DsCurve *curve, int64_t furthest) {
    int64_t step = status->now.step;
    size_t slot = (size_t)(step % REMEMBERED_STEPS);
    if (step > furthest) {
        check->recent[slot].step = step;
        check->recent[slot].digest = status->plugin_digest;
        return;
    }
    bool differs = check->recent[slot].step == step ? check->recent[slot].digest != status->plugin_digest
                                                    : leaves_curve(&status->now, curve);
    if (differs && (check->differs_at == 0 || step < check->differs_at))
        check->differs_at = step;
}

void ds_replay_check_truncate(DsReplayCheck *check, int64_t step) {
    for (int slot = 0; slot < REMEMBERED_STEPS; slot++)
        if (check->recent[slot].step > step)
            check->recent[slot].step = 0;
}

char *ds_replay_check_warning(const DsReplayCheck *check) {
    if (check->differs_at == 0)
        return NULL;
    return g_strdup_printf(_("The replay differs from the run by step %s. The plug-in seems to keep state of its own "
                             "between calls, or to use other random numbers than search.random."),
                           ds_exact((double)check->differs_at).text);
}
