#include "cli/experiment-table.h"

#include "analysis/experiments/findings.h"
#include "cli/cli.h"
#include "io/text/json.h"

enum { LABEL, FEASIBLE, MEAN, DIFFERENCE, P, VERDICT, N_COLUMNS };

static char **row_of(const DsFindings *findings, int variant) {
    const DsFinding *finding = &findings->of[variant];
    char **cells = g_new0(char *, N_COLUMNS + 1);
    cells[LABEL] = g_strdup(findings->experiment->variants[variant].label);
    cells[FEASIBLE] = g_strdup_printf("%d/%d", finding->runs - finding->infeasible, finding->runs);
    cells[MEAN] = ds_interval_text(finding->mean.value, finding->margin, false);
    cells[DIFFERENCE] = ds_interval_text(finding->difference.value, finding->difference_margin, true);
    cells[P] = isnan(finding->p) ? g_strdup("") : ds_p_text(finding->p);
    cells[VERDICT] = g_strdup(variant == 0 ? "reference" : ds_verdict_text(finding->verdict));
    return cells;
}

static void print_row(const char *const *cells, const glong *widths) {
    for (int c = 0; c < VERDICT; c++) {
        int padding = (int)(widths[c] - g_utf8_strlen(cells[c], -1));
        ds_cli_print("%*s%s%*s  ", c == LABEL ? 0 : padding, "", cells[c], c == LABEL ? padding : 0, "");
    }
    ds_cli_print("%s\n", cells[VERDICT]);
}

void ds_print_findings(const DsFindings *findings) {
    const char *headings[] = {"Settings",   "Feasible", findings->yardsticks ? "Mean gap, %" : "Mean cost",
                              "Difference", "Test",     "Verdict",
                              NULL};
    g_autoptr(GPtrArray) rows = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);
    g_ptr_array_add(rows, g_strdupv((char **)headings));
    for (int v = 0; v < findings->experiment->n_variants; v++)
        g_ptr_array_add(rows, row_of(findings, v));
    glong widths[N_COLUMNS] = {0};
    for (guint r = 0; r < rows->len; r++)
        for (int c = 0; c < N_COLUMNS; c++)
            widths[c] = MAX(widths[c], g_utf8_strlen(((char **)rows->pdata[r])[c], -1));
    g_autofree char *scope = ds_experiment_scope(findings->experiment);
    g_autofree char *conclusion = ds_findings_conclusion(findings);
    ds_cli_print("%s\n\n", scope);
    for (guint r = 0; r < rows->len; r++)
        print_row(rows->pdata[r], widths);
    ds_cli_print("\n± gives 95%% intervals. Differences are paired by %s",
                 findings->yardsticks ? "instance and seed" : "seed");
    if (findings->n_tests > 1)
        ds_cli_print(", and corrected for %d tests", findings->n_tests);
    ds_cli_print(".\n%s\n", conclusion);
}

static void put_variant(DsJsonWriter *json, const DsFindings *findings, int variant) {
    static const char *const verdicts[] = {[DS_VERDICT_TOO_FEW] = "too-few",
                                           [DS_VERDICT_SAME] = "same",
                                           [DS_VERDICT_CHANCE] = "chance",
                                           [DS_VERDICT_CHEAPER] = "cheaper",
                                           [DS_VERDICT_COSTLIER] = "costlier"};
    const DsFinding *finding = &findings->of[variant];
    ds_json_open(json, NULL, '{');
    ds_json_put_text(json, "label", findings->experiment->variants[variant].label);
    ds_json_put_number(json, "runs", finding->runs);
    ds_json_put_number(json, "infeasible", finding->infeasible);
    ds_json_put_number(json, "mean", finding->mean.value);
    ds_json_put_number(json, "margin", finding->margin);
    ds_json_put_number(json, "pairs", finding->difference.count);
    ds_json_put_number(json, "difference", finding->difference.value);
    ds_json_put_number(json, "difference_margin", finding->difference_margin);
    ds_json_put_number(json, "p", finding->p);
    ds_json_put_number(json, "infeasible_p", finding->infeasible_p);
    ds_json_put_text(json, "verdict", variant == 0 ? "reference" : verdicts[finding->verdict]);
    ds_json_close(json, '}');
}

void ds_print_findings_json(const DsFindings *findings) {
    const DsExperiment *experiment = findings->experiment;
    g_autofree char *conclusion = ds_findings_conclusion(findings);
    DsJsonWriter json = ds_json_begin(2);
    ds_json_put_text(&json, "measure", findings->yardsticks ? "gap" : "cost");
    ds_json_put_number(&json, "instances", experiment->n_subjects);
    ds_json_put_number(&json, "seeds", experiment->n_seeds);
    ds_json_put_boolean(&json, "complete", experiment->n_done == ds_experiment_size(experiment));
    ds_json_put_number(&json, "tests", findings->n_tests);
    ds_json_open(&json, "variants", '[');
    for (int v = 0; v < experiment->n_variants; v++)
        put_variant(&json, findings, v);
    ds_json_close(&json, ']');
    ds_json_put_text(&json, "conclusion", conclusion);
    g_autofree char *text = ds_json_finish(&json);
    ds_cli_print("%s", text);
}
