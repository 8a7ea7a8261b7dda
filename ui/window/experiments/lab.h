/* A window's experiment, without widgets: its design, its runs and its findings. It outlives the panel that shows it,
 * and emits "changed". */
#pragma once

#include "analysis/experiments/findings.h"
#include "session/session.h"
#include "window/experiments/design.h"

G_DECLARE_FINAL_TYPE(DsLab, ds_lab, DS, LAB, GObject)

DsLab *ds_lab_new(DsSession *session);
/* For the caller to change. It starts from the session's settings, and again for each instance that is opened. */
DsDesign *ds_lab_design(DsLab *lab);
/* Each starts an experiment on the session's instance, in place of the last. */
bool ds_lab_ask(DsLab *lab, const DsReadyQuestion *question, GError **error);
bool ds_lab_ask_about_plugin(DsLab *lab, GError **error); /* the session's settings must have one */
bool ds_lab_run_design(DsLab *lab, GError **error);
/* Stops the experiment, and keeps the results of the runs that have ended. */
void ds_lab_cancel(DsLab *lab);

/* NULL before the first experiment. */
const DsFindings *ds_lab_findings(const DsLab *lab);
/* NULL for the user's own design. */
const DsReadyQuestion *ds_lab_question(const DsLab *lab);
/* The instance, the seeds and the reference's settings, on one line. */
char *ds_lab_scope(const DsLab *lab);
bool ds_lab_is_running(const DsLab *lab);
/* A guess, or NAN. */
double ds_lab_seconds_left(const DsLab *lab);
/* Why the runs stopped by themselves, or NULL. */
const GError *ds_lab_failure(const DsLab *lab);
/* Whether the session still has the experiment's instance, unedited. */
bool ds_lab_is_current(const DsLab *lab);

/* Makes that run the session's, and sends it to its end. */
void ds_lab_open_run(DsLab *lab, DsRunId run);
/* The experiment's run that the session has open, or NULL. */
const DsRunId *ds_lab_opened_run(const DsLab *lab);
/* If the session still has an opened run's settings, says so in a notice, which offers the user's own back. */
void ds_lab_offer_own_settings(DsLab *lab);
void ds_lab_restore_own_settings(DsLab *lab);
