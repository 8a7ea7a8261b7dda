/* Shows the session's passing news. */
#pragma once

#include "window/parts.h"

void ds_window_add_toasts(DsWindow *window);
