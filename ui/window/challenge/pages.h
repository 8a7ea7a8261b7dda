/* The pages of the game's panel, and their rows. Their buttons use the panel's actions. */
#pragma once

#include "widgets/panel.h"
#include "window/challenge/game.h"

G_DECLARE_FINAL_TYPE(DsChallengeStart, ds_challenge_start, DS, CHALLENGE_START, AdwBin)
G_DECLARE_FINAL_TYPE(DsChallengeDrawing, ds_challenge_drawing, DS, CHALLENGE_DRAWING, AdwBin)
G_DECLARE_FINAL_TYPE(DsChallengeRoute, ds_challenge_route, DS, CHALLENGE_ROUTE, AdwBin)
G_DECLARE_FINAL_TYPE(DsChallengeResult, ds_challenge_result, DS, CHALLENGE_RESULT, AdwBin)
G_DECLARE_FINAL_TYPE(DsChallengeEntrant, ds_challenge_entrant, DS, CHALLENGE_ENTRANT, GtkButton)

void ds_challenge_start_show(DsChallengeStart *page, const DsChallenge *challenge, const DsSession *session);
void ds_challenge_drawing_show(DsChallengeDrawing *page, const DsChallenge *challenge);
void ds_challenge_route_show(DsChallengeRoute *row, const DsSketch *sketch, int route);
void ds_challenge_result_show(DsChallengeResult *page, const DsChallenge *challenge);
void ds_challenge_entrant_show(DsChallengeEntrant *row, const DsChallenge *challenge, DsChallengeEntrantId entrant);
