/* A what-if study on standard output. */
#pragma once

#include "analysis/what-if/what-if.h"

/* `start_cost` is that of the solution that the user gave, or NAN. */
void ds_print_what_if_json(const DsWhatIf *study, double start_cost, double seconds);
/* The study has a best plan. */
void ds_print_what_if_text(const DsWhatIf *study, double start_cost);
