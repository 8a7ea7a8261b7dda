/* A lesson's words, in which {a formula} becomes its figure, [a place] its name, and *a term* bold. */
#pragma once

#include "teach/lessons/moment.h"

/* Checks that brackets pair up, that no figure is typed in, and that the formulas are those of `original`. */
bool ds_words_check(const DsLessonLine *line, const DsLessonLine *original, GError **error);
/* Adds the words to `markup`, as Pango reads it, and the nodes that they name to `places`, which may be NULL. */
bool ds_words_write(const DsLessonLine *line, const DsMoment *moment, GString *markup, GArray *places, GError **error);
/* The text of such markup. */
char *ds_words_plain(const char *markup);
