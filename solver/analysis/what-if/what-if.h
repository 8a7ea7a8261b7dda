/* The cheapest plan found for an instance, and for each of its cases: a depot forced open or shut, a number of open
 * depots, or a change in demand, with the depots either chosen anew or fixed. Every solution is offered to every case,
 * so the answers agree with one another: none that the instance itself allows is cheaper than the best, and less demand
 * never costs more.
 *
 * Reference-counted, and read-only once shared: change a copy. */
#pragma once

#include "analysis/plans/plan.h"

enum {
    DS_DEMAND_STEP = 10, /* this and the next are in percent */
    DS_MOST_DEMAND_CHANGE = 30,
    DS_N_DEMAND_LEVELS = 2 * DS_MOST_DEMAND_CHANGE / DS_DEMAND_STEP + 1
};

/* Costs that differ by less than this share are the same but for rounding. */
#define DS_SAME_COST 1e-9

typedef enum {
    DS_CASE_BEST,
    DS_CASE_OPEN,
    DS_CASE_SHUT,
    DS_CASE_COUNT,
    DS_CASE_DEMAND,
    DS_CASE_FIXED_DEPOTS, /* a change in demand, with the fixed depots open and all others shut */
} DsCaseKind;

typedef struct {
    DsCaseKind kind;
    int number; /* the depot, how many are open, or the change in demand in percent */
} DsCase;

typedef struct {
    DsSolution *solution; /* NULL while nothing feasible is known, and the cost is then INFINITY */
    double opening, vehicles, distance, cost;
    int open_depots;
    bool searched;  /* the case has had a run of its own; until then its solution comes from other cases */
    char *obstacle; /* a GRefString that says why nothing can be feasible, or NULL */
} DsAnswer;

typedef struct {
    DsInstance *instance;
    DsInstance *by_demand[DS_N_DEMAND_LEVELS]; /* orders that outgrow a vehicle are split */
    DsAnswer *answers;
    bool *open;  /* by depot, in the best plan */
    bool *fixed; /* by depot: the fixed depots, which are the best plan's until the user gives a plan */
    bool has_users_depots;
    unsigned revision; /* goes up with each change */
    int searches;      /* how many have run to their end */
} DsWhatIf;

DsWhatIf *ds_what_if_new(const DsInstance *instance);
DsWhatIf *ds_what_if_copy(const DsWhatIf *study);
DsWhatIf *ds_what_if_ref(const DsWhatIf *study);
void ds_what_if_unref(DsWhatIf *study);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DsWhatIf, ds_what_if_unref)

/* Keeps the solution for each case in which it is feasible and the cheapest so far. */
void ds_what_if_offer(DsWhatIf *study, const DsSolution *solution);
/* Offers the user's own plan, which need not be feasible, and makes its depots the fixed ones. If they are others than
 * before, their cases have to be searched again. */
void ds_what_if_fix_depots(DsWhatIf *study, const DsSolution *solution);
/* Whether the fixed depots are exactly those of this plan. */
bool ds_what_if_has_fixed(const DsWhatIf *study, const DsSolution *solution);
/* Notes that the case has had a run of its own. `obstacle` says why it can have no plan, or is NULL. */
void ds_what_if_mark_searched(DsWhatIf *study, DsCase subject, const char *obstacle);

const DsAnswer *ds_what_if_answer(const DsWhatIf *study, DsCase subject);
/* The instance with the case's demands, and with its depot forced if it has one. It reads nothing that an offer
 * changes, so other threads may call it during a search. */
DsInstance *ds_what_if_instance(const DsWhatIf *study, DsCase subject);
/* These two return NULL if the case has no solution. The first gives a bool for each depot, and is much quicker. */
bool *ds_what_if_open_depots(const DsWhatIf *study, DsCase subject);
DsPlan *ds_what_if_plan(const DsWhatIf *study, DsCase subject);

static inline const DsAnswer *ds_what_if_best(const DsWhatIf *study) {
    return ds_what_if_answer(study, (DsCase){DS_CASE_BEST});
}

/* The case that closes a depot if the best plan has it open, and opens it otherwise, even against its own forcing. */
static inline DsCase ds_what_if_flip(const DsWhatIf *study, int depot) {
    return (DsCase){study->open[depot] ? DS_CASE_SHUT : DS_CASE_OPEN, depot};
}

static inline bool ds_case_is_flip(DsCase subject) {
    return subject.kind == DS_CASE_OPEN || subject.kind == DS_CASE_SHUT;
}

static inline bool ds_case_is_demand_level(DsCase subject) {
    return subject.kind == DS_CASE_DEMAND || subject.kind == DS_CASE_FIXED_DEPOTS;
}

static inline bool ds_case_equal(DsCase a, DsCase b) {
    return a.kind == b.kind && a.number == b.number;
}

static inline bool ds_is_cheaper(double cost, double than) {
    return cost < than * (1 - DS_SAME_COST);
}
