/* Puts what is wrong, or looks wrong, beside the rows that it is about. */
#pragma once

#include "io/import/import.h"

/* An unknown type is noted on its first row only. */
void ds_note_problems(DsPart *part, const GArray *problems);
/* For a fault in a sheet of distances. False if it is about no row. */
bool ds_note_failure(DsPart *part, const GError *failure);
/* `parts` are those that the result's instance was read from, in that order. */
void ds_note_suspects(const DsImported *result, const GPtrArray *parts);
/* A reader's message as a sentence, without the sheet's title. */
char *ds_failure_sentence(const DsSheet *sheet, const char *message);
