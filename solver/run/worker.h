/* A run on its own thread. Orders go in through a queue; the newest snapshot comes out through a slot. */
#pragma once

#include "run/run.h"

typedef enum {
    DS_ORDER_PLAY, /* until paused, finished, or at one of `events` */
    DS_ORDER_PAUSE,
    DS_ORDER_STEP,  /* at full speed to one of `events` */
    DS_ORDER_SEEK,  /* to `step` */
    DS_ORDER_BACK,  /* by one step */
    DS_ORDER_SPEED, /* `value` steps a second while playing; INFINITY for full speed */
    DS_ORDER_INTERVENE,
} DsOrderKind;

typedef struct {
    DsOrderKind kind;
    unsigned events;
    unsigned glimpsed; /* while playing: events whose stories go out with the next snapshot, without a stop */
    int64_t step;
    DsCommand command;
    int setting;
    double value;
    bool eases_in; /* with a speed: a run starts slowly and gathers pace, so that its first moves can be seen */
    bool waits;    /* for a step or seek under way to arrive, instead of cutting it short */
} DsOrder;

typedef struct DsWorker DsWorker;

/* Called on the worker's thread when a snapshot lands in the empty slot. It must not call the worker. */
typedef void (*DsWorkerNotify)(gpointer data);

/* Starts paused. */
DsWorker *ds_worker_new(const DsRecord *record, int threads, DsWorkerNotify notify, gpointer data);
/* Returns within a few milliseconds, and `notify` is never called again. */
void ds_worker_free(DsWorker *worker);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DsWorker, ds_worker_free)

/* Returns the number of orders sent so far, to compare with a snapshot's `orders_done`. */
unsigned ds_worker_send(DsWorker *worker, DsOrder order);
/* The newest snapshot, or NULL if there is none since the last call. */
DsSnapshot *ds_worker_take(DsWorker *worker);
