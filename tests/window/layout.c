/* The window's panes, keyboard, themes, accessibility and preferences. */
#include "window/commands.h"
#include "window/driver.h"

/* NULL for none. */
static void write_preferences(const char *sample) {
    g_autofree char *folder = g_build_filename(g_get_user_config_dir(), "depotscope", NULL);
    g_autofree char *path = g_build_filename(folder, "preferences.ini", NULL);
    g_autofree char *text = sample ? read_file(source_path(sample)) : g_strdup("");
    g_assert_true(g_mkdir_with_parents(folder, 0700) == 0 && g_file_set_contents(path, text, -1, NULL));
}

static void assert_named(GtkWidget *widget) {
    bool control = GTK_IS_BUTTON(widget) || GTK_IS_SWITCH(widget) || GTK_IS_EDITABLE(widget) ||
                   GTK_IS_DROP_DOWN(widget) || GTK_IS_SCALE(widget) || GTK_IS_CHECK_BUTTON(widget) ||
                   GTK_IS_COLUMN_VIEW(widget) || DS_IS_CANVAS(widget);
    if (control && !gtk_test_accessible_has_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_LABEL) &&
        !gtk_test_accessible_has_relation(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_RELATION_LABELLED_BY))
        g_error("a %s in a %s has no name", G_OBJECT_TYPE_NAME(widget),
                G_OBJECT_TYPE_NAME(gtk_widget_get_parent(widget)));
    if (control || GTK_IS_POPOVER(widget) || GTK_IS_WINDOW_CONTROLS(widget))
        return;
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child; child = gtk_widget_get_next_sibling(child))
        assert_named(child);
}

static void test_controls_have_names_and_commands_have_actions(void) {
    DsWindow *window = open_window("dozen");
    assert_named(GTK_WIDGET(window));
    g_autoptr(GHashTable) keys = g_hash_table_new(g_str_hash, g_str_equal);
    for (int i = 0; ds_menu_entry_at(i); i++) {
        const DsMenuEntry *entry = ds_menu_entry_at(i);
        g_autofree char *name = g_strndup(entry->action, strcspn(entry->action, ":"));
        g_autoptr(GtkShortcutTrigger) trigger = entry->keys ? gtk_shortcut_trigger_parse_string(entry->keys) : NULL;
        g_assert_true(g_action_group_has_action(G_ACTION_GROUP(window), name));
        g_assert_true(!entry->keys || (trigger && g_hash_table_add(keys, (gpointer)entry->keys)));
    }
    xdo(window, "key F1");
    wait_until(!gtk_window_is_active(GTK_WINDOW(window)));
    xdo(window, "search --sync --onlyvisible --name shortcuts windowactivate --sync key Escape");
    wait_until(gtk_window_is_active(GTK_WINDOW(window)));
    close_window(window);
}

static int count_rows(GtkWidget *widget) {
    int rows = GTK_IS_LIST_VIEW(gtk_widget_get_parent(widget)) &&
               gtk_accessible_get_accessible_role(GTK_ACCESSIBLE(widget)) == GTK_ACCESSIBLE_ROLE_ROW;
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child; child = gtk_widget_get_next_sibling(child))
        rows += count_rows(child);
    return rows;
}

static void test_a_screen_reader_finds_the_tables_rows(void) {
    DsWindow *window = open_window("town");
    press(window, "alt+5");
    g_assert_cmpint(count_rows(find_widget(window, "table")), ==, 5);
    close_window(window);
}

static void test_the_map_has_half_of_a_small_screen_and_all_fits_a_smaller(void) {
    DsWindow *window = open_window("town");
    resize(window, 1280, 720);
    g_assert_cmpint(gtk_widget_get_width(GTK_WIDGET(window->map)) * gtk_widget_get_height(GTK_WIDGET(window->map)), >=,
                    1280 * 720 / 2);
    ds_session_load_solution(window->session, window->session->shown,
                             ds_evaluate(window->session->instance, window->session->shown));
    for (int page = 1; page <= 5; page++) {
        xdo(window, "key alt+%d", page);
        int width = 0;
        int height = 0;
        gtk_widget_measure(GTK_WIDGET(window), GTK_ORIENTATION_HORIZONTAL, -1, &width, NULL, NULL, NULL);
        gtk_widget_measure(GTK_WIDGET(window), GTK_ORIENTATION_VERTICAL, 1024, &height, NULL, NULL, NULL);
        g_assert_true(width <= 1024 && height <= 720);
        g_assert_cmpint(gtk_widget_get_width(window->side), <=, 300);
    }
    close_window(window);
}

static void test_panes_drag_fold_and_are_remembered(void) {
    DsWindow *window = open_window("dozen");
    resize(window, 1200, 700);
    GtkWidget *map = GTK_WIDGET(window->map);
    DsPoint size = ds_canvas_size(map);
    drag(window, map, (DsPoint){size.x + 2, 300}, (DsPoint){size.x - 98, 300});
    drag(window, map, (DsPoint){300, size.y + 2}, (DsPoint){300, size.y - 58});
    DsPoint dragged = ds_canvas_size(map);
    g_assert_cmpfloat_with_epsilon(dragged.x, size.x - 100, 8);
    g_assert_cmpfloat_with_epsilon(dragged.y, size.y - 60, 8);
    press(window, "F8 F9");
    g_assert_true(ds_canvas_size(map).x > 1180 && ds_canvas_size(map).y > 580 && shows_text(window, "T 20"));
    press(window, "F9 alt+l");
    gtk_window_close(GTK_WINDOW(window));
    window = open_window("dozen");
    g_assert_false(gtk_widget_get_mapped(window->lower) || ds_session_scene(window->session).layers & DS_LAYER_LABELS);
    press(window, "F8");
    g_assert_true(ds_canvas_size(window->map).x == dragged.x && ds_canvas_size(window->map).y == dragged.y);
    write_preferences(NULL);
    close_window(window);
}

static void test_a_presentation_keeps_cost_and_t_and_ends_on_escape(void) {
    DsWindow *window = open_window("dozen");
    click(window, GTK_WIDGET(window->map), node_pixel(window, 5));
    press(window, "F11");
    wait_until(gtk_window_is_fullscreen(GTK_WINDOW(window)));
    settle(window);
    g_assert_cmpfloat(ds_session_scene(window->session).theme.scale, >, 1.2);
    g_assert_true(!gtk_widget_get_mapped(window->side) && shows_text(window, "Cost ") && shows_text(window, "T 20"));
    press(window, "Escape");
    wait_until(!gtk_window_is_fullscreen(GTK_WINDOW(window)));
    g_assert_true(gtk_widget_get_mapped(window->side));
    close_window(window);
}

static void test_keys_go_back_to_the_map_after_a_field(void) {
    DsWindow *window = open_window("dozen");
    use(window, "paper-quick", "moves-per-level=20 alpha=0.5 nn=1");
    press(window, "alt+5");
    click_middle(window, find_widget(window, "search"));
    press(window, "alt+4 5");
    g_assert_true(window->session->tool == DS_TOOL_REROUTE && !ds_session_is_modified(window->session));
    press(window, "alt+1");
    type_into(window, find_widget(window, "t0"), "many");
    g_assert_true(shows_text(window, "“many” was not taken"));
    type_into(window, find_widget(window, "t0"), "12");
    press(window, "space");
    g_assert_true(window->session->run.snapshot->status.finished &&
                  ds_settings_get(&window->session->settings, "t0") == 12);
    close_window(window);
}

static void test_each_format_of_the_preferences_opens_whole(void) {
    g_autoptr(DsSession) session = g_object_new(DS_TYPE_SESSION, NULL);
    DsPreferences preferences = {0};
    write_preferences("samples/preferences-1.ini");
    ds_preferences_load(session, &preferences);
    g_assert_true(preferences.width == 1100 && preferences.height == 650 && preferences.maximised &&
                  preferences.scheme == DS_SCHEME_DARK);
    g_assert_true(!session->options[DS_OPTION_CENTROIDS] && session->options[DS_OPTION_PERTURBATIONS]);
    DsWindow *window = open_window("dozen");
    wait_until(gtk_window_is_maximized(GTK_WINDOW(window)));
    close_window(window);
    write_preferences("samples/preferences-2.ini");
    ds_preferences_load(session, &preferences);
    g_assert_true(preferences.side_width == 420 && preferences.lower_height == 200 && preferences.lower_folded &&
                  preferences.scheme == DS_SCHEME_LIGHT);
    g_assert_true(session->options[DS_OPTION_CENTROIDS] && !session->options[DS_OPTION_PERTURBATIONS]);
    write_preferences(NULL);
}

static void test_a_dark_system_theme_is_followed_after_a_quit(void) {
    if (!g_test_subprocess()) {
        g_setenv("GTK_THEME", "Adwaita-dark", TRUE);
        g_test_trap_subprocess(NULL, 0, G_TEST_SUBPROCESS_INHERIT_STDERR);
        g_unsetenv("GTK_THEME");
        g_test_trap_assert_passed();
        return;
    }
    DsWindow *window = open_window("dozen");
    g_assert_true(ds_session_theme(window->session).dark &&
                  adw_style_manager_get_dark(adw_style_manager_get_default()));
    press(window, "ctrl+d");
    g_assert_true(!ds_session_theme(window->session).dark && window->preferences.scheme == DS_SCHEME_LIGHT);
    press(window, "ctrl+d");
    gtk_window_close(GTK_WINDOW(window));
    window = open_window("dozen");
    g_assert_true(ds_session_theme(window->session).dark && window->preferences.scheme == DS_SCHEME_SYSTEM);
    close_window(window);
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/window/controls-have-names-and-commands-have-actions", test_controls_have_names_and_commands_have_actions},
        {"/window/a-screen-reader-finds-the-tables-rows", test_a_screen_reader_finds_the_tables_rows},
        {"/window/the-map-has-half-of-a-small-screen-and-all-fits-a-smaller",
         test_the_map_has_half_of_a_small_screen_and_all_fits_a_smaller},
        {"/window/panes-drag-fold-and-are-remembered", test_panes_drag_fold_and_are_remembered},
        {"/window/a-presentation-keeps-cost-and-t-and-ends-on-escape",
         test_a_presentation_keeps_cost_and_t_and_ends_on_escape},
        {"/window/keys-go-back-to-the-map-after-a-field", test_keys_go_back_to_the_map_after_a_field},
        {"/window/each-format-of-the-preferences-opens-whole", test_each_format_of_the_preferences_opens_whole},
        {"/window/a-dark-system-theme-is-followed-after-a-quit", test_a_dark_system_theme_is_followed_after_a_quit},
        {0},
    };
    return run_window_tests(argc, argv, tests);
}
