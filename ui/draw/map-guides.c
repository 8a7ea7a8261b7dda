/* What helps to read the map: labels, the graticule, the legend and the scale bar. */
#include "draw/map-parts.h"
#include "model/distance.h"

enum { MOST_LABELS = 250, LONGEST_LABEL = 24, GRATICULE_PIECES = 24 };

/* A label that would cover an earlier one is left out; zooming in brings it back. */
void ds_map_draw_labels(const DsMapPainter *map) {
    const DsInstance *instance = map->scene->instance;
    double scale = map->scene->theme.scale;
    struct {
        double left, right, y;
    } placed[MOST_LABELS];
    int count = 0;
    for (int c = instance->n_depots; c < instance->n_nodes && count < MOST_LABELS; c++) {
        DsPoint at = {map->points[c].x + (4 + 4 * map->size) * scale, map->points[c].y - 7 * scale};
        if (!ds_map_shows(map, at))
            continue;
        const char *name = instance->nodes[c].name;
        glong letters = name ? MIN(LONGEST_LABEL, g_utf8_strlen(name, -1)) : 4;
        double right = at.x + 6.5 * scale * (double)letters;
        bool covers = false;
        for (int i = 0; i < count && !covers; i++)
            covers = at.x < placed[i].right && right > placed[i].left && fabs(at.y - placed[i].y) < 12 * scale;
        if (covers)
            continue;
        g_autofree char *text =
            name ? g_utf8_substring(name, 0, letters) : g_strdup_printf("%d", instance->nodes[c].id);
        placed[count].left = at.x;
        placed[count].right = at.x + ds_pen_text(map->pen, at, 11, map->scene->theme.ink, DS_TEXT_HALO, text);
        placed[count++].y = at.y;
    }
}

static void draw_grid_line(const DsMapPainter *map, DsPoint from, DsPoint to) {
    const DsViewport *view = &map->scene->view;
    for (int i = 0; i < GRATICULE_PIECES; i++) {
        DsPoint a = ds_viewport_to_screen(view, ds_between(from, to, (double)i / GRATICULE_PIECES)),
                b = ds_viewport_to_screen(view, ds_between(from, to, (i + 1.0) / GRATICULE_PIECES));
        /* Near the antipode a short piece is flung around the rim. */
        if (hypot(a.x - b.x, a.y - b.y) < 2500 * view->zoom)
            ds_map_segment(map, a, b, map->scene->theme.rule, 0.8, false);
    }
}

void ds_map_draw_graticule(const DsMapPainter *map) {
    const DsViewport *view = &map->scene->view;
    DsPoint middle = ds_viewport_to_place(view, (DsPoint){view->width / 2, view->height / 2});
    double degrees = MAX(view->width, view->height) / view->zoom / (DS_EARTH_RADIUS_KM * G_PI / 180),
           step = degrees > 150 ? 30 : ds_round_step(degrees / 5);
    double lon = step * round(middle.x / step), lat = step * round(middle.y / step);
    int lines = (int)MIN(ceil(0.7 * degrees / step / MAX(0.3, cos(middle.y * G_PI / 180))), 180 / step);
    double reach = lines * step;
    for (int i = -lines; i <= lines; i++) {
        draw_grid_line(map, (DsPoint){lon + i * step, MAX(lat - reach, -90)},
                       (DsPoint){lon + i * step, MIN(lat + reach, 90)});
        if (fabs(lat + i * step) < 90)
            draw_grid_line(map, (DsPoint){lon - reach, lat + i * step}, (DsPoint){lon + reach, lat + i * step});
    }
}

/* Returns where it starts. */
static double draw_scale_bar(const DsMapPainter *map, double y) {
    const DsScene *scene = map->scene;
    double scale = scene->theme.scale, length = ds_round_step(90 * scale / scene->view.zoom),
           right = scene->view.width - 12 * scale, left = right - length * scene->view.zoom;
    g_autofree char *text = g_strconcat(ds_brief(length).text, scene->view.geographic ? " km" : "", NULL);
    cairo_move_to(map->pen->cr, left, y - 3 * scale);
    cairo_line_to(map->pen->cr, left, y + 2 * scale);
    cairo_line_to(map->pen->cr, right, y + 2 * scale);
    cairo_line_to(map->pen->cr, right, y - 3 * scale);
    ds_pen_stroke(map->pen, scene->theme.muted, 1.3, false);
    return left - 6 * scale -
           ds_pen_text(map->pen, (DsPoint){left - 6 * scale, y}, 11, scene->theme.muted, DS_TEXT_RIGHT, text);
}

typedef enum { ADDED, REMOVED, OPEN, CLOSED, OVERLOADED, CUSTOMER, CENTROID, N_KEYS } Key;

static void draw_key(const DsPen *pen, Key key, DsPoint at) {
    const DsTheme *theme = pen->theme;
    DsPoint left = {at.x - 8 * theme->scale, at.y}, right = {at.x + 8 * theme->scale, at.y};
    if (key <= REMOVED)
        ds_pen_line(pen, left, right, key == ADDED ? theme->ink : theme->danger, 3, key == REMOVED);
    else if (key == CUSTOMER)
        ds_pen_disc(pen, at, 4, theme->muted);
    else if (key == CENTROID)
        ds_pen_cross(pen, at, 4, theme->muted, 1.8);
    else
        ds_draw_depot_symbol(pen, at, 5.5, theme->muted,
                             &(DsDepotUse){.open = key != CLOSED, .overloaded = key == OVERLOADED},
                             key == OPEN ? 0.6 : 1, DS_FORCE_NONE);
}

void ds_map_draw_legend(const DsMapPainter *map) {
    const DsScene *scene = map->scene;
    if (!(scene->layers & DS_LAYER_LEGEND))
        return;
    double scale = scene->theme.scale, y = scene->view.height - 12 * scale, x = 16 * scale;
    ds_pen_colour(map->pen, scene->theme.paper, 0.85);
    cairo_rectangle(map->pen->cr, 0, y - 12 * scale, scene->view.width, 24 * scale);
    cairo_fill(map->pen->cr);
    double end = scene->instance->matrix ? scene->view.width : draw_scale_bar(map, y);
    const char *names[N_KEYS] = {scene->compared ? _("only in this one") : _("added"),
                                 scene->compared ? _("only in the other") : _("removed"),
                                 _("open depot, load"),
                                 _("closed"),
                                 _("overloaded"),
                                 _("customer"),
                                 _("centroid")};
    for (Key key = scene->compared || (scene->stage && scene->stage->added) ? ADDED : OPEN; key < N_KEYS; key++) {
        DsPoint label = {x + 13 * scale, y};
        if (label.x + ds_pen_text(map->pen, label, 11, scene->theme.muted, DS_TEXT_MEASURE, names[key]) >
            end - 8 * scale)
            break;
        draw_key(map->pen, key, (DsPoint){x, y});
        x = label.x + ds_pen_text(map->pen, label, 11, scene->theme.muted, 0, names[key]) + 20 * scale;
    }
}
