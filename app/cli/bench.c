/* The bench command. It plans a sweep of instances and seeds, makes the runs, and writes a row as each one ends. */
#include <errno.h>
#include <glib/gstdio.h>

#include "cli/bench-rows.h"
#include "cli/solving.h"
#include "cli/watch.h"
#include "io/examples.h"
#include "io/file.h"
#include "io/native/sol.h"
#include "io/text/csv.h"
#include "model/best-known.h"
#include "model/evaluation.h"
#include "model/fields.h"
#include "model/summary.h"
#include "run/presets.h"

enum { MOST_SEEDS = 100000 };

/* Runs share nothing that changes, so any number can be made at once. */
typedef struct {
    char *path;
    DsInstance *instance;
    DsSettings settings;
    DsBenchRow *row;  /* names the run beforehand, and holds its result afterwards */
    bool keeps_apart; /* the name of its solution file has the instance's fingerprint too */
} Run;

typedef struct {
    const DsSolverFlags *flags;
    const DsReadOptions *input;
    const char *references, *keep; /* folders of solutions to compare with and to fill, or NULL */
    const char *output;
    bool streams; /* the output can only be added to */
    bool prints_rows, has_failed;
    double first_seed, last_seed;
    GPtrArray *saved;       /* every row of the output, of this sweep or not; it owns them */
    GHashTable *resumable;  /* by key: the rows that the output had before, until each stands in for a run */
    GPtrArray *runs, *rows; /* this sweep's Runs that are still to make, and its rows so far */
    int interrupted_code;   /* the exit code after an interruption, or 0 if every run was made */
} Bench;

/* FOLDER/STEM. Unlike ds_file_stem, it keeps bytes that are not UTF-8, since the result names a file. */
static char *stem_in(const char *folder, const char *path) {
    g_autofree char *name = g_path_get_basename(path);
    char *dot = strrchr(name, '.');
    if (dot && dot != name)
        *dot = '\0';
    return g_build_filename(folder, name, NULL);
}

static DsEvaluation *check_file(const char *path, const DsInstance *instance, GError **error) {
    g_autoptr(DsSolFile) file = ds_sol_load(path, instance, error);
    return file ? ds_sol_evaluate(file, instance) : NULL;
}

/* Leaves `cost` alone if the folder has no solution for the instance at `path`. */
static bool read_reference(const char *folder, const char *path, const DsInstance *instance, double *cost,
                           GError **error) {
    g_autofree char *stem = stem_in(folder, path);
    g_autofree char *reference = g_strconcat(stem, ".sol", NULL);
    if (!g_file_test(reference, G_FILE_TEST_EXISTS))
        return true;
    g_autoptr(DsEvaluation) evaluation = check_file(reference, instance, error);
    if (!evaluation)
        return false;
    *cost = evaluation->cost;
    return evaluation->feasible ||
           ds_fail(error, 0, "%s: %s", reference, g_array_index(evaluation->violations, DsViolation, 0).message);
}

/* An earlier sweep may have left another instance's solution there. */
static bool is_taken(const char *path, const DsInstance *instance) {
    if (!g_file_test(path, G_FILE_TEST_IS_REGULAR))
        return false;
    g_autoptr(DsEvaluation) evaluation = check_file(path, instance, NULL);
    return !evaluation || !evaluation->feasible;
}

/* Saves it as STEM.SEED.sol, or as STEM.FINGERPRINT.SEED.sol where that name could be another instance's. */
static bool keep_solution(const char *folder, const Run *run, const DsSolution *solution, GError **error) {
    g_autofree char *stem = stem_in(folder, run->path);
    g_autofree char *plain = g_strdup_printf("%s.%.0f.sol", stem, run->row->seed);
    g_autofree char *apart = g_strdup_printf("%s.%s.%.0f.sol", stem, run->row->fingerprint, run->row->seed);
    bool taken = !run->keeps_apart && is_taken(plain, run->instance);
    if (taken)
        ds_cli_say("%s is of another instance, so this solution is kept as %s", plain, apart);
    return ds_sol_save(run->instance, solution, run->keeps_apart || taken ? apart : plain, error);
}

/* A list of flags has each as "name=value" or "name". */
static void add_flag(GPtrArray *flags, const char *name, const char *value) {
    if (value)
        g_ptr_array_add(flags, g_strconcat(name, "=", value, NULL));
}

/* Adds the flags that say how to read the instances. */
static void add_reading_flags(GPtrArray *flags, const DsReadOptions *input) {
    g_auto(GStrv) given = ds_read_options_given(input);
    for (char **flag = given; *flag; flag++)
        g_ptr_array_add(flags, g_strdup(*flag));
}

/* A row's "settings" has every flag that can change its cost, so that a summary keeps such rows apart. */
static char *describe(const Bench *bench, const DsSettings *settings, const DsInstance *instance) {
    g_autofree char *changes = ds_preset_describe(settings, instance);
    g_autoptr(GString) text = g_string_new(changes);
    g_autoptr(GPtrArray) flags = g_ptr_array_new_with_free_func(g_free);
    /* With the hash, rows from before an edit of the plug-in are not taken as done. */
    if (settings->engine->plugin)
        g_string_append_printf(text, " plugin=%s@%.8s", settings->engine->plugin->name,
                               settings->engine->plugin->sha256);
    add_flag(flags, "time-limit", bench->flags->time_limit);
    add_flag(flags, "threads", g_strcmp0(bench->flags->threads, "1") ? bench->flags->threads : NULL);
    add_reading_flags(flags, bench->input);
    for (guint i = 0; i < flags->len; i++)
        if (!g_str_has_prefix(flags->pdata[i], "encoding="))
            g_string_append_printf(text, " %s", (char *)flags->pdata[i]);
    return g_utf8_make_valid(text->str, -1);
}

static Run *new_run(const Bench *bench, const char *path, const DsInstance *instance, const char *fingerprint,
                    uint64_t seed, GError **error) {
    DsSettings settings;
    DsBestKnown known;
    g_autofree char *folder = g_path_get_dirname(path);
    bool recognised = ds_best_known_find(instance, &known);
    if (!ds_solver_flags_settings(bench->flags, instance, &settings, error) ||
        (bench->references && !read_reference(bench->references, path, instance, &known.cost, error)))
        return NULL;
    settings.seed = seed;
    DsBenchRow row = {.set = recognised ? g_strdup(known.set) : g_filename_display_basename(folder),
                      .instance = ds_file_stem(path),
                      .file = g_filename_display_name(path),
                      .settings = describe(bench, &settings, instance),
                      .seed = (double)seed,
                      .cost = NAN,
                      .reference = known.cost,
                      .engine_version = settings.engine->version,
                      .fingerprint = g_strdup(fingerprint)};
    Run run = {g_strdup(path), ds_instance_ref(instance), settings, g_memdup2(&row, sizeof row)};
    return g_memdup2(&run, sizeof run);
}

static void free_run(gpointer data) {
    Run *run = data;
    g_free(run->path);
    ds_instance_unref(run->instance);
    g_clear_pointer(&run->row, ds_bench_row_free);
    g_free(run);
}

/* A name with a line break, or with bytes that are not UTF-8, is spelled in ASCII for printf. Every shell has that. */
static char *quote(const char *word) {
    if (g_utf8_validate(word, -1, NULL) && !strpbrk(word, "\n\r"))
        return g_shell_quote(word);
    GString *quoted = g_string_new("\"$(printf '");
    for (const char *at = word; *at; at++)
        if (g_ascii_isalnum(*at) || strchr("/._ ", *at))
            g_string_append_c(quoted, *at);
        else
            g_string_append_printf(quoted, "\\%03o", (guchar)*at);
    return g_string_free(g_string_append(quoted, "')\""), FALSE);
}

/* Prints a shell command that makes only this run, for GNU parallel. */
static void print_command(const Bench *bench, const Run *run) {
    g_autoptr(GPtrArray) flags = g_ptr_array_new_with_free_func(g_free);
    /* Settings are spelled out, so that a remote host needs no settings file. */
    g_autofree char *changes = ds_preset_describe(&run->settings, run->instance);
    g_auto(GStrv) words = g_strsplit(changes, " ", -1);
    for (char **word = words + 1; *word; word++)
        add_flag(flags, "set", *word);
    add_flag(flags, "plugin", bench->flags->plugins ? bench->flags->plugins[0] : NULL);
    for (int i = DS_PAPER_N_SETTINGS; run->settings.engine->plugin && i < run->settings.engine->n_settings; i++)
        if (run->settings.values[i] == 0)
            add_flag(flags, "disable", run->settings.engine->settings[i].key);
    add_flag(flags, "time-limit", bench->flags->time_limit);
    add_flag(flags, "threads", bench->flags->threads);
    add_flag(flags, "references", bench->references);
    add_flag(flags, "keep", bench->keep);
    if (bench->keep && run->keeps_apart)
        g_ptr_array_add(flags, g_strdup("keep-apart"));
    add_reading_flags(flags, bench->input);
    add_flag(flags, "", run->path);
    ds_cli_print("depotscope-cli bench --rows --seeds %.0f --preset %s", run->row->seed, run->settings.preset);
    for (guint i = 0; i < flags->len; i++) {
        g_auto(GStrv) sides = g_strsplit(flags->pdata[i], "=", 2);
        g_autofree char *quoted = sides[1] ? quote(sides[1]) : NULL;
        ds_cli_print(" --%s%s%s", sides[0], quoted ? " " : "", quoted ? quoted : "");
    }
    ds_cli_print("\n");
}

static bool parse_seeds(Bench *bench, const char *text, GError **error) {
    g_auto(GStrv) ends = g_strsplit(text, "..", 2);
    if (!ds_cli_number("--seeds", ends[0] ? ends[0] : "", 0, DS_MAX_VALUE, true, &bench->first_seed, error))
        return false;
    bench->last_seed = bench->first_seed;
    return ds_cli_number("the end of --seeds", ends[1], bench->first_seed, bench->first_seed + MOST_SEEDS, true,
                         &bench->last_seed, error);
}

static bool load_earlier_rows(Bench *bench, GError **error) {
    if (!bench->output || bench->streams || !g_file_test(bench->output, G_FILE_TEST_EXISTS))
        return true;
    if (!ds_bench_rows_load(bench->output, bench->saved, error))
        return false;
    int unkeyed = 0;
    for (guint i = 0; i < bench->saved->len; i++) {
        DsBenchRow *row = bench->saved->pdata[i];
        unkeyed += !*row->fingerprint;
        g_hash_table_insert(bench->resumable, ds_bench_row_key(row), row);
    }
    if (unkeyed > 0)
        ds_cli_say("%s: rows without a fingerprint (%d) are kept, but may be of other data, so they spare no run",
                   bench->output, unkeyed);
    return true;
}

/* Takes the run's row from the output, if that has it already. */
static bool resume(Bench *bench, const DsBenchRow *wanted) {
    g_autofree char *key = ds_bench_row_key(wanted);
    DsBenchRow *row = g_hash_table_lookup(bench->resumable, key);
    if (!row)
        return false;
    g_hash_table_remove(bench->resumable, key);
    if (!isnan(wanted->reference))
        row->reference = wanted->reference;
    g_ptr_array_add(bench->rows, row);
    return true;
}

static bool plan_file(Bench *bench, const char *path, bool in_folder, GError **error) {
    g_autoptr(GError) failure = NULL;
    g_autoptr(DsInstance) instance = ds_cli_load(path, bench->input, in_folder ? &failure : error);
    if (failure)
        ds_cli_say("passing over %s", failure->message);
    if (!instance)
        return in_folder;
    g_autofree char *fingerprint = ds_instance_fingerprint(instance);
    for (uint64_t seed = (uint64_t)bench->first_seed; seed <= (uint64_t)bench->last_seed; seed++) {
        Run *run = new_run(bench, path, instance, fingerprint, seed, error);
        if (!run)
            return false;
        if (resume(bench, run->row))
            free_run(run);
        else
            g_ptr_array_add(bench->runs, run);
    }
    return true;
}

static bool plan_runs(Bench *bench, int count, char **operands, GError **error) {
    if (!load_earlier_rows(bench, error))
        return false;
    for (int i = 0; i < MAX(count, 1); i++) {
        const char *operand = count > 0 ? operands[i] : ds_collection_folder();
        bool folder = g_file_test(operand, G_FILE_TEST_IS_DIR);
        g_autoptr(GPtrArray) paths = g_ptr_array_new_with_free_func(g_free);
        if (folder)
            ds_collect_files(operand, paths);
        else
            g_ptr_array_add(paths, g_strdup(operand));
        for (guint k = 0; k < paths->len; k++)
            if (!plan_file(bench, paths->pdata[k], folder, error))
                return false;
    }
    return bench->runs->len + bench->rows->len > 0 || ds_fail(error, 0, "no instances were found");
}

static const DsBenchRow *planned_row(const Bench *bench, guint index) {
    if (index < bench->rows->len)
        return bench->rows->pdata[index];
    return ((const Run *)bench->runs->pdata[index - bench->rows->len])->row;
}

/* Instances that share a stem would share the names of their solutions. */
static void separate_shared_names(Bench *bench, bool all) {
    g_autoptr(GHashTable) firsts = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GHashTable) shared = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = 0; i < bench->rows->len + bench->runs->len; i++) {
        const DsBenchRow *row = planned_row(bench, i);
        const char *first = g_hash_table_lookup(firsts, row->instance);
        if (!first)
            g_hash_table_insert(firsts, row->instance, row->fingerprint);
        else if (!g_str_equal(first, row->fingerprint) && g_hash_table_add(shared, row->instance) && !all)
            ds_cli_say("several instances are called %s, so their solutions are named by their fingerprints too",
                       row->instance);
    }
    for (guint i = 0; i < bench->runs->len; i++) {
        Run *run = bench->runs->pdata[i];
        run->keeps_apart = all || g_hash_table_contains(shared, run->row->instance);
    }
}

/* The whole file is replaced each time, so that it is whole at whatever moment the sweep is cut off. */
static bool save_rows(const Bench *bench, GError **error) {
    g_autoptr(GString) text = g_string_new(DS_BENCH_HEADER);
    for (guint i = 0; i < bench->saved->len; i++) {
        g_autofree char *line = ds_bench_row_text(bench->saved->pdata[i]);
        g_string_append(text, line);
    }
    ds_csv_mark_encoding(text);
    return ds_file_write(bench->output, text->str, -1, error);
}

/* Costs the solution from scratch, and checks the engine's own figure against that. */
static void enter_solution(const Bench *bench, Run *run, const DsSnapshot *end, GError **error) {
    DsBenchRow *row = run->row;
    g_autoptr(DsEvaluation) evaluation = ds_evaluate(run->instance, end->view.best);
    if (!evaluation->feasible || fabs(evaluation->cost - end->status.now.best) > 1e-6 * evaluation->cost) {
        ds_fail(error, 0, "%s, seed %.0f: the engine's solution does not pass the check", row->file, row->seed);
        return;
    }
    row->cost = evaluation->cost;
    row->vehicles = evaluation->routes;
    row->depots = evaluation->open_depots;
    if (bench->keep)
        keep_solution(bench->keep, run, end->view.best, error);
}

/* Returns the run's last snapshot, or NULL if the instance cannot be served. */
static gpointer make_run(DsBatchTask *task, int index, gpointer data) {
    const Bench *bench = data;
    Run *run = bench->runs->pdata[index];
    int64_t began = g_get_monotonic_time();
    DsLimits limits = ds_batch_task_limits(task);
    if (!ds_check_servable(run->instance, NULL))
        return NULL;
    g_auto(DsRecord) record = ds_record_begin(run->instance, &run->settings, NULL);
    DsSnapshot *end = ds_solve(&record, &limits);
    run->row->seconds = (double)(g_get_monotonic_time() - began) / G_USEC_PER_SEC;
    run->row->moves = (double)end->status.now.moves;
    return end;
}

/* After a failure, rows are printed instead of saved, so that they are not lost. */
static void collect_run(gpointer result, int index, bool is_complete, gpointer data, GError **error) {
    Bench *bench = data;
    Run *run = bench->runs->pdata[index];
    g_autoptr(DsSnapshot) end = result;
    if (!is_complete)
        return;
    if (end && end->view.best)
        enter_solution(bench, run, end, error);
    g_autofree char *line = ds_bench_row_text(run->row);
    g_ptr_array_add(bench->rows, run->row);
    g_ptr_array_add(bench->saved, g_steal_pointer(&run->row));
    bool saves = bench->output && !bench->has_failed && !*error;
    if (saves && bench->streams)
        ds_file_write(bench->output, line, -1, error);
    else if (saves)
        save_rows(bench, error);
    bench->has_failed |= *error != NULL;
    if (bench->prints_rows || bench->has_failed)
        ds_cli_print("%s", line);
    (void)fflush(stdout);
}

static bool run_all(Bench *bench, DsBatchLimits limits, GError **error) {
    guint planned = bench->rows->len + bench->runs->len;
    if (bench->output && !save_rows(bench, error))
        return false;
    if (bench->keep && g_mkdir_with_parents(bench->keep, 0777) != 0)
        return ds_fail(error, 0, "%s: %s", bench->keep, g_strerror(errno));
    DsWatch watch;
    ds_watch_begin(&watch, 0);
    DsBatchPlan plan = {(int)bench->runs->len, limits, false, make_run, collect_run, bench};
    bool ok = ds_batch_wait(ds_batch_start(&plan), ds_watch_batch, &watch, error);
    ds_watch_end(&watch);
    if (ok && bench->rows->len < planned) {
        ds_cli_say("interrupted after %u of %u runs; with --output, the same command resumes", bench->rows->len,
                   planned);
        bench->interrupted_code = ds_watch_exit_code(&watch, DS_EXIT_DONE);
    }
    return ok;
}

static bool load_all_rows(Bench *bench, int count, char **paths, GError **error) {
    for (int i = 0; i < count; i++)
        if (!ds_bench_rows_load(paths[i], bench->saved, error))
            return false;
    g_ptr_array_extend(bench->rows, bench->saved, NULL, NULL);
    return true;
}

static int exit_code(const GPtrArray *rows) {
    for (guint i = 0; i < rows->len; i++)
        if (isnan(((const DsBenchRow *)rows->pdata[i])->cost))
            return DS_EXIT_INFEASIBLE;
    return DS_EXIT_DONE;
}

int ds_command_bench(int argc, char **argv) {
    g_autofree char *seeds = NULL, *jobs = NULL, *output = NULL, *references = NULL, *keep = NULL;
    gboolean list = FALSE, summarise = FALSE, print_rows = FALSE;
    gboolean keep_apart = FALSE;
    const GOptionEntry entries[] = {
        {"seeds", 0, 0, G_OPTION_ARG_FILENAME, &seeds, "The seeds to run each instance with", "A..B"},
        {"jobs", 'j', 0, G_OPTION_ARG_FILENAME, &jobs,
         "How many runs at once (1); each has one thread unless --threads says more", "N"},
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output,
         "Write a row for each run; rows already there are not run again", "X.csv"},
        {"references", 0, 0, G_OPTION_ARG_FILENAME, &references, "Measure gaps against the .sol files in a folder",
         "FOLDER"},
        {"keep", 0, 0, G_OPTION_ARG_FILENAME, &keep, "Save each solution in a folder", "FOLDER"},
        {"keep-apart", 0, 0, G_OPTION_ARG_NONE, &keep_apart, "Name each by its instance's fingerprint too", NULL},
        {"list", 0, 0, G_OPTION_ARG_NONE, &list, "Print a command for each run instead, for GNU parallel", NULL},
        {"rows", 0, 0, G_OPTION_ARG_NONE, &print_rows, "Print the rows instead of a summary", NULL},
        {"summarise", 0, 0, G_OPTION_ARG_NONE, &summarise, "Summarise files of rows instead of running", NULL},
        {0}};
    g_auto(DsReadOptions) input = {0};
    g_auto(DsSolverFlags) flags = {0};
    g_autoptr(GOptionContext) context = ds_cli_options("bench", "FILE-OR-FOLDER...", entries, &input);
    ds_solver_flags_add(&flags, context);
    g_autoptr(GError) error = NULL;
    DsBatchLimits limits;
    if (!ds_cli_parse(context, &argc, &argv, ds_collection_folder() ? 0 : 1, G_MAXINT, &error) ||
        !ds_solver_flags_batch_limits(&flags, jobs, &limits, &error))
        return ds_cli_fail(error);
    g_autoptr(GPtrArray) saved = g_ptr_array_new_with_free_func(ds_bench_row_free);
    g_autoptr(GHashTable) resumable = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GPtrArray) rows = g_ptr_array_new();
    g_autoptr(GPtrArray) runs = g_ptr_array_new_with_free_func(free_run);
    Bench bench = {.flags = &flags,
                   .input = &input,
                   .references = references,
                   .keep = keep,
                   .prints_rows = print_rows,
                   .output = output,
                   .streams = output && ds_destination_is_stream(output),
                   .first_seed = DS_DEFAULT_SEED,
                   .last_seed = DS_DEFAULT_SEED,
                   .saved = saved,
                   .resumable = resumable,
                   .runs = runs,
                   .rows = rows};
    if ((seeds || flags.seed) && !parse_seeds(&bench, seeds ? seeds : flags.seed, &error))
        return ds_cli_fail(error);
    if (summarise ? !load_all_rows(&bench, argc - 1, argv + 1, &error) : !plan_runs(&bench, argc - 1, argv + 1, &error))
        return ds_cli_fail(error);
    if (keep)
        separate_shared_names(&bench, keep_apart);
    for (guint i = 0; list && i < runs->len; i++)
        print_command(&bench, runs->pdata[i]);
    if (list)
        return DS_EXIT_DONE;
    if (!summarise && !run_all(&bench, limits, &error))
        return ds_cli_fail(error);
    if (!print_rows)
        ds_bench_print_summary(rows);
    return bench.interrupted_code ? bench.interrupted_code : exit_code(rows);
}
