#include "cli/bench-rows.h"

#include "cli/cli.h"
#include "formats/csv.h"
#include "formats/file.h"
#include "formats/number.h"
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
    N_COLUMNS
};

void ds_bench_row_free(gpointer data) {
    DsBenchRow *row = data;
    void *blocks[] = {row->set, row->instance, row->file, row->settings, row};
    for (size_t i = 0; i < G_N_ELEMENTS(blocks); i++)
        g_free(blocks[i]);
}

static double gap_of(const DsBenchRow *row) {
    return ds_gap_percent(row->cost, row->reference);
}

char *ds_bench_row_text(const DsBenchRow *row) {
    GString *out = g_string_new(NULL);
    DsDigits seed = ds_exact(row->seed);
    const char *texts[] = {row->set,      row->instance, row->file,
                           row->settings, seed.text,     isnan(row->cost) ? "false" : "true"};
    const double numbers[] = {row->cost,   row->reference, gap_of(row), row->vehicles,
                              row->depots, row->moves,     row->seconds};
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++)
        ds_csv_put_text(out, texts[i], ',');
    for (size_t i = 0; i < G_N_ELEMENTS(numbers); i++)
        ds_csv_put_number(out, round(numbers[i] * 1e4) / 1e4 + 0.0, i + 1 < G_N_ELEMENTS(numbers) ? ',' : '\n');
    return g_string_free(out, FALSE);
}

static bool read_row(const DsCsv *csv, GPtrArray *rows, GError **error) {
    double numbers[N_COLUMNS];
    if (csv->cells->len != N_COLUMNS)
        return ds_fail(error, csv->line, "this is not a row of bench's results");
    for (int i = SEED; i < N_COLUMNS; i++) {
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
                      numbers[SECONDS]};
    g_ptr_array_add(rows, g_memdup2(&row, sizeof row));
    return true;
}

bool ds_bench_rows_load(const char *path, GPtrArray *rows, GError **error) {
    g_autofree char *text = ds_text_load(path, &(DsReadOptions){0}, error);
    if (!text)
        return false;
    char *last_end = strrchr(text, '\n');
    if (last_end)
        last_end[1] = '\0';
    g_auto(DsCsv) csv = ds_csv_begin(text, ',');
    g_autoptr(GError) failure = NULL;
    while (!failure && ds_csv_next_row(&csv, &failure))
        if (!g_str_equal(ds_csv_cell(&csv, SEED), "seed"))
            read_row(&csv, rows, &failure);
    if (!failure)
        return true;
    g_propagate_error(error, g_steal_pointer(&failure));
    return ds_file_blame(error, path);
}

static int compare_groups(const DsBenchRow *a, const DsBenchRow *b) {
    int order = strcmp(a->settings, b->settings);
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
        sum += isfinite(gap_of(rows[i])) ? gap_of(rows[i]) : 0;
        counted += isfinite(gap_of(rows[i]));
    }
    return counted > 0 ? sum / counted : NAN;
}

static DsDigits cell(double value, int decimals) {
    return isfinite(value) ? ds_fixed(value, decimals) : (DsDigits){"-"};
}

/* The rows are in order of seed. The spread is the standard deviation of the seeds' mean gaps. */
static void print_group(DsBenchRow *const *rows, int count) {
    double worst = NAN, seconds = 0, cost = 0, feasible = 0, seeds = 0, sum = 0, squares = 0;
    for (int i = 0, first = 0; i < count; i++) {
        worst = fmax(worst, gap_of(rows[i]));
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
    ds_cli_print("%-10s %5d %8.0f %12s %9s %7s %8s %8.2f  %s\n", rows[0]->set, count, feasible,
                 cell(cost / feasible, 2).text, cell(mean_gap(rows, count), 3).text, cell(spread, 3).text,
                 cell(worst, 3).text, seconds / count, rows[0]->settings);
}

void ds_bench_print_summary(const GPtrArray *rows) {
    g_autoptr(GPtrArray) sorted = g_ptr_array_new();
    g_ptr_array_extend(sorted, (GPtrArray *)rows, NULL, NULL);
    g_ptr_array_sort(sorted, compare_rows);
    DsBenchRow **row = (DsBenchRow **)sorted->pdata;
    ds_cli_print("%-10s %5s %8s %12s %9s %7s %8s %8s  %s\n", "set", "runs", "feasible", "mean-cost", "mean-gap%",
                 "spread", "worst%", "seconds", "settings");
    for (guint i = 0, first = 0; i < sorted->len; i++) {
        if (i + 1 < sorted->len && compare_groups(row[i], row[i + 1]) == 0)
            continue;
        print_group(row + first, (int)(i + 1 - first));
        first = i + 1;
    }
}
