#include "session/viewing.h"
#include "widgets/widgets.h"

typedef struct {
    DsSession *session;
    GtkWidget *rows[DS_MAX_LINES], *code[DS_MAX_LINES], *values[DS_MAX_LINES], *escapes, *outcome;
} AlgorithmPage;

static void on_change(gpointer data, unsigned changes) {
    const AlgorithmPage *page = data;
    const DsSession *session = page->session;
    const DsEngineClass *engine = session->settings.engine;
    const DsStage *stage = ds_session_stage(session);
    const DsView *view = session->snapshot ? &session->snapshot->view : &(DsView){.line = -1};
    for (int i = 0; i < DS_MAX_LINES; i++) {
        gtk_widget_set_visible(page->rows[i], i < engine->n_lines);
        if (i >= engine->n_lines)
            continue;
        const char *line = _(engine->lines[i]);
        size_t indent = strspn(line, " ");
        ds_label_set(page->code[i], line + indent);
        gtk_widget_set_margin_start(page->code[i], 5 * (int)indent);
        ds_label_set(page->values[i], view->line_values[i]);
        (i == (stage ? stage->line : view->line) ? gtk_widget_add_css_class
                                                 : gtk_widget_remove_css_class)(page->rows[i], "lit");
    }
    gtk_widget_set_visible(page->escapes, engine->commands & 1U << DS_COMMAND_PERTURB);
    ds_label_set_or_hide(page->outcome, view->outcome);
}

GtkWidget *ds_algorithm_page_new(DsSession *session) {
    GtkWidget *listing = ds_box_new(GTK_ORIENTATION_VERTICAL, 0, NULL, NULL), *outcome = ds_paragraph_new("", "small");
    GtkWidget *buttons =
        ds_box_new(GTK_ORIENTATION_HORIZONTAL, 0, "linked", ds_button_new(NULL, _("Perturb now"), "win.perturb"),
                   ds_toggle_new(NULL, _("Pick r1"), "win.tool::perturb"),
                   ds_button_new(NULL, _("Diversify now"), "win.diversify"), NULL);
    GtkWidget *pause = g_object_new(GTK_TYPE_CHECK_BUTTON, "label", _("Pause at each perturbation"), "action-name",
                                    "win.pause-at-perturbation", "focus-on-click", FALSE, NULL);
    for (GtkWidget *button = gtk_widget_get_first_child(buttons); button; button = gtk_widget_get_next_sibling(button))
        gtk_widget_set_hexpand(button, TRUE);
    GtkWidget *escapes = ds_box_new(GTK_ORIENTATION_VERTICAL, 4, NULL, buttons,
                                    ds_named(pause, _("Pause at each perturbation"), NULL), NULL);
    GtkWidget *scroller =
        ds_scroller_new(ds_box_new(GTK_ORIENTATION_VERTICAL, 6, "page", listing, escapes, outcome, NULL));
    AlgorithmPage *page = ds_widget_state(scroller, sizeof *page);
    *page = (AlgorithmPage){.session = session, .escapes = escapes, .outcome = outcome};
    for (int i = 0; i < DS_MAX_LINES; i++) {
        page->code[i] = ds_label_new("", NULL);
        page->values[i] = ds_label_new("", "value");
        g_object_set(page->values[i], "hexpand", TRUE, "xalign", 1.0F, NULL);
        gtk_box_append(GTK_BOX(listing), page->rows[i] = ds_box_new(GTK_ORIENTATION_HORIZONTAL, 6, "code",
                                                                    page->code[i], page->values[i], NULL));
    }
    ds_session_watch(session, DS_CHANGED_SETTINGS | DS_CHANGED_FIGURES, on_change, page);
    return scroller;
}
