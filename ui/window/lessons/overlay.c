/* Adds a lesson's figures, cost and vector to the map, and takes the learner's clicks. */
#include "draw/charts/strip.h"
#include "draw/map/layers.h"
#include "draw/map/map.h"
#include "engines/names.h"
#include "model/evaluation.h"
#include "session/view/facts.h"
#include "session/view/viewing.h"
#include "window/lessons/lessons.h"

/* In pixels, before a scale. */
enum { ONE_ROW = 22, TWO_ROWS = 56, STRIP_MARGIN = 6, CELL_WIDTH = 22, LEG_REACH = 14 };
enum { NARROWEST_ENLARGED = 480 };
#define ENLARGEMENT 1.25
#define STRIP_ENLARGEMENT 1.7

void ds_lesson_overlay_clear(DsLessonOverlay *overlay) {
    g_clear_pointer(&overlay->labelled, ds_instance_unref);
}

static double figure_in_label(const DsInstance *instance, int index, unsigned labels) {
    const DsNode *node = &instance->nodes[index];
    if (!ds_is_depot(instance, index))
        return labels & DS_LABEL_DEMAND ? node->demand : NAN;
    return labels & DS_LABEL_CAPACITY ? node->capacity : labels & DS_LABEL_OPENING_COST ? node->opening_cost : NAN;
}

static DsInstance *with_figures_in_names(const DsInstance *instance, unsigned labels) {
    DsInstance *copy = ds_instance_copy(instance);
    for (int node = 0; node < instance->n_nodes; node++) {
        double figure = figure_in_label(instance, node, labels);
        g_autofree char *name = g_strdup_printf("%s (%s)", ds_node_name(instance, node).text, ds_brief(figure).text);
        if (isfinite(figure))
            ds_node_set_name(&copy->nodes[node], name);
    }
    return copy;
}

static void use_labels(DsLessonOverlay *overlay, const DsPicture *picture, DsScene *scene) {
    if (overlay->picture != picture) {
        ds_lesson_overlay_clear(overlay);
        overlay->picture = picture;
        overlay->labelled = picture->labels ? with_figures_in_names(scene->instance, picture->labels) : NULL;
    }
    if (!overlay->labelled)
        return;
    scene->instance = overlay->labelled;
    if (!scene->stage)
        return;
    overlay->stage = *scene->stage;
    overlay->stage.instance = overlay->labelled;
    scene->stage = &overlay->stage;
}

/* NULL while the map is not the lesson's. */
static DsAttempt *attempt_on_map(const DsLessonOverlay *overlay) {
    DsAttempt *attempt = ds_guide_attempt(overlay->guide);
    return attempt && ds_attempt_picture(attempt)->story->instance == ds_session_instance(overlay->session) ? attempt
                                                                                                            : NULL;
}

static bool has_second_row(const DsPicture *picture) {
    return picture->story && ds_story_stage(picture->story, 0)->vector_after;
}

/* Its vector is NULL if there is none to show. It has room for the step's change from the start, to keep the map still.
 */
static DsStrip strip_of(const DsLessonOverlay *overlay, const DsAttempt *attempt, DsScene *plain, double width) {
    const GArray *vector = ds_session_vector(overlay->session);
    if (!(ds_attempt_picture(attempt)->panes & DS_PANE_VECTOR) || !vector)
        return (DsStrip){0};
    *plain = ds_session_scene(overlay->session);
    plain->theme.scale *= CLAMP(width / plain->theme.scale / (CELL_WIDTH * (vector->len + 1)), 1, STRIP_ENLARGEMENT);
    bool two_rows = has_second_row(&attempt->page->before) || has_second_row(&attempt->page->after);
    DsStrip strip = {plain, vector, width, round((two_rows ? TWO_ROWS : ONE_ROW) * plain->theme.scale)};
    ds_strip_frame_stage(&strip);
    return strip;
}

void ds_lesson_overlay_amend(DsLessonOverlay *overlay, DsScene *scene) {
    const DsAttempt *attempt = attempt_on_map(overlay);
    if (!attempt)
        return;
    const DsPicture *picture = ds_attempt_picture(attempt);
    DsScene plain;
    DsStrip strip = strip_of(overlay, attempt, &plain, scene->view.width);
    if (ds_picture_is_small(picture)) {
        scene->theme.scale *= scene->view.width >= NARROWEST_ENLARGED * scene->theme.scale ? ENLARGEMENT : 1;
        scene->layers |= DS_LAYER_LABELS;
    } else if (!picture->labels && !ds_attempt_awaits_map(attempt)) {
        scene->layers &= ~(unsigned)DS_LAYER_LABELS;
    }
    scene->layers &= ~(unsigned)(DS_LAYER_CENTROIDS | DS_LAYER_TERRITORY);
    scene->n_flashes = 0;
    scene->show_violations =
        picture->shows_faults && scene->stage && ds_solution_is_complete(scene->instance, scene->solution);
    if (picture->panes & DS_PANE_BILL)
        scene->covered.top = ds_scene_heading(scene) + DS_BREAKDOWN_HEIGHT * scene->theme.scale;
    if (strip.vector)
        scene->covered.bottom += strip.height + 2 * STRIP_MARGIN;
    DsPickKind asked_for = attempt->page->waits == DS_WAITS_FOR_ROUTE ? DS_PICK_ROUTE : DS_PICK_NODE;
    if (attempt->wrong_node >= 0)
        scene->culprit = (DsPick){asked_for, attempt->wrong_node};
    if (ds_attempt_awaits_map(attempt) && attempt->held >= 0)
        scene->selected = (DsPick){DS_PICK_NODE, attempt->held};
    if (ds_attempt_awaits_map(attempt) && attempt->cursor >= 0 && scene->hovered.kind == DS_PICK_NONE)
        scene->hovered = (DsPick){asked_for, attempt->cursor};
    use_labels(overlay, picture, scene);
}

static double strip_top(const DsScene *scene) {
    return round(scene->view.height - scene->covered.bottom + STRIP_MARGIN);
}

/* A single row is clipped above the strip's own note, because the lesson explains the vector itself. */
static void draw_strip(cairo_t *cr, const DsScene *scene, const DsStrip *strip) {
    const DsStage *stage = strip->scene->stage;
    ds_enter_box(cr, 0, strip_top(scene), strip->width,
                 stage && stage->vector_after ? strip->height : ONE_ROW * strip->scene->theme.scale);
    ds_draw_strip(cr, strip);
    cairo_restore(cr);
}

void ds_lesson_overlay_draw(const DsLessonOverlay *overlay, cairo_t *cr, const DsScene *scene) {
    const DsAttempt *attempt = attempt_on_map(overlay);
    if (!attempt)
        return;
    g_auto(DsPen) pen = ds_pen_begin(cr, &scene->theme);
    DsScene plain;
    DsStrip strip = strip_of(overlay, attempt, &plain, scene->view.width);
    if (ds_attempt_picture(attempt)->panes & DS_PANE_BILL && scene->stage && scene->solution->n_routes > 0)
        ds_draw_breakdown(&pen, scene, scene->covered.top - DS_BREAKDOWN_HEIGHT * scene->theme.scale);
    if (strip.vector)
        draw_strip(cr, scene, &strip);
}

void ds_lesson_overlay_click(const DsLessonOverlay *overlay, const DsScene *scene, DsPoint pixel) {
    DsAttempt *attempt = attempt_on_map(overlay);
    if (!attempt)
        return;
    DsScene plain;
    DsStrip strip = strip_of(overlay, attempt, &plain, scene->view.width);
    bool on_strip = strip.vector && pixel.y >= strip_top(scene);
    DsPick pick = on_strip
                      ? (DsPick){DS_PICK_NODE, ds_strip_node_at(&strip, (DsPoint){pixel.x, pixel.y - strip_top(scene)})}
                      : ds_hit(scene, pixel);
    if (pick.node == DS_BREAK)
        return;
    if (!ds_attempt_awaits_map(attempt) || ds_guide_has_strayed(overlay->guide)) {
        ds_session_select(overlay->session, pick);
        return;
    }
    int leg = 0;
    int route = ds_hit_leg(scene, pixel, LEG_REACH * scene->theme.scale, attempt->held, &leg);
    attempt->cursor = -1;
    if (pick.kind == DS_PICK_NODE || pick.kind == DS_PICK_CENTROID)
        ds_attempt_pick(attempt, pick.node);
    else if (route >= 0)
        ds_attempt_pick_leg(attempt, route, leg);
    ds_session_hover(overlay->session, (DsPick){0});
    ds_guide_follow_attempt(overlay->guide);
}

/* There is no tooltip while a step awaits a click, because it would cover the choices. A named place is shown without
 * its id, which would only puzzle a learner. */
char *ds_lesson_overlay_tooltip(const DsLessonOverlay *overlay, DsPick hovered) {
    const DsAttempt *attempt = attempt_on_map(overlay);
    if (attempt && ds_attempt_awaits_map(attempt))
        return NULL;
    g_autofree char *facts = ds_facts_of(overlay->session, hovered);
    const char *name =
        hovered.kind == DS_PICK_NODE ? ds_session_instance(overlay->session)->nodes[hovered.node].name : NULL;
    return facts && name ? g_strconcat(name, strchr(facts, '\n'), NULL) : g_steal_pointer(&facts);
}
