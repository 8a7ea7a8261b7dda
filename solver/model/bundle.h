/* The files under data/ that are compiled into the programs. */
#pragma once

#include <glib.h>

/* The data is followed by a NUL. */
GBytes *ds_bundled(const char *path);
