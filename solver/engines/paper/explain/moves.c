#include "engines/paper/explain/explain.h"
#include "model/evaluation.h"

static const int *elements(const GArray *vector) {
    return (const int *)(void *)vector->data;
}

GArray *ds_vector_copy(const DsPaper *paper, const int *vector) {
    return g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(int)), vector, paper->length);
}

double ds_paper_penalty(const DsPaper *paper, DsCost cost, const DsSolution *decoded) {
    return cost.violations > 0 ? cost.total - ds_solution_cost(paper->instance, decoded) : 0;
}

double ds_vector_penalty(const DsPaper *paper, const int *vector, const DsSolution *decoded) {
    return ds_paper_penalty(paper, ds_vector_cost(&paper->pricing, vector, paper->length), decoded);
}

DsStage *ds_explain_vector(const DsPaper *paper, DsStory *story, DsStageKind kind, const int *vector, int line,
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
    if (cost.violations == 0)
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

/* A move keeps only its slices, which is all that costing needs, so the operator's choices are read back from them. */

typedef struct {
    char text[3 * sizeof(DsName)];
} Phrase;

static int size_of(DsSpan span) {
    return span.to - span.from;
}

static Phrase element(DsStage *stage, int position) {
    int node = g_array_index(stage->vector, int, position);
    Phrase phrase;
    if (node == DS_BREAK)
        g_strlcpy(phrase.text, _("a zero"), sizeof phrase.text);
    else
        g_snprintf(phrase.text, sizeof phrase.text, ds_is_depot(stage->instance, node) ? "%s" : _("customer %s"),
                   ds_named_node(stage, node).text);
    return phrase;
}

static DsName end_of_stretch(DsStage *stage, int position) {
    int node = g_array_index(stage->vector, int, position);
    return node == DS_BREAK ? (DsName){"0"} : ds_named_node(stage, node);
}

static Phrase stretch(DsStage *stage, DsSpan span) {
    if (size_of(span) == 1)
        return element(stage, span.from);
    Phrase phrase;
    g_snprintf(phrase.text, sizeof phrase.text, _("the stretch %s … %s"), end_of_stretch(stage, span.from).text,
               end_of_stretch(stage, span.to - 1).text);
    return phrase;
}

/* Without the slices that stay in place at either end. */
static DsMove moved_part(const DsMove *move, int length) {
    int first = 0;
    int end = move->count;
    for (int at = 0; first < end && move->slices[first].from == at && !move->slices[first].reversed; first++)
        at = move->slices[first].to;
    for (int at = length; first < end && move->slices[end - 1].to == at && !move->slices[end - 1].reversed; end--)
        at = move->slices[end - 1].from;
    DsMove part = {.count = end - first};
    memcpy(part.slices, move->slices + first, sizeof(DsSpan) * part.count);
    return part;
}

/* Two neighbouring stretches have changed places, which is the shorter one jumping over the other. */
static void say_insertion(DsStage *stage, DsSpan right, DsSpan left) {
    if (size_of(right) <= size_of(left))
        ds_stage_say(stage, _("It moves %s to just before %s."), stretch(stage, right).text,
                     element(stage, left.from).text);
    else
        ds_stage_say(stage, _("It moves %s to just after %s."), stretch(stage, left).text,
                     element(stage, right.to - 1).text);
}

static bool is_wrap(const DsMove *move, int length, DsSpan split, DsSpan host) {
    if (size_of(split) < 2 || (split.from < host.to && host.from < split.to))
        return false;
    DsMove wrap;
    ds_move_wrap(&wrap, length, split, host);
    bool same = wrap.count == move->count;
    for (int i = 0; same && i < wrap.count; i++)
        same = wrap.slices[i].from == move->slices[i].from && wrap.slices[i].to == move->slices[i].to;
    return same;
}

/* False if the split stretch was one element, which has no first half and is simply inserted. */
static bool say_wrap(DsStage *stage, const DsMove *move) {
    for (int i = 0; i + 2 < move->count; i++) {
        DsSpan split = {move->slices[i].from, move->slices[i + 2].to, false};
        DsSpan host = move->slices[i + 1];
        if (!is_wrap(move, (int)stage->vector->len, split, host))
            continue;
        ds_stage_say(stage, _("It halves %s, and puts the halves on either side of %s."), stretch(stage, split).text,
                     stretch(stage, host).text);
        return true;
    }
    return false;
}

/* The slices of `part` from one index up to another, which follow each other in the old vector. */
static DsSpan joined(const DsMove *part, int first, int end) {
    return (DsSpan){part->slices[first].from, part->slices[end - 1].to, false};
}

void ds_say_move(DsStage *stage, DsOperator op, const DsMove *move) {
    DsMove part = moved_part(move, (int)stage->vector->len);
    if (op == DS_OP_SWAP_ZEROS) {
        ds_stage_say(stage, "%s",
                     _("Each zero trades places with a neighbour, left and right in turn, which shifts the ends of "
                       "routes."));
    } else if (part.count == 0) {
        ds_stage_say(stage, "%s", _("What it moves lands where it was."));
    } else if (op == DS_OP_REVERSE) {
        ds_stage_say(stage, _("It reverses %s."), stretch(stage, part.slices[0]).text);
    } else if (op == DS_OP_SWAP || op == DS_OP_SWAP_TWO_SEQUENCES) {
        ds_stage_say(stage,
                     part.slices[0].reversed ? _("It exchanges %s with %s, and reverses both.")
                                             : _("It exchanges %s with %s."),
                     stretch(stage, part.slices[part.count - 1]).text, stretch(stage, part.slices[0]).text);
    } else if (op != DS_OP_INSERT_TWO_SEQUENCES || !say_wrap(stage, move)) {
        int seam = 1;
        while (part.slices[seam].from == part.slices[seam - 1].to)
            seam++;
        say_insertion(stage, joined(&part, 0, seam), joined(&part, seam, part.count));
    }
}
