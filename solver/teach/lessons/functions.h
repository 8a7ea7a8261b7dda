/* The functions of a lesson's formulas: of numbers, of places, and of the stage on view. */
#pragma once

#include "teach/lessons/formula.h"
#include "teach/lessons/moment.h"

typedef struct {
    const char *name;
    double value;
} DsFigure;

/* The list ends with an empty entry. */
bool ds_figure_find(const DsFigure *figures, const char *name, double *value);
/* The node's index, or -1. */
int ds_node_with_id(const DsInstance *instance, double id);
/* Its error has no line. */
bool ds_function_value(const DsMoment *moment, const DsTerm *term, double *value, GError **error);
