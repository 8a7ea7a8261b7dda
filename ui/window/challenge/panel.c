#include "window/challenge/panel.h"

#include "window/challenge/game.h"

G_DEFINE_FINAL_TYPE(DsChallengePanel, ds_challenge_panel, DS_TYPE_PANEL)

static DsSketch *board_for(DsChallengePanel *panel) {
    const DsChallenge *challenge = panel->challenge;
    const DsInstance *instance = ds_session_instance(ds_panel_session(panel));
    switch (ds_challenge_phase(challenge)) {
    case DS_GAME_CHOOSING: return ds_sketch_new(instance, NULL);
    case DS_GAME_DRAWING: return ds_sketch_ref(ds_challenge_sketch(challenge));
    case DS_GAME_COMPARING:
        return ds_sketch_new(instance, ds_challenge_routes_of(challenge, ds_challenge_shown(challenge)));
    default: return NULL;
    }
}

static void show_progress(DsChallengePanel *panel) {
    g_autofree char *detail = NULL;
    g_autofree char *progress =
        ds_challenge_progress(panel->challenge, ds_session_snapshot(ds_panel_session(panel)), &detail);
    ds_label_show(panel->progress, progress);
    ds_label_show(panel->progress_detail, detail);
}

static GtkWidget *fill_page(DsChallengePanel *panel) {
    switch (ds_challenge_phase(panel->challenge)) {
    case DS_GAME_CHOOSING:
        ds_challenge_start_show(DS_CHALLENGE_START(panel->start), panel->challenge, ds_panel_session(panel));
        return panel->start;
    case DS_GAME_DRAWING:
        ds_challenge_drawing_show(DS_CHALLENGE_DRAWING(panel->drawing), panel->challenge);
        return panel->drawing;
    case DS_GAME_COMPARING:
        ds_challenge_result_show(DS_CHALLENGE_RESULT(panel->result), panel->challenge);
        return panel->result;
    default: show_progress(panel); return panel->watching;
    }
}

static unsigned hidden_for(GtkWidget *page, const DsChallengePanel *panel) {
    return page == panel->watching ? DS_HIDES_SIDE | DS_HIDES_TOOLS | DS_HIDES_VECTOR : DS_HIDES_RUN | DS_HIDES_PRESETS;
}

static void turn_to(DsChallengePanel *panel, GtkWidget *page) {
    panel->cursor = panel->pointed = -1;
    ds_window_activate(panel->window, "focus-map");
    gtk_stack_set_visible_child(panel->pages, page);
    ds_window_hide_for_activity(panel->window, hidden_for(page, panel));
}

static void on_challenge_changed(DsChallengePanel *panel) {
    GtkWidget *page = fill_page(panel);
    const char *code = ds_challenge_map_code(panel->challenge);
    g_clear_pointer(&panel->board, ds_sketch_unref);
    panel->board = board_for(panel);
    gtk_button_set_label(panel->code, code);
    gtk_widget_set_visible(GTK_WIDGET(panel->code), *code && page != panel->start);
    ds_challenge_enable_actions(panel);
    if (page != gtk_stack_get_visible_child(panel->pages))
        turn_to(panel, page);
    gtk_widget_queue_draw(GTK_WIDGET(panel->window->map));
}

static void update(DsPanel *base, unsigned changes) {
    DsChallengePanel *panel = DS_CHALLENGE_PANEL(base);
    if (changes & DS_CHANGED_INSTANCE)
        ds_challenge_follow(panel->challenge);
    if (ds_challenge_phase(panel->challenge) != DS_GAME_WATCHING)
        return;
    ds_challenge_mind_annealer(panel->challenge);
    show_progress(panel);
}

static void on_close(DsChallengePanel *panel) {
    ds_window_end_activity(panel->window);
}

void ds_challenge_panel_open(DsWindow *window) {
    DsChallengePanel *panel = g_object_new(ds_challenge_panel_get_type(), NULL);
    panel->window = window;
    panel->challenge = g_object_ref(ds_window_challenge(window));
    ds_window_end_activity(window);
    g_object_set(panel, "session", window->session, NULL);
    ds_window_begin_activity(window, &ds_challenge_activity, GTK_WIDGET(panel), hidden_for(panel->start, panel));
    ds_challenge_track_pointer(panel);
    g_signal_connect_object(panel->challenge, "changed", G_CALLBACK(on_challenge_changed), panel, G_CONNECT_SWAPPED);
    on_challenge_changed(panel);
    ds_window_activate(window, "focus-map");
    ds_map_view_fit(window->map);
}

static void finalize(GObject *object) {
    DsChallengePanel *panel = DS_CHALLENGE_PANEL(object);
    g_clear_pointer(&panel->board, ds_sketch_unref);
    g_object_unref(panel->challenge);
    G_OBJECT_CLASS(ds_challenge_panel_parent_class)->finalize(object);
}

static void ds_challenge_panel_class_init(DsChallengePanelClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    DS_PANEL_CLASS(class)->changes = DS_CHANGED_INSTANCE | DS_CHANGED_FIGURES;
    DS_PANEL_CLASS(class)->update = update;
    ds_challenge_install_actions(widget_class);
    g_type_ensure(ds_challenge_start_get_type());
    g_type_ensure(ds_challenge_drawing_get_type());
    g_type_ensure(ds_challenge_result_get_type());
    gtk_widget_class_set_template_from_resource(widget_class, DS_TEMPLATE("challenge-panel"));
    gtk_widget_class_bind_template_child(widget_class, DsChallengePanel, code);
    gtk_widget_class_bind_template_child(widget_class, DsChallengePanel, pages);
    gtk_widget_class_bind_template_child(widget_class, DsChallengePanel, start);
    gtk_widget_class_bind_template_child(widget_class, DsChallengePanel, drawing);
    gtk_widget_class_bind_template_child(widget_class, DsChallengePanel, result);
    gtk_widget_class_bind_template_child(widget_class, DsChallengePanel, watching);
    gtk_widget_class_bind_template_child(widget_class, DsChallengePanel, progress);
    gtk_widget_class_bind_template_child(widget_class, DsChallengePanel, progress_detail);
    gtk_widget_class_bind_template_callback(widget_class, on_close);
}

static void ds_challenge_panel_init(DsChallengePanel *panel) {
    gtk_widget_init_template(GTK_WIDGET(panel));
    panel->cursor = panel->pointed = -1;
}
