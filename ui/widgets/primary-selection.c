#include "widgets/primary-selection.h"

enum { PAST_ONE_SERVER_TICK = 2000 /* microseconds */ };

/* X tells time in milliseconds. If the selection is given up and taken again within one, as when a field gets a new
 * text to type over, GTK 4.8 takes the news of the first for a loss of the second, and unselects the text. */
static void on_changed(GdkClipboard *primary) {
    if (gdk_clipboard_is_local(primary) && !gdk_clipboard_get_content(primary))
        g_usleep(PAST_ONE_SERVER_TICK);
}

void ds_guard_primary_selection(GdkDisplay *display) {
    g_signal_connect(gdk_display_get_primary_clipboard(display), "changed", G_CALLBACK(on_changed), NULL);
}
