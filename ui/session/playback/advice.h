/* What the window tells the user unasked. */
#pragma once

#include "session/session.h"

/* Each replaces the notice. */
void ds_advise_before_run(DsSession *session);
void ds_advise_after_run(DsSession *session);
/* On a temperature that accepts nearly no worse move from the start, or nearly all; otherwise NULL. */
const char *ds_advise_on_temperature(const DsSession *session);
