/* Executes the lines of a lesson that give its instance, settings and routes, and that advance its run. */
#include "teach/lessons/driver.h"

#include "engines/exact/optimum.h"
#include "engines/paper/vector.h"
#include "model/edit.h"
#include "model/evaluation.h"
#include "model/summary.h"
#include "run/presets.h"
#include "teach/lessons/course.h"
#include "teach/lessons/figures.h"

/* Reading routes and vectors */

static bool keep_going(double fraction, gpointer cancellable) {
    return !g_cancellable_is_cancelled(cancellable);
}

static DsSolution *prove_optimum(const DsInstance *instance, GCancellable *cancellable, GError **error) {
    DsSolution *optimum = NULL;
    if (ds_optimum(instance, keep_going, cancellable, &optimum) == DS_OPTIMUM_TOO_LARGE)
        ds_fail(error, 0, _("the optimum can be proven for at most %d customers here"),
                ds_optimum_most_customers(instance));
    else if (!optimum)
        ds_fail(error, 0, _("no solution is feasible"));
    return optimum;
}

/* Returns the node, or -1 with an error. Only a depot may appear twice, and only if `depots_repeat` is set. */
static int read_place(const DsMoment *moment, const char *word, bool *seen, bool depots_repeat, GError **error) {
    const DsInstance *instance = ds_moment_instance(moment);
    int node = ds_place_of(moment, word, 0, error);
    if (node < 0)
        return -1;
    if (seen[node] || instance->nodes[node].force == DS_FORCE_SHUT) {
        ds_fail(error, 0, seen[node] ? _("“%.40s” is there twice") : _("“%.40s” is forced shut"), word);
        return -1;
    }
    seen[node] = !depots_repeat || !ds_is_depot(instance, node);
    return node;
}

static bool read_route(const DsMoment *moment, const char *text, bool *seen, DsSolution *routes, GError **error) {
    g_auto(GStrv) words = ds_lesson_split(text);
    bool well_formed = g_strv_length(words) >= 2;
    for (int i = 0; well_formed && words[i]; i++) {
        int node = read_place(moment, words[i], seen, true, error);
        if (node < 0)
            return false;
        well_formed = ds_is_depot(ds_moment_instance(moment), node) == (i == 0);
        if (i == 0)
            ds_solution_add_route(routes, node);
        else
            ds_solution_add_stop(routes, node);
    }
    return well_formed || ds_fail(error, 0, _("a route is a depot and then its customers, and commas part the routes"));
}

/* Like "D1 A B, D2 C"; or "none", "best" or "optimum". Customers may be left out. */
static DsSolution *read_routes(const DsMoment *moment, const char *text, GCancellable *cancellable, GError **error) {
    const DsSolution *best = moment->snapshot->view.best;
    if (g_str_equal(text, "optimum"))
        return prove_optimum(ds_moment_instance(moment), cancellable, error);
    if (g_str_equal(text, "best") && !best) {
        ds_fail(error, 0, _("no solution has been feasible yet"));
        return NULL;
    }
    if (g_str_equal(text, "best"))
        return ds_solution_ref(best);
    g_autoptr(DsSolution) routes = ds_solution_new();
    g_autofree bool *seen = g_new0(bool, ds_moment_instance(moment)->n_nodes);
    g_auto(GStrv) parts = g_strsplit(g_str_equal(text, "none") ? "" : text, ",", -1);
    for (char **part = parts; *part; part++)
        if (!read_route(moment, *part, seen, routes, error))
            return NULL;
    return g_steal_pointer(&routes);
}

static bool is_whole(const DsInstance *instance, const GArray *vector, const bool *seen) {
    bool whole = ds_is_depot(instance, g_array_index(vector, int, 0));
    for (int node = 0; node < instance->n_nodes; node++)
        whole &= seen[node] || instance->nodes[node].force == DS_FORCE_SHUT;
    return whole;
}

/* Like "D1 A B 0 C D2", with each place once. */
static GArray *read_vector(const DsMoment *moment, const char *text, GError **error) {
    const DsInstance *instance = ds_moment_instance(moment);
    g_autoptr(GArray) vector = g_array_new(FALSE, FALSE, sizeof(int));
    g_autofree bool *seen = g_new0(bool, instance->n_nodes);
    g_auto(GStrv) words = ds_lesson_split(text);
    for (char **word = words; *word; word++) {
        bool is_zero = g_str_equal(*word, "0");
        int node = is_zero ? DS_BREAK : read_place(moment, *word, seen, false, error);
        if (node < 0 && !is_zero)
            return NULL;
        g_array_append_val(vector, node);
    }
    if (is_whole(instance, vector, seen))
        return g_steal_pointer(&vector);
    ds_fail(error, 0, _("a vector starts with a depot, and holds every depot and customer"));
    return NULL;
}

static DsSolution *decode(const DsInstance *instance, const GArray *vector) {
    DsPricing pricing;
    ds_pricing_init(&pricing, instance, 0);
    DsSolution *routes = ds_vector_decode(&pricing, (const int *)(void *)vector->data, (int)vector->len, NULL);
    ds_pricing_clear(&pricing);
    return routes;
}

/* Advancing the run, and showing it */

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

/* As in the window, a run that has ended shows its best solution, and a single step shows its story. */
static void take_snapshot(DsDriver *driver) {
    g_autoptr(DsSnapshot) before = driver->now.snapshot;
    const DsSnapshot *snapshot = driver->now.snapshot = ds_run_snapshot(driver->run);
    view_run(driver, snapshot->status.finished && snapshot->view.best && !snapshot->story);
    if (snapshot->story)
        ds_moment_view_stage(&driver->now, ds_story_last(snapshot->story));
}

/* Starts a new run and shows it. `start` may be NULL. */
static void restart(DsDriver *driver, const DsInstance *instance, const DsSettings *settings, const DsSolution *start) {
    g_auto(DsRecord) record = ds_record_begin(instance, settings, start);
    g_clear_pointer(&driver->run, ds_run_free);
    driver->run = ds_run_new(&record, 1, 0);
    take_snapshot(driver);
}

/* Advances the run to one of the events, or to its end if none is given. */
static bool advance(const DsDriver *driver, DsRun *run, unsigned events, int line, GError **error) {
    if (ds_run_status(run).finished)
        return ds_fail(error, line, _("the run has already ended"));
    int64_t step = ds_run_status(run).now.step;
    do {
        /* The run advances in short calls, since each call gives the chart a sample of the current cost. */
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

static bool advance_and_show(DsDriver *driver, unsigned events, int count, int line, GError **error) {
    for (int i = 0; i < count; i++)
        if (g_cancellable_set_error_if_cancelled(driver->cancellable, error) ||
            !advance(driver, driver->run, events, line, error))
            return false;
    take_snapshot(driver);
    return true;
}

/* Returns 0 with an error if the text is no such number. */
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
    return advance_and_show(driver, 1U << bit, count, line->number, error);
}

static bool escape(DsDriver *driver, DsCommand command, const DsLessonLine *line, GError **error) {
    if (!(driver->now.snapshot->settings.engine->commands & 1U << command))
        return lacks_step(line->number, error);
    int route = *line->value ? ds_route_of(&driver->now, line->value, line->number, error) : -1;
    if (*line->value && route < 0)
        return false;
    ds_run_intervene(driver->run, command, 0,
                     route < 0 ? -1 : ds_route_stops(ds_moment_routes(&driver->now), route)[0]);
    return advance_and_show(driver, DS_EVENT_STEP, 1, line->number, error);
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

/* Makes whole runs with the seeds 1, 2 and so on, and keeps their statistics. The lesson's own run is unchanged. */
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

/* Setting up the instance, the settings and the first routes. Each such line starts a new run. */

#define FIRST_PRESET "paper-quick"

static const DsRecord *record_of(const DsDriver *driver) {
    return &driver->now.snapshot->record;
}

static bool use_instance(DsDriver *driver, const char *name, GError **error) {
    g_autoptr(DsInstance) instance = ds_lesson_instance(driver->lesson, name, driver->remarks, error);
    DsSettings settings;
    if (!instance || !ds_check_servable(instance, error) || !ds_preset(FIRST_PRESET, instance, &settings, error))
        return false;
    restart(driver, instance, &settings, NULL);
    return true;
}

static bool force(DsDriver *driver, const char *value, GError **error) {
    g_autoptr(DsInstance) instance = ds_edit_copy(record_of(driver)->instance);
    g_auto(GStrv) words = ds_lesson_split(value);
    int way = ds_lesson_choose(words[0], "free, open, shut", 0, error); /* in the order of DsForce */
    if (way < 0)
        return false;
    if (!words[1])
        return ds_fail(error, 0, _("name the depots, as in “force: shut D1 D2”"));
    for (char **word = words + 1; *word; word++) {
        int node = ds_place_of(&driver->now, *word, 0, error);
        if (node < 0)
            return false;
        if (!ds_is_depot(instance, node))
            return ds_fail(error, 0, _("“%.40s” is not a depot"), *word);
        instance->nodes[node].force = (DsForce)way;
    }
    if (!ds_check_servable(instance, error))
        return false;
    restart(driver, instance, &record_of(driver)->settings, NULL);
    return true;
}

/* Routes that leave customers out are only shown: an engine needs all of them. */
static void start_from(DsDriver *driver, const DsSolution *routes) {
    const DsRecord *record = record_of(driver);
    bool complete = ds_solution_is_complete(record->instance, routes);
    restart(driver, record->instance, &record->settings, complete ? routes : NULL);
}

static bool use_routes(DsDriver *driver, const char *value, GError **error) {
    g_autoptr(DsSolution) routes = read_routes(&driver->now, value, driver->cancellable, error);
    if (!routes)
        return false;
    start_from(driver, routes);
    ds_moment_view(&driver->now, routes, 0);
    return true;
}

static bool use_vector(DsDriver *driver, const char *value, GError **error) {
    g_autoptr(GArray) vector = read_vector(&driver->now, value, error);
    if (!vector)
        return false;
    g_autoptr(DsSolution) routes = decode(record_of(driver)->instance, vector);
    start_from(driver, routes);
    ds_moment_view(&driver->now, routes, driver->now.snapshot->view.penalty)->vector = g_steal_pointer(&vector);
    return true;
}

static bool assign(DsSettings *settings, const char *assignment, GError **error) {
    g_auto(GStrv) sides = g_strsplit(assignment, "=", 2);
    if (!sides[1] || !*sides[0])
        return ds_fail(error, 0, _("write each setting without spaces, as in “set: t0=5 seed=2”"));
    if (!g_str_equal(sides[0], "seed"))
        return ds_settings_parse(settings, sides[0], sides[1], error);
    guint64 seed = 0;
    if (!g_ascii_string_to_unsigned(sides[1], 10, 0, (guint64)DS_MAX_VALUE, &seed, error))
        return false;
    settings->seed = seed;
    return true;
}

static bool switch_on(DsSettings *settings, const char *name, GError **error) {
    int index = ds_settings_find(settings, name);
    if (index < 0 || settings->engine->settings[index].kind != DS_SETTING_OPERATOR)
        return ds_fail(error, 0, _("“%.40s” is not an operator of this engine"), name);
    settings->values[index] = 1;
    return true;
}

static bool change_settings(DsDriver *driver, const DsLessonLine *line, GError **error) {
    const DsRecord *record = record_of(driver);
    DsSettings settings = record->settings;
    g_auto(GStrv) words = ds_lesson_split(line->value);
    for (int i = 0; line->key == DS_KEY_ONLY && i < settings.engine->n_settings; i++)
        if (settings.engine->settings[i].kind == DS_SETTING_OPERATOR)
            settings.values[i] = 0;
    for (char **word = words; *word; word++)
        if (!(line->key == DS_KEY_ONLY ? switch_on(&settings, *word, error) : assign(&settings, *word, error)))
            return false;
    restart(driver, record->instance, &settings, record->start);
    return true;
}

static bool use_preset(DsDriver *driver, const char *name, GError **error) {
    const DsRecord *record = record_of(driver);
    DsSettings settings;
    if (!ds_preset(name, record->instance, &settings, error))
        return false;
    settings.seed = record->settings.seed;
    restart(driver, record->instance, &settings, record->start);
    return true;
}

static bool set_up(DsDriver *driver, const DsLessonLine *line, GError **error) {
    switch (line->key) {
    case DS_KEY_INSTANCE: return use_instance(driver, line->value, error);
    case DS_KEY_FORCE: return force(driver, line->value, error);
    case DS_KEY_ROUTES: return use_routes(driver, line->value, error);
    case DS_KEY_VECTOR: return use_vector(driver, line->value, error);
    case DS_KEY_PRESET: return use_preset(driver, line->value, error);
    default: return change_settings(driver, line, error);
    }
}

static bool set_up_at_line(DsDriver *driver, const DsLessonLine *line, GError **error) {
    g_autoptr(GError) cause = NULL;
    return set_up(driver, line, &cause) || ds_fail(error, line->number, "%s", cause->message);
}

bool ds_driver_execute(DsDriver *driver, const DsLessonLine *line, GError **error) {
    if (line->key == DS_KEY_INSTANCE || line->key == DS_KEY_UNPIN)
        unpin(driver);
    switch (line->key) {
    case DS_KEY_UNPIN: return true;
    case DS_KEY_PIN: return pin(driver, line->number, error);
    case DS_KEY_REPEAT: return repeat(driver, line, error);
    case DS_KEY_STAGE: return show_stage(driver, line, error);
    case DS_KEY_SHOW: return show(driver, line, error);
    case DS_KEY_PLAY: return advance_and_show(driver, 0, 1, line->number, error);
    case DS_KEY_STEP_TO: return step_to(driver, line, error);
    case DS_KEY_PERTURB: return escape(driver, DS_COMMAND_PERTURB, line, error);
    case DS_KEY_DIVERSIFY: return escape(driver, DS_COMMAND_DIVERSIFY, line, error);
    default: return set_up_at_line(driver, line, error);
    }
}
