/* An error, or advice with an offer, until it is dismissed. */
#include "widgets/widgets.h"

/* Past this, an offer goes under the text, which would have no room beside it on a narrow map. */
enum { LONGEST_OFFER_BESIDE = 12 };

struct _DsNoticeBar {
    DsPanel parent;
    GtkWidget *bar, *words;
    GtkLabel *text;
    GtkButton *offer, *second_offer;
};

G_DEFINE_FINAL_TYPE(DsNoticeBar, ds_notice_bar, DS_TYPE_PANEL)

/* In this order, so that the button never has one action with another's target. */
static void set_action(GtkActionable *button, const char *detailed_name) {
    g_autofree char *name = NULL;
    g_autoptr(GVariant) target = NULL;
    g_action_parse_detailed_name(detailed_name, &name, &target, NULL);
    gtk_actionable_set_action_name(button, NULL);
    gtk_actionable_set_action_target_value(button, target);
    gtk_actionable_set_action_name(button, name);
}

static void show_offer(GtkButton *button, const char *label, const char *action) {
    gtk_widget_set_visible(GTK_WIDGET(button), label != NULL);
    if (!label)
        return;
    gtk_button_set_label(button, label);
    set_action(GTK_ACTIONABLE(button), action);
}

static void update(DsPanel *panel, unsigned changes) {
    DsNoticeBar *bar = DS_NOTICE_BAR(panel);
    const DsNotice *notice = ds_session_notice(ds_panel_session(bar));
    gtk_widget_set_visible(bar->bar, notice->text != NULL);
    gtk_widget_set_visible(gtk_widget_get_parent(GTK_WIDGET(bar->offer)), notice->button != NULL);
    ds_widget_set_class(bar->bar, "failure", notice->is_error);
    ds_label_show(bar->text, notice->text);
    if (!notice->button)
        return;
    show_offer(bar->offer, notice->button, notice->action);
    show_offer(bar->second_offer, notice->second_button, notice->second_action);
    gtk_orientable_set_orientation(GTK_ORIENTABLE(bar->words), g_utf8_strlen(notice->button, -1) > LONGEST_OFFER_BESIDE
                                                                   ? GTK_ORIENTATION_VERTICAL
                                                                   : GTK_ORIENTATION_HORIZONTAL);
}

static void ds_notice_bar_class_init(DsNoticeBarClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    DS_PANEL_CLASS(class)->changes = DS_CHANGED_NOTICE;
    DS_PANEL_CLASS(class)->update = update;
    gtk_widget_class_set_template_from_resource(widget_class, DS_TEMPLATE("notice-bar"));
    gtk_widget_class_bind_template_child(widget_class, DsNoticeBar, bar);
    gtk_widget_class_bind_template_child(widget_class, DsNoticeBar, words);
    gtk_widget_class_bind_template_child(widget_class, DsNoticeBar, text);
    gtk_widget_class_bind_template_child(widget_class, DsNoticeBar, offer);
    gtk_widget_class_bind_template_child(widget_class, DsNoticeBar, second_offer);
}

static void ds_notice_bar_init(DsNoticeBar *bar) {
    gtk_widget_init_template(GTK_WIDGET(bar));
}
