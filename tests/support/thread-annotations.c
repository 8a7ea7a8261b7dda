/* GLib locks with futexes, in code that ThreadSanitizer does not see. The linker sends those calls through here. */
#include <gio/gio.h>
#include <sanitizer/tsan_interface.h>

#define WRAP(result, name, parameters)                                                                                 \
    result __real_##name parameters;                                                                                   \
    result __wrap_##name parameters;                                                                                   \
    result __wrap_##name parameters

WRAP(void, g_mutex_lock, (GMutex * mutex)) {
    __real_g_mutex_lock(mutex);
    __tsan_acquire(mutex);
}

WRAP(void, g_mutex_unlock, (GMutex * mutex)) {
    __tsan_release(mutex);
    __real_g_mutex_unlock(mutex);
}

WRAP(void, g_cond_wait, (GCond * condition, GMutex *mutex)) {
    __tsan_release(mutex);
    __real_g_cond_wait(condition, mutex);
    __tsan_acquire(mutex);
}

WRAP(gboolean, g_cond_wait_until, (GCond * condition, GMutex *mutex, gint64 end)) {
    __tsan_release(mutex);
    gboolean signalled = __real_g_cond_wait_until(condition, mutex, end);
    __tsan_acquire(mutex);
    return signalled;
}

/* The thread that drops the last reference comes after all the others. */
static _Thread_local GDestroyNotify pending_clear;

static void acquire_and_clear(gpointer box) {
    __tsan_acquire(box);
    if (pending_clear)
        pending_clear(box);
}

WRAP(void, g_atomic_rc_box_release_full, (gpointer box, GDestroyNotify clear)) {
    pending_clear = clear;
    __tsan_release(box);
    __real_g_atomic_rc_box_release_full(box, acquire_and_clear);
}

WRAP(void, g_atomic_rc_box_release, (gpointer box)) {
    __wrap_g_atomic_rc_box_release_full(box, NULL);
}

/* A task's thread comes after the call that started it, and whoever asks for its outcome comes after its return. */
#define TASK_FUNCTION "thread-annotations-function"

static void acquire_and_run(GTask *task, gpointer source, gpointer data, GCancellable *cancellable) {
    __tsan_acquire(task);
    const GTaskThreadFunc *function = g_object_get_data(G_OBJECT(task), TASK_FUNCTION);
    (*function)(task, source, data, cancellable);
}

WRAP(void, g_task_run_in_thread, (GTask * task, GTaskThreadFunc function)) {
    g_object_set_data_full(G_OBJECT(task), TASK_FUNCTION, g_memdup2(&function, sizeof function), g_free);
    __tsan_release(task);
    __real_g_task_run_in_thread(task, acquire_and_run);
}

WRAP(void, g_task_return_pointer, (GTask * task, gpointer result, GDestroyNotify free_result)) {
    __tsan_release(task);
    __real_g_task_return_pointer(task, result, free_result);
}

WRAP(gboolean, g_task_had_error, (GTask * task)) {
    __tsan_acquire(task);
    return __real_g_task_had_error(task);
}
