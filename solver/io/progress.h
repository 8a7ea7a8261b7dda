/* Lets long reading and writing say how far it has got, and learn that it was cancelled.
 *
 * Whoever starts the work pushes a GCancellable with g_cancellable_push_current on the work's thread. So the many
 * functions between that caller and the long loop need no parameter for it. Without one, these calls do nothing. */
#pragma once

#include <gio/gio.h>

#include "model/base.h"

/* False, with G_IO_ERROR_CANCELLED, if the work on this thread has been cancelled. */
bool ds_check_not_cancelled(GError **error);
/* The same, and notes what fraction of the work is done. */
bool ds_note_progress(double fraction, GError **error);
/* The last fraction that was noted, or NAN if there is none. Any thread may ask. */
double ds_noted_progress(GCancellable *cancellable);

static inline bool ds_is_cancellation(const GError *error) {
    return g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}
