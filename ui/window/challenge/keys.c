/* The game by keyboard. */
#include "draw/map/challenge-board.h"
#include "window/challenge/panel.h"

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
    const DsNode *place = &panel->board->instance->nodes[node];
    DsPoint at = ds_viewport_to_screen(view, (DsPoint){place->x, place->y});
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

/* Through every node in turn, since the arrows cannot tell apart those at one address. */
static bool cycle(DsChallengePanel *panel, int step) {
    int count = panel->board->instance->n_nodes;
    return move_cursor(panel, panel->cursor < 0 ? 0 : (panel->cursor + step + count) % count);
}

static bool click(DsChallengePanel *panel, int node) {
    move_cursor(panel, node);
    ds_challenge_click(panel->challenge, node);
    return true;
}

static bool drawing_key(DsChallengePanel *panel, guint key) {
    const DsSketch *sketch = panel->board;
    int depot = digit_of(key, sketch->instance->n_depots);
    if (depot >= 0)
        return click(panel, depot);
    if (ds_key_presses_map(panel->window, key))
        return panel->cursor >= 0 ? click(panel, panel->cursor) : steer(panel, (DsPoint){0});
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

bool ds_challenge_key(gpointer owner, guint key, GdkModifierType modifiers) {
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
