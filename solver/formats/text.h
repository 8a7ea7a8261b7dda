/* Turns bytes as people save them into clean text. Every reader starts here. */
#pragma once

#include "model/base.h"

/* What a file cannot say for itself. All zero means "work it out". */
typedef struct {
    const char *encoding;
    char decimal_mark;
    double vehicle_capacity;
    GString *remarks; /* if not NULL, gets a line for each thing assumed or passed over */
} DsReadOptions;

G_GNUC_PRINTF(2, 3) void ds_remark(const DsReadOptions *options, const char *format, ...);

/* UTF-8 with \n line ends, plain spaces and minus signs, and no byte-order mark. */
char *ds_text_decode(GBytes *bytes, const DsReadOptions *options, GError **error);
/* Reads and decodes a file. Errors name it. */
char *ds_text_load(const char *path, const DsReadOptions *options, GError **error);
/* A heading or keyword without its case, accents, spacing, punctuation or bracketed unit. */
char *ds_text_key(const char *text);
/* Whether a key is among the space-separated words. */
bool ds_text_key_in(const char *key, const char *words);
/* The text on one line, for formats that cannot quote. */
char *ds_text_one_line(const char *text);
