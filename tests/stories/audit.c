/* Checks a story's names, figures, edges and vectors. */
#include "stories/audit.h"

#include "engines/names.h"
#include "model/distance.h"

#define require(stage, condition)                                                                                      \
    do {                                                                                                               \
        if (!(condition))                                                                                              \
            g_error("%s: not %s, in “%s. %s”", G_STRLOC, #condition, (stage)->title, (stage)->sentence);               \
    } while (0)

typedef struct {
    const DsSnapshot *before, *after;
    const DsInstance *instance;
    bool paper;
} Audit;

static bool is_close(double a, double b, double size) {
    return a == b || (isfinite(size) && fabs(a - b) <= 1e-8 * size);
}

static double fresh_cost(const DsInstance *instance, const DsSolution *solution) {
    g_autofree bool *open = g_new0(bool, instance->n_depots);
    double cost = 0;
    for (int r = 0; r < solution->n_routes; r++) {
        open[solution->routes[r].depot] = true;
        cost += instance->nodes[solution->routes[r].depot].route_cost;
        for (int leg = 0; leg <= solution->routes[r].count; leg++) {
            DsEdge edge = ds_route_leg(solution, r, leg);
            cost += ds_can_drive(instance, edge.from, edge.to) ? ds_distance(instance, edge.from, edge.to) : 0;
        }
    }
    for (int d = 0; d < instance->n_depots; d++)
        cost += open[d] || instance->nodes[d].force == DS_FORCE_OPEN ? instance->nodes[d].opening_cost : 0;
    return cost;
}

static double cost_of(const DsStage *stage) {
    return fresh_cost(stage->instance, stage->solution) + stage->penalty;
}

static double cost_after(const DsStage *stage) {
    return stage->after ? fresh_cost(stage->instance, stage->after) + stage->penalty_after : cost_of(stage);
}

/* Names */

static const DsNodeTag *find_tag(const DsStage *stage, int node, int role) {
    for (guint i = 0; i < stage->nodes->len; i++) {
        const DsNodeTag *tag = &g_array_index(stage->nodes, DsNodeTag, i);
        if (role ? tag->role == role : tag->node == node)
            return tag;
    }
    return NULL;
}

static bool has_route(const DsStage *stage, int number) {
    bool found = false;
    for (guint i = 0; i < stage->routes->len; i++)
        found |= g_array_index(stage->routes, DsRouteTag, i).number == number;
    return found;
}

/* Returns the sentence without the names. */
static char *audit_names(const DsStage *stage) {
    char *rest = g_strdup(stage->sentence);
    for (guint i = 0; i < stage->mentions->len; i++) {
        DsMention mention = g_array_index(stage->mentions, DsMention, i);
        g_autofree char *name = g_strndup(stage->sentence + mention.from, mention.to - mention.from);
        require(stage, g_str_equal(name, ds_node_name(stage->instance, mention.node).text));
        require(stage, find_tag(stage, mention.node, 0) && find_tag(stage, mention.node, 0)->named);
        memset(rest + mention.from, '#', mention.to - mention.from);
    }
    g_autofree char *words = g_strconcat(stage->title, " ", rest, NULL);
    for (const char *at = words + 1; *at; at++) {
        bool begins_word = at == words + 1 || !g_ascii_isalnum(at[-2]);
        int number = (int)g_ascii_strtoll(at, NULL, 10);
        if (!begins_word || !g_ascii_isdigit(*at))
            continue;
        require(stage, at[-1] != 'r' || has_route(stage, number));
        require(stage, at[-1] != 'j' || find_tag(stage, -1, number));
    }
    require(stage, !g_regex_match_simple("\\bD[0-9]|[Cc]ustomers? [0-9]|[Dd]epots? [0-9]", rest, 0, 0));
    return rest;
}

/* Figures */

static void allow(GPtrArray *figures, double value) {
    g_ptr_array_add(figures, g_strdup(ds_brief(fabs(value)).text));
}

static void allow_loads(GPtrArray *figures, const DsStage *stage) {
    const DsInstance *instance = stage->instance;
    allow(figures, instance->vehicle_capacity);
    for (guint i = 0; i < stage->routes->len; i++) {
        int route = g_array_index(stage->routes, DsRouteTag, i).route;
        double load = route >= 0 ? ds_route_load(instance, stage->solution, route) : 0;
        allow(figures, route >= 0 ? instance->nodes[stage->solution->routes[route].depot].max_duration : 0);
        if (load <= ds_load_limit(instance->vehicle_capacity))
            continue;
        allow(figures, load);
        allow(figures, load - instance->vehicle_capacity);
    }
}

static double number_after(const char *text, const char *words) {
    const char *at = strstr(text, words);
    return at ? g_ascii_strtod(at + strlen(words), NULL) : NAN;
}

static bool is_listed(const GPtrArray *figures, const char *figure) {
    double value = g_ascii_strtod(figure, NULL);
    const char *point = strchr(figure, '.');
    /* Two costings of one solution may round to either side of a last digit. */
    double last_digit = point ? pow(10, -(double)MAX(strlen(point + 1), 2)) : 0.01;
    for (guint i = 0; i < figures->len; i++)
        if (fabs(g_ascii_strtod(figures->pdata[i], NULL) - value) <= 1.01 * last_digit + 1e-12 * value)
            return true;
    return false;
}

static void allow_verdict(const Audit *audit, GPtrArray *figures, const DsStage *stage, const char *words) {
    double steering = number_after(words, "steer the search add ");
    double delta = cost_after(stage) - cost_of(stage) + (isnan(steering) ? 0 : steering);
    double said = number_after(words, "Δ = ");
    require(stage, !audit->paper || isnan(steering));
    require(stage, fabs(said - delta) <= 0.0101 + 1e-9 * cost_of(stage));
    require(stage, strstr(words, audit->after->story->events & DS_EVENT_ACCEPTED ? "accepted." : "rejected."));
    require(stage, strstr(words, ds_brief(stage->temperature).text));
    allow(figures, said);
    allow(figures, steering);
    double chance = number_after(words, "probability of ");
    double drawn = number_after(words, "number drawn, ");
    double scale = stage->temperature * (audit->paper ? ds_settings_get(&audit->after->settings, "k") : 1);
    require(stage, stage->rejected == (strstr(words, "rejected.") != NULL));
    require(stage, !strstr(words, "below one in ten thousand") || exp(-said / scale) < 1.1e-4);
    if (isnan(chance))
        return;
    if (isnan(steering))
        require(stage, fabs(chance - exp(-delta / scale)) <= 0.006 * chance + 1e-6);
    require(stage, strstr(words, "accepted.") ? drawn <= chance + 0.002 : drawn >= chance - 0.002);
    allow(figures, chance);
    allow(figures, drawn);
}

static double count_candidates(const DsStage *stage) {
    double sizes[3];
    for (int i = 0; i < 3; i++)
        sizes[i] = stage->solution->routes[g_array_index(stage->routes, DsRouteTag, i).route].count;
    return sizes[0] * sizes[1] * (sizes[1] - 1) * (sizes[2] + 1);
}

static int count_changed_positions(const DsStage *stage) {
    int count = 0;
    for (guint p = 0; p < stage->vector->len; p++)
        count += g_array_index(stage->vector, int, p) != g_array_index(stage->vector_after, int, p);
    return count;
}

static void audit_figures(const Audit *audit, const DsStage *stage, const char *words) {
    g_autoptr(GPtrArray) figures = g_ptr_array_new_with_free_func(g_free);
    allow(figures, cost_of(stage));
    allow(figures, cost_after(stage));
    allow(figures, stage->temperature);
    allow(figures, stage->solution->n_routes);
    if (strstr(words, "0 …") || strstr(words, "… 0"))
        allow(figures, 0); /* the vector's zero, at the end of a stretch */
    if (strstr(words, "changes the vector at"))
        allow(figures, count_changed_positions(stage));
    if (stage->kind == DS_STAGE_RESULT)
        allow(figures, audit->before->status.now.current);
    if (stage->kind == DS_STAGE_DECODING)
        allow_loads(figures, stage);
    if (stage->kind == DS_STAGE_VERDICT && stage->after)
        allow_verdict(audit, figures, stage, words);
    if (stage->kind == DS_STAGE_SEARCH && stage->routes->len > 0)
        allow(figures, count_candidates(stage));
    if (stage->kind == DS_STAGE_PROGRESS) {
        allow(figures, audit->before->status.now.temperature);
        allow(figures, ds_settings_get(&audit->after->settings, "tf"));
    }
    bool counts = stage->kind == DS_STAGE_PROGRESS || (stage->kind == DS_STAGE_SEARCH && stage->routes->len == 0);
    for (const char *at = words; *at; at++) {
        if (!g_ascii_isdigit(*at) || (at > words && g_ascii_isalnum(at[-1])))
            continue;
        char *end = NULL;
        double value = g_ascii_strtod(at, &end);
        g_autofree char *figure = g_strndup(at, end - at - (end[-1] == '.'));
        if (!is_listed(figures, figure) && !(counts && value == round(value)))
            g_error("%s is no figure of the stage “%s. %s”", figure, stage->title, stage->sentence);
        at = end - 1;
    }
}

/* A solution with all its customers has a penalty only if something is wrong with it, and always for a depot. */
static void audit_penalty(const DsStage *stage, const DsSolution *solution, double penalty) {
    g_autoptr(DsEvaluation) evaluation = ds_evaluate(stage->instance, solution);
    require(stage, penalty >= 0 && (!evaluation->feasible || penalty == 0));
    for (int d = 0; d < stage->instance->n_depots; d++)
        require(stage, !evaluation->depots[d].overloaded || penalty > 0);
}

/* Edges */

static void count_edge(const DsInstance *instance, int *counts, DsEdge edge, int sign) {
    bool turned = !instance->matrix && edge.from > edge.to;
    counts[(turned ? edge.to : edge.from) * instance->n_nodes + (turned ? edge.from : edge.to)] += sign;
}

static void count_solution(const DsInstance *instance, int *counts, const DsSolution *solution, int sign) {
    for (int r = 0; r < solution->n_routes; r++)
        for (int leg = 0; leg <= solution->routes[r].count; leg++)
            count_edge(instance, counts, ds_route_leg(solution, r, leg), sign);
}

/* Whether taking the stage's removed edges from one solution, and adding its added ones, gives the other. */
static bool accounts_for(const DsInstance *instance, const DsStage *stage, const DsSolution *from,
                         const DsSolution *to) {
    g_autofree int *counts = g_new0(int, instance->n_nodes * instance->n_nodes);
    count_solution(instance, counts, from, 1);
    count_solution(instance, counts, to, -1);
    for (guint i = 0; stage && i < stage->removed->len; i++)
        count_edge(instance, counts, g_array_index(stage->removed, DsEdge, i), -1);
    for (guint i = 0; stage && i < stage->added->len; i++)
        count_edge(instance, counts, g_array_index(stage->added, DsEdge, i), 1);
    for (int i = 0; i < instance->n_nodes * instance->n_nodes; i++)
        if (counts[i] != 0)
            return false;
    return true;
}

static bool has_same_edges(const DsInstance *instance, const DsSolution *a, const DsSolution *b) {
    return ds_solution_equal(a, b) || accounts_for(instance, NULL, a, b);
}

static bool same_vector(const GArray *a, const GArray *b) {
    return a->len == b->len && memcmp(a->data, b->data, sizeof(int) * a->len) == 0;
}

void audit_ribbons(const DsStage *stage) {
    g_autoptr(GArray) moved = g_array_copy(stage->vector);
    for (guint i = 0; i < stage->ribbons->len; i++) {
        DsRibbon ribbon = g_array_index(stage->ribbons, DsRibbon, i);
        for (int k = 0; k < ribbon.size; k++)
            g_array_index(moved, int, ribbon.to + k) =
                g_array_index(stage->vector, int, ribbon.from + (ribbon.reversed ? ribbon.size - 1 - k : k));
    }
    require(stage, same_vector(moved, stage->vector_after));
}

/* A customer that is sent somewhere is between those two nodes afterwards. */
static void audit_journey(const DsStage *stage) {
    DsJourney journey = stage->journeys[0];
    int route = ds_solution_route_of(stage->after, journey.customer);
    int at = 0;
    while (ds_route_stops(stage->after, route)[at] != journey.customer)
        at++;
    require(stage, ds_route_leg(stage->after, route, at).from == journey.destination.from);
    require(stage, ds_route_leg(stage->after, route, at + 1).to == journey.destination.to);
}

static bool is_named_after(const DsStage *stage, int customer) {
    for (guint k = 0; k < stage->routes->len; k++)
        if (g_array_index(stage->routes, DsRouteTag, k).partner == ds_solution_route_of(stage->after, customer))
            return true;
    return false;
}

/* In a perturbation, any route that gains or loses a customer has a name, or its new ends are ringed. */
static void audit_changed_routes(const DsStage *stage) {
    for (guint i = 0; i < stage->added->len; i++) {
        DsEdge edge = g_array_index(stage->added, DsEdge, i);
        int customer = ds_is_depot(stage->instance, edge.from) ? edge.to : edge.from;
        require(stage, find_tag(stage, customer, 0) || is_named_after(stage, customer));
    }
}

/* A route is shown as emptied only if each of its customers is marked, or on another named route. */
static void audit_emptied_routes(const DsStage *stage) {
    for (guint i = 0; i < stage->routes->len; i++) {
        DsRouteTag tag = g_array_index(stage->routes, DsRouteTag, i);
        for (int k = 0; tag.partner < 0 && k < stage->solution->routes[tag.route].count; k++) {
            int customer = ds_route_stops(stage->solution, tag.route)[k];
            require(stage, find_tag(stage, customer, 0) || is_named_after(stage, customer));
        }
    }
}

static void audit_stage(const Audit *audit, const DsStage *stage, bool is_alternative) {
    require(stage, *stage->sentence && g_utf8_validate(stage->sentence, -1, NULL));
    g_autofree char *words = audit_names(stage);
    audit_figures(audit, stage, words);
    audit_penalty(stage, stage->solution, stage->penalty);
    if (stage->after) {
        audit_penalty(stage, stage->after, stage->penalty_after);
        audit_emptied_routes(stage);
        require(stage, accounts_for(audit->instance, stage, stage->solution, stage->after));
    }
    if (stage->earlier)
        require(stage, accounts_for(audit->instance, stage, stage->earlier, stage->solution));
    if (stage->ribbons)
        audit_ribbons(stage);
    if (stage->n_journeys == 1)
        audit_journey(stage);
    if (stage->after && stage->routes->len > 0 && !is_alternative)
        audit_changed_routes(stage);
    for (guint i = 0; i < stage->alternatives->len; i++)
        audit_stage(audit, stage->alternatives->pdata[i], true);
}

/* The first candidate is the one taken, and none is cheaper. */
static void audit_choice(const Audit *audit, const DsStage *choice) {
    const DsStage *first = choice->alternatives->pdata[0];
    require(choice, ds_solution_equal(first->after, audit->after->view.current));
    for (guint i = 0; i < choice->alternatives->len; i++) {
        const DsStage *other = choice->alternatives->pdata[i];
        require(other, cost_after(other) >= cost_after(first) * (1 - 1e-9));
        require(other, fabs(number_after(other->title, ": ") - cost_after(other)) <= 0.0051 + 1e-9 * cost_after(other));
    }
}

static void audit_sequence(const Audit *audit) {
    const DsStory *story = audit->after->story;
    const DsStage *stage = ds_story_stage(story, 0);
    /* The modern engine's view goes from one of its solutions to another between steps. */
    const DsSolution *start = audit->paper ? audit->before->view.current : stage->solution;
    const DsSolution *routes = start;
    const GArray *vector = audit->before->view.vector;
    for (guint s = 0; s < story->stages->len; s++) {
        stage = ds_story_stage(story, (int)s);
        if (stage->kind == DS_STAGE_VERDICT) {
            require(stage, has_same_edges(audit->instance, stage->solution, start));
            require(stage, s == 0 || has_same_edges(audit->instance, stage->after, routes));
            routes = start;
        }
        require(stage, has_same_edges(audit->instance, stage->solution, routes));
        require(stage, !vector || same_vector(stage->vector, vector));
        if (!stage->after || (stage->kind == DS_STAGE_VERDICT && !(story->events & DS_EVENT_ACCEPTED)))
            continue;
        routes = stage->after;
        vector = stage->vector_after ? stage->vector_after : vector;
    }
    require(stage, has_same_edges(audit->instance, routes, audit->after->view.current));
    require(stage, !vector || same_vector(vector, audit->after->view.vector));
    double cost = routes == stage->after ? cost_after(stage) : cost_of(stage);
    /* The modern engine may adjust its penalties between one step and the next. */
    if (audit->paper || audit->after->view.penalty == 0)
        require(stage, is_close(cost, audit->after->status.now.current, cost));
}

void audit_story(const DsSnapshot *before, const DsSnapshot *after) {
    const DsStory *story = after->story;
    Audit audit = {before, after, story->instance, after->view.vector != NULL};
    for (guint s = 0; s < story->stages->len; s++) {
        const DsStage *stage = ds_story_stage(story, (int)s);
        audit_stage(&audit, stage, false);
        if (stage->kind == DS_STAGE_SEARCH && stage->alternatives->len > 0)
            audit_choice(&audit, stage);
        require(stage, !audit.paper || is_close(stage->temperature, after->status.now.temperature, stage->temperature));
        require(stage, is_close(stage->best, before->status.now.best, stage->best) ||
                           is_close(stage->best, after->status.now.best, stage->best));
    }
    const DsStage *last = ds_story_last(story);
    require(last, is_close(last->best, after->status.now.best, last->best));
    audit_sequence(&audit);
}
