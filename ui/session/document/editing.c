#include "session/document/editing.h"

#include "model/best-known.h"
#include "model/edit.h"
#include "model/summary.h"
#include "model/wording.h"
#include "run/presets.h"
#include "session/document/plans.h"
#include "session/document/task.h"
#include "session/playback/running.h"
#include "session/state.h"
#include "session/view/viewing.h"

enum {
    MOST_NODES_KEPT = 1000000, /* in all the copies of the instance */
    FEWEST_EDITS_KEPT = 20,
    LARGE_MATRIX_NODES = 300, /* from this size on, undo makes a matrix again and does not keep it */
    MOST_WORKERS_KEPT = 3     /* each holds its checkpoints; an older run is replayed from its record */
};

void ds_live_run_clear(DsLiveRun *run) {
    g_clear_pointer(&run->worker, ds_worker_free);
    g_clear_pointer(&run->snapshot, ds_snapshot_unref);
    run->orders_sent = 0;
}

void ds_matrix_origin_clear(DsMatrixOrigin *origin) {
    g_clear_pointer(&origin->source, ds_instance_unref);
    g_clear_pointer(&origin->nodes, g_atomic_rc_box_release);
}

static void set_origin(DsMatrixOrigin *slot, DsMatrixOrigin origin) {
    if (origin.source) {
        ds_instance_ref(origin.source);
        g_atomic_rc_box_acquire(origin.nodes);
    }
    ds_matrix_origin_clear(slot);
    *slot = origin;
}

void ds_revision_free(DsRevision *revision) {
    ds_matrix_origin_clear(&revision->origin);
    ds_live_run_clear(&revision->run);
    ds_instance_unref(revision->instance);
    ds_solution_set(&revision->routes, NULL);
    g_free(revision);
}

GPtrArray *ds_revisions_new(void) {
    return g_ptr_array_new_with_free_func((GDestroyNotify)ds_revision_free);
}

/* Takes ownership of the revision. If the stack holds too much, its oldest revisions or their workers are freed. */
static void ds_revisions_push(GPtrArray *stack, DsRevision *revision) {
    g_ptr_array_add(stack, revision);
    while (stack->len > FEWEST_EDITS_KEPT && (int64_t)stack->len * revision->instance->n_nodes > MOST_NODES_KEPT)
        g_ptr_array_remove_index(stack, 0);
    for (guint i = stack->len, workers = 0; i-- > 0;) {
        DsLiveRun *run = &((DsRevision *)stack->pdata[i])->run;
        if (run->worker && ++workers > MOST_WORKERS_KEPT)
            g_clear_pointer(&run->worker, ds_worker_free);
    }
}

/* Takes over an instance that differs from the revision's only in having its matrices or not. Of the run, only what
 * is needed to replay it is left. */
static void swap_instance(DsRevision *revision, DsInstance *instance) {
    ds_instance_unref(revision->instance);
    revision->instance = instance;
    if (!revision->run.snapshot)
        return;
    DsSnapshot *snapshot = ds_snapshot_new();
    snapshot->record = ds_record_share(&revision->run.snapshot->record);
    snapshot->status = revision->run.snapshot->status;
    ds_instance_unref(snapshot->record.instance);
    snapshot->record.instance = ds_instance_ref(instance);
    ds_live_run_clear(&revision->run);
    revision->run.snapshot = snapshot;
}

/* Frees the copies of large matrices that removals made, except the one in use. A pinned run would keep its copy
 * alive, so only the user's own pins stay. */
static void drop_copied_matrices(DsSession *session, const GPtrArray *stack) {
    for (guint i = 0; i < stack->len; i++) {
        DsRevision *revision = stack->pdata[i];
        const double *matrix = revision->instance->matrix;
        if (!revision->origin.source || !matrix || matrix == session->instance->matrix)
            continue;
        if (!revision->was_pinned)
            ds_session_unpin(session, revision->run.snapshot);
        swap_instance(revision, ds_edit_without_matrices(revision->instance));
    }
}

static void finish_edit(DsSession *session) {
    drop_copied_matrices(session, session->undo);
    drop_copied_matrices(session, session->redo);
    ds_session_changed(session, DS_CHANGED_PINS | DS_CHANGED_PICKS);
}

static void replace_instance(DsSession *session, const DsInstance *instance, const DsSolution *routes) {
    g_autoptr(DsInstance) old = session->instance;
    if (old->matrix != instance->matrix || old->travel_times != instance->travel_times)
        ds_matrix_origin_clear(&session->origin);
    session->instance = ds_instance_ref(instance);
    g_autoptr(DsSymbology) old_symbology = session->symbology;
    session->symbology = ds_symbology_new(instance, old_symbology);
    g_clear_pointer(&session->highlighted_depots, g_free);
    if (old->n_nodes != instance->n_nodes || old->n_depots != instance->n_depots) {
        session->selected = session->hovered = (DsPick){0};
        g_clear_pointer(&session->selection, g_free);
        ds_solution_set(&session->loaded, NULL);
    }
    g_clear_pointer(&session->loaded_evaluation, ds_evaluation_free);
    session->loaded_evaluation = session->loaded ? ds_evaluate(instance, session->loaded) : NULL;
    session->show = DS_SHOW_CURRENT;
    int culprit = -1;
    g_free(session->obstacle);
    session->obstacle = ds_find_obstacle(instance, &culprit);
    session->culprit = (DsPick){!session->obstacle || instance->n_customers == 0 ? DS_PICK_NONE
                                : culprit < 0                                    ? DS_PICK_ALL_DEPOTS
                                                                                 : DS_PICK_NODE,
                                culprit};
    DsBestKnown known;
    ds_best_known_find(instance, &known);
    session->best_known = known.cost;
    g_autoptr(DsSolution) complete = routes ? ds_edit_complete(instance, routes) : NULL;
    ds_solution_set(&session->start, complete);
    /* Watchers may look before the new run has shown anything. */
    g_autoptr(DsSolution) none = ds_solution_new();
    ds_solution_set(&session->shown, none);
    ds_evaluation_free(session->evaluation);
    /* Without the customers, since a message for each one that is on no route takes long, and nobody would see them. */
    DsInstance depots_alone = *instance;
    depots_alone.n_customers = 0;
    depots_alone.n_nodes = instance->n_depots;
    session->evaluation = ds_evaluate(&depots_alone, none);
    g_clear_pointer(&session->remark, g_free);
}

void ds_session_adopt(DsSession *session, const DsInstance *instance, const DsSolution *start) {
    ds_session_set_option(session, DS_OPTION_WELCOME, false);
    ds_preset_refit(&session->settings, session->instance, instance);
    session->selected = session->hovered = (DsPick){0};
    g_clear_pointer(&session->selection, g_free);
    session->tool = DS_TOOL_SELECT;
    ds_solution_set(&session->loaded, NULL);
    g_clear_pointer(&session->path, g_free);
    g_clear_pointer(&session->scenarios, g_ptr_array_unref);
    g_clear_pointer(&session->report_title, g_free);
    g_clear_pointer(&session->report_summary, g_free);
    g_ptr_array_set_size(session->undo, 0);
    g_ptr_array_set_size(session->redo, 0);
    g_ptr_array_set_size(session->pins, 0);
    g_clear_pointer(&session->symbology, ds_symbology_free);
    session->revision = session->saved_revision = ++session->revisions;
    /* The old run refers to the old instance's nodes, so it must go. */
    DsLiveRun old_run = ds_session_park_run(session);
    ds_live_run_clear(&old_run);
    replace_instance(session, instance, start);
}

/* The routes that an edit carries over. They are normally those on the map. The engine's own start and a story's
 * intermediate stage are not carried over, and a modern run gives its best. */
static const DsSolution *routes_to_keep(const DsSession *session) {
    const DsSnapshot *snapshot = session->run.snapshot;
    if (session->show != DS_SHOW_LOADED && (!snapshot || snapshot->status.now.step == 0))
        return session->start;
    if (ds_session_stage(session))
        return snapshot->view.current;
    return ds_session_seeks_plan(session) ? ds_session_own_solution(session) : session->shown;
}

/* Pushes the present state and its run on a stack. The run stays on the chart if `pins_run`. */
static void remember(DsSession *session, GPtrArray *stack, bool pins_run) {
    DsRevision *revision = g_new0(DsRevision, 1);
    revision->instance = ds_instance_ref(session->instance);
    set_origin(&revision->origin, session->origin);
    revision->number = session->revision;
    ds_solution_set(&revision->routes, routes_to_keep(session));
    revision->run = ds_session_park_run(session);
    if (revision->run.snapshot)
        ds_solution_set(&revision->routes, session->start);
    revision->was_pinned = g_ptr_array_find(session->pins, revision->run.snapshot, NULL);
    if (pins_run)
        ds_session_pin(session, revision->run.snapshot);
    ds_revisions_push(stack, revision);
}

static void restart_with(DsSession *session, const DsInstance *instance, const DsSolution *routes) {
    replace_instance(session, instance, routes);
    ds_session_restart(session);
    finish_edit(session);
}

static void commit(DsSession *session, const DsInstance *instance, const DsSolution *routes) {
    g_autoptr(DsSolution) held = routes ? ds_solution_ref(routes) : NULL;
    remember(session, session->undo, true);
    g_ptr_array_set_size(session->redo, 0);
    session->revision = ++session->revisions;
    restart_with(session, instance, held);
}

void ds_session_edit(DsSession *session, const DsInstance *edited) {
    commit(session, edited, routes_to_keep(session));
}

void ds_session_relabel(DsSession *session, const DsInstance *edited) {
    bool has_run = session->run.snapshot && session->run.snapshot->status.now.step > 0;
    const DsSolution *routes = has_run ? ds_session_own_solution(session) : routes_to_keep(session);
    bool stays_solved = ds_session_is_solved(session) && routes == ds_session_own_solution(session);
    /* This is set before the commit, because watchers read it during the commit. */
    if (stays_solved)
        session->solved_revision = session->revisions + 1;
    commit(session, edited, routes);
}

void ds_session_edit_all(DsSession *session, const DsInstance *instance, const DsSolution *routes) {
    g_autoptr(DsSolution) loaded = g_steal_pointer(&session->loaded);
    commit(session, instance, routes);
}

void ds_session_add_node(DsSession *session, bool depot, DsPoint at) {
    g_autoptr(GError) error = NULL;
    g_autoptr(DsInstance) edited = ds_edit_add_node(session->instance, depot, at, &error);
    if (!edited) {
        ds_session_fail(session, error);
        return;
    }
    int node = (depot ? edited->n_depots : edited->n_nodes) - 1;
    g_autoptr(DsSolution) routes = routes_to_keep(session) ? ds_edit_renumber(routes_to_keep(session), node, 1) : NULL;
    commit(session, edited, routes);
    ds_session_select(session, (DsPick){DS_PICK_NODE, node});
}

typedef struct {
    const DsInstance *instance;
    const bool *removed;   /* for a removal */
    DsMatrixOrigin origin; /* for undo and redo */
    DsInstance *result;
} MatrixCopy;

static bool make_copy(gpointer data, GError **error) {
    MatrixCopy *copy = data;
    copy->result = copy->removed ? ds_edit_remove_nodes(copy->instance, copy->removed)
                                 : ds_edit_with_matrices_of(copy->instance, copy->origin.source, copy->origin.nodes);
    if (!ds_check_not_cancelled(error))
        g_clear_pointer(&copy->result, ds_instance_unref);
    return copy->result;
}

/* NULL if it was cancelled. */
static DsInstance *copy_as_task(DsSession *session, MatrixCopy copy) {
    g_autoptr(GError) error = NULL;
    if (!ds_session_run_task(session, _("Updating the distances…"), make_copy, &copy, &error))
        ds_session_fail(session, error);
    return copy.result;
}

static DsMatrixOrigin origin_after_removal(const DsSession *session, const bool *removed) {
    const DsMatrixOrigin *before = &session->origin;
    DsMatrixOrigin after = {ds_instance_ref(before->source ? before->source : session->instance),
                            g_atomic_rc_box_alloc(sizeof(int) * session->instance->n_nodes)};
    for (int i = 0, kept = 0; i < session->instance->n_nodes; i++)
        if (!removed[i])
            after.nodes[kept++] = before->source ? before->nodes[i] : i;
    return after;
}

void ds_session_remove_nodes(DsSession *session, const bool *removed) {
    bool is_large = session->instance->matrix && session->instance->n_nodes >= LARGE_MATRIX_NODES;
    g_autoptr(DsInstance) edited = is_large ? copy_as_task(session, (MatrixCopy){session->instance, removed})
                                            : ds_edit_remove_nodes(session->instance, removed);
    if (!edited)
        return;
    const DsSolution *kept = routes_to_keep(session);
    g_autoptr(DsSolution) routes = kept ? ds_edit_routes_without(session->instance, kept, removed) : NULL;
    DsMatrixOrigin origin = is_large ? origin_after_removal(session, removed) : (DsMatrixOrigin){0};
    commit(session, edited, routes);
    set_origin(&session->origin, origin);
    ds_matrix_origin_clear(&origin);
}

char *ds_describe_change(const DsInstance *instance, double cost_before, const DsSolution *after) {
    g_autoptr(DsEvaluation) evaluation = ds_evaluate(instance, after);
    return g_strdup_printf(_("The cost goes from %s to %s (%s%s). %s"), ds_cost_text(instance, cost_before).text,
                           ds_cost_text(instance, evaluation->cost).text, evaluation->cost >= cost_before ? "+" : "",
                           ds_cost_text(instance, evaluation->cost - cost_before).text,
                           evaluation->feasible ? _("It is feasible.")
                                                : g_array_index(evaluation->violations, DsViolation, 0).message);
}

void ds_session_edit_routes(DsSession *session, const DsSolution *routes) {
    double before = session->evaluation->cost;
    commit(session, session->instance, routes);
    ds_session_remark(session, ds_describe_change(session->instance, before, session->start));
}

void ds_session_start_from(DsSession *session, const DsSolution *routes) {
    if (session->start && ds_session_is_modified(session))
        remember(session, session->undo, false);
    restart_with(session, session->instance, routes);
}

bool ds_session_can_step_history(const DsSession *session, int direction) {
    return (direction < 0 ? session->undo : session->redo)->len > 0;
}

/* False if that was cancelled. */
static bool restore_matrices(DsSession *session, DsRevision *revision) {
    if (!revision->origin.source || revision->instance->matrix)
        return true;
    DsInstance *whole = copy_as_task(session, (MatrixCopy){revision->instance, .origin = revision->origin});
    if (whole)
        swap_instance(revision, whole);
    return whole;
}

void ds_session_step_history(DsSession *session, int direction) {
    GPtrArray *from = direction < 0 ? session->undo : session->redo;
    if (from->len == 0 || !restore_matrices(session, from->pdata[from->len - 1]))
        return;
    g_autoptr(DsRevision) revision = g_ptr_array_steal_index(from, from->len - 1);
    if (!revision->was_pinned)
        ds_session_unpin(session, revision->run.snapshot);
    remember(session, direction < 0 ? session->redo : session->undo, direction > 0);
    session->revision = revision->number;
    replace_instance(session, revision->instance, revision->routes);
    set_origin(&session->origin, revision->origin);
    if (revision->run.snapshot)
        ds_session_resume_run(session, &revision->run);
    else
        ds_session_restart(session);
    finish_edit(session);
}

bool ds_session_is_modified(const DsSession *session) {
    return session->revision != session->saved_revision;
}
