#include "engine/story.h"

static void free_stage(gpointer data) {
    DsStage *stage = data;
    g_free(stage->title);
    g_free(stage->sentence);
    ds_solution_unref(stage->solution);
    g_clear_pointer(&stage->removed, g_array_unref);
    g_clear_pointer(&stage->added, g_array_unref);
    g_clear_pointer(&stage->vector, g_array_unref);
    g_array_unref(stage->nodes);
    g_free(stage);
}

DsStory *ds_story_new(void) {
    DsStory *story = g_atomic_rc_box_new0(DsStory);
    story->stages = g_ptr_array_new_with_free_func(free_stage);
    return story;
}

DsStory *ds_story_ref(const DsStory *story) {
    return g_atomic_rc_box_acquire((gpointer)story);
}

static void clear_story(gpointer story) {
    g_ptr_array_unref(((DsStory *)story)->stages);
}

void ds_story_unref(DsStory *story) {
    g_atomic_rc_box_release_full(story, clear_story);
}

DsStage *ds_story_add(DsStory *story, const DsSolution *solution, int line, const char *title, const char *format,
                      ...) {
    DsStage *stage = g_new(DsStage, 1);
    va_list arguments;
    va_start(arguments, format);
    *stage = (DsStage){.title = g_strdup(title),
                       .sentence = g_strdup_vprintf(format, arguments),
                       .line = line,
                       .solution = ds_solution_ref(solution),
                       .nodes = g_array_new(FALSE, FALSE, sizeof(DsTag)),
                       .traveller = -1};
    va_end(arguments);
    g_ptr_array_add(story->stages, stage);
    return stage;
}

void ds_stage_show_change(DsStage *stage, const DsInstance *instance, const DsSolution *after) {
    stage->removed = ds_solution_edges_not_in(instance, stage->solution, after);
    stage->added = ds_solution_edges_not_in(instance, after, stage->solution);
}

void ds_stage_show_vector(DsStage *stage, const int *vector, int length) {
    stage->vector = g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(int)), vector, length);
}

static DsTag make_tag(int index, const char *label) {
    DsTag tag = {.index = index};
    g_strlcpy(tag.label, label, sizeof tag.label);
    return tag;
}

void ds_stage_tag_node(DsStage *stage, int node, const char *label) {
    DsTag tag = make_tag(node, label);
    g_array_append_val(stage->nodes, tag);
}

void ds_stage_focus_route(DsStage *stage, int route, const char *label) {
    if (route >= 0 && stage->n_focus < DS_MAX_FOCUS)
        stage->focus[stage->n_focus++] = make_tag(route, label);
}

char *ds_verdict(double delta, double temperature, double scale, double drawn, bool accepted) {
    if (delta <= 0)
        return g_strdup_printf(
            _("Δ = %s is no worse, so at T = %s or any other its probability is 1 and no number is drawn: accepted."),
            ds_brief(delta).text, ds_brief(temperature).text);
    double probability = exp(-delta / scale);
    char chance[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(chance, sizeof chance, "%.3g", probability);
    return g_strdup_printf(
        accepted ? _("Δ = +%s at T = %s gives a probability of %s, and the number drawn, %s, is below it: accepted.")
                 : _("Δ = +%s at T = %s gives a probability of %s, and the number drawn, %s, is above it: rejected."),
        ds_brief(delta).text, ds_brief(temperature).text, chance, ds_fixed(drawn, 3).text);
}

bool *ds_story_nodes_in_focus(const DsStory *story, const DsInstance *instance) {
    bool *wanted = NULL;
    for (guint s = 0; s < story->stages->len; s++) {
        const DsStage *stage = ds_story_stage(story, (int)s);
        for (int i = 0; i < stage->n_focus; i++) {
            wanted = wanted ? wanted : g_new0(bool, instance->n_nodes);
            for (int leg = 0; leg <= stage->solution->routes[stage->focus[i].index].count; leg++)
                wanted[ds_route_leg(stage->solution, stage->focus[i].index, leg).to] = true;
        }
    }
    return wanted;
}
