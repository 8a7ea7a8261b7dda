/* A game of "Beat the solver". The player's routes are kept here, so the session's instance is never edited, and the
 * solvers work in the background while the player draws. Its signal "changed" tells of each change. */
#pragma once

#include "session/session.h"
#include "teach/challenge/challenge.h"

G_DECLARE_FINAL_TYPE(DsChallenge, ds_challenge, DS, CHALLENGE, GObject)

typedef enum { DS_GAME_CHOOSING, DS_GAME_DRAWING, DS_GAME_COMPARING, DS_GAME_WATCHING } DsChallengePhase;
typedef enum { DS_ENTRANT_PLAYER, DS_ENTRANT_PAPER, DS_ENTRANT_BEST, DS_N_ENTRANTS } DsChallengeEntrantId;

DsChallenge *ds_challenge_new(DsSession *session);
/* Goes back to choosing if the session has opened something else, and lets the solvers work if it has not. */
void ds_challenge_follow(DsChallenge *challenge);
/* Ends any work in the background. */
void ds_challenge_stop_work(DsChallenge *challenge);

void ds_challenge_choose(DsChallenge *challenge);
/* Both replace the session's instance, but ds_challenge_resume only if ds_challenge_is_on_map is false. */
void ds_challenge_play(DsChallenge *challenge, DsChallengeId id);
void ds_challenge_resume(DsChallenge *challenge);
void ds_challenge_play_open_map(DsChallenge *challenge);
/* Whether the player has drawn routes on any map. They are restored when that map is played again. */
bool ds_challenge_has_routes(const DsChallenge *challenge);
/* Why the session's instance cannot be played, or NULL. */
char *ds_challenge_why_unplayable(const DsSession *session);

void ds_challenge_click(DsChallenge *challenge, int node);
/* Takes over the sketch. It can be undone if its routes or its depot are new. */
void ds_challenge_draw(DsChallenge *challenge, DsSketch *sketch);
/* `direction` is -1 to undo and 1 to redo. */
void ds_challenge_step_history(DsChallenge *challenge, int direction);
bool ds_challenge_can_step_history(const DsChallenge *challenge, int direction);

/* These need routes that serve every customer. The routes become the session's loaded solution. */
void ds_challenge_compare(DsChallenge *challenge, DsChallengeEntrantId shown);
void ds_challenge_watch(DsChallenge *challenge);
/* While watching: pauses the run, once, when it has got from the player's routes to the optimum. */
void ds_challenge_pause_at_optimum(DsChallenge *challenge);

DsChallengePhase ds_challenge_phase(const DsChallenge *challenge);
bool ds_challenge_is_on_map(const DsChallenge *challenge);
/* The player's, or NULL before the first game. */
const DsSketch *ds_challenge_sketch(const DsChallenge *challenge);
/* "" for a map that has none. */
const char *ds_challenge_map_code(const DsChallenge *challenge);
/* NULL while the solvers are running. */
const DsRivals *ds_challenge_rivals(const DsChallenge *challenge);
/* NULL if it has none, or none yet. */
const DsSolution *ds_challenge_routes_of(const DsChallenge *challenge, DsChallengeEntrantId entrant);
/* The one whose routes are on the map while comparing. */
DsChallengeEntrantId ds_challenge_shown(const DsChallenge *challenge);

/* What "Beat the solver" says to its player, as plain text. */

/* What to do next. `is_trouble` is set if it tells of a refused click or a broken limit. */
char *ds_challenge_advice(const DsChallenge *challenge, bool *is_trouble);
/* A cost, in its three parts. */
char *ds_challenge_breakdown(const DsEvaluation *evaluation);
/* For a tooltip. */
char *ds_challenge_facts(const DsSketch *sketch, int node);
/* What the annealer has made of the player's routes so far: a heading, and in `detail` a sentence. */
char *ds_challenge_progress(const DsChallenge *challenge, const DsSnapshot *snapshot, char **detail);
