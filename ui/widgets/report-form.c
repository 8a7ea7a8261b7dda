#include "widgets/report-form.h"

#include "session/document/saving.h"

enum { SPACING = 6, SUMMARY_HEIGHT = 110 };

GtkWidget *ds_report_form_new(const DsSession *session) {
    GtkWidget *title =
        g_object_new(GTK_TYPE_ENTRY, "text", ds_session_report_title(session), "activates-default", TRUE, NULL);
    GtkWidget *summary = g_object_new(GTK_TYPE_TEXT_VIEW, "name", "report-summary", "wrap-mode", GTK_WRAP_WORD_CHAR,
                                      "accepts-tab", FALSE, "left-margin", SPACING, "right-margin", SPACING,
                                      "top-margin", SPACING, "bottom-margin", SPACING, NULL);
    const char *label = _("Your summary for the first page (optional)");
    gtk_text_buffer_set_text(gtk_text_view_get_buffer(GTK_TEXT_VIEW(summary)), ds_session_report_summary(session), -1);
    GtkBox *form = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, SPACING));
    gtk_box_append(form, ds_widget_describe(title, _("The report's title"), NULL));
    gtk_box_append(form, g_object_new(GTK_TYPE_LABEL, "label", label, "xalign", 0.0, "wrap", TRUE, NULL));
    gtk_box_append(form, g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", ds_widget_describe(summary, label, NULL),
                                      "has-frame", TRUE, "min-content-height", SUMMARY_HEIGHT, NULL));
    return GTK_WIDGET(form);
}

void ds_report_form_apply(GtkWidget *form, DsSession *session) {
    GtkWidget *view = gtk_scrolled_window_get_child(GTK_SCROLLED_WINDOW(gtk_widget_get_last_child(form)));
    g_autofree char *summary = NULL;
    g_object_get(gtk_text_view_get_buffer(GTK_TEXT_VIEW(view)), "text", &summary, NULL);
    ds_session_set_report_title(session, gtk_editable_get_text(GTK_EDITABLE(gtk_widget_get_first_child(form))));
    ds_session_set_report_summary(session, summary);
}
