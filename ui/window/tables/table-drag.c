#include "window/tables/table-drag.h"

/* GTK's own rubber band would begin at the least slip of a click. */
enum { LEAST_DRAG = 10 /* pixels */ };

typedef struct {
    DsTableView *view;
    int first, last; /* rows; the first is -1 for a drag that is not ours */
} Drag;

static void on_begin(Drag *drag, double x, double y, GtkEventController *gesture) {
    bool is_modified = gtk_event_controller_get_current_event_state(gesture) & (GDK_CONTROL_MASK | GDK_SHIFT_MASK);
    drag->first = drag->last = is_modified ? -1 : ds_table_view_row_at(drag->view, x, y);
}

/* Beyond the rows in sight, each movement goes on by one. */
static int row_reached(const Drag *drag, double x, double y, double down) {
    int row = ds_table_view_row_at(drag->view, x, y);
    int count = (int)g_list_model_get_n_items(G_LIST_MODEL(ds_table_view_rows(drag->view)));
    return row >= 0 ? row : CLAMP(drag->last + (down > 0 ? 1 : -1), 0, count - 1);
}

static void on_update(Drag *drag, double across, double down, GtkGestureDrag *gesture) {
    double x = 0, y = 0;
    gtk_gesture_drag_get_start_point(gesture, &x, &y);
    if (drag->first < 0 || (drag->last == drag->first && fabs(down) < LEAST_DRAG))
        return;
    int row = row_reached(drag, x, y + down, down);
    GtkWidget *cell = row >= 0 && row != drag->last ? ds_table_view_cell(drag->view, drag->last, 0) : NULL;
    if (!cell)
        return;
    gtk_gesture_set_state(GTK_GESTURE(gesture), GTK_EVENT_SEQUENCE_CLAIMED);
    /* As a click and a Shift+click do. */
    if (drag->last == drag->first)
        gtk_widget_activate_action(cell, "list.select-item", "(ubb)", (guint)drag->first, FALSE, FALSE);
    gtk_widget_activate_action(cell, "list.select-item", "(ubb)", (guint)row, FALSE, TRUE);
    drag->last = row;
    ds_table_view_scroll_to(drag->view, row);
    ds_table_view_focus_row(drag->view, row);
}

void ds_table_select_by_dragging(DsTableView *view) {
    GtkEventController *gesture = g_object_new(GTK_TYPE_GESTURE_DRAG, "propagation-phase", GTK_PHASE_CAPTURE, NULL);
    Drag *drag = g_new(Drag, 1);
    *drag = (Drag){view, -1, -1};
    g_object_set_data_full(G_OBJECT(gesture), "drag", drag, g_free);
    g_signal_connect_swapped(gesture, "drag-begin", G_CALLBACK(on_begin), drag);
    g_signal_connect_swapped(gesture, "drag-update", G_CALLBACK(on_update), drag);
    gtk_widget_add_controller(GTK_WIDGET(view), gesture);
}
