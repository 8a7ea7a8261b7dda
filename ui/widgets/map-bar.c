#include "widgets/widgets.h"

typedef struct {
    DsSession *session;
    GtkWidget *for_loaded[2];
} MapBar;

static void on_change(gpointer data, unsigned changes) {
    MapBar *bar = data;
    for (size_t i = 0; i < G_N_ELEMENTS(bar->for_loaded); i++)
        gtk_widget_set_visible(bar->for_loaded[i], bar->session->loaded != NULL);
}

GtkWidget *ds_map_bar_new(DsSession *session, GMenu *layers) {
    GtkWidget *tools =
        ds_box_new(GTK_ORIENTATION_HORIZONTAL, 0, "linked",
                   ds_toggle_new("depotscope-select-symbolic", _("Select and pan"), "win.tool::select"),
                   ds_toggle_new("depotscope-move-symbolic", _("Move places"), "win.tool::move"),
                   ds_toggle_new("depotscope-customer-symbolic", _("Add customers"), "win.tool::customer"),
                   ds_toggle_new("depotscope-depot-symbolic", _("Add depots"), "win.tool::depot"),
                   ds_toggle_new("depotscope-reroute-symbolic", _("Change routes"), "win.tool::reroute"), NULL);
    GtkWidget *history =
        ds_box_new(GTK_ORIENTATION_HORIZONTAL, 0, "linked", ds_button_new("edit-undo-symbolic", _("Undo"), "win.undo"),
                   ds_button_new("edit-redo-symbolic", _("Redo"), "win.redo"), NULL);
    GtkWidget *loaded = ds_toggle_new(NULL, _("Loaded"), "win.show::loaded"),
              *compare = ds_toggle_new(NULL, _("Compare"), "win.compare");
    GtkWidget *solutions =
        ds_box_new(GTK_ORIENTATION_HORIZONTAL, 0, "linked", ds_toggle_new(NULL, _("Current"), "win.show::current"),
                   ds_toggle_new(NULL, _("Best"), "win.show::best"), loaded, NULL);
    GtkWidget *zoom = ds_box_new(GTK_ORIENTATION_HORIZONTAL, 0, "linked",
                                 ds_button_new("zoom-out-symbolic", _("Zoom out"), "win.zoom-out"),
                                 ds_button_new("zoom-fit-best-symbolic", _("Fit the map"), "win.fit"),
                                 ds_button_new("zoom-in-symbolic", _("Zoom in"), "win.zoom-in"), NULL);
    GtkWidget *middle = ds_box_new(GTK_ORIENTATION_HORIZONTAL, 6, NULL, solutions, compare, NULL);
    g_object_set(middle, "hexpand", TRUE, "halign", GTK_ALIGN_CENTER, NULL);
    GtkWidget *box = ds_box_new(GTK_ORIENTATION_HORIZONTAL, 6, "bar", tools, history, middle,
                                ds_menu_button_new(NULL, _("Layers"), layers), zoom, NULL);
    MapBar *bar = ds_widget_state(box, sizeof *bar);
    *bar = (MapBar){session, {loaded, compare}};
    ds_session_watch(session, DS_CHANGED_OPTIONS, on_change, bar);
    return box;
}
