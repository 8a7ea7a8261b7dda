/* A quiz on the session's run: the question on view, the answer given, and the score. It finds questions in the
 * background, in a run of its own, so the session's stays as it is. Its signal "changed" tells of each change. */
#pragma once

#include "session/session.h"
#include "teach/quiz/quiz.h"

G_DECLARE_FINAL_TYPE(DsQuizState, ds_quiz_state, DS, QUIZ_STATE, GObject)

enum { DS_UNANSWERED = -1 };

DsQuizState *ds_quiz_state_new(DsSession *session);
/* Begins anew if the session has another instance, settings or start than at the last call. The score is kept. */
void ds_quiz_state_follow(DsQuizState *state);
/* Ends any work in the background. */
void ds_quiz_state_stop_work(DsQuizState *state);
/* From the first question of a seed. */
void ds_quiz_state_begin(DsQuizState *state, uint64_t seed);
void ds_quiz_state_clear_score(DsQuizState *state);
/* The score as it stands has been exported, or given up. */
void ds_quiz_state_mark_score_saved(DsQuizState *state);
bool ds_quiz_state_has_unsaved_score(const DsQuizState *state);

void ds_quiz_state_answer(DsQuizState *state, int choice);
void ds_quiz_state_next(DsQuizState *state);
/* A question that is waiting for its answer goes if its topic does. */
void ds_quiz_state_want_topic(DsQuizState *state, DsQuizTopic topic, bool wanted);

/* The last stays while the next is being found. NULL if there is none. */
const DsQuizQuestion *ds_quiz_state_question(const DsQuizState *state);
int ds_quiz_state_chosen(const DsQuizState *state);
bool ds_quiz_state_is_busy(const DsQuizState *state);
/* How many of the last answers were right. */
int ds_quiz_state_streak(const DsQuizState *state);
unsigned ds_quiz_state_topics(const DsQuizState *state);
uint64_t ds_quiz_state_seed(const DsQuizState *state);
const DsQuizScore *ds_quiz_state_score(const DsQuizState *state);
