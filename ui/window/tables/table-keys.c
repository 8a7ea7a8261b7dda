#include "window/tables/table-keys.h"

#include "session/view/viewing.h"
#include "window/tables/table-clipboard.h"
#include "window/tables/table-cursor.h"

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
    /* One Esc too many must not hand what is typed next to the map. */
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
    /* An accent is put on the letter after it only by a field. */
    if (is_at_cell && ((key >= GDK_KEY_dead_grave && key <= GDK_KEY_dead_ogonek) || key == GDK_KEY_Multi_key))
        ds_cell_editor_type_over(editor, row, "");
    return is_at_place && ds_widget_has_keyboard(view) && take_move(view, (int)row, key, modifiers);
}
