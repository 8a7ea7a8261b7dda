/* Selects several places at once, and edits all of them in one step. */
#include "model/edit.h"
#include "session/document/editing.h"
#include "session/state.h"
#include "session/view/viewing.h"

bool ds_session_is_selected(const DsSession *session, int node) {
    if (session->selection)
        return node < session->instance->n_nodes && session->selection[node];
    return ds_pick_equal(session->selected, (DsPick){DS_PICK_NODE, node});
}

bool *ds_session_selection(const DsSession *session) {
    bool *nodes = g_new0(bool, session->instance->n_nodes + 1);
    for (int i = 0; i < session->instance->n_nodes; i++)
        nodes[i] = ds_session_is_selected(session, i);
    return nodes;
}

static bool is_selected_among(const DsSession *session, int node, unsigned subjects) {
    return ds_session_is_selected(session, node) && ds_owner_of(session->instance, node) & subjects;
}

int ds_session_count_selected(const DsSession *session, unsigned subjects) {
    if (!session->selection)
        return session->selected.kind == DS_PICK_NODE && is_selected_among(session, session->selected.node, subjects);
    int count = 0;
    for (int i = 0; i < session->instance->n_nodes; i++)
        count += is_selected_among(session, i, subjects);
    return count;
}

void ds_session_select_nodes(DsSession *session, const bool *nodes, int leader) {
    int count = 0;
    leader = leader >= 0 && nodes[leader] ? leader : -1;
    for (int i = 0; i < session->instance->n_nodes; i++) {
        count += nodes[i];
        leader = leader < 0 && nodes[i] ? i : leader;
    }
    if (count <= 1) {
        ds_session_select(session, count == 1 ? (DsPick){DS_PICK_NODE, leader} : (DsPick){0});
        return;
    }
    g_free(session->selection);
    session->selection = g_memdup2(nodes, sizeof(bool) * session->instance->n_nodes);
    session->selected = (DsPick){DS_PICK_NODE, leader};
    ds_session_changed(session, DS_CHANGED_PICKS);
}

double ds_session_selected_value(const DsSession *session, DsField field) {
    double shared = NAN;
    for (int i = 0; i < session->instance->n_nodes; i++) {
        if (!is_selected_among(session, i, ds_field_info(field)->owners))
            continue;
        double value = ds_field_read(session->instance, i, field);
        if (!isnan(shared) && value != shared)
            return NAN;
        shared = value;
    }
    return shared;
}

void ds_session_change_field(DsSession *session, const bool *nodes, DsField field, DsFieldChange change) {
    g_autoptr(DsInstance) edited = ds_edit_copy(session->instance);
    bool differs = false;
    for (int i = 0; i < edited->n_nodes; i++) {
        if (!nodes[i] || !(ds_owner_of(edited, i) & ds_field_info(field)->owners))
            continue;
        double before = ds_field_read(edited, i, field);
        ds_field_write(edited, i, field, ds_field_changed(field, before, change));
        differs |= ds_field_read(edited, i, field) != before;
    }
    if (differs)
        ds_session_edit(session, edited);
}

void ds_session_force_selected(DsSession *session, DsForce force) {
    g_autoptr(DsInstance) edited = ds_edit_copy(session->instance);
    for (int d = 0; d < edited->n_depots; d++)
        if (ds_session_is_selected(session, d))
            edited->nodes[d].force = force;
    ds_session_edit(session, edited);
}

int ds_session_selected_force(const DsSession *session) {
    int shared = -1;
    for (int d = 0; d < session->instance->n_depots; d++) {
        if (!ds_session_is_selected(session, d))
            continue;
        if (shared >= 0 && (int)session->instance->nodes[d].force != shared)
            return -1;
        shared = (int)session->instance->nodes[d].force;
    }
    return shared;
}

void ds_session_remove_selected(DsSession *session) {
    g_autofree bool *nodes = ds_session_selection(session);
    g_autoptr(DsInstance) before = ds_instance_ref(session->instance);
    ds_session_remove_nodes(session, nodes);
    int count = before->n_nodes - session->instance->n_nodes;
    if (count == 0)
        return;
    g_autofree char *news = g_strdup_printf(dngettext(GETTEXT_PACKAGE, "Removed %d place. Ctrl+Z brings it back.",
                                                      "Removed %d places. Ctrl+Z brings them back.", count),
                                            count);
    bool renumbers = false;
    for (int i = 0, kept = 0; i < before->n_nodes; i++)
        renumbers |= !nodes[i] && session->instance->nodes[kept++].id != before->nodes[i].id;
    ds_session_toast(session, g_strjoin(" ", news, renumbers ? _("Later places have new numbers.") : NULL, NULL));
}
