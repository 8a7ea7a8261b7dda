/* The run and the pinned ones: their results, and the settings in which they differ. */
#include "model/best-known.h"
#include "model/wording.h"
#include "session/playback/running.h"
#include "session/view/viewing.h"
#include "widgets/settings-text.h"
#include "window/tuning/tuning.h"

typedef struct {
    AdwActionRow *row;
    GtkLabel *letter;
    GtkWidget *show, *unpin;
} PinRow;

struct _DsRunsPage {
    DsPanel parent;
    GtkListBox *list;
    AdwActionRow *this_run;
    PinRow pins[DS_MOST_OVERLAYS];
};

G_DEFINE_FINAL_TYPE(DsRunsPage, ds_runs_page, DS_TYPE_PANEL)

static DsSettings last_settings(const DsSnapshot *run) {
    return ds_record_settings_after(&run->record, run->record.interventions->len);
}

/* Whether any run of the same engine has another value for it. */
static bool varies(DsSession *session, const DsSettings *settings, int setting) {
    const GPtrArray *pins = ds_session_pins(session);
    bool differs = false;
    for (guint i = 0; i <= pins->len; i++) {
        const DsSnapshot *run = i < pins->len ? pins->pdata[i] : ds_session_snapshot(session);
        DsSettings other = run ? last_settings(run) : *settings;
        const char *key = settings->engine->settings[setting].key;
        differs |= other.engine->create == settings->engine->create &&
                   ds_settings_get(&other, key) != settings->values[setting];
    }
    return differs;
}

static char *details_of(DsSession *session, const DsSnapshot *run) {
    const DsRecord *record = &run->record;
    DsSettings settings = last_settings(run);
    GString *text = g_string_new(NULL);
    g_string_printf(
        text, _("%s, seed %s, %s moves"), ds_preset_title(settings.preset), ds_exact((double)settings.seed).text,
        ds_compact(record->curve.count > 0 ? (double)record->curve.marks[record->curve.count - 1].moves : 0).text);
    /* The start of the hash tells apart the runs from before and after an edit. */
    if (settings.engine->plugin)
        g_string_append_printf(text, ", %s (%.6s)", settings.engine->plugin->name, settings.engine->plugin->sha256);
    for (int s = 0; s < settings.engine->n_settings; s++)
        if (varies(session, &settings, s))
            g_string_append_printf(text, "\n%s: %s", _(settings.engine->settings[s].label),
                                   ds_with_local_mark(ds_settings_text(&settings, s)).text);
    if (record->interventions->len > 0)
        g_string_append_printf(text, _("\nChanges during the run: %u"), record->interventions->len);
    if (record->instance != ds_session_instance(session))
        g_string_append(text, _("\nOf the instance before an edit"));
    return g_string_free(text, FALSE);
}

static void describe(DsSession *session, const DsSnapshot *run, const char *name, AdwActionRow *row) {
    const DsRecord *record = &run->record;
    double best = record->best ? ds_solution_cost(record->instance, record->best) : NAN;
    double gap =
        record->instance == ds_session_instance(session) ? ds_gap_percent(best, ds_session_best_known(session)) : NAN;
    g_autoptr(GString) title = g_string_new(name);
    g_string_append(title, record->best ? ds_brief(best).text : _("none feasible"));
    if (!isnan(gap))
        g_string_append_printf(title, " (%s%s%%)", gap >= 0 ? "+" : "", ds_fixed(gap, 2).text);
    g_autofree char *details = details_of(session, run);
    adw_preferences_row_set_title(ADW_PREFERENCES_ROW(row), title->str);
    adw_action_row_set_subtitle(row, details);
}

static void show_pin(DsSession *session, const PinRow *pin, int index) {
    const DsSnapshot *run = ds_session_pins(session)->pdata[index];
    DsTheme theme = ds_session_theme(session);
    DsColour colour = ds_legible(&theme, ds_overlay_colour(&theme, index));
    g_autofree char *markup = ds_bold_markup(colour, (char[]){(char)('A' + index)}, 1);
    ds_label_show(pin->letter, markup);
    gtk_widget_set_sensitive(pin->show, ds_session_can_show_pin(session, run));
    describe(session, run, "", pin->row);
}

static void update(DsPanel *panel, unsigned changes) {
    DsRunsPage *page = DS_RUNS_PAGE(panel);
    DsSession *session = ds_panel_session(page);
    int count = (int)ds_session_pins(session)->len;
    gtk_widget_set_visible(GTK_WIDGET(page->this_run), ds_session_snapshot(session) != NULL);
    if (ds_session_snapshot(session))
        describe(session, ds_session_snapshot(session), _("This run: "), page->this_run);
    for (int i = 0; i < DS_MOST_OVERLAYS; i++) {
        gtk_widget_set_visible(GTK_WIDGET(page->pins[i].row), i < count);
        if (i < count)
            show_pin(session, &page->pins[i], i);
    }
}

static void on_button(DsRunsPage *page, GtkWidget *button) {
    DsSession *session = ds_panel_session(page);
    for (guint i = 0; i < ds_session_pins(session)->len; i++) {
        if (button == page->pins[i].show)
            ds_session_show_pin(session, ds_session_pins(session)->pdata[i]);
        if (button == page->pins[i].unpin)
            ds_session_unpin(session, ds_session_pins(session)->pdata[i]);
    }
}

static void ds_runs_page_class_init(DsRunsPageClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    DS_PANEL_CLASS(class)->changes = DS_CHANGED_PINS | DS_CHANGED_FIGURES;
    DS_PANEL_CLASS(class)->update = update;
    gtk_widget_class_set_template_from_resource(widget_class, DS_TEMPLATE("runs-page"));
    gtk_widget_class_bind_template_child(widget_class, DsRunsPage, list);
    gtk_widget_class_bind_template_child(widget_class, DsRunsPage, this_run);
}

static GtkWidget *add_button(DsRunsPage *page, AdwActionRow *row, const char *name, const char *icon,
                             const char *label) {
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "name", name, "icon-name", icon, "has-frame", FALSE, "valign",
                                     GTK_ALIGN_CENTER, "focus-on-click", FALSE, NULL);
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(on_button), page);
    adw_action_row_add_suffix(row, ds_widget_describe(button, label, label));
    return button;
}

static void ds_runs_page_init(DsRunsPage *page) {
    gtk_widget_init_template(GTK_WIDGET(page));
    for (PinRow *pin = page->pins; pin < page->pins + DS_MOST_OVERLAYS; pin++) {
        pin->row = g_object_new(ADW_TYPE_ACTION_ROW, "use-markup", FALSE, NULL);
        pin->letter = g_object_new(GTK_TYPE_LABEL, "use-markup", TRUE, NULL);
        adw_action_row_add_prefix(pin->row, GTK_WIDGET(pin->letter));
        pin->show = add_button(page, pin->row, "show-pin", "view-reveal-symbolic", _("Show its best routes"));
        pin->unpin = add_button(page, pin->row, "unpin", "window-close-symbolic", _("Unpin"));
        gtk_list_box_append(page->list, GTK_WIDGET(pin->row));
    }
}
