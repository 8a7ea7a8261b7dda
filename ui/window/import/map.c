/* The places as they are read so far, with a ring round those that look wrong. */
#include "session/view/viewing.h"
#include "window/import/parts.h"

enum { MARGIN = 16, MOST_RINGS = 200, RING_RADIUS = 8, TEXT_SIZE = 12 };
#define SYMBOL_SCALE 0.8

struct _DsImportMap {
    DsCanvas parent;
    DsInstance *instance; /* or NULL */
    DsSuspect *suspects;
    DsSymbology *symbology;
};

G_DEFINE_FINAL_TYPE(DsImportMap, ds_import_map, DS_TYPE_CANVAS)

static void forget(DsImportMap *map) {
    g_clear_pointer(&map->instance, ds_instance_unref);
    g_clear_pointer(&map->suspects, g_free);
    g_clear_pointer(&map->symbology, ds_symbology_free);
}

void ds_import_map_show(DsImportMap *map, const DsImportResult *result) {
    forget(map);
    gtk_widget_queue_draw(GTK_WIDGET(map));
    if (result->instance->n_nodes == 0)
        return;
    map->instance = ds_instance_ref(result->instance);
    map->suspects = g_memdup2(result->suspects, sizeof(DsSuspect) * map->instance->n_nodes);
    map->symbology = ds_symbology_new(map->instance, NULL);
}

static void draw_places(DsImportMap *map, const DsPen *pen, double width, double height) {
    const DsInstance *instance = map->instance;
    g_autoptr(DsSolution) no_routes = ds_solution_new();
    g_autoptr(DsEvaluation) evaluation = ds_evaluate(instance, no_routes);
    DsScene scene = {.instance = instance,
                     .symbology = map->symbology,
                     .solution = no_routes,
                     .evaluation = evaluation,
                     .theme = *pen->theme,
                     .view = ds_viewport_fit(instance, NULL, width, height, (DsInsets){MARGIN, MARGIN, MARGIN, MARGIN}),
                     .rasterise = true};
    ds_draw_map(pen->cr, &scene);
    for (int i = 0, rings = 0; i < instance->n_nodes && rings < MOST_RINGS; i++) {
        if (map->suspects[i].slip == DS_SLIP_NONE)
            continue;
        DsPoint at = ds_viewport_to_screen(&scene.view, (DsPoint){instance->nodes[i].x, instance->nodes[i].y});
        ds_pen_ring(pen, at, RING_RADIUS, pen->theme->danger, 2);
        rings++;
    }
}

static void draw(DsCanvas *canvas, cairo_t *cr, double width, double height) {
    DsImportMap *map = DS_IMPORT_MAP(canvas);
    DsTheme theme = ds_theme(ds_session_theme(ds_panel_session(map)).dark, map->instance ? SYMBOL_SCALE : 1);
    g_auto(DsPen) pen = ds_pen_begin(cr, &theme);
    if (map->instance) {
        draw_places(map, &pen, width, height);
        return;
    }
    ds_pen_background(&pen);
    ds_pen_text(&pen, (DsPoint){width / 2, height / 2}, TEXT_SIZE, theme.muted, DS_TEXT_CENTRE, _("No places yet"));
}

static void finalize(GObject *object) {
    forget(DS_IMPORT_MAP(object));
    G_OBJECT_CLASS(ds_import_map_parent_class)->finalize(object);
}

static void ds_import_map_class_init(DsImportMapClass *class) {
    G_OBJECT_CLASS(class)->finalize = finalize;
    DS_PANEL_CLASS(class)->changes = DS_CHANGED_OPTIONS;
    DS_CANVAS_CLASS(class)->draw = draw;
}

static void ds_import_map_init(DsImportMap *map) {}
