/* Helpers that both engines use for their views and checkpoints. */
#include "engines/engine.h"

void ds_view_clear(DsView *view) {
    g_clear_pointer(&view->current, ds_solution_unref);
    g_clear_pointer(&view->best, ds_solution_unref);
    g_clear_pointer(&view->vector, g_array_unref);
    g_clear_pointer(&view->best_vector, g_array_unref);
    g_clear_pointer(&view->race, g_array_unref);
    g_clear_pointer(&view->warning, g_free);
    g_clear_pointer(&view->outcome, g_free);
    g_clear_pointer(&view->failure, g_free);
    g_clear_pointer(&view->printed, g_free);
    for (int i = 0; i < DS_MAX_LINES; i++)
        g_clear_pointer(&view->line_values[i], g_free);
}

void ds_archive(DsArchive *archive, void *data, size_t size) {
    if (size == 0)
        return;
    if (archive->out) {
        g_byte_array_append(archive->out, data, (guint)size);
    } else if (archive->in) {
        memcpy(data, archive->in, size);
        archive->in += size;
    }
}
