#include "window/import/transfer.h"

#include "window/keyboard.h"

typedef struct {
    DsWindow *window;
    DsFilesReceiver receive_files;
    DsTextReceiver receive_text;
} Receiver;

static gboolean on_drop(const Receiver *receiver, const GValue *value) {
    g_autoptr(GPtrArray) paths = g_ptr_array_new();
    for (const GSList *file = g_value_get_boxed(value); file; file = file->next)
        if (g_file_peek_path(file->data))
            g_ptr_array_add(paths, (gpointer)g_file_peek_path(file->data));
    if (paths->len == 0 || !ds_window_finish_typing(receiver->window))
        return FALSE;
    g_ptr_array_add(paths, NULL);
    receiver->receive_files(receiver->window, (const char *const *)paths->pdata);
    return TRUE;
}

void ds_accept_drops(GtkWidget *widget, DsWindow *window, DsFilesReceiver receive) {
    GtkDropTarget *drop = gtk_drop_target_new(GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);
    Receiver *receiver = g_memdup2(&(Receiver){window, .receive_files = receive}, sizeof *receiver);
    g_object_set_data_full(G_OBJECT(drop), "receiver", receiver, g_free);
    g_signal_connect_swapped(drop, "drop", G_CALLBACK(on_drop), receiver);
    gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(drop));
}

static void on_pasted(GObject *clipboard, GAsyncResult *result, gpointer data) {
    g_autofree Receiver *receiver = data;
    g_autoptr(GtkWidget) held = GTK_WIDGET(receiver->window);
    g_autofree char *text = gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, NULL);
    if (gtk_widget_get_realized(held))
        receiver->receive_text(receiver->window, text ? text : "");
}

void ds_read_clipboard(DsWindow *window, DsTextReceiver receive) {
    Receiver receiver = {g_object_ref(window), .receive_text = receive};
    gdk_clipboard_read_text_async(gtk_widget_get_clipboard(GTK_WIDGET(window)), NULL, on_pasted,
                                  g_memdup2(&receiver, sizeof receiver));
}
