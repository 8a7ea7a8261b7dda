#include "window/import/dialog.h"

#include "model/summary.h"
#include "session/document/task.h"
#include "widgets/setting-control.h"
#include "window/dialog.h"
#include "window/import/parts.h"
#include "window/import/transfer.h"
#include "window/waiting.h"

enum {
    TYPING_PAUSE = 300, /* ms */
    NARROWEST_TAB = 10, /* letters */
    WIDEST_TAB = 24,    /* letters */
    MARGIN = 15,        /* pixels */
    NARROWEST = 900,
    WIDEST = 1400,
    MOST_BYTES_READ_AT_ONCE = 1 << 18, /* larger tables are read as a task */
    MOST_PROMPTS = 5,
    MOST_PROMPTS_AT_FIRST = 3 /* the others wait while anything is missing */
};

struct _DsImportDialog {
    AdwWindow parent;
    AdwToastOverlay *toasts;
    AdwWindowTitle *heading;
    GtkWidget *accept, *remarks_expander;
    GtkBox *tabs, *prompts;
    GtkLabel *summary, *remarks;
    GtkDropDown *after_open;
    DsSheetView *sheet;
    DsImportMap *map;
    DsImportFigures *figures;
    DsWindow *window;
    GtkWindow *question; /* whether to discard, or NULL */
    DsImportAccepted accepted;
    DsImport *import;
    GPtrArray *asked; /* the prompts of the last reading */
    bool hides_prompts;
    bool is_changed; /* since the dialog opened */
    bool is_stale;   /* the last reading was cancelled, so the result is from before the last change */
    bool warns;      /* that the instance cannot be served */
    guint shown;     /* the table */
    guint reading;   /* the source that will read the import again, or 0 */
};

G_DEFINE_FINAL_TYPE(DsImportDialog, ds_import_dialog, ADW_TYPE_WINDOW)

static void say(DsImportDialog *dialog, const char *text) {
    g_autofree char *markup = g_markup_escape_text(text, -1);
    adw_toast_overlay_add_toast(dialog->toasts, adw_toast_new(markup));
}

static GtkWidget *tab_new(const DsTable *table, guint index) {
    GtkWidget *lines = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    gtk_box_append(GTK_BOX(lines), g_object_new(GTK_TYPE_LABEL, "label", table->title, "ellipsize",
                                                PANGO_ELLIPSIZE_MIDDLE, "single-line-mode", TRUE, "width-chars",
                                                (int)MIN(g_utf8_strlen(table->title, -1), NARROWEST_TAB),
                                                "max-width-chars", WIDEST_TAB, NULL));
    gtk_box_append(GTK_BOX(lines),
                   g_object_new(GTK_TYPE_LABEL, "css-classes", (const char *[]){"caption", NULL}, NULL));
    return g_object_new(GTK_TYPE_TOGGLE_BUTTON, "child", lines, "has-frame", FALSE, "action-target",
                        g_variant_new_uint32(index), "action-name", "import.show", NULL);
}

static void show_tabs(DsImportDialog *dialog) {
    GtkWidget *tab = gtk_widget_get_first_child(GTK_WIDGET(dialog->tabs));
    for (guint i = 0; i < dialog->import->tables->len; i++, tab = gtk_widget_get_next_sibling(tab)) {
        const DsTable *table = ds_import_table(dialog->import, i);
        if (!tab)
            gtk_box_append(dialog->tabs, tab = tab_new(table, i));
        gtk_label_set_text(GTK_LABEL(gtk_widget_get_last_child(gtk_button_get_child(GTK_BUTTON(tab)))),
                           ds_table_use_label(table));
        gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(tab), i == dialog->shown);
    }
}

/* Returns how many there was room for. */
static guint show_prompts(DsImportDialog *dialog) {
    const DsImport *import = dialog->import;
    bool is_ready = ds_import_is_ready(import);
    bool is_refused = ds_import_figures_are_refused(dialog->figures);
    guint count = MAX(dialog->asked->len, is_refused ? 0 : 1);
    guint room = MIN(count, is_ready ? MOST_PROMPTS : MOST_PROMPTS_AT_FIRST);
    if (gtk_widget_get_focus_child(GTK_WIDGET(dialog->prompts)))
        gtk_widget_grab_focus(dialog->accept);
    ds_container_empty(dialog->prompts);
    for (guint i = 0; i < room; i++)
        gtk_box_append(dialog->prompts, ds_import_prompt_row_new(dialog->asked, i, dialog->shown));
    dialog->hides_prompts = !is_ready && room < count;
    dialog->warns = is_ready && !ds_check_servable(import->result.instance, NULL);
    gtk_button_set_label(GTK_BUTTON(dialog->accept), dialog->warns ? _("Import anyway") : _("Import"));
    ds_widget_set_class(dialog->accept, "suggested-action", is_ready && !is_refused && !dialog->warns);
    return room;
}

/* The prompts from `first_prompt` on go before them. */
static void show_remarks(DsImportDialog *dialog, guint first_prompt) {
    g_auto(GStrv) lines = ds_instance_remarks(dialog->import->result.instance, true);
    g_autofree char *all = g_strjoinv("\n", lines);
    g_autoptr(GString) remarks = g_string_new(NULL);
    for (guint i = first_prompt; i < dialog->asked->len && !dialog->hides_prompts; i++) {
        const DsDiagnostic *prompt = dialog->asked->pdata[i];
        /* An assumption's prompt is among the remarks already. */
        if (prompt->kind != DS_ASSUMPTION)
            g_string_append_printf(remarks, "%s\n", prompt->text);
        gtk_expander_set_expanded(GTK_EXPANDER(dialog->remarks_expander), TRUE);
    }
    g_string_append(remarks, all);
    g_string_replace(remarks, "\n", "\n\n", 0);
    gtk_label_set_text(dialog->remarks, g_strchomp(remarks->str));
    gtk_widget_set_visible(dialog->remarks_expander, remarks->len > 0);
}

static void show_import(DsImportDialog *dialog) {
    DsImport *import = dialog->import;
    const DsInstance *instance = import->result.instance;
    const DsTable *customers = ds_import_customers(import);
    g_autofree char *summary = instance->n_nodes > 0 ? ds_count_places(instance) : g_strdup("");
    g_clear_pointer(&dialog->asked, g_ptr_array_unref);
    dialog->asked = ds_import_prompts(import);
    adw_window_title_set_subtitle(dialog->heading, customers ? customers->stem : "");
    gtk_label_set_text(dialog->summary, summary);
    show_tabs(dialog);
    ds_sheet_view_show(dialog->sheet, import, ds_import_table(import, dialog->shown));
    ds_import_map_show(dialog->map, &import->result);
    ds_import_figures_show(dialog->figures, import);
    show_remarks(dialog, show_prompts(dialog));
}

/* The sheet view keeps its place and its focus only while its table stays at the same address. */
static void keep_addresses(const DsImport *old, const DsImport *fresh) {
    for (guint i = 0; i < MIN(old->tables->len, fresh->tables->len); i++) {
        DsTable *known = ds_import_table(old, i);
        DsTable *spare = ds_import_table(fresh, i);
        DsTable outdated = *known;
        *known = *spare;
        *spare = outdated;
        fresh->tables->pdata[i] = known;
        old->tables->pdata[i] = spare;
    }
}

/* Reads a copy, since the widgets go on showing the import meanwhile. The files and the pasted rows may be NULL. */
static void read_as_task(DsImportDialog *dialog, const char *const *paths, const char *pasted) {
    if (ds_session_is_waiting(dialog->window->session))
        return;
    dialog->is_stale |= dialog->reading > 0;
    g_clear_handle_id(&dialog->reading, g_source_remove);
    DsReading *reading = ds_session_read_import(dialog->window->session, dialog->import, paths, pasted);
    if (!reading)
        return;
    if (reading->error)
        say(dialog, reading->error->message);
    DsImport *old = dialog->import;
    if (reading->import->tables->len > old->tables->len)
        dialog->shown = old->tables->len;
    keep_addresses(old, reading->import);
    dialog->import = reading->import;
    dialog->is_stale = false;
    reading->import = old;
    show_import(dialog);
    ds_reading_free(reading);
}

static bool is_large(const DsImport *import) {
    double bytes = 0;
    for (guint i = 0; i < import->tables->len; i++)
        bytes += ds_import_table(import, i)->sheet->size;
    return bytes > MOST_BYTES_READ_AT_ONCE;
}

static void reread(gpointer data) {
    DsImportDialog *dialog = data;
    dialog->reading = 0;
    dialog->is_changed = true;
    dialog->is_stale = is_large(dialog->import) || ds_session_is_waiting(dialog->window->session);
    if (dialog->is_stale) {
        read_as_task(dialog, NULL, NULL);
        return;
    }
    ds_import_read(dialog->import);
    show_import(dialog);
}

static void reread_now(DsImportDialog *dialog) {
    g_clear_handle_id(&dialog->reading, g_source_remove);
    reread(dialog);
}

/* Never at once, since the widget that asks may not outlive it. */
static void on_reread(GtkWidget *widget, const char *action, GVariant *unused) {
    DsImportDialog *dialog = DS_IMPORT_DIALOG(widget);
    g_clear_handle_id(&dialog->reading, g_source_remove);
    if (dialog->import)
        dialog->reading = g_timeout_add_once(g_str_equal(action, "import.reread") ? 0 : TYPING_PAUSE, reread, dialog);
}

static void on_show(GtkWidget *widget, const char *action, GVariant *table) {
    DsImportDialog *dialog = DS_IMPORT_DIALOG(widget);
    dialog->shown = g_variant_get_uint32(table);
    show_import(dialog);
}

/* To the table and the field that the first prompt is about. */
static void turn_to_prompt(DsImportDialog *dialog, bool insists) {
    const DsImport *import = dialog->import;
    g_autoptr(GPtrArray) prompts = ds_import_prompts(import);
    for (guint i = 0; i < prompts->len; i++) {
        const DsDiagnostic *prompt = prompts->pdata[i];
        if (prompt->table > 0)
            dialog->shown = prompt->table - 1;
        if (prompt->remedy != DS_REMEDY_USE_REMEMBERED)
            break;
    }
    show_import(dialog);
    /* The figures go first: whoever types on means those, and must not overwrite a cell. */
    if (ds_import_figures_focus(dialog->figures, insists, dialog->warns))
        return;
    if (!ds_import_is_ready(import))
        ds_sheet_view_focus(dialog->sheet);
    else
        gtk_widget_grab_focus(dialog->accept);
}

/* Shows why nothing was imported. */
static void hold_back(DsImportDialog *dialog) {
    turn_to_prompt(dialog, true);
    GtkWidget *row = gtk_widget_get_first_child(GTK_WIDGET(dialog->prompts));
    for (guint i = 0; row && i < dialog->asked->len; i++, row = gtk_widget_get_next_sibling(row)) {
        const DsDiagnostic *prompt = dialog->asked->pdata[i];
        ds_widget_set_class(row, "urged", ds_diagnostic_blocks(prompt) || prompt->kind == DS_NOTE);
    }
    gtk_window_set_focus_visible(GTK_WINDOW(dialog), TRUE);
    gtk_widget_error_bell(GTK_WIDGET(dialog));
}

static void on_accept(GtkWidget *widget, const char *action, GVariant *unused) {
    g_autoptr(DsImportDialog) dialog = g_object_ref(DS_IMPORT_DIALOG(widget));
    bool ends_correction =
        g_str_equal(action, "default.activate") && gtk_widget_get_focus_child(GTK_WIDGET(dialog->sheet));
    gtk_widget_grab_focus(dialog->accept);
    /* A quick Enter must not pass over what has not been shown, and only the button itself overrules a warning. */
    bool has_news = dialog->hides_prompts;
    bool overrules = dialog->warns && g_str_equal(action, "import.accept");
    g_autofree char *odd_before = ds_import_odd_rows(dialog->import);
    if (dialog->reading || dialog->is_stale)
        reread_now(dialog);
    if (dialog->is_stale)
        return;
    g_autofree char *odd = ds_import_odd_rows(dialog->import);
    has_news |= odd && (ends_correction || g_strcmp0(odd, odd_before) != 0);
    if (has_news || (dialog->warns && !overrules) || ds_import_figures_are_refused(dialog->figures) ||
        !ds_import_is_ready(dialog->import)) {
        hold_back(dialog);
        return;
    }
    DsImport *import = g_steal_pointer(&dialog->import);
    DsAfterOpen after_open = (DsAfterOpen)gtk_drop_down_get_selected(dialog->after_open);
    gtk_window_destroy(GTK_WINDOW(dialog));
    dialog->accepted(dialog->window, import, after_open);
}

void ds_import_dialog_add_files(DsImportDialog *dialog, const char *const *paths) {
    read_as_task(dialog, paths, NULL);
}

void ds_import_dialog_add_pasted(DsImportDialog *dialog, const char *text) {
    read_as_task(dialog, NULL, text);
}

/* The dialog may have closed before the files were chosen or the clipboard was read. */
static void receive_files(DsWindow *window, const char *const *paths) {
    if (window->import_dialog)
        ds_import_dialog_add_files(DS_IMPORT_DIALOG(window->import_dialog), paths);
}

static void receive_text(DsWindow *window, const char *text) {
    if (window->import_dialog)
        ds_import_dialog_add_pasted(DS_IMPORT_DIALOG(window->import_dialog), text);
}

static void on_add(GtkWidget *widget, const char *action, GVariant *unused) {
    DsImportDialog *dialog = DS_IMPORT_DIALOG(widget);
    g_autofree char *folder = ds_reading_folder(dialog->window->reading);
    ds_ask_for_files(dialog->window, GTK_WINDOW(dialog), _("Add a table…"), folder, receive_files);
}

static void on_paste(GtkWidget *widget, const char *action, GVariant *unused) {
    ds_read_clipboard(DS_IMPORT_DIALOG(widget)->window, receive_text);
}

static void on_remedy(GtkWidget *widget, const char *action, GVariant *target) {
    DsImportDialog *dialog = DS_IMPORT_DIALOG(widget);
    guint prompt = 0;
    guint button = 0;
    g_variant_get(target, "(uu)", &prompt, &button);
    if (ds_import_press(dialog->import, dialog->asked->pdata[prompt], (int)button))
        reread_now(dialog);
    else
        on_add(widget, NULL, NULL);
}

void ds_import_dialog_present(DsWindow *window, DsImport *import, DsAfterOpen after_open, DsImportAccepted accepted) {
    DsImportDialog *dialog = g_object_new(ds_import_dialog_get_type(), "transient-for", window, NULL);
    int width = gtk_widget_get_width(GTK_WIDGET(window));
    if (width > 0)
        g_object_set(dialog, "default-width", CLAMP(width - 2 * MARGIN, NARROWEST, WIDEST), NULL);
    dialog->window = window;
    dialog->import = import;
    dialog->accepted = accepted;
    window->import_dialog = GTK_WINDOW(dialog);
    g_object_set(dialog->map, "session", window->session, NULL);
    gtk_drop_down_set_selected(dialog->after_open, after_open);
    ds_accept_drops(GTK_WIDGET(dialog), window, receive_files);
    g_ptr_array_find(import->tables, ds_import_customers(import), &dialog->shown);
    gtk_window_present(GTK_WINDOW(dialog));
    turn_to_prompt(dialog, false);
}

static void on_discard_answer(DsImportDialog *dialog, const char *response) {
    g_clear_pointer(&dialog->question, ds_question_destroy);
    if (g_str_equal(response, "discard"))
        gtk_window_destroy(GTK_WINDOW(dialog));
}

/* Roles and figures are soon given again, but corrections are in no file. */
static gboolean close_request(GtkWindow *window) {
    DsImportDialog *dialog = DS_IMPORT_DIALOG(window);
    if (dialog->reading)
        reread_now(dialog);
    if (!dialog->is_changed || !ds_import_is_amended(dialog->import))
        return GTK_WINDOW_CLASS(ds_import_dialog_parent_class)->close_request(window);
    AdwMessageDialog *question =
        ADW_MESSAGE_DIALOG(adw_message_dialog_new(window, _("Discard your corrections?"), NULL));
    adw_message_dialog_add_responses(question, "close", _("Go back"), "discard", _("Discard"), NULL);
    adw_message_dialog_set_default_response(question, "close");
    g_signal_connect_object(question, "response", G_CALLBACK(on_discard_answer), dialog, G_CONNECT_SWAPPED);
    g_clear_pointer(&dialog->question, ds_question_destroy);
    dialog->question = GTK_WINDOW(question);
    gtk_window_present(dialog->question);
    return TRUE;
}

/* A window is unrealised when it is destroyed. A field commits as it is left, so the import goes after the focus. */
static void unrealize(GtkWidget *widget) {
    DsImportDialog *dialog = DS_IMPORT_DIALOG(widget);
    if (dialog->window->import_dialog == GTK_WINDOW(dialog))
        dialog->window->import_dialog = NULL;
    g_clear_pointer(&dialog->question, ds_question_destroy);
    gtk_window_set_focus(GTK_WINDOW(dialog), NULL);
    g_clear_handle_id(&dialog->reading, g_source_remove);
    g_clear_pointer(&dialog->import, ds_import_free);
    g_clear_pointer(&dialog->asked, g_ptr_array_unref);
    GTK_WIDGET_CLASS(ds_import_dialog_parent_class)->unrealize(widget);
}

static void ds_import_dialog_class_init(DsImportDialogClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    widget_class->unrealize = unrealize;
    GTK_WINDOW_CLASS(class)->close_request = close_request;
    g_type_ensure(ds_sheet_view_get_type());
    g_type_ensure(ds_import_map_get_type());
    g_type_ensure(ds_import_figures_get_type());
    gtk_widget_class_install_action(widget_class, "import.reread", NULL, on_reread);
    gtk_widget_class_install_action(widget_class, "import.reread-soon", NULL, on_reread);
    gtk_widget_class_install_action(widget_class, "import.show", "u", on_show);
    gtk_widget_class_install_action(widget_class, "import.remedy", "(uu)", on_remedy);
    gtk_widget_class_install_action(widget_class, "import.add", NULL, on_add);
    gtk_widget_class_install_action(widget_class, "import.paste", NULL, on_paste);
    gtk_widget_class_install_action(widget_class, "import.accept", NULL, on_accept);
    /* Enter would otherwise click the button a quarter of a second late, with whatever has been typed since. */
    gtk_widget_class_install_action(widget_class, "default.activate", NULL, on_accept);
    gtk_widget_class_set_template_from_resource(widget_class, DS_TEMPLATE("import-dialog"));
    gtk_widget_class_bind_template_child(widget_class, DsImportDialog, toasts);
    gtk_widget_class_bind_template_child(widget_class, DsImportDialog, heading);
    gtk_widget_class_bind_template_child(widget_class, DsImportDialog, accept);
    gtk_widget_class_bind_template_child(widget_class, DsImportDialog, remarks_expander);
    gtk_widget_class_bind_template_child(widget_class, DsImportDialog, tabs);
    gtk_widget_class_bind_template_child(widget_class, DsImportDialog, prompts);
    gtk_widget_class_bind_template_child(widget_class, DsImportDialog, summary);
    gtk_widget_class_bind_template_child(widget_class, DsImportDialog, remarks);
    gtk_widget_class_bind_template_child(widget_class, DsImportDialog, after_open);
    gtk_widget_class_bind_template_child(widget_class, DsImportDialog, sheet);
    gtk_widget_class_bind_template_child(widget_class, DsImportDialog, map);
    gtk_widget_class_bind_template_child(widget_class, DsImportDialog, figures);
}

static void ds_import_dialog_init(DsImportDialog *dialog) {
    gtk_widget_init_template(GTK_WIDGET(dialog));
    ds_allow_waiting(GTK_WINDOW(dialog), dialog->toasts);
}
