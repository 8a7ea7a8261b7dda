/* Areas, lines and towns to draw under an instance: the built-in base map, or a user's own. */
#pragma once

#include "model/solution.h"

/* In the order that they are drawn. The areas come first. */
typedef enum {
    DS_SHAPE_LAND,
    DS_SHAPE_AREA,
    DS_SHAPE_WATER,
    DS_SHAPE_RIVER,
    DS_SHAPE_LINE,
    DS_SHAPE_PROVINCE,
    DS_SHAPE_BORDER,
    DS_N_SHAPE_KINDS
} DsShapeKind;

/* A ball in space, in the instance's units: kilometres from the Earth's centre if geographic, and otherwise with a z of
 * 0. Bounds of this kind need no care at longitude 180 or at the poles. */
typedef struct {
    double x, y, z;
    double radius;
} DsBall;

typedef struct {
    DsPoint place;
    float detail; /* how far the line would stray without this vertex and those of less detail */
} DsVertex;

/* A shape is cut into pieces of this many edges, each with its bounds. */
enum { DS_PIECE_EDGES = 64 };

/* A line, or one ring of an area. A ring ends on its first vertex, and a hole turns the other way from its area. */
typedef struct {
    DsBall bounds;
    guint first_vertex, n_vertices, first_piece;
    float least_level; /* of zoom at which it shows, as web maps count them */
    bool clockwise;
} DsShape;

typedef struct {
    char *name;
    DsPoint place;
    DsBall bounds;
    float least_level;
} DsTown;

/* Reference-counted, and never changed once it has been built. */
typedef struct {
    bool geographic;
    GArray *shapes[DS_N_SHAPE_KINDS];
    GArray *vertices;
    GArray *pieces; /* DsBalls */
    GArray *towns;  /* the most important first */
    DsBall bounds;  /* of everything; its radius is negative while there is nothing */
} DsBackdrop;

DsBackdrop *ds_backdrop_new(bool geographic);
DsBackdrop *ds_backdrop_ref(const DsBackdrop *backdrop);
void ds_backdrop_unref(DsBackdrop *backdrop);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DsBackdrop, ds_backdrop_unref)

/* It needs two vertices at least. */
void ds_backdrop_add_shape(DsBackdrop *backdrop, DsShapeKind kind, double least_level, const DsVertex *vertices,
                           guint count);
void ds_backdrop_add_town(DsBackdrop *backdrop, const char *name, DsPoint place, double least_level);
bool ds_ring_is_clockwise(const DsVertex *vertices, guint count);

DsBall ds_ball_at(bool geographic, DsPoint place, double radius);
/* The least ball around both. One with a negative radius is empty. */
DsBall ds_ball_union(DsBall a, DsBall b);

static inline bool ds_balls_meet(const DsBall *a, const DsBall *b) {
    double dx = a->x - b->x;
    double dy = a->y - b->y;
    double dz = a->z - b->z;
    double reach = a->radius + b->radius;
    return dx * dx + dy * dy + dz * dz <= reach * reach;
}

static inline bool ds_shape_is_area(DsShapeKind kind) {
    return kind <= DS_SHAPE_WATER;
}

/* Where areas are cut open to lay the globe flat. An edge along it is no coast. */
static inline bool ds_is_on_seam(DsPoint place) {
    return fabs(place.x) > 179.9995 || place.y < -89.99;
}

/* Levels of detail: a line drawn through the vertices whose detail is at least d strays about d from the whole one. */

/* Sets each vertex's detail. That of the two ends is infinite. */
void ds_measure_detail(bool geographic, DsVertex *vertices, guint count);

/* A geographic backdrop in three or four bytes a vertex, to the nearest thousandth of a degree. The build packs the
 * base map into the programs that unpack it, so this is no file format, and has neither a version nor checks. */

GBytes *ds_backdrop_pack(const DsBackdrop *backdrop);
DsBackdrop *ds_backdrop_unpack(GBytes *packed);

/* A user's own backdrop, from GeoJSON: areas, lines and named points. */

/* The coordinates are longitude and latitude if `geographic`, and otherwise the instance's own x and y. */
DsBackdrop *ds_backdrop_parse(const char *text, bool geographic, GError **error);
/* Also fails if it lies nowhere near the instance. Errors name the file. */
DsBackdrop *ds_backdrop_load(const char *path, const DsInstance *instance, GError **error);

/* The world from Natural Earth, which the build packs into the programs. */

/* Unpacked when it is first asked for, on any thread. NULL in a build without it. */
const DsBackdrop *ds_base_map(void);
/* The same answer, without unpacking it. */
bool ds_has_base_map(void);
