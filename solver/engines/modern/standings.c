#include "engines/modern/standings.h"

void ds_standings_init(DsStandings *standings, const DsSearchProblem *problem) {
    *standings = (DsStandings){.problem = problem, .links = g_new0(DsLinks, (size_t)STANDINGS_SIZE * problem->size)};
}

void ds_standings_clear(DsStandings *standings) {
    g_free(standings->links);
}

void ds_standings_empty(DsStandings *standings) {
    memset(&standings->state, 0, sizeof standings->state);
}

void ds_standings_archive(DsStandings *standings, DsArchive *archive) {
    ds_archive(archive, &standings->state, sizeof standings->state);
    for (int place = 0; place < standings->state.count; place++)
        ds_archive_links(archive, standings->problem, ds_standings_links(standings, place));
}

void ds_standings_offer(DsStandings *standings, const DsLinks *links, double cost) {
    DsStanding *places = standings->state.places;
    bool set[DS_MAX_DEPOTS];
    ds_links_depots(standings->problem, links, set);
    uint64_t key = ds_hash_depots(standings->problem, set);
    int at = 0;
    while (at < standings->state.count && places[at].key != key)
        at++;
    if (at == STANDINGS_SIZE)
        at--;
    else if (at == standings->state.count)
        places[standings->state.count++] = (DsStanding){key, INFINITY, at};

    if (cost >= places[at].cost)
        return;
    DsStanding place = {key, cost, places[at].slot};
    for (; at > 0 && places[at - 1].cost > cost; at--)
        places[at] = places[at - 1];
    places[at] = place;
    memcpy(ds_standings_links(standings, at), links, sizeof(DsLinks) * standings->problem->size);
}
