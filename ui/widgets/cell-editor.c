#include "widgets/cell-editor.h"

#include "model/edit.h"
#include "session/editing.h"
#include "session/selection.h"
#include "widgets/table-cursor.h"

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
    bool is_typed_over; /* and not gone back into, so the right arrow leaves the cell */
    guint opening;      /* the source that will open it, or 0 */
};

G_DEFINE_FINAL_TYPE(DsCellEditor, ds_cell_editor, GTK_TYPE_ENTRY)

static const DsListing *listing_of(DsCellEditor *editor) {
    return ds_table_rows_listing(ds_table_view_rows(editor->view));
}

static int column_of(const DsCellEditor *editor) {
    return ds_table_view_column(editor->view);
}

static bool is_for_selection(const DsCellEditor *editor) {
    return editor->cell >= DS_CELL_FIELD && ds_field_is_shared(ds_cell_field(editor->cell)) &&
           ds_session_is_selected(editor->session, editor->node);
}

char *ds_cell_editor_hint(DsCellEditor *editor) {
    if (!editor->is_open || editor->cell < DS_CELL_FIELD || !ds_field_is_shared(ds_cell_field(editor->cell)))
        return NULL;
    int count = is_for_selection(editor)
                    ? ds_session_count_selected(editor->session, ds_field_info(ds_cell_field(editor->cell))->subjects)
                    : 1;
    return count == 1 ? g_strdup(_("A number, or a change like +10%"))
                      : g_strdup_printf(_("For %d rows: a number, or a change like +10%%"), count);
}

static void close_editor(DsCellEditor *editor, bool refocus) {
    g_clear_handle_id(&editor->opening, g_source_remove);
    if (!editor->is_open)
        return;
    editor->is_open = false;
    if (refocus)
        ds_table_view_focus_row(editor->view, editor->row);
    gtk_widget_set_visible(GTK_WIDGET(editor), FALSE);
}

void ds_cell_editor_cancel(DsCellEditor *editor) {
    close_editor(editor, true);
}

static void write_label(DsCellEditor *editor, const char *text) {
    const DsInstance *instance = ds_session_instance(editor->session);
    const char *old = ds_node_label(instance, editor->node, editor->cell == DS_CELL_ID);
    if (g_str_equal(text, old ? old : ""))
        return;
    g_autoptr(DsInstance) edited = ds_edit_copy(instance);
    if (editor->cell == DS_CELL_ID)
        ds_node_set_code(&edited->nodes[editor->node], text);
    else
        ds_node_set_name(&edited->nodes[editor->node], text);
    ds_session_edit(editor->session, edited);
}

/* False, with the editor still open, if the text will not do. */
static bool commit(DsCellEditor *editor, bool refocus) {
    g_autofree char *text = g_strstrip(g_strdup(gtk_editable_get_text(GTK_EDITABLE(editor))));
    const DsInstance *instance = ds_session_instance(editor->session);
    bool is_figure = editor->cell >= DS_CELL_FIELD;
    DsFieldChange change = {0};
    g_autoptr(GError) error = NULL;
    if (editor->is_typed && is_figure &&
        !ds_field_parse(instance, ds_cell_field(editor->cell), text, &change, &error)) {
        ds_session_toast(editor->session, g_strdup(error->message));
        gtk_editable_select_region(GTK_EDITABLE(editor), 0, -1);
        return false;
    }
    close_editor(editor, refocus);
    if (editor->is_typed && is_figure) {
        g_autofree bool *nodes =
            is_for_selection(editor) ? ds_session_selection(editor->session) : g_new0(bool, instance->n_nodes);
        nodes[editor->node] = true;
        ds_session_change_field(editor->session, nodes, ds_cell_field(editor->cell), change);
    } else if (editor->is_typed) {
        write_label(editor, text);
    }
    return true;
}

void ds_cell_editor_finish(DsCellEditor *editor) {
    if (editor->is_open && !commit(editor, true))
        close_editor(editor, true);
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
    bool is_text = ds_cell_is_text(editor->cell);
    double value = is_text ? NAN : ds_listing_value(listing, editor->node, editor->cell);
    const char *label = is_text ? ds_node_label(listing->instance, editor->node, editor->cell == DS_CELL_ID) : NULL;
    gtk_editable_set_text(GTK_EDITABLE(editor), label ? label : isfinite(value) ? ds_exact(value).text : "");
    gtk_editable_set_alignment(GTK_EDITABLE(editor), is_text ? 0 : 1);
    ds_widget_describe(GTK_WIDGET(editor), ds_listing_heading(listing, editor->cell), NULL);
    editor->is_typed = editor->is_typed_over = false;
    editor->is_open = true;
    ds_table_view_reveal(editor->view, cell);
    gtk_widget_set_visible(GTK_WIDGET(editor), TRUE);
    gtk_widget_grab_focus(GTK_WIDGET(editor));
}

static gboolean on_opening(gpointer editor) {
    DS_CELL_EDITOR(editor)->opening = 0;
    open_editor(editor);
    return G_SOURCE_REMOVE;
}

static void refuse_column(DsCellEditor *editor) {
    const DsListing *listing = listing_of(editor);
    DsCell cell = listing->columns[column_of(editor)];
    char *text = cell == DS_CELL_STATUS   ? g_strdup(_("To force a depot open or shut, use the Inspect page."))
                 : cell == DS_CELL_NUMBER ? g_strdup(_("Click a cell to edit it, or the map to use its keys."))
                                          : g_strdup_printf(_("“%s” follows from the plan, and cannot be edited here."),
                                                            ds_listing_heading(listing, cell));
    ds_session_toast(editor->session, text);
}

/* Not at once, since the click that asks for it goes on to take the focus. But before the next key, which would be
 * taken for a shortcut. */
void ds_cell_editor_begin(DsCellEditor *editor, guint row) {
    int column = ds_editable_column(listing_of(editor), 0, 1);
    if (editor->is_open || editor->opening || row == GTK_INVALID_LIST_POSITION || column < 0)
        return;
    if (column_of(editor) == 0)
        ds_table_view_set_column(editor->view, column);
    if (!ds_table_cursor_is_editable(editor->view)) {
        refuse_column(editor);
        return;
    }
    editor->row = row;
    ds_table_view_scroll_to(editor->view, row);
    editor->opening = g_idle_add_full(G_PRIORITY_HIGH, on_opening, editor, NULL);
}

void ds_cell_editor_type_over(DsCellEditor *editor, guint row, const char *text) {
    if (!ds_table_cursor_is_editable(editor->view)) {
        refuse_column(editor);
        return;
    }
    editor->row = row;
    ds_table_view_scroll_to(editor->view, row);
    open_editor(editor);
    editor->is_typed_over = true;
    gtk_editable_set_text(GTK_EDITABLE(editor), text);
    gtk_editable_set_position(GTK_EDITABLE(editor), -1);
}

static void move_across(DsCellEditor *editor, int direction) {
    int row = commit(editor, true) ? ds_table_cursor_advance(editor->view, (int)editor->row, direction) : -1;
    if (row >= 0)
        ds_cell_editor_begin(editor, row);
}

/* Several rows that were edited as one stay selected. */
static void move_along(DsCellEditor *editor, int direction) {
    int row = (int)editor->row + direction;
    if (commit(editor, true) && row >= 0 && row < listing_of(editor)->n_rows &&
        ds_session_count_selected(editor->session, DS_OF_DEPOT | DS_OF_CUSTOMER) <= 1)
        ds_table_cursor_go_to(editor->view, row);
}

static gboolean on_key(DsCellEditor *editor, guint key) {
    switch (key) {
    case GDK_KEY_Escape: ds_cell_editor_cancel(editor); return TRUE;
    case GDK_KEY_Tab: move_across(editor, 1); return TRUE;
    case GDK_KEY_ISO_Left_Tab: move_across(editor, -1); return TRUE;
    case GDK_KEY_Return:
    case GDK_KEY_KP_Enter:
    case GDK_KEY_Down: move_along(editor, 1); return TRUE;
    case GDK_KEY_Up: move_along(editor, -1); return TRUE;
    case GDK_KEY_Left:
    case GDK_KEY_Home: editor->is_typed_over = false; return FALSE;
    case GDK_KEY_Right:
        if (editor->is_typed_over && commit(editor, true))
            ds_table_cursor_step(editor->view, 1);
        return editor->is_typed_over;
    default: return FALSE;
    }
}

static void on_left(DsCellEditor *editor) {
    if (editor->is_open && !commit(editor, false))
        close_editor(editor, false);
}

static void on_changed(DsCellEditor *editor) {
    editor->is_typed = true;
}

/* Before the click changes the selection, which the edit is for. */
static void on_press(DsCellEditor *editor, int presses, double x, double y) {
    ds_cell_editor_finish(editor);
    ds_table_view_set_column(editor->view, MAX(0, ds_table_view_column_at(editor->view, x, y)));
}

/* Or the editor would come to lie over another row. */
static gboolean on_scroll(DsCellEditor *editor) {
    ds_cell_editor_finish(editor);
    return FALSE;
}

static gboolean on_placing(DsCellEditor *editor, GtkWidget *child, GdkRectangle *place, GtkWidget *overlay) {
    GtkWidget *cell = editor->is_open ? ds_table_view_cell(editor->view, editor->row, column_of(editor)) : NULL;
    graphene_rect_t box;
    if (!cell || !gtk_widget_compute_bounds(cell, overlay, &box))
        return FALSE;
    GtkRequisition least;
    gtk_widget_get_preferred_size(child, &least, NULL);
    place->width = MAX(MAX((int)box.size.width, NARROWEST), least.width);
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
    close_editor(DS_CELL_EDITOR(object), false);
    G_OBJECT_CLASS(ds_cell_editor_parent_class)->dispose(object);
}

static void ds_cell_editor_class_init(DsCellEditorClass *class) {
    G_OBJECT_CLASS(class)->dispose = dispose;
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
    g_object_set(editor, "visible", FALSE, "width-chars", 1, "max-width-chars", 1, NULL);
}
