/* The actions of the game's buttons and keys. */
#include "window/challenge/panel.h"

#include "window/challenge/game.h"
#include "window/dialog.h"
#include "window/feature.h"
#include "window/saving.h"

typedef void (*Run)(DsChallengePanel *panel, GVariant *target);

static void open_code(DsWindow *window, const char *code) {
    DsChallengeId id;
    if (ds_challenge_parse_code(code, &id, NULL))
        ds_challenge_play(ds_window_challenge(window), id);
}

static void play_code(DsChallengePanel *panel, GVariant *code) {
    ds_window_guard_unsaved(panel->window, open_code, g_variant_get_string(code, NULL));
}

static void play_new_map(DsChallengePanel *panel, GVariant *size) {
    DsChallengeId id = {g_variant_get_int32(size), g_random_int_range(0, DS_CHALLENGES_OF_A_SIZE)};
    ds_window_guard_unsaved(panel->window, open_code, ds_challenge_code(id).text);
}

static void play_open_map(DsChallengePanel *panel, GVariant *unused) {
    ds_challenge_play_open_map(panel->challenge);
}

static void reopen_map(DsWindow *window, const char *unused) {
    ds_challenge_resume(ds_window_challenge(window));
}

static void resume(DsChallengePanel *panel, GVariant *unused) {
    if (ds_challenge_is_on_map(panel->challenge))
        ds_challenge_resume(panel->challenge);
    else
        ds_window_guard_unsaved(panel->window, reopen_map, NULL);
}

static void choose(DsChallengePanel *panel, GVariant *unused) {
    ds_challenge_choose(panel->challenge);
}

static void copy_code(DsChallengePanel *panel, GVariant *unused) {
    const char *code = ds_challenge_map_code(panel->challenge);
    gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(panel)), code);
    ds_session_toast(ds_panel_session(panel), g_strdup_printf(_("Copied. Anyone who types %s gets this map."), code));
}

static void undo(DsChallengePanel *panel, GVariant *unused) {
    ds_challenge_step_history(panel->challenge, -1);
}

static void redo(DsChallengePanel *panel, GVariant *unused) {
    ds_challenge_step_history(panel->challenge, 1);
}

static void hold(DsChallengePanel *panel, GVariant *target) {
    int route = g_variant_get_int32(target);
    const DsSketch *sketch = ds_challenge_sketch(panel->challenge);
    int last_leg = sketch->routes->routes[route].count;
    ds_challenge_draw(panel->challenge, ds_sketch_hold(sketch, route == sketch->route ? -1 : route, last_leg));
}

static void erase(DsChallengePanel *panel, GVariant *route) {
    ds_challenge_draw(panel->challenge,
                      ds_sketch_erase_route(ds_challenge_sketch(panel->challenge), g_variant_get_int32(route)));
}

static void clear(DsChallengePanel *panel, GVariant *unused) {
    ds_challenge_draw(panel->challenge, ds_sketch_new(ds_challenge_sketch(panel->challenge)->instance, NULL));
}

static void finish(DsChallengePanel *panel, GVariant *unused) {
    ds_challenge_draw(panel->challenge, ds_sketch_finish(ds_challenge_sketch(panel->challenge)));
}

static void compare(DsChallengePanel *panel, GVariant *unused) {
    ds_challenge_compare(panel->challenge, DS_ENTRANT_BEST);
}

static void show(DsChallengePanel *panel, GVariant *entrant) {
    ds_challenge_compare(panel->challenge, (DsChallengeEntrantId)g_variant_get_int32(entrant));
}

static void watch(DsChallengePanel *panel, GVariant *unused) {
    ds_challenge_watch(panel->challenge);
}

static const struct {
    const char *name, *target_type;
    Run run;
} actions[] = {
    {"game.code", "s", play_code},   {"game.new", "i", play_new_map}, {"game.open-map", NULL, play_open_map},
    {"game.resume", NULL, resume},   {"game.choose", NULL, choose},   {"game.copy-code", NULL, copy_code},
    {"game.undo", NULL, undo},       {"game.redo", NULL, redo},       {"game.hold", "i", hold},
    {"game.erase", "i", erase},      {"game.clear", NULL, clear},     {"game.finish", NULL, finish},
    {"game.compare", NULL, compare}, {"game.show", "i", show},        {"game.watch", NULL, watch},
};

static void on_activate(GtkWidget *panel, const char *name, GVariant *target) {
    for (size_t i = 0; i < G_N_ELEMENTS(actions); i++)
        if (g_str_equal(name, actions[i].name))
            actions[i].run(DS_CHALLENGE_PANEL(panel), target);
}

/* The group "game". */
static void ds_challenge_install_actions(GtkWidgetClass *class) {
    for (size_t i = 0; i < G_N_ELEMENTS(actions); i++)
        gtk_widget_class_install_action(class, actions[i].name, actions[i].target_type, on_activate);
}

static void ds_challenge_enable_actions(DsChallengePanel *panel) {
    GtkWidget *widget = GTK_WIDGET(panel);
    const DsSketch *sketch = ds_challenge_sketch(panel->challenge);
    g_autofree char *objection = ds_challenge_why_unplayable(ds_panel_session(panel));
    bool is_whole = sketch && ds_sketch_waiting(sketch) == 0;
    gtk_widget_action_set_enabled(widget, "game.open-map", !objection);
    gtk_widget_action_set_enabled(widget, "game.resume", sketch != NULL);
    gtk_widget_action_set_enabled(widget, "game.undo", ds_challenge_can_step_history(panel->challenge, -1));
    gtk_widget_action_set_enabled(widget, "game.redo", ds_challenge_can_step_history(panel->challenge, 1));
    gtk_widget_action_set_enabled(widget, "game.clear", sketch && sketch->routes->n_routes > 0);
    gtk_widget_action_set_enabled(widget, "game.finish", !is_whole);
    gtk_widget_action_set_enabled(widget, "game.compare", is_whole);
}

/* The panel. */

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
    ds_challenge_pause_at_optimum(panel->challenge);
    show_progress(panel);
}

static void on_close(DsChallengePanel *panel) {
    ds_window_end_activity(panel->window);
}

/* Begins the activity. */
static void ds_challenge_panel_open(DsWindow *window) {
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

/* The window's action and menu entry. */

#define CHALLENGE "challenge"
#define GIVEN_UP "challenge-given-up"

DsChallenge *ds_window_challenge(DsWindow *window) {
    if (!g_object_get_data(G_OBJECT(window), CHALLENGE))
        g_object_set_data_full(G_OBJECT(window), CHALLENGE, ds_challenge_new(window->session), g_object_unref);
    return g_object_get_data(G_OBJECT(window), CHALLENGE);
}

static void begin(DsWindow *window, const char *unused) {
    if (ds_window_activity_panel(window, &ds_challenge_activity))
        ds_challenge_choose(ds_window_challenge(window));
    else
        ds_challenge_panel_open(window);
}

static void close_anyway(DsWindow *window, const DsQuestion *question, int answer, const char *unused) {
    g_object_set_data(G_OBJECT(window), GIVEN_UP, window);
    gtk_window_close(GTK_WINDOW(window));
}

static gboolean on_close_request(DsWindow *window) {
    if (g_object_get_data(G_OBJECT(window), GIVEN_UP) || !ds_challenge_has_routes(ds_window_challenge(window)))
        return FALSE;
    ds_ask(window, &(DsQuestion){_("Discard the routes that you drew?"),
                                 _("The routes of “Beat the solver” last only as long as the window. After Compare "
                                   "they can be saved as a solution."),
                                 .answers = {_("Cancel"), _("Discard")}, .answered = close_anyway});
    return TRUE;
}

static void attach(DsWindow *window) {
    g_signal_connect(window, "close-request", G_CALLBACK(on_close_request), NULL);
}

static const DsHandler handlers[] = {{"challenge", begin}, {0}};
static const DsMenuEntry entries[] = {{DS_GROUP_LEARN, "challenge", N_("Beat the solver"), "g"}, {0}};

const DsFeature ds_challenge_feature = {handlers, entries, attach};
