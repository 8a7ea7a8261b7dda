/* The quiz "Predict, then reveal": questions about real steps of a run, and the learner's score. */
#pragma once

#include <gio/gio.h>

#include "teach/quiz/question.h"

/* Predict, then reveal: plays a run of its own, and stops at steps that make good questions.
 *
 * The instance, settings, seed and start fix the questions, given the topics asked for. When the run ends, the quiz
 * goes on with the next seed. One thread uses a quiz at a time. */

#define DS_ALL_TOPICS ((1U << DS_N_TOPICS) - 1)

typedef struct DsQuiz DsQuiz;

/* The instance must pass ds_check_servable. `start` may be NULL. It does no work yet. */
DsQuiz *ds_quiz_new(const DsInstance *instance, const DsSettings *settings, const DsSolution *start);
void ds_quiz_free(DsQuiz *quiz);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DsQuiz, ds_quiz_free)

/* `topics` has a bit for each. They take turns, and one that has no fair question in this run is skipped. Returns NULL
 * if none has, or if `cancellable`, which may be NULL, is cancelled. */
DsQuizQuestion *ds_quiz_next(DsQuiz *quiz, unsigned topics, GCancellable *cancellable);

/* A bit for each topic that this engine's steps can raise. */
unsigned ds_quiz_topics_of(const DsEngineClass *engine);
/* The key is for files, and the name is for display. */
const char *ds_quiz_topic_key(DsQuizTopic topic);
const char *ds_quiz_topic_name(DsQuizTopic topic);

/* A learner's answers, counted by topic. */

typedef struct {
    int asked, right;
} DsQuizTally;

typedef struct DsQuizScore DsQuizScore;

DsQuizScore *ds_quiz_score_new(void);
void ds_quiz_score_free(DsQuizScore *score);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DsQuizScore, ds_quiz_score_free)

/* `settings` are those that the quiz began with. */
void ds_quiz_score_add(DsQuizScore *score, const DsInstance *instance, const DsSettings *settings, DsQuizTopic topic,
                       bool right);
/* The sum over `topics`, which has a bit for each. */
DsQuizTally ds_quiz_score_total(const DsQuizScore *score, unsigned topics);
/* A row for each topic of each quiz, with what it takes to repeat that quiz. */
char *ds_quiz_score_csv(const DsQuizScore *score);

/* For a learner who meets a topic before its lesson. */

/* The words and the rule that the topic's questions take for granted. */
const char *ds_quiz_topic_background(DsQuizTopic topic);
/* The name of the built-in lesson that teaches it. */
const char *ds_quiz_topic_lesson(DsQuizTopic topic);
