/* The insertion scan: the cheapest leg of some routes to put a node into. All versions give the same bits. */
#pragma once

#include "engines/modern/stops.h"

enum { DS_MOST_CANDIDATES = 64 }; /* a bit for each in a word */

/* Routes, column by column, so that their charges are found together. Entries past `count` may hold anything. */
typedef struct {
    float room[DS_MOST_CANDIDATES], penalty[DS_MOST_CANDIDATES];
    float depot_room[DS_MOST_CANDIDATES], depot_penalty[DS_MOST_CANDIDATES];
    float multiplier[DS_MOST_CANDIDATES];
    float slack[DS_MOST_CANDIDATES]; /* the length and service that its duration allows; negative in overtime */
    int end[DS_MOST_CANDIDATES];     /* its legs from `first_leg` up to this one are tried */
    const DsStops *stops[DS_MOST_CANDIDATES];
    int count, first_leg;
    uint64_t promising;  /* routes that are scanned first, so that their cost may rule out the others */
    uint64_t has_banned; /* routes where an insertion may take away a banned leg, whatever their charge */
} DsCandidates;

typedef struct {
    int node;
    float demand, service;
    float bound; /* a route whose charge for the load and service is this much is not scanned */
} DsNewStop;

typedef struct {
    float cost; /* INFINITY if there is no place */
    int candidate, leg;
} DsPlace;

/* Ties go to the promising routes, then the earlier route, then the earlier leg. A leg of length NAN is passed over. */
typedef DsPlace (*DsInsertionScan)(const DsMetric *metric, const DsCandidates *candidates, DsNewStop stop);

DsPlace ds_scan_scalar(const DsMetric *metric, const DsCandidates *candidates, DsNewStop stop);
/* These return NULL where the processor lacks the instructions. */
DsInsertionScan ds_scan_avx2(void);
DsInsertionScan ds_scan_avx512(void);
/* The fastest that this processor has. */
DsInsertionScan ds_scan_fastest(void);
