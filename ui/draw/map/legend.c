/* Draws what lies along the top of the map: the title, the legend, the scale bar and the cost breakdown. */
#include "draw/map/layers.h"
#include "draw/map/map.h"
#include "draw/map/marks.h"
#include "io/export/routes.h"
#include "model/wording.h"

/* Returns where it starts. */
static double draw_scale_bar(const DsMapPainter *map, double y) {
    const DsScene *scene = map->scene;
    double scale = scene->theme.scale, length = ds_round_step(90 * scale / scene->view.zoom),
           right = scene->view.width - 12 * scale, left = right - length * scene->view.zoom;
    DsDigits text =
        ds_quantity_text(length, scene->view.geographic ? "km" : ds_unit_symbol(scene->instance, DS_LENGTH));
    cairo_move_to(map->pen->cr, left, y - 3 * scale);
    cairo_line_to(map->pen->cr, left, y + 2 * scale);
    cairo_line_to(map->pen->cr, right, y + 2 * scale);
    cairo_line_to(map->pen->cr, right, y - 3 * scale);
    ds_pen_stroke(map->pen, scene->theme.muted, 1.3, false);
    return left - 6 * scale -
           ds_pen_text(map->pen, (DsPoint){left - 6 * scale, y}, 11, scene->theme.muted, DS_TEXT_RIGHT, text.text);
}

typedef enum {
    ADDED,
    REMOVED,
    OPEN,
    CLOSED,
    OVERLOADED,
    CUSTOMER,
    ROUTE,
    CENTROID,
    MOVED,
    HANDED_OVER,
    LOST,
    N_KEYS
} Key;

static void draw_key(const DsPen *pen, Key key, DsPoint at, bool in_route_colours) {
    const DsTheme *theme = pen->theme;
    DsPoint left = {at.x - 8 * theme->scale, at.y};
    DsPoint right = {at.x + 8 * theme->scale, at.y};
    switch (key) {
    case ADDED: ds_pen_line(pen, left, right, in_route_colours ? theme->muted : theme->ink, 3.6, false); break;
    case REMOVED: ds_pen_line(pen, left, right, in_route_colours ? theme->muted : theme->danger, 2, true); break;
    case ROUTE: ds_pen_line(pen, left, right, theme->muted, 2, false); break;
    case MOVED: ds_pen_ring(pen, at, 5, theme->muted, 1.4); break;
    case HANDED_OVER: ds_pen_ring(pen, at, 5, theme->ink, 1.5); break;
    case LOST: ds_pen_cross(pen, at, 4, theme->danger, 2); break;
    case CUSTOMER: ds_pen_disc(pen, at, 4, theme->muted); break;
    case CENTROID: ds_pen_cross(pen, at, 4, theme->muted, 1.8); break;
    default:
        ds_draw_depot_symbol(pen, at, 5.5, theme->muted,
                             &(DsDepotUse){.open = key != CLOSED, .overloaded = key == OVERLOADED},
                             key == OPEN ? 0.6 : 1, DS_FORCE_NONE);
    }
}

/* The legend has only what can be seen. */
static bool is_wanted(const DsMapPainter *map, Key key) {
    const DsScene *scene = map->scene;
    bool changes = scene->compared || (scene->stage && scene->stage->added);
    bool overloads = false;
    for (int d = 0; key == OVERLOADED && d < scene->instance->n_depots; d++)
        overloads |= map->evaluation->depots[d].overloaded;
    switch (key) {
    case ADDED:
    case REMOVED: return changes;
    case OPEN: return map->evaluation->open_depots > 0;
    case OVERLOADED: return overloads;
    case MOVED: return scene->n_flashes > 0;
    case HANDED_OVER: return scene->marks && scene->marks->change && scene->marks->change->n_handed_over > 0;
    case LOST: return ds_marks_have_lost_places(scene->marks);
    case ROUTE: return !changes && map->solution->n_routes > 0;
    case CENTROID: return ds_scene_has_centroids(scene) && map->solution->n_routes > 0;
    default: return true;
    }
}

static void draw_keys(const DsMapPainter *map, double y, double end) {
    const DsScene *scene = map->scene;
    bool rejected = scene->stage && scene->stage->rejected;
    const char *names[N_KEYS] = {scene->compared ? scene->only_here
                                 : rejected      ? _("would have been added")
                                                 : _("added"),
                                 scene->compared ? scene->only_there
                                 : rejected      ? _("would have been removed")
                                                 : _("removed"),
                                 _("open depot, filled to its load"),
                                 map->evaluation->open_depots > 0 ? _("closed depot") : _("site for a depot"),
                                 _("overloaded"),
                                 _("customer"),
                                 _("route"),
                                 _("centroid"),
                                 _("moved by a perturbation"),
                                 _("changes depot"),
                                 _("only in the other")};
    double scale = scene->theme.scale;
    double x = 18 * scale;
    /* Keys that come and go during a run are last, so that the others do not move. */
    static const Key order[] = {ADDED,    REMOVED, HANDED_OVER, LOST,  OPEN,      CLOSED,
                                CUSTOMER, ROUTE,   CENTROID,    MOVED, OVERLOADED};
    for (size_t i = 0; i < G_N_ELEMENTS(order); i++) {
        DsPoint label = {x + 13 * scale, y};
        if (!is_wanted(map, order[i]))
            continue;
        double width = ds_pen_text(map->pen, label, 11, scene->theme.muted, DS_TEXT_MEASURE, names[order[i]]);
        if (label.x + width > end - 8 * scale)
            continue;
        draw_key(map->pen, order[i], (DsPoint){x, y}, scene->stage && scene->stage->routes->len > 0);
        ds_pen_text(map->pen, label, 11, scene->theme.muted, 0, names[order[i]]);
        x = label.x + width + 20 * scale;
    }
}

static void draw_title(const DsMapPainter *map) {
    const DsScene *scene = map->scene;
    const DsEvaluation *evaluation = map->evaluation;
    double scale = scene->theme.scale;
    DsPoint right = {scene->view.width - 12 * scale, 0.6 * DS_TITLE_HEIGHT * scale};
    g_autofree char *figures =
        map->solution->n_routes == 0
            ? g_strdup_printf(_("Customers: %d · Depots: %d"), scene->instance->n_customers, scene->instance->n_depots)
            : g_strdup_printf(evaluation->feasible ? _("Cost %s · Open depots: %d · Routes: %d")
                                                   : _("Cost %s, not feasible · Open depots: %d · Routes: %d"),
                              ds_per_period(scene->instance, ds_cost_text(scene->instance, evaluation->cost)).text,
                              evaluation->open_depots, evaluation->routes);
    int count = ds_count_assumptions(scene->instance);
    g_autofree char *assumptions = count > 0 ? g_strdup_printf(_("Assumptions: %d"), count) : NULL;
    g_autofree char *line = g_strjoin(" · ", figures, assumptions, NULL);
    double taken = ds_pen_text(map->pen, right, 13, scene->theme.ink, DS_TEXT_RIGHT, line);
    ds_pen_text_within(map->pen, (DsPoint){12 * scale, right.y}, scene->view.width - taken - 36 * scale, 16,
                       scene->theme.ink, DS_TEXT_BOLD, scene->instance->name ? scene->instance->name : _("Untitled"));
}

void ds_map_draw_legend(const DsMapPainter *map) {
    const DsScene *scene = map->scene;
    const DsInstance *instance = scene->instance;
    double scale = scene->theme.scale;
    double top = scene->layers & DS_LAYER_TITLE ? DS_TITLE_HEIGHT * scale : 0;
    double y = top + 0.55 * DS_LEGEND_HEIGHT * scale;
    double end = scene->view.width - 12 * scale;
    bool has_line = scene->layers & DS_LAYER_LEGEND || instance->laid_out;
    ds_pen_colour(map->pen, scene->theme.paper, 0.88);
    cairo_rectangle(map->pen->cr, 0, 0, scene->view.width, round(top + has_line * DS_LEGEND_HEIGHT * scale));
    cairo_fill(map->pen->cr);
    if (scene->layers & DS_LAYER_TITLE)
        draw_title(map);
    if (instance->laid_out)
        end -= ds_pen_text(map->pen, (DsPoint){end, y}, 11, scene->theme.warm, DS_TEXT_RIGHT | DS_TEXT_BOLD,
                           _("Not a real map: positions are estimated from the distances"));
    if (!(scene->layers & DS_LAYER_LEGEND))
        return;
    draw_keys(map, y, instance->matrix ? end : draw_scale_bar(map, y));
}

enum { TEXT_SIZE = 12, PLATE_HEIGHT = 22, PADDING = 10 };
#define PLATE_TINT 0.07

static char *parts_of(const DsInstance *instance, const DsEvaluation *evaluation, double penalty) {
    GString *text = g_string_new(NULL);
    g_string_printf(text, _("opening %s + trips %s + driving %s"), ds_cost_text(instance, evaluation->opening).text,
                    ds_cost_text(instance, evaluation->vehicles).text,
                    ds_cost_text(instance, evaluation->distance).text);
    if (penalty > 0)
        g_string_append_printf(text, _(" + penalty %s"), ds_cost_text(instance, penalty).text);
    return g_string_free(text, FALSE);
}

void ds_draw_breakdown(const DsPen *pen, const DsScene *scene, double top) {
    const DsTheme *theme = pen->theme;
    double penalty = scene->stage->after ? scene->stage->penalty_after : scene->stage->penalty;
    g_autofree char *parts = parts_of(scene->instance, scene->evaluation, penalty);
    g_autofree char *total =
        g_strconcat(" = ", ds_cost_text(scene->instance, scene->evaluation->cost + penalty).text, NULL);
    double padding = PADDING * theme->scale;
    double room = scene->view.width - 2 * (MAX(scene->covered.left, scene->covered.right) + padding);
    double natural = ds_pen_text(pen, (DsPoint){0}, TEXT_SIZE, theme->ink, DS_TEXT_MEASURE, parts) +
                     ds_pen_text(pen, (DsPoint){0}, TEXT_SIZE, theme->ink, DS_TEXT_MEASURE | DS_TEXT_BOLD, total);
    double width = MIN(natural, room);
    double size = TEXT_SIZE * width / natural;
    double height = PLATE_HEIGHT * theme->scale;
    DsPoint at = {(scene->view.width - width) / 2, top + DS_BREAKDOWN_HEIGHT * theme->scale / 2};
    ds_pen_rounded(pen, at.x - padding, at.y - height / 2, width + 2 * padding, height, height / 3);
    ds_pen_fill(pen, ds_mix(theme->paper, theme->ink, PLATE_TINT));
    at.x += ds_pen_text(pen, at, size, theme->ink, 0, parts);
    ds_pen_text(pen, at, size, theme->ink, DS_TEXT_BOLD, total);
}
