/* The statistics against published figures, and the findings on made-up costs. */
#include "analysis/experiments/findings.h"
#include "support/fixtures.h"

enum { PATIENTS = 10 };
/* Hours of sleep gained under two drugs: Student (1908), as in R's data set "sleep". */
static const double sleep_gained[2][PATIENTS] = {{0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0.0, 2.0},
                                                 {1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4}};

/* From the table of the NIST/SEMATECH e-Handbook of Statistical Methods, whose tails are one-sided. */
static void test_critical_values(void) {
    static const double tails[] = {0.1, 0.025, 0.005};
    static const double table[][4] = {{1, 3.078, 12.706, 63.657}, {2, 1.886, 4.303, 9.925},  {5, 1.476, 2.571, 4.032},
                                      {11, 1.363, 2.201, 3.106},  {19, 1.328, 2.093, 2.861}, {30, 1.310, 2.042, 2.750},
                                      {100, 1.290, 1.984, 2.626}, {1e5, 1.282, 1.960, 2.576}};
    for (size_t row = 0; row < G_N_ELEMENTS(table); row++)
        for (size_t k = 0; k < G_N_ELEMENTS(tails); k++)
            g_assert_cmpfloat_with_epsilon(ds_student_critical(2 * tails[k], table[row][0]), table[row][k + 1], 5.1e-4);
    g_assert_cmpfloat(ds_student_p(0, 7), ==, 1);
    g_assert_cmpfloat(ds_student_p(INFINITY, 7), ==, 0);
}

static void test_sign_test(void) {
    assert_close(ds_sign_test_p(0, 6), 2.0 / 64);
    assert_close(ds_sign_test_p(8, 2), 2.0 * (1 + 10 + 45) / 1024);
    assert_close(ds_sign_test_p(3, 4), 1);
    assert_close(ds_sign_test_p(0, 0), 1);
}

/* Welch's test of a difference is the mean of two samples, one negated. R's t.test gives these figures. */
static void test_unequal_variances(void) {
    DsSample samples[3] = {0};
    for (int i = 0; i < PATIENTS; i++) {
        ds_sample_add(&samples[0], sleep_gained[0][i]);
        ds_sample_add(&samples[1], -sleep_gained[1][i]);
    }
    ds_sample_add(&samples[2], 1000); /* alone, so left out */
    DsEstimate mean = ds_estimate_mean(samples, 3);
    g_assert_cmpint(mean.count, ==, 2 * PATIENTS);
    g_assert_cmpfloat_with_epsilon(mean.value / mean.error, -1.8608, 5e-5);
    g_assert_cmpfloat_with_epsilon(mean.freedom, 17.776, 5e-4);
    g_assert_cmpfloat_with_epsilon(ds_student_p(mean.value / mean.error, mean.freedom), 0.07939, 5e-6);
}

static DsExperiment *blank_experiment(int n_subjects, int n_variants, int n_seeds) {
    DsExperiment *experiment = ds_experiment_new(1, n_seeds);
    g_autoptr(DsInstance) instance = random_instance(PLAIN, 4, 2, 1);
    DsSettings base = settings_of("paper-quick", "");
    for (int i = 0; i < n_subjects; i++)
        ds_experiment_add_subject(experiment, "tiny", instance, &base);
    for (int v = 0; v < n_variants; v++) {
        g_autofree char *changes = g_strdup_printf("nn=%d", v);
        g_assert_true(ds_experiment_add_variant(experiment, (char[]){(char)('A' + v), '\0'}, changes, NULL));
    }
    return experiment;
}

static void enter(DsExperiment *experiment, DsRunId run, double cost) {
    ds_experiment_set_result(experiment, run, (DsRunResult){true, cost});
}

static void assert_concludes(const DsFindings *findings, const char *words) {
    g_autofree char *conclusion = ds_findings_conclusion(findings);
    assert_contains(conclusion, words);
}

/* Unpaired, the same figures could be chance. R's t.test gives 0.7001144 to 2.4598856, and p = 0.002833. */
static void test_pairing_and_correction(void) {
    for (int n_variants = 2; n_variants <= 6; n_variants += 4) {
        g_autoptr(DsExperiment) experiment = blank_experiment(1, n_variants, PATIENTS);
        for (int i = 0; i < ds_experiment_size(experiment); i++) {
            DsRunId run = ds_experiment_run_at(experiment, i);
            enter(experiment, run, 100 + sleep_gained[run.variant == 1][run.seed]);
        }
        g_auto(DsFindings) findings = ds_findings_of(experiment);
        const DsFinding *finding = &findings.of[1];
        g_assert_cmpint(finding->verdict, ==, DS_VERDICT_COSTLIER);
        assert_close(finding->difference.value, 1.58);
        g_assert_cmpfloat_with_epsilon(finding->p, 0.002833 * (n_variants - 1), 3e-6);
        /* Five tests share the risk, so the table's t for 1% replaces that for 5%. */
        g_assert_cmpfloat_with_epsilon(finding->difference_margin, 0.8798856 * (n_variants == 2 ? 1 : 3.250 / 2.262),
                                       3e-4);
        assert_concludes(&findings, n_variants == 2 ? "by 1.58 ± 0.88. That is unlikely to be chance (p = 0.003)."
                                                    : "by chance: “B”. The same cost as “A” with every seed: “C”");
    }
}

/* Instances that differ in size and spread, and variants that do not differ at all. */
static void test_false_alarms_are_as_rare_as_promised(void) {
    enum { EXPERIMENTS = 600 };
    DsRandom random = ds_random_seeded(5);
    g_autoptr(DsExperiment) experiment = blank_experiment(3, 5, 6);
    int alarms = 0;
    for (int trial = 0; trial < EXPERIMENTS; trial++) {
        for (int i = 0; i < ds_experiment_size(experiment); i++) {
            DsRunId run = ds_experiment_run_at(experiment, i);
            enter(experiment, run, pow(10, run.subject) * (20 - (1 + run.subject) * log(1 - ds_random_unit(&random))));
        }
        g_auto(DsFindings) findings = ds_findings_of(experiment);
        bool alarm = false;
        for (int v = 1; v < experiment->n_variants; v++)
            alarm |= findings.of[v].verdict != DS_VERDICT_CHANCE;
        alarms += alarm;
    }
    g_assert_cmpint(alarms, >, EXPERIMENTS * DS_RISK / 5);
    g_assert_cmpint(alarms, <=, EXPERIMENTS * DS_RISK);
}

static void test_a_constant_difference_needs_seeds_too(void) {
    g_autoptr(DsExperiment) experiment = blank_experiment(1, 2, 6);
    for (int seed = 0; seed < 6; seed++) {
        enter(experiment, (DsRunId){0, 0, seed}, 0.3 + seed);
        enter(experiment, (DsRunId){1, 0, seed}, 0.2 + seed);
        g_auto(DsFindings) findings = ds_findings_of(experiment);
        g_assert_cmpint(findings.of[1].verdict, ==,
                        seed == 0  ? DS_VERDICT_TOO_FEW
                        : seed < 5 ? DS_VERDICT_CHANCE
                                   : DS_VERDICT_CHEAPER);
    }
}

static void test_infeasible_runs_are_counted_and_told(void) {
    g_autoptr(DsExperiment) experiment = blank_experiment(1, 2, PATIENTS);
    for (int seed = 0; seed < PATIENTS; seed++) {
        enter(experiment, (DsRunId){0, 0, seed}, 10 + seed);
        enter(experiment, (DsRunId){1, 0, seed}, seed < 2 ? 9 + 2 * seed : NAN);
    }
    g_auto(DsFindings) findings = ds_findings_of(experiment);
    g_assert_cmpint(findings.of[1].difference.count, ==, 2);
    assert_close(findings.of[1].mean.value, 10);
    assert_close(findings.of[1].infeasible_p, 2 * 2.0 / 256);
    assert_concludes(&findings, "could be chance");
    assert_concludes(&findings, "“B” found nothing feasible in 8 of 10 runs. “B” fails more often than “A”");
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/statistics/critical-values", test_critical_values},
        {"/statistics/sign-test", test_sign_test},
        {"/statistics/unequal-variances", test_unequal_variances},
        {"/findings/pairing-and-correction", test_pairing_and_correction},
        {"/findings/false-alarms-are-as-rare-as-promised", test_false_alarms_are_as_rare_as_promised},
        {"/findings/a-constant-difference-needs-seeds-too", test_a_constant_difference_needs_seeds_too},
        {"/findings/infeasible-runs-are-counted-and-told", test_infeasible_runs_are_counted_and_told},
        {0},
    };
    return run_tests(argc, argv, tests);
}
