/* Drives a real window, with real key presses and pointer events from xdotool. */
#pragma once

#include "session/document/editing.h"
#include "session/document/opening.h"
#include "session/playback/running.h"
#include "session/state.h"
#include "session/view/viewing.h"
#include "support/fixtures.h"
#include "window/opening.h"
#include "window/preferences.h"
#include "window/saving.h"

/* Runs the main loop until the condition holds, and aborts if it never does. */
#define wait_until(condition)                                                                                          \
    for (int64_t wait_began = g_get_monotonic_time(); !(condition);)                                                   \
    keep_waiting(wait_began, G_STRLOC ": " #condition)

void keep_waiting(int64_t since, const char *what);
/* Shown, focused and settled, with the animations and the slow start off. */
DsWindow *open_window(const char *path);
void close_window(DsWindow *window);
/* Waits for the worker, and for a frame. */
void settle(DsWindow *window);

/* Runs xdotool, and waits for the window to have handled what it sent. */
G_GNUC_PRINTF(2, 3) void xdo(DsWindow *window, const char *format, ...);
/* Space-separated keys, one at a time, each followed by settling. */
void press(DsWindow *window, const char *keys);
/* Points are in the widget's own coordinates. */
void point_at(DsWindow *window, GtkWidget *widget, DsPoint at);
void click(DsWindow *window, GtkWidget *widget, DsPoint at);
void click_middle(DsWindow *window, GtkWidget *widget);
void drag(DsWindow *window, GtkWidget *widget, DsPoint from, DsPoint to);
/* Sets the size of the window, frame included. */
void resize(DsWindow *window, int width, int height);
/* Replaces a field's text and presses Enter. */
void type_into(DsWindow *window, GtkWidget *field, const char *text);
void answer(DsWindow *window, int index);

/* The first mapped widget with this name or action; aborts if there is none. */
GtkWidget *find_widget(DsWindow *window, const char *name);
/* Whether a mapped label has the text in it. */
bool shows_text(DsWindow *window, const char *text);
/* The text of the label with this name. */
const char *text_of(DsWindow *window, const char *name);
/* Starts a new run with a preset and some of its settings. */
void use(DsWindow *window, const char *preset, const char *assignments);
int64_t step_of(const DsWindow *window);
DsPoint node_pixel(const DsWindow *window, int node);

int run_window_tests(int argc, char **argv, const Test *tests);
