/* What an engine did in one step, as stages that can be drawn one after another. Read-only once shared. */
#pragma once

#include "model/solution.h"

enum { DS_MAX_SPANS = 8, DS_MAX_FOCUS = 3, DS_BREAK = -1 /* the paper's zero, in a vector of node indices */ };

/* Positions [from, to) of a vector. */
typedef struct {
    int from, to;
    bool reversed;
} DsSpan;

typedef struct {
    int index;
    char label[12];
} DsTag;

typedef struct {
    DsPoint from, to;
    double distance;
} DsLink;

typedef struct {
    char *title, *sentence;
    int line; /* of the pseudo-code */
    DsSolution *solution;
    GArray *removed, *added;    /* DsEdges drawn over the solution, or NULL */
    GArray *nodes;              /* DsTags */
    GArray *vector;             /* node indices and DS_BREAKs, or NULL */
    DsSpan spans[DS_MAX_SPANS]; /* the slices of `vector` that a move takes, in their new order */
    int n_spans;
    DsTag focus[DS_MAX_FOCUS]; /* routes; if there are any, the rest are dimmed */
    int n_focus;
    DsLink links[DS_MAX_FOCUS];
    int n_links;
    bool centroids;
    int traveller; /* a customer on its way into `destination`, or -1 */
    DsEdge destination;
} DsStage;

typedef struct {
    GPtrArray *stages;
    unsigned events;
    int64_t step;
} DsStory;

DsStory *ds_story_new(void);
DsStory *ds_story_ref(const DsStory *story);
void ds_story_unref(DsStory *story);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DsStory, ds_story_unref)

G_GNUC_PRINTF(5, 6)
DsStage *ds_story_add(DsStory *story, const DsSolution *solution, int line, const char *title, const char *format, ...);
/* Shows the edges in which `after` differs from the stage's solution. */
void ds_stage_show_change(DsStage *stage, const DsInstance *instance, const DsSolution *after);
void ds_stage_show_vector(DsStage *stage, const int *vector, int length);
void ds_stage_tag_node(DsStage *stage, int node, const char *label);
/* Does nothing for route -1. */
void ds_stage_focus_route(DsStage *stage, int route, const char *label);
/* Flags the nodes of the routes that any stage has in focus; NULL if there are none. */
bool *ds_story_nodes_in_focus(const DsStory *story, const DsInstance *instance);
/* The annealing rule's verdict in words. `scale` is what Δ is divided by. */
char *ds_verdict(double delta, double temperature, double scale, double drawn, bool accepted);

static inline const DsStage *ds_story_stage(const DsStory *story, int index) {
    return story->stages->pdata[index];
}
