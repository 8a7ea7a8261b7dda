#include "draw/map/quiz-marks.h"

#include "draw/map/map.h"

enum { MARK_RADIUS = 11, LETTER_SIZE = 13, REACH = 26, PLACES_TRIED = 8 };

typedef struct {
    DsPoint anchor;
    DsPoint at; /* aside, if another mark is there */
} Mark;

static DsPoint pixel_of(const DsScene *scene, int node) {
    const DsNode *place = &scene->instance->nodes[node];
    return ds_viewport_to_screen(&scene->view, (DsPoint){place->x, place->y});
}

static double apart(DsPoint a, DsPoint b) {
    return hypot(a.x - b.x, a.y - b.y);
}

static bool is_lettered(const DsQuizChoice *choice) {
    return choice->kind == DS_CHOICE_ROUTE || choice->kind == DS_CHOICE_GAP;
}

static DsPoint anchor_of(const DsScene *scene, const DsSolution *routes, const DsQuizChoice *choice) {
    switch (choice->kind) {
    case DS_CHOICE_CUSTOMER: return pixel_of(scene, choice->node);
    case DS_CHOICE_GAP: return ds_between(pixel_of(scene, choice->gap.from), pixel_of(scene, choice->gap.to), 0.5);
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
        if (apart(marks[i].at, marks[index].at) < 2.1 * radius)
            return false;
    for (guint i = 0; i < asked->nodes->len; i++)
        if (apart(pixel_of(scene, g_array_index(asked->nodes, DsNodeTag, i).node), marks[index].at) < 1.6 * radius)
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
    if (apart(mark.anchor, mark.at) > 0) {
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
            ds_pen_line(&pen, pixel_of(scene, choice->gap.from), pixel_of(scene, choice->gap.to), theme->ink,
                        i == lit ? 5 : 2.6, false);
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
    int legs_route = ds_hit_leg(scene, pixel, REACH * scene->theme.scale / 2, -1, &leg);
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
    double nearest = REACH * scene->theme.scale;
    int hit = -1;
    for (int i = 0; i < (int)question->choices->len; i++) {
        hit = apart(marks[i].at, pixel) < nearest ? i : hit;
        nearest = MIN(nearest, apart(marks[i].at, pixel));
    }
    /* A mark comes first if the click is right on it, and last if it is only near. */
    int on_route = nearest > MARK_RADIUS * scene->theme.scale ? choice_on_route(scene, question, pixel) : -1;
    return on_route >= 0 ? on_route : hit;
}
