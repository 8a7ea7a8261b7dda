/* The quiz's hand in the map and the keyboard. */
#include "draw/map/quiz-marks.h"
#include "window/commands.h"
#include "window/games.h"
#include "window/quiz/panel.h"

enum { PANEL_WIDTH = 360, MOST_CUSTOMERS_SEEN_WHOLE = 20 };

/* The map may hear of another instance before the quiz does. */
static const DsQuizQuestion *question_on(const DsQuizPanel *panel, const DsInstance *instance) {
    const DsQuizQuestion *question = ds_quizzing_question(panel->quizzing);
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
        ds_draw_quiz_marks(cr, scene, question, ds_quizzing_chosen(panel->quizzing), panel->lit);
}

static void click(gpointer owner, const DsScene *scene, DsPoint pixel) {
    DsQuizPanel *panel = owner;
    const DsQuizQuestion *question = question_on(panel, scene->instance);
    if (!question || ds_quizzing_chosen(panel->quizzing) != DS_UNANSWERED)
        return;
    int choice = ds_hit_quiz_choice(scene, question, pixel);
    if (choice >= 0)
        ds_quizzing_answer(panel->quizzing, choice);
    else
        ds_session_toast(ds_panel_session(panel), g_strdup(_("That is not one of the choices on the left.")));
}

/* The session's tooltips would tell of another moment. */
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
    const DsQuizQuestion *question = ds_quizzing_question(panel->quizzing);
    for (int i = 0; question && i < (int)question->choices->len; i++) {
        char letter = ds_quiz_choice(question, i)->letter;
        if (letter && gdk_keyval_to_upper(key) == (guint)letter) {
            ds_quizzing_answer(panel->quizzing, i);
            return true;
        }
    }
    return false;
}

static bool on_key(gpointer owner, guint key, GdkModifierType modifiers) {
    DsQuizPanel *panel = owner;
    bool answered = ds_quizzing_chosen(panel->quizzing) != DS_UNANSWERED;
    bool forward = key == GDK_KEY_Right || key == GDK_KEY_Down || key == GDK_KEY_Page_Down;
    bool back = key == GDK_KEY_Left || key == GDK_KEY_Up || key == GDK_KEY_Page_Up;
    if (modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK | GDK_SHIFT_MASK))
        return false;
    if (ds_key_leaves_activity(panel->window, key))
        ds_window_end_activity(panel->window);
    else if (answered && (forward || ds_key_presses_map(panel->window, key)))
        ds_quizzing_next(panel->quizzing);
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
    g_signal_handlers_disconnect_by_data(panel->quizzing, panel);
    ds_quizzing_rest(panel->quizzing);
    ds_map_view_fit(panel->window->map);
}

const DsActivity ds_quiz_activity = {
    .width = PANEL_WIDTH,
    .overlay = {.amend = amend, .draw = draw, .click = click, .tooltip = tooltip, .close_up = close_up},
    .key = on_key,
    .allows = allows,
    .end = end,
};
