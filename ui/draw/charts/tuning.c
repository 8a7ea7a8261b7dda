#include "draw/charts/tuning.h"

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

enum { MOST_DOTS = 400, MOST_TICKS = 25 };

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
