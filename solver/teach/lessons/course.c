/* Loads lessons and their instances, and keeps the learner's progress. */
#include "teach/lessons/course.h"

#include "io/examples.h"
#include "io/file.h"
#include "io/open.h"
#include "model/base.h"

char **ds_course_names(void) {
    g_autoptr(GBytes) list = ds_bundled("lessons/course.txt");
    g_autofree char *names = g_strdelimit(g_strdup(g_bytes_get_data(list, NULL)), "\n", ' ');
    return ds_lesson_split(names);
}

char *ds_course_after(const char *name) {
    g_auto(GStrv) names = ds_course_names();
    for (int i = 0; names[i]; i++)
        if (g_str_equal(names[i], name))
            return g_strdup(names[i + 1]);
    return NULL;
}

/* NULL if there is no such file. */
static char *bundled_text(const char *name, const char *extension) {
    g_autofree char *path = g_strconcat("lessons/", name, extension, NULL);
    g_autoptr(GBytes) text = ds_bundled(path);
    return text ? g_strdup(g_bytes_get_data(text, NULL)) : NULL;
}

DsLesson *ds_lesson_load(const char *name_or_path, GError **error) {
    g_autofree char *text = bundled_text(name_or_path, DS_LESSON_EXTENSION);
    g_autofree char *source = text ? g_strdup(name_or_path) : g_canonicalize_filename(name_or_path, NULL);
    g_autoptr(GPtrArray) diagnostics = ds_diagnostics_new();
    if (!text && !(text = ds_text_load(name_or_path, &(DsReadOptions){.diagnostics = diagnostics}, error)))
        return NULL;
    DsLesson *lesson = ds_lesson_parse(text, source, error);
    for (guint i = 0; lesson && i < diagnostics->len; i++)
        g_string_append_printf(lesson->remarks, "%s\n", ((DsDiagnostic *)diagnostics->pdata[i])->text);
    if (!lesson)
        ds_file_blame(error, name_or_path);
    return lesson;
}

static DsInstance *open_instance(const char *path, const char *name, GString *remarks, GError **error) {
    g_auto(DsOpened) opened = {0};
    if (!ds_open_instance(path, NULL, &opened, error))
        return NULL;
    g_auto(GStrv) lines = ds_instance_remarks(opened.instance, true);
    for (char **line = lines; *line; line++) {
        g_autofree char *remark = g_strdup_printf("%s: %s\n", name, *line);
        if (!strstr(remarks->str, remark))
            g_string_append(remarks, remark);
    }
    return ds_instance_ref(opened.instance);
}

DsInstance *ds_lesson_instance(const DsLesson *lesson, const char *name, GString *remarks, GError **error) {
    g_autofree char *folder = g_path_is_absolute(lesson->source) ? g_path_get_dirname(lesson->source) : NULL;
    g_autofree char *path = folder ? g_canonicalize_filename(name, folder) : g_strdup(name);
    if (folder && g_file_test(path, G_FILE_TEST_IS_REGULAR))
        return open_instance(path, name, remarks, error);
    g_autofree char *map = bundled_text(name, ".json");
    DsInstance *instance = map ? ds_instance_parse(map, &(DsReadOptions){0}, NULL) : ds_example_load(name);
    if (!instance)
        ds_fail(error, 0, _("“%.200s” is not an example, nor a file beside the lesson"), name);
    return instance;
}

#define GROUP "lessons"
enum { VERSION = 1 };

static char *file_path(void) {
    return g_build_filename(g_get_user_state_dir(), "depotscope", "lessons.ini", NULL);
}

/* NULL for a file from a later version, which is then left alone. */
static GKeyFile *load(void) {
    g_autofree char *path = file_path();
    g_autoptr(GKeyFile) file = g_key_file_new();
    g_key_file_load_from_file(file, path, G_KEY_FILE_NONE, NULL);
    return g_key_file_get_integer(file, GROUP, "version", NULL) > VERSION ? NULL : g_steal_pointer(&file);
}

/* The path is escaped, since it may hold characters that a group's name cannot. */
static char *group_of(const DsLesson *lesson) {
    g_autofree char *escaped = g_uri_escape_string(lesson->source, "/", FALSE);
    return g_strconcat("lesson ", escaped, NULL);
}

DsLessonProgress ds_lesson_progress(const DsLesson *lesson) {
    g_autoptr(GKeyFile) file = load();
    g_autofree char *group = group_of(lesson);
    int steps = (int)lesson->steps->len;
    int passed = file ? g_key_file_get_integer(file, group, "passed", NULL) : 0;
    int step = file ? g_key_file_get_integer(file, group, "step", NULL) : 0;
    passed = CLAMP(passed, 0, steps);
    return (DsLessonProgress){CLAMP(step, 0, MIN(passed, steps - 1)), passed};
}

void ds_lesson_keep_progress(const DsLesson *lesson, DsLessonProgress progress) {
    g_autoptr(GKeyFile) file = load();
    if (!file)
        return;
    g_autofree char *group = group_of(lesson);
    g_autofree char *last = g_uri_escape_string(lesson->source, "/", FALSE);
    g_key_file_set_integer(file, GROUP, "version", VERSION);
    g_key_file_set_string(file, GROUP, "last", last);
    g_key_file_set_integer(file, group, "step", progress.step);
    g_key_file_set_integer(file, group, "passed", progress.passed);
    g_autofree char *path = file_path();
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *text = g_key_file_to_data(file, NULL, NULL);
    g_mkdir_with_parents(folder, 0700);
    ds_file_write(path, text, -1, NULL); /* not worth interrupting a lesson for */
}

static bool is_unfinished(const char *name_or_path, int least_passed) {
    g_autoptr(DsLesson) lesson = ds_lesson_load(name_or_path, NULL);
    if (!lesson)
        return false;
    DsLessonProgress progress = ds_lesson_progress(lesson);
    return progress.passed >= least_passed && !ds_lesson_is_finished(lesson, progress);
}

char *ds_lesson_to_continue(void) {
    g_autoptr(GKeyFile) file = load();
    g_autofree char *escaped = file ? g_key_file_get_string(file, GROUP, "last", NULL) : NULL;
    g_autofree char *last = g_uri_unescape_string(escaped, NULL);
    g_auto(GStrv) names = ds_course_names();
    if (last && is_unfinished(last, 0))
        return g_steal_pointer(&last);
    for (int least_passed = 1; least_passed >= 0; least_passed--)
        for (char **name = names; *name; name++)
            if (is_unfinished(*name, least_passed))
                return g_strdup(*name);
    return g_strdup(names[0]);
}
