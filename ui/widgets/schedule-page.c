#include "draw/plots.h"
#include "session/advice.h"
#include "session/running.h"
#include "session/viewing.h"
#include "widgets/setting-control.h"
#include "widgets/widgets.h"

typedef struct {
    DsSession *session;
    const DsEngineClass *engine; /* that the form was built for */
    GtkWidget *form, *controls[DS_MAX_SETTINGS], *temperature, *seed, *reset, *help, *hint;
    bool updating;
} SchedulePage;

static void draw_plan(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data) {
    const DsSession *session = data;
    DsTheme theme = ds_session_theme(session);
    ds_draw_cooling(cr, &theme, width, height, &session->settings);
}

static void on_row_state(GtkWidget *row, GtkStateFlags before, gpointer data) {
    const SchedulePage *page = data;
    GtkWidget *control = gtk_widget_get_last_child(row);
    if (control && gtk_widget_get_state_flags(row) & ~before & (GTK_STATE_FLAG_PRELIGHT | GTK_STATE_FLAG_FOCUS_WITHIN))
        ds_label_set(page->help, gtk_widget_get_tooltip_text(control));
}

static GtkWidget *helped_row(SchedulePage *page, const char *label, GtkWidget *control) {
    GtkWidget *row = ds_row_new(label, control);
    g_signal_connect(row, "state-flags-changed", G_CALLBACK(on_row_state), page);
    return row;
}

static void build_form(SchedulePage *page) {
    const DsEngineClass *engine = page->engine = page->session->settings.engine;
    memset(page->controls, 0, sizeof page->controls);
    ds_box_empty(page->form);
    for (int i = 0; i < engine->n_settings; i++) {
        if (engine->settings[i].kind == DS_SETTING_OPERATOR)
            continue;
        page->controls[i] = ds_setting_control_new(page->session, i);
        gtk_box_append(GTK_BOX(page->form), helped_row(page, _(engine->settings[i].label), page->controls[i]));
    }
    bool is_paper = engine->commands & 1U << DS_COMMAND_TEMPERATURE;
    const char *reset = is_paper ? _("Back to the paper's values") : _("Back to the standard values");
    gtk_widget_set_visible(gtk_widget_get_parent(page->temperature), is_paper);
    gtk_button_set_label(GTK_BUTTON(ds_named(page->reset, reset, NULL)), reset);
}

static void on_change(gpointer data, unsigned changes) {
    SchedulePage *page = data;
    const DsSession *session = page->session;
    page->updating = true;
    if (page->engine != session->settings.engine)
        build_form(page);
    for (int i = 0; changes & DS_CHANGED_SETTINGS && i < DS_MAX_SETTINGS; i++)
        if (page->controls[i])
            ds_setting_control_update(page->controls[i]);
    if (changes & DS_CHANGED_SETTINGS)
        gtk_spin_button_set_value(GTK_SPIN_BUTTON(page->seed), (double)session->settings.seed);
    double temperature =
        session->snapshot ? g_ascii_strtod(ds_brief(session->snapshot->status.now.temperature).text, NULL) : 0;
    if (!ds_number_is_being_typed(page->temperature) &&
        gtk_spin_button_get_value(GTK_SPIN_BUTTON(page->temperature)) != temperature)
        gtk_spin_button_set_value(GTK_SPIN_BUTTON(page->temperature), temperature);
    ds_label_set_or_hide(page->hint, ds_advise_on_temperature(session));
    page->updating = false;
}

static void on_number(GtkSpinButton *spin, gpointer data) {
    SchedulePage *page = data;
    DsSettings settings = page->session->settings;
    if (page->updating)
        return;
    if (GTK_WIDGET(spin) == page->temperature) {
        ds_session_set_temperature(page->session, gtk_spin_button_get_value(spin));
    } else if (settings.seed != (uint64_t)gtk_spin_button_get_value(spin)) {
        settings.seed = (uint64_t)gtk_spin_button_get_value(spin);
        ds_session_use_settings(page->session, &settings);
    }
}

GtkWidget *ds_schedule_page_new(DsSession *session) {
    GtkWidget *box =
        ds_box_new(GTK_ORIENTATION_VERTICAL, 0, NULL,
                   ds_canvas_new(session, _("Planned cooling"), 78, DS_CHANGED_SETTINGS, draw_plan, session), NULL);
    SchedulePage *page = ds_widget_state(box, sizeof *page);
    *page = (SchedulePage){.session = session,
                           .form = ds_box_new(GTK_ORIENTATION_VERTICAL, 3, NULL, NULL),
                           .temperature =
                               ds_named(ds_number_new("", 1e-9, DS_MAX_VALUE, false), _("Temperature now"),
                                        _("T: set it by hand. With the curve on Hold it stays where you put it.")),
                           .seed = ds_named(ds_number_new("", 0, DS_MAX_VALUE, true), _("Seed"),
                                            _("One seed gives one run. A new seed starts a new run.")),
                           .reset = ds_button_new(NULL, _("Back to the paper's values"), "win.reset-settings"),
                           .help = ds_paragraph_new(_("Point at a control to see what it does."), "help"),
                           .hint = ds_paragraph_new("", "hint")};
    gtk_widget_set_name(page->temperature, "temperature");
    GtkWidget *controls = ds_box_new(GTK_ORIENTATION_VERTICAL, 3, "page", page->hint,
                                     helped_row(page, _("Temperature now"), page->temperature), page->form,
                                     helped_row(page, _("Seed"), page->seed), page->reset, NULL);
    gtk_box_append(GTK_BOX(box), ds_scroller_new(controls));
    gtk_box_append(GTK_BOX(box), page->help);
    ds_session_watch(session, DS_CHANGED_SETTINGS | DS_CHANGED_FIGURES, on_change, page);
    g_signal_connect(page->temperature, "value-changed", G_CALLBACK(on_number), page);
    g_signal_connect(page->seed, "value-changed", G_CALLBACK(on_number), page);
    return box;
}
