/* The figures that the import dialog asks for: the vehicle's, and those of candidate sites. */
#include "model/edit.h"
#include "model/summary.h"
#include "widgets/number-entry.h"
#include "widgets/setting-control.h"
#include "window/import/parts.h"

enum { MOST_DAYS_IN_A_YEAR = 366 };

struct _DsImportFigures {
    GtkBox parent;
    GtkBox *vehicle_rows, *day_rows, *sites;
    GtkExpander *day;
    GtkSpinButton *site_count;
    GtkWidget *days;
    GtkLabel *demand, *time_unit;
    /* By field. The widgets are NULL for one that cannot be given. */
    GtkWidget *entries[DS_N_FIELDS];
    GtkLabel *complaints[DS_N_FIELDS];
    bool is_refused[DS_N_FIELDS];
    DsField last_typed;
    DsImport *import;
    bool is_updating;
};

G_DEFINE_FINAL_TYPE(DsImportFigures, ds_import_figures, GTK_TYPE_BOX)

/* The figure that stands in the way of any plan, or DS_NO_FIELD. */
typedef struct {
    DsField field;
    const char *complaint;
} Shortfall;

static Shortfall find_shortfall(const DsImport *import) {
    const DsImportResult *result = &import->result;
    const DsInstance *instance = result->instance;
    if (isnan(result->figures[DS_FIELD_VEHICLE_CAPACITY]))
        return (Shortfall){DS_FIELD_VEHICLE_CAPACITY, _("Type the capacity first.")};
    if (ds_has_oversized_demand(instance))
        return (Shortfall){DS_FIELD_VEHICLE_CAPACITY, _("This is too little for the largest order.")};
    if (instance->n_depots == 0 || !ds_import_is_ready(import))
        return (Shortfall){DS_NO_FIELD};
    bool is_short_of_time = ds_is_short_of_time(instance);
    DsSummary summary = ds_summarise(instance);
    if (result->lacks_depots && isfinite(result->figures[DS_FIELD_CAPACITY]) &&
        (is_short_of_time ? summary.demand > summary.capacity : !ds_check_servable(instance, NULL)))
        return (Shortfall){DS_FIELD_CAPACITY, _("This is too little for the demand.")};
    if (!is_short_of_time)
        return (Shortfall){DS_NO_FIELD};
    bool lacks_speed = isnan(result->figures[DS_FIELD_SPEED]) && ds_instance_unit(instance, DS_LENGTH);
    return (Shortfall){DS_FIELD_VEHICLE_DURATION,
                       lacks_speed ? _("This is too short to reach every customer. Is the speed below right?")
                                   : _("This is too short to reach every customer.")};
}

/* What a capacity must be weighed against, so that a mistyped digit shows; or NULL. */
static char *tell_demand(const DsImport *import) {
    const DsInstance *instance = import->result.instance;
    const DsTable *customers = ds_import_customers(import);
    double largest = 0;
    for (int c = instance->n_depots; c < instance->n_nodes; c++)
        largest = MAX(largest, instance->nodes[c].demand);
    if (largest == 0 || !customers || !(ds_table_has(customers, DS_ROLE_DEMAND) || customers->counts_customers))
        return NULL;
    if (largest > ds_load_limit(instance->vehicle_capacity))
        return g_strdup_printf(_("The largest order is %s."), ds_brief(largest).text);
    int fewest = ds_summarise(instance).fewest_vehicles;
    return g_strdup_printf(dngettext(GETTEXT_PACKAGE, "All the demand fits in %d vehicle.",
                                     "The demand needs %d vehicles or more.", fewest),
                           fewest);
}

static DsField field_of(const DsImportFigures *figures, const GtkWidget *entry) {
    DsField field = DS_FIRST_FIELD;
    while (figures->entries[field] != entry)
        field++;
    return field;
}

/* NULL withdraws the complaint. */
static void complain(DsImportFigures *figures, DsField field, const char *text) {
    ds_label_show(figures->complaints[field], text);
    ds_widget_set_class(figures->entries[field], "error", text != NULL);
    gtk_accessible_update_state(GTK_ACCESSIBLE(figures->entries[field]), GTK_ACCESSIBLE_STATE_INVALID,
                                text ? GTK_ACCESSIBLE_INVALID_TRUE : GTK_ACCESSIBLE_INVALID_FALSE, -1);
}

/* A figure counts as it is typed, so that the prompts and the Import button keep up. A text that is no number counts as
 * not given, or its first digits would stay in force. */
static void on_typed(DsImportFigures *figures, double value, GtkWidget *entry) {
    DsField field = field_of(figures, entry);
    ds_import_give(figures->import, field, value);
    figures->is_refused[field] = false;
    figures->last_typed = field;
    complain(figures, field, NULL);
    gtk_widget_activate_action(entry, "import.reread-soon", NULL);
}

static void on_refused(DsImportFigures *figures, const char *reason, GtkWidget *entry) {
    DsField field = field_of(figures, entry);
    figures->is_refused[field] = true;
    complain(figures, field, reason);
    gtk_widget_activate_action(entry, "import.reread-soon", NULL);
}

/* DS_NO_FIELD if there is none among those that count. */
static DsField first_refused(const DsImportFigures *figures) {
    for (DsField field = DS_FIRST_FIELD; field < DS_N_FIELDS; field++)
        if (figures->is_refused[field] && (figures->import->result.lacks_depots || !ds_field_is_of_sites(field)))
            return field;
    return DS_NO_FIELD;
}

bool ds_import_figures_are_refused(const DsImportFigures *figures) {
    return first_refused(figures) != DS_NO_FIELD;
}

static void on_days(DsImportFigures *figures, double value, GtkWidget *entry) {
    figures->import->options.days_per_year = isnan(value) ? 0 : value;
    gtk_widget_activate_action(entry, "import.reread-soon", NULL);
}

static bool asks_for_days(const DsImport *import) {
    for (guint i = 0; i < import->result.diagnostics->len; i++)
        if (((const DsDiagnostic *)import->result.diagnostics->pdata[i])->remedy == DS_REMEDY_GIVE_DAYS)
            return true;
    return false;
}

static void on_site_count(DsImportFigures *figures) {
    if (figures->is_updating)
        return;
    figures->import->options.sites = gtk_spin_button_get_value_as_int(figures->site_count);
    ds_import_changed(figures);
}

static bool is_of_working_day(DsField field) {
    return ds_field_info(field)->topic == DS_TOPIC_TIMES;
}

static void show_figure(DsImportFigures *figures, DsField field) {
    const DsImportResult *result = &figures->import->result;
    GtkWidget *entry = figures->entries[field];
    g_autofree char *label = ds_field_label(result->instance, field);
    gtk_label_set_text(GTK_LABEL(gtk_widget_get_prev_sibling(entry)), label);
    gtk_widget_set_visible(gtk_widget_get_parent(entry), field != DS_FIELD_SPEED || ds_has_distances(result->instance));
    double value = result->figures[field];
    if (isnan(value) && field != DS_FIELD_VEHICLE_CAPACITY) {
        value = ds_field_is_rate(field) ? ds_field_read(result->instance, -1, field) : ds_field_info(field)->standard;
        if (isfinite(value))
            gtk_entry_set_placeholder_text(GTK_ENTRY(entry), ds_brief(value).text);
    }
    ds_number_entry_set(DS_NUMBER_ENTRY(entry), value);
}

void ds_import_figures_show(DsImportFigures *figures, DsImport *import) {
    const DsImportResult *result = &import->result;
    if (!figures->import)
        gtk_expander_set_expanded(figures->day, isfinite(result->figures[DS_FIELD_VEHICLE_DURATION]));
    figures->import = import;
    figures->is_updating = true;
    DsField short_one = find_shortfall(import).field;
    for (DsField field = DS_FIRST_FIELD; field < DS_N_FIELDS; field++) {
        if (!figures->entries[field])
            continue;
        if (!figures->is_refused[field] && field != short_one)
            complain(figures, field, NULL);
        show_figure(figures, field);
    }
    double days = import->options.days_per_year;
    gtk_widget_set_visible(gtk_widget_get_parent(figures->days), days > 0 || asks_for_days(import));
    ds_widget_set_class(figures->days, "wanted", days == 0);
    ds_number_entry_set(DS_NUMBER_ENTRY(figures->days), days > 0 ? days : NAN);
    g_autofree char *demand = tell_demand(import);
    ds_label_show(figures->demand, demand);
    ds_widget_set_class(figures->entries[DS_FIELD_VEHICLE_CAPACITY], "wanted",
                        isnan(result->figures[DS_FIELD_VEHICLE_CAPACITY]));
    ds_widget_set_class(gtk_expander_get_label_widget(figures->day), "error",
                        is_of_working_day(first_refused(figures)));
    gtk_widget_set_visible(GTK_WIDGET(figures->time_unit), !ds_instance_unit(result->instance, DS_TIME));
    gtk_widget_set_visible(GTK_WIDGET(figures->sites), result->lacks_depots);
    if (result->lacks_depots)
        gtk_spin_button_set_value(figures->site_count, result->instance->n_depots);
    figures->is_updating = false;
}

bool ds_import_figures_focus(DsImportFigures *figures, bool insists, bool anyway) {
    DsField field = first_refused(figures);
    if (field == DS_NO_FIELD) {
        Shortfall shortfall = find_shortfall(figures->import);
        field = shortfall.field == DS_NO_FIELD && anyway ? figures->last_typed : shortfall.field;
        if (insists && shortfall.complaint)
            complain(figures, field, shortfall.complaint);
    }
    if (field == DS_NO_FIELD && asks_for_days(figures->import))
        return gtk_widget_grab_focus(figures->days);
    if (is_of_working_day(field))
        gtk_expander_set_expanded(figures->day, TRUE);
    return field != DS_NO_FIELD && gtk_widget_grab_focus(figures->entries[field]);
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

static void add_figure(DsImportFigures *figures, DsField field) {
    GtkWidget *entry = figures->entries[field] = ds_field_entry_new(field);
    gtk_entry_set_activates_default(GTK_ENTRY(entry), TRUE);
    g_signal_connect_swapped(entry, "typed", G_CALLBACK(on_typed), figures);
    g_signal_connect_swapped(entry, "refused", G_CALLBACK(on_refused), figures);
    ds_number_entry_keep_refused(DS_NUMBER_ENTRY(entry));
    GtkBox *rows = ds_field_is_of_sites(field) ? figures->sites
                   : is_of_working_day(field)  ? figures->day_rows
                                               : figures->vehicle_rows;
    gtk_box_append(rows, ds_form_row_new(_(ds_field_info(field)->label), entry));
    figures->complaints[field] = add_caption(rows, "error");
    if (field == DS_FIELD_VEHICLE_CAPACITY)
        figures->demand = add_caption(rows, "dim-label");
}

static void ds_import_figures_init(DsImportFigures *figures) {
    figures->is_updating = true;
    figures->last_typed = DS_FIELD_VEHICLE_CAPACITY;
    gtk_widget_init_template(GTK_WIDGET(figures));
    gtk_spin_button_set_range(figures->site_count, 0, DS_MOST_SITES);
    for (int of_vehicle = 1; of_vehicle >= 0; of_vehicle--)
        for (DsField field = DS_FIRST_FIELD; field < DS_N_FIELDS; field++)
            if (ds_field_can_be_given(field) && ds_field_is_of(field, DS_OF_VEHICLE) == of_vehicle)
                add_figure(figures, field);
    figures->days = ds_number_entry_new(_("Working days in a year"), (DsNumberRange){1, MOST_DAYS_IN_A_YEAR});
    g_object_set(figures->days, "name", "days-per-year", "activates-default", TRUE, NULL);
    g_signal_connect_swapped(figures->days, "typed", G_CALLBACK(on_days), figures);
    gtk_box_append(figures->vehicle_rows, ds_form_row_new(_("Working days in a year"), figures->days));
    figures->time_unit = add_caption(figures->day_rows, "dim-label");
    gtk_label_set_text(figures->time_unit, _("All in one unit of time, such as hours: 8.5 for 8:30."));
}
