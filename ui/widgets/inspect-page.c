#include "model/summary.h"
#include "session/facts.h"
#include "widgets/widgets.h"

typedef struct {
    DsSession *session;
    GtkWidget *faults, *heading, *facts, *summary;
} InspectPage;

static void on_change(gpointer data, unsigned changes) {
    const InspectPage *page = data;
    const DsSession *session = page->session;
    g_autofree char *facts = ds_facts_of(session, session->selected),
                    *faults = gtk_widget_get_mapped(page->heading) || !session->playing ? ds_facts_of_solution(session)
                                                                                        : NULL;
    char *body = facts ? strchr(facts, '\n') : NULL;
    if (body)
        *body++ = '\0';
    ds_label_set(page->heading, facts ? facts : _("The vehicle"));
    ds_label_set(page->facts, facts ? body : _("Click a customer, depot, route or centroid to see its facts."));
    ds_label_set_or_hide(page->faults, faults);
    if (!(changes & DS_CHANGED_INSTANCE))
        return;
    g_autofree char *summary = ds_describe(session->instance);
    ds_label_set(page->summary, summary);
}

GtkWidget *ds_inspect_page_new(DsSession *session) {
    GtkWidget *faults = ds_paragraph_new("", "hint"), *heading = ds_label_new("", "heading"),
              *facts = ds_paragraph_new("", "small"), *summary = ds_paragraph_new("", "small");
    GtkWidget *scroller = ds_scroller_new(ds_box_new(GTK_ORIENTATION_VERTICAL, 5, "page", faults, heading, facts,
                                                     ds_node_form_new(session),
                                                     ds_label_new(_("The instance"), "heading"), summary, NULL));
    InspectPage *page = ds_widget_state(scroller, sizeof *page);
    *page = (InspectPage){session, faults, heading, facts, summary};
    ds_session_watch(session, DS_CHANGED_FIGURES | DS_CHANGED_PICKS | DS_CHANGED_INSTANCE, on_change, page);
    return scroller;
}
