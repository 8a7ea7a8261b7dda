#include "window/lessons/course-menu.h"

#include "teach/lessons/course.h"
#include "window/lessons/pointing.h"

static char *label_of(const DsLesson *lesson, int number) {
    DsLessonProgress progress = ds_lesson_progress(lesson);
    GString *label = g_string_new(NULL);
    g_string_printf(label, "%d. %s", number,
                    ds_lesson_title(lesson, ds_lesson_language(lesson, g_get_language_names())));
    if (ds_lesson_is_finished(lesson, progress))
        g_string_append(label, "  ✓");
    else if (progress.passed > 0)
        g_string_append_printf(label, _("  (step %d of %d)"), progress.step + 1, (int)lesson->steps->len);
    return g_string_free(label, FALSE);
}

static void list_lessons(GtkMenuButton *button, gpointer section) {
    g_auto(GStrv) names = ds_course_names();
    g_menu_remove_all(section);
    for (int i = 0; names[i]; i++) {
        g_autoptr(DsLesson) lesson = ds_lesson_load(names[i], NULL);
        g_autofree char *label = label_of(lesson, i + 1);
        g_autofree char *action = g_strconcat("win.lesson::", names[i], NULL);
        g_menu_append(section, label, action);
    }
    g_menu_append(section, _("Open a lesson…"), "win.open-lesson");
}

/* They are listed each time that the menu opens, so their progress is never stale. */
void ds_course_menu_add(DsWindow *window) {
    GtkMenuButton *button = GTK_MENU_BUTTON(ds_find_named(window->header, "learn-menu"));
    GMenu *section = g_menu_new();
    g_menu_append_section(G_MENU(gtk_menu_button_get_menu_model(button)), _("Lessons"), G_MENU_MODEL(section));
    gtk_menu_button_set_create_popup_func(button, list_lessons, section, g_object_unref);
}
