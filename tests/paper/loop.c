/* The paper engine as a whole. */
#include "paper/vectors.h"

#define NO_MOVES                                                                                                       \
    "insert=off swap=off reverse=off insert-sequence=off insert-two-sequences=off swap-zeros=off "                     \
    "swap-two-sequences=off"

static DsRun *begin(const DsInstance *instance, const char *assignments) {
    DsSettings settings = settings_of("paper-quick", assignments);
    g_auto(DsRecord) record = ds_record_begin(instance, &settings, NULL);
    return ds_run_new(&record, 1, 0);
}

static DsSnapshot *next_event(DsRun *run, unsigned events) {
    while (!ds_run_advance(run, DS_FOREVER, events))
        continue;
    return ds_run_snapshot(run);
}

static void test_escapes_come_at_the_papers_counts(void) {
    g_autoptr(DsInstance) instance = load_instance("dozen");
    g_autoptr(DsRun) run = begin(instance, NO_MOVES " tf=40 nn=85");
    static const int counts[] = {20, 40, 60, 80, 81, 82, 83, 84, 85};
    for (size_t i = 0; i < G_N_ELEMENTS(counts); i++) {
        g_autoptr(DsSnapshot) snapshot = next_event(run, DS_EVENT_DIVERSIFY | DS_EVENT_PERTURB);
        g_assert_cmpint(snapshot->view.stale_levels, ==, counts[i]);
        g_assert_true(snapshot->story->events & (counts[i] % 2 ? DS_EVENT_PERTURB : DS_EVENT_DIVERSIFY));
    }
    g_autoptr(DsSnapshot) end = next_event(run, DS_EVENT_LEVEL);
    g_assert_true(end->status.finished);
    g_assert_cmpint(end->status.now.moves, ==, 0);
    assert_contains(end->view.warning, "operators are off");
}

static void test_worse_moves_are_accepted_at_the_stated_rate(void) {
    g_autoptr(DsInstance) instance = load_instance("dozen");
    DsSettings settings = settings_of("paper", "t0=60");
    DsPaper *paper = (DsPaper *)ds_paper_engine.create(instance, &settings, NULL);
    g_autoptr(GArray) marks = g_array_new(FALSE, FALSE, sizeof(DsMark));
    double expected = 0, variance = 0;
    for (int64_t step = 1; step <= 30000; step++) {
        ds_paper_engine.advance((DsEngine *)paper, &(DsRequest){.until = step, .marks = marks});
        double chance = paper->statistics->last_delta > 0 ? exp(-paper->statistics->last_delta / (0.26 * 60)) : 0;
        expected += chance;
        variance += chance * (1 - chance);
    }
    g_assert_cmpfloat(expected, >, 1000);
    g_assert_cmpfloat_with_epsilon((double)paper->statistics->worse_accepted, expected, 4 * sqrt(variance));
    assert_close(
        paper->pricing.penalty,
        2 * (instance->nodes[0].opening_cost + instance->nodes[1].opening_cost + instance->nodes[2].opening_cost) / 3);
    g_assert_cmpint(paper->level_length, ==, (int64_t)5132 * paper->length);
    ds_paper_engine.destroy((DsEngine *)paper);
}

static void test_the_result_is_the_cheapest_feasible_solution_seen(void) {
    for (Kind kind = 0; kind < N_KINDS; kind++) {
        g_autoptr(DsInstance) instance = random_instance(kind, 14, 4, 5);
        g_autoptr(DsRun) run =
            begin(instance, "moves-per-level=300 alpha=0.9 nn=30 perturb-threshold=8 fit-temperature=on");
        double cheapest = INFINITY;
        while (!ds_run_status(run).finished) {
            g_autoptr(DsSnapshot) snapshot =
                next_event(run, DS_EVENT_BEST | DS_EVENT_LOCAL_SEARCH | DS_EVENT_PERTURB | DS_EVENT_DIVERSIFY);
            g_autoptr(DsEvaluation) evaluation = ds_evaluate(instance, snapshot->view.current);
            assert_close(evaluation->cost + snapshot->view.penalty, snapshot->status.now.current);
            cheapest = evaluation->feasible ? fmin(cheapest, evaluation->cost) : cheapest;
        }
        g_autoptr(DsSnapshot) end = ds_run_snapshot(run);
        g_assert_nonnull(end->view.best);
        g_autoptr(DsEvaluation) evaluation = ds_evaluate(instance, end->view.best);
        g_assert_true(evaluation->feasible);
        g_assert_cmpfloat(evaluation->cost, <=, cheapest * (1 + 1e-9));
        assert_close(evaluation->cost, end->status.now.best);
    }
}

/* One run is explained at every step, with its statistics wiped in between. The other is left alone. */
static void test_observing_changes_no_result(void) {
    g_autoptr(DsInstance) instance = random_instance(NEARLY_FULL, 14, 4, 5);
    DsSettings settings =
        settings_of("paper-quick", "moves-per-level=50 alpha=0.9 nn=30 perturb-threshold=8 penalty=1");
    g_autoptr(GArray) marks = g_array_new(FALSE, FALSE, sizeof(DsMark));
    DsPaper *runs[2];
    for (int watched = 0; watched < 2; watched++) {
        DsPaper *paper = runs[watched] = (DsPaper *)ds_paper_engine.create(instance, &settings, NULL);
        while (paper->state.phase != DS_PHASE_DONE) {
            DsRequest request = {.until = DS_FOREVER, .stop_at = watched ? DS_EVENT_STEP : 0, .marks = marks};
            ds_paper_engine.advance((DsEngine *)paper, &request);
            g_clear_pointer(&request.story, ds_story_unref);
            if (watched)
                *paper->statistics = (DsPaperStatistics){0};
        }
    }
    size_t size = sizeof(int) * runs[0]->length;
    g_assert_cmpint(runs[0]->state.steps, ==, runs[1]->state.steps);
    g_assert_cmpuint(runs[0]->state.random.state, ==, runs[1]->state.random.state);
    g_assert_cmpmem(runs[0]->current->vector, size, runs[1]->current->vector, size);
    g_assert_cmpmem(runs[0]->best, size, runs[1]->best, size);
    g_assert_cmpmem(runs[0]->feasible, size, runs[1]->feasible, size);
    for (int watched = 0; watched < 2; watched++)
        ds_paper_engine.destroy((DsEngine *)runs[watched]);
}

static void test_switches_take_effect_during_a_run(void) {
    g_autoptr(DsInstance) instance = load_instance("dozen");
    g_autoptr(DsRun) run = begin(instance, "");
    g_autoptr(DsSnapshot) before = next_event(run, DS_EVENT_LEVEL);
    int swap = ds_settings_find(&before->settings, "swap");
    int insert = ds_settings_find(&before->settings, "insert");
    ds_run_intervene(run, DS_COMMAND_SET, swap, 0);
    ds_run_intervene(run, DS_COMMAND_SET, DS_PAPER_ALPHA, 0.5);
    g_autoptr(DsSnapshot) after = next_event(run, DS_EVENT_LEVEL);
    g_assert_cmpint(after->view.tallies[swap].tried, ==, before->view.tallies[swap].tried);
    g_assert_cmpint(after->view.tallies[insert].tried, >, before->view.tallies[insert].tried);
    assert_close(after->status.now.temperature, 31 * 0.99 * 0.5);
}

static void test_a_perturbation_is_told_in_stages(void) {
    g_autoptr(DsInstance) instance = load_instance("town");
    g_autoptr(DsRun) run = begin(instance, "");
    g_autoptr(DsSnapshot) before = next_event(run, DS_EVENT_LOCAL_SEARCH);
    ds_run_intervene(run, DS_COMMAND_PERTURB, 0, 20);
    g_autoptr(DsSnapshot) after = next_event(run, DS_EVENT_STEP);
    const DsStory *story = after->story;
    int r1 = g_array_index(ds_story_stage(story, 1)->routes, DsRouteTag, 0).route;
    assert_contains(ds_story_stage(story, 0)->sentence, "You asked for this one");
    g_assert_cmpuint(story->stages->len, >=, 9);
    g_assert_true(ds_solution_equal(ds_story_stage(story, 0)->solution, before->view.current));
    g_assert_cmpint(r1, ==, ds_solution_route_of(before->view.current, 20));
    g_assert_cmpint(ds_story_stage(story, 3)->n_links, ==, 2);
    g_assert_cmpint(ds_solution_route_of(before->view.current, ds_story_stage(story, 5)->journeys[0].customer), ==, r1);
    g_assert_true(ds_solution_equal(ds_story_last(story)->solution, after->view.current));
    g_autoptr(DsSnapshot) level = next_event(run, DS_EVENT_LEVEL);
    assert_contains(ds_story_stage(level->story, 0)->sentence, "The last perturbation led to");
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/paper/escapes-come-at-the-papers-counts", test_escapes_come_at_the_papers_counts},
        {"/paper/worse-moves-are-accepted-at-the-stated-rate", test_worse_moves_are_accepted_at_the_stated_rate},
        {"/paper/the-result-is-the-cheapest-feasible-solution-seen",
         test_the_result_is_the_cheapest_feasible_solution_seen},
        {"/paper/observing-changes-no-result", test_observing_changes_no_result},
        {"/paper/switches-take-effect-during-a-run", test_switches_take_effect_during_a_run},
        {"/paper/a-perturbation-is-told-in-stages", test_a_perturbation_is_told_in_stages},
        {0},
    };
    return run_tests(argc, argv, tests);
}
