/* A quiz on the session's run: the question on view, the answer given, and the score. It finds questions in the
 * background, in a run of its own, so the session's stays as it is. Its signal "changed" tells of each change. */
#pragma once

#include "session/session.h"
#include "teach/quiz/quiz.h"

G_DECLARE_FINAL_TYPE(DsQuizzing, ds_quizzing, DS, QUIZZING, GObject)

enum { DS_UNANSWERED = -1 };

DsQuizzing *ds_quizzing_new(DsSession *session);
/* Begins anew if the session has another instance, settings or start than at the last call. The score is kept. */
void ds_quizzing_follow(DsQuizzing *quizzing);
/* Ends any work in the background. */
void ds_quizzing_rest(DsQuizzing *quizzing);
/* From the first question of a seed. */
void ds_quizzing_begin(DsQuizzing *quizzing, uint64_t seed);
void ds_quizzing_clear_score(DsQuizzing *quizzing);
/* The score as it stands has been exported, or given up. */
void ds_quizzing_settle_score(DsQuizzing *quizzing);
bool ds_quizzing_has_unsaved_score(const DsQuizzing *quizzing);

void ds_quizzing_answer(DsQuizzing *quizzing, int choice);
void ds_quizzing_next(DsQuizzing *quizzing);
/* A question that is waiting for its answer goes if its topic does. */
void ds_quizzing_want_topic(DsQuizzing *quizzing, DsQuizTopic topic, bool wanted);

/* The last stays while the next is being found. NULL if there is none. */
const DsQuizQuestion *ds_quizzing_question(const DsQuizzing *quizzing);
int ds_quizzing_chosen(const DsQuizzing *quizzing);
bool ds_quizzing_is_busy(const DsQuizzing *quizzing);
/* How many of the last answers were right. */
int ds_quizzing_streak(const DsQuizzing *quizzing);
unsigned ds_quizzing_topics(const DsQuizzing *quizzing);
uint64_t ds_quizzing_seed(const DsQuizzing *quizzing);
const DsQuizScore *ds_quizzing_score(const DsQuizzing *quizzing);
