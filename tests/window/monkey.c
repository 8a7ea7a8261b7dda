/* Seeded random actions on the real window. After each, the cost on screen must be that of a fresh costing. */
#include "model/distance.h"
#include "model/edit.h"
#include "window/commands.h"
#include "window/driver.h"

enum { ACTIONS = 1500 };

static double fresh_cost(const DsInstance *instance, const DsSolution *solution) {
    double cost = 0;
    for (int d = 0; d < instance->n_depots; d++) {
        bool open = instance->nodes[d].force == DS_FORCE_OPEN;
        for (int r = 0; r < solution->n_routes; r++) {
            if (solution->routes[r].depot != d)
                continue;
            open = true;
            cost += instance->nodes[d].route_cost;
            for (int leg = 0; leg <= solution->routes[r].count; leg++) {
                DsEdge edge = ds_route_leg(solution, r, leg);
                cost += ds_can_drive(instance, edge.from, edge.to) ? ds_distance(instance, edge.from, edge.to) : 0;
            }
        }
        cost += open ? instance->nodes[d].opening_cost : 0;
    }
    return cost;
}

static void assert_costs_are_true(DsWindow *window) {
    DsSession *session = window->session;
    const DsSnapshot *snapshot = session->run.snapshot;
    const DsStage *stage = ds_session_stage(session);
    bool is_engines =
        snapshot && session->show != DS_SHOW_LOADED && ds_solution_equal(session->shown, snapshot->view.current);
    double penalty = stage        ? (stage->after ? stage->penalty_after : stage->penalty)
                     : is_engines ? snapshot->view.penalty
                                  : 0;
    if (snapshot) {
        g_assert_cmpfloat_with_epsilon(fresh_cost(session->instance, snapshot->view.current) + snapshot->view.penalty,
                                       snapshot->status.now.current, 1e-7 * (1 + snapshot->status.now.current));
        if (snapshot->view.best)
            g_assert_cmpfloat_with_epsilon(fresh_cost(session->instance, snapshot->view.best),
                                           snapshot->status.now.best, 1e-7 * (1 + snapshot->status.now.best));
    }
    if (session->figures_stale || !gtk_widget_get_mapped(window->side))
        return; /* figures lag by a moment while the run is busy */
    const char *text = text_of(window, "shown-cost");
    g_assert_cmpfloat_with_epsilon(g_ascii_strtod(text, NULL), fresh_cost(session->instance, session->shown) + penalty,
                                   0.006 + 1e-9 * penalty);
}

static void edit(DsSession *session, DsRandom *random) {
    const DsInstance *instance = session->instance;
    const DsSolution *shown = session->shown;
    int choice = ds_random_below(random, 5), route = ds_random_below(random, MAX(shown->n_routes, 1));
    if (choice == 0 || instance->n_nodes == 0) {
        ds_session_add_node(session, ds_random_below(random, 3) == 0,
                            (DsPoint){ds_random_below(random, 90), ds_random_below(random, 50)});
    } else if (choice == 1 && shown->n_routes > 0) {
        g_autoptr(DsSolution) moved =
            ds_edit_move_customer(shown, shown->stops[ds_random_below(random, shown->n_stops)], route,
                                  ds_random_below(random, shown->routes[route].count + 1));
        ds_session_edit_routes(session, moved);
    } else if (choice == 2) {
        g_autoptr(DsInstance) edited = ds_edit_copy(instance);
        edited->nodes[ds_random_below(random, edited->n_nodes)].y += 1;
        ds_session_edit(session, edited);
    } else {
        ds_session_select(session, (DsPick){(DsPickKind)(choice == 3 ? DS_PICK_NODE : DS_PICK_ROUTE),
                                            ds_random_below(random, instance->n_nodes)});
    }
}

static void run_command(DsWindow *window, DsRandom *random) {
    int count = 0;
    while (ds_menu_entry_at(count))
        count++;
    const DsMenuEntry *entry = ds_menu_entry_at(ds_random_below(random, count));
    /* These wait for a person, or restyle the whole window, which is slow. */
    static const DsMenuGroup skipped[] = {DS_GROUP_OPEN, DS_GROUP_FILE, DS_GROUP_EXPORT, DS_GROUP_THEME,
                                          DS_GROUP_WINDOW};
    bool runs = true;
    for (size_t i = 0; i < G_N_ELEMENTS(skipped); i++)
        runs &= entry->group != skipped[i];
    if (runs)
        ds_window_activate(window, entry->action);
    if (window->dialog)
        adw_message_dialog_response(ADW_MESSAGE_DIALOG(window->dialog), "1");
}

static void open_or_save(DsWindow *window, DsRandom *random) {
    static const char *const files[] = {
        "inputs/one-way.txt",     "inputs/cannot-pack.csv",      "inputs/lat-lon.csv",      "inputs/one-customer.csv",
        "inputs/cut-short.dat",   "inputs/customer-too-big.csv", "samples/run-1.run.json",  "samples/settings-1.json",
        "inputs/working-day.csv", "inputs/large-order.csv",      "inputs/same-address.csv", "inputs/matrix-null.json"};
    int choice = ds_random_below(random, G_N_ELEMENTS(files) + 10);
    if (choice < (int)G_N_ELEMENTS(files)) {
        ds_window_open(window, source_path(files[choice]));
    } else if (choice % 3) {
        ds_window_open(window, choice % 2 ? "dozen" : "tight");
    } else {
        const char *path = scratch_path("saved.json", NULL);
        ds_window_save_to(
            window, (DsSaveKind[]){DS_SAVE_SOLUTION, DS_SAVE_RUN, DS_SAVE_INSTANCE}[ds_random_below(random, 3)], path);
        if (!window->session->notice.is_error)
            ds_window_open(window, path);
    }
    if (window->dialog)
        adw_message_dialog_response(ADW_MESSAGE_DIALOG(window->dialog), "1");
}

static void act(DsWindow *window, DsRandom *random) {
    static const char *const often[] = {"play", "play", "forward", "back", "step-to::best", "undo", "redo"};
    DsSession *session = window->session;
    int roll = ds_random_below(random, 100), index = ds_random_below(random, session->settings.engine->n_settings);
    const DsSetting *setting = &session->settings.engine->settings[index];
    if (roll < 35)
        run_command(window, random);
    else if (roll < 68)
        ds_window_activate(window, often[ds_random_below(random, G_N_ELEMENTS(often))]);
    else if (roll < 76)
        ds_session_set(session, index,
                       setting->high <= 2
                           ? ds_random_below(random, (int)setting->high + 1)
                           : setting->tune_low + ds_random_below(random, 2) * (setting->tune_high - setting->tune_low));
    else if (roll < 84)
        ds_session_seek(session, session->run.snapshot
                                     ? (int64_t)(ds_random_unit(random) * (double)session->run.snapshot->record.steps)
                                     : 0);
    else if (roll < 87)
        ds_window_end_activity(window);
    else if (roll < 94)
        edit(session, random);
    else if (roll < 97)
        ds_session_use_preset(session, ds_preset_name(ds_random_below(random, 3)));
    else
        open_or_save(window, random);
}

static void test_random_actions_keep_the_shown_cost_true(void) {
    const char *seed = g_getenv("DEPOTSCOPE_SEED");
    const char *count = g_getenv("DEPOTSCOPE_ACTIONS");
    int actions = count ? (int)g_ascii_strtoll(count, NULL, 10) : ACTIONS;
    DsRandom random = ds_random_seeded(seed ? g_ascii_strtoull(seed, NULL, 10) : 1);
    DsWindow *window = open_window("town");
    int with_a_run = 0;
    for (int i = 1; i <= actions; i++) {
        act(window, &random);
        assert_costs_are_true(window);
        g_usleep(ds_random_below(&random, 1500));
        ds_session_tick(window->session);
        assert_costs_are_true(window);
        with_a_run += window->session->run.snapshot && window->session->run.snapshot->status.now.step > 0;
        for (int turn = 0; i % 4 == 0 && turn < 2; turn++)
            g_main_context_iteration(NULL, FALSE);
        if (i % 1000)
            continue;
        close_window(window);
        window = open_window("clusters");
    }
    g_test_message("%d of %d actions met a run under way", with_a_run, actions);
    g_assert_cmpint(with_a_run, >, actions / 10);
    close_window(window);
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/window/random-actions-keep-the-shown-cost-true", test_random_actions_keep_the_shown_cost_true},
        {0},
    };
    return run_window_tests(argc, argv, tests);
}
