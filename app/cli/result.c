#include "cli/result.h"

#include "cli/cli.h"
#include "model/best-known.h"

void ds_put_depots_and_routes(DsJsonWriter *writer, const DsInstance *instance, const DsEvaluation *evaluation) {
    ds_json_put_number(writer, "open_depots", evaluation ? evaluation->open_depots : 0);
    ds_json_put_number(writer, "routes", evaluation ? evaluation->routes : 0);
    ds_json_open(writer, "open_depot_ids", '[');
    for (int d = 0; evaluation && d < instance->n_depots; d++)
        if (evaluation->depots[d].open)
            ds_json_put_number(writer, NULL, instance->nodes[d].id);
    ds_json_close(writer, ']');
}

/* `evaluation` is NULL without a feasible solution. */
static void print_json(const DsRecord *record, const DsEvaluation *evaluation, int64_t moves, double seconds,
                       double best_known) {
    const DsInstance *instance = record->instance;
    DsJsonWriter writer = ds_json_begin(1);
    ds_json_put_text(&writer, "instance", instance->name);
    ds_json_put_text(&writer, "preset", record->settings.preset);
    ds_json_put_number(&writer, "seed", (double)record->settings.seed);
    ds_json_put_boolean(&writer, "feasible", evaluation);
    ds_json_put_number(&writer, "cost", evaluation ? evaluation->cost : NAN);
    ds_put_depots_and_routes(&writer, instance, evaluation);
    ds_json_put_number(&writer, "moves", (double)moves);
    ds_json_put_number(&writer, "seconds", round(seconds * 1000) / 1000);
    ds_json_put_number(&writer, "best_known", best_known);
    ds_json_put_number(&writer, "gap_percent", evaluation ? ds_gap_percent(evaluation->cost, best_known) : NAN);
    g_autofree char *text = ds_json_finish(&writer);
    ds_cli_print("%s", text);
}

static void print_text(const DsRecord *record, const DsEvaluation *evaluation, int64_t moves, double seconds,
                       double best_known) {
    ds_cli_print("Instance: %s\nPreset: %s, seed %" G_GUINT64_FORMAT
                 "\nCost: %.4f (opening %.2f, vehicles %.2f, distance %.2f)\n",
                 record->instance->name, record->settings.preset, record->settings.seed, evaluation->cost,
                 evaluation->opening, evaluation->vehicles, evaluation->distance);
    if (!isnan(best_known))
        ds_cli_print("Best known: %.2f (gap %s%%)\n", best_known,
                     ds_fixed(ds_gap_percent(evaluation->cost, best_known), 2).text);
    ds_cli_print("Open depots:");
    for (int d = 0; d < record->instance->n_depots; d++)
        if (evaluation->depots[d].open)
            ds_cli_print(" %d", record->instance->nodes[d].id);
    ds_cli_print("\nRoutes: %d\nMoves: %" G_GINT64_FORMAT " in %.2f s\n", evaluation->routes, moves, seconds);
}

int ds_print_result(const DsRecord *record, int64_t moves, double seconds, bool json) {
    g_autoptr(DsEvaluation) evaluation = record->best ? ds_evaluate(record->instance, record->best) : NULL;
    bool feasible = evaluation && evaluation->feasible;
    DsBestKnown known;
    ds_best_known_find(record->instance, &known);
    if (json)
        print_json(record, feasible ? evaluation : NULL, moves, seconds, known.cost);
    else if (feasible)
        print_text(record, evaluation, moves, seconds, known.cost);
    return feasible ? DS_EXIT_DONE : DS_EXIT_INFEASIBLE;
}
