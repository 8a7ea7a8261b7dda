#include "cli/watch.h"

#include <glib-unix.h>
#include <stdio.h>
#include <unistd.h>

enum { BAR_WIDTH = 24, REDRAW_INTERVAL = 100000 /* µs */ };

static gboolean on_signal(gpointer data) {
    g_atomic_int_set(&((DsWatch *)data)->interrupted, 1);
    return G_SOURCE_CONTINUE;
}

void ds_watch_begin(DsWatch *watch, int64_t deadline) {
    static const int signals[] = {SIGINT, SIGTERM};
    *watch = (DsWatch){.context = g_main_context_new(),
                       .on_terminal = isatty(STDERR_FILENO),
                       .began = g_get_monotonic_time(),
                       .deadline = deadline};
    for (size_t i = 0; i < G_N_ELEMENTS(signals); i++) {
        g_autoptr(GSource) source = g_unix_signal_source_new(signals[i]);
        g_source_set_callback(source, on_signal, watch, NULL);
        g_source_attach(source, watch->context);
    }
}

void ds_watch_end(DsWatch *watch) {
    if (watch->shown)
        (void)fputs("\r\033[K", stderr);
    g_main_context_unref(watch->context);
}

bool ds_watch_show(DsWatch *watch, double fraction, const char *detail) {
    g_main_context_iteration(watch->context, FALSE);
    int64_t now = g_get_monotonic_time();
    if (watch->on_terminal && now - MAX(watch->shown, watch->began) >= REDRAW_INTERVAL) {
        watch->shown = now;
        fraction = CLAMP(fraction, 0, 1);
        g_autofree char *bar = g_strnfill((gsize)(fraction * BAR_WIDTH), '#');
        (void)fprintf(stderr, "\r[%-*s] %3.0f%%  %s", BAR_WIDTH, bar, 100 * fraction, detail);
        if (fraction > 0)
            (void)fprintf(stderr, "  %.0f s left",
                          (double)(now - watch->began) / G_USEC_PER_SEC * (1 - fraction) / fraction);
        (void)fputs("\033[K", stderr);
    }
    return !g_atomic_int_get(&watch->interrupted);
}

bool ds_watch_run(const DsStatus *status, gpointer data) {
    DsWatch *watch = data;
    double fraction = (double)status->now.moves / fmax(1, (double)status->now.moves + status->moves_left);
    if (watch->deadline)
        fraction =
            fmax(fraction, (double)(g_get_monotonic_time() - watch->began) / (double)(watch->deadline - watch->began));
    g_autofree char *detail = isfinite(status->now.best)
                                  ? g_strconcat("best ", ds_fixed(status->now.best, 2).text, NULL)
                                  : g_strdup("nothing feasible yet");
    return ds_watch_show(watch, fraction, detail);
}
