/* The figures that the import dialog asks for: where each is kept, its unit and label, and which one falls short. */
#pragma once

#include "io/import/import.h"

typedef enum {
    DS_FIGURE_CAPACITY,
    DS_FIGURE_ROUTE_COST,
    DS_FIGURE_DISTANCE_COST,
    DS_FIGURE_DURATION,
    DS_FIGURE_SPEED,
    DS_FIGURE_SERVICE,
    DS_FIGURE_SITE_COST,
    DS_FIGURE_SITE_CAPACITY,
    DS_N_FIGURES
} DsImportFigure;

typedef struct {
    const char *name, *label;
    DsColumn role;
    double low;
    double standard; /* what holds if nothing gives it */
} DsFigureInfo;

typedef struct {
    DsImportFigure figure; /* DS_N_FIGURES for none */
    const char *complaint;
} DsShortfall;

const DsFigureInfo *ds_figure_info(DsImportFigure figure);
double *ds_figure_slot(DsImport *import, DsImportFigure figure);
/* What 1 in its field is in the tables' units. */
double ds_figure_scale(const DsUnits *units, DsImportFigure figure);
char *ds_figure_label(const DsImported *result, DsImportFigure figure);
/* What a capacity must be weighed against, so that a slip of a digit shows; or NULL. */
char *ds_import_tell_demand(const DsImport *import);
bool ds_import_uses_speed(const DsImported *result);
bool ds_import_lacks_capacity(const DsImported *result);
/* The figure that stands in the way of any plan. */
DsShortfall ds_import_shortfall(const DsImport *import);
