/* A story explains one step of an engine, as stages that are drawn one after another. It is read-only once shared.
 *
 * A stage shows one solution, and may show it changing into another, from which the next stage goes on. A sentence
 * names a node through ds_named_node, which also marks it on the map, so words and picture cannot disagree. */
#pragma once

#include "engines/names.h"
#include "model/solution.h"

enum { DS_BREAK = -1 /* the paper's zero, in a vector of node indices */, DS_MAX_LINKS = 2, DS_MAX_JOURNEYS = 2 };

typedef enum {
    DS_STAGE_REMARK,   /* changes nothing, and quotes only the figures of its solution */
    DS_STAGE_PROGRESS, /* changes nothing, and quotes the engine's counters */
    DS_STAGE_CHANGE,   /* one part of a step */
    DS_STAGE_SEARCH,   /* the cheapest of many candidates */
    DS_STAGE_DECODING, /* where the vector's routes end */
    DS_STAGE_VERDICT,  /* a whole move, and whether it is accepted */
    DS_STAGE_RESULT,   /* the solution that the step leaves */
} DsStageKind;

/* A node that a stage marks. */
typedef struct {
    int node;
    int role;   /* 1 for j1, 2 for j2, otherwise 0 */
    bool named; /* the sentence names it; otherwise it only has a ring around it */
} DsNodeTag;

/* A route that keeps its name, such as r1, throughout a story, even if its index and its customers change. */
typedef struct {
    int number;  /* 1 for r1 */
    int route;   /* its index in the stage's solution, or -1 */
    int partner; /* its index in the stage's `after` or `earlier`, or -1 */
} DsRouteTag;

/* Bytes [from, to) of the sentence are a node's name. */
typedef struct {
    int from, to, node;
} DsMention;

/* A line between the centroids of two routes. */
typedef struct {
    DsPoint from, to;
    double distance;
} DsLink;

/* A customer that moves into a leg, drawn as an arrow. */
typedef struct {
    int customer;
    DsEdge destination;
} DsJourney;

/* A stretch of `size` elements that moves from a position of one vector to a position of the next. */
typedef struct {
    int from, to, size;
    bool reversed;
} DsRibbon;

/* The annealing rule: a move is accepted if the number drawn is below exp(−delta / scale). Under any other rule,
 * `scale` and `drawn` are NAN. */
typedef struct {
    double delta, scale, drawn;
} DsAcceptance;

typedef struct {
    DsStageKind kind;
    const DsInstance *instance; /* the story's */
    char *title, *sentence;
    GArray *mentions; /* DsMentions, in order */
    int line;         /* of the pseudo-code */

    DsSolution *solution;
    DsSolution *after;       /* what it changes into, or NULL */
    DsSolution *earlier;     /* or what it came from, or NULL */
    GArray *removed, *added; /* the DsEdges of that change, or NULL */
    bool rejected;           /* the change is not kept, and the search goes on from `solution` */
    DsAcceptance verdict;    /* of a DS_STAGE_VERDICT that has an `after` */

    double penalty, penalty_after; /* what the engine adds to the costs of `solution` and `after` */
    double temperature;
    double best; /* the cheapest feasible cost at this point of the story, or INFINITY */

    GArray *nodes;  /* DsNodeTags */
    GArray *routes; /* DsRouteTags; if there are any, the other routes are dimmed */
    bool centroids;
    DsLink links[DS_MAX_LINKS];
    int n_links;
    DsJourney journeys[DS_MAX_JOURNEYS];
    int n_journeys;

    GArray *vector, *vector_after; /* node indices and DS_BREAKs, or NULL */
    GArray *ribbons;               /* DsRibbons from the one to the other, or NULL */

    GPtrArray *alternatives; /* DsStages that the user may point at to see them instead */
} DsStage;

typedef struct {
    DsInstance *instance;
    GPtrArray *stages;
    unsigned events;
    int64_t step;
    int close_up_from;        /* the first stage that is worth a close-up, or G_MAXINT */
    double temperature, best; /* what new stages start with */
} DsStory;

DsStory *ds_story_new(const DsInstance *instance, unsigned events, double temperature, double best);
DsStory *ds_story_ref(const DsStory *story);
void ds_story_unref(DsStory *story);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DsStory, ds_story_unref)

DsStage *ds_story_add(DsStory *story, DsStageKind kind, const DsSolution *solution, double penalty, int line,
                      const char *title);
DsStage *ds_stage_add_alternative(DsStage *stage, DsStageKind kind, const DsSolution *solution, double penalty,
                                  const char *title);
void ds_stage_show_change(DsStage *stage, const DsSolution *after, double penalty);
void ds_stage_show_origin(DsStage *stage, const DsSolution *earlier);
/* Marks a node with a ring. The returned tag is valid until another node is tagged. */
DsNodeTag *ds_stage_tag_node(DsStage *stage, int node);
void ds_stage_tag_route(DsStage *stage, int number, int route, int partner);
void ds_stage_send(DsStage *stage, int customer, DsEdge destination);
/* These include the penalty. */
double ds_stage_cost(const DsStage *stage);
double ds_stage_cost_after(const DsStage *stage);

/* A flag for each node that a close-up of this stage must show, or NULL if the stage has no close-up. */
bool *ds_story_close_up(const DsStory *story, int index);

static inline const DsStage *ds_story_stage(const DsStory *story, int index) {
    return story->stages->pdata[index];
}

static inline const DsStage *ds_story_last(const DsStory *story) {
    return ds_story_stage(story, (int)story->stages->len - 1);
}

/* Writing a stage's sentence */

/* Marks a node on the stage's map, and returns its name. The name has markers in it, so pass it only to ds_stage_say.
 */
DsName ds_named_node(DsStage *stage, int node);
/* Adds to the sentence, after a space. */
G_GNUC_PRINTF(2, 3) void ds_stage_say(DsStage *stage, const char *format, ...);

/* Says which depots the stage's change opens, closes or overloads, if any. */
void ds_stage_say_depots(DsStage *stage);
/* Says what the annealing rule decided, at the stage's temperature. `scale` is what Δ is divided by. */
void ds_stage_say_verdict(DsStage *stage, double delta, double scale, double drawn, bool accepted);
/* Says which set of a race (see race.h) the stage's solution belongs to, by the name on its card. */
void ds_stage_say_racer(DsStage *stage, const GArray *race);
/* Says that the step found the cheapest feasible solution so far, and makes its cost the story's best. */
void ds_stage_say_best(DsStory *story, DsStage *stage, double cost);
