#include "window/actions.h"

#include "model/edit.h"
#include "session/editing.h"
#include "session/running.h"
#include "session/viewing.h"
#include "window/documents.h"
#include "window/keys.h"

#define ZOOM_STEP 1.4
#define FASTEST_PACED 1e6

static const char *const tool_names[] = {"select", "move", "customer", "depot", "reroute", "perturb", NULL};
static const char *const show_names[] = {"current", "best", "loaded", NULL};
/* In the order of DsEvent's bits. */
static const char *const event_names[] = {"move",         "accepted",  "worse",   "best",  "level",
                                          "local-search", "diversify", "perturb", "round", NULL};

/* An unknown name counts as the first. */
static int index_of(const char *const *names, const char *name) {
    for (int i = 0; names[i]; i++)
        if (g_str_equal(names[i], name))
            return i;
    return 0;
}

static void new_map(DsWindow *window, const char *unused) {
    ds_window_guard_unsaved(window, ds_window_new_map, NULL);
}
static void generate(DsWindow *window, const char *unused) {
    ds_window_guard_unsaved(window, ds_window_generate, NULL);
}
static void save(DsWindow *window, const char *unused) {
    ds_window_save(window);
}
static void quit(DsWindow *window, const char *unused) {
    gtk_window_close(window->widget);
}
static void shortcuts(DsWindow *window, const char *unused) {
    ds_window_show_shortcuts(window);
}
static void dismiss(DsWindow *window, const char *unused) {
    ds_session_notify(window->session, NULL, NULL, NULL);
}

static void export(DsWindow *window, const char *name) {
    for (DsSaveKind kind = 0; kind < DS_N_SAVE_KINDS; kind++) {
        if (!g_str_equal(name, ds_save_kind_name(kind)))
            continue;
        if (ds_session_can_save(window->session, kind))
            ds_window_choose_and_save(window, kind);
        else
            ds_session_remark(window->session, g_strdup(_("There is nothing of that kind to save now.")));
    }
}

static void about(DsWindow *window, const char *unused) {
    gtk_show_about_dialog(
        window->widget, "program-name", "Depotscope", "version", DS_VERSION, "logo-icon-name", DS_APPLICATION_ID,
        "license-type", GTK_LICENSE_MIT_X11, "comments",
        _("Location-routing, solved move by move. The heuristic is from Ferreira and Queiroz, “Uma Abordagem de "
          "Recozimento Simulado com Busca Local para o Problema Integrado de Localização e Roteamento”."),
        "translator-credits", _("translator-credits"), NULL);
}

static void play(DsWindow *window, const char *unused) {
    DsSession *session = window->session;
    ds_session_play(session, !session->playing && !(session->snapshot && session->snapshot->busy &&
                                                    session->snapshot->orders_done == session->orders_sent));
}

static void restart(DsWindow *window, const char *unused) {
    ds_session_start_from(window->session, NULL);
}
static void forward(DsWindow *window, const char *unused) {
    ds_session_step(window->session, 1);
}
static void back(DsWindow *window, const char *unused) {
    ds_session_step(window->session, -1);
}
static void to_start(DsWindow *window, const char *unused) {
    ds_session_seek(window->session, 0);
}
static void to_end(DsWindow *window, const char *unused) {
    ds_session_seek(window->session, DS_FOREVER);
}
static void slower(DsWindow *window, const char *unused) {
    ds_session_set_speed(window->session, CLAMP(window->session->speed / 10, 1, FASTEST_PACED));
}
static void faster(DsWindow *window, const char *unused) {
    ds_session_set_speed(window->session,
                         window->session->speed >= FASTEST_PACED ? INFINITY : 10 * window->session->speed);
}
static void perturb(DsWindow *window, const char *unused) {
    ds_session_escape(window->session, DS_COMMAND_PERTURB, -1, false);
}
static void diversify(DsWindow *window, const char *unused) {
    ds_session_escape(window->session, DS_COMMAND_DIVERSIFY, -1, false);
}
static void pin(DsWindow *window, const char *unused) {
    ds_session_pin(window->session);
}
static void polish(DsWindow *window, const char *unused) {
    ds_session_polish(window->session);
}
static void preset(DsWindow *window, const char *name) {
    ds_session_use_preset(window->session, name);
}
static void reset_settings(DsWindow *window, const char *unused) {
    ds_session_use_preset(window->session, window->session->settings.preset);
}

static void watch(DsWindow *window, const char *unused) {
    ds_window_activate(window, "page::algorithm");
    ds_session_escape(window->session, DS_COMMAND_PERTURB, -1, true);
}

static void step_to(DsWindow *window, const char *name) {
    unsigned event = 1U << index_of(event_names, name);
    if (window->session->settings.engine->events & event)
        ds_session_step_to(window->session, event);
    else
        ds_session_remark(window->session, g_strdup(_("This engine has no such step.")));
}

static void roll(DsWindow *window, const char *unused) {
    DsSession *session = window->session;
    bool at_end = ds_session_story(session) && session->stage + 1 == (int)ds_session_story(session)->stages->len;
    ds_session_go_to_stage(session, at_end ? 0 : session->stage, !session->stages_roll);
}

static void undo(DsWindow *window, const char *unused) {
    ds_session_revisit(window->session, -1);
}
static void redo(DsWindow *window, const char *unused) {
    ds_session_revisit(window->session, 1);
}
static void delete_node(DsWindow *window, const char *unused) {
    ds_session_remove_node(window->session, window->session->selected.node);
}

/* Forcing a depot the way that it is already forced frees it. */
static void force(DsWindow *window, const char *way) {
    g_autoptr(DsInstance) edited = ds_edit_copy(window->session->instance);
    DsForce *slot = &edited->nodes[window->session->selected.node].force,
            wanted = g_str_equal(way, "open") ? DS_FORCE_OPEN : DS_FORCE_SHUT;
    *slot = *slot == wanted ? DS_FORCE_NONE : wanted;
    ds_session_edit(window->session, edited);
}

static void continue_loaded(DsWindow *window, const char *unused) {
    ds_session_start_from(window->session, window->session->loaded);
    ds_session_play(window->session, true);
}

static void tool(DsWindow *window, const char *name) {
    ds_session_set_tool(window->session, (DsTool)index_of(tool_names, name));
}
static void show(DsWindow *window, const char *name) {
    ds_session_show(window->session, (DsShow)index_of(show_names, name));
}
static void fit(DsWindow *window, const char *unused) {
    ds_map_view_fit(window->map);
}
static void zoom_by(DsMapView *map, double factor) {
    ds_map_view_zoom(map, (DsPoint){map->view.width / 2, map->view.height / 2}, factor);
}
static void zoom_in(DsWindow *window, const char *unused) {
    zoom_by(window->map, ZOOM_STEP);
}
static void zoom_out(DsWindow *window, const char *unused) {
    zoom_by(window->map, 1 / ZOOM_STEP);
}
static void side_panel(DsWindow *window, const char *unused) {
    gtk_widget_set_visible(window->side, !gtk_widget_get_visible(window->side));
}

static void pan(DsWindow *window, const char *way) {
    double stride = window->map->view.height / 6;
    ds_map_view_pan(window->map, stride * (g_str_equal(way, "left") - g_str_equal(way, "right")),
                    stride * (g_str_equal(way, "up") - g_str_equal(way, "down")));
}

static void page(DsWindow *window, const char *name) {
    gtk_widget_set_visible(window->side, TRUE);
    gtk_stack_set_visible_child_name(GTK_STACK(window->pages), name);
    ds_session_changed(window->session, DS_CHANGED_OPTIONS | DS_CHANGED_FIGURES);
}

/* Backs out of one thing at a time. */
static void escape(DsWindow *window, const char *unused) {
    DsSession *session = window->session;
    if (window->map->drag != DS_DRAG_NONE)
        ds_map_view_cancel_drag(window->map);
    else if (!gtk_widget_is_focus(window->map->area))
        gtk_widget_grab_focus(window->map->area);
    else if (session->tool != DS_TOOL_SELECT)
        ds_session_set_tool(session, DS_TOOL_SELECT);
    else if (session->selected.kind != DS_PICK_NONE)
        ds_session_select(session, (DsPick){0});
    else
        ds_session_set_option(session, DS_OPTION_PRESENT, false);
}

typedef enum { ALWAYS, RUN, ESCAPES, STORY, SERVABLE, UNDO, REDO, NODE, DEPOT, LOADED, N_NEEDS } Need;
typedef enum { PLAIN, WITH_TARGET, RADIO } Shape;

typedef struct {
    const char *name;
    DsThen run;
    Need need;
    Shape shape;
} Action;

static const Action actions[] = {
    {"open", ds_window_choose_and_open},
    {"browse", ds_window_choose_and_open, ALWAYS, WITH_TARGET},
    {"open-path", ds_window_open, ALWAYS, WITH_TARGET},
    {"new", new_map},
    {"generate", generate},
    {"save", save},
    {"export", export, ALWAYS, WITH_TARGET},
    {"quit", quit},
    {"shortcuts", shortcuts},
    {"about", about},
    {"dismiss", dismiss},
    {"play", play, RUN},
    {"restart", restart, SERVABLE},
    {"forward", forward, RUN},
    {"back", back, RUN},
    {"to-start", to_start, RUN},
    {"to-end", to_end, RUN},
    {"step-to", step_to, RUN, WITH_TARGET},
    {"roll", roll, STORY},
    {"slower", slower},
    {"faster", faster},
    {"watch", watch, ESCAPES},
    {"perturb", perturb, ESCAPES},
    {"diversify", diversify, ESCAPES},
    {"pin", pin, SERVABLE},
    {"polish", polish, SERVABLE},
    {"preset", preset, ALWAYS, WITH_TARGET},
    {"reset-settings", reset_settings},
    {"undo", undo, UNDO},
    {"redo", redo, REDO},
    {"delete", delete_node, NODE},
    {"force", force, DEPOT, WITH_TARGET},
    {"continue", continue_loaded, LOADED},
    {"tool", tool, ALWAYS, RADIO},
    {"show", show, ALWAYS, RADIO},
    {"page", page, ALWAYS, RADIO},
    {"fit", fit},
    {"zoom-in", zoom_in},
    {"zoom-out", zoom_out},
    {"pan", pan, ALWAYS, WITH_TARGET},
    {"side-panel", side_panel},
    {"escape", escape},
};

static void on_activate(GSimpleAction *action, GVariant *target, gpointer data) {
    DsWindow *window = data;
    const char *name = g_action_get_name(G_ACTION(action));
    for (DsOption option = 0; option < DS_N_OPTIONS; option++) {
        if (!g_str_equal(name, ds_option_key(option)))
            continue;
        ds_session_set_option(window->session, option, !window->session->options[option]);
        ds_session_set_speed(window->session, window->session->speed);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(actions); i++)
        if (g_str_equal(name, actions[i].name))
            actions[i].run(window, target ? g_variant_get_string(target, NULL) : NULL);
}

static GSimpleAction *find(const DsWindow *window, const char *name) {
    return G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(window->widget), name));
}

static void update_actions(gpointer data, unsigned changes) {
    const DsWindow *window = data;
    const DsSession *session = window->session;
    bool node = session->selected.kind == DS_PICK_NODE;
    const bool met[N_NEEDS] = {[ALWAYS] = true,
                               [RUN] = session->worker,
                               [ESCAPES] =
                                   session->worker && session->settings.engine->commands & 1U << DS_COMMAND_PERTURB,
                               [STORY] = ds_session_story(session),
                               [SERVABLE] = !session->obstacle,
                               [UNDO] = session->undo->len > 0,
                               [REDO] = session->redo->len > 0,
                               [NODE] = node,
                               [DEPOT] = node && ds_is_depot(session->instance, session->selected.node),
                               [LOADED] = session->loaded && !session->obstacle};
    for (size_t i = 0; i < G_N_ELEMENTS(actions); i++)
        g_simple_action_set_enabled(find(window, actions[i].name), met[actions[i].need]);
    for (DsOption option = 0; option < DS_N_OPTIONS; option++)
        g_simple_action_set_state(find(window, ds_option_key(option)), g_variant_new_boolean(session->options[option]));
    g_simple_action_set_state(find(window, "tool"), g_variant_new_string(tool_names[session->tool]));
    g_simple_action_set_state(find(window, "show"), g_variant_new_string(show_names[session->show]));
    g_simple_action_set_state(find(window, "page"),
                              g_variant_new_string(gtk_stack_get_visible_child_name(GTK_STACK(window->pages))));
}

static void add_action(DsWindow *window, const char *name, bool has_target, GVariant *state) {
    const GVariantType *type = has_target ? G_VARIANT_TYPE_STRING : NULL;
    g_autoptr(GSimpleAction) action =
        state ? g_simple_action_new_stateful(name, type, state) : g_simple_action_new(name, type);
    g_signal_connect(action, "activate", G_CALLBACK(on_activate), window);
    g_action_map_add_action(G_ACTION_MAP(window->widget), G_ACTION(action));
}

void ds_window_add_actions(DsWindow *window) {
    for (size_t i = 0; i < G_N_ELEMENTS(actions); i++)
        add_action(window, actions[i].name, actions[i].shape != PLAIN,
                   actions[i].shape == RADIO ? g_variant_new_string("") : NULL);
    for (DsOption option = 0; option < DS_N_OPTIONS; option++)
        add_action(window, ds_option_key(option), false, g_variant_new_boolean(FALSE));
    ds_session_watch(window->session, DS_CHANGED_ALL & ~(DS_CHANGED_PICTURE | DS_CHANGED_CLOCK), update_actions,
                     window);
}
