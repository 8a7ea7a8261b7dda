/* The lines of a lesson that give its instance, its settings and its starting routes. Each starts a new run. */
#pragma once

#include "teach/lessons/driver.h"

bool ds_set_up(DsDriver *driver, const DsLessonLine *line, GError **error);
