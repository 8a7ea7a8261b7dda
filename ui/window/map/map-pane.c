#include "window/map/map-pane.h"

#include "session/view/readouts.h"
#include "widgets/widgets.h"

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
    g_type_ensure(DS_TYPE_FIGURES);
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
