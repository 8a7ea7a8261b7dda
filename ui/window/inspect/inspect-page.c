/* The facts of what is selected, a form to change it, and the instance in brief. */
#include "model/summary.h"
#include "session/document/opening.h"
#include "session/view/facts.h"
#include "session/view/viewing.h"
#include "window/inspect/inspect.h"

struct _DsInspectPage {
    DsPanel parent;
    GtkLabel *faults, *heading, *facts, *summary, *remarks;
};

G_DEFINE_FINAL_TYPE(DsInspectPage, ds_inspect_page, DS_TYPE_PANEL)

static void update(DsPanel *panel, unsigned changes) {
    DsInspectPage *page = DS_INSPECT_PAGE(panel);
    DsSession *session = ds_panel_session(page);
    g_autofree char *facts = ds_facts_of_selection(session);
    g_autofree char *faults = ds_facts_of_solution(session);
    char *body = facts ? strchr(facts, '\n') : NULL;
    if (body)
        *body++ = '\0';
    ds_label_show(page->heading, facts ? facts : _("The vehicle"));
    ds_label_show(page->facts, facts ? body
                                     : _("Click a customer, depot, route or centroid to see its facts. With Shift, "
                                         "click or drag to select several places."));
    ds_label_show(page->faults, faults);
    if (!(changes & DS_CHANGED_INSTANCE))
        return;
    g_autofree char *summary = g_strchomp(ds_describe_for_people(ds_session_instance(session)));
    ds_label_show(page->summary, summary);
    g_auto(GStrv) lines = ds_instance_remarks(ds_session_instance(session), true);
    g_autofree char *remarks = g_strjoinv("\n", lines);
    ds_label_show(page->remarks, remarks);
}

static void ds_inspect_page_class_init(DsInspectPageClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    DS_PANEL_CLASS(class)->changes = DS_CHANGED_FIGURES | DS_CHANGED_PICKS | DS_CHANGED_INSTANCE;
    DS_PANEL_CLASS(class)->update = update;
    g_type_ensure(ds_node_form_get_type());
    gtk_widget_class_set_template_from_resource(widget_class, DS_TEMPLATE("inspect-page"));
    gtk_widget_class_bind_template_child(widget_class, DsInspectPage, faults);
    gtk_widget_class_bind_template_child(widget_class, DsInspectPage, heading);
    gtk_widget_class_bind_template_child(widget_class, DsInspectPage, facts);
    gtk_widget_class_bind_template_child(widget_class, DsInspectPage, summary);
    gtk_widget_class_bind_template_child(widget_class, DsInspectPage, remarks);
}

static void ds_inspect_page_init(DsInspectPage *page) {
    gtk_widget_init_template(GTK_WIDGET(page));
}
