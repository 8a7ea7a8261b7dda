#include "teach/lessons/driver.h"

#include "teach/lessons/figures.h"
#include "teach/lessons/setting-up.h"

enum { MOST_REPEATS = 100, MOST_STOPS = 10000, MOST_PINS = 6 /* what the chart holds */ };
enum { SLICES_PER_DOUBLING = 300 };

static GPtrArray *pins_new(void) {
    return g_ptr_array_new_with_free_func((GDestroyNotify)ds_snapshot_unref);
}

DsDriver ds_driver_begin(const DsLesson *lesson, GCancellable *cancellable, GString *remarks) {
    return (DsDriver){lesson, cancellable, remarks, ds_moment_begin(), .pins = pins_new()};
}

void ds_driver_clear(DsDriver *driver) {
    ds_moment_clear(&driver->now);
    g_clear_pointer(&driver->run, ds_run_free);
    g_clear_pointer(&driver->pins, g_ptr_array_unref);
}

static void view_run(DsDriver *driver, bool best) {
    const DsView *view = &driver->now.snapshot->view;
    driver->shows_best = best;
    DsStage *stage = ds_moment_view(&driver->now, best ? view->best : view->current, best ? 0 : view->penalty);
    GArray *vector = best ? view->best_vector : view->vector;
    stage->vector = vector ? g_array_ref(vector) : NULL;
}

/* As the window does, an ended run shows its best, and a step shows its story. */
static void take_snapshot(DsDriver *driver) {
    g_autoptr(DsSnapshot) before = driver->now.snapshot;
    const DsSnapshot *snapshot = driver->now.snapshot = ds_run_snapshot(driver->run);
    view_run(driver, snapshot->status.finished && snapshot->view.best && !snapshot->story);
    if (snapshot->story)
        ds_moment_view_stage(&driver->now, ds_story_last(snapshot->story));
}

void ds_driver_restart(DsDriver *driver, const DsInstance *instance, const DsSettings *settings,
                       const DsSolution *start) {
    g_auto(DsRecord) record = ds_record_begin(instance, settings, start);
    g_clear_pointer(&driver->run, ds_run_free);
    driver->run = ds_run_new(&record, 1, 0);
    take_snapshot(driver);
}

/* To one of the events, or to the end if there are none. */
static bool advance(const DsDriver *driver, DsRun *run, unsigned events, int line, GError **error) {
    if (ds_run_status(run).finished)
        return ds_fail(error, line, _("the run has already ended"));
    int64_t step = ds_run_status(run).now.step;
    do {
        /* In slices, each of which gives the chart a sample of the current cost. */
        ds_run_advance(run, step + 1 + step / SLICES_PER_DOUBLING, events);
        step = ds_run_status(run).now.step;
        if (g_cancellable_set_error_if_cancelled(driver->cancellable, error))
            return false;
    } while (!ds_run_story(run) && !ds_run_status(run).finished && step < DS_MOST_LESSON_STEPS);
    if (step >= DS_MOST_LESSON_STEPS)
        return ds_fail(error, line, _("the run takes over %d steps, which is too long for a lesson"),
                       DS_MOST_LESSON_STEPS);
    return !events || ds_run_story(run) || ds_fail(error, line, _("the run ends before such a step comes"));
}

static bool travel(DsDriver *driver, unsigned events, int count, int line, GError **error) {
    for (int i = 0; i < count; i++)
        if (g_cancellable_set_error_if_cancelled(driver->cancellable, error) ||
            !advance(driver, driver->run, events, line, error))
            return false;
    take_snapshot(driver);
    return true;
}

/* 0 with an error. */
static int read_count(const char *text, int most, int line, GError **error) {
    guint64 count = 0;
    if (!g_ascii_string_to_unsigned(text, 10, 1, (guint64)most, &count, NULL))
        ds_fail(error, line, _("“%.40s” must be a whole number from 1 to %d"), text, most);
    return (int)count;
}

static bool lacks_step(int line, GError **error) {
    return ds_fail(error, line, _("this engine has no such step"));
}

static bool step_to(DsDriver *driver, const DsLessonLine *line, GError **error) {
    /* In the order of DsEvent's bits. */
    static const char events[] = "move, accepted, worse, best, level, local-search, diversify, perturb, round";
    g_auto(GStrv) words = g_strsplit(line->value, " ", 2);
    int bit = ds_lesson_choose(words[0], events, line->number, error);
    int count = bit < 0 ? 0 : words[1] ? read_count(g_strchug(words[1]), MOST_STOPS, line->number, error) : 1;
    if (count == 0)
        return false;
    if (!(driver->now.snapshot->settings.engine->events & 1U << bit))
        return lacks_step(line->number, error);
    return travel(driver, 1U << bit, count, line->number, error);
}

static bool escape(DsDriver *driver, DsCommand command, const DsLessonLine *line, GError **error) {
    if (!(driver->now.snapshot->settings.engine->commands & 1U << command))
        return lacks_step(line->number, error);
    int route = *line->value ? ds_route_of(&driver->now, line->value, line->number, error) : -1;
    if (*line->value && route < 0)
        return false;
    ds_run_intervene(driver->run, command, 0,
                     route < 0 ? -1 : ds_route_stops(ds_moment_routes(&driver->now), route)[0]);
    return travel(driver, DS_EVENT_STEP, 1, line->number, error);
}

static bool show(DsDriver *driver, const DsLessonLine *line, GError **error) {
    int best = ds_lesson_choose(line->value, "current, best", line->number, error);
    if (best < 0)
        return false;
    if (best && !driver->now.snapshot->view.best)
        return ds_fail(error, line->number, _("no solution has been feasible yet"));
    view_run(driver, best);
    return true;
}

static bool show_stage(DsDriver *driver, const DsLessonLine *line, GError **error) {
    const DsStory *story = driver->now.snapshot->story;
    if (!story)
        return ds_fail(error, line->number, _("there are stages only after “step-to”, “perturb” or “diversify”"));
    int stages = (int)story->stages->len;
    int number = g_str_equal(line->value, "last") ? stages : read_count(line->value, stages, line->number, error);
    if (number == 0)
        return false;
    driver->shows_best = false;
    ds_moment_view_stage(&driver->now, ds_story_stage(story, number - 1));
    return true;
}

static void unpin(DsDriver *driver) {
    g_ptr_array_unref(driver->pins);
    driver->pins = pins_new();
}

static bool pin(DsDriver *driver, int line, GError **error) {
    g_autoptr(GPtrArray) earlier = g_ptr_array_ref(driver->pins);
    if (earlier->len == MOST_PINS || driver->now.snapshot->record.steps == 0)
        return ds_fail(error, line, _("up to %d runs can be pinned, each after it has moved"), MOST_PINS);
    unpin(driver);
    for (guint i = 0; i < earlier->len; i++)
        g_ptr_array_add(driver->pins, ds_snapshot_ref(earlier->pdata[i]));
    g_ptr_array_add(driver->pins, ds_snapshot_ref(driver->now.snapshot));
    return true;
}

/* Whole runs beside the lesson's own, with the seeds 1, 2 and so on. */
static bool repeat(DsDriver *driver, const DsLessonLine *line, GError **error) {
    const DsRecord *own = &driver->now.snapshot->record;
    int count = read_count(line->value, MOST_REPEATS, line->number, error);
    double sum = 0;
    double lowest = INFINITY;
    double highest = 0;
    for (int seed = 1; seed <= count; seed++) {
        g_auto(DsRecord) record = ds_record_begin(own->instance, &own->settings, own->start);
        record.settings.seed = (uint64_t)seed;
        g_autoptr(DsRun) run = ds_run_new(&record, 1, 0);
        if (!advance(driver, run, 0, line->number, error))
            return false;
        double best = ds_run_status(run).now.best;
        sum += best;
        lowest = fmin(lowest, best);
        highest = fmax(highest, best);
    }
    ds_moment_keep(&driver->now, "runs", count);
    ds_moment_keep(&driver->now, "mean", sum / count);
    ds_moment_keep(&driver->now, "lowest", lowest);
    ds_moment_keep(&driver->now, "highest", highest);
    return count > 0;
}

bool ds_driver_obey(DsDriver *driver, const DsLessonLine *line, GError **error) {
    if (line->key == DS_KEY_INSTANCE || line->key == DS_KEY_UNPIN)
        unpin(driver);
    switch (line->key) {
    case DS_KEY_UNPIN: return true;
    case DS_KEY_PIN: return pin(driver, line->number, error);
    case DS_KEY_REPEAT: return repeat(driver, line, error);
    case DS_KEY_STAGE: return show_stage(driver, line, error);
    case DS_KEY_SHOW: return show(driver, line, error);
    case DS_KEY_PLAY: return travel(driver, 0, 1, line->number, error);
    case DS_KEY_STEP_TO: return step_to(driver, line, error);
    case DS_KEY_PERTURB: return escape(driver, DS_COMMAND_PERTURB, line, error);
    case DS_KEY_DIVERSIFY: return escape(driver, DS_COMMAND_DIVERSIFY, line, error);
    default: return ds_set_up(driver, line, error);
    }
}
