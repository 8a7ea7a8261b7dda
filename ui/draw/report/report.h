/* A plan as a PDF to hand on: the decision, assumptions, map and costs, the depots, any what-if study, and each route's
 * stops. */
#pragma once

#include "analysis/plans/comparison.h"
#include "analysis/what-if/what-if.h"
#include "draw/map/map.h"

typedef struct {
    const DsPlan *plan;
    /* These may be NULL. */
    const DsWhatIf *study; /* of the plan's instance, or of which the plan is a case */
    const char *title;     /* in place of the instance's name */
    const char *subtitle;
    const char *summary;            /* the user's own words */
    const DsPlanChange *comparison; /* from another scenario to the plan; then both have a title */
    const char *other_title;
    const DsSymbology *symbology; /* for the depots' hues */
    const DsBackdrop *backdrop;
    bool hides_base_map;
    bool is_unfinished; /* no search has run to its end on the plan */
} DsReportContent;

bool ds_check_report_name(const char *path, GError **error);
/* The save is atomic. */
bool ds_export_report(const DsReportContent *content, const char *path, GError **error);
