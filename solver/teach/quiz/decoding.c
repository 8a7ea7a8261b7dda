/* Where does the next route end, in the vector that a move of the paper's engine has made? */
#include "teach/quiz/question.h"

enum {
    CUSTOMERS_SHOWN = 8, /* always this many, so that the number does not give away the route's length */
    MOST_CELLS = 15,
    FEWEST_OF_A_LONG_ROUTE = 3
};

/* A stretch of the vector that holds the end of one route. */
typedef struct {
    const DsStage *move;
    int route;
    int skipped; /* of the route's customers, before the stretch */
    int from;    /* positions */
    int last;    /* the route's last customer */
    int to;
} Stretch;

static int element_at(const Stretch *stretch, int position) {
    return g_array_index(stretch->move->vector_after, int, position);
}

static bool is_customer_at(const Stretch *stretch, int position) {
    return element_at(stretch, position) >= stretch->move->instance->n_depots;
}

/* False if no customer after the route would be in sight. */
static bool find_stretch(Stretch *stretch, DsRandom *random) {
    const DsSolution *routes = stretch->move->after;
    int count = routes->routes[stretch->route].count;
    if (count >= CUSTOMERS_SHOWN)
        stretch->skipped =
            count - FEWEST_OF_A_LONG_ROUTE - ds_random_below(random, CUSTOMERS_SHOWN - FEWEST_OF_A_LONG_ROUTE);
    while (element_at(stretch, stretch->from) != ds_route_stops(routes, stretch->route)[stretch->skipped])
        stretch->from++;
    stretch->last = stretch->from + count - stretch->skipped - 1;
    int end = MIN((int)stretch->move->vector_after->len, stretch->from + MOST_CELLS);
    for (int p = stretch->from, shown = 0; p < end && shown < CUSTOMERS_SHOWN; p++) {
        shown += is_customer_at(stretch, p);
        stretch->to = is_customer_at(stretch, p) ? p + 1 : stretch->to;
    }
    return stretch->to > stretch->last + 1;
}

static DsSolution *first_routes(const DsSolution *solution, int count) {
    DsSolution *first = ds_solution_new();
    for (int r = 0; r < count; r++) {
        ds_solution_add_route(first, solution->routes[r].depot);
        for (int i = 0; i < solution->routes[r].count; i++)
            ds_solution_add_stop(first, ds_route_stops(solution, r)[i]);
    }
    return first;
}

static double skipped_load(const Stretch *stretch) {
    double load = 0;
    for (int i = 0; i < stretch->skipped; i++)
        load += stretch->move->instance->nodes[ds_route_stops(stretch->move->after, stretch->route)[i]].demand;
    return load;
}

static void offer_cells(DsQuizQuestion *question, const Stretch *stretch) {
    const DsInstance *instance = stretch->move->instance;
    double load = skipped_load(stretch);
    for (int p = stretch->from; p < stretch->to; p++) {
        int node = element_at(stretch, p);
        if (!is_customer_at(stretch, p)) {
            ds_quiz_question_offer(question, DS_CHOICE_MARKER,
                                   node == DS_BREAK ? "0" : ds_node_name(instance, node).text, false);
            continue;
        }
        DsQuizChoice *choice =
            ds_quiz_question_offer(question, DS_CHOICE_CUSTOMER, ds_node_name(instance, node).text, p == stretch->last);
        ds_stage_tag_node(question->asked, node)->named = true;
        load += instance->nodes[node].demand;
        choice->node = node;
        choice->detail = g_strconcat("+", ds_brief(instance->nodes[node].demand).text, NULL);
        if (p <= stretch->last + 1)
            choice->outcome = g_strconcat("= ", ds_brief(load).text, NULL);
    }
}

static void give_facts(DsStage *asked, const Stretch *stretch) {
    DsName depot = ds_named_node(asked, stretch->move->after->routes[stretch->route].depot);
    DsName first = ds_named_node(asked, element_at(stretch, stretch->from));
    for (int i = 0; i < stretch->skipped; i++)
        ds_stage_tag_node(asked, ds_route_stops(stretch->move->after, stretch->route)[i]);
    if (stretch->skipped == 0)
        ds_stage_say(asked, _("A move has made a new vector. Its next route leaves %s and begins with customer %s."),
                     depot.text, first.text);
    else
        ds_stage_say(asked,
                     _("A move has made a new vector. Its next route leaves %s, and has taken a load of %s at the "
                       "faint rings before it comes to customer %s."),
                     depot.text, ds_brief(skipped_load(stretch)).text, first.text);
    ds_stage_say(asked, _("A vehicle holds %s. Choose the route's last customer."),
                 ds_brief(asked->instance->vehicle_capacity).text);
}

static const DsStage *reveal(DsQuizQuestion *question, const Stretch *stretch) {
    const DsInstance *instance = stretch->move->instance;
    g_autoptr(DsSolution) routes = first_routes(stretch->move->after, stretch->route + 1);
    DsStage *stage =
        ds_story_add(question->staging, DS_STAGE_DECODING, routes, 0, question->asked->line, _("Decoding"));
    double load = ds_route_load(instance, routes, stretch->route);
    int next = element_at(stretch, stretch->last + 1);
    ds_stage_show_origin(stage, question->asked->solution);
    ds_stage_say(stage, _("The route ends at customer %s, with a load of %s."),
                 ds_named_node(stage, element_at(stretch, stretch->last)).text, ds_brief(load).text);
    if (next == DS_BREAK)
        ds_stage_say(stage, "%s", _("A zero comes next, and that ends a route however much room is left."));
    else if (ds_is_depot(instance, next))
        ds_stage_say(stage, _("%s comes next, and a depot ends a route however much room is left."),
                     ds_named_node(stage, next).text);
    else
        ds_stage_say(stage, _("Customer %s would bring it to %s, and a vehicle holds %s."),
                     ds_named_node(stage, next).text, ds_brief(load + instance->nodes[next].demand).text,
                     ds_brief(instance->vehicle_capacity).text);
    return stage;
}

DsQuizQuestion *ds_quiz_ask_decoding(const DsQuizRequest *request) {
    const DsStage *move = ds_quiz_verdict_of(request->step);
    const DsInstance *instance = request->step->instance;
    if (!move || !move->vector_after)
        return NULL;
    Stretch stretch = {move, ds_random_below(request->random, move->after->n_routes)};
    if (!find_stretch(&stretch, request->random))
        return NULL;
    bool is_cut = is_customer_at(&stretch, stretch.last + 1);
    /* A route that is cut for its duration cannot be worked out from the demands that are shown. */
    if (is_cut && ds_route_load(instance, move->after, stretch.route) +
                          instance->nodes[element_at(&stretch, stretch.last + 1)].demand <=
                      ds_load_limit(instance->vehicle_capacity))
        return NULL;
    /* Most questions should have a route that ends because the vehicle is full, since that takes some thought. */
    if (request->strict && ((!is_cut && request->wanted == DS_EVENT_STEP) || stretch.last == stretch.from))
        return NULL;
    g_autoptr(DsSolution) decoded = first_routes(move->after, stretch.route);
    DsQuizQuestion *question =
        ds_quiz_question_new(request->step, decoded, _("Where does this vector's next route end?"));
    give_facts(question->asked, &stretch);
    question->hint = g_strdup(_("The vector goes on as below, with each customer's demand. The map has the routes "
                                "that come earlier in it."));
    offer_cells(question, &stretch);
    question->revealed = reveal(question, &stretch);
    return question;
}
