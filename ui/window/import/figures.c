#include "model/reach.h"
#include "model/split.h"
#include "model/summary.h"
#include "widgets/number-entry.h"
#include "widgets/setting-control.h"
#include "window/import/parts.h"

#define LEAST_POSITIVE 1e-9

typedef enum {
    CAPACITY,
    ROUTE_COST,
    DISTANCE_COST,
    DURATION,
    SPEED,
    SERVICE,
    SITE_COST,
    SITE_CAPACITY,
    N_FIGURES
} Figure;

static const struct {
    const char *name, *label;
    DsColumn role;
    double low;
    double standard; /* what holds if nothing gives it */
} figure_table[N_FIGURES] = {
    [CAPACITY] = {"vehicle-capacity", N_("Capacity"), DS_COLUMN_VEHICLE_CAPACITY, LEAST_POSITIVE, NAN},
    [ROUTE_COST] = {"vehicle-cost", N_("Cost of a vehicle"), DS_COLUMN_ROUTE_COST, 0, 0},
    [DISTANCE_COST] = {"distance-cost", N_("Cost per distance"), DS_COLUMN_COST_PER_DISTANCE, 0, 1},
    [DURATION] = {"vehicle-duration", N_("Time limit of a route"), DS_COLUMN_MAX_DURATION, LEAST_POSITIVE, INFINITY},
    [SPEED] = {"speed", N_("Speed"), DS_COLUMN_SPEED, LEAST_POSITIVE, 1},
    [SERVICE] = {"service-time", N_("Service time"), DS_COLUMN_SERVICE_TIME, 0, 0},
    [SITE_COST] = {"site-cost", N_("Opening cost"), DS_COLUMN_FIXED_COST, 0, 0},
    [SITE_CAPACITY] = {"site-capacity", N_("Capacity"), DS_COLUMN_CAPACITY, 0, INFINITY},
};

struct _DsImportFigures {
    GtkBox parent;
    GtkBox *vehicle_rows, *day_rows, *sites;
    GtkExpander *day;
    GtkSpinButton *site_count;
    GtkWidget *entries[N_FIGURES];
    GtkLabel *complaints[N_FIGURES]; /* each under its field, until that is changed */
    GtkLabel *demand, *time_unit;
    bool is_refused[N_FIGURES];
    Figure last_typed;
    DsImport *import;
    bool is_updating;
};

G_DEFINE_FINAL_TYPE(DsImportFigures, ds_import_figures, GTK_TYPE_BOX)

static double *slot_of(DsImport *import, Figure figure) {
    if (figure >= SITE_COST)
        return figure == SITE_COST ? &import->sites.opening_cost : &import->sites.capacity;
    return &import->vehicle[figure_table[figure].role];
}

static Figure figure_of(const DsImportFigures *figures, const GtkWidget *entry) {
    Figure figure = 0;
    while (figures->entries[figure] != entry)
        figure++;
    return figure;
}

/* NULL withdraws it. */
static void complain(DsImportFigures *figures, Figure figure, const char *text) {
    ds_label_show(figures->complaints[figure], text);
    ds_widget_set_class(figures->entries[figure], "error", text != NULL);
    gtk_accessible_update_state(GTK_ACCESSIBLE(figures->entries[figure]), GTK_ACCESSIBLE_STATE_INVALID,
                                text ? GTK_ACCESSIBLE_INVALID_TRUE : GTK_ACCESSIBLE_INVALID_FALSE, -1);
}

/* A figure counts as it is typed, so that the prompts and the Import button keep up. A text that is no number counts as
 * not given, or its first digits would stay in force. */
static void on_typed(DsImportFigures *figures, double value, GtkWidget *entry) {
    Figure figure = figure_of(figures, entry);
    *slot_of(figures->import, figure) = isnan(value) && figure >= SITE_COST ? figure_table[figure].standard : value;
    figures->import->recalls_vehicle = figures->is_refused[figure] = false;
    figures->last_typed = figure;
    complain(figures, figure, NULL);
    gtk_widget_activate_action(entry, "import.reread-soon", NULL);
}

static void on_refused(DsImportFigures *figures, const char *reason, GtkWidget *entry) {
    Figure figure = figure_of(figures, entry);
    figures->is_refused[figure] = true;
    complain(figures, figure, reason);
    gtk_widget_activate_action(entry, "import.reread-soon", NULL);
}

/* N_FIGURES if there is none among those that count. */
static Figure first_refused(const DsImportFigures *figures) {
    for (Figure figure = 0; figure < (figures->import->result.lacks_depots ? N_FIGURES : SITE_COST); figure++)
        if (figures->is_refused[figure])
            return figure;
    return N_FIGURES;
}

bool ds_import_figures_are_refused(const DsImportFigures *figures) {
    return first_refused(figures) < N_FIGURES;
}

static void on_site_count(DsImportFigures *figures) {
    if (figures->is_updating)
        return;
    figures->import->sites.count = gtk_spin_button_get_value_as_int(figures->site_count);
    ds_import_changed(figures);
}

static char *label_of(const DsImported *result, Figure figure) {
    const DsUnit *unit = result->units.of[ds_column_quantity(figure_table[figure].role)];
    if (figure == DISTANCE_COST && result->units.priced_length)
        unit = result->units.priced_length;
    if (!unit)
        return g_strdup(_(figure_table[figure].label));
    return figure == DISTANCE_COST ? g_strdup_printf(_("Cost per %s"), _(unit->symbol))
                                   : g_strdup_printf("%s (%s)", _(figure_table[figure].label), _(unit->symbol));
}

/* What a capacity must be weighed against, so that a slip of a digit shows. */
static char *tell_demand(const DsImport *import) {
    const DsImported *result = &import->result;
    const DsInstance *instance = result->instance;
    const DsPart *customers = ds_import_customers(import);
    if (!customers || !(ds_table_has(customers->mapping, DS_COLUMN_DEMAND) || customers->counts_customers))
        return NULL;
    double largest = 0;
    for (int c = 0; instance && c < instance->n_customers; c++)
        largest = MAX(largest, instance->nodes[instance->n_depots + c].demand);
    if (largest == 0)
        return NULL;
    if (!(largest <= ds_load_limit(result->vehicle[DS_COLUMN_VEHICLE_CAPACITY])))
        return g_strdup_printf(_("The largest order is %s."), ds_brief(largest).text);
    int fewest = ds_summarise(instance).fewest_vehicles;
    return g_strdup_printf(dngettext(GETTEXT_PACKAGE, "All the demand fits in %d vehicle.",
                                     "The demand needs %d vehicles or more.", fewest),
                           fewest);
}

static bool lacks_capacity(const DsImported *result) {
    return isnan(result->vehicle[DS_COLUMN_VEHICLE_CAPACITY]);
}

typedef struct {
    Figure figure; /* N_FIGURES for none */
    const char *complaint;
} Shortfall;

/* The figure that stands in the way of any plan. */
static Shortfall find_shortfall(const DsImport *import) {
    const DsImported *result = &import->result;
    if (lacks_capacity(result))
        return (Shortfall){CAPACITY, _("Type the capacity first.")};
    if (!result->instance || result->instance->n_depots == 0 || ds_import_asks(import, DS_PROMPT_NEED))
        return (Shortfall){N_FIGURES};
    if (ds_has_oversized_demand(result->instance))
        return (Shortfall){CAPACITY, _("This is too little for the largest order.")};
    if (ds_is_short_of_time(result->instance))
        return (Shortfall){DURATION, _("This is too short to reach every customer.")};
    if (result->lacks_depots && isfinite(import->sites.capacity) && !ds_check_servable(result->instance, NULL))
        return (Shortfall){SITE_CAPACITY, _("This is too little for the demand.")};
    return (Shortfall){N_FIGURES};
}

static bool is_of_working_day(Figure figure) {
    return figure >= DURATION && figure < SITE_COST;
}

void ds_import_figures_show(DsImportFigures *figures, DsImport *import) {
    const DsImported *result = &import->result;
    if (!figures->import)
        gtk_expander_set_expanded(figures->day, isfinite(result->vehicle[DS_COLUMN_MAX_DURATION]));
    figures->import = import;
    figures->is_updating = true;
    Figure short_one = find_shortfall(import).figure;
    for (Figure figure = 0; figure < N_FIGURES; figure++) {
        if (!figures->is_refused[figure] && figure != short_one)
            complain(figures, figure, NULL);
        GtkWidget *entry = figures->entries[figure];
        double value = figure >= SITE_COST ? *slot_of(import, figure) : result->vehicle[figure_table[figure].role];
        g_autofree char *label = label_of(result, figure);
        gtk_label_set_text(GTK_LABEL(gtk_widget_get_prev_sibling(entry)), label);
        ds_number_entry_set(DS_NUMBER_ENTRY(entry), isnan(value) ? figure_table[figure].standard : value);
    }
    g_autofree char *demand = tell_demand(import);
    ds_label_show(figures->demand, demand);
    ds_widget_set_class(figures->entries[CAPACITY], "wanted", lacks_capacity(result));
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
    Figure figure = first_refused(figures);
    if (figure == N_FIGURES) {
        Shortfall shortfall = find_shortfall(figures->import);
        figure = shortfall.figure == N_FIGURES && anyway ? figures->last_typed : shortfall.figure;
        if (insists && shortfall.complaint)
            complain(figures, figure, shortfall.complaint);
    }
    if (is_of_working_day(figure))
        gtk_expander_set_expanded(figures->day, TRUE);
    return figure < N_FIGURES && gtk_widget_grab_focus(figures->entries[figure]);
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
    for (Figure figure = 0; figure < N_FIGURES; figure++) {
        const char *label = _(figure_table[figure].label);
        DsNumberRange range = {figure_table[figure].low, DS_MAX_VALUE, false, isinf(figure_table[figure].standard)};
        GtkWidget *entry = figures->entries[figure] = ds_number_entry_new(label, range);
        g_object_set(entry, "name", figure_table[figure].name, "activates-default", TRUE, NULL);
        g_signal_connect_swapped(entry, "typed", G_CALLBACK(on_typed), figures);
        g_signal_connect_swapped(entry, "refused", G_CALLBACK(on_refused), figures);
        if (isfinite(figure_table[figure].standard))
            gtk_entry_set_placeholder_text(GTK_ENTRY(entry), ds_brief(figure_table[figure].standard).text);
        ds_number_entry_keep_refused(DS_NUMBER_ENTRY(entry));
        GtkBox *rows = figure < DURATION    ? figures->vehicle_rows
                       : figure < SITE_COST ? figures->day_rows
                                            : figures->sites;
        gtk_box_append(rows, ds_form_row_new(label, entry));
        figures->complaints[figure] = add_caption(rows, "error");
        if (figure == CAPACITY)
            figures->demand = add_caption(rows, "dim-label");
    }
    figures->time_unit = add_caption(figures->day_rows, "dim-label");
    gtk_label_set_text(figures->time_unit, _("All in one unit of time, such as hours: 8.5 for 8:30."));
}
