/* The game's hand in the map. */
#include "draw/map/challenge-board.h"
#include "draw/map/map.h"
#include "session/view/facts.h"
#include "session/view/viewing.h"
#include "window/challenge/game.h"
#include "window/challenge/panel.h"
#include "window/commands.h"

enum { PANEL_WIDTH = 340, AIR = 10, LEG_REACH = 8 };

/* The map may hear of another instance before the game does. */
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

/* Until the routes are whole, an export would show the session's run and not them. */
static bool allows(gpointer owner, const char *action) {
    if (is_in(owner, DS_GAME_WATCHING))
        return !g_str_equal(action, "tool") && !g_str_equal(action, "restart");
    return !ds_action_touches_run(action) && (is_in(owner, DS_GAME_COMPARING) || !g_str_equal(action, "export"));
}

static void end(gpointer owner) {
    DsChallengePanel *panel = owner;
    g_signal_handlers_disconnect_by_data(panel->challenge, panel);
    gtk_widget_remove_controller(GTK_WIDGET(panel->window->map), g_steal_pointer(&panel->motion));
    ds_challenge_rest(panel->challenge);
    ds_map_view_fit(panel->window->map);
}

const DsActivity ds_challenge_activity = {
    .width = PANEL_WIDTH,
    .overlay = {.amend = amend, .draw = draw, .click = click, .tooltip = tooltip, .close_up = whole_map},
    .key = ds_challenge_key,
    .allows = allows,
    .end = end,
};
