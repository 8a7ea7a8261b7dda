#include "widgets/number-entry.h"
#include "widgets/setting-control.h"
#include "window/import/import-figures.h"
#include "window/import/parts.h"

struct _DsImportFigures {
    GtkBox parent;
    GtkBox *vehicle_rows, *day_rows, *sites;
    GtkExpander *day;
    GtkSpinButton *site_count;
    GtkWidget *entries[DS_N_FIGURES];
    GtkLabel *complaints[DS_N_FIGURES]; /* each under its field, until that is changed */
    GtkLabel *demand, *time_unit;
    bool is_refused[DS_N_FIGURES];
    DsImportFigure last_typed;
    DsImport *import;
    bool is_updating;
};

G_DEFINE_FINAL_TYPE(DsImportFigures, ds_import_figures, GTK_TYPE_BOX)

static DsImportFigure figure_of(const DsImportFigures *figures, const GtkWidget *entry) {
    DsImportFigure figure = 0;
    while (figures->entries[figure] != entry)
        figure++;
    return figure;
}

/* NULL withdraws it. */
static void complain(DsImportFigures *figures, DsImportFigure figure, const char *text) {
    ds_label_show(figures->complaints[figure], text);
    ds_widget_set_class(figures->entries[figure], "error", text != NULL);
    gtk_accessible_update_state(GTK_ACCESSIBLE(figures->entries[figure]), GTK_ACCESSIBLE_STATE_INVALID,
                                text ? GTK_ACCESSIBLE_INVALID_TRUE : GTK_ACCESSIBLE_INVALID_FALSE, -1);
}

/* A figure counts as it is typed, so that the prompts and the Import button keep up. A text that is no number counts as
 * not given, or its first digits would stay in force. */
static void on_typed(DsImportFigures *figures, double value, GtkWidget *entry) {
    DsImportFigure figure = figure_of(figures, entry);
    value *= ds_figure_scale(&figures->import->result.units, figure);
    *ds_figure_slot(figures->import, figure) =
        isnan(value) && figure >= DS_FIGURE_SITE_COST ? ds_figure_info(figure)->standard : value;
    figures->import->givings[ds_figure_info(figure)->role] = (DsGiving){0};
    figures->import->recalls_vehicle = figures->is_refused[figure] = false;
    figures->last_typed = figure;
    complain(figures, figure, NULL);
    gtk_widget_activate_action(entry, "import.reread-soon", NULL);
}

static void on_refused(DsImportFigures *figures, const char *reason, GtkWidget *entry) {
    DsImportFigure figure = figure_of(figures, entry);
    figures->is_refused[figure] = true;
    complain(figures, figure, reason);
    gtk_widget_activate_action(entry, "import.reread-soon", NULL);
}

/* DS_N_FIGURES if there is none among those that count. */
static DsImportFigure first_refused(const DsImportFigures *figures) {
    for (DsImportFigure figure = 0;
         figure < (figures->import->result.lacks_depots ? DS_N_FIGURES : DS_FIGURE_SITE_COST); figure++)
        if (figures->is_refused[figure])
            return figure;
    return DS_N_FIGURES;
}

bool ds_import_figures_are_refused(const DsImportFigures *figures) {
    return first_refused(figures) < DS_N_FIGURES;
}

static void on_site_count(DsImportFigures *figures) {
    if (figures->is_updating)
        return;
    figures->import->sites.count = gtk_spin_button_get_value_as_int(figures->site_count);
    ds_import_changed(figures);
}

static bool is_of_working_day(DsImportFigure figure) {
    return figure >= DS_FIGURE_DURATION && figure < DS_FIGURE_SITE_COST;
}

void ds_import_figures_show(DsImportFigures *figures, DsImport *import) {
    const DsImported *result = &import->result;
    if (!figures->import)
        gtk_expander_set_expanded(figures->day, isfinite(result->vehicle[DS_COLUMN_MAX_DURATION]));
    figures->import = import;
    figures->is_updating = true;
    DsImportFigure short_one = ds_import_shortfall(import).figure;
    for (DsImportFigure figure = 0; figure < DS_N_FIGURES; figure++) {
        if (!figures->is_refused[figure] && figure != short_one)
            complain(figures, figure, NULL);
        GtkWidget *entry = figures->entries[figure];
        double value = figure >= DS_FIGURE_SITE_COST ? *ds_figure_slot(import, figure)
                                                     : result->vehicle[ds_figure_info(figure)->role];
        g_autofree char *label = ds_figure_label(result, figure);
        gtk_label_set_text(GTK_LABEL(gtk_widget_get_prev_sibling(entry)), label);
        if (figure == DS_FIGURE_SPEED)
            gtk_widget_set_visible(gtk_widget_get_parent(entry), ds_import_uses_speed(result));
        double scale = ds_figure_scale(&result->units, figure);
        double standard = ds_figure_info(figure)->standard / scale;
        ds_number_entry_set(DS_NUMBER_ENTRY(entry), isnan(value) ? standard : value / scale);
        if (isfinite(standard))
            gtk_entry_set_placeholder_text(GTK_ENTRY(entry), ds_brief(standard).text);
    }
    g_autofree char *demand = ds_import_tell_demand(import);
    ds_label_show(figures->demand, demand);
    ds_widget_set_class(figures->entries[DS_FIGURE_CAPACITY], "wanted", ds_import_lacks_capacity(result));
    ds_widget_set_class(gtk_expander_get_label_widget(figures->day), "error",
                        is_of_working_day(first_refused(figures)));
    gtk_widget_set_visible(GTK_WIDGET(figures->time_unit),
                           !result->units.of[ds_column_quantity(DS_COLUMN_MAX_DURATION)]);
    gtk_widget_set_visible(GTK_WIDGET(figures->sites), result->lacks_depots);
    if (result->lacks_depots && result->instance)
        gtk_spin_button_set_value(figures->site_count, result->instance->n_depots);
    figures->is_updating = false;
}

bool ds_import_figures_focus(DsImportFigures *figures, bool insists, bool anyway) {
    DsImportFigure figure = first_refused(figures);
    if (figure == DS_N_FIGURES) {
        DsShortfall shortfall = ds_import_shortfall(figures->import);
        figure = shortfall.figure == DS_N_FIGURES && anyway ? figures->last_typed : shortfall.figure;
        if (insists && shortfall.complaint)
            complain(figures, figure, shortfall.complaint);
    }
    if (is_of_working_day(figure))
        gtk_expander_set_expanded(figures->day, TRUE);
    return figure < DS_N_FIGURES && gtk_widget_grab_focus(figures->entries[figure]);
}

static void ds_import_figures_class_init(DsImportFiguresClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class, DS_TEMPLATE("import-figures"));
    gtk_widget_class_bind_template_child(widget_class, DsImportFigures, vehicle_rows);
    gtk_widget_class_bind_template_child(widget_class, DsImportFigures, day_rows);
    gtk_widget_class_bind_template_child(widget_class, DsImportFigures, sites);
    gtk_widget_class_bind_template_child(widget_class, DsImportFigures, day);
    gtk_widget_class_bind_template_child(widget_class, DsImportFigures, site_count);
    gtk_widget_class_bind_template_callback(widget_class, on_site_count);
}

static GtkLabel *add_caption(GtkBox *rows, const char *class) {
    GtkLabel *label = g_object_new(GTK_TYPE_LABEL, "xalign", 1.0F, "justify", GTK_JUSTIFY_RIGHT, "wrap", TRUE,
                                   "wrap-mode", PANGO_WRAP_WORD_CHAR, "max-width-chars", 1, "visible", FALSE,
                                   "css-classes", (const char *[]){"caption", class, NULL}, NULL);
    gtk_box_append(rows, GTK_WIDGET(label));
    return label;
}

static void ds_import_figures_init(DsImportFigures *figures) {
    figures->is_updating = true;
    gtk_widget_init_template(GTK_WIDGET(figures));
    gtk_spin_button_set_range(figures->site_count, 0, DS_MOST_SITES);
    for (DsImportFigure figure = 0; figure < DS_N_FIGURES; figure++) {
        const char *label = _(ds_figure_info(figure)->label);
        DsNumberRange range = {ds_figure_info(figure)->low, DS_MAX_VALUE, false,
                               isinf(ds_figure_info(figure)->standard)};
        GtkWidget *entry = figures->entries[figure] = ds_number_entry_new(label, range);
        g_object_set(entry, "name", ds_figure_info(figure)->name, "activates-default", TRUE, NULL);
        g_signal_connect_swapped(entry, "typed", G_CALLBACK(on_typed), figures);
        g_signal_connect_swapped(entry, "refused", G_CALLBACK(on_refused), figures);
        ds_number_entry_keep_refused(DS_NUMBER_ENTRY(entry));
        GtkBox *rows = figure < DS_FIGURE_DURATION    ? figures->vehicle_rows
                       : figure < DS_FIGURE_SITE_COST ? figures->day_rows
                                                      : figures->sites;
        gtk_box_append(rows, ds_form_row_new(label, entry));
        figures->complaints[figure] = add_caption(rows, "error");
        if (figure == DS_FIGURE_CAPACITY)
            figures->demand = add_caption(rows, "dim-label");
    }
    figures->time_unit = add_caption(figures->day_rows, "dim-label");
    gtk_label_set_text(figures->time_unit, _("All in one unit of time, such as hours: 8.5 for 8:30."));
}
