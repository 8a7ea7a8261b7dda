/* The modern engine: annealing by ruin and recreate, with a race between sets of depots. */
#pragma once

#include "engines/modern/settings.h"

extern const DsEngineClass ds_modern_engine;
