#include "window/experiments/lab.h"

#include "analysis/experiments/experiment.h"
#include "run/presets.h"
#include "session/document/editing.h"
#include "session/playback/running.h"
#include "session/view/viewing.h"
#include "widgets/settings-text.h"

enum { POLL_INTERVAL = 150 /* ms */ };

struct _DsLab {
    GObject parent;
    DsSession *session;
    DsDesign design; /* has nothing listed until it is asked for */
    const DsReadyQuestion *question;
    DsExperiment *experiment;
    DsFindings findings;
    DsBatch *batch; /* while the runs are under way; otherwise NULL */
    guint poll;
    int64_t began;
    GError *failure;
    DsRunId opened;
    bool has_opened;
    /* Opening a run replaces the user's settings with the run's. Both have no engine until that happens. */
    DsSettings users_settings, runs_settings;
};

G_DEFINE_FINAL_TYPE(DsLab, ds_lab, G_TYPE_OBJECT)

static void refresh(DsLab *lab) {
    ds_findings_clear(&lab->findings);
    lab->findings = ds_findings_of(lab->experiment);
    g_signal_emit_by_name(lab, "changed");
}

static void stop(DsLab *lab) {
    g_clear_handle_id(&lab->poll, g_source_remove);
    if (lab->batch)
        ds_batch_end(g_steal_pointer(&lab->batch), &lab->failure);
}

void ds_lab_cancel(DsLab *lab) {
    if (!lab->batch)
        return;
    stop(lab);
    refresh(lab);
}

static gboolean on_poll(gpointer data) {
    DsLab *lab = data;
    int done = lab->experiment->n_done;
    if (!ds_batch_collect(lab->batch, 0))
        stop(lab);
    if (!lab->batch || lab->experiment->n_done > done)
        refresh(lab);
    return G_SOURCE_CONTINUE;
}

static void start(DsLab *lab, DsExperiment *experiment, const DsReadyQuestion *question) {
    stop(lab);
    g_clear_pointer(&lab->experiment, ds_experiment_free);
    g_clear_error(&lab->failure);
    lab->experiment = experiment;
    lab->question = question;
    lab->has_opened = false;
    lab->began = g_get_monotonic_time();
    lab->batch = ds_experiment_start(experiment, (DsBatchLimits){(int)g_get_num_processors(), 1});
    lab->poll = g_timeout_add(POLL_INTERVAL, on_poll, lab);
    refresh(lab);
}

static DsExperiment *experiment_new(const DsLab *lab, int n_seeds, GError **error) {
    const DsInstance *instance = ds_session_instance(lab->session);
    if (ds_session_obstacle(lab->session)) {
        ds_fail(error, 0, _("This instance cannot be served: %s."), ds_session_obstacle(lab->session));
        return NULL;
    }
    DsSettings base;
    ds_preset(DS_QUESTION_PRESET, instance, &base, NULL);
    DsExperiment *experiment = ds_experiment_new(1, n_seeds);
    ds_experiment_add_subject(experiment, instance->name ? instance->name : _("Untitled"), instance, &base);
    return experiment;
}

bool ds_lab_ask(DsLab *lab, const DsReadyQuestion *question, GError **error) {
    g_autoptr(DsExperiment) experiment = experiment_new(lab, question->n_seeds, error);
    if (!experiment || !ds_experiment_add_question(experiment, question, error))
        return false;
    start(lab, g_steal_pointer(&experiment), question);
    return true;
}

/* A variant is given as changes to the instance's settings, but no such text can bring a plug-in. */
static bool add_settings(DsExperiment *experiment, const char *label, const DsSettings *settings, GError **error) {
    experiment->subjects[0].base = *settings;
    return ds_experiment_add_variant(experiment, label, "", error);
}

bool ds_lab_ask_about_plugin(DsLab *lab, GError **error) {
    static const DsReadyQuestion question = {"plugin", N_("Does mine help?"), NULL, DS_USUAL_SEEDS};
    DsSettings without, with;
    ds_plugin_comparison(ds_session_settings(lab->session), &without, &with);
    const DsPlugin *plugin = with.engine->plugin;
    if (ds_plugin_is_outdated(&with))
        return ds_fail(error, 0, _("%s has not been loaded since it was last saved. Correct it, and save it again."),
                       plugin->name);
    /* The file may be edited while the experiment runs, so the plot names its version as the list of runs does. */
    g_autofree char *version = g_strdup_printf("%s (%.6s)", plugin->name, plugin->sha256);
    g_autofree char *first_label = g_strdup_printf(_("Without %s"), plugin->name);
    g_autofree char *second_label = g_strdup_printf(_("With %s"), version);
    g_autoptr(DsExperiment) experiment = experiment_new(lab, question.n_seeds, error);
    if (!experiment || !add_settings(experiment, first_label, &without, error) ||
        !add_settings(experiment, second_label, &with, error))
        return false;
    start(lab, g_steal_pointer(&experiment), &question);
    return true;
}

bool ds_lab_run_design(DsLab *lab, GError **error) {
    const DsInstance *instance = ds_session_instance(lab->session);
    DsSettings variants[DS_MOST_VARIANTS];
    int count = ds_design_variants(ds_lab_design(lab), variants);
    if (count < 2 && lab->design.is_range)
        return ds_fail(error, 0, _("The first and the last value must differ."));
    if (count < 2)
        return ds_fail(error, 0, _("An experiment needs two settings or more to compare."));
    g_autoptr(DsExperiment) experiment = experiment_new(lab, lab->design.n_seeds, error);
    for (int v = 0; v < count; v++) {
        g_autofree char *label = ds_settings_contrast(variants, count, v, instance);
        if (!experiment || !add_settings(experiment, label, &variants[v], error))
            return false;
    }
    start(lab, g_steal_pointer(&experiment), NULL);
    return true;
}

DsDesign *ds_lab_design(DsLab *lab) {
    if (lab->design.n_listed == 0)
        lab->design = ds_design_around(ds_session_settings(lab->session), ds_session_instance(lab->session));
    return &lab->design;
}

const DsFindings *ds_lab_findings(const DsLab *lab) {
    return lab->experiment ? &lab->findings : NULL;
}

const DsReadyQuestion *ds_lab_question(const DsLab *lab) {
    return lab->question;
}

char *ds_lab_scope(const DsLab *lab) {
    const DsExperimentInstance *subject = &lab->experiment->subjects[0];
    g_autofree char *reference = ds_settings_title(&lab->experiment->variants[0].settings[0], subject->instance);
    return g_strdup_printf(_("%s · %d seeds · reference: %s"), subject->name, lab->experiment->n_seeds, reference);
}

bool ds_lab_is_running(const DsLab *lab) {
    return lab->batch;
}

double ds_lab_seconds_left(const DsLab *lab) {
    int done = lab->experiment->n_done;
    double seconds = (double)(g_get_monotonic_time() - lab->began) / G_USEC_PER_SEC;
    return done < lab->experiment->n_variants ? NAN : seconds / done * (ds_experiment_size(lab->experiment) - done);
}

const GError *ds_lab_failure(const DsLab *lab) {
    return lab->failure;
}

bool ds_lab_is_current(const DsLab *lab) {
    return lab->experiment && lab->experiment->subjects[0].instance == ds_session_instance(lab->session);
}

const DsRunId *ds_lab_opened_run(const DsLab *lab) {
    if (!lab->has_opened || !ds_lab_is_current(lab))
        return NULL;
    const DsSnapshot *snapshot = ds_session_snapshot(lab->session);
    g_auto(DsRecord) record = ds_experiment_record(lab->experiment, lab->opened);
    bool was_changed_by_hand = snapshot && (snapshot->record.start || snapshot->record.interventions->len > 0);
    return !was_changed_by_hand && ds_settings_equal(&record.settings, ds_session_settings(lab->session)) ? &lab->opened
                                                                                                          : NULL;
}

static bool has_runs_settings(const DsLab *lab) {
    return ds_settings_equal(&lab->runs_settings, ds_session_settings(lab->session));
}

void ds_lab_offer_own_settings(DsLab *lab) {
    if (!has_runs_settings(lab) || ds_settings_equal(&lab->users_settings, &lab->runs_settings))
        return;
    g_autofree char *title = ds_settings_title(&lab->runs_settings, ds_session_instance(lab->session));
    ds_session_notify(lab->session,
                      g_strdup_printf(_("The settings are still those of the experiment's run: %s."), title),
                      _("Back to my settings"), "win.restore-own-settings");
}

void ds_lab_restore_own_settings(DsLab *lab) {
    if (!has_runs_settings(lab))
        return;
    ds_session_use_settings(lab->session, &lab->users_settings);
    ds_session_restart(lab->session);
}

void ds_lab_open_run(DsLab *lab, DsRunId run) {
    DsSession *session = lab->session;
    const DsSnapshot *snapshot = ds_session_snapshot(session);
    if (!ds_lab_is_current(lab))
        return;
    /* The user's own run stays on the chart, and undo brings back routes made by hand. */
    if (!ds_lab_opened_run(lab))
        ds_session_pin(session, snapshot);
    if (!snapshot || snapshot->record.start)
        ds_session_start_from(session, NULL);
    g_auto(DsRecord) record = ds_experiment_record(lab->experiment, run);
    lab->users_settings = has_runs_settings(lab) ? lab->users_settings : *ds_session_settings(session);
    lab->runs_settings = record.settings;
    lab->opened = run;
    lab->has_opened = true;
    ds_session_replay(session, &record);
    ds_session_notify(session, NULL, NULL, NULL);
    ds_session_step_to(session, 0);
    ds_session_show(session, DS_SHOW_BEST);
    g_signal_emit_by_name(lab, "changed");
}

/* The run was opened to be looked at, and an offer to improve it would hide the map. */
static void decline_polish(gpointer data, unsigned changes) {
    DsLab *lab = data;
    if (g_strcmp0(ds_session_notice(lab->session)->action, "win.polish") == 0 && ds_session_best(lab->session) &&
        ds_lab_opened_run(lab))
        ds_session_notify(lab->session, NULL, NULL, NULL);
}

static void on_session_change(gpointer data, unsigned changes) {
    DsLab *lab = data;
    if (changes & DS_CHANGED_DOCUMENT) {
        lab->design.n_listed = 0;
        lab->runs_settings.engine = NULL;
    }
    if (!ds_lab_is_current(lab))
        ds_lab_cancel(lab);
    g_signal_emit_by_name(lab, "changed");
}

DsLab *ds_lab_new(DsSession *session) {
    DsLab *lab = g_object_new(ds_lab_get_type(), NULL);
    lab->session = g_object_ref(session);
    ds_session_watch(session, DS_CHANGED_DOCUMENT | DS_CHANGED_INSTANCE | DS_CHANGED_SETTINGS, on_session_change, lab);
    ds_session_watch(session, DS_CHANGED_NOTICE, decline_polish, lab);
    return lab;
}

static void finalize(GObject *object) {
    DsLab *lab = DS_LAB(object);
    stop(lab);
    ds_findings_clear(&lab->findings);
    g_clear_pointer(&lab->experiment, ds_experiment_free);
    g_clear_error(&lab->failure);
    g_object_unref(lab->session);
    G_OBJECT_CLASS(ds_lab_parent_class)->finalize(object);
}

static void ds_lab_class_init(DsLabClass *class) {
    G_OBJECT_CLASS(class)->finalize = finalize;
    g_signal_new("changed", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void ds_lab_init(DsLab *lab) {}
