/* The words of a lesson's step, with its choices or its field, and what came of the learner's answer. */
#pragma once

#include <adwaita.h>

#include "teach/lessons/attempt.h"

/* Emits "answered" with a choice's index or a number. */
G_DECLARE_FINAL_TYPE(DsPageView, ds_page_view, DS, PAGE_VIEW, AdwBin)

void ds_page_view_show(DsPageView *view, const DsAttempt *attempt);
/* Puts the keyboard in the field, if there is one to fill in. */
void ds_page_view_offer_field(DsPageView *view);
/* A digit that is typed outside the field starts an answer in it. False for any other key. */
bool ds_page_view_begin_number(DsPageView *view, guint key);
/* Moves the keyboard to the next or the previous choice. */
void ds_page_view_focus_choice(DsPageView *view, int direction);
