/* The Loop page: the pseudo-code with its present line highlighted, and the ways out of a stuck search. */
#include "draw/charts/tuning.h"
#include "session/view/viewing.h"
#include "window/tuning/tuning.h"

/* The gauge of levels without a new best. */

G_DECLARE_FINAL_TYPE(DsStaleGauge, ds_stale_gauge, DS, STALE_GAUGE, DsCanvas)

struct _DsStaleGauge {
    DsCanvas parent;
};

G_DEFINE_FINAL_TYPE(DsStaleGauge, ds_stale_gauge, DS_TYPE_CANVAS)

static void draw_gauge(DsCanvas *canvas, cairo_t *cr, double width, double height) {
    DsSession *session = ds_panel_session(canvas);
    const DsSnapshot *snapshot = ds_session_snapshot(session);
    DsTheme theme = ds_session_theme(session);
    ds_draw_stale_gauge(cr, &theme, width, height, ds_session_settings(session),
                        snapshot ? snapshot->view.stale_levels : 0);
}

static void ds_stale_gauge_class_init(DsStaleGaugeClass *class) {
    DS_PANEL_CLASS(class)->changes = DS_CHANGED_FIGURES | DS_CHANGED_SETTINGS | DS_CHANGED_OPTIONS;
    DS_CANVAS_CLASS(class)->draw = draw_gauge;
}

static void ds_stale_gauge_init(DsStaleGauge *gauge) {
    ds_widget_describe(GTK_WIDGET(gauge), _("Levels without a new best"),
                       _("Triangles mark diversifications; perturbations begin at the diamond."));
}

/* The page. */

enum { INDENT = 5, GAUGE_HEIGHT = 24 };

struct _DsLoopPage {
    DsPanel parent;
    GtkBox *listing;
    GtkWidget *escapes, *gauge;
    GtkLabel *stale, *outcome;
    GtkLabel *code[DS_MAX_LINES], *values[DS_MAX_LINES];
};

G_DEFINE_FINAL_TYPE(DsLoopPage, ds_loop_page, DS_TYPE_PANEL)

static void show_escapes(DsLoopPage *page, const DsSettings *settings, const DsView *view) {
    int threshold = (int)ds_settings_get(settings, "perturb-threshold");
    const DsSnapshot *snapshot = ds_session_snapshot(ds_panel_session(page));
    bool ended = snapshot && snapshot->status.finished;
    g_autofree char *stale =
        ended ? g_strdup_printf(_("The run ended %d levels after its last new best."), view->stale_levels)
              : g_strdup_printf(
                    view->stale_levels > threshold
                        ? _("Levels since a move found a new best, nn: %d. That is past %d, so perturbations are due.")
                        : _("Levels since a move found a new best, nn: %d. Perturbations are due past %d."),
                    view->stale_levels, threshold);
    gtk_widget_set_visible(page->escapes, settings->engine->commands & 1U << DS_COMMAND_PERTURB);
    gtk_widget_set_size_request(page->gauge, -1, (int)(GAUGE_HEIGHT * ds_session_theme(ds_panel_session(page)).scale));
    ds_label_show(page->stale, stale);
    /* While a perturbation's story is shown, its outcome is held back. */
    ds_label_show(page->outcome,
                  view->line >= 0 && !ended && !ds_session_stage(ds_panel_session(page)) ? view->outcome : NULL);
}

static void update(DsPanel *panel, unsigned changes) {
    DsLoopPage *page = DS_LOOP_PAGE(panel);
    DsSession *session = ds_panel_session(page);
    const DsEngineClass *engine = ds_session_settings(session)->engine;
    const DsStage *stage = ds_session_stage(session);
    const DsView *view = ds_session_snapshot(session) ? &ds_session_snapshot(session)->view : &(DsView){.line = -1};
    for (int i = 0; i < DS_MAX_LINES; i++) {
        GtkWidget *row = gtk_widget_get_parent(GTK_WIDGET(page->code[i]));
        gtk_widget_set_visible(row, i < engine->n_lines);
        if (i >= engine->n_lines)
            continue;
        const char *line = _(view->replaced_lines[i] ? view->replaced_lines[i] : engine->lines[i]);
        size_t indent = strspn(line, " ");
        ds_label_show(page->code[i], line + indent);
        gtk_widget_set_margin_start(GTK_WIDGET(page->code[i]), INDENT * (int)indent);
        ds_label_show(page->values[i], view->line_values[i]);
        ds_widget_set_class(row, "lit", i == (stage ? stage->line : view->line));
    }
    show_escapes(page, ds_session_settings(session), view);
}

static void ds_loop_page_class_init(DsLoopPageClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    DS_PANEL_CLASS(class)->changes = DS_CHANGED_SETTINGS | DS_CHANGED_FIGURES;
    DS_PANEL_CLASS(class)->update = update;
    g_type_ensure(ds_stale_gauge_get_type());
    gtk_widget_class_set_template_from_resource(widget_class, DS_TEMPLATE("loop-page"));
    gtk_widget_class_bind_template_child(widget_class, DsLoopPage, listing);
    gtk_widget_class_bind_template_child(widget_class, DsLoopPage, escapes);
    gtk_widget_class_bind_template_child(widget_class, DsLoopPage, gauge);
    gtk_widget_class_bind_template_child(widget_class, DsLoopPage, stale);
    gtk_widget_class_bind_template_child(widget_class, DsLoopPage, outcome);
}

static void ds_loop_page_init(DsLoopPage *page) {
    gtk_widget_init_template(GTK_WIDGET(page));
    for (int i = 0; i < DS_MAX_LINES; i++) {
        GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
        page->code[i] = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0F, NULL);
        page->values[i] =
            g_object_new(GTK_TYPE_LABEL, "xalign", 1.0F, "hexpand", TRUE, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
        gtk_widget_add_css_class(row, "code");
        gtk_widget_add_css_class(GTK_WIDGET(page->values[i]), "value");
        gtk_box_append(GTK_BOX(row), GTK_WIDGET(page->code[i]));
        gtk_box_append(GTK_BOX(row), GTK_WIDGET(page->values[i]));
        gtk_box_append(page->listing, row);
    }
}
