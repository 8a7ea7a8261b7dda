#include "window/dialog.h"

#define VARIANT "variant"

typedef struct {
    DsWindow *window;
    DsQuestion question;
    DsFilesChosen files_chosen;
} Pending;

static Pending *pending_new(DsWindow *window, const DsQuestion *question) {
    Pending *pending = g_new(Pending, 1);
    *pending = (Pending){window, *question};
    pending->question.argument = g_strdup(question->argument);
    return pending;
}

static void free_pending(gpointer data, GClosure *closure) {
    g_free((char *)((Pending *)data)->question.argument);
    g_free(data);
}

/* The event that answers a dialog can keep it alive after its parent is gone, so the link to the parent is cut. */
void ds_question_destroy(GtkWindow *question) {
    g_autoptr(GtkWindow) held = g_object_ref(question);
    gtk_window_destroy(held);
    gtk_window_set_transient_for(held, NULL);
}

void ds_window_dismiss_questions(DsWindow *window) {
    if (window->dialog)
        ds_question_destroy(g_steal_pointer(&window->dialog));
    if (window->chooser)
        gtk_native_dialog_destroy(window->chooser);
    g_clear_object(&window->chooser);
}

static void on_answer(AdwMessageDialog *dialog, const char *response, gpointer data) {
    const Pending *pending = data;
    g_autoptr(GtkWindow) held = g_object_ref(GTK_WINDOW(dialog));
    int answer = (int)g_ascii_strtoll(response, NULL, 10);
    if (pending->window->dialog != held)
        return;
    /* The answer may raise another question, and may need to read this one's fields. */
    pending->window->dialog = NULL;
    ds_question_destroy(held);
    if (answer > 0 && pending->question.answered)
        pending->question.answered(pending->window, &pending->question, answer, NULL);
}

void ds_ask(DsWindow *window, const DsQuestion *question) {
    ds_window_dismiss_questions(window);
    AdwMessageDialog *dialog =
        ADW_MESSAGE_DIALOG(adw_message_dialog_new(GTK_WINDOW(window), question->title, question->text));
    window->dialog = GTK_WINDOW(dialog);
    adw_message_dialog_set_extra_child(dialog, question->extra);
    for (int i = 0; i < DS_MOST_ANSWERS && question->answers[i]; i++) {
        const char response[] = {(char)('0' + i), '\0'};
        adw_message_dialog_add_response(dialog, response, question->answers[i]);
        adw_message_dialog_set_default_response(dialog, response);
    }
    adw_message_dialog_set_response_appearance(dialog, adw_message_dialog_get_default_response(dialog),
                                               ADW_RESPONSE_SUGGESTED);
    adw_message_dialog_set_close_response(dialog, "0");
    g_signal_connect_data(dialog, "response", G_CALLBACK(on_answer), pending_new(window, question), free_pending, 0);
    gtk_window_present(window->dialog);
}

static void on_file(GtkNativeDialog *chooser, int response, gpointer data) {
    const Pending *pending = data;
    g_autoptr(GtkNativeDialog) held = g_steal_pointer(&pending->window->chooser);
    g_autoptr(GFile) file =
        response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file(GTK_FILE_CHOOSER(chooser)) : NULL;
    g_autofree char *path = file ? g_file_get_path(file) : NULL;
    const char *variant =
        pending->question.text ? gtk_file_chooser_get_choice(GTK_FILE_CHOOSER(chooser), VARIANT) : NULL;
    if (path)
        pending->question.answered(pending->window, &pending->question, variant ? *variant - '0' : 0, path);
}

static void on_files(GtkNativeDialog *chooser, int response, gpointer data) {
    const Pending *pending = data;
    g_autoptr(GtkNativeDialog) held = g_steal_pointer(&pending->window->chooser);
    if (response != GTK_RESPONSE_ACCEPT)
        return;
    g_autoptr(GListModel) files = gtk_file_chooser_get_files(GTK_FILE_CHOOSER(chooser));
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    for (guint i = 0; i < g_list_model_get_n_items(files); i++) {
        g_autoptr(GFile) file = g_list_model_get_item(files, i);
        if (g_file_peek_path(file))
            g_strv_builder_add(builder, g_file_peek_path(file));
    }
    g_auto(GStrv) paths = g_strv_builder_end(builder);
    if (paths[0])
        pending->files_chosen(pending->window, (const char *const *)paths);
}

static GtkFileChooser *begin_choosing(DsWindow *window, GtkWindow *parent, const char *title,
                                      GtkFileChooserAction action, const char *folder) {
    ds_window_dismiss_questions(window);
    GtkFileChooser *chooser = GTK_FILE_CHOOSER(gtk_file_chooser_native_new(title, parent, action, NULL, NULL));
    g_autoptr(GFile) place = folder ? g_file_new_for_path(folder) : NULL;
    window->chooser = GTK_NATIVE_DIALOG(chooser);
    gtk_native_dialog_set_modal(window->chooser, TRUE);
    if (place)
        gtk_file_chooser_set_current_folder(chooser, place, NULL);
    return chooser;
}

static void offer_variants(GtkFileChooser *chooser, const DsQuestion *question) {
    static const char *const digits[DS_MOST_ANSWERS] = {"0", "1", "2"};
    const char *ids[DS_MOST_ANSWERS + 1] = {0};
    const char *labels[DS_MOST_ANSWERS + 1] = {0};
    for (int i = 0; i < DS_MOST_ANSWERS && question->answers[i]; i++) {
        ids[i] = digits[i];
        labels[i] = question->answers[i];
    }
    /* GTK shows its list of filters beside any choice, and would call an empty one "(None)". */
    g_autoptr(GtkFileFilter) all = gtk_file_filter_new();
    gtk_file_filter_set_name(all, _("All files"));
    gtk_file_filter_add_pattern(all, "*");
    gtk_file_chooser_add_filter(chooser, all);
    gtk_file_chooser_add_choice(chooser, VARIANT, question->text, ids, labels);
    gtk_file_chooser_set_choice(chooser, VARIANT, ids[0]);
}

void ds_ask_for_file(DsWindow *window, const DsQuestion *question, const char *folder, const char *suggested_name) {
    GtkFileChooser *chooser =
        begin_choosing(window, GTK_WINDOW(window), question->title,
                       suggested_name ? GTK_FILE_CHOOSER_ACTION_SAVE : GTK_FILE_CHOOSER_ACTION_OPEN, folder);
    if (suggested_name)
        gtk_file_chooser_set_current_name(chooser, suggested_name);
    if (question->text)
        offer_variants(chooser, question);
    g_signal_connect_data(chooser, "response", G_CALLBACK(on_file), pending_new(window, question), free_pending, 0);
    gtk_native_dialog_show(window->chooser);
}

void ds_ask_for_files(DsWindow *window, GtkWindow *parent, const char *title, const char *folder,
                      DsFilesChosen chosen) {
    GtkFileChooser *chooser = begin_choosing(window, parent, title, GTK_FILE_CHOOSER_ACTION_OPEN, folder);
    Pending *pending = pending_new(window, &(DsQuestion){0});
    pending->files_chosen = chosen;
    gtk_file_chooser_set_select_multiple(chooser, TRUE);
    g_signal_connect_data(chooser, "response", G_CALLBACK(on_files), pending, free_pending, 0);
    gtk_native_dialog_show(window->chooser);
}
