/* An instance's figures with their units, where its tables named any. */
#pragma once

#include "model/instance.h"

/* Whether its tables named any, besides the kilometres that degrees imply. */
bool ds_has_units(const DsInstance *instance);
/* Or NULL. */
const char *ds_length_unit(const DsInstance *instance);
/* "3000 kg", or the bare figure if `unit` is NULL or empty. */
DsDigits ds_with_unit(DsDigits figure, const char *unit);
/* "Demand (kg)", or the bare label. */
char *ds_label_with_unit(const char *label, const char *unit);

/* Not under a matrix of travel times. */
bool ds_has_speed(const DsInstance *instance);
/* People give a speed per hour, and the instance per unit of its times. This many of those make an hour; it is 1 if the
 * units are not known. */
double ds_speed_scale(const DsInstance *instance);
/* "km/h", or empty if the units are not known. */
DsDigits ds_speed_unit(const DsInstance *instance);
/* "52 km/h", or the bare figure. */
DsDigits ds_speed_text(const DsInstance *instance);
