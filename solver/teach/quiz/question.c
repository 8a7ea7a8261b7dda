/* Building a question and its choices. */
#include "teach/quiz/question.h"

enum { NO_LINE = -1 };

static void clear_choice(gpointer data) {
    DsQuizChoice *choice = data;
    g_free(choice->label);
    g_free(choice->detail);
    g_free(choice->outcome);
}

DsQuizQuestion *ds_quiz_question_new(const DsStory *step, const DsSolution *solution, const char *title) {
    DsQuizQuestion *question = g_new0(DsQuizQuestion, 1);
    question->staging = ds_story_new(step->instance, 0, step->temperature, INFINITY);
    question->asked = ds_story_add(question->staging, DS_STAGE_REMARK, solution, 0, NO_LINE, title);
    question->choices = g_array_new(FALSE, TRUE, sizeof(DsQuizChoice));
    g_array_set_clear_func(question->choices, clear_choice);
    return question;
}

void ds_quiz_question_free(DsQuizQuestion *question) {
    g_clear_pointer(&question->moment, ds_snapshot_unref);
    ds_story_unref(question->staging);
    g_array_unref(question->choices);
    g_free(question->hint);
    g_free(question->why);
    g_free(question);
}

DsQuizChoice *ds_quiz_question_offer(DsQuizQuestion *question, DsQuizChoiceKind kind, const char *label,
                                     bool is_answer) {
    int count = (int)question->choices->len;
    char letter = 'A';
    for (int i = 0; i < count; i++)
        letter += ds_quiz_choice(question, i)->kind != DS_CHOICE_MARKER;
    DsQuizChoice choice = {kind, kind == DS_CHOICE_MARKER ? 0 : letter, .label = g_strdup(label)};
    g_array_append_val(question->choices, choice);
    if (is_answer)
        question->answer = count;
    return &g_array_index(question->choices, DsQuizChoice, count);
}

static void flag_edges(bool *wanted, const GArray *edges) {
    for (guint i = 0; edges && i < edges->len; i++)
        wanted[g_array_index(edges, DsEdge, i).from] = wanted[g_array_index(edges, DsEdge, i).to] = true;
}

static void flag_route(bool *wanted, const DsSolution *solution, int route) {
    for (int i = 0; i < solution->routes[route].count; i++)
        wanted[ds_route_stops(solution, route)[i]] = true;
}

bool *ds_quiz_question_close_up(const DsQuizQuestion *question) {
    const DsStage *asked = question->asked;
    bool *wanted = g_new0(bool, asked->instance->n_nodes + 1);
    flag_edges(wanted, asked->added);
    flag_edges(wanted, asked->removed);
    for (guint i = 0; i < asked->nodes->len; i++)
        wanted[g_array_index(asked->nodes, DsNodeTag, i).node] = true;
    for (guint i = 0; i < asked->routes->len; i++)
        flag_route(wanted, asked->solution, g_array_index(asked->routes, DsRouteTag, i).route);
    for (int i = 0; i < (int)question->choices->len; i++) {
        const DsQuizChoice *choice = ds_quiz_choice(question, i);
        if (choice->kind == DS_CHOICE_ROUTE)
            flag_route(wanted, asked->solution, ds_solution_route_of(asked->solution, choice->node));
        if (choice->kind == DS_CHOICE_GAP)
            wanted[choice->gap.from] = wanted[choice->gap.to] = true;
    }
    /* A move may change no edge at all. */
    if (!memchr(wanted, true, (size_t)asked->instance->n_nodes))
        g_clear_pointer(&wanted, g_free);
    return wanted;
}
