#include "draw/charts/plots.h"

enum { MOST_DOTS = 400, MOST_TICKS = 25 };

typedef struct {
    double left, right, top, bottom;
} Frame;

/* The labels are for the top and bottom of the upright axis, and the left and right of the other. */
static Frame draw_frame(const DsPen *pen, double width, double height, const char *title, const char *const *labels) {
    const DsTheme *theme = pen->theme;
    double scale = theme->scale;
    Frame frame = {48 * scale, width - 10 * scale, 22 * scale, height - 18 * scale};
    ds_pen_text(pen, (DsPoint){6 * scale, 10 * scale}, 11, theme->ink, 0, title);
    ds_pen_box(pen, frame.left, frame.top, 1, frame.bottom - frame.top, theme->rule);
    ds_pen_box(pen, frame.left, frame.bottom, frame.right - frame.left, 1, theme->rule);
    ds_pen_text(pen, (DsPoint){frame.left - 5 * scale, frame.top + 4 * scale}, 10, theme->muted, DS_TEXT_RIGHT,
                labels[0]);
    ds_pen_text(pen, (DsPoint){frame.left - 5 * scale, frame.bottom - 3 * scale}, 10, theme->muted, DS_TEXT_RIGHT,
                labels[1]);
    ds_pen_text(pen, (DsPoint){frame.left, frame.bottom + 10 * scale}, 10, theme->muted, 0, labels[2]);
    ds_pen_text(pen, (DsPoint){frame.right, frame.bottom + 10 * scale}, 10, theme->muted, DS_TEXT_RIGHT, labels[3]);
    return frame;
}

static DsPoint inside(Frame frame, double across, double up) {
    return (DsPoint){frame.left + across * (frame.right - frame.left), frame.bottom - up * (frame.bottom - frame.top)};
}

void ds_draw_acceptance(cairo_t *cr, const DsTheme *theme, double width, double height, const DsCurve *curve) {
    g_auto(DsPen) pen = ds_pen_begin(cr, theme);
    double hot = 0, cold = INFINITY, highest = 0.001;
    int levels = 0;
    for (int i = 0; i < curve->count; i++) {
        if (isnan(curve->marks[i].worse_accepted))
            continue;
        hot = fmax(hot, curve->marks[i].temperature);
        cold = fmin(cold, curve->marks[i].temperature);
        highest = fmax(highest, curve->marks[i].worse_accepted);
        levels++;
    }
    g_autofree char *top = g_strconcat(ds_compact(100 * highest).text, "%", NULL),
                    *left = g_strconcat("T ", ds_compact(hot).text, NULL),
                    *right = g_strconcat("T ", ds_compact(levels ? cold : 0).text, NULL);
    ds_pen_background(&pen);
    Frame frame = draw_frame(&pen, width, height, _("Worse moves accepted, by temperature"),
                             (const char *[]){levels ? top : "", "0", levels ? left : "", levels ? right : ""});
    if (levels == 0)
        ds_pen_text(&pen, inside(frame, 0.5, 0.5), 11, theme->muted, DS_TEXT_CENTRE,
                    _("A dot appears after each level"));
    for (int i = 0, level = 0; i < curve->count; i++) {
        const DsMark *mark = &curve->marks[i];
        if (!isnan(mark->worse_accepted) && level++ % (1 + levels / MOST_DOTS) == 0)
            ds_pen_disc(&pen,
                        inside(frame, hot > cold && cold > 0 ? log(hot / mark->temperature) / log(hot / cold) : 0,
                               mark->worse_accepted / highest),
                        1.7, theme->accent);
    }
}

void ds_draw_stale_gauge(cairo_t *cr, const DsTheme *theme, double width, double height, const DsSettings *settings,
                         int stale_levels) {
    g_auto(DsPen) pen = ds_pen_begin(cr, theme);
    double period = ds_settings_get(settings, "diversify-period");
    double threshold = ds_settings_get(settings, "perturb-threshold");
    double most = 1.25 * (threshold + 1);
    double scale = theme->scale;
    double left = 6 * scale;
    double span = width - 2 * left;
    double top = round(height / 2 - 4 * scale);
    ds_pen_background(&pen);
    ds_pen_box(&pen, left, top, span, 8 * scale, ds_mix(theme->rule, theme->muted, 0.2));
    ds_pen_box(&pen, left, top, span * MIN(1, stale_levels / most), 8 * scale,
               stale_levels > threshold ? ds_hue(theme, 5) : theme->accent);
    for (int i = 1; i * period <= threshold && threshold / period <= MOST_TICKS; i++)
        ds_pen_polygon(&pen, (DsPoint){left + span * i * period / most, top + 11 * scale}, 4.5, 3, -G_PI_2,
                       ds_hue(theme, 2));
    ds_pen_polygon(&pen, (DsPoint){left + span * (threshold + 1) / most, top - 2 * scale}, 5, 4, 0, ds_hue(theme, 5));
}
