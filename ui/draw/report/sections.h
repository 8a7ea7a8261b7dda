/* The sections of a report that have a file of their own. */
#pragma once

#include "draw/map/plan-preview.h"
#include "draw/report/pages.h"

/* `study` has a best plan, which may not be the one that is reported. */
void ds_report_what_if(DsPages *pages, const DsWhatIf *study, bool reports_best);
void ds_report_comparison(DsPages *pages, const DsPlanChange *change, const char *before, const char *after);
void ds_report_routes(DsPages *pages, const DsPlanPreview *preview);
