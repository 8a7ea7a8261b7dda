/* Asks, in plain words, for what an import lacks or is unsure of. */
#pragma once

#include "io/import/import.h"

/* Before reading. `first_placed` is a part whose kind of position this one must share, or NULL. False if its rows
 * cannot be read yet. */
bool ds_prompt_for_columns(DsImport *import, DsPart *part, const DsPart *first_placed);
/* After reading. `problems` are DsProblems. */
void ds_prompt_for_faults(DsImport *import, DsPart *part, const GArray *problems);
/* `distances` is the part at fault, or NULL. */
void ds_prompt_for_failure(DsImport *import, DsPart *distances, const GError *failure);
/* Last of all: it also puts the prompts in order. */
void ds_prompt_for_the_rest(DsImport *import);
