#include "widgets/assumptions.h"

#include "draw/map/plan-preview.h"
#include "model/diagnostics.h"
#include "session/document/plans.h"

enum { SHORT_LINES = 2, LIST_WIDTH = 56 /* letters */, LIST_HEIGHT = 360 };

struct _DsAssumptions {
    DsPanel parent;
    GtkWidget *button;
    GtkLabel *beginning; /* on the button */
    GtkLabel *list;      /* in its popover */
};

G_DEFINE_FINAL_TYPE(DsAssumptions, ds_assumptions, DS_TYPE_PANEL)

/* They are those of the plan on the map, which may be a what-if case or a scenario. */
static void update(DsPanel *panel, unsigned changes) {
    DsAssumptions *widget = DS_ASSUMPTIONS(panel);
    DsSession *session = ds_panel_session(panel);
    const DsPlanPreview *preview = ds_session_preview(session);
    g_auto(GStrv) texts = ds_instance_remarks(preview ? preview->plan->instance : ds_session_instance(session), false);
    guint count = g_strv_length(texts);
    gtk_widget_set_visible(widget->button, count > 0);
    if (count == 0)
        return;
    g_autofree char *in_a_row = g_strjoinv(" ", texts);
    g_autofree char *beginning =
        g_strdup_printf(dngettext(GETTEXT_PACKAGE, "%u assumption: %s", "%u assumptions: %s", count), count, in_a_row);
    g_autofree char *list = g_strjoinv("\n\n", texts);
    ds_label_show(widget->beginning, beginning);
    ds_label_show(widget->list, list);
}

static void ds_assumptions_class_init(DsAssumptionsClass *class) {
    DS_PANEL_CLASS(class)->changes = DS_CHANGED_INSTANCE | DS_CHANGED_ANALYSIS;
    DS_PANEL_CLASS(class)->update = update;
}

static GtkLabel *wrapping_label_new(const char *name) {
    return g_object_new(GTK_TYPE_LABEL, "name", name, "xalign", 0.0, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR,
                        "max-width-chars", LIST_WIDTH, NULL);
}

static void ds_assumptions_init(DsAssumptions *widget) {
    widget->beginning = wrapping_label_new("assumptions");
    /* It takes the width that the panel has, and asks for none. */
    g_object_set(widget->beginning, "lines", SHORT_LINES, "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", 1,
                 "hexpand", TRUE, "css-classes", (const char *[]){"caption", "warm", NULL}, NULL);
    widget->list = wrapping_label_new("all-assumptions");
    GtkWidget *scroller = g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", widget->list, "hscrollbar-policy",
                                       GTK_POLICY_NEVER, "propagate-natural-width", TRUE, "propagate-natural-height",
                                       TRUE, "max-content-height", LIST_HEIGHT, NULL);
    gtk_label_set_width_chars(widget->list, LIST_WIDTH);
    widget->button = g_object_new(GTK_TYPE_MENU_BUTTON, "child", widget->beginning, "popover",
                                  g_object_new(GTK_TYPE_POPOVER, "child", scroller, NULL), "always-show-arrow", TRUE,
                                  "focus-on-click", FALSE, "visible", FALSE, NULL);
    ds_widget_describe(widget->button, _("Assumptions"), _("What was assumed or left out. The result rests on it."));
    adw_bin_set_child(ADW_BIN(widget), widget->button);
    gtk_widget_set_hexpand(GTK_WIDGET(widget), FALSE);
}
