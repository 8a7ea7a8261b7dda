/* The engine knows no clock. It is told how many moves still fit, and that is recorded, so the run can be replayed. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* Times are in microseconds. */
typedef struct {
    int64_t deadline, interval;
    int64_t time, moves; /* when the rate was last measured */
    int measurements;
    double rate; /* moves a microsecond */
} DsPacer;

DsPacer ds_pacer_begin(int64_t now, int64_t deadline);
/* True if the rate has been measured anew. */
bool ds_pacer_observe(DsPacer *pacer, int64_t moves, int64_t now);
double ds_pacer_moves_left(const DsPacer *pacer);
