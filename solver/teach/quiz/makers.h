/* Each topic's way to turn a step into a question. They return NULL for a step that makes no fair one. */
#pragma once

#include "model/random.h"
#include "teach/quiz/quiz.h"

typedef struct {
    const DsStory *step;
    DsRandom *random;
    /* Left alone, nearly every move is a hopeless one, so the quiz draws beforehand which kind it wants:
     * DS_EVENT_ACCEPTED for a better move, DS_EVENT_WORSE for a worse one that is accepted, DS_EVENT_STEP for one
     * that is not. */
    DsEvent wish;
    bool choosy; /* holds out for that kind, and for a step that is easy to see */
} DsQuizDraft;

DsQuizQuestion *ds_quiz_ask_acceptance(const DsQuizDraft *draft);
DsQuizQuestion *ds_quiz_ask_cost(const DsQuizDraft *draft);
DsQuizQuestion *ds_quiz_ask_decoding(const DsQuizDraft *draft);
DsQuizQuestion *ds_quiz_ask_nearest_route(const DsQuizDraft *draft);
DsQuizQuestion *ds_quiz_ask_transfer(const DsQuizDraft *draft);
DsQuizQuestion *ds_quiz_ask_reinsertion(const DsQuizDraft *draft);

/* The stage that shows a whole move and its verdict, or NULL. */
const DsStage *ds_quiz_verdict_of(const DsStory *step);
