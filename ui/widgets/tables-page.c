/* The depots, routes or customers as a table that shares the map's selection. */
#include "widgets/tables-page.h"

#include "session/listing-copy.h"
#include "session/listing-filter.h"
#include "session/selection.h"
#include "session/viewing.h"
#include "widgets/cell-editor.h"
#include "widgets/table-cursor.h"

struct _DsTablesPage {
    DsPanel parent;
    GtkDropDown *kinds;
    GtkEditable *search;
    DsTableView *view;
    DsCellEditor *editor;
    GtkLabel *status;
    GtkMenuButton *sort;
    DsPick followed; /* the selection that was last scrolled to */
    bool holds_rows; /* in their order, since a cell was opened */
};

G_DEFINE_FINAL_TYPE(DsTablesPage, ds_tables_page, DS_TYPE_PANEL)

static DsTableRows *rows_of(DsTablesPage *page) {
    return ds_table_view_rows(page->view);
}

static DsListing *listing_new(DsTablesPage *page, DsListKind kind) {
    DsSession *session = ds_panel_session(page);
    return ds_listing_new(kind, ds_session_instance(session), ds_session_shown(session), ds_session_report(session),
                          ds_table_rows_listing(rows_of(page)));
}

static void show_status(DsTablesPage *page) {
    const DsListing *listing = ds_table_rows_listing(rows_of(page));
    g_autofree char *hint = ds_cell_editor_hint(page->editor);
    if (!listing || hint) {
        gtk_label_set_text(page->status, hint ? hint : "");
        return;
    }
    int selected = 0;
    for (int row = 0; row < listing->n_rows; row++)
        selected += ds_listing_is_selected(listing, ds_panel_session(page), listing->items[row]);
    g_autoptr(GString) text = g_string_new(NULL);
    if (listing->n_rows < listing->n_unfiltered)
        g_string_printf(text, _("%d of %d rows"), listing->n_rows, listing->n_unfiltered);
    else
        g_string_printf(text, dngettext(GETTEXT_PACKAGE, "%d row", "%d rows", listing->n_rows), listing->n_rows);
    if (selected > 1)
        g_string_append_printf(text, _(", %d selected"), selected);
    if (selected > 0 && listing->kind != DS_LIST_ROUTES)
        g_string_append(text, _(". Enter edits."));
    ds_label_show(page->status, text->str);
}

/* Rows that an edit moved or hid would put the next value typed in the wrong place. So they stay as they are until the
 * user sorts or filters, or a run moves on. */
static bool holds_rows(DsTablesPage *page, const DsListing *old, const DsListing *listing) {
    const DsSnapshot *snapshot = ds_session_snapshot(ds_panel_session(page));
    bool has_run = snapshot && snapshot->status.now.step > 0 && !gtk_widget_get_visible(GTK_WIDGET(page->editor));
    return page->holds_rows && !has_run && old && old->kind == listing->kind &&
           old->instance->n_depots == listing->instance->n_depots &&
           old->instance->n_nodes == listing->instance->n_nodes;
}

static void relist(DsTablesPage *page) {
    if (!gtk_widget_get_mapped(GTK_WIDGET(page)))
        return;
    const DsListing *old = ds_table_rows_listing(rows_of(page));
    DsListing *listing = listing_new(page, (DsListKind)gtk_drop_down_get_selected(page->kinds));
    page->holds_rows = holds_rows(page, old, listing);
    if (page->holds_rows) {
        listing->n_rows = old->n_rows;
        memcpy(listing->items, old->items, sizeof *old->items * old->n_rows);
    } else {
        ds_listing_filter(listing, gtk_editable_get_text(page->search));
    }
    ds_table_view_show(page->view, ds_panel_session(page), listing, !page->holds_rows);
    show_status(page);
}

static void on_editor_toggled(DsTablesPage *page) {
    page->holds_rows |= gtk_widget_get_visible(GTK_WIDGET(page->editor));
    show_status(page);
}

/* Other rows, or another order, are looked at from the top. */
static void relist_anew(DsTablesPage *page) {
    ds_cell_editor_finish(page->editor);
    page->holds_rows = false;
    relist(page);
    if (g_list_model_get_n_items(G_LIST_MODEL(rows_of(page))) > 0)
        ds_table_view_scroll_to(page->view, 0);
}

static void on_filter(DsTablesPage *page) {
    relist_anew(page);
    ds_table_rows_unselect_unlisted(rows_of(page));
}

static DsListKind kind_of_pick(const DsSession *session) {
    DsPick pick = ds_session_selected(session);
    if (ds_pick_is_route(pick))
        return DS_LIST_ROUTES;
    return ds_is_depot(ds_session_instance(session), pick.node) ? DS_LIST_DEPOTS : DS_LIST_CUSTOMERS;
}

static void update(DsPanel *panel, unsigned changes) {
    DsTablesPage *page = DS_TABLES_PAGE(panel);
    DsSession *session = ds_panel_session(page);
    if (changes & DS_CHANGED_INSTANCE)
        ds_cell_editor_cancel(page->editor);
    if (changes == DS_CHANGED_ALL) {
        page->holds_rows = false;
        gtk_editable_set_text(page->search, "");
    }
    if (!gtk_widget_get_mapped(GTK_WIDGET(page)))
        return;
    DsPick pick = ds_session_selected(session);
    bool follows =
        !ds_pick_equal(pick, page->followed) && pick.kind != DS_PICK_NONE && !ds_table_rows_is_selecting(rows_of(page));
    page->followed = pick;
    if (follows)
        gtk_drop_down_set_selected(page->kinds, kind_of_pick(session));
    if (changes & ~DS_CHANGED_PICKS)
        relist(page);
    ds_table_rows_reselect(rows_of(page));
    show_status(page);
    if (follows)
        ds_table_view_scroll_to(page->view, ds_table_rows_leader(rows_of(page)));
}

static void on_search_entered(DsTablesPage *page) {
    if (g_list_model_get_n_items(G_LIST_MODEL(rows_of(page))) == 0)
        return;
    gtk_selection_model_select_item(GTK_SELECTION_MODEL(rows_of(page)), 0, TRUE);
    ds_table_view_scroll_to(page->view, 0);
    ds_table_view_focus_row(page->view, 0);
}

void ds_tables_page_focus_filter(DsTablesPage *page) {
    gtk_widget_grab_focus(GTK_WIDGET(page->search));
}

void ds_tables_page_select_all(DsTablesPage *page) {
    if (gtk_widget_get_mapped(GTK_WIDGET(page))) {
        gtk_selection_model_select_all(GTK_SELECTION_MODEL(rows_of(page)));
        return;
    }
    const DsInstance *instance = ds_session_instance(ds_panel_session(page));
    g_autofree bool *nodes = g_new0(bool, instance->n_nodes + 1);
    memset(nodes + instance->n_depots, true, instance->n_customers);
    ds_session_select_nodes(ds_panel_session(page), nodes, -1);
}

static GdkContentProvider *provider_of(const DsListing *listing) {
    g_autofree char *text = ds_listing_as_text(listing);
    char *html = ds_listing_as_html(listing);
    g_autoptr(GBytes) bytes = g_bytes_new_take(html, strlen(html));
    GdkContentProvider *forms[] = {gdk_content_provider_new_typed(G_TYPE_STRING, text),
                                   gdk_content_provider_new_for_bytes("text/html", bytes)};
    return gdk_content_provider_new_union(forms, G_N_ELEMENTS(forms));
}

void ds_tables_page_copy(DsTablesPage *page) {
    DsSession *session = ds_panel_session(page);
    const DsListing *shown = ds_table_rows_listing(rows_of(page));
    bool has_pick = ds_session_selected(session).kind != DS_PICK_NONE;
    g_autoptr(DsListing) unseen =
        shown ? NULL : listing_new(page, has_pick ? kind_of_pick(session) : DS_LIST_CUSTOMERS);
    DsListing copied = shown ? *shown : *unseen;
    g_autofree int *selected = g_new(int, copied.n_rows + 1);
    int count = 0;
    for (int row = 0; row < copied.n_rows; row++)
        if (ds_listing_is_selected(&copied, session, copied.items[row]))
            selected[count++] = copied.items[row];
    if (count > 0) {
        copied.items = selected;
        copied.n_rows = count;
    }
    g_autoptr(GdkContentProvider) provider = provider_of(&copied);
    gdk_clipboard_set_content(gtk_widget_get_clipboard(GTK_WIDGET(page)), provider);
    ds_session_toast(
        session,
        g_strdup_printf(dngettext(GETTEXT_PACKAGE, "Copied %d row.", "Copied %d rows.", copied.n_rows), copied.n_rows));
}

/* The headings can only be clicked, so the keyboard sorts from a menu. */
static void fill_sort_menu(GtkMenuButton *button, gpointer page) {
    const DsListing *listing = ds_table_rows_listing(rows_of(page));
    GMenu *menu = G_MENU(gtk_menu_button_get_menu_model(button));
    g_menu_remove_all(menu);
    for (int column = 0; listing && column < listing->n_columns; column++) {
        g_autofree char *action = g_strdup_printf("tables.sort(%d)", column);
        g_menu_append(menu, ds_listing_heading(listing, listing->columns[column]), action);
    }
}

static void on_sort(GtkWidget *page, const char *action, GVariant *column) {
    ds_table_view_sort_by(DS_TABLES_PAGE(page)->view, g_variant_get_int32(column));
}

static gboolean on_edit_key(GtkWidget *widget, GVariant *arguments, gpointer unused) {
    DsTablesPage *page = DS_TABLES_PAGE(widget);
    ds_cell_editor_begin(page->editor, ds_table_rows_leader(rows_of(page)));
    return TRUE;
}

/* What is typed at a row is never a shortcut, or the O of "Closed" would force a depot open. */
bool ds_tables_page_take_key(DsTablesPage *page, guint key, GdkModifierType modifiers) {
    if (key == GDK_KEY_Delete)
        ds_table_rows_unselect_unlisted(rows_of(page));
    guint row = ds_table_rows_leader(rows_of(page));
    if (modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK) || row == GTK_INVALID_LIST_POSITION)
        return false;
    gunichar typed = gdk_keyval_to_unicode(key);
    bool is_at_cell = ds_table_view_column(page->view) > 0;
    bool empties = is_at_cell && (key == GDK_KEY_BackSpace || key == GDK_KEY_Delete);
    if (empties || (typed != ' ' && g_unichar_isgraph(typed))) {
        g_autofree char *text = g_ucs4_to_utf8(&typed, empties ? 0 : 1, NULL, NULL, NULL);
        ds_cell_editor_type_over(page->editor, row, text);
        return true;
    }
    if (!is_at_cell || ds_table_rows_listing(rows_of(page))->kind == DS_LIST_ROUTES)
        return false;
    if (key == GDK_KEY_Tab || key == GDK_KEY_ISO_Left_Tab)
        return ds_table_cursor_advance(page->view, (int)row, key == GDK_KEY_Tab ? 1 : -1) >= 0;
    if (modifiers & GDK_SHIFT_MASK || (key != GDK_KEY_Left && key != GDK_KEY_Right))
        return false;
    ds_table_cursor_step(page->view, key == GDK_KEY_Left ? -1 : 1);
    return true;
}

void ds_tables_page_finish_typing(DsTablesPage *page) {
    ds_cell_editor_finish(page->editor);
}

void ds_tables_page_focus_selection(DsTablesPage *page) {
    guint row = ds_table_rows_leader(rows_of(page));
    if (row != GTK_INVALID_LIST_POSITION)
        ds_table_cursor_go_to(page->view, (int)row);
}

/* Hundreds of cells are not kept for a page that hears of no changes. */
static void unmap(GtkWidget *widget) {
    DsTablesPage *page = DS_TABLES_PAGE(widget);
    GTK_WIDGET_CLASS(ds_tables_page_parent_class)->unmap(widget);
    ds_cell_editor_cancel(page->editor);
    ds_table_view_show(page->view, ds_panel_session(page), NULL, false);
    page->followed = (DsPick){0};
}

static void map(GtkWidget *widget) {
    GTK_WIDGET_CLASS(ds_tables_page_parent_class)->map(widget);
    update(DS_PANEL(widget), DS_CHANGED_FIGURES);
}

static void on_session(DsTablesPage *page) {
    ds_cell_editor_attach(page->editor, page->view, ds_panel_session(page));
}

static void ds_tables_page_class_init(DsTablesPageClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    DS_PANEL_CLASS(class)->changes = DS_CHANGED_FIGURES | DS_CHANGED_PICKS | DS_CHANGED_INSTANCE;
    DS_PANEL_CLASS(class)->update = update;
    widget_class->map = map;
    widget_class->unmap = unmap;
    g_type_ensure(ds_table_view_get_type());
    g_type_ensure(ds_cell_editor_get_type());
    gtk_widget_class_install_action(widget_class, "tables.sort", "i", on_sort);
    gtk_widget_class_add_binding(widget_class, GDK_KEY_F2, 0, on_edit_key, NULL);
    gtk_widget_class_set_template_from_resource(widget_class, DS_TEMPLATE("tables-page"));
    gtk_widget_class_bind_template_child(widget_class, DsTablesPage, kinds);
    gtk_widget_class_bind_template_child(widget_class, DsTablesPage, search);
    gtk_widget_class_bind_template_child(widget_class, DsTablesPage, view);
    gtk_widget_class_bind_template_child(widget_class, DsTablesPage, editor);
    gtk_widget_class_bind_template_child(widget_class, DsTablesPage, status);
    gtk_widget_class_bind_template_child(widget_class, DsTablesPage, sort);
    gtk_widget_class_bind_template_callback(widget_class, relist_anew);
    gtk_widget_class_bind_template_callback(widget_class, on_filter);
    gtk_widget_class_bind_template_callback(widget_class, on_editor_toggled);
    gtk_widget_class_bind_template_callback(widget_class, on_search_entered);
}

static void ds_tables_page_init(DsTablesPage *page) {
    g_autoptr(GMenu) sort_menu = g_menu_new();
    gtk_widget_init_template(GTK_WIDGET(page));
    gtk_menu_button_set_menu_model(page->sort, G_MENU_MODEL(sort_menu));
    gtk_menu_button_set_create_popup_func(page->sort, fill_sort_menu, page, NULL);
    g_signal_connect(page, "notify::session", G_CALLBACK(on_session), NULL);
}
