/* Runs the loop in algorithm.c for as long as one call has room, with what the user asked for put in between. */
#include "engines/paper/algorithm.h"
#include "engines/paper/notes.h"

/* What a step other than a move counts for, besides the length of the vector. */
enum { WORK_PER_STEP = DS_WORK_PER_CALL / 20 };

static int64_t moves_left_in_run(const DsPaper *paper) {
    int64_t limit = (int64_t)paper->settings.values[DS_PAPER_ITERATIONS];
    return limit > 0 ? limit - paper->state.moves : DS_FOREVER;
}

static void plan_pause(DsPaper *paper) {
    DsCall *call = &paper->call;
    int64_t by_work = 1 + (DS_WORK_PER_CALL - call->work) / paper->weight;
    int64_t by_request = call->request->until - paper->state.steps;
    call->pause_at_move = paper->state.moves + MIN(MIN(by_work, by_request), moves_left_in_run(paper));
}

static void go_on(DsPaper *paper) {
    DsPaperState *state = &paper->state;
    bool mid_level = state->phase == DS_PHASE_MOVES && !ds_paper_level_is_over(paper);
    if (state->asked != DS_PHASE_MOVES) {
        ds_algorithm_continue(paper, state->asked); /* the loop then goes on from where it was */
    } else if (mid_level && moves_left_in_run(paper) <= 0) {
        ds_note_end_test(paper, DS_END_OUT_OF_MOVES);
        state->phase = DS_PHASE_DONE;
    } else {
        plan_pause(paper);
        state->phase = ds_algorithm_continue(paper, state->phase);
    }
    ds_note_outcome(paper);
}

void ds_paper_advance(DsEngine *engine, DsRequest *request) {
    DsPaper *paper = (DsPaper *)engine;
    const DsPaperState *state = &paper->state;
    DsCall *call = &paper->call;
    *call = (DsCall){.request = request, .tells_each_step = request->stop_at & DS_EVENT_STEP};
    while (call->work < DS_WORK_PER_CALL && state->steps < request->until && !request->story) {
        int64_t steps = state->steps;
        int64_t moves = state->moves;
        go_on(paper);
        if (state->steps == steps)
            break; /* halfway through a long step, or at the end */
        call->work += state->moves > moves ? (state->moves - moves) * paper->weight : WORK_PER_STEP + paper->length;
    }
    call->request = NULL;
}
