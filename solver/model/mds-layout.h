/* Positions for places that have only distances. */
#pragma once

#include "model/instance.h"

/* Places the nodes of an instance with a matrix so that straight lines resemble its distances, and sets `laid_out`. */
void ds_lay_out(DsInstance *instance);
