/* The pane around the map, with the caption and the notice bar that float over it. */
#include "session/playback/running.h"
#include "session/view/readouts.h"
#include "widgets/panel.h"
#include "window/map/map-view.h"

/* The caption over the map, with a button for each alternative of the stage. */

G_DECLARE_FINAL_TYPE(DsCaptionCard, ds_caption_card, DS, CAPTION_CARD, DsPanel)

struct _DsCaptionCard {
    DsPanel parent;
    GtkBox *alternatives;
    GtkWidget *hint;
};

G_DEFINE_FINAL_TYPE(DsCaptionCard, ds_caption_card, DS_TYPE_PANEL)

static void on_chosen(DsCaptionCard *card, GtkWidget *button) {
    ds_session_show_alternative(ds_panel_session(card), ds_widget_index(button));
}

/* A button that comes to lie under a still pointer has not been pointed at, so this waits for motion. */
static void on_motion(DsCaptionCard *card, double x, double y) {
    GtkWidget *under = gtk_widget_pick(GTK_WIDGET(card->alternatives), x, y, GTK_PICK_DEFAULT);
    GtkWidget *button = under ? gtk_widget_get_ancestor(under, GTK_TYPE_BUTTON) : NULL;
    if (button)
        on_chosen(card, button);
}

static void on_leave(DsCaptionCard *card) {
    ds_session_show_alternative(ds_panel_session(card), -1);
}

static GtkWidget *add_button(DsCaptionCard *card) {
    GtkWidget *label =
        g_object_new(GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END, "justify", GTK_JUSTIFY_CENTER, NULL);
    GtkWidget *button =
        g_object_new(GTK_TYPE_BUTTON, "child", label, "name", "alternative", "focus-on-click", FALSE, NULL);
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(on_chosen), card);
    gtk_box_append(card->alternatives, button);
    return button;
}

/* On a line of its own the figure stays whole, where long names are cut short. */
static char *with_figure_below(const char *title) {
    const char *colon = g_strrstr(title, ": ");
    return colon ? g_strdup_printf("%.*s\n%s", (int)(colon - title), title, colon + 2) : g_strdup(title);
}

static void update_caption(DsPanel *panel, unsigned changes) {
    DsCaptionCard *card = DS_CAPTION_CARD(panel);
    const DsStage *stage = ds_session_offering_stage(ds_panel_session(card));
    int count = stage ? (int)stage->alternatives->len : 0;
    GtkWidget *button = gtk_widget_get_first_child(GTK_WIDGET(card->alternatives));
    for (int i = 0; button || i < count; i++, button = gtk_widget_get_next_sibling(button)) {
        button = button ? button : add_button(card);
        gtk_widget_set_visible(button, i < count);
        if (i >= count)
            continue;
        const char *title = ((const DsStage *)stage->alternatives->pdata[i])->title;
        g_autofree char *text = with_figure_below(title);
        ds_label_show(GTK_LABEL(gtk_button_get_child(GTK_BUTTON(button))), text);
        ds_widget_describe(button, title, NULL);
        ds_widget_set_class(button, "suggested-action", i == ds_session_alternative(ds_panel_session(card)));
    }
    gtk_widget_set_visible(gtk_widget_get_parent(card->hint), count > 0);
}

static void ds_caption_card_class_init(DsCaptionCardClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    DS_PANEL_CLASS(class)->changes = DS_CHANGED_FIGURES;
    DS_PANEL_CLASS(class)->update = update_caption;
    g_type_ensure(DS_TYPE_CAPTION);
    gtk_widget_class_set_template_from_resource(widget_class, DS_TEMPLATE("caption-card"));
    gtk_widget_class_bind_template_child(widget_class, DsCaptionCard, alternatives);
    gtk_widget_class_bind_template_child(widget_class, DsCaptionCard, hint);
    gtk_widget_class_bind_template_child_full(widget_class, "caption", FALSE, 0);
    gtk_widget_class_bind_template_callback(widget_class, on_motion);
    gtk_widget_class_bind_template_callback(widget_class, on_leave);
}

static void ds_caption_card_init(DsCaptionCard *card) {
    gtk_widget_init_template(GTK_WIDGET(card));
}

/* The notice bar shows an error, or advice with a button, until it is dismissed. */

G_DECLARE_FINAL_TYPE(DsNoticeBar, ds_notice_bar, DS, NOTICE_BAR, DsPanel)

/* A button with a longer label goes under the text, which would have no room beside it on a narrow map. */
enum { LONGEST_OFFER_BESIDE = 12 };

struct _DsNoticeBar {
    DsPanel parent;
    GtkWidget *bar, *words;
    GtkLabel *text;
    GtkButton *offer, *second_offer;
};

G_DEFINE_FINAL_TYPE(DsNoticeBar, ds_notice_bar, DS_TYPE_PANEL)

/* The name is cleared first, so that the button never has one action with another's target. */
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

static void update_notice(DsPanel *panel, unsigned changes) {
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
    DS_PANEL_CLASS(class)->update = update_notice;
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

/* The pane. */

struct _DsMapPane {
    DsPanel parent;
    DsMapView *view;
    GtkWidget *tools, *viewing, *heading, *figures_card, *caption, *question, *offers;
};

G_DEFINE_FINAL_TYPE(DsMapPane, ds_map_pane, DS_TYPE_PANEL)

DsMapView *ds_map_pane_view(DsMapPane *pane) {
    return pane->view;
}

void ds_map_pane_show_figures(DsMapPane *pane, bool shown) {
    gtk_widget_set_visible(pane->figures_card, shown);
}

void ds_map_pane_allow_controls(DsMapPane *pane, bool tools, bool caption) {
    gtk_widget_set_child_visible(pane->tools, tools);
    gtk_widget_set_child_visible(pane->caption, caption);
}

static void update(DsPanel *panel, unsigned changes) {
    DsMapPane *pane = DS_MAP_PANE(panel);
    DsSession *session = ds_panel_session(pane);
    bool welcomes = ds_session_option(session, DS_OPTION_WELCOME);
    bool bare = welcomes || ds_session_option(session, DS_OPTION_PRESENT);
    gtk_widget_set_visible(pane->tools, !bare);
    gtk_widget_set_visible(pane->viewing, !bare);
    gtk_widget_set_visible(pane->question, welcomes);
    gtk_widget_set_visible(pane->offers, welcomes);
}

static void ds_map_pane_class_init(DsMapPaneClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    DS_PANEL_CLASS(class)->changes = DS_CHANGED_OPTIONS;
    DS_PANEL_CLASS(class)->update = update;
    g_type_ensure(ds_map_view_get_type());
    g_type_ensure(ds_caption_card_get_type());
    g_type_ensure(ds_notice_bar_get_type());
    g_type_ensure(DS_TYPE_COST_READOUT);
    gtk_widget_class_set_template_from_resource(widget_class, DS_TEMPLATE("map-pane"));
    gtk_widget_class_bind_template_child(widget_class, DsMapPane, view);
    gtk_widget_class_bind_template_child(widget_class, DsMapPane, tools);
    gtk_widget_class_bind_template_child(widget_class, DsMapPane, viewing);
    gtk_widget_class_bind_template_child(widget_class, DsMapPane, heading);
    gtk_widget_class_bind_template_child(widget_class, DsMapPane, figures_card);
    gtk_widget_class_bind_template_child(widget_class, DsMapPane, caption);
    gtk_widget_class_bind_template_child(widget_class, DsMapPane, question);
    gtk_widget_class_bind_template_child(widget_class, DsMapPane, offers);
    gtk_widget_class_bind_template_child_full(widget_class, "figures", FALSE, 0);
}

static void ds_map_pane_init(DsMapPane *pane) {
    gtk_widget_init_template(GTK_WIDGET(pane));
    ds_map_view_add_cover(pane->view, pane->tools, GTK_POS_LEFT);
    ds_map_view_add_cover(pane->view, pane->viewing, GTK_POS_RIGHT);
    ds_map_view_add_cover(pane->view, pane->heading, GTK_POS_TOP);
    ds_map_view_add_cover(pane->view, pane->caption, GTK_POS_BOTTOM);
    ds_map_view_add_cover(pane->view, pane->offers, GTK_POS_BOTTOM);
}
