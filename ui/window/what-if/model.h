/* What the what-if panel says and lists, and which case the map shows. It sets the session's plan preview. */
#pragma once

#include <gio/gio.h>

#include "analysis/what-if/results.h"
#include "session/model.h"

/* Its properties are the texts "name", "state", "cost" and "price". */
G_DECLARE_FINAL_TYPE(DsFlipRow, ds_flip_row, DS, FLIP_ROW, DsModel)
#define DS_TYPE_FLIP_ROW (ds_flip_row_get_type())

G_DECLARE_FINAL_TYPE(DsWhatIfModel, ds_what_if_model, DS, WHAT_IF_MODEL, DsModel)
#define DS_TYPE_WHAT_IF_MODEL (ds_what_if_model_get_type())

/* From then on it leaves the session alone. */
void ds_what_if_model_end(DsWhatIfModel *model);

/* Of DsFlipRows: in the file's order, so that none moves under the pointer. */
GListModel *ds_what_if_model_rows(DsWhatIfModel *model);
/* The chosen case's place in a series, as it is listed; -1 if it is not there. */
int ds_what_if_model_place(const DsWhatIfModel *model, DsSeries series);
/* Any place outside the series is the best plan. */
void ds_what_if_model_choose_place(DsWhatIfModel *model, DsSeries series, int place);
/* To the next case or the one before; from outside the series, to one of its ends. */
void ds_what_if_model_step(DsWhatIfModel *model, DsSeries series, int direction);

DsCase ds_what_if_model_chosen(const DsWhatIfModel *model);
void ds_what_if_model_choose(DsWhatIfModel *model, DsCase subject);
/* These take the plan on the map. */
void ds_what_if_model_use(DsWhatIfModel *model);
void ds_what_if_model_keep(DsWhatIfModel *model);
/* For the map's tooltip; NULL if there is nothing to say. */
char *ds_what_if_model_describe(const DsWhatIfModel *model, DsPick pick);
