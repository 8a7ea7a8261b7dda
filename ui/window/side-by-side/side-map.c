#include "window/side-by-side/side-map.h"

#include "draw/map/style.h"
#include "session/view/viewing.h"

struct _DsSideMap {
    DsCanvas parent;
    DsInstance *instance; /* NULL until there is something to show */
    DsAtlas *atlas;
    DsSolution *solution, *compared;
};

G_DEFINE_FINAL_TYPE(DsSideMap, ds_side_map, DS_TYPE_CANVAS)

void ds_side_map_show(DsSideMap *map, const DsInstance *instance, const DsSolution *solution,
                      const DsSolution *compared) {
    if (!map->instance) {
        map->instance = ds_instance_ref(instance);
        map->atlas = ds_atlas_new(instance, NULL);
    }
    if (solution == map->solution && compared == map->compared)
        return;
    ds_solution_set(&map->solution, solution);
    ds_solution_set(&map->compared, compared);
    gtk_widget_queue_draw(GTK_WIDGET(map));
}

/* The hues do not follow the open depots, so that a depot has the same one on both maps. */
static void draw(DsCanvas *canvas, cairo_t *cr, double width, double height) {
    DsSideMap *map = DS_SIDE_MAP(canvas);
    DsScene main_scene = ds_session_scene(ds_panel_session(map));
    if (!map->instance) {
        ds_pen_background(&(DsPen){cr, &main_scene.theme, NULL});
        return;
    }
    DsMapStyle style = ds_map_style_of(&main_scene);

    g_autoptr(DsEvaluation) evaluation = ds_evaluate(map->instance, map->solution);
    DsScene scene = ds_styled_scene(&style, map->instance, map->atlas, main_scene.theme.scale);
    scene.solution = map->solution;
    scene.evaluation = evaluation;
    scene.compared = map->compared;
    scene.only_here = _("only in this run");
    scene.only_there = _("only in the other run");
    scene.rasterise = true;
    scene.view = ds_viewport_fit(map->instance, NULL, width, height, ds_scene_margins(&scene));
    ds_draw_map(cr, &scene);
}

static void finalize(GObject *object) {
    DsSideMap *map = DS_SIDE_MAP(object);
    g_clear_pointer(&map->instance, ds_instance_unref);
    g_clear_pointer(&map->atlas, ds_atlas_free);
    ds_solution_set(&map->solution, NULL);
    ds_solution_set(&map->compared, NULL);
    G_OBJECT_CLASS(ds_side_map_parent_class)->finalize(object);
}

static void ds_side_map_class_init(DsSideMapClass *class) {
    G_OBJECT_CLASS(class)->finalize = finalize;
    DS_PANEL_CLASS(class)->changes = DS_CHANGED_OPTIONS;
    DS_CANVAS_CLASS(class)->draw = draw;
}

static void ds_side_map_init(DsSideMap *map) {
    ds_widget_describe(GTK_WIDGET(map), _("Map"), NULL);
}
