/* The modern engine's life: making it, changing its settings, and checkpoints. */
#include "modern/state.h"

static int64_t budget_of(const DsModern *modern) {
    double given = modern->settings.values[DS_MODERN_ITERATIONS], n = modern->ground.n;
    return (int64_t)(given > 0 ? given : fmin(fmin(2000 * n * n + 20000, 40000 * n), 1.2e7 + 400 * n));
}

/* Lane 0 gets the first routes: the start's, or ones built with every depot on offer. */
static void place_first_routes(DsModern *modern, const DsSolution *start) {
    const DsGround *ground = &modern->ground;
    bool set[DS_MAX_DEPOTS];
    for (int d = 0; d < ground->m; d++)
        set[d] = ds_ground_usable(ground, d);
    DsChain *chain = ds_modern_lane(modern, 0);
    if (start)
        ds_plan_from_solution(ground, start, modern->fallback);
    ds_chain_enter(chain, &(DsEntry){.plan = start ? modern->fallback : NULL,
                                     .set = set,
                                     .strict = true,
                                     .as_given = true,
                                     .seed = ds_random_bits(&modern->state.random)});
    chain->state.temperature = modern->settings.values[DS_MODERN_T0] * ground->short_edge;
    ds_layout_store(&chain->layout, modern->fallback);
    if (isfinite(chain->state.best_cost))
        ds_standings_offer(&modern->standings, chain->best, chain->state.best_cost);
    if (isfinite(chain->state.best_cost))
        ds_plan_depots(ground, modern->fallback, set);
    ds_shortlist_init(&modern->shortlist, modern->estimator, set, ds_random_bits(&modern->state.random));
}

static DsEngine *create(const DsInstance *instance, const DsSettings *settings, const DsSolution *start) {
    DsModern *modern = g_new0(DsModern, 1);
    modern->settings = *settings;
    modern->instance = ds_instance_ref(instance);
    ds_ground_init(&modern->ground, instance);
    ds_standings_init(&modern->standings, &modern->ground);
    modern->fallback = g_new0(DsLinks, modern->ground.size);
    modern->finalist_plans = g_new0(DsLinks, (size_t)DS_MOST_LANES * modern->ground.size);
    modern->estimator = ds_estimator_of_customers(&modern->ground);
    modern->crew = ds_crew_new();
    modern->state.random = ds_random_seeded(settings->seed);
    modern->state.budget = budget_of(modern);
    modern->state.n_lanes = 1;
    place_first_routes(modern, start);
    return (DsEngine *)modern;
}

static void destroy(DsEngine *engine) {
    DsModern *modern = (DsModern *)engine;
    ds_crew_free(modern->crew);
    for (int i = 0; i < DS_MOST_LANES; i++)
        g_clear_pointer(&modern->lanes[i], ds_chain_free);
    ds_estimator_free(modern->estimator);
    ds_shortlist_clear(&modern->shortlist);
    ds_standings_clear(&modern->standings);
    ds_ground_clear(&modern->ground);
    ds_instance_unref(modern->instance);
    g_free(modern->fallback);
    g_free(modern->finalist_plans);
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
    ds_shortlist_archive(&modern->shortlist, archive);
    ds_standings_archive(&modern->standings, archive);
    ds_archive(archive, modern->fallback, sizeof(DsLinks) * modern->ground.size);
    ds_archive(archive, modern->finalist_plans, sizeof(DsLinks) * modern->ground.size * modern->state.n_finalists);
    for (int i = 0; i < modern->state.n_lanes; i++)
        ds_chain_archive(ds_modern_lane(modern, i), archive);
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
    .version = 1,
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
