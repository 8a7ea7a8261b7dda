/* Starts a plug-in's process, exchanges messages with it, and ends it if it takes too long. */
#include "run/plugins/process.h"

#include <gio/gio.h>
#include <signal.h>
#include <stdio.h>

enum { USUAL_SECONDS = 10, LARGEST_MESSAGE = 64 << 20, MOST_PRINTED_LINES = 8, MOST_PRINTED_BYTES = 2000 };
/* In microseconds. The child stops itself at the time limit and says where it was, so it is given a little longer. */
enum { WATCH_INTERVAL = 50000, GRACE = 1000000 };

struct DsPluginProcess {
    GSubprocess *child;
    GInputStream *input;
    GByteArray *incoming, *outgoing;
    GString *printed;
    double seconds;
    GCancellable *cancellable; /* or NULL */

    /* A read from a pipe has no portable time limit, so a second thread ends the child, which ends the read. */
    GThread *watchdog;
    GMutex lock;
    GCond closing;
    int64_t deadline; /* under the lock, like the next two; 0 between calls */
    bool is_closing, was_too_slow;
};

char *ds_python_find(GError **error) {
    const char *chosen = g_getenv("DEPOTSCOPE_PYTHON");
    char *path = g_find_program_in_path(chosen ? chosen : "python3");
    if (!path && !chosen)
        path = g_find_program_in_path("python");
    if (!path)
        ds_fail(error, 0, "%s",
                _("plug-ins need Python 3.8 or later, which was not found. Install the package python3, or Python from "
                  "python.org, or name the program in DEPOTSCOPE_PYTHON"));
    return path;
}

static double time_limit(void) {
    const char *text = g_getenv("DEPOTSCOPE_PLUGIN_SECONDS");
    double seconds = text ? g_ascii_strtod(text, NULL) : 0;
    return seconds > 0 ? fmin(seconds, 1e6) : USUAL_SECONDS;
}

static gpointer watch(gpointer data) {
    DsPluginProcess *process = data;
    g_mutex_lock(&process->lock);
    while (!process->is_closing && !process->was_too_slow && !g_cancellable_is_cancelled(process->cancellable)) {
        g_cond_wait_until(&process->closing, &process->lock, g_get_monotonic_time() + WATCH_INTERVAL);
        process->was_too_slow = process->deadline && g_get_monotonic_time() > process->deadline;
    }
    g_mutex_unlock(&process->lock);
    g_subprocess_force_exit(process->child);
    return NULL;
}

/* Returns whether an earlier deadline was missed. */
static bool set_deadline(DsPluginProcess *process, int64_t deadline) {
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&process->lock);
    process->deadline = deadline;
    return process->was_too_slow;
}

void ds_plugin_process_send(DsPluginProcess *process, DsMessageKind kind, const void *data, size_t size) {
    const int32_t header[] = {kind, (int32_t)size};
    g_byte_array_append(g_byte_array_set_size(process->outgoing, 0), (const guint8 *)header, sizeof header);
    if (size > 0)
        g_byte_array_append(process->outgoing, data, (guint)size);
    g_output_stream_write_all(g_subprocess_get_stdin_pipe(process->child), process->outgoing->data,
                              process->outgoing->len, NULL, NULL, NULL);
}

static bool read_exactly(DsPluginProcess *process, void *data, size_t size) {
    gsize count = 0;
    return size == 0 || (g_input_stream_read_all(process->input, data, size, &count, NULL, NULL) && count == size);
}

/* Returns the message's kind, or -1. */
static int receive(DsPluginProcess *process) {
    int32_t header[2] = {0};
    if (!read_exactly(process, header, sizeof header) || header[1] < 0 || header[1] > LARGEST_MESSAGE)
        return -1;
    g_byte_array_set_size(process->incoming, header[1]);
    return read_exactly(process, process->incoming->data, header[1]) ? header[0] : -1;
}

static char *text_from(const GByteArray *message, guint offset) {
    return message->len > offset ? g_utf8_make_valid((const char *)message->data + offset, message->len - offset)
                                 : g_strdup("");
}

static void print(DsPluginProcess *process) {
    g_autofree char *text = text_from(process->incoming, 0);
    (void)fputs(text, stderr);
    GString *printed = g_string_append(process->printed, text);
    const char *end = printed->str + printed->len;
    const char *kept = end;
    for (int lines = 0; kept > printed->str && end - kept < MOST_PRINTED_BYTES; kept = g_utf8_prev_char(kept))
        if (kept[-1] == '\n' && ++lines > MOST_PRINTED_LINES)
            break;
    g_string_erase(printed, 0, kept - printed->str);
}

static bool answer_question(DsPluginProcess *process, int kind, DsAnswerFunc answer, gpointer data) {
    g_autoptr(GByteArray) result = g_byte_array_new();
    if (!answer || kind < DS_MESSAGE_COST || kind > DS_MESSAGE_REINSERT ||
        !answer(kind, (const int *)(void *)process->incoming->data, (int)(process->incoming->len / sizeof(int)), result,
                data))
        return false;
    ds_plugin_process_send(process, DS_MESSAGE_RESULT, result->data, result->len);
    return true;
}

const GByteArray *ds_plugin_process_await(DsPluginProcess *process, DsAnswerFunc answer, gpointer data,
                                          GError **error) {
    set_deadline(process, g_get_monotonic_time() + (int64_t)(process->seconds * G_USEC_PER_SEC) + GRACE);
    int kind = receive(process);
    for (; kind == DS_MESSAGE_PRINT || answer_question(process, kind, answer, data); kind = receive(process))
        if (kind == DS_MESSAGE_PRINT)
            print(process);
    bool was_too_slow = set_deadline(process, 0);
    int32_t line = 0;
    if (kind == DS_MESSAGE_RESULT)
        return process->incoming;
    if (kind == DS_MESSAGE_FAILURE && process->incoming->len >= sizeof line) {
        g_autofree char *text = text_from(process->incoming, sizeof line);
        memcpy(&line, process->incoming->data, sizeof line);
        ds_fail(error, line, "%.1000s", text);
    } else if (was_too_slow) {
        ds_fail(error, 0, _("a call took more than %s s, and was stopped"), ds_exact(process->seconds).text);
    } else {
        ds_fail(error, 0, "%s", _("Python ended without an answer; it may have crashed, or be older than 3.8"));
    }
    return NULL;
}

static char *bundled_module(const char *name) {
    g_autofree char *path = g_strconcat("python/", name, ".py", NULL);
    g_autoptr(GBytes) bytes = ds_bundled(path);
    return g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
}

static void send_modules(DsPluginProcess *process) {
    /* Each imports only from those before it. */
    static const char *const names[] = {"channel", "search", "__init__", "child"};
    DsJsonWriter writer = ds_json_begin(0);
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autofree char *source = bundled_module(names[i]);
        ds_json_put_text(&writer, names[i], source);
    }
    g_autofree char *text = ds_json_finish(&writer);
    ds_plugin_process_send(process, DS_MESSAGE_MODULES, text, strlen(text));
}

static GSubprocess *spawn(const char *path, double seconds, GError **error) {
    g_autofree char *python = ds_python_find(error);
    if (!python)
        return NULL;
#ifdef SIGPIPE
    /* Otherwise writing to a child that has crashed would end this program too. */
    (void)signal(SIGPIPE, SIG_IGN);
#endif
    g_autofree char *bootstrap = bundled_module("bootstrap");
    g_autoptr(GSubprocessLauncher) launcher =
        g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_STDIN_PIPE | G_SUBPROCESS_FLAGS_STDOUT_PIPE);
    /* The order of a set of strings would otherwise change from run to run. */
    g_subprocess_launcher_setenv(launcher, "PYTHONHASHSEED", "0", TRUE);
    return g_subprocess_launcher_spawn(launcher, error, python, "-c", bootstrap, path, ds_exact(seconds).text, NULL);
}

DsPluginProcess *ds_plugin_process_start(const char *path, GBytes *source, GString *printed, DsJson **functions,
                                         GError **error) {
    double seconds = time_limit();
    GSubprocess *child = spawn(path, seconds, error);
    if (!child)
        return NULL;
    g_autoptr(DsPluginProcess) process = g_new(DsPluginProcess, 1);
    *process = (DsPluginProcess){.child = child,
                                 .input = g_buffered_input_stream_new(g_subprocess_get_stdout_pipe(child)),
                                 .incoming = g_byte_array_new(),
                                 .outgoing = g_byte_array_new(),
                                 .printed = printed,
                                 .seconds = seconds};
    g_set_object(&process->cancellable, g_cancellable_get_current());
    g_mutex_init(&process->lock);
    g_cond_init(&process->closing);
    process->watchdog = g_thread_new("plug-in", watch, process);
    send_modules(process);
    ds_plugin_process_send(process, DS_MESSAGE_SOURCE, g_bytes_get_data(source, NULL), g_bytes_get_size(source));
    const GByteArray *result = ds_plugin_process_await(process, NULL, NULL, error);
    g_autofree char *text = result ? text_from(result, 0) : NULL;
    *functions = text ? ds_json_parse(text, error) : NULL;
    return *functions ? g_steal_pointer(&process) : NULL;
}

void ds_plugin_process_free(DsPluginProcess *process) {
    g_mutex_lock(&process->lock);
    process->is_closing = true;
    g_cond_signal(&process->closing);
    g_mutex_unlock(&process->lock);
    g_thread_join(process->watchdog);
    g_subprocess_wait(process->child, NULL, NULL);
    g_object_unref(process->input);
    g_object_unref(process->child);
    g_clear_object(&process->cancellable);
    g_byte_array_unref(process->incoming);
    g_byte_array_unref(process->outgoing);
    g_mutex_clear(&process->lock);
    g_cond_clear(&process->closing);
    g_free(process);
}
