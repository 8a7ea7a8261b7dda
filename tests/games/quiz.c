/* Each question's answer against the engine's real next step, made anew by a run that has never heard of the quiz. */
#include "teach/quiz/quiz.h"
#include "support/fixtures.h"

typedef struct {
    DsSnapshot *before, *after;
} Step;

static void clear_step(Step *step) {
    ds_snapshot_unref(step->before);
    ds_snapshot_unref(step->after);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Step, clear_step)

/* `replay` has the record of the last question, and the questions come in order. */
static Step replay_step(DsRun *replay, const DsQuizQuestion *question) {
    int64_t step = question->moment->status.now.step;
    while (!ds_run_advance(replay, step - 1, 0))
        continue;
    DsSnapshot *before = ds_run_snapshot(replay);
    while (!ds_run_advance(replay, step, DS_EVENT_STEP))
        continue;
    return (Step){before, ds_run_snapshot(replay)};
}

static int64_t moves_accepted(const DsSnapshot *snapshot) {
    int64_t accepted = 0;
    for (int i = 0; i < DS_MAX_SETTINGS; i++)
        accepted += snapshot->view.tallies[i].accepted;
    return accepted;
}

static const DsQuizChoice *answer_of(const DsQuizQuestion *question) {
    return ds_quiz_choice(question, question->answer);
}

/* The answer is what the engine's counters show, and what the learner can work out from the figures given. */
static void check_acceptance(const DsQuizQuestion *question, const Step *step) {
    bool says_accepted = g_str_equal(answer_of(question)->label, "Accepted");
    DsAcceptance given = question->revealed->verdict;
    g_assert_cmpint(says_accepted, ==, moves_accepted(step->after) > moves_accepted(step->before));
    g_assert_cmpint(says_accepted, ==, given.delta <= 0 || given.drawn < exp(-given.delta / given.scale));
    assert_contains(question->asked->sentence, ds_fixed(given.drawn, 3).text);
    g_assert_true(ds_solution_equal(question->asked->after, ds_story_last(step->after->story)->after));
}

static void check_cost(const DsQuizQuestion *question, const Step *step) {
    const DsStage *move = ds_story_last(step->after->story);
    g_assert_true(ds_solution_equal(question->asked->after, move->after));
    g_assert_cmpint(g_str_equal(answer_of(question)->label, "Cheaper"), ==,
                    ds_solution_cost(move->instance, move->after) < ds_solution_cost(move->instance, move->solution));
}

static const DsStage *stage_titled(const Step *step, const char *title) {
    const DsStory *story = step->after->story;
    int s = 0;
    while (!g_str_equal(ds_story_stage(story, s)->title, title))
        g_assert_cmpint(++s, <, story->stages->len);
    return ds_story_stage(story, s);
}

/* r2 is the route that j1 joins. */
static void check_nearest_route(const DsQuizQuestion *question, const Step *step) {
    const DsSolution *routes = step->before->view.current;
    DsEdge gap = stage_titled(step, "j1 goes into r2")->journeys[0].destination;
    g_assert_true(ds_solution_equal(question->asked->solution, routes));
    g_assert_cmpint(ds_solution_route_of(routes, answer_of(question)->node), ==,
                    ds_solution_route_of(routes, MAX(gap.from, gap.to)));
}

static void check_transfer(const DsQuizQuestion *question, const Step *step) {
    g_assert_cmpint(answer_of(question)->node, ==, stage_titled(step, "j1 goes into r2")->journeys[0].customer);
    g_assert_true(ds_solution_equal(question->asked->solution, step->before->view.current));
    assert_contains(answer_of(question)->outcome, ds_brief(step->after->status.now.current).text);
}

static void check_decoding(const DsQuizQuestion *question, const Step *step) {
    const DsSolution *decoded = ds_story_last(step->after->story)->after;
    int route = question->asked->solution->n_routes;
    g_assert_cmpint(ds_solution_route_of(decoded, ds_quiz_choice(question, 0)->node), ==, route);
    g_assert_cmpint(answer_of(question)->node, ==, ds_route_stops(decoded, route)[decoded->routes[route].count - 1]);
    g_assert_cmpint(question->answer, <, question->choices->len - 1);
}

static void check_reinsertion(const DsQuizQuestion *question, const Step *step) {
    const DsStory *story = step->after->story;
    int customer = question->revealed->journeys[0].customer;
    int s = 0;
    while (ds_story_stage(story, s)->n_journeys == 0 || ds_story_stage(story, s)->journeys[0].customer != customer)
        g_assert_cmpint(++s, <, story->stages->len);
    g_autoptr(DsSolution) routes = ds_solution_ref(ds_story_stage(story, s)->after);
    int route = ds_solution_route_of(routes, customer);
    int at = 0;
    while (ds_route_stops(routes, route)[at] != customer)
        at++;
    g_assert_cmpint(answer_of(question)->gap.from, ==, ds_route_leg(routes, route, at).from);
    g_assert_cmpint(answer_of(question)->gap.to, ==, ds_route_leg(routes, route, at + 1).to);
    g_assert_cmpint(ds_solution_route_of(question->asked->solution, customer), ==, -1);
}

static void assert_nothing_is_given_away(const DsQuizQuestion *question) {
    const DsStage *asked = question->asked;
    g_assert_true(!asked->rejected && asked->n_links == 0 && asked->n_journeys == 0 && asked->alternatives->len == 0);
    g_assert_cmpint(asked->routes->len, ==,
                    question->topic == DS_TOPIC_TRANSFER ? 3 : question->topic == DS_TOPIC_NEAREST_ROUTE);
    for (guint i = 0; i < asked->nodes->len; i++)
        g_assert_cmpint(g_array_index(asked->nodes, DsNodeTag, i).role, ==, 0);
    g_assert_cmpint(question->choices->len, >=, 2);
}

static GPtrArray *ask(const DsInstance *instance, const DsSettings *settings, unsigned topics, int count) {
    g_autoptr(DsQuiz) quiz = ds_quiz_new(instance, settings, NULL);
    GPtrArray *questions = g_ptr_array_new_with_free_func((GDestroyNotify)ds_quiz_question_free);
    for (int i = 0; i < count; i++) {
        g_ptr_array_add(questions, ds_quiz_next(quiz, topics, NULL));
        g_assert_nonnull(questions->pdata[i]);
    }
    return questions;
}

/* The last question of the same run, whose record holds all that the quiz did to it. */
static const DsRecord *whole_record(const GPtrArray *questions, guint index) {
    const DsRecord *record = &((const DsQuizQuestion *)questions->pdata[index])->moment->record;
    for (guint i = index; i < questions->len; i++) {
        const DsRecord *later = &((const DsQuizQuestion *)questions->pdata[i])->moment->record;
        record = later->settings.seed == record->settings.seed ? later : record;
    }
    return record;
}

/* Adds to `answers` a bit for each choice that was right, by topic. */
static void check_quiz(const DsInstance *instance, const DsSettings *settings, int count, unsigned *answers) {
    static void (*const checks[DS_N_TOPICS])(const DsQuizQuestion *question, const Step *step) = {
        check_acceptance, check_nearest_route, check_transfer, check_decoding, check_reinsertion, check_cost};
    g_autoptr(GPtrArray) questions = ask(instance, settings, DS_ALL_TOPICS, count * (g_test_thorough() ? 20 : 1));
    g_autoptr(DsRun) replay = NULL;
    const DsRecord *replayed = NULL;
    for (guint i = 0; i < questions->len; i++) {
        const DsQuizQuestion *question = questions->pdata[i];
        if (replayed != whole_record(questions, i)) {
            replayed = whole_record(questions, i);
            g_clear_pointer(&replay, ds_run_free);
            replay = ds_run_new(replayed, 1, 0);
        }
        g_auto(Step) step = replay_step(replay, question);
        checks[question->topic](question, &step);
        assert_nothing_is_given_away(question);
        answers[question->topic] |= 1U << question->answer;
    }
}

static void check_engine(const char *preset, const char *assignments) {
    DsSettings settings = settings_of(preset, assignments);
    unsigned answers[DS_N_TOPICS] = {0};
    g_autoptr(DsInstance) town = load_instance("town");
    check_quiz(town, &settings, 15, answers);
    for (Kind kind = 0; kind < N_KINDS; kind++) {
        g_autoptr(DsInstance) instance = random_instance(kind, 14, 3, 1);
        add_restrictions(instance, kind == PLAIN, kind == DEPOT_VEHICLES, 1);
        check_quiz(instance, &settings, 5, answers);
    }
    /* Each topic has come up, and not always with the same answer. */
    for (DsQuizTopic topic = 0; topic < DS_N_TOPICS; topic++)
        g_assert_cmpint((answers[topic] & (answers[topic] - 1)) != 0, ==,
                        ds_quiz_topics_of(settings.engine) >> topic & 1);
}

static void test_the_papers_engine(void) {
    check_engine("paper-quick", "iterations=200000 t0=20");
}

static void test_the_modern_engine(void) {
    check_engine("modern", "iterations=8000");
}

static char *transcript(const DsInstance *instance, const char *assignments, uint64_t seed, int count) {
    DsSettings settings = settings_of("paper-quick", assignments);
    settings.seed = seed;
    g_autoptr(GPtrArray) questions = ask(instance, &settings, DS_ALL_TOPICS, count);
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < questions->len; i++) {
        const DsQuizQuestion *question = questions->pdata[i];
        g_string_append_printf(text, "%d. seed %d: %s %c\n", question->number, (int)question->moment->settings.seed,
                               question->asked->sentence, answer_of(question)->letter);
    }
    return g_string_free(text, FALSE);
}

static void test_questions_repeat_and_outlast_the_run(void) {
    g_autoptr(DsInstance) dozen = load_instance("dozen");
    g_autofree char *first = transcript(dozen, "iterations=100", 7, 12);
    g_autofree char *again = transcript(dozen, "iterations=100", 7, 12);
    g_autofree char *other = transcript(dozen, "iterations=100", 70, 12);
    g_assert_cmpstr(first, ==, again);
    g_assert_cmpstr(strchr(first, ':'), !=, strchr(other, ':'));
    g_assert_null(strstr(first, "12. seed 7:"));
}

static void test_topics_that_cannot_be_asked(void) {
    g_autoptr(DsInstance) lonely = load_instance(source_path("inputs/one-customer.csv"));
    DsSettings settings = settings_of("paper-quick", "iterations=2000");
    g_autoptr(DsQuiz) quiz = ds_quiz_new(lonely, &settings, NULL);
    g_assert_null(ds_quiz_next(quiz, 1U << DS_TOPIC_NEAREST_ROUTE | 1U << DS_TOPIC_REINSERTION, NULL));
    g_autoptr(DsQuizQuestion) question = ds_quiz_next(quiz, DS_ALL_TOPICS, NULL);
    g_assert_nonnull(question);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_cancellable_cancel(cancellable);
    g_assert_null(ds_quiz_next(quiz, DS_ALL_TOPICS, cancellable));
}

static void test_the_score_as_a_table(void) {
    g_autoptr(DsInstance) instance = random_instance(PLAIN, 3, 1, 1);
    g_free(instance->name);
    instance->name = g_strdup("=a,b");
    DsSettings settings = settings_of("paper", "alpha=0.9");
    g_autoptr(DsQuizScore) score = ds_quiz_score_new();
    for (int i = 0; i < 3; i++)
        ds_quiz_score_add(score, instance, &settings, DS_TOPIC_DECODING, i > 0);
    settings.seed = 5;
    ds_quiz_score_add(score, instance, &settings, DS_TOPIC_NEAREST_ROUTE, false);
    g_autofree char *csv = ds_quiz_score_csv(score);
    g_assert_cmpstr(csv, ==,
                    "topic,asked,right,percent_right,instance,settings,seed\n"
                    "decoding,3,2,67,\"'=a,b\",paper alpha=0.9,3229\n"
                    "r2,1,0,0,\"'=a,b\",paper alpha=0.9,5\n");
    g_assert_cmpint(ds_quiz_score_total(score, DS_ALL_TOPICS).asked, ==, 4);
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/quiz/the-papers-engine", test_the_papers_engine},
        {"/quiz/the-modern-engine", test_the_modern_engine},
        {"/quiz/questions-repeat-and-outlast-the-run", test_questions_repeat_and_outlast_the_run},
        {"/quiz/topics-that-cannot-be-asked", test_topics_that_cannot_be_asked},
        {"/quiz/the-score-as-a-table", test_the_score_as_a_table},
        {0},
    };
    return run_tests(argc, argv, tests);
}
