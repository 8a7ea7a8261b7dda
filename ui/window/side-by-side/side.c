/* One half of the side-by-side window: a run's settings, figures and map. */
#include "draw/map/map.h"
#include "session/view/viewing.h"
#include "widgets/canvas.h"
#include "widgets/settings-text.h"
#include "window/side-by-side/pair-window.h"

G_DECLARE_FINAL_TYPE(DsSideMap, ds_side_map, DS, SIDE_MAP, DsCanvas)

struct _DsSideMap {
    DsCanvas parent;
    DsInstance *instance; /* NULL until there is something to show */
    DsSymbology *symbology;
    DsSolution *solution, *compared;
};

G_DEFINE_FINAL_TYPE(DsSideMap, ds_side_map, DS_TYPE_CANVAS)

/* `compared` is the other run's solution, or NULL. */
static void ds_side_map_show(DsSideMap *map, const DsInstance *instance, const DsSolution *solution,
                             const DsSolution *compared) {
    if (!map->instance) {
        map->instance = ds_instance_ref(instance);
        map->symbology = ds_symbology_new(instance, NULL);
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
    DsScene scene = ds_styled_scene(&style, map->instance, map->symbology, main_scene.theme.scale);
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
    g_clear_pointer(&map->symbology, ds_symbology_free);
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

/* The settings and figures above the map. */

struct _DsPairSide {
    DsPanel parent;
    GtkLabel *letter, *contrast, *details, *best, *figures;
    GtkActionable *change;
    DsSideMap *map;
    int index;
};

G_DEFINE_FINAL_TYPE(DsPairSide, ds_pair_side, DS_TYPE_PANEL)

/* In the colour of its curve. */
static void update(DsPanel *panel, unsigned changes) {
    DsPairSide *side = DS_PAIR_SIDE(panel);
    DsTheme theme = ds_session_theme(ds_panel_session(side));
    DsColour colour = ds_legible(&theme, ds_overlay_colour(&theme, side->index));
    g_autofree char *markup = ds_bold_markup(colour, (char[]){(char)('A' + side->index)}, 1);
    ds_label_show(side->letter, markup);
}

void ds_pair_side_set_up(DsPairSide *side, DsSession *session, int index, GtkSizeGroup *headings) {
    side->index = index;
    gtk_size_group_add_widget(headings, gtk_widget_get_parent(GTK_WIDGET(side->change)));
    gtk_actionable_set_action_target(side->change, "i", index);
    gtk_actionable_set_action_name(side->change, "pair.change");
    g_object_set(side, "session", session, NULL);
    g_object_set(side->map, "session", session, NULL);
}

static void add_part(GString *text, const char *part) {
    g_string_append_printf(text, "%s%s", text->len ? " · " : "", part);
}

void ds_pair_side_show_settings(DsPairSide *side, const DsRunPair *pair) {
    const DsRecord *own = ds_run_pair_record(pair, side->index);
    DsSettings both[DS_PAIR_SIZE] = {ds_run_pair_record(pair, 0)->settings, ds_run_pair_record(pair, 1)->settings};
    bool seeds_differ = both[0].seed != both[1].seed;
    both[0].seed = both[1].seed;
    g_autofree char *apart = ds_settings_contrast(both, DS_PAIR_SIZE, side->index, own->instance);
    g_autofree char *whole = ds_settings_title(&own->settings, own->instance);
    g_autofree char *seed = g_strdup_printf(_("Seed %s"), ds_exact((double)own->settings.seed).text);
    g_autofree char *steered = g_strdup_printf(_("Changes during the run: %u"), own->interventions->len);
    g_autoptr(GString) contrast = g_string_new(seeds_differ && ds_settings_equal(&both[0], &both[1]) ? "" : apart);
    g_autoptr(GString) details = g_string_new(g_str_equal(contrast->str, whole) ? "" : whole);
    add_part(seeds_differ ? contrast : details, seed);
    if (own->start)
        add_part(details, _("From given routes"));
    if (own->interventions->len > 0)
        add_part(details, steered);
    gtk_label_set_label(side->contrast, contrast->str);
    gtk_label_set_label(side->details, details->str);
    gtk_widget_set_tooltip_text(GTK_WIDGET(side->contrast), whole);
}

static const DsSolution *solution_of(const DsSnapshot *snapshot, bool best) {
    return (best || snapshot->status.finished) && snapshot->view.best ? snapshot->view.best : snapshot->view.current;
}

void ds_pair_side_show_run(DsPairSide *side, const DsRunPair *pair, bool best, bool differences) {
    const DsSnapshot *own = ds_run_pair_snapshot(pair, side->index);
    const DsSnapshot *other = ds_run_pair_snapshot(pair, 1 - side->index);
    if (!own)
        return;
    const DsMark *now = &own->status.now;
    DsDigits steps = ds_compact((double)now->step);
    g_autofree char *cost = isfinite(now->best) ? g_strdup_printf(_("Best %s"), ds_fixed(now->best, 2).text)
                                                : g_strdup(_("nothing feasible"));
    g_autofree char *figures = own->status.finished
                                   ? g_strdup_printf(_("Ended after %s steps"), steps.text)
                                   : g_strdup_printf(_("Current %s · %s steps · T %s"), ds_fixed(now->current, 2).text,
                                                     steps.text, ds_brief(now->temperature).text);
    ds_label_show(side->best, cost);
    ds_label_show(side->figures, figures);
    ds_side_map_show(side->map, own->record.instance, solution_of(own, best),
                     differences ? solution_of(other, best) : NULL);
}

static void ds_pair_side_class_init(DsPairSideClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    DS_PANEL_CLASS(class)->changes = DS_CHANGED_OPTIONS;
    DS_PANEL_CLASS(class)->update = update;
    g_type_ensure(ds_side_map_get_type());
    gtk_widget_class_set_template_from_resource(widget_class, DS_TEMPLATE("pair-side"));
    gtk_widget_class_bind_template_child(widget_class, DsPairSide, letter);
    gtk_widget_class_bind_template_child(widget_class, DsPairSide, contrast);
    gtk_widget_class_bind_template_child(widget_class, DsPairSide, details);
    gtk_widget_class_bind_template_child(widget_class, DsPairSide, best);
    gtk_widget_class_bind_template_child(widget_class, DsPairSide, figures);
    gtk_widget_class_bind_template_child(widget_class, DsPairSide, change);
    gtk_widget_class_bind_template_child(widget_class, DsPairSide, map);
}

static void ds_pair_side_init(DsPairSide *side) {
    gtk_widget_init_template(GTK_WIDGET(side));
}
