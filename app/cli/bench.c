/* The bench command. It plans a sweep of instances and seeds, makes the runs, and writes a row as each one ends. */
#include <errno.h>
#include <glib/gstdio.h>

#include "cli/bench-rows.h"
#include "cli/solver-flags.h"
#include "cli/watch.h"
#include "io/examples.h"
#include "io/file.h"
#include "io/native/sol.h"
#include "io/text/csv.h"
#include "model/best-known.h"
#include "model/evaluation.h"
#include "model/fingerprint.h"
#include "model/summary.h"
#include "run/presets.h"

typedef struct {
    const DsSolverFlags *flags;
    const DsInputFlags *input;
    const char *references, *keep; /* folders of solutions to compare with and to fill, or NULL */
    int *interrupted;
} DsSweep;

typedef struct {
    char *path;
    DsInstance *instance;
    DsSettings settings;
    DsBenchRow *row;  /* names the run beforehand, and holds its result afterwards */
    bool keeps_apart; /* its solution is named by the fingerprint too */
    bool finished;
    GError *error;
} DsBenchRun;

/* In the file system's own bytes, unlike ds_file_stem. */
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
static bool ds_bench_read_reference(const char *folder, const char *path, const DsInstance *instance, double *cost,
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
static bool ds_bench_keep(const char *folder, const DsBenchRun *run, const DsSolution *solution, GError **error) {
    g_autofree char *stem = stem_in(folder, run->path);
    g_autofree char *plain = g_strdup_printf("%s.%.0f.sol", stem, run->row->seed);
    g_autofree char *apart = g_strdup_printf("%s.%s.%.0f.sol", stem, run->row->fingerprint, run->row->seed);
    bool taken = !run->keeps_apart && is_taken(plain, run->instance);
    if (taken)
        ds_cli_say("%s is of another instance, so this solution is kept as %s", plain, apart);
    return ds_sol_save(run->instance, solution, run->keeps_apart || taken ? apart : plain, error);
}

/* With the flags that make another problem of the same file, so that a summary keeps their rows apart. */
static char *describe(const DsSweep *sweep, const DsSettings *settings, const DsInstance *instance) {
    const DsInputFlags *input = sweep->input;
    g_autofree char *changes = ds_preset_describe(settings, instance);
    g_autoptr(GString) text = g_string_new(changes);
    const char *const flags[][2] = {{"time-limit", sweep->flags->time_limit},
                                    {"threads", g_strcmp0(sweep->flags->threads, "1") ? sweep->flags->threads : NULL},
                                    {"vehicle-capacity", input->capacity},
                                    {"decimal-mark", input->decimal_mark},
                                    {"depot-file", input->depot_file},
                                    {"matrix-file", input->matrix_file}};
    for (size_t i = 0; i < G_N_ELEMENTS(flags); i++)
        if (flags[i][1])
            g_string_append_printf(text, " %s=%s", flags[i][0], flags[i][1]);
    for (char **column = input->columns; column && *column; column++)
        g_string_append_printf(text, " column=%s", *column);
    for (char **sheet = input->sheets; sheet && *sheet; sheet++)
        g_string_append_printf(text, " sheet=%s", *sheet);
    if (input->split_demands)
        g_string_append(text, " split-demands");
    return g_utf8_make_valid(text->str, -1);
}

static DsBenchRun *ds_bench_run_new(const DsSweep *sweep, const char *path, const DsInstance *instance,
                                    const char *fingerprint, uint64_t seed, GError **error) {
    DsSettings settings;
    DsBestKnown known;
    g_autofree char *folder = g_path_get_dirname(path);
    bool recognised = ds_best_known_find(instance, &known);
    if (!ds_solver_flags_settings(sweep->flags, instance, &settings, error) ||
        (sweep->references && !ds_bench_read_reference(sweep->references, path, instance, &known.cost, error)))
        return NULL;
    settings.seed = seed;
    DsBenchRow row = {.set = recognised ? g_strdup(known.set) : g_filename_display_basename(folder),
                      .instance = ds_file_stem(path),
                      .file = g_filename_display_name(path),
                      .settings = describe(sweep, &settings, instance),
                      .seed = (double)seed,
                      .cost = NAN,
                      .reference = known.cost,
                      .engine_version = settings.engine->version,
                      .fingerprint = g_strdup(fingerprint)};
    DsBenchRun run = {g_strdup(path), ds_instance_ref(instance), settings, g_memdup2(&row, sizeof row)};
    return g_memdup2(&run, sizeof run);
}

static void ds_bench_run_free(gpointer data) {
    DsBenchRun *run = data;
    g_free(run->path);
    ds_instance_unref(run->instance);
    g_clear_pointer(&run->row, ds_bench_row_free);
    g_clear_error(&run->error);
    g_free(run);
}

static bool not_interrupted(const DsStatus *status, gpointer flag) {
    return !g_atomic_int_get((int *)flag);
}

/* Costs the solution from scratch, and holds the engine's own figure to that. */
static void record_solution(DsBenchRun *run, const DsSweep *sweep, const DsSnapshot *end) {
    DsBenchRow *row = run->row;
    g_autoptr(DsEvaluation) evaluation = ds_evaluate(run->instance, end->view.best);
    if (!evaluation->feasible || fabs(evaluation->cost - end->status.now.best) > 1e-6 * evaluation->cost) {
        ds_fail(&run->error, 0, "%s, seed %.0f: the engine's solution does not pass the check", row->file, row->seed);
        return;
    }
    row->cost = evaluation->cost;
    row->vehicles = evaluation->routes;
    row->depots = evaluation->open_depots;
    if (sweep->keep)
        ds_bench_keep(sweep->keep, run, end->view.best, &run->error);
}

static void ds_bench_run(DsBenchRun *run, const DsSweep *sweep) {
    int64_t began = g_get_monotonic_time();
    DsLimits limits;
    g_autofree char *obstacle = ds_find_obstacle(run->instance, NULL);
    run->finished = obstacle;
    if (obstacle || g_atomic_int_get(sweep->interrupted) ||
        !ds_solver_flags_limits(sweep->flags, began, 1, &limits, &run->error))
        return;
    limits.keep_going = not_interrupted;
    limits.data = sweep->interrupted;
    g_auto(DsRecord) record = ds_record_begin(run->instance, &run->settings, NULL);
    g_autoptr(DsSnapshot) end = ds_solve(&record, &limits);
    run->row->seconds = (double)(g_get_monotonic_time() - began) / G_USEC_PER_SEC;
    run->row->moves = (double)end->status.now.moves;
    run->finished = !g_atomic_int_get(sweep->interrupted);
    if (run->finished && end->view.best)
        record_solution(run, sweep, end);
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

static void print_flag(const char *flag, const char *value) {
    g_autofree char *quoted = value ? quote(value) : NULL;
    if (quoted)
        ds_cli_print(" %s %s", flag, quoted);
}

static void print_reading_flags(const DsInputFlags *input) {
    print_flag("--vehicle-capacity", input->capacity);
    print_flag("--encoding", input->encoding);
    print_flag("--decimal-mark", input->decimal_mark);
    print_flag("--depot-file", input->depot_file);
    print_flag("--matrix-file", input->matrix_file);
    for (char **column = input->columns; column && *column; column++)
        print_flag("--column", *column);
    for (char **sheet = input->sheets; sheet && *sheet; sheet++)
        print_flag("--sheet", *sheet);
    if (input->split_demands)
        ds_cli_print(" --split-demands");
}

/* One line. */
static void ds_bench_print_command(const DsSweep *sweep, const DsBenchRun *run) {
    ds_cli_print("depotscope-cli bench --rows --seeds %.0f --preset %s", run->row->seed, run->settings.preset);
    /* Settings are spelled out, so that a remote host needs no settings file. */
    g_autofree char *changes = ds_preset_describe(&run->settings, run->instance);
    g_auto(GStrv) words = g_strsplit(changes, " ", -1);
    for (char **word = words + 1; *word; word++)
        print_flag("--set", *word);
    print_flag("--time-limit", sweep->flags->time_limit);
    print_flag("--threads", sweep->flags->threads);
    print_flag("--references", sweep->references);
    print_flag("--keep", sweep->keep);
    if (sweep->keep && run->keeps_apart)
        ds_cli_print(" --keep-apart");
    print_reading_flags(sweep->input);
    print_flag("--", run->path);
    ds_cli_print("\n");
}

enum { MOST_SEEDS = 100000, POLL_INTERVAL = 50000 /* µs */ };

typedef struct {
    DsSweep sweep;
    const char *output;
    bool streams; /* the output can only be added to */
    double first_seed, last_seed;
    GPtrArray *saved;       /* every row of the output, of this sweep or not; it owns them */
    GHashTable *resumable;  /* by key: those that were there before, and have not stood in for a run yet */
    GPtrArray *runs, *rows; /* of this sweep: still to make, and made */
    GAsyncQueue *finished;
    int interrupted_code; /* to exit with, or 0 if every run was made */
} Bench;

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
    g_autoptr(DsInstance) instance = ds_cli_load(path, bench->sweep.input, in_folder ? &failure : error);
    if (failure)
        ds_cli_say("passing over %s", failure->message);
    if (!instance)
        return in_folder;
    g_autofree char *fingerprint = ds_instance_fingerprint(instance);
    for (uint64_t seed = (uint64_t)bench->first_seed; seed <= (uint64_t)bench->last_seed; seed++) {
        DsBenchRun *run = ds_bench_run_new(&bench->sweep, path, instance, fingerprint, seed, error);
        if (!run)
            return false;
        if (resume(bench, run->row))
            ds_bench_run_free(run);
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
    return ((const DsBenchRun *)bench->runs->pdata[index - bench->rows->len])->row;
}

/* Instances that share a stem would share the names of their solutions. */
static void keep_namesakes_apart(Bench *bench, bool all) {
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
        DsBenchRun *run = bench->runs->pdata[i];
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

static void run_job(gpointer run, gpointer data) {
    Bench *bench = data;
    ds_bench_run(run, &bench->sweep);
    g_async_queue_push(bench->finished, run);
}

static void collect_run(Bench *bench, DsBenchRun *run, bool print_rows, GError **error) {
    if (run->error && !*error)
        *error = g_steal_pointer(&run->error);
    if (!run->finished)
        return;
    g_autofree char *line = ds_bench_row_text(run->row);
    g_ptr_array_add(bench->rows, run->row);
    g_ptr_array_add(bench->saved, g_steal_pointer(&run->row));
    if (bench->streams && !*error)
        ds_file_write(bench->output, line, -1, error);
    else if (bench->output && !*error)
        save_rows(bench, error);
    if (print_rows || *error)
        ds_cli_print("%s", line);
    (void)fflush(stdout);
}

static bool run_all(Bench *bench, int jobs, bool print_rows, GError **error) {
    guint planned = bench->rows->len + bench->runs->len;
    if (bench->output && !save_rows(bench, error))
        return false;
    if (bench->sweep.keep && g_mkdir_with_parents(bench->sweep.keep, 0777) != 0)
        return ds_fail(error, 0, "%s: %s", bench->sweep.keep, g_strerror(errno));
    DsWatch watch;
    ds_watch_begin(&watch, 0);
    bench->sweep.interrupted = &watch.interrupted;
    GThreadPool *pool = g_thread_pool_new(run_job, bench, jobs, FALSE, NULL);
    for (guint i = 0; i < bench->runs->len; i++)
        g_thread_pool_push(pool, bench->runs->pdata[i], NULL);
    for (guint done = 0; done < bench->runs->len;) {
        DsBenchRun *run = g_async_queue_timeout_pop(bench->finished, POLL_INTERVAL);
        if (run)
            collect_run(bench, run, print_rows, error);
        if (*error)
            g_atomic_int_set(&watch.interrupted, 1);
        done += run != NULL;
        g_autofree char *detail = g_strdup_printf("%u of %u runs", done, bench->runs->len);
        ds_watch_show(&watch, (double)done / bench->runs->len, detail);
    }
    g_thread_pool_free(pool, FALSE, TRUE);
    bench->sweep.interrupted = NULL;
    ds_watch_end(&watch);
    if (bench->rows->len < planned && !*error) {
        ds_cli_say("interrupted after %u of %u runs; with --output, the same command resumes", bench->rows->len,
                   planned);
        bench->interrupted_code = ds_watch_exit_code(&watch, DS_EXIT_DONE);
    }
    return !*error;
}

static bool load_all_rows(Bench *bench, int count, char **paths, GError **error) {
    for (int i = 0; i < count; i++)
        if (!ds_bench_rows_load(paths[i], bench->saved, error))
            return false;
    g_ptr_array_extend(bench->rows, bench->saved, NULL, NULL);
    return true;
}

static int exit_code(const Bench *bench) {
    const GPtrArray *rows = bench->rows;
    if (bench->interrupted_code)
        return bench->interrupted_code;
    for (guint i = 0; i < rows->len; i++)
        if (isnan(((const DsBenchRow *)rows->pdata[i])->cost))
            return DS_EXIT_INFEASIBLE;
    return DS_EXIT_DONE;
}

int ds_command_bench(int argc, char **argv) {
    g_autofree char *seeds = NULL, *jobs_text = NULL, *output = NULL, *references = NULL, *keep = NULL;
    gboolean list = FALSE, summarise = FALSE, print_rows = FALSE;
    gboolean keep_apart = FALSE;
    const GOptionEntry entries[] = {
        {"seeds", 0, 0, G_OPTION_ARG_FILENAME, &seeds, "The seeds to run each instance with", "A..B"},
        {"jobs", 'j', 0, G_OPTION_ARG_FILENAME, &jobs_text,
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
    g_auto(DsInputFlags) input = {0};
    g_auto(DsSolverFlags) flags = {0};
    g_autoptr(GOptionContext) context = ds_cli_options("bench", "FILE-OR-FOLDER...", entries, &input);
    ds_solver_flags_add(&flags, context);
    g_autoptr(GError) error = NULL;
    double jobs = 1;
    DsLimits limits;
    if (!ds_cli_parse(context, &argc, &argv, ds_collection_folder() ? 0 : 1, G_MAXINT, &error) ||
        !ds_cli_number("--jobs", jobs_text, 1, 1024, true, &jobs, &error) ||
        !ds_solver_flags_limits(&flags, 0, 1, &limits, &error))
        return ds_cli_fail(error);
    g_autoptr(GPtrArray) saved = g_ptr_array_new_with_free_func(ds_bench_row_free);
    g_autoptr(GHashTable) resumable = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GPtrArray) rows = g_ptr_array_new();
    g_autoptr(GPtrArray) runs = g_ptr_array_new_with_free_func(ds_bench_run_free);
    g_autoptr(GAsyncQueue) finished = g_async_queue_new();
    Bench bench = {.sweep = {&flags, &input, references, keep, NULL},
                   .output = output,
                   .streams = output && ds_destination_is_stream(output),
                   .first_seed = DS_DEFAULT_SEED,
                   .last_seed = DS_DEFAULT_SEED,
                   .saved = saved,
                   .resumable = resumable,
                   .runs = runs,
                   .rows = rows,
                   .finished = finished};
    if ((seeds || flags.seed) && !parse_seeds(&bench, seeds ? seeds : flags.seed, &error))
        return ds_cli_fail(error);
    if (summarise ? !load_all_rows(&bench, argc - 1, argv + 1, &error) : !plan_runs(&bench, argc - 1, argv + 1, &error))
        return ds_cli_fail(error);
    if (keep)
        keep_namesakes_apart(&bench, keep_apart);
    for (guint i = 0; list && i < runs->len; i++)
        ds_bench_print_command(&bench.sweep, runs->pdata[i]);
    if (list)
        return DS_EXIT_DONE;
    if (!summarise && !run_all(&bench, (int)jobs, print_rows, &error))
        return ds_cli_fail(error);
    if (!print_rows)
        ds_bench_print_summary(rows);
    return exit_code(&bench);
}
