#include "draw/backdrop/paint.h"

#include "draw/backdrop/trace.h"
#include "draw/raster.h"
#include "io/backdrop/backdrop.h"

#define CLOSE_LEVEL 10.5  /* about 100 m to a pixel */
#define SHORTEST_EDGE 1.5 /* pixels: a raster leaves out what is much shorter */
#define STROKE_MARGIN 2.0 /* pixels */
#define TOUCHING 0.01     /* pixels */

typedef enum { EARTH, WATER, GREY } Tint;
static const DsColour tints[] = {{0.62, 0.58, 0.45}, {0.25, 0.52, 0.78}, {0.52, 0.5, 0.55}};

/* Each colour is the paper with a share of a tint, so that it is as quiet on a dark map as on a light one. */
typedef struct {
    Tint tint;
    double fill, outline; /* shares; 0 for none */
    double width;
} Style;

#define SEA_SHARE 0.13

static const Style styles[DS_N_SHAPE_KINDS] = {
    [DS_SHAPE_LAND] = {WATER, 0, 0.36, 0.8},     [DS_SHAPE_AREA] = {EARTH, 0.13, 0.42, 0.8},
    [DS_SHAPE_WATER] = {WATER, 0.16, 0.36, 0.8}, [DS_SHAPE_RIVER] = {WATER, 0, 0.27, 0.8},
    [DS_SHAPE_LINE] = {GREY, 0, 0.32, 0.9},      [DS_SHAPE_PROVINCE] = {GREY, 0, 0.22, 0.7},
    [DS_SHAPE_BORDER] = {GREY, 0, 0.45, 1},
};

static DsColour fill_colour(const DsTheme *theme, DsShapeKind kind) {
    if (kind == DS_SHAPE_LAND)
        return ds_mix(theme->paper, tints[EARTH], theme->dark ? 0.12 : 0.045);
    return ds_mix(theme->paper, tints[styles[kind].tint], styles[kind].fill);
}

/* The sea is darker than the land in both themes. */
static DsColour sea_colour(const DsTheme *theme) {
    DsColour base = theme->dark ? ds_mix(theme->paper, (DsColour){0, 0, 0}, 0.6) : theme->paper;
    return ds_mix(base, tints[WATER], SEA_SHARE);
}

bool ds_ground_is_close(const DsGround *ground) {
    return ds_view_level(&ground->view, ground->theme.scale) > CLOSE_LEVEL;
}

DsGround ds_scene_ground(const DsScene *scene) {
    DsGround ground = {.view = scene->view, .theme = scene->theme, .rasterise = scene->rasterise};
    DsBall in_view = ds_view_bounds(&scene->view);
    if (scene->backdrop && scene->backdrop->geographic == scene->view.geographic &&
        ds_balls_meet(&scene->backdrop->bounds, &in_view))
        ground.own = scene->backdrop;
    /* Its coast would run through the user's streets. */
    bool gives_way = ground.own && ds_ground_is_close(&ground);
    if (scene->view.geographic && !scene->hides_base_map && !gives_way)
        ground.world = ds_base_map();
    return ground;
}

typedef struct {
    DsPen pen;
    DsTracer tracer;
    GArray *outline; /* DsTracePoints of all shapes of one kind */
    bool rasterise;
} Painter;

static void add_ring_to_path(Painter *painter) {
    ds_trace_crop(&painter->tracer);
    const GArray *points = painter->tracer.points;
    cairo_new_sub_path(painter->pen.cr);
    for (guint i = 0; i < points->len; i++) {
        DsPoint pixel = g_array_index(points, DsTracePoint, i).pixel;
        cairo_line_to(painter->pen.cr, pixel.x, pixel.y);
    }
}

static void add_rim_to_path(Painter *painter, bool clockwise) {
    ds_trace_rim(&painter->tracer, clockwise);
    add_ring_to_path(painter);
}

static void stroke_outline(const Painter *painter, DsColour colour, double width) {
    cairo_t *cr = painter->pen.cr;
    const DsViewport *view = painter->tracer.view;
    const DsTracePoint *points = (const DsTracePoint *)(void *)painter->outline->data;
    DsPoint path_end = {NAN, NAN};
    for (guint i = 1; i < painter->outline->len; i++) {
        DsPoint from = points[i - 1].pixel;
        DsPoint to = points[i].pixel;
        if (!points[i].inked || !ds_clip_segment(&from, &to, view->width, view->height, STROKE_MARGIN))
            continue;
        if (!(fabs(from.x - path_end.x) + fabs(from.y - path_end.y) < TOUCHING))
            cairo_move_to(cr, from.x, from.y);
        cairo_line_to(cr, to.x, to.y);
        path_end = to;
    }
    ds_pen_stroke(&painter->pen, colour, width, false);
}

static void rasterise_outline(const Painter *painter, DsColour colour, double width) {
    const DsTracePoint *points = (const DsTracePoint *)(void *)painter->outline->data;
    DsRaster raster = ds_raster_begin(cairo_get_target(painter->pen.cr));
    DsPoint from = {0, 0};
    for (guint i = 0; i < painter->outline->len; i++) {
        DsPoint to = points[i].pixel;
        bool goes_on = i + 1 < painter->outline->len && points[i + 1].inked;
        if (points[i].inked && goes_on && fabs(to.x - from.x) + fabs(to.y - from.y) < SHORTEST_EDGE)
            continue;
        if (points[i].inked)
            ds_raster_line(&raster, from, to, width * painter->pen.theme->scale, colour);
        from = to;
    }
    ds_raster_end(&raster);
}

static void paint_kind(Painter *painter, const DsBackdrop *backdrop, DsShapeKind kind) {
    DsTracer *tracer = &painter->tracer;
    const DsTheme *theme = painter->pen.theme;
    g_array_set_size(painter->outline, 0);
    for (guint i = 0; i < backdrop->shapes[kind]->len; i++) {
        const DsShape *shape = &g_array_index(backdrop->shapes[kind], DsShape, i);
        if (!ds_trace_shape(tracer, backdrop, kind, shape))
            continue;
        g_array_append_vals(painter->outline, tracer->points->data, tracer->points->len);
        if (!ds_shape_is_area(kind))
            continue;
        bool inside_out = ds_trace_is_inside_out(tracer, shape);
        add_ring_to_path(painter);
        if (inside_out)
            add_rim_to_path(painter, shape->clockwise);
    }
    ds_pen_fill(&painter->pen, fill_colour(theme, kind));
    DsColour colour = ds_mix(theme->paper, tints[styles[kind].tint], styles[kind].outline);
    if (painter->rasterise)
        rasterise_outline(painter, colour, styles[kind].width);
    else
        stroke_outline(painter, colour, styles[kind].width);
}

static void paint_backdrop(Painter *painter, const DsBackdrop *backdrop) {
    for (DsShapeKind kind = 0; backdrop && kind < DS_N_SHAPE_KINDS; kind++)
        paint_kind(painter, backdrop, kind);
}

void ds_ground_paint(cairo_t *cr, const DsGround *ground) {
    g_autoptr(GArray) outline = g_array_new(FALSE, FALSE, sizeof(DsTracePoint));
    Painter painter = {
        {cr, &ground->theme, NULL}, ds_tracer_begin(&ground->view, ground->theme.scale), outline, ground->rasterise};
    cairo_save(cr);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_BEVEL);
    cairo_set_fill_rule(cr, CAIRO_FILL_RULE_WINDING);
    ds_pen_background(&painter.pen);
    if (ground->world) {
        add_rim_to_path(&painter, true);
        ds_pen_fill(&painter.pen, sea_colour(&ground->theme));
    }
    paint_backdrop(&painter, ground->world);
    paint_backdrop(&painter, ground->own);
    cairo_restore(cr);
    ds_tracer_clear(&painter.tracer);
}
