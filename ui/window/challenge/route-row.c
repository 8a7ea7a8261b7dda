/* One of the player's routes, with its load, and its duration if that has a limit. */
#include "engines/names.h"
#include "model/evaluation.h"
#include "window/challenge/pages.h"

struct _DsChallengeRoute {
    AdwBin parent;
    GtkActionable *hold, *erase;
    GtkLabel *name, *load;
    GtkProgressBar *bar;
};

G_DEFINE_FINAL_TYPE(DsChallengeRoute, ds_challenge_route, ADW_TYPE_BIN)

void ds_challenge_route_show(DsChallengeRoute *row, const DsSketch *sketch, int route) {
    const DsInstance *instance = sketch->instance;
    int depot = sketch->routes->routes[route].depot;
    double load = ds_route_load(instance, sketch->routes, route);
    double limit = instance->nodes[depot].max_duration;
    g_autofree char *name = g_strdup_printf("%d · %s", route + 1, ds_node_name(instance, depot).text);
    g_autoptr(GString) figures = g_string_new(NULL);
    g_string_printf(figures, _("load %s of %s"), ds_brief(load).text, ds_brief(instance->vehicle_capacity).text);
    if (isfinite(limit))
        g_string_append_printf(figures, _("\nlasts %s of %s"),
                               ds_brief(ds_route_duration(instance, sketch->routes, route)).text, ds_brief(limit).text);
    ds_label_show(row->name, name);
    ds_label_show(row->load, figures->str);
    gtk_progress_bar_set_fraction(row->bar, load / instance->vehicle_capacity);
    gtk_actionable_set_action_target(row->hold, "i", route);
    gtk_actionable_set_action_target(row->erase, "i", route);
    ds_widget_set_class(row, "held", route == sketch->route);
}

static void ds_challenge_route_class_init(DsChallengeRouteClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class, DS_TEMPLATE("challenge-route"));
    gtk_widget_class_bind_template_child(widget_class, DsChallengeRoute, hold);
    gtk_widget_class_bind_template_child(widget_class, DsChallengeRoute, erase);
    gtk_widget_class_bind_template_child(widget_class, DsChallengeRoute, name);
    gtk_widget_class_bind_template_child(widget_class, DsChallengeRoute, load);
    gtk_widget_class_bind_template_child(widget_class, DsChallengeRoute, bar);
}

static void ds_challenge_route_init(DsChallengeRoute *row) {
    gtk_widget_init_template(GTK_WIDGET(row));
}
