/* The modern engine's main loop, and the rest of the engine interface. Start reading at `advance`. A run sets up the
 * problem, estimates sets of depots, and then makes rounds of annealing, level by level. */
#include "engines/modern/modern.h"

#include "engines/modern/explain/explain.h"
#include "engines/modern/rounds/rounds.h"
#include "model/evaluation.h"

static const unsigned move_events = DS_EVENT_STEP | DS_EVENT_ACCEPTED | DS_EVENT_WORSE | DS_EVENT_BEST;

static DsMark mark_now(const DsModern *modern, unsigned events) {
    DsMark mark = ds_modern_status((const DsEngine *)modern).now;
    mark.events = events;
    return mark;
}

static void next_round(DsModern *modern, int threads) {
    DsModernState *state = &modern->state;
    if (state->progress >= 1 || state->moves >= state->budget) {
        state->kind = DS_ROUND_DONE;
        state->line = DS_MLINE_RETURN;
        return;
    }
    ds_round_begin(modern, threads);
    state->shown = state->extensions = 0;
    state->line = DS_MLINE_START_CHAINS;
    ds_level_begin(modern);
}

static void finish_step(DsModern *modern, DsRequest *request, DsMark mark) {
    if (modern->state.kind == DS_ROUND_DONE)
        mark.events |= DS_EVENT_FINISH;
    mark.best = ds_modern_best_cost(modern);
    if (mark.events)
        g_array_append_val(request->marks, mark);
    if (request->stop_at & (mark.events | DS_EVENT_STEP))
        request->story = ds_narrate_progress(modern, mark.events);
}

static void set_up(DsModern *modern, DsRequest *request) {
    if (!ds_setup_advance(modern->setup))
        return;
    ds_rounds_prepare(modern);
    modern->state.steps++;
    finish_step(modern, request, mark_now(modern, isfinite(ds_modern_best_cost(modern)) ? DS_EVENT_BEST : 0));
}

/* One step of the search for good sets of depots. Its work is charged to the budget as moves. */
static void estimate(DsModern *modern, DsRequest *request) {
    DsModernState *state = &modern->state;
    const double *values = modern->settings.values;
    double pace = ds_modern_pace(state);
    bool wanted = values[DS_MODERN_SCREENING] != 0 && values[DS_MODERN_RACE_SHARE] > 0;
    double share = wanted ? fmin(ESTIMATE_SHARE, MOST_ESTIMATE_MOVES / pace) : 0;
    bool over = state->progress >= share || ds_shortlist_is_done(&modern->shortlist);
    state->steps++;
    if (!over) {
        int64_t before = modern->estimator->work;
        double work = fmin(ESTIMATE_WORK_PER_STEP, 1 + share * pace * WORK_PER_MOVE / FEWEST_ESTIMATE_STEPS);
        ds_shortlist_search(&modern->shortlist, modern->estimator, state->progress / share, (int64_t)work);
        int64_t moves = MIN(1 + (modern->estimator->work - before) / WORK_PER_MOVE, state->budget - state->moves);
        state->moves += MAX(moves, 0);
        state->progress += (double)MAX(moves, 1) / pace;
    }
    if (over)
        next_round(modern, request->threads);
    finish_step(modern, request, mark_now(modern, over ? DS_EVENT_ROUND : 0));
}

/* The chain with the cheapest feasible solution. If none has one, the chain whose present solution is cheapest. */
static int leading_chain(const DsModern *modern) {
    int leader = 0;
    for (int i = 1; i < modern->state.n_chains; i++) {
        const DsChain *chain = modern->chains[i];
        const DsChain *other = modern->chains[leader];
        bool neither = isinf(chain->state.best_cost) && isinf(other->state.best_cost);
        if (neither ? chain->working.totals.cost < other->working.totals.cost
                    : chain->state.best_cost < other->state.best_cost)
            leader = i;
    }
    return leader;
}

static void end_level(DsModern *modern, DsRequest *request) {
    DsModernState *state = &modern->state;
    state->steps++;
    state->progress = state->level_to;
    state->shown = leading_chain(modern);
    state->line = DS_MLINE_COOL;
    ds_modern_note_closest(modern);
    const DsChainState *leader = &modern->chains[state->shown]->state;
    DsMark mark = mark_now(modern, DS_EVENT_BEST);
    if (mark.best < state->level_record)
        g_array_append_val(request->marks, mark);
    mark.events = DS_EVENT_LEVEL;
    mark.worse_accepted = leader->worse_tried > 0 ? (float)leader->worse_accepted / (float)leader->worse_tried : NAN;
    if (state->progress >= state->round_to)
        ds_extend_round_if_promising(modern);
    if (state->progress < state->round_to && state->moves < state->budget) {
        if (state->in_regions && ds_regional_is_due(modern))
            ds_regional_divide_anew(modern, request->threads);
        ds_level_begin(modern);
    } else {
        mark.events |= DS_EVENT_ROUND;
        ds_round_end(modern);
        next_round(modern, request->threads);
    }
    finish_step(modern, request, mark);
}

static void run_chain(int index, gpointer data) {
    const DsModern *modern = data;
    DsChain *chain = modern->chains[index];
    for (int left = modern->state.moves_per_chain; left > 0; left--)
        ds_chain_move(chain, &modern->settings, 0, NULL);
}

static void count_moves(DsModernState *state, int count) {
    state->steps += count;
    state->moves += count;
    state->level_moves += count;
    state->shown = (state->level_moves - 1) / state->moves_per_chain;
    state->line = DS_MLINE_ACCEPT;
}

static void move_once(DsModern *modern, DsRequest *request) {
    DsModernState *state = &modern->state;
    unsigned explained = request->stop_at & move_events;
    double best_before = explained ? ds_modern_best_cost(modern) : 0;
    DsTranscript transcript = {0};
    unsigned events = ds_chain_move(modern->chains[state->level_moves / state->moves_per_chain], &modern->settings,
                                    explained, &transcript);
    count_moves(state, 1);
    if (transcript.parts)
        request->story = ds_narrate_move(modern, &transcript, events, best_before);
    ds_transcript_clear(&transcript);
}

/* A level's moves run on several threads, unless the caller wants to stop at one of them. */
static void advance(DsEngine *engine, DsRequest *request) {
    DsModern *modern = (DsModern *)engine;
    DsModernState *state = &modern->state;
    if (state->kind == DS_ROUND_DONE || state->steps >= request->until)
        return;
    if (state->kind == DS_ROUND_SETUP) {
        set_up(modern, request);
        return;
    }
    if (state->kind == DS_ROUND_ESTIMATE) {
        estimate(modern, request);
        return;
    }
    int level_moves = state->moves_per_chain * state->n_chains;
    if (state->level_moves == 0 && request->until - state->steps >= level_moves && !(request->stop_at & move_events)) {
        ds_workers_run(modern->workers, request->threads, state->n_chains, run_chain, modern);
        count_moves(state, level_moves);
    }
    while (state->level_moves < level_moves && state->steps < request->until && !request->story)
        move_once(modern, request);
    if (state->steps < request->until && !request->story)
        end_level(modern, request);
}

static int64_t budget_of(const DsModern *modern) {
    double given = modern->settings.values[DS_MODERN_ITERATIONS];
    double n = modern->instance->n_customers;
    return (int64_t)(given > 0 ? given : STANDARD_BUDGET(n));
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
    /* A long set-up is left for the run's first step, so that it can be stopped. */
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
    ds_regions_clear(&modern->regions);
    ds_setup_free(modern->setup);
    g_clear_pointer(&modern->start, ds_solution_unref);
    ds_instance_unref(modern->instance);
    g_free(modern->closest);
    g_free(modern->standings_links);
    g_free(modern->finalist_links);
    g_free(modern);
}

/* New temperatures or a new budget take effect at the next level. */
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
    for (int place = 0; place < modern->state.standings.count; place++)
        ds_archive_links(archive, modern->problem, ds_standings_links(modern, place));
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
    .advance = advance,
    .configure = configure,
    .command = command,
    .status = ds_modern_status,
    .view = ds_modern_view,
    .save = save,
    .restore = restore,
    .plan = plan,
};
