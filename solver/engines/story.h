/* What an engine did in one step, as stages that can be drawn one after another. Read-only once shared.
 *
 * A stage shows one solution and may show its change into another, from which the next stage goes on. Sentences are
 * written with sentence.h, where naming a place also marks it, so that words and picture cannot disagree. */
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

typedef struct {
    int node;
    int role;   /* 1 for j1, 2 for j2, otherwise 0 */
    bool named; /* by the sentence; otherwise it is only ringed */
} DsNodeTag;

/* One route through a story, whatever its index and customers become. */
typedef struct {
    int number;  /* 1 for r1 */
    int route;   /* in the stage's solution, or -1 */
    int partner; /* in its `after` or `earlier`, or -1 */
} DsRouteTag;

/* Bytes [from, to) of the sentence are a node's name. */
typedef struct {
    int from, to, node;
} DsMention;

/* Between two centroids. */
typedef struct {
    DsPoint from, to;
    double distance;
} DsLink;

typedef struct {
    int customer;
    DsEdge destination;
} DsJourney;

/* `size` elements go from one position of a vector to a position of the next. */
typedef struct {
    int from, to, size;
    bool reversed;
} DsRibbon;

/* The annealing rule: a move is accepted if the number drawn is below exp(−delta / scale). */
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
    bool rejected;           /* the search goes on from `solution` */
    DsAcceptance verdict;    /* of a DS_STAGE_VERDICT that has an `after` */

    double penalty, penalty_after; /* what the engine adds to the costs of `solution` and `after` */
    double temperature;
    double best; /* the cheapest feasible cost as far as the story has got, or INFINITY */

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
/* Rings a node. Returns its tag, which is good until the next is made. */
DsNodeTag *ds_stage_tag_node(DsStage *stage, int node);
void ds_stage_tag_route(DsStage *stage, int number, int route, int partner);
void ds_stage_send(DsStage *stage, int customer, DsEdge destination);
/* With its penalty. */
double ds_stage_cost(const DsStage *stage);
double ds_stage_cost_after(const DsStage *stage);

/* Flags the nodes that a close-up of one stage must hold; NULL if that stage wants none. */
bool *ds_story_close_up(const DsStory *story, int index);

static inline const DsStage *ds_story_stage(const DsStory *story, int index) {
    return story->stages->pdata[index];
}

static inline const DsStage *ds_story_last(const DsStory *story) {
    return ds_story_stage(story, (int)story->stages->len - 1);
}

/* Writes a stage's sentence. */

/* A node's name for ds_stage_say, and for nothing else. It marks the node on the stage's map. */
DsName ds_named_node(DsStage *stage, int node);
/* Adds to the sentence, after a space. */
G_GNUC_PRINTF(2, 3) void ds_stage_say(DsStage *stage, const char *format, ...);

/* Which depots the stage's change opens, closes or overloads, if any. */
void ds_stage_say_depots(DsStage *stage);
/* The annealing rule's verdict, at the stage's temperature. `scale` is what Δ is divided by. */
void ds_stage_say_verdict(DsStage *stage, double delta, double scale, double drawn, bool accepted);
/* Which set of a race (see race.h) the stage's solution belongs to, by the name on its card. */
void ds_stage_say_racer(DsStage *stage, const GArray *race);
/* That the step has found a feasible solution cheaper than all before it. The story's best follows. */
void ds_stage_say_best(DsStory *story, DsStage *stage, double cost);
