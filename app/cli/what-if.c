/* The what-if command. It solves an instance, works out the study, and prints it as tables or as JSON. */
#include "analysis/plans/comparison.h"
#include "analysis/what-if/results.h"
#include "analysis/what-if/search.h"
#include "cli/cli.h"
#include "cli/solving.h"
#include "cli/watch.h"
#include "draw/report/report.h"
#include "io/export/routes.h"
#include "io/text/json.h"
#include "io/text/text.h"
#include "run/presets.h"

enum { WIDEST_NAME = 40, NARROWEST_NAME = 10 };

/* `open` is by depot, or NULL for none. */
static void put_depot_ids(DsJsonWriter *writer, const char *key, const DsWhatIf *study, const bool *open) {
    ds_json_open(writer, key, '[');
    for (int d = 0; open && d < study->instance->n_depots; d++)
        if (open[d])
            ds_json_put_number(writer, NULL, study->instance->nodes[d].id);
    ds_json_close(writer, ']');
}

static void put_open_depots(DsJsonWriter *writer, const char *key, const DsWhatIf *study, DsCase subject) {
    g_autofree bool *open = ds_what_if_open_depots(study, subject);
    put_depot_ids(writer, key, study, open);
}

static void put_costs(DsJsonWriter *writer, const DsWhatIf *study, DsCase subject) {
    const DsAnswer *answer = ds_what_if_answer(study, subject);
    ds_json_put_number(writer, "cost", answer->cost);
    ds_json_put_number(writer, "opening", answer->solution ? answer->opening : NAN);
    ds_json_put_number(writer, "vehicles", answer->solution ? answer->vehicles : NAN);
    ds_json_put_number(writer, "distance", answer->solution ? answer->distance : NAN);
    put_open_depots(writer, "open_depot_ids", study, subject);
}

static void put_search_state(DsJsonWriter *writer, const DsWhatIf *study, DsCase subject) {
    ds_json_put_boolean(writer, "searched", ds_what_if_is_answered(study, subject));
    ds_json_put_text(writer, "obstacle", ds_what_if_answer(study, subject)->obstacle);
}

static void put_depots(DsJsonWriter *writer, const DsWhatIf *study) {
    static const char *const forces[] = {[DS_FORCE_OPEN] = "open", [DS_FORCE_SHUT] = "shut"};
    g_autofree DsSteadiness *steadiness = ds_what_if_steadiness(study);
    ds_json_open(writer, "depots", '[');
    for (int d = 0; d < study->instance->n_depots; d++) {
        const DsNode *depot = &study->instance->nodes[d];
        DsCase flip = ds_what_if_flip(study, d);
        ds_json_open(writer, NULL, '{');
        ds_json_put_number(writer, "id", depot->id);
        ds_json_put_text(writer, "name", depot->name);
        ds_json_put_boolean(writer, "open", study->open[d]);
        ds_json_put_text(writer, "forced", forces[depot->force]);
        ds_json_put_number(writer, "cost_if_flipped", ds_what_if_answer(study, flip)->cost);
        put_open_depots(writer, "open_depot_ids_if_flipped", study, flip);
        ds_json_put_boolean(writer, "open_throughout", steadiness[d] == DS_OPEN_THROUGHOUT);
        put_search_state(writer, study, flip);
        ds_json_close(writer, '}');
    }
    ds_json_close(writer, ']');
}

static void put_series(DsJsonWriter *writer, const char *key, const DsWhatIf *study, DsSeries series) {
    g_autoptr(GArray) cases = ds_what_if_series(study, series);
    ds_json_open(writer, key, '[');
    for (guint i = 0; ds_what_if_best(study)->solution && i < cases->len; i++) {
        DsCase subject = g_array_index(cases, DsCase, i);
        ds_json_open(writer, NULL, '{');
        ds_json_put_number(writer, series == DS_BY_COUNT ? "open_depots" : "demand_percent", subject.number);
        put_costs(writer, study, subject);
        put_search_state(writer, study, subject);
        ds_json_close(writer, '}');
    }
    ds_json_close(writer, ']');
}

/* `start_cost` is that of the solution that the user gave, or NAN. `stopped_by` is NULL for a complete study. */
static void print_json(const DsWhatIf *study, const char *stopped_by, double start_cost, double seconds) {
    DsJsonWriter writer = ds_json_begin(2);
    ds_json_put_text(&writer, "instance", study->instance->name);
    ds_json_put_boolean(&writer, "feasible", ds_what_if_best(study)->solution != NULL);
    ds_json_put_boolean(&writer, "complete", !stopped_by && ds_what_if_is_complete(study));
    ds_json_put_text(&writer, "stopped_by", stopped_by);
    put_costs(&writer, study, (DsCase){DS_CASE_BEST});
    ds_json_put_number(&writer, "start_cost", start_cost);
    ds_json_put_number(&writer, "seconds", round(seconds * 1000) / 1000);
    put_depots(&writer, study);
    put_series(&writer, "by_count", study, DS_BY_COUNT);
    put_series(&writer, "by_demand", study, DS_BY_DEMAND);
    put_depot_ids(&writer, "fixed_depot_ids", study, study->fixed);
    put_series(&writer, "by_demand_fixed_depots", study, DS_BY_DEMAND_FIXED_DEPOTS);
    ds_put_units_and_assumptions(&writer, study->instance);
    g_autofree char *text = ds_json_finish(&writer);
    ds_cli_print("%s", text);
}

/* Counts the columns that the text takes in a terminal. printf's widths count bytes instead. */
static long width_of(const char *text) {
    long width = 0;
    for (const char *at = text; *at; at = g_utf8_next_char(at))
        width += g_unichar_iszerowidth(g_utf8_get_char(at)) ? 0 : 1 + g_unichar_iswide(g_utf8_get_char(at));
    return width;
}

static void print_padded(const char *text, long width) {
    g_autofree char *line = ds_text_one_line(text);
    ds_cli_print("%s%*s", line, (int)MAX(width - width_of(line), 0) + 2, "");
}

static void print_row(const DsWhatIf *study, DsCase subject, long name_width) {
    enum { PRICE_WIDTH = 22 };
    const DsAnswer *answer = ds_what_if_answer(study, subject);
    g_autofree char *name = ds_case_name(study, subject);
    g_autofree char *price = ds_case_price(study, subject);
    g_autofree char *consequences = ds_what_if_is_best(study, subject) ? NULL : ds_case_consequences(study, subject);
    print_padded(name, name_width);
    if (ds_case_is_flip(subject))
        ds_cli_print("%-12s", ds_depot_state(&study->instance->nodes[subject.number], study->open[subject.number]));
    else if (*ds_case_cost(study, subject).text)
        ds_cli_print("%12s %12s %12s", ds_amount(answer->opening).text, ds_amount(answer->vehicles).text,
                     ds_amount(answer->distance).text);
    else
        ds_cli_print("%38s", "");
    ds_cli_print(" %12s  ", *ds_case_cost(study, subject).text ? ds_amount(answer->cost).text : "");
    print_padded(price, PRICE_WIDTH);
    ds_cli_print("%s\n", consequences ? consequences : "");
}

static void print_series(const DsWhatIf *study, DsSeries series, const char *title) {
    g_autoptr(GArray) cases = series == DS_BY_DEPOT ? ds_what_if_ranking(study) : ds_what_if_series(study, series);
    long name_width = NARROWEST_NAME;
    for (guint i = 0; i < cases->len; i++) {
        g_autofree char *name = ds_case_name(study, g_array_index(cases, DsCase, i));
        name_width = CLAMP(width_of(name), name_width, WIDEST_NAME);
    }
    ds_cli_print("\n");
    print_padded(title, name_width);
    if (series == DS_BY_DEPOT)
        ds_cli_print("%-9s %15s\n", "State", "Cost if changed");
    else
        ds_cli_print("%12s %12s %12s %12s\n", "Opening", "Vehicles",
                     ds_has_distances(study->instance) ? "Distance" : "Driving", "Total");
    for (guint i = 0; i < cases->len; i++)
        print_row(study, g_array_index(cases, DsCase, i), name_width);
}

/* The study has a best plan. */
static void print_text(const DsWhatIf *study, double start_cost) {
    g_autoptr(DsPlan) best = ds_what_if_plan(study, (DsCase){DS_CASE_BEST});
    const DsEvaluation *evaluation = best->evaluation;
    g_autofree char *decision = ds_tell_decision(best);
    g_autofree char *steadiness = ds_what_if_tell_steadiness(study);
    g_autofree char *fixed = ds_what_if_tell_fixed_depots(study);
    ds_cli_print("Instance: %s\nCost: %.4f (opening %.2f, vehicles %.2f, distance %.2f)\n%s\n", study->instance->name,
                 evaluation->cost, evaluation->opening, evaluation->vehicles, evaluation->distance, decision);
    if (ds_is_cheaper(evaluation->cost, start_cost))
        ds_cli_print("This plan is cheaper than the start (%s), and prices are against it; --output saves it.\n",
                     ds_relative_change(start_cost, evaluation->cost).text);
    ds_print_total_unit(study->instance);
    print_series(study, DS_BY_DEPOT, "Depot");
    print_series(study, DS_BY_COUNT, "Open");
    print_series(study, DS_BY_DEMAND, "Demand");
    ds_cli_print("%s\n\n%s", steadiness, fixed);
    print_series(study, DS_BY_DEMAND_FIXED_DEPOTS, "Demand");
    ds_cli_print("\n%s\n", ds_what_if_caveat());
}

/* The share of a time limit that the first run gets. */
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
    limits.least_moves = ds_what_if_least_moves_for_best(record.instance);
    limits.keep_going = ds_watch_run;
    limits.data = watch;
    ds_solving_warn_of_long_run(solving);
    return ds_solve(&record, &limits);
}

static bool show_progress(const DsWhatIf *study, double progress, gpointer watch) {
    return ds_watch_show(watch, progress, "what-if");
}

/* Returns false if it was stopped before it had a plan and every case. */
static bool search(const DsSolving *solving, DsWhatIf *study, DsWatch *watch) {
    const DsSettings *given = &solving->record.settings;
    int64_t deadline = solving->limits.deadline;
    bool is_solved = is_modern(given) && !(deadline && g_get_monotonic_time() >= deadline);
    DsWhatIfSearch search = {*given, solving->limits.threads, deadline, is_solved, show_progress, watch};
    if (!is_modern(given))
        ds_preset("modern", study->instance, &search.settings, NULL);
    search.settings.seed = given->seed;
    bool has_ended = !watch->signal && ds_what_if_search(study, &search);
    return has_ended || (ds_what_if_best(study)->solution && ds_what_if_is_complete(study));
}

static void say_what_is_missing(const DsWhatIf *study, bool was_stopped, bool was_interrupted) {
    g_autoptr(GArray) unanswered = ds_what_if_unanswered(study);
    g_autofree char *why = ds_explain_nothing_found(study->instance, NULL, was_interrupted, was_stopped);
    if (!ds_what_if_best(study)->solution)
        ds_cli_say("%s", why);
    else if (was_stopped && was_interrupted)
        ds_cli_say("interrupted before every case was worked out (%u left)", unanswered->len);
    else if (was_stopped)
        ds_cli_say("time ran out before every case was worked out (%u left); try a longer --time-limit",
                   unanswered->len);
}

static double cost_of_start(const DsRecord *record) {
    g_autoptr(DsEvaluation) evaluation = record->start ? ds_evaluate(record->instance, record->start) : NULL;
    return evaluation && evaluation->feasible ? evaluation->cost : NAN;
}

/* What the flags say of the report. Each may be NULL. */
typedef struct {
    char *path, *title, *summary;
} ReportFlags;

static void clear_report_flags(ReportFlags *flags) {
    g_free(flags->path);
    g_free(flags->title);
    g_free(flags->summary);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(ReportFlags, clear_report_flags)

static bool check_report_flags(const ReportFlags *flags, GError **error) {
    if (flags->path)
        return ds_check_report_name(flags->path, error);
    return (!flags->title && !flags->summary) || ds_fail(error, 0, "--title and --summary need --report X.pdf");
}

static bool save_report(const DsWhatIf *study, const ReportFlags *flags) {
    g_autoptr(DsPlan) best = ds_what_if_plan(study, (DsCase){DS_CASE_BEST});
    g_autoptr(GError) error = NULL;
    DsReportContent content = {best, study, .title = flags->title, .summary = flags->summary};
    if (flags->path && best && !ds_export_report(&content, flags->path, &error))
        ds_cli_fail(error);
    return !error;
}

/* Returns whether every file was saved. `stopped_by` is set if the study was cut short. */
static bool work_out(const DsSolving *solving, DsWhatIf *study, const ReportFlags *report, DsWatch *watch,
                     const char **stopped_by) {
    g_autoptr(DsSnapshot) first = solve_first(solving, watch);
    if (solving->record.start)
        ds_what_if_fix_depots(study, solving->record.start);
    if (first->record.best)
        ds_what_if_offer(study, first->record.best);
    bool was_stopped = !search(solving, study, watch);
    if (was_stopped)
        *stopped_by = watch->signal ? "signal" : "time-limit";
    say_what_is_missing(study, was_stopped, watch->signal);
    bool saved = ds_solving_save(solving, &first->record, ds_what_if_best(study)->solution);
    return save_report(study, report) && saved;
}

int ds_command_what_if(int argc, char **argv) {
    g_auto(ReportFlags) report = {0};
    const GOptionEntry entries[] = {
        {"report", 0, 0, G_OPTION_ARG_FILENAME, &report.path, "Save the best plan and the study as a report", "X.pdf"},
        {"title", 0, 0, G_OPTION_ARG_FILENAME, &report.title, "For the report, in place of the instance's name",
         "TEXT"},
        {"summary", 0, 0, G_OPTION_ARG_FILENAME, &report.summary, "Your own words for the report's first page", "TEXT"},
        {0}};
    g_auto(DsSolving) solving = {0};
    g_autoptr(GError) error = NULL;
    if (!ds_solving_prepare(&solving, entries, "modern", argc, argv, &error) || !check_report_flags(&report, &error))
        return ds_cli_fail(error);
    g_autoptr(DsWhatIf) study = ds_what_if_new(solving.record.instance);
    const char *stopped_by = NULL;
    DsWatch watch;
    ds_watch_begin(&watch, solving.limits.deadline);
    bool saved =
        ds_cli_say_obstacle(solving.path, study->instance) || work_out(&solving, study, &report, &watch, &stopped_by);
    bool feasible = ds_what_if_best(study)->solution != NULL;
    ds_watch_end(&watch);
    if (solving.json)
        print_json(study, stopped_by, cost_of_start(&solving.record), ds_solving_seconds(&solving));
    else if (feasible)
        print_text(study, cost_of_start(&solving.record));
    return ds_watch_exit_code(&watch, !saved ? DS_EXIT_BAD_INPUT : feasible ? DS_EXIT_DONE : DS_EXIT_INFEASIBLE);
}
