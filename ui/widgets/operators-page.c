#include "draw/plots.h"
#include "session/advice.h"
#include "session/viewing.h"
#include "widgets/setting-control.h"
#include "widgets/widgets.h"

enum { N_COUNTS = 4 };

typedef struct {
    DsSession *session;
    const DsEngineClass *engine; /* that the table was built for */
    GtkWidget *holder, *switches[DS_MAX_SETTINGS], *counts[DS_MAX_SETTINGS][N_COUNTS], *warning, *hint;
} OperatorsPage;

static GtkWidget *count_label_new(const char *text, const char *style) {
    GtkWidget *label = ds_label_new(text, style);
    g_object_set(label, "xalign", 1.0F, "width-chars", 5, NULL);
    return label;
}

static void build_table(OperatorsPage *page) {
    const char *const headings[N_COUNTS][2] = {{_("tried"), _("Tried")},
                                               {_("taken"), _("Accepted")},
                                               {_("better"), _("Accepted and cheaper than X")},
                                               {_("bests"), _("Gave a new best")}};
    const DsEngineClass *engine = page->engine = page->session->settings.engine;
    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "column-spacing", 4, "row-spacing", 3, NULL);
    memset(page->switches, 0, sizeof page->switches);
    ds_box_empty(page->holder);
    for (int k = 0; k < N_COUNTS; k++)
        gtk_grid_attach(grid, ds_named(count_label_new(headings[k][0], "caption"), headings[k][1], headings[k][1]),
                        2 + k, 0, 1, 1);
    for (int i = 0; i < engine->n_settings; i++) {
        if (engine->settings[i].kind != DS_SETTING_OPERATOR)
            continue;
        GtkWidget *name = ds_paragraph_new(_(engine->settings[i].label), "small");
        g_object_set(name, "hexpand", TRUE, "yalign", 0.5F, "tooltip-text", _(engine->settings[i].help), NULL);
        gtk_grid_attach(grid, page->switches[i] = ds_setting_control_new(page->session, i), 0, 1 + i, 1, 1);
        gtk_grid_attach(grid, name, 1, 1 + i, 1, 1);
        for (int k = 0; k < N_COUNTS; k++)
            gtk_grid_attach(grid, page->counts[i][k] = count_label_new("", "small"), 2 + k, 1 + i, 1, 1);
    }
    gtk_box_append(GTK_BOX(page->holder), GTK_WIDGET(grid));
}

static void on_change(gpointer data, unsigned changes) {
    OperatorsPage *page = data;
    const DsSession *session = page->session;
    if (page->engine != session->settings.engine)
        build_table(page);
    for (int i = 0; i < DS_MAX_SETTINGS; i++) {
        if (!page->switches[i])
            continue;
        DsTally tally = session->snapshot ? session->snapshot->view.tallies[i] : (DsTally){0};
        const int64_t counts[N_COUNTS] = {tally.tried, tally.accepted, tally.improving, tally.bests};
        ds_setting_control_update(page->switches[i]);
        for (int k = 0; k < N_COUNTS; k++)
            ds_label_set(page->counts[i][k], ds_compact((double)counts[k]).text);
    }
    ds_label_set_or_hide(page->warning, session->snapshot ? session->snapshot->view.warning : NULL);
    ds_label_set_or_hide(page->hint, ds_advise_on_temperature(session));
}

static void draw_acceptance(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data) {
    const DsSession *session = data;
    DsTheme theme = ds_session_theme(session);
    ds_draw_acceptance(cr, &theme, width, height, session->snapshot ? &session->snapshot->record.curve : &(DsCurve){0});
}

GtkWidget *ds_operators_page_new(DsSession *session) {
    GtkWidget *holder = ds_box_new(GTK_ORIENTATION_VERTICAL, 0, NULL, NULL), *warning = ds_paragraph_new("", "hint"),
              *hint = ds_paragraph_new("", "hint");
    GtkWidget *plot = ds_canvas_new(session, _("Worse moves accepted, by temperature"), 110, DS_CHANGED_FIGURES,
                                    draw_acceptance, session);
    GtkWidget *scroller =
        ds_scroller_new(ds_box_new(GTK_ORIENTATION_VERTICAL, 6, "page", warning, holder, plot, hint, NULL));
    OperatorsPage *page = ds_widget_state(scroller, sizeof *page);
    *page = (OperatorsPage){.session = session, .holder = holder, .warning = warning, .hint = hint};
    ds_session_watch(session, DS_CHANGED_SETTINGS | DS_CHANGED_FIGURES, on_change, page);
    return scroller;
}
