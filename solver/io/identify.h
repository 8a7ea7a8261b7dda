/* Tells a text's format by its content. */
#pragma once

#include "io/text/text.h"

typedef enum {
    DS_TEXT_UNKNOWN,
    DS_TEXT_EMPTY,
    DS_TEXT_JSON,
    DS_TEXT_TABLE,
    DS_TEXT_PRODHON,
    DS_TEXT_AKCA,
    DS_TEXT_SMIO,
    DS_TEXT_VRPLIB,
    DS_TEXT_CORDEAU,
    DS_TEXT_DUHAMEL,
    DS_TEXT_UNCLEAR_TABLE, /* rows of numbers without headings that we know, such as Barreto's customers */
    DS_TEXT_DEPOTS,        /* Barreto's */
    DS_TEXT_MATRIX,
    DS_TEXT_SOLUTION,
    DS_TEXT_OTHER_PROBLEM,
    DS_TEXT_FIRST_INSTANCE = DS_TEXT_JSON,
    DS_TEXT_LAST_INSTANCE = DS_TEXT_DUHAMEL,
} DsTextKind;

typedef struct {
    DsTextKind kind;
    const char *feature; /* of another problem: what it has that ours lacks, translated */
} DsIdentity;

DsIdentity ds_identify(const char *text, const DsReadOptions *options);

/* Formats that are nothing but numbers differ in how many each line has. */

/* Prodhon, Akca, Cordeau, another problem, or unknown. */
DsIdentity ds_identify_by_shape(const char *text, const DsReadOptions *options);
