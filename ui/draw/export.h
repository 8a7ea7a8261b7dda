/* Pictures as PNG, SVG or PDF, by the name's ending. Saves are atomic. */
#pragma once

#include "draw/charts/chart.h"
#include "draw/charts/dot-plot.h"
#include "draw/map/map.h"

enum { DS_PICTURE_WIDTH = 1200, DS_PICTURE_HEIGHT = 800, DS_SMALLEST_SIDE = 200, DS_LARGEST_SIDE = 16000 };

/* The picture is the size of the scene's viewport. */
bool ds_export_map(const DsScene *scene, const char *path, GError **error);
/* The whole instance, with its title. `solution` is NULL for the places alone. */
bool ds_export_solution(const DsInstance *instance, const DsSolution *solution, const DsMapStyle *style, double width,
                        double height, const char *path, GError **error);
/* Also draws the plot of accepted worse moves, under the chart. */
bool ds_export_chart(const DsChart *chart, const char *path, GError **error);
/* A PDF gets a page for each stage; the others get one sheet with all of them. */
bool ds_export_stages(const DsStory *story, const DsMapStyle *style, const char *path, GError **error);
/* Draws `title`, which is plain text, above the plot, and the conclusion below it. */
bool ds_export_dot_plot(const DsFindings *findings, const char *title, bool dark, const char *path, GError **error);
/* Fails unless the name ends in .png, .svg or .pdf. */
bool ds_export_check_name(const char *path, GError **error);
