/* Keeps and copies the state of a lesson at one point. */
#include "teach/lessons/moment.h"

enum { NO_LINE = -1 };

static GHashTable *kept_new(void) {
    return g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
}

DsMoment ds_moment_begin(void) {
    return (DsMoment){.kept = kept_new(), .answer = NAN};
}

DsMoment ds_moment_share(const DsMoment *moment) {
    return (DsMoment){ds_snapshot_ref(moment->snapshot), ds_story_ref(moment->view), g_hash_table_ref(moment->kept),
                      moment->answer};
}

void ds_moment_clear(DsMoment *moment) {
    g_clear_pointer(&moment->snapshot, ds_snapshot_unref);
    g_clear_pointer(&moment->view, ds_story_unref);
    g_clear_pointer(&moment->kept, g_hash_table_unref);
}

static void put(gpointer name, gpointer value, gpointer kept) {
    g_hash_table_insert(kept, g_strdup(name), g_memdup2(value, sizeof(double)));
}

void ds_moment_keep(DsMoment *moment, const char *name, double value) {
    g_autoptr(GHashTable) before = moment->kept;
    moment->kept = kept_new();
    g_hash_table_foreach(before, put, moment->kept);
    put((gpointer)name, &value, moment->kept);
}

DsStage *ds_moment_view(DsMoment *moment, const DsSolution *routes, double penalty) {
    g_autoptr(DsStory) before = moment->view;
    const DsMark *now = &moment->snapshot->status.now;
    moment->view = ds_story_new(ds_moment_instance(moment), 0, now->temperature, now->best);
    return ds_story_add(moment->view, DS_STAGE_REMARK, routes, penalty, NO_LINE, "");
}

void ds_moment_view_stage(DsMoment *moment, const DsStage *stage) {
    g_autoptr(DsStory) before = moment->view;
    moment->view = ds_stage_alone(stage, true);
}

static void append_all(GArray *to, const GArray *from) {
    g_array_append_vals(to, from->data, from->len);
}

static GArray *share(GArray *array) {
    return array ? g_array_ref(array) : NULL;
}

static void copy_change(DsStage *copy, const DsStage *stage) {
    if (stage->after)
        ds_stage_show_change(copy, stage->after, stage->penalty_after);
    if (stage->earlier)
        ds_stage_show_origin(copy, stage->earlier);
    copy->rejected = stage->rejected;
    copy->verdict = stage->verdict;
    copy->vector_after = share(stage->vector_after);
    copy->ribbons = share(stage->ribbons);
}

DsStory *ds_stage_alone(const DsStage *stage, bool with_change) {
    DsStory *story = ds_story_new(stage->instance, 0, stage->temperature, stage->best);
    DsStage *copy = ds_story_add(story, stage->kind, stage->solution, stage->penalty, stage->line, stage->title);
    g_free(copy->sentence);
    copy->sentence = g_strdup(stage->sentence);
    append_all(copy->mentions, stage->mentions);
    append_all(copy->nodes, stage->nodes);
    copy->vector = share(stage->vector);
    copy->centroids = stage->centroids;
    copy->n_links = stage->n_links;
    memcpy(copy->links, stage->links, sizeof copy->links);
    for (guint i = 0; i < stage->routes->len; i++) {
        DsRouteTag tag = g_array_index(stage->routes, DsRouteTag, i);
        ds_stage_tag_route(copy, tag.number, tag.route, with_change ? tag.partner : -1);
    }
    if (with_change)
        copy_change(copy, stage);
    return story;
}
