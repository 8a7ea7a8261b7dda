#include "draw/charts/race.h"

#include "model/wording.h"

enum {
    HEADING_WIDTH = 62,
    MAP_SIDE = 44,
    LETTER_WIDTH = 8,
    FEWEST_LETTERS = 11,
    MOST_LETTERS = 34,
    GAP = 4,
    MOST_CLOSED_DRAWN = 60
};

/* The width is estimated from the name's length, because there may be no surface to measure text on. */
static double card_width(const DsRaceCards *cards, guint index) {
    g_autofree char *name =
        ds_race_name(cards->scene->instance, cards->race, &g_array_index(cards->race, DsRacer, index).depots);
    double letters = CLAMP((double)g_utf8_strlen(name, -1), FEWEST_LETTERS, MOST_LETTERS);
    return round((MAP_SIDE + 3 * GAP + LETTER_WIDTH * letters) * cards->scene->theme.scale);
}

static double first_left(const DsRaceCards *cards) {
    return round(HEADING_WIDTH * cards->scene->theme.scale - cards->scroll);
}

double ds_race_overflow(const DsRaceCards *cards) {
    double right = first_left(cards) + cards->scroll;
    for (guint i = 0; i < cards->race->len; i++)
        right += card_width(cards, i);
    return MAX(0, right - cards->width);
}

const DsRacer *ds_race_card_at(const DsRaceCards *cards, double x) {
    double right = first_left(cards);
    for (guint i = 0; x >= HEADING_WIDTH * cards->scene->theme.scale && i < cards->race->len; i++) {
        right += card_width(cards, i);
        if (x < right)
            return &g_array_index(cards->race, DsRacer, i);
    }
    return NULL;
}

static void draw_small_map(const DsPen *pen, const DsScene *scene, const DsRacer *racer, const DsPoint *points,
                           DsPoint corner, double side) {
    const DsTheme *theme = pen->theme;
    int n_depots = scene->instance->n_depots;
    double dot = round(CLAMP(0.55 * side / sqrt(MAX(n_depots, 1)), 1, 5 * theme->scale));
    ds_pen_box(pen, corner.x, corner.y, side, side, theme->paper);
    for (int turn = n_depots > MOST_CLOSED_DRAWN ? n_depots : 0; turn < 2 * n_depots; turn++) {
        int d = turn % n_depots;
        bool open = ds_depot_set_has(&racer->depots, d);
        double size = open ? dot : MAX(1, dot - 2);
        if (open == (turn >= n_depots))
            ds_pen_box(pen, round(corner.x + points[d].x - size / 2), round(corner.y + points[d].y - size / 2), size,
                       size, open ? ds_hue(theme, scene->symbology->hues[d]) : ds_mix(theme->rule, theme->muted, 0.35));
    }
}

static void draw_card(const DsPen *pen, const DsRaceCards *cards, guint index, double left, double text_left,
                      bool on_map) {
    const DsTheme *theme = pen->theme;
    double gap = GAP * theme->scale;
    const DsRacer *racer = &g_array_index(cards->race, DsRacer, index);
    double width = card_width(cards, index) - gap;
    double height = cards->height - gap;
    bool out = racer->state == DS_RACER_OUT;
    bool lit = cards->scene->highlighted_depots && ds_depot_set_equal(cards->scene->highlighted_depots, &racer->depots);
    g_autofree char *name = ds_race_name(cards->scene->instance, cards->race, &racer->depots);
    g_autofree char *cost = !isfinite(racer->cost) ? g_strdup(_("no cost yet"))
                            : out
                                ? g_strdup_printf(_("%s, out"), ds_cost_text(cards->scene->instance, racer->cost).text)
                                : g_strdup(ds_cost_text(cards->scene->instance, racer->cost).text);
    ds_pen_rounded(pen, left, gap / 2, width, height, gap);
    ds_pen_colour(pen, out ? theme->muted : theme->accent, racer->state == DS_RACER_LEADING ? 0.3 : 0.12);
    cairo_fill_preserve(pen->cr);
    if (lit || on_map)
        ds_pen_stroke(pen, lit ? theme->ink : theme->accent, 1.6, false);
    cairo_new_path(pen->cr);
    double room = left + width - text_left - 2;
    ds_pen_text_within(pen, (DsPoint){text_left, cards->height / 2 - 8 * theme->scale}, room, 10.5,
                       out ? theme->muted : theme->ink, DS_TEXT_BOLD, name);
    ds_pen_text_within(pen, (DsPoint){text_left, cards->height / 2 + 8 * theme->scale}, room, 10.5,
                       out ? theme->muted : theme->ink, 0, cost);
}

void ds_draw_race(cairo_t *cr, const DsRaceCards *cards) {
    const DsScene *scene = cards->scene;
    const DsTheme *theme = &scene->theme;
    g_auto(DsPen) pen = ds_pen_begin(cr, theme);
    double gap = GAP * theme->scale;
    double side = round(MIN(cards->height - 2.5 * gap, MAP_SIDE * theme->scale));
    DsViewport small = ds_viewport_fit(scene->instance, NULL, side, side, (DsInsets){gap, gap, gap, gap});
    g_autofree DsPoint *points = g_new0(DsPoint, scene->instance->n_depots + 1);
    for (int d = 0; d < scene->instance->n_depots; d++)
        points[d] = ds_viewport_node(&small, scene->instance, d);
    DsDepotSet on_map = ds_open_depots(scene->instance, scene->solution);
    ds_pen_background(&pen);
    double left = first_left(cards);
    for (guint i = 0; i < cards->race->len && left < cards->width; i++) {
        const DsRacer *racer = &g_array_index(cards->race, DsRacer, i);
        draw_card(&pen, cards, i, left, left + side + 2 * gap, ds_depot_set_equal(&on_map, &racer->depots));
        draw_small_map(&pen, scene, racer, points, (DsPoint){left + gap, round((cards->height - side) / 2)}, side);
        left += card_width(cards, i);
    }
    ds_pen_box(&pen, 0, 0, HEADING_WIDTH * theme->scale - gap / 2, cards->height, theme->paper);
    ds_pen_paragraph(&pen, (DsPoint){1.5 * gap, cards->height / 2 - 14 * theme->scale},
                     HEADING_WIDTH * theme->scale - 2 * gap, 10.5, theme->muted, _("Sets of depots"));
}
