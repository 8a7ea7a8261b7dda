/* Edits the selected places, or the vehicle while nothing is selected. */
#include "model/edit.h"
#include "model/fields.h"
#include "session/document/editing.h"
#include "session/view/viewing.h"
#include "widgets/number-entry.h"
#include "widgets/setting-control.h"
#include "window/inspect/inspect.h"

enum { MIXED_FORCE = DS_FORCE_SHUT + 1 };

struct _DsNodeForm {
    DsPanel parent;
    int node; /* that the form shows, if it is just one; or -1 */
    bool is_updating;
    GtkWidget *name, *force, *what_if, *remove;
    GtkBox *rows;
    GtkWidget *numbers[DS_N_FIELDS];
};

G_DEFINE_FINAL_TYPE(DsNodeForm, ds_node_form, DS_TYPE_PANEL)

static const DsInstance *instance_of(DsNodeForm *form) {
    return ds_session_instance(ds_panel_session(form));
}

/* NULL for the vehicle, or several places. */
static const DsNode *node_of(DsNodeForm *form) {
    return form->node >= 0 && form->node < instance_of(form)->n_nodes ? &instance_of(form)->nodes[form->node] : NULL;
}

static DsField field_of(const DsNodeForm *form, const GtkWidget *entry) {
    DsField field = DS_FIRST_FIELD;
    while (form->numbers[field] != entry)
        field++;
    return field;
}

static void on_signed(DsNodeForm *form, const char *text, GtkWidget *entry) {
    DsSession *session = ds_panel_session(form);
    g_autofree bool *nodes = ds_session_selection(session);
    g_autoptr(GError) error = NULL;
    DsFieldChange change;
    if (ds_field_parse(instance_of(form), field_of(form, entry), text, &change, &error))
        ds_session_change_field(session, nodes, field_of(form, entry), change);
    else
        ds_session_toast(session, g_strdup(error->message));
}

static void on_number(DsNodeForm *form, double value, GtkWidget *entry) {
    DsField field = field_of(form, entry);
    DsSession *session = ds_panel_session(form);
    if (ds_field_info(field)->owners != DS_OF_VEHICLE) {
        g_autofree bool *nodes = ds_session_selection(session);
        ds_session_change_field(session, nodes, field, (DsFieldChange){value});
        return;
    }
    g_autoptr(DsInstance) edited = ds_edit_copy(instance_of(form));
    ds_field_write(edited, -1, field, value);
    ds_session_edit(session, edited);
}

static void on_name(DsNodeForm *form) {
    const char *name = gtk_editable_get_text(GTK_EDITABLE(form->name));
    if (!node_of(form) || g_str_equal(name, node_of(form)->name ? node_of(form)->name : ""))
        return;
    g_autoptr(DsInstance) edited = ds_edit_copy(instance_of(form));
    ds_node_set_name(&edited->nodes[form->node], name);
    ds_session_relabel(ds_panel_session(form), edited);
}

static void on_name_entered(DsNodeForm *form) {
    on_name(form);
    gtk_widget_activate_action(GTK_WIDGET(form), "win.focus-map", NULL);
}

static void on_force(DsNodeForm *form) {
    guint force = gtk_drop_down_get_selected(GTK_DROP_DOWN(form->force));
    if (ds_panel_session(form) && !form->is_updating && force < MIXED_FORCE)
        ds_session_force_selected(ds_panel_session(form), (DsForce)force);
}

/* The list has a last entry only while the selected depots differ. */
static void show_force(DsNodeForm *form, int force) {
    GtkStringList *ways = GTK_STRING_LIST(gtk_drop_down_get_model(GTK_DROP_DOWN(form->force)));
    guint extra = g_list_model_get_n_items(G_LIST_MODEL(ways)) - MIXED_FORCE;
    form->is_updating = true;
    if (extra != (force < 0))
        gtk_string_list_splice(ways, MIXED_FORCE, extra, (const char *[]){force < 0 ? _("various") : NULL, NULL});
    gtk_drop_down_set_selected(GTK_DROP_DOWN(form->force), force < 0 ? MIXED_FORCE : (guint)force);
    form->is_updating = false;
}

static void show_number(DsNodeForm *form, DsField field) {
    const DsFieldInfo *info = ds_field_info(field);
    double value = info->owners == DS_OF_VEHICLE ? ds_field_read(instance_of(form), -1, field)
                                                 : ds_session_selected_value(ds_panel_session(form), field);
    g_autofree char *label = ds_field_label(instance_of(form), field);
    gtk_label_set_text(GTK_LABEL(gtk_widget_get_prev_sibling(form->numbers[field])), label);
    gtk_accessible_update_property(GTK_ACCESSIBLE(form->numbers[field]), GTK_ACCESSIBLE_PROPERTY_LABEL, label, -1);
    ds_number_entry_set(DS_NUMBER_ENTRY(form->numbers[field]), value);
    gtk_entry_set_placeholder_text(GTK_ENTRY(form->numbers[field]), isnan(value)               ? _("various")
                                                                    : ds_field_is_limit(field) ? _("no limit")
                                                                                               : NULL);
}

static void update(DsPanel *panel, unsigned changes) {
    DsNodeForm *form = DS_NODE_FORM(panel);
    DsSession *session = ds_panel_session(form);
    DsPick pick = ds_session_selected(session);
    int depots = ds_session_count_selected(session, DS_OF_DEPOT);
    int customers = ds_session_count_selected(session, DS_OF_CUSTOMER);
    unsigned owners =
        (depots ? DS_OF_DEPOT : 0) | (customers ? DS_OF_CUSTOMER : 0) | (pick.kind == DS_PICK_NONE ? DS_OF_VEHICLE : 0);
    int shown_before = form->node;
    form->node = depots + customers == 1 ? pick.node : -1;
    const DsNode *node = node_of(form);
    /* Hovering is a change of picks too, and must not wipe out what is being typed. */
    if (form->node != shown_before || changes & DS_CHANGED_INSTANCE)
        gtk_editable_set_text(GTK_EDITABLE(form->name), node && node->name ? node->name : "");
    if (depots > 0)
        show_force(form, ds_session_selected_force(session));
    for (DsField field = DS_FIRST_FIELD; field < DS_N_FIELDS; field++) {
        if (!form->numbers[field])
            continue;
        bool applies = ds_field_info(field)->owners & owners && (node || !ds_field_is_position(field)) &&
                       (field != DS_FIELD_SPEED || ds_has_distances(instance_of(form)));
        if (applies)
            show_number(form, field);
        gtk_widget_set_visible(gtk_widget_get_parent(form->numbers[field]), applies);
    }
    gtk_widget_set_visible(gtk_widget_get_parent(form->name), node != NULL);
    gtk_widget_set_visible(gtk_widget_get_parent(form->force), depots > 0);
    gtk_widget_set_visible(form->what_if, node && depots > 0);
    gtk_widget_set_visible(form->remove, depots + customers > 0);
}

static void ds_node_form_class_init(DsNodeFormClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    DS_PANEL_CLASS(class)->changes = DS_CHANGED_PICKS | DS_CHANGED_INSTANCE;
    DS_PANEL_CLASS(class)->update = update;
    gtk_widget_class_set_template_from_resource(widget_class, DS_TEMPLATE("node-form"));
    gtk_widget_class_bind_template_child(widget_class, DsNodeForm, name);
    gtk_widget_class_bind_template_child(widget_class, DsNodeForm, force);
    gtk_widget_class_bind_template_child(widget_class, DsNodeForm, what_if);
    gtk_widget_class_bind_template_child(widget_class, DsNodeForm, remove);
    gtk_widget_class_bind_template_child(widget_class, DsNodeForm, rows);
    gtk_widget_class_bind_template_callback(widget_class, on_name);
    gtk_widget_class_bind_template_callback(widget_class, on_name_entered);
    gtk_widget_class_bind_template_callback(widget_class, on_force);
}

static void add_number(DsNodeForm *form, DsField field) {
    GtkWidget *entry = form->numbers[field] = ds_field_entry_new(field);
    gtk_box_append(form->rows, ds_form_row_new(_(ds_field_info(field)->label), entry));
    g_signal_connect_swapped(entry, "committed", G_CALLBACK(on_number), form);
    g_signal_connect_swapped(entry, "signed", G_CALLBACK(on_signed), form);
    if (ds_field_is_of(field, DS_OF_PLACES) && !ds_field_is_position(field))
        ds_number_entry_pass_signed(DS_NUMBER_ENTRY(entry));
}

static void ds_node_form_init(DsNodeForm *form) {
    form->node = -1;
    gtk_widget_init_template(GTK_WIDGET(form));
    for (int is_position = 0; is_position <= 1; is_position++)
        for (DsField field = DS_FIRST_FIELD; field < DS_N_FIELDS; field++)
            if (!ds_field_info(field)->choices && ds_field_is_position(field) == is_position)
                add_number(form, field);
}
