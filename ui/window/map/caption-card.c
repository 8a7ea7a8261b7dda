/* The caption over the map, with a button for each alternative of the stage. */
#include "session/playback/staging.h"
#include "session/view/readouts.h"
#include "widgets/widgets.h"

struct _DsCaptionCard {
    DsPanel parent;
    GtkBox *alternatives;
    GtkWidget *hint;
};

G_DEFINE_FINAL_TYPE(DsCaptionCard, ds_caption_card, DS_TYPE_PANEL)

static int index_of(GtkWidget *button) {
    int index = 0;
    while ((button = gtk_widget_get_prev_sibling(button)))
        index++;
    return index;
}

static void on_chosen(DsCaptionCard *card, GtkWidget *button) {
    ds_session_show_alternative(ds_panel_session(card), index_of(button));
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

static void update(DsPanel *panel, unsigned changes) {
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
    DS_PANEL_CLASS(class)->update = update;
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
