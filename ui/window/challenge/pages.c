/* The pages of the panel of "Beat the solver", and their rows. */
#include "engines/exact/optimum.h"
#include "engines/names.h"
#include "model/evaluation.h"
#include "model/wording.h"
#include "window/challenge/game.h"
#include "window/challenge/panel.h"

/* The page on which the player chooses a map. */

struct _DsChallengeStart {
    AdwBin parent;
    GtkWidget *resume;
    GtkGrid *sizes;
    GtkEditable *code;
    GtkLabel *code_error, *open_map_remark;
};

G_DEFINE_FINAL_TYPE(DsChallengeStart, ds_challenge_start, ADW_TYPE_BIN)

static const char *describe_rival(const DsInstance *instance) {
    return instance->n_customers <= ds_optimum_most_customers(instance) ? _("against the optimum")
                                                                        : _("against the best found");
}

static char *describe_map(const DsInstance *instance, const char *separator) {
    g_autofree char *customers = g_strdup_printf(
        dngettext(GETTEXT_PACKAGE, "%d customer", "%d customers", instance->n_customers), instance->n_customers);
    return g_strconcat(customers, separator, describe_rival(instance), NULL);
}

static void show_error(DsChallengeStart *page, const char *message) {
    ds_label_show(page->code_error, message);
    ds_widget_set_class(page->code, "error", message);
}

void ds_challenge_start_show(DsChallengeStart *page, const DsChallenge *challenge, const DsSession *session) {
    g_autofree char *objection = ds_challenge_why_unplayable(session);
    g_autofree char *description = describe_map(ds_session_instance(session), ", ");
    show_error(page, NULL);
    gtk_widget_set_visible(page->resume, ds_challenge_sketch(challenge) != NULL);
    ds_label_show(page->open_map_remark, objection ? objection : description);
}

static void on_typing(DsChallengeStart *page) {
    show_error(page, NULL);
}

static void on_code(DsChallengeStart *page) {
    DsChallengeId id;
    g_autoptr(GError) error = NULL;
    if (ds_challenge_parse_code(gtk_editable_get_text(page->code), &id, &error))
        gtk_widget_activate_action(GTK_WIDGET(page), "game.code", "s", ds_challenge_code(id).text);
    else
        show_error(page, error->message);
}

static GtkWidget *size_button_new(int size) {
    static const char *const names[DS_CHALLENGE_SIZES] = {N_("Small"), N_("Medium"), N_("Large"), N_("Huge")};
    g_autoptr(DsInstance) sample = ds_challenge_map((DsChallengeId){size, 0});
    g_autofree char *description = describe_map(sample, "\n");
    g_autofree char *markup =
        g_markup_printf_escaped("%s\n<span size='small' weight='normal'>%s</span>", _(names[size]), description);
    g_autofree char *name = g_strdup_printf("size-%d", size);
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", markup, "use-markup", TRUE, "justify", GTK_JUSTIFY_CENTER,
                                    "wrap", TRUE, NULL);
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "child", label, "name", name, NULL);
    gtk_widget_add_css_class(button, "size");
    gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "i", size);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(button), "game.new");
    return button;
}

static void ds_challenge_start_class_init(DsChallengeStartClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class, DS_TEMPLATE("challenge-start"));
    gtk_widget_class_bind_template_child(widget_class, DsChallengeStart, resume);
    gtk_widget_class_bind_template_child(widget_class, DsChallengeStart, sizes);
    gtk_widget_class_bind_template_child(widget_class, DsChallengeStart, code);
    gtk_widget_class_bind_template_child(widget_class, DsChallengeStart, code_error);
    gtk_widget_class_bind_template_child(widget_class, DsChallengeStart, open_map_remark);
    gtk_widget_class_bind_template_callback(widget_class, on_code);
    gtk_widget_class_bind_template_callback(widget_class, on_typing);
}

static void ds_challenge_start_init(DsChallengeStart *page) {
    gtk_widget_init_template(GTK_WIDGET(page));
    for (int size = 0; size < DS_CHALLENGE_SIZES; size++)
        gtk_grid_attach(page->sizes, size_button_new(size), size % 2, size / 2, 1, 1);
}

/* One of the player's routes, with its load, and its duration if that has a limit. */

struct _DsChallengeRoute {
    AdwBin parent;
    GtkActionable *hold, *erase;
    GtkLabel *name, *load;
    GtkProgressBar *bar;
};

G_DEFINE_FINAL_TYPE(DsChallengeRoute, ds_challenge_route, ADW_TYPE_BIN)

static void ds_challenge_route_show(DsChallengeRoute *row, const DsSketch *sketch, int route) {
    const DsInstance *instance = sketch->instance;
    int depot = sketch->routes->routes[route].depot;
    double load = ds_route_load(instance, sketch->routes, route);
    double limit = instance->nodes[depot].max_duration;
    g_autofree char *name = g_strdup_printf("%d · %s", route + 1, ds_node_name(instance, depot).text);
    g_autoptr(GString) figures = g_string_new(NULL);
    g_string_printf(figures, _("load %s of %s"), ds_load_text(instance, load).text,
                    ds_load_text(instance, instance->vehicle_capacity).text);
    if (isfinite(limit))
        g_string_append_printf(figures, _("\nlasts %s of %s"),
                               ds_time_text(instance, ds_route_duration(instance, sketch->routes, route)).text,
                               ds_time_text(instance, limit).text);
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

/* The page for drawing: the cost, the next thing to do, and the routes. */

struct _DsChallengeDrawing {
    AdwBin parent;
    GtkLabel *cost, *breakdown, *served, *advice;
    GtkProgressBar *served_bar;
    GtkBox *routes;
};

G_DEFINE_FINAL_TYPE(DsChallengeDrawing, ds_challenge_drawing, ADW_TYPE_BIN)

static void show_routes(DsChallengeDrawing *page, const DsSketch *sketch) {
    GtkWidget *row = gtk_widget_get_first_child(GTK_WIDGET(page->routes));
    for (int r = 0; row || r < sketch->routes->n_routes; r++, row = gtk_widget_get_next_sibling(row)) {
        if (!row) {
            row = g_object_new(ds_challenge_route_get_type(), NULL);
            gtk_box_append(page->routes, row);
        }
        gtk_widget_set_visible(row, r < sketch->routes->n_routes);
        if (r < sketch->routes->n_routes)
            ds_challenge_route_show(DS_CHALLENGE_ROUTE(row), sketch, r);
    }
}

void ds_challenge_drawing_show(DsChallengeDrawing *page, const DsChallenge *challenge) {
    const DsSketch *sketch = ds_challenge_sketch(challenge);
    int customers = sketch->instance->n_customers;
    bool is_trouble = false;
    g_autofree char *advice = ds_challenge_advice(challenge, &is_trouble);
    g_autofree char *breakdown = ds_challenge_breakdown(sketch->evaluation);
    g_autofree char *served = g_strdup_printf(_("Customers served: %d of %d"), sketch->routes->n_stops, customers);
    ds_label_show(page->cost, ds_cost_text(sketch->instance, sketch->evaluation->cost).text);
    ds_label_show(page->breakdown, breakdown);
    ds_label_show(page->served, served);
    gtk_progress_bar_set_fraction(page->served_bar, (double)sketch->routes->n_stops / customers);
    ds_label_show(page->advice, advice);
    ds_widget_set_class(page->advice, "wrong", is_trouble);
    ds_widget_set_class(page->advice, "right", sketch->evaluation->feasible && sketch->route < 0 && !is_trouble);
    show_routes(page, sketch);
}

static void ds_challenge_drawing_class_init(DsChallengeDrawingClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class, DS_TEMPLATE("challenge-drawing"));
    gtk_widget_class_bind_template_child(widget_class, DsChallengeDrawing, cost);
    gtk_widget_class_bind_template_child(widget_class, DsChallengeDrawing, breakdown);
    gtk_widget_class_bind_template_child(widget_class, DsChallengeDrawing, served);
    gtk_widget_class_bind_template_child(widget_class, DsChallengeDrawing, advice);
    gtk_widget_class_bind_template_child(widget_class, DsChallengeDrawing, served_bar);
    gtk_widget_class_bind_template_child(widget_class, DsChallengeDrawing, routes);
}

static void ds_challenge_drawing_init(DsChallengeDrawing *page) {
    gtk_widget_init_template(GTK_WIDGET(page));
}

/* The player or a solver, with its cost. Pressing it puts its routes on the map. */

struct _DsChallengeEntrant {
    GtkButton parent;
    GtkLabel *name, *cost, *breakdown;
};

G_DEFINE_FINAL_TYPE(DsChallengeEntrant, ds_challenge_entrant, GTK_TYPE_BUTTON)

static const char *name_of(DsChallengeEntrantId entrant, const DsRivals *rivals) {
    if (entrant == DS_ENTRANT_PLAYER)
        return _("You");
    if (entrant == DS_ENTRANT_PAPER)
        return _("The paper's heuristic");
    return rivals && rivals->proven ? _("The proven optimum") : _("The best found");
}

static void ds_challenge_entrant_show(DsChallengeEntrant *row, const DsChallenge *challenge,
                                      DsChallengeEntrantId entrant) {
    const DsRivals *rivals = ds_challenge_rivals(challenge);
    const DsSolution *routes = ds_challenge_routes_of(challenge, entrant);
    g_autoptr(DsEvaluation) evaluation = routes ? ds_evaluate(ds_challenge_sketch(challenge)->instance, routes) : NULL;
    g_autofree char *breakdown = evaluation ? ds_challenge_breakdown(evaluation) : g_strdup(_("no feasible solution"));
    gtk_widget_set_visible(GTK_WIDGET(row), routes || rivals);
    gtk_actionable_set_action_target(GTK_ACTIONABLE(row), "i", entrant);
    ds_widget_set_class(row, "shown", entrant == ds_challenge_shown(challenge));
    ds_label_show(row->name, name_of(entrant, rivals));
    ds_label_show(row->cost, evaluation ? ds_brief(evaluation->cost).text : "–");
    ds_label_show(row->breakdown, breakdown);
}

static void ds_challenge_entrant_class_init(DsChallengeEntrantClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class, DS_TEMPLATE("challenge-entrant"));
    gtk_widget_class_bind_template_child(widget_class, DsChallengeEntrant, name);
    gtk_widget_class_bind_template_child(widget_class, DsChallengeEntrant, cost);
    gtk_widget_class_bind_template_child(widget_class, DsChallengeEntrant, breakdown);
}

static void ds_challenge_entrant_init(DsChallengeEntrant *row) {
    gtk_widget_init_template(GTK_WIDGET(row));
}

/* The page that compares the player's cost with the solvers'. */

struct _DsChallengeResult {
    AdwBin parent;
    GtkWidget *spinner;
    GtkLabel *headline, *remark, *difference;
    GtkBox *rows;
    DsChallengeEntrant *entrants[DS_N_ENTRANTS];
};

G_DEFINE_FINAL_TYPE(DsChallengeResult, ds_challenge_result, ADW_TYPE_BIN)

void ds_challenge_result_show(DsChallengeResult *page, const DsChallenge *challenge) {
    const DsSketch *sketch = ds_challenge_sketch(challenge);
    const DsRivals *rivals = ds_challenge_rivals(challenge);
    DsChallengeEntrantId shown = ds_challenge_shown(challenge);
    g_autofree char *headline = rivals ? ds_rivals_headline(rivals, sketch->instance, sketch->routes) : NULL;
    g_autofree char *remark = rivals ? ds_rivals_remark(rivals, sketch->instance, sketch->routes) : NULL;
    g_autofree char *difference =
        shown == DS_ENTRANT_PLAYER
            ? NULL
            : ds_rivals_difference(sketch->instance, sketch->routes, ds_challenge_routes_of(challenge, shown));
    g_object_set(page->spinner, "visible", !rivals, "spinning", !rivals, NULL);
    ds_label_show(page->headline, rivals ? headline : _("The solvers are at work…"));
    ds_label_show(page->remark, remark);
    ds_label_show(page->difference, difference || !rivals || !rivals->best
                                        ? difference
                                        : _("Choose a solver to see how its routes differ."));
    for (DsChallengeEntrantId entrant = 0; entrant < DS_N_ENTRANTS; entrant++)
        ds_challenge_entrant_show(page->entrants[entrant], challenge, entrant);
}

static void ds_challenge_result_class_init(DsChallengeResultClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class, DS_TEMPLATE("challenge-result"));
    gtk_widget_class_bind_template_child(widget_class, DsChallengeResult, spinner);
    gtk_widget_class_bind_template_child(widget_class, DsChallengeResult, headline);
    gtk_widget_class_bind_template_child(widget_class, DsChallengeResult, remark);
    gtk_widget_class_bind_template_child(widget_class, DsChallengeResult, difference);
    gtk_widget_class_bind_template_child(widget_class, DsChallengeResult, rows);
}

static void ds_challenge_result_init(DsChallengeResult *page) {
    gtk_widget_init_template(GTK_WIDGET(page));
    for (DsChallengeEntrantId entrant = 0; entrant < DS_N_ENTRANTS; entrant++) {
        page->entrants[entrant] = g_object_new(ds_challenge_entrant_get_type(), NULL);
        gtk_box_append(page->rows, GTK_WIDGET(page->entrants[entrant]));
    }
}
