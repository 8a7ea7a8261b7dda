#include "draw/map/marks.h"

#include "draw/map/layers.h"

enum {
    NAME_SIZE = 10,
    NOTE_SIZE = 11,
    LINE_HEIGHT = 14,
    PADDING = 4,
    MOST_AVOIDED = 2000, /* with more customers than this, the search for a place does not look at the routes */
    FEW_CUSTOMERS = 60,  /* up to this many, the map has room for the prices of closed depots too */
    MOST_FORCED = 24,    /* with more notes in view than this, those that would cover a route are left out */
    MOST_TRIED = 100,
    DISTANCES_TRIED = 6,
    MOST_RINGS = 3000
};

int ds_marks_depot_at(const DsMapMarks *marks, DsPoint pixel) {
    for (int d = 0; marks && d < marks->n_depots; d++) {
        DsTagBox box = marks->boxes[d];
        if (fabs(pixel.x - box.centre.x) < box.size.x / 2 && fabs(pixel.y - box.centre.y) < box.size.y / 2)
            return d;
    }
    return -1;
}

bool ds_marks_have_lost_places(const DsMapMarks *marks) {
    for (int i = 0; marks && marks->change && i < marks->change->before->instance->n_nodes; i++)
        if (marks->change->later[i] < 0)
            return true;
    return false;
}

static void ring_handed_over(const DsMapPainter *map, const DsPlanChange *change) {
    int rings = 0;
    for (guint h = 0; h < change->handovers->len; h++) {
        const GArray *customers = g_array_index(change->handovers, DsHandover, h).customers;
        for (guint i = 0; i < customers->len; i++) {
            int customer = g_array_index(customers, int, i);
            if (ds_map_shows(map, map->points[customer]) && rings++ < MOST_RINGS)
                ds_pen_ring(map->pen, map->points[customer], ds_map_radius(map, customer) + MAX(1, 3 * map->size),
                            map->scene->theme.ink, MAX(0.7, 1.5 * map->size));
        }
    }
}

static void cross_lost_places(const DsMapPainter *map, const DsPlanChange *change) {
    const DsInstance *before = change->before->instance;
    for (int i = 0; i < before->n_nodes; i++) {
        if (change->later[i] >= 0)
            continue;
        DsPoint at = ds_viewport_node(&map->scene->view, before, i);
        if (ds_map_shows(map, at))
            ds_pen_cross(map->pen, at, ds_is_depot(before, i) ? 7 : MAX(2, 4 * map->size), map->scene->theme.danger, 2);
    }
}

typedef struct {
    DsName name;
    const char *note;
    double name_width, note_width;
    bool is_inline;
    DsPoint size;
} Tag;

static Tag measure_tag(const DsMapPainter *map, int depot) {
    const DsTheme *theme = &map->scene->theme;
    Tag tag = {ds_node_name(map->scene->instance, depot), map->scene->marks->notes[depot]};
    tag.name_width = ds_pen_text(map->pen, (DsPoint){0}, NAME_SIZE, theme->ink, DS_TEXT_MEASURE, tag.name.text);
    tag.note_width =
        ds_pen_text(map->pen, (DsPoint){0}, NOTE_SIZE, theme->ink, DS_TEXT_MEASURE | DS_TEXT_BOLD, tag.note);
    tag.is_inline = !map->scene->instance->nodes[depot].name;
    double padding = PADDING * theme->scale;
    double width = tag.is_inline ? tag.name_width + padding + tag.note_width : MAX(tag.name_width, tag.note_width);
    tag.size = (DsPoint){width + 2 * padding, (tag.is_inline ? 1 : 2) * LINE_HEIGHT * theme->scale + padding};
    return tag;
}

/* An open depot's tag is dark and a closed one's is pale, to match the filled and hollow symbols. */
static void draw_tag(const DsPen *pen, const Tag *tag, DsPoint at, bool open) {
    const DsTheme *theme = pen->theme;
    DsColour ink = open ? theme->paper : theme->ink;
    DsPoint corner = {round(at.x - tag->size.x / 2) + 0.5, round(at.y - tag->size.y / 2) + 0.5};
    double padding = PADDING * theme->scale;
    double rise = tag->is_inline ? 0 : LINE_HEIGHT * theme->scale / 2;
    ds_pen_rounded(pen, corner.x, corner.y, round(tag->size.x), round(tag->size.y), padding);
    ds_pen_colour(pen, open ? theme->ink : theme->paper, 0.92);
    cairo_fill_preserve(pen->cr);
    ds_pen_stroke(pen, open ? theme->ink : theme->muted, 1, false);
    ds_pen_text(pen, (DsPoint){corner.x + padding, at.y - rise}, NAME_SIZE, ink, 0, tag->name.text);
    ds_pen_text(pen, (DsPoint){corner.x + padding + (tag->is_inline ? tag->name_width + padding : 0), at.y + rise},
                NOTE_SIZE, ink, DS_TEXT_BOLD, tag->note);
}

/* How many legs of the routes a tag would cover. */
static int count_covered_legs(const DsMapPainter *map, DsPoint centre, DsPoint size) {
    const DsSolution *solution = map->solution;
    DsPoint corner = {centre.x - size.x / 2, centre.y - size.y / 2};
    int count = 0;
    for (int r = 0; r < solution->n_routes; r++)
        for (int leg = 0; leg <= solution->routes[r].count; leg++) {
            DsEdge edge = ds_route_leg(solution, r, leg);
            DsPoint from = {map->points[edge.from].x - corner.x, map->points[edge.from].y - corner.y};
            DsPoint to = {map->points[edge.to].x - corner.x, map->points[edge.to].y - corner.y};
            count += ds_clip_segment(&from, &to, size.x, size.y, 0);
        }
    return count;
}

/* Tries ever further from the depot, for the place that covers the fewest legs. Returns how many it covers, or G_MAXINT
 * if there is no place clear of the other labels. */
static int find_clearest(const DsMapPainter *map, const DsLabeller *places, int depot, DsPoint size, DsPoint *best) {
    DsPoint anchor = map->points[depot];
    double reach = ds_map_ring_radius(map, depot) * map->scene->theme.scale;
    int tries = map->scene->instance->n_customers <= MOST_AVOIDED ? DISTANCES_TRIED : 1;
    int fewest = G_MAXINT;
    *best = ds_labeller_force(places, anchor, reach, size);
    for (int i = 0; i < tries && fewest > 0; i++) {
        double radius = reach + i * 1.5 * LINE_HEIGHT * map->scene->theme.scale;
        DsPoint at;
        if (!ds_labeller_find_over_dots(places, anchor, radius, size, &at))
            continue;
        at = ds_labeller_force(places, anchor, radius, size);
        int covered = count_covered_legs(map, at, size);
        if (covered < fewest) {
            fewest = covered;
            *best = at;
        }
    }
    return fewest;
}

/* A tag that is not forced is left out rather than laid over a route. The what-if table has every price. */
static bool place_tag(const DsMapPainter *map, DsLabeller *places, int depot, bool is_forced) {
    Tag tag = measure_tag(map, depot);
    DsPoint anchor = map->points[depot];
    DsPoint at;
    if (find_clearest(map, places, depot, tag.size, &at) > 0 && !is_forced)
        return false;
    DsPoint edge = ds_nearest_in_box(anchor, at, tag.size);
    double rim = ds_map_radius(map, depot) * map->scene->theme.scale;
    ds_pen_line(map->pen, ds_between(anchor, edge, rim / MAX(rim, hypot(edge.x - anchor.x, edge.y - anchor.y))), edge,
                map->scene->theme.muted, 1, false);
    ds_labeller_take(places, at, tag.size);
    map->scene->marks->boxes[depot] = (DsTagBox){at, tag.size};
    return true;
}

void ds_map_draw_marks(const DsMapPainter *map, DsLabeller *places, bool *labelled) {
    const DsMapMarks *marks = map->scene->marks;
    int m = map->scene->instance->n_depots;
    if (!marks)
        return;
    if (marks->change) {
        ring_handed_over(map, marks->change);
        cross_lost_places(map, marks->change);
    }
    memset(marks->boxes, 0, sizeof(DsTagBox) * m);
    if (map->scene->instance->n_customers <= MOST_AVOIDED)
        ds_map_mark_legs(map, places);
    int wanted = 0;
    for (int d = 0; d < m; d++)
        wanted += marks->notes[d] && ds_map_shows(map, map->points[d]);
    bool all_matter = marks->change || map->scene->instance->n_customers <= FEW_CUSTOMERS;
    /* Two passes, so that the open depots have the first choice of place. */
    for (int turn = 0, tried = 0; turn < 2 * m && tried < MOST_TRIED; turn++) {
        int d = turn % m;
        bool open = map->evaluation->depots[d].open;
        if (!marks->notes[d] || !ds_map_shows(map, map->points[d]) || open != (turn < m))
            continue;
        labelled[d] = place_tag(map, places, d, wanted <= MOST_FORCED && (open || all_matter));
        tried++;
    }
    /* The tags come last, so that no tag's line crosses the words of another. */
    for (int d = 0; d < m; d++) {
        if (marks->boxes[d].size.x == 0)
            continue;
        Tag tag = measure_tag(map, d);
        draw_tag(map->pen, &tag, marks->boxes[d].centre, map->evaluation->depots[d].open);
    }
}
