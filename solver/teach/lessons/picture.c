/* Reads the lines that say what a step shows, and makes its picture. */
#include "teach/lessons/picture.h"

#include "teach/lessons/figures.h"

enum { HIDES_ROUTES = 1, HIDES_CHANGE = 2, HIDES_VERDICT = 4, HIDES_MARKS = 8 };
enum { MOST_CUSTOMERS_ON_A_SMALL_MAP = 20 };

void ds_picture_clear(DsPicture *picture) {
    g_clear_pointer(&picture->snapshot, ds_snapshot_unref);
    g_clear_pointer(&picture->pins, g_ptr_array_unref);
    g_clear_pointer(&picture->story, ds_story_unref);
    g_clear_pointer(&picture->pointed, g_strfreev);
}

bool ds_picture_is_small(const DsPicture *picture) {
    return picture->story->instance->n_customers <= MOST_CUSTOMERS_ON_A_SMALL_MAP;
}

DsPictureOptions ds_picture_options_begin(void) {
    return (DsPictureOptions){.named = g_array_new(FALSE, FALSE, sizeof(int)),
                              .ringed = g_array_new(FALSE, FALSE, sizeof(int)),
                              .routes = g_array_new(FALSE, FALSE, sizeof(int)),
                              .pointed = g_strv_builder_new()};
}

void ds_picture_options_clear(DsPictureOptions *options) {
    g_array_unref(options->named);
    g_array_unref(options->ringed);
    g_array_unref(options->routes);
    g_strv_builder_unref(options->pointed);
    ds_solution_set(&options->last_routes, NULL);
}

void ds_picture_options_forget_places(DsPictureOptions *options) {
    g_array_set_size(options->named, 0);
    g_array_set_size(options->ringed, 0);
    g_array_set_size(options->routes, 0);
    ds_solution_set(&options->last_routes, NULL);
}

/* `choices` starts with "none", and goes on in the order of the bits. */
static bool read_flags(const DsLessonLine *line, const char *choices, unsigned *flags, GError **error) {
    g_auto(GStrv) words = ds_lesson_split(line->value);
    *flags = 0;
    for (char **word = words; *word; word++) {
        int index = ds_lesson_choose(*word, choices, line->number, error);
        if (index < 0)
            return false;
        *flags |= 1U << index >> 1;
    }
    return true;
}

bool ds_picture_options_point(DsPictureOptions *options, const DsMoment *moment, const char *control, int line,
                              GError **error) {
    static const char controls[] =
        "play, step, step-to, current, best, chart, operators, seed, perturb-now, diversify-now, presets";
    static const DsPane panes[] = {DS_PANE_CONTROLS, DS_PANE_CONTROLS, DS_PANE_CONTROLS, DS_PANE_CONTROLS,
                                   DS_PANE_CONTROLS, DS_PANE_CHART,    DS_PANE_TUNE,     DS_PANE_TUNE,
                                   DS_PANE_LOOP,     DS_PANE_LOOP,     DS_PANE_PRESETS};
    const DsSettings *settings = &moment->snapshot->settings;
    int setting = ds_settings_find(settings, control);
    int index = setting < 0 ? ds_lesson_choose(control, controls, line, error) : 0;
    if (index < 0)
        return false;
    g_autofree char *name = g_ascii_strdown(setting < 0 ? control : settings->engine->settings[setting].key, -1);
    options->step_panes |= setting < 0 ? panes[index] : DS_PANE_TUNE;
    g_strv_builder_add(options->pointed, name);
    return true;
}

static bool read_word(DsPictureOptions *options, const DsMoment *moment, const DsLessonLine *line, const char *word,
                      GError **error) {
    if (line->key == DS_KEY_POINT)
        return ds_picture_options_point(options, moment, word, line->number, error);
    if (line->key == DS_KEY_MARK_ROUTE && ds_route_of(moment, word, line->number, error) < 0)
        return false;
    int node = ds_place_of(moment, word, line->number, error);
    if (node >= 0)
        g_array_append_val(line->key == DS_KEY_MARK ? options->ringed : options->routes, node);
    return node >= 0;
}

bool ds_picture_options_read(DsPictureOptions *options, const DsMoment *moment, const DsLessonLine *line,
                             GError **error) {
    switch (line->key) {
    case DS_KEY_PANES:
        return read_flags(line, "none, bill, figures, caption, vector, chart, controls, tune, loop, presets",
                          &options->panes, error);
    case DS_KEY_LABELS: return read_flags(line, "none, demand, opening-cost, capacity", &options->labels, error);
    case DS_KEY_HIDE: return read_flags(line, "none, routes, change, verdict, marks", &options->hidden, error);
    case DS_KEY_COMPARE:
        options->compares = true;
        return options->last_routes ||
               ds_fail(error, line->number, _("there is no earlier picture of this instance to compare with"));
    default: break;
    }
    g_auto(GStrv) words = ds_lesson_split(line->value);
    for (char **word = words; *word; word++)
        if (!read_word(options, moment, line, *word, error))
            return false;
    return true;
}

static void mark_route(DsStage *stage, int customer) {
    int route = ds_solution_route_of(stage->solution, customer);
    const DsSolution *other = stage->after ? stage->after : stage->earlier;
    int number = 1;
    for (guint i = 0; i < stage->routes->len; i++) {
        const DsRouteTag *tag = &g_array_index(stage->routes, DsRouteTag, i);
        if (tag->route == route)
            return;
        number = MAX(number, tag->number + 1);
    }
    ds_stage_tag_route(stage, number, route, other ? ds_solution_route_of(other, customer) : -1);
}

static void hide(DsStage *stage, unsigned hidden) {
    if (hidden & HIDES_ROUTES) {
        g_autoptr(DsSolution) none = ds_solution_new();
        ds_solution_set(&stage->solution, none);
        g_array_set_size(stage->routes, 0);
        stage->penalty = 0;
    }
    if (hidden & HIDES_MARKS)
        g_array_set_size(stage->nodes, 0);
    if (hidden & HIDES_VERDICT)
        stage->rejected = false;
}

static void mark(DsStage *stage, const DsPictureOptions *options) {
    if (options->compares && options->last_routes && !stage->added)
        ds_stage_show_origin(stage, options->last_routes);
    for (guint i = 0; i < options->ringed->len; i++)
        ds_stage_tag_node(stage, g_array_index(options->ringed, int, i));
    for (guint i = 0; i < options->named->len; i++)
        ds_stage_tag_node(stage, g_array_index(options->named, int, i))->named = true;
    for (guint i = 0; i < options->routes->len; i++)
        mark_route(stage, g_array_index(options->routes, int, i));
}

DsPicture ds_picture_take(DsPictureOptions *options, const DsDriver *driver) {
    DsPicture picture = {
        .snapshot = ds_snapshot_ref(driver->now.snapshot),
        .pins = g_ptr_array_ref(driver->pins),
        .story = ds_stage_alone(ds_moment_stage(&driver->now), !(options->hidden & (HIDES_ROUTES | HIDES_CHANGE))),
        .shows_best = driver->shows_best,
        .shows_faults = !(options->hidden & HIDES_VERDICT),
        .panes = options->panes | options->step_panes,
        .labels = options->labels,
        .pointed = g_strv_builder_end(options->pointed)};
    DsStage *stage = picture.story->stages->pdata[0];
    hide(stage, options->hidden);
    mark(stage, options);
    /* The side panel already shows the cost's parts. */
    if (picture.panes & (DS_PANE_TUNE | DS_PANE_LOOP))
        picture.panes &= ~(unsigned)DS_PANE_BILL;
    /* The caption would give away what is hidden, and it is empty unless the picture is a stage of an engine's story.
     */
    if (options->hidden || !*stage->sentence)
        picture.panes &= ~(unsigned)DS_PANE_CAPTION;
    if (*stage->sentence && !ds_picture_is_small(&picture) && picture.snapshot->story->close_up_from < G_MAXINT)
        picture.story->close_up_from = 0;
    ds_picture_options_forget_places(options);
    ds_solution_set(&options->last_routes, stage->after ? stage->after : stage->solution);
    options->hidden = 0;
    options->compares = false;
    return picture;
}
