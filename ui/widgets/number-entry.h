/* A field for a number. It takes either decimal mark, steps with the up and down keys, and emits "committed" with the
 * value on Enter or when it is left. Enter also hands the keyboard back to the map, unless the text is refused. Before
 * that it emits "typed" at each change or step, with NAN for a text that it would refuse. */
#pragma once

#include <gtk/gtk.h>
#include <stdbool.h>

G_DECLARE_FINAL_TYPE(DsNumberEntry, ds_number_entry, DS, NUMBER_ENTRY, GtkEntry)

typedef struct {
    double low, high;
    bool whole;
    bool may_be_empty; /* which stands for INFINITY: no limit */
} DsNumberRange;

GtkWidget *ds_number_entry_new(const char *name, DsNumberRange range);
/* Leaves a refused text in the field to be mended, and emits "refused" with the reason in place of a toast. */
void ds_number_entry_keep_refused(DsNumberEntry *entry);
/* Emits "signed" with a text that begins with a sign, such as "+10%", in place of reading it. */
void ds_number_entry_pass_signed(DsNumberEntry *entry);
/* Leaves alone what the user is typing. */
void ds_number_entry_set(DsNumberEntry *entry, double value);
/* Commits what has been typed, and returns the value. */
double ds_number_entry_get(DsNumberEntry *entry);
