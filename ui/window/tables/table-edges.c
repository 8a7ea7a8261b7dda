#include "window/tables/table-edges.h"

struct _DsTableEdges {
    GtkWidget parent;
    DsTableView *view;
};

G_DEFINE_FINAL_TYPE(DsTableEdges, ds_table_edges, GTK_TYPE_WIDGET)

static graphene_rect_t box_of(DsTableEdges *edges, GtkWidget *widget) {
    graphene_rect_t box;
    return gtk_widget_compute_bounds(widget, GTK_WIDGET(edges), &box) ? box : GRAPHENE_RECT_INIT(0, 0, 0, 0);
}

/* A cell's, or a heading's. */
static GtkLabel *label_in(GtkWidget *widget) {
    while (widget && !GTK_IS_LABEL(widget))
        widget = gtk_widget_get_first_child(widget);
    return GTK_LABEL(widget);
}

static graphene_rect_t text_box(DsTableEdges *edges, GtkLabel *label) {
    graphene_rect_t box = box_of(edges, GTK_WIDGET(label));
    int x = 0, y = 0, width = 0;
    gtk_label_get_layout_offsets(label, &x, &y);
    pango_layout_get_pixel_size(gtk_label_get_layout(label), &width, NULL);
    return GRAPHENE_RECT_INIT(box.origin.x + (float)x, box.origin.y + (float)y, (float)width, 0);
}

static void cover(DsTableEdges *edges, GtkSnapshot *snapshot, GtkWidget *row, double left, double right) {
    graphene_rect_t box = box_of(edges, row);
    GtkWidget *layers[] = {GTK_WIDGET(ds_table_view_table(edges->view)), row};
    for (size_t i = 0; i < G_N_ELEMENTS(layers); i++)
        gtk_snapshot_render_background(snapshot, gtk_widget_get_style_context(layers[i]), left, box.origin.y,
                                       right - left, box.size.height);
}

static void write_as(GtkSnapshot *snapshot, GtkLabel *label, PangoLayout *layout, double x, double y) {
    gtk_snapshot_render_layout(snapshot, gtk_widget_get_style_context(GTK_WIDGET(label)), x, y, layout);
}

static void dot_cut_figures(DsTableEdges *edges, GtkSnapshot *snapshot, GtkWidget *row, double left, double right) {
    for (GtkWidget *cell = gtk_widget_get_first_child(row); cell; cell = gtk_widget_get_next_sibling(cell)) {
        GtkLabel *label = label_in(cell);
        if (!label || gtk_label_get_wrap(label))
            continue;
        graphene_rect_t text = text_box(edges, label);
        double start = text.origin.x, end = start + text.size.width;
        bool is_cut_at_right = start < right && end > right;
        if (!is_cut_at_right && !(start < left && end > left))
            continue;
        g_autoptr(PangoLayout) dots = gtk_widget_create_pango_layout(GTK_WIDGET(label), "…");
        int width = 0;
        pango_layout_get_pixel_size(dots, &width, NULL);
        cover(edges, snapshot, row, MAX(start, left), MIN(end, right));
        write_as(snapshot, label, dots, is_cut_at_right ? right - width : left, text.origin.y);
    }
}

static void repeat_name(DsTableEdges *edges, GtkSnapshot *snapshot, GtkWidget *row, int width) {
    GtkWidget *number = gtk_widget_get_first_child(row);
    GtkWidget *cell = number ? gtk_widget_get_next_sibling(number) : NULL;
    GtkLabel *label = label_in(cell);
    if (width == 0 || !label)
        return;
    graphene_rect_t text = text_box(edges, label);
    graphene_rect_t box = box_of(edges, cell);
    cover(edges, snapshot, row, 0, width);
    gtk_snapshot_render_background(snapshot, gtk_widget_get_style_context(cell), 0, box.origin.y, width,
                                   box.size.height);
    write_as(snapshot, label, gtk_label_get_layout(label), text.origin.x - box.origin.x, text.origin.y);
}

static void draw(GtkWidget *widget, GtkSnapshot *snapshot) {
    DsTableEdges *edges = DS_TABLE_EDGES(widget);
    GtkWidget *table = GTK_WIDGET(ds_table_view_table(edges->view));
    GtkWidget *header = gtk_widget_get_first_child(table), *list = gtk_widget_get_last_child(table);
    int width = ds_table_view_pinned_width(edges->view);
    graphene_rect_t sight = box_of(edges, table);
    graphene_rect_t rows = box_of(edges, list);
    graphene_rect_intersection(&sight, &rows, &rows);
    repeat_name(edges, snapshot, header, width);
    gtk_snapshot_push_clip(snapshot, &rows);
    for (GtkWidget *row = gtk_widget_get_first_child(list); row; row = gtk_widget_get_next_sibling(row)) {
        graphene_rect_t box = box_of(edges, row);
        if (!gtk_widget_get_mapped(row) || !graphene_rect_intersection(&box, &rows, NULL))
            continue;
        dot_cut_figures(edges, snapshot, row, width, sight.size.width);
        repeat_name(edges, snapshot, row, width);
    }
    gtk_snapshot_pop(snapshot);
    if (width > 0)
        gtk_snapshot_append_color(snapshot, &(GdkRGBA){0.5F, 0.5F, 0.5F, 0.4F},
                                  &GRAPHENE_RECT_INIT((float)width - 1, 0, 1, sight.size.height));
}

/* Or the heading under that of the names would take it. */
static void on_press(DsTableView *view, int presses, double x, double y, GtkGesture *click) {
    GtkWidget *header = gtk_widget_get_first_child(GTK_WIDGET(ds_table_view_table(view)));
    if (x >= ds_table_view_pinned_width(view) || y >= gtk_widget_get_allocated_height(header))
        return;
    gtk_gesture_set_state(click, GTK_EVENT_SEQUENCE_CLAIMED);
    ds_table_view_sort_by(view, 1);
}

/* A paintable hears of every change in the table's looks, but only after it has been drawn. The rest hear in time. */
void ds_table_edges_attach(DsTableEdges *edges, DsTableView *view) {
    GtkScrollable *table = GTK_SCROLLABLE(ds_table_view_table(view));
    GdkPaintable *looks = gtk_widget_paintable_new(GTK_WIDGET(table));
    const struct {
        gpointer source;
        const char *signal;
    } changes[] = {{looks, "invalidate-contents"},
                   {gtk_scrollable_get_hadjustment(table), "value-changed"},
                   {gtk_scrollable_get_vadjustment(table), "value-changed"},
                   {ds_table_view_rows(view), "selection-changed"}};
    GtkEventController *click = g_object_new(GTK_TYPE_GESTURE_CLICK, "propagation-phase", GTK_PHASE_CAPTURE, NULL);
    g_signal_connect_swapped(click, "pressed", G_CALLBACK(on_press), view);
    gtk_widget_add_controller(GTK_WIDGET(view), click);
    edges->view = view;
    g_object_set_data_full(G_OBJECT(edges), "looks", looks, g_object_unref);
    for (size_t i = 0; i < G_N_ELEMENTS(changes); i++)
        g_signal_connect_object(changes[i].source, changes[i].signal, G_CALLBACK(gtk_widget_queue_draw), edges,
                                G_CONNECT_SWAPPED);
}

static void ds_table_edges_class_init(DsTableEdgesClass *class) {
    GTK_WIDGET_CLASS(class)->snapshot = draw;
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_PRESENTATION);
}

static void ds_table_edges_init(DsTableEdges *edges) {
    gtk_widget_set_can_target(GTK_WIDGET(edges), FALSE);
}
