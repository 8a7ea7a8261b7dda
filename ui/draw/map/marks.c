#include "draw/map/marks.h"

#include "draw/map/layers.h"

enum {
    NAME_SIZE = 10,
    NOTE_SIZE = 11,
    LINE_HEIGHT = 14,
    PADDING = 4,
    MOST_AVOIDED = 60, /* with more customers than this, notes do not try to avoid the routes */
    MOST_FORCED = 24,  /* with more notes in view than this, those that have no room are left out */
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

static bool place_tag(const DsMapPainter *map, DsLabeller *places, int depot, bool is_forced) {
    Tag tag = measure_tag(map, depot);
    DsPoint anchor = map->points[depot];
    double reach = ds_map_ring_radius(map, depot) * map->scene->theme.scale;
    DsPoint at;
    bool is_roomy = is_forced && map->scene->instance->n_customers <= MOST_AVOIDED;
    if (is_roomy || !ds_labeller_find_over_dots(places, anchor, reach, tag.size, &at)) {
        if (!is_forced)
            return false;
        at = ds_labeller_force(places, anchor, reach, tag.size);
    }
    DsPoint edge = ds_nearest_in_box(anchor, at, tag.size);
    double rim = ds_map_radius(map, depot) * map->scene->theme.scale;
    ds_pen_line(map->pen, ds_between(anchor, edge, rim / MAX(rim, hypot(edge.x - anchor.x, edge.y - anchor.y))), edge,
                map->scene->theme.ink, 1.2, false);
    ds_labeller_take(places, at, tag.size);
    map->scene->marks->boxes[depot] = (DsTagBox){at, tag.size};
    draw_tag(map->pen, &tag, at, map->evaluation->depots[depot].open);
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
    /* Two passes, so that the open depots have the first choice of place. */
    for (int turn = 0; turn < 2 * m; turn++) {
        int d = turn % m;
        if (marks->notes[d] && ds_map_shows(map, map->points[d]) && map->evaluation->depots[d].open == (turn < m))
            labelled[d] = place_tag(map, places, d, wanted <= MOST_FORCED);
    }
}
