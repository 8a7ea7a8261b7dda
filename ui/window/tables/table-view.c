#include "window/tables/table-view.h"

#include "engines/names.h"
/* Pixels. */
enum {
    TEXT_INDENT = 6,
    CELL_PADDING = 14 + TEXT_INDENT,
    NARROWEST_TEXT = 60,
    WIDEST_TEXT = 420,
    WIDEST_TEXT_AT_SIDE = 140
};
/* Without a least width, GTK measures a text with one letter to a line, which is slow. */
enum { FEWEST_LETTERS = 4 };
#define MOST_PINNED 0.55 /* of the table's width */

typedef struct {
    DsTableView *view;
    DsCell cell;
    GtkColumnViewColumn *widget;
    GHashTable *items; /* the GtkListItems that are bound */
} Column;

typedef struct {
    DsCell cell;
    bool descending;
} Order;

struct _DsTableView {
    AdwBin parent;
    GtkScrolledWindow *scroller;
    GtkColumnView *table;
    DsTableRows *rows;
    Column columns[DS_MOST_LIST_COLUMNS];
    int n_columns;
    int current_column;
    int sort_column;
    bool descending;
    DsListKind kind;
    Order orders[DS_N_LISTS]; /* as the user left each table */
    bool is_rebuilding;
};

G_DEFINE_FINAL_TYPE(DsTableView, ds_table_view, ADW_TYPE_BIN)

static void fill_cell(const Column *column, GtkListItem *item) {
    const DsListing *listing = ds_table_rows_listing(column->view->rows);
    guint row = gtk_list_item_get_position(item);
    if (!listing || row >= (guint)listing->n_rows)
        return;
    GtkLabel *label = GTK_LABEL(gtk_list_item_get_child(item));
    g_autofree char *text = ds_listing_text(listing, listing->items[row], column->cell);
    g_autofree char *shown = ds_shorten(text, DS_LONGEST_SHOWN_NAME);
    if (!g_str_equal(shown, gtk_label_get_text(label)))
        gtk_label_set_text(label, shown);
    ds_widget_set_class(gtk_widget_get_parent(GTK_WIDGET(label)), "derived",
                        listing->kind != DS_LIST_ROUTES && !ds_cell_is_editable(column->cell));
    ds_widget_set_class(gtk_widget_get_parent(GTK_WIDGET(label)), "current",
                        column == &column->view->columns[column->view->current_column] &&
                            column->cell != DS_CELL_NUMBER && listing->kind != DS_LIST_ROUTES);
}

static void fill_column(const Column *column) {
    GHashTableIter items;
    g_hash_table_iter_init(&items, column->items);
    for (gpointer item = NULL; g_hash_table_iter_next(&items, &item, NULL);)
        fill_cell(column, item);
}

static void on_set_up(const Column *column, GtkListItem *item) {
    bool is_text = ds_cell_is_text(column->cell);
    /* In GTK 4.8 a cell and its row would both answer a click, and the second undo a Ctrl+click. */
    gtk_list_item_set_selectable(item, FALSE);
    gtk_list_item_set_activatable(item, FALSE);
    gtk_list_item_set_child(item,
                            g_object_new(GTK_TYPE_LABEL, "xalign", is_text ? 0.0F : 1.0F, "wrap", is_text, "wrap-mode",
                                         PANGO_WRAP_WORD_CHAR, "width-chars", is_text ? FEWEST_LETTERS : -1,
                                         "margin-start", is_text ? TEXT_INDENT : 0, NULL));
}

static void on_bind(const Column *column, GtkListItem *item) {
    g_hash_table_add(column->items, item);
    fill_cell(column, item);
}

static void on_unbind(const Column *column, GtkListItem *item) {
    g_hash_table_remove(column->items, item);
}

/* The rows sort themselves. GTK 4.8 cannot say which heading is in force, so a trial comparison finds out. */
static int note_sort_column(gconstpointer left, gconstpointer right, gpointer data) {
    const Column *column = data;
    column->view->sort_column = (int)(column - column->view->columns);
    return -1;
}

static void on_sort(DsTableView *view, GtkSorterChange change, GtkSorter *sorter) {
    view->sort_column = 0;
    view->descending = gtk_sorter_compare(sorter, view->rows, view) == GTK_ORDERING_LARGER;
    if (view->is_rebuilding)
        return;
    view->orders[view->kind] = (Order){view->columns[view->sort_column].cell, view->descending};
    g_signal_emit_by_name(view, "sorted");
}

static void add_column(DsTableView *view, const DsListing *listing) {
    Column *column = &view->columns[view->n_columns];
    column->cell = listing->columns[view->n_columns++];
    GtkListItemFactory *factory = gtk_signal_list_item_factory_new();
    g_signal_connect_swapped(factory, "setup", G_CALLBACK(on_set_up), column);
    g_signal_connect_swapped(factory, "bind", G_CALLBACK(on_bind), column);
    g_signal_connect_swapped(factory, "unbind", G_CALLBACK(on_unbind), column);
    g_autoptr(GtkColumnViewColumn) widget = column->widget =
        gtk_column_view_column_new(ds_listing_heading(listing, column->cell), factory);
    g_autoptr(GtkSorter) sorter = GTK_SORTER(gtk_custom_sorter_new(note_sort_column, column, NULL));
    g_object_set(widget, "sorter", sorter, "expand", column->cell != DS_CELL_NUMBER, "resizable", TRUE, NULL);
    gtk_column_view_append_column(view->table, widget);
    /* GTK has no way to align a heading but through the box that holds it. */
    GtkWidget *title = gtk_widget_get_last_child(gtk_widget_get_first_child(GTK_WIDGET(view->table)));
    GtkWidget *heading = title ? gtk_widget_get_first_child(title) : NULL;
    bool is_text = ds_cell_is_text(column->cell);
    if (heading)
        g_object_set(heading, "hexpand", TRUE, "halign", is_text ? GTK_ALIGN_START : GTK_ALIGN_END, "margin-start",
                     is_text ? TEXT_INDENT : 0, NULL);
}

static bool has_columns_of(const DsTableView *view, const DsListing *listing) {
    bool same = view->n_columns == listing->n_columns;
    for (int i = 0; same && i < view->n_columns; i++)
        same = view->columns[i].cell == listing->columns[i];
    return same;
}

static bool is_at_side(DsTableView *view) {
    return gtk_widget_get_ancestor(GTK_WIDGET(view), GTK_TYPE_STACK);
}

/* At the side, units would push the figures out of sight. */
static void entitle_column(DsTableView *view, const Column *column, const DsListing *listing) {
    g_autofree char *title = ds_listing_title(listing, column->cell);
    gtk_column_view_column_set_title(column->widget,
                                     is_at_side(view) ? ds_listing_heading(listing, column->cell) : title);
}

static void rebuild_columns(DsTableView *view, DsSession *session, const DsListing *listing) {
    view->is_rebuilding = true;
    ds_table_rows_set(view->rows, session, NULL);
    gtk_column_view_sort_by_column(view->table, NULL, GTK_SORT_ASCENDING);
    while (view->n_columns > 0)
        gtk_column_view_remove_column(view->table, view->columns[--view->n_columns].widget);
    while (view->n_columns < listing->n_columns)
        add_column(view, listing);
    view->sort_column = view->current_column = 0;
    view->descending = false;
    view->kind = listing->kind;
    Order order = view->orders[view->kind];
    for (const Column *column = view->columns; column < view->columns + view->n_columns; column++)
        if (column->cell == order.cell && (order.cell != DS_CELL_NUMBER || order.descending))
            gtk_column_view_sort_by_column(view->table, column->widget,
                                           order.descending ? GTK_SORT_DESCENDING : GTK_SORT_ASCENDING);
    view->is_rebuilding = false;
}

static int text_width(DsTableView *view, const char *text) {
    g_autofree char *shown = ds_shorten(text, DS_LONGEST_SHOWN_NAME);
    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(GTK_WIDGET(view->table), shown);
    int width = 0;
    pango_layout_get_pixel_size(layout, &width, NULL);
    return width;
}

/* For the longest text that it could have, so that it does not jump as the rows change. */
static void fit_column(DsTableView *view, const Column *column, const DsListing *listing) {
    const DsInstance *instance = listing->instance;
    bool of_customers = listing->kind == DS_LIST_CUSTOMERS && column->cell != DS_CELL_DEPOT;
    const char *longest = column->cell == DS_CELL_STATUS ? _("Forced open") : "";
    for (int i = of_customers ? instance->n_depots : 0;
         column->cell != DS_CELL_STATUS && i < (of_customers ? instance->n_nodes : instance->n_depots); i++) {
        const char *text = ds_node_label(instance, i, column->cell == DS_CELL_ID);
        longest = text && strlen(text) > strlen(longest) ? text : longest;
    }
    int width =
        MAX(text_width(view, longest), text_width(view, ds_listing_heading(listing, column->cell))) + CELL_PADDING;
    /* A column that is out of sight at the side must not make the rows tall. */
    bool is_first = column == &view->columns[1];
    int widest = is_first && is_at_side(view) ? WIDEST_TEXT_AT_SIDE : WIDEST_TEXT;
    gtk_column_view_column_set_fixed_width(column->widget, CLAMP(width, NARROWEST_TEXT, widest));
}

void ds_table_view_show(DsTableView *view, DsSession *session, DsListing *listing, bool sorts) {
    const DsListing *old = ds_table_rows_listing(view->rows);
    bool refits = listing && (!old || old->names != listing->names || old->kind != listing->kind);
    if (listing && !has_columns_of(view, listing))
        rebuild_columns(view, session, listing);
    if (listing && sorts)
        ds_listing_sort(listing, listing->columns[view->sort_column], view->descending);
    ds_table_rows_set(view->rows, session, listing);
    for (const Column *column = view->columns; column < view->columns + view->n_columns; column++) {
        if (listing)
            entitle_column(view, column, listing);
        if (refits && ds_cell_is_text(column->cell))
            fit_column(view, column, listing);
        fill_column(column);
    }
    /* It may come back at another width. */
    if (!listing)
        gtk_adjustment_set_value(gtk_scrolled_window_get_hadjustment(view->scroller), 0);
}

int ds_table_view_column(const DsTableView *view) {
    return view->current_column;
}

DsCell ds_table_view_sorted_by(const DsTableView *view, DsListKind kind) {
    return view->orders[kind].cell;
}

void ds_table_view_set_column(DsTableView *view, int column) {
    const Column *before = &view->columns[view->current_column];
    view->current_column = column;
    fill_column(before);
    fill_column(&view->columns[column]);
}

void ds_table_view_note_edit(DsTableView *view) {
    g_signal_emit_by_name(view, "editing");
}

DsTableRows *ds_table_view_rows(DsTableView *view) {
    return view->rows;
}

GtkColumnView *ds_table_view_table(DsTableView *view) {
    return view->table;
}

void ds_table_view_sort_by(DsTableView *view, int column) {
    bool turns = column == view->sort_column && !view->descending;
    gtk_column_view_sort_by_column(view->table, view->columns[column].widget,
                                   turns ? GTK_SORT_DESCENDING : GTK_SORT_ASCENDING);
}

/* GTK 4.8 has no call for this, but the table's list view has an action. */
void ds_table_view_scroll_to(DsTableView *view, guint row) {
    for (GtkWidget *child = gtk_widget_get_first_child(GTK_WIDGET(view->table)); child;
         child = gtk_widget_get_next_sibling(child))
        if (GTK_IS_LIST_VIEW(child) && row != GTK_INVALID_LIST_POSITION)
            gtk_widget_activate_action(child, "list.scroll-to-item", "u", row);
}

GtkWidget *ds_table_view_cell(DsTableView *view, guint row, int column) {
    GHashTableIter items;
    g_hash_table_iter_init(&items, view->columns[column].items);
    for (gpointer item = NULL; g_hash_table_iter_next(&items, &item, NULL);)
        if (gtk_list_item_get_position(item) == row)
            return gtk_widget_get_parent(gtk_list_item_get_child(item));
    return NULL;
}

void ds_table_view_focus_row(DsTableView *view, guint row) {
    GtkWidget *cell = ds_table_view_cell(view, row, 0);
    if (!cell || !gtk_widget_grab_focus(gtk_widget_get_parent(cell)))
        gtk_widget_activate_action(GTK_WIDGET(view), "win.focus-map", NULL);
}

/* The bounds of the names' column within the header. They are empty if it would leave too little room for the rest. */
static graphene_rect_t column_to_pin(DsTableView *view) {
    GtkWidget *header = gtk_widget_get_first_child(GTK_WIDGET(view->table));
    GtkWidget *title = view->n_columns > 1 ? gtk_widget_get_next_sibling(gtk_widget_get_first_child(header)) : NULL;
    graphene_rect_t box;
    bool fits = title && gtk_widget_compute_bounds(title, header, &box) &&
                box.size.width < MOST_PINNED * gtk_widget_get_width(GTK_WIDGET(view));
    return fits ? box : GRAPHENE_RECT_INIT(0, 0, 0, 0);
}

int ds_table_view_pinned_width(DsTableView *view) {
    graphene_rect_t box = column_to_pin(view);
    return gtk_adjustment_get_value(gtk_scrolled_window_get_hadjustment(view->scroller)) > box.origin.x
               ? (int)box.size.width
               : 0;
}

void ds_table_view_reveal(DsTableView *view, GtkWidget *cell) {
    GtkAdjustment *sideways = gtk_scrolled_window_get_hadjustment(view->scroller);
    graphene_rect_t box;
    if (gtk_widget_compute_bounds(cell, gtk_widget_get_parent(cell), &box))
        gtk_adjustment_clamp_page(sideways, box.origin.x - column_to_pin(view).size.width,
                                  box.origin.x + box.size.width);
}

static GtkWidget *part_at(DsTableView *view, double x, double y, const char *css_name) {
    GtkWidget *widget = gtk_widget_pick(GTK_WIDGET(view), x, y, GTK_PICK_DEFAULT);
    while (widget && !g_str_equal(gtk_widget_get_css_name(widget), css_name))
        widget = gtk_widget_get_parent(widget);
    return widget;
}

int ds_table_view_column_at(DsTableView *view, double x, double y) {
    int column = -1;
    for (GtkWidget *cell = part_at(view, x, y, "cell"); cell; cell = gtk_widget_get_prev_sibling(cell))
        column++;
    return column >= 0 && x < ds_table_view_pinned_width(view) ? 1 : column;
}

int ds_table_view_row_at(DsTableView *view, double x, double y) {
    GtkWidget *row = part_at(view, x, y, "row");
    GHashTableIter items;
    g_hash_table_iter_init(&items, view->columns[0].items);
    for (gpointer item = NULL; row && g_hash_table_iter_next(&items, &item, NULL);)
        if (gtk_widget_is_ancestor(gtk_list_item_get_child(item), row))
            return (int)gtk_list_item_get_position(item);
    return -1;
}

static void finalize(GObject *object) {
    for (int i = 0; i < DS_MOST_LIST_COLUMNS; i++)
        g_hash_table_unref(DS_TABLE_VIEW(object)->columns[i].items);
    G_OBJECT_CLASS(ds_table_view_parent_class)->finalize(object);
}

static void dispose(GObject *object) {
    DS_TABLE_VIEW(object)->is_rebuilding = true;
    G_OBJECT_CLASS(ds_table_view_parent_class)->dispose(object);
}

static void ds_table_view_class_init(DsTableViewClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    G_OBJECT_CLASS(class)->finalize = finalize;
    g_signal_new("sorted", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
    g_signal_new("editing", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
    g_type_ensure(ds_table_rows_get_type());
    gtk_widget_class_set_template_from_resource(widget_class, DS_TEMPLATE("table-view"));
    gtk_widget_class_bind_template_child(widget_class, DsTableView, scroller);
    gtk_widget_class_bind_template_child(widget_class, DsTableView, table);
    gtk_widget_class_bind_template_child(widget_class, DsTableView, rows);
}

static void ds_table_view_init(DsTableView *view) {
    for (int i = 0; i < DS_MOST_LIST_COLUMNS; i++)
        view->columns[i] = (Column){view, .items = g_hash_table_new(NULL, NULL)};
    gtk_widget_init_template(GTK_WIDGET(view));
    g_signal_connect_object(gtk_column_view_get_sorter(view->table), "changed", G_CALLBACK(on_sort), view,
                            G_CONNECT_SWAPPED);
}

/* The edges of a table that is scrolled sideways. */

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

static void draw_edges(GtkWidget *widget, GtkSnapshot *snapshot) {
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

/* A click on the pinned heading sorts by name. Otherwise the heading hidden under it would get the click. */
static void on_heading_pressed(DsTableView *view, int presses, double x, double y, GtkGesture *click) {
    GtkWidget *header = gtk_widget_get_first_child(GTK_WIDGET(ds_table_view_table(view)));
    if (x >= ds_table_view_pinned_width(view) || y >= gtk_widget_get_allocated_height(header))
        return;
    gtk_gesture_set_state(click, GTK_EVENT_SEQUENCE_CLAIMED);
    ds_table_view_sort_by(view, 1);
}

/* A paintable reports every change in the table's appearance, but a frame late. The other signals report scrolling and
 * selection in time. */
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
    g_signal_connect_swapped(click, "pressed", G_CALLBACK(on_heading_pressed), view);
    gtk_widget_add_controller(GTK_WIDGET(view), click);
    edges->view = view;
    g_object_set_data_full(G_OBJECT(edges), "looks", looks, g_object_unref);
    for (size_t i = 0; i < G_N_ELEMENTS(changes); i++)
        g_signal_connect_object(changes[i].source, changes[i].signal, G_CALLBACK(gtk_widget_queue_draw), edges,
                                G_CONNECT_SWAPPED);
}

static void ds_table_edges_class_init(DsTableEdgesClass *class) {
    GTK_WIDGET_CLASS(class)->snapshot = draw_edges;
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_PRESENTATION);
}

static void ds_table_edges_init(DsTableEdges *edges) {
    gtk_widget_set_can_target(GTK_WIDGET(edges), FALSE);
}
