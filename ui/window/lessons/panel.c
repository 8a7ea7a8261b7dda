/* The panel that leads through a lesson, and the actions and menu that start one. */
#include "io/text/text.h"
#include "session/playback/running.h"
#include "teach/lessons/course.h"
#include "window/commands.h"
#include "window/dialog.h"
#include "window/feature.h"
#include "window/lessons/lessons.h"
#include "window/saving.h"
#include "window/shell.h"

enum { WIDTH = 350 };

struct _DsLessonPanel {
    AdwBin parent;
    GtkLabel *title, *position;
    GtkProgressBar *progress;
    GtkWidget *preparing, *strayed, *foot, *back, *undo;
    GtkButton *help, *next;
    DsPageView *page;

    DsWindow *window;
    DsGuide *guide;
    char *after_open; /* the course's next lesson, or NULL */
    DsLessonOverlay overlay;
    DsLessonLayout layout;
    const DsPicture *picture; /* that the window is laid out for, or NULL */
    bool is_presenting;
};

G_DEFINE_FINAL_TYPE(DsLessonPanel, ds_lesson_panel, ADW_TYPE_BIN)

static int count_steps(DsLessonPanel *panel) {
    return (int)ds_guide_lesson(panel->guide)->steps->len;
}

static bool is_at_last_step(DsLessonPanel *panel) {
    return ds_guide_step(panel->guide) + 1 == count_steps(panel);
}

static void show_buttons(DsLessonPanel *panel, const DsAttempt *attempt) {
    DsWait waits = attempt->page->waits;
    gtk_widget_set_visible(panel->undo, attempt->earlier_plans && !ds_attempt_is_over(attempt));
    gtk_widget_set_sensitive(panel->back, ds_guide_step(panel->guide) > 0);
    gtk_widget_set_sensitive(GTK_WIDGET(panel->next), ds_guide_can_go_on(panel->guide));
    ds_widget_set_class(panel->next, "suggested-action", ds_attempt_is_over(attempt));
    gtk_button_set_label(panel->next, !is_at_last_step(panel) ? _("Next")
                                      : panel->after_open     ? _("Next lesson")
                                                              : _("Finish"));
    gtk_widget_set_visible(GTK_WIDGET(panel->help), waits != DS_WAITS_FOR_NOTHING);
    gtk_button_set_label(panel->help, ds_attempt_is_over(attempt)    ? _("Try again")
                                      : waits == DS_WAITS_FOR_ACTION ? _("Do it for me")
                                                                     : _("Show me"));
}

/* The margin keeps the Next button under the pointer when the transport bar appears or disappears. */
static void lay_out(DsLessonPanel *panel) {
    ds_lesson_layout_show(&panel->layout, panel->picture);
    gtk_widget_set_margin_bottom(panel->foot, ds_layout_missing_transport(panel->window));
}

static void update(DsLessonPanel *panel) {
    const DsAttempt *attempt = ds_guide_attempt(panel->guide);
    int step = ds_guide_step(panel->guide);
    g_autofree char *position = g_strdup_printf("%d / %d", step + 1, count_steps(panel));
    ds_label_show(panel->position, position);
    gtk_progress_bar_set_fraction(panel->progress, (double)(step + ds_attempt_is_over(attempt)) / count_steps(panel));
    gtk_widget_set_visible(panel->preparing, FALSE);
    gtk_widget_set_visible(GTK_WIDGET(panel->page), TRUE);
    gtk_widget_set_visible(panel->strayed, ds_guide_has_strayed(panel->guide));
    bool is_new_picture = panel->picture != ds_attempt_picture(attempt);
    if (is_new_picture)
        gtk_widget_grab_focus(GTK_WIDGET(panel->window->map));
    ds_page_view_show(panel->page, attempt);
    show_buttons(panel, attempt);
    gtk_widget_queue_draw(GTK_WIDGET(panel->window->map));
    if (!is_new_picture)
        return;
    panel->picture = ds_attempt_picture(attempt);
    lay_out(panel);
    ds_page_view_offer_field(panel->page);
    ds_map_view_fit(panel->window->map);
}

/* A presentation has panes of its own, which must be laid out too. */
static void on_options(gpointer data, unsigned changes) {
    DsLessonPanel *panel = data;
    bool has_switched = panel->is_presenting != panel->window->is_presenting;
    panel->is_presenting = panel->window->is_presenting;
    if (has_switched && panel->picture)
        lay_out(panel);
}

static void on_leave(DsLessonPanel *panel) {
    ds_window_end_activity(panel->window);
}

static void on_back(DsLessonPanel *panel) {
    ds_guide_go(panel->guide, ds_guide_step(panel->guide) - 1);
}

static void on_next(DsLessonPanel *panel) {
    if (!ds_guide_can_go_on(panel->guide))
        return;
    if (!is_at_last_step(panel))
        ds_guide_go(panel->guide, ds_guide_step(panel->guide) + 1);
    else if (panel->after_open)
        ds_window_take_lesson(panel->window, panel->after_open);
    else
        on_leave(panel);
}

static void on_help(DsLessonPanel *panel) {
    DsAttempt *attempt = ds_guide_attempt(panel->guide);
    if (ds_attempt_is_over(attempt)) {
        ds_guide_try_again(panel->guide);
        return;
    }
    /* The first request plays the run, so that the learner can watch it. A second one skips to its end. */
    if (ds_guide_awaits(panel->guide, "play") && !ds_session_is_playing(panel->window->session)) {
        ds_session_play(panel->window->session, true);
        return;
    }
    ds_attempt_give_up(attempt);
    ds_guide_follow_attempt(panel->guide);
}

static void on_undo(DsLessonPanel *panel) {
    ds_attempt_undo(ds_guide_attempt(panel->guide));
    ds_guide_follow_attempt(panel->guide);
}

static void on_put_back(DsLessonPanel *panel) {
    ds_guide_put_back(panel->guide);
}

static void on_answered(DsLessonPanel *panel, double answer) {
    ds_attempt_answer(ds_guide_attempt(panel->guide), answer);
    ds_guide_follow_attempt(panel->guide);
}

static bool on_map_key(DsLessonPanel *panel, DsAttempt *attempt, guint key) {
    if (key == GDK_KEY_Up || key == GDK_KEY_Down)
        ds_attempt_move_cursor(attempt, key == GDK_KEY_Down ? 1 : -1);
    else if (key == GDK_KEY_Return && attempt->cursor >= 0)
        ds_attempt_pick(attempt, attempt->cursor);
    else
        return false;
    ds_guide_follow_attempt(panel->guide);
    return true;
}

static bool on_choice_key(DsLessonPanel *panel, guint key) {
    gunichar digit = gdk_keyval_to_unicode(key);
    if (key == GDK_KEY_Up || key == GDK_KEY_Down)
        ds_page_view_focus_choice(panel->page, key == GDK_KEY_Down ? 1 : -1);
    else if (digit >= '1' && digit <= '9')
        on_answered(panel, digit - '1');
    else
        return false;
    return true;
}

static bool on_turning_key(DsLessonPanel *panel, guint key) {
    bool is_forward = key == GDK_KEY_Right || key == GDK_KEY_Page_Down;
    is_forward &= !ds_guide_awaits(panel->guide, "forward");
    /* A presenter's clicker has no other key to get past a question with. */
    if (key == GDK_KEY_h || (is_forward && panel->is_presenting && !ds_guide_can_go_on(panel->guide)))
        on_help(panel);
    else if (key == GDK_KEY_Return || is_forward)
        on_next(panel);
    else if (key == GDK_KEY_Left || key == GDK_KEY_Page_Up)
        on_back(panel);
    else
        return false;
    return true;
}

static bool on_key(gpointer data, guint pressed, GdkModifierType modifiers) {
    g_autoptr(DsLessonPanel) panel = g_object_ref(data);
    DsAttempt *attempt = ds_guide_attempt(panel->guide);
    GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(panel->window));
    guint key = pressed == GDK_KEY_KP_Enter ? GDK_KEY_Return : pressed;
    bool is_in_side = focus && gtk_widget_is_ancestor(focus, panel->window->side);
    if (key == GDK_KEY_Escape && !panel->window->is_presenting && !is_in_side) {
        on_leave(panel);
        return true;
    }
    if (attempt && attempt->earlier_plans && key == GDK_KEY_z && modifiers & GDK_CONTROL_MASK) {
        on_undo(panel);
        return true;
    }
    /* An outlined control has the focus even before a key has made the focus visible. */
    if (key == GDK_KEY_space && is_in_side)
        return gtk_widget_activate(focus);
    if (!attempt || modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK) ||
        (key == GDK_KEY_Return && focus && focus != GTK_WIDGET(panel->window->map)))
        return false;
    if (ds_attempt_awaits(attempt, DS_WAITS_FOR_CHOICE) && on_choice_key(panel, key))
        return true;
    if (ds_attempt_awaits(attempt, DS_WAITS_FOR_NUMBER) && ds_page_view_begin_number(panel->page, key))
        return true;
    return !(modifiers & GDK_SHIFT_MASK) &&
           ((ds_attempt_awaits_map(attempt) && on_map_key(panel, attempt, key)) || on_turning_key(panel, key));
}

/* The answer's field has the keyboard from the start, so it gives up the keys that it has no use for. */
static gboolean on_field_key(DsLessonPanel *panel, guint key) {
    GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(panel->window));
    if (!focus || !GTK_IS_EDITABLE(focus) || key == GDK_KEY_Return)
        return FALSE;
    bool moves_caret = (key == GDK_KEY_Left || key == GDK_KEY_Right) && *gtk_editable_get_text(GTK_EDITABLE(focus));
    return !moves_caret && on_turning_key(panel, key);
}

static bool allows(gpointer panel, const char *action) {
    DsGuide *guide = DS_LESSON_PANEL(panel)->guide;
    /* The user has already been asked about unsaved work, so no edit is allowed while the lesson is being prepared. */
    if (!ds_guide_attempt(guide))
        return ds_text_key_in(action, "course lesson escape quit focus-map return-keyboard");
    return ds_guide_awaits(guide, action) ||
           !(ds_action_touches_run(action) || ds_text_key_in(action, "preset reset-settings"));
}

static void amend(gpointer panel, DsScene *scene) {
    ds_lesson_overlay_amend(&DS_LESSON_PANEL(panel)->overlay, scene);
}

static void draw(gpointer panel, cairo_t *cr, const DsScene *scene) {
    ds_lesson_overlay_draw(&DS_LESSON_PANEL(panel)->overlay, cr, scene);
}

static void click(gpointer panel, const DsScene *scene, DsPoint pixel) {
    ds_lesson_overlay_click(&DS_LESSON_PANEL(panel)->overlay, scene, pixel);
}

static char *tooltip(gpointer panel, DsPick hovered) {
    return ds_lesson_overlay_tooltip(&DS_LESSON_PANEL(panel)->overlay, hovered);
}

static void end(gpointer data) {
    DsLessonPanel *panel = data;
    panel->picture = NULL;
    ds_guide_stop(panel->guide);
    ds_lesson_layout_end(&panel->layout);
}

static const DsActivity activity = {WIDTH, {amend, draw, click, tooltip}, on_key, allows, end};

DsGuide *ds_window_guide(DsWindow *window) {
    DsLessonPanel *panel = ds_window_activity_panel(window, &activity);
    return panel ? panel->guide : NULL;
}

/* Takes over the lesson. The caller has asked about unsaved work. */
static void ds_lesson_panel_begin(DsWindow *window, DsLesson *lesson) {
    ds_window_end_activity(window);
    DsLessonPanel *panel = g_object_new(ds_lesson_panel_get_type(), NULL);
    panel->window = window;
    panel->guide = ds_guide_new(window->session, lesson);
    panel->after_open = ds_course_after(lesson->source);
    panel->overlay = (DsLessonOverlay){window->session, panel->guide};
    panel->layout = ds_lesson_layout_begin(window);
    panel->is_presenting = window->is_presenting;
    ds_label_show(panel->title, ds_guide_title(panel->guide));
    g_signal_connect_object(panel->guide, "changed", G_CALLBACK(update), panel, G_CONNECT_SWAPPED);
    g_signal_connect_object(panel->guide, "over", G_CALLBACK(on_leave), panel, G_CONNECT_SWAPPED);
    ds_session_watch(window->session, DS_CHANGED_OPTIONS, on_options, panel);
    ds_window_begin_activity(window, &activity, GTK_WIDGET(panel), DS_HIDES_RUN | DS_HIDES_PRESETS);
}

static void finalize(GObject *object) {
    DsLessonPanel *panel = DS_LESSON_PANEL(object);
    ds_lesson_overlay_clear(&panel->overlay);
    g_object_unref(panel->guide);
    g_free(panel->after_open);
    G_OBJECT_CLASS(ds_lesson_panel_parent_class)->finalize(object);
}

static void ds_lesson_panel_class_init(DsLessonPanelClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    g_type_ensure(ds_page_view_get_type());
    gtk_widget_class_set_template_from_resource(widget_class, DS_TEMPLATE("lesson-panel"));
    gtk_widget_class_bind_template_child(widget_class, DsLessonPanel, title);
    gtk_widget_class_bind_template_child(widget_class, DsLessonPanel, position);
    gtk_widget_class_bind_template_child(widget_class, DsLessonPanel, progress);
    gtk_widget_class_bind_template_child(widget_class, DsLessonPanel, preparing);
    gtk_widget_class_bind_template_child(widget_class, DsLessonPanel, page);
    gtk_widget_class_bind_template_child(widget_class, DsLessonPanel, strayed);
    gtk_widget_class_bind_template_child(widget_class, DsLessonPanel, foot);
    gtk_widget_class_bind_template_child(widget_class, DsLessonPanel, back);
    gtk_widget_class_bind_template_child(widget_class, DsLessonPanel, undo);
    gtk_widget_class_bind_template_child(widget_class, DsLessonPanel, help);
    gtk_widget_class_bind_template_child(widget_class, DsLessonPanel, next);
    gtk_widget_class_bind_template_callback(widget_class, on_leave);
    gtk_widget_class_bind_template_callback(widget_class, on_back);
    gtk_widget_class_bind_template_callback(widget_class, on_next);
    gtk_widget_class_bind_template_callback(widget_class, on_help);
    gtk_widget_class_bind_template_callback(widget_class, on_undo);
    gtk_widget_class_bind_template_callback(widget_class, on_put_back);
    gtk_widget_class_bind_template_callback(widget_class, on_answered);
    gtk_widget_class_bind_template_callback(widget_class, on_field_key);
}

static void ds_lesson_panel_init(DsLessonPanel *panel) {
    gtk_widget_init_template(GTK_WIDGET(panel));
}

/* The lessons in the Learn menu, with how far the user has got in each. */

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
static void ds_course_menu_add(DsWindow *window) {
    GtkMenuButton *button = GTK_MENU_BUTTON(ds_find_named(window->header, "learn-menu"));
    GMenu *section = g_menu_new();
    g_menu_append_section(G_MENU(gtk_menu_button_get_menu_model(button)), _("Lessons"), G_MENU_MODEL(section));
    gtk_menu_button_set_create_popup_func(button, list_lessons, section, g_object_unref);
}

/* The window's actions and menu entries. */

static DsLesson *load_lesson(DsWindow *window, const char *name_or_path) {
    g_autoptr(GError) error = NULL;
    DsLesson *lesson = ds_lesson_load(name_or_path, &error);
    if (!lesson)
        ds_session_fail(window->session, error);
    return lesson;
}

static void begin_lesson(DsWindow *window, const char *name_or_path) {
    DsLesson *lesson = load_lesson(window, name_or_path);
    if (lesson)
        ds_lesson_panel_begin(window, lesson);
}

/* The lesson is loaded first, so that nobody is asked to discard edits for a file that is not a lesson. */
void ds_window_take_lesson(DsWindow *window, const char *name_or_path) {
    g_autoptr(DsLesson) lesson = load_lesson(window, name_or_path);
    if (lesson)
        ds_window_guard_unsaved(window, begin_lesson, lesson->source);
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
