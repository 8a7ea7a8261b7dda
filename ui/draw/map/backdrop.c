/* Tracing turns a backdrop's shapes into lines on the screen, with no more vertices than the picture can show. */
#include "draw/map/backdrop.h"

#include "draw/map/viewport.h"
#include "draw/pen.h"
#include "io/backdrop/backdrop.h"
#include "model/distance.h"

typedef struct {
    DsPoint pixel;
    bool inked; /* whether the edge that ends here is part of the outline */
} DsTracePoint;

typedef struct {
    const DsViewport *view;
    DsBall in_view;
    double level;
    double least_detail;
    DsPoint origin;    /* the projection's centre, on the screen */
    double rim_radius; /* in pixels: the far side of the globe is this circle around it */
    GArray *points;    /* DsTracePoints */
    GArray *spare;
} DsTracer;

#define TOLERANCE 0.5         /* pixels by which a line may stray */
#define SMALLEST_RING 1.5     /* its radius, in pixels */
#define CROP_MARGIN 4.0       /* pixels */
#define TILE_PIXELS 256.0     /* of a web map */
#define ARC_STEP (G_PI / 90)  /* of bearing */
#define LEAST_INSIDE_OUT 0.05 /* of the rim's area: a sliver may turn the wrong way just by being simplified */

DsBall ds_view_bounds(const DsViewport *view) {
    /* The projection never shortens a distance, so half the diagonal reaches the corners on the globe too. */
    return ds_ball_at(view->geographic, ds_viewport_to_place(view, (DsPoint){view->width / 2, view->height / 2}),
                      (hypot(view->width, view->height) / 2 + CROP_MARGIN) / view->zoom);
}

double ds_view_level(const DsViewport *view, double scale) {
    return view->geographic ? fmax(0, log2(2 * G_PI * DS_EARTH_RADIUS_KM * view->zoom / scale / TILE_PIXELS))
                            : INFINITY;
}

static DsTracer ds_tracer_begin(const DsViewport *view, double scale) {
    return (DsTracer){.view = view,
                      .in_view = ds_view_bounds(view),
                      .level = ds_view_level(view, scale),
                      .least_detail = TOLERANCE / view->zoom,
                      .origin = ds_viewport_to_screen(view, view->origin),
                      .rim_radius = G_PI * DS_EARTH_RADIUS_KM * view->zoom,
                      .points = g_array_new(FALSE, FALSE, sizeof(DsTracePoint)),
                      .spare = g_array_new(FALSE, FALSE, sizeof(DsTracePoint))};
}

static void ds_tracer_clear(DsTracer *tracer) {
    g_array_unref(tracer->points);
    g_array_unref(tracer->spare);
}

static void append(GArray *points, DsPoint pixel, bool inked) {
    g_array_append_vals(points, &(DsTracePoint){pixel, inked}, 1);
}

static DsPoint pixel_at(const GArray *points, guint index) {
    return g_array_index(points, DsTracePoint, index).pixel;
}

static DsPoint around_origin(const DsTracer *tracer, double radius, double angle) {
    return (DsPoint){tracer->origin.x + radius * cos(angle), tracer->origin.y + radius * sin(angle)};
}

/* On the far side of the globe a short edge can span a wide bearing. It must follow the rim, not cut across the map. */
static void bend_toward(DsTracer *tracer, DsPoint pixel, bool inked) {
    DsPoint last = pixel_at(tracer->points, tracer->points->len - 1);
    DsPoint from = {last.x - tracer->origin.x, last.y - tracer->origin.y};
    DsPoint to = {pixel.x - tracer->origin.x, pixel.y - tracer->origin.y};
    double squared_radius = to.x * to.x + to.y * to.y;
    if (4 * squared_radius < tracer->rim_radius * tracer->rim_radius)
        return;
    double turn = atan2(from.x * to.y - from.y * to.x, from.x * to.x + from.y * to.y);
    int steps = (int)ceil(fabs(turn) / ARC_STEP);
    for (int i = 1; i < steps; i++) {
        double share = (double)i / steps;
        double radius = (1 - share) * hypot(from.x, from.y) + share * sqrt(squared_radius);
        append(tracer->points, around_origin(tracer, radius, atan2(from.y, from.x) + share * turn), inked);
    }
}

static void go_to(DsTracer *tracer, DsPoint place, bool inked) {
    DsPoint pixel = ds_viewport_to_screen(tracer->view, place);
    if (tracer->view->geographic && tracer->points->len > 0)
        bend_toward(tracer, pixel, inked);
    append(tracer->points, pixel, inked);
}

/* Fills `points`. False if the shape is out of view, or too small or too minor for this zoom. */
static bool ds_trace_shape(DsTracer *tracer, const DsBackdrop *backdrop, DsShapeKind kind, const DsShape *shape) {
    bool is_ring = ds_shape_is_area(kind);
    if (shape->least_level > tracer->level || !ds_balls_meet(&shape->bounds, &tracer->in_view) ||
        (is_ring && shape->bounds.radius * tracer->view->zoom < SMALLEST_RING))
        return false;
    const DsVertex *vertices = &g_array_index(backdrop->vertices, DsVertex, shape->first_vertex);
    const DsBall *piece = &g_array_index(backdrop->pieces, DsBall, shape->first_piece);
    bool has_seam = is_ring && backdrop->geographic;
    guint previous = 0;
    g_array_set_size(tracer->points, 0);
    go_to(tracer, vertices[0].place, false);
    for (guint first = 0; first + 1 < shape->n_vertices; first += DS_PIECE_EDGES, piece++) {
        guint last = MIN(first + DS_PIECE_EDGES, shape->n_vertices - 1);
        /* A piece that is out of view is replaced by one straight edge, which does not change the visible part of the
         * ring. */
        bool shows = ds_balls_meet(piece, &tracer->in_view);
        for (guint i = shows ? first + 1 : last; i <= last; i++) {
            if (i < last && vertices[i].detail < tracer->least_detail)
                continue;
            bool on_seam = has_seam && ds_is_on_seam(vertices[i].place) && ds_is_on_seam(vertices[previous].place);
            go_to(tracer, vertices[i].place, shows && !on_seam);
            previous = i;
        }
    }
    return true;
}

/* Whether the ring just traced is inside out. That happens to a ring around the antipode of the projection's centre:
 * its area then lies between it and the rim. */
static bool ds_trace_is_inside_out(const DsTracer *tracer, const DsShape *ring) {
    double clockwise_area = 0;
    for (guint i = 1; tracer->view->geographic && i < tracer->points->len; i++) {
        DsPoint from = pixel_at(tracer->points, i - 1);
        DsPoint to = pixel_at(tracer->points, i);
        clockwise_area += (from.x * to.y - from.y * to.x) / 2;
    }
    return (ring->clockwise ? -clockwise_area : clockwise_area) >
           LEAST_INSIDE_OUT * G_PI * tracer->rim_radius * tracer->rim_radius;
}

/* Fills `points` with the rim. */
static void ds_trace_rim(DsTracer *tracer, bool clockwise) {
    int steps = (int)lround(2 * G_PI / ARC_STEP);
    g_array_set_size(tracer->points, 0);
    for (int i = 0; i < steps; i++)
        append(tracer->points, around_origin(tracer, tracer->rim_radius, (clockwise ? i : -i) * ARC_STEP), false);
}

/* Sutherland and Hodgman's step: keeps the side where the product with `outward` is at most `limit`. */
static void crop_side(const GArray *ring, DsPoint outward, double limit, GArray *cropped) {
    g_array_set_size(cropped, 0);
    for (guint i = 0; i < ring->len; i++) {
        DsPoint from = pixel_at(ring, (i > 0 ? i : ring->len) - 1);
        DsPoint to = pixel_at(ring, i);
        double from_beyond = from.x * outward.x + from.y * outward.y - limit;
        double to_beyond = to.x * outward.x + to.y * outward.y - limit;
        if ((from_beyond > 0) != (to_beyond > 0))
            append(cropped, ds_between(from, to, from_beyond / (from_beyond - to_beyond)), false);
        if (to_beyond <= 0)
            append(cropped, to, false);
    }
}

/* Cuts the ring in `points` down to the picture, since Cairo's coordinates overflow far outside it. */
static void ds_trace_crop(DsTracer *tracer) {
    crop_side(tracer->points, (DsPoint){-1, 0}, CROP_MARGIN, tracer->spare);
    crop_side(tracer->spare, (DsPoint){1, 0}, tracer->view->width + CROP_MARGIN, tracer->points);
    crop_side(tracer->points, (DsPoint){0, -1}, CROP_MARGIN, tracer->spare);
    crop_side(tracer->spare, (DsPoint){0, 1}, tracer->view->height + CROP_MARGIN, tracer->points);
}

/* Painting. */

#define CLOSE_LEVEL 10.5  /* about 100 m to a pixel */
#define SHORTEST_EDGE 1.5 /* pixels: a raster leaves out what is much shorter */
#define STROKE_MARGIN 2.0 /* pixels */
#define TOUCHING 0.01     /* pixels */

typedef enum { EARTH, WATER, GREY } Tint;
static const DsColour tints[] = {{0.62, 0.58, 0.45}, {0.25, 0.52, 0.78}, {0.52, 0.5, 0.55}};

/* Each colour is the background with a share of a tint, so that it is equally faint in the dark and light themes. */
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

bool ds_background_is_close(const DsBackground *background) {
    return ds_view_level(&background->view, background->theme.scale) > CLOSE_LEVEL;
}

DsBackground ds_scene_background(const DsScene *scene) {
    DsBackground background = {.view = scene->view, .theme = scene->theme, .rasterise = scene->rasterise};
    DsBall in_view = ds_view_bounds(&scene->view);
    if (scene->backdrop && scene->backdrop->geographic == scene->view.geographic &&
        ds_balls_meet(&scene->backdrop->bounds, &in_view))
        background.own = scene->backdrop;
    /* Close up, the base map's rough coast would run through the user's streets. */
    bool gives_way = background.own && ds_background_is_close(&background);
    if (scene->view.geographic && !scene->hides_base_map && !gives_way)
        background.world = ds_base_map();
    return background;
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

/* Covers the picture. */
static void ds_background_paint(cairo_t *cr, const DsBackground *background) {
    g_autoptr(GArray) outline = g_array_new(FALSE, FALSE, sizeof(DsTracePoint));
    Painter painter = {{cr, &background->theme, NULL},
                       ds_tracer_begin(&background->view, background->theme.scale),
                       outline,
                       background->rasterise};
    cairo_save(cr);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_BEVEL);
    cairo_set_fill_rule(cr, CAIRO_FILL_RULE_WINDING);
    ds_pen_background(&painter.pen);
    if (background->world) {
        add_rim_to_path(&painter, true);
        ds_pen_fill(&painter.pen, sea_colour(&background->theme));
    }
    paint_backdrop(&painter, background->world);
    paint_backdrop(&painter, background->own);
    cairo_restore(cr);
    ds_tracer_clear(&painter.tracer);
}

/* The painted image is cached, because a playing run redraws it in every frame and a drag only shifts it. */

enum { PAN_MARGIN = 160 }; /* pixels painted beyond each side, once the map has been panned */

typedef struct {
    DsBackground background; /* its view is the image's, margins included; it holds a reference to `own` */
    cairo_surface_t *image;
} Cache;

static const cairo_user_data_key_t cache_key;

static void free_cache(void *data) {
    Cache *cache = data;
    if (cache->background.own)
        ds_backdrop_unref((DsBackdrop *)cache->background.own);
    cairo_surface_destroy(cache->image);
    g_free(cache);
}

static bool differs_only_by_a_pan(const DsBackground *a, const DsBackground *b) {
    return a->world == b->world && a->own == b->own && a->theme.dark == b->theme.dark &&
           a->theme.scale == b->theme.scale && a->view.zoom == b->view.zoom && a->view.origin.x == b->view.origin.x &&
           a->view.origin.y == b->view.origin.y;
}

/* Where the image's corner goes in the picture: on a whole pixel, so that it is copied and not resampled. */
static DsPoint corner_in(const Cache *cache, const DsViewport *view) {
    const DsViewport *kept = &cache->background.view;
    return (DsPoint){round((view->width - kept->width) / 2 + (kept->centre.x - view->centre.x) * view->zoom),
                     round((view->height - kept->height) / 2 - (kept->centre.y - view->centre.y) * view->zoom)};
}

static bool covers(const Cache *cache, const DsViewport *view) {
    DsPoint corner = corner_in(cache, view);
    return corner.x <= 0 && corner.y <= 0 && corner.x + cache->background.view.width >= view->width &&
           corner.y + cache->background.view.height >= view->height;
}

static Cache *cache_new(cairo_surface_t *target, const DsBackground *background, int margin) {
    Cache *cache = g_new(Cache, 1);
    cache->background = *background;
    cache->background.own = background->own ? ds_backdrop_ref(background->own) : NULL;
    cache->background.view.width += 2 * margin;
    cache->background.view.height += 2 * margin;
    cache->image = cairo_surface_create_similar(target, CAIRO_CONTENT_COLOR, (int)ceil(cache->background.view.width),
                                                (int)ceil(cache->background.view.height));
    cairo_t *cr = cairo_create(cache->image);
    if (cairo_status(cr) == CAIRO_STATUS_SUCCESS)
        ds_background_paint(cr, &cache->background);
    cairo_destroy(cr);
    return cache;
}

/* A copy would blur under a scale, and would turn a PDF's lines into pixels. */
static bool may_copy_onto(cairo_t *cr) {
    cairo_matrix_t matrix;
    cairo_get_matrix(cr, &matrix);
    return cairo_surface_get_type(cairo_get_target(cr)) == CAIRO_SURFACE_TYPE_IMAGE && matrix.xx == 1 && matrix.yy == 1;
}

void ds_background_paint_cached(cairo_t *cr, const DsBackground *background) {
    if (!may_copy_onto(cr)) {
        ds_background_paint(cr, background);
        return;
    }
    cairo_surface_t *target = cairo_get_target(cr);
    Cache *cache = cairo_surface_get_user_data(target, &cache_key);
    bool pans = cache && differs_only_by_a_pan(&cache->background, background);
    if (!pans || !covers(cache, &background->view)) {
        cache = cache_new(target, background, pans ? PAN_MARGIN : 0);
        if (cairo_surface_set_user_data(target, &cache_key, cache, free_cache) != CAIRO_STATUS_SUCCESS) {
            free_cache(cache);
            return;
        }
    }
    DsPoint corner = corner_in(cache, &background->view);
    cairo_save(cr);
    cairo_set_source_surface(cr, cache->image, corner.x, corner.y);
    cairo_paint(cr);
    cairo_restore(cr);
}
