#include "run/curve.h"

#include "io/file.h"
#include "io/text/csv.h"

enum { MOST_MARKS = 1 << 16 }; /* 3 MiB */

DsCurve ds_curve_share(const DsCurve *curve) {
    return (DsCurve){curve->marks ? g_atomic_rc_box_acquire(curve->marks) : NULL, curve->count, 0};
}

void ds_curve_clear(DsCurve *curve) {
    if (curve->marks)
        g_atomic_rc_box_release(curve->marks);
    *curve = (DsCurve){0};
}

static int count_with(const DsCurve *curve, unsigned events) {
    int count = 0;
    for (int i = 0; i < curve->count; i++)
        count += (curve->marks[i].events & events) != 0;
    return count;
}

/* Keeps as many kinds of event whole as fit in half the room, and spaces the other marks evenly over the run. */
static void thin(const DsCurve *curve, DsCurve *thinned) {
    unsigned rare = DS_EVENT_BEST | DS_EVENT_ROUND | DS_EVENT_FINISH,
             escapes = rare | DS_EVENT_DIVERSIFY | DS_EVENT_PERTURB;
    const unsigned tiers[] = {escapes | DS_EVENT_LEVEL, escapes, rare, 0};
    const unsigned *kept = tiers;
    while (count_with(curve, *kept) > MOST_MARKS / 2)
        kept++;
    int64_t spacing = 1 + curve->marks[curve->count - 1].step / (MOST_MARKS / 4), next = 0;
    for (int i = 0; i < curve->count; i++) {
        const DsMark *mark = &curve->marks[i];
        if (!(mark->events & *kept) && mark->step < next)
            continue;
        thinned->marks[thinned->count++] = *mark;
        next = mark->step + spacing;
    }
}

void ds_curve_append(DsCurve *curve, const DsMark *mark) {
    if (curve->count >= curve->room) {
        int room = MIN(2 * curve->count + 256, MOST_MARKS);
        DsCurve larger = {g_atomic_rc_box_alloc(sizeof(DsMark) * room), 0, room};
        if (curve->count >= MOST_MARKS)
            thin(curve, &larger);
        else if (curve->count > 0)
            memcpy(larger.marks, curve->marks, sizeof(DsMark) * (larger.count = curve->count));
        ds_curve_clear(curve);
        *curve = larger;
    }
    curve->marks[curve->count++] = *mark;
}

int ds_curve_count_until(const DsCurve *curve, int64_t step) {
    int low = 0, high = curve->count;
    while (low < high) {
        int middle = (low + high) / 2;
        if (curve->marks[middle].step <= step)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

void ds_curve_truncate(DsCurve *curve, int64_t step) {
    curve->count = ds_curve_count_until(curve, step);
    curve->room = 0;
}

static const char *event_name(unsigned events) {
    static const struct {
        DsEvent event;
        const char *name;
    } names[] = {{DS_EVENT_FINISH, "finish"}, {DS_EVENT_PERTURB, "perturb"}, {DS_EVENT_DIVERSIFY, "diversify"},
                 {DS_EVENT_ROUND, "round"},   {DS_EVENT_LEVEL, "level"},     {DS_EVENT_BEST, "best"}};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
        if (events & names[i].event)
            return names[i].name;
    return "start";
}

bool ds_curve_save_trace(const DsCurve *curve, const char *path, GError **error) {
    g_autoptr(GString) out = g_string_new("step,moves,event,temperature,current,best,worse_accepted\n");
    for (int i = 0; i < curve->count; i++) {
        const DsMark *mark = &curve->marks[i];
        if (i > 0 && !mark->events)
            continue; /* a sample for the chart, taken by the clock */
        g_string_append_printf(out, "%" G_GINT64_FORMAT ",%" G_GINT64_FORMAT ",%s,", mark->step, mark->moves,
                               event_name(mark->events));
        ds_csv_put_number(out, mark->temperature, ',');
        ds_csv_put_number(out, mark->current, ',');
        ds_csv_put_number(out, mark->best, ',');
        ds_csv_put_number(out, round(mark->worse_accepted * 1e6) / 1e6, '\n');
    }
    return ds_file_write(path, out->str, -1, error);
}
