/* What the names in a lesson's formulas stand for. A place's value is its id. */
#pragma once

#include "teach/lessons/moment.h"

/* `working` may be NULL; see ds_formula_value. */
bool ds_figure_of(const DsMoment *moment, const char *formula, int line, double *value, GString *working,
                  GError **error);
/* The index of the node that a formula gives, or -1 with an error. */
int ds_place_of(const DsMoment *moment, const char *formula, int line, GError **error);
/* The index of the route on view that serves the customer that a formula gives, or -1 with an error. */
int ds_route_of(const DsMoment *moment, const char *formula, int line, GError **error);
/* Whether a name means something even if no "let" has given it. */
bool ds_figure_is_built_in(const DsMoment *moment, const char *name);
