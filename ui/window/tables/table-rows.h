/* A listing as a list model whose selection is the session's. An item stands only for a position, so a table can follow
 * a running solver without losing its place or rebuilding its rows. */
#pragma once

#include <gtk/gtk.h>

#include "session/session.h"
#include "window/tables/listing.h"

G_DECLARE_FINAL_TYPE(DsTableRows, ds_table_rows, DS, TABLE_ROWS, GObject)

/* Takes over the listing, which may be NULL. */
void ds_table_rows_set(DsTableRows *rows, DsSession *session, DsListing *listing);
const DsListing *ds_table_rows_listing(const DsTableRows *rows);
/* After the session's selection has changed. */
void ds_table_rows_reselect(DsTableRows *rows);
/* So that no edit reaches rows that the filter hides. */
void ds_table_rows_unselect_unlisted(DsTableRows *rows);
/* Whether such a change is being made through the table. */
bool ds_table_rows_is_selecting(const DsTableRows *rows);
/* The row of ds_session_selected, or GTK_INVALID_LIST_POSITION. */
guint ds_table_rows_leader(const DsTableRows *rows);
/* Several routes are selected by way of their customers. */
bool ds_listing_is_selected(const DsListing *listing, const DsSession *session, int item);
