/* Random instances that can always be served. The same arguments give the same instance. */
#pragma once

#include "model/instance.h"

typedef enum { DS_SCATTER_UNIFORM, DS_SCATTER_CLUSTERED } DsScatter;

DsInstance *ds_generate(int n_customers, int n_depots, DsScatter layout, uint64_t seed);
