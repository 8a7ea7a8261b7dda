/* Prints the result of a run, for solve, replay and optimum. */
#pragma once

#include "io/text/json.h"
#include "model/evaluation.h"
#include "run/record.h"

/* The solution is checked again before it is reported. Returns the exit code. */
int ds_print_result(const DsRecord *record, int64_t moves, double seconds, bool json);
/* How many of each, and which depots are open. `evaluation` may be NULL. */
void ds_put_depots_and_routes(DsJsonWriter *writer, const DsInstance *instance, const DsEvaluation *evaluation);
