/* The mistakes in a lesson that show without playing it. */
#pragma once

#include "teach/lessons/lesson.h"

bool ds_lesson_check_form(const DsLesson *lesson, GError **error);
