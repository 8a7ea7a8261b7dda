

#include "draw/animation/animation.h"
#include "draw/charts/chart.h"
#include "draw/pen.h"
#include "draw/stage.h"
#include "model/best-known.h"
#include "model/wording.h"
#include "run/presets.h"
#include "run/run.h"

/* What the frames of all animations share: a map with a title, and a caption along the bottom. */
typedef struct {
    const DsGifOptions *options;
    DsScene scene; /* without a solution; its view is not set */
    double scale;  /* 1 at the usual size */
    double caption_height;
} DsSlide;

/* In pixels at the usual size. */
enum { CAPTION_SIZE = 20, MARGIN = 16, BAR_HEIGHT = 5, BAR_GAP = 3 };
#define MAP_SCALE 1.25
#define LEAST_MAP_SHARE 0.3

static DsSlide ds_slide_begin(const DsGifOptions *options, const DsInstance *instance, const DsSymbology *symbology) {
    double scale = MIN((double)options->width / DS_GIF_WIDTH, 1.2 * options->height / DS_GIF_HEIGHT);
    DsSlide slide = {options, ds_styled_scene(&options->style, instance, symbology, MAP_SCALE * scale), scale};
    slide.scene.layers |= DS_LAYER_TITLE;
    slide.scene.rasterise = true;
    return slide;
}

static DsTextBlock caption_of(const DsSlide *slide, const char *markup) {
    return (DsTextBlock){markup, slide->options->width - 2 * MARGIN * slide->scale, CAPTION_SIZE * slide->scale};
}

/* Makes room for a caption. The map must not shift from frame to frame, so all captions come before any drawing. */
static void ds_slide_fit_caption(DsSlide *slide, const char *markup) {
    DsTextBlock caption = caption_of(slide, markup);
    slide->caption_height =
        MAX(slide->caption_height, round(ds_text_block_height(&caption) + 2 * MARGIN * slide->scale));
}

/* The map's height, with `below` pixels between it and the caption. */
static double ds_slide_map_height(const DsSlide *slide, double below) {
    return round(MAX(LEAST_MAP_SHARE * slide->options->height, slide->options->height - slide->caption_height - below));
}

static void ds_slide_draw_map(cairo_t *cr, DsScene scene, const DsSolution *solution) {
    g_autoptr(DsEvaluation) evaluation = ds_evaluate(scene.instance, solution);
    scene.solution = solution;
    scene.evaluation = evaluation;
    ds_draw_map(cr, &scene);
}

/* Draws the caption under a progress bar of `count` parts, of which those up to `index` are filled. */
static void ds_slide_draw_caption(cairo_t *cr, const DsSlide *slide, const char *markup, int index, int count) {
    const DsTheme *theme = &slide->scene.theme;
    g_auto(DsPen) pen = ds_pen_begin(cr, theme);
    double width = slide->options->width;
    double top = slide->options->height - slide->caption_height;
    double gap = round(MIN(BAR_GAP * slide->scale, width / count / 4));
    ds_pen_box(&pen, 0, top, width, slide->caption_height, ds_mix(theme->paper, theme->ink, 0.04));
    for (int i = 0; i < count; i++) {
        double left = round(i * (width + gap) / count);
        ds_pen_box(&pen, left, top, round((i + 1) * (width + gap) / count) - gap - left,
                   round(BAR_HEIGHT * slide->scale), i <= index ? theme->accent : theme->rule);
    }
    DsTextBlock caption = caption_of(slide, markup);
    ds_draw_text_block(cr, &caption, (DsPoint){MARGIN * slide->scale, top + (MARGIN + BAR_HEIGHT / 2.0) * slide->scale},
                       theme->ink);
}

/* The animation of a whole run. */

enum { START, SEARCH, END, N_SHOTS };
enum { FRAME_RATE = 8, SEARCH_SECONDS = 12, N_MOMENTS = FRAME_RATE * SEARCH_SECONDS, CHART_HEIGHT = 140 };
/* The step shown grows with this power of the time, because the routes change most at the start. */
#define HASTE 4
#define REPLAY_SHARE 0.5 /* of the progress */

typedef struct {
    DsSolution *current;
    DsMark now;
} Moment;

typedef struct {
    const DsRecord *record;
    DsSlide slide;
    DsChart chart;
    DsCurve curve; /* of the replay, which has a sample for each moment */
    char *captions[N_SHOTS];
    Moment moments[N_MOMENTS];
} RunAnimation;

static bool replay(RunAnimation *content, const DsProgress *progress, GError **error) {
    const DsRecord *record = content->record;
    g_auto(DsRecord) afresh = ds_record_share(record);
    ds_curve_clear(&afresh.curve);
    afresh.steps = 0;
    g_autoptr(DsRun) run = ds_run_new(&afresh, (int)g_get_num_processors(), 0);
    for (int i = 0; i < N_MOMENTS; i++) {
        double share = pow((double)i / (N_MOMENTS - 1), HASTE);
        int64_t step = MIN(record->steps, MAX(i, (int64_t)round(share * (double)record->steps)));
        while (!ds_run_advance(run, step, 0))
            if (!ds_progress_report(progress, (double)ds_run_status(run).now.step / (double)record->steps, error))
                return false;
        g_autoptr(DsSnapshot) snapshot = ds_run_snapshot(run);
        content->moments[i] = (Moment){ds_solution_ref(snapshot->view.current), snapshot->status.now};
        ds_curve_clear(&content->curve);
        content->curve = ds_curve_share(&snapshot->record.curve);
    }
    return true;
}

static void write_captions(RunAnimation *content) {
    const DsRecord *record = content->record;
    const Moment *last = &content->moments[N_MOMENTS - 1];
    DsDigits moves = ds_compact((double)last->now.moves);
    g_autofree char *settings = ds_preset_describe(&record->settings, record->instance);
    content->captions[START] =
        g_markup_printf_escaped(_("<b>The start.</b> The search begins here, with the seed %s and the settings %s."),
                                ds_exact((double)record->settings.seed).text, settings);
    content->captions[SEARCH] =
        g_strdup(_("<b>The search.</b> Its current solution, slowly at first and then ever faster."));
    content->captions[END] =
        record->best
            ? g_markup_printf_escaped(
                  _("<b>The result.</b> The best solution found in %s moves costs %s."), moves.text,
                  ds_cost_text(record->instance, ds_solution_cost(record->instance, record->best)).text)
            : g_markup_printf_escaped(_("<b>The result.</b> Nothing feasible was found in %s moves."), moves.text);
    for (int shot = 0; shot < N_SHOTS; shot++)
        ds_slide_fit_caption(&content->slide, content->captions[shot]);
}

static void draw_run(cairo_t *cr, int shot, double time, gpointer data) {
    const RunAnimation *content = data;
    double share = shot == SEARCH ? time : shot == END;
    const Moment *moment = &content->moments[MIN(N_MOMENTS - 1, (int)round(share * N_MOMENTS))];
    const DsSolution *best = content->record->best;
    DsChart chart = content->chart;
    chart.now = moment->now;
    ds_slide_draw_map(cr, content->slide.scene, shot == END && best ? best : moment->current);
    ds_enter_box(cr, 0, content->slide.scene.view.height, chart.width, chart.height);
    ds_draw_chart(cr, &chart);
    cairo_restore(cr);
    ds_slide_draw_caption(cr, &content->slide, content->captions[shot], shot, N_SHOTS);
}

static bool save(RunAnimation *content, const DsProgress *progress, const char *path, GError **error) {
    const DsRecord *record = content->record;
    DsSlide *slide = &content->slide;
    int width = slide->options->width;
    double chart_height = round(CHART_HEIGHT * slide->scale);
    DsBestKnown known;
    ds_best_known_find(record->instance, &known);
    write_captions(content);
    content->chart = (DsChart){slide->scene.theme,
                               width,
                               chart_height,
                               &content->curve,
                               .steps = record->steps,
                               .best_known = known.cost,
                               .instance = record->instance};
    slide->scene.view = ds_viewport_fit(record->instance, NULL, width, ds_slide_map_height(slide, chart_height),
                                        ds_scene_margins(&slide->scene));
    double patience = 1 - slide->options->haste;
    const DsShot shots[N_SHOTS] = {[START] = {0, patience * ds_reading_seconds(content->captions[START])},
                                   [SEARCH] = {SEARCH_SECONDS, 0},
                                   [END] = {0, patience * ds_reading_seconds(content->captions[END])}};
    DsAnimation animation = {width, slide->options->height, shots, N_SHOTS, FRAME_RATE, draw_run, content};
    return ds_gif_save(&animation, progress, path, error);
}

bool ds_animate_run(const DsRecord *record, const DsGifOptions *options, const char *path, GError **error) {
    if (ds_plugin_is_missing(&record->settings))
        return ds_fail(error, 0, _("the run was made with a plug-in that has not been loaded"));
    if (!ds_record_can_replay(record))
        return ds_fail(error, 0, _("the run is from another version of the engine, so it cannot be played again"));
    if (record->steps == 0)
        return ds_fail(error, 0, _("the run has not moved yet"));
    g_autoptr(DsSymbology) symbology = ds_symbology_new(record->instance, NULL);
    g_autoptr(DsEvaluation) outcome = record->best ? ds_evaluate(record->instance, record->best) : NULL;
    if (outcome)
        ds_symbology_follow(symbology, record->instance, outcome);
    RunAnimation content = {record, ds_slide_begin(options, record->instance, symbology)};
    DsProgress replaying = options->progress;
    DsProgress drawing = options->progress;
    replaying.to = drawing.from = replaying.from + REPLAY_SHARE * (drawing.to - replaying.from);
    bool ok = replay(&content, &replaying, error) && save(&content, &drawing, path, error);
    for (int i = 0; i < N_MOMENTS; i++)
        g_clear_pointer(&content.moments[i].current, ds_solution_unref);
    for (int shot = 0; shot < N_SHOTS; shot++)
        g_free(content.captions[shot]);
    ds_curve_clear(&content.curve);
    return ok;
}

/* The animation of one step, stage by stage. */

enum { GLIDE, STAGE, SHOTS_PER_STAGE };
#define FRAME_RATE 20
#define GLIDE_SECONDS 0.4

typedef struct {
    const DsStory *story;
    DsSlide slide;
    char **captions;   /* by stage */
    DsViewport *views; /* by stage */
} StoryAnimation;

static void draw_story(cairo_t *cr, int shot, double time, gpointer data) {
    const StoryAnimation *content = data;
    int index = shot / SHOTS_PER_STAGE;
    bool glides = shot % SHOTS_PER_STAGE == GLIDE;
    DsScene scene = content->slide.scene;
    scene.stage = ds_story_stage(content->story, index);
    scene.stage_time = glides ? 0 : time;
    scene.view = glides ? ds_viewport_between(&content->views[index - 1], &content->views[index], ds_eased(time))
                        : content->views[index];
    ds_slide_draw_map(cr, scene, ds_stage_outcome(scene.stage));
    ds_slide_draw_caption(cr, &content->slide, content->captions[index], index, (int)content->story->stages->len);
}

static void plan_stage(StoryAnimation *content, int index, DsShot *shots) {
    const DsStory *story = content->story;
    const DsStage *stage = ds_story_stage(story, index);
    const DsSlide *slide = &content->slide;
    g_autofree bool *wanted = ds_story_close_up(story, index);
    g_autofree char *words = g_strconcat(stage->title, ". ", stage->sentence, NULL);
    DsViewport *view = &content->views[index];
    *view = ds_viewport_close_up(story->instance, wanted, slide->options->width, ds_slide_map_height(slide, 0),
                                 ds_scene_margins(&slide->scene));
    shots[GLIDE] = (DsShot){index > 0 && !ds_viewport_equal(view, view - 1) ? GLIDE_SECONDS : 0, 0};
    shots[STAGE] =
        (DsShot){ds_stage_motion_seconds(story, index), (1 - slide->options->haste) * ds_reading_seconds(words)};
}

bool ds_animate_story(const DsStory *story, const DsGifOptions *options, const char *path, GError **error) {
    int count = (int)story->stages->len;
    g_autoptr(DsSymbology) symbology = ds_symbology_new(story->instance, NULL);
    g_auto(GStrv) captions = g_new0(char *, count + 1);
    g_autofree DsViewport *views = g_new(DsViewport, count);
    g_autofree DsShot *shots = g_new(DsShot, count * SHOTS_PER_STAGE);
    StoryAnimation content = {story, ds_slide_begin(options, story->instance, symbology), captions, views};
    for (int i = 0; i < count; i++) {
        const DsStage *stage = ds_story_stage(story, i);
        g_autoptr(DsEvaluation) evaluation = ds_evaluate(story->instance, ds_stage_outcome(stage));
        ds_symbology_follow(symbology, story->instance, evaluation);
        captions[i] = ds_stage_markup(stage, stage->title, &content.slide.scene.theme);
        ds_slide_fit_caption(&content.slide, captions[i]);
    }
    for (int i = 0; i < count; i++)
        plan_stage(&content, i, &shots[i * SHOTS_PER_STAGE]);
    DsAnimation animation = {options->width, options->height, shots,   count * SHOTS_PER_STAGE,
                             FRAME_RATE,     draw_story,      &content};
    return ds_gif_save(&animation, &options->progress, path, error);
}
