/* The fields in which the user gives a report its title and a summary of their own. */
#pragma once

#include "widgets/panel.h"

/* It begins with what the session has. Its first child is the title's entry. */
GtkWidget *ds_report_form_new(const DsSession *session);
/* Gives the session what the fields hold. */
void ds_report_form_apply(GtkWidget *form, DsSession *session);
