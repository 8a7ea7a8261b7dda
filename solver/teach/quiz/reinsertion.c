/* Where does the modern engine put back a customer that it has taken out? */
#include "model/distance.h"
#include "teach/quiz/question.h"

enum { MOST_GAPS_OFFERED = 4 };
#define CLEAR_RATIO 1.3 /* of another detour to the least, for the eye to tell them apart */

typedef struct {
    DsEdge edge;
    double detour;
    double load; /* of its route */
    bool has_room;
} Gap;

static gint by_detour(gconstpointer a, gconstpointer b) {
    double difference = ((const Gap *)a)->detour - ((const Gap *)b)->detour;
    return (difference > 0) - (difference < 0);
}

/* The legs with the shortest detours, shortest first. */
static GArray *nearest_gaps(const DsStage *stage) {
    const DsInstance *instance = stage->instance;
    const DsSolution *routes = stage->solution;
    int customer = stage->journeys[0].customer;
    GArray *gaps = g_array_new(FALSE, FALSE, sizeof(Gap));
    for (int r = 0; r < routes->n_routes; r++) {
        Gap gap = {.load = ds_route_load(instance, routes, r)};
        gap.has_room = gap.load + instance->nodes[customer].demand <= ds_load_limit(instance->vehicle_capacity);
        /* The two legs of a route with one customer lie on each other. */
        int legs = routes->routes[r].count > 1 ? routes->routes[r].count + 1 : routes->routes[r].count;
        for (int leg = 0; leg < legs; leg++) {
            gap.edge = ds_route_leg(routes, r, leg);
            gap.detour = ds_distance(instance, gap.edge.from, customer) + ds_distance(instance, customer, gap.edge.to) -
                         ds_distance(instance, gap.edge.from, gap.edge.to);
            if (isfinite(gap.detour))
                g_array_append_val(gaps, gap);
        }
    }
    g_array_sort(gaps, by_detour);
    return g_array_set_size(gaps, MIN(gaps->len, MOST_GAPS_OFFERED));
}

static bool is_taken(const DsStage *stage, const Gap *gap) {
    DsEdge taken = stage->journeys[0].destination;
    return gap->edge.from == taken.from && gap->edge.to == taken.to;
}

/* The engine also skips gaps at random, and may overload a vehicle at a price. Those steps could only be guessed, so a
 * question needs one in which it took the shortest detour among the routes with room, by a margin. */
static bool follows_the_rule(const DsStage *stage, const GArray *gaps, double margin) {
    const Gap *cheapest = NULL;
    for (guint i = 0; i < gaps->len; i++) {
        const Gap *gap = &g_array_index(gaps, Gap, i);
        if (gap->has_room && cheapest && gap->detour <= cheapest->detour + margin * fabs(cheapest->detour))
            return false;
        cheapest = gap->has_room && !cheapest ? gap : cheapest;
    }
    return gaps->len > 1 && cheapest && is_taken(stage, cheapest);
}

static void offer_gap(DsQuizQuestion *question, const DsStage *stage, const Gap *gap) {
    const DsInstance *instance = stage->instance;
    g_autofree char *label = g_strdup_printf("%s – %s", ds_node_name(instance, gap->edge.from).text,
                                             ds_node_name(instance, gap->edge.to).text);
    DsQuizChoice *choice = ds_quiz_question_offer(question, DS_CHOICE_GAP, label, is_taken(stage, gap));
    ds_stage_tag_node(question->asked, gap->edge.from);
    ds_stage_tag_node(question->asked, gap->edge.to);
    choice->gap = gap->edge;
    choice->detail = g_strdup_printf(_("load %s"), ds_brief(gap->load).text);
    choice->outcome =
        gap->has_room ? g_strdup_printf(_("detour %s"), ds_brief(gap->detour).text) : g_strdup(_("no room"));
}

DsQuizQuestion *ds_quiz_ask_reinsertion(const DsQuizRequest *request) {
    const DsStage *stage =
        ds_story_stage(request->step, ds_random_below(request->random, (int)request->step->stages->len));
    if (stage->n_journeys != 1)
        return NULL;
    g_autoptr(GArray) gaps = nearest_gaps(stage);
    if (!follows_the_rule(stage, gaps, request->strict ? CLEAR_RATIO - 1 : 1e-6))
        return NULL;
    int customer = stage->journeys[0].customer;
    DsQuizQuestion *question =
        ds_quiz_question_new(request->step, stage->solution, _("Where does this customer go back?"));
    ds_stage_say(question->asked,
                 _("A move has taken some customers out, and puts them back one by one. Customer %s is next, with a "
                   "demand of %s. A vehicle holds %s."),
                 ds_named_node(question->asked, customer).text, ds_brief(stage->instance->nodes[customer].demand).text,
                 ds_brief(stage->instance->vehicle_capacity).text);
    question->hint = g_strdup(_("Each letter stands on a gap. Its button has the load of that gap's route."));
    int order[MOST_GAPS_OFFERED] = {0, 1, 2, 3};
    ds_random_shuffle(request->random, order, (int)gaps->len);
    for (guint i = 0; i < gaps->len; i++)
        offer_gap(question, stage, &g_array_index(gaps, Gap, order[i]));
    question->revealed = stage;
    question->why = g_strdup(_("Among the routes that have room, that is the shortest detour."));
    return question;
}
