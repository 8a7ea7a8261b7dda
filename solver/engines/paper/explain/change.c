/* Says how a vector changes, from its before and after, so that no operator needs code to explain itself.
 *
 * The new vector is cut into pieces: the longest stretches that it has from the old one. The order of the pieces gives
 * the sentence. A move that was drawn as slices has its pieces already; otherwise the two vectors are compared. */
#include "engines/paper/explain/explain.h"

enum {
    UNKNOWN = -1,
    SHORTEST_REVERSAL = 3 /* two neighbours in the opposite order are better described as changing places */
};

static int size_of(DsSpan span) {
    return span.to - span.from;
}

static const int *elements_of(const GArray *vector) {
    return (const int *)(void *)vector->data;
}

/* Finding the pieces */

static GArray *pieces_new(void) {
    return g_array_new(FALSE, FALSE, sizeof(DsSpan));
}

/* Joins the piece to the last one if it continues that. */
static void add_piece(GArray *pieces, DsSpan piece) {
    DsSpan *last = pieces->len > 0 ? &g_array_index(pieces, DsSpan, pieces->len - 1) : NULL;
    piece.reversed &= size_of(piece) > 1;
    if (last && !last->reversed && !piece.reversed && last->to == piece.from)
        last->to = piece.to;
    else
        g_array_append_val(pieces, piece);
}

static GArray *pieces_of_move(const DsMove *move) {
    GArray *pieces = pieces_new();
    for (int i = 0; i < move->count; i++)
        add_piece(pieces, move->slices[i]);
    return pieces;
}

/* Pairs each position of the new vector with a position of the old one. */
typedef struct {
    const int *before;
    int length;
    int *origins; /* by new position: the old one, or UNKNOWN */
    bool *taken;  /* by old position */
} Matching;

static void match(const Matching *matching, int position, int origin) {
    matching->origins[position] = origin;
    matching->taken[origin] = true;
}

static bool is_free_zero(const Matching *matching, int origin) {
    return origin >= 0 && origin < matching->length && matching->before[origin] == DS_BREAK && !matching->taken[origin];
}

/* Zeros are all alike, so each is matched where it keeps a piece whole. `step` is 1 to extend pieces to the right, and
 * -1 to extend them to the left. */
static void extend_pieces_over_zeros(const Matching *matching, int step) {
    int previous = UNKNOWN;
    int direction = step;
    for (int p = step > 0 ? 0 : matching->length - 1; p >= 0 && p < matching->length; p += step) {
        if (matching->origins[p] == UNKNOWN && previous != UNKNOWN && is_free_zero(matching, previous + direction))
            match(matching, p, previous + direction);
        direction = previous != UNKNOWN && matching->origins[p] == previous - step ? -step : step;
        previous = matching->origins[p];
    }
}

/* For each position of `after`, where the stage's vector has that element. */
static int *find_origins(const DsStage *stage, const int *after) {
    const int *before = elements_of(stage->vector);
    int length = (int)stage->vector->len;
    g_autofree bool *taken = g_new0(bool, length);
    g_autofree int *position_of = g_new0(int, stage->instance->n_nodes);
    Matching matching = {before, length, g_new(int, length), taken};
    for (int p = 0; p < length; p++)
        if (before[p] != DS_BREAK)
            position_of[before[p]] = p;
    for (int p = 0; p < length; p++)
        matching.origins[p] = after[p] == DS_BREAK ? UNKNOWN : position_of[after[p]];
    /* What is the same at either end has not moved. */
    for (int p = 0; p < length && after[p] == before[p]; p++)
        match(&matching, p, p);
    for (int p = length - 1; p >= 0 && after[p] == before[p]; p--)
        match(&matching, p, p);
    extend_pieces_over_zeros(&matching, 1);
    extend_pieces_over_zeros(&matching, -1);
    /* The remaining zeros keep their order. */
    for (int p = 0, origin = 0; p < length; p++)
        for (; matching.origins[p] == UNKNOWN && origin < length; origin++)
            if (is_free_zero(&matching, origin))
                match(&matching, p, origin);
    return matching.origins;
}

static GArray *pieces_of_rearrangement(const DsStage *stage, const int *after) {
    g_autofree int *origins = find_origins(stage, after);
    int length = (int)stage->vector->len;
    GArray *pieces = pieces_new();
    for (int p = 0; p < length;) {
        int size = 1;
        while (p + size < length && origins[p + size] == origins[p] - size)
            size++;
        size = size >= SHORTEST_REVERSAL ? size : 1;
        add_piece(pieces, (DsSpan){origins[p] + 1 - size, origins[p] + 1, size > 1});
        p += size;
    }
    return pieces;
}

static void show_pieces(DsStage *stage, const GArray *pieces) {
    stage->vector_after = g_array_copy(stage->vector);
    stage->ribbons = g_array_new(FALSE, FALSE, sizeof(DsRibbon));
    int to = 0;
    for (guint i = 0; i < pieces->len; i++) {
        DsSpan piece = g_array_index(pieces, DsSpan, i);
        ds_span_copy(piece, elements_of(stage->vector), &g_array_index(stage->vector_after, int, to));
        if (piece.from != to || piece.reversed)
            g_array_append_vals(stage->ribbons, &(DsRibbon){piece.from, to, size_of(piece), piece.reversed}, 1);
        to += size_of(piece);
    }
}

/* Putting them into words */

typedef struct {
    char text[3 * sizeof(DsName)];
} Phrase;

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

/* Two neighbouring stretches have changed places. That is described as the shorter one moving past the other. */
static void say_insertion(DsStage *stage, DsSpan left, DsSpan right) {
    if (size_of(left) + size_of(right) == 2)
        ds_stage_say(stage, _("It moves %s to just before %s, so the two change places."),
                     element(stage, right.from).text, element(stage, left.from).text);
    else if (size_of(right) <= size_of(left))
        ds_stage_say(stage, _("It moves %s to just before %s."), stretch(stage, right).text,
                     element(stage, left.from).text);
    else
        ds_stage_say(stage, _("It moves %s to just after %s."), stretch(stage, left).text,
                     element(stage, right.to - 1).text);
}

static bool reads_backwards(DsSpan span) {
    return span.reversed || size_of(span) == 1;
}

/* Each of the next two functions returns false, and says nothing, if the pieces do not have its shape. */

static bool say_exchange(DsStage *stage, const DsSpan *pieces, int count) {
    DsSpan right = pieces[0];
    DsSpan left = pieces[count - 1];
    bool adjacent = count == 2 && left.to == right.from;
    bool apart = count == 3 && left.to == pieces[1].from && pieces[1].to == right.from && !pieces[1].reversed;
    bool reversed = left.reversed || right.reversed;
    if (!(adjacent || apart) || (reversed && !(reads_backwards(left) && reads_backwards(right))))
        return false;
    if (adjacent && !reversed)
        say_insertion(stage, left, right);
    else
        ds_stage_say(stage, reversed ? _("It exchanges %s with %s, and reverses both.") : _("It exchanges %s with %s."),
                     stretch(stage, left).text, stretch(stage, right).text);
    return true;
}

/* Pieces A B C D have become C A D B. So the halves of C D are now around A, or the halves of A B are around D. */
static bool say_halving(DsStage *stage, const DsSpan *pieces, int count) {
    if (count != 4 || pieces[1].to != pieces[3].from || pieces[3].to != pieces[0].from ||
        pieces[0].to != pieces[2].from)
        return false;
    if (pieces[0].reversed || pieces[1].reversed || pieces[2].reversed || pieces[3].reversed)
        return false;
    for (int first = 0; first < 2; first++) {
        DsSpan halved = {pieces[first].from, pieces[first + 2].to, false};
        if (size_of(pieces[first]) != size_of(halved) / 2)
            continue;
        ds_stage_say(stage, _("It halves %s, and puts the halves on either side of %s."), stretch(stage, halved).text,
                     stretch(stage, pieces[first + 1]).text);
        return true;
    }
    return false;
}

/* For a change of any shape, which stays within `changed`. */
static void say_rearrangement(DsStage *stage, DsSpan changed) {
    const int *before = elements_of(stage->vector);
    const int *after = elements_of(stage->vector_after);
    int differences = 0;
    bool same_order = true;
    for (int p = changed.from, next = changed.from; p < changed.to; p++) {
        differences += before[p] != after[p];
        while (next < changed.to && after[next] == DS_BREAK)
            next++;
        if (before[p] != DS_BREAK)
            same_order &= next < changed.to && after[next++] == before[p];
    }
    if (same_order)
        ds_stage_say(stage, "%s", _("The depots and customers keep their order."));
    else
        ds_stage_say(stage, _("It rearranges %s, which changes the vector at %d positions."),
                     stretch(stage, changed).text, differences);
}

static void say_pieces(DsStage *stage, const GArray *all) {
    const DsSpan *pieces = &g_array_index(all, DsSpan, 0);
    int count = (int)all->len;
    DsSpan changed = {0, (int)stage->vector->len, false};
    /* A piece that stays at either end is no part of the change. */
    if (pieces[count - 1].to == changed.to && !pieces[count - 1].reversed)
        changed.to = pieces[--count].from;
    if (count > 0 && pieces[0].from == 0 && !pieces[0].reversed) {
        changed.from = pieces[0].to;
        pieces++;
        count--;
    }
    if (count == 0)
        ds_stage_say(stage, "%s", _("Every element ends up where it was."));
    else if (count == 1)
        ds_stage_say(stage, _("It reverses %s."), stretch(stage, changed).text);
    else if (!say_exchange(stage, pieces, count) && !say_halving(stage, pieces, count))
        say_rearrangement(stage, changed);
}

void ds_stage_show_move(DsStage *stage, const DsMove *move) {
    g_autoptr(GArray) pieces = pieces_of_move(move);
    show_pieces(stage, pieces);
}

void ds_stage_describe_move(DsStage *stage, const DsMove *move) {
    g_autoptr(GArray) pieces = pieces_of_move(move);
    show_pieces(stage, pieces);
    say_pieces(stage, pieces);
}

void ds_stage_describe_rearrangement(DsStage *stage, const int *after) {
    g_autoptr(GArray) pieces = pieces_of_rearrangement(stage, after);
    show_pieces(stage, pieces);
    say_pieces(stage, pieces);
}
