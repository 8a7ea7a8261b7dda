/* A route's stops, stored as columns, and the insertion scan, which finds the cheapest leg to insert a node into. The
 * scan has a scalar version and two vector versions, and all three give exactly the same result. */
#pragma once

#include "engines/modern/problem/problem.h"

/* Columns are read and moved in chunks of this many stops, so each has spare room past its end. */
enum { DS_CHUNK = 16 };

/* The columns: each stop's node, the length of the leg that leaves it, and its coordinates unless there is a matrix. */
enum { DS_COLUMN_NODE, DS_COLUMN_LEG, DS_COLUMN_AXES };

typedef struct {
    int *nodes; /* the first column, with the depot at both ends; the others follow it */
    int room, n_columns;
} DsStops;

/* Makes room for `count` stops. What was there may be lost. */
void ds_stops_reserve(DsStops *stops, const DsMetric *metric, int count);
/* Writes a whole route of `size` customers, making room for it. */
void ds_stops_write(DsStops *stops, const DsMetric *metric, int depot, const int *customers, int size);

static inline float *ds_stops_column(const DsStops *stops, int column) {
    return (float *)(stops->nodes + (size_t)column * stops->room);
}

static inline void ds_stops_put(DsStops *stops, const DsMetric *metric, int position, int node) {
    stops->nodes[position] = node;
    for (int column = DS_COLUMN_AXES; column < stops->n_columns; column++)
        ds_stops_column(stops, column)[position] = metric->positions[node].at[column - DS_COLUMN_AXES];
}

static inline void ds_stops_move_chunk(DsStops *to, int to_position, const DsStops *from, int from_position) {
    int *target = to->nodes + to_position;
    const int *source = from->nodes + from_position;
    const int target_room = to->room;
    const int source_room = from->room;
    for (int left = from->n_columns; left > 0; left--, target += target_room, source += source_room) {
        int chunk[DS_CHUNK];
        memcpy(chunk, source, sizeof chunk);
        memcpy(target, chunk, sizeof chunk);
    }
}

/* Copies `count` stops to another route, or to an earlier position. Up to a chunk beyond them is overwritten. */
static inline void ds_stops_copy(DsStops *to, int to_position, const DsStops *from, int from_position, int count) {
    for (int done = 0; done < count; done += DS_CHUNK)
        ds_stops_move_chunk(to, to_position + done, from, from_position + done);
}

/* Shifts the `count` stops from `position` on one place towards the end, to leave a gap. */
static inline void ds_stops_open_gap(DsStops *stops, int position, int count) {
    for (int offset = (count - 1) & -DS_CHUNK; offset >= 0; offset -= DS_CHUNK)
        ds_stops_move_chunk(stops, position + offset + 1, stops, position + offset);
}

enum { DS_MOST_CANDIDATES = 64 }; /* a bit for each in a word */

/* The routes to scan. A route's charge is what a new stop's demand and service time cost there, wherever it is put.
 * Entries past `count` may hold anything. */
typedef struct {
    float room[DS_MOST_CANDIDATES], penalty[DS_MOST_CANDIDATES];
    float depot_room[DS_MOST_CANDIDATES], depot_penalty[DS_MOST_CANDIDATES];
    float multiplier[DS_MOST_CANDIDATES];
    float slack[DS_MOST_CANDIDATES]; /* the time that it has left, as a length; negative in overtime */
    int end[DS_MOST_CANDIDATES];     /* its legs from `first_leg` up to this one are tried */
    const DsStops *stops[DS_MOST_CANDIDATES];
    int count, first_leg;
    uint64_t promising;  /* routes that are scanned first, so that their cost may rule out the others */
    uint64_t has_banned; /* routes that are always scanned, since an insertion may replace a banned leg */
} DsCandidates;

typedef struct {
    int node;
    float demand, service;
    float bound; /* routes whose charge is this or more are skipped */
} DsNewStop;

typedef struct {
    float cost; /* INFINITY if there is no place */
    int candidate, leg;
} DsPlace;

/* Ties go to a promising route, then to the earlier route, then to the earlier leg. Legs of length NAN are skipped. */
typedef DsPlace (*DsInsertionScan)(const DsMetric *metric, const DsCandidates *candidates, DsNewStop stop);

DsPlace ds_scan_scalar(const DsMetric *metric, const DsCandidates *candidates, DsNewStop stop);
/* These return NULL where the processor lacks the instructions. */
DsInsertionScan ds_scan_avx2(void);
DsInsertionScan ds_scan_avx512(void);
/* The fastest that this processor has. */
DsInsertionScan ds_scan_fastest(void);
