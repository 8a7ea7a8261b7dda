/* The race between sets of depots: a card for each, with a small map, the leader first. */
#pragma once

#include "draw/map/map.h"

typedef struct {
    const DsScene *scene; /* for the theme, the instance, the set on the map and the lit one */
    const GArray *race;
    double width, height;
    double scroll; /* in pixels */
} DsRaceCards;

void ds_draw_race(cairo_t *cr, const DsRaceCards *cards);
/* The racer under a point, or NULL. */
const DsRacer *ds_race_card_at(const DsRaceCards *cards, double x);
/* How far the cards can be scrolled. */
double ds_race_overflow(const DsRaceCards *cards);
