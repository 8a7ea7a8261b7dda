#include "session/playback/quiz.h"

#include "session/state.h"

struct _DsQuizState {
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

G_DEFINE_FINAL_TYPE(DsQuizState, ds_quiz_state, G_TYPE_OBJECT)

typedef struct {
    DsQuiz *quiz;
    unsigned topics;
} Search;

static void changed(DsQuizState *state) {
    g_signal_emit_by_name(state, "changed");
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

static bool is_wanted(const DsQuizState *state, const DsQuizQuestion *question) {
    return question && state->topics & 1U << question->topic;
}

/* A search is cancelled before the state is freed, so `data` is valid unless the task has an error. */
static void on_found(GObject *unused, GAsyncResult *result, gpointer data) {
    if (g_task_had_error(G_TASK(result)))
        return;
    DsQuizState *state = data;
    Search *search = g_task_get_task_data(G_TASK(result));
    g_autoptr(DsQuizQuestion) last = state->question;
    g_clear_object(&state->cancellable);
    state->quiz = g_steal_pointer(&search->quiz);
    state->question = g_task_propagate_pointer(G_TASK(result), NULL);
    state->chosen = DS_UNANSWERED;
    if (search->topics != state->topics && !is_wanted(state, state->question))
        ds_quiz_state_next(state);
    else
        changed(state);
}

void ds_quiz_state_next(DsQuizState *state) {
    if (state->quiz) {
        Search search = {g_steal_pointer(&state->quiz), state->topics};
        state->cancellable = g_cancellable_new();
        g_autoptr(GTask) task = g_task_new(NULL, state->cancellable, on_found, state);
        g_task_set_task_data(task, g_memdup2(&search, sizeof search), free_search);
        g_task_run_in_thread(task, search_in_thread);
    }
    changed(state);
}

static void forget_quiz(DsQuizState *state) {
    g_cancellable_cancel(state->cancellable);
    g_clear_object(&state->cancellable);
    g_clear_pointer(&state->quiz, ds_quiz_free);
    g_clear_pointer(&state->question, ds_quiz_question_free);
}

static DsSettings settings_of(const DsQuizState *state) {
    DsSettings settings = state->followed.settings;
    settings.seed = state->seed;
    return settings;
}

void ds_quiz_state_begin(DsQuizState *state, uint64_t seed) {
    forget_quiz(state);
    state->seed = seed;
    state->streak = 0;
    DsSettings settings = settings_of(state);
    if (!state->session->obstacle)
        state->quiz = ds_quiz_new(state->followed.instance, &settings, state->followed.start);
    ds_quiz_state_next(state);
}

void ds_quiz_state_follow(DsQuizState *state) {
    const DsSession *session = state->session;
    DsRecord *followed = &state->followed;
    if (followed->instance == session->instance && followed->start == session->start &&
        ds_settings_equal(&followed->settings, &session->settings))
        return;
    ds_record_clear(followed);
    *followed = ds_record_begin(session->instance, &session->settings, session->start);
    ds_quiz_state_begin(state, session->settings.seed);
}

/* A cancelled search leaves the quiz at a point that cannot be reproduced, so the quiz is dropped. */
void ds_quiz_state_stop_work(DsQuizState *state) {
    if (!state->cancellable)
        return;
    forget_quiz(state);
    ds_record_clear(&state->followed);
}

void ds_quiz_state_mark_score_saved(DsQuizState *state) {
    state->has_unsaved_score = false;
}

bool ds_quiz_state_has_unsaved_score(const DsQuizState *state) {
    return state->has_unsaved_score;
}

void ds_quiz_state_clear_score(DsQuizState *state) {
    ds_quiz_state_mark_score_saved(state);
    ds_quiz_score_free(state->score);
    state->score = ds_quiz_score_new();
    changed(state);
}

void ds_quiz_state_answer(DsQuizState *state, int choice) {
    const DsQuizQuestion *question = state->question;
    if (!question || state->chosen != DS_UNANSWERED || state->cancellable)
        return;
    DsSettings settings = settings_of(state);
    bool right = choice == question->answer;
    state->chosen = choice;
    state->has_unsaved_score = true;
    state->streak = right ? state->streak + 1 : 0;
    ds_quiz_score_add(state->score, state->followed.instance, &settings, question->topic, right);
    changed(state);
}

void ds_quiz_state_want_topic(DsQuizState *state, DsQuizTopic topic, bool wanted) {
    unsigned topics = wanted ? state->topics | 1U << topic : state->topics & ~(1U << topic);
    if (topics == state->topics)
        return;
    state->topics = topics;
    if (state->chosen == DS_UNANSWERED && !is_wanted(state, state->question))
        ds_quiz_state_next(state);
}

const DsQuizQuestion *ds_quiz_state_question(const DsQuizState *state) {
    return state->question;
}

int ds_quiz_state_chosen(const DsQuizState *state) {
    return state->question ? state->chosen : DS_UNANSWERED;
}

bool ds_quiz_state_is_busy(const DsQuizState *state) {
    return state->cancellable;
}

int ds_quiz_state_streak(const DsQuizState *state) {
    return state->streak;
}

unsigned ds_quiz_state_topics(const DsQuizState *state) {
    return state->topics;
}

uint64_t ds_quiz_state_seed(const DsQuizState *state) {
    return state->seed;
}

const DsQuizScore *ds_quiz_state_score(const DsQuizState *state) {
    return state->score;
}

DsQuizState *ds_quiz_state_new(DsSession *session) {
    DsQuizState *state = g_object_new(ds_quiz_state_get_type(), NULL);
    state->session = g_object_ref(session);
    return state;
}

static void finalize(GObject *object) {
    DsQuizState *state = DS_QUIZ_STATE(object);
    forget_quiz(state);
    ds_record_clear(&state->followed);
    ds_quiz_score_free(state->score);
    g_object_unref(state->session);
    G_OBJECT_CLASS(ds_quiz_state_parent_class)->finalize(object);
}

static void ds_quiz_state_class_init(DsQuizStateClass *class) {
    G_OBJECT_CLASS(class)->finalize = finalize;
    g_signal_new("changed", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void ds_quiz_state_init(DsQuizState *state) {
    state->topics = DS_ALL_TOPICS;
    state->chosen = DS_UNANSWERED;
    state->score = ds_quiz_score_new();
}
