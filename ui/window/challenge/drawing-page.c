/* The cost, the next thing to do, and the routes, while the player draws. */
#include "window/challenge/game.h"
#include "window/challenge/pages.h"

struct _DsChallengeDrawing {
    AdwBin parent;
    GtkLabel *cost, *bill, *served, *advice;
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
    g_autofree char *bill = ds_challenge_bill(sketch->evaluation);
    g_autofree char *served = g_strdup_printf(_("Customers served: %d of %d"), sketch->routes->n_stops, customers);
    ds_label_show(page->cost, ds_brief(sketch->evaluation->cost).text);
    ds_label_show(page->bill, bill);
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
    gtk_widget_class_bind_template_child(widget_class, DsChallengeDrawing, bill);
    gtk_widget_class_bind_template_child(widget_class, DsChallengeDrawing, served);
    gtk_widget_class_bind_template_child(widget_class, DsChallengeDrawing, advice);
    gtk_widget_class_bind_template_child(widget_class, DsChallengeDrawing, served_bar);
    gtk_widget_class_bind_template_child(widget_class, DsChallengeDrawing, routes);
}

static void ds_challenge_drawing_init(DsChallengeDrawing *page) {
    gtk_widget_init_template(GTK_WIDGET(page));
}
