#include "cli/watch.h"

#include <glib-unix.h>
#include <stdio.h>
#include <unistd.h>

enum { BAR_WIDTH = 24, SIGNAL_EXIT_BASE = 128, REDRAW_INTERVAL = 100000 /* µs */ };

static gboolean interrupt(DsWatch *watch, int number) {
    watch->signal = number;
    return G_SOURCE_CONTINUE;
}

static gboolean on_interrupt(gpointer watch) {
    return interrupt(watch, SIGINT);
}

static gboolean on_terminate(gpointer watch) {
    return interrupt(watch, SIGTERM);
}

static gboolean on_hang_up(gpointer watch) {
    return interrupt(watch, SIGHUP);
}

static void listen_for(DsWatch *watch, int number, GSourceFunc handler) {
    g_autoptr(GSource) source = g_unix_signal_source_new(number);
    g_source_set_callback(source, handler, watch, NULL);
    g_source_attach(source, watch->context);
}

static bool is_under_nohup(void) {
    struct sigaction present;
    return sigaction(SIGHUP, NULL, &present) == 0 && present.sa_handler == SIG_IGN;
}

void ds_watch_begin(DsWatch *watch, int64_t deadline) {
    *watch = (DsWatch){.context = g_main_context_new(),
                       .on_terminal = isatty(STDERR_FILENO),
                       .began = g_get_monotonic_time(),
                       .deadline = deadline};
    listen_for(watch, SIGINT, on_interrupt);
    listen_for(watch, SIGTERM, on_terminate);
    if (!is_under_nohup())
        listen_for(watch, SIGHUP, on_hang_up);
}

void ds_watch_end(DsWatch *watch) {
    if (watch->shown)
        (void)fputs("\r\033[K", stderr);
    g_main_context_unref(watch->context);
    /* A closing terminal and its shell each send SIGHUP. The second must not end the program before it has printed. */
    if (watch->signal == SIGHUP)
        (void)signal(SIGHUP, SIG_IGN);
}

int ds_watch_exit_code(const DsWatch *watch, int code) {
    return watch->signal ? SIGNAL_EXIT_BASE + watch->signal : code;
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
    return !watch->signal;
}

bool ds_watch_run(const DsStatus *status, gpointer data) {
    DsWatch *watch = data;
    double fraction = ds_status_fraction(status);
    if (watch->deadline)
        fraction =
            fmax(fraction, (double)(g_get_monotonic_time() - watch->began) / (double)(watch->deadline - watch->began));
    g_autofree char *detail = isfinite(status->now.best)
                                  ? g_strconcat("best ", ds_fixed(status->now.best, 2).text, NULL)
                                  : g_strdup("nothing feasible yet");
    return ds_watch_show(watch, fraction, detail);
}

bool ds_watch_batch(DsBatchProgress progress, gpointer watch) {
    g_autofree char *detail = g_strdup_printf("%d of %d runs", progress.collected, progress.count);
    return ds_watch_show(watch, progress.fraction, detail);
}
