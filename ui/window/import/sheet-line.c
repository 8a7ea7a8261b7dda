#include "window/import/parts.h"

enum { WIDEST_CELL = 22 /* letters */, LONGEST_SHOWN = 200 /* bytes */ };

struct _DsSheetLine {
    GtkBox parent;
    GtkBox *cells;
    GtkWidget *gutter, *note_bar, *customers, *depots, *swap;
    GtkLabel *number, *status, *who, *mark;
    GtkImage *icon;
    GtkCheckButton *leave_out;
    DsTable *table;
    int row;
    bool is_updating;
    GPtrArray *widths;
};

G_DEFINE_FINAL_TYPE(DsSheetLine, ds_sheet_line, GTK_TYPE_BOX)

static const char *text_at(const DsSheetLine *line, int column) {
    return ds_sheet_cell(line->table->sheet, line->row, column);
}

static void on_corrected(DsSheetLine *line, GtkWidget *entry) {
    int column = -1;
    for (GtkWidget *cell = line->gutter; cell != entry; cell = gtk_widget_get_next_sibling(cell))
        column++;
    if (line->is_updating)
        return;
    ds_table_correct(line->table, line->row, column, gtk_editable_get_text(GTK_EDITABLE(entry)));
    gtk_widget_activate_action(entry, "import.reread-soon", NULL);
}

static void on_leave_out(DsSheetLine *line) {
    bool left_out = gtk_check_button_get_active(line->leave_out);
    if (left_out == (ds_table_status(line->table, line->row) == DS_STATUS_LEFT_OUT))
        return;
    ds_table_leave_out(line->table, line->row, left_out);
    ds_import_changed(line);
}

static void on_type(DsSheetLine *line, GtkWidget *button) {
    ds_table_name_type(line->table, ds_table_cell(line->table, line->row, DS_ROLE_TYPE),
                       button == line->depots ? DS_ROW_DEPOT : DS_ROW_CUSTOMER);
    ds_import_changed(line);
}

static void on_swap(DsSheetLine *line) {
    ds_table_swap_position(line->table, line->row);
    ds_import_changed(line);
}

static int natural_width(GtkWidget *widget) {
    int width = 0;
    gtk_widget_measure(widget, GTK_ORIENTATION_HORIZONTAL, -1, NULL, &width, NULL, NULL);
    return width;
}

void ds_sheet_line_keep_note_at(DsSheetLine *line, int offset) {
    const char *name = ds_table_cell(line->table, line->row, DS_ROLE_NAME);
    g_autofree char *who = g_strdup_printf("%s %s", gtk_label_get_text(line->number), name);
    ds_label_show(line->who, offset > 0 ? who : NULL);
    gtk_widget_set_margin_start(line->note_bar, 0);
    /* It must not widen the row, or there would always be further to scroll. */
    int spare = natural_width(GTK_WIDGET(line->cells)) - natural_width(line->note_bar);
    gtk_widget_set_margin_start(line->note_bar, MAX(0, MIN(offset, spare)));
}

static GtkWidget *add_cell(DsSheetLine *line, GtkWidget *cell, int column, GtkWidget *previous) {
    gtk_widget_add_css_class(cell, "cell");
    gtk_box_insert_child_after(line->cells, cell, previous);
    gtk_size_group_add_widget(line->widths->pdata[column + 1], cell);
    return cell;
}

static GtkWidget *label_new(const char *text) {
    g_autofree char *cut = g_utf8_make_valid(text, (gssize)MIN(strlen(text), LONGEST_SHOWN));
    return g_object_new(GTK_TYPE_LABEL, "label", g_strdelimit(cut, "\n\t", ' '), "xalign", 0.0F, "ellipsize",
                        PANGO_ELLIPSIZE_END, "max-width-chars", WIDEST_CELL, "tooltip-text",
                        g_utf8_strlen(cut, -1) > WIDEST_CELL ? cut : NULL, NULL);
}

/* A cell that a mark points to can be typed into, and stays so once it is mended. */
static GtkWidget *make_editable(DsSheetLine *line, GtkWidget *label, int column) {
    g_autofree char *name = ds_table_column_name(line->table, column);
    GtkWidget *entry = g_object_new(GTK_TYPE_ENTRY, "text", text_at(line, column), "width-chars", 4, "max-width-chars",
                                    CLAMP((int)strlen(text_at(line, column)), 4, WIDEST_CELL), "name", "correction",
                                    "activates-default", TRUE, NULL);
    g_signal_connect_swapped(entry, "changed", G_CALLBACK(on_corrected), line);
    add_cell(line, ds_widget_describe(entry, name, NULL), column, label);
    gtk_size_group_remove_widget(line->widths->pdata[column + 1], label);
    gtk_box_remove(line->cells, label);
    return entry;
}

static void update_cells(DsSheetLine *line, const DsRowMark *mark) {
    const DsTable *table = line->table;
    GtkWidget *cell = line->gutter;
    for (int column = 0; (cell = gtk_widget_get_next_sibling(cell)); column++) {
        bool is_marked = ds_table_marks_cell(table, mark, column) && mark->kind != DS_MARK_UNKNOWN_TYPE;
        if (GTK_IS_LABEL(cell) && (is_marked || ds_table_is_corrected(table, line->row, column)))
            cell = make_editable(line, cell, column);
        if (GTK_IS_ENTRY(cell) && !gtk_widget_get_focus_child(cell) &&
            !g_str_equal(gtk_editable_get_text(GTK_EDITABLE(cell)), text_at(line, column))) {
            gtk_editable_set_text(GTK_EDITABLE(cell), text_at(line, column));
        }
        bool is_read = table->use == DS_USE_DISTANCES || ds_table_role_of(table, column) != DS_N_ROLES;
        ds_widget_set_class(cell, "unused", table->use == DS_USE_NOTHING || !is_read);
    }
}

void ds_sheet_line_update(DsSheetLine *line) {
    static const char *const labels[DS_STATUS_LEFT_OUT + 1] = {[DS_STATUS_CUSTOMER] = N_("customer"),
                                                               [DS_STATUS_DEPOT] = N_("depot"),
                                                               [DS_STATUS_BOTH] = N_("both"),
                                                               [DS_STATUS_VEHICLE] = N_("vehicle"),
                                                               [DS_STATUS_ADDED] = N_("added up")};
    const DsRowMark *mark = ds_table_mark(line->table, line->row);
    DsRowStatus status = ds_table_status(line->table, line->row);
    bool left_out = status == DS_STATUS_LEFT_OUT;
    bool is_caution = mark && !ds_mark_is_fault(mark);
    bool asks_type = mark && mark->kind == DS_MARK_UNKNOWN_TYPE;
    line->is_updating = true;
    update_cells(line, mark);
    line->is_updating = false;
    gtk_widget_set_visible(line->swap, mark && mark->kind == DS_MARK_SWAPPED);
    gtk_label_set_text(line->status, labels[status] ? _(labels[status]) : "");
    gtk_widget_set_visible(line->note_bar, mark || left_out);
    if (mark || !left_out || !*gtk_label_get_text(line->mark))
        ds_label_show(line->mark, mark ? mark->text : NULL);
    gtk_image_set_from_icon_name(line->icon, !mark        ? NULL
                                             : is_caution ? "dialog-warning-symbolic"
                                                          : "dialog-error-symbolic");
    gtk_widget_set_visible(line->customers, asks_type);
    gtk_widget_set_visible(line->depots, asks_type);
    gtk_widget_set_visible(GTK_WIDGET(line->leave_out), !asks_type && line->table->use != DS_USE_DISTANCES);
    gtk_check_button_set_active(line->leave_out, left_out);
    ds_widget_set_class(line, "fault", mark && !is_caution);
    ds_widget_set_class(line, "caution", is_caution);
    ds_widget_set_class(line, "left-out", left_out);
}

bool ds_sheet_line_focus_fault(DsSheetLine *line) {
    const DsRowMark *mark = ds_table_mark(line->table, line->row);
    if (!mark || !ds_mark_is_fault(mark))
        return false;
    GtkWidget *cell = line->gutter;
    for (int column = 0; cell && column <= mark->column; column++)
        cell = gtk_widget_get_next_sibling(cell);
    return GTK_IS_ENTRY(cell) ? gtk_widget_grab_focus(cell)
                              : gtk_widget_child_focus(GTK_WIDGET(line), GTK_DIR_TAB_FORWARD);
}

GtkWidget *ds_sheet_line_new(DsTable *table, int row, const GPtrArray *widths) {
    DsSheetLine *line = g_object_new(ds_sheet_line_get_type(), NULL);
    line->table = table;
    line->row = row;
    line->widths = g_ptr_array_ref((GPtrArray *)widths);
    gtk_label_set_text(line->number, ds_exact(ds_sheet_row(table->sheet, row)->line).text);
    gtk_size_group_add_widget(widths->pdata[0], line->gutter);
    GtkWidget *cell = line->gutter;
    for (int column = 0; column + 1 < (int)widths->len; column++)
        cell = add_cell(line, label_new(text_at(line, column)), column, cell);
    return GTK_WIDGET(line);
}

static void finalize(GObject *object) {
    g_ptr_array_unref(DS_SHEET_LINE(object)->widths);
    G_OBJECT_CLASS(ds_sheet_line_parent_class)->finalize(object);
}

static void ds_sheet_line_class_init(DsSheetLineClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    gtk_widget_class_set_template_from_resource(widget_class, DS_TEMPLATE("sheet-line"));
    gtk_widget_class_bind_template_child(widget_class, DsSheetLine, cells);
    gtk_widget_class_bind_template_child(widget_class, DsSheetLine, gutter);
    gtk_widget_class_bind_template_child(widget_class, DsSheetLine, note_bar);
    gtk_widget_class_bind_template_child(widget_class, DsSheetLine, customers);
    gtk_widget_class_bind_template_child(widget_class, DsSheetLine, depots);
    gtk_widget_class_bind_template_child(widget_class, DsSheetLine, number);
    gtk_widget_class_bind_template_child(widget_class, DsSheetLine, status);
    gtk_widget_class_bind_template_child(widget_class, DsSheetLine, mark);
    gtk_widget_class_bind_template_child(widget_class, DsSheetLine, icon);
    gtk_widget_class_bind_template_child(widget_class, DsSheetLine, leave_out);
    gtk_widget_class_bind_template_callback(widget_class, on_leave_out);
    gtk_widget_class_bind_template_child(widget_class, DsSheetLine, swap);
    gtk_widget_class_bind_template_child(widget_class, DsSheetLine, who);
    gtk_widget_class_bind_template_callback(widget_class, on_swap);
    gtk_widget_class_bind_template_callback(widget_class, on_type);
}

static void ds_sheet_line_init(DsSheetLine *line) {
    gtk_widget_init_template(GTK_WIDGET(line));
}
