/* Judges a learner's answers, and edits the routes that they are building. */
#include "teach/lessons/attempt.h"

#include "engines/names.h"
#include "model/edit.h"
#include "model/evaluation.h"

DsAttempt ds_attempt_begin(const DsPage *page) {
    DsAttempt attempt = {page, .wrong_node = -1, .cursor = -1, .held = -1};
    if (page->waits == DS_WAITS_FOR_PLAN)
        attempt.plan = ds_solution_ref(ds_page_routes(page));
    return attempt;
}

void ds_attempt_clear(DsAttempt *attempt) {
    g_clear_pointer(&attempt->feedback, g_free);
    ds_solution_set(&attempt->plan, NULL);
    g_clear_slist(&attempt->earlier_plans, (GDestroyNotify)ds_solution_unref);
}

bool ds_attempt_is_over(const DsAttempt *attempt) {
    return attempt->state >= DS_ATTEMPT_RIGHT || attempt->page->waits == DS_WAITS_FOR_NOTHING;
}

bool ds_attempt_awaits(const DsAttempt *attempt, DsWait waits) {
    return attempt->page->waits == waits && !ds_attempt_is_over(attempt);
}

bool ds_attempt_awaits_map(const DsAttempt *attempt) {
    return ds_attempt_awaits(attempt, DS_WAITS_FOR_PLACE) || ds_attempt_awaits(attempt, DS_WAITS_FOR_ROUTE) ||
           ds_attempt_awaits(attempt, DS_WAITS_FOR_PLAN);
}

const DsPicture *ds_attempt_picture(const DsAttempt *attempt) {
    return attempt->state >= DS_ATTEMPT_RIGHT ? &attempt->page->after : &attempt->page->before;
}

static const DsInstance *instance_of(const DsAttempt *attempt) {
    return attempt->page->before.story->instance;
}

DsStory *ds_attempt_story(const DsAttempt *attempt) {
    const DsStory *story = ds_attempt_picture(attempt)->story;
    if (!ds_attempt_awaits(attempt, DS_WAITS_FOR_PLAN) || attempt->plan == ds_page_routes(attempt->page))
        return ds_story_ref(story);
    const DsStage *asked = ds_story_stage(story, 0);
    DsStory *own = ds_story_new(story->instance, 0, asked->temperature, asked->best);
    ds_story_add(own, DS_STAGE_REMARK, attempt->plan, 0, asked->line, "");
    return own;
}

/* Takes ownership of `feedback`. */
static void tell(DsAttempt *attempt, DsAttemptState state, char *feedback) {
    g_free(attempt->feedback);
    attempt->feedback = feedback;
    attempt->state = state;
    attempt->wrong_node = -1;
}

static void remind(DsAttempt *attempt, const char *text) {
    tell(attempt, DS_ATTEMPT_OPEN, g_markup_escape_text(text, -1));
}

static void refuse(DsAttempt *attempt, double answer, const char *plain_hint) {
    char *hint = ds_page_hint(attempt->page, answer, NULL, NULL);
    tell(attempt, DS_ATTEMPT_WRONG, hint ? hint : g_markup_escape_text(plain_hint, -1));
}

void ds_attempt_answer(DsAttempt *attempt, double answer) {
    bool chooses =
        ds_attempt_awaits(attempt, DS_WAITS_FOR_CHOICE) && answer >= 0 && answer < attempt->page->choices->len;
    if (!chooses && !ds_attempt_awaits(attempt, DS_WAITS_FOR_NUMBER))
        return;
    if (ds_page_accepts(attempt->page, answer, NULL)) {
        tell(attempt, DS_ATTEMPT_RIGHT, NULL);
        return;
    }
    attempt->wrong_choices |= chooses ? 1U << (int)answer : 0;
    refuse(attempt, answer, answer > attempt->page->answer ? _("It is less than that.") : _("It is more than that."));
}

static void judge_plan(DsAttempt *attempt) {
    g_autoptr(DsEvaluation) evaluation = ds_evaluate(instance_of(attempt), attempt->plan);
    g_autofree char *cost = g_markup_printf_escaped(_("Your routes cost %s."), ds_brief(evaluation->cost).text);
    attempt->held = -1;
    if (ds_page_accepts(attempt->page, NAN, attempt->plan)) {
        tell(attempt, DS_ATTEMPT_RIGHT, g_steal_pointer(&cost));
        return;
    }
    g_autofree char *hint = ds_page_hint(attempt->page, NAN, attempt->plan, NULL);
    g_autofree char *fault =
        evaluation->feasible ? g_markup_escape_text(_("That is not it yet: go on."), -1)
                             : g_markup_printf_escaped(_("They break a rule: %s."),
                                                       g_array_index(evaluation->violations, DsViolation, 0).message);
    tell(attempt, DS_ATTEMPT_WRONG, g_strjoin(" ", cost, hint ? hint : fault, NULL));
}

/* Moves the selected customer into a leg of a route. If `route` is -1, it starts a new route from a depot. */
static void put_held(DsAttempt *attempt, int route, int leg_or_depot) {
    attempt->earlier_plans = g_slist_prepend(attempt->earlier_plans, attempt->plan);
    attempt->plan = ds_edit_move_customer(attempt->plan, attempt->held, route, leg_or_depot);
    judge_plan(attempt);
}

void ds_attempt_undo(DsAttempt *attempt) {
    if (!attempt->earlier_plans || ds_attempt_is_over(attempt))
        return;
    ds_solution_unref(attempt->plan);
    attempt->plan = attempt->earlier_plans->data;
    attempt->earlier_plans = g_slist_delete_link(attempt->earlier_plans, attempt->earlier_plans);
    attempt->held = -1;
    tell(attempt, DS_ATTEMPT_OPEN, NULL);
}

/* Moves the selected customer to just before or just after another, whichever is cheaper. */
static void put_held_beside(DsAttempt *attempt, int customer) {
    int route = ds_solution_route_of(attempt->plan, customer);
    int leg = 0;
    while (ds_route_stops(attempt->plan, route)[leg] != customer)
        leg++;
    g_autoptr(DsSolution) before = ds_edit_move_customer(attempt->plan, attempt->held, route, leg);
    g_autoptr(DsSolution) after = ds_edit_move_customer(attempt->plan, attempt->held, route, leg + 1);
    const DsInstance *instance = instance_of(attempt);
    put_held(attempt, route, leg + (ds_solution_cost(instance, after) <= ds_solution_cost(instance, before)));
}

static void pick_in_plan(DsAttempt *attempt, int node) {
    const DsInstance *instance = instance_of(attempt);
    if (node == attempt->held) {
        attempt->held = -1;
        tell(attempt, DS_ATTEMPT_OPEN, NULL);
    } else if (ds_is_depot(instance, node)) {
        if (attempt->held < 0)
            remind(attempt, _("First choose the customer to move."));
        else
            put_held(attempt, -1, node);
    } else if (attempt->held >= 0 && ds_solution_route_of(attempt->plan, node) >= 0) {
        put_held_beside(attempt, node);
    } else {
        attempt->held = node;
        tell(attempt, DS_ATTEMPT_OPEN,
             g_markup_printf_escaped(_("Where does <b>%s</b> go? Choose a leg or a customer to join that route there, "
                                       "or a depot to start a new route."),
                                     ds_node_name(instance, node).text));
    }
}

/* What to pick instead, or NULL if the node is of the kind that is asked for. */
static const char *kind_wanted(const DsPage *page, int node) {
    const DsInstance *instance = page->before.story->instance;
    if (page->waits == DS_WAITS_FOR_ROUTE)
        return ds_solution_route_of(ds_page_routes(page), node) < 0 ? _("Choose a route: a line, or a customer on it.")
                                                                    : NULL;
    bool depot = ds_is_depot(instance, (int)page->answer);
    if (node >= 0 && ds_is_depot(instance, node) == depot)
        return NULL;
    return depot ? _("Choose a depot: one of the squares.") : _("Choose a customer: one of the dots.");
}

void ds_attempt_pick(DsAttempt *attempt, int node) {
    const DsPage *page = attempt->page;
    if (!ds_attempt_awaits_map(attempt))
        return;
    if (page->waits == DS_WAITS_FOR_PLAN) {
        pick_in_plan(attempt, node);
    } else if (kind_wanted(page, node)) {
        remind(attempt, kind_wanted(page, node));
    } else if (ds_page_accepts(page, node, NULL)) {
        tell(attempt, DS_ATTEMPT_RIGHT, NULL);
    } else {
        refuse(attempt, node, _("It is another one. Look again."));
        attempt->wrong_node = node;
    }
}

void ds_attempt_pick_leg(DsAttempt *attempt, int route, int leg) {
    if (ds_attempt_awaits(attempt, DS_WAITS_FOR_ROUTE))
        ds_attempt_pick(attempt, ds_route_stops(ds_page_routes(attempt->page), route)[0]);
    else if (ds_attempt_awaits(attempt, DS_WAITS_FOR_PLACE))
        remind(attempt, kind_wanted(attempt->page, -1));
    else if (ds_attempt_awaits(attempt, DS_WAITS_FOR_PLAN) && attempt->held < 0)
        remind(attempt, _("First choose the customer to move."));
    else if (ds_attempt_awaits(attempt, DS_WAITS_FOR_PLAN))
        put_held(attempt, route, leg);
}

static bool can_pick(const DsAttempt *attempt, int node) {
    const DsSolution *routes = ds_page_routes(attempt->page);
    if (attempt->page->waits == DS_WAITS_FOR_PLAN)
        return attempt->held >= 0 || !ds_is_depot(instance_of(attempt), node);
    return !kind_wanted(attempt->page, node) && (attempt->page->waits == DS_WAITS_FOR_PLACE ||
                                                 ds_route_stops(routes, ds_solution_route_of(routes, node))[0] == node);
}

void ds_attempt_move_cursor(DsAttempt *attempt, int direction) {
    int count = instance_of(attempt)->n_nodes;
    if (!ds_attempt_awaits_map(attempt))
        return;
    if (attempt->cursor < 0)
        attempt->cursor = direction > 0 ? count - 1 : 0;
    do
        attempt->cursor = (attempt->cursor + direction + count) % count;
    while (!can_pick(attempt, attempt->cursor));
}

void ds_attempt_act(DsAttempt *attempt, bool as_asked) {
    if (as_asked)
        tell(attempt, DS_ATTEMPT_RIGHT, NULL);
    else
        refuse(attempt, NAN, _("That is not what this step asks for, so it has been put back."));
}

void ds_attempt_give_up(DsAttempt *attempt) {
    if (!ds_attempt_is_over(attempt))
        tell(attempt, DS_ATTEMPT_SHOWN, NULL);
}
