/* Only the rows in view have widgets, and they are refilled in place, so the table costs the same at any size and can
 * follow a running solver. */
#include "session/listing.h"
#include "session/viewing.h"
#include "widgets/widgets.h"

enum { MOST_VISIBLE = 48 };

typedef struct {
    DsSession *session;
    GtkWidget *box, *kinds, *search, *body, *headings[DS_LIST_COLUMNS], *lines[MOST_VISIBLE],
        *cells[MOST_VISIBLE][DS_LIST_COLUMNS];
    GtkAdjustment *scroll; /* in rows */
    GArray *rows;
    int sort_column;
    bool descending;
    DsPick followed; /* the selection that was last scrolled to */
} TablesPage;

static DsListKind kind_of(const TablesPage *page) {
    return (DsListKind)gtk_drop_down_get_selected(GTK_DROP_DOWN(page->kinds));
}

static const DsListRow *row_at(const TablesPage *page, int index) {
    return index >= 0 && index < (int)page->rows->len ? &g_array_index(page->rows, DsListRow, index) : NULL;
}

static int selected_row(const TablesPage *page) {
    DsPick pick = page->session->selected;
    int route = ds_pick_is_route(pick) ? ds_solution_route_of(page->session->shown, pick.node) : -1;
    if (route >= 0)
        pick = (DsPick){DS_PICK_ROUTE, ds_route_stops(page->session->shown, route)[0]};
    for (int i = 0; row_at(page, i); i++)
        if (ds_pick_equal(row_at(page, i)->pick, pick))
            return i;
    return -1;
}

static void fill_lines(TablesPage *page) {
    int first = (int)gtk_adjustment_get_value(page->scroll),
        visible = (int)gtk_adjustment_get_page_size(page->scroll) + 1, selected = selected_row(page);
    for (int i = 0; i < MOST_VISIBLE; i++) {
        const DsListRow *row = i < visible ? row_at(page, first + i) : NULL;
        gtk_widget_set_visible(page->lines[i], row || i == 0);
        (first + i == selected ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(page->lines[i], "lit");
        for (int k = 0; (row || i == 0) && k < DS_LIST_COLUMNS; k++) {
            g_autofree char *text = row ? ds_list_cell(page->session, kind_of(page), row, k) : NULL;
            ds_label_set(page->cells[i][k], text);
        }
    }
}

static int line_height(const TablesPage *page) {
    int height = 0;
    gtk_widget_measure(page->lines[0], GTK_ORIENTATION_VERTICAL, -1, &height, NULL, NULL, NULL);
    return MAX(height, 1);
}

static void relist(TablesPage *page) {
    if (!gtk_widget_get_mapped(page->box)) {
        g_array_set_size(page->rows, 0);
        return;
    }
    g_array_unref(page->rows);
    page->rows = ds_list_rows(page->session, kind_of(page), gtk_editable_get_text(GTK_EDITABLE(page->search)),
                              page->sort_column, page->descending);
    int visible = CLAMP(gtk_widget_get_height(page->body) / line_height(page), 1, MOST_VISIBLE - 1);
    gtk_adjustment_configure(page->scroll, gtk_adjustment_get_value(page->scroll), 0,
                             MAX((int)page->rows->len, visible), 1, visible, visible);
    for (int k = 0; k < DS_LIST_COLUMNS; k++) {
        g_autofree char *heading = g_strconcat(k != page->sort_column ? ""
                                               : page->descending     ? "▾"
                                                                      : "▴",
                                               ds_list_heading(kind_of(page), k), NULL);
        ds_label_set(
            gtk_button_get_child(GTK_BUTTON(ds_named(page->headings[k], ds_list_heading(kind_of(page), k), NULL))),
            heading);
    }
    fill_lines(page);
}

static void on_change(gpointer data, unsigned changes) {
    TablesPage *page = data;
    DsPick pick = page->session->selected;
    bool newly_selected = gtk_widget_get_mapped(page->box) && !ds_pick_equal(pick, page->followed);
    if (newly_selected || changes & ~DS_CHANGED_PICKS)
        relist(page);
    if (!newly_selected)
        return;
    page->followed = pick;
    if (pick.kind == DS_PICK_NONE)
        return;
    gtk_drop_down_set_selected(GTK_DROP_DOWN(page->kinds), ds_pick_is_route(pick) ? DS_LIST_ROUTES
                                                           : ds_is_depot(page->session->instance, pick.node)
                                                               ? DS_LIST_DEPOTS
                                                               : DS_LIST_CUSTOMERS);
    int row = selected_row(page);
    if (row >= 0)
        gtk_adjustment_clamp_page(page->scroll, row, row + 1);
}

static void on_sort(GtkWidget *heading, gpointer data) {
    TablesPage *page = data;
    page->descending = heading == page->headings[page->sort_column] && !page->descending;
    for (int k = 0; k < DS_LIST_COLUMNS; k++)
        page->sort_column = page->headings[k] == heading ? k : page->sort_column;
    relist(page);
}

static void select_row(TablesPage *page, int index) {
    if (row_at(page, index))
        ds_session_select(page->session, row_at(page, index)->pick);
}

static void on_click(GtkGestureClick *gesture, int presses, double x, double y, gpointer data) {
    TablesPage *page = data;
    gtk_widget_grab_focus(page->body);
    select_row(page, (int)gtk_adjustment_get_value(page->scroll) + (int)y / line_height(page));
}

static gboolean on_key(GtkEventControllerKey *controller, guint key, guint code, GdkModifierType modifiers,
                       gpointer data) {
    TablesPage *page = data;
    int screen = (int)gtk_adjustment_get_page_size(page->scroll);
    int rows = key == GDK_KEY_Down        ? 1
               : key == GDK_KEY_Up        ? -1
               : key == GDK_KEY_Page_Down ? screen
               : key == GDK_KEY_Page_Up   ? -screen
                                          : 0;
    if (rows)
        select_row(page, CLAMP(selected_row(page) + rows, 0, (int)page->rows->len - 1));
    return rows != 0;
}

static gboolean on_scroll(GtkEventControllerScroll *controller, double dx, double dy, gpointer data) {
    TablesPage *page = data;
    gtk_adjustment_set_value(page->scroll, gtk_adjustment_get_value(page->scroll) + 3 * dy);
    return TRUE;
}

static gboolean relist_on_tick(GtkWidget *box, GdkFrameClock *clock, gpointer page) {
    on_change(page, DS_CHANGED_FIGURES);
    return G_SOURCE_REMOVE;
}

/* Widgets cannot be changed while they are being laid out. */
static void relist_soon(TablesPage *page) {
    gtk_widget_add_tick_callback(page->box, relist_on_tick, page, NULL);
}

static GtkWidget *line_new(GtkWidget **cells, const char *style) {
    GtkWidget *line = g_object_new(GTK_TYPE_GRID, "column-homogeneous", TRUE, NULL);
    static const int edges[DS_LIST_COLUMNS + 1] = {0, 2, 6, 9, 12, 15};
    gtk_widget_add_css_class(line, style);
    for (int k = 0; k < DS_LIST_COLUMNS; k++)
        gtk_grid_attach(GTK_GRID(line), cells[k], edges[k], 0, edges[k + 1] - edges[k], 1);
    return line;
}

static GtkWidget *cell_new(int column) {
    GtkWidget *label = ds_label_new("", NULL);
    g_object_set(label, "xalign", column == DS_NAME_COLUMN ? 0.0F : 1.0F, "max-width-chars", 1, "hexpand", TRUE, NULL);
    return label;
}

static GtkWidget *table_new(TablesPage *page) {
    GtkWidget *lines = ds_box_new(GTK_ORIENTATION_VERTICAL, 0, NULL, NULL), *room = gtk_drawing_area_new();
    for (int i = 0; i < MOST_VISIBLE; i++) {
        for (int k = 0; k < DS_LIST_COLUMNS; k++)
            page->cells[i][k] = cell_new(k);
        gtk_box_append(GTK_BOX(lines), page->lines[i] = line_new(page->cells[i], "table-row"));
    }
    for (int k = 0; k < DS_LIST_COLUMNS; k++) {
        page->headings[k] = ds_named(
            g_object_new(GTK_TYPE_BUTTON, "child", cell_new(k), "has-frame", FALSE, "focus-on-click", FALSE, NULL),
            ds_list_heading(DS_LIST_DEPOTS, k), NULL);
        g_signal_connect(page->headings[k], "clicked", G_CALLBACK(on_sort), page);
    }
    /* The lines lie over an empty area, so they ask for no height and its resizing tells how many fit. */
    page->body =
        ds_named(g_object_new(GTK_TYPE_OVERLAY, "child", room, "vexpand", TRUE, "focusable", TRUE, "overflow",
                              GTK_OVERFLOW_HIDDEN, "accessible-role", GTK_ACCESSIBLE_ROLE_TABLE, "name", "table", NULL),
                 _("Tables"), NULL);
    gtk_widget_set_valign(lines, GTK_ALIGN_START);
    gtk_overlay_add_overlay(GTK_OVERLAY(page->body), lines);
    g_signal_connect_swapped(room, "resize", G_CALLBACK(relist_soon), page);
    ds_listen(page->body, gtk_gesture_click_new(), "pressed", G_CALLBACK(on_click), page);
    ds_listen(page->body, gtk_event_controller_key_new(), "key-pressed", G_CALLBACK(on_key), page);
    ds_listen(page->body, gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL), "scroll",
              G_CALLBACK(on_scroll), page);
    return ds_box_new(
        GTK_ORIENTATION_HORIZONTAL, 0, NULL,
        ds_box_new(GTK_ORIENTATION_VERTICAL, 0, NULL, line_new(page->headings, "table-head"), page->body, NULL),
        ds_named(gtk_scrollbar_new(GTK_ORIENTATION_VERTICAL, page->scroll), _("Tables"), NULL), NULL);
}

static void free_page(gpointer data) {
    g_array_unref(((TablesPage *)data)->rows);
    g_free(data);
}

GtkWidget *ds_tables_page_new(DsSession *session) {
    TablesPage *page = g_new(TablesPage, 1);
    *page = (TablesPage){.session = session,
                         .scroll = gtk_adjustment_new(0, 0, 1, 1, 1, 1),
                         .rows = g_array_new(FALSE, FALSE, sizeof(DsListRow)),
                         .kinds = ds_named(gtk_drop_down_new_from_strings(
                                               (const char *[]){_("Depots"), _("Routes"), _("Customers"), NULL}),
                                           _("Tables"), NULL),
                         .search = ds_named(g_object_new(GTK_TYPE_ENTRY, "placeholder-text", _("Search"), "hexpand",
                                                         TRUE, "width-chars", 6, "name", "search", NULL),
                                            _("Search"), NULL)};
    page->box = ds_box_new(GTK_ORIENTATION_VERTICAL, 4, "page",
                           ds_box_new(GTK_ORIENTATION_HORIZONTAL, 6, NULL, page->kinds, page->search, NULL),
                           table_new(page), NULL);
    g_object_set_data_full(G_OBJECT(page->box), "depotscope-tables", page, free_page);
    g_signal_connect_swapped(page->kinds, "notify::selected", G_CALLBACK(relist), page);
    g_signal_connect_swapped(page->search, "changed", G_CALLBACK(relist), page);
    g_signal_connect_swapped(page->scroll, "value-changed", G_CALLBACK(fill_lines), page);
    g_signal_connect_swapped(page->box, "map", G_CALLBACK(relist_soon), page);
    ds_session_watch(session, DS_CHANGED_FIGURES | DS_CHANGED_PICKS | DS_CHANGED_INSTANCE, on_change, page);
    return page->box;
}
