/* A control for one row of an engine's settings table. */
#pragma once

#include "widgets/kit.h"

/* A switch, a number or a list, by the setting's kind. Using it changes the session. */
GtkWidget *ds_setting_control_new(DsSession *session, int index);
/* Shows the session's value. */
void ds_setting_control_update(GtkWidget *control);
