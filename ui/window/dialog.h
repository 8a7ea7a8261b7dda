/* Message dialogs and file choosers. A window shows one at a time, and a new one replaces the last. */
#pragma once

#include "window/shell.h"

enum { DS_MOST_ANSWERS = 3 };

typedef struct DsQuestion DsQuestion;

struct DsQuestion {
    const char *title, *text;             /* plain text; `text` may be NULL */
    GtkWidget *extra;                     /* or NULL */
    const char *answers[DS_MOST_ANSWERS]; /* the first cancels, and the last is the default */
    /* Called for any answer but the first; for a file, with its path as `chosen`. */
    void (*answered)(DsWindow *window, const DsQuestion *question, int answer, const char *chosen);
    /* For `answered`. The argument is copied. */
    DsWindowFunc then;
    const char *argument;
    int number;
};

void ds_ask(DsWindow *window, const DsQuestion *question);
/* Asks for a file to save if there is a suggested name, and otherwise for one to open. `folder` may be NULL. If the
 * question has a text, the chooser shows its answers as a list with that label. */
void ds_ask_for_file(DsWindow *window, const DsQuestion *question, const char *folder, const char *suggested_name);
/* `paths` ends with NULL. */
typedef void (*DsFilesChosen)(DsWindow *window, const char *const *paths);
/* Asks for one or more files to open. `parent` is the window or a dialog over it. */
void ds_ask_for_files(DsWindow *window, GtkWindow *parent, const char *title, const char *folder, DsFilesChosen chosen);
void ds_window_dismiss_questions(DsWindow *window);
void ds_question_destroy(GtkWindow *question);
