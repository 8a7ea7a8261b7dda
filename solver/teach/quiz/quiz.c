/* Finds the quiz's questions in a run, and keeps the score. */
#include "teach/quiz/quiz.h"

#include "engines/paper/paper.h"
#include "io/text/csv.h"
#include "run/presets.h"
#include "run/run.h"

/* These keep the wait for a question short. The first two shrink as the instance grows. */
enum {
    MOST_STEPS_SKIPPED = 100000,
    MOST_STEPS_TRIED = 3000,
    NODES_THAT_HALVE_THEM = 100,
    MOST_PERTURBATIONS_TRIED = 16,
    LONGEST_PERTURBED_ROUTE = 30, /* a perturbation's time grows with the fourth power of this */
    QUESTIONS_IN_A_RUN = 40,      /* at least */
    N_WANTED_EVENTS = 4
};

typedef enum { EITHER_ENGINE, PAPER_ONLY, MODERN_ONLY } Engines;

typedef struct {
    const char *key;
    const char *name;
    Engines engines;
    DsQuizQuestion *(*ask)(const DsQuizRequest *request);
    DsEvent wanted_events[N_WANTED_EVENTS]; /* one is drawn for each question; the first stands for any left out */
} Topic;

static const Topic table[DS_N_TOPICS] = {
    [DS_TOPIC_ACCEPTANCE] = {"acceptance",
                             N_("Acceptance"),
                             EITHER_ENGINE,
                             ds_quiz_ask_acceptance,
                             {DS_EVENT_ACCEPTED, DS_EVENT_WORSE, DS_EVENT_STEP, DS_EVENT_STEP}},
    [DS_TOPIC_NEAREST_ROUTE] = {"r2", N_("The route r2"), PAPER_ONLY, ds_quiz_ask_nearest_route, {DS_EVENT_PERTURB}},
    [DS_TOPIC_TRANSFER] = {"j1", N_("The customer j1"), PAPER_ONLY, ds_quiz_ask_transfer, {DS_EVENT_PERTURB}},
    [DS_TOPIC_DECODING] = {"decoding",
                           N_("Decoding"),
                           PAPER_ONLY,
                           ds_quiz_ask_decoding,
                           {DS_EVENT_ACCEPTED, DS_EVENT_STEP, DS_EVENT_STEP, DS_EVENT_STEP}},
    [DS_TOPIC_REINSERTION] =
        {"reinsertion", N_("Putting a customer back"), MODERN_ONLY, ds_quiz_ask_reinsertion, {DS_EVENT_STEP}},
    [DS_TOPIC_COST] = {"cost",
                       N_("Cheaper or dearer"),
                       EITHER_ENGINE,
                       ds_quiz_ask_cost,
                       {DS_EVENT_ACCEPTED, DS_EVENT_ACCEPTED, DS_EVENT_STEP, DS_EVENT_STEP}},
};

struct DsQuiz {
    DsRecord beginning; /* of the present run */
    DsRun *run;         /* NULL before the first question */
    DsRandom random;
    GCancellable *cancellable; /* while a question is being found */
    DsQuizTopic next_topic;
    int asked;
};

const char *ds_quiz_topic_key(DsQuizTopic topic) {
    return table[topic].key;
}

const char *ds_quiz_topic_name(DsQuizTopic topic) {
    return _(table[topic].name);
}

unsigned ds_quiz_topics_of(const DsEngineClass *engine) {
    Engines foreign = ds_is_paper_engine(engine) ? MODERN_ONLY : PAPER_ONLY;
    unsigned own = 0;
    for (DsQuizTopic topic = 0; topic < DS_N_TOPICS; topic++)
        own |= table[topic].engines != foreign ? 1U << topic : 0;
    return own;
}

DsQuiz *ds_quiz_new(const DsInstance *instance, const DsSettings *settings, const DsSolution *start) {
    DsQuiz *quiz = g_new0(DsQuiz, 1);
    /* The questions are about the paper's own acceptance rule and perturbation. */
    DsSettings asked_about = *settings;
    ds_plugin_remove(&asked_about);
    if (ds_is_paper_engine(settings->engine))
        asked_about.values[DS_PAPER_ACCEPTANCE] = DS_ACCEPT_METROPOLIS;
    quiz->beginning = ds_record_begin(instance, &asked_about, start);
    /* The complement of the seed gives other random numbers than the engine's. */
    quiz->random = ds_random_seeded(~settings->seed);
    return quiz;
}

void ds_quiz_free(DsQuiz *quiz) {
    g_clear_pointer(&quiz->run, ds_run_free);
    ds_record_clear(&quiz->beginning);
    g_free(quiz);
}

static int scaled(const DsQuiz *quiz, int amount) {
    return 2 + amount / (1 + quiz->beginning.instance->n_nodes / NODES_THAT_HALVE_THEM);
}

static void keep_a_run_going(DsQuiz *quiz) {
    if (quiz->run && !ds_run_status(quiz->run).finished)
        return;
    quiz->beginning.settings.seed += quiz->run != NULL;
    g_clear_pointer(&quiz->run, ds_run_free);
    quiz->run = ds_run_new(&quiz->beginning, 1, 0);
}

/* Returns the story of the first step with one of the events, or NULL if there is none that soon. */
static const DsStory *advance(DsQuiz *quiz, int64_t steps, unsigned events) {
    int64_t until = ds_run_status(quiz->run).now.step + steps;
    while (!g_cancellable_is_cancelled(quiz->cancellable))
        if (ds_run_advance(quiz->run, until, events))
            return ds_run_story(quiz->run);
    return NULL;
}

/* Lets the search go on for a while, so that each question has another picture. */
static void skip_ahead(DsQuiz *quiz) {
    keep_a_run_going(quiz);
    double most = fmin(scaled(quiz, MOST_STEPS_SKIPPED), ds_run_status(quiz->run).moves_left / QUESTIONS_IN_A_RUN);
    advance(quiz, 1 + (int64_t)(most * (1 + ds_random_unit(&quiz->random)) / 2), 0);
}

/* The run would take minutes to reach a perturbation by itself, so the quiz asks for one, as a user can. */
static const DsStory *perturb(DsQuiz *quiz) {
    g_autoptr(DsSnapshot) now = ds_run_snapshot(quiz->run);
    for (int r = 0; r < now->view.current->n_routes; r++)
        if (now->view.current->routes[r].count > LONGEST_PERTURBED_ROUTE)
            return NULL;
    ds_run_intervene(quiz->run, DS_COMMAND_PERTURB, 0, -1);
    return advance(quiz, 1, DS_EVENT_PERTURB);
}

static DsQuizQuestion *find_question(DsQuiz *quiz, const Topic *topic, DsEvent wanted, bool strict) {
    bool perturbs = wanted == DS_EVENT_PERTURB;
    int tries = perturbs ? MOST_PERTURBATIONS_TRIED : scaled(quiz, MOST_STEPS_TRIED);
    int64_t steps_left = 2 * (int64_t)scaled(quiz, MOST_STEPS_SKIPPED);
    for (; tries > 0 && steps_left > 0 && !g_cancellable_is_cancelled(quiz->cancellable); tries--) {
        keep_a_run_going(quiz);
        int64_t before = ds_run_status(quiz->run).now.step;
        const DsStory *step = perturbs ? perturb(quiz) : advance(quiz, steps_left, strict ? wanted : DS_EVENT_STEP);
        steps_left -= ds_run_status(quiz->run).now.step - before;
        DsQuizQuestion *question = step ? topic->ask(&(DsQuizRequest){step, &quiz->random, wanted, strict}) : NULL;
        if (question)
            return question;
    }
    return NULL;
}

DsQuizQuestion *ds_quiz_next(DsQuiz *quiz, unsigned topics, GCancellable *cancellable) {
    topics &= ds_quiz_topics_of(quiz->beginning.settings.engine);
    quiz->cancellable = cancellable;
    for (int turn = 0; turn < DS_N_TOPICS; turn++) {
        DsQuizTopic topic = quiz->next_topic;
        quiz->next_topic = (topic + 1) % DS_N_TOPICS;
        if (!(topics & 1U << topic))
            continue;
        skip_ahead(quiz);
        DsEvent drawn = table[topic].wanted_events[ds_random_below(&quiz->random, N_WANTED_EVENTS)];
        DsEvent wanted = drawn ? drawn : table[topic].wanted_events[0];
        DsQuizQuestion *question = find_question(quiz, &table[topic], wanted, true);
        if (!question)
            question = find_question(quiz, &table[topic], wanted, false);
        if (!question)
            continue;
        question->topic = topic;
        question->number = ++quiz->asked;
        question->moment = ds_run_snapshot(quiz->run);
        return question;
    }
    return NULL;
}

typedef struct {
    char *instance;
    char *settings;
    uint64_t seed;
    DsQuizTally tallies[DS_N_TOPICS];
} Sitting;

struct DsQuizScore {
    GArray *sittings;
};

static void clear_sitting(gpointer data) {
    g_free(((Sitting *)data)->instance);
    g_free(((Sitting *)data)->settings);
}

DsQuizScore *ds_quiz_score_new(void) {
    DsQuizScore *score = g_new(DsQuizScore, 1);
    score->sittings = g_array_new(FALSE, FALSE, sizeof(Sitting));
    g_array_set_clear_func(score->sittings, clear_sitting);
    return score;
}

void ds_quiz_score_free(DsQuizScore *score) {
    g_array_unref(score->sittings);
    g_free(score);
}

static Sitting *sitting_at(const DsQuizScore *score, guint index) {
    return &g_array_index(score->sittings, Sitting, index);
}

static Sitting *sitting_of(DsQuizScore *score, const DsInstance *instance, const DsSettings *settings) {
    const char *name = instance->name ? instance->name : "";
    g_autofree char *described = ds_preset_describe(settings, instance);
    for (guint i = 0; i < score->sittings->len; i++) {
        Sitting *known = sitting_at(score, i);
        if (g_str_equal(known->instance, name) && g_str_equal(known->settings, described) &&
            known->seed == settings->seed)
            return known;
    }
    Sitting fresh = {g_strdup(name), g_steal_pointer(&described), settings->seed};
    g_array_append_val(score->sittings, fresh);
    return sitting_at(score, score->sittings->len - 1);
}

void ds_quiz_score_add(DsQuizScore *score, const DsInstance *instance, const DsSettings *settings, DsQuizTopic topic,
                       bool right) {
    DsQuizTally *tally = &sitting_of(score, instance, settings)->tallies[topic];
    tally->asked++;
    tally->right += right;
}

DsQuizTally ds_quiz_score_total(const DsQuizScore *score, unsigned topics) {
    DsQuizTally total = {0};
    for (guint i = 0; i < score->sittings->len; i++)
        for (DsQuizTopic topic = 0; topic < DS_N_TOPICS; topic++) {
            if (!(topics & 1U << topic))
                continue;
            total.asked += sitting_at(score, i)->tallies[topic].asked;
            total.right += sitting_at(score, i)->tallies[topic].right;
        }
    return total;
}

static void put_row(GString *csv, const Sitting *sitting, DsQuizTopic topic) {
    DsQuizTally tally = sitting->tallies[topic];
    ds_csv_put_text(csv, ds_quiz_topic_key(topic), ',');
    ds_csv_put_number(csv, tally.asked, ',');
    ds_csv_put_number(csv, tally.right, ',');
    ds_csv_put_number(csv, round(100.0 * tally.right / tally.asked), ',');
    ds_csv_put_text(csv, sitting->instance, ',');
    ds_csv_put_text(csv, sitting->settings, ',');
    ds_csv_put_number(csv, (double)sitting->seed, '\n');
}

char *ds_quiz_score_csv(const DsQuizScore *score) {
    GString *csv = g_string_new("topic,asked,right,percent_right,instance,settings,seed\n");
    for (guint i = 0; i < score->sittings->len; i++)
        for (DsQuizTopic topic = 0; topic < DS_N_TOPICS; topic++)
            if (sitting_at(score, i)->tallies[topic].asked > 0)
                put_row(csv, sitting_at(score, i), topic);
    return g_string_free(csv, FALSE);
}

static const struct {
    const char *lesson;
    const char *background;
} help[DS_N_TOPICS] = {
    [DS_TOPIC_ACCEPTANCE] =
        {"temperature",
         N_("The search tries one small change at a time, called a move, and Δ is what it would add to the cost. A "
            "move that is no worse is always accepted. For a worse one a random number from 0 to 1 is drawn, and it is "
            "accepted if that number is below its probability, which falls with the temperature T.")},
    [DS_TOPIC_NEAREST_ROUTE] =
        {"escapes",
         N_("A perturbation shakes a stuck search by passing customers along three routes. A route's centroid is the "
            "mean position of its customers, and r2 is the route whose centroid is nearest to that of r1.")},
    [DS_TOPIC_TRANSFER] = {"escapes", N_("A perturbation shakes a stuck search by passing customers along three "
                                         "routes. It costs each pair of customers in each place, so j1 is most often "
                                         "the customer of r1 that r2 can reach with the least detour.")},
    [DS_TOPIC_DECODING] = {"vector", N_("The search keeps its solution as one list, the vector: each depot, then its "
                                        "customers in order. A route takes customers from the list until the next "
                                        "would not fit in the vehicle, or until a 0 or a depot comes.")},
    [DS_TOPIC_REINSERTION] = {"neighbourhood",
                              N_("The modern engine takes a few customers out of their routes and puts each back where "
                                 "it adds the least driving, in a route that has room for it.")},
    [DS_TOPIC_COST] = {"operators",
                       N_("The search tries one small change at a time, called a move. An edge is the way from one "
                          "stop to the next, and costs more the longer it is, so compare the total lengths.")},
};

const char *ds_quiz_topic_background(DsQuizTopic topic) {
    return _(help[topic].background);
}

const char *ds_quiz_topic_lesson(DsQuizTopic topic) {
    return help[topic].lesson;
}
