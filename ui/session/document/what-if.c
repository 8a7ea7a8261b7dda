#include "session/document/what-if.h"

#include "analysis/what-if/what-if.h"
#include "run/presets.h"
#include "session/document/plans.h"
#include "session/state.h"
#include "session/view/viewing.h"

enum { POLL_INTERVAL = 120 /* ms */, MOST_THREADS = 8 /* each has a run's memory */ };

G_DECLARE_FINAL_TYPE(DsWhatIfJob, ds_what_if_job, DS, WHAT_IF_JOB, GObject)

struct _DsWhatIfJob {
    GObject parent;
    DsSession *session; /* which owns the job */
    DsWhatIf *study;    /* the newest that the main thread has, or NULL */
    GThread *thread;    /* or NULL */
    guint poll;

    /* The thread's while it runs. */
    DsWhatIf *working;
    DsWhatIfSearch search;
    unsigned revision_sent;

    GMutex lock; /* over the rest */
    DsWhatIf *news;
    double progress;
    bool must_stop, has_ended;
};

G_DEFINE_FINAL_TYPE(DsWhatIfJob, ds_what_if_job, G_TYPE_OBJECT)

static bool send_news(const DsWhatIf *study, double progress, gpointer data) {
    DsWhatIfJob *job = data;
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&job->lock);
    if (study->revision != job->revision_sent) {
        g_clear_pointer(&job->news, ds_what_if_unref);
        job->news = ds_what_if_copy(study);
        job->revision_sent = study->revision;
    }
    job->progress = progress;
    return !job->must_stop;
}

static gpointer search(gpointer data) {
    DsWhatIfJob *job = data;
    ds_what_if_search(job->working, &job->search);
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&job->lock);
    job->has_ended = true;
    return NULL;
}

static void replace_study(DsWhatIfJob *job, DsWhatIf *study) {
    g_clear_pointer(&job->study, ds_what_if_unref);
    job->study = study;
}

/* Waits for the thread, which notices within moments, and keeps what it found. */
static void halt(DsWhatIfJob *job) {
    if (!job->thread)
        return;
    g_mutex_lock(&job->lock);
    job->must_stop = true;
    g_mutex_unlock(&job->lock);
    g_thread_join(g_steal_pointer(&job->thread));
    g_clear_handle_id(&job->poll, g_source_remove);
    g_clear_pointer(&job->news, ds_what_if_unref);
    replace_study(job, g_steal_pointer(&job->working));
}

static gboolean take_news(gpointer data) {
    DsWhatIfJob *job = data;
    g_mutex_lock(&job->lock);
    bool has_ended = job->has_ended;
    if (job->news)
        replace_study(job, g_steal_pointer(&job->news));
    g_mutex_unlock(&job->lock);
    if (has_ended)
        ds_session_stop_what_if(job->session);
    else
        ds_session_changed(job->session, DS_CHANGED_ANALYSIS);
    return G_SOURCE_CONTINUE;
}

static void finalize(GObject *object) {
    DsWhatIfJob *job = DS_WHAT_IF_JOB(object);
    halt(job);
    replace_study(job, NULL);
    g_mutex_clear(&job->lock);
    G_OBJECT_CLASS(ds_what_if_job_parent_class)->finalize(object);
}

static void ds_what_if_job_class_init(DsWhatIfJobClass *class) {
    G_OBJECT_CLASS(class)->finalize = finalize;
}

static void ds_what_if_job_init(DsWhatIfJob *job) {
    g_mutex_init(&job->lock);
}

/* After an edit the study is kept, since undo may bring its instance back. */
static void on_instance_changed(gpointer data, unsigned changes) {
    DsWhatIfJob *job = data;
    if (!ds_session_what_if(job->session))
        halt(job);
}

static DsWhatIfJob *job_of(DsSession *session) {
    if (!session->what_if) {
        session->what_if = g_object_new(ds_what_if_job_get_type(), NULL);
        DS_WHAT_IF_JOB(session->what_if)->session = session;
        ds_session_watch(session, DS_CHANGED_INSTANCE, on_instance_changed, session->what_if);
    }
    return DS_WHAT_IF_JOB(session->what_if);
}

const DsWhatIf *ds_session_what_if(const DsSession *session) {
    const DsWhatIf *study = session->what_if ? DS_WHAT_IF_JOB(session->what_if)->study : NULL;
    return study && study->instance == session->instance ? study : NULL;
}

static void renew_study(DsSession *session) {
    DsWhatIfJob *job = job_of(session);
    halt(job);
    const DsWhatIf *earlier = ds_session_what_if(session);
    DsWhatIf *study = earlier ? ds_what_if_copy(earlier) : ds_what_if_new(session->instance);
    if (session->start)
        ds_what_if_offer(study, session->start);
    if (ds_session_has_solved(session))
        ds_what_if_offer(study, ds_session_own_solution(session));
    replace_study(job, study);
}

static void begin_search(DsWhatIfJob *job) {
    job->search = (DsWhatIfSearch){
        .threads = MIN((int)g_get_num_processors(), MOST_THREADS), .keep_going = send_news, .data = job};
    ds_preset("modern", job->study->instance, &job->search.settings, NULL);
    job->search.settings.seed = job->session->settings.seed;
    job->working = ds_what_if_copy(job->study);
    job->revision_sent = job->study->revision;
    job->progress = 0;
    job->must_stop = job->has_ended = false;
    job->thread = g_thread_new("what-if", search, job);
    job->poll = g_timeout_add(POLL_INTERVAL, take_news, job);
}

void ds_session_prepare_what_if(DsSession *session) {
    if (session->obstacle)
        return;
    renew_study(session);
    if (ds_session_what_if(session)->searches == 0)
        begin_search(job_of(session));
    ds_session_changed(session, DS_CHANGED_ANALYSIS);
}

void ds_session_search_what_if(DsSession *session) {
    if (session->obstacle)
        return;
    renew_study(session);
    begin_search(job_of(session));
    ds_session_changed(session, DS_CHANGED_ANALYSIS);
}

void ds_session_stop_what_if(DsSession *session) {
    if (isnan(ds_session_what_if_progress(session)))
        return;
    halt(job_of(session));
    const DsWhatIf *study = ds_session_what_if(session);
    const DsSolution *best = study ? ds_what_if_best(study)->solution : NULL;
    /* With no plan to weigh it against, there is nothing to ask. */
    if (best && !ds_session_has_solved(session))
        ds_session_load_solution(session, best, ds_evaluate(session->instance, best));
    ds_session_changed(session, DS_CHANGED_ANALYSIS);
}

void ds_session_forget_what_if(DsSession *session) {
    g_clear_object(&session->what_if);
}

double ds_session_what_if_progress(const DsSession *session) {
    DsWhatIfJob *job = DS_WHAT_IF_JOB(session->what_if);
    if (!job || !job->thread)
        return NAN;
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&job->lock);
    return job->progress;
}
