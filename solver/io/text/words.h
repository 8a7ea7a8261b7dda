/* Splits the line-based formats into words. Blank lines and # comments are passed over. */
#pragma once

#include "io/text/number.h"
#include "io/text/text.h"
#include "model/instance.h"

typedef struct {
    const char *rest;
    int line;
    const char *line_start; /* the current line in the text, unsplit */
    GString *buffer;
    GPtrArray *words; /* of the current line */
    guint next;
    bool comma_separated;
    DsNumerals numerals;
} DsWords;

void ds_words_init(DsWords *words, const char *text, const DsReadOptions *options);
void ds_words_clear(DsWords *words);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DsWords, ds_words_clear)

/* Moves to the next line that has words. False at the end of the text. */
bool ds_words_next_line(DsWords *words);
/* Moves past any title, to the first line of nothing but numbers. */
bool ds_words_skip_title(DsWords *words);
/* The next word of this line, or "". */
const char *ds_words_take(DsWords *words);
/* The next number of this line. */
bool ds_words_field(DsWords *words, DsRange range, const char *what, double *value, GError **error);
/* The next three: an id and a position. */
bool ds_words_place(DsWords *words, bool depot, DsNode *node, double *id, GError **error);
/* The next number, on this line or a later one. */
bool ds_words_number(DsWords *words, DsRange range, const char *what, double *value, GError **error);
/* Moves to the next line, which must exist because it holds `what`. */
bool ds_words_expect_line(DsWords *words, const char *what, GError **error);
bool ds_words_expect_end(DsWords *words, GError **error);

static inline bool ds_words_left(const DsWords *words) {
    return words->next < words->words->len;
}
