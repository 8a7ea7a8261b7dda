/* Builds stories, their stages and their sentences. */
#include "engines/story.h"

#include "engines/race.h"
#include "model/evaluation.h"

static void free_stage(gpointer data) {
    DsStage *stage = data;
    g_free(stage->title);
    g_free(stage->sentence);
    ds_solution_unref(stage->solution);
    g_clear_pointer(&stage->after, ds_solution_unref);
    g_clear_pointer(&stage->earlier, ds_solution_unref);
    GArray **lists[] = {&stage->mentions, &stage->removed, &stage->added,        &stage->nodes,
                        &stage->routes,   &stage->vector,  &stage->vector_after, &stage->ribbons};
    for (size_t i = 0; i < G_N_ELEMENTS(lists); i++)
        g_clear_pointer(lists[i], g_array_unref);
    g_ptr_array_unref(stage->alternatives);
    g_free(stage);
}

DsStory *ds_story_new(const DsInstance *instance, unsigned events, double temperature, double best) {
    DsStory *story = g_atomic_rc_box_new(DsStory);
    *story = (DsStory){.instance = ds_instance_ref(instance),
                       .stages = g_ptr_array_new_with_free_func(free_stage),
                       .events = events,
                       .close_up_from = G_MAXINT,
                       .temperature = temperature,
                       .best = best};
    return story;
}

DsStory *ds_story_ref(const DsStory *story) {
    return g_atomic_rc_box_acquire((gpointer)story);
}

static void clear_story(gpointer data) {
    DsStory *story = data;
    g_ptr_array_unref(story->stages);
    ds_instance_unref(story->instance);
}

void ds_story_unref(DsStory *story) {
    g_atomic_rc_box_release_full(story, clear_story);
}

static DsStage *add_stage(GPtrArray *stages, DsStageKind kind, const DsSolution *solution, double penalty,
                          const char *title) {
    DsStage *stage = g_new(DsStage, 1);
    *stage = (DsStage){.kind = kind,
                       .title = g_strdup(title),
                       .sentence = g_strdup(""),
                       .mentions = g_array_new(FALSE, FALSE, sizeof(DsMention)),
                       .solution = ds_solution_ref(solution),
                       .penalty = penalty,
                       .nodes = g_array_new(FALSE, FALSE, sizeof(DsNodeTag)),
                       .routes = g_array_new(FALSE, FALSE, sizeof(DsRouteTag)),
                       .alternatives = g_ptr_array_new_with_free_func(free_stage)};
    g_ptr_array_add(stages, stage);
    return stage;
}

DsStage *ds_story_add(DsStory *story, DsStageKind kind, const DsSolution *solution, double penalty, int line,
                      const char *title) {
    DsStage *stage = add_stage(story->stages, kind, solution, penalty, title);
    stage->instance = story->instance;
    stage->line = line;
    stage->temperature = story->temperature;
    stage->best = story->best;
    return stage;
}

DsStage *ds_stage_add_alternative(DsStage *stage, DsStageKind kind, const DsSolution *solution, double penalty,
                                  const char *title) {
    DsStage *other = add_stage(stage->alternatives, kind, solution, penalty, title);
    other->instance = stage->instance;
    other->line = stage->line;
    other->temperature = stage->temperature;
    other->best = stage->best;
    return other;
}

static void compare_edges(DsStage *stage, const DsSolution *from, const DsSolution *to) {
    stage->removed = ds_solution_edges_not_in(stage->instance, from, to);
    stage->added = ds_solution_edges_not_in(stage->instance, to, from);
}

void ds_stage_show_change(DsStage *stage, const DsSolution *after, double penalty) {
    stage->after = ds_solution_ref(after);
    stage->penalty_after = penalty;
    compare_edges(stage, stage->solution, after);
}

void ds_stage_show_origin(DsStage *stage, const DsSolution *earlier) {
    stage->earlier = ds_solution_ref(earlier);
    compare_edges(stage, earlier, stage->solution);
}

DsNodeTag *ds_stage_tag_node(DsStage *stage, int node) {
    guint i = 0;
    while (i < stage->nodes->len && g_array_index(stage->nodes, DsNodeTag, i).node != node)
        i++;
    if (i == stage->nodes->len)
        g_array_append_vals(stage->nodes, &(DsNodeTag){.node = node}, 1);
    return &g_array_index(stage->nodes, DsNodeTag, i);
}

void ds_stage_tag_route(DsStage *stage, int number, int route, int partner) {
    if (route >= 0 || partner >= 0)
        g_array_append_vals(stage->routes, &(DsRouteTag){number, route, partner}, 1);
}

void ds_stage_send(DsStage *stage, int customer, DsEdge destination) {
    g_return_if_fail(stage->n_journeys < DS_MAX_JOURNEYS);
    stage->journeys[stage->n_journeys++] = (DsJourney){customer, destination};
}

double ds_stage_cost(const DsStage *stage) {
    return ds_solution_cost(stage->instance, stage->solution) + stage->penalty;
}

double ds_stage_cost_after(const DsStage *stage) {
    return ds_solution_cost(stage->instance, stage->after) + stage->penalty_after;
}

static void flag_route(bool *wanted, const DsSolution *solution, int route) {
    for (int i = 0; route >= 0 && i < solution->routes[route].count; i++)
        wanted[ds_route_stops(solution, route)[i]] = true;
}

static void flag_tags(bool *wanted, const DsStage *stage, bool depots_too) {
    for (guint i = 0; i < stage->routes->len; i++)
        flag_route(wanted, stage->solution, g_array_index(stage->routes, DsRouteTag, i).route);
    for (guint i = 0; i < stage->nodes->len; i++) {
        int node = g_array_index(stage->nodes, DsNodeTag, i).node;
        wanted[node] |= depots_too || !ds_is_depot(stage->instance, node);
    }
    for (guint i = 0; i < stage->alternatives->len; i++)
        flag_tags(wanted, stage->alternatives->pdata[i], depots_too);
}

/* Every close-up shows the customers of all the stages, so that the picture stays still. A depot may be far away, so
 * it is included only in the stages that mark it. */
bool *ds_story_close_up(const DsStory *story, int index) {
    if (index < story->close_up_from)
        return NULL;
    bool *wanted = g_new0(bool, story->instance->n_nodes + 1);
    for (int s = story->close_up_from; s < (int)story->stages->len; s++)
        flag_tags(wanted, ds_story_stage(story, s), s == index);
    return wanted;
}

/* ds_stage_say has to find the names in a formatted sentence. So a name is passed as NAME_START, the node's index,
 * NAME_TEXT, the text and NAME_END. Names themselves hold no control characters. */
enum { NAME_START = '\x01', NAME_TEXT = '\x02', NAME_END = '\x03' };

DsName ds_named_node(DsStage *stage, int node) {
    DsName named;
    g_snprintf(named.text, sizeof named.text, "%c%d%c%s%c", NAME_START, node, NAME_TEXT,
               ds_node_name(stage->instance, node).text, NAME_END);
    ds_stage_tag_node(stage, node)->named = true;
    return named;
}

void ds_stage_say(DsStage *stage, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *words = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    GString *sentence = g_string_new(stage->sentence);
    if (sentence->len > 0 && *words)
        g_string_append_c(sentence, ' ');
    DsMention mention = {0};
    for (char *at = words; *at; at++) {
        if (*at == NAME_START) {
            mention = (DsMention){.from = (int)sentence->len, .node = (int)g_ascii_strtoll(at + 1, &at, 10)};
        } else if (*at == NAME_END) {
            mention.to = (int)sentence->len;
            g_array_append_val(stage->mentions, mention);
        } else {
            g_string_append_c(sentence, *at);
        }
    }
    g_free(stage->sentence);
    stage->sentence = g_string_free(sentence, FALSE);
}

/* A long move can change dozens of depots; the map shows them all, and the sentence names the first of each kind. */
void ds_stage_say_depots(DsStage *stage) {
    g_autoptr(DsEvaluation) before = ds_evaluate(stage->instance, stage->solution);
    g_autoptr(DsEvaluation) after = ds_evaluate(stage->instance, stage->after);
    int opened = -1;
    int closed = -1;
    int overloaded = -1;
    for (int d = stage->instance->n_depots - 1; d >= 0; d--) {
        const DsDepotUse *was = &before->depots[d];
        const DsDepotUse *is = &after->depots[d];
        opened = is->open && !was->open ? d : opened;
        closed = was->open && !is->open ? d : closed;
        overloaded = is->overloaded && !was->overloaded ? d : overloaded;
    }
    if (opened >= 0 && closed >= 0)
        ds_stage_say(stage, _("That opens %s and closes %s."), ds_named_node(stage, opened).text,
                     ds_named_node(stage, closed).text);
    else if (opened >= 0)
        ds_stage_say(stage, _("That opens %s."), ds_named_node(stage, opened).text);
    else if (closed >= 0)
        ds_stage_say(stage, _("That closes %s."), ds_named_node(stage, closed).text);
    if (overloaded >= 0)
        ds_stage_say(stage, _("It overloads %s, which draws a penalty."), ds_named_node(stage, overloaded).text);
}

void ds_stage_say_verdict(DsStage *stage, double delta, double scale, double drawn, bool accepted) {
    stage->verdict = (DsAcceptance){delta, scale, drawn};
    if (delta <= 0) {
        ds_stage_say(stage, _("Δ = %s is no worse, so at T = %s or any other it is accepted."), ds_brief(delta).text,
                     ds_brief(stage->temperature).text);
        return;
    }
    char chance[G_ASCII_DTOSTR_BUF_SIZE];
    g_snprintf(chance, sizeof chance, "%.3g", exp(-delta / scale));
    stage->rejected = !accepted;
    if (!accepted && exp(-delta / scale) < MIN(drawn, 1e-4)) {
        ds_stage_say(stage, _("Δ = +%s at T = %s gives a probability below one in ten thousand: rejected."),
                     ds_brief(delta).text, ds_brief(stage->temperature).text);
        return;
    }
    ds_stage_say(
        stage,
        accepted ? _("Δ = +%s at T = %s gives a probability of %s, and the number drawn, %s, is below it: accepted.")
                 : _("Δ = +%s at T = %s gives a probability of %s, and the number drawn, %s, is above it: rejected."),
        ds_brief(delta).text, ds_brief(stage->temperature).text, chance, ds_fixed(drawn, 3).text);
}

static DsName name_in_sentence(const DsInstance *instance, int depot, gpointer stage) {
    return ds_named_node(stage, depot);
}

void ds_stage_say_racer(DsStage *stage, const GArray *race) {
    DsDepotSet depots = ds_open_depots(stage->instance, stage->solution);
    g_autofree char *name = ds_race_name_with(stage->instance, race, &depots, name_in_sentence, stage);
    ds_stage_say(stage, _("The map shows the set “%s”."), name);
}

void ds_stage_say_best(DsStory *story, DsStage *stage, double cost) {
    stage->best = story->best = cost;
    ds_stage_say(stage, _("At %s, it is a new best."), ds_brief(cost).text);
}
