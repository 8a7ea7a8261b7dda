#include "window/challenge/game.h"

#include "engines/names.h"
#include "model/wording.h"
#include "session/document/editing.h"
#include "session/document/opening.h"
#include "session/playback/running.h"
#include "session/view/viewing.h"

/* A game that the player left for another map. */
typedef struct {
    DsChallengeCode code;
    DsSketch *sketch;
} Game;

struct _DsChallenge {
    GObject parent;
    DsSession *session;
    DsChallengePhase phase;
    DsChallengeCode code;
    DsSketch *sketch;
    GPtrArray *undo, *redo; /* DsSketches */
    GError *refusal;
    DsRivals *rivals;
    GCancellable *cancellable; /* while the solvers are running */
    DsChallengeEntrantId shown;
    GArray *earlier_games;
    bool has_paused; /* whether the run has been paused at the optimum */
};

G_DEFINE_FINAL_TYPE(DsChallenge, ds_challenge, G_TYPE_OBJECT)

static void changed(DsChallenge *challenge) {
    g_signal_emit_by_name(challenge, "changed");
}

static void solve_in_thread(GTask *task, gpointer unused, gpointer instance, GCancellable *cancellable) {
    g_task_return_pointer(task, ds_rivals_solve(instance, cancellable), (GDestroyNotify)ds_rivals_free);
}

/* The task is cancelled before the challenge is freed, so `data` is valid if there is a result. */
static void on_solved(GObject *unused, GAsyncResult *result, gpointer data) {
    DsRivals *rivals = g_task_propagate_pointer(G_TASK(result), NULL);
    if (!rivals)
        return;
    DsChallenge *challenge = data;
    challenge->rivals = rivals;
    g_clear_object(&challenge->cancellable);
    changed(challenge);
}

static void let_rivals_work(DsChallenge *challenge) {
    if (challenge->rivals || challenge->cancellable)
        return;
    challenge->cancellable = g_cancellable_new();
    g_autoptr(GTask) task = g_task_new(NULL, challenge->cancellable, on_solved, challenge);
    g_task_set_task_data(task, ds_instance_ref(challenge->sketch->instance), (GDestroyNotify)ds_instance_unref);
    g_task_run_in_thread(task, solve_in_thread);
}

void ds_challenge_stop_work(DsChallenge *challenge) {
    g_cancellable_cancel(challenge->cancellable);
    g_clear_object(&challenge->cancellable);
    /* Whatever the session runs from now on is no part of the game. */
    if (challenge->phase == DS_GAME_WATCHING)
        challenge->phase = DS_GAME_COMPARING;
}

static void enter(DsChallenge *challenge, DsChallengePhase phase) {
    challenge->phase = phase;
    g_clear_error(&challenge->refusal);
    if (phase == DS_GAME_CHOOSING)
        ds_challenge_stop_work(challenge);
    else
        let_rivals_work(challenge);
    if (phase != DS_GAME_WATCHING && ds_session_is_busy(challenge->session))
        ds_session_play(challenge->session, false);
    changed(challenge);
}

bool ds_challenge_is_on_map(const DsChallenge *challenge) {
    return challenge->sketch && challenge->sketch->instance == ds_session_instance(challenge->session);
}

void ds_challenge_follow(DsChallenge *challenge) {
    enter(challenge, ds_challenge_is_on_map(challenge) ? challenge->phase : DS_GAME_CHOOSING);
}

void ds_challenge_choose(DsChallenge *challenge) {
    enter(challenge, DS_GAME_CHOOSING);
}

static void forget_game(DsChallenge *challenge) {
    ds_challenge_stop_work(challenge);
    g_clear_pointer(&challenge->rivals, ds_rivals_free);
    g_clear_pointer(&challenge->sketch, ds_sketch_unref);
    g_ptr_array_set_size(challenge->undo, 0);
    g_ptr_array_set_size(challenge->redo, 0);
}

static void clear_game(gpointer game) {
    ds_sketch_unref(((Game *)game)->sketch);
}

/* The routes last drawn on the map of that code, or on the session's instance for no code. */
static DsSketch *take_up(DsChallenge *challenge, DsChallengeCode code) {
    const DsInstance *instance = ds_session_instance(challenge->session);
    for (guint i = 0; i < challenge->earlier_games->len; i++) {
        Game game = g_array_index(challenge->earlier_games, Game, i);
        if (*code.text ? !g_str_equal(code.text, game.code.text) : game.sketch->instance != instance)
            continue;
        DsSketch *sketch = ds_sketch_new(instance, game.sketch->routes);
        g_array_remove_index(challenge->earlier_games, i);
        return sketch;
    }
    return ds_sketch_new(instance, NULL);
}

static void begin(DsChallenge *challenge, DsChallengeCode code) {
    if (challenge->sketch && challenge->sketch->routes->n_routes > 0) {
        Game left = {challenge->code, ds_sketch_ref(challenge->sketch)};
        g_array_append_val(challenge->earlier_games, left);
    }
    forget_game(challenge);
    challenge->code = code;
    challenge->sketch = take_up(challenge, code);
    enter(challenge, DS_GAME_DRAWING);
}

bool ds_challenge_has_routes(const DsChallenge *challenge) {
    return challenge->earlier_games->len > 0 || (challenge->sketch && challenge->sketch->routes->n_routes > 0);
}

void ds_challenge_play(DsChallenge *challenge, DsChallengeId id) {
    g_autoptr(DsInstance) map = ds_challenge_map(id);
    ds_session_open_instance(challenge->session, map, NULL);
    begin(challenge, ds_challenge_code(id));
}

void ds_challenge_play_open_map(DsChallenge *challenge) {
    if (ds_challenge_is_on_map(challenge))
        enter(challenge, DS_GAME_DRAWING);
    else
        begin(challenge, (DsChallengeCode){""});
}

void ds_challenge_resume(DsChallenge *challenge) {
    if (!ds_challenge_is_on_map(challenge))
        ds_session_open_instance(challenge->session, challenge->sketch->instance, NULL);
    enter(challenge, DS_GAME_DRAWING);
}

char *ds_challenge_why_unplayable(const DsSession *session) {
    if (ds_session_obstacle(session))
        return g_strdup_printf(_("This instance cannot be served: %s."), ds_session_obstacle(session));
    if (ds_session_instance(session)->n_customers > DS_MOST_CHALLENGE_CUSTOMERS)
        return g_strdup_printf(_("It has more than %d customers, too many to draw by hand."),
                               DS_MOST_CHALLENGE_CUSTOMERS);
    return NULL;
}

void ds_challenge_draw(DsChallenge *challenge, DsSketch *sketch) {
    g_autoptr(DsSketch) last = challenge->sketch;
    challenge->sketch = sketch;
    g_clear_error(&challenge->refusal);
    if (!ds_solution_equal(last->routes, sketch->routes) ||
        last->evaluation->open_depots != sketch->evaluation->open_depots) {
        g_ptr_array_add(challenge->undo, g_steal_pointer(&last));
        g_ptr_array_set_size(challenge->redo, 0);
    }
    changed(challenge);
}

void ds_challenge_click(DsChallenge *challenge, int node) {
    g_clear_error(&challenge->refusal);
    DsSketch *next = ds_sketch_click(challenge->sketch, node, &challenge->refusal);
    if (next)
        ds_challenge_draw(challenge, next);
    else
        changed(challenge);
}

bool ds_challenge_can_step_history(const DsChallenge *challenge, int direction) {
    return (direction < 0 ? challenge->undo : challenge->redo)->len > 0;
}

void ds_challenge_step_history(DsChallenge *challenge, int direction) {
    GPtrArray *from = direction < 0 ? challenge->undo : challenge->redo;
    if (from->len == 0)
        return;
    g_ptr_array_add(direction < 0 ? challenge->redo : challenge->undo, challenge->sketch);
    challenge->sketch = g_ptr_array_steal_index(from, from->len - 1);
    enter(challenge, DS_GAME_DRAWING);
}

void ds_challenge_compare(DsChallenge *challenge, DsChallengeEntrantId shown) {
    const DsSketch *sketch = challenge->sketch;
    challenge->shown = shown;
    enter(challenge, DS_GAME_COMPARING);
    ds_session_load_solution(challenge->session, sketch->routes, ds_evaluate(sketch->instance, sketch->routes));
}

void ds_challenge_watch(DsChallenge *challenge) {
    DsSession *session = challenge->session;
    ds_session_pin(session, ds_session_snapshot(session));
    ds_session_start_from(session, challenge->sketch->routes);
    challenge->has_paused = false;
    enter(challenge, DS_GAME_WATCHING);
    ds_session_play(session, true);
}

/* False also while the optimum is not known. */
static bool ds_challenge_is_optimal(const DsChallenge *challenge, double cost) {
    const DsRivals *rivals = challenge->rivals;
    return rivals && rivals->proven && rivals->best &&
           ds_compare_costs(cost, ds_solution_cost(challenge->sketch->instance, rivals->best)) == 0;
}

void ds_challenge_pause_at_optimum(DsChallenge *challenge) {
    const DsSnapshot *snapshot = ds_session_snapshot(challenge->session);
    if (challenge->has_paused || !snapshot || !ds_session_is_playing(challenge->session) ||
        !ds_challenge_is_optimal(challenge, snapshot->status.now.best) ||
        ds_challenge_is_optimal(challenge, challenge->sketch->evaluation->cost))
        return;
    challenge->has_paused = true;
    ds_session_play(challenge->session, false);
    ds_session_show(challenge->session, DS_SHOW_BEST);
}

DsChallengePhase ds_challenge_phase(const DsChallenge *challenge) {
    return challenge->phase;
}

const DsSketch *ds_challenge_sketch(const DsChallenge *challenge) {
    return challenge->sketch;
}

const char *ds_challenge_map_code(const DsChallenge *challenge) {
    return challenge->code.text;
}

/* Why the last click did nothing, or NULL. */
static const char *ds_challenge_refusal(const DsChallenge *challenge) {
    return challenge->refusal ? challenge->refusal->message : NULL;
}

const DsRivals *ds_challenge_rivals(const DsChallenge *challenge) {
    return challenge->rivals;
}

const DsSolution *ds_challenge_routes_of(const DsChallenge *challenge, DsChallengeEntrantId entrant) {
    if (entrant == DS_ENTRANT_PLAYER)
        return challenge->sketch->routes;
    if (!challenge->rivals)
        return NULL;
    return entrant == DS_ENTRANT_PAPER ? challenge->rivals->paper : challenge->rivals->best;
}

DsChallengeEntrantId ds_challenge_shown(const DsChallenge *challenge) {
    return ds_challenge_routes_of(challenge, challenge->shown) ? challenge->shown : DS_ENTRANT_PLAYER;
}

DsChallenge *ds_challenge_new(DsSession *session) {
    DsChallenge *challenge = g_object_new(ds_challenge_get_type(), NULL);
    challenge->session = g_object_ref(session);
    return challenge;
}

static void finalize(GObject *object) {
    DsChallenge *challenge = DS_CHALLENGE(object);
    forget_game(challenge);
    g_array_unref(challenge->earlier_games);
    g_ptr_array_unref(challenge->undo);
    g_ptr_array_unref(challenge->redo);
    g_clear_error(&challenge->refusal);
    g_object_unref(challenge->session);
    G_OBJECT_CLASS(ds_challenge_parent_class)->finalize(object);
}

static void ds_challenge_class_init(DsChallengeClass *class) {
    G_OBJECT_CLASS(class)->finalize = finalize;
    g_signal_new("changed", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void ds_challenge_init(DsChallenge *challenge) {
    challenge->earlier_games = g_array_new(FALSE, FALSE, sizeof(Game));
    g_array_set_clear_func(challenge->earlier_games, clear_game);
    challenge->undo = g_ptr_array_new_with_free_func((GDestroyNotify)ds_sketch_unref);
    challenge->redo = g_ptr_array_new_with_free_func((GDestroyNotify)ds_sketch_unref);
}

static bool anyone_fits(const DsSketch *sketch) {
    for (int c = sketch->instance->n_depots; c < sketch->instance->n_nodes; c++)
        if (ds_sketch_has_room(sketch, sketch->route, c) && ds_solution_route_of(sketch->routes, c) < 0)
            return true;
    return false;
}

static char *advise(const DsSketch *sketch) {
    bool done = ds_sketch_waiting(sketch) == 0;
    if (sketch->route >= 0 && done)
        return g_strdup(_("Click a customer to bring it next on this route, or the ringed one to take it off. Click "
                          "the background to let go."));
    if (sketch->route >= 0 && !anyone_fits(sketch))
        return g_strdup(_("Nobody else fits in this vehicle. Click a depot to send another."));
    if (sketch->route >= 0)
        return g_strdup(_("Click the next customer, or a depot to end this route. A dashed customer would not fit. "
                          "Click the ringed one to take it off."));
    if (done)
        return g_strdup(_("Everyone is served. Compare now, or click a route to improve it."));
    if (sketch->depot < 0)
        return g_strdup(
            _("Click a depot, one of the squares, to open it. Each circle is a customer, with its demand."));
    return g_strdup_printf(_("Click the first customer of a route from %s. A vehicle holds %s, and costs %s."),
                           ds_node_name(sketch->instance, sketch->depot).text,
                           ds_load_text(sketch->instance, sketch->instance->vehicle_capacity).text,
                           ds_cost_text(sketch->instance, sketch->instance->nodes[sketch->depot].route_cost).text);
}

char *ds_challenge_advice(const DsChallenge *challenge, bool *is_trouble) {
    const DsSketch *sketch = ds_challenge_sketch(challenge);
    const DsRivals *rivals = ds_challenge_rivals(challenge);
    *is_trouble = true;
    if (ds_challenge_refusal(challenge))
        return g_strconcat("✗ ", ds_challenge_refusal(challenge), NULL);
    if (rivals && rivals->proven && !rivals->best)
        return g_strdup(_("This map has no feasible solution: every way to serve its customers breaks a limit."));
    if (ds_sketch_fault(sketch))
        return g_strconcat("✗ ", ds_sketch_fault(sketch), ".", NULL);
    *is_trouble = false;
    return advise(sketch);
}

char *ds_challenge_breakdown(const DsEvaluation *evaluation) {
    return g_strdup_printf(_("depots %s + trips %s + driving %s"), ds_brief(evaluation->opening).text,
                           ds_brief(evaluation->vehicles).text, ds_brief(evaluation->distance).text);
}

char *ds_challenge_facts(const DsSketch *sketch, int node) {
    const DsNode *place = &sketch->instance->nodes[node];
    const DsDepotUse *use = ds_is_depot(sketch->instance, node) ? &sketch->evaluation->depots[node] : NULL;
    g_autofree char *label = ds_instance_label(sketch->instance, node);
    GString *text = g_string_new(label);
    if (!use) {
        g_string_append_printf(text, _("\nDemand %s"), ds_load_text(sketch->instance, place->demand).text);
        if (place->service_time > 0)
            g_string_append_printf(text, _(", service time %s"),
                                   ds_time_text(sketch->instance, place->service_time).text);
        return g_string_free(text, FALSE);
    }
    g_string_append_printf(text, _("\nLoad %s of %s\nRoutes: %d, customers: %d\nOpening cost %s, vehicle cost %s"),
                           ds_load_text(sketch->instance, use->load).text,
                           ds_load_text(sketch->instance, place->capacity).text, use->routes, use->customers,
                           ds_cost_text(sketch->instance, place->opening_cost).text,
                           ds_cost_text(sketch->instance, place->route_cost).text);
    if (place->max_vehicles != DS_NO_VEHICLE_LIMIT)
        g_string_append_printf(text, _("\nVehicle limit: %d"), place->max_vehicles);
    if (isfinite(place->max_duration))
        g_string_append_printf(text, _("\nTime limit of a route: %s"),
                               ds_time_text(sketch->instance, place->max_duration).text);
    return g_string_free(text, FALSE);
}

char *ds_challenge_progress(const DsChallenge *challenge, const DsSnapshot *snapshot, char **detail) {
    const DsSketch *sketch = ds_challenge_sketch(challenge);
    double yours = sketch->evaluation->cost;
    double best = snapshot ? snapshot->status.now.best : INFINITY;
    bool is_optimal = ds_challenge_is_optimal(challenge, best);
    g_autofree char *start = g_strdup_printf(_("Your routes cost %s."), ds_cost_text(sketch->instance, yours).text);
    *detail = g_strjoin(" ", start, is_optimal ? _("It has the optimum, so it can do no better.") : NULL, NULL);
    if (isinf(best))
        return g_strdup(_("Nothing feasible yet"));
    if (ds_compare_costs(best, yours) < 0)
        return g_strdup_printf(_("Its best is %s, which saves %s"), ds_cost_text(sketch->instance, best).text,
                               ds_cost_text(sketch->instance, yours - best).text);
    return g_strdup_printf(_("Its best is %s"), ds_cost_text(sketch->instance, best).text);
}
