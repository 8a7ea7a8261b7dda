/* Shows the panes that a step of a lesson needs, and outlines the controls that it mentions. */
#include "window/lessons/lessons.h"
#include "window/shell.h"

#define OUTLINED "pointed-at"
#define CHART_SHARE 0.3 /* of the window's height */

DsLessonLayout ds_lesson_layout_begin(DsWindow *window) {
    return (DsLessonLayout){window, ds_layout_preferences(window), gtk_stack_get_visible_child(window->pages),
                            g_ptr_array_new_with_free_func(g_object_unref)};
}

static void remove_outlines(DsLessonLayout *layout) {
    for (guint i = 0; i < layout->outlined->len; i++)
        gtk_widget_remove_css_class(layout->outlined->pdata[i], OUTLINED);
    g_ptr_array_set_size(layout->outlined, 0);
    if (layout->tick)
        gtk_widget_remove_tick_callback(GTK_WIDGET(layout->window), layout->tick);
    layout->tick = 0;
}

static bool is_called(GtkWidget *widget, const char *name) {
    GtkActionable *button = GTK_IS_ACTIONABLE(widget) ? GTK_ACTIONABLE(widget) : NULL;
    const char *action = button ? gtk_actionable_get_action_name(button) : NULL;
    g_autofree char *detailed =
        action ? g_action_print_detailed_name(action, gtk_actionable_get_action_target_value(button)) : NULL;
    return g_strcmp0(detailed, name) == 0 || g_str_equal(gtk_widget_get_name(widget), name);
}

/* A folded expander keeps its child out of the tree. It is opened if the widget is in there. */
GtkWidget *ds_find_named(GtkWidget *widget, const char *name) {
    if (is_called(widget, name))
        return widget;
    GtkWidget *found = NULL;
    if (GTK_IS_EXPANDER(widget) && (found = ds_find_named(gtk_expander_get_child(GTK_EXPANDER(widget)), name)))
        gtk_expander_set_expanded(GTK_EXPANDER(widget), TRUE);
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child && !found;
         child = gtk_widget_get_next_sibling(child))
        found = ds_find_named(child, name);
    return found;
}

static GtkWidget *find_control(DsWindow *window, const char *control) {
    const struct {
        const char *control, *name;
        GtkWidget *within;
    } places[] = {{"play", "win.play", window->transport},          {"step", "win.forward", window->transport},
                  {"step-to", "step-menu", window->transport},      {"current", "win.show::current", window->transport},
                  {"best", "win.show::best", window->transport},    {"chart", "chart", window->lower},
                  {"operators", "DsOperatorList", window->side},    {"perturb-now", "win.perturb", window->side},
                  {"diversify-now", "win.diversify", window->side}, {"presets", "DsPresetChooser", window->header}};
    for (size_t i = 0; i < G_N_ELEMENTS(places); i++)
        if (g_str_equal(control, places[i].control))
            return ds_find_named(places[i].within, places[i].name);
    return ds_find_named(window->side, control);
}

static void scroll_to(GtkWidget *control) {
    GtkWidget *scroller = gtk_widget_get_ancestor(control, GTK_TYPE_SCROLLED_WINDOW);
    graphene_rect_t box;
    if (!scroller || !gtk_widget_compute_bounds(control, scroller, &box))
        return;
    GtkAdjustment *adjustment = gtk_scrolled_window_get_vadjustment(GTK_SCROLLED_WINDOW(scroller));
    double top = gtk_adjustment_get_value(adjustment) + box.origin.y;
    double margin = MIN(box.size.height, (gtk_adjustment_get_page_size(adjustment) - box.size.height) / 2);
    gtk_adjustment_clamp_page(adjustment, top - MAX(0, margin), top + box.size.height + MAX(0, margin));
}

static gboolean bring_into_view(GtkWidget *window, GdkFrameClock *clock, gpointer data) {
    DsLessonLayout *layout = data;
    GtkWidget *control = layout->outlined->pdata[0];
    layout->tick = 0;
    scroll_to(control);
    if (GTK_IS_ENTRY(control) || GTK_IS_SWITCH(control) || GTK_IS_DROP_DOWN(control))
        gtk_widget_grab_focus(control);
    return G_SOURCE_REMOVE;
}

/* The control has its place only once a frame has been laid out. */
static gboolean await_layout(GtkWidget *window, GdkFrameClock *clock, gpointer data) {
    ((DsLessonLayout *)data)->tick = gtk_widget_add_tick_callback(window, bring_into_view, data, NULL);
    return G_SOURCE_REMOVE;
}

static unsigned hidden_beside(unsigned panes) {
    static const struct {
        unsigned panes, hidden;
    } pairs[] = {{DS_PANE_FIGURES, DS_HIDES_FIGURES}, {DS_PANE_CAPTION, DS_HIDES_CAPTION},
                 {DS_PANE_CHART, DS_HIDES_LOWER},     {DS_PANE_CONTROLS, DS_HIDES_TRANSPORT},
                 {DS_PANE_PRESETS, DS_HIDES_PRESETS}, {DS_PANE_TUNE | DS_PANE_LOOP, DS_HIDES_SIDE}};
    unsigned hidden = DS_HIDES_TOOLS | DS_HIDES_VECTOR;
    for (size_t i = 0; i < G_N_ELEMENTS(pairs); i++)
        hidden |= panes & pairs[i].panes ? 0 : pairs[i].hidden;
    return hidden;
}

static void show_panes(DsWindow *window, unsigned panes) {
    window->preferences.lower_folded = false;
    ds_split_set_size(window->lower_split, (int)(CHART_SHARE * gtk_widget_get_height(GTK_WIDGET(window))));
    if (panes & (DS_PANE_TUNE | DS_PANE_LOOP)) {
        gtk_stack_set_visible_child_name(window->pages, panes & DS_PANE_TUNE ? "tune" : "loop");
        ds_layout_show_side(window, true);
    }
    ds_window_hide_for_activity(window, hidden_beside(panes));
}

void ds_lesson_layout_show(DsLessonLayout *layout, const DsPicture *picture) {
    remove_outlines(layout);
    show_panes(layout->window, picture->panes);
    for (char **name = picture->pointed; *name; name++) {
        GtkWidget *control = find_control(layout->window, *name);
        if (!control)
            continue;
        gtk_widget_add_css_class(control, OUTLINED);
        g_ptr_array_add(layout->outlined, g_object_ref(control));
    }
    if (layout->outlined->len > 0)
        layout->tick = gtk_widget_add_tick_callback(GTK_WIDGET(layout->window), await_layout, layout, NULL);
}

void ds_lesson_layout_end(DsLessonLayout *layout) {
    DsWindow *window = layout->window;
    remove_outlines(layout);
    g_clear_pointer(&layout->outlined, g_ptr_array_unref);
    gtk_stack_set_visible_child(window->pages, layout->side_page);
    window->preferences.side_folded = layout->preferences.side_folded;
    window->preferences.lower_folded = layout->preferences.lower_folded;
    window->preferences.lower_height = layout->preferences.lower_height;
    ds_split_set_size(window->lower_split, window->is_presenting ? 0 : layout->preferences.lower_height);
}
