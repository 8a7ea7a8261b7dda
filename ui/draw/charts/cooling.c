#include "draw/charts/cooling.h"

enum { PLAN_POINTS = 61, HANDLE_RADIUS = 6, HANDLE_REACH = 18 };
#define ROOM_ABOVE_AND_BELOW 5.0 /* a factor in temperature */
#define ROOM_AFTER 1.45          /* a factor in levels */
#define LEAST_FALL 1.1           /* dragging keeps T₀ this many times above Tf */

typedef struct {
    double left, right, top, bottom;
} Frame;

int ds_handle_setting(const DsSettings *settings, DsHandle handle) {
    static const char *const keys[DS_N_HANDLES] = {"t0", "tf", "alpha"};
    return ds_settings_find(settings, keys[handle]);
}

static double value_of(const DsSettings *settings, DsHandle handle) {
    return settings->values[ds_handle_setting(settings, handle)];
}

/* An engine whose curve repeats in each round counts it as one level. */
static double plan(const DsSettings *settings, double *temperatures) {
    int levels = settings->engine->plan(settings, temperatures, PLAN_POINTS);
    return MAX(levels, 1);
}

DsCoolingAxes ds_cooling_axes(const DsSettings *settings) {
    double temperatures[PLAN_POINTS];
    double t0 = value_of(settings, DS_HANDLE_T0);
    double tf = value_of(settings, DS_HANDLE_TF);
    double room = ds_handle_setting(settings, DS_HANDLE_ALPHA) >= 0 ? ROOM_AFTER : 1.15;
    return (DsCoolingAxes){MAX(t0, tf) * ROOM_ABOVE_AND_BELOW, MIN(t0, tf) / ROOM_ABOVE_AND_BELOW,
                           room * plan(settings, temperatures)};
}

static Frame frame_of(const DsCoolingPlot *plot) {
    double scale = plot->theme.scale;
    return (Frame){42 * scale, plot->width - 8 * scale, 4 * scale, plot->height - 16 * scale};
}

static DsPoint point_of(const DsCoolingPlot *plot, double level, double temperature) {
    Frame frame = frame_of(plot);
    double up = log(temperature / plot->axes.coldest) / log(plot->axes.hottest / plot->axes.coldest);
    return (DsPoint){frame.left + MIN(level / plot->axes.levels, 100) * (frame.right - frame.left),
                     frame.bottom - CLAMP(up, -100, 100) * (frame.bottom - frame.top)};
}

DsPoint ds_cooling_handle_point(const DsCoolingPlot *plot, DsHandle handle) {
    double temperatures[PLAN_POINTS];
    double levels = plan(&plot->settings, temperatures);
    if (handle == DS_HANDLE_ALPHA)
        return point_of(plot, levels / 2, temperatures[PLAN_POINTS / 2]);
    return point_of(plot, handle == DS_HANDLE_TF ? MIN(levels, plot->axes.levels) : 0,
                    value_of(&plot->settings, handle));
}

DsHandle ds_cooling_handle_at(const DsCoolingPlot *plot, DsPoint pixel) {
    DsHandle nearest = DS_HANDLE_NONE;
    double reach = HANDLE_REACH * plot->theme.scale;
    for (DsHandle handle = 0; handle < DS_N_HANDLES; handle++) {
        if (ds_handle_setting(&plot->settings, handle) < 0)
            continue;
        DsPoint at = ds_cooling_handle_point(plot, handle);
        double distance = hypot(at.x - pixel.x, at.y - pixel.y);
        nearest = distance < reach ? handle : nearest;
        reach = MIN(reach, distance);
    }
    return nearest;
}

static double with_digits(double value, const char *format) {
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    return g_ascii_strtod(g_ascii_formatd(text, sizeof text, format, value), NULL);
}

double ds_cooling_value_at(const DsCoolingPlot *plot, DsHandle handle, DsPoint pixel) {
    Frame frame = frame_of(plot);
    const DsSetting *setting = &plot->settings.engine->settings[ds_handle_setting(&plot->settings, handle)];
    double up = CLAMP((frame.bottom - pixel.y) / (frame.bottom - frame.top), 0, 1);
    double temperature = plot->axes.coldest * pow(plot->axes.hottest / plot->axes.coldest, up);
    double t0 = value_of(&plot->settings, DS_HANDLE_T0);
    double tf = value_of(&plot->settings, DS_HANDLE_TF);
    double value = with_digits(
        handle == DS_HANDLE_T0 ? MAX(temperature, LEAST_FALL * tf) : MIN(temperature, t0 / LEAST_FALL), "%.2g");
    if (handle == DS_HANDLE_ALPHA) {
        /* The handle is half way along, so the pointer says how many levels the whole fall should take. */
        double levels = MAX(1, 2 * plot->axes.levels * MIN(1, (pixel.x - frame.left) / (frame.right - frame.left)));
        value = with_digits(1 - with_digits(1 - pow(MIN(tf / t0, 1 / LEAST_FALL), 1 / levels), "%.2g"), "%.10g");
    }
    return CLAMP(value, setting->low, setting->high);
}

static void draw_axes(const DsPen *pen, const DsCoolingPlot *plot) {
    const DsTheme *theme = &plot->theme;
    Frame frame = frame_of(plot);
    int first = (int)ceil(log10(plot->axes.coldest));
    int last = (int)floor(log10(plot->axes.hottest));
    for (int power = first; power <= last; power += 1 + (last - first) / 5) {
        double y = round(point_of(plot, 0, pow(10, power)).y);
        g_autofree char *text = power < -3 ? g_strdup_printf("1e%d", power) : g_strdup(ds_compact(pow(10, power)).text);
        ds_pen_box(pen, frame.left, y, frame.right - frame.left, 1, theme->rule);
        ds_pen_text(pen, (DsPoint){frame.left - 9 * theme->scale, y}, 10, theme->muted, DS_TEXT_RIGHT, text);
    }
    double temperatures[PLAN_POINTS];
    int levels = plot->settings.engine->plan(&plot->settings, temperatures, PLAN_POINTS);
    g_autofree char *length = levels > 0 ? g_strdup_printf(_("level %d"), levels) : g_strdup(_("end of a round"));
    DsPoint end = {ds_cooling_handle_point(plot, DS_HANDLE_TF).x, frame.bottom + 9 * theme->scale};
    double half = ds_pen_text(pen, end, 10, theme->muted, DS_TEXT_MEASURE, length) / 2;
    end.x = MIN(end.x, frame.right - half);
    ds_pen_text(pen, end, 10, theme->muted, DS_TEXT_CENTRE, length);
}

static void draw_handle(const DsPen *pen, const DsCoolingPlot *plot, DsHandle handle) {
    static const char *const names[DS_N_HANDLES] = {"T₀ ↕", "Tf ↕", "α ↔"};
    const DsTheme *theme = &plot->theme;
    DsPoint at = ds_cooling_handle_point(plot, handle);
    ds_pen_disc(pen, at, HANDLE_RADIUS, handle == plot->lit ? theme->warm : theme->paper);
    ds_pen_ring(pen, at, HANDLE_RADIUS, theme->warm, 2);
    ds_pen_text(pen,
                (DsPoint){MIN(at.x + 7 * theme->scale, plot->width - 34 * theme->scale),
                          MAX(at.y - 12 * theme->scale, 7 * theme->scale)},
                11, theme->ink, DS_TEXT_BOLD, names[handle]);
}

void ds_draw_cooling(cairo_t *cr, const DsCoolingPlot *plot) {
    const DsTheme *theme = &plot->theme;
    g_auto(DsPen) pen = ds_pen_begin(cr, theme);
    Frame frame = frame_of(plot);
    double temperatures[PLAN_POINTS];
    double levels = plan(&plot->settings, temperatures);
    ds_pen_background(&pen);
    draw_axes(&pen, plot);
    if (plot->temperature > plot->axes.coldest && plot->temperature < plot->axes.hottest) {
        DsPoint now = {frame.right, round(point_of(plot, 0, plot->temperature).y) + 0.5};
        ds_pen_line(&pen, (DsPoint){frame.left, now.y}, now, theme->muted, 1, true);
        ds_pen_text(&pen, (DsPoint){now.x, now.y - 7 * theme->scale}, 10, theme->muted, DS_TEXT_RIGHT, _("now"));
    }
    for (int i = 0; i < PLAN_POINTS; i++) {
        DsPoint point = point_of(plot, levels * i / (PLAN_POINTS - 1), temperatures[i]);
        cairo_line_to(cr, point.x, point.y);
    }
    ds_pen_stroke(&pen, theme->warm, 2.2, false);
    for (DsHandle handle = 0; handle < DS_N_HANDLES; handle++)
        if (ds_handle_setting(&plot->settings, handle) >= 0)
            draw_handle(&pen, plot, handle);
}
