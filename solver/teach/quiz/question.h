/* A question of the quiz, about one real step of a run. It is read-only once it is made. */
#pragma once

#include "model/random.h"
#include "run/snapshot.h"

typedef enum {
    DS_TOPIC_ACCEPTANCE,
    DS_TOPIC_NEAREST_ROUTE,
    DS_TOPIC_TRANSFER,
    DS_TOPIC_DECODING,
    DS_TOPIC_REINSERTION,
    DS_TOPIC_COST,
    DS_N_TOPICS
} DsQuizTopic;

typedef enum {
    DS_CHOICE_WORDS,
    DS_CHOICE_CUSTOMER,
    DS_CHOICE_ROUTE,  /* that of `node` */
    DS_CHOICE_GAP,    /* a leg that a customer could go into */
    DS_CHOICE_MARKER, /* a depot or a zero among a vector's customers, which cannot be chosen */
} DsQuizChoiceKind;

typedef struct {
    DsQuizChoiceKind kind;
    char letter; /* 0 for a marker */
    int node;
    DsEdge gap;
    char *label;
    char *detail;  /* or NULL */
    char *outcome; /* takes the detail's place once the question is answered; or NULL */
} DsQuizChoice;

typedef struct {
    DsQuizTopic topic;
    int number;         /* from 1 */
    DsSnapshot *moment; /* the run just after the step, with its story */
    DsStory *staging;   /* holds the stages that were made for the question */
    DsStage *asked;     /* its title is the question, and its sentence what the learner is given */
    char *hint;         /* or NULL */
    GArray *choices;    /* DsQuizChoices */
    int answer;         /* among them */
    const DsStage *revealed;
    char *why; /* adds to the revealed stage's sentence; or NULL */
} DsQuizQuestion;

/* Its first stage shows `solution` and nothing else of the step. */
DsQuizQuestion *ds_quiz_question_new(const DsStory *step, const DsSolution *solution, const char *title);
void ds_quiz_question_free(DsQuizQuestion *question);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DsQuizQuestion, ds_quiz_question_free)

/* Adds a choice with the next letter. The returned pointer is valid until another is added. */
DsQuizChoice *ds_quiz_question_offer(DsQuizQuestion *question, DsQuizChoiceKind kind, const char *label,
                                     bool is_answer);
/* Flags the nodes that the map must show, which are the same before and after the answer. */
bool *ds_quiz_question_close_up(const DsQuizQuestion *question);

static inline const DsQuizChoice *ds_quiz_choice(const DsQuizQuestion *question, int index) {
    return &g_array_index(question->choices, DsQuizChoice, index);
}

/* Each topic has a function that turns a step into a question. It returns NULL if the question would be unfair. */

typedef struct {
    const DsStory *step;
    DsRandom *random;
    /* Nearly all moves are far worse than X, so the quiz first draws which kind it wants to ask about:
     * DS_EVENT_ACCEPTED for a better move, DS_EVENT_WORSE for a worse one that is accepted, DS_EVENT_STEP for one
     * that is not. */
    DsEvent wanted;
    bool strict; /* accept only that kind, and only a step that is easy to see */
} DsQuizRequest;

DsQuizQuestion *ds_quiz_ask_acceptance(const DsQuizRequest *request);
DsQuizQuestion *ds_quiz_ask_cost(const DsQuizRequest *request);
DsQuizQuestion *ds_quiz_ask_decoding(const DsQuizRequest *request);
DsQuizQuestion *ds_quiz_ask_nearest_route(const DsQuizRequest *request);
DsQuizQuestion *ds_quiz_ask_transfer(const DsQuizRequest *request);
DsQuizQuestion *ds_quiz_ask_reinsertion(const DsQuizRequest *request);

/* The stage that shows a whole move and its verdict, or NULL. */
const DsStage *ds_quiz_verdict_of(const DsStory *step);
