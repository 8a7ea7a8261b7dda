/* Pictures as PNG, SVG or PDF, by the name's ending. Saves are atomic. */
#pragma once

#include "draw/charts/chart.h"
#include "draw/charts/dot-plot.h"
#include "draw/map/map.h"

enum { DS_PICTURE_WIDTH = 1200, DS_PICTURE_HEIGHT = 800 };

/* The picture is the size of the scene's viewport. */
bool ds_export_map(const DsScene *scene, const char *path, GError **error);
/* With the acceptance plot underneath. */
bool ds_export_chart(const DsChart *chart, const char *path, GError **error);
/* A PDF gets a page for each stage; the others get one sheet with all of them. */
bool ds_export_stages(const DsStory *story, const DsMapStyle *style, const char *path, GError **error);
/* Under a title, which is plain text, and the conclusion below. */
bool ds_export_dot_plot(const DsFindings *findings, const char *title, bool dark, const char *path, GError **error);
/* Whether a picture can have this name. */
bool ds_export_check_name(const char *path, GError **error);
