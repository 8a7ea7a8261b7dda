/* The child process that runs a plug-in's Python, and the messages to and from it. One thread uses a process.
 *
 * A message is its kind and its size in bytes, as two 32-bit integers, and then those bytes. Ids are 32-bit integers
 * and other numbers are doubles, all in the machine's byte order. app/python/depotscope/plugins has the other end. */
#pragma once

#include "io/text/json.h"

typedef enum {
    /* To the child. */
    DS_MESSAGE_MODULES,  /* JSON: the source of each of our Python modules */
    DS_MESSAGE_SOURCE,   /* the user's file. The result is JSON that lists its functions. */
    DS_MESSAGE_INSTANCE, /* JSON, with no result */
    DS_MESSAGE_CALL,     /* DsPluginArguments and the ids. The result is ids, or one number. */
    /* In either direction. */
    DS_MESSAGE_RESULT,
    /* From the child. */
    DS_MESSAGE_FAILURE, /* a line number, and text */
    DS_MESSAGE_PRINT,   /* text */
    /* Questions from the child during a call. Each has ids, and gets a result. */
    DS_MESSAGE_COST,      /* a vector; its cost */
    DS_MESSAGE_ROUTES,    /* a vector; each route's depot followed by its customers */
    DS_MESSAGE_DISTANCES, /* a place; the length of the leg from it to each place */
    DS_MESSAGE_REINSERT,  /* a length, a vector of that length, and customers; the vector with them in it */
} DsMessageKind;

typedef struct DsPluginProcess DsPluginProcess;

/* Fills in `answer`, which starts empty. Returns false if the question makes no sense. */
typedef bool (*DsAnswerFunc)(DsMessageKind question, const int *ids, int count, GByteArray *answer, gpointer data);

/* The Python to run: the one that DEPOTSCOPE_PYTHON names, or else the one on the path. NULL if there is none. */
char *ds_python_find(GError **error);

/* Starts Python and runs the file's text in it. `functions` gets what it defines. What it prints goes to standard
 * error, and its last lines to `printed`, which must outlive the process.
 *
 * Cancelling the thread's current GCancellable, if it has one now, ends the process. */
DsPluginProcess *ds_plugin_process_start(const char *path, GBytes *source, GString *printed, DsJson **functions,
                                         GError **error);
void ds_plugin_process_free(DsPluginProcess *process);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DsPluginProcess, ds_plugin_process_free)

/* A failure to send shows in the next ds_plugin_process_await. */
void ds_plugin_process_send(DsPluginProcess *process, DsMessageKind kind, const void *data, size_t size);
/* Answers the child's questions until its result comes, which is valid until the process is next used. After a failure
 * the process can only be freed. `answer` may be NULL. */
const GByteArray *ds_plugin_process_await(DsPluginProcess *process, DsAnswerFunc answer, gpointer data, GError **error);
