#include <errno.h>
#include <glib/gstdio.h>
#include <unistd.h>

#include "analysis/experiments/experiment.h"
#include "analysis/experiments/findings.h"
#include "cli/experiment-plan.h"
#include "cli/experiment-table.h"
#include "cli/watch.h"
#include "draw/export.h"

enum { POLL_INTERVAL = 50000 /* µs */ };

/* Before the runs, which may take hours. */
static bool check_writable(const char *path, GError **error) {
    g_autofree char *folder = path ? g_path_get_dirname(path) : NULL;
    if (path && g_file_test(path, G_FILE_TEST_IS_DIR))
        return ds_fail(error, 0, "%s: %s", path, g_strerror(EISDIR));
    return !path || g_access(folder, W_OK) == 0 || ds_fail(error, 0, "%s: %s", path, g_strerror(errno));
}

static bool read_limits(const DsSolverFlags *flags, const char *jobs_text, DsRunnerLimits *limits, GError **error) {
    double jobs = 1;
    DsLimits each;
    if (!ds_cli_number("--jobs", jobs_text, 1, 1024, true, &jobs, error) ||
        !ds_solver_flags_limits(flags, 0, 1, &each, error))
        return false;
    *limits = (DsRunnerLimits){(int)jobs, each.threads, (double)each.deadline / G_USEC_PER_SEC};
    return true;
}

static bool make_runs(DsExperiment *experiment, DsRunnerLimits limits, DsWatch *watch, GError **error) {
    int size = ds_experiment_size(experiment);
    ds_watch_begin(watch, 0);
    g_autoptr(DsRunner) runner = ds_runner_start(experiment, limits);
    for (bool wanted = true; wanted && ds_runner_collect(runner, POLL_INTERVAL, error);) {
        g_autofree char *detail = g_strdup_printf("%d of %d runs", experiment->n_done, size);
        wanted = ds_watch_show(watch, (double)experiment->n_done / size, detail);
    }
    ds_watch_end(watch);
    if (!*error && experiment->n_done < size)
        ds_cli_say("interrupted; these are the runs that had ended");
    return !*error;
}

int ds_command_experiment(int argc, char **argv) {
    g_autofree char *jobs = NULL;
    g_autofree char *output = NULL;
    g_autofree char *plot = NULL;
    gboolean json = FALSE;
    gboolean dark = FALSE;
    const GOptionEntry entries[] = {
        {"jobs", 'j', 0, G_OPTION_ARG_FILENAME, &jobs, "How many runs at once (1)", "N"},
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output, "Write a row for each run", "X.csv"},
        {"plot", 0, 0, G_OPTION_ARG_FILENAME, &plot, "Draw the dot plot", "X.png|X.svg|X.pdf"},
        {"dark", 0, 0, G_OPTION_ARG_NONE, &dark, "The plot on a dark background", NULL},
        {"json", 0, 0, G_OPTION_ARG_NONE, &json, "Print the findings as JSON", NULL},
        {0}};
    g_auto(DsInputFlags) input = {0};
    g_auto(DsSolverFlags) solver = {0};
    g_auto(DsPlanFlags) plan = {0};
    g_autoptr(GOptionContext) context = ds_cli_options("experiment", "FILE-OR-FOLDER...", entries, &input);
    ds_plan_flags_add(&plan, context);
    ds_solver_flags_add(&solver, context);
    g_autoptr(GError) error = NULL;
    DsRunnerLimits limits;
    if (!ds_cli_parse(context, &argc, &argv, 1, G_MAXINT, &error) || !read_limits(&solver, jobs, &limits, &error) ||
        !check_writable(output, &error) || !check_writable(plot, &error) ||
        (plot && !ds_export_check_name(plot, &error)))
        return ds_cli_fail(error);
    g_autoptr(DsExperiment) experiment = ds_plan_experiment(&plan, &solver, &input, argv + 1, &error);
    DsWatch watch;
    if (!experiment || !make_runs(experiment, limits, &watch, &error))
        return ds_cli_fail(error);
    g_auto(DsFindings) findings = ds_findings_of(experiment);
    g_autofree char *scope = ds_experiment_scope(experiment);
    if (json)
        ds_print_findings_json(&findings);
    else
        ds_print_findings(&findings);
    if ((output && !ds_experiment_save_rows(experiment, output, &error)) ||
        (plot && !ds_export_dot_plot(&findings, scope, dark, plot, &error)))
        return ds_cli_fail(error);
    return ds_watch_exit_code(&watch, findings.any_infeasible ? DS_EXIT_INFEASIBLE : DS_EXIT_DONE);
}
