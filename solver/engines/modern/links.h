/* A solution at rest: each customer's two neighbours, indexed by node. A route's ends link to its depot. */
#pragma once

#include "engines/engine.h"
#include "engines/modern/problem.h"

typedef struct {
    int previous, next;
} DsLinks;

/* Solutions are in the user's numbering, and links in the problem's. */
DsSolution *ds_links_to_solution(const DsSearchProblem *problem, const DsLinks *links);
/* The problem is of single orders. */
void ds_links_from_solution(const DsSearchProblem *problem, const DsSolution *solution, DsLinks *links);
/* Appends a customer's orders to the solution's last route. */
void ds_add_orders(DsSolution *solution, const DsSearchProblem *problem, int customer);
/* Sets a flag for each depot that has a route or is forced open. */
void ds_links_depots(const DsSearchProblem *problem, const DsLinks *links, bool *set);
/* A set of depots as one number, to tell sets apart. */
uint64_t ds_hash_depots(const DsSearchProblem *problem, const bool *set);

static inline void ds_archive_links(DsArchive *archive, const DsSearchProblem *problem, DsLinks *links) {
    ds_archive(archive, links + problem->m, sizeof(DsLinks) * problem->n);
}

static inline bool ds_starts_route(const DsSearchProblem *problem, const DsLinks *links, int customer) {
    return links[customer].previous >= 0 && links[customer].previous < problem->m;
}
