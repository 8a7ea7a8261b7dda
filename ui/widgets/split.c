#include "widgets/split.h"

struct _DsSplit {
    AdwBin parent;
    int size, suggested;
    gboolean is_allocating;
};

G_DEFINE_FINAL_TYPE(DsSplit, ds_split, ADW_TYPE_BIN)

int ds_split_get_size(DsSplit *split) {
    return split->size;
}

void ds_split_set_size(DsSplit *split, int size) {
    split->size = size;
    gtk_widget_queue_allocate(GTK_WIDGET(split));
}

void ds_split_suggest_size(DsSplit *split, int size) {
    split->suggested = size;
}

static gboolean is_horizontal(GtkWidget *paned) {
    return gtk_orientable_get_orientation(GTK_ORIENTABLE(paned)) == GTK_ORIENTATION_HORIZONTAL;
}

static void measure(GtkWidget *split, GtkOrientation orientation, int across, int *least, int *natural,
                    int *least_baseline, int *natural_baseline) {
    gtk_widget_measure(adw_bin_get_child(ADW_BIN(split)), orientation, -1, least, natural, NULL, NULL);
}

static gboolean is_shown(GtkWidget *child) {
    return child && gtk_widget_get_visible(child);
}

void ds_paned_update_handle(GtkPaned *paned) {
    gboolean has_handle = is_shown(gtk_paned_get_start_child(paned)) && is_shown(gtk_paned_get_end_child(paned));
    g_autoptr(GListModel) controllers = gtk_widget_observe_controllers(GTK_WIDGET(paned));
    for (guint i = 0; i < g_list_model_get_n_items(controllers); i++) {
        g_autoptr(GObject) controller = g_list_model_get_item(controllers, i);
        if (GTK_IS_GESTURE_DRAG(controller))
            gtk_event_controller_set_propagation_phase(GTK_EVENT_CONTROLLER(controller),
                                                       has_handle ? GTK_PHASE_CAPTURE : GTK_PHASE_NONE);
    }
}

static void allocate(GtkWidget *widget, int width, int height, int baseline) {
    DsSplit *split = DS_SPLIT(widget);
    GtkWidget *paned = adw_bin_get_child(ADW_BIN(split));
    split->is_allocating = TRUE;
    gtk_paned_set_position(GTK_PANED(paned), MAX(0, (is_horizontal(paned) ? width : height) -
                                                        (split->size ? split->size : split->suggested)));
    gtk_widget_allocate(paned, width, height, baseline, NULL);
    split->is_allocating = FALSE;
    ds_paned_update_handle(GTK_PANED(paned));
}

static void on_position(DsSplit *split, GParamSpec *spec, GtkWidget *paned) {
    int length = is_horizontal(paned) ? gtk_widget_get_width(paned) : gtk_widget_get_height(paned);
    if (!split->is_allocating && length > 0)
        split->size = MAX(1, length - gtk_paned_get_position(GTK_PANED(paned)));
}

static void on_child(DsSplit *split) {
    GtkWidget *paned = adw_bin_get_child(ADW_BIN(split));
    if (!paned)
        return;
    /* The paned is to leave its position alone when its size changes. */
    g_object_set(paned, "resize-start-child", FALSE, "shrink-start-child", FALSE, "shrink-end-child", FALSE, NULL);
    g_signal_connect_swapped(paned, "notify::position", G_CALLBACK(on_position), split);
}

static void ds_split_class_init(DsSplitClass *class) {}

static void ds_split_init(DsSplit *split) {
    gtk_widget_set_layout_manager(GTK_WIDGET(split), gtk_custom_layout_new(NULL, measure, allocate));
    g_signal_connect(split, "notify::child", G_CALLBACK(on_child), NULL);
}
