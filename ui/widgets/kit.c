#include "widgets/kit.h"

#include "session/viewing.h"

GtkWidget *ds_label_new(const char *text, const char *style) {
    GtkWidget *label = gtk_label_new(text);
    gtk_label_set_xalign(GTK_LABEL(label), 0);
    gtk_label_set_ellipsize(GTK_LABEL(label), PANGO_ELLIPSIZE_END);
    if (style)
        gtk_widget_add_css_class(label, style);
    return label;
}

GtkWidget *ds_paragraph_new(const char *text, const char *style) {
    GtkWidget *label = ds_label_new(text, style);
    g_object_set(label, "ellipsize", PANGO_ELLIPSIZE_NONE, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR,
                 "max-width-chars", 30, "yalign", 0.0F, NULL);
    return label;
}

void ds_label_set(GtkWidget *label, const char *text) {
    if (!g_str_equal(gtk_label_get_text(GTK_LABEL(label)), text ? text : ""))
        gtk_label_set_text(GTK_LABEL(label), text ? text : "");
}

void ds_label_set_or_hide(GtkWidget *label, const char *text) {
    ds_label_set(label, text);
    gtk_widget_set_visible(label, text && *text);
}

GtkWidget *ds_named(GtkWidget *widget, const char *name, const char *help) {
    gtk_accessible_update_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
    if (!help)
        return widget;
    gtk_accessible_update_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, help, -1);
    gtk_widget_set_tooltip_text(widget, help);
    return widget;
}

static GtkWidget *dress_button(GtkWidget *button, const char *icon, const char *label, const char *action) {
    if (icon)
        gtk_button_set_icon_name(GTK_BUTTON(button), icon);
    else
        gtk_button_set_label(GTK_BUTTON(button), label);
    if (action)
        gtk_actionable_set_detailed_action_name(GTK_ACTIONABLE(button), action);
    gtk_widget_set_focus_on_click(button, FALSE);
    return ds_named(button, label, icon ? label : NULL);
}

GtkWidget *ds_button_new(const char *icon, const char *label, const char *action) {
    return dress_button(gtk_button_new(), icon, label, action);
}

GtkWidget *ds_toggle_new(const char *icon, const char *label, const char *action) {
    return dress_button(gtk_toggle_button_new(), icon, label, action);
}

GtkWidget *ds_menu_button_new(const char *icon, const char *label, GMenu *menu) {
    GtkWidget *button = g_object_new(GTK_TYPE_MENU_BUTTON, icon ? "icon-name" : "label", icon ? icon : label,
                                     "menu-model", menu, "focus-on-click", FALSE, NULL);
    g_object_unref(menu);
    ds_named(gtk_widget_get_first_child(button), label, NULL);
    return ds_named(button, label, icon ? label : NULL);
}

static gboolean show_number(GtkSpinButton *spin, gpointer whole) {
    double value = gtk_spin_button_get_value(spin), power = value == 0 ? 1 : pow(10, floor(log10(fabs(value))) - 1);
    g_autofree char *text = g_strdup_printf("%.15g", value);
    if (!g_str_equal(text, gtk_editable_get_text(GTK_EDITABLE(spin))))
        gtk_editable_set_text(GTK_EDITABLE(spin), text);
    gtk_spin_button_set_increments(spin, whole ? MAX(1, power) : power, whole ? MAX(10, 10 * power) : 10 * power);
    return TRUE;
}

/* Either decimal mark is taken, and anything else leaves the value as it was. */
static int read_number(GtkSpinButton *spin, double *value, gpointer whole) {
    g_autofree char *text = g_strdelimit(g_strdup(gtk_editable_get_text(GTK_EDITABLE(spin))), ",", '.');
    char *end = NULL;
    double typed = g_ascii_strtod(g_strstrip(text), &end), old = gtk_spin_button_get_value(spin);
    bool changed = end != text && !*end && isfinite(typed) && fabs(typed - old) > 1e-14 * fabs(old);
    *value = !changed ? old : whole ? round(typed) : typed;
    return TRUE;
}

GtkWidget *ds_number_new(const char *name, double low, double high, bool whole) {
    GtkWidget *spin = gtk_spin_button_new(gtk_adjustment_new(low, low, high, 1, 10, 0), 0, 0);
    gtk_editable_set_width_chars(GTK_EDITABLE(spin), 7);
    gtk_editable_set_max_width_chars(GTK_EDITABLE(spin), 7);
    g_signal_connect(spin, "output", G_CALLBACK(show_number), whole ? spin : NULL);
    g_signal_connect(spin, "input", G_CALLBACK(read_number), whole ? spin : NULL);
    /* Scrolling the page must not change the values that pass under the pointer. */
    g_autoptr(GListModel) controllers = gtk_widget_observe_controllers(spin);
    for (guint i = 0; i < g_list_model_get_n_items(controllers); i++) {
        g_autoptr(GObject) controller = g_list_model_get_item(controllers, i);
        if (GTK_IS_EVENT_CONTROLLER_SCROLL(controller))
            gtk_event_controller_set_propagation_phase(GTK_EVENT_CONTROLLER(controller), GTK_PHASE_NONE);
    }
    show_number(GTK_SPIN_BUTTON(spin), whole ? spin : NULL);
    return ds_named(spin, name, NULL);
}

bool ds_number_is_being_typed(GtkWidget *number) {
    return gtk_widget_get_state_flags(number) & GTK_STATE_FLAG_FOCUS_WITHIN;
}

GtkWidget *ds_box_new(GtkOrientation orientation, int spacing, const char *style, ...) {
    GtkWidget *box = gtk_box_new(orientation, spacing);
    if (style)
        gtk_widget_add_css_class(box, style);
    va_list children;
    va_start(children, style);
    for (GtkWidget *child = va_arg(children, GtkWidget *); child; child = va_arg(children, GtkWidget *))
        gtk_box_append(GTK_BOX(box), child);
    va_end(children);
    return box;
}

GtkWidget *ds_row_new(const char *label, GtkWidget *control) {
    GtkWidget *text = ds_label_new(label, NULL);
    gtk_widget_set_hexpand(text, TRUE);
    gtk_widget_set_valign(control, GTK_ALIGN_CENTER);
    return ds_box_new(GTK_ORIENTATION_HORIZONTAL, 6, NULL, text, control, NULL);
}

GtkWidget *ds_scroller_new(GtkWidget *child) {
    return g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", child, "hscrollbar-policy", GTK_POLICY_NEVER,
                        "overlay-scrolling", FALSE, "vexpand", TRUE, NULL);
}

void ds_box_empty(GtkWidget *box) {
    for (GtkWidget *child = NULL; (child = gtk_widget_get_first_child(box));)
        gtk_box_remove(GTK_BOX(box), child);
}

gpointer ds_widget_state(GtkWidget *widget, size_t size) {
    gpointer state = g_malloc0(size);
    g_object_set_data_full(G_OBJECT(widget), "depotscope-state", state, g_free);
    return state;
}

typedef struct {
    DsSession *session;
    GtkWidget *area;
    int height;
} Canvas;

static void redraw_canvas(gpointer data, unsigned changes) {
    Canvas *canvas = data;
    gtk_drawing_area_set_content_height(GTK_DRAWING_AREA(canvas->area),
                                        (int)(canvas->height * ds_session_theme(canvas->session).scale));
    gtk_widget_queue_draw(canvas->area);
}

GtkWidget *ds_canvas_new(DsSession *session, const char *name, int height, unsigned changes,
                         GtkDrawingAreaDrawFunc draw, gpointer data) {
    GtkWidget *area = g_object_new(GTK_TYPE_DRAWING_AREA, "accessible-role", GTK_ACCESSIBLE_ROLE_IMG, NULL);
    Canvas *canvas = g_new(Canvas, 1);
    *canvas = (Canvas){session, area, height};
    g_object_set_data_full(G_OBJECT(area), "depotscope-canvas", canvas, g_free);
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(area), draw, data, NULL);
    ds_session_watch(session, changes | DS_CHANGED_OPTIONS, redraw_canvas, canvas);
    return ds_named(area, name, NULL);
}

gpointer ds_listen(GtkWidget *widget, gpointer controller, const char *signal, GCallback callback, gpointer data) {
    g_signal_connect(controller, signal, callback, data);
    gtk_widget_add_controller(widget, controller);
    return controller;
}
