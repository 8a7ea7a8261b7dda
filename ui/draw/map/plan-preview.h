/* A plan made ready for the map, in place of a run's solution. */
#pragma once

#include "analysis/what-if/what-if.h"
#include "draw/map/map.h"
#include "draw/map/marks.h"

typedef struct DsPlanPreview {
    DsPlan *plan;
    DsPlanChange *change; /* from the plan that it is set against, or NULL */
    DsSymbology *symbology;
    DsMapMarks marks;
    /* For a report. The caller sets them. */
    char *title;       /* freed with the preview; or NULL */
    char *other_title; /* likewise, of the scenario that it is compared with */
    bool is_what_if_case;
} DsPlanPreview;

/* Depots keep their hues from `earlier`, which is the symbology of `against` if there is one. Both may be NULL. */
DsPlanPreview *ds_plan_preview_new(const DsPlan *plan, const DsPlan *against, const DsSymbology *earlier);
void ds_plan_preview_free(DsPlanPreview *preview);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DsPlanPreview, ds_plan_preview_free)

void ds_plan_preview_note_changes(DsPlanPreview *preview, const char *opened, const char *closed);
void ds_plan_preview_note_prices(DsPlanPreview *preview, const DsWhatIf *study);

/* A few lines about a place, for a tooltip; NULL if the plan has no such place. */
char *ds_plan_preview_describe(const DsPlanPreview *preview, int node);
/* Puts the plan in a scene, and takes out all that was about the scene's own solution. */
void ds_plan_preview_amend(const DsPlanPreview *preview, DsScene *scene);
