#include "cli/cli.h"
#include "cli/solving.h"
#include "cli/watch.h"
#include "draw/animation/animation.h"
#include "draw/export.h"
#include "io/backdrop/backdrop.h"
#include "io/file.h"
#include "model/best-known.h"
#include "run/record.h"
#include "run/run.h"

typedef struct {
    const char *output, *backdrop;
    DsMapStyle style;
    bool chart, animated;
    int perturbation;
    double width, height, reading_speed;
    DsWatch watch; /* for an animation */
} Wish;

static bool render_map(const DsInstance *instance, const DsSolution *solution, const Wish *wish, GError **error) {
    return ds_export_solution(instance, solution, &wish->style, wish->width, wish->height, wish->output, error);
}

static bool show_progress(double share, gpointer watch) {
    return ds_watch_show(watch, share, "");
}

/* The story, or else the whole run. */
static bool render_gif(const DsRecord *record, const DsStory *story, Wish *wish, GError **error) {
    DsGifOptions options = {(int)wish->width,
                            (int)wish->height,
                            wish->style,
                            {show_progress, &wish->watch, 0, 1},
                            1 - 1 / wish->reading_speed};
    ds_watch_begin(&wish->watch, 0);
    bool ok = story ? ds_animate_story(story, &options, wish->output, error)
                    : ds_animate_run(record, &options, wish->output, error);
    ds_watch_end(&wish->watch);
    return ok;
}

static bool render_perturbation(const DsRecord *record, Wish *wish, GError **error) {
    if (ds_plugin_is_missing(&record->settings))
        return ds_fail(error, 0, "the run was made with a plug-in, so only the window and replay can step it");
    if (!ds_record_can_replay(record))
        return ds_fail(error, 0, "the run is from another version of the engine, so it cannot be stepped");
    g_autoptr(DsRun) run = ds_run_new(record, 1, 0);
    int seen = 0;
    while (seen < wish->perturbation && ds_run_status(run).now.step < record->steps && !ds_run_status(run).finished)
        seen += ds_run_advance(run, record->steps, DS_EVENT_PERTURB) && ds_run_events(run) & DS_EVENT_PERTURB;
    if (seen < wish->perturbation)
        return ds_fail(error, 0, "the run has only %d perturbations", seen);
    if (wish->animated)
        return render_gif(record, ds_run_story(run), wish, error);
    return ds_export_stages(ds_run_story(run), &wish->style, wish->output, error);
}

static bool render_run(const char *path, const char *text, Wish *wish, GError **error) {
    g_auto(DsRecord) record = {0};
    if (!ds_record_parse(text, &record, error))
        return ds_file_blame(error, path);
    if (wish->perturbation > 0)
        return render_perturbation(&record, wish, error);
    if (wish->animated)
        return render_gif(&record, NULL, wish, error);
    if (!wish->chart)
        return render_map(record.instance, record.best, wish, error);
    DsBestKnown known;
    ds_best_known_find(record.instance, &known);
    DsChart chart = {
        ds_theme(wish->style.dark, 1.3), wish->width,  wish->height * 0.6,       &record.curve,
        {.step = record.steps},          record.steps, .best_known = known.cost, .instance = record.instance};
    return ds_export_chart(&chart, wish->output, error);
}

static bool render(const char *path, const char *solution_path, const DsReadOptions *input, Wish *wish,
                   GError **error) {
    g_auto(DsOpened) opened = {0};
    if (!ds_cli_open(path, input, &opened, error))
        return false;
    const DsInstance *instance = opened.instance;
    g_autoptr(DsBackdrop) backdrop = wish->backdrop ? ds_backdrop_load(wish->backdrop, instance, error) : NULL;
    if (wish->backdrop && !backdrop)
        return false;
    wish->style.backdrop = backdrop;
    g_autofree char *text = opened.bytes ? ds_text_decode(opened.bytes, &(DsReadOptions){0}, NULL) : NULL;
    bool is_run = !solution_path && text && ds_sniff(text) == DS_CONTENT_RUN;
    if (wish->animated && (!is_run || wish->chart))
        return ds_fail(error, 0,
                       "a GIF is made of a saved run alone, with no solution and no --chart; solve --record saves one");
    if (wish->chart || wish->perturbation > 0 || is_run)
        return text ? render_run(path, text, wish, error) : ds_fail(error, 0, "%s is not a saved run", path);
    if (!solution_path)
        return render_map(instance, NULL, wish, error);
    g_autoptr(DsSolution) solution = ds_cli_load_solution(solution_path, instance, error);
    return solution && render_map(instance, solution, wish, error);
}

static bool read_size(Wish *wish, const char *width, const char *height, GError **error) {
    double largest = wish->animated ? DS_LARGEST_GIF_SIDE : DS_LARGEST_SIDE;
    wish->width = wish->animated ? DS_GIF_WIDTH : DS_PICTURE_WIDTH;
    if (!ds_cli_number("--width", width, DS_SMALLEST_SIDE, largest, true, &wish->width, error))
        return false;
    wish->height = wish->animated ? round(wish->width * DS_GIF_HEIGHT / DS_GIF_WIDTH) : DS_PICTURE_HEIGHT;
    return ds_cli_number("--height", height, DS_SMALLEST_SIDE, largest, true, &wish->height, error);
}

int ds_command_render(int argc, char **argv) {
    g_autofree char *output = NULL, *width = NULL, *height = NULL, *backdrop = NULL, *reading_speed = NULL;
    gboolean dark = FALSE, labels = FALSE, chart = FALSE, no_base_map = FALSE;
    int perturbation = 0;
    const GOptionEntry entries[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output, "Where to write; a run as a .gif is animated",
         "X.png|X.svg|X.pdf|X.gif"},
        {"width", 0, 0, G_OPTION_ARG_FILENAME, &width, "In pixels or points (1200; 960 for a GIF)", "N"},
        {"height", 0, 0, G_OPTION_ARG_FILENAME, &height, "In pixels or points (800; two thirds of a GIF's width)", "N"},
        {"dark", 0, 0, G_OPTION_ARG_NONE, &dark, "On a dark background", NULL},
        {"labels", 0, 0, G_OPTION_ARG_NONE, &labels, "With the customers' names or numbers", NULL},
        {"backdrop", 0, 0, G_OPTION_ARG_FILENAME, &backdrop, "Draw your own areas, lines and names underneath",
         "X.geojson"},
        {"no-base-map", 0, 0, G_OPTION_ARG_NONE, &no_base_map, "Without land, borders and towns", NULL},
        {"reading-speed", 0, 0, G_OPTION_ARG_FILENAME, &reading_speed,
         "For a GIF: 2 halves the wait on each caption (1)", "F"},
        {"chart", 0, 0, G_OPTION_ARG_NONE, &chart, "For a run: its charts", NULL},
        {"perturbation", 0, 0, G_OPTION_ARG_INT, &perturbation, "For a run: the stages of its Nth perturbation", "N"},
        {0}};
    g_auto(DsReadOptions) input = {0};
    g_autoptr(GOptionContext) context = ds_cli_options("render", "FILE [SOLUTION]", entries, &input);
    g_autoptr(GError) error = NULL;
    if (!ds_cli_parse(context, &argc, &argv, 1, 2, &error) || !(output || ds_fail(&error, 0, "render needs --output")))
        return ds_cli_fail(error);
    Wish wish = {
        output,       backdrop,          {dark, labels, no_base_map}, chart, ds_file_has_extension(output, ".gif"),
        perturbation, .reading_speed = 1};
    bool ok = read_size(&wish, width, height, &error) &&
              ds_cli_number("--reading-speed", reading_speed, 0.25, 20, false, &wish.reading_speed, &error) &&
              render(argv[1], argc > 2 ? argv[2] : NULL, &input, &wish, &error);
    return ok ? DS_EXIT_DONE : ds_watch_exit_code(&wish.watch, ds_cli_fail(error));
}
