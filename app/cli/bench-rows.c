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
