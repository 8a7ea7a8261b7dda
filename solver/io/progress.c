/* Progress is kept as data on the GCancellable, which GObject guards with a lock. */
#include "io/progress.h"

#define KEY "depotscope-progress"
enum { STEPS = 1000 };

bool ds_check_not_cancelled(GError **error) {
    return !g_cancellable_set_error_if_cancelled(g_cancellable_get_current(), error);
}

bool ds_note_progress(double fraction, GError **error) {
    GCancellable *cancellable = g_cancellable_get_current();
    /* One is added, since NULL stands for no report. */
    if (cancellable)
        g_object_set_data(G_OBJECT(cancellable), KEY, GINT_TO_POINTER(1 + (int)(CLAMP(fraction, 0, 1) * STEPS)));
    return ds_check_not_cancelled(error);
}

double ds_noted_progress(GCancellable *cancellable) {
    int noted = GPOINTER_TO_INT(g_object_get_data(G_OBJECT(cancellable), KEY));
    return noted > 0 ? (double)(noted - 1) / STEPS : NAN;
}
