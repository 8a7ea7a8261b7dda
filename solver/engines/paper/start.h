/* The greedy start of the paper's section 2.1. */
#pragma once

#include "engines/paper/vector.h"
#include "model/random.h"

DsSolution *ds_greedy_start(const DsPricing *pricing, DsRandom *random);
