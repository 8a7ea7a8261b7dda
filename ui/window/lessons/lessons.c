#include "window/lessons/lessons.h"

#include "teach/lessons/course.h"
#include "window/dialog.h"
#include "window/feature.h"
#include "window/lessons/course-menu.h"
#include "window/lessons/lesson-panel.h"
#include "window/saving.h"

static DsLesson *load(DsWindow *window, const char *name_or_path) {
    g_autoptr(GError) error = NULL;
    DsLesson *lesson = ds_lesson_load(name_or_path, &error);
    if (!lesson)
        ds_session_fail(window->session, error);
    return lesson;
}

static void begin(DsWindow *window, const char *name_or_path) {
    DsLesson *lesson = load(window, name_or_path);
    if (lesson)
        ds_lesson_panel_begin(window, lesson);
}

/* Nobody is asked to give up their edits for a file that is no lesson. */
void ds_window_take_lesson(DsWindow *window, const char *name_or_path) {
    g_autoptr(DsLesson) lesson = load(window, name_or_path);
    if (lesson)
        ds_window_guard_unsaved(window, begin, lesson->source);
}

static void continue_course(DsWindow *window, const char *unused) {
    g_autofree char *name = ds_lesson_to_continue();
    ds_window_take_lesson(window, name);
}

static void on_file_chosen(DsWindow *window, const DsQuestion *question, int answer, const char *path) {
    ds_window_take_lesson(window, path);
}

static void open_lesson(DsWindow *window, const char *unused) {
    ds_ask_for_file(window, &(DsQuestion){_("Open a lesson"), .answered = on_file_chosen}, NULL, NULL);
}

static const DsHandler handlers[] = {
    {"course", continue_course},
    {"lesson", ds_window_take_lesson, DS_NEEDS_NOTHING, DS_HAS_TARGET},
    {"open-lesson", open_lesson},
    {0},
};

static const DsMenuEntry entries[] = {
    {DS_GROUP_LEARN, "course", N_("Start or continue the course"), "<Shift>t"},
    {DS_GROUP_OPEN, "open-lesson", N_("Open a lesson…"), "<Control><Shift>l"},
    {0},
};

const DsFeature ds_lessons_feature = {handlers, entries, ds_course_menu_add};
