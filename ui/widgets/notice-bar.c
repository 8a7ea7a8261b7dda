#include "widgets/widgets.h"

typedef struct {
    DsSession *session;
    GtkWidget *box, *text, *offer;
} NoticeBar;

static void on_change(gpointer data, unsigned changes) {
    NoticeBar *bar = data;
    const DsNotice *notice = &bar->session->notice;
    gtk_widget_set_visible(bar->box, notice->text != NULL);
    gtk_widget_set_visible(bar->offer, notice->button != NULL);
    (notice->is_error ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(bar->box, "failure");
    ds_label_set(bar->text, notice->text);
    if (!notice->button)
        return;
    gtk_button_set_label(GTK_BUTTON(ds_named(bar->offer, notice->button, NULL)), notice->button);
}

static void on_offer(GtkWidget *button, gpointer data) {
    const DsSession *session = data;
    g_autofree char *name = NULL;
    g_autoptr(GVariant) target = NULL;
    if (g_action_parse_detailed_name(session->notice.action, &name, &target, NULL))
        gtk_widget_activate_action_variant(button, name, target);
}

GtkWidget *ds_notice_bar_new(DsSession *session) {
    GtkWidget *text = ds_paragraph_new("", NULL), *offer = ds_button_new(NULL, _("Close"), NULL),
              *close = ds_button_new("window-close-symbolic", _("Close"), "win.dismiss");
    g_object_set(text, "hexpand", TRUE, "yalign", 0.5F, NULL);
    gtk_widget_set_valign(offer, GTK_ALIGN_CENTER);
    g_object_set(close, "valign", GTK_ALIGN_CENTER, "has-frame", FALSE, NULL);
    GtkWidget *box = ds_box_new(GTK_ORIENTATION_HORIZONTAL, 8, "notice", text, offer, close, NULL);
    NoticeBar *bar = ds_widget_state(box, sizeof *bar);
    *bar = (NoticeBar){session, box, text, offer};
    gtk_widget_set_name(offer, "offer");
    g_signal_connect(offer, "clicked", G_CALLBACK(on_offer), session);
    ds_session_watch(session, DS_CHANGED_NOTICE, on_change, bar);
    return box;
}
