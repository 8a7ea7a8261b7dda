/* Presents a listing to GTK as a list model whose selection is the session's. */
#include "session/view/viewing.h"
#include "window/tables/table-view.h"

struct _DsTableRows {
    GObject parent;
    DsSession *session;
    DsListing *listing; /* or NULL */
    GPtrArray *items;   /* by position, made as they are asked for */
    bool is_selecting;
};

static GType get_item_type(GListModel *model) {
    return G_TYPE_OBJECT;
}

static guint get_n_items(GListModel *model) {
    const DsListing *listing = DS_TABLE_ROWS(model)->listing;
    return listing ? (guint)listing->n_rows : 0;
}

static gpointer get_item(GListModel *model, guint position) {
    GPtrArray *items = DS_TABLE_ROWS(model)->items;
    if (position >= get_n_items(model))
        return NULL;
    while (items->len <= position)
        g_ptr_array_add(items, g_object_new(G_TYPE_OBJECT, NULL));
    return g_object_ref(items->pdata[position]);
}

static void implement_list(GListModelInterface *interface) {
    interface->get_item_type = get_item_type;
    interface->get_n_items = get_n_items;
    interface->get_item = get_item;
}

static bool is_leader(const DsListing *listing, const DsSession *session, int item) {
    DsPick pick = ds_session_selected(session);
    if (listing->kind != DS_LIST_ROUTES)
        return ds_pick_equal(pick, (DsPick){DS_PICK_NODE, item});
    return ds_pick_is_route(pick) && pick.node < listing->instance->n_nodes && listing->route_of[pick.node] == item;
}

bool ds_listing_is_selected(const DsListing *listing, const DsSession *session, int item) {
    if (listing->kind != DS_LIST_ROUTES)
        return ds_session_is_selected(session, item);
    bool all = true;
    for (int i = 0; all && i < listing->solution->routes[item].count; i++)
        all = ds_session_is_selected(session, ds_route_stops(listing->solution, item)[i]);
    return all || is_leader(listing, session, item);
}

static gboolean is_selected(GtkSelectionModel *model, guint position) {
    const DsTableRows *rows = DS_TABLE_ROWS(model);
    return position < get_n_items(G_LIST_MODEL(model)) &&
           ds_listing_is_selected(rows->listing, rows->session, rows->listing->items[position]);
}

static void flag_item(const DsListing *listing, int item, bool on, bool *nodes) {
    if (listing->kind != DS_LIST_ROUTES)
        nodes[item] = on;
    for (int i = 0; listing->kind == DS_LIST_ROUTES && i < listing->solution->routes[item].count; i++)
        nodes[ds_route_stops(listing->solution, item)[i]] = on;
}

/* Places that the table does not list stay selected only while single rows are added or taken away. */
static gboolean set_selection(GtkSelectionModel *model, GtkBitset *selected, GtkBitset *mask) {
    DsTableRows *rows = DS_TABLE_ROWS(model);
    const DsListing *listing = rows->listing;
    if (!listing)
        return TRUE;
    bool replaces = gtk_bitset_get_size(mask) >= (guint64)listing->n_rows;
    g_autofree bool *nodes =
        replaces ? g_new0(bool, listing->instance->n_nodes + 1) : ds_session_selection(rows->session);
    int count = 0;
    int last = -1;
    for (int row = 0; row < listing->n_rows; row++) {
        bool is_changed = gtk_bitset_contains(mask, row);
        bool on = is_changed ? gtk_bitset_contains(selected, row) : is_selected(model, row);
        if (on || is_changed)
            flag_item(listing, listing->items[row], on, nodes);
        count += on;
        last = on && (is_changed || last < 0) ? listing->items[row] : last;
    }
    rows->is_selecting = true;
    if (listing->kind == DS_LIST_ROUTES && count == 1)
        ds_session_select(rows->session, (DsPick){DS_PICK_ROUTE, ds_route_stops(listing->solution, last)[0]});
    else
        ds_session_select_nodes(rows->session, nodes, listing->kind == DS_LIST_ROUTES ? -1 : last);
    rows->is_selecting = false;
    return TRUE;
}

static void implement_selection(GtkSelectionModelInterface *interface) {
    interface->is_selected = is_selected;
    interface->set_selection = set_selection;
}

G_DEFINE_FINAL_TYPE_WITH_CODE(DsTableRows, ds_table_rows, G_TYPE_OBJECT,
                              G_IMPLEMENT_INTERFACE(G_TYPE_LIST_MODEL, implement_list)
                                  G_IMPLEMENT_INTERFACE(GTK_TYPE_SELECTION_MODEL, implement_selection))

void ds_table_rows_set(DsTableRows *rows, DsSession *session, DsListing *listing) {
    guint before = get_n_items(G_LIST_MODEL(rows));
    g_autoptr(DsListing) old = rows->listing;
    g_set_object(&rows->session, session);
    rows->listing = listing;
    guint after = get_n_items(G_LIST_MODEL(rows));
    guint kept = MIN(before, after);
    if (before != after)
        g_list_model_items_changed(G_LIST_MODEL(rows), kept, before - kept, after - kept);
    ds_table_rows_reselect(rows);
}

const DsListing *ds_table_rows_listing(const DsTableRows *rows) {
    return rows->listing;
}

void ds_table_rows_reselect(DsTableRows *rows) {
    guint count = get_n_items(G_LIST_MODEL(rows));
    if (count > 0)
        gtk_selection_model_selection_changed(GTK_SELECTION_MODEL(rows), 0, count);
}

void ds_table_rows_unselect_unlisted(DsTableRows *rows) {
    const DsListing *listing = rows->listing;
    if (!listing || listing->n_rows == listing->n_unfiltered)
        return;
    g_autofree bool *nodes = g_new0(bool, listing->instance->n_nodes + 1);
    for (int row = 0; row < listing->n_rows; row++)
        if (is_selected(GTK_SELECTION_MODEL(rows), row))
            flag_item(listing, listing->items[row], true, nodes);
    DsPick pick = ds_session_selected(rows->session);
    rows->is_selecting = true;
    /* A route that is picked as such stays, since that selects no places. */
    if (pick.kind == DS_PICK_NODE)
        ds_session_select_nodes(rows->session, nodes, pick.node);
    rows->is_selecting = false;
}

bool ds_table_rows_is_selecting(const DsTableRows *rows) {
    return rows->is_selecting;
}

guint ds_table_rows_leader(const DsTableRows *rows) {
    for (int row = 0; rows->listing && row < rows->listing->n_rows; row++)
        if (is_leader(rows->listing, rows->session, rows->listing->items[row]))
            return row;
    return GTK_INVALID_LIST_POSITION;
}

static void finalize(GObject *object) {
    DsTableRows *rows = DS_TABLE_ROWS(object);
    g_clear_pointer(&rows->listing, ds_listing_unref);
    g_ptr_array_unref(rows->items);
    g_clear_object(&rows->session);
    G_OBJECT_CLASS(ds_table_rows_parent_class)->finalize(object);
}

static void ds_table_rows_class_init(DsTableRowsClass *class) {
    G_OBJECT_CLASS(class)->finalize = finalize;
}

static void ds_table_rows_init(DsTableRows *rows) {
    rows->items = g_ptr_array_new_with_free_func(g_object_unref);
}
