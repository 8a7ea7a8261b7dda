#include "window/quiz/panel.h"

#include "draw/stage.h"
#include "session/view/viewing.h"
#include "teach/quiz/quiz.h"

enum { REVEAL_MICROSECONDS = 1300000, SHORTEST_STREAK_TOLD = 3 };

G_DEFINE_FINAL_TYPE(DsQuizPanel, ds_quiz_panel, DS_TYPE_PANEL)

const DsStage *ds_quiz_panel_stage(const DsQuizPanel *panel) {
    const DsQuizQuestion *question = ds_quizzing_question(panel->quizzing);
    if (!question)
        return NULL;
    return ds_quizzing_chosen(panel->quizzing) == DS_UNANSWERED ? question->asked : question->revealed;
}

static void show_sentence(DsQuizPanel *panel, GtkLabel *label, const DsStage *stage, const char *title,
                          const char *more) {
    DsTheme theme = ds_session_theme(ds_panel_session(panel));
    g_autofree char *sentence = ds_stage_markup(stage, title, &theme);
    g_autofree char *rest = more ? g_markup_escape_text(more, -1) : NULL;
    g_autofree char *markup = g_strjoin(" ", sentence, rest, NULL);
    ds_label_show(label, markup);
}

static void show_lack_of_question(DsQuizPanel *panel) {
    DsSession *session = ds_panel_session(panel);
    bool has_topics = ds_quizzing_topics(panel->quizzing) & ds_quiz_topics_of(ds_session_settings(session)->engine);
    bool busy = ds_quizzing_is_busy(panel->quizzing);
    g_autofree char *obstacle = ds_session_obstacle(session) ? g_strdup_printf(_("This instance cannot be served: %s."),
                                                                               ds_session_obstacle(session))
                                                             : NULL;
    ds_label_show(panel->position, NULL);
    ds_label_show(panel->title, busy ? _("Finding a question…") : _("There is nothing to ask"));
    ds_label_show(panel->facts, NULL);
    ds_label_show(panel->hint, busy         ? NULL
                               : obstacle   ? obstacle
                               : has_topics ? _("This run makes no fair question on these topics. Tick others, or open "
                                                "an instance with more routes.")
                                            : _("Tick a topic below."));
}

static void show_outcome(DsQuizPanel *panel, const DsQuizQuestion *question) {
    bool right = ds_quizzing_chosen(panel->quizzing) == question->answer;
    int streak = ds_quizzing_streak(panel->quizzing);
    g_autofree char *verdict = !right ? g_strdup_printf(_("✗ Not this time. The answer is %c."),
                                                        ds_quiz_choice(question, question->answer)->letter)
                               : streak >= SHORTEST_STREAK_TOLD
                                   ? g_strdup_printf(_("✓ Right! That is %d in a row."), streak)
                                   : g_strdup(_("✓ Right!"));
    ds_label_show(panel->verdict, verdict);
    ds_widget_set_class(panel->outcome, "right", right);
    ds_widget_set_class(panel->outcome, "wrong", !right);
    show_sentence(panel, panel->explanation, question->revealed, question->revealed->title, question->why);
}

static void show_words(DsQuizPanel *panel) {
    const DsQuizQuestion *question = ds_quizzing_question(panel->quizzing);
    bool answered = ds_quizzing_chosen(panel->quizzing) != DS_UNANSWERED;
    gtk_widget_set_visible(panel->outcome, answered);
    gtk_widget_set_visible(panel->help, question != NULL);
    if (!question) {
        show_lack_of_question(panel);
        return;
    }
    g_autofree char *position =
        g_strdup_printf(_("Question %d · %s"), question->number, ds_quiz_topic_name(question->topic));
    ds_label_show(panel->position, position);
    ds_label_show(panel->background, ds_quiz_topic_background(question->topic));
    gtk_actionable_set_action_target(panel->lesson, "s", ds_quiz_topic_lesson(question->topic));
    ds_label_show(panel->title, question->asked->title);
    show_sentence(panel, panel->facts, question->asked, NULL, NULL);
    ds_label_show(panel->hint, answered ? NULL : question->hint);
    if (answered)
        show_outcome(panel, question);
}

static gboolean on_tick(GtkWidget *widget, GdkFrameClock *clock, gpointer unused) {
    DsQuizPanel *panel = DS_QUIZ_PANEL(widget);
    panel->reveal_time = MIN(1, (double)(g_get_monotonic_time() - panel->revealed_at) / REVEAL_MICROSECONDS);
    gtk_widget_queue_draw(GTK_WIDGET(panel->window->map));
    if (panel->reveal_time < 1)
        return G_SOURCE_CONTINUE;
    panel->tick = 0;
    return G_SOURCE_REMOVE;
}

/* A move that the question has shown whole already need not grow again. */
static void begin_reveal(DsQuizPanel *panel) {
    if (!ds_session_option(ds_panel_session(panel), DS_OPTION_ANIMATE) ||
        ds_quizzing_question(panel->quizzing)->asked->after)
        return;
    panel->revealed_at = g_get_monotonic_time();
    panel->reveal_time = 0;
    if (!panel->tick)
        panel->tick = gtk_widget_add_tick_callback(GTK_WIDGET(panel), on_tick, NULL, NULL);
}

static void on_quiz_changed(DsQuizPanel *panel) {
    DsSession *session = ds_panel_session(panel);
    const DsStage *stage = ds_quiz_panel_stage(panel);
    int chosen = ds_quizzing_chosen(panel->quizzing);
    bool busy = ds_quizzing_is_busy(panel->quizzing);
    g_clear_pointer(&panel->evaluation, ds_evaluation_free);
    panel->evaluation = stage ? ds_evaluate(stage->instance, ds_stage_outcome(stage)) : NULL;
    if (gtk_widget_has_focus(panel->next))
        ds_window_activate(panel->window, "focus-map");
    show_words(panel);
    ds_quiz_choices_show(panel->choices, ds_quizzing_question(panel->quizzing), chosen);
    ds_quiz_scoreboard_show(panel->scoreboard, panel->quizzing, ds_session_settings(session)->engine);
    gtk_widget_set_sensitive(panel->next, chosen != DS_UNANSWERED && !busy);
    gtk_spinner_set_spinning(GTK_SPINNER(panel->spinner), busy);
    panel->lit = -1;
    panel->revealed_at = 0;
    panel->reveal_time = 1;
    if (chosen != DS_UNANSWERED && !busy)
        begin_reveal(panel);
    if (chosen == DS_UNANSWERED)
        ds_map_view_fit(panel->window->map);
    gtk_widget_queue_draw(GTK_WIDGET(panel->window->map));
    /* The action that exports the score may have become possible. */
    ds_session_changed(session, DS_CHANGED_NOTICE);
}

static void update(DsPanel *base, unsigned changes) {
    DsQuizPanel *panel = DS_QUIZ_PANEL(base);
    ds_quizzing_follow(panel->quizzing);
    show_words(panel);
}

static void on_chosen(DsQuizPanel *panel, int choice) {
    ds_quizzing_answer(panel->quizzing, choice);
}

static void on_lit(DsQuizPanel *panel, int choice) {
    panel->lit = choice;
    gtk_widget_queue_draw(GTK_WIDGET(panel->window->map));
}

static void on_next(DsQuizPanel *panel) {
    ds_quizzing_next(panel->quizzing);
}

static void on_close(DsQuizPanel *panel) {
    ds_window_end_activity(panel->window);
}

GtkWidget *ds_quiz_panel_new(DsWindow *window, DsQuizzing *quizzing) {
    DsQuizPanel *panel = g_object_new(ds_quiz_panel_get_type(), NULL);
    panel->window = window;
    panel->quizzing = g_object_ref(quizzing);
    g_object_set(panel, "session", window->session, NULL);
    g_signal_connect_object(quizzing, "changed", G_CALLBACK(on_quiz_changed), panel, G_CONNECT_SWAPPED);
    on_quiz_changed(panel);
    return GTK_WIDGET(panel);
}

static void finalize(GObject *object) {
    DsQuizPanel *panel = DS_QUIZ_PANEL(object);
    g_clear_pointer(&panel->evaluation, ds_evaluation_free);
    g_object_unref(panel->quizzing);
    G_OBJECT_CLASS(ds_quiz_panel_parent_class)->finalize(object);
}

static void ds_quiz_panel_class_init(DsQuizPanelClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    DS_PANEL_CLASS(class)->changes = DS_CHANGED_INSTANCE | DS_CHANGED_SETTINGS | DS_CHANGED_OPTIONS;
    DS_PANEL_CLASS(class)->update = update;
    g_type_ensure(ds_quiz_choices_get_type());
    g_type_ensure(ds_quiz_scoreboard_get_type());
    gtk_widget_class_set_template_from_resource(widget_class, DS_TEMPLATE("quiz-panel"));
    gtk_widget_class_bind_template_child(widget_class, DsQuizPanel, position);
    gtk_widget_class_bind_template_child(widget_class, DsQuizPanel, title);
    gtk_widget_class_bind_template_child(widget_class, DsQuizPanel, facts);
    gtk_widget_class_bind_template_child(widget_class, DsQuizPanel, hint);
    gtk_widget_class_bind_template_child(widget_class, DsQuizPanel, verdict);
    gtk_widget_class_bind_template_child(widget_class, DsQuizPanel, explanation);
    gtk_widget_class_bind_template_child(widget_class, DsQuizPanel, choices);
    gtk_widget_class_bind_template_child(widget_class, DsQuizPanel, scoreboard);
    gtk_widget_class_bind_template_child(widget_class, DsQuizPanel, outcome);
    gtk_widget_class_bind_template_child(widget_class, DsQuizPanel, next);
    gtk_widget_class_bind_template_child(widget_class, DsQuizPanel, spinner);
    gtk_widget_class_bind_template_child(widget_class, DsQuizPanel, help);
    gtk_widget_class_bind_template_child(widget_class, DsQuizPanel, background);
    gtk_widget_class_bind_template_child(widget_class, DsQuizPanel, lesson);
    gtk_widget_class_bind_template_callback(widget_class, on_chosen);
    gtk_widget_class_bind_template_callback(widget_class, on_lit);
    gtk_widget_class_bind_template_callback(widget_class, on_next);
    gtk_widget_class_bind_template_callback(widget_class, on_close);
}

static void ds_quiz_panel_init(DsQuizPanel *panel) {
    gtk_widget_init_template(GTK_WIDGET(panel));
}
