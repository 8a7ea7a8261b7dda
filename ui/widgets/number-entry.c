#include "widgets/number-entry.h"

#include "session/document/typed-numbers.h"
#include "widgets/panel.h"

struct _DsNumberEntry {
    GtkEntry parent;
    DsNumberRange range;
    double value;
    bool is_typed; /* the text is the user's, and not yet committed */
    bool is_showing;
    bool keeps_refused;
    bool passes_signed;
};

G_DEFINE_FINAL_TYPE(DsNumberEntry, ds_number_entry, GTK_TYPE_ENTRY)

static void show_value(DsNumberEntry *entry) {
    char text[G_ASCII_DTOSTR_BUF_SIZE] = "";
    if (isfinite(entry->value))
        g_ascii_formatd(text, sizeof text, "%.15g", entry->value);
    /* Uses the decimal mark that the user is expected to type. */
    g_strdelimit(text, ".", ds_typed_decimal_mark());
    entry->is_showing = true;
    if (!g_str_equal(text, gtk_editable_get_text(GTK_EDITABLE(entry))))
        gtk_editable_set_text(GTK_EDITABLE(entry), text);
    entry->is_showing = entry->is_typed = false;
}

void ds_number_entry_set(DsNumberEntry *entry, double value) {
    entry->value = value;
    if (!entry->is_typed)
        show_value(entry);
}

GtkWidget *ds_field_entry_new(DsField field) {
    const DsFieldInfo *info = ds_field_info(field);
    DsNumberRange range = {ds_field_least(field), DS_MAX_VALUE, info->range == DS_WHOLE, ds_field_is_limit(field)};
    g_autofree char *name = g_strdelimit(g_ascii_strdown(info->name, -1), "_", '-');
    GtkWidget *entry = ds_number_entry_new(_(info->label), range);
    gtk_widget_set_name(entry, name);
    return entry;
}

void ds_number_entry_keep_refused(DsNumberEntry *entry) {
    entry->keeps_refused = true;
}

void ds_number_entry_pass_signed(DsNumberEntry *entry) {
    entry->passes_signed = true;
}

static bool is_passed_on(DsNumberEntry *entry) {
    const char *text = gtk_editable_get_text(GTK_EDITABLE(entry));
    return entry->passes_signed && strspn(text + strspn(text, " "), "+-") > 0;
}

static void take_value(DsNumberEntry *entry, double value) {
    bool is_new = value != entry->value;
    entry->value = value;
    show_value(entry);
    if (is_new)
        g_signal_emit_by_name(entry, "committed", value);
}

static void refuse(DsNumberEntry *entry, const char *typed) {
    g_autofree char *news = ds_number_refusal(typed, entry->range.low, entry->range.high, entry->range.whole);
    if (entry->keeps_refused && *typed) {
        g_signal_emit_by_name(entry, "refused", news);
        return;
    }
    show_value(entry);
    if (!entry->keeps_refused)
        gtk_widget_activate_action(GTK_WIDGET(entry), "win.say", "s", news);
}

/* What the typed text would be taken for, or NAN if it would be refused. */
static double peek(DsNumberEntry *entry) {
    g_autofree char *text = g_strstrip(g_strdup(gtk_editable_get_text(GTK_EDITABLE(entry))));
    double value = ds_typed_number(text, NULL);
    if (!*text)
        return entry->range.may_be_empty ? INFINITY : NAN;
    bool fits = value >= entry->range.low && value <= entry->range.high;
    return fits && (!entry->range.whole || value == round(value)) ? value : NAN;
}

static void commit(DsNumberEntry *entry) {
    if (!entry->is_typed)
        return;
    g_autofree char *typed = g_strstrip(g_strdup(gtk_editable_get_text(GTK_EDITABLE(entry))));
    double value = peek(entry);
    if (is_passed_on(entry)) {
        show_value(entry);
        g_signal_emit_by_name(entry, "signed", typed);
    } else if (isnan(value)) {
        refuse(entry, typed);
    } else {
        take_value(entry, value);
    }
}

double ds_number_entry_get(DsNumberEntry *entry) {
    commit(entry);
    return entry->value;
}

static void on_activate(DsNumberEntry *entry) {
    bool is_refused = entry->is_typed && isnan(peek(entry)) && !is_passed_on(entry);
    commit(entry);
    if (is_refused)
        gtk_editable_select_region(GTK_EDITABLE(entry), 0, -1);
    else
        gtk_widget_activate_action(GTK_WIDGET(entry), "win.focus-map", NULL);
}

static void on_changed(DsNumberEntry *entry) {
    entry->is_typed = !entry->is_showing;
    if (entry->is_typed)
        g_signal_emit_by_name(entry, "typed", peek(entry));
}

/* The up and down keys change the second significant digit. */
static gboolean on_key(DsNumberEntry *entry, guint key) {
    if (key != GDK_KEY_Up && key != GDK_KEY_Down)
        return FALSE;
    double value = ds_number_entry_get(entry);
    double step = value == 0 || !isfinite(value) ? 1 : pow(10, floor(log10(fabs(value))) - 1);
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    value = (isfinite(value) ? value : 0) + (key == GDK_KEY_Up ? 1 : -1) * (entry->range.whole ? MAX(1, step) : step);
    value = g_ascii_strtod(g_ascii_formatd(text, sizeof text, "%.14g", value), NULL);
    take_value(entry, CLAMP(value, entry->range.low, entry->range.high));
    gtk_editable_set_position(GTK_EDITABLE(entry), -1);
    g_signal_emit_by_name(entry, "typed", entry->value);
    return TRUE;
}

static void ds_number_entry_class_init(DsNumberEntryClass *class) {
    g_signal_new("committed", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                 G_TYPE_DOUBLE);
    g_signal_new("typed", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                 G_TYPE_DOUBLE);
    g_signal_new("signed", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                 G_TYPE_STRING);
    g_signal_new("refused", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                 G_TYPE_STRING);
}

static void ds_number_entry_init(DsNumberEntry *entry) {
    GtkEventController *focus = gtk_event_controller_focus_new();
    GtkEventController *keys = gtk_event_controller_key_new();
    g_signal_connect_swapped(focus, "leave", G_CALLBACK(commit), entry);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), entry);
    gtk_widget_add_controller(GTK_WIDGET(entry), focus);
    gtk_widget_add_controller(GTK_WIDGET(entry), keys);
    g_signal_connect(entry, "activate", G_CALLBACK(on_activate), NULL);
    g_signal_connect(entry, "changed", G_CALLBACK(on_changed), NULL);
    entry->value = NAN;
}

GtkWidget *ds_number_entry_new(const char *name, DsNumberRange range) {
    DsNumberEntry *entry = g_object_new(ds_number_entry_get_type(), "width-chars", 4, "max-width-chars", 9, "xalign",
                                        1.0F, "input-purpose", GTK_INPUT_PURPOSE_NUMBER, "valign", GTK_ALIGN_CENTER,
                                        "placeholder-text", range.may_be_empty ? _("no limit") : NULL, NULL);
    entry->range = range;
    return ds_widget_describe(GTK_WIDGET(entry), name, NULL);
}
