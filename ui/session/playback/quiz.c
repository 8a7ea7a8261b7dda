#include "session/playback/quiz.h"

#include "session/state.h"

struct _DsQuizzing {
    GObject parent;
    DsSession *session;
    DsRecord followed; /* the session's run, as last seen; its instance is NULL if it has not been */
    uint64_t seed;
    unsigned topics;
    DsQuiz *quiz;              /* NULL while a search has it */
    GCancellable *cancellable; /* of that search, or NULL */
    DsQuizQuestion *question;
    int chosen;
    int streak;
    DsQuizScore *score;
    bool has_unsaved_score;
};

G_DEFINE_FINAL_TYPE(DsQuizzing, ds_quizzing, G_TYPE_OBJECT)

typedef struct {
    DsQuiz *quiz;
    unsigned topics;
} Search;

static void changed(DsQuizzing *quizzing) {
    g_signal_emit_by_name(quizzing, "changed");
}

static void free_search(gpointer search) {
    g_clear_pointer(&((Search *)search)->quiz, ds_quiz_free);
    g_free(search);
}

static void search_in_thread(GTask *task, gpointer unused, gpointer data, GCancellable *cancellable) {
    Search *search = data;
    g_task_return_pointer(task, ds_quiz_next(search->quiz, search->topics, cancellable),
                          (GDestroyNotify)ds_quiz_question_free);
}

static bool is_wanted(const DsQuizzing *quizzing, const DsQuizQuestion *question) {
    return question && quizzing->topics & 1U << question->topic;
}

/* A search is cancelled before its quizzing goes. */
static void on_found(GObject *unused, GAsyncResult *result, gpointer data) {
    if (g_task_had_error(G_TASK(result)))
        return;
    DsQuizzing *quizzing = data;
    Search *search = g_task_get_task_data(G_TASK(result));
    g_autoptr(DsQuizQuestion) last = quizzing->question;
    g_clear_object(&quizzing->cancellable);
    quizzing->quiz = g_steal_pointer(&search->quiz);
    quizzing->question = g_task_propagate_pointer(G_TASK(result), NULL);
    quizzing->chosen = DS_UNANSWERED;
    if (search->topics != quizzing->topics && !is_wanted(quizzing, quizzing->question))
        ds_quizzing_next(quizzing);
    else
        changed(quizzing);
}

void ds_quizzing_next(DsQuizzing *quizzing) {
    if (quizzing->quiz) {
        Search search = {g_steal_pointer(&quizzing->quiz), quizzing->topics};
        quizzing->cancellable = g_cancellable_new();
        g_autoptr(GTask) task = g_task_new(NULL, quizzing->cancellable, on_found, quizzing);
        g_task_set_task_data(task, g_memdup2(&search, sizeof search), free_search);
        g_task_run_in_thread(task, search_in_thread);
    }
    changed(quizzing);
}

static void forget_quiz(DsQuizzing *quizzing) {
    g_cancellable_cancel(quizzing->cancellable);
    g_clear_object(&quizzing->cancellable);
    g_clear_pointer(&quizzing->quiz, ds_quiz_free);
    g_clear_pointer(&quizzing->question, ds_quiz_question_free);
}

static DsSettings settings_of(const DsQuizzing *quizzing) {
    DsSettings settings = quizzing->followed.settings;
    settings.seed = quizzing->seed;
    return settings;
}

void ds_quizzing_begin(DsQuizzing *quizzing, uint64_t seed) {
    forget_quiz(quizzing);
    quizzing->seed = seed;
    quizzing->streak = 0;
    DsSettings settings = settings_of(quizzing);
    if (!quizzing->session->obstacle)
        quizzing->quiz = ds_quiz_new(quizzing->followed.instance, &settings, quizzing->followed.start);
    ds_quizzing_next(quizzing);
}

void ds_quizzing_follow(DsQuizzing *quizzing) {
    const DsSession *session = quizzing->session;
    DsRecord *followed = &quizzing->followed;
    if (followed->instance == session->instance && followed->start == session->start &&
        ds_settings_equal(&followed->settings, &session->settings))
        return;
    ds_record_clear(followed);
    *followed = ds_record_begin(session->instance, &session->settings, session->start);
    ds_quizzing_begin(quizzing, session->settings.seed);
}

/* A search that is cut short leaves the quiz somewhere that cannot be repeated. */
void ds_quizzing_rest(DsQuizzing *quizzing) {
    if (!quizzing->cancellable)
        return;
    forget_quiz(quizzing);
    ds_record_clear(&quizzing->followed);
}

void ds_quizzing_settle_score(DsQuizzing *quizzing) {
    quizzing->has_unsaved_score = false;
}

bool ds_quizzing_has_unsaved_score(const DsQuizzing *quizzing) {
    return quizzing->has_unsaved_score;
}

void ds_quizzing_clear_score(DsQuizzing *quizzing) {
    ds_quizzing_settle_score(quizzing);
    ds_quiz_score_free(quizzing->score);
    quizzing->score = ds_quiz_score_new();
    changed(quizzing);
}

void ds_quizzing_answer(DsQuizzing *quizzing, int choice) {
    const DsQuizQuestion *question = quizzing->question;
    if (!question || quizzing->chosen != DS_UNANSWERED || quizzing->cancellable)
        return;
    DsSettings settings = settings_of(quizzing);
    bool right = choice == question->answer;
    quizzing->chosen = choice;
    quizzing->has_unsaved_score = true;
    quizzing->streak = right ? quizzing->streak + 1 : 0;
    ds_quiz_score_add(quizzing->score, quizzing->followed.instance, &settings, question->topic, right);
    changed(quizzing);
}

void ds_quizzing_want_topic(DsQuizzing *quizzing, DsQuizTopic topic, bool wanted) {
    unsigned topics = wanted ? quizzing->topics | 1U << topic : quizzing->topics & ~(1U << topic);
    if (topics == quizzing->topics)
        return;
    quizzing->topics = topics;
    if (quizzing->chosen == DS_UNANSWERED && !is_wanted(quizzing, quizzing->question))
        ds_quizzing_next(quizzing);
}

const DsQuizQuestion *ds_quizzing_question(const DsQuizzing *quizzing) {
    return quizzing->question;
}

int ds_quizzing_chosen(const DsQuizzing *quizzing) {
    return quizzing->question ? quizzing->chosen : DS_UNANSWERED;
}

bool ds_quizzing_is_busy(const DsQuizzing *quizzing) {
    return quizzing->cancellable;
}

int ds_quizzing_streak(const DsQuizzing *quizzing) {
    return quizzing->streak;
}

unsigned ds_quizzing_topics(const DsQuizzing *quizzing) {
    return quizzing->topics;
}

uint64_t ds_quizzing_seed(const DsQuizzing *quizzing) {
    return quizzing->seed;
}

const DsQuizScore *ds_quizzing_score(const DsQuizzing *quizzing) {
    return quizzing->score;
}

DsQuizzing *ds_quizzing_new(DsSession *session) {
    DsQuizzing *quizzing = g_object_new(ds_quizzing_get_type(), NULL);
    quizzing->session = g_object_ref(session);
    return quizzing;
}

static void finalize(GObject *object) {
    DsQuizzing *quizzing = DS_QUIZZING(object);
    forget_quiz(quizzing);
    ds_record_clear(&quizzing->followed);
    ds_quiz_score_free(quizzing->score);
    g_object_unref(quizzing->session);
    G_OBJECT_CLASS(ds_quizzing_parent_class)->finalize(object);
}

static void ds_quizzing_class_init(DsQuizzingClass *class) {
    G_OBJECT_CLASS(class)->finalize = finalize;
    g_signal_new("changed", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void ds_quizzing_init(DsQuizzing *quizzing) {
    quizzing->topics = DS_ALL_TOPICS;
    quizzing->chosen = DS_UNANSWERED;
    quizzing->score = ds_quiz_score_new();
}
