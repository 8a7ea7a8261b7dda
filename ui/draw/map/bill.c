#include "draw/map/bill.h"

enum { TEXT_SIZE = 12, PLATE_HEIGHT = 22, PADDING = 10 };
#define PLATE_TINT 0.07

static char *parts_of(const DsEvaluation *evaluation, double penalty) {
    GString *text = g_string_new(NULL);
    g_string_printf(text, _("opening %s + vehicles %s + driving %s"), ds_brief(evaluation->opening).text,
                    ds_brief(evaluation->vehicles).text, ds_brief(evaluation->distance).text);
    if (penalty > 0)
        g_string_append_printf(text, _(" + penalty %s"), ds_brief(penalty).text);
    return g_string_free(text, FALSE);
}

void ds_draw_bill(const DsPen *pen, const DsScene *scene, double top) {
    const DsTheme *theme = pen->theme;
    double penalty = scene->stage->after ? scene->stage->penalty_after : scene->stage->penalty;
    g_autofree char *parts = parts_of(scene->evaluation, penalty);
    g_autofree char *total = g_strconcat(" = ", ds_brief(scene->evaluation->cost + penalty).text, NULL);
    double padding = PADDING * theme->scale;
    double room = scene->view.width - 2 * (MAX(scene->covered.left, scene->covered.right) + padding);
    double natural = ds_pen_text(pen, (DsPoint){0}, TEXT_SIZE, theme->ink, DS_TEXT_MEASURE, parts) +
                     ds_pen_text(pen, (DsPoint){0}, TEXT_SIZE, theme->ink, DS_TEXT_MEASURE | DS_TEXT_BOLD, total);
    double width = MIN(natural, room);
    double size = TEXT_SIZE * width / natural;
    double height = PLATE_HEIGHT * theme->scale;
    DsPoint at = {(scene->view.width - width) / 2, top + DS_BILL_HEIGHT * theme->scale / 2};
    ds_pen_rounded(pen, at.x - padding, at.y - height / 2, width + 2 * padding, height, height / 3);
    ds_pen_fill(pen, ds_mix(theme->paper, theme->ink, PLATE_TINT));
    at.x += ds_pen_text(pen, at, size, theme->ink, 0, parts);
    ds_pen_text(pen, at, size, theme->ink, DS_TEXT_BOLD, total);
}
