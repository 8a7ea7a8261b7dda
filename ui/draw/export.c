#include "draw/export.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>

#include "analysis/experiments/findings.h"
#include "draw/charts/tuning.h"
#include "draw/pen.h"
#include "io/file.h"

enum { PAGE_WIDTH = 720, PAGE_HEIGHT = 520, CAPTION_HEIGHT = 112, SHEET_COLUMNS = 3, PLOT_HEIGHT = 220 };
#define DOT_PLOT_SCALE 1.6

typedef struct {
    GByteArray *bytes;
    cairo_surface_t *surface;
    cairo_t *cr;
} Picture;

static cairo_status_t collect(void *bytes, const unsigned char *data, unsigned length) {
    g_byte_array_append(bytes, data, length);
    return CAIRO_STATUS_SUCCESS;
}

bool ds_export_check_name(const char *path, GError **error) {
    if (ds_file_has_extension(path, ".png") || ds_file_has_extension(path, ".svg") ||
        ds_file_has_extension(path, ".pdf"))
        return true;
    ds_fail(error, 0, _("the name must end in .png, .svg or .pdf"));
    return ds_file_blame(error, path);
}

static bool begin_picture(Picture *picture, const char *path, double width, double height, GError **error) {
    bool png = ds_file_has_extension(path, ".png"), svg = ds_file_has_extension(path, ".svg");
    if (!ds_export_check_name(path, error))
        return false;
    picture->bytes = g_byte_array_new();
    if (png)
        picture->surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)width, (int)height);
    else
        picture->surface = (svg ? cairo_svg_surface_create_for_stream
                                : cairo_pdf_surface_create_for_stream)(collect, picture->bytes, width, height);
    picture->cr = cairo_create(picture->surface);
    return true;
}

static bool end_picture(Picture *picture, const char *path, GError **error) {
    cairo_status_t status = cairo_status(picture->cr);
    cairo_destroy(picture->cr);
    if (status == CAIRO_STATUS_SUCCESS && ds_file_has_extension(path, ".png"))
        status = cairo_surface_write_to_png_stream(picture->surface, collect, picture->bytes);
    /* PDF and SVG are written out only now. */
    cairo_surface_finish(picture->surface);
    if (status == CAIRO_STATUS_SUCCESS)
        status = cairo_surface_status(picture->surface);
    cairo_surface_destroy(picture->surface);
    g_autoptr(GByteArray) bytes = picture->bytes;
    if (status == CAIRO_STATUS_SUCCESS)
        return ds_file_write(path, (const char *)bytes->data, bytes->len, error);
    ds_fail(error, 0, _("cannot be saved: %s"), cairo_status_to_string(status));
    return ds_file_blame(error, path);
}

bool ds_export_map(const DsScene *scene, const char *path, GError **error) {
    Picture picture;
    if (!begin_picture(&picture, path, scene->view.width, scene->view.height, error))
        return false;
    ds_draw_map(picture.cr, scene);
    return end_picture(&picture, path, error);
}

bool ds_export_solution(const DsInstance *instance, const DsSolution *solution, const DsMapStyle *style, double width,
                        double height, const char *path, GError **error) {
    g_autoptr(DsSolution) shown = solution ? ds_solution_ref(solution) : ds_solution_new();
    g_autoptr(DsEvaluation) evaluation = ds_evaluate(instance, shown);
    g_autoptr(DsSymbology) symbology = ds_symbology_new(instance, NULL);
    ds_symbology_follow(symbology, instance, evaluation);
    DsScene scene = ds_styled_scene(style, instance, symbology, CLAMP(MIN(width, height) / 600, 1, 8));
    scene.solution = shown;
    scene.evaluation = evaluation;
    scene.layers |= DS_LAYER_TITLE | DS_LAYER_CENTROIDS;
    scene.show_violations = solution != NULL;
    scene.view = ds_viewport_fit(instance, NULL, width, height, ds_scene_margins(&scene));
    return ds_export_map(&scene, path, error);
}

bool ds_export_chart(const DsChart *chart, const char *path, GError **error) {
    Picture picture;
    int levels = 0;
    for (int i = 0; chart->curve && i < chart->curve->count; i++)
        levels += !isnan(chart->curve->marks[i].worse_accepted);
    if (!begin_picture(&picture, path, chart->width, chart->height + (levels > 1 ? PLOT_HEIGHT : 0), error))
        return false;
    ds_draw_chart(picture.cr, chart);
    ds_enter_box(picture.cr, 0, chart->height, chart->width, PLOT_HEIGHT);
    if (levels > 1)
        ds_draw_acceptance(picture.cr, &chart->theme, chart->width, PLOT_HEIGHT, chart->curve);
    cairo_restore(picture.cr);
    return end_picture(&picture, path, error);
}

static void draw_page(cairo_t *cr, const DsStory *story, DsSymbology *symbology, int index, const DsMapStyle *style) {
    const DsInstance *instance = story->instance;
    const DsStage *stage = ds_story_stage(story, index);
    g_autoptr(DsEvaluation) evaluation = ds_evaluate(instance, ds_stage_outcome(stage));
    g_autofree bool *wanted = ds_story_close_up(story, index);
    DsScene scene = ds_styled_scene(style, instance, symbology, 1);
    scene.solution = ds_stage_outcome(stage);
    scene.evaluation = evaluation;
    scene.stage = stage;
    scene.stage_time = 1;
    scene.view =
        ds_viewport_close_up(instance, wanted, PAGE_WIDTH, PAGE_HEIGHT - CAPTION_HEIGHT, ds_scene_margins(&scene));
    ds_symbology_follow(symbology, instance, evaluation);
    g_autoptr(GString) words = g_string_new(stage->sentence);
    for (guint i = 0; i < stage->alternatives->len; i++)
        g_string_append_printf(words, "%s%s", i ? "   ·   " : "\n",
                               ((const DsStage *)stage->alternatives->pdata[i])->title);
    g_auto(DsPen) pen = ds_pen_begin(cr, &scene.theme);
    g_autofree char *title = g_strdup_printf("%d. %s", index + 1, stage->title);
    ds_pen_background(&pen);
    ds_pen_text(&pen, (DsPoint){16, 22}, 19, scene.theme.ink, DS_TEXT_BOLD, title);
    ds_pen_paragraph(&pen, (DsPoint){16, 40}, PAGE_WIDTH - 32, 13, scene.theme.ink, words->str);
    ds_enter_box(cr, 0, CAPTION_HEIGHT, PAGE_WIDTH, PAGE_HEIGHT - CAPTION_HEIGHT);
    ds_draw_map(cr, &scene);
    cairo_restore(cr);
    cairo_rectangle(cr, 0, 0, PAGE_WIDTH, PAGE_HEIGHT);
    ds_pen_stroke(&pen, scene.theme.rule, 2, false);
}

bool ds_export_stages(const DsStory *story, const DsMapStyle *style, const char *path, GError **error) {
    bool paged = ds_file_has_extension(path, ".pdf");
    int count = (int)story->stages->len,
        columns = paged ? 1 : MIN(count, count % 4 == 3 || count % 4 == 0 ? 2 : SHEET_COLUMNS),
        rows = paged ? 1 : (count + columns - 1) / columns;
    Picture picture;
    if (!begin_picture(&picture, path, columns * PAGE_WIDTH, rows * PAGE_HEIGHT, error))
        return false;
    DsTheme theme = ds_theme(style->dark, 1);
    g_autoptr(DsSymbology) symbology = ds_symbology_new(story->instance, NULL);
    ds_pen_background(&(DsPen){picture.cr, &theme, NULL});
    for (int i = 0; i < count; i++) {
        int column = i % columns, row = i / columns % rows;
        ds_enter_box(picture.cr, column * PAGE_WIDTH, row * PAGE_HEIGHT, PAGE_WIDTH, PAGE_HEIGHT);
        draw_page(picture.cr, story, symbology, i, style);
        cairo_restore(picture.cr);
        if (paged)
            cairo_show_page(picture.cr);
    }
    return end_picture(&picture, path, error);
}

bool ds_export_dot_plot(const DsFindings *findings, const char *title, bool dark, const char *path, GError **error) {
    int rows = findings->experiment->n_variants;
    DsDotPlot plot = {findings, ds_theme(dark, DOT_PLOT_SCALE), DS_PICTURE_WIDTH, .has_verdicts = true};
    plot.height = round(CLAMP(DS_PICTURE_HEIGHT, DOT_PLOT_SCALE * ds_dot_plot_height(rows, false),
                              DOT_PLOT_SCALE * ds_dot_plot_height(rows, true)));
    double margin = round(DS_PLOT_MARGIN * DOT_PLOT_SCALE);

    g_autofree char *conclusion = ds_findings_conclusion(findings);
    g_autofree char *heading = g_markup_escape_text(title, -1);
    g_autofree char *footing = g_markup_escape_text(conclusion, -1);
    DsTextBlock above = {heading, plot.width - 2 * margin, 15 * DOT_PLOT_SCALE};
    DsTextBlock below = {footing, plot.width - 2 * margin, 13 * DOT_PLOT_SCALE};
    double top = ds_text_block_height(&above) + 1.5 * margin;
    Picture picture;
    if (!begin_picture(&picture, path, plot.width, top + plot.height + ds_text_block_height(&below) + 2 * margin,
                       error))
        return false;
    ds_pen_background(&(DsPen){picture.cr, &plot.theme, NULL});
    ds_draw_text_block(picture.cr, &above, (DsPoint){margin, margin}, plot.theme.ink);
    ds_draw_text_block(picture.cr, &below, (DsPoint){margin, top + plot.height + margin}, plot.theme.ink);
    ds_enter_box(picture.cr, 0, top, plot.width, plot.height);
    ds_draw_dot_plot(picture.cr, &plot);
    cairo_restore(picture.cr);
    return end_picture(&picture, path, error);
}
