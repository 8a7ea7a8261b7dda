/* Scouts build routes from nothing for the depot sets with the best estimates. */
#include "modern/field.h"

/* Of the race. */
#define SCOUTING_SHARE 0.45
enum { FEWEST_MOVES_PER_CUSTOMER = 40 };

static void enter_scouts(DsField *field, int count) {
    DsShortlist *list = &field->modern->shortlist;
    while (field->count < count && list->state.taken < list->state.count)
        ds_field_enter(field, NULL, ds_shortlist_set(list, list->state.taken++));
}

double ds_plan_scout_round(DsField *field) {
    DsModern *modern = field->modern;
    const double *values = modern->settings.values;
    double pace = ds_modern_pace(&modern->state),
           left = SCOUTING_SHARE * values[DS_MODERN_RACE_SHARE] - modern->state.progress;
    int waiting = modern->shortlist.state.count - modern->shortlist.state.taken;
    if (values[DS_MODERN_SCOUT] == 0 || waiting == 0 || left <= 0)
        return 0;
    double each = fmax(FEWEST_MOVES_PER_CUSTOMER * modern->ground.n, left * pace / MAX(waiting, DS_MOST_LANES));
    /* However short the run, the best estimates get a turn: the first routes were built with no thought for depots. */
    int count = ds_lanes_for(left * pace + 1, each, DS_MOST_LANES);
    enter_scouts(field, modern->state.kind == DS_ROUND_ESTIMATE ? MAX(count, 2) : count);
    return fmin(left, field->count * each / pace);
}
