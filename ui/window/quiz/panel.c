/* The quiz's panel, with its overlay on the map, its keys and its actions. */
#include "window/quiz/panel.h"

#include "draw/map/games.h"
#include "draw/stage.h"
#include "io/file.h"
#include "session/playback/running.h"
#include "session/view/viewing.h"
#include "teach/quiz/quiz.h"
#include "window/commands.h"
#include "window/dialog.h"
#include "window/feature.h"
#include "window/shell.h"

enum { REVEAL_MICROSECONDS = 1300000, SHORTEST_STREAK_TOLD = 3 };

G_DEFINE_FINAL_TYPE(DsQuizPanel, ds_quiz_panel, DS_TYPE_PANEL)

/* What the map shows, or NULL. */
static const DsStage *ds_quiz_panel_stage(const DsQuizPanel *panel) {
    const DsQuizQuestion *question = ds_quiz_state_question(panel->state);
    if (!question)
        return NULL;
    return ds_quiz_state_chosen(panel->state) == DS_UNANSWERED ? question->asked : question->revealed;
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
    bool has_topics = ds_quiz_state_topics(panel->state) & ds_quiz_topics_of(ds_session_settings(session)->engine);
    bool busy = ds_quiz_state_is_busy(panel->state);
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
    bool right = ds_quiz_state_chosen(panel->state) == question->answer;
    int streak = ds_quiz_state_streak(panel->state);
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
    const DsQuizQuestion *question = ds_quiz_state_question(panel->state);
    bool answered = ds_quiz_state_chosen(panel->state) != DS_UNANSWERED;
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

/* A move that the question already showed in full is not animated again. */
static void begin_reveal(DsQuizPanel *panel) {
    if (!ds_session_option(ds_panel_session(panel), DS_OPTION_ANIMATE) ||
        ds_quiz_state_question(panel->state)->asked->after)
        return;
    panel->revealed_at = g_get_monotonic_time();
    panel->reveal_time = 0;
    if (!panel->tick)
        panel->tick = gtk_widget_add_tick_callback(GTK_WIDGET(panel), on_tick, NULL, NULL);
}

static void on_quiz_changed(DsQuizPanel *panel) {
    DsSession *session = ds_panel_session(panel);
    const DsStage *stage = ds_quiz_panel_stage(panel);
    int chosen = ds_quiz_state_chosen(panel->state);
    bool busy = ds_quiz_state_is_busy(panel->state);
    g_clear_pointer(&panel->evaluation, ds_evaluation_free);
    panel->evaluation = stage ? ds_evaluate(stage->instance, ds_stage_outcome(stage)) : NULL;
    if (gtk_widget_has_focus(panel->next))
        ds_window_activate(panel->window, "focus-map");
    show_words(panel);
    ds_quiz_choices_show(panel->choices, ds_quiz_state_question(panel->state), chosen);
    ds_quiz_scoreboard_show(panel->scoreboard, panel->state, ds_session_settings(session)->engine);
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
    ds_quiz_state_follow(panel->state);
    show_words(panel);
}

static void on_chosen(DsQuizPanel *panel, int choice) {
    ds_quiz_state_answer(panel->state, choice);
}

static void on_lit(DsQuizPanel *panel, int choice) {
    panel->lit = choice;
    gtk_widget_queue_draw(GTK_WIDGET(panel->window->map));
}

static void on_next(DsQuizPanel *panel) {
    ds_quiz_state_next(panel->state);
}

static void on_close(DsQuizPanel *panel) {
    ds_window_end_activity(panel->window);
}

static GtkWidget *ds_quiz_panel_new(DsWindow *window, DsQuizState *state) {
    DsQuizPanel *panel = g_object_new(ds_quiz_panel_get_type(), NULL);
    panel->window = window;
    panel->state = g_object_ref(state);
    g_object_set(panel, "session", window->session, NULL);
    g_signal_connect_object(state, "changed", G_CALLBACK(on_quiz_changed), panel, G_CONNECT_SWAPPED);
    on_quiz_changed(panel);
    return GTK_WIDGET(panel);
}

static void finalize(GObject *object) {
    DsQuizPanel *panel = DS_QUIZ_PANEL(object);
    g_clear_pointer(&panel->evaluation, ds_evaluation_free);
    g_object_unref(panel->state);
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

/* The quiz on the map, and its keys. */

enum { PANEL_WIDTH = 360, MOST_CUSTOMERS_SEEN_WHOLE = 20 };

/* The map may be notified of a new instance before the quiz is. */
static const DsQuizQuestion *question_on(const DsQuizPanel *panel, const DsInstance *instance) {
    const DsQuizQuestion *question = ds_quiz_state_question(panel->state);
    return question && question->asked->instance == instance ? question : NULL;
}

static void amend(gpointer owner, DsScene *scene) {
    const DsQuizPanel *panel = owner;
    const DsQuizQuestion *question = question_on(panel, scene->instance);
    if (!question)
        return;
    const DsQuizChoice *lit = panel->lit >= 0 ? ds_quiz_choice(question, panel->lit) : NULL;
    ds_scene_show_only(scene, ds_stage_outcome(ds_quiz_panel_stage(panel)), panel->evaluation);
    scene->stage = ds_quiz_panel_stage(panel);
    scene->stage_time = panel->reveal_time;
    scene->layers &= ~(unsigned)DS_LAYER_CENTROIDS;
    if (lit && (lit->kind == DS_CHOICE_CUSTOMER || lit->kind == DS_CHOICE_ROUTE))
        scene->selected = (DsPick){lit->kind == DS_CHOICE_ROUTE ? DS_PICK_ROUTE : DS_PICK_NODE, lit->node};
}

static void draw(gpointer owner, cairo_t *cr, const DsScene *scene) {
    const DsQuizPanel *panel = owner;
    const DsQuizQuestion *question = question_on(panel, scene->instance);
    if (question)
        ds_draw_quiz_marks(cr, scene, question, ds_quiz_state_chosen(panel->state), panel->lit);
}

static void click(gpointer owner, const DsScene *scene, DsPoint pixel) {
    DsQuizPanel *panel = owner;
    const DsQuizQuestion *question = question_on(panel, scene->instance);
    if (!question || ds_quiz_state_chosen(panel->state) != DS_UNANSWERED)
        return;
    int choice = ds_hit_quiz_choice(scene, question, pixel);
    if (choice >= 0)
        ds_quiz_state_answer(panel->state, choice);
    else
        ds_session_toast(ds_panel_session(panel), g_strdup(_("That is not one of the choices on the left.")));
}

/* The session's tooltips would describe the session's run, and not the question's. */
static char *tooltip(gpointer owner, DsPick hovered) {
    const DsInstance *instance = ds_session_instance(ds_panel_session(owner));
    if (hovered.kind != DS_PICK_NODE)
        return NULL;
    g_autofree char *label = ds_instance_label(instance, hovered.node);
    return ds_is_depot(instance, hovered.node)
               ? g_steal_pointer(&label)
               : g_strdup_printf(_("%s, demand %s"), label, ds_brief(instance->nodes[hovered.node].demand).text);
}

static bool *close_up(gpointer owner) {
    const DsInstance *instance = ds_session_instance(ds_panel_session(owner));
    const DsQuizQuestion *question = question_on(owner, instance);
    return question && instance->n_customers > MOST_CUSTOMERS_SEEN_WHOLE ? ds_quiz_question_close_up(question) : NULL;
}

static bool answer_by_letter(DsQuizPanel *panel, guint key) {
    const DsQuizQuestion *question = ds_quiz_state_question(panel->state);
    for (int i = 0; question && i < (int)question->choices->len; i++) {
        char letter = ds_quiz_choice(question, i)->letter;
        if (letter && gdk_keyval_to_upper(key) == (guint)letter) {
            ds_quiz_state_answer(panel->state, i);
            return true;
        }
    }
    return false;
}

static bool on_key(gpointer owner, guint key, GdkModifierType modifiers) {
    DsQuizPanel *panel = owner;
    bool answered = ds_quiz_state_chosen(panel->state) != DS_UNANSWERED;
    bool forward = key == GDK_KEY_Right || key == GDK_KEY_Down || key == GDK_KEY_Page_Down;
    bool back = key == GDK_KEY_Left || key == GDK_KEY_Up || key == GDK_KEY_Page_Up;
    if (modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK | GDK_SHIFT_MASK))
        return false;
    if (ds_key_leaves_activity(panel->window, key))
        ds_window_end_activity(panel->window);
    else if (answered && (forward || ds_key_presses_map(panel->window, key)))
        ds_quiz_state_next(panel->state);
    else if (!answered && (forward || back))
        ds_quiz_choices_step(panel->choices, forward);
    else
        return !answered && answer_by_letter(panel, key);
    return true;
}

/* Exports would show the session's run, and not the quiz's. */
static bool allows(gpointer owner, const char *action) {
    return !ds_action_touches_run(action) && !g_str_equal(action, "export");
}

static void end(gpointer owner) {
    DsQuizPanel *panel = owner;
    g_signal_handlers_disconnect_by_data(panel->state, panel);
    ds_quiz_state_stop_work(panel->state);
    ds_map_view_fit(panel->window->map);
}

const DsActivity ds_quiz_activity = {
    .width = PANEL_WIDTH,
    .overlay = {.amend = amend, .draw = draw, .click = click, .tooltip = tooltip, .close_up = close_up},
    .key = on_key,
    .allows = allows,
    .end = end,
};

/* The window's actions and menu entries. */

#define QUIZ_STATE_KEY "quiz-state"

DsQuizState *ds_window_quiz_state(DsWindow *window) {
    if (!g_object_get_data(G_OBJECT(window), QUIZ_STATE_KEY))
        g_object_set_data_full(G_OBJECT(window), QUIZ_STATE_KEY, ds_quiz_state_new(window->session), g_object_unref);
    return g_object_get_data(G_OBJECT(window), QUIZ_STATE_KEY);
}

static void begin(DsWindow *window, const char *unused) {
    if (ds_window_activity_panel(window, &ds_quiz_activity))
        return;
    ds_window_end_activity(window);
    ds_session_play(window->session, false);
    ds_window_begin_activity(window, &ds_quiz_activity, ds_quiz_panel_new(window, ds_window_quiz_state(window)),
                             DS_HIDES_RUN);
    ds_window_activate(window, "focus-map");
}

static void save_score(DsWindow *window, const DsQuestion *question, int answer, const char *path) {
    g_autofree char *csv = ds_quiz_score_csv(ds_quiz_state_score(ds_window_quiz_state(window)));
    g_autofree char *name = g_filename_display_basename(path);
    g_autoptr(GError) error = NULL;
    if (!ds_file_write(path, csv, -1, &error)) {
        ds_session_fail(window->session, error);
        return;
    }
    ds_quiz_state_mark_score_saved(ds_window_quiz_state(window));
    ds_session_toast(window->session, g_strdup_printf(_("Saved %s."), name));
}

static void export_score(DsWindow *window, const char *unused) {
    ds_ask_for_file(window, &(DsQuestion){_("Quiz score as a table…"), .answered = save_score}, NULL, "quiz-score.csv");
}

static bool has_score(DsWindow *window) {
    return ds_quiz_score_total(ds_quiz_state_score(ds_window_quiz_state(window)), DS_ALL_TOPICS).asked > 0;
}

enum { CLEAR_SCORE = 1, KEEP_SCORE };

static void on_restart_answer(DsWindow *window, const DsQuestion *question, int answer, const char *unused) {
    DsQuizState *state = ds_window_quiz_state(window);
    if (answer == CLEAR_SCORE)
        ds_quiz_state_clear_score(state);
    ds_quiz_state_begin(state, ds_quiz_state_seed(state));
}

static void restart(DsWindow *window, const char *unused) {
    if (has_score(window))
        ds_ask(window, &(DsQuestion){_("Go back to the first question?"),
                                     .answers = {_("Cancel"), _("Clear the score"), _("Keep the score")},
                                     .answered = on_restart_answer});
    else
        on_restart_answer(window, NULL, KEEP_SCORE, NULL);
}

static bool is_under_way(DsWindow *window) {
    return ds_window_activity_panel(window, &ds_quiz_activity);
}

static void on_closing_answer(DsWindow *window, const DsQuestion *question, int answer, const char *unused) {
    if (answer != CLEAR_SCORE) {
        export_score(window, NULL);
        return;
    }
    ds_quiz_state_mark_score_saved(ds_window_quiz_state(window));
    gtk_window_close(GTK_WINDOW(window));
}

static gboolean on_close_request(DsWindow *window) {
    if (!ds_quiz_state_has_unsaved_score(ds_window_quiz_state(window)))
        return FALSE;
    ds_ask(window, &(DsQuestion){_("Export your quiz score?"), _("It will be lost otherwise."),
                                 .answers = {_("Cancel"), _("Discard"), _("Export")}, .answered = on_closing_answer});
    return TRUE;
}

static void attach(DsWindow *window) {
    g_signal_connect(window, "close-request", G_CALLBACK(on_close_request), NULL);
}

static const DsHandler handlers[] = {
    {"quiz", begin, DS_NEEDS_SERVABLE},
    {"restart-quiz", restart, .applies = is_under_way},
    {"export-quiz-score", export_score, .applies = has_score},
    {0},
};

static const DsMenuEntry entries[] = {
    {DS_GROUP_LEARN, "quiz", N_("Predict, then reveal"), "q"},
    {DS_GROUP_EXPORT, "export-quiz-score", N_("Quiz score as a table…"), "<Shift>q"},
    {0},
};

const DsFeature ds_quiz_feature = {handlers, entries, attach};
