/* A session keeps the user's work: undo without copies of a large matrix, and recovery. */
#include <glib/gstdio.h>

#include "model/edit.h"
#include "session/document/editing.h"
#include "session/document/opening.h"
#include "session/document/recovery.h"
#include "session/playback/running.h"
#include "session/state.h"
#include "support/fixtures.h"

enum { CUSTOMERS = 330, DEPOTS = 3, REMOVALS = 26 };

static void turn_main_loop(DsSession *session) {
    g_main_context_iteration(NULL, FALSE);
    ds_session_tick(session);
    g_usleep(200);
}

static DsSession *session_with_matrix(void) {
    g_autoptr(DsInstance) instance = random_instance(ASYMMETRIC, CUSTOMERS, DEPOTS, 1);
    DsSession *session = g_object_new(DS_TYPE_SESSION, NULL);
    ds_session_open_instance(session, instance, NULL);
    return session;
}

static void remove_node(DsSession *session, int node) {
    g_autofree bool *removed = g_new0(bool, session->instance->n_nodes);
    removed[node] = true;
    ds_session_remove_nodes(session, removed);
}

static void settle(DsSession *session) {
    while (!ds_session_is_settled(session))
        turn_main_loop(session);
}

static void make_a_step(DsSession *session) {
    ds_session_step_to(session, DS_EVENT_STEP);
    settle(session);
}

static void note_matrix(GHashTable *matrices, const DsInstance *instance) {
    if (instance->matrix)
        g_hash_table_add(matrices, instance->matrix);
}

static guint count_matrices(const DsSession *session) {
    g_autoptr(GHashTable) matrices = g_hash_table_new(NULL, NULL);
    const GPtrArray *stacks[] = {session->undo, session->redo};
    note_matrix(matrices, session->instance);
    for (size_t s = 0; s < G_N_ELEMENTS(stacks); s++)
        for (guint i = 0; i < stacks[s]->len; i++) {
            const DsRevision *revision = stacks[s]->pdata[i];
            note_matrix(matrices, revision->instance);
            if (revision->run.snapshot)
                note_matrix(matrices, revision->run.snapshot->record.instance);
        }
    for (guint i = 0; i < session->pins->len; i++)
        note_matrix(matrices, ((const DsSnapshot *)session->pins->pdata[i])->record.instance);
    return g_hash_table_size(matrices);
}

static void assert_at(const DsSession *session, const DsInstance *expected) {
    g_assert_cmpint(session->instance->n_nodes, ==, expected->n_nodes);
    size_t bytes = sizeof(double) * expected->n_nodes * expected->n_nodes;
    g_assert_true(memcmp(session->instance->matrix, expected->matrix, bytes) == 0);
    g_assert_true(memcmp(session->instance->nodes, expected->nodes, sizeof(DsNode) * expected->n_nodes) == 0);
    g_assert_cmpuint(count_matrices(session), <=, 2);
}

static void test_removals_add_one_copy_and_can_be_undone(void) {
    g_autoptr(DsSession) session = session_with_matrix();
    g_autoptr(GPtrArray) states = g_ptr_array_new_with_free_func((GDestroyNotify)ds_instance_unref);
    g_ptr_array_add(states, ds_instance_ref(session->instance));
    for (int i = 0; i < REMOVALS; i++) {
        if (i % 5 == 0)
            make_a_step(session);
        remove_node(session, i == 7 ? 0 : DEPOTS + 11 * i);
        g_ptr_array_add(states, ds_instance_ref(session->instance));
        if (i % 4 != 0)
            continue;
        g_autoptr(DsInstance) dearer = ds_edit_copy(session->instance);
        dearer->nodes[1].opening_cost++;
        ds_session_edit(session, dearer);
        g_ptr_array_add(states, ds_instance_ref(dearer));
    }
    for (guint i = states->len; i-- > 0; ds_session_step_history(session, -1))
        assert_at(session, states->pdata[i]);
    for (guint i = 0; i < states->len; i++, ds_session_step_history(session, 1))
        assert_at(session, states->pdata[i]);
}

static void test_undo_replays_a_run_whose_matrix_was_freed(void) {
    g_autoptr(DsSession) session = session_with_matrix();
    remove_node(session, DEPOTS);
    make_a_step(session);
    make_a_step(session);
    g_autoptr(DsSnapshot) before = ds_snapshot_ref(session->run.snapshot);
    ds_session_pin(session, before);
    remove_node(session, DEPOTS);
    g_assert_true(g_ptr_array_find(session->pins, before, NULL));
    ds_session_step_history(session, -1);
    settle(session);
    g_assert_cmpint(session->run.snapshot->status.now.step, ==, 2);
    g_assert_true(ds_solution_equal(session->run.snapshot->view.current, before->view.current));
}

/* The path of the one copy there is, or NULL. */
static char *await_copy(DsSession *session, const DsRecovery *recovery) {
    while (!ds_recovery_is_current(recovery))
        turn_main_loop(session);
    g_autofree char *folder = g_build_filename(g_get_user_state_dir(), "depotscope", NULL);
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    for (const char *name = NULL; listing && (name = g_dir_read_name(listing));)
        if (g_str_has_suffix(name, ".json"))
            return g_build_filename(folder, name, NULL);
    return NULL;
}

static void test_the_copy_follows_edits_made_while_it_is_written(void) {
    g_autoptr(DsSession) session = session_with_matrix();
    DsRecovery *recovery = ds_recovery_new(session);
    for (int i = 0; i < 3; i++) {
        remove_node(session, DEPOTS);
        g_usleep(40000);
        turn_main_loop(session);
    }
    g_autofree char *path = await_copy(session, recovery);
    g_autoptr(DsInstance) copy = load_instance(path);
    assert_same_instance(copy, session->instance);
    g_autofree char *text = read_file(path);
    assert_contains(text, "base64");
    while (ds_session_can_step_history(session, -1))
        ds_session_step_history(session, -1);
    g_assert_null(await_copy(session, recovery));
    ds_recovery_free(recovery);
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/session/removals-add-one-copy-and-can-be-undone", test_removals_add_one_copy_and_can_be_undone},
        {"/session/undo-replays-a-run-whose-matrix-was-freed", test_undo_replays_a_run_whose_matrix_was_freed},
        {"/session/the-copy-follows-edits-made-while-it-is-written",
         test_the_copy_follows_edits_made_while_it_is_written},
        {0},
    };
    g_autofree char *state = g_dir_make_tmp("depotscope-state-XXXXXX", NULL);
    g_autofree char *copies = g_build_filename(state, "depotscope", NULL);
    g_setenv("XDG_STATE_HOME", state, TRUE);
    int status = run_tests(argc, argv, tests);
    g_rmdir(copies);
    g_rmdir(state);
    return status;
}
