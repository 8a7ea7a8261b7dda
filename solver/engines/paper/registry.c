/* The registry of the paper's engine: its operators, its parameters and its pseudo-code. Flags, switches, tooltips,
 * tallies and saved settings all follow from these rows. */
#include "engines/paper/control.h"
#include "engines/paper/explain/observer.h"
#include "engines/paper/schedule.h"

static const DsChoice coolings[] = {{"geometric", N_("Geometric")}, {"linear", N_("Linear")}, {"hold", N_("Hold")}};
static const DsChoice stop_rules[] = {{"both", N_("Both limits")}, {"either", N_("Either limit")}};
static const DsChoice acceptance_rules[] = {{"metropolis", N_("Metropolis")},
                                            {"threshold", N_("Threshold accepting")},
                                            {"late", N_("Late acceptance")},
                                            {"descent", N_("Plain descent")}};
static const DsChoice penalty_forms[] = {{"flat", N_("Flat")}, {"growing", N_("Growing")}};

/* clang-format off */
/* An operator of the inner loop. The last arguments are the fields of its DsOperator. */
#define OPERATOR(key, label, help, ...) \
    {key, label, help, DS_SETTING_OPERATOR, 1, 0, 1, .implementation = &(const DsOperator){__VA_ARGS__}}
/* A routine of the outer loop. It has a switch and a tally too, but algorithm.c calls it by name. */
#define ROUTINE(key, label, help) {key, label, help, DS_SETTING_OPERATOR, 1, 0, 1}
/* clang-format on */

static const DsSetting settings[] = {
    OPERATOR("insert", N_("Insertion"), N_("Moves the element at i to just before the one at j."),
             .draw = ds_operator_insert),
    OPERATOR("swap", N_("Swap"), N_("Exchanges the elements at i and j."), .draw = ds_operator_swap),
    OPERATOR("reverse", N_("Reversal"), N_("Reverses the stretch from i to j."), .draw = ds_operator_reverse),
    OPERATOR("insert-sequence", N_("Sequence insertion"), N_("Moves a stretch of up to L/2 elements elsewhere."),
             .draw = ds_operator_insert_sequence),
    OPERATOR("insert-two-sequences", N_("Two-sequence insertion"),
             N_("Puts the halves of one stretch on either side of another."), .draw = ds_operator_insert_two_sequences),
    OPERATOR("swap-zeros", N_("Zero swap"),
             N_("Each zero trades places with a neighbour, left and right in turn, which shifts the ends of routes."),
             .rearrange = ds_operator_swap_zeros, .deterministic = true),
    OPERATOR("swap-two-sequences", N_("Two-sequence swap"), N_("Exchanges two stretches."),
             .draw = ds_operator_swap_two_sequences),
    [DS_PAPER_LOCAL_SEARCH] = ROUTINE("local-search", N_("Local search"),
                                      N_("After each level, the best swap and the best insertion on X_best.")),
    [DS_PAPER_DIVERSIFY] =
        ROUTINE("diversify", N_("Diversification"), N_("Shakes X: a reversed two-sequence swap, then a zero swap.")),
    [DS_PAPER_PERTURB] =
        ROUTINE("perturb", N_("Perturbation"), N_("Passes customers along three nearby routes r1, r2 and r3.")),
    [DS_PAPER_T0] = {"t0", N_("Start T₀"), N_("T₀: the first temperature. Changing it mid-run scales T."),
                     DS_SETTING_REAL, 31, 1e-9, 1e15, 5, 100},
    [DS_PAPER_TF] = {"tf", N_("End Tf"), N_("Tf: the temperature at which the run may stop."), DS_SETTING_REAL, 0.46,
                     1e-12, 1e15, 0.1, 2},
    [DS_PAPER_ALPHA] = {"alpha", N_("Cooling α"), N_("α: T is multiplied by this after each level."), DS_SETTING_REAL,
                        0.99, 0.01, 0.99999, 0.9, 0.995},
    [DS_PAPER_K] = {"k", N_("Constant K"), N_("K: a worse move is accepted with probability exp(−Δ / (K·T))."),
                    DS_SETTING_REAL, 0.26, 1e-9, 1e9, 0.05, 1},
    [DS_PAPER_FIT_TEMPERATURE] = {"fit-temperature", N_("Fit to the instance"),
                                  N_("Scales K to the instance's short edges, whatever its unit of cost."),
                                  DS_SETTING_SWITCH, 0, 0, 1, 0, 1},
    [DS_PAPER_COOLING] = {"cooling", N_("Cooling curve"),
                          N_("How T falls: by α, in equal steps over as many levels, or not at all."),
                          DS_SETTING_CHOICE, 0, 0, 2, 0, 1, coolings},
    [DS_PAPER_MOVES_PER_LEVEL] = {"moves-per-level", N_("Moves per level"),
                                  N_("I_iter: the moves tried at each temperature."), DS_SETTING_INTEGER, 5132, 1, 1e9,
                                  1000, 10000},
    [DS_PAPER_TIMES_LENGTH] = {"times-length", N_("Times the length L"),
                               N_("Multiplies I_iter by the vector's length L."), DS_SETTING_SWITCH, 1, 0, 1},
    [DS_PAPER_NN] = {"nn", N_("Stale levels NN"), N_("NN: how many levels without a new best may end the run."),
                     DS_SETTING_INTEGER, 100, 0, 1e6},
    [DS_PAPER_STOP_RULE] = {"stop-rule", N_("Stop at"), N_("Whether T ≤ Tf and nn ≥ NN must both hold, or just one."),
                            DS_SETTING_CHOICE, 0, 0, 1, 0, 0, stop_rules},
    [DS_PAPER_PENALTY] = {"penalty", N_("Penalty P (0: auto)"),
                          N_("P: the cost of an overloaded depot. 0 stands for the paper's 2·ΣO / m."), DS_SETTING_REAL,
                          0, 0, 1e15},
    [DS_PAPER_PENALTY_FORM] = {"penalty-form", N_("Penalty form"),
                               N_("P for each overloaded depot, or P more for each vehicle load of excess."),
                               DS_SETTING_CHOICE, 0, 0, 1, 0, 1, penalty_forms},
    [DS_PAPER_DIVERSIFY_PERIOD] = {"diversify-period", N_("Diversify every"),
                                   N_("Diversify when nn is a multiple of this."), DS_SETTING_INTEGER, 20, 1, 1e6, 5,
                                   40},
    [DS_PAPER_PERTURB_THRESHOLD] = {"perturb-threshold", N_("Perturb after"),
                                    N_("When nn is past this, perturb and diversify in turn."), DS_SETTING_INTEGER, 80,
                                    0, 1e6, 10, 95},
    [DS_PAPER_ITERATIONS] = {"iterations", N_("Move limit"), N_("Stop after this many moves. 0 stands for no limit."),
                             DS_SETTING_INTEGER, 0, 0, 1e15},
    [DS_PAPER_ACCEPTANCE] = {"acceptance", N_("Acceptance rule"),
                             N_("Which worse moves are accepted: by chance as in the paper, those with Δ below K·T, "
                                "those no worse than an earlier X, or none."),
                             DS_SETTING_CHOICE, 0, 0, 3, 0, 0, acceptance_rules, .is_saved_only_if_changed = true},
    [DS_PAPER_LATE_LENGTH] = {"late-length", N_("Late acceptance length"),
                              N_("Late acceptance compares a move with the X of this many moves ago."),
                              DS_SETTING_INTEGER, 1000, 1, 1e5, .is_saved_only_if_changed = true},
    /* Further operators go here, where they shift no index. Each needs a name at the end of DsPaperSetting. */
};
G_STATIC_ASSERT(G_N_ELEMENTS(settings) == DS_PAPER_N_SETTINGS);

static const char *const lines[DS_PAPER_N_LINES] = {
    [DS_LINE_START] = N_("X = best = start; T = T₀"),
    [DS_LINE_REPEAT] = N_("repeat"),
    [DS_LINE_FOR_MOVES] = N_("  for each move of the level"),
    [DS_LINE_OPERATOR] = N_("    Y = an operator on X"),
    [DS_LINE_ACCEPT] = N_("    X = Y, by exp(−Δ / (K·T))"),
    [DS_LINE_KEEP_BEST] = N_("    if X < best: keep, nn = 0"),
    [DS_LINE_COOL] = N_("  T = α·T; nn = nn + 1"),
    [DS_LINE_LOCAL_SEARCH] = N_("  X = best = local search(best)"),
    [DS_LINE_DIVERSIFY] = N_("  if stuck a while: diversify X"),
    [DS_LINE_PERTURB] = N_("  if stuck for long: perturb X"),
    [DS_LINE_ALTERNATE] = N_("    or diversify X, in turn"),
    [DS_LINE_UNTIL] = N_("until T ≤ Tf and nn ≥ NN"),
};

const DsEngineClass ds_paper_engine = {
    .name = "paper",
    .version = 1,
    .settings = settings,
    .n_settings = G_N_ELEMENTS(settings),
    .lines = lines,
    .n_lines = DS_PAPER_N_LINES,
    .events = ~(unsigned)DS_EVENT_ROUND,
    .commands = 1 << DS_COMMAND_PERTURB | 1 << DS_COMMAND_DIVERSIFY | 1 << DS_COMMAND_TEMPERATURE,
    .create = ds_paper_create,
    .destroy = ds_paper_destroy,
    .advance = ds_paper_advance,
    .configure = ds_paper_configure,
    .command = ds_paper_command,
    .status = ds_paper_status,
    .view = ds_paper_view,
    .save = ds_paper_save,
    .restore = ds_paper_restore,
    .plan = ds_schedule_plan,
};
