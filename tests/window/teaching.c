/* Playing, stepping, rewinding and watching, by key and pointer. */
#include "draw/charts/chart.h"
#include "draw/charts/tuning.h"
#include "engines/paper/paper.h"
#include "run/record.h"
#include "session/document/opening.h"
#include "window/driver.h"

static void test_one_seed_gives_the_same_result_as_without_a_window(void) {
    DsWindow *window = open_window("town");
    static const char *const engines[][2] = {{"paper-quick", "moves-per-level=900 alpha=0.95"},
                                             {"modern", "iterations=40000"}};
    for (size_t i = 0; i < G_N_ELEMENTS(engines); i++) {
        use(window, engines[i][0], engines[i][1]);
        g_autoptr(DsSnapshot) expected = solve_with(window->session->instance, &window->session->settings, NULL, 1);
        xdo(window, "key comma comma comma comma space");
        wait_until(step_of(window) > 20);
        press(window, "space Right Left period period period period");
        click_middle(window, find_widget(window, "win.play"));
        g_assert_true(window->session->run.snapshot->status.finished);
        g_assert_true(ds_solution_equal(window->session->shown, expected->view.best));
    }
    close_window(window);
}

static void test_each_kind_of_step(void) {
    static const struct {
        const char *key;
        DsEvent event;
        const char *words;
    } steps[] = {{"a", DS_EVENT_ACCEPTED, "accepted."},
                 {"w", DS_EVENT_WORSE, "is below it"},
                 {"b", DS_EVENT_BEST, "a new best"},
                 {"l", DS_EVENT_LEVEL, "End of the level"},
                 {"s", DS_EVENT_LOCAL_SEARCH, "Back to the best"},
                 {"d", DS_EVENT_DIVERSIFY, "the reversed swap"},
                 {"p", DS_EVENT_PERTURB, "centroid"}};
    DsWindow *window = open_window("town");
    use(window, "paper-quick", "moves-per-level=300");
    for (size_t i = 0; i < G_N_ELEMENTS(steps); i++) {
        press(window, steps[i].key);
        g_assert_true(ds_session_story(window->session)->events & steps[i].event);
        g_assert_true(shows_text(window, steps[i].words));
    }
    while (!shows_text(window, "rejected."))
        press(window, "m");
    g_assert_cmpuint(ds_session_stage(window->session)->vector->len, >, 50);
    close_window(window);
}

static void test_one_click_reaches_a_perturbation_and_keys_walk_its_stages(void) {
    static const char *const titles[] = {"The centroids.",       "r1 is picked.", "r2 is nearest to r1.",
                                         "r3 is nearest to r2.", "The choice.",   "j1 goes into r2.",
                                         "j2 goes into r3.",     "Decoding.",     "The result."};
    DsWindow *window = open_window("town");
    click_middle(window, find_widget(window, "win.watch"));
    g_assert_true(shows_text(window, "You asked for this one") && shows_text(window, "asked for"));
    for (size_t i = 0; i < G_N_ELEMENTS(titles); i++) {
        if (i > 0)
            press(window, "Right");
        g_assert_true(g_str_has_prefix(text_of(window, "sentence"), titles[i]));
    }
    ds_window_save_to(window, DS_SAVE_STAGES, scratch_path("stages.pdf", NULL));
    g_assert_true(g_file_test(scratch_path("stages.pdf", NULL), G_FILE_TEST_EXISTS));
    click_middle(window, find_widget(window, "win.step-to"));
    g_assert_true(shows_text(window, "The last perturbation led to"));
    press(window, "shift+r");
    click(window, GTK_WIDGET(window->map), node_pixel(window, 30));
    press(window, "Right");
    g_assert_cmpint(g_array_index(ds_session_stage(window->session)->routes, DsRouteTag, 0).route, ==,
                    ds_solution_route_of(window->session->shown, 30));
    press(window, "k");
    g_assert_true(window->session->stage == 2 && window->session->stages_roll);
    close_window(window);
}

static void test_pointing_at_a_candidate_shows_it_and_its_cost(void) {
    DsWindow *window = open_window("town");
    press(window, "v Right Right Right Right");
    const DsStage *choice = ds_session_stage(window->session);
    const DsStage *second = choice->alternatives->pdata[1];
    point_at(window, gtk_widget_get_next_sibling(find_widget(window, "alternative")), (DsPoint){8, 8});
    g_assert_true(window->session->shown == second->after);
    g_assert_cmpstr(text_of(window, "shown-cost"), ==, ds_brief(ds_stage_cost_after(second)).text);
    point_at(window, GTK_WIDGET(window->map), (DsPoint){400, 40});
    g_assert_true(ds_session_stage(window->session) == choice);
    press(window, "Down Down Down");
    g_assert_true(ds_session_stage(window->session) == choice->alternatives->pdata[2]);
    close_window(window);
}

static void test_perturbations_show_while_the_run_plays_on(void) {
    DsWindow *window = open_window("town");
    use(window, "paper-quick", "moves-per-level=200 perturb-threshold=0 cooling=hold");
    xdo(window, "key space");
    /* Between one featured perturbation and the next, there may be only the others. */
    wait_until(ds_session_scene(window->session).n_flashes > 1 &&
               ds_session_scene(window->session).flashes[0].featured);
    DsScene scene = ds_session_scene(window->session);
    g_assert_true(window->session->playing && !scene.stage);
    g_assert_true(scene.flashes[0].story->events & DS_EVENT_PERTURB);
    xdo(window, "key alt+p");
    wait_until(ds_session_scene(window->session).n_flashes == 0);
    g_assert_true(window->session->playing);
    close_window(window);
}

static void test_the_header_follows_the_stage(void) {
    DsWindow *window = open_window("tight");
    while (!shows_text(window, "It overloads"))
        press(window, "m");
    const DsStage *stage = ds_session_stage(window->session);
    g_assert_cmpfloat(stage->penalty_after, >, 0);
    g_assert_true(shows_text(window, ds_brief(stage->penalty_after).text) &&
                  shows_text(window, stage->rejected ? "Rejected" : "Not feasible"));
    use(window, "modern", "iterations=40000");
    press(window, "w");
    g_autofree char *temperature =
        g_strconcat("T ", ds_brief(ds_session_stage(window->session)->temperature).text, NULL);
    g_assert_cmpstr(text_of(window, "shown-temperature"), ==, temperature);
    close_window(window);
}

static void test_a_modern_move_is_zoomed_to_and_a_set_lights_up(void) {
    DsWindow *window = open_window("large");
    use(window, "modern", "iterations=200000");
    press(window, "n l");
    point_at(window, find_widget(window, "race"), (DsPoint){88, 20});
    g_assert_null(window->session->highlighted_depots);
    point_at(window, find_widget(window, "race"), (DsPoint){90, 20});
    g_assert_true(ds_depot_set_equal(window->session->highlighted_depots,
                                     &g_array_index(window->session->run.snapshot->view.race, DsRacer, 0).depots));
    point_at(window, GTK_WIDGET(window->map), (DsPoint){80, 40});
    g_assert_null(window->session->highlighted_depots);
    double whole = ds_map_view_viewport(window->map)->zoom;
    for (int moves = 0; ds_map_view_viewport(window->map)->zoom < 1.5 * whole; moves++) {
        g_assert_cmpint(moves, <, 5);
        press(window, "m");
    }
    close_window(window);
}

static void test_dragging_the_schedules_handles(void) {
    DsWindow *window = open_window("town");
    GtkWidget *curve = find_widget(window, "cooling");
    const DsSettings *settings = ds_session_settings(window->session);
    static const struct {
        DsHandle handle;
        DsPoint by; /* each way makes its value smaller */
    } drags[] = {{DS_HANDLE_T0, {0, 15}}, {DS_HANDLE_TF, {0, 10}}, {DS_HANDLE_ALPHA, {-30, 0}}};
    for (size_t i = 0; i < G_N_ELEMENTS(drags); i++) {
        DsCoolingPlot plot = {ds_session_theme(window->session), gtk_widget_get_width(curve),
                              gtk_widget_get_height(curve), *settings, ds_cooling_axes(settings)};
        DsPoint at = ds_cooling_handle_point(&plot, drags[i].handle);
        int setting = ds_handle_setting(settings, drags[i].handle);
        drag(window, curve, at, (DsPoint){at.x + drags[i].by.x, at.y + drags[i].by.y});
        g_assert_cmpfloat(settings->values[setting], <, plot.settings.values[setting]);
        g_assert_cmpstr(
            gtk_editable_get_text(GTK_EDITABLE(find_widget(window, settings->engine->settings[setting].key))), ==,
            ds_exact(settings->values[setting]).text);
    }
    close_window(window);
}

static void test_a_setting_changed_after_the_end_starts_a_new_run(void) {
    DsWindow *window = open_window("dozen");
    use(window, "paper-quick", "moves-per-level=50 alpha=0.8 nn=2");
    press(window, "space");
    int64_t length = step_of(window);
    type_into(window, find_widget(window, "t0"), "5000");
    press(window, "space");
    g_assert_true(window->session->run.snapshot->status.finished && window->session->pins->len == 1);
    g_assert_cmpint(step_of(window), >, length);
    close_window(window);
}

static void test_the_welcome_offers_a_perturbation(void) {
    DsWindow *window = open_window("town");
    ds_session_begin_welcome(window->session);
    wait_until(step_of(window) > 100 && shows_text(window, "Which depots should open"));
    g_assert_false(gtk_widget_get_mapped(window->side));
    point_at(window, find_widget(window, "win.watch"), (DsPoint){40, 20});
    xdo(window, "click 1");
    settle(window);
    g_assert_true(g_str_has_prefix(text_of(window, "sentence"), "The centroids.") &&
                  gtk_widget_get_mapped(window->side));
    close_window(window);
}

static void test_a_perturbation_of_small_routes_gets_a_close_up(void) {
    DsWindow *window = open_window("large");
    double whole = ds_map_view_viewport(window->map)->zoom;
    press(window, "shift+p Right");
    g_assert_cmpfloat(ds_map_view_viewport(window->map)->zoom, >, whole);
    press(window, "m");
    g_assert_cmpfloat(ds_map_view_viewport(window->map)->zoom, <=, whole);
    close_window(window);
}

static void test_scrubbing_back_and_changing_a_setting_branches(void) {
    DsWindow *window = open_window("dozen");
    use(window, "paper-quick", "moves-per-level=200 alpha=0.9");
    press(window, "shift+k space");
    g_assert_true(ds_session_story(window->session)->events & DS_EVENT_PERTURB);
    int64_t end = step_of(window);
    click_middle(window, find_widget(window, "chart"));
    int64_t middle = step_of(window);
    g_assert_true(middle > end / 3 && middle < 2 * end / 3);
    GtkWidget *chart = find_widget(window, "chart");
    DsChart drawn = ds_session_chart(window->session, gtk_widget_get_width(chart), gtk_widget_get_height(chart));
    click(window, chart, (DsPoint){ds_chart_axes(&drawn).right, ds_chart_axes(&drawn).marker_row});
    g_assert_true(ds_session_story(window->session)->events & DS_EVENT_PERTURB);
    click_middle(window, chart);
    type_into(window, find_widget(window, "tf"), "2,5");
    g_assert_cmpuint(window->session->pins->len, ==, 1);
    g_assert_cmpint(window->session->run.snapshot->record.steps, ==, middle);
    press(window, "alt+3");
    g_assert_true(shows_text(window, "End Tf: 2.5") && shows_text(window, "End Tf: 0.46"));
    press(window, "Home");
    assert_close(window->session->settings.values[DS_PAPER_TF], 0.46);
    close_window(window);
}

static void test_a_saved_run_reopens_and_replays(void) {
    const char *path = scratch_path("lesson.run.json", NULL);
    DsWindow *window = open_window("dozen");
    use(window, "paper-quick", "moves-per-level=300");
    press(window, "l");
    click_middle(window, find_widget(window, "reverse"));
    wait_until(ds_settings_get(&window->session->settings, "reverse") == 0); /* once it has slid over */
    press(window, "l shift+d l shift+p l");
    g_autoptr(DsSnapshot) saved = ds_snapshot_ref(window->session->run.snapshot);
    g_assert_cmpuint(saved->record.interventions->len, ==, 3);
    ds_window_save_to(window, DS_SAVE_RUN, path);
    ds_window_open(window, "town");
    ds_window_open(window, path);
    settle(window);
    press(window, "End");
    g_assert_true(ds_solution_equal(window->session->run.snapshot->view.current, saved->view.current));
    g_auto(DsRecord) older = ds_record_share(&saved->record);
    older.engine_version++;
    g_assert_true(ds_record_save(&older, path, NULL));
    ds_window_open(window, path);
    press(window, "Right");
    g_assert_true(shows_text(window, "cannot be stepped") &&
                  ds_solution_equal(window->session->shown, saved->view.best));
    close_window(window);
}

static void test_the_strip_and_the_map_share_the_pointer(void) {
    DsWindow *window = open_window("dozen");
    point_at(window, find_widget(window, "strip"), (DsPoint){30, 12});
    g_assert_true(ds_pick_equal(window->session->hovered, (DsPick){DS_PICK_NODE, 0}));
    point_at(window, GTK_WIDGET(window->map), node_pixel(window, 9));
    g_assert_true(ds_pick_equal(window->session->hovered, (DsPick){DS_PICK_NODE, 9}));
    press(window, "shift+Left");
    g_assert_false(ds_pick_equal(window->session->hovered, (DsPick){DS_PICK_NODE, 9}));
    DsViewport before = *ds_map_view_viewport(window->map);
    DS_CANVAS_GET_CLASS(window->map)->scroll(DS_CANVAS(window->map), &(DsScroll){.pixels = {0, 30}});
    assert_close(ds_map_view_viewport(window->map)->zoom, before.zoom);
    assert_close(ds_map_view_viewport(window->map)->centre.y, before.centre.y - 30 / before.zoom);
    double zoom = before.zoom;
    xdo(window, "click 4");
    g_assert_cmpfloat(ds_map_view_viewport(window->map)->zoom, >, zoom);
    press(window, "f");
    assert_close(ds_map_view_viewport(window->map)->zoom, zoom);
    close_window(window);
}

static void test_polishing_and_advice(void) {
    DsWindow *window = open_window("dozen");
    use(window, "paper-quick", "moves-per-level=20 alpha=0.5 nn=1");
    press(window, "space");
    double rough = window->session->run.snapshot->status.now.best;
    click_middle(window, find_widget(window, "offer"));
    g_assert_cmpstr(window->session->settings.preset, ==, "modern");
    g_assert_cmpfloat(window->session->run.snapshot->status.now.best, <, rough);
    g_assert_true(window->session->pins->len == 1 && window->session->run.snapshot->view.race->len > 0);
    close_window(window);
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/window/one-seed-gives-the-same-result-as-without-a-window",
         test_one_seed_gives_the_same_result_as_without_a_window},
        {"/window/each-kind-of-step", test_each_kind_of_step},
        {"/window/one-click-reaches-a-perturbation-and-keys-walk-its-stages",
         test_one_click_reaches_a_perturbation_and_keys_walk_its_stages},
        {"/window/pointing-at-a-candidate-shows-it-and-its-cost", test_pointing_at_a_candidate_shows_it_and_its_cost},
        {"/window/perturbations-show-while-the-run-plays-on", test_perturbations_show_while_the_run_plays_on},
        {"/window/the-header-follows-the-stage", test_the_header_follows_the_stage},
        {"/window/a-modern-move-is-zoomed-to-and-a-set-lights-up", test_a_modern_move_is_zoomed_to_and_a_set_lights_up},
        {"/window/dragging-the-schedules-handles", test_dragging_the_schedules_handles},
        {"/window/a-setting-changed-after-the-end-starts-a-new-run",
         test_a_setting_changed_after_the_end_starts_a_new_run},
        {"/window/the-welcome-offers-a-perturbation", test_the_welcome_offers_a_perturbation},
        {"/window/a-perturbation-of-small-routes-gets-a-close-up", test_a_perturbation_of_small_routes_gets_a_close_up},
        {"/window/scrubbing-back-and-changing-a-setting-branches", test_scrubbing_back_and_changing_a_setting_branches},
        {"/window/a-saved-run-reopens-and-replays", test_a_saved_run_reopens_and_replays},
        {"/window/the-strip-and-the-map-share-the-pointer", test_the_strip_and_the_map_share_the_pointer},
        {"/window/polishing-and-advice", test_polishing_and_advice},
        {0},
    };
    return run_window_tests(argc, argv, tests);
}
