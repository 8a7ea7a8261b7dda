#include "engines/paper/narrate-vector.h"

#include "model/evaluation.h"

static const int *elements(const GArray *vector) {
    return (const int *)(void *)vector->data;
}

GArray *ds_vector_copy(const DsPaper *paper, const int *vector) {
    return g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(int)), vector, paper->length);
}

double ds_paper_penalty(const DsPaper *paper, DsCost cost, const DsSolution *decoded) {
    return cost.overloaded > 0 ? cost.total - ds_solution_cost(paper->instance, decoded) : 0;
}

double ds_vector_penalty(const DsPaper *paper, const int *vector, const DsSolution *decoded) {
    return ds_paper_penalty(paper, ds_vector_cost(&paper->pricing, vector, paper->length), decoded);
}

DsStage *ds_narrate_vector(const DsPaper *paper, DsStory *story, DsStageKind kind, const int *vector, int line,
                           const char *title) {
    g_autoptr(DsSolution) solution = ds_paper_decode(paper, vector);
    DsStage *stage = ds_story_add(story, kind, solution, ds_vector_penalty(paper, vector, solution), line, title);
    stage->vector = ds_vector_copy(paper, vector);
    return stage;
}

static void add_ribbon(DsStage *stage, DsRibbon ribbon) {
    if (ribbon.from != ribbon.to || ribbon.reversed)
        g_array_append_val(stage->ribbons, ribbon);
}

static void begin_y_row(DsStage *stage) {
    stage->vector_after = g_array_copy(stage->vector);
    stage->ribbons = g_array_new(FALSE, FALSE, sizeof(DsRibbon));
}

void ds_stage_apply_move(DsStage *stage, const DsMove *move) {
    begin_y_row(stage);
    ds_move_apply(move, elements(stage->vector), (int *)(void *)stage->vector_after->data);
    for (int i = 0, to = 0; i < move->count; i++) {
        DsSpan slice = move->slices[i];
        add_ribbon(stage, (DsRibbon){slice.from, to, slice.to - slice.from, slice.reversed});
        to += slice.to - slice.from;
    }
}

/* Zeros are swapped among positions, to see where each element goes. An extra one in front lets a void swap happen. */
void ds_stage_swap_zeros(DsStage *stage) {
    const int *vector = elements(stage->vector);
    int length = (int)stage->vector->len;
    g_autofree int *origins = g_new0(int, length + 1);
    for (int p = 0; p < length; p++)
        origins[p + 1] = vector[p] == DS_BREAK ? DS_BREAK : p;
    ds_swap_zeros(origins, length + 1);
    begin_y_row(stage);
    for (int p = 0, zero = 0; p < length; p++) {
        int from = origins[p + 1];
        if (from == DS_BREAK) {
            while (vector[zero] != DS_BREAK)
                zero++;
            from = zero++;
        }
        g_array_index(stage->vector_after, int, p) = vector[from];
        add_ribbon(stage, (DsRibbon){from, p, 1, false});
    }
}

void ds_stage_decode_change(const DsPaper *paper, DsStage *stage) {
    g_autoptr(DsSolution) after = ds_paper_decode(paper, elements(stage->vector_after));
    ds_stage_show_change(stage, after, ds_vector_penalty(paper, elements(stage->vector_after), after));
}

void ds_say_if_best(const DsPaper *paper, DsStory *story, DsStage *stage, const int *vector) {
    if (!(story->events & DS_EVENT_BEST))
        return;
    DsCost cost = ds_vector_cost(&paper->pricing, vector, paper->length);
    if (cost.overloaded == 0)
        ds_stage_say_best(story, stage, cost.total);
    else
        ds_stage_say(stage, "%s", _("Even with its penalty it is the cheapest so far, but it is not feasible."));
}

void ds_say_escape_result(const DsPaper *paper, DsStory *story, DsStage *stage) {
    ds_stage_say(stage, _("The cost goes from %s to %s, and the search takes it, better or worse."),
                 ds_brief(paper->current->cost.total).text, ds_brief(ds_stage_cost(stage)).text);
    if (story->events & DS_EVENT_BEST)
        ds_say_if_best(paper, story, stage, paper->candidate);
    else
        ds_stage_say(stage, "%s", _("The aim is a fresh place to go on from, which may lead to a new best."));
}
