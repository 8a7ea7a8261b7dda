/* What the keys and the pointer do in a table: move the cursor, select rows, copy and paste. */
#include "model/edit.h"
#include "session/view/viewing.h"
#include "window/tables/cells.h"
#include "window/tables/listing-text.h"
#include "window/tables/table-view.h"

int ds_editable_column(const DsListing *listing, int column, int direction) {
    for (; listing && column >= 0 && column < listing->n_columns; column += direction)
        if (ds_cell_is_editable(listing->columns[column]))
            return column;
    return -1;
}

bool ds_table_cursor_is_editable(DsTableView *view) {
    int column = ds_table_view_column(view);
    return ds_editable_column(ds_table_rows_listing(ds_table_view_rows(view)), column, 1) == column;
}

void ds_table_cursor_go_to(DsTableView *view, int row) {
    ds_table_view_scroll_to(view, row);
    GtkWidget *cell = ds_table_view_cell(view, row, 0);
    /* As a click does, so that a Shift+click's range begins here. */
    if (cell && !gtk_selection_model_is_selected(GTK_SELECTION_MODEL(ds_table_view_rows(view)), row))
        gtk_widget_activate_action(cell, "list.select-item", "(ubb)", (guint)row, FALSE, FALSE);
    ds_table_view_focus_row(view, row);
}

void ds_table_cursor_go_to_column(DsTableView *view, int column) {
    ds_table_view_set_column(view, column);
    GtkWidget *cell = ds_table_view_cell(view, ds_table_rows_leader(ds_table_view_rows(view)), column);
    if (cell)
        ds_table_view_reveal(view, cell);
}

bool ds_table_cursor_step(DsTableView *view, int direction) {
    const DsTableRows *rows = ds_table_view_rows(view);
    int column = ds_editable_column(ds_table_rows_listing(rows), ds_table_view_column(view) + direction, direction);
    if (column >= 0)
        ds_table_cursor_go_to_column(view, column);
    return column >= 0;
}

int ds_table_cursor_advance(DsTableView *view, int row, int direction) {
    const DsListing *listing = ds_table_rows_listing(ds_table_view_rows(view));
    if (!ds_table_cursor_step(view, direction)) {
        int column = ds_editable_column(listing, direction > 0 ? 0 : listing->n_columns - 1, direction);
        row += direction;
        if (column < 0 || row < 0 || row >= listing->n_rows)
            return -1;
        ds_table_view_set_column(view, column);
    }
    ds_table_cursor_go_to(view, row);
    return row;
}

static bool go_to_changed_cell(DsTableView *view, const DsInstance *before, int row) {
    const DsListing *listing = ds_table_rows_listing(ds_table_view_rows(view));
    DsCell changed = ds_changed_cell(before, listing->instance, listing->items[row]);
    for (int column = 1; column < listing->n_columns; column++)
        if (listing->columns[column] == changed) {
            ds_table_cursor_go_to(view, row);
            ds_table_cursor_go_to_column(view, column);
            return true;
        }
    return false;
}

bool ds_table_cursor_go_to_change(DsTableView *view, const DsInstance *before) {
    const DsListing *listing = ds_table_rows_listing(ds_table_view_rows(view));
    guint leader = ds_table_rows_leader(ds_table_view_rows(view));
    if (!listing || listing->kind == DS_LIST_ROUTES || before->n_nodes != listing->instance->n_nodes ||
        before->n_depots != listing->instance->n_depots)
        return false;
    bool found = leader != GTK_INVALID_LIST_POSITION && go_to_changed_cell(view, before, (int)leader);
    for (int row = 0; !found && row < listing->n_rows; row++)
        found = go_to_changed_cell(view, before, row);
    return found;
}

/* Selecting by dragging. */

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

/* The clipboard. */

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

/* Copies the current column's cells in the selected rows. Returns false if all rows are selected, which means the whole
 * table. */
static bool ds_table_copy_cells(DsTableView *view, DsSession *session) {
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

/* Keys. */

static bool take_control_key(DsTableView *view, DsSession *session, guint key, bool is_at_cell) {
    const DsListing *listing = ds_table_rows_listing(ds_table_view_rows(view));
    if (key == GDK_KEY_c && is_at_cell)
        return ds_table_copy_cells(view, session);
    if (key == GDK_KEY_v && listing && listing->kind != DS_LIST_ROUTES && listing->n_rows > 0)
        ds_table_paste(view, session);
    else if (key == GDK_KEY_d && is_at_cell) /* a spreadsheet's "fill down" */
        ds_session_toast(session, g_strdup(_("To give several rows one figure, select them and type it.")));
    else
        return false;
    return true;
}

/* From a row's number, Tab leaves the table. */
static bool take_move(DsTableView *view, int row, guint key, GdkModifierType modifiers) {
    if (key == GDK_KEY_Tab || key == GDK_KEY_ISO_Left_Tab)
        return ds_table_view_column(view) > 0 && ds_table_cursor_advance(view, row, key == GDK_KEY_Tab ? 1 : -1) >= 0;
    if (modifiers & GDK_SHIFT_MASK || (key != GDK_KEY_Left && key != GDK_KEY_Right))
        return false;
    ds_table_cursor_step(view, key == GDK_KEY_Left ? -1 : 1);
    return true;
}

/* What is typed at a table is never a shortcut, or the O of "Closed" would force a depot open. */
bool ds_table_take_key(DsTableView *view, DsCellEditor *editor, DsSession *session, guint key,
                       GdkModifierType modifiers) {
    DsTableRows *rows = ds_table_view_rows(view);
    if (key == GDK_KEY_Delete)
        ds_table_rows_unselect_unlisted(rows);
    guint row = ds_table_rows_leader(rows);
    bool is_at_place = row != GTK_INVALID_LIST_POSITION && ds_table_rows_listing(rows)->kind != DS_LIST_ROUTES;
    bool is_at_cell = is_at_place && ds_table_view_column(view) > 0;
    if (modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK))
        return !(modifiers & (GDK_ALT_MASK | GDK_SHIFT_MASK)) &&
               take_control_key(view, session, gdk_keyval_to_lower(key), is_at_cell);
    /* An extra Esc must not move the focus to the map, where the next keys would be shortcuts. */
    if (key == GDK_KEY_Escape && is_at_cell && ds_widget_has_keyboard(view)) {
        ds_session_select(session, (DsPick){0});
        return true;
    }
    gunichar typed = gdk_keyval_to_unicode(key);
    bool is_text = typed == ' ' ? is_at_cell && !ds_table_cursor_is_editable(view) : g_unichar_isgraph(typed);
    if (!is_at_place && (is_text || key == GDK_KEY_Delete)) {
        ds_cell_editor_explain(editor);
        return true;
    }
    if (is_text || (is_at_cell && (key == GDK_KEY_BackSpace || key == GDK_KEY_Delete))) {
        g_autofree char *text = g_ucs4_to_utf8(&typed, is_text ? 1 : 0, NULL, NULL, NULL);
        ds_cell_editor_type_over(editor, row, text);
        return true;
    }
    /* Only a text field can combine a dead key with the next letter, so the editor is opened for it. */
    if (is_at_cell && ((key >= GDK_KEY_dead_grave && key <= GDK_KEY_dead_ogonek) || key == GDK_KEY_Multi_key))
        ds_cell_editor_type_over(editor, row, "");
    return is_at_place && ds_widget_has_keyboard(view) && take_move(view, (int)row, key, modifiers);
}
