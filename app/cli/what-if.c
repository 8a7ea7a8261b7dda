#include "analysis/what-if/what-if.h"
#include "analysis/what-if/results.h"
#include "cli/solving.h"
#include "cli/watch.h"
#include "cli/what-if-print.h"
#include "draw/report/report.h"
#include "run/presets.h"

/* Of a time limit: what the first run gets. */
#define FIRST_RUN_SHARE 0.15

static bool is_modern(const DsSettings *settings) {
    return g_str_equal(settings->preset, "modern");
}

/* The run that gives the present solution, with whichever preset was asked for. */
static DsSnapshot *solve_first(const DsSolving *solving, DsWatch *watch) {
    g_auto(DsRecord) record = ds_record_share(&solving->record);
    DsLimits limits = solving->limits;
    int64_t now = g_get_monotonic_time();
    double *iterations = &record.settings.values[ds_settings_find(&record.settings, "iterations")];
    if (limits.deadline)
        limits.deadline = now + (int64_t)(FIRST_RUN_SHARE * (double)(limits.deadline - now));
    else if (is_modern(&record.settings) && *iterations == 0)
        *iterations = ceil(ds_what_if_moves_for_best(record.instance));
    limits.keep_going = ds_watch_run;
    limits.data = watch;
    ds_solving_warn_of_long_run(solving);
    return ds_solve(&record, &limits);
}

static bool show_progress(const DsWhatIf *study, double progress, gpointer watch) {
    return ds_watch_show(watch, progress, "what-if");
}

static void search(const DsSolving *solving, DsWhatIf *study, DsWatch *watch) {
    const DsSettings *given = &solving->record.settings;
    DsWhatIfSearch search = {*given,           solving->limits.threads, solving->limits.deadline,
                             is_modern(given), show_progress,           watch};
    if (!is_modern(given))
        ds_preset("modern", study->instance, &search.settings, NULL);
    search.settings.seed = given->seed;
    if (!g_atomic_int_get(&watch->interrupted))
        ds_what_if_search(study, &search);
    if (!ds_what_if_is_complete(study))
        ds_cli_say("stopped before every case was worked out");
}

static double cost_of_start(const DsRecord *record) {
    g_autoptr(DsEvaluation) evaluation = record->start ? ds_evaluate(record->instance, record->start) : NULL;
    return evaluation && evaluation->feasible ? evaluation->cost : NAN;
}

static bool save_report(const DsWhatIf *study, const char *path) {
    g_autoptr(DsPlan) best = ds_what_if_plan(study, (DsCase){DS_CASE_BEST});
    g_autoptr(GError) error = NULL;
    if (path && best && !ds_export_report(&(DsReportContent){best, study}, path, &error))
        ds_cli_fail(error);
    return !error;
}

/* Returns whether every file was saved. */
static bool work_out(const DsSolving *solving, DsWhatIf *study, const char *report_path, DsWatch *watch) {
    g_autoptr(DsSnapshot) first = solve_first(solving, watch);
    if (solving->record.start)
        ds_what_if_offer(study, solving->record.start);
    if (first->record.best)
        ds_what_if_offer(study, first->record.best);
    search(solving, study, watch);
    const DsSolution *best = ds_what_if_best(study)->solution;
    if (!best)
        ds_cli_say("%s: no feasible solution was found", study->instance->name);
    bool saved = ds_solving_save(solving, &first->record, best);
    return save_report(study, report_path) && saved;
}

int ds_command_what_if(int argc, char **argv) {
    g_autofree char *report_path = NULL;
    const GOptionEntry entries[] = {
        {"report", 0, 0, G_OPTION_ARG_FILENAME, &report_path, "Save the best plan and the study as a report", "X.pdf"},
        {0}};
    g_auto(DsSolving) solving = {0};
    g_autoptr(GError) error = NULL;
    if (!ds_solving_prepare(&solving, entries, "modern", argc, argv, &error) ||
        (report_path && !ds_check_report_name(report_path, &error)))
        return ds_cli_fail(error);
    g_autoptr(DsWhatIf) study = ds_what_if_new(solving.record.instance);
    DsWatch watch;
    ds_watch_begin(&watch, solving.limits.deadline);
    bool saved = ds_cli_say_obstacle(solving.path, study->instance) || work_out(&solving, study, report_path, &watch);
    bool feasible = ds_what_if_best(study)->solution != NULL;
    ds_watch_end(&watch);
    if (solving.json)
        ds_print_what_if_json(study, cost_of_start(&solving.record), ds_solving_seconds(&solving));
    else if (feasible)
        ds_print_what_if_text(study, cost_of_start(&solving.record));
    return ds_watch_exit_code(&watch, !saved ? DS_EXIT_BAD_INPUT : feasible ? DS_EXIT_DONE : DS_EXIT_INFEASIBLE);
}
