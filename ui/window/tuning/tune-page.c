/* The schedule and the operators, with the other settings under "More". */
#include "draw/charts/cooling.h"
#include "session/playback/advice.h"
#include "session/playback/running.h"
#include "session/view/viewing.h"
#include "widgets/number-entry.h"
#include "widgets/setting-control.h"
#include "widgets/widgets.h"

enum { CURVE_HEIGHT = 112 };

struct _DsTunePage {
    DsPanel parent;
    const DsEngineClass *engine; /* that the controls were made for */
    GtkWidget *cooling, *acceptance;
    GtkBox *schedule, *run_fields, *others;
    GtkLabel *hint, *warning;
    GtkButton *reset;
    DsNumberEntry *seed, *temperature;
    DsSettingControl *handles[DS_N_HANDLES];
};

G_DEFINE_FINAL_TYPE(DsTunePage, ds_tune_page, DS_TYPE_PANEL)

static bool has_handle(const DsSettings *settings, int setting) {
    bool found = false;
    for (DsHandle handle = 0; handle < DS_N_HANDLES; handle++)
        found |= ds_handle_setting(settings, handle) == setting;
    return found;
}

static void add_schedule_field(DsTunePage *page, DsHandle handle, int setting) {
    GtkWidget *box = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, NULL);
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", _(page->engine->settings[setting].label), "xalign", 0.0F,
                                    "ellipsize", PANGO_ELLIPSIZE_START, NULL);
    page->handles[handle] = DS_SETTING_CONTROL(ds_setting_control_new(ds_panel_session(page), setting));
    gtk_widget_add_css_class(label, "caption");
    gtk_box_append(GTK_BOX(box), label);
    gtk_box_append(GTK_BOX(box), GTK_WIDGET(page->handles[handle]));
    gtk_box_append(page->schedule, box);
}

static void rebuild(DsTunePage *page, const DsSettings *settings) {
    static const DsHandle order[] = {DS_HANDLE_T0, DS_HANDLE_ALPHA, DS_HANDLE_TF};
    const DsEngineClass *engine = page->engine = settings->engine;
    bool is_paper = engine->commands & 1U << DS_COMMAND_TEMPERATURE;
    memset(page->handles, 0, sizeof page->handles);
    ds_container_empty(page->schedule);
    ds_container_empty(page->others);
    for (size_t i = 0; i < G_N_ELEMENTS(order); i++)
        if (ds_handle_setting(settings, order[i]) >= 0)
            add_schedule_field(page, order[i], ds_handle_setting(settings, order[i]));
    for (int i = 0; i < engine->n_settings; i++)
        if (engine->settings[i].kind != DS_SETTING_OPERATOR && !has_handle(settings, i))
            gtk_box_append(page->others, ds_form_row_new(_(engine->settings[i].label),
                                                         ds_setting_control_new(ds_panel_session(page), i)));
    gtk_widget_set_visible(gtk_widget_get_parent(GTK_WIDGET(page->temperature)), is_paper);
    gtk_button_set_label(page->reset, is_paper ? _("Back to the paper's values") : _("Back to the standard values"));
}

static void update(DsPanel *panel, unsigned changes) {
    DsTunePage *page = DS_TUNE_PAGE(panel);
    DsSession *session = ds_panel_session(page);
    const DsSettings *settings = ds_session_settings(session);
    const DsSnapshot *snapshot = ds_session_snapshot(session);
    int height = (int)(CURVE_HEIGHT * ds_session_theme(session).scale);
    if (page->engine != settings->engine)
        rebuild(page, settings);
    gtk_widget_set_size_request(page->cooling, -1, height);
    gtk_widget_set_size_request(page->acceptance, -1, height);
    ds_number_entry_set(page->seed, (double)settings->seed);
    if (snapshot && !(gtk_widget_get_state_flags(GTK_WIDGET(page->temperature)) & GTK_STATE_FLAG_FOCUS_WITHIN))
        ds_number_entry_set(page->temperature, g_ascii_strtod(ds_brief(snapshot->status.now.temperature).text, NULL));
    ds_label_show(page->hint, ds_advise_on_temperature(session));
    ds_label_show(page->warning, snapshot ? snapshot->view.warning : NULL);
}

static void on_previewed(DsTunePage *page, int setting, double value) {
    for (DsHandle handle = 0; handle < DS_N_HANDLES; handle++)
        if (page->handles[handle])
            ds_setting_control_preview(page->handles[handle], setting, value);
}

static void on_seed(DsTunePage *page, double seed) {
    DsSettings settings = *ds_session_settings(ds_panel_session(page));
    settings.seed = (uint64_t)seed;
    ds_session_use_settings(ds_panel_session(page), &settings);
}

static void on_temperature(DsTunePage *page, double temperature) {
    ds_session_set_temperature(ds_panel_session(page), temperature);
}

static void ds_tune_page_class_init(DsTunePageClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    DS_PANEL_CLASS(class)->changes = DS_CHANGED_SETTINGS | DS_CHANGED_FIGURES | DS_CHANGED_OPTIONS;
    DS_PANEL_CLASS(class)->update = update;
    g_type_ensure(ds_cooling_view_get_type());
    g_type_ensure(ds_acceptance_view_get_type());
    g_type_ensure(ds_operator_list_get_type());
    gtk_widget_class_set_template_from_resource(widget_class, DS_TEMPLATE("tune-page"));
    gtk_widget_class_bind_template_child(widget_class, DsTunePage, cooling);
    gtk_widget_class_bind_template_child(widget_class, DsTunePage, acceptance);
    gtk_widget_class_bind_template_child(widget_class, DsTunePage, schedule);
    gtk_widget_class_bind_template_child(widget_class, DsTunePage, run_fields);
    gtk_widget_class_bind_template_child(widget_class, DsTunePage, others);
    gtk_widget_class_bind_template_child(widget_class, DsTunePage, hint);
    gtk_widget_class_bind_template_child(widget_class, DsTunePage, warning);
    gtk_widget_class_bind_template_child(widget_class, DsTunePage, reset);
    gtk_widget_class_bind_template_callback(widget_class, on_previewed);
}

static DsNumberEntry *add_run_field(DsTunePage *page, const char *name, const char *label, const char *help,
                                    DsNumberRange range, GCallback on_value) {
    GtkWidget *entry = ds_widget_describe(ds_number_entry_new(label, range), label, help);
    gtk_widget_set_name(entry, name);
    g_signal_connect_swapped(entry, "committed", on_value, page);
    gtk_box_append(page->run_fields, ds_form_row_new(label, entry));
    return DS_NUMBER_ENTRY(entry);
}

static void ds_tune_page_init(DsTunePage *page) {
    gtk_widget_init_template(GTK_WIDGET(page));
    page->seed = add_run_field(page, "seed", _("Seed"), _("One seed gives one run. A new seed starts a new run."),
                               (DsNumberRange){0, DS_MAX_VALUE, true}, G_CALLBACK(on_seed));
    page->temperature = add_run_field(page, "temperature", _("Temperature now"),
                                      _("T: set it by hand. With the curve on Hold it stays where you put it."),
                                      (DsNumberRange){1e-9, DS_MAX_VALUE}, G_CALLBACK(on_temperature));
}
