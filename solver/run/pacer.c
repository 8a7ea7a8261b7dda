#include "run/pacer.h"

#include <glib.h>
#include <math.h>

enum { MEASUREMENTS = 100, SHORTEST_INTERVAL = 2000 };
#define GUESSED_RATE 0.5
#define LEAST_WEIGHT 0.3
/* Of the rate before. Too high a rate only delays the cooling, but too low a one ends the run at once; and building
 * routes, or being suspended, takes time without making moves. */
#define STEEPEST_FALL 0.5

DsPacer ds_pacer_begin(int64_t now, int64_t deadline) {
    return (DsPacer){.deadline = deadline,
                     .interval = MAX((deadline - now) / MEASUREMENTS, SHORTEST_INTERVAL),
                     .time = now,
                     .rate = GUESSED_RATE};
}

bool ds_pacer_observe(DsPacer *pacer, int64_t moves, int64_t now) {
    /* Setting up must not count in the first rate. */
    if (moves == 0)
        pacer->time = now;
    if (now - pacer->time < CLAMP((pacer->deadline - now) / 2, 1, pacer->interval) || moves == pacer->moves)
        return false;
    double measured = (double)(moves - pacer->moves) / (double)(now - pacer->time);
    double weight = fmax(1.0 / ++pacer->measurements, LEAST_WEIGHT);
    pacer->rate = fmax(pacer->rate + weight * (measured - pacer->rate), STEEPEST_FALL * pacer->rate);
    pacer->time = now;
    pacer->moves = moves;
    return true;
}

double ds_pacer_moves_left(const DsPacer *pacer) {
    return fmax(1, ceil(pacer->rate * (double)(pacer->deadline - pacer->time)));
}
