/* Says what a move does to the stage's vector. */
#pragma once

#include "engines/paper/narrate-vector.h"

void ds_say_move(DsStage *stage, DsOperator op, const DsMove *move);
