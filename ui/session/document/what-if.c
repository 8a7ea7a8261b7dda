#include "session/document/what-if.h"

#include "analysis/what-if/results.h"
#include "analysis/what-if/search.h"
#include "run/background-job.h"
#include "run/presets.h"
#include "session/document/plans.h"
#include "session/state.h"
#include "session/view/viewing.h"

enum { MOST_THREADS = 8 }; /* since each holds the memory of a run */

G_DECLARE_FINAL_TYPE(DsWhatIfJob, ds_what_if_job, DS, WHAT_IF_JOB, GObject)

struct _DsWhatIfJob {
    GObject parent;
    DsSession *session;          /* which owns the job */
    DsWhatIf *study;             /* the newest that the main thread has, or NULL */
    DsBackgroundJob *background; /* during a search; otherwise NULL */

    /* During a search these belong to its thread. */
    DsWhatIf *working;
    DsWhatIfSearch search;
};

G_DEFINE_FINAL_TYPE(DsWhatIfJob, ds_what_if_job, G_TYPE_OBJECT)

static bool send_study(const DsWhatIf *study, double progress, gpointer background) {
    ds_background_job_send(background, ds_what_if_copy(study), (GDestroyNotify)ds_what_if_unref);
    return ds_background_job_report(progress, background);
}

static void search(DsBackgroundJob *background, gpointer data) {
    DsWhatIfJob *job = data;
    job->search.data = background;
    ds_what_if_search(job->working, &job->search);
}

static void replace_study(DsWhatIfJob *job, DsWhatIf *study) {
    g_clear_pointer(&job->study, ds_what_if_unref);
    job->study = study;
}

/* Stops the search, if there is one, and keeps what it found. */
static void halt(DsWhatIfJob *job) {
    if (!job->background)
        return;
    g_clear_pointer(&job->background, ds_background_job_free);
    replace_study(job, g_steal_pointer(&job->working));
}

static void on_progress(gpointer data) {
    DsWhatIfJob *job = data;
    g_autoptr(DsWhatIf) sent = ds_background_job_take(job->background);
    if (sent && sent->revision != job->study->revision)
        replace_study(job, g_steal_pointer(&sent));
    if (ds_background_job_has_ended(job->background))
        ds_session_stop_what_if(job->session);
    else
        ds_session_changed(job->session, DS_CHANGED_ANALYSIS);
}

static void finalize(GObject *object) {
    DsWhatIfJob *job = DS_WHAT_IF_JOB(object);
    halt(job);
    replace_study(job, NULL);
    G_OBJECT_CLASS(ds_what_if_job_parent_class)->finalize(object);
}

static void ds_what_if_job_class_init(DsWhatIfJobClass *class) {
    G_OBJECT_CLASS(class)->finalize = finalize;
}

static void ds_what_if_job_init(DsWhatIfJob *job) {}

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

bool ds_session_what_if_is_current(const DsSession *session) {
    const DsWhatIf *study = ds_session_what_if(session);
    return study && (!ds_session_has_solved(session) || ds_what_if_has_fixed(study, ds_session_own_solution(session)));
}

static void renew_study(DsSession *session) {
    DsWhatIfJob *job = job_of(session);
    halt(job);
    const DsWhatIf *earlier = ds_session_what_if(session);
    DsWhatIf *study = earlier ? ds_what_if_copy(earlier) : ds_what_if_new(session->instance);
    if (session->start)
        ds_what_if_offer(study, session->start);
    if (ds_session_has_solved(session))
        ds_what_if_fix_depots(study, ds_session_own_solution(session));
    replace_study(job, study);
}

static void begin_search(DsWhatIfJob *job, bool only_unanswered) {
    job->search = (DsWhatIfSearch){.threads = MIN((int)g_get_num_processors(), MOST_THREADS),
                                   .keep_going = send_study,
                                   .only_unanswered = only_unanswered};
    ds_preset("modern", job->study->instance, &job->search.settings, NULL);
    job->search.settings.seed = job->session->settings.seed;
    job->working = ds_what_if_copy(job->study);
    job->background = ds_background_job_start(search, on_progress, job);
}

void ds_session_prepare_what_if(DsSession *session) {
    if (session->obstacle)
        return;
    renew_study(session);
    const DsWhatIf *study = ds_session_what_if(session);
    if (study->searches == 0 || !ds_what_if_is_complete(study))
        begin_search(job_of(session), study->searches > 0);
    ds_session_changed(session, DS_CHANGED_ANALYSIS);
}

void ds_session_search_what_if(DsSession *session) {
    if (session->obstacle)
        return;
    renew_study(session);
    begin_search(job_of(session), false);
    ds_session_changed(session, DS_CHANGED_ANALYSIS);
}

void ds_session_stop_what_if(DsSession *session) {
    if (isnan(ds_session_what_if_progress(session)))
        return;
    halt(job_of(session));
    const DsWhatIf *study = ds_session_what_if(session);
    const DsSolution *best = study ? ds_what_if_best(study)->solution : NULL;
    /* If the user has no plan of their own, the best one becomes theirs without a question. */
    if (best && !ds_session_has_solved(session))
        ds_session_load_solution(session, best, ds_evaluate(session->instance, best));
    ds_session_changed(session, DS_CHANGED_ANALYSIS);
}

void ds_session_forget_what_if(DsSession *session) {
    g_clear_object(&session->what_if);
}

double ds_session_what_if_progress(const DsSession *session) {
    DsWhatIfJob *job = DS_WHAT_IF_JOB(session->what_if);
    return job && job->background ? ds_background_job_progress(job->background) : NAN;
}
