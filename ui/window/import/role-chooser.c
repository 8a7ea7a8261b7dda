#include "window/import/parts.h"

struct _DsRoleChooser {
    GtkBox parent;
    GtkDropDown *roles;
    GtkLabel *heading, *remark;
    DsTable *table;
    int column;
    DsRole offered[DS_N_ROLES + 1];
    guint n_offered;
    bool is_updating;
};

G_DEFINE_FINAL_TYPE(DsRoleChooser, ds_role_chooser, GTK_TYPE_BOX)

/* These come first in the list, since they are the likeliest. The other roles follow in their own order. */
static const DsRole likeliest[] = {DS_N_ROLES, DS_ROLE_NAME,   DS_ROLE_LAT,      DS_ROLE_LON,         DS_ROLE_X,
                                   DS_ROLE_Y,  DS_ROLE_DEMAND, DS_ROLE_CAPACITY, DS_ROLE_OPENING_COST};

static void on_role(DsRoleChooser *chooser) {
    if (chooser->is_updating)
        return;
    ds_table_set_role(chooser->table, chooser->column, chooser->offered[gtk_drop_down_get_selected(chooser->roles)]);
    ds_import_changed(chooser);
}

void ds_role_chooser_update(DsRoleChooser *chooser) {
    const DsTable *table = chooser->table;
    bool has_roles = gtk_widget_get_visible(GTK_WIDGET(chooser->roles));
    DsRole role = has_roles ? ds_table_role_of(table, chooser->column) : DS_N_ROLES;
    if (has_roles && ds_table_is_day(table, chooser->column))
        role = DS_ROLE_DEMAND;
    bool is_guess = has_roles && ds_table_is_guess(chooser->table, chooser->column);
    bool is_companion = has_roles && ds_table_companion_of(table, chooser->column) != DS_N_ROLES;
    chooser->is_updating = true;
    for (guint i = 0; i < chooser->n_offered; i++)
        if (chooser->offered[i] == role)
            gtk_drop_down_set_selected(chooser->roles, i);
    chooser->is_updating = false;
    ds_label_show(chooser->remark, is_guess ? _("a guess") : is_companion ? _("read with the last") : NULL);
    ds_widget_set_class(chooser, "has-role", role != DS_N_ROLES);
    ds_widget_set_class(chooser, "guessed", is_guess);
}

static void offer_role(DsRoleChooser *chooser, GtkStringList *labels, DsRole role) {
    const DsTable *table = chooser->table;
    for (guint i = 0; i < chooser->n_offered; i++)
        if (chooser->offered[i] == role)
            return;
    if (role == DS_ROLE_POSITION ||
        (role != DS_N_ROLES && !ds_table_can_use(table, role) && !ds_table_has(table, role)))
        return;
    bool of_vehicle = table->use == DS_USE_VEHICLE && role == DS_ROLE_OPENING_COST;
    gtk_string_list_append(labels, role == DS_N_ROLES ? _("Not used")
                                   : of_vehicle       ? _("Fixed cost")
                                                      : ds_role_label(role));
    chooser->offered[chooser->n_offered++] = role;
}

static void offer_roles(DsRoleChooser *chooser) {
    g_autoptr(GtkStringList) labels = gtk_string_list_new(NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(likeliest); i++)
        offer_role(chooser, labels, likeliest[i]);
    for (DsRole role = 0; role < DS_N_ROLES; role++)
        offer_role(chooser, labels, role);
    chooser->is_updating = true;
    gtk_drop_down_set_model(chooser->roles, G_LIST_MODEL(labels));
}

GtkWidget *ds_role_chooser_new(DsTable *table, int column) {
    DsRoleChooser *chooser = g_object_new(ds_role_chooser_get_type(), NULL);
    g_autofree char *heading = ds_text_one_line(ds_table_heading(table, column));
    g_autofree char *column_name = ds_table_column_name(table, column);
    g_autofree char *description = g_strdup_printf(_("The role of column %s"), column_name);
    g_autofree char *name = g_strdup_printf("role-%d", column + 1);
    chooser->table = table;
    chooser->column = column;
    gtk_label_set_text(chooser->heading, heading);
    gtk_widget_set_tooltip_text(GTK_WIDGET(chooser->heading), *heading ? heading : NULL);
    gtk_widget_set_name(ds_widget_describe(GTK_WIDGET(chooser->roles), description, NULL), name);
    gtk_widget_set_visible(GTK_WIDGET(chooser->roles), ds_table_has_roles(table));
    if (gtk_widget_get_visible(GTK_WIDGET(chooser->roles)))
        offer_roles(chooser);
    return GTK_WIDGET(chooser);
}

static void ds_role_chooser_class_init(DsRoleChooserClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class, DS_TEMPLATE("role-chooser"));
    gtk_widget_class_bind_template_child(widget_class, DsRoleChooser, roles);
    gtk_widget_class_bind_template_child(widget_class, DsRoleChooser, heading);
    gtk_widget_class_bind_template_child(widget_class, DsRoleChooser, remark);
    gtk_widget_class_bind_template_callback(widget_class, on_role);
}

static void ds_role_chooser_init(DsRoleChooser *chooser) {
    gtk_widget_init_template(GTK_WIDGET(chooser));
}
