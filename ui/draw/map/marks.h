/* What an analysis adds to the map: a note at each depot, and what differs from another plan. */
#pragma once

#include "analysis/plans/comparison.h"

typedef struct {
    DsPoint centre, size;
} DsTagBox;

typedef struct DsMapMarks {
    char **notes;               /* by depot; each may be NULL */
    const DsPlanChange *change; /* to the scene's solution, or NULL */
    DsTagBox *boxes;            /* by depot: drawing leaves here where it put the note */
    int n_depots;
} DsMapMarks;

/* The depot whose note was last drawn over a pixel, or -1. `marks` may be NULL, here and below. */
int ds_marks_depot_at(const DsMapMarks *marks, DsPoint pixel);

/* Whether the other plan has places that the scene's lacks. */
bool ds_marks_have_lost_places(const DsMapMarks *marks);
