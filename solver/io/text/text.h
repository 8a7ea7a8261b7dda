/* Turns bytes as people save them into clean text. Every reader starts here. */
#pragma once

#include "io/options.h"

/* UTF-8 with \n line ends, plain spaces and minus signs, and no byte-order mark. */
char *ds_text_decode(GBytes *bytes, const DsReadOptions *options, GError **error);
/* The same cleaning, in place, for valid UTF-8 from elsewhere. Returns `text`. */
char *ds_text_clean(char *text);
/* Whether cleaning always leaves the character as it is. */
bool ds_text_keeps(gunichar c);
/* Reads and decodes a file. Errors name it. */
char *ds_text_load(const char *path, const DsReadOptions *options, GError **error);
/* A heading or keyword without its case, accents, spacing, punctuation or bracketed unit. */
char *ds_text_key(const char *text);
/* The words of a heading, in lower case without accents. "fixedCost2" has three, and a slash becomes "per". */
char **ds_text_words(const char *text);
/* For comparing names whatever their case, outer spaces and Unicode form. */
char *ds_text_fold(const char *text);
/* What follows a keyword and its colon or equals sign, on the first line that starts with it; NULL if none does. The
 * keyword is in lower case, and the text may have blanks, hyphens or underscores between its letters. */
const char *ds_text_after_keyword(const char *text, const char *keyword);
/* The text on one line, for formats that cannot quote. */
char *ds_text_one_line(const char *text);
