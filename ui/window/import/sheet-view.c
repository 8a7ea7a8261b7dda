#include "widgets/setting-control.h"
#include "window/import/parts.h"

enum {
    FIRST_ROWS = 20,
    FEWEST_FIRST_ROWS = 3,
    ROWS_IN_SIGHT = 8 /* over several prompts */,
    MOST_NOTED_ROWS = 30,
    MOST_CELLS = 900, /* fewer rows are shown of a wide table */
    MOST_COLUMNS = 150,
    MOST_COLUMNS_WITHOUT_ROLES = 20,
    MOST_HEADER_ROWS = 12
};

struct _DsSheetView {
    GtkBox parent;
    GtkDropDown *use, *headings, *decimal_mark;
    GtkBox *header, *body;
    GtkScrolledWindow *scroller;
    GtkWidget *sideways;
    DsImport *import;
    DsTable *table;
    int shown_use, shown_header, shown_width; /* that the columns were built for */
    GPtrArray *widths;                        /* GtkSizeGroups */
    GArray *rows;                             /* those on show, in order */
    bool is_updating;
    bool is_laid_out; /* since the focus was put on a row */
};

G_DEFINE_FINAL_TYPE(DsSheetView, ds_sheet_view, GTK_TYPE_BOX)

static const char *const use_labels[] = {[DS_USE_PLACES] = N_("Customers and depots"),
                                         [DS_USE_CUSTOMERS] = N_("Customers"),
                                         [DS_USE_DEPOTS] = N_("Depots"),
                                         [DS_USE_VEHICLE] = N_("The vehicle"),
                                         [DS_USE_DISTANCES] = N_("Distances"),
                                         [DS_USE_NOTHING] = N_("Nothing to use")};
static const char decimal_marks[] = {'\0', ',', '.'};

const char *ds_table_use_label(const DsTable *table) {
    return table->is_joined && table->use == DS_USE_NOTHING ? _("Joined to the places") : _(use_labels[table->use]);
}

static void on_use(DsSheetView *view) {
    int use = (int)gtk_drop_down_get_selected(view->use);
    if (view->is_updating)
        return;
    ds_import_set_use(view->import, view->table, (DsUse)use);
    ds_import_changed(view);
}

static void on_headings(DsSheetView *view) {
    if (view->is_updating)
        return;
    ds_table_set_header(view->table, (int)gtk_drop_down_get_selected(view->headings) - 1, &view->import->options);
    ds_import_changed(view);
}

static void on_decimal_mark(DsSheetView *view) {
    if (view->is_updating)
        return;
    view->import->options.decimal_mark = decimal_marks[gtk_drop_down_get_selected(view->decimal_mark)];
    ds_import_changed(view);
}

static void offer_headings(DsSheetView *view) {
    const DsTable *table = view->table;
    g_autoptr(GtkStringList) labels = gtk_string_list_new((const char *[]){_("No headings"), NULL});
    for (int row = 0; row < MIN(ds_sheet_height(table->sheet), MAX(MOST_HEADER_ROWS, table->header.row + 1)); row++)
        gtk_string_list_take(labels, g_strdup_printf(_("Headings in row %d"), ds_sheet_row(table->sheet, row)->line));
    gtk_drop_down_set_model(view->headings, G_LIST_MODEL(labels));
}

static void add_to_header(DsSheetView *view, GtkWidget *widget) {
    GtkSizeGroup *width = gtk_size_group_new(GTK_SIZE_GROUP_HORIZONTAL);
    g_ptr_array_add(view->widths, width);
    gtk_size_group_add_widget(width, widget);
    gtk_box_append(view->header, widget);
}

static void build_columns(DsSheetView *view) {
    DsTable *table = view->table;
    ds_container_empty(view->header);
    ds_container_empty(view->body);
    g_array_set_size(view->rows, 0);
    g_clear_pointer(&view->widths, g_ptr_array_unref);
    view->widths = g_ptr_array_new_with_free_func(g_object_unref);
    add_to_header(view, adw_bin_new());
    int width = MIN(table->sheet->width, ds_table_has_roles(table) ? MOST_COLUMNS : MOST_COLUMNS_WITHOUT_ROLES);
    for (int column = 0; column < width; column++)
        add_to_header(view, ds_role_chooser_new(table, column));
    gtk_widget_set_visible(GTK_WIDGET(view->headings), ds_table_has_roles(table) && table->use != DS_USE_DISTANCES);
    gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(view->scroller), 0);
    gtk_adjustment_set_value(gtk_scrolled_window_get_hadjustment(view->scroller), 0);
}

static bool is_amended(const DsTable *table, int row) {
    return ds_table_status(table, row) == DS_STATUS_LEFT_OUT || ds_table_is_corrected(table, row, -1);
}

/* The first rows, then those with a fault, a caution, or the user's cross or correction, as far as there is room. */
static GArray *rows_to_show(const DsSheetView *view) {
    const DsTable *table = view->table;
    int first = table->header.first_row;
    int height = ds_sheet_height(table->sheet);
    g_autofree bool *wanted = g_new0(bool, height + 1);
    int room = CLAMP(MOST_CELLS / (int)view->widths->len, FEWEST_FIRST_ROWS, MOST_NOTED_ROWS);
    int plain = MIN(FIRST_ROWS, room);
    int noted = 0;
    int last_noted = first;
    for (int rank = 0; rank < 3; rank++)
        for (int row = first; row < height && room > 0; row++) {
            const DsRowMark *mark = ds_table_mark(table, row);
            if (mark ? rank != !ds_mark_is_fault(mark) : rank < 2 || !is_amended(table, row))
                continue;
            wanted[row] = true;
            room--;
            noted++;
            last_noted = MAX(last_noted, row);
        }
    /* Fewer, if they would push a mark out of sight. A mark takes the room of a row. */
    if (last_noted - first + noted > ROWS_IN_SIGHT)
        plain = FEWEST_FIRST_ROWS;
    GArray *rows = g_array_new(FALSE, FALSE, sizeof(int));
    for (int row = first; row < height; row++)
        if (wanted[row] || row < first + plain)
            g_array_append_val(rows, row);
    return rows;
}

static int compare_rows(gconstpointer a, gconstpointer b) {
    return *(const int *)a - *(const int *)b;
}

/* Rows stay while they are being mended, unless a mark is lacking. */
static bool needs_other_rows(const DsSheetView *view, const GArray *rows) {
    if (!gtk_widget_get_focus_child(GTK_WIDGET(view->body)))
        return rows->len != view->rows->len ||
               (rows->len > 0 && memcmp(rows->data, view->rows->data, sizeof(int) * rows->len) != 0);
    for (guint i = 0; i < rows->len; i++) {
        const int *row = &g_array_index(rows, int, i);
        if (ds_table_mark(view->table, *row) && !g_array_binary_search(view->rows, row, compare_rows, NULL))
            return true;
    }
    return false;
}

static void add_gap(DsSheetView *view, int count) {
    if (count <= 0)
        return;
    g_autofree char *text = g_strdup_printf(dngettext(GETTEXT_PACKAGE, "%d more row", "%d more rows", count), count);
    gtk_box_append(view->body, g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0F, "css-classes",
                                            (const char *[]){"sheet-gap", "dim-label", "caption", NULL}, NULL));
}

static void build_rows(DsSheetView *view) {
    int next = view->table->header.first_row;
    ds_container_empty(view->body);
    for (guint i = 0; i < view->rows->len; i++) {
        int row = g_array_index(view->rows, int, i);
        add_gap(view, row - next);
        gtk_box_append(view->body, ds_sheet_line_new(view->table, row, view->widths));
        next = row + 1;
    }
    add_gap(view, ds_sheet_height(view->table->sheet) - next);
}

static void update_children(GtkBox *box) {
    for (GtkWidget *child = gtk_widget_get_first_child(GTK_WIDGET(box)); child;
         child = gtk_widget_get_next_sibling(child))
        if (DS_IS_ROLE_CHOOSER(child))
            ds_role_chooser_update(DS_ROLE_CHOOSER(child));
        else if (DS_IS_SHEET_LINE(child))
            ds_sheet_line_update(DS_SHEET_LINE(child));
}

static void keep_notes_in_sight(DsSheetView *view) {
    int offset = (int)gtk_adjustment_get_value(gtk_scrolled_window_get_hadjustment(view->scroller));
    for (GtkWidget *child = gtk_widget_get_first_child(GTK_WIDGET(view->body)); child;
         child = gtk_widget_get_next_sibling(child))
        if (DS_IS_SHEET_LINE(child))
            ds_sheet_line_keep_note_at(DS_SHEET_LINE(child), offset);
}

/* The viewport follows the focus only to where a row was, and rows that have just been built are nowhere yet. */
static gboolean reveal_focus(GtkWidget *widget, GdkFrameClock *clock, gpointer unused) {
    DsSheetView *view = DS_SHEET_VIEW(widget);
    if (!view->is_laid_out) {
        view->is_laid_out = true;
        return G_SOURCE_CONTINUE;
    }
    GtkWidget *line = gtk_widget_get_focus_child(GTK_WIDGET(view->body));
    graphene_rect_t box;
    if (line && gtk_widget_compute_bounds(line, GTK_WIDGET(view->body), &box))
        gtk_adjustment_clamp_page(gtk_scrolled_window_get_vadjustment(view->scroller), box.origin.y,
                                  box.origin.y + box.size.height);
    return G_SOURCE_REMOVE;
}

static void reveal_focus_soon(DsSheetView *view) {
    view->is_laid_out = false;
    gtk_widget_add_tick_callback(GTK_WIDGET(view), reveal_focus, NULL, NULL);
}

void ds_sheet_view_show(DsSheetView *view, DsImport *import, DsTable *table) {
    bool is_other_table = table != view->table || (int)table->use != view->shown_use;
    bool has_other_columns =
        is_other_table || table->header.row != view->shown_header || table->sheet->width != view->shown_width;
    view->import = import;
    view->table = table;
    view->shown_use = table->use;
    view->shown_header = table->header.row;
    view->shown_width = table->sheet->width;
    view->is_updating = true;
    if (is_other_table)
        offer_headings(view);
    gtk_drop_down_set_selected(view->use, view->shown_use);
    gtk_drop_down_set_selected(view->headings, view->shown_header + 1);
    gtk_drop_down_set_selected(view->decimal_mark,
                               import->options.decimal_mark == '.' ? 2 : import->options.decimal_mark == ',');
    gtk_widget_set_visible(GTK_WIDGET(view->decimal_mark),
                           table->use != DS_USE_NOTHING &&
                               (table->original->separator || import->options.decimal_mark));
    view->is_updating = false;
    if (has_other_columns)
        build_columns(view);
    g_autoptr(GArray) rows = rows_to_show(view);
    if (has_other_columns || needs_other_rows(view, rows)) {
        g_array_unref(view->rows);
        view->rows = g_steal_pointer(&rows);
        build_rows(view);
    }
    update_children(view->header);
    update_children(view->body);
    keep_notes_in_sight(view);
    if (gtk_widget_get_focus_child(GTK_WIDGET(view->body)))
        reveal_focus_soon(view);
}

void ds_sheet_view_focus(DsSheetView *view) {
    reveal_focus_soon(view);
    for (GtkWidget *line = gtk_widget_get_first_child(GTK_WIDGET(view->body)); line;
         line = gtk_widget_get_next_sibling(line))
        if (DS_IS_SHEET_LINE(line) && ds_sheet_line_focus_fault(DS_SHEET_LINE(line)))
            return;
    GtkWidget *chooser = gtk_widget_get_first_child(GTK_WIDGET(view->header));
    while ((chooser = gtk_widget_get_next_sibling(chooser)))
        if (!gtk_widget_has_css_class(chooser, "has-role") && gtk_widget_child_focus(chooser, GTK_DIR_TAB_FORWARD))
            return;
    gtk_widget_grab_focus(GTK_WIDGET(view->use));
}

/* A bar that fades would let columns at the right go unnoticed. This is called during layout, so nothing may move. */
static void on_width(DsSheetView *view, GtkAdjustment *range) {
    gtk_widget_set_opacity(view->sideways, gtk_adjustment_get_upper(range) > gtk_adjustment_get_page_size(range));
}

static void finalize(GObject *object) {
    DsSheetView *view = DS_SHEET_VIEW(object);
    g_clear_pointer(&view->widths, g_ptr_array_unref);
    g_array_unref(view->rows);
    G_OBJECT_CLASS(ds_sheet_view_parent_class)->finalize(object);
}

static void ds_sheet_view_class_init(DsSheetViewClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    gtk_widget_class_set_template_from_resource(widget_class, DS_TEMPLATE("sheet-view"));
    gtk_widget_class_bind_template_child(widget_class, DsSheetView, use);
    gtk_widget_class_bind_template_child(widget_class, DsSheetView, headings);
    gtk_widget_class_bind_template_child(widget_class, DsSheetView, decimal_mark);
    gtk_widget_class_bind_template_child(widget_class, DsSheetView, header);
    gtk_widget_class_bind_template_child(widget_class, DsSheetView, body);
    gtk_widget_class_bind_template_child(widget_class, DsSheetView, scroller);
    gtk_widget_class_bind_template_child(widget_class, DsSheetView, sideways);
    gtk_widget_class_bind_template_callback(widget_class, on_use);
    gtk_widget_class_bind_template_callback(widget_class, on_headings);
    gtk_widget_class_bind_template_callback(widget_class, on_decimal_mark);
}

static void ds_sheet_view_init(DsSheetView *view) {
    view->is_updating = true;
    view->rows = g_array_new(FALSE, FALSE, sizeof(int));
    gtk_widget_init_template(GTK_WIDGET(view));
    g_signal_connect_object(gtk_scrolled_window_get_hadjustment(view->scroller), "changed", G_CALLBACK(on_width), view,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(gtk_scrolled_window_get_hadjustment(view->scroller), "value-changed",
                            G_CALLBACK(keep_notes_in_sight), view, G_CONNECT_SWAPPED);
    g_autoptr(GtkStringList) uses = gtk_string_list_new(NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(use_labels); i++)
        gtk_string_list_append(uses, _(use_labels[i]));
    gtk_drop_down_set_model(view->use, G_LIST_MODEL(uses));
}
