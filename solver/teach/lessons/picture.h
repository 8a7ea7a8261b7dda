/* What a step of a lesson shows: the run behind it, the map with its marks, the panes, and what is pointed at. */
#pragma once

#include "teach/lessons/driver.h"

typedef enum {
    DS_PANE_BILL = 1 << 0,    /* the cost's parts, over the map */
    DS_PANE_FIGURES = 1 << 1, /* best, cost and temperature */
    DS_PANE_CAPTION = 1 << 2, /* the engine's own explanation of a stage */
    DS_PANE_VECTOR = 1 << 3,
    DS_PANE_CHART = 1 << 4,
    DS_PANE_CONTROLS = 1 << 5, /* Play and the buttons beside it */
    DS_PANE_TUNE = 1 << 6,
    DS_PANE_LOOP = 1 << 7,
    DS_PANE_PRESETS = 1 << 8,
} DsPane;

/* The figures that follow the places' names on the map. */
typedef enum { DS_LABEL_DEMAND = 1, DS_LABEL_OPENING_COST = 2, DS_LABEL_CAPACITY = 4 } DsLabel;

typedef struct {
    DsSnapshot *snapshot;
    GPtrArray *pins; /* DsSnapshots */
    DsStory *story;  /* with one stage */
    bool shows_best, shows_faults;
    unsigned panes, labels;
    char **pointed; /* controls, as "point" names them */
} DsPicture;

void ds_picture_clear(DsPicture *picture);
/* A small map is drawn large, whole, and with every name. */
bool ds_picture_is_small(const DsPicture *picture);

/* What the next picture is to show. Marks apply to that picture only; panes and labels stay until they are changed. */
typedef struct {
    unsigned panes, labels, hidden;
    unsigned step_panes;    /* needed by what this step points at */
    GArray *named, *ringed; /* nodes */
    GArray *routes;         /* a customer on each */
    GStrvBuilder *pointed;
    bool compares;
    DsSolution *last_routes; /* of the picture before, or NULL */
} DsPictureOptions;

DsPictureOptions ds_picture_options_begin(void);
void ds_picture_options_clear(DsPictureOptions *options);
/* Reads a line whose key is from "panes" to "point" in DsLessonKey. */
bool ds_picture_options_read(DsPictureOptions *options, const DsMoment *moment, const DsLessonLine *line,
                             GError **error);
bool ds_picture_options_point(DsPictureOptions *options, const DsMoment *moment, const char *control, int line,
                              GError **error);
/* Forgets the marks, for when the instance changes. */
void ds_picture_options_forget_places(DsPictureOptions *options);
/* Makes a picture of the driver's present state, and clears the marks. */
DsPicture ds_picture_take(DsPictureOptions *options, const DsDriver *driver);
