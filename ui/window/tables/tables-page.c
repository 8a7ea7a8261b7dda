#include "window/tables/tables-page.h"

#include "session/playback/running.h"
#include "session/view/viewing.h"
#include "window/feature.h"
#include "window/shell.h"
#include "window/tables/cells.h"
#include "window/tables/listing-text.h"
#include "window/tables/table-view.h"

struct _DsTablesPage {
    DsPanel parent;
    GtkDropDown *kinds;
    GtkEditable *search;
    DsTableView *view;
    DsTableEdges *edges;
    DsCellEditor *editor;
    GtkLabel *status;
    GtkMenuButton *sort;
    DsPick followed;             /* the selection that was last scrolled to */
    DsListing *held[DS_N_LISTS]; /* each table's rows, once a cell of it is edited; or NULL */
};

G_DEFINE_FINAL_TYPE(DsTablesPage, ds_tables_page, DS_TYPE_PANEL)

static DsTableRows *rows_of(DsTablesPage *page) {
    return ds_table_view_rows(page->view);
}

static DsListing *listing_new(DsTablesPage *page, DsListKind kind) {
    DsSession *session = ds_panel_session(page);
    return ds_listing_new(kind, ds_session_instance(session), ds_session_shown(session), ds_session_evaluation(session),
                          ds_table_rows_listing(rows_of(page)));
}

static void show_status(DsTablesPage *page) {
    const DsListing *listing = ds_table_rows_listing(rows_of(page));
    g_autofree char *hint = ds_cell_editor_hint(page->editor);
    bool is_refused = gtk_widget_has_css_class(GTK_WIDGET(page->editor), "error");
    ds_widget_set_class(page->status, "error", is_refused);
    ds_widget_set_class(page->status, "dim-label", !is_refused);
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
    if (listing->n_rows == 0 && listing->n_unfiltered > 0)
        g_string_append(text, _(". Try part of a name, or “demand > 10”, or “depot = North”."));
    if (selected > 1)
        g_string_append_printf(text, _(", %d selected"), selected);
    if (selected > 0 && listing->kind != DS_LIST_ROUTES)
        g_string_append(text, _(". Enter edits."));
    ds_label_show(page->status, text->str);
}

/* If an edit moved or hid rows, the next value typed would land in the wrong row. So rows keep their places until the
 * user sorts or filters, or a run changes what they are sorted or filtered by. A playing run never moves them while the
 * cursor is in the table. */
static bool holds_rows(DsTablesPage *page, const DsListing *old, const DsListing *listing) {
    const DsSession *session = ds_panel_session(page);
    if (!old || listing->kind == DS_LIST_ROUTES || old->instance->n_depots != listing->instance->n_depots ||
        old->instance->n_nodes != listing->instance->n_nodes)
        return false;
    bool has_cursor =
        ds_widget_has_keyboard(page->view) && ds_table_rows_leader(rows_of(page)) != GTK_INVALID_LIST_POSITION;
    bool has_run = ds_session_snapshot(session) && ds_session_snapshot(session)->status.now.step > 0;
    bool follows_plan = ds_cell_follows_plan(ds_table_view_sorted_by(page->view, old->kind)) ||
                        ds_listing_filter_follows_plan(old, gtk_editable_get_text(page->search));
    return gtk_widget_get_visible(GTK_WIDGET(page->editor)) || (has_cursor && ds_session_is_playing(session)) ||
           (page->held[old->kind] && !(has_run && follows_plan));
}

static void hold(DsTablesPage *page, DsListKind kind, const DsListing *listing) {
    g_autoptr(DsListing) old = page->held[kind];
    page->held[kind] = listing ? ds_listing_ref(listing) : NULL;
}

static void release_all(DsTablesPage *page) {
    for (DsListKind kind = 0; kind < DS_N_LISTS; kind++)
        hold(page, kind, NULL);
}

static void relist(DsTablesPage *page, bool anew) {
    if (!gtk_widget_get_mapped(GTK_WIDGET(page)))
        return;
    DsListKind kind = (DsListKind)gtk_drop_down_get_selected(page->kinds);
    const DsListing *shown = ds_table_rows_listing(rows_of(page));
    const DsListing *old = shown && shown->kind == kind ? shown : page->held[kind];
    guint cursor = ds_table_rows_leader(rows_of(page));
    DsListing *listing = listing_new(page, kind);
    bool holds = !anew && holds_rows(page, old, listing);
    if (holds) {
        listing->n_rows = old->n_rows;
        memcpy(listing->items, old->items, sizeof *old->items * old->n_rows);
    } else {
        ds_listing_filter(listing, gtk_editable_get_text(page->search));
    }
    hold(page, kind, holds ? listing : NULL);
    ds_table_view_show(page->view, ds_panel_session(page), listing, !holds);
    /* The arrows go on from the row that has the keyboard. */
    if (listing->kind != DS_LIST_ROUTES && ds_widget_has_keyboard(page->view) &&
        cursor != ds_table_rows_leader(rows_of(page)))
        ds_tables_page_focus_selection(page);
    show_status(page);
}

static void on_editing(DsTablesPage *page) {
    const DsListing *shown = ds_table_rows_listing(rows_of(page));
    hold(page, shown->kind, shown);
}

/* Other rows, or another order, are looked at from the top. */
static void relist_from_top(DsTablesPage *page, bool anew) {
    if (!ds_cell_editor_finish(page->editor))
        ds_cell_editor_cancel(page->editor);
    relist(page, anew);
    if (g_list_model_get_n_items(G_LIST_MODEL(rows_of(page))) > 0)
        ds_table_view_scroll_to(page->view, 0);
}

static void on_kind(DsTablesPage *page) {
    relist_from_top(page, false);
}

static void on_sorted(DsTablesPage *page) {
    relist_from_top(page, true);
}

static void on_filter(DsTablesPage *page) {
    release_all(page);
    relist_from_top(page, true);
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
    const DsListing *listing = ds_table_rows_listing(rows_of(page));
    if (listing && listing->instance != ds_session_instance(session))
        ds_cell_editor_cancel(page->editor);
    if (changes == DS_CHANGED_ALL) {
        release_all(page);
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
        relist(page, changes == DS_CHANGED_ALL);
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

static void ds_tables_page_focus_filter(DsTablesPage *page) {
    gtk_widget_grab_focus(GTK_WIDGET(page->search));
}

/* All the rows that are listed; out of sight, all customers. */
static void ds_tables_page_select_all(DsTablesPage *page) {
    if (gtk_widget_get_mapped(GTK_WIDGET(page))) {
        gtk_selection_model_select_all(GTK_SELECTION_MODEL(rows_of(page)));
        return;
    }
    const DsInstance *instance = ds_session_instance(ds_panel_session(page));
    g_autofree bool *nodes = g_new0(bool, instance->n_nodes + 1);
    memset(nodes + instance->n_depots, true, instance->n_customers);
    ds_session_select_nodes(ds_panel_session(page), nodes, -1);
}

/* The selected rows, or else all that are listed, go to the clipboard. Out of sight it copies the selected places. */
static void ds_tables_page_copy(DsTablesPage *page) {
    DsSession *session = ds_panel_session(page);
    const DsListing *shown = ds_table_rows_listing(rows_of(page));
    bool has_pick = ds_session_selected(session).kind != DS_PICK_NONE;
    g_autoptr(DsListing) unseen =
        shown ? NULL : listing_new(page, has_pick ? kind_of_pick(session) : DS_LIST_CUSTOMERS);
    ds_table_copy_rows(GTK_WIDGET(page), session, shown ? shown : unseen,
                       shown && shown->kind != DS_LIST_ROUTES && ds_table_view_column(page->view) > 0);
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

bool ds_tables_page_edit_selection(DsTablesPage *page) {
    const DsListing *listing = ds_table_rows_listing(rows_of(page));
    return listing && listing->kind != DS_LIST_ROUTES && ds_tables_page_focus_selection(page) &&
           on_edit_key(GTK_WIDGET(page), NULL, NULL);
}

bool ds_tables_page_take_key(DsTablesPage *page, guint key, GdkModifierType modifiers) {
    return ds_table_take_key(page->view, page->editor, ds_panel_session(page), key, modifiers);
}

bool ds_tables_page_is_typing(DsTablesPage *page) {
    return ds_cell_editor_is_typed(page->editor);
}

bool ds_tables_page_finish_typing(DsTablesPage *page) {
    return ds_cell_editor_finish(page->editor);
}

void ds_tables_page_resume_typing(DsTablesPage *page) {
    guint row = ds_table_rows_leader(rows_of(page));
    if (ds_widget_has_keyboard(page->view) && row != GTK_INVALID_LIST_POSITION)
        ds_cell_editor_resume(page->editor, row);
}

bool ds_tables_page_focus_selection(DsTablesPage *page) {
    guint row = ds_table_rows_leader(rows_of(page));
    if (row != GTK_INVALID_LIST_POSITION)
        ds_table_cursor_go_to(page->view, (int)row);
    return row != GTK_INVALID_LIST_POSITION;
}

void ds_tables_page_go_to_change(DsTablesPage *page, const DsInstance *before) {
    DsSession *session = ds_panel_session(page);
    if (!gtk_widget_get_mapped(GTK_WIDGET(page)) ||
        (ds_widget_has_keyboard(page->view) && ds_table_cursor_go_to_change(page->view, before)))
        return;
    char *news = ds_tell_changed_cells(ds_table_rows_listing(rows_of(page)), before, ds_session_instance(session));
    if (news)
        ds_session_toast(session, news);
}

/* A hidden page gets no updates, so it frees its cells. */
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

static void finalize(GObject *object) {
    release_all(DS_TABLES_PAGE(object));
    G_OBJECT_CLASS(ds_tables_page_parent_class)->finalize(object);
}

static void ds_tables_page_class_init(DsTablesPageClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    DS_PANEL_CLASS(class)->changes = DS_CHANGED_FIGURES | DS_CHANGED_PICKS | DS_CHANGED_INSTANCE;
    DS_PANEL_CLASS(class)->update = update;
    widget_class->map = map;
    widget_class->unmap = unmap;
    g_type_ensure(ds_table_view_get_type());
    g_type_ensure(ds_table_edges_get_type());
    g_type_ensure(ds_cell_editor_get_type());
    gtk_widget_class_install_action(widget_class, "tables.sort", "i", on_sort);
    gtk_widget_class_add_binding(widget_class, GDK_KEY_F2, 0, on_edit_key, NULL);
    gtk_widget_class_set_template_from_resource(widget_class, DS_TEMPLATE("tables-page"));
    gtk_widget_class_bind_template_child(widget_class, DsTablesPage, kinds);
    gtk_widget_class_bind_template_child(widget_class, DsTablesPage, search);
    gtk_widget_class_bind_template_child(widget_class, DsTablesPage, view);
    gtk_widget_class_bind_template_child(widget_class, DsTablesPage, edges);
    gtk_widget_class_bind_template_child(widget_class, DsTablesPage, editor);
    gtk_widget_class_bind_template_child(widget_class, DsTablesPage, status);
    gtk_widget_class_bind_template_child(widget_class, DsTablesPage, sort);
    gtk_widget_class_bind_template_callback(widget_class, on_kind);
    gtk_widget_class_bind_template_callback(widget_class, on_sorted);
    gtk_widget_class_bind_template_callback(widget_class, on_filter);
    gtk_widget_class_bind_template_callback(widget_class, on_editing);
    gtk_widget_class_bind_template_callback(widget_class, show_status);
    gtk_widget_class_bind_template_callback(widget_class, on_search_entered);
}

static void ds_tables_page_init(DsTablesPage *page) {
    g_autoptr(GMenu) sort_menu = g_menu_new();
    gtk_widget_init_template(GTK_WIDGET(page));
    ds_table_select_by_dragging(page->view);
    ds_table_edges_attach(page->edges, page->view);
    gtk_menu_button_set_menu_model(page->sort, G_MENU_MODEL(sort_menu));
    gtk_menu_button_set_create_popup_func(page->sort, fill_sort_menu, page, NULL);
    g_signal_connect(page, "notify::session", G_CALLBACK(on_session), NULL);
}

/* The window's actions and menu entries. */

static void copy(DsWindow *window, const char *unused) {
    ds_tables_page_copy(DS_TABLES_PAGE(window->tables));
}

static void select_all(DsWindow *window, const char *unused) {
    ds_tables_page_select_all(DS_TABLES_PAGE(window->tables));
}

static void show_tables(DsWindow *window) {
    if (!window->tables_are_wide)
        ds_window_activate(window, "page::tables");
}

static void filter(DsWindow *window, const char *unused) {
    show_tables(window);
    ds_tables_page_focus_filter(DS_TABLES_PAGE(window->tables));
}

static void widen(DsWindow *window, const char *unused) {
    bool had_focus = ds_widget_has_keyboard(window->tables);
    ds_layout_widen_tables(window, !window->tables_are_wide);
    if (had_focus) {
        show_tables(window);
        ds_tables_page_focus_selection(DS_TABLES_PAGE(window->tables));
    }
}

static GVariant *wide_state(DsWindow *window) {
    return g_variant_new_boolean(window->tables_are_wide);
}

static const DsHandler handlers[] = {
    {"copy", copy},
    {"select-all", select_all},
    {"filter", filter},
    {"wide-tables", widen, DS_NEEDS_NOTHING, 0, wide_state},
    {0},
};

static const DsMenuEntry entries[] = {
    {DS_GROUP_EDIT, "select-all", N_("Select all"), "<Control>a"},
    {DS_GROUP_EDIT, "copy", N_("Copy as a table"), "<Control>c"},
    {DS_GROUP_PANEL, "filter", N_("Filter the table"), "<Control>f"},
    {DS_GROUP_PANEL, "wide-tables", N_("Wide tables"), "F7"},
    {0},
};

const DsFeature ds_tables_feature = {handlers, entries};
