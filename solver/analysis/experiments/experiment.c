#include "analysis/experiments/experiment.h"

#include "io/file.h"
#include "io/text/csv.h"
#include "model/best-known.h"
#include "model/evaluation.h"
#include "run/presets.h"

DsExperiment *ds_experiment_new(uint64_t first_seed, int n_seeds) {
    DsExperiment *experiment = g_new0(DsExperiment, 1);
    experiment->first_seed = first_seed;
    experiment->n_seeds = n_seeds;
    return experiment;
}

void ds_experiment_free(DsExperiment *experiment) {
    for (int i = 0; i < experiment->n_subjects; i++) {
        g_free(experiment->subjects[i].name);
        ds_instance_unref(experiment->subjects[i].instance);
    }
    for (int v = 0; v < experiment->n_variants; v++) {
        g_free(experiment->variants[v].label);
        g_free(experiment->variants[v].settings);
        g_free(experiment->variants[v].results);
    }
    g_free(experiment->subjects);
    g_free(experiment);
}

void ds_experiment_add_subject(DsExperiment *experiment, const char *name, const DsInstance *instance,
                               const DsSettings *base) {
    g_return_if_fail(experiment->n_variants == 0);
    DsBestKnown known;
    ds_best_known_find(instance, &known);
    experiment->subjects = g_renew(DsExperimentInstance, experiment->subjects, experiment->n_subjects + 1);
    experiment->subjects[experiment->n_subjects++] =
        (DsExperimentInstance){g_strdup(name), ds_instance_ref(instance), *base, known.cost};
}

static bool apply_changes(const DsExperimentInstance *subject, const char *changes, DsSettings *settings,
                          GError **error) {
    g_auto(GStrv) words = g_strsplit_set(changes, " ,", -1);
    bool is_first = true;
    *settings = subject->base;
    for (char **word = words; *word; word++) {
        if (!**word)
            continue;
        g_auto(GStrv) sides = g_strsplit(*word, "=", 2);
        if (sides[1] && !ds_settings_parse(settings, sides[0], sides[1], error))
            return false;
        if (!sides[1] && !(is_first && ds_preset(*word, subject->instance, settings, NULL)))
            return ds_fail(error, 0, _("“%.40s” is neither KEY=VALUE nor a preset at the start"), *word);
        is_first = false;
    }
    settings->seed = 0;
    return true;
}

static bool repeats(const DsExperiment *experiment, const DsVariant *earlier, const DsSettings *settings) {
    for (int i = 0; i < experiment->n_subjects; i++)
        if (!ds_settings_equal(&earlier->settings[i], &settings[i]))
            return false;
    return true;
}

bool ds_experiment_add_variant(DsExperiment *experiment, const char *label, const char *changes, GError **error) {
    if (experiment->n_variants == DS_MOST_VARIANTS)
        return ds_fail(error, 0, _("an experiment compares at most %d settings"), DS_MOST_VARIANTS);
    g_autofree DsSettings *settings = g_new0(DsSettings, experiment->n_subjects);
    for (int i = 0; i < experiment->n_subjects; i++)
        if (!apply_changes(&experiment->subjects[i], changes, &settings[i], error))
            return false;
    for (int v = 0; v < experiment->n_variants; v++)
        if (repeats(experiment, &experiment->variants[v], settings))
            return ds_fail(error, 0, _("“%s” and “%s” are the same settings, so their runs would be the same"),
                           experiment->variants[v].label, label);
    experiment->variants[experiment->n_variants++] = (DsVariant){
        g_strdup(label), g_steal_pointer(&settings), g_new0(DsRunResult, experiment->n_subjects * experiment->n_seeds)};
    return true;
}

int ds_experiment_size(const DsExperiment *experiment) {
    return experiment->n_variants * experiment->n_subjects * experiment->n_seeds;
}

DsRunId ds_experiment_run_at(const DsExperiment *experiment, int index) {
    int round = index / experiment->n_variants;
    return (DsRunId){index % experiment->n_variants, round % experiment->n_subjects, round / experiment->n_subjects};
}

const DsRunResult *ds_experiment_result(const DsExperiment *experiment, DsRunId run) {
    return &experiment->variants[run.variant].results[run.subject * experiment->n_seeds + run.seed];
}

void ds_experiment_set_result(DsExperiment *experiment, DsRunId run, DsRunResult result) {
    DsRunResult *slot = (DsRunResult *)ds_experiment_result(experiment, run);
    experiment->n_done += result.done - slot->done;
    *slot = result;
}

DsRecord ds_experiment_record(const DsExperiment *experiment, DsRunId run) {
    DsSettings settings = experiment->variants[run.variant].settings[run.subject];
    settings.seed = experiment->first_seed + run.seed;
    return ds_record_begin(experiment->subjects[run.subject].instance, &settings, NULL);
}

static void put_row(GString *out, const DsExperiment *experiment, DsRunId run) {
    const DsVariant *variant = &experiment->variants[run.variant];
    const DsExperimentInstance *subject = &experiment->subjects[run.subject];
    const DsRunResult *result = ds_experiment_result(experiment, run);
    g_autofree char *settings = ds_preset_describe(&variant->settings[run.subject], subject->instance);
    ds_csv_put_text(out, variant->label, ',');
    ds_csv_put_text(out, settings, ',');
    ds_csv_put_text(out, subject->name, ',');
    g_string_append_printf(out, "%" G_GUINT64_FORMAT ",%s,", experiment->first_seed + run.seed,
                           isnan(result->cost) ? "no" : "yes");
    ds_csv_put_number(out, result->cost, ',');
    ds_csv_put_number(out, subject->best_known, ',');
    g_string_append_printf(out, "%" G_GINT64_FORMAT ",%s\n", result->moves, ds_fixed_for_file(result->seconds, 3).text);
}

bool ds_experiment_save_rows(const DsExperiment *experiment, const char *path, GError **error) {
    g_autoptr(GString) out = g_string_new("variant,settings,instance,seed,feasible,cost,best_known,moves,seconds\n");
    for (int i = 0; i < ds_experiment_size(experiment); i++) {
        DsRunId run = ds_experiment_run_at(experiment, i);
        if (ds_experiment_result(experiment, run)->done)
            put_row(out, experiment, run);
    }
    ds_csv_mark_encoding(out);
    return ds_file_write(path, out->str, -1, error);
}

#define WIDE_RATIO 10
/* These would hide the effect of the temperature: diversification and perturbation accept worse solutions at any
 * temperature, and local search returns to the best solution after every level. */
#define PLAIN_ANNEALING                                                                                                \
    "local-search=off diversify=off perturb=off alpha=0.9 moves-per-level=2500 nn=1000 iterations=100000"

static const DsReadyQuestion questions[] = {
    {"effort",
     N_("Do more moves pay?"),
     N_("Short, middling and long temperature levels."),
     DS_USUAL_SEEDS,
     {{N_("50 moves a level"), "moves-per-level=50"},
      {N_("500 moves a level"), "moves-per-level=500"},
      {N_("5,000 moves a level"), "moves-per-level=5000"}}},
    {"engines",
     N_("Do better moves beat more moves?"),
     N_("Millions of the paper's moves against 50,000 of the modern engine's."),
     DS_USUAL_SEEDS,
     {{N_("Paper's method, quick"), ""}, {N_("Modern engine"), "modern iterations=50000"}}},
    {"annealing",
     N_("Does accepting worse moves help?"),
     N_("Annealing against going only downhill, in short runs with no local search and no shakes."),
     60,
     {{N_("Annealing"), PLAIN_ANNEALING}, {N_("Only downhill"), PLAIN_ANNEALING " k=1e-9"}}},
    {"temperature",
     N_("How hot should the search be?"),
     N_("The whole cooling curve, moved up and down by K."),
     12,
     {{N_("As in the paper"), ""},
      {N_("10 times colder"), "k=0.026"},
      {N_("10 times hotter"), "k=2.6"},
      {N_("100 times hotter"), "k=26"}}},
    {"perturbation",
     N_("Does the perturbation help?"),
     N_("The paper's method with it and without."),
     DS_USUAL_SEEDS,
     {{N_("With the perturbation"), ""}, {N_("Without the perturbation"), "perturb=off"}}},
    {"operators",
     N_("Which operators matter?"),
     N_("Each of the seven left out in turn."),
     12,
     {{N_("All seven"), ""},
      {N_("Without insertion"), "insert=off"},
      {N_("Without swap"), "swap=off"},
      {N_("Without reversal"), "reverse=off"},
      {N_("Without sequence insertion"), "insert-sequence=off"},
      {N_("Without two-sequence insertion"), "insert-two-sequences=off"},
      {N_("Without zero swap"), "swap-zeros=off"},
      {N_("Without two-sequence swap"), "swap-two-sequences=off"}}},
};

const DsReadyQuestion *ds_ready_question_at(int index) {
    return index < (int)G_N_ELEMENTS(questions) ? &questions[index] : NULL;
}

const DsReadyQuestion *ds_ready_question_find(const char *name) {
    for (size_t i = 0; i < G_N_ELEMENTS(questions); i++)
        if (g_str_equal(name, questions[i].name))
            return &questions[i];
    return NULL;
}

bool ds_experiment_add_question(DsExperiment *experiment, const DsReadyQuestion *question, GError **error) {
    for (int v = 0; v < DS_MOST_QUESTION_VARIANTS && question->variants[v].label; v++)
        if (!ds_experiment_add_variant(experiment, _(question->variants[v].label), question->variants[v].changes,
                                       error))
            return false;
    return true;
}

/* Rounds to the second digit of `spacing`. Going through text turns 0.30000000000000004 into 0.3. */
static double round_within(double value, double spacing) {
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    double unit = pow(10, floor(log10(spacing)) - 1);
    return g_ascii_strtod(g_ascii_formatd(text, sizeof text, "%.14g", round(value / unit) * unit), NULL);
}

int ds_range_values(const DsSetting *setting, double from, double to, int count, double *values) {
    bool by_ratio = MIN(from, to) > 0 && MAX(from, to) >= WIDE_RATIO * MIN(from, to);
    int made = 1;
    values[0] = from;
    for (int i = 1; i < count && from != to; i++) {
        double share = (double)i / (count - 1);
        double value = by_ratio ? from * pow(to / from, share) : from + share * (to - from);
        value = i + 1 == count ? to : round_within(value, by_ratio ? value : fabs(to - from) / (count - 1));
        value = CLAMP(setting->kind == DS_SETTING_REAL ? value : round(value), MIN(from, to), MAX(from, to));
        if (value != values[made - 1])
            values[made++] = value;
    }
    return made;
}

typedef struct {
    DsLimits limits; /* the batch's */
    DsRunResult result;
    bool is_endless;
} Attempt;

static bool keep_going(const DsStatus *status, gpointer data) {
    Attempt *attempt = data;
    attempt->is_endless = isinf(status->moves_left) && !attempt->limits.deadline;
    return !attempt->is_endless && attempt->limits.keep_going(status, attempt->limits.data);
}

static gpointer make_run(DsBatchTask *task, int index, gpointer experiment) {
    int64_t began = g_get_monotonic_time();
    Attempt attempt = {ds_batch_task_limits(task)};
    DsLimits limits = attempt.limits;
    limits.keep_going = keep_going;
    limits.data = &attempt;
    g_auto(DsRecord) record = ds_experiment_record(experiment, ds_experiment_run_at(experiment, index));
    g_autoptr(DsSnapshot) end = ds_solve(&record, &limits);
    attempt.result = (DsRunResult){.done = true,
                                   .cost = end->view.best ? ds_solution_cost(record.instance, end->view.best) : NAN,
                                   .moves = end->status.now.moves,
                                   .seconds = (double)(g_get_monotonic_time() - began) / G_USEC_PER_SEC};
    return g_memdup2(&attempt, sizeof attempt);
}

static void collect_run(gpointer result, int index, bool is_complete, gpointer data, GError **error) {
    DsExperiment *experiment = data;
    g_autofree Attempt *attempt = result;
    DsRunId run = ds_experiment_run_at(experiment, index);
    if (attempt->is_endless)
        ds_fail(error, 0, _("the runs of “%s” would never end; give them a move limit"),
                experiment->variants[run.variant].label);
    else if (is_complete)
        ds_experiment_set_result(experiment, run, attempt->result);
}

DsBatch *ds_experiment_start(DsExperiment *experiment, DsBatchLimits limits) {
    return ds_batch_start(
        &(DsBatchPlan){ds_experiment_size(experiment), limits, false, make_run, collect_run, experiment});
}
