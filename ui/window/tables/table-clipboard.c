#include "window/tables/table-clipboard.h"

#include "model/edit.h"
#include "window/tables/listing-text.h"

static void offer(GtkWidget *widget, const DsListing *listing, bool has_headings) {
    g_autofree char *text = ds_listing_as_text(listing, has_headings);
    char *html = ds_listing_as_html(listing, has_headings);
    g_autoptr(GBytes) bytes = g_bytes_new_take(html, strlen(html));
    /* A lone cell may go into a field, where the line's end would show. */
    if (!has_headings && listing->n_rows == 1 && strlen(text) > 1)
        g_strchomp(text);
    GdkContentProvider *forms[] = {gdk_content_provider_new_typed(G_TYPE_STRING, text),
                                   gdk_content_provider_new_for_bytes("text/html", bytes)};
    g_autoptr(GdkContentProvider) provider = gdk_content_provider_new_union(forms, G_N_ELEMENTS(forms));
    gdk_clipboard_set_content(gtk_widget_get_clipboard(widget), provider);
}

/* `items` has room for them all. */
static int find_selected(const DsListing *listing, const DsSession *session, int *items) {
    int count = 0;
    for (int row = 0; row < listing->n_rows; row++)
        if (ds_listing_is_selected(listing, session, listing->items[row]))
            items[count++] = listing->items[row];
    return count;
}

void ds_table_copy_rows(GtkWidget *widget, DsSession *session, const DsListing *listing, bool is_at_cell) {
    DsListing copied = *listing;
    g_autofree int *selected = g_new(int, copied.n_rows + 1);
    int count = find_selected(listing, session, selected);
    if (count > (is_at_cell ? 1 : 0)) {
        copied.items = selected;
        copied.n_rows = count;
    }
    offer(widget, &copied, true);
    ds_session_toast(
        session,
        g_strdup_printf(dngettext(GETTEXT_PACKAGE, "Copied %d row.", "Copied %d rows.", copied.n_rows), copied.n_rows));
}

bool ds_table_copy_cells(DsTableView *view, DsSession *session) {
    DsListing copied = *ds_table_rows_listing(ds_table_view_rows(view));
    g_autofree int *selected = g_new(int, copied.n_rows + 1);
    int count = find_selected(&copied, session, selected);
    if (count > 1 && count == copied.n_rows)
        return false;
    copied.items = selected;
    copied.n_rows = count;
    copied.columns[0] = copied.columns[ds_table_view_column(view)];
    copied.n_columns = 1;
    offer(GTK_WIDGET(view), &copied, false);
    ds_session_toast(session, count > 1
                                  ? g_strdup_printf(_("Copied %d cells. The copy button takes their rows."), count)
                                  : g_strdup(_("Copied the cell. To copy its row, click the row's number first.")));
    return true;
}

/* The text comes later, perhaps after keys that move the cursor. */
typedef struct {
    DsTableView *view;
    DsSession *session;
    DsListKind kind;
    int n_nodes, node, column;
} Paste;

static void paste_free(Paste *paste) {
    g_object_unref(paste->view);
    g_object_unref(paste->session);
    g_free(paste);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Paste, paste_free)

static bool paste_text(const Paste *paste, const char *text, GError **error) {
    const DsListing *listing = ds_table_rows_listing(ds_table_view_rows(paste->view));
    bool is_same = listing && listing->kind == paste->kind && listing->instance->n_nodes == paste->n_nodes;
    int row = is_same ? ds_listing_row_of(listing, paste->node) : -1;
    if (row < 0)
        return ds_fail(error, 0, _("The table changed before the text came."));
    /* Away from a cell, any other rows are new data. */
    if (paste->column == 0 && !ds_listing_is_own_copy(listing, text)) {
        gtk_widget_activate_action(GTK_WIDGET(paste->view), "win.paste", NULL);
        return true;
    }
    g_autoptr(DsInstance) edited = ds_edit_copy(ds_session_instance(paste->session));
    char *news = ds_listing_paste(listing, paste->session, row, paste->column, text, edited, error);
    if (!news)
        return false;
    ds_session_toast(paste->session, news);
    ds_table_view_note_edit(paste->view);
    ds_session_edit_cells(paste->session, edited);
    return true;
}

static void on_text(GObject *clipboard, GAsyncResult *result, gpointer data) {
    g_autoptr(Paste) paste = data;
    g_autofree char *text = gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, NULL);
    g_autoptr(GError) error = NULL;
    if (gtk_widget_get_realized(GTK_WIDGET(paste->view)) && !paste_text(paste, text ? text : "", &error))
        ds_session_toast(paste->session, g_strdup_printf(_("Nothing was pasted. %s"), error->message));
}

void ds_table_paste(DsTableView *view, DsSession *session) {
    DsTableRows *rows = ds_table_view_rows(view);
    const DsListing *listing = ds_table_rows_listing(rows);
    guint row = ds_table_rows_leader(rows);
    bool has_row = row != GTK_INVALID_LIST_POSITION;
    Paste *paste = g_new(Paste, 1);
    *paste = (Paste){.view = g_object_ref(view),
                     .session = g_object_ref(session),
                     .kind = listing->kind,
                     .n_nodes = listing->instance->n_nodes,
                     .node = listing->items[has_row ? row : 0],
                     .column = has_row ? ds_table_view_column(view) : 0};
    ds_table_rows_unselect_unlisted(rows);
    gdk_clipboard_read_text_async(gtk_widget_get_clipboard(GTK_WIDGET(view)), NULL, on_text, paste);
}
