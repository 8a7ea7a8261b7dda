#include "window/tables/cells.h"

#include "session/document/editing.h"
#include "session/view/viewing.h"

static const char *label_of(const DsInstance *instance, int node, DsCell cell) {
    const char *label = ds_node_label(instance, node, cell == DS_CELL_ID);
    return label ? label : "";
}

char *ds_cell_typed_text(const DsInstance *instance, int node, DsCell cell) {
    if (cell < DS_CELL_FIELD)
        return g_strdup(label_of(instance, node, cell));
    double value = ds_field_read(instance, node, ds_cell_field(cell));
    return g_strdelimit(g_strdup(isfinite(value) ? ds_exact(value).text : ""), ".", ds_typed_decimal_mark());
}

bool ds_cell_write(DsInstance *edited, int node, DsCell cell, const char *text, GError **error) {
    if (cell < DS_CELL_FIELD) {
        (cell == DS_CELL_ID ? ds_node_set_code : ds_node_set_name)(&edited->nodes[node], text);
        return true;
    }
    DsField field = ds_cell_field(cell);
    DsFieldChange change;
    if (!ds_field_parse(edited, field, text, &change, error))
        return false;
    ds_field_write(edited, node, field, ds_field_changed(field, ds_field_read(edited, node, field), change));
    return true;
}

bool ds_cell_write_selected(DsInstance *edited, const DsSession *session, int node, DsCell cell, const char *text,
                            GError **error) {
    if (!ds_cell_is_shared(cell) || !ds_session_is_selected(session, node))
        return ds_cell_write(edited, node, cell, text, error);
    for (int i = 0; i < edited->n_nodes; i++)
        if (ds_session_is_selected(session, i) && ds_owner_of(edited, i) == ds_owner_of(edited, node) &&
            !ds_cell_write(edited, i, cell, text, error))
            return false;
    return true;
}

static bool label_differs(const DsInstance *before, const DsInstance *after, int node, DsCell cell) {
    return !g_str_equal(label_of(before, node, cell), label_of(after, node, cell));
}

/* Figures come first, so that a label is given only if nothing else has changed. */
DsCell ds_changed_cell(const DsInstance *before, const DsInstance *after, int node) {
    for (DsField field = DS_FIRST_FIELD; field < DS_N_FIELDS; field++)
        if (ds_field_is_of(field, ds_owner_of(after, node)) && !ds_field_info(field)->choices &&
            ds_field_read(before, node, field) != ds_field_read(after, node, field))
            return (DsCell)(DS_CELL_FIELD + field);
    if (label_differs(before, after, node, DS_CELL_NAME))
        return DS_CELL_NAME;
    return label_differs(before, after, node, DS_CELL_ID) ? DS_CELL_ID : DS_CELL_NUMBER;
}

char *ds_tell_changed_cells(const DsListing *listing, const DsInstance *before, const DsInstance *after) {
    bool has_same_nodes = before->n_nodes == after->n_nodes && before->n_depots == after->n_depots;
    int count = 0, node = -1;
    for (int i = 0; has_same_nodes && i < after->n_nodes; i++)
        if (ds_changed_cell(before, after, i) != DS_CELL_NUMBER) {
            count++;
            node = i;
        }
    if (count != 1)
        return count > 1 ? g_strdup_printf(_("That changed %d places."), count) : NULL;
    return g_strdup_printf(_("That changed “%s” for %s."),
                           ds_listing_heading(listing, ds_changed_cell(before, after, node)),
                           ds_node_name(after, node).text);
}

/* Among some nodes, or NULL. It is no error, or two labels could not be swapped. */
static const char *newly_repeated(const DsInstance *before, const DsInstance *after, DsCell cell, int first, int end) {
    g_autoptr(GHashTable) holders = g_hash_table_new(g_str_hash, g_str_equal);
    for (int i = first; i < end; i++) {
        const char *label = label_of(after, i, cell);
        const DsNode *other = *label ? g_hash_table_lookup(holders, label) : NULL;
        if (other &&
            (label_differs(before, after, i, cell) || label_differs(before, after, (int)(other - after->nodes), cell)))
            return label;
        g_hash_table_insert(holders, (gpointer)label, &after->nodes[i]);
    }
    return NULL;
}

/* A town may well give its name to a depot and a customer. */
static char *tell_repeats(const DsInstance *before, const DsInstance *after) {
    const char *id = newly_repeated(before, after, DS_CELL_ID, 0, after->n_nodes);
    const char *name = newly_repeated(before, after, DS_CELL_NAME, 0, after->n_depots);
    if (!name)
        name = newly_repeated(before, after, DS_CELL_NAME, after->n_depots, after->n_nodes);
    if (id)
        return g_strdup_printf(_("More than one place now has the id “%s”."), id);
    return name ? g_strdup_printf(_("More than one place now has the name “%s”."), name) : NULL;
}

void ds_session_edit_cells(DsSession *session, const DsInstance *edited) {
    const DsInstance *instance = ds_session_instance(session);
    DsCell furthest = DS_CELL_NUMBER;
    for (int i = 0; furthest < DS_CELL_FIELD && i < edited->n_nodes; i++) {
        DsCell changed = ds_changed_cell(instance, edited, i);
        furthest = MAX(furthest, changed);
    }
    char *repeats = tell_repeats(instance, edited);
    if (furthest >= DS_CELL_FIELD)
        ds_session_edit(session, edited);
    else if (furthest != DS_CELL_NUMBER)
        ds_session_relabel(session, edited);
    if (repeats)
        ds_session_toast(session, repeats);
}
