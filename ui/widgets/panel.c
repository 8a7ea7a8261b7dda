#include "widgets/panel.h"

enum { SESSION_PROPERTY = 1 };

typedef struct {
    DsSession *session;
    unsigned missed;
} DsPanelPrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE(DsPanel, ds_panel, ADW_TYPE_BIN)

static DsPanelPrivate *private_of(gpointer panel) {
    return ds_panel_get_instance_private(panel);
}

DsSession *ds_panel_session(gpointer panel) {
    return private_of(panel)->session;
}

static void catch_up(gpointer panel) {
    unsigned changes = private_of(panel)->missed;
    private_of(panel)->missed = 0;
    if (changes && DS_PANEL_GET_CLASS(panel)->update)
        DS_PANEL_GET_CLASS(panel)->update(panel, changes);
}

static void on_change(gpointer panel, unsigned changes) {
    private_of(panel)->missed |= changes;
    if (gtk_widget_get_mapped(panel) || changes == DS_CHANGED_ALL)
        catch_up(panel);
}

static void map(GtkWidget *panel) {
    catch_up(panel);
    GTK_WIDGET_CLASS(ds_panel_parent_class)->map(panel);
}

static void get_session(GObject *panel, guint id, GValue *value, GParamSpec *spec) {
    g_value_set_object(value, private_of(panel)->session);
}

static void set_session(GObject *panel, guint id, const GValue *value, GParamSpec *spec) {
    DsPanelPrivate *own = private_of(panel);
    if (own->session || !g_value_get_object(value))
        return;
    own->session = g_value_dup_object(value);
    ds_session_watch(own->session, DS_PANEL_GET_CLASS(panel)->changes, on_change, panel);
}

static void finalize(GObject *panel) {
    g_clear_object(&private_of(panel)->session);
    G_OBJECT_CLASS(ds_panel_parent_class)->finalize(panel);
}

static void ds_panel_class_init(DsPanelClass *class) {
    GObjectClass *object_class = G_OBJECT_CLASS(class);
    object_class->get_property = get_session;
    object_class->set_property = set_session;
    object_class->finalize = finalize;
    GTK_WIDGET_CLASS(class)->map = map;
    g_object_class_install_property(object_class, SESSION_PROPERTY,
                                    g_param_spec_object("session", NULL, NULL, DS_TYPE_SESSION, G_PARAM_READWRITE));
}

static void ds_panel_init(DsPanel *panel) {}

void ds_label_show(GtkLabel *label, const char *text) {
    if (!g_str_equal(gtk_label_get_label(label), text ? text : ""))
        gtk_label_set_label(label, text ? text : "");
    gtk_widget_set_visible(GTK_WIDGET(label), text && *text);
}

GtkWidget *ds_widget_describe(GtkWidget *widget, const char *name, const char *help) {
    gtk_accessible_update_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
    if (!help)
        return widget;
    gtk_accessible_update_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, help, -1);
    gtk_widget_set_tooltip_text(widget, help);
    return widget;
}

bool ds_widget_has_keyboard(gpointer widget) {
    GtkRoot *root = gtk_widget_get_root(widget);
    GtkWidget *focus = root ? gtk_root_get_focus(root) : NULL;
    return focus && (focus == widget || gtk_widget_is_ancestor(focus, widget));
}

void ds_widget_set_class(gpointer widget, const char *style, bool on) {
    if (on)
        gtk_widget_add_css_class(widget, style);
    else
        gtk_widget_remove_css_class(widget, style);
}

GtkWidget *ds_form_row_new(const char *label, GtkWidget *control) {
    GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
    gtk_box_append(GTK_BOX(row),
                   g_object_new(GTK_TYPE_LABEL, "label", label, "xalign", 0.0F, "hexpand", TRUE, "wrap", TRUE, NULL));
    gtk_box_append(GTK_BOX(row), control);
    return row;
}

void ds_container_empty(gpointer container) {
    for (GtkWidget *child = NULL; (child = gtk_widget_get_first_child(container));) {
        if (GTK_IS_GRID(container))
            gtk_grid_remove(container, child);
        else
            gtk_box_remove(container, child);
    }
}

int ds_widget_index(GtkWidget *widget) {
    int index = 0;
    while ((widget = gtk_widget_get_prev_sibling(widget)))
        index++;
    return index;
}
