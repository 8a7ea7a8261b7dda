/* The field that lies over a table's cell while it is edited. */
#include "model/edit.h"
#include "session/view/viewing.h"
#include "window/tables/cells.h"
#include "window/tables/table-view.h"

enum { NARROWEST = 70 /* pixels */ };

struct _DsCellEditor {
    GtkEntry parent;
    DsTableView *view;
    DsSession *session;
    guint row;
    int node;
    DsCell cell;
    bool is_open;
    bool is_typed;
    bool is_typed_over; /* the old text was replaced and the caret not moved back, so Right leaves the cell */
    int first_typed;    /* the column where typing across this row with Tab began, or 0 */
    char *refusal;      /* of the text as it stands, or NULL */
    bool has_toasted;   /* whether a toast shows that refusal */
    guint opening;      /* the source that will open it, or 0 */
};

G_DEFINE_FINAL_TYPE(DsCellEditor, ds_cell_editor, GTK_TYPE_ENTRY)

static const DsListing *listing_of(DsCellEditor *editor) {
    return ds_table_rows_listing(ds_table_view_rows(editor->view));
}

static int column_of(const DsCellEditor *editor) {
    return ds_table_view_column(editor->view);
}

static void set_refusal(DsCellEditor *editor, char *refusal) {
    if (editor->has_toasted)
        ds_session_toast(editor->session, NULL);
    editor->has_toasted = false;
    g_free(editor->refusal);
    editor->refusal = refusal;
    ds_widget_set_class(editor, "error", refusal != NULL);
    g_signal_emit_by_name(editor, "hint-changed");
}

static const char *what_to_type(DsCell cell) {
    if (ds_cell_is_limit(cell))
        return _("A number, a change like +10%, or nothing for no limit.");
    return ds_cell_is_shared(cell) ? _("A number, or a change like +10%.") : "";
}

/* It names the row, whose name may have been scrolled out of sight. */
char *ds_cell_editor_hint(DsCellEditor *editor) {
    if (!editor->is_open || editor->refusal)
        return editor->is_open ? g_strdup(editor->refusal) : NULL;
    const DsInstance *instance = ds_session_instance(editor->session);
    int count = ds_session_is_selected(editor->session, editor->node)
                    ? ds_session_count_selected(editor->session, ds_owner_of(instance, editor->node))
                    : 1;
    if (count > 1 && ds_cell_is_shared(editor->cell))
        return g_strdup_printf(_("For %d rows. %s"), count, what_to_type(editor->cell));
    return g_strdup_printf(count > 1 ? _("For %s alone. %s") : _("For %s. %s"),
                           ds_node_name(instance, editor->node).text, what_to_type(editor->cell));
}

bool ds_cell_editor_is_typed(const DsCellEditor *editor) {
    return editor->is_open && editor->is_typed;
}

static void close_editor(DsCellEditor *editor, bool refocus) {
    g_clear_handle_id(&editor->opening, g_source_remove);
    if (!editor->is_open)
        return;
    editor->is_open = false;
    editor->first_typed = 0;
    /* GTK 4.8 loses count of an accent that awaits its letter, if the table is moved meanwhile. */
    gtk_entry_reset_im_context(GTK_ENTRY(editor));
    if (refocus)
        ds_table_view_focus_row(editor->view, editor->row);
    gtk_widget_set_visible(GTK_WIDGET(editor), FALSE);
    set_refusal(editor, NULL);
}

void ds_cell_editor_cancel(DsCellEditor *editor) {
    close_editor(editor, true);
}

/* Returns false, and leaves the editor open, if the text is invalid. */
static bool commit(DsCellEditor *editor, bool refocus) {
    g_autofree char *text = g_strstrip(g_strdup(gtk_editable_get_text(GTK_EDITABLE(editor))));
    g_autoptr(DsInstance) edited = editor->is_typed ? ds_edit_copy(ds_session_instance(editor->session)) : NULL;
    g_autoptr(GError) error = NULL;
    if (edited && !ds_cell_write_selected(edited, editor->session, editor->node, editor->cell, text, &error)) {
        set_refusal(editor, g_strdup_printf(_("%s Correct it, or press Esc."), error->message));
        /* The text is not selected, or someone who types without looking would overwrite it with the next value. */
        gtk_editable_set_position(GTK_EDITABLE(editor), -1);
        gtk_widget_error_bell(GTK_WIDGET(editor));
        editor->is_typed_over = false;
        return false;
    }
    close_editor(editor, refocus);
    if (edited)
        ds_session_edit_cells(editor->session, edited);
    return true;
}

bool ds_cell_editor_finish(DsCellEditor *editor) {
    if (!editor->is_open || commit(editor, true))
        return true;
    gtk_editable_select_region(GTK_EDITABLE(editor), 0, -1);
    /* The user is doing something else, and may not see the hint under the table. */
    ds_session_toast(editor->session, g_strdup(editor->refusal));
    editor->has_toasted = true;
    return false;
}

static void open_editor(DsCellEditor *editor) {
    const DsListing *listing = listing_of(editor);
    GtkWidget *cell = listing && column_of(editor) < listing->n_columns && editor->row < (guint)listing->n_rows
                          ? ds_table_view_cell(editor->view, editor->row, column_of(editor))
                          : NULL;
    if (!cell || !ds_cell_is_editable(listing->columns[column_of(editor)]))
        return;
    ds_table_rows_unselect_unlisted(ds_table_view_rows(editor->view));
    editor->node = listing->items[editor->row];
    editor->cell = listing->columns[column_of(editor)];
    g_autofree char *text = ds_cell_typed_text(listing->instance, editor->node, editor->cell);
    gtk_editable_set_text(GTK_EDITABLE(editor), text);
    gtk_editable_set_alignment(GTK_EDITABLE(editor), ds_cell_is_text(editor->cell) ? 0 : 1);
    gtk_entry_set_placeholder_text(GTK_ENTRY(editor), ds_cell_is_limit(editor->cell) ? _("no limit") : NULL);
    ds_widget_describe(GTK_WIDGET(editor), ds_listing_heading(listing, editor->cell), NULL);
    editor->is_typed = editor->is_typed_over = false;
    editor->is_open = true;
    ds_table_view_note_edit(editor->view);
    ds_table_view_reveal(editor->view, cell);
    gtk_widget_set_visible(GTK_WIDGET(editor), TRUE);
    gtk_widget_grab_focus(GTK_WIDGET(editor));
    set_refusal(editor, NULL);
}

static gboolean on_opening(gpointer editor) {
    DS_CELL_EDITOR(editor)->opening = 0;
    open_editor(editor);
    return G_SOURCE_REMOVE;
}

void ds_cell_editor_explain(DsCellEditor *editor) {
    const DsListing *listing = listing_of(editor);
    bool has_row = ds_table_rows_leader(ds_table_view_rows(editor->view)) != GTK_INVALID_LIST_POSITION;
    DsCell cell = has_row ? listing->columns[column_of(editor)] : DS_CELL_NUMBER;
    char *text = listing && listing->kind == DS_LIST_ROUTES
                     ? g_strdup(_("Routes are changed on the map. Click it to use its keys."))
                 : cell == DS_CELL_STATUS ? g_strdup(_("To force a depot open or shut, use the Inspect page."))
                 : cell == DS_CELL_NUMBER ? g_strdup(_("Click a cell to edit it, or the map to use its keys."))
                                          : g_strdup_printf(_("“%s” follows from the plan, and cannot be edited here."),
                                                            ds_listing_heading(listing, cell));
    ds_session_toast(editor->session, text);
}

/* The editor opens from an idle callback, because the click that asks for it goes on to take the focus. The high
 * priority opens it before the next key, which would otherwise be read as a shortcut. */
void ds_cell_editor_begin(DsCellEditor *editor, guint row) {
    int column = ds_editable_column(listing_of(editor), 0, 1);
    if (editor->is_open || editor->opening || row == GTK_INVALID_LIST_POSITION || column < 0)
        return;
    ds_table_rows_unselect_unlisted(ds_table_view_rows(editor->view));
    /* Several rows cannot share a name. */
    if (ds_session_count_selected(editor->session, DS_OF_DEPOT | DS_OF_CUSTOMER) > 1)
        column = ds_editable_column(listing_of(editor), column + 1, 1);
    if (column_of(editor) == 0)
        ds_table_view_set_column(editor->view, column);
    if (!ds_table_cursor_is_editable(editor->view)) {
        ds_cell_editor_explain(editor);
        return;
    }
    editor->row = row;
    ds_table_view_scroll_to(editor->view, row);
    editor->opening = g_idle_add_full(G_PRIORITY_HIGH, on_opening, editor, NULL);
}

void ds_cell_editor_type_over(DsCellEditor *editor, guint row, const char *text) {
    if (!ds_table_cursor_is_editable(editor->view)) {
        ds_cell_editor_explain(editor);
        return;
    }
    editor->row = row;
    ds_table_view_scroll_to(editor->view, row);
    open_editor(editor);
    editor->is_typed_over = true;
    gtk_editable_set_text(GTK_EDITABLE(editor), text);
    gtk_editable_set_position(GTK_EDITABLE(editor), -1);
}

void ds_cell_editor_resume(DsCellEditor *editor, guint row) {
    editor->row = row;
    ds_table_view_scroll_to(editor->view, row);
    open_editor(editor);
    gtk_editable_set_position(GTK_EDITABLE(editor), -1);
}

static void move_across(DsCellEditor *editor, int direction) {
    int first = editor->first_typed == 0 && editor->is_typed ? column_of(editor) : editor->first_typed;
    int row = commit(editor, true) ? ds_table_cursor_advance(editor->view, (int)editor->row, direction) : -1;
    if (row == (int)editor->row)
        editor->first_typed = first;
    if (row >= 0)
        ds_cell_editor_begin(editor, row);
}

/* Several rows that were edited as one stay selected. */
static void move_along(DsCellEditor *editor, int direction) {
    int row = (int)editor->row + direction;
    if (!commit(editor, true) || ds_session_count_selected(editor->session, DS_OF_DEPOT | DS_OF_CUSTOMER) > 1)
        return;
    if (row >= 0 && row < listing_of(editor)->n_rows)
        ds_table_cursor_go_to(editor->view, row);
    else if (row > 1 && editor->is_typed)
        ds_session_toast(editor->session, g_strdup(_("That was the last row. New places are added on the map.")));
}

/* As in a spreadsheet, the next row begins where this one did. */
static void end_row(DsCellEditor *editor) {
    int first = editor->first_typed;
    move_along(editor, 1);
    if (first > 0 && !editor->is_open)
        ds_table_cursor_go_to_column(editor->view, first);
}

static bool is_all_selected(GtkEditable *field) {
    int start = 0, end = 0;
    gtk_editable_get_selection_bounds(field, &start, &end);
    return end - start == g_utf8_strlen(gtk_editable_get_text(field), -1);
}

/* Ctrl+Z drops what was typed. If nothing was typed, undo, redo and paste go to the table. */
static bool take_control_key(DsCellEditor *editor, guint key, bool shifted) {
    bool was_typed = editor->is_typed;
    bool redoes = key == GDK_KEY_y || (key == GDK_KEY_z && shifted);
    bool pastes = key == GDK_KEY_v && !was_typed && is_all_selected(GTK_EDITABLE(editor));
    if (redoes ? was_typed : key != GDK_KEY_z && !pastes)
        return false;
    ds_cell_editor_cancel(editor);
    if (pastes)
        ds_table_paste(editor->view, editor->session);
    else if (!was_typed)
        gtk_widget_activate_action(GTK_WIDGET(editor->view), redoes ? "win.redo" : "win.undo", NULL);
    return true;
}

static gboolean on_key(DsCellEditor *editor, guint key, guint code, GdkModifierType modifiers) {
    if (modifiers & GDK_CONTROL_MASK && take_control_key(editor, gdk_keyval_to_lower(key), modifiers & GDK_SHIFT_MASK))
        return TRUE;
    switch (key) {
    case GDK_KEY_Escape: ds_cell_editor_cancel(editor); return TRUE;
    case GDK_KEY_Tab: move_across(editor, 1); return TRUE;
    case GDK_KEY_ISO_Left_Tab: move_across(editor, -1); return TRUE;
    case GDK_KEY_Return:
    case GDK_KEY_KP_Enter: end_row(editor); return TRUE;
    case GDK_KEY_Down: move_along(editor, 1); return TRUE;
    case GDK_KEY_Up: move_along(editor, -1); return TRUE;
    case GDK_KEY_Left:
    case GDK_KEY_Home: editor->is_typed_over = false; return FALSE;
    case GDK_KEY_Right:
        if (!editor->is_typed_over)
            return FALSE;
        if (commit(editor, true))
            ds_table_cursor_step(editor->view, 1);
        return TRUE;
    default: return FALSE;
    }
}

/* The cell waits while the user looks something up in another window. */
static void on_left(DsCellEditor *editor) {
    if (!editor->is_open || !gtk_window_is_active(GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(editor)))) ||
        commit(editor, false))
        return;
    ds_session_toast(editor->session, g_strdup(editor->refusal));
    close_editor(editor, false);
}

static void on_changed(DsCellEditor *editor) {
    editor->is_typed = true;
    if (editor->refusal)
        set_refusal(editor, NULL);
}

static void on_press(DsCellEditor *editor, int presses, double x, double y) {
    int column = ds_table_view_column_at(editor->view, x, y);
    if (column >= 0)
        ds_table_view_set_column(editor->view, column);
}

/* Scrolling commits the cell, or the editor would end up over another row. */
static gboolean on_scroll(DsCellEditor *editor) {
    return !ds_cell_editor_finish(editor);
}

static gboolean on_placing(DsCellEditor *editor, GtkWidget *child, GdkRectangle *place, GtkWidget *overlay) {
    GtkWidget *cell = editor->is_open ? ds_table_view_cell(editor->view, editor->row, column_of(editor)) : NULL;
    graphene_rect_t box;
    if (!cell || child != GTK_WIDGET(editor) || !gtk_widget_compute_bounds(cell, overlay, &box))
        return FALSE;
    GtkRequisition least;
    gtk_widget_get_preferred_size(child, &least, NULL);
    int room = gtk_widget_get_width(overlay) - (int)box.origin.x;
    place->width = MAX(MAX((int)box.size.width, MIN(NARROWEST, room)), least.width);
    place->height = MAX((int)box.size.height, least.height);
    place->x = MAX(0, MIN((int)box.origin.x, gtk_widget_get_width(overlay) - place->width));
    place->y = (int)(box.origin.y + (box.size.height - (float)place->height) / 2);
    return TRUE;
}

void ds_cell_editor_attach(DsCellEditor *editor, DsTableView *view, DsSession *session) {
    GtkColumnView *table = ds_table_view_table(view);
    GtkWidget *overlay = gtk_widget_get_parent(GTK_WIDGET(editor));
    GtkEventController *click = GTK_EVENT_CONTROLLER(gtk_gesture_click_new());
    GtkEventController *wheel = gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES);
    editor->view = view;
    editor->session = session;
    gtk_event_controller_set_propagation_phase(click, GTK_PHASE_CAPTURE);
    gtk_widget_add_controller(GTK_WIDGET(view), click);
    gtk_event_controller_set_propagation_phase(wheel, GTK_PHASE_CAPTURE);
    gtk_widget_add_controller(GTK_WIDGET(view), wheel);
    g_signal_connect_object(wheel, "scroll", G_CALLBACK(on_scroll), editor, G_CONNECT_SWAPPED);
    gtk_overlay_set_clip_overlay(GTK_OVERLAY(overlay), GTK_WIDGET(editor), TRUE);
    g_signal_connect_object(click, "pressed", G_CALLBACK(on_press), editor, G_CONNECT_SWAPPED);
    g_signal_connect_object(table, "activate", G_CALLBACK(ds_cell_editor_begin), editor, G_CONNECT_SWAPPED);
    g_signal_connect_object(overlay, "get-child-position", G_CALLBACK(on_placing), editor, G_CONNECT_SWAPPED);
}

static void dispose(GObject *object) {
    DS_CELL_EDITOR(object)->has_toasted = false; /* the session may have gone first */
    close_editor(DS_CELL_EDITOR(object), false);
    G_OBJECT_CLASS(ds_cell_editor_parent_class)->dispose(object);
}

static void ds_cell_editor_class_init(DsCellEditorClass *class) {
    G_OBJECT_CLASS(class)->dispose = dispose;
    g_signal_new("hint-changed", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void ds_cell_editor_init(DsCellEditor *editor) {
    GtkEventController *focus = gtk_event_controller_focus_new();
    GtkEventController *keys = gtk_event_controller_key_new();
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(focus, "leave", G_CALLBACK(on_left), editor);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), editor);
    g_signal_connect(editor, "changed", G_CALLBACK(on_changed), NULL);
    gtk_widget_add_controller(GTK_WIDGET(editor), focus);
    gtk_widget_add_controller(GTK_WIDGET(editor), keys);
    gtk_widget_add_css_class(ds_widget_describe(GTK_WIDGET(editor), _("Edit"), NULL), "cell-editor");
    g_object_set(editor, "visible", FALSE, "width-chars", 1, "max-width-chars", 1, "truncate-multiline", TRUE, NULL);
}
