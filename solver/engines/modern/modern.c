/* The modern engine's life: making it, changing its settings, and checkpoints. */
#include "engines/modern/finalists.h"
#include "engines/modern/loop.h"
#include "engines/modern/race.h"
#include "engines/modern/view.h"
#include "model/evaluation.h"

static int64_t budget_of(const DsModern *modern) {
    double given = modern->settings.values[DS_MODERN_ITERATIONS];
    double n = modern->instance->n_customers;
    return (int64_t)(given > 0 ? given : fmin(fmin(2000 * n * n + 20000, 40000 * n), 1.2e7 + 400 * n));
}

static DsEngine *create(const DsInstance *instance, const DsSettings *settings, const DsSolution *start) {
    DsModern *modern = g_new0(DsModern, 1);
    modern->settings = *settings;
    modern->instance = ds_instance_ref(instance);
    modern->setup = ds_setup_new(instance);
    modern->workers = ds_workers_new();
    modern->state.random = ds_random_seeded(settings->seed);
    modern->state.budget = budget_of(modern);
    if (start) {
        g_autoptr(DsEvaluation) evaluation = ds_evaluate(instance, start);
        modern->start = ds_solution_ref(start);
        modern->start_cost = evaluation->cost;
        modern->start_is_feasible = evaluation->feasible;
    }
    /* A long set-up is the run's first step instead, so that it can be stopped. */
    if (ds_setup_is_quick(instance)) {
        while (!ds_setup_advance(modern->setup))
            continue;
        ds_rounds_prepare(modern);
    }
    return (DsEngine *)modern;
}

static void destroy(DsEngine *engine) {
    DsModern *modern = (DsModern *)engine;
    ds_workers_free(modern->workers);
    for (int i = 0; i < DS_MOST_CHAINS; i++)
        g_clear_pointer(&modern->chains[i], ds_chain_free);
    g_clear_pointer(&modern->estimator, ds_estimator_free);
    ds_shortlist_clear(&modern->shortlist);
    ds_standings_clear(&modern->standings);
    ds_regions_clear(&modern->regions);
    ds_setup_free(modern->setup);
    g_clear_pointer(&modern->start, ds_solution_unref);
    ds_instance_unref(modern->instance);
    g_free(modern->closest);
    g_free(modern->finalist_links);
    g_free(modern);
}

/* A new schedule or budget shows from the next lap on. */
static void configure(DsEngine *engine, const DsSettings *settings) {
    DsModern *modern = (DsModern *)engine;
    bool new_budget = settings->values[DS_MODERN_ITERATIONS] != modern->settings.values[DS_MODERN_ITERATIONS];
    modern->settings = *settings;
    if (new_budget)
        modern->state.budget = budget_of(modern);
}

static void command(DsEngine *engine, DsCommand kind, double value) {
    DsModernState *state = &((DsModern *)engine)->state;
    if (kind == DS_COMMAND_PACE)
        state->budget = state->moves + (int64_t)value;
}

static void archive_state(DsModern *modern, DsArchive *archive) {
    ds_archive(archive, &modern->state, sizeof modern->state);
    ds_archive(archive, modern->settings.values, sizeof modern->settings.values);
    if (modern->state.kind == DS_ROUND_SETUP)
        return;
    ds_modern_use_problem(modern, modern->state.merged ? modern->setup->merged : modern->setup->orders);
    ds_shortlist_archive(&modern->shortlist, modern->state.kind == DS_ROUND_ESTIMATE, archive);
    ds_standings_archive(&modern->standings, archive);
    ds_archive_links(archive, modern->problem, modern->closest);
    for (int i = 0; i < modern->state.n_finalists; i++)
        ds_archive_links(archive, modern->problem, ds_finalist_links(modern, i));
    if (isfinite(modern->state.gathered_cost))
        ds_regions_archive(&modern->regions, modern->problem, archive);
    for (int i = 0; i < modern->state.n_chains; i++)
        ds_chain_archive(ds_modern_chain(modern, i), archive);
}

static void save(const DsEngine *engine, GByteArray *bytes) {
    archive_state((DsModern *)engine, &(DsArchive){.out = bytes});
}

static void restore(DsEngine *engine, const guint8 *bytes) {
    archive_state((DsModern *)engine, &(DsArchive){.in = bytes});
}

static int plan(const DsSettings *settings, double *temperatures, int count) {
    double hot = settings->values[DS_MODERN_T0], cold = settings->values[DS_MODERN_TF];
    for (int i = 0; i < count; i++)
        temperatures[i] = hot * pow(cold / hot, (double)i / (count - 1));
    return 0;
}

const DsEngineClass ds_modern_engine = {
    .name = "modern",
    .version = 2,
    .settings = ds_modern_settings,
    .n_settings = DS_MODERN_N_SETTINGS,
    .lines = ds_modern_lines,
    .n_lines = DS_MODERN_N_LINES,
    .events = ~(unsigned)(DS_EVENT_LOCAL_SEARCH | DS_EVENT_DIVERSIFY | DS_EVENT_PERTURB),
    .commands = 1 << DS_COMMAND_PACE,
    .create = create,
    .destroy = destroy,
    .advance = ds_modern_advance,
    .configure = configure,
    .command = command,
    .status = ds_modern_status,
    .view = ds_modern_view,
    .save = save,
    .restore = restore,
    .plan = plan,
};
