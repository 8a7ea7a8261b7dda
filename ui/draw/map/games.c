/* The board of "Beat the solver". */
#include "draw/map/games.h"

#include "draw/map/layers.h"
#include "draw/map/map.h"
#include "engines/names.h"

enum {
    CHIP_RADIUS = 12,
    SMALL_CHIP_RADIUS = 9,
    ROOMY_SPACING = 100, /* pixels between places, were they spread evenly */
    MOST_CHIPS = 200,
    LONGEST_DEMAND = 4, /* characters */
    DEPOT_HALF = 12,
    MOST_DEPOTS_DESCRIBED = 12,
    TEXT_SIZE = 12,
    NODE_REACH = 20,
    RING_GAP = 4,
};
#define MOST_CROWDED_SHARE 0.3
#define SIDEWAYS_WEIGHT 2 /* a place straight ahead is preferred to a nearer one off to the side */

typedef struct {
    const DsScene *scene;
    const DsSketch *sketch;
    DsPen pen;
    DsPoint *points;
    DsLabeller places;
    double chip_radius;
    bool is_roomy;
} Painter;

static bool is_in_view(const DsScene *scene, DsPoint point) {
    return point.x >= 0 && point.y >= 0 && point.x <= scene->view.width && point.y <= scene->view.height;
}

bool ds_board_has_room(const DsScene *scene) {
    const DsInstance *instance = scene->instance;
    if (instance->n_customers > MOST_CHIPS || instance->n_depots > MOST_DEPOTS_DESCRIBED)
        return false;
    g_autofree DsPoint *points = ds_viewport_nodes(&scene->view, instance);
    int crowded = 0;
    for (int c = instance->n_depots; c < instance->n_nodes; c++) {
        int other = instance->n_depots;
        while (other < c && ds_pixels_between(points[c], points[other]) > 2 * SMALL_CHIP_RADIUS * scene->theme.scale)
            other++;
        crowded += other < c;
        if (strlen(ds_brief(instance->nodes[c].demand).text) > LONGEST_DEMAND)
            return false;
    }
    return crowded <= MOST_CROWDED_SHARE * instance->n_customers;
}

static double radius_of(const Painter *painter, int node) {
    if (!painter->scene->unlabelled)
        return ds_is_depot(painter->scene->instance, node) ? DEPOT_HALF : 5;
    return ds_is_depot(painter->scene->instance, node) ? G_SQRT2 * DEPOT_HALF : painter->chip_radius;
}

/* An unserved customer is hollow. It is also faint and dashed if it does not fit in the route being drawn. */
static void draw_chip(Painter *painter, int customer, const DsColour *colours) {
    const DsPen *pen = &painter->pen;
    const DsSketch *sketch = painter->sketch;
    DsPoint at = painter->points[customer];
    int route = ds_solution_route_of(sketch->routes, customer);
    bool fits = ds_sketch_has_room(sketch, sketch->route, customer);
    DsColour ink = route >= 0 ? pen->theme->paper : fits ? pen->theme->ink : pen->theme->muted;
    DsDigits digits = ds_brief(sketch->instance->nodes[customer].demand);
    ds_pen_disc(pen, at, painter->chip_radius, route >= 0 ? ds_legible(pen->theme, colours[route]) : pen->theme->paper);
    cairo_new_path(pen->cr);
    cairo_arc(pen->cr, at.x, at.y, painter->chip_radius * pen->theme->scale, 0, 2 * G_PI);
    ds_pen_stroke(pen, ink, route < 0 && fits ? 1.8 : 1, route < 0 && !fits);
    ds_pen_text(pen, at, painter->chip_radius * MIN(1.1, 2.7 / (double)strlen(digits.text)), ink,
                DS_TEXT_CENTRE | DS_TEXT_BOLD, digits.text);
}

static void draw_depot(Painter *painter, int depot) {
    const DsScene *scene = painter->scene;
    const DsNode *node = &scene->instance->nodes[depot];
    const DsDepotUse *use = &scene->evaluation->depots[depot];
    double room = isinf(node->capacity) ? scene->symbology->total_demand : node->capacity;
    ds_draw_depot_symbol(&painter->pen, painter->points[depot], DEPOT_HALF,
                         ds_hue(&scene->theme, scene->symbology->hues[depot]), use,
                         room > 0 ? MIN(1, use->load / room) : 0, node->force);
}

static double width_of(const DsPen *pen, const char *text) {
    return ds_pen_text(pen, (DsPoint){0}, TEXT_SIZE, pen->theme->ink, DS_TEXT_BOLD | DS_TEXT_MEASURE, text);
}

/* The label's size does not depend on the load, so it stays in place while routes are drawn. */
static void describe_depot(Painter *painter, int depot) {
    const DsPen *pen = &painter->pen;
    const DsTheme *theme = pen->theme;
    const DsInstance *instance = painter->scene->instance;
    const DsDepotUse *use = &painter->scene->evaluation->depots[depot];
    DsDigits capacity =
        isinf(instance->nodes[depot].capacity) ? (DsDigits){"∞"} : ds_brief(instance->nodes[depot].capacity);
    g_autofree char *terms =
        g_strdup_printf(painter->is_roomy ? _("%s costs %s") : "%s · %s", ds_node_name(instance, depot).text,
                        ds_brief(instance->nodes[depot].opening_cost).text);
    const char *shipping = painter->is_roomy ? _("ships %s of %s") : _("%s of %s");
    g_autofree char *load = g_strdup_printf(shipping, ds_brief(use->load).text, capacity.text);
    g_autofree char *fullest = g_strdup_printf(shipping, capacity.text, capacity.text);
    double line = 1.25 * TEXT_SIZE * theme->scale;
    DsPoint size = {MAX(width_of(pen, terms), 0.9 * width_of(pen, fullest)) + line / 2, 2.2 * line};
    DsPoint anchor = painter->points[depot];
    double reach = (radius_of(painter, depot) + RING_GAP) * theme->scale;
    DsPoint at = ds_labeller_force(&painter->places, anchor, reach, size);
    DsPoint edge = ds_nearest_in_box(anchor, at, size);
    ds_labeller_take(&painter->places, at, size);
    ds_pen_line(pen, anchor, edge, theme->muted, 1, false);
    ds_pen_rounded(pen, at.x - size.x / 2, at.y - size.y / 2, size.x, size.y, line / 3);
    ds_pen_colour(pen, ds_mix(theme->paper, theme->ink, 0.1), 0.5);
    cairo_fill(pen->cr);
    ds_pen_text(pen, (DsPoint){at.x, at.y - line / 2}, TEXT_SIZE, theme->ink,
                DS_TEXT_CENTRE | DS_TEXT_BOLD | DS_TEXT_HALO, terms);
    ds_pen_text(pen, (DsPoint){at.x, at.y + line / 2}, TEXT_SIZE - 1, theme->ink, DS_TEXT_CENTRE | DS_TEXT_HALO, load);
}

static void draw_places(Painter *painter) {
    const DsScene *scene = painter->scene;
    const DsInstance *instance = scene->instance;
    g_autofree DsColour *colours = ds_scene_route_colours(scene, scene->solution);
    for (int node = 0; node < instance->n_nodes; node++) {
        double side = 2 * (ds_is_depot(instance, node) ? DEPOT_HALF : painter->chip_radius) * scene->theme.scale;
        if (is_in_view(scene, painter->points[node]))
            ds_labeller_take(&painter->places, painter->points[node], (DsPoint){side, side});
    }
    for (int d = 0; d < instance->n_depots; d++)
        if (is_in_view(scene, painter->points[d]))
            describe_depot(painter, d);
    for (int node = 0; node < instance->n_nodes; node++) {
        if (!is_in_view(scene, painter->points[node]))
            continue;
        if (ds_is_depot(instance, node))
            draw_depot(painter, node);
        else
            draw_chip(painter, node, colours);
    }
}

static void draw_badge(Painter *painter, int node, DsColour colour, const char *text) {
    if (!is_in_view(painter->scene, painter->points[node]))
        return;
    DsPoint size = ds_pen_badge_size(&painter->pen, TEXT_SIZE, text);
    DsPoint at = ds_labeller_force(&painter->places, painter->points[node],
                                   (radius_of(painter, node) + RING_GAP) * painter->scene->theme.scale, size);
    ds_labeller_take(&painter->places, at, size);
    ds_pen_badge(&painter->pen, at, TEXT_SIZE, colour, text);
}

static void draw_new_edges(Painter *painter, const DsSketch *next) {
    g_autoptr(GArray) edges = ds_solution_edges_not_in(next->instance, next->routes, painter->sketch->routes);
    DsMapPainter map = {.scene = painter->scene, .pen = &painter->pen, .points = painter->points};
    g_autoptr(GArray) path = map.path = g_array_new(FALSE, FALSE, sizeof(DsPoint));
    for (guint i = 0; i < edges->len; i++)
        ds_map_leg(&map, g_array_index(edges, DsEdge, i), 1, (DsStroke){painter->scene->theme.accent, 2, true});
}

static void draw_route_end(Painter *painter) {
    const DsSketch *sketch = painter->sketch;
    int tip = ds_sketch_gap(sketch).from;
    if (tip < 0)
        return;
    ds_pen_ring(&painter->pen, painter->points[tip], radius_of(painter, tip) + RING_GAP, painter->scene->theme.accent,
                3);
    if (sketch->route < 0)
        return;
    g_autofree char *load = g_strdup_printf(
        _("load %s of %s"), ds_brief(ds_route_load(sketch->instance, sketch->routes, sketch->route)).text,
        ds_brief(sketch->instance->vehicle_capacity).text);
    draw_badge(painter, tip, painter->scene->theme.ink, load);
}

static void draw_cursor(Painter *painter, int node) {
    double half = (radius_of(painter, node) + 2 * RING_GAP) * painter->scene->theme.scale;
    DsPoint at = painter->points[node];
    ds_pen_rounded(&painter->pen, at.x - half, at.y - half, 2 * half, 2 * half, half / 3);
    ds_pen_stroke(&painter->pen, painter->scene->theme.ink, 2, false);
}

static void price_click(Painter *painter, int node, const DsSketch *next) {
    double change = next->evaluation->cost - painter->sketch->evaluation->cost;
    g_autofree char *price = g_strconcat(change > 0 ? "+" : "−", ds_brief(fabs(change)).text, NULL);
    if (change != 0)
        draw_badge(painter, node, ds_legible(&painter->scene->theme, painter->scene->theme.accent), price);
}

void ds_draw_board(cairo_t *cr, const DsScene *scene, const DsBoard *board) {
    g_autofree DsPoint *points = ds_viewport_nodes(&scene->view, scene->instance);
    /* After a click the pointer still rests on the node, and a preview of undoing that click would confuse. */
    bool previews = board->pointed >= 0 && board->pointed != ds_sketch_gap(board->sketch).from;
    g_autoptr(DsSketch) next = previews ? ds_sketch_click(board->sketch, board->pointed, NULL) : NULL;
    bool is_roomy = sqrt(scene->view.width * scene->view.height / MAX(1, scene->instance->n_nodes)) >=
                    ROOMY_SPACING * scene->theme.scale;
    Painter painter = {scene,
                       board->sketch,
                       ds_pen_begin(cr, &scene->theme),
                       points,
                       ds_labeller_begin(scene->view.width, scene->view.height, scene->theme.scale),
                       is_roomy ? CHIP_RADIUS : SMALL_CHIP_RADIUS,
                       is_roomy};
    ds_labeller_take(&painter.places, (DsPoint){scene->view.width / 2, 0},
                     (DsPoint){scene->view.width, 2 * ds_scene_heading(scene)});
    if (next)
        draw_new_edges(&painter, next);
    if (scene->unlabelled)
        draw_places(&painter);
    draw_route_end(&painter);
    if (next)
        price_click(&painter, board->pointed, next);
    if (board->cursor >= 0)
        draw_cursor(&painter, board->cursor);
    ds_labeller_clear(&painter.places);
    ds_pen_clear(&painter.pen);
}

int ds_board_hit(const DsScene *scene, DsPoint pixel) {
    g_autofree DsPoint *points = ds_viewport_nodes(&scene->view, scene->instance);
    double nearest = NODE_REACH * scene->theme.scale;
    int hit = -1;
    for (int node = 0; node < scene->instance->n_nodes; node++) {
        double distance = ds_pixels_between(points[node], pixel);
        bool is_preferred = hit >= 0 && distance == nearest && ds_solution_route_of(scene->solution, hit) >= 0;
        hit = distance < nearest || is_preferred ? node : hit;
        nearest = MIN(nearest, distance);
    }
    return hit;
}

int ds_board_neighbour(const DsScene *scene, int from, DsPoint way) {
    g_autofree DsPoint *points = ds_viewport_nodes(&scene->view, scene->instance);
    double nearest = INFINITY;
    int neighbour = from;
    for (int node = 0; node < scene->instance->n_nodes; node++) {
        DsPoint offset = {points[node].x - points[from].x, points[node].y - points[from].y};
        double ahead = offset.x * way.x + offset.y * way.y;
        double effort = ahead + SIDEWAYS_WEIGHT * fabs(offset.x * way.y - offset.y * way.x);
        if (ahead > 0 && effort < nearest) {
            nearest = effort;
            neighbour = node;
        }
    }
    return neighbour;
}

/* The quiz's marks. */

enum { MARK_RADIUS = 11, LETTER_SIZE = 13, MARK_REACH = 26, PLACES_TRIED = 8 };

typedef struct {
    DsPoint anchor;
    DsPoint at; /* aside, if another mark is there */
} Mark;

static bool is_lettered(const DsQuizChoice *choice) {
    return choice->kind == DS_CHOICE_ROUTE || choice->kind == DS_CHOICE_GAP;
}

static DsPoint anchor_of(const DsScene *scene, const DsSolution *routes, const DsQuizChoice *choice) {
    switch (choice->kind) {
    case DS_CHOICE_CUSTOMER: return ds_scene_pixel(scene, choice->node);
    case DS_CHOICE_GAP:
        return ds_between(ds_scene_pixel(scene, choice->gap.from), ds_scene_pixel(scene, choice->gap.to), 0.5);
    case DS_CHOICE_ROUTE:
        return ds_viewport_to_screen(
            &scene->view, ds_route_centroid(scene->instance, routes, ds_solution_route_of(routes, choice->node)));
    default: return (DsPoint){INFINITY, INFINITY};
    }
}

/* Clear of the marks before it, and of the places that the question is about. */
static bool is_clear(const DsScene *scene, const DsStage *asked, const Mark *marks, int index) {
    double radius = MARK_RADIUS * scene->theme.scale;
    for (int i = 0; i < index; i++)
        if (ds_pixels_between(marks[i].at, marks[index].at) < 2.1 * radius)
            return false;
    for (guint i = 0; i < asked->nodes->len; i++)
        if (ds_pixels_between(ds_scene_pixel(scene, g_array_index(asked->nodes, DsNodeTag, i).node), marks[index].at) <
            1.6 * radius)
            return false;
    return true;
}

static Mark *place_marks(const DsScene *scene, const DsQuizQuestion *question) {
    Mark *marks = g_new(Mark, question->choices->len);
    double aside = 2.6 * MARK_RADIUS * scene->theme.scale;
    for (int i = 0; i < (int)question->choices->len; i++) {
        const DsQuizChoice *choice = ds_quiz_choice(question, i);
        DsPoint anchor = anchor_of(scene, question->asked->solution, choice);
        marks[i] = (Mark){anchor, anchor};
        for (int turn = 0; turn < PLACES_TRIED && is_lettered(choice) && !is_clear(scene, question->asked, marks, i);
             turn++) {
            double angle = 2 * G_PI * turn / PLACES_TRIED;
            marks[i].at = (DsPoint){anchor.x + aside * cos(angle), anchor.y + aside * sin(angle)};
        }
    }
    return marks;
}

static void draw_disc(const DsPen *pen, DsPoint at, double radius, DsColour colour, const char *text) {
    ds_pen_disc(pen, at, radius + 1.5, pen->theme->paper);
    ds_pen_disc(pen, at, radius, colour);
    ds_pen_text(pen, at, LETTER_SIZE * radius / MARK_RADIUS, pen->theme->paper, DS_TEXT_CENTRE | DS_TEXT_BOLD, text);
}

static void draw_letter(const DsPen *pen, Mark mark, DsColour colour, char letter, bool lit) {
    if (ds_pixels_between(mark.anchor, mark.at) > 0) {
        ds_pen_line(pen, mark.anchor, mark.at, colour, 1.4, false);
        ds_pen_disc(pen, mark.anchor, 3, colour);
    }
    draw_disc(pen, mark.at, MARK_RADIUS + 2 * lit, colour, (char[]){letter, '\0'});
}

static void draw_mistake(const DsPen *pen, DsPoint at) {
    double offset = MARK_RADIUS * pen->theme->scale;
    ds_pen_ring(pen, at, MARK_RADIUS, pen->theme->danger, 2.5);
    draw_disc(pen, (DsPoint){at.x - offset, at.y + offset}, 0.7 * MARK_RADIUS, pen->theme->danger, "✗");
}

void ds_draw_quiz_marks(cairo_t *cr, const DsScene *scene, const DsQuizQuestion *question, int chosen, int lit) {
    const DsTheme *theme = &scene->theme;
    g_auto(DsPen) pen = ds_pen_begin(cr, theme);
    g_autofree Mark *marks = place_marks(scene, question);
    for (int i = 0; chosen < 0 && i < (int)question->choices->len; i++) {
        const DsQuizChoice *choice = ds_quiz_choice(question, i);
        if (choice->kind == DS_CHOICE_GAP)
            ds_pen_line(&pen, ds_scene_pixel(scene, choice->gap.from), ds_scene_pixel(scene, choice->gap.to),
                        theme->ink, i == lit ? 5 : 2.6, false);
    }
    for (int i = 0; i < (int)question->choices->len; i++) {
        const DsQuizChoice *choice = ds_quiz_choice(question, i);
        /* The revealed stage marks the answer itself. */
        if (chosen >= 0 && i == question->answer)
            continue;
        DsColour colour = i == chosen ? theme->danger : chosen >= 0 ? theme->muted : theme->ink;
        if (is_lettered(choice))
            draw_letter(&pen, marks[i], colour, choice->letter, i == lit);
        if (i == chosen && choice->kind != DS_CHOICE_WORDS)
            draw_mistake(&pen, marks[i].at);
    }
}

static int choice_on_route(const DsScene *scene, const DsQuizQuestion *question, DsPoint pixel) {
    const DsSolution *routes = question->asked->solution;
    DsPick pick = ds_hit(scene, pixel);
    int route = pick.kind == DS_PICK_NONE ? -1 : ds_solution_route_of(routes, pick.node);
    int leg = 0;
    int legs_route = ds_hit_leg(scene, pixel, MARK_REACH * scene->theme.scale / 2, -1, &leg);
    DsEdge edge = legs_route >= 0 ? ds_route_leg(scene->solution, legs_route, leg) : (DsEdge){-1, -1};
    for (int i = 0; i < (int)question->choices->len; i++) {
        const DsQuizChoice *choice = ds_quiz_choice(question, i);
        if (choice->kind == DS_CHOICE_ROUTE && ds_solution_route_of(routes, choice->node) == route)
            return i;
        if (choice->kind == DS_CHOICE_GAP && choice->gap.from == edge.from && choice->gap.to == edge.to)
            return i;
    }
    return -1;
}

int ds_hit_quiz_choice(const DsScene *scene, const DsQuizQuestion *question, DsPoint pixel) {
    g_autofree Mark *marks = place_marks(scene, question);
    double nearest = MARK_REACH * scene->theme.scale;
    int hit = -1;
    for (int i = 0; i < (int)question->choices->len; i++) {
        hit = ds_pixels_between(marks[i].at, pixel) < nearest ? i : hit;
        nearest = MIN(nearest, ds_pixels_between(marks[i].at, pixel));
    }
    /* A click right on a mark chooses it. Otherwise a route under the click wins over a mark that is only near. */
    int on_route = nearest > MARK_RADIUS * scene->theme.scale ? choice_on_route(scene, question, pixel) : -1;
    return on_route >= 0 ? on_route : hit;
}
