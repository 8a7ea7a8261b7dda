/* Moves of any shape, such as a new operator might make, are costed and explained truthfully. */
#include "engines/paper/explain/explain.h"
#include "paper/vectors.h"
#include "stories/audit.h"

/* A stage that shows a vector, for its change to be described. */
static DsStage *stage_of(DsStory *story, const Vector *vector) {
    g_autoptr(DsSolution) no_routes = ds_solution_new();
    DsStage *stage = ds_story_add(story, DS_STAGE_CHANGE, no_routes, 0, 0, "");
    stage->vector = g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(int)), vector->at, vector->length);
    return stage;
}

static void test_worked_examples(void) {
    static const char *const cases[][2] = {
        {"1 3 4 0 5 6 0 2 7 8", "Every element ends up where it was."},
        {"1 4 0 5 6 3 0 2 7 8", "It moves customer 3 to just after customer 6."},
        {"1 4 3 0 5 6 0 2 7 8", "It moves customer 4 to just before customer 3, so the two change places."},
        {"1 3 4 0 2 7 8 0 5 6", "It exchanges the stretch 5 … 6 with the stretch D2 … 8."},
        {"1 3 4 7 5 6 0 2 0 8", "It exchanges a zero with customer 7."},
        {"1 3 2 0 6 5 0 4 7 8", "It reverses the stretch 4 … D2."},
        {"1 0 5 6 0 2 3 7 4 8", "It halves the stretch 3 … 4, and puts the halves on either side of customer 7."},
        {"1 3 0 4 5 6 2 0 7 8", "The depots and customers keep their order."},
        {"1 5 4 0 7 6 0 2 3 8", "It rearranges the stretch 3 … 7, which changes the vector at 3 positions."},
    };
    g_autoptr(DsInstance) instance = random_instance(PLAIN, 6, 2, 1);
    g_autoptr(DsStory) story = ds_story_new(instance, 0, 1, INFINITY);
    Vector before = vector_of(cases[0][0]);
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        DsStage *stage = stage_of(story, &before);
        Vector after = vector_of(cases[i][0]);
        ds_stage_describe_rearrangement(stage, after.at);
        g_assert_cmpstr(stage->sentence, ==, cases[i][1]);
    }
}

/* Finds by brute force whether a sentence is true: it tries everything that the sentence could mean. */

typedef struct {
    const DsInstance *instance;
    Vector before, after;
    const char *sentence;
} Claim;

static char *name_span(const Claim *claim, int from, int to) {
    int first = claim->before.at[from];
    int last = claim->before.at[to - 1];
    DsName first_name = first == DS_BREAK ? (DsName){"0"} : ds_node_name(claim->instance, first);
    DsName last_name = last == DS_BREAK ? (DsName){"0"} : ds_node_name(claim->instance, last);
    if (to - from > 1)
        return g_strdup_printf("the stretch %s … %s", first_name.text, last_name.text);
    if (first == DS_BREAK)
        return g_strdup("a zero");
    return g_strconcat(ds_is_depot(claim->instance, first) ? "" : "customer ", first_name.text, NULL);
}

/* Whether the sentence is `format` with these two spans named. */
static bool says(const Claim *claim, const char *format, DsSpan one, DsSpan other) {
    g_autofree char *first = name_span(claim, one.from, one.to);
    g_autofree char *second = name_span(claim, other.from, other.to);
    g_autofree char *sentence = g_strdup_printf(format, first, second);
    return g_str_equal(sentence, claim->sentence);
}

static bool gives_after(const Claim *claim, const DsMove *move) {
    Vector result = moved(&claim->before, move);
    return memcmp(result.at, claim->after.at, sizeof(int) * result.length) == 0;
}

/* `left` ends at or before the start of `right`. */
static bool is_true_of_two(const Claim *claim, DsSpan left, DsSpan right) {
    static const char halves[] = "It halves %s, and puts the halves on either side of %s.";
    int length = claim->before.length;
    DsMove swap, reversed_swap, around_right, around_left;
    ds_move_exchange(&swap, length, left, right);
    ds_move_exchange(&reversed_swap, length, (DsSpan){left.from, left.to, true}, (DsSpan){right.from, right.to, true});
    ds_move_wrap(&around_right, length, left, right);
    ds_move_wrap(&around_left, length, right, left);
    if (left.to == right.from && gives_after(claim, &swap) &&
        (says(claim, "It moves %s to just before %s, so the two change places.", right, left) ||
         says(claim, "It moves %s to just before %s.", right, (DsSpan){left.from, left.from + 1}) ||
         says(claim, "It moves %s to just after %s.", left, (DsSpan){right.to - 1, right.to})))
        return true;
    return (gives_after(claim, &swap) && says(claim, "It exchanges %s with %s.", left, right)) ||
           (gives_after(claim, &reversed_swap) &&
            says(claim, "It exchanges %s with %s, and reverses both.", left, right)) ||
           (gives_after(claim, &around_right) && says(claim, halves, left, right)) ||
           (gives_after(claim, &around_left) && says(claim, halves, right, left));
}

static bool is_true_of_one(const Claim *claim, DsSpan span) {
    DsMove reversal;
    ds_move_reverse(&reversal, claim->before.length, span);
    if (gives_after(claim, &reversal) && says(claim, "It reverses %s.", span, span))
        return true;
    int differences = 0;
    for (int p = 0; p < claim->before.length; p++) {
        bool differs = claim->before.at[p] != claim->after.at[p];
        if (differs && (p < span.from || p >= span.to))
            return false;
        differences += differs;
    }
    g_autofree char *format =
        g_strdup_printf("It rearranges %%s, which changes the vector at %d positions.", differences);
    return says(claim, format, span, span);
}

static Vector without_zeros(const Vector *vector) {
    Vector nodes = {0};
    for (int p = 0; p < vector->length; p++)
        if (vector->at[p] != DS_BREAK)
            nodes.at[nodes.length++] = vector->at[p];
    return nodes;
}

static bool is_true(const Claim *claim) {
    int length = claim->before.length;
    Vector nodes_before = without_zeros(&claim->before);
    Vector nodes_after = without_zeros(&claim->after);
    if (g_str_equal(claim->sentence, "Every element ends up where it was."))
        return memcmp(claim->before.at, claim->after.at, sizeof(int) * length) == 0;
    if (g_str_equal(claim->sentence, "The depots and customers keep their order."))
        return memcmp(nodes_before.at, nodes_after.at, sizeof(int) * nodes_before.length) == 0;
    bool found = false;
    for (int a = 0; a < length; a++)
        for (int b = a + 1; b <= length && !found; b++) {
            found = is_true_of_one(claim, (DsSpan){a, b});
            for (int c = b; c < length; c++)
                for (int d = c + 1; d <= length && !found; d++)
                    found = is_true_of_two(claim, (DsSpan){a, b}, (DsSpan){c, d});
        }
    return found;
}

static void assert_described_truly(const DsStage *stage, const Vector *before, const Vector *after) {
    g_assert_cmpmem(stage->vector_after->data, sizeof(int) * stage->vector_after->len, after->at,
                    sizeof(int) * after->length);
    audit_ribbons(stage);
    if (!is_true(&(Claim){stage->instance, *before, *after, stage->sentence}))
        g_error("“%s” is not true of the change from %s to %s", stage->sentence, text_of(before), text_of(after));
}

static void test_any_change_is_described_truly(void) {
    static const char *const shapes[] = {"ends up",      "just before",   "just after",
                                         "It exchanges", "reverses both", "It reverses",
                                         "It halves",    "It rearranges", "keep their order"};
    int heard[G_N_ELEMENTS(shapes)] = {0};
    g_autoptr(DsInstance) instance = random_instance(PLAIN, 5, 2, 1);
    for (uint64_t seed = 0; seed < 3000; seed++) {
        DsRandom random = ds_random_seeded(seed);
        g_autoptr(DsStory) story = ds_story_new(instance, 0, 1, INFINITY);
        Vector before = shuffled_vector(instance, ds_random_below(&random, 5), &random);
        DsMove move = {0};
        draw_any_slices(&random, before.length, &move);
        Vector after = moved(&before, &move);
        DsStage *from_slices = stage_of(story, &before);
        ds_stage_describe_move(from_slices, &move);
        assert_described_truly(from_slices, &before, &after);
        if (seed % 4 == 0)
            ds_random_shuffle(&random, after.at, after.length);
        DsStage *from_vectors = stage_of(story, &before);
        ds_stage_describe_rearrangement(from_vectors, after.at);
        assert_described_truly(from_vectors, &before, &after);
        for (size_t i = 0; i < G_N_ELEMENTS(shapes); i++)
            heard[i] += strstr(from_vectors->sentence, shapes[i]) != NULL;
    }
    for (size_t i = 0; i < G_N_ELEMENTS(shapes); i++)
        g_assert_cmpint(heard[i], >, 0);
}

static void test_a_ninth_slice_is_refused(void) {
    DsMove move = {0};
    for (int p = 0; p < DS_MAX_SPANS; p++)
        ds_move_take(&move, p, p + 1, false);
    ds_move_take(&move, DS_MAX_SPANS, DS_MAX_SPANS, false);
    g_assert_cmpint(move.count, ==, DS_MAX_SPANS);
    if (g_test_subprocess()) {
        ds_move_take(&move, DS_MAX_SPANS, DS_MAX_SPANS + 1, false);
        return;
    }
    g_test_trap_subprocess(NULL, 0, 0);
    g_test_trap_assert_failed();
    g_test_trap_assert_stderr("*room for 8 slices*");
}

/* Shuffles a random stretch, and counts its calls in `context->data`. */
static void shuffle_stretch(const DsOperatorContext *context, int *vector, int length) {
    int from = ds_random_below(context->random, length);
    ds_random_shuffle(context->random, vector + from, 1 + ds_random_below(context->random, length - from));
    ++*(int *)context->data;
}

static DsSnapshot *step_and_audit(DsRun *run, int steps) {
    DsSnapshot *after = ds_run_snapshot(run);
    for (int i = 0; i < steps; i++) {
        g_autoptr(DsSnapshot) before = after;
        while (!ds_run_advance(run, DS_FOREVER, DS_EVENT_STEP))
            continue;
        after = ds_run_snapshot(run);
        audit_story(before, after);
    }
    return after;
}

static void test_a_row_in_the_registry_is_all_that_an_operator_needs(void) {
    int calls = 0;
    const DsOperator codes[] = {{.draw = draw_any_slices}, {.rearrange = shuffle_stretch, .data = &calls}};
    DsEngineClass engine = ds_paper_engine;
    DsSetting registry[DS_MAX_SETTINGS];
    memcpy(registry, engine.settings, sizeof *registry * engine.n_settings);
    int slicer = engine.n_settings++;
    int shuffler = engine.n_settings++;
    registry[slicer] =
        (DsSetting){"slice", "Slicing", "Cuts.", DS_SETTING_OPERATOR, 1, 0, 1, .implementation = &codes[0]};
    registry[shuffler] =
        (DsSetting){"mix", "Mixing", "Mixes.", DS_SETTING_OPERATOR, 1, 0, 1, .implementation = &codes[1]};
    engine.settings = registry;
    for (Kind kind = 0; kind < N_KINDS; kind++) {
        g_autoptr(DsInstance) instance = random_instance(kind, 16, 3, kind);
        if (kind < FRACTIONAL)
            add_restrictions(instance, kind != PLAIN, kind == PLAIN, kind);
        DsSettings settings = settings_of("paper-quick", "moves-per-level=60 insert=off swap=off reverse=off");
        settings.engine = &engine;
        g_assert_true(ds_settings_parse(&settings, "slice", "on", NULL));
        g_assert_true(ds_settings_parse(&settings, "mix", "on", NULL));
        g_auto(DsRecord) record = ds_record_begin(instance, &settings, NULL);
        g_autoptr(DsRun) run = ds_run_new(&record, 1, 0);
        calls = 0;
        g_autoptr(DsSnapshot) on = step_and_audit(run, 300);
        g_assert_cmpint(on->view.tallies[shuffler].tried, ==, calls);
        g_assert_cmpint(on->view.tallies[shuffler].accepted, >, 0);
        ds_run_intervene(run, DS_COMMAND_SET, shuffler, 0);
        g_autoptr(DsSnapshot) off = step_and_audit(run, 60);
        g_assert_cmpint(off->view.tallies[shuffler].tried, ==, on->view.tallies[shuffler].tried);
        g_assert_cmpint(off->view.tallies[slicer].tried, >, on->view.tallies[slicer].tried);
    }
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/paper/changes-are-described-as-in-worked-examples", test_worked_examples},
        {"/paper/any-change-is-described-truly", test_any_change_is_described_truly},
        {"/paper/a-ninth-slice-is-refused", test_a_ninth_slice_is_refused},
        {"/paper/a-row-in-the-registry-is-all-that-an-operator-needs",
         test_a_row_in_the_registry_is_all_that_an_operator_needs},
        {0},
    };
    return run_tests(argc, argv, tests);
}
