/* Plays "Beat the solver" on the map, by keyboard and by pointer. */
#include "draw/map/games.h"
#include "draw/map/map.h"
#include "session/view/facts.h"
#include "session/view/viewing.h"
#include "window/challenge/game.h"
#include "window/challenge/panel.h"
#include "window/commands.h"

static bool activate(DsChallengePanel *panel, const char *action) {
    gtk_widget_activate_action(GTK_WIDGET(panel), action, NULL);
    return true;
}

static bool activate_with(DsChallengePanel *panel, const char *action, int target) {
    gtk_widget_activate_action(GTK_WIDGET(panel), action, "i", target);
    return true;
}

/* From 0 for the key 1; -1 for any key but the first `count` digits. */
static int digit_of(guint key, int count) {
    int digit = (int)gdk_keyval_to_unicode(key) - '1';
    return digit >= 0 && digit < MIN(count, 9) ? digit : -1;
}

static bool move_cursor(DsChallengePanel *panel, int node) {
    DsMapView *map = panel->window->map;
    const DsViewport *view = ds_map_view_viewport(map);
    DsPoint at = ds_viewport_node(view, panel->board->instance, node);
    if (at.x < 0 || at.y < 0 || at.x > view->width || at.y > view->height)
        ds_map_view_pan(map, view->width / 2 - at.x, view->height / 2 - at.y);
    panel->cursor = node;
    ds_window_activate(panel->window, "focus-map");
    gtk_widget_queue_draw(GTK_WIDGET(map));
    return true;
}

static bool steer(DsChallengePanel *panel, DsPoint way) {
    DsScene scene = {.instance = panel->board->instance, .view = *ds_map_view_viewport(panel->window->map)};
    return move_cursor(panel, panel->cursor < 0 ? MAX(0, ds_sketch_gap(panel->board).from)
                                                : ds_board_neighbour(&scene, panel->cursor, way));
}

/* Goes through every node in turn, because the arrow keys cannot tell apart nodes at one address. */
static bool cycle(DsChallengePanel *panel, int step) {
    int count = panel->board->instance->n_nodes;
    return move_cursor(panel, panel->cursor < 0 ? 0 : (panel->cursor + step + count) % count);
}

static bool click_by_key(DsChallengePanel *panel, int node) {
    move_cursor(panel, node);
    ds_challenge_click(panel->challenge, node);
    return true;
}

static bool drawing_key(DsChallengePanel *panel, guint key) {
    const DsSketch *sketch = panel->board;
    int depot = digit_of(key, sketch->instance->n_depots);
    if (depot >= 0)
        return click_by_key(panel, depot);
    if (ds_key_presses_map(panel->window, key))
        return panel->cursor >= 0 ? click_by_key(panel, panel->cursor) : steer(panel, (DsPoint){0});
    switch (key) {
    case GDK_KEY_Left: return steer(panel, (DsPoint){-1, 0});
    case GDK_KEY_Right: return steer(panel, (DsPoint){1, 0});
    case GDK_KEY_Up: return steer(panel, (DsPoint){0, -1});
    case GDK_KEY_Down: return steer(panel, (DsPoint){0, 1});
    case GDK_KEY_Page_Down: return cycle(panel, 1);
    case GDK_KEY_Page_Up: return cycle(panel, -1);
    case GDK_KEY_BackSpace: return activate(panel, "game.undo");
    case GDK_KEY_Delete: return sketch->route >= 0 && activate_with(panel, "game.erase", sketch->route);
    case GDK_KEY_Escape: return sketch->route >= 0 && activate_with(panel, "game.hold", sketch->route);
    case GDK_KEY_c: return activate(panel, "game.compare");
    default: return false;
    }
}

static bool comparing_key(DsChallengePanel *panel, guint key) {
    int shown = (int)ds_challenge_shown(panel->challenge);
    if (key == GDK_KEY_Up || key == GDK_KEY_Down)
        return activate_with(panel, "game.show", CLAMP(shown + (key == GDK_KEY_Up ? -1 : 1), 0, DS_N_ENTRANTS - 1));
    if (ds_key_presses_map(panel->window, key))
        return activate(panel, "game.watch");
    return (key == GDK_KEY_Escape || key == GDK_KEY_BackSpace) && activate(panel, "game.resume");
}

static bool plain_key(DsChallengePanel *panel, guint key) {
    int size = digit_of(key, DS_CHALLENGE_SIZES);
    switch (ds_challenge_phase(panel->challenge)) {
    case DS_GAME_CHOOSING: return size >= 0 && activate_with(panel, "game.new", size);
    case DS_GAME_DRAWING: return drawing_key(panel, key);
    case DS_GAME_COMPARING: return comparing_key(panel, key);
    default: return key == GDK_KEY_Escape && activate(panel, "game.compare");
    }
}

static bool ds_challenge_key(gpointer owner, guint key, GdkModifierType modifiers) {
    DsChallengePanel *panel = owner;
    bool shifted = modifiers & GDK_SHIFT_MASK;
    key = gdk_keyval_to_lower(key);
    if (modifiers & GDK_CONTROL_MASK)
        return ds_challenge_phase(panel->challenge) == DS_GAME_DRAWING && (key == GDK_KEY_z || key == GDK_KEY_y) &&
               activate(panel, key == GDK_KEY_z && !shifted ? "game.undo" : "game.redo");
    /* Some keyboards need Shift for their digits. */
    if (modifiers & GDK_ALT_MASK || (shifted && digit_of(key, G_MAXINT) < 0))
        return false;
    if (plain_key(panel, key))
        return true;
    if (!ds_key_leaves_activity(panel->window, key))
        return false;
    ds_window_end_activity(panel->window);
    return true;
}

/* The map and the pointer. */

enum { PANEL_WIDTH = 340, AIR = 10, LEG_REACH = 8 };

/* The map may be notified of a new instance before the game is. */
static const DsSketch *board_on(const DsChallengePanel *panel, const DsInstance *instance) {
    return panel->board && panel->board->instance == instance ? panel->board : NULL;
}

static bool is_in(const DsChallengePanel *panel, DsChallengePhase phase) {
    return ds_challenge_phase(panel->challenge) == phase;
}

static void set_against_player(const DsChallengePanel *panel, DsScene *scene) {
    const DsSolution *yours = ds_challenge_routes_of(panel->challenge, DS_ENTRANT_PLAYER);
    g_autoptr(GArray) differing = ds_solution_edges_not_in(scene->instance, yours, scene->solution);
    scene->compared = differing->len > 0 ? yours : NULL;
    scene->only_here = _("only in the solver's routes");
    scene->only_there = _("only in yours");
}

static void amend(gpointer owner, DsScene *scene) {
    const DsChallengePanel *panel = owner;
    const DsSketch *board = board_on(panel, scene->instance);
    if (!board)
        return;
    ds_scene_show_only(scene, board->routes, board->evaluation);
    scene->layers &= ~(unsigned)(DS_LAYER_CENTROIDS | DS_LAYER_TERRITORY);
    scene->layers |= scene->instance->matrix && board->routes->n_routes > 0 ? DS_LAYER_DIRECTION : 0;
    scene->covered.left += AIR * scene->theme.scale;
    scene->covered.bottom += AIR * scene->theme.scale;
    scene->unlabelled = ds_board_has_room(scene);
    scene->show_violations = ds_sketch_waiting(board) == 0;
    if (scene->unlabelled && scene->hovered.kind == DS_PICK_NODE)
        scene->hovered = (DsPick){0};
    if (board->route >= 0)
        scene->selected = (DsPick){DS_PICK_ROUTE, ds_route_stops(board->routes, board->route)[0]};
    if (is_in(panel, DS_GAME_COMPARING))
        set_against_player(panel, scene);
}

static void draw(gpointer owner, cairo_t *cr, const DsScene *scene) {
    const DsChallengePanel *panel = owner;
    if (board_on(panel, scene->instance))
        ds_draw_board(cr, scene,
                      &(DsBoard){panel->board, panel->cursor >= 0 ? panel->cursor : panel->pointed, panel->cursor});
}

static void click(gpointer owner, const DsScene *scene, DsPoint pixel) {
    DsChallengePanel *panel = owner;
    if (!is_in(panel, DS_GAME_DRAWING))
        return;
    int node = ds_board_hit(scene, pixel);
    int leg = 0;
    int route = ds_hit_leg(scene, pixel, LEG_REACH * scene->theme.scale, -1, &leg);
    panel->cursor = -1;
    if (node >= 0)
        ds_challenge_click(panel->challenge, node);
    else
        ds_challenge_draw(panel->challenge, ds_sketch_hold(panel->board, route, leg));
}

static void point_at(DsChallengePanel *panel, int node) {
    GtkWidget *map = GTK_WIDGET(panel->window->map);
    if (node == panel->pointed)
        return;
    panel->pointed = node;
    panel->cursor = node >= 0 ? -1 : panel->cursor;
    gtk_widget_set_cursor_from_name(map, node >= 0 ? "pointer" : "default");
    gtk_widget_queue_draw(map);
}

static void on_motion(DsChallengePanel *panel, double x, double y) {
    if (!is_in(panel, DS_GAME_DRAWING))
        return;
    DsScene scene = ds_session_scene(ds_panel_session(panel));
    scene.view = *ds_map_view_viewport(panel->window->map);
    scene.solution = panel->board->routes;
    point_at(panel, ds_board_hit(&scene, (DsPoint){x, y}));
}

static void on_leave(DsChallengePanel *panel) {
    point_at(panel, -1);
}

void ds_challenge_track_pointer(DsChallengePanel *panel) {
    panel->motion = gtk_event_controller_motion_new();
    g_signal_connect_swapped(panel->motion, "motion", G_CALLBACK(on_motion), panel);
    g_signal_connect_swapped(panel->motion, "leave", G_CALLBACK(on_leave), panel);
    gtk_widget_add_controller(GTK_WIDGET(panel->window->map), panel->motion);
}

/* A game's own map has all its facts written on it, and a tooltip would only be in the way. */
static char *tooltip(gpointer owner, DsPick hovered) {
    const DsChallengePanel *panel = owner;
    DsSession *session = ds_panel_session(owner);
    if (!board_on(panel, ds_session_instance(session)))
        return ds_facts_of(session, hovered);
    bool is_own_map = ds_challenge_is_on_map(panel->challenge) && *ds_challenge_map_code(panel->challenge);
    return hovered.kind == DS_PICK_NODE && !is_own_map ? ds_challenge_facts(panel->board, hovered.node) : NULL;
}

static bool *whole_map(gpointer owner) {
    return NULL;
}

/* Until the routes serve everyone, an export would show the session's run and not the player's routes. */
static bool allows(gpointer owner, const char *action) {
    if (is_in(owner, DS_GAME_WATCHING))
        return !g_str_equal(action, "tool") && !g_str_equal(action, "restart");
    return !ds_action_touches_run(action) && (is_in(owner, DS_GAME_COMPARING) || !g_str_equal(action, "export"));
}

static void end(gpointer owner) {
    DsChallengePanel *panel = owner;
    g_signal_handlers_disconnect_by_data(panel->challenge, panel);
    gtk_widget_remove_controller(GTK_WIDGET(panel->window->map), g_steal_pointer(&panel->motion));
    ds_challenge_stop_work(panel->challenge);
    ds_map_view_fit(panel->window->map);
}

const DsActivity ds_challenge_activity = {
    .width = PANEL_WIDTH,
    .overlay = {.amend = amend, .draw = draw, .click = click, .tooltip = tooltip, .close_up = whole_map},
    .key = ds_challenge_key,
    .allows = allows,
    .end = end,
};
