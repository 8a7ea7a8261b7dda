#include "analysis/experiments/findings.h"

#include "model/best-known.h"
#include "run/presets.h"

/* The same routes, summed in another order, differ by less than this share of their cost. */
#define ROUNDING 1e-10

double ds_findings_score(const DsFindings *findings, DsRunId run) {
    const DsRunResult *result = ds_experiment_result(findings->experiment, run);
    if (!result->done || !findings->yardsticks)
        return result->done ? result->cost : NAN;
    double yardstick = findings->yardsticks[run.subject];
    return yardstick > 0 ? ds_gap_percent(result->cost, yardstick) : 0 * result->cost;
}

static double *find_yardsticks(const DsExperiment *experiment) {
    double *yardsticks = g_new(double, experiment->n_subjects);
    for (int i = 0; i < experiment->n_subjects; i++)
        yardsticks[i] = experiment->subjects[i].best_known;
    for (int i = 0; i < ds_experiment_size(experiment); i++) {
        DsRunId run = ds_experiment_run_at(experiment, i);
        const DsRunResult *result = ds_experiment_result(experiment, run);
        if (result->done && isnan(experiment->subjects[run.subject].best_known))
            yardsticks[run.subject] = fmin(yardsticks[run.subject], result->cost);
    }
    return yardsticks;
}

static void summarise(DsFindings *findings, int variant) {
    const DsExperiment *experiment = findings->experiment;
    DsFinding *finding = &findings->of[variant];
    g_autofree DsSample *scores = g_new0(DsSample, experiment->n_subjects);
    for (int i = variant; i < ds_experiment_size(experiment); i += experiment->n_variants) {
        DsRunId run = ds_experiment_run_at(experiment, i);
        const DsRunResult *result = ds_experiment_result(experiment, run);
        finding->runs += result->done;
        finding->infeasible += result->done && isnan(result->cost);
        if (result->done && !isnan(result->cost))
            ds_sample_add(&scores[run.subject], ds_findings_score(findings, run));
    }
    finding->mean = ds_estimate_mean(scores, experiment->n_subjects);
    finding->margin = ds_estimate_margin(finding->mean, DS_RISK);
    finding->difference = ds_estimate_mean(NULL, 0);
    finding->difference_margin = finding->p = finding->infeasible_p = NAN;
    findings->any_infeasible |= finding->infeasible > 0;
}

typedef struct {
    DsSample *differences; /* by instance */
    int cheaper, costlier;
    int only_variant_failed, only_reference_failed;
} Pairs;

static void add_pair(Pairs *pairs, const DsFindings *findings, DsRunId run) {
    DsRunId partner = {0, run.subject, run.seed};
    const DsRunResult *own = ds_experiment_result(findings->experiment, run);
    const DsRunResult *reference = ds_experiment_result(findings->experiment, partner);
    if (!own->done || !reference->done)
        return;
    if (isnan(own->cost) || isnan(reference->cost)) {
        pairs->only_variant_failed += !isnan(reference->cost);
        pairs->only_reference_failed += !isnan(own->cost);
        return;
    }
    bool ties = fabs(own->cost - reference->cost) <= ROUNDING * reference->cost;
    double difference = ties ? 0 : ds_findings_score(findings, run) - ds_findings_score(findings, partner);
    pairs->cheaper += difference < 0;
    pairs->costlier += difference > 0;
    ds_sample_add(&pairs->differences[run.subject], difference);
}

/* Bonferroni's correction, under which an interval leaves out zero exactly when its test finds a difference. */
static double corrected(const DsFindings *findings, double p) {
    return fmin(1, p * findings->n_tests);
}

static void compare(DsFindings *findings, int variant) {
    const DsExperiment *experiment = findings->experiment;
    DsFinding *finding = &findings->of[variant];
    g_autofree DsSample *differences = g_new0(DsSample, experiment->n_subjects);
    Pairs pairs = {differences};
    for (int i = variant; i < ds_experiment_size(experiment); i += experiment->n_variants)
        add_pair(&pairs, findings, ds_experiment_run_at(experiment, i));
    DsEstimate difference = finding->difference = ds_estimate_mean(differences, experiment->n_subjects);
    finding->infeasible_p = corrected(findings, ds_sign_test_p(pairs.only_variant_failed, pairs.only_reference_failed));
    if (isnan(difference.error))
        return;
    /* Differences that never vary would make t infinite after two seeds, so only their signs count. */
    if (difference.error > sqrt(ROUNDING) * fabs(difference.value)) {
        finding->p = corrected(findings, ds_student_p(difference.value / difference.error, difference.freedom));
        finding->difference_margin = ds_estimate_margin(difference, DS_RISK / findings->n_tests);
    } else {
        finding->p = corrected(findings, ds_sign_test_p(pairs.cheaper, pairs.costlier));
    }
    if (pairs.cheaper + pairs.costlier == 0)
        finding->verdict = DS_VERDICT_SAME;
    else if (finding->p >= DS_RISK)
        finding->verdict = DS_VERDICT_CHANCE;
    else
        finding->verdict = difference.value < 0 ? DS_VERDICT_CHEAPER : DS_VERDICT_COSTLIER;
}

DsFindings ds_findings_of(const DsExperiment *experiment) {
    DsFindings findings = {experiment, .yardsticks = experiment->n_subjects > 1 ? find_yardsticks(experiment) : NULL};
    for (int v = 0; v < experiment->n_variants; v++)
        summarise(&findings, v);
    for (int v = 1; v < experiment->n_variants; v++)
        findings.n_tests += findings.of[v].infeasible + findings.of[0].infeasible > 0 ? 2 : 1;
    for (int v = 1; v < experiment->n_variants; v++)
        compare(&findings, v);
    return findings;
}

void ds_findings_clear(DsFindings *findings) {
    g_clear_pointer(&findings->yardsticks, g_free);
}

#define LEAST_P 0.001

const char *ds_verdict_text(DsVerdict verdict) {
    static const char *const texts[] = {[DS_VERDICT_TOO_FEW] = N_("too few runs to tell"),
                                        [DS_VERDICT_SAME] = N_("the same costs"),
                                        [DS_VERDICT_CHANCE] = N_("could be chance"),
                                        [DS_VERDICT_CHEAPER] = N_("clearly cheaper"),
                                        [DS_VERDICT_COSTLIER] = N_("clearly costlier")};
    return _(texts[verdict]);
}

static DsDigits figure(double value) {
    return value == 0 || fabs(value) >= 0.01 ? ds_fixed(value, 2) : ds_brief(value);
}

char *ds_interval_text(double value, double margin, bool is_signed) {
    if (isnan(value))
        return g_strdup("–");
    const char *sign = value < 0 ? "−" : is_signed && value > 0 ? "+" : "";
    return g_strconcat(sign, figure(fabs(value)).text, isnan(margin) ? NULL : " ± ", figure(margin).text, NULL);
}

char *ds_p_text(double p) {
    if (p < LEAST_P)
        return g_strconcat("p < ", ds_brief(LEAST_P).text, NULL);
    return g_strconcat("p = ", ds_fixed(p, p < 2 * DS_RISK ? 3 : 2).text, NULL);
}

char *ds_run_text(const DsFindings *findings, DsRunId run) {
    double score = ds_findings_score(findings, run);
    return g_strdup_printf(_("seed %s: %s"), ds_exact((double)(findings->experiment->first_seed + run.seed)).text,
                           isnan(score) ? _("nothing feasible") : ds_brief(score).text);
}

char *ds_experiment_scope(const DsExperiment *experiment) {
    GString *text = g_string_new(NULL);
    if (experiment->n_subjects == 1)
        g_string_append(text, experiment->subjects[0].name);
    else
        g_string_append_printf(text, _("%d instances"), experiment->n_subjects);
    g_string_append(text, " · ");
    g_string_append_printf(text, _("seeds %s to %s"), ds_exact((double)experiment->first_seed).text,
                           ds_exact((double)(experiment->first_seed + experiment->n_seeds - 1)).text);
    g_string_append(text, " · ");
    if (experiment->n_done < ds_experiment_size(experiment))
        g_string_append_printf(text, _("%d of %d runs"), experiment->n_done, ds_experiment_size(experiment));
    else
        g_string_append_printf(text, _("%d runs"), experiment->n_done);
    g_autofree char *reference = ds_preset_describe(experiment->variants[0].settings, experiment->subjects[0].instance);
    g_string_append_printf(text, " · %s: %s", _("reference"), reference);
    return g_string_free(text, FALSE);
}

G_GNUC_PRINTF(2, 3) static void say(GString *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    if (text->len > 0)
        g_string_append_c(text, ' ');
    g_string_append_vprintf(text, format, arguments);
    va_end(arguments);
}

static void tell_of_one(GString *text, const DsFindings *findings) {
    const DsFinding *finding = &findings->of[1];
    const char *reference = findings->experiment->variants[0].label;
    const char *label = findings->experiment->variants[1].label;
    if (finding->verdict == DS_VERDICT_TOO_FEW) {
        say(text, _("There are too few feasible runs to compare the costs of “%s” and “%s”."), label, reference);
        return;
    }
    if (finding->verdict == DS_VERDICT_SAME) {
        say(text, _("“%s” and “%s” ended on the same cost with every seed."), label, reference);
        return;
    }
    g_autofree char *p = ds_p_text(finding->p);
    g_autofree char *size = ds_interval_text(fabs(finding->difference.value), finding->difference_margin, false);
    g_autofree char *amount = findings->yardsticks ? g_strdup_printf(_("%s points of gap"), size) : g_strdup(size);
    say(text,
        finding->difference.value < 0 ? _("On average “%s” was cheaper than “%s”, by %s.")
                                      : _("On average “%s” was costlier than “%s”, by %s."),
        label, reference, amount);
    say(text,
        finding->verdict == DS_VERDICT_CHANCE ? _("That could be chance (%s): these runs do not show which is better.")
                                              : _("That is unlikely to be chance (%s)."),
        p);
}

/* `format` takes the reference and the list. */
static void tell_of_those(GString *text, const DsFindings *findings, DsVerdict verdict, const char *format) {
    const DsExperiment *experiment = findings->experiment;
    g_autoptr(GString) list = g_string_new(NULL);
    for (int v = 1; v < experiment->n_variants; v++)
        if (findings->of[v].verdict == verdict)
            g_string_append_printf(list, "%s“%s”", list->len ? ", " : "", experiment->variants[v].label);
    if (list->len > 0)
        say(text, format, experiment->variants[0].label, list->str);
}

static void tell_of_several(GString *text, const DsFindings *findings) {
    int by_chance = 0;
    for (int v = 1; v < findings->experiment->n_variants; v++)
        by_chance += findings->of[v].verdict == DS_VERDICT_CHANCE;
    tell_of_those(text, findings, DS_VERDICT_CHEAPER, _("Cheaper than “%s”, and unlikely to be so by chance: %s."));
    tell_of_those(text, findings, DS_VERDICT_COSTLIER, _("Costlier than “%s”, and unlikely to be so by chance: %s."));
    tell_of_those(text, findings, DS_VERDICT_SAME, _("The same cost as “%s” with every seed: %s."));
    tell_of_those(text, findings, DS_VERDICT_TOO_FEW, _("Too few feasible runs to compare with “%s”: %s."));
    if (text->len == 0)
        say(text, _("Every difference from “%s” could be chance: these runs do not show which is better."),
            findings->experiment->variants[0].label);
    else if (by_chance > 0)
        say(text, "%s",
            by_chance == 1 ? _("The other difference could be chance.") : _("The other differences could be chance."));
}

static void tell_of_infeasible_runs(GString *text, const DsFindings *findings) {
    const DsExperiment *experiment = findings->experiment;
    for (int v = 0; v < experiment->n_variants; v++) {
        const DsFinding *finding = &findings->of[v];
        if (finding->infeasible > 0)
            say(text, _("“%s” found nothing feasible in %d of %d runs."), experiment->variants[v].label,
                finding->infeasible, finding->runs);
        if (!(finding->infeasible_p < DS_RISK))
            continue;
        g_autofree char *p = ds_p_text(finding->infeasible_p);
        bool fails_more = finding->infeasible > findings->of[0].infeasible;
        say(text, _("“%s” fails more often than “%s”, which is unlikely to be chance (%s)."),
            experiment->variants[fails_more ? v : 0].label, experiment->variants[fails_more ? 0 : v].label, p);
    }
    say(text, "%s", _("Means leave such runs out, which flatters the settings that fail."));
}

char *ds_findings_conclusion(const DsFindings *findings) {
    int feasible = 0;
    for (int v = 0; v < findings->experiment->n_variants; v++)
        feasible += findings->of[v].runs - findings->of[v].infeasible;
    if (feasible == 0 && findings->any_infeasible)
        return g_strdup(_("No run found anything feasible, so there are no costs to compare."));
    if (feasible == 0)
        return g_strdup(_("There is nothing to compare."));
    GString *text = g_string_new(NULL);
    if (findings->experiment->n_variants == 2)
        tell_of_one(text, findings);
    else
        tell_of_several(text, findings);
    bool all_same = true;
    for (int v = 1; v < findings->experiment->n_variants; v++)
        all_same &= findings->of[v].verdict == DS_VERDICT_SAME;
    if (all_same)
        say(text, "%s",
            _("That does not make them equally good: a small instance is too easy to tell settings apart. Try a larger "
              "one."));
    if (findings->any_infeasible)
        tell_of_infeasible_runs(text, findings);
    return g_string_free(text, FALSE);
}
