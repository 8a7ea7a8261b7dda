#include "run/checkpoints.h"

enum { FIRST_SPACING = 50000 };

static DsCheckpoint *at(const DsCheckpoints *checkpoints, guint index) {
    return &g_array_index(checkpoints->list, DsCheckpoint, index);
}

static void release(DsCheckpoints *checkpoints, guint index) {
    checkpoints->bytes -= g_bytes_get_size(at(checkpoints, index)->state);
    g_bytes_unref(at(checkpoints, index)->state);
}

DsCheckpoints ds_checkpoints_begin(size_t most_bytes) {
    return (DsCheckpoints){g_array_new(FALSE, FALSE, sizeof(DsCheckpoint)), 0, most_bytes, FIRST_SPACING, 0};
}

void ds_checkpoints_clear(DsCheckpoints *checkpoints) {
    ds_checkpoints_truncate(checkpoints, -1);
    g_array_unref(checkpoints->list);
}

bool ds_checkpoints_due(DsCheckpoints *checkpoints, int64_t step, int64_t microseconds) {
    int64_t last = at(checkpoints, checkpoints->list->len - 1)->step;
    checkpoints->worked += step >= last ? microseconds : 0;
    return step > last && checkpoints->worked >= checkpoints->spacing;
}

void ds_checkpoints_add(DsCheckpoints *checkpoints, DsCheckpoint checkpoint) {
    g_array_append_val(checkpoints->list, checkpoint);
    checkpoints->bytes += g_bytes_get_size(checkpoint.state);
    checkpoints->worked = 0;
    if (checkpoints->bytes <= checkpoints->most_bytes)
        return;
    guint kept = 0;
    for (guint i = 0; i < checkpoints->list->len; i++) {
        if (i % 2)
            release(checkpoints, i);
        else
            *at(checkpoints, kept++) = *at(checkpoints, i);
    }
    g_array_set_size(checkpoints->list, kept);
    checkpoints->spacing = MIN(2 * checkpoints->spacing, G_MAXINT64 / 4);
}

const DsCheckpoint *ds_checkpoints_before(const DsCheckpoints *checkpoints, int64_t step) {
    guint index = checkpoints->list->len - 1;
    while (index > 0 && at(checkpoints, index)->step > step)
        index--;
    return at(checkpoints, index);
}

void ds_checkpoints_truncate(DsCheckpoints *checkpoints, int64_t step) {
    guint count = checkpoints->list->len;
    while (count > 0 && at(checkpoints, count - 1)->step > step)
        release(checkpoints, --count);
    g_array_set_size(checkpoints->list, count);
}
