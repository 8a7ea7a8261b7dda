/* The what-if model's texts. */
#pragma once

#include "draw/map/plan-preview.h"
#include "session/model.h"

void ds_what_if_texts_install(DsModelClass *class);
/* The heading, the progress and the offer of a better plan. */
void ds_what_if_texts_set_status(DsModel *model, DsSession *session);
/* All that follows from the study and the choice. `study` and `shown` may be NULL. */
void ds_what_if_texts_set_details(DsModel *model, const DsWhatIf *study, DsCase chosen, const DsPlanPreview *shown);
