#include "cli/watch.h"

#include <glib-unix.h>
#include <stdio.h>
#include <unistd.h>

enum { BAR_WIDTH = 24, SIGNAL_EXIT_BASE = 128, REDRAW_INTERVAL = 100000 /* µs */ };

typedef struct {
    DsWatch *watch;
    int signal;
} Listener;

static gboolean on_signal(gpointer data) {
    const Listener *listener = data;
    listener->watch->signal = listener->signal;
    return G_SOURCE_CONTINUE;
}

static void listen_for(DsWatch *watch, int number) {
    g_autoptr(GSource) source = g_unix_signal_source_new(number);
    g_source_set_callback(source, on_signal, g_memdup2(&(Listener){watch, number}, sizeof(Listener)), g_free);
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
    listen_for(watch, SIGINT);
    listen_for(watch, SIGTERM);
    if (!is_under_nohup())
        listen_for(watch, SIGHUP);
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
    return ds_watch_show(watch, fraction, detail) && !(watch->deadline && g_get_monotonic_time() >= watch->deadline);
}

bool ds_watch_batch(DsBatchProgress progress, gpointer watch) {
    g_autofree char *detail = g_strdup_printf("%d of %d runs", progress.collected, progress.count);
    return ds_watch_show(watch, progress.fraction, detail);
}
