/* Checks a story against the snapshots before and after it, with costings of its own. A failure quotes the sentence. */
#pragma once

#include "support/fixtures.h"

/* `before` is one step earlier than `after`, which has the story. */
void audit_story(const DsSnapshot *before, const DsSnapshot *after);
/* The ribbons must turn the stage's vector into its `vector_after`. */
void audit_ribbons(const DsStage *stage);
