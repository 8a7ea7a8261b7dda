/* A field for a number. It takes either decimal mark, and steps with the up and down keys. It emits "typed" at each
 * change, with NAN for invalid text, and "committed" on Enter or when it is left. After a valid Enter the focus goes
 * back to the map. */
#pragma once

#include <gtk/gtk.h>

#include "model/fields.h"

G_DECLARE_FINAL_TYPE(DsNumberEntry, ds_number_entry, DS, NUMBER_ENTRY, GtkEntry)

typedef struct {
    double low, high;
    bool whole;
    bool may_be_empty; /* which stands for INFINITY: no limit */
} DsNumberRange;

GtkWidget *ds_number_entry_new(const char *name, DsNumberRange range);
/* With the label and the range of a field. The widget is named after it, as in "opening-cost". */
GtkWidget *ds_field_entry_new(DsField field);
/* From now on, invalid text stays in the field, and "refused" is emitted with the reason in place of a toast. */
void ds_number_entry_keep_refused(DsNumberEntry *entry);
/* Emits "signed" with a text that begins with a sign, such as "+10%", in place of reading it. */
void ds_number_entry_pass_signed(DsNumberEntry *entry);
/* Leaves alone what the user is typing. */
void ds_number_entry_set(DsNumberEntry *entry, double value);
/* Commits what has been typed, and returns the value. */
double ds_number_entry_get(DsNumberEntry *entry);
