/* Questions on the paper's perturbation: which route is r2, and which customer is j1? */
#include "model/distance.h"
#include "model/ranking.h"
#include "teach/quiz/question.h"

enum { MOST_ROUTES_OFFERED = 4, MOST_CUSTOMERS_OFFERED = 6 };
#define CLEAR_RATIO 1.15 /* of the second distance to the first, for the eye to tell them apart */
#define TIED_RATIO (1 + 1e-6)

/* The first stage that has named this many routes, or NULL. */
static const DsStage *stage_with_routes(const DsStory *step, guint count) {
    for (int s = 0; s < (int)step->stages->len; s++)
        if (ds_story_stage(step, s)->routes->len == count)
            return ds_story_stage(step, s);
    return NULL;
}

static int stage_of_kind(const DsStory *step, DsStageKind kind) {
    for (int s = 0; s < (int)step->stages->len; s++)
        if (ds_story_stage(step, s)->kind == kind)
            return s;
    return -1;
}

static int tagged_route(const DsStage *stage, int number) {
    return g_array_index(stage->routes, DsRouteTag, number - 1).route;
}

static DsQuizQuestion *ask_with_routes(const DsStory *step, const DsStage *stage, int count, const char *title) {
    DsQuizQuestion *question = ds_quiz_question_new(step, stage->solution, title);
    for (int number = 1; number <= count; number++)
        ds_stage_tag_route(question->asked, number, tagged_route(stage, number), -1);
    return question;
}

/* Fills `nearest` with the routes around r1, by the distance between centroids. Returns how many. */
static int rank_neighbours(const DsStage *stage, DsRanked *nearest) {
    const DsInstance *instance = stage->instance;
    DsPoint centre = ds_route_centroid(instance, stage->solution, tagged_route(stage, 1));
    int count = 0;
    for (int r = 0; r < stage->solution->n_routes; r++) {
        DsPoint other = ds_route_centroid(instance, stage->solution, r);
        DsRanked route = {ds_straight_distance(instance, centre.x, centre.y, other.x, other.y), r};
        if (r != tagged_route(stage, 1))
            count = ds_keep_lowest(nearest, count, MOST_ROUTES_OFFERED, route);
    }
    return count;
}

DsQuizQuestion *ds_quiz_ask_nearest_route(const DsQuizRequest *request) {
    bool moves_anyone = stage_of_kind(request->step, DS_STAGE_SEARCH) >= 0;
    const DsStage *found = moves_anyone ? stage_with_routes(request->step, 2) : NULL;
    DsRanked nearest[MOST_ROUTES_OFFERED];
    int count = found ? rank_neighbours(found, nearest) : 0;
    if (count < 2 || nearest[1].key <= nearest[0].key * (request->strict ? CLEAR_RATIO : TIED_RATIO))
        return NULL;
    DsQuizQuestion *question = ask_with_routes(request->step, found, 1, _("Which route is r2?"));
    question->asked->centroids = true;
    ds_stage_say(question->asked, "%s",
                 _("A perturbation has picked r1 at random. One of its customers will go into another route, r2."));
    question->hint = g_strdup(_("Each letter stands on its route's centroid, and r1's is the bold cross."));
    int order[MOST_ROUTES_OFFERED] = {0, 1, 2, 3};
    ds_random_shuffle(request->random, order, count);
    for (int i = 0; i < count; i++) {
        DsRanked route = nearest[order[i]];
        g_autofree char *label = g_strdup_printf(_("Route %c"), 'A' + i);
        DsQuizChoice *choice =
            ds_quiz_question_offer(question, DS_CHOICE_ROUTE, label, route.item == tagged_route(found, 2));
        choice->node = ds_route_stops(found->solution, route.item)[0];
        choice->outcome = g_strdup_printf(ds_is_geographic(found->instance) ? _("%s km apart") : _("%s apart"),
                                          ds_brief(route.key).text);
    }
    question->revealed = found;
    return question;
}

/* The cheapest of the shortlisted candidates that have this j1, or NULL. */
static const DsStage *candidate_with(const DsStage *search, int j1) {
    for (guint i = 0; i < search->alternatives->len; i++) {
        const DsStage *candidate = search->alternatives->pdata[i];
        if (candidate->journeys[0].customer == j1)
            return candidate;
    }
    return NULL;
}

static bool is_tied(const DsStage *search) {
    const DsStage *cheapest = search->alternatives->pdata[0];
    for (guint i = 1; i < search->alternatives->len; i++) {
        const DsStage *other = search->alternatives->pdata[i];
        if (other->journeys[0].customer != cheapest->journeys[0].customer)
            return ds_stage_cost_after(other) <= ds_stage_cost_after(cheapest) * TIED_RATIO;
    }
    return false;
}

/* A customer who is not on the shortlist is no cheaper than those who are. */
static char *describe_outcome(const DsStage *search, int customer) {
    const DsStage *candidate = candidate_with(search, customer);
    return candidate ? g_strdup_printf(_("cost %s"), ds_brief(ds_stage_cost_after(candidate)).text)
                     : g_strdup(_("costs more"));
}

/* Offers consecutive customers of r1, with j1 equally likely to be at any place among them. */
static void offer_customers(DsQuizQuestion *question, const DsStage *search, int j1, DsRandom *random) {
    const int *stops = ds_route_stops(search->solution, tagged_route(search, 1));
    int count = search->solution->routes[tagged_route(search, 1)].count;
    int offered = MIN(count, MOST_CUSTOMERS_OFFERED);
    int at = 0;
    while (stops[at] != j1)
        at++;
    int first = at + count - ds_random_below(random, offered);
    for (int i = 0; i < offered; i++) {
        int customer = stops[(first + i) % count];
        DsQuizChoice *choice = ds_quiz_question_offer(question, DS_CHOICE_CUSTOMER,
                                                      ds_node_name(search->instance, customer).text, customer == j1);
        ds_stage_tag_node(question->asked, customer)->named = true;
        choice->node = customer;
        choice->detail = g_strdup_printf(_("demand %s"), ds_brief(search->instance->nodes[customer].demand).text);
        choice->outcome = describe_outcome(search, customer);
    }
}

/* Shows both customers moving at once, unlike the story, since r2 may have room for j1 only after j2 has left. */
static const DsStage *reveal_transfer(DsQuizQuestion *question, const DsStage *search, const DsStage *second_journey) {
    const DsStage *cheapest = search->alternatives->pdata[0];
    DsStage *stage = ds_story_add(question->staging, DS_STAGE_CHANGE, search->solution, 0, search->line, search->title);
    ds_stage_show_change(stage, second_journey->after, 0);
    for (int number = 1; number <= 3; number++)
        ds_stage_tag_route(stage, number, tagged_route(search, number),
                           g_array_index(second_journey->routes, DsRouteTag, number - 1).partner);
    for (int i = 0; i < cheapest->n_journeys; i++) {
        ds_stage_tag_node(stage, cheapest->journeys[i].customer)->role = i + 1;
        ds_stage_send(stage, cheapest->journeys[i].customer, cheapest->journeys[i].destination);
    }
    ds_stage_say(stage,
                 _("The cheapest way moves %s into r2 and %s into r3. A figure on a button is what the whole solution "
                   "would cost at best with that customer as j1."),
                 ds_named_node(stage, cheapest->journeys[0].customer).text,
                 ds_named_node(stage, cheapest->journeys[1].customer).text);
    return stage;
}

DsQuizQuestion *ds_quiz_ask_transfer(const DsQuizRequest *request) {
    int at = stage_of_kind(request->step, DS_STAGE_SEARCH);
    const DsStage *search = at >= 0 ? ds_story_stage(request->step, at) : NULL;
    if (!search || search->solution->routes[tagged_route(search, 1)].count < 2 || is_tied(search))
        return NULL;
    /* If decoding cuts the routes anew, the answer cannot be seen from the map. */
    if (request->strict && ds_story_stage(request->step, stage_of_kind(request->step, DS_STAGE_DECODING))->after)
        return NULL;
    const DsStage *cheapest = search->alternatives->pdata[0];
    DsQuizQuestion *question = ask_with_routes(request->step, search, 3, _("Which customer is j1?"));
    ds_stage_say(question->asked, "%s",
                 _("A perturbation moves one customer, j1, from r1 into r2, and another, j2, from r2 into r3. It tries "
                   "every way to do so, and takes the cheapest."));
    question->hint = g_strdup(
        _("Look for a customer that is a detour for r1 and near r2. It need only fit there once j2 has left."));
    offer_customers(question, search, cheapest->journeys[0].customer, request->random);
    question->revealed = reveal_transfer(question, search, ds_story_stage(request->step, at + 2));
    return question;
}
