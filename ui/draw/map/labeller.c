/* Finds places for labels where they cover no symbol and no earlier label. */
#include "draw/map/layers.h"
#include "draw/pen.h"

enum { CELL = 3, FURTHER_RINGS = 8, RINGS_OFF_LINES = 3 };
/* What a cell holds. A label lies on a line only if it must. */
enum { LINE = 1, DOT = 2, LABEL = 4, TAKEN = DOT | LABEL, NEARER_DOT = 8 /* in no cell, but an obstacle */ };
#define CLEARLY_NEARER 1.5

typedef struct {
    int left, right, top, bottom; /* inclusive */
} Cells;

DsLabeller ds_labeller_begin(double width, double height, double scale) {
    DsLabeller labeller = {.cell = CELL * scale, .dots = g_array_new(FALSE, FALSE, sizeof(DsPoint))};
    labeller.columns = (int)ceil(width / labeller.cell);
    labeller.rows = (int)ceil(height / labeller.cell);
    labeller.taken = g_new0(guint8, (size_t)labeller.columns * labeller.rows + 1);
    return labeller;
}

void ds_labeller_clear(DsLabeller *labeller) {
    g_free(labeller->taken);
    g_array_unref(labeller->dots);
}

static int cell_at(const DsLabeller *labeller, double pixel) {
    return (int)floor(CLAMP(pixel / labeller->cell, -1, 1e6));
}

static Cells cells_of(const DsLabeller *labeller, DsPoint centre, DsPoint size) {
    return (Cells){cell_at(labeller, centre.x - size.x / 2), cell_at(labeller, centre.x + size.x / 2),
                   cell_at(labeller, centre.y - size.y / 2), cell_at(labeller, centre.y + size.y / 2)};
}

static void fill(DsLabeller *labeller, DsPoint centre, DsPoint size, int content) {
    Cells cells = cells_of(labeller, centre, size);
    int left = MAX(cells.left, 0);
    int count = MIN(cells.right + 1, labeller->columns) - left;
    for (int row = MAX(cells.top, 0); count > 0 && row <= MIN(cells.bottom, labeller->rows - 1); row++)
        memset(labeller->taken + (ptrdiff_t)row * labeller->columns + left, content, count);
}

void ds_labeller_take(DsLabeller *labeller, DsPoint centre, DsPoint size) {
    fill(labeller, centre, size, LABEL);
}

void ds_labeller_mark_dot(DsLabeller *labeller, DsPoint centre, double radius) {
    fill(labeller, centre, (DsPoint){2 * radius, 2 * radius}, DOT);
    g_array_append_val(labeller->dots, centre);
}

void ds_labeller_mark_line(DsLabeller *labeller, DsPoint from, DsPoint to) {
    if (!ds_clip_segment(&from, &to, labeller->cell * labeller->columns, labeller->cell * labeller->rows, -1))
        return;
    int steps = 1 + (int)(hypot(to.x - from.x, to.y - from.y) / labeller->cell);
    for (int i = 0; i <= steps; i++) {
        int column = cell_at(labeller, from.x + (to.x - from.x) * i / steps);
        int row = cell_at(labeller, from.y + (to.y - from.y) * i / steps);
        if (column >= 0 && row >= 0 && column < labeller->columns && row < labeller->rows)
            labeller->taken[(ptrdiff_t)row * labeller->columns + column] |= LINE;
    }
}

static bool is_free(const DsLabeller *labeller, DsPoint centre, DsPoint size, int obstacles) {
    Cells cells = cells_of(labeller, centre, size);
    if (cells.left < 0 || cells.top < 0 || cells.right >= labeller->columns || cells.bottom >= labeller->rows)
        return false;
    for (int row = cells.top; row <= cells.bottom; row++)
        for (int column = cells.left; column <= cells.right; column++)
            if (labeller->taken[(ptrdiff_t)row * labeller->columns + column] & obstacles)
                return false;
    return true;
}

static double squared_gap(DsPoint dot, DsPoint centre, DsPoint size) {
    DsPoint gap = {MAX(0, fabs(dot.x - centre.x) - size.x / 2), MAX(0, fabs(dot.y - centre.y) - size.y / 2)};
    return gap.x * gap.x + gap.y * gap.y;
}

/* Whether the label would seem to belong to another dot. Dots on the anchor itself do not count. */
static bool is_misleading(const DsLabeller *labeller, DsPoint anchor, DsPoint centre, DsPoint size) {
    double too_near = CLEARLY_NEARER * CLEARLY_NEARER * squared_gap(anchor, centre, size);
    for (guint i = 0; i < labeller->dots->len; i++) {
        DsPoint dot = g_array_index(labeller->dots, DsPoint, i);
        if (squared_gap(dot, centre, size) < too_near && hypot(dot.x - anchor.x, dot.y - anchor.y) > 1)
            return true;
    }
    return false;
}

/* The sides are tried in a fixed order, so labels hold still while the routes change. */
static bool try_sides(const DsLabeller *labeller, DsPoint anchor, double radius, DsPoint size, int obstacles,
                      DsPoint *centre) {
    static const DsPoint sides[] = {{0, -1}, {1, 0}, {0, 1}, {-1, 0}, {1, -0.8}, {-1, -0.8}, {1, 0.8}, {-1, 0.8}};
    double gap = radius + labeller->cell;
    for (size_t i = 0; i < G_N_ELEMENTS(sides); i++) {
        *centre = (DsPoint){anchor.x + sides[i].x * (gap + size.x / 2), anchor.y + sides[i].y * (gap + size.y / 2)};
        if (is_free(labeller, *centre, size, obstacles) &&
            !(obstacles & NEARER_DOT && is_misleading(labeller, anchor, *centre, size)))
            return true;
    }
    return false;
}

bool ds_labeller_find(const DsLabeller *labeller, DsPoint anchor, double radius, DsPoint size, DsPoint *centre) {
    return try_sides(labeller, anchor, radius, size, TAKEN | NEARER_DOT | LINE, centre) ||
           try_sides(labeller, anchor, radius, size, TAKEN | NEARER_DOT, centre);
}

bool ds_labeller_find_further(const DsLabeller *labeller, DsPoint anchor, double radius, DsPoint size,
                              DsPoint *centre) {
    /* Close to another dot, the label would seem to belong to that one, despite its leader line. */
    DsPoint with_margin = {size.x + 2 * size.y, 3 * size.y};
    for (int ring = 0; ring <= RINGS_OFF_LINES; ring++)
        if (try_sides(labeller, anchor, radius + ring * size.y, with_margin, TAKEN, centre))
            return true;
    return false;
}

bool ds_labeller_find_over_dots(const DsLabeller *labeller, DsPoint anchor, double radius, DsPoint size,
                                DsPoint *centre) {
    return try_sides(labeller, anchor, radius, size, TAKEN, centre) ||
           try_sides(labeller, anchor, radius, size, LABEL, centre);
}

DsPoint ds_labeller_force(const DsLabeller *labeller, DsPoint anchor, double radius, DsPoint size) {
    DsPoint centre;
    for (int ring = 0; ring <= RINGS_OFF_LINES; ring++)
        if (try_sides(labeller, anchor, radius + ring * 0.4 * size.y, size, TAKEN | LINE, &centre))
            return centre;
    for (int ring = 0; ring <= 2 * FURTHER_RINGS + 1; ring++)
        if (try_sides(labeller, anchor, radius + ring % (FURTHER_RINGS + 1) * 0.4 * size.y, size,
                      ring <= FURTHER_RINGS ? TAKEN : LABEL, &centre))
            return centre;
    return (DsPoint){anchor.x, anchor.y - radius - size.y};
}
