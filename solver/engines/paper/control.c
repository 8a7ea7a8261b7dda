/* The paper engine's life: making it, changing its settings, and checkpoints. */
#include "engines/paper/algorithm.h"
#include "engines/paper/explain/observer.h"
#include "engines/paper/schedule.h"
#include "engines/paper/state.h"
#include "engines/paper/vector.h"
#include "model/evaluation.h"
#include "model/neighbours.h"

/* Drops work in hand, after anything that it depends on has changed. */
static void forget(DsPaper *paper) {
    paper->zeros_cost.total = NAN;
    paper->search_half = DS_SEARCH_IDLE;
    paper->search_exhausted = false;
    ds_perturbation_clear(&paper->perturbation);
}

static void adopt_settings(DsPaper *paper, const DsSettings *settings) {
    const double *values = settings->values;
    paper->settings = *settings;
    paper->n_enabled = 0;
    for (DsOperator op = 0; op < DS_N_OPERATORS; op++)
        if (values[op] != 0)
            paper->enabled[paper->n_enabled++] = op;
    paper->level_length =
        (int64_t)values[DS_PAPER_MOVES_PER_LEVEL] * (values[DS_PAPER_TIMES_LENGTH] != 0 ? paper->length : 1);
    /* Fitted, the paper's K·T0 becomes one short edge. */
    double standard_scale = ds_paper_settings[DS_PAPER_K].standard * ds_paper_settings[DS_PAPER_T0].standard;
    paper->k = values[DS_PAPER_K] * (values[DS_PAPER_FIT_TEMPERATURE] != 0 ? paper->short_edge / standard_scale : 1);
    paper->pricing.penalty = values[DS_PAPER_PENALTY] > 0 ? values[DS_PAPER_PENALTY] : paper->standard_penalty;
    paper->pricing.penalty_grows = values[DS_PAPER_PENALTY_FORM] != 0;
    forget(paper);
}

static void rebuild_costings(DsPaper *paper) {
    ds_costing_rebuild(paper->current);
    ds_costing_rebuild(paper->searched);
}

static void configure(DsEngine *engine, const DsSettings *settings) {
    DsPaper *paper = (DsPaper *)engine;
    DsPricing before = paper->pricing;
    paper->state.temperature *= settings->values[DS_PAPER_T0] / paper->settings.values[DS_PAPER_T0];
    adopt_settings(paper, settings);
    if (before.penalty == paper->pricing.penalty && before.penalty_grows == paper->pricing.penalty_grows)
        return;
    rebuild_costings(paper);
    paper->state.best_cost = ds_vector_cost(&paper->pricing, paper->best, paper->length).total;
}

/* P = 2·ΣO / m. Where depots are free that would switch capacities off, so the start's cost stands in for ΣO. */
static double standard_penalty(const DsInstance *instance, const DsSolution *start) {
    double opening = 0;
    for (int d = 0; d < instance->n_depots; d++)
        opening += instance->nodes[d].opening_cost;
    return 2 * (opening > 0 ? opening : ds_solution_cost(instance, start)) / instance->n_depots;
}

static DsEngine *create(const DsInstance *instance, const DsSettings *settings, const DsSolution *start) {
    DsPaper *paper = g_new0(DsPaper, 1);
    DsPaperState *state = &paper->state;
    paper->instance = ds_instance_ref(instance);
    ds_pricing_init(&paper->pricing, instance, 0);
    state->random = ds_random_seeded(settings->seed);
    g_autoptr(DsSolution) first = start ? ds_solution_ref(start) : ds_greedy_start(&paper->pricing, &state->random);
    g_autoptr(GArray) encoded = ds_vector_encode(instance, first);
    const int *vector = (const int *)(void *)encoded->data;
    paper->length = (int)encoded->len;
    paper->work_per_move = 1 + paper->length / (paper->pricing.restricted ? 30 : 300);
    paper->short_edge = ds_short_edge(instance);
    paper->standard_penalty = standard_penalty(instance, first);
    adopt_settings(paper, settings);
    int **vectors[] = {&paper->best, &paper->feasible, &paper->candidate, &paper->halfway, &paper->zeros_swapped};
    for (size_t i = 0; i < G_N_ELEMENTS(vectors); i++)
        *vectors[i] = g_memdup2(vector, sizeof(int) * paper->length);
    paper->current = ds_costing_new(&paper->pricing, vector, paper->length);
    paper->searched = ds_costing_new(&paper->pricing, vector, paper->length);
    state->temperature = settings->values[DS_PAPER_T0];
    state->best_cost = paper->current->cost.total;
    state->feasible_cost = paper->current->cost.violations ? INFINITY : state->best_cost;
    state->asked_customer = -1;
    return (DsEngine *)paper;
}

static void destroy(DsEngine *engine) {
    DsPaper *paper = (DsPaper *)engine;
    int *vectors[] = {paper->best, paper->feasible, paper->candidate, paper->halfway, paper->zeros_swapped};
    for (size_t i = 0; i < G_N_ELEMENTS(vectors); i++)
        g_free(vectors[i]);
    forget(paper);
    ds_costing_free(paper->current);
    ds_costing_free(paper->searched);
    ds_pricing_clear(&paper->pricing);
    ds_instance_unref(paper->instance);
    g_free(paper);
}

static void command(DsEngine *engine, DsCommand kind, double value) {
    DsPaper *paper = (DsPaper *)engine;
    if (kind == DS_COMMAND_TEMPERATURE)
        paper->state.temperature = value;
    if (kind != DS_COMMAND_PERTURB && kind != DS_COMMAND_DIVERSIFY)
        return;
    paper->state.asked = kind == DS_COMMAND_PERTURB ? DS_PHASE_PERTURB : DS_PHASE_DIVERSIFY;
    paper->state.asked_customer =
        kind == DS_COMMAND_PERTURB && value >= 0 && value < paper->instance->n_nodes ? (int)value : -1;
    forget(paper);
}

/* In 16 bits an element, which nearly halves a checkpoint. */
static void archive_vector(DsArchive *archive, int *vector, int length) {
    G_STATIC_ASSERT(DS_MAX_CUSTOMERS + DS_MAX_DEPOTS < G_MAXUINT16);
    g_autofree guint16 *packed = g_new0(guint16, length);
    for (int p = 0; p < length; p++)
        packed[p] = (guint16)(vector[p] + 1);
    ds_archive(archive, packed, sizeof(guint16) * length);
    for (int p = 0; archive->in && p < length; p++)
        vector[p] = packed[p] - 1;
}

static void archive_state(DsPaper *paper, DsArchive *archive) {
    ds_archive(archive, &paper->state, sizeof paper->state);
    ds_archive(archive, paper->settings.values, sizeof paper->settings.values);
    int *vectors[] = {paper->current->vector, paper->best, paper->feasible};
    for (size_t i = 0; i < G_N_ELEMENTS(vectors); i++)
        archive_vector(archive, vectors[i], paper->length);
}

static void save(const DsEngine *engine, GByteArray *bytes) {
    archive_state((DsPaper *)engine, &(DsArchive){.out = bytes});
}

static void restore(DsEngine *engine, const guint8 *bytes) {
    DsPaper *paper = (DsPaper *)engine;
    archive_state(paper, &(DsArchive){.in = bytes});
    DsSettings settings = paper->settings;
    adopt_settings(paper, &settings);
    rebuild_costings(paper);
}

const DsEngineClass ds_paper_engine = {
    .name = "paper",
    .version = 1,
    .settings = ds_paper_settings,
    .n_settings = DS_PAPER_N_SETTINGS,
    .lines = ds_paper_lines,
    .n_lines = DS_PAPER_N_LINES,
    .events = ~(unsigned)DS_EVENT_ROUND,
    .commands = 1 << DS_COMMAND_PERTURB | 1 << DS_COMMAND_DIVERSIFY | 1 << DS_COMMAND_TEMPERATURE,
    .create = create,
    .destroy = destroy,
    .advance = ds_paper_advance,
    .configure = configure,
    .command = command,
    .status = ds_paper_status,
    .view = ds_paper_view,
    .save = save,
    .restore = restore,
    .plan = ds_schedule_plan,
};

/* Runs the loop in algorithm.c for as long as one call has room, with what the user asked for put in between. */

/* What a step other than a move counts for, besides the length of the vector. */
enum { WORK_PER_STEP = DS_WORK_PER_CALL / 20 };

static int64_t moves_left_in_run(const DsPaper *paper) {
    int64_t limit = (int64_t)paper->settings.values[DS_PAPER_ITERATIONS];
    return limit > 0 ? limit - paper->state.moves : DS_FOREVER;
}

static void plan_pause(DsPaper *paper) {
    DsCall *call = &paper->call;
    int64_t by_work = 1 + (DS_WORK_PER_CALL - call->work) / paper->work_per_move;
    int64_t by_request = call->request->until - paper->state.steps;
    call->pause_at_move = paper->state.moves + MIN(MIN(by_work, by_request), moves_left_in_run(paper));
}

static void go_on(DsPaper *paper) {
    DsPaperState *state = &paper->state;
    bool mid_level = state->phase == DS_PHASE_MOVES && !ds_paper_level_is_over(paper);
    if (state->asked != DS_PHASE_MOVES) {
        ds_algorithm_continue(paper, state->asked); /* the loop then goes on from where it was */
    } else if (mid_level && moves_left_in_run(paper) <= 0) {
        ds_observe_end_test(paper, DS_END_OUT_OF_MOVES);
        state->phase = DS_PHASE_DONE;
    } else {
        plan_pause(paper);
        state->phase = ds_algorithm_continue(paper, state->phase);
    }
    ds_observe_outcome(paper);
}

void ds_paper_advance(DsEngine *engine, DsRequest *request) {
    DsPaper *paper = (DsPaper *)engine;
    const DsPaperState *state = &paper->state;
    DsCall *call = &paper->call;
    *call = (DsCall){.request = request, .explains_each_step = request->stop_at & DS_EVENT_STEP};
    while (call->work < DS_WORK_PER_CALL && state->steps < request->until && !request->story) {
        int64_t steps = state->steps;
        int64_t moves = state->moves;
        go_on(paper);
        if (state->steps == steps)
            break; /* halfway through a long step, or at the end */
        call->work +=
            state->moves > moves ? (state->moves - moves) * paper->work_per_move : WORK_PER_STEP + paper->length;
    }
    call->request = NULL;
}
