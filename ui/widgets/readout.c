#include "draw/plots.h"
#include "model/best-known.h"
#include "session/running.h"
#include "session/viewing.h"
#include "widgets/widgets.h"

enum { N_PARTS = 4 };

typedef struct {
    DsSession *session;
    GtkWidget *best, *gap, *shown, *temperature, *parts[N_PARTS], *gauge, *bar, *moves, *left;
} Readout;

/* The engine's penalty counts only while the map shows the engine's own current solution. */
static double shown_penalty(const DsSession *session) {
    return session->snapshot && ds_solution_equal(session->shown, session->snapshot->view.current)
               ? session->snapshot->view.penalty
               : 0;
}

static void show_costs(const Readout *readout) {
    const DsSession *session = readout->session;
    const DsReport *report = session->report;
    double best = session->snapshot ? session->snapshot->status.now.best : INFINITY;
    g_autofree char *best_text =
        isfinite(best) ? g_strdup_printf(_("Best %s"), ds_brief(best).text) : g_strdup(_("Nothing feasible yet"));
    g_autofree char *gap = isfinite(best) ? g_strdup_printf(_("gap %s%%\nto %s"),
                                                            ds_fixed(ds_gap_percent(best, session->best_known), 2).text,
                                                            ds_brief(session->best_known).text)
                                          : g_strdup("");
    g_autofree char *shown = g_strdup_printf(
        report->feasible || session->shown->n_routes == 0 ? _("On the map %s") : _("On the map %s, not feasible"),
        ds_brief(report->cost + shown_penalty(session)).text);
    ds_label_set(readout->best, best_text);
    ds_label_set(readout->gap, isnan(session->best_known) ? "" : gap);
    ds_label_set(readout->shown, shown);
    const double parts[N_PARTS] = {report->opening, report->vehicles, report->distance, shown_penalty(session)};
    for (int i = 0; i < N_PARTS; i++)
        ds_label_set(readout->parts[i], ds_brief(parts[i]).text);
}

static char *time_left(const DsSession *session) {
    const DsSnapshot *snapshot = session->snapshot;
    if (snapshot->status.finished)
        return g_strdup(_("ended"));
    if (isinf(snapshot->status.moves_left))
        return g_strdup(_("no end while T is held"));
    if (!session->playing || snapshot->moves_per_second <= 0 || snapshot->is_easing_in)
        return g_strdup("");
    double seconds = snapshot->status.moves_left / snapshot->moves_per_second;
    if (seconds < 100)
        return g_strdup_printf(_("about %.0f s left"), ceil(seconds));
    return seconds < 6000 ? g_strdup_printf(_("about %.0f min left"), seconds / 60)
                          : g_strdup_printf(_("about %s h left"), ds_compact(round(seconds / 3600)).text);
}

static void on_change(gpointer data, unsigned changes) {
    const Readout *readout = data;
    const DsSession *session = readout->session;
    DsStatus status = session->snapshot ? session->snapshot->status : (DsStatus){.moves_left = 1};
    show_costs(readout);
    g_autofree char *temperature = g_strconcat("T ", ds_brief(status.now.temperature).text, NULL),
                    *left = session->snapshot ? time_left(session) : NULL;
    g_autofree char *moves = g_strdup_printf(_("Moves: %s"), ds_compact((double)status.now.moves).text);
    ds_label_set(readout->temperature, session->snapshot ? temperature : "");
    ds_label_set(readout->moves, moves);
    ds_label_set(readout->left, left);
    gtk_progress_bar_set_fraction(
        GTK_PROGRESS_BAR(readout->bar),
        status.finished ? 1 : (double)status.now.moves / fmax(1, (double)status.now.moves + status.moves_left));
    gtk_widget_set_visible(readout->gauge, session->settings.engine->events & DS_EVENT_PERTURB);
}

static void draw_gauge(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data) {
    const DsSession *session = data;
    DsTheme theme = ds_session_theme(session);
    ds_draw_stale_gauge(cr, &theme, width, height, &session->settings,
                        session->snapshot ? session->snapshot->view.stale_levels : 0);
}

static GtkWidget *pair(GtkWidget *left, GtkWidget *right) {
    gtk_widget_set_hexpand(left, TRUE);
    g_object_set(right, "xalign", 1.0F, "justify", GTK_JUSTIFY_RIGHT, "ellipsize", PANGO_ELLIPSIZE_NONE, NULL);
    return ds_box_new(GTK_ORIENTATION_HORIZONTAL, 6, NULL, left, right, NULL);
}

GtkWidget *ds_readout_new(DsSession *session) {
    const char *const names[N_PARTS] = {_("opening"), _("vehicles"), _("distance"), _("penalty")};
    GtkWidget *box = ds_box_new(GTK_ORIENTATION_VERTICAL, 3, "readout", NULL),
              *split = g_object_new(GTK_TYPE_GRID, "column-homogeneous", TRUE, "column-spacing", 4, NULL);
    Readout *readout = ds_widget_state(box, sizeof *readout);
    *readout = (Readout){
        session,
        ds_label_new("", "headline"),
        ds_label_new("", "caption"),
        ds_label_new("", NULL),
        ds_label_new("", NULL),
        {NULL},
        ds_canvas_new(session, _("Stale levels"), 22, DS_CHANGED_FIGURES | DS_CHANGED_SETTINGS, draw_gauge, session),
        ds_named(gtk_progress_bar_new(), _("Progress"), NULL),
        ds_label_new("", "caption"),
        ds_label_new("", "caption")};
    for (int i = 0; i < N_PARTS; i++) {
        gtk_grid_attach(GTK_GRID(split), ds_label_new(names[i], "caption"), i, 0, 1, 1);
        gtk_grid_attach(GTK_GRID(split), readout->parts[i] = ds_label_new("", "small"), i, 1, 1, 1);
    }
    gtk_widget_set_tooltip_text(
        readout->gauge,
        _("nn: levels since the last new best. Triangles mark diversifications; perturbations begin at the diamond."));
    gtk_widget_set_tooltip_text(readout->gap,
                                _("How far the best is above the best known cost of this public instance."));
    gtk_widget_set_name(readout->shown, "shown-cost");
    GtkWidget *rows[] = {pair(readout->best, readout->gap),
                         pair(readout->shown, readout->temperature),
                         split,
                         readout->gauge,
                         readout->bar,
                         pair(readout->moves, readout->left)};
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++)
        gtk_box_append(GTK_BOX(box), rows[i]);
    ds_session_watch(session, DS_CHANGED_FIGURES, on_change, readout);
    return box;
}
