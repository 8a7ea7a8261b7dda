/* The library's search. It takes the solve command's own flags, so that both give the same result. */
#include "cli/solving.h"
#include "library/private.h"
#include "model/edit.h"
#include "model/summary.h"

/* In microseconds. A callback in Python has to wait for the interpreter's lock, so calling it more would slow the
 * search.
 */
enum { PROGRESS_INTERVAL = 50000 };

typedef struct {
    DepotscopeProgress progress;
    void *data;
    int64_t began, deadline, next_call;
    bool was_stopped;
} Observer;

static bool observe(const DsStatus *status, gpointer data) {
    Observer *observer = data;
    int64_t now = g_get_monotonic_time();
    if (now < observer->next_call)
        return true;
    observer->next_call = now + PROGRESS_INTERVAL;
    double fraction = ds_status_fraction(status);
    if (observer->deadline)
        fraction = fmax(fraction, (double)(now - observer->began) / (double)(observer->deadline - observer->began));
    observer->was_stopped = !observer->progress(fmin(fraction, 1), status->now.best, status->now.moves, observer->data);
    return !observer->was_stopped;
}

static bool check_start(const DsInstance *instance, const DepotscopeResult *start, GError **error) {
    if (start->instance != instance)
        return ds_fail(error, 0, "the start is a result of another instance");
    return !start->unknown_id || ds_fail(error, 0, "%s", start->unknown_id);
}

static char *explain_failure(const DsSnapshot *end, const Observer *observer) {
    const DsSettings *settings = &end->record.settings;
    bool ran_out_of_time = observer->deadline && (!end->status.finished || ds_fills_time(settings));
    return ds_explain_nothing_found(end->record.instance, settings, observer->was_stopped, ran_out_of_time);
}

static DepotscopeResult *result_of(const DepotscopeInstance *instance, const DsSnapshot *end,
                                   const Observer *observer) {
    const DsRecord *record = &end->record;
    g_autoptr(DsSolution) ordered = record->best ? ds_solution_by_depot(record->best) : NULL;
    DepotscopeResult *result =
        ds_result_new(instance, ordered, record->best ? ds_evaluate(record->instance, record->best) : NULL);
    result->record = ds_record_share(record);
    result->moves = end->status.now.moves;
    result->seconds = (double)(g_get_monotonic_time() - observer->began) / G_USEC_PER_SEC;
    result->was_stopped = observer->was_stopped;
    if (end->view.warning)
        g_ptr_array_add(result->remarks, g_strdup(end->view.warning));
    if (!depotscope_result_is_feasible(result))
        g_ptr_array_add(result->remarks, explain_failure(end, observer));
    return result;
}

DepotscopeResult *depotscope_solve(const DepotscopeInstance *instance, const DepotscopeOptions *options,
                                   const DepotscopeResult *start, DepotscopeProgress progress, void *data,
                                   DepotscopeError **error) {
    const DsInstance *model = instance->model;
    int64_t began = g_get_monotonic_time();
    g_autoptr(GError) cause = NULL;
    g_auto(DsSolverFlags) flags = {0};
    g_autoptr(GOptionContext) context = g_option_context_new(NULL);
    ds_solver_flags_add(&flags, context);
    DsLimits limits;
    DsSettings settings;
    if (!ds_options_parse(options, context, &cause) ||
        !ds_solver_flags_limits(&flags, began, (int)g_get_num_processors(), &limits, &cause) ||
        !ds_solver_flags_settings(&flags, model, &settings, &cause) || (start && !check_start(model, start, &cause))) {
        ds_library_report(cause, error);
        return NULL;
    }
    if (!ds_check_servable(model, &cause)) {
        g_prefix_error(&cause, "%s has no feasible solution: ", instance->source);
        ds_library_report_as(DEPOTSCOPE_ERROR_INFEASIBLE, cause, error);
        return NULL;
    }

    g_autoptr(DsSolution) mended = start ? ds_edit_complete(model, start->solution) : NULL;
    g_auto(DsRecord) record = ds_record_begin(model, &settings, mended);
    Observer observer = {progress, data, began, limits.deadline};
    limits.keep_going = progress ? observe : NULL;
    limits.data = &observer;
    g_autoptr(DsSnapshot) end = ds_solve(&record, &limits);
    if (end->view.failure) {
        ds_fail(&cause, 0, "%s", end->view.failure);
        ds_library_report(cause, error);
        return NULL;
    }
    DepotscopeResult *result = result_of(instance, end, &observer);
    if (start && !ds_solution_equal(mended, start->solution))
        g_ptr_array_insert(
            result->remarks, 0,
            g_strdup("the start was mended so that each customer is visited once, from a depot that may open"));
    return result;
}
