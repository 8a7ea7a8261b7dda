#include "modern/standings.h"

void ds_standings_init(DsStandings *standings, const DsGround *ground) {
    *standings = (DsStandings){.ground = ground, .plans = g_new0(DsLinks, (size_t)DS_STANDINGS_SIZE * ground->size)};
}

void ds_standings_clear(DsStandings *standings) {
    g_free(standings->plans);
}

void ds_standings_archive(DsStandings *standings, DsArchive *archive) {
    ds_archive(archive, &standings->state, sizeof standings->state);
    ds_archive(archive, standings->plans, sizeof(DsLinks) * standings->ground->size * (size_t)standings->state.count);
}

void ds_standings_offer(DsStandings *standings, const DsLinks *plan, double cost) {
    DsStanding *places = standings->state.places;
    bool set[DS_MAX_DEPOTS];
    ds_plan_depots(standings->ground, plan, set);
    uint64_t key = ds_set_key(standings->ground, set);
    int at = 0;
    while (at < standings->state.count && places[at].key != key)
        at++;
    if (at == DS_STANDINGS_SIZE)
        at--;
    else if (at == standings->state.count)
        places[standings->state.count++] = (DsStanding){key, INFINITY, at};

    if (cost >= places[at].cost)
        return;
    DsStanding entry = {key, cost, places[at].slot};
    for (; at > 0 && places[at - 1].cost > cost; at--)
        places[at] = places[at - 1];
    places[at] = entry;
    memcpy(ds_standings_plan(standings, at), plan, sizeof(DsLinks) * standings->ground->size);
}
