/* The cells of a place that can be edited, as the texts that are typed or pasted into them. */
#pragma once

#include "session/session.h"
#include "window/tables/listing.h"

/* With all its digits, and empty for no limit. */
char *ds_cell_typed_text(const DsInstance *instance, int node, DsCell cell);
/* The error is a sentence. */
bool ds_cell_write(DsInstance *edited, int node, DsCell cell, const char *text, GError **error);
/* The first cell of a place in which two instances with the same nodes differ, or else DS_CELL_NUMBER. */
DsCell ds_changed_cell(const DsInstance *before, const DsInstance *after, int node);
/* A sentence with the listing's headings, or NULL if no cell has changed or the nodes are others. */
char *ds_tell_changed_cells(const DsListing *listing, const DsInstance *before, const DsInstance *after);
/* Makes what was written one edit, unless it is all as it was. Tells of an id or a name that is now used twice. */
void ds_session_edit_cells(DsSession *session, const DsInstance *edited);

/* Whether one text can go to several rows. */
static inline bool ds_cell_is_shared(DsCell cell) {
    return cell >= DS_CELL_FIELD && !ds_field_is_position(ds_cell_field(cell));
}

static inline bool ds_cell_is_limit(DsCell cell) {
    return cell >= DS_CELL_FIELD && ds_field_is_limit(ds_cell_field(cell));
}

/* As ds_cell_write, and a shared cell of a selected place stands for those of all that are selected. */
bool ds_cell_write_selected(DsInstance *edited, const DsSession *session, int node, DsCell cell, const char *text,
                            GError **error);
