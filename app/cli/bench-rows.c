#include "cli/bench-rows.h"

#include "cli/cli.h"
#include "io/file.h"
#include "io/text/csv.h"
#include "io/text/number.h"
#include "model/best-known.h"

enum {
    SET,
    INSTANCE,
    FILE_NAME,
    SETTINGS,
    SEED,
    FEASIBLE,
    COST,
    REFERENCE,
    GAP,
    VEHICLES,
    DEPOTS,
    MOVES,
    SECONDS,
    ENGINE_VERSION,
    FINGERPRINT,
    N_COLUMNS
};

void ds_bench_row_free(gpointer data) {
    DsBenchRow *row = data;
    void *blocks[] = {row->set, row->instance, row->file, row->settings, row->fingerprint, row};
    for (size_t i = 0; i < G_N_ELEMENTS(blocks); i++)
        g_free(blocks[i]);
}

double ds_bench_row_gap(const DsBenchRow *row) {
    return ds_gap_percent(row->cost, row->reference);
}

char *ds_bench_row_text(const DsBenchRow *row) {
    GString *out = g_string_new(NULL);
    DsDigits seed = ds_exact(row->seed);
    const char *texts[] = {row->set,      row->instance, row->file,
                           row->settings, seed.text,     isnan(row->cost) ? "false" : "true"};
    const double numbers[] = {row->cost,   row->reference, ds_bench_row_gap(row), row->vehicles,
                              row->depots, row->moves,     row->seconds,          row->engine_version};
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++)
        ds_csv_put_text(out, texts[i], ',');
    for (size_t i = 0; i < G_N_ELEMENTS(numbers); i++)
        ds_csv_put_number(out, round(numbers[i] * 1e4) / 1e4 + 0.0, ',');
    ds_csv_put_text(out, row->fingerprint, '\n');
    return g_string_free(out, FALSE);
}

char *ds_bench_row_key(const DsBenchRow *row) {
    /* Cleaned, as the texts of a row that has been through a file are. */
    return ds_text_clean(g_strdup_printf("%s\n%s\n%.0f\n%.0f\n%s", row->file, row->settings, row->seed,
                                         row->engine_version, row->fingerprint));
}

static bool read_row(const DsCsv *csv, GPtrArray *rows, GError **error) {
    double numbers[N_COLUMNS];
    if (csv->cells->len != N_COLUMNS && csv->cells->len != SECONDS + 1)
        return ds_fail(error, csv->line, "this is not a row of bench's results");
    for (int i = SEED; i <= ENGINE_VERSION; i++) {
        numbers[i] = NAN;
        if (i != FEASIBLE && *ds_csv_cell(csv, i) &&
            !ds_number_read(&(DsNumerals){.given = '.'}, ds_csv_cell(csv, i), DS_SIGNED, "a result", csv->line,
                            &numbers[i], error))
            return false;
    }
    DsBenchRow row = {g_strdup(ds_csv_text(csv, SET)),
                      g_strdup(ds_csv_text(csv, INSTANCE)),
                      g_strdup(ds_csv_text(csv, FILE_NAME)),
                      g_strdup(ds_csv_text(csv, SETTINGS)),
                      numbers[SEED],
                      numbers[COST],
                      numbers[REFERENCE],
                      numbers[VEHICLES],
                      numbers[DEPOTS],
                      numbers[MOVES],
                      numbers[SECONDS],
                      numbers[ENGINE_VERSION],
                      g_strdup(ds_csv_text(csv, FINGERPRINT))};
    g_ptr_array_add(rows, g_memdup2(&row, sizeof row));
    return true;
}

static int count_line_ends(const char *text) {
    int count = 0;
    for (; *text; text++)
        count += *text == '\n';
    return count;
}

bool ds_bench_rows_load(const char *path, GPtrArray *rows, GError **error) {
    g_autofree char *text = ds_text_load(path, &(DsReadOptions){0}, error);
    if (!text)
        return false;
    g_auto(DsCsv) csv = ds_csv_begin(text, ',');
    g_autoptr(GError) failure = NULL;
    int sound_lines = 0;
    while (!failure && ds_csv_next_row(&csv, &failure))
        sound_lines += g_str_equal(ds_csv_cell(&csv, SEED), "seed") || read_row(&csv, rows, &failure);
    if (!failure)
        return true;
    if (sound_lines > 0 && csv.line == count_line_ends(text) + 1) {
        ds_cli_say("%s: line %d was cut short, and is passed over", path, csv.line);
        return true;
    }
    g_propagate_error(error, g_steal_pointer(&failure));
    return ds_file_blame(error, path);
}

/* The table that a sweep ends with. */

/* 0 if it is not known. */
static int version_of(const DsBenchRow *row) {
    return row->engine_version > 0 ? (int)MIN(row->engine_version, G_MAXINT) : 0;
}

static int compare_groups(const DsBenchRow *a, const DsBenchRow *b) {
    int order = strcmp(a->settings, b->settings);
    if (order == 0)
        order = version_of(a) - version_of(b);
    return order ? order : strcmp(a->set, b->set);
}

static int compare_rows(gconstpointer left, gconstpointer right) {
    const DsBenchRow *a = *(DsBenchRow *const *)left, *b = *(DsBenchRow *const *)right;
    int order = compare_groups(a, b);
    return order ? order : (a->seed > b->seed) - (a->seed < b->seed);
}

/* The mean gap of the rows that have one; NAN if none has. */
static double mean_gap(DsBenchRow *const *rows, int count) {
    double sum = 0, counted = 0;
    for (int i = 0; i < count; i++) {
        sum += isfinite(ds_bench_row_gap(rows[i])) ? ds_bench_row_gap(rows[i]) : 0;
        counted += isfinite(ds_bench_row_gap(rows[i]));
    }
    return counted > 0 ? sum / counted : NAN;
}

static DsDigits cell(double value, int decimals) {
    return isfinite(value) ? ds_fixed(value, decimals) : (DsDigits){"-"};
}

/* The rows are in order of seed. The spread is the standard deviation of the seeds' mean gaps. */
static void print_group(DsBenchRow *const *rows, int count, bool names_version) {
    double worst = NAN, seconds = 0, cost = 0, feasible = 0, seeds = 0, sum = 0, squares = 0;
    for (int i = 0, first = 0; i < count; i++) {
        worst = fmax(worst, ds_bench_row_gap(rows[i]));
        seconds += rows[i]->seconds;
        feasible += !isnan(rows[i]->cost);
        cost += isnan(rows[i]->cost) ? 0 : rows[i]->cost;
        if (i + 1 < count && rows[i + 1]->seed == rows[i]->seed)
            continue;
        double gap = mean_gap(rows + first, i + 1 - first);
        seeds++;
        sum += gap;
        squares += gap * gap;
        first = i + 1;
    }
    double spread = seeds > 1 ? sqrt(fabs(squares - sum * sum / seeds) / (seeds - 1)) : NAN;
    ds_cli_print("%-10s %5d %8.0f %12s %9s %7s %8s %8.2f  %s", rows[0]->set, count, feasible,
                 cell(cost / feasible, 2).text, cell(mean_gap(rows, count), 3).text, cell(spread, 3).text,
                 cell(worst, 3).text, seconds / count, rows[0]->settings);
    if (names_version && version_of(rows[0]) > 0)
        ds_cli_print(" (engine version %d)", version_of(rows[0]));
    ds_cli_print("\n");
}

static bool mixes_versions(DsBenchRow *const *sorted, guint count) {
    for (guint i = 1; i < count; i++)
        if (g_str_equal(sorted[i]->settings, sorted[i - 1]->settings) &&
            version_of(sorted[i]) != version_of(sorted[i - 1]))
            return true;
    return false;
}

static void remark_on_changed_file(DsBenchRow *const *rows, int count) {
    g_autoptr(GHashTable) fingerprints = g_hash_table_new(g_str_hash, g_str_equal);
    for (int i = 0; i < count; i++) {
        const char *earlier = g_hash_table_lookup(fingerprints, rows[i]->file);
        if (earlier && !g_str_equal(earlier, rows[i]->fingerprint)) {
            ds_cli_say("the rows of %s are of different contents, as their fingerprints show; all are counted",
                       rows[i]->file);
            return;
        }
        g_hash_table_insert(fingerprints, rows[i]->file, rows[i]->fingerprint);
    }
}

void ds_bench_print_summary(const GPtrArray *rows) {
    g_autoptr(GPtrArray) sorted = g_ptr_array_new();
    g_ptr_array_extend(sorted, (GPtrArray *)rows, NULL, NULL);
    g_ptr_array_sort(sorted, compare_rows);
    DsBenchRow **row = (DsBenchRow **)sorted->pdata;
    bool names_versions = mixes_versions(row, sorted->len);
    ds_cli_print("%-10s %5s %8s %12s %9s %7s %8s %8s  %s\n", "set", "runs", "feasible", "mean-cost", "mean-gap%",
                 "spread", "worst%", "seconds", "settings");
    for (guint i = 0, first = 0; i < sorted->len; i++) {
        if (i + 1 < sorted->len && compare_groups(row[i], row[i + 1]) == 0)
            continue;
        remark_on_changed_file(row + first, (int)(i + 1 - first));
        print_group(row + first, (int)(i + 1 - first), names_versions);
        first = i + 1;
    }
}
