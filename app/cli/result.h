/* Prints what a run came to, for solve and replay. */
#pragma once

#include "run/record.h"

/* The solution is checked again before it is reported. Returns the exit code. */
int ds_print_result(const DsRecord *record, int64_t moves, double seconds, bool json);
