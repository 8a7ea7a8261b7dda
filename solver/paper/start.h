/* The greedy start of the paper's section 2.1. */
#pragma once

#include "model/random.h"
#include "paper/vector.h"

DsSolution *ds_greedy_start(const DsPricing *pricing, DsRandom *random);
