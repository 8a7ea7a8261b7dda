/* The state of a quiz on the session's run: the present question, the answer given, and the score. Questions are found
 * on a background thread in a separate run, so the session's run does not move. It emits "changed" after each change.
 */
#pragma once

#include "session/session.h"
#include "teach/quiz/quiz.h"

G_DECLARE_FINAL_TYPE(DsQuizState, ds_quiz_state, DS, QUIZ_STATE, GObject)

enum { DS_UNANSWERED = -1 };

DsQuizState *ds_quiz_state_new(DsSession *session);
/* Restarts the quiz if the session's instance, settings or start have changed since the last call. The score is kept.
 */
void ds_quiz_state_follow(DsQuizState *state);
/* Ends any work in the background. */
void ds_quiz_state_stop_work(DsQuizState *state);
/* Starts at the first question for this seed. */
void ds_quiz_state_begin(DsQuizState *state, uint64_t seed);
void ds_quiz_state_clear_score(DsQuizState *state);
/* Call when the present score has been exported or discarded. */
void ds_quiz_state_mark_score_saved(DsQuizState *state);
bool ds_quiz_state_has_unsaved_score(const DsQuizState *state);

void ds_quiz_state_answer(DsQuizState *state, int choice);
void ds_quiz_state_next(DsQuizState *state);
/* Switching a topic off also replaces an unanswered question on that topic. */
void ds_quiz_state_want_topic(DsQuizState *state, DsQuizTopic topic, bool wanted);

/* The present question, which stays while the next is being found; or NULL. */
const DsQuizQuestion *ds_quiz_state_question(const DsQuizState *state);
int ds_quiz_state_chosen(const DsQuizState *state);
bool ds_quiz_state_is_busy(const DsQuizState *state);
/* How many of the last answers were right. */
int ds_quiz_state_streak(const DsQuizState *state);
unsigned ds_quiz_state_topics(const DsQuizState *state);
uint64_t ds_quiz_state_seed(const DsQuizState *state);
const DsQuizScore *ds_quiz_state_score(const DsQuizState *state);
