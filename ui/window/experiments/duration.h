/* How long an experiment may take, in words. */
#pragma once

#include "engines/engine.h"

/* "about 20 s", "about 3 min" or "about 2 h". */
char *ds_duration_text(double seconds);
/* On all of this machine's cores; 0 where there is no telling. */
double ds_guess_seconds(const DsSettings *settings, const DsInstance *instance, int n_runs);
