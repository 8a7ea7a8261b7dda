#include "io/backdrop/backdrop.h"

#include "model/distance.h"

#define RADIANS (G_PI / 180)

static void clear_town(gpointer town) {
    g_free(((DsTown *)town)->name);
}

DsBackdrop *ds_backdrop_new(bool geographic) {
    DsBackdrop *backdrop = g_atomic_rc_box_new0(DsBackdrop);
    backdrop->geographic = geographic;
    for (int kind = 0; kind < DS_N_SHAPE_KINDS; kind++)
        backdrop->shapes[kind] = g_array_new(FALSE, FALSE, sizeof(DsShape));
    backdrop->vertices = g_array_new(FALSE, FALSE, sizeof(DsVertex));
    backdrop->pieces = g_array_new(FALSE, FALSE, sizeof(DsBall));
    backdrop->towns = g_array_new(FALSE, FALSE, sizeof(DsTown));
    g_array_set_clear_func(backdrop->towns, clear_town);
    backdrop->bounds.radius = -1;
    return backdrop;
}

DsBackdrop *ds_backdrop_ref(const DsBackdrop *backdrop) {
    return g_atomic_rc_box_acquire((DsBackdrop *)backdrop);
}

static void clear_backdrop(gpointer data) {
    DsBackdrop *backdrop = data;
    for (int kind = 0; kind < DS_N_SHAPE_KINDS; kind++)
        g_array_unref(backdrop->shapes[kind]);
    g_array_unref(backdrop->vertices);
    g_array_unref(backdrop->pieces);
    g_array_unref(backdrop->towns);
}

void ds_backdrop_unref(DsBackdrop *backdrop) {
    g_atomic_rc_box_release_full(backdrop, clear_backdrop);
}

DsBall ds_ball_at(bool geographic, DsPoint place, double radius) {
    if (!geographic)
        return (DsBall){place.x, place.y, 0, radius};
    double from_axis = DS_EARTH_RADIUS_KM * cos(place.y * RADIANS);
    return (DsBall){from_axis * cos(place.x * RADIANS), from_axis * sin(place.x * RADIANS),
                    DS_EARTH_RADIUS_KM * sin(place.y * RADIANS), radius};
}

DsBall ds_ball_union(DsBall a, DsBall b) {
    double dx = b.x - a.x;
    double dy = b.y - a.y;
    double dz = b.z - a.z;
    double distance = sqrt(dx * dx + dy * dy + dz * dz);
    if (b.radius < 0 || a.radius >= distance + b.radius)
        return a;
    if (a.radius < 0 || b.radius >= distance + a.radius)
        return b;
    double radius = (distance + a.radius + b.radius) / 2;
    double share = (radius - a.radius) / distance;
    return (DsBall){a.x + share * dx, a.y + share * dy, a.z + share * dz, radius};
}

/* From the box around the coordinates, which spares a sine and a cosine for each vertex. */
static DsBall bounds_of(bool geographic, const DsVertex *vertices, guint count) {
    DsPoint low = vertices[0].place;
    DsPoint high = low;
    for (guint i = 1; i < count; i++) {
        low = (DsPoint){MIN(low.x, vertices[i].place.x), MIN(low.y, vertices[i].place.y)};
        high = (DsPoint){MAX(high.x, vertices[i].place.x), MAX(high.y, vertices[i].place.y)};
    }
    DsPoint size = {high.x - low.x, high.y - low.y};
    if (geographic) {
        double widest_parallel = CLAMP(0, low.y, high.y);
        size.x *= DS_EARTH_RADIUS_KM * RADIANS * cos(widest_parallel * RADIANS);
        size.y *= DS_EARTH_RADIUS_KM * RADIANS;
    }
    return ds_ball_at(geographic, (DsPoint){(low.x + high.x) / 2, (low.y + high.y) / 2}, hypot(size.x, size.y) / 2);
}

bool ds_ring_is_clockwise(const DsVertex *vertices, guint count) {
    double area = 0;
    for (guint i = 1; i < count; i++)
        area += (vertices[i].place.x - vertices[i - 1].place.x) *
                (vertices[i].place.y + vertices[i - 1].place.y - 2 * vertices[0].place.y);
    return area > 0;
}

void ds_backdrop_add_shape(DsBackdrop *backdrop, DsShapeKind kind, double least_level, const DsVertex *vertices,
                           guint count) {
    DsShape shape = {.bounds = bounds_of(backdrop->geographic, vertices, count),
                     .first_vertex = backdrop->vertices->len,
                     .n_vertices = count,
                     .first_piece = backdrop->pieces->len,
                     .least_level = (float)least_level,
                     .clockwise = ds_shape_is_area(kind) && ds_ring_is_clockwise(vertices, count)};
    for (guint first = 0; first + 1 < count; first += DS_PIECE_EDGES) {
        guint length = MIN(DS_PIECE_EDGES + 1, count - first);
        DsBall piece = length == count ? shape.bounds : bounds_of(backdrop->geographic, vertices + first, length);
        g_array_append_val(backdrop->pieces, piece);
    }
    g_array_append_vals(backdrop->vertices, vertices, count);
    g_array_append_val(backdrop->shapes[kind], shape);
    backdrop->bounds = ds_ball_union(backdrop->bounds, shape.bounds);
}

void ds_backdrop_add_town(DsBackdrop *backdrop, const char *name, DsPoint place, double least_level) {
    DsTown town = {g_strdup(name), place, ds_ball_at(backdrop->geographic, place, 0), (float)least_level};
    g_array_append_val(backdrop->towns, town);
    backdrop->bounds = ds_ball_union(backdrop->bounds, town.bounds);
}

/* Douglas and Peucker's simplification, carried to the end, with each vertex keeping the distance at which it fell. */

/* A longer span is split near its middle, or a zigzag of n vertices would take n² steps. */
enum { LONGEST_FREE_SPAN = 256, MARGIN_SHARE = 8 };

static double squared_distance_to_edge(const DsBall *point, const DsBall *from, const DsBall *to) {
    DsBall edge = {to->x - from->x, to->y - from->y, to->z - from->z};
    DsBall way = {point->x - from->x, point->y - from->y, point->z - from->z};
    double length = edge.x * edge.x + edge.y * edge.y + edge.z * edge.z;
    double along = way.x * edge.x + way.y * edge.y + way.z * edge.z;
    double share = along <= 0 ? 0 : along >= length ? 1 : along / length;
    DsBall off = {way.x - share * edge.x, way.y - share * edge.y, way.z - share * edge.z};
    return off.x * off.x + off.y * off.y + off.z * off.z;
}

/* No vertex gets more detail than `most`, that of the one that made its span. */
static void split_span(const DsBall *points, DsVertex *vertices, guint first, guint last, double most) {
    if (last - first < 2)
        return;
    guint furthest = first + (last - first) / 2;
    double squared = 0;
    for (guint i = first + 1; i < last; i++) {
        double distance = squared_distance_to_edge(&points[i], &points[first], &points[last]);
        if (distance > squared) {
            squared = distance;
            furthest = i;
        }
    }
    guint margin = last - first > LONGEST_FREE_SPAN ? (last - first) / MARGIN_SHARE : 1;
    guint split = CLAMP(furthest, first + margin, last - margin);
    double detail = MIN(sqrt(squared), most);
    vertices[split].detail = (float)detail;
    split_span(points, vertices, first, split, detail);
    split_span(points, vertices, split, last, detail);
}

void ds_measure_detail(bool geographic, DsVertex *vertices, guint count) {
    g_autofree DsBall *points = g_new(DsBall, count);
    for (guint i = 0; i < count; i++)
        points[i] = ds_ball_at(geographic, vertices[i].place, 0);
    vertices[0].detail = INFINITY;
    for (guint first = 0, i = 1; i < count; i++) {
        /* Both sides of the seam keep their vertices, so that they still meet. */
        if (i + 1 < count && !(geographic && ds_is_on_seam(vertices[i].place)))
            continue;
        vertices[i].detail = INFINITY;
        split_span(points, vertices, first, i, INFINITY);
        first = i;
    }
}

#define STEPS_PER_DEGREE 1000.0
#define STEPS_PER_LEVEL 10.0
/* A detail is a byte on a logarithmic scale. */
#define FINEST_DETAIL 0.01 /* km */
#define STEPS_PER_DOUBLING 4.0

/* Seven bits a byte, the lowest first, with the sign in the very lowest. */
static void put_integer(GString *out, long value) {
    unsigned long bits = value < 0 ? 2 * (unsigned long)-value - 1 : 2 * (unsigned long)value;
    for (; bits >= 0x80; bits >>= 7)
        g_string_append_c(out, (char)(bits | 0x80));
    g_string_append_c(out, (char)bits);
}

static long take_integer(const guint8 **at) {
    unsigned long bits = 0;
    bool more = true;
    for (int shift = 0; more; shift += 7, (*at)++) {
        bits |= (unsigned long)(**at & 0x7f) << shift;
        more = **at & 0x80;
    }
    return bits & 1 ? -(long)((bits + 1) / 2) : (long)(bits / 2);
}

/* The last place, in steps. Each is given by its way from the one before. */
typedef struct {
    long x, y;
} Cursor;

static void put_place(GString *out, Cursor *cursor, DsPoint place) {
    Cursor next = {lround(place.x * STEPS_PER_DEGREE), lround(place.y * STEPS_PER_DEGREE)};
    put_integer(out, next.x - cursor->x);
    put_integer(out, next.y - cursor->y);
    *cursor = next;
}

static DsPoint take_place(const guint8 **at, Cursor *cursor) {
    cursor->x += take_integer(at);
    cursor->y += take_integer(at);
    return (DsPoint){(double)cursor->x / STEPS_PER_DEGREE, (double)cursor->y / STEPS_PER_DEGREE};
}

static void put_shape(GString *out, Cursor *cursor, const DsBackdrop *backdrop, const DsShape *shape) {
    put_integer(out, lround(shape->least_level * STEPS_PER_LEVEL));
    put_integer(out, shape->n_vertices);
    for (guint i = 0; i < shape->n_vertices; i++) {
        const DsVertex *vertex = &g_array_index(backdrop->vertices, DsVertex, shape->first_vertex + i);
        double steps = round(STEPS_PER_DOUBLING * log2(vertex->detail / FINEST_DETAIL));
        put_place(out, cursor, vertex->place);
        g_string_append_c(out, (char)(guint8)CLAMP(steps, 0, G_MAXUINT8));
    }
}

GBytes *ds_backdrop_pack(const DsBackdrop *backdrop) {
    GString *out = g_string_new(NULL);
    Cursor cursor = {0, 0};
    for (int kind = 0; kind < DS_N_SHAPE_KINDS; kind++) {
        put_integer(out, backdrop->shapes[kind]->len);
        for (guint i = 0; i < backdrop->shapes[kind]->len; i++)
            put_shape(out, &cursor, backdrop, &g_array_index(backdrop->shapes[kind], DsShape, i));
    }
    put_integer(out, backdrop->towns->len);
    for (guint i = 0; i < backdrop->towns->len; i++) {
        const DsTown *town = &g_array_index(backdrop->towns, DsTown, i);
        put_integer(out, lround(town->least_level * STEPS_PER_LEVEL));
        put_place(out, &cursor, town->place);
        g_string_append_len(out, town->name, (gssize)strlen(town->name) + 1);
    }
    return g_string_free_to_bytes(out);
}

static void take_shapes(const guint8 **at, Cursor *cursor, DsShapeKind kind, DsBackdrop *backdrop) {
    float details[G_MAXUINT8 + 1];
    for (int steps = 0; steps <= G_MAXUINT8; steps++)
        details[steps] = (float)(FINEST_DETAIL * exp2(steps / STEPS_PER_DOUBLING));
    g_autoptr(GArray) vertices = g_array_new(FALSE, FALSE, sizeof(DsVertex));
    for (long left = take_integer(at); left > 0; left--) {
        double least_level = (double)take_integer(at) / STEPS_PER_LEVEL;
        g_array_set_size(vertices, (guint)take_integer(at));
        DsVertex *vertex = &g_array_index(vertices, DsVertex, 0);
        for (guint i = 0; i < vertices->len; i++) {
            vertex[i].place = take_place(at, cursor);
            vertex[i].detail = details[*(*at)++];
        }
        ds_backdrop_add_shape(backdrop, kind, least_level, vertex, vertices->len);
    }
}

DsBackdrop *ds_backdrop_unpack(GBytes *packed) {
    DsBackdrop *backdrop = ds_backdrop_new(true);
    const guint8 *at = g_bytes_get_data(packed, NULL);
    Cursor cursor = {0, 0};
    for (DsShapeKind kind = 0; kind < DS_N_SHAPE_KINDS; kind++)
        take_shapes(&at, &cursor, kind, backdrop);
    for (long left = take_integer(&at); left > 0; left--) {
        double least_level = (double)take_integer(&at) / STEPS_PER_LEVEL;
        DsPoint place = take_place(&at, &cursor);
        ds_backdrop_add_town(backdrop, (const char *)at, place, least_level);
        at += strlen((const char *)at) + 1;
    }
    return backdrop;
}
