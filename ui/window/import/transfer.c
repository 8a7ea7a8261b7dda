#include "window/import/transfer.h"

#include "window/import/dialog.h"
#include "window/keyboard.h"
#include "window/opening.h"

void ds_window_receive_files(DsWindow *window, const char *const *paths) {
    if (window->import_dialog)
        ds_import_dialog_add_files(DS_IMPORT_DIALOG(window->import_dialog), paths);
    else
        ds_window_open_files(window, paths);
}

static gboolean on_drop(DsWindow *window, const GValue *value) {
    g_autoptr(GPtrArray) paths = g_ptr_array_new();
    for (const GSList *file = g_value_get_boxed(value); file; file = file->next)
        if (g_file_peek_path(file->data))
            g_ptr_array_add(paths, (gpointer)g_file_peek_path(file->data));
    if (paths->len == 0 || !ds_window_finish_typing(window))
        return FALSE;
    g_ptr_array_add(paths, NULL);
    ds_window_receive_files(window, (const char *const *)paths->pdata);
    return TRUE;
}

void ds_accept_drops(GtkWidget *widget, DsWindow *window) {
    GtkDropTarget *drop = gtk_drop_target_new(GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);
    g_signal_connect_swapped(drop, "drop", G_CALLBACK(on_drop), window);
    gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(drop));
}

static void on_pasted(GObject *clipboard, GAsyncResult *result, gpointer data) {
    g_autoptr(GtkWidget) held = data;
    DsWindow *window = DS_WINDOW(held);
    g_autofree char *text = gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, NULL);
    if (!gtk_widget_get_realized(held))
        return;
    if (window->import_dialog)
        ds_import_dialog_add_pasted(DS_IMPORT_DIALOG(window->import_dialog), text ? text : "");
    else
        ds_window_open_pasted(window, text ? text : "");
}

void ds_window_paste_rows(DsWindow *window, const char *unused) {
    gdk_clipboard_read_text_async(gtk_widget_get_clipboard(GTK_WIDGET(window)), NULL, on_pasted, g_object_ref(window));
}
