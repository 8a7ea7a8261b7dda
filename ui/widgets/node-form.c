#include "model/edit.h"
#include "session/editing.h"
#include "widgets/widgets.h"

typedef enum { NOTHING = 0, VEHICLE = 1, DEPOT = 2, CUSTOMER = 4 } Subject;
typedef enum {
    DEMAND,
    CAPACITY,
    OPENING_COST,
    ROUTE_COST,
    MAX_VEHICLES,
    X,
    Y,
    VEHICLE_CAPACITY,
    VEHICLE_COST,
    DISTANCE_COST,
    N_FIELDS
} Field;

static const struct {
    const char *name, *label;
    unsigned subjects;
    double low;
} fields[N_FIELDS] = {
    [DEMAND] = {"demand", N_("Demand"), CUSTOMER, 0},
    [CAPACITY] = {"capacity", N_("Capacity (0: no limit)"), DEPOT, 0},
    [OPENING_COST] = {"opening-cost", N_("Opening cost"), DEPOT, 0},
    [ROUTE_COST] = {"route-cost", N_("Cost of a vehicle"), DEPOT, 0},
    [MAX_VEHICLES] = {"max-vehicles", N_("Vehicles (0: no limit)"), DEPOT, 0},
    [X] = {"x", N_("x or longitude"), DEPOT | CUSTOMER, -DS_MAX_VALUE},
    [Y] = {"y", N_("y or latitude"), DEPOT | CUSTOMER, -DS_MAX_VALUE},
    [VEHICLE_CAPACITY] = {"vehicle-capacity", N_("Vehicle capacity"), VEHICLE, 1e-9},
    [VEHICLE_COST] = {"vehicle-cost", N_("Cost of a vehicle"), VEHICLE, 0},
    [DISTANCE_COST] = {"distance-cost", N_("Cost per distance"), VEHICLE, 0},
};

typedef struct {
    DsSession *session;
    int node; /* that the form shows, or -1 */
    GtkWidget *name, *force, *remove, *numbers[N_FIELDS];
    bool updating;
} NodeForm;

static double read_field(const DsInstance *instance, const DsNode *node, Field field) {
    const double values[N_FIELDS] = {node->demand,
                                     isinf(node->capacity) ? 0 : node->capacity,
                                     node->opening_cost,
                                     node->route_cost,
                                     node->max_vehicles == DS_NO_VEHICLE_LIMIT ? 0 : node->max_vehicles,
                                     node->x,
                                     node->y,
                                     instance->vehicle_capacity,
                                     instance->route_cost,
                                     instance->cost_per_distance};
    return values[field];
}

static void write_field(DsInstance *instance, DsNode *node, Field field, double value) {
    bool geographic = instance->rule == DS_RULE_GREAT_CIRCLE;
    switch (field) {
    case DEMAND: node->demand = value; break;
    case CAPACITY: node->capacity = value > 0 ? value : INFINITY; break;
    case OPENING_COST: node->opening_cost = value; break;
    case ROUTE_COST: node->route_cost = value; break;
    case MAX_VEHICLES:
        node->max_vehicles = value > 0 && value < DS_NO_VEHICLE_LIMIT ? (int)value : DS_NO_VEHICLE_LIMIT;
        break;
    case X: node->x = geographic ? remainder(value, 360) : value; break;
    case Y: node->y = geographic ? CLAMP(value, -90, 90) : value; break;
    case VEHICLE_CAPACITY: instance->vehicle_capacity = value; break;
    case DISTANCE_COST: instance->cost_per_distance = value; break;
    default:
        /* Depots with a cost of their own keep it. */
        for (int d = 0; d < instance->n_depots; d++)
            if (instance->nodes[d].route_cost == instance->route_cost)
                instance->nodes[d].route_cost = value;
        instance->route_cost = value;
    }
}

static void on_input(GtkWidget *control, gpointer data) {
    NodeForm *form = data;
    if (form->updating || form->node >= form->session->instance->n_nodes)
        return;
    g_autoptr(DsInstance) edited = ds_edit_copy(form->session->instance);
    DsNode unused = ds_node_blank(), *node = form->node >= 0 ? &edited->nodes[form->node] : &unused;
    if (control == form->name) {
        const char *name = gtk_editable_get_text(GTK_EDITABLE(control));
        if (form->node < 0 || g_str_equal(name, node->name ? node->name : ""))
            return;
        ds_node_set_name(node, name);
    }
    if (control == form->force)
        node->force = (DsForce)gtk_drop_down_get_selected(GTK_DROP_DOWN(control));
    for (Field field = 0; field < N_FIELDS; field++)
        if (control == form->numbers[field])
            write_field(edited, node, field, gtk_spin_button_get_value(GTK_SPIN_BUTTON(control)));
    ds_session_edit(form->session, edited);
}

static void on_force(GtkWidget *list, GParamSpec *property, gpointer form) {
    on_input(list, form);
}

static void on_name_left(GtkEventControllerFocus *controller, gpointer data) {
    on_input(((NodeForm *)data)->name, data);
}

static void on_change(gpointer data, unsigned changes) {
    NodeForm *form = data;
    const DsInstance *instance = form->session->instance;
    DsPick pick = form->session->selected;
    int index = pick.kind == DS_PICK_NODE ? pick.node : -1;
    Subject subject = pick.kind == DS_PICK_NONE      ? VEHICLE
                      : index < 0                    ? NOTHING
                      : ds_is_depot(instance, index) ? DEPOT
                                                     : CUSTOMER;
    DsNode node = index >= 0 ? instance->nodes[index] : ds_node_blank();
    /* Hovering is a change of picks too, and must not wipe out what is being typed. */
    bool refill = index != form->node || changes & DS_CHANGED_INSTANCE;
    form->updating = true;
    form->node = index;
    if (refill)
        gtk_editable_set_text(GTK_EDITABLE(form->name), node.name ? node.name : "");
    gtk_drop_down_set_selected(GTK_DROP_DOWN(form->force), node.force);
    for (Field field = 0; field < N_FIELDS; field++) {
        if (refill)
            gtk_spin_button_set_value(GTK_SPIN_BUTTON(form->numbers[field]), read_field(instance, &node, field));
        gtk_widget_set_visible(gtk_widget_get_parent(form->numbers[field]), (fields[field].subjects & subject) != 0);
    }
    gtk_widget_set_visible(gtk_widget_get_parent(form->name), index >= 0);
    gtk_widget_set_visible(gtk_widget_get_parent(form->force), subject == DEPOT);
    gtk_widget_set_visible(form->remove, index >= 0);
    form->updating = false;
}

GtkWidget *ds_node_form_new(DsSession *session) {
    GtkWidget *name = ds_named(gtk_entry_new(), _("Name"), NULL),
              *remove = ds_button_new(NULL, _("Delete"), "win.delete");
    GtkWidget *force = ds_named(gtk_drop_down_new_from_strings((const char *[]){
                                    _("The solver's choice"), _("Forced open"), _("Forced shut"), NULL}),
                                _("Open or shut"), NULL);
    GtkWidget *box = ds_box_new(GTK_ORIENTATION_VERTICAL, 3, NULL, ds_row_new(_("Open or shut"), force),
                                ds_row_new(_("Name"), name), NULL);
    NodeForm *form = ds_widget_state(box, sizeof *form);
    *form = (NodeForm){.session = session, .node = -1, .name = name, .force = force, .remove = remove};
    gtk_widget_set_name(force, "force");
    for (Field field = 0; field < N_FIELDS; field++) {
        form->numbers[field] =
            ds_number_new(_(fields[field].label), fields[field].low, DS_MAX_VALUE, field == MAX_VEHICLES);
        gtk_widget_set_name(form->numbers[field], fields[field].name);
        gtk_box_append(GTK_BOX(box), ds_row_new(_(fields[field].label), form->numbers[field]));
        g_signal_connect(form->numbers[field], "value-changed", G_CALLBACK(on_input), form);
    }
    gtk_box_append(GTK_BOX(box), remove);
    g_signal_connect(name, "activate", G_CALLBACK(on_input), form);
    ds_listen(name, gtk_event_controller_focus_new(), "leave", G_CALLBACK(on_name_left), form);
    g_signal_connect(force, "notify::selected", G_CALLBACK(on_force), form);
    ds_session_watch(session, DS_CHANGED_PICKS | DS_CHANGED_INSTANCE, on_change, form);
    return box;
}
