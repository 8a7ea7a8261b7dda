/* The player or a solver, with its cost. Pressing it puts its routes on the map. */
#include "window/challenge/game.h"
#include "window/challenge/pages.h"

struct _DsChallengeEntrant {
    GtkButton parent;
    GtkLabel *name, *cost, *bill;
};

G_DEFINE_FINAL_TYPE(DsChallengeEntrant, ds_challenge_entrant, GTK_TYPE_BUTTON)

static const char *name_of(DsChallengeEntrantId entrant, const DsRivals *rivals) {
    if (entrant == DS_ENTRANT_PLAYER)
        return _("You");
    if (entrant == DS_ENTRANT_PAPER)
        return _("The paper's heuristic");
    return rivals && rivals->proven ? _("The proven optimum") : _("The best found");
}

void ds_challenge_entrant_show(DsChallengeEntrant *row, const DsChallenge *challenge, DsChallengeEntrantId entrant) {
    const DsRivals *rivals = ds_challenge_rivals(challenge);
    const DsSolution *routes = ds_challenge_routes_of(challenge, entrant);
    g_autoptr(DsEvaluation) evaluation = routes ? ds_evaluate(ds_challenge_sketch(challenge)->instance, routes) : NULL;
    g_autofree char *bill = evaluation ? ds_challenge_bill(evaluation) : g_strdup(_("no feasible solution"));
    gtk_widget_set_visible(GTK_WIDGET(row), routes || rivals);
    gtk_actionable_set_action_target(GTK_ACTIONABLE(row), "i", entrant);
    ds_widget_set_class(row, "shown", entrant == ds_challenge_shown(challenge));
    ds_label_show(row->name, name_of(entrant, rivals));
    ds_label_show(row->cost, evaluation ? ds_brief(evaluation->cost).text : "–");
    ds_label_show(row->bill, bill);
}

static void ds_challenge_entrant_class_init(DsChallengeEntrantClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class, DS_TEMPLATE("challenge-entrant"));
    gtk_widget_class_bind_template_child(widget_class, DsChallengeEntrant, name);
    gtk_widget_class_bind_template_child(widget_class, DsChallengeEntrant, cost);
    gtk_widget_class_bind_template_child(widget_class, DsChallengeEntrant, bill);
}

static void ds_challenge_entrant_init(DsChallengeEntrant *row) {
    gtk_widget_init_template(GTK_WIDGET(row));
}
